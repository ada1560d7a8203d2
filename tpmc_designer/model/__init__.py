"""Frozen data: what the user asks for (`Project`) and what gets analysed (`Frame`). Units are kN, m, t, s."""
