"""A building's reactions, and the design actions on its foundations (EN 1998-1 4.4.2.6; NTC 2018 7.2.5)."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ...assessment.actions.behaviour import code_of, is_dissipative
from ...assessment.actions.internal_forces import support_forces
from ...codes.clauses import cite
from ...model.formula import Array
from ...model.frame import Layout
from ...structure.names import Named
from ...text import msg, sentences
from ..analysis.structure import SpaceStructure
from ..framing import BOTH
from .combinations import SpaceStates
from .earthquake import ViewShaking
from .states import BuildingStates

NOTE = msg(
    "Reactions act on the building. Forces are positive upwards and along +x and +y, and moments follow the right-hand "
    "rule. The load cases are of first order. Ex and Ey are the floor forces that give the storey shears of the modal "
    "analysis, and Tx and Ty their accidental torques. The combinations have imposed load on every panel. They hold "
    "second order and, where a direction is named, the sway imperfection. The seismic ones have one component and no "
    "accidental torsion: the actions on the foundations add those."
)


@dataclass(frozen=True)
class Support:
    where: str  # a crossing; or a span, in the middle of which a V meets the ground
    x: float  # m
    y: float


@dataclass(frozen=True)
class SpaceReaction:
    support: Support
    vertical: float  # kN
    along_x: float
    along_y: float
    about_x: float  # kNm
    about_y: float


@dataclass(frozen=True)
class SpaceReactions:
    cases: dict[str, tuple[SpaceReaction, ...]]  # G, Q, Ex, Tx, Ey, Ty, Wx and Wy, unfactored; also G1, G2 and S
    combinations: dict[str, tuple[SpaceReaction, ...]]


@dataclass(frozen=True)
class Footing:
    """Envelopes of every design situation, as magnitudes. They need not act together."""

    support: Support
    gravity: float  # compression in the gravity combination, kN
    compression: float
    uplift: float  # 0 if it stays in compression
    along_x: float
    along_y: float
    about_x: float  # kNm
    about_y: float


class Supports:
    """The bases in the building's order, and then the feet of V braces.

    Forces are `[vertical, along x, along y, about x or about y, ..., support]`.
    """

    def __init__(self, structure: SpaceStructure) -> None:
        self.structure, self.framing = structure, structure.framing
        places: dict[tuple[float, ...], str] = {}
        for view in self.framing.views:
            feet = {int(points[0]): brace for brace, points in zip(view.braces, view.diagonal_points[0].T, strict=True)}
            for point in view.supports.tolist():
                member = (view.columns[point] if point < view.bases.stop else feet[point]).name
                assert isinstance(member.place, Named)
                places.setdefault(tuple(view.coordinates[point].tolist()), member.place.label)
        self.supports = tuple(Support(where, *point) for point, where in places.items())
        self.points, numbers = np.array(list(places)), {point: number for number, point in enumerate(places)}
        self._places = [[numbers[tuple(v.coordinates[p].tolist())] for p in v.supports] for v in self.framing.views]

    def of_view(self, axis: int, forces: Array) -> Array:
        """From a view's `[vertical, horizontal or moment, ..., support]`."""
        found = np.zeros((5, *forces.shape[1:-1], len(self.points)))
        for row, values in zip((0, 1 + axis, 4 - axis), (*forces[:2], forces[2] * (2 * axis - 1)), strict=True):
            found[row][..., self._places[axis]] = values
        return found

    def of_views(self, stresses: Sequence[Array]) -> Array:
        """From each view's `[state, stress]`. Both have the columns' whole axial forces, which count once."""
        across = stresses[1].copy()
        across[:, self.structure.topology.views[1].axial] = 0.0
        each = (
            support_forces(view.layout, own)
            for view, own in zip(self.structure.views, (stresses[0], across), strict=True)
        )
        return np.sum([self.of_view(axis, forces) for axis, forces in enumerate(each)], axis=0)

    @cached_property
    def _drifts(self) -> Array:
        """`[axis, support, floor freedom]`: the first storey's drift ratio."""
        floors, ground = self.structure.floors, np.zeros(len(self.points), dtype=int)
        return np.array([floors.moving(axis, ground, self.points) for axis in BOTH]) / self.framing.heights[0]

    def forces(self, states: SpaceStates) -> Array:
        """In a state of second order the members lean, and their axial force balances part of their shear."""
        found = self.of_views([states.stresses[:, rows] for rows in self.structure.topology.rows])
        found[1:3] += found[0] * (states.sways @ self._drifts.transpose(0, 2, 1))
        return found


def reactions(states: BuildingStates) -> SpaceReactions:
    supports = Supports(states.structure)

    def of(some: SpaceStates) -> dict[str, tuple[SpaceReaction, ...]]:
        forces, each = supports.forces(some).round(9) + 0.0, some.by_name().items()
        return {name: tuple(map(SpaceReaction, supports.supports, *forces[:, k].tolist())) for name, k in each}

    return SpaceReactions(of(states.unfactored), of(states.combinations))


def footings(states: BuildingStates, factors: Sequence[Array], pushed: Sequence[Array] = ()) -> tuple[Footing, ...]:
    """`factors` raise the seismic reactions of each view. `pushed` are its stresses in the pushovers, if they count."""
    supports, earthquake = Supports(states.structure), states.earthquake

    def magnitudes(shaking: Sequence[ViewShaking], raised: Sequence[Array | float]) -> Array:
        each = [np.moveaxis(raised[axis] * shaking[axis].supports, 0, 1) for axis in BOTH]
        return np.sum([np.abs(supports.of_view(axis, each[axis])) for axis in BOTH], axis=0)

    seismic = magnitudes(earthquake.shaking, factors)
    if earthquake.damage_shaking:
        seismic = np.maximum(seismic, magnitudes(earthquake.damage_shaking, (1.0, 1.0)))
    at_rest = supports.forces(states.at_rest)
    met = [at_rest + seismic, at_rest - seismic, supports.forces(states.combinations)]
    forces = np.concatenate([*met, supports.of_views(pushed)] if len(pushed) else met, axis=1)
    vertical = np.array([supports.forces(states.gravity)[0].max(axis=0), forces[0].max(axis=0), -forces[0].min(axis=0)])
    values = np.vstack([np.maximum(vertical, 0.0), np.abs(forces[1:]).max(axis=1)]).round(9) + 0.0
    return tuple(map(Footing, supports.supports, *values.tolist()))


def footings_note(layout: Layout) -> str:
    if not is_dissipative(layout):
        source = msg("The building is of low ductility, so the seismic action is that of the analysis.")
    elif code_of(layout).foundation_overstrength:
        source = msg("The seismic action is the analysis times γRd: 1.10 in CD B, and 1.30 in CD A.")
    else:
        source = msg(
            "The seismic action is the analysis times γRd Ω, with Ω of the part that yields above the support, and "
            "no more than q."
        )
    return sentences(
        cite(layout.settings.code, "EN 1998-1 4.4.2.6") + ".",
        source,
        msg("It has 100% of one direction, 30% of the other, and accidental torsion."),
        msg("The values envelop it with gravity and wind, and need not act together."),
        "" if layout.purpose == "new" else msg("They are no less than the pushovers give up to the target."),
    )
