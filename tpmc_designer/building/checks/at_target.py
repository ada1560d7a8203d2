"""The stability of a building's columns on the way to the target, over every pushover; and their restraints."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cache, cached_property
from itertools import pairwise

import numpy as np

from ...assessment.actions.behaviour import unseen_strength
from ...assessment.checks.column_restraints import ColumnRestraint, farthest_sway, restraints_for
from ...assessment.checks.tables import EVERYTHING, Tables
from ...assessment.pushover.limits import deciding_states
from ...assessment.pushover.stability import ColumnStability, EndForces
from ...model.check_ids import Case, Rule
from ...model.checks import PUSHOVER, CheckTable
from ...model.formula import Array
from ..analysis.structure import SpaceStructure
from ..analysis.symmetry import Symmetry
from ..framing import BOTH
from ..verdict import OTHER_SENSES, BiaxialStability, OtherDirection, SpaceCase, stability_forces, with_confidence

_ABOUT_EACH_AXIS = slice(1, 3), slice(3, 5)  # the end moments among the forces
# In g. They are the same at every site, so that the risk index is in inverse proportion to the site's acceleration.
_GROUND_ACCELERATIONS = (0.0, 0.015, 0.03, 0.06, 0.1, 0.15, 0.22, 0.32, 0.47, 0.7, 1.1, 2.0)


class ColumnsAtTarget:
    """Forces are those of `stability_forces`."""

    def __init__(self, structure: SpaceStructure, cases: Sequence[SpaceCase], found: Sequence[Symmetry]) -> None:
        self.structure, self.layout, self.cases = structure, structure.layout, cases
        self.pushed, self.columns = [c for c in cases if not c.mirror_of], np.arange(len(structure.topology.axial))
        self.images = [self.columns, *(symmetry.images["column"] for symmetry in found)]

    @cached_property
    def stability(self) -> BiaxialStability:
        """A column that hinges in any of the pushovers is a hinging column."""
        each = [case.limits("LS").biaxial for case in self.pushed]
        hinging = np.any([one.hinging[image] for one in each for image in self.images], axis=0)
        classes = np.max([one.section_class[image] for one in each for image in self.images], axis=0)
        return BiaxialStability(self.structure, hinging, classes)

    def _until(self, case: SpaceCase, sway: float) -> Array:
        return stability_forces(self.structure, [case.whole.view(axis).stresses_until(sway) for axis in BOTH])

    def _path(self, case: SpaceCase, state: str, share: float | None) -> Array:
        """To the target of a limit state; and again with the axial forces raised by the confidence factor."""
        paths, target = [], case.demand(state, share)
        for raised in sorted({1.0, unseen_strength(self.structure.views[case.whole.axis].frame)}):
            forces = self._until(case, target / raised)
            paths.append(with_confidence(np.zeros(len(forces)), forces, raised)[-1][1])
        return np.concatenate(paths)

    def _with_images(self, forces: Array) -> Array:
        return np.concatenate([forces[..., image] for image in self.images])

    def _worst(self, forces: Array) -> Array:
        """Each column's own point, as a path of one point."""
        return forces[self.stability.equation(forces).value.argmax(axis=0), :, self.columns].T[None]

    def _added(self, paths: Sequence[Array]) -> Array:
        """The most that some pushovers add to gravity: compression, and the end moments about each axis."""
        added = self._with_images(np.concatenate([path - path[0] for path in paths]))
        bent = [
            ends[(ends**2).sum(axis=1).argmax(axis=0), :, self.columns].T
            for ends in (added[:, rows] for rows in _ABOUT_EACH_AXIS)
        ]
        return np.vstack([added[:, 0].max(axis=0), *bent])

    def _sways(self, case: SpaceCase) -> Array:
        """Its targets under `_GROUND_ACCELERATIONS`."""
        site = case.own.action.spectra["LS"]
        return np.array([case.demand("LS", ground / (site.ag * site.soil)) for ground in _GROUND_ACCELERATIONS])

    def _growing_along(self, axis: int) -> Array:
        """What the pushovers add up to each of those targets. A moment keeps its sense from one to the next."""
        own = [case for case in self.pushed if case.whole.axis == axis]
        sways = np.array([np.minimum(self._sways(c), c.in_full.limits.curve.displacement[-1]) for c in own])
        added = np.array([self._added(list(map(self._until, own, each))) for each in sways.T.tolist()])
        for before, after in pairwise(added):
            for ends in _ABOUT_EACH_AXIS:
                after[ends] *= np.where((before[ends] * after[ends]).sum(axis=0) < 0, -1, 1)
        return added

    @cached_property
    def _growing(self) -> list[Array]:
        return [self._growing_along(axis) for axis in BOTH]

    def other_direction(self, case: SpaceCase) -> OtherDirection:
        """Both directions are under the same ground acceleration."""
        return OtherDirection(self._sways(case), self._growing[1 - case.whole.axis])

    def _both_directions(self, share: float | None) -> Array:
        """Each pushover with 30% of the other direction's, to the last target that decides (EN 1998-1 4.3.3.5.1(6))."""
        state = deciding_states(self.layout.views[0])[-1]
        paths = [[self._path(case, state, share) for case in self.pushed if case.whole.axis == axis] for axis in BOTH]
        others = [OTHER_SENSES * self._added(paths[1 - axis]) for axis in BOTH]
        return np.concatenate([self._worst(path) + others[axis] for axis in BOTH for path in paths[axis]])

    def table(self, share: float | None = None) -> CheckTable:
        """Under a `share` of the earthquake; with none, under the target ratio.

        A new building's columns take both directions together in the linear checks. Any other's do so here.
        """
        met = np.concatenate([self._path(case, "LS", share) for case in self.pushed])
        if self.layout.purpose != "new":
            met = np.concatenate([met, self._both_directions(share)])
        used = self.stability.equation(self._worst(self._with_images(self._worst(met)))[0])
        table, check = Tables(self.layout.settings.code, self.layout.members("column")), Rule.COLUMN_STABILITY
        return table(check.under(Case.PUSHOVER), "EN 1993-1-1 6.3.3", used, group=PUSHOVER, needs=EVERYTHING)

    def restraints(self) -> list[tuple[ColumnRestraint, ...]]:
        """For each view, of the columns that it bends about their strong axis. The other moment counts too."""
        structure, held = self.structure, self.stability
        sways = [farthest_sway(case.mirror_of or case) for case in self.cases]
        stresses = [
            np.vstack(
                [case.whole.view(axis).stresses_until(sway) for case, sway in zip(self.cases, sways, strict=True)]
            )
            for axis in BOTH
        ]

        @cache
        def unheld() -> Array:
            free = BiaxialStability(structure, np.zeros_like(held.hinging), held.section_class)
            return free.equation(stability_forces(structure, stresses)).value

        def of_view(axis: int) -> tuple[ColumnRestraint, ...]:
            view, order = structure.views[axis], structure.framing.order[axis]["column"]
            own = ColumnStability(view.columns, held.hinging[order], held.section_class[order])
            return restraints_for(own, EndForces.of(view, stresses[axis]), lambda: unheld()[:, order])

        return [of_view(axis) for axis in BOTH]
