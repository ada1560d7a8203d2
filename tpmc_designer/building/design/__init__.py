"""Choosing the sections of a building."""
