"""6.2.7: the moment resistance of a beam-to-column joint; and 6.4: its rotation capacity."""

from __future__ import annotations

from collections.abc import Sequence

from ...model.formula import Calculation
from ...text import msg
from ._formula import formula

STAYS_ELASTIC = 1.2  # of its member's plastic moment: such a joint needs no rotation capacity; 6.4.1(3)
SMALL_AXIAL_FORCE = 0.05  # of its member's squash load: up to it, a joint's moment resistance holds; 6.2.7.1(2)
BRITTLE_ROW = 1.9  # of one bolt's resistance: below a stronger row, forces fall with the lever arm; 6.2.7.2(9)
SPLICE_SHARE = 0.25  # of the section's moment resistance, and of the compression, at the least; 6.2.7.1(13), (14)
MOST_ROWS = 6

_ROWS = range(1, MOST_ROWS + 1)
ROW_FORCES = [
    formula(f"F_r{row}", "F_Rd - F_above", "kN", "6.2.7.2", msg("Force in bolt row {row}", row=row)) for row in _ROWS
]
ROWS_IN_PROPORTION = [
    formula(f"F_r{row}", "F_x * h_r / h_x", "kN", "6.2.7.2(9)", msg("Force in bolt row {row}", row=row))
    for row in _ROWS
]
_MOMENTS = [
    formula(
        "M_j_Rd", " + ".join(f"F_r{row} * h_r{row}" for row in _ROWS[:count]), "kNm", "6.2.7.2",
        msg("Moment resistance of the joint"),
    )
    for count in _ROWS
]  # fmt: skip
moment_with_axial_force = formula(
    "M_j_Ed", "M_Ed + N_Ed * z_f / 2", "kNm", "6.2.7.1", msg("Moment on the joint, with that of its axial force")
)
flange_force = formula("F_f_Ed", "M_Ed / z_f + N_Ed / 2", "kN", "6.2.7.1", msg("Force in a flange"))


def moment_resistance(forces: Sequence[Calculation], arms: Sequence[float]) -> Calculation:
    """From the row farthest from the centre of compression."""
    rows = enumerate(zip(forces, arms, strict=True), 1)
    given = {name: value for row, (force, arm) in rows for name, value in ((f"F_r{row}", force), (f"h_r{row}", arm))}
    return _MOMENTS[len(forces) - 1](**given)
