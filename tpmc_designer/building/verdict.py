"""The verdict of a building's pushovers. Each view sets its own limits, and a column's stability needs both."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import product
from typing import NamedTuple

import numpy as np

from ..analysis.pushover import Pushover
from ..analysis.stress_path import row_at
from ..analysis.structure import Structure
from ..assessment.actions.behaviour import unseen_strength
from ..assessment.pushover.brittle import as_built, first_beyond
from ..assessment.pushover.limits import Bound, Limits, Part, Reached
from ..assessment.pushover.patterns import Pattern
from ..assessment.pushover.stability import ColumnStability, EndForces
from ..assessment.pushover.verdict import AssessedPushover, Assessment, Verdict
from ..codes import en1998_1
from ..elements.sites import Site
from ..model.formula import Array, Calculation
from ..model.frame import Member
from ..text import msg
from .actions.combinations import sense
from .analysis.pushover import SpacePushover, own_axes
from .analysis.structure import SpaceStructure
from .analysis.symmetry import Symmetry
from .checks.biaxial import BiaxialColumn, worst
from .framing import BOTH, Framing

OTHER_SENSES = en1998_1.OTHER_COMPONENT * np.array([[1, y, y, z, z] for y, z in product((1, -1), repeat=2)])[..., None]
"""The factors on the other direction's `stability_forces`: it compresses, and bends either way about each axis."""


def stability_forces(structure: SpaceStructure, stresses: Sequence[Array]) -> Array:
    """From each view's `[point, stress]`: `[point, N or an end moment about y and then about z, column]`."""
    strong, weak = own_axes(structure.steelwork, list(map(EndForces.of, structure.views, stresses)))
    return np.stack([*strong, *weak[1:]], axis=1)


class BiaxialStability:
    """`ColumnStability` about both axes at once. Forces are those of `stability_forces`, with no axis for one point."""

    def __init__(self, structure: SpaceStructure, hinging: Array, section_class: Array) -> None:
        self.columns, self.hinging, self.section_class = structure.steelwork.columns, hinging, section_class
        self.planes = [ColumnStability(columns, hinging, section_class) for columns in self.columns]

    def equation(self, forces: Array) -> Calculation:
        """The worse of 6.61 and 6.62."""
        axial, *ends = np.moveaxis(forces, -2, 0)
        each = [EndForces(axial, *ends[:2]), EndForces(axial, *ends[2:])]
        held = [plane.restrained | plane.stocky(own) for plane, own in zip(self.planes, each, strict=True)]
        about_y, about_z = (self.planes[axis].counted_moment(each[axis], held[axis]) for axis in BOTH)
        loaded, sway = BiaxialColumn(self.columns, np.maximum(axial, 0.0), (about_y, about_z)), not self._second_order
        return worst(*loaded.stability((each[0].psi, each[1].psi), ~held[0], (sway, sway)))

    @property
    def _second_order(self) -> bool:
        return self.columns[0].layout.settings.second_order

    def limits(self, roof: Array, forces: Array) -> Array:
        """For each column, the roof sway at which it loses its stability; infinite if it does not."""

        def used(rows: Array) -> Array:
            return self.planes[0].known * self.equation(rows.reshape(-1, *forces.shape[1:])).value

        return first_beyond(roof, forces.reshape(len(forces), -1), used)


def with_confidence(roof: Array, forces: Array, factor: float) -> list[tuple[Array, Array]]:
    """The paths of `as_built`, on which the confidence factor raises the axial forces alone."""
    paths = as_built(roof, forces[:, 0], factor)
    return [(at, np.concatenate([axial[:, None], forces[:, 1:]], axis=1)) for at, axial in paths]


class OtherDirection(NamedTuple):
    """What the same earthquake, along the other axis, adds to the columns' `stability_forces` as a push goes on."""

    roof: Array
    added: Array

    def with_each_sense(self, roof: Array, forces: Array) -> list[Array]:
        added = np.array([row_at(sway, self.roof, self.added) for sway in roof.tolist()])
        return [forces + factors * added for factors in OTHER_SENSES]


