"""The TPMC design conditions: the column moments that keep every other mechanism above the global one."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ..analysis.members import members_of
from ..model.formula import Array, Calculation, Formula
from ..model.frame import Frame, Layout
from .mechanisms import Families, column_moments, dissipation_of, families

TPMC = "Montuori et al. (2015)"

design_sway = Formula("delta_u", "theta_u * H", "m", f"{TPMC}, step b", "Design sway")
global_slope = Formula("gamma_g", "Sum_Vh / (H * Sum_Fh)", "1/m", f"{TPMC}, Eq. 4", "Slope of the global curve")
first_storey_sum = Formula(
    "Sum_M_c_1", "(Sum_W + (gamma_1 - gamma_g) * delta_u * Sum_Fh) / (2 * Sum_Fh / (h_1 * Sum_F) - 1)", "kNm",
    f"{TPMC}, Eq. 13", "Column moments required at the first storey",
)  # fmt: skip
global_multiplier = Formula(
    "alpha_0", "(Sum_M_base + Sum_W) / Sum_Fh", "", f"{TPMC}, Eq. 3", "Global collapse multiplier"
)
multiplier_at_sway = Formula(
    "alpha_g", "alpha_0 - gamma_g * delta_u", "", f"{TPMC}, Eq. 26", "Global multiplier at the design sway"
)
storey_sum = Formula(
    "Sum_M_c", "((alpha_g + gamma * delta_u) * W_F - W_d) / n_h", "kNm", f"{TPMC}, Eqs. 14 to 16",
    "Column moments required (W_F: work of the forces; W_d: of the beams, braces and bases; n_h: hinges a column)",
)  # fmt: skip


@dataclass(frozen=True, eq=False)
class Requirement:
    """What Eq. 12 asks of each storey's columns, once the bases' moments are fixed."""

    table: Families
    base_sum: float
    first_storey: Calculation  # does not depend on `base_sum`
    alpha0: Calculation
    gamma: Calculation
    alpha: Calculation  # at the design sway
    sums: Calculation  # [type - 1, storey]; `.at(kind * storeys + storey)` gives one in full

    @property
    def by_type(self) -> Array:
        """[storey, type - 1], kNm. Zero where that mechanism is the global one."""
        return np.where(self.table.own_hinges > 0, self.sums.value, 0.0).T

    @property
    def required(self) -> Array:
        """For each storey: Eq. 13 at the first, Eq. 17 above."""
        return np.append(float(self.first_storey), self.by_type[1:].max(axis=1))


def requirement(layout: Layout, forces: Array, work: Array, base_sum: float) -> Requirement:
    """`work` is what the beams or braces of each storey dissipate for a unit rotation."""
    table = families(layout, forces)
    given = {
        "delta_u": design_sway(theta_u=layout.settings.plastic_rotation, H=layout.height),
        "H": layout.height, "Sum_Vh": table.gravity_work[1, 0], "Sum_Fh": table.force_work[1, 0], "Sum_W": work.sum(),
        "Sum_M_base": base_sum * table.base_hinges[1, 0], "gamma_1": table.gamma[2, 0], "h_1": layout.heights[0],
        "Sum_F": forces.sum(),
    }  # fmt: skip
    gamma = given["gamma_g"] = global_slope(**given)
    alpha0 = global_multiplier(**given)
    alpha = multiplier_at_sway(**given, alpha_0=alpha0)
    others = table.dissipating @ work + table.base_hinges * base_sum
    sums = storey_sum(
        **given, alpha_g=alpha, gamma=table.gamma, W_F=table.force_work, W_d=others, n_h=np.maximum(table.own_hinges, 1)
    )
    first = sums.at(0) if layout.braced else first_storey_sum(**given)
    return Requirement(table, given["Sum_M_base"], first, alpha0, gamma, alpha, sums)


def requirement_of(frame: Frame, forces: Array) -> Requirement:
    work = dissipation_of(frame).work.sum(axis=1)
    return requirement(frame.layout, forces, work, float(column_moments(frame)[1].sum()))


def deepest_dog_bones(frame: Frame) -> Array:
    """Each base's plastic moment with half the flange width cut away, over the whole section's."""
    c = members_of(frame, "column")
    return (1 - 0.5 * c.b * c.tf * (c.h - c.tf) / c.wpl)[: frame.layout.lines]


def with_dog_bones(frame: Frame, forces: Array) -> Frame:
    """Cut the bases to the sum of Eq. 13, if the settings ask. The `code` rule cuts no deeper than can be built."""
    settings = frame.layout.settings
    if not settings.base_dog_bones or frame.layout.braced:
        return frame
    whole = requirement_of(frame, forces)
    ratios = np.full(frame.layout.lines, min(float(whole.first_storey) / max(whole.base_sum, 1e-9), 1.0))
    if settings.design_rule == "code":
        ratios = np.maximum(ratios, deepest_dog_bones(frame))
    return replace(frame, dog_bones=tuple(ratios.tolist()))
