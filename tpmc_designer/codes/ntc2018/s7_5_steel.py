"""7.5: the seismic rules for steel structures."""

from __future__ import annotations

from ...model.formula import Formula
from ...text import msg

MATERIAL_OVERSTRENGTH = {"S420": 1.15, "S460": 1.15}  # 7.5.1; 1.25 for the lower grades
HINGE_AXIAL_RATIO = 0.3  # 7.5.3.2
COLUMN_HINGE_Q = 2.2  # Circolare C7.5.2.1: a single storey whose columns hinge at both ends
BRACE_WALL_RATIO = {"CHS": 36.0, "RHS": 18.0}  # 7.5.5
beam_overstrength = Formula(
    "Omega", "max(0, M_pl_Rd - M_G) / M_E", "", "NTC 2018 7.5.4.2", msg("Overstrength of the most used beam")
)
hinged_column_shear = Formula(
    "V_Ed", "max(V_G + k_cd * V_E, (CF * M_pl_Rd + M_head) / L)", "kN", "NTC 2018 7.5.4.2",
    msg("Shear, no less than the base hinge gives"),
)  # fmt: skip
opposed_column_resistance = Formula(
    "Sum_M_Rc",
    "max(M_N_below, M_N_above) - M_opposed",
    "kNm",
    "NTC 2018 7.5.4.2",
    msg("The stronger column's resistance, less the other's moment in the opposite sense"),
)
