"""The pushover of a building. It is controlled by the sway of the roof's centre of mass, along the push."""

from __future__ import annotations

from dataclasses import dataclass, fields, replace
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from ...analysis.engine import Engine
from ...analysis.pushover import Push, Pushover, Recorder, Stop, curve_of
from ...analysis.stress_path import StressPath, row_at
from ...analysis.thresholds import crossings
from ...assessment.pushover.stability import EndForces
from ...model.formula import Array
from ...model.frame import Member
from ..framing import BOTH
from ..layout import Steelwork
from .hinges import SpacePlanes, column_sites, seen_along, space_planes
from .structure import SpaceStructure
from .topology import space_topology

if TYPE_CHECKING:
    from ...elements.sites import Site


class Case(NamedTuple):
    """A push. The forces stand at the centres of mass, moved across the push by the accidental eccentricity."""

    axis: int
    side: int  # 1 or -1
    eccentricity: int = 0  # 1 towards greater x or y, -1 towards less, 0 for none


def own_axes(steelwork: Steelwork, by_view: list[EndForces]) -> tuple[EndForces, EndForces]:
    """From each view's forces: those about the columns' strong axes and about their weak ones."""
    framing = steelwork.layout.framing
    along_x, along_y = (np.array(by_view[axis])[..., framing.column_rows[axis]] for axis in BOTH)
    turned = framing.views[0].weak
    return EndForces(*np.where(turned, along_y, along_x)), EndForces(*np.where(turned, along_x, along_y))


@dataclass(frozen=True, eq=False)
class SpacePushover(Pushover):
    """As the view along the push sees it. `across` is the same curve in the other view."""

    across: Pushover
    axis: int
    eccentricity: int
    twists: Array  # [point, floor], rad: anticlockwise, from the gravity state

    @property
    def case(self) -> Case:
        return Case(self.axis, self.direction, self.eccentricity)

    def view(self, axis: int) -> Pushover:
        return self if axis == self.axis else self.across

    def until(self, displacement: float) -> SpacePushover:
        if displacement >= self.displacement[-1]:
            return self
        twists = [*self.twists[self.displacement < displacement], row_at(displacement, self.displacement, self.twists)]
        more: dict[str, Any] = {"across": self.across.until(displacement), "twists": np.array(twists)}
        return replace(super().until(displacement), **more)  # type: ignore[return-value]

    def column_forces(self, steelwork: Steelwork) -> tuple[EndForces, EndForces]:
        """`[point, column]`, about the strong axis and about the weak one."""
        each = zip(
            space_topology(steelwork.layout).views, (self.view(axis).path.stresses for axis in BOTH), strict=True
        )
        return own_axes(
            steelwork, [EndForces(s[:, t.axial], s[:, t.column_foot], s[:, t.column_head]) for t, s in each]
        )


def joined(along: Pushover, across: Pushover, case: Case, twists: Array) -> SpacePushover:
    own = (getattr(along, field.name) for field in fields(Pushover))
    return SpacePushover(*own, across=across, axis=case.axis, eccentricity=case.eccentricity, twists=twists)  # type: ignore[misc]


class SpaceEngine(Engine[SpaceStructure]):
    planes: SpacePlanes
    _hinges: tuple[Array, Array, Array] | None = None  # the columns' sites, their stresses and their ratios

    def facing(self, axis: int) -> SpaceEngine:
        """A copy, to be pushed along an axis."""
        twin, structure = self.copy(), self.structure
        twin.planes, twin.control = seen_along(self.planes, structure, axis), structure.floors.along(axis).stop - 1
        strong, weak = (each.plastic_moment / each.inertia for each in structure.steelwork.columns)
        turned = structure.framing.views[axis].weak[structure.framing.column_rows[axis]]
        twin._hinges = (
            column_sites(structure, axis),
            np.array([structure.topology.column_ends(view) for view in (axis, 1 - axis)]),
            np.maximum(np.where(turned, weak / strong, strong / weak), 1.0),
        )
        return twin

    @property
    def deformations(self) -> Array:
        """A column's hinge turns about both axes. The turn across the push counts by the ratio of yield rotations."""
        found = super().deformations
        if self._hinges:
            sites, stresses, ratio = self._hinges
            along, across = self.plastic[stresses]
            found = found.astype(float)
            found[sites] = np.copysign(np.hypot(along, ratio * across), along)
        return found


