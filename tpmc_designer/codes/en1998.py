"""EN 1998-1:2004, with the recommended values."""

from __future__ import annotations

from ..model.formula import Array, Formula
from .spectrum import Spectrum, damping_correction

IMPORTANCE_FACTORS = {"I": 0.8, "II": 1.0, "III": 1.2, "IV": 1.4}
DRIFT_REDUCTION = {"I": 0.5, "II": 0.5, "III": 0.4, "IV": 0.4}  # nu of 4.4.3.2
TALLEST_FOR_PERIOD_FORMULA = 40.0  # m
LOW_DUCTILITY_Q = 1.5  # 6.1.2
HIGHEST_LOW_DUCTILITY_Q = 2.0  # Table 6.1: a National Annex may allow it
LOW_SEISMICITY = 0.1  # of ag S, in g; 3.2.1(4)
IRREGULAR_REDUCTION = 0.8  # of q; 4.2.3.1(7)
HIGHEST_DRIFT_LIMIT = 0.01  # 4.4.3.2
JOINT_ROTATION = {"DCM": 0.025, "DCH": 0.035}  # rad; 6.6.4(3)
POST_BUCKLING_SHARE = 0.3  # gamma_pb of 6.7.4(2)

_GROUNDS = {  # S, TB, TC, TD of Tables 3.2 and 3.3
    1: {
        "A": (1.00, 0.15, 0.40, 2.0),
        "B": (1.20, 0.15, 0.50, 2.0),
        "C": (1.15, 0.20, 0.60, 2.0),
        "D": (1.35, 0.20, 0.80, 2.0),
        "E": (1.40, 0.15, 0.50, 2.0),
    },
    2: {
        "A": (1.00, 0.05, 0.25, 1.2),
        "B": (1.35, 0.05, 0.25, 1.2),
        "C": (1.50, 0.10, 0.25, 1.2),
        "D": (1.80, 0.10, 0.30, 1.2),
        "E": (1.60, 0.05, 0.25, 1.2),
    },
}


def spectrum(
    ag: float, ground: str, spectrum_type: int = 1, damping: float = 5.0, return_period: float | None = None
) -> Spectrum:
    """3.2.2.2."""
    soil, tb, tc, td = _GROUNDS[spectrum_type][ground]
    return Spectrum("EC8", ag, soil, 2.5, tb, tc, td, damping_correction(damping), return_period)


def longest_static_period(site: Spectrum) -> float:
    """4.3.3.2.1: the lateral force method holds up to this first period."""
    return min(4 * site.tc, 2.0)


def mass_correction(period: float, tc: float, storeys: int) -> float:
    """4.3.3.2.2: lambda."""
    return 0.85 if period <= 2 * tc and storeys > 2 else 1.0


def storey_forces(base_shear: float, masses: Array, levels: Array) -> Array:
    """4.3.3.2.3, with a linear mode shape."""
    return base_shear * masses * levels / (masses @ levels)


def basic_behaviour_factor(system: str, v_braces: bool, ductility: str, storeys: int, bays: int) -> float:
    """Table 6.2 for DCM or DCH, with the default alpha_u / alpha_1. NTC 2018 Tab. 7.3.II is the same.

    `bays` counts those with moment joints. A V anywhere sets the limit of the whole frame.
    """
    redundancy = 1.1 if storeys == 1 else 1.2 if bays == 1 else 1.3
    limits = {"moment": (4.0, 5 * redundancy), "dual": (4.0, 4 * min(redundancy, 1.2)), "braced": (4.0, 4.0)}
    medium, high = (2.0, 2.5) if v_braces else limits.get(system, (2.0, 2.0))
    return high if ductility == "DCH" else medium


def foundation_overstrength(q: float) -> float:
    """gamma_Rd of 4.4.2.6(4)."""
    return 1.0 if q <= 3 else 1.2


def dissipative_class(q: float) -> int:
    """Table 6.3: the highest section class that a member meant to yield may have."""
    return 1 if q > 4 else 2 if q > 2 else 3


