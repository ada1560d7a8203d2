"""2.4: the nominal life and the use class."""

from __future__ import annotations

from ...model.formula import Formula
from ...text import msg

USE_COEFFICIENTS = {"I": 0.7, "II": 1.0, "III": 1.5, "IV": 2.0}

reference_period = Formula(
    "V_R", "max(V_N * C_U, 35)", "", "NTC 2018 2.4.3; Circolare C2.4.3", msg("Reference period, in years")
)
