"""6.1 to 6.5, and 6.9: the ductility classes and behaviour factors of steel structures."""

from __future__ import annotations

from ...model.formula import Formula
from ...text import msg
from ._formula import formula

LOW_DUCTILITY_Q = 1.5  # 6.1.2
HIGHEST_LOW_DUCTILITY_Q = 2.0  # Table 6.1: a National Annex may allow it
CANTILEVER_SLENDERNESS = 1.5
no_capacity_design = Formula("k_cd", "1", "", "EN 1998-1 6.1.2", msg("No capacity design in low ductility"))


def basic_behaviour_factor(
    system: str, v_braces: bool, ductility: str, storeys: int, bays: int, regular_in_plan: bool = True
) -> float:
    """Table 6.2 for DCM or DCH, with the default alpha_u / alpha_1. NTC 2018 Tab. 7.3.II is the same.

    `bays` counts those with moment joints. A V anywhere sets the limit of the whole frame. A building that is
    irregular in plan has the mean of that ratio and 1 (6.3.2(4); NTC 2018 7.3.1).
    """
    redundancy = 1.1 if storeys == 1 else 1.2 if bays == 1 else 1.3
    moment, dual = (ratio if regular_in_plan else (1 + ratio) / 2 for ratio in (redundancy, min(redundancy, 1.2)))
    limits = {"moment": (4.0, 5 * moment), "dual": (4.0, 4 * dual), "braced": (4.0, 4.0)}
    limits["eccentric"] = 4.0, 5 * (1.2 if regular_in_plan else 1.1)
    medium, high = (2.0, 2.5) if v_braces else limits.get(system, (2.0, 2.0))
    return high if ductility == "DCH" else medium


def dissipative_class(q: float) -> int:
    """Table 6.3: the highest section class that a member meant to yield may have."""
    return 1 if q > 4 else 2 if q > 2 else 3


brace_connection_action = formula(
    "R_d", "1.1 * gamma_ov * CF * N_pl_Rd", "kN", "6.5.5", msg("What the yielding diagonal delivers to its connection")
)
connection_action = formula("R_d", "1.1 * gamma_ov * R_fy", "", "6.5.5", msg("Action on a connection"))
