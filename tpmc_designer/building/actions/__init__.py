"""The linear states of a building under gravity, wind and the design earthquake."""
