"""4.4: second order, strong columns, foundations and drift."""

from __future__ import annotations

from ...model.formula import Formula
from ...text import msg
from ._formula import formula

DRIFT_REDUCTION = {"I": 0.5, "II": 0.5, "III": 0.4, "IV": 0.4}  # nu of 4.4.3.2
HIGHEST_DRIFT_LIMIT = 0.01  # 4.4.3.2
second_order_index = formula("theta", "P_tot * d_r / (V_tot * h)", "", "4.4.2.2", msg("Second-order index"))
second_order_amplifier = formula("k_theta", "1 / (1 - theta)", "", "4.4.2.2(3)", msg("Second-order amplification"))
strong_column = formula("M_Ed", "1.3 * Sum_M_Rb", "kNm", "4.4.2.3(4)", msg("Beams' resistance at the joint, raised"))
column_moment_sum = Formula(
    "Sum_M_Rc", "M_N_below + M_N_above", "kNm", "EN 1998-1 4.4.2.3(4)", msg("Columns' reduced resistance")
)


def foundation_overstrength(q: float) -> float:
    """gamma_Rd of 4.4.2.6(4)."""
    return 1.0 if q <= 3 else 1.2


reduced_drift = formula("r", "nu * d_r / h", "", "4.4.3.2", msg("Reduced drift ratio"))
