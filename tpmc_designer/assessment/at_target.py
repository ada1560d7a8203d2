"""The members and joints under the pushover's forces, on the way to the LS target, over every pushover that decides."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cached_property

import numpy as np

from ..analysis.pushover import mirrored_stresses
from ..analysis.structure import Structure
from ..model.checks import PUSHOVER, CheckTable
from ..model.formula import Array, Calculation, Formula, choose
from .panels import PANEL_CHECK, panel_joints, panel_resistance, panel_shear
from .stability import ColumnStability, EndForces, provided
from .verdict import Verdict

REACH_CHECK = "Pushover reaches 1.5 times the target"
STABILITY_CHECK = "Column stability, pushover"

_reach = Formula("d_reach", "1.5 * d_t", "m", "EN 1998-1 4.3.3.4.2.3", "Roof displacement that the curve must reach")


class AtTarget:
    def __init__(self, structure: Structure, verdict: Verdict) -> None:
        self.structure, self.layout, self.verdict = structure, structure.layout, verdict
        self.ntc = self.layout.settings.code == "NTC2018"

    def _both_ways(self, stresses: Array) -> Array:
        if not self.structure.frame.symmetric:
            return stresses
        return np.vstack([stresses, mirrored_stresses(self.layout, stresses)])

    def path(self, factor: float = 1.0) -> Array:
        """`[point, stress]`: every state up to `factor` times the target."""
        return self._both_ways(np.vstack([c.whole.stresses_until(factor * c.target) for c in self.verdict.pushed]))

    @cached_property
    def stresses(self) -> Array:
        return self.path()

    @cached_property
    def delivered(self) -> Array:
        """The same states, and those of a frame whose strength the confidence factor CF has not lowered.

        That frame yields CF times later, and its forces are CF times higher. Brittle parts must bear them.
        """
        factor = self.layout.settings.confidence_factor
        if factor == 1:
            return self.stresses
        gravity = self.stresses[0]
        return np.vstack([self.stresses, gravity + factor * (self.path(1 / factor) - gravity)])

    @cached_property
    def stability(self) -> ColumnStability:
        """A column that hinges in any of the pushovers is a hinging column."""
        each = [case.own.limits.stability for case in self.verdict.pushed]
        hinging = np.any([one.hinging for one in each], axis=0).reshape(self.layout.storeys, -1)
        classes = np.max([one.section_class for one in each], axis=0).reshape(hinging.shape)
        if self.structure.frame.symmetric:
            hinging, classes = hinging | hinging[:, ::-1], np.maximum(classes, classes[:, ::-1])
        return ColumnStability(self.structure.columns, hinging.ravel(), classes.ravel())

    def _reach(self) -> CheckTable:
        cases = self.verdict.pushed
        return CheckTable(
            REACH_CHECK, _reach.clause, [case.name for case in cases], _reach(d_t=np.array([c.target for c in cases])),
            [case.whole.displacement[-1] for case in cases], "m", graded=False, group=PUSHOVER, needs=("wpl",),
        )  # fmt: skip

    def _column_stability(self) -> CheckTable:
        stability, path = self.stability, EndForces.of(self.layout, self.stresses)

        def held(forces: EndForces) -> Array:
            return stability.hinging & (stability.restrained | stability.stocky(forces))

        worst = path.at(stability.utilisation(path, held(path)).argmax(axis=0))
        first, second = stability.equations(worst, held(worst))
        clause = "NTC 2018 4.2.4.1.3.3; Circolare C4.2.4.1.3.3" if self.ntc else "EN 1993-1-1 6.3.3"
        return CheckTable(
            STABILITY_CHECK, clause, self.layout.members("column"), choose(first.value > second.value, first, second),
            1.0, group=PUSHOVER, needs=("dimensions", "iz", "wpl"),
        )  # fmt: skip

    @cached_property
    def panel_shear(self) -> Calculation:
        return panel_shear(self.structure, self.delivered)

    @cached_property
    def panel_table(self) -> CheckTable:
        resistance = panel_resistance(self.structure)
        return CheckTable(
            PANEL_CHECK, resistance.formula.clause, panel_joints(self.layout), self.panel_shear, resistance, "kN",
            group=PUSHOVER, needs=("dimensions", "wpl"),
        )  # fmt: skip

    def tables(self) -> Iterator[CheckTable]:
        """All of them decide. A new frame's shear and struts are checked by the seismic rules instead."""
        yield self._reach()
        yield self._column_stability()
        if self.layout.moment_bays.any() and not provided(self.layout, "doubler_plates"):
            yield self.panel_table
