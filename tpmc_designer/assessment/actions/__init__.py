"""The linear states of a structure under gravity, wind and the design earthquake, and the forces read from them."""
