"""The TPMC design conditions: the column moments that keep every other mechanism above the global one."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ..elements.members import members_of
from ..model.check_ids import Rule
from ..model.checks import MECHANISM, CheckTable, StoreyPlace
from ..model.formula import Array, Calculation, Formula, choose
from ..model.frame import Frame, Layout
from ..model.layout import CLOSED_FORM
from ..text import msg
from .dissipation import Dissipation, dissipation_of
from .mechanisms import Families, column_moments, families

TPMC = "Montuori et al. (2015)"

design_sway = Formula("delta_u", "theta_u * H", "m", msg("{paper}, step b", paper=TPMC), msg("Design sway"))
global_slope = Formula("gamma_g", "Sum_Vh / (H * Sum_Fh)", "1/m", f"{TPMC}, Eq. 4", msg("Slope of the global curve"))
first_storey_sum = Formula(
    "Sum_M_c_1", "(Sum_W + (gamma_1 - gamma_g) * delta_u * Sum_Fh) / (2 * Sum_Fh / (h_1 * Sum_F) - 1)", "kNm",
    f"{TPMC}, Eq. 13", msg("Column moments required at the first storey"),
)  # fmt: skip
mixed_first_storey_sum = Formula(
    "Sum_M_c_1",
    "(Sum_W + (gamma_1 - gamma_g) * delta_u * Sum_Fh - W_d * r) / ((n_h + beta_f) * r - beta_f)", "kNm",
    f"{TPMC}, Eq. 13", msg("Column moments required at the first storey"),
)  # fmt: skip
lever_ratio = Formula("r", "Sum_Fh / (h_1 * Sum_F)", "", f"{TPMC}, Eq. 13", msg("Height of the forces over storey 1"))
global_multiplier = Formula(
    "alpha_0", "(Sum_M_base + Sum_W) / Sum_Fh", "", f"{TPMC}, Eq. 3", msg("Global collapse multiplier")
)
multiplier_at_sway = Formula(
    "alpha_g", "alpha_0 - gamma_g * delta_u", "", f"{TPMC}, Eq. 26", msg("Global multiplier at the design sway")
)
storey_sum = Formula(
    "Sum_M_c", "((alpha_g + gamma * delta_u) * W_F - W_d) / n_h", "kNm", f"{TPMC}, Eqs. 14–16",
    msg("Column moments required"),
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


def requirement(
    layout: Layout, forces: Array, dissipation: Dissipation, base_sum: float, moments: Array
) -> Requirement:
    """Each sum is for the direction of sway that asks more. For `moments`, see `families`."""
    table = families(layout, forces, moments)
    work = table.member_work(dissipation)  # [direction, type, im]
    total, force_work = work[:, 1, 0], table.force_work
    left = (total[1] - total[0]) * force_work / force_work[1, 0] - (work[1] - work[0]) > 1e-9 * total.max()
    given = {
        "delta_u": design_sway(theta_u=layout.plastic_rotation, H=layout.height),
        "H": layout.height, "Sum_Vh": table.gravity_work[1, 0], "Sum_Fh": force_work[1, 0], "Sum_M_base": base_sum,
        "gamma_1": table.gamma[2, 0], "h_1": layout.heights[0], "Sum_F": forces.sum(),
    }  # fmt: skip
    gamma = given["gamma_g"] = global_slope(**given)

    def multiplier(member_work: Array) -> tuple[Calculation, Calculation]:
        alpha0 = global_multiplier(**given, Sum_W=member_work)
        return alpha0, multiplier_at_sway(**given, alpha_0=alpha0)

    alpha0, alpha = multiplier(total[0])
    others = np.where(left, work[1], work[0])
    sums = storey_sum(
        **given, alpha_g=choose(left, multiplier(total[1])[1], alpha) if left.any() else alpha, gamma=table.gamma,
        W_F=force_work, W_d=others + table.base_hinges * base_sum,
        n_h=np.where(table.own_hinges > 0, table.own_hinges, 1.0),
    )  # fmt: skip
    given |= {"Sum_W": total[int(left[0, 0])], "W_d": others[0, 0]}
    heads, bases = table.own_hinges[0, 0], table.fixed_share
    if not heads or not bases or layout.graph.has_partial_bases:
        first = sums.at(0)
    elif heads == bases == 1 and not given["W_d"]:
        first = first_storey_sum(**given)
    else:
        first = mixed_first_storey_sum(**given, r=lever_ratio(**given), n_h=heads, beta_f=bases)
    return Requirement(table, base_sum, first, alpha0, gamma, alpha, sums)


def requirement_of(frame: Frame, forces: Array) -> Requirement:
    columns, bases = column_moments(frame)
    return requirement(frame.layout, forces, dissipation_of(frame), float(bases.sum()), columns)


def tpmc_check(frame: Frame, asked: Requirement) -> CheckTable:
    """Eq. 12 for every mechanism, as the column moments that each storey needs against those it has."""
    columns, bases = column_moments(frame)
    provided = frame.layout.graph.by_storey("column", columns)
    if frame.dog_bones:
        provided[0] = bases.sum()
    storeys = [StoreyPlace(storey) for storey in range(frame.layout.storeys)]
    required = np.where(asked.table.own_hinges.any(axis=0), asked.required, 0.0)
    return CheckTable(
        Rule.TPMC_COLUMN_MOMENTS.id,
        f"{TPMC}, Eq. 12",
        storeys,
        required,
        provided,
        "kNm",
        group=MECHANISM,
        needs=("wpl",),
    )


def cuts_bases(layout: Layout) -> bool:
    """`Base dog-bones` holds where every base is fixed, and as strong as its column."""
    graph = layout.graph
    return layout.settings.base_dog_bones and bool(graph.fixed_bases.all()) and not graph.has_partial_bases


def deepest_dog_bones(frame: Frame) -> Array:
    """Each base's plastic moment with half the flange width cut away, over the whole section's. A tube is not cut."""
    c = members_of(frame, "column")
    lost = np.where(c.weak, 0.375 * c.tf * c.b**2, 0.5 * c.b * c.tf * (c.h - c.tf)) * ~c.hollow
    return (1 - lost / c.plastic_modulus)[frame.layout.graph.bases]


def with_dog_bones(frame: Frame, forces: Array) -> Frame:
    """Cut the bases to the sum of Eq. 13, if the settings ask. Only `closed form` cuts deeper than can be built."""
    if not cuts_bases(frame.layout):
        return frame
    whole = requirement_of(frame, forces)
    ratios = np.full(frame.layout.graph.bases.stop, min(float(whole.first_storey) / max(whole.base_sum, 1e-9), 1.0))
    if frame.layout.settings.design_rule != CLOSED_FORM or ratios[0] <= 0:
        ratios = np.maximum(ratios, deepest_dog_bones(frame))
    return replace(frame, dog_bones=tuple(ratios.tolist()))
