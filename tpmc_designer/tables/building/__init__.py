"""The tables that only a building has."""
