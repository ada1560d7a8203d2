"""4.2: regularity and importance."""

from __future__ import annotations

IMPORTANCE_FACTORS = {"I": 0.8, "II": 1.0, "III": 1.2, "IV": 1.4}
LONGEST_PLAN = 4.0  # its longer side over its shorter; 4.2.3.2(5)
LARGEST_RECESS = 0.05  # of the floor's area; 4.2.3.2(3)
LARGEST_ECCENTRICITY = 0.3  # of the torsional radius; 4.2.3.2(6)
IRREGULAR_REDUCTION = 0.8  # of q; 4.2.3.1(7)
