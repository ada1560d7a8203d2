"""Structural analysis of a `Frame`: elastic, rigid-plastic and hinge by hinge. docs/theory.md gives the signs."""
