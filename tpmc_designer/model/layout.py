"""All that is known of a frame before any section is chosen: its grid, joints, supports, bracing and loads.

Arrays are `[storey, bay or line]`, bottom storey first, counted from 0. Only labels count from 1.
"""

from __future__ import annotations

import copy
from dataclasses import dataclass
from functools import cached_property
from typing import Literal, NamedTuple

import numpy as np

from ..sections.steels import Steel
from .bracing import INVERTED_V, Pattern, V
from .formula import Array
from .loads import Gravity, each_storey, from_top, leaning_cases, leaning_loads, load_case, psi2_of, to_lines
from .project import GRAVITY, Project
from .settings import Settings

Kind = Literal["beam", "column", "brace"]
KINDS: tuple[Kind, ...] = ("beam", "column", "brace")


class Member(NamedTuple):
    """A beam, a column, or the diagonals of one bay. `place` is the bay, or the column line."""

    kind: Kind
    storey: int
    place: int

    def __str__(self) -> str:
        word = "line" if self.kind == "column" else "bay"
        return f"{self.kind} storey {self.storey + 1}, {word} {self.place + 1}"


@dataclass(frozen=True, eq=False)
class Layout:
    heights: Array
    spans: Array
    joints: tuple[str, ...]  # for each bay: rigid, pinned or RBS
    fixed_bases: Array  # bool, for each line
    weak_lines: Array  # bool: the columns of that line bend about their weak axis
    patterns: tuple[tuple[Pattern | None, ...], ...]
    steels: dict[Kind, Steel]
    permanent: Gravity
    imposed: Gravity
    psi2: Array  # for each storey
    leaning: Array  # kN on each floor, in the seismic situation: as entered, and from the floor area
    leaning_cases: Array  # [permanent or imposed, floor], kN: the part from the floor area
    given_masses: Array  # t; 0 where the loads give the mass
    wind: Array  # this frame's characteristic force at each floor, kN
    settings: Settings
    gamma_m0: float
    gamma_m1: float
    behaviour_factor: float  # of the design forces
    purpose: str  # new, existing, or unstated: held to the rules of both
    system: str  # moment, braced, dual or cantilever: for titles, the table of q and the trilinear curves
    without_own_weight: Layout | None = None

    @classmethod
    def of(cls, project: Project) -> Layout:
        return cls(
            heights=each_storey(project, "height"),
            spans=np.array(project.spans, dtype=float),
            joints=project.bay_joints,
            fixed_bases=np.array([base == "fixed" for base in project.line_bases]),
            weak_lines=np.array([axis == "weak" for axis in project.line_axes]),
            patterns=tuple(tuple(cell.pattern if cell else None for cell in row) for row in project.brace_cells),
            steels={kind: project.steel(kind) for kind in KINDS},
            permanent=load_case(project, "gk"),
            imposed=load_case(project, "qk"),
            psi2=psi2_of(project),
            leaning=leaning_loads(project),
            leaning_cases=leaning_cases(project),
            given_masses=each_storey(project, "mass"),
            wind=each_storey(project, "wind") / project.settings.frames,
            settings=project.settings,
            gamma_m0=project.setting("gamma_m0"),
            gamma_m1=project.setting("gamma_m1"),
            behaviour_factor=project.setting("behaviour_factor"),
            purpose=project.setting("purpose") or "unstated",
            system=project.system,
        )

    @property
    def bare(self) -> Layout:
        """Without the members' own weight. Every trial design shares it, so it keys whatever depends on the grid."""
        return self.without_own_weight or self

    def carrying(self, own_weight: Gravity) -> Layout:
        """With the members' own weight added to the permanent load."""
        bare, loaded = self.bare, copy.copy(self.bare)  # with all that it has worked out of the grid
        for name in _FOLLOW_THE_LOADS:
            vars(loaded).pop(name, None)
        vars(loaded).update(permanent=bare.permanent + own_weight, without_own_weight=bare)
        return loaded

    # The grid

    @property
    def storeys(self) -> int:
        return len(self.heights)

    @property
    def bays(self) -> int:
        return len(self.spans)

    @property
    def lines(self) -> int:
        return len(self.spans) + 1

    @cached_property
    def levels(self) -> Array:
        """Height of each floor above the base."""
        return np.cumsum(self.heights)

    @property
    def height(self) -> float:
        return float(self.levels[-1])

    @property
    def design_sway(self) -> float:
        return self.settings.plastic_rotation * self.height

    @property
    def elastic_modulus(self) -> float:
        """kN/m2."""
        return self.settings.elastic_modulus * 1e6

    @property
    def shear_modulus(self) -> float:
        """kN/m2: 81 GPa where E is 210 GPa."""
        return self.elastic_modulus * 81 / 210

    # Joints and bracing

    @cached_property
    def moment_bays(self) -> Array:
        """For each bay, whether its beams have moment joints: rigid or RBS."""
        return np.array([joint != "pinned" for joint in self.joints])

    @cached_property
    def cut_bays(self) -> Array:
        """For each bay, whether its beams have reduced sections."""
        return np.array([joint == "RBS" for joint in self.joints])

    @cached_property
    def moment_lines(self) -> Array:
        """For each line, whether a beam with moment joints meets it."""
        return to_lines(self.moment_bays, self.moment_bays) > 0

    @cached_property
    def braced_bays(self) -> Array:
        return np.array([[pattern is not None for pattern in row] for row in self.patterns])

    @cached_property
    def braced(self) -> bool:
        """Whether the frame has any brace."""
        return bool(self.braced_bays.any())

    @cached_property
    def brace_patterns(self) -> tuple[Pattern, ...]:
        """In the order of `members("brace")`."""
        return tuple(pattern for row in self.patterns for pattern in row if pattern)

    @cached_property
    def diagonals(self) -> Array:
        """`[rising or falling, brace]`: which diagonals each brace has."""
        patterns = self.brace_patterns
        return np.array([[bool(p.rising) for p in patterns], [bool(p.falling) for p in patterns]], dtype=bool)

    @cached_property
    def apex_beams(self) -> Array:
        """`[storey, bay]`: the beams at whose midspan diagonals meet. A V in the first storey meets the ground."""
        meets = np.array([[pattern == INVERTED_V for pattern in row] for row in self.patterns])
        meets[:-1] |= np.array([[pattern == V for pattern in row] for row in self.patterns])[1:]
        return meets

    def members(self, kind: Kind) -> tuple[Member, ...]:
        """Storey by storey, left to right: the order of every flat array of that kind."""
        return self.bare._members[kind]

    @cached_property
    def _members(self) -> dict[Kind, tuple[Member, ...]]:
        present = np.ones((self.storeys, self.bays)), np.ones((self.storeys, self.lines)), self.braced_bays
        return {
            kind: tuple(Member(kind, storey, place) for storey, place in np.argwhere(mask).tolist())
            for kind, mask in zip(KINDS, present, strict=True)
        }

    def index(self, member: Member) -> int:
        """Its place in the flat arrays of its kind."""
        return self.bare._indices[member]

    @cached_property
    def _indices(self) -> dict[Member, int]:
        return {member: index for kind in KINDS for index, member in enumerate(self.members(kind))}

    def length(self, member: Member) -> float:
        """Between centre lines; of one diagonal for a brace."""
        if member.kind == "column":
            return float(self.heights[member.storey])
        pattern = self.patterns[member.storey][member.place]
        if member.kind == "beam" or pattern is None:
            return float(self.spans[member.place])
        return float(np.hypot(self.heights[member.storey], pattern.reach * self.spans[member.place]))

    def lengths(self, kind: Kind) -> Array:
        return self.bare._lengths[kind]

    @cached_property
    def _lengths(self) -> dict[Kind, Array]:
        return {kind: np.array([self.length(member) for member in self.members(kind)]) for kind in KINDS}

    def steel_lengths(self, kind: Kind) -> Array:
        """The metres of section in each member: a brace has one diagonal or two."""
        return self.lengths(kind) * (self.diagonals.sum(axis=0) if kind == "brace" else 1)

    # Loads

    @property
    def gk(self) -> Array:
        return self.permanent.beams

    @property
    def qk(self) -> Array:
        return self.imposed.beams

    @cached_property
    def seismic(self) -> Gravity:
        """Gk + Psi2 Qk."""
        return self.permanent + self.imposed.times(self.psi2)

    @cached_property
    def ultimate(self) -> Gravity:
        """Gamma G Gk + Gamma Q Qk."""
        return self.permanent.times(self.settings.gamma_g) + self.imposed.times(self.settings.gamma_q)

    @property
    def seismic_load(self) -> Array:
        """On each beam, kN/m."""
        return self.seismic.beams

    @property
    def ultimate_load(self) -> Array:
        """On each beam, kN/m."""
        return self.ultimate.beams

    @cached_property
    def load_weights(self) -> Array:
        """What the loads alone weigh on each floor in the seismic situation, leaning load included, kN."""
        return self.seismic.on_floors(self.spans) + self.leaning

    @cached_property
    def masses(self) -> Array:
        return np.where(self.given_masses > 0, self.given_masses, self.load_weights / GRAVITY)

    @cached_property
    def floor_weights(self) -> Array:
        """Each floor's gravity for P-Delta, kN: the greater of its loads and its mass times g."""
        return np.maximum(self.load_weights, self.given_masses * GRAVITY)

    def factored_weights(self, on_permanent: float, on_imposed: float) -> Array:
        """The gravity on each floor in a combination, kN, with all that leans on the frame.

        An entered leaning load or mass is of the seismic situation. It is split as the floor's other loads are.
        """
        permanent = self.permanent.on_floors(self.spans) + self.leaning_cases[0]
        imposed = self.imposed.on_floors(self.spans) + self.leaning_cases[1]
        known, factored = permanent + self.psi2 * imposed, on_permanent * permanent + on_imposed * imposed
        factor = np.divide(factored, known, out=np.full(self.storeys, max(on_permanent, on_imposed)), where=known > 0)
        return factored + factor * (self.floor_weights - known)

    @cached_property
    def p_delta_loads(self) -> Array:
        """The gravity at and above each storey that acts on its drift: none when `Second order` is off."""
        return from_top(self.floor_weights) * self.settings.second_order


_FOLLOW_THE_LOADS = ("seismic", "ultimate", "load_weights", "masses", "floor_weights", "p_delta_loads")