class _SpaceRecorder(Recorder):
    def __init__(self, engine: SpaceEngine, case: Case, floor_forces: Array) -> None:
        super().__init__(engine, case.side)
        self.case, self.floor_forces = case, floor_forces

    def _fibre_yield(self, curve: SpacePushover) -> dict[Member, float]:
        """With the columns' bending about both axes."""
        steelwork = self.engine.structure.steelwork
        (strong, weak), found = steelwork.columns, dict(curve.fibre_yield)
        if (slender := strong.compression_class > 2).any():
            about_y, about_z = curve.column_forces(steelwork)
            bending = np.abs(about_y[1:]) / strong.elastic_modulus + np.abs(about_z[1:]) / weak.elastic_modulus
            at = crossings(curve.path.roof, (np.abs(about_y.axial) / strong.area + bending.max(axis=0)) / strong.fd - 1)
            rows, columns = steelwork.layout.framing.column_rows[curve.axis], curve.layout.members("column")
            found |= {columns[rows[k]]: float(at[k]) for k in np.flatnonzero(slender & (at < np.inf))}
        return found

    def result(self, pattern: str, forces: Array, stop: Stop) -> SpacePushover:
        structure, path, table = self.engine.structure, self.stresses.path, self._deformations()
        moved = np.array(self.sways) - self.sways[0]
        sways = self.direction * moved[:, structure.floors.along(self.case.axis)] + 0.0
        sways[:, -1] = self.roof
        sites: list[Site] = [self.engine.planes.sites[number] for number in self.opened]
        loading = pattern, self.direction, self.floor_forces, np.array(self.alpha), sways
        highest, lowest = self.stresses.extremes(path.stresses)

        def view(axis: int) -> Pushover:
            rows, members = structure.topology.rows[axis], structure.framing.views[axis].index
            own = [k for k, site in enumerate(sites) if site.member in members]
            events = tuple(event for event in self.events if event.site.member in members)
            yielding = events, tuple(sites[k] for k in own), table[:, own]
            seen = StressPath(path.roof, path.stresses[:, rows])
            return curve_of(structure.views[axis], loading, yielding, stop, seen, (highest[rows], lowest[rows]))

        curve = joined(view(self.case.axis), view(1 - self.case.axis), self.case, moved[:, structure.floors.along(2)])
        return replace(curve, fibre_yield=self._fibre_yield(curve))


class SpacePush(Push):
    """`floor_forces` act along the case's axis."""

    def __init__(
        self, loaded: SpaceEngine, floor_forces: Array, case: Case, pattern: str, sway: float | None = None
    ) -> None:
        layout, floors = loaded.structure.layout, loaded.structure.floors
        shift = case.eccentricity * layout.settings.accidental_eccentricity * np.diff(layout.bounds)[..., 0]
        forces = floors.forces(case.axis, floor_forces, floors.centres + shift)
        recorder = _SpaceRecorder(loaded.facing(case.axis), case, floor_forces)
        self._start(recorder, layout.views[case.axis], forces, pattern, sway)

    def whole(self) -> SpacePushover:
        """The curve to the roof sway that it was given."""
        curve = self.until(lambda: False)
        assert isinstance(curve, SpacePushover)
        return curve


def gravity_state(structure: SpaceStructure, planes: SpacePlanes, lean: float = 0.0) -> SpaceEngine:
    engine = SpaceEngine(structure.taut, planes)
    engine.apply_gravity(lean)
    return engine


def plumb_pushover(steelwork: Steelwork, forces: Array, case: Case, sway: float) -> SpacePushover:
    """To a roof sway, without the imperfections that the verdict gives a weak building. Other programs check this."""
    structure = SpaceStructure(steelwork)
    return SpacePush(gravity_state(structure, space_planes(structure)), forces, case, "forces", sway).whole()
