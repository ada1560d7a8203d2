"""The chapters of a building's calculation report."""
