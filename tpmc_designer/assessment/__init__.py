"""How a frame stands against the earthquake and the code: capacity curves, spectral checks and member checks."""
