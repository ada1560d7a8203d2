"""Section 5: the classes of joints, and the shear in the column's web panel."""

from __future__ import annotations

from ...model.formula import Formula
from ...text import msg
from ._formula import formula

PINNED_STIFFNESS = 0.5  # of its beam's E I / L: up to it, a joint is nominally pinned; 5.2.2.5
PINNED_STRENGTH = 0.25  # of its beam's plastic moment, likewise; 5.2.3.2
RIGID_STIFFNESS = 25.0  # of its beam's E I / L: from it, a joint of a frame that sways is rigid; 5.2.2.5
RIGID_BASE_STIFFNESS = 30.0  # of its column's E I / L, likewise


def rigid_braced_base(slenderness: float) -> float:
    """5.2.2.5(2): the multiple of its column's E I / L from which the base of a braced frame is rigid."""
    return min(max(7 * (2 * slenderness - 1), 0.0), 48.0)


panel_shear = formula(
    "V_wp_Ed", "abs(M_b_1 / z_1 - M_b_2 / z_2 - (V_c_1 + V_c_2) / 2)", "kN", "5.3", msg("Shear in the web panel")
)
beam_hinging_panel_shear = Formula(
    "V_wp_Ed",
    "M_b_1 / z_1 + M_b_2 / z_2",
    "kN",
    "EN 1998-1 6.6.3(6)",
    msg("Shear in the web panel when the beams hinge"),
)
hinging_panel_shear = Formula(
    "V_wp_Ed",
    "(M_b_1 / z_1 + M_b_2 / z_2) * min(1, Sum_M_c / (M_b_1 + M_b_2))",
    "kN",
    "EN 1998-1 6.6.3(6)",
    msg("Shear in the web panel when the beams hinge, or the columns if they are weaker"),
)