class _AcrossLimits(Limits):
    """Of the view across the push. The view along it ends the curve, and finds the columns' stability."""

    def __init__(self, structure: Structure, curve: Pushover, along: SpaceLimits) -> None:
        super().__init__(structure, curve, along.new)
        self.along = along

    @cached_property
    def end(self) -> Reached:
        return self.along.end

    def _unstable_columns(self, roof: Array, stresses: Array) -> Array:
        return np.full(len(self.structure.columns), np.inf)


class SpaceLimits(Limits):
    curve: SpacePushover

    def __init__(
        self, structure: SpaceStructure, curve: SpacePushover, new: bool = False, other: OtherDirection | None = None
    ) -> None:
        super().__init__(structure.views[curve.axis], curve, new)
        self.other = other
        self.whole, self.across = structure, _AcrossLimits(structure.views[1 - curve.axis], curve.across, self)

    def view(self, axis: int) -> Limits:
        return self if axis == self.curve.axis else self.across

    @property
    def views(self) -> tuple[Limits, ...]:
        return self, self.across

    @cached_property
    def biaxial(self) -> BiaxialStability:
        rows = self.whole.framing.column_rows[self.curve.axis]
        return BiaxialStability(self.whole, self.stability.hinging[rows], self.stability.section_class[rows])

    def _unstable_columns(self, roof: Array, stresses: Array) -> Array:
        forces = stability_forces(self.whole, [self.curve.view(axis).path.stresses[: len(roof)] for axis in BOTH])
        each = self.other.with_each_sense(roof, forces) if self.other else [forces]
        paths = (path for one in each for path in with_confidence(roof, one, unseen_strength(self.frame)))
        at = np.min([self.biaxial.limits(*path) for path in paths], axis=0)
        return at[self.whole.framing.order[self.curve.axis]["column"]]

    @cached_property
    def load_path_lost(self) -> float:
        return min(super().load_path_lost, self.across.load_path_lost)

    def every_bound(self, state: str) -> list[Bound]:
        return [*self.bounds(state), *self.across.bounds(state)]

    def reached(self, state: str, strengthened: Collection[Part] = ()) -> Reached:
        along, across = super().reached(state, strengthened), self.across.reached(state, strengthened)
        return across if across.displacement < along.displacement else along


@dataclass(frozen=True, eq=False)
class SpaceCase(AssessedPushover):
    """One pushover of the building, with its limit states."""

    whole: SpacePushover

    @property
    def name(self) -> str:
        curve, pattern = self.whole, Pattern(self.whole.pattern)
        along = sense(curve.axis, curve.direction)
        if not curve.eccentricity:
            return msg("{pattern} pattern, along {sense}", pattern=pattern, sense=along)
        towards = sense(1 - curve.axis, curve.eccentricity)
        return msg("{pattern} pattern, along {sense}, mass towards {to}", pattern=pattern, sense=along, to=towards)

    def limits(self, state: str) -> SpaceLimits:
        limits = self.assessment(state).limits
        assert isinstance(limits, SpaceLimits)
        return limits

    def image(self, symmetry: Symmetry) -> SpaceCase:
        """It has this one's figures, and only the places differ."""
        whole = symmetry.curve(self.whole)

        def imaged(state: str) -> Assessment:
            own, limits = self.assessment(state), self.limits(state)
            curve = whole if limits.curve is self.whole else symmetry.curve(limits.curve)
            return Assessment(SpaceLimits(limits.whole, curve, limits.new, limits.other), own.action, own.shape)

        in_full = imaged("NC")
        return SpaceCase(whole, in_full, in_full if self.own is self.in_full else imaged("LS"), self)

    def in_view(self, axis: int) -> AssessedPushover:
        """The same figures, with the members of one view."""
        in_full, own = (
            Assessment(self.limits(state).view(axis), self.own.action, self.own.shape) for state in ("NC", "LS")
        )
        return AssessedPushover(self.whole.view(axis), in_full, own, self.mirror_of or self)


@dataclass(frozen=True, eq=False, kw_only=True)
class SpaceVerdict(Verdict):
    """Its `frame` is the view along x. The parts have the building's names."""

    framing: Framing
    symmetries: tuple[Symmetry, ...]

    def _images(self, site: Site) -> list[Site]:
        return [site, *(symmetry.site(site) for symmetry in self.symmetries)]

    def _own_name(self, member: Member) -> Member:
        return self.framing.own_name(member)
