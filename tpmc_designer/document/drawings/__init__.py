"""Drawings of the frame, as shapes that any format can draw."""
