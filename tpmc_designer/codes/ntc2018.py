"""NTC 2018 and its Circolare of 2019, where they differ from EN 1998-1."""

from __future__ import annotations

from math import log

from ..model.formula import Formula
from .spectrum import Spectrum, damping_correction

TOPOGRAPHY = {"T1": 1.0, "T2": 1.2, "T3": 1.2, "T4": 1.4}
EXCEEDANCE = {"FO": 0.81, "O": 0.63, "LS": 0.10, "NC": 0.05}
HINGE_AXIAL_RATIO = 0.3  # 7.5.3.2
BRACE_WALL_RATIO = {"CHS": 36.0, "RHS": 18.0}  # 7.5.5

_SOILS = {  # Ss = a - b F0 ag within its bounds; Cc = c Tc*^d
    "A": (1.00, 0.00, 1.0, 1.0, 1.00, 0.00),
    "B": (1.40, 0.40, 1.0, 1.2, 1.10, -0.20),
    "C": (1.70, 0.60, 1.0, 1.5, 1.05, -0.33),
    "D": (2.40, 1.50, 0.9, 1.8, 1.25, -0.50),
    "E": (2.00, 1.10, 1.0, 1.6, 1.15, -0.40),
}


def return_period(limit_state: str, reference_life: float) -> float:
    """3.2.1, for VR = VN CU in years."""
    return -reference_life / log(1 - EXCEEDANCE[limit_state])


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


def longest_static_period(site: Spectrum) -> float:
    """7.3.3.2: linear static analysis holds up to this first period."""
    return min(2.5 * site.tc, site.td)


beam_overstrength = Formula(
    "Omega", "max(0, M_pl_Rd - M_G) / M_E", "", "NTC 2018 7.5.4.2", "Overstrength of the most used beam"
)
service_drift = Formula("r", "d_SLD / h", "", "NTC 2018 7.3.6.1", "Drift ratio under the elastic SLD spectrum")
secant_stiffness = Formula("k_star", "0.6 * F_star_bu / d_star_60", "kN/m", "Circolare C7.3.4.2", "Secant stiffness")
yield_force = Formula(
    "F_star_y", "k_star * (d_star_u - sqrt(max(0, d_star_u**2 - 2 * E_star_u / k_star)))", "kN", "Circolare C7.3.4.2",
    "Yield force that gives equal areas",
)  # fmt: skip
yield_displacement = Formula("d_star_y", "F_star_y / k_star", "m", "Circolare C7.3.4.2", "Yield displacement")
