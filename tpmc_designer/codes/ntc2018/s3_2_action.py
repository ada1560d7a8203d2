"""3.2: the seismic action."""

from __future__ import annotations

from ...model.formula import Formula
from ...text import msg
from ..spectrum import Spectrum, damping_correction

TOPOGRAPHY = {"T1": 1.0, "T2": 1.2, "T3": 1.2, "T4": 1.4}
EXCEEDANCE = {"FO": 0.81, "O": 0.63, "LS": 0.10, "NC": 0.05}
_SOILS = {  # Ss = a - b F0 ag within its bounds; Cc = c Tc*^d
    "A": (1.00, 0.00, 1.0, 1.0, 1.00, 0.00),
    "B": (1.40, 0.40, 1.0, 1.2, 1.10, -0.20),
    "C": (1.70, 0.60, 1.0, 1.5, 1.05, -0.33),
    "D": (2.40, 1.50, 0.9, 1.8, 1.25, -0.50),
    "E": (2.00, 1.10, 1.0, 1.6, 1.15, -0.40),
}

mean_return_period = Formula("T_R", "-V_R / ln(1 - P_VR)", "", "NTC 2018 3.2.1", msg("Return period, in years"))


def return_period(limit_state: str, reference_life: float) -> float:
    """3.2.1, for VR = VN CU in years."""
    return float(mean_return_period(V_R=reference_life, P_VR=EXCEEDANCE[limit_state]))


def spectrum(
    ag: float,
    f0: float,
    tc_star: float,
    ground: str,
    topography: str = "T1",
    damping: float = 5.0,
    return_period: float | None = None,
) -> Spectrum:
    """3.2.3.2.1."""
    a, b, lowest, highest, c, d = _SOILS[ground]
    soil = min(max(a - b * f0 * ag, lowest), highest) * TOPOGRAPHY[topography]
    tc = c * tc_star**d * tc_star
    return Spectrum("NTC2018", ag, soil, f0, tc / 3, tc, 4 * ag + 1.6, damping_correction(damping), return_period)
