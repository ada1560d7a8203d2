"""One module a standard: pure functions and formulas. Units are kN, m, t, s; accelerations are in g."""
