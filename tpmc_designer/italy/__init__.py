"""Italy's geography, offline: its outline, islands and municipalities, and the national grid of the seismic hazard."""
