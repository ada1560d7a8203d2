"""Earthquake records: reading them, their response spectra, artificial ones, and their fit to the code spectrum."""