def _formula(symbol: str, expression: str, unit: str, clause: str, title: str) -> Formula:
    return Formula(symbol, expression, unit, f"EN 1998-1 {clause}", title)


approximate_period = _formula("T_1", "C_t * H**0.75", "s", "4.3.3.2.2(3)", "Approximate first period")
base_shear = _formula("F_b", "delta * S_d * g * m * lambda_", "kN", "4.3.3.2.2", "Base shear, with the torsion factor")
design_drift = _formula("d_r", "q * d_e", "m", "4.3.4", "Design storey drift")
second_order_index = _formula("theta", "P_tot * d_r / (V_tot * h)", "", "4.4.2.2", "Second-order index")
second_order_amplifier = _formula("k_theta", "1 / (1 - theta)", "", "4.4.2.2(3)", "Second-order amplification")
reduced_drift = _formula("r", "nu * d_r / h", "", "4.4.3.2", "Reduced drift ratio")
strong_column = _formula("M_Ed", "1.3 * Sum_M_Rb", "kNm", "4.4.2.3(4)", "Beams' resistance at the joint, raised")
hinge_shear = _formula("V_Ed", "V_G + 2 * CF * M_pl_Rd / L", "kN", "6.6.2(2)", "Beam shear with both hinges formed")
beam_overstrength = _formula("Omega", "M_pl_Rd / (M_G + M_E)", "", "6.6.3(1)", "Overstrength of the most used beam")
brace_overstrength = _formula("Omega", "N_pl_Rd / N_Ed", "", "6.7.4(1)", "Overstrength of the brace")
base_overstrength = _formula("Omega", "M_N_Rd / (M_G + M_E)", "", "6.6.3(1)", "Overstrength of the most used base")
frame_factor = _formula(
    "k_cd", "max(k_braces, min(q, 1.1 * gamma_ov * CF * Omega))", "", "6.6.3(1)",
    "Capacity design factor on the bending of a dual frame's columns",
)  # fmt: skip
brace_imbalance = _formula(
    "r_A", "abs(A_right - A_left) / (A_right + A_left)", "", "6.7.1", "Imbalance of the tension diagonals"
)
capacity_factor = _formula(
    "k_cd", "max(1, 1.1 * gamma_ov * CF * Omega)", "", "6.6.3(1), 6.7.4(1)", "Capacity design factor"
)
connection_action = _formula("R_d", "1.1 * gamma_ov * R_fy", "", "6.5.5", "Action on a connection")

yield_displacement = _formula("d_star_y", "2 * (d_star_m - E_star_m / F_star_y)", "m", "B.3", "Yield displacement")
equivalent_period = _formula("T_star", "2 * pi * sqrt(m_star * d_star_y / F_star_y)", "s", "B.4", "Equivalent period")
elastic_displacement = _formula("d_star_et", "S_e * g * (T_star / (2 * pi))**2", "m", "B.5", "Elastic displacement")
strength_ratio = _formula("q_u", "S_e * g * m_star / F_star_y", "", "B.5", "Elastic force over strength")
target_equal = _formula("d_t", "Gamma * d_star_et", "m", "B.5, B.6", "Target displacement")
target_short = _formula(
    "d_t", "Gamma * d_star_et / q_u * (1 + (q_u - 1) * T_C / T_star)", "m", "B.5, B.6",
    "Target displacement, short period",
)  # fmt: skip
ductility = _formula("mu", "d_LS / (Gamma * d_star_y)", "", "B.5", "Ductility at the limit state")
reduction_equal = _formula("q_LS", "mu", "", "B.5", "Force reduction that the ductility allows")
reduction_short = _formula(
    "q_LS", "1 + (mu - 1) * T_star / T_C", "", "B.5", "Force reduction that the ductility allows, short period"
)
spectral_capacity = _formula("S_a", "q_LS * F_star_y / (m_star * g)", "g", "B.5", "Spectral acceleration capacity")
