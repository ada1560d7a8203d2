"""Seismic design and assessment of planar steel frames. Only the names exported here are public."""
