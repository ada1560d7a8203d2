"""4.2: regularity and importance."""

from __future__ import annotations

IMPORTANCE_FACTORS = {"I": 0.8, "II": 1.0, "III": 1.2, "IV": 1.4}
IRREGULAR_REDUCTION = 0.8  # of q; 4.2.3.1(7)
