"""Nonlinear time history of a moment frame on the condensed hinge engine (Casciati et al. 1980)."""
