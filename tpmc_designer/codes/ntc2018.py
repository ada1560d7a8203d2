"""NTC 2018 and its Circolare of 2019, where they differ from EN 1998-1."""

from __future__ import annotations

from math import log

from ..model.formula import Formula
from .spectrum import Spectrum, damping_correction

TOPOGRAPHY = {"T1": 1.0, "T2": 1.2, "T3": 1.2, "T4": 1.4}
EXCEEDANCE = {"FO": 0.81, "O": 0.63, "LS": 0.10, "NC": 0.05}
HINGE_AXIAL_RATIO = 0.3  # 7.5.3.2
MATERIAL_OVERSTRENGTH = {"S420": 1.15, "S460": 1.15}  # 7.5.1; 1.25 for the lower grades
STRICTER_USE_CLASSES = ("III", "IV")  # Tab. 7.3.III: drift at SLO, and strength at SLD
SLD_BEHAVIOUR_FACTOR = 1.5  # Tab. 7.3.I
COLUMN_HINGE_Q = 2.2  # Circolare C7.5.2.1: a single storey whose columns hinge at both ends
TOP_SWAY_LIMIT = 500.0  # Tab. 4.2.XIII: the height over the top sway, with several storeys
FOUNDATION_OVERSTRENGTH = {"DCM": 1.10, "DCH": 1.30}  # 7.2.5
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


def non_dissipative_behaviour_factor(medium: float) -> float:
    """7.3.1, Eq. 7.3.2, from the table's value for CD B."""
    return min(max(2 / 3 * medium, 1.0), 1.5)


displacement_ductility = Formula(
    "mu_d", "min(5 * q - 4, max(q, 1 + (q - 1) * T_C / T_1))", "", "NTC 2018 7.3.3.3", "Displacement ductility"
)
design_drift = Formula("d_r", "mu_d * d_e", "m", "NTC 2018 7.3.3.3", "Design storey drift")
beam_overstrength = Formula(
    "Omega", "max(0, M_pl_Rd - M_G) / M_E", "", "NTC 2018 7.5.4.2", "Overstrength of the most used beam"
)
service_drift = Formula("r", "d_SLD / h", "", "NTC 2018 7.3.6.1", "Drift ratio under the elastic SLD spectrum")
operation_drift = Formula("r", "d_SLO / h", "", "NTC 2018 7.3.6.1", "Drift ratio under the elastic SLO spectrum")
operation_drift_limit = Formula("r_lim", "2 / 3 * r_SLD", "", "NTC 2018 7.3.6.1", "Limit for use classes III and IV")
hinged_column_shear = Formula(
    "V_Ed", "max(V_G + k_cd * V_E, (CF * M_pl_Rd + M_head) / L)", "kN", "NTC 2018 7.5.4.2",
    "Shear, no less than the base hinge gives",
)  # fmt: skip
secant_stiffness = Formula("k_star", "0.6 * F_star_bu / d_star_60", "kN/m", "Circolare C7.3.4.2", "Secant stiffness")
yield_force = Formula(
    "F_star_y", "k_star * (d_star_u - sqrt(max(0, d_star_u**2 - 2 * E_star_u / k_star)))", "kN", "Circolare C7.3.4.2",
    "Yield force that gives equal areas",
)  # fmt: skip
yield_displacement = Formula("d_star_y", "F_star_y / k_star", "m", "Circolare C7.3.4.2", "Yield displacement")
