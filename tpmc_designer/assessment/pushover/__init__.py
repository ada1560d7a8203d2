"""The verdict of the pushover: capacities, limit states and the N2 method."""
