"""The global mechanism and the three families of TPMC, with their equilibrium curves alpha = alpha0 - gamma delta.

Moment frames follow Montuori et al. (2015), braced frames Montuori et al. (2022). The two differ
only in what dissipates in each storey, and in which column ends must hinge.
"""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np

from ..analysis.brace_law import brace_forces_at_design_sway, brace_law
from ..analysis.members import Members, members_of
from ..analysis.topology import topology_of
from ..errors import GravityError, Problem
from ..model.formula import Array
from ..model.frame import Frame, Layout, from_top, to_lines


@dataclass(frozen=True, eq=False)
class Dissipation:
    """What the beams, or the braces, do in the global mechanism. Grids are `[storey, bay or line]`."""

    work: Array  # net work for a unit column rotation, kNm
    hinge_offset: Array  # distance of the windward hinge from its column, m
    gravity_axial: Array  # N_q
    sway_axial: Array  # N_f, [to the right or to the left, storey, line], compression positive

    @cached_property
    def axial(self) -> Array:
        """Each column's collapse axial force: the larger magnitude of the two directions."""
        return np.abs(self.gravity_axial + self.sway_axial).max(axis=0)


def gravity_axial(layout: Layout, beam_load: Array) -> Array:
    """Column compression from simply supported beams."""
    half = beam_load * layout.spans / 2
    return from_top(to_lines(half, half))


def refuse_overloaded_beams(layout: Layout, beams: Members) -> None:
    """A beam that is a mechanism under its own load leaves nothing to analyse."""
    most = (8 if layout.braced else 16) * beams.plastic_moment / beams.length**2
    problems = [
        Problem(
            f"The frame cannot carry its gravity load: the {member} ({section}) collapses under {limit:.1f} kN/m, "
            f"and Gk + Psi2 Qk is {load:.1f} kN/m.",
            "Choose a larger section, or check the load.",
            "Beams",
            row=member.storey + 1,
            column=f"Bay {member.place + 1}",
        )
        for member, section, load, limit in zip(
            layout.members("beam"), beams.sections, layout.seismic_load.ravel(), most, strict=True
        )
        if load >= limit
    ]
    if problems:
        raise GravityError(problems)


def beam_dissipation(layout: Layout, beams: Members) -> Dissipation:
    """Above q = 4 Mb / L^2 the windward hinge moves into the span, and the load does work."""
    load, span = layout.seismic_load, layout.spans
    moment = beams.plastic_moment.reshape(load.shape)
    offset = np.maximum(span - 2 * np.sqrt(moment / np.maximum(load, 1e-12)), 0)
    work = 2 * moment * span / (span - offset) - load * span * offset / 2
    shear = work / span  # the leeward shear, less q L / 2
    sway = from_top(to_lines(-shear, shear))
    return Dissipation(work, offset, gravity_axial(layout, layout.seismic_load), np.array([sway, -sway]))


def brace_sway_axial(layout: Layout, tension: Array, compression: Array) -> Array:
    """Column compression, for sway to the right and to the left, from the given forces in each pair of diagonals."""
    pull, thrust = np.zeros((2, layout.storeys, layout.bays))
    sine = topology_of(layout).brace_sine
    pull[layout.braced_bays], thrust[layout.braced_bays] = tension * sine, compression * sine
    above = from_top(pull + thrust) - pull - thrust
    return np.array([to_lines(-above - thrust, above + pull), to_lines(above + pull, -above - thrust)])


def brace_dissipation(layout: Layout, braces: Members) -> Dissipation:
    """One diagonal yields; the other has buckled, and carries what is left to it at the design sway."""
    law = brace_law(braces)
    compression = brace_forces_at_design_sway(layout, law)
    work = np.zeros((layout.storeys, layout.bays))
    work[layout.braced_bays] = (law.yield_force + compression) * topology_of(layout).brace_cosine
    sway = brace_sway_axial(layout, law.yield_force, compression)
    return Dissipation(work * layout.heights[:, None], 0 * work, gravity_axial(layout, layout.seismic_load), sway)


@lru_cache(maxsize=8)
def dissipation_of(frame: Frame) -> Dissipation:
    if frame.layout.braced:
        return brace_dissipation(frame.layout, members_of(frame, "brace"))
    return beam_dissipation(frame.layout, members_of(frame, "beam"))


@dataclass(frozen=True, eq=False)
class Families:
    """Arrays are `[type - 1, im - 1]`. The global mechanism is type 2 at the first storey."""

    swaying: Array  # [type, im, storey]: 1 where the storey's columns rotate
    dissipating: Array  # [type, im, storey]: 1 where the storey's beams or braces work
    base_hinges: Array  # hinged column ends at the base, for each line
    own_hinges: Array  # hinged column ends in storey im, above the base, for each line
    force_work: Array  # work of the forces for a unit rotation, kNm
    gravity_work: Array  # sum of V h over the storeys that sway, kNm
    height: Array  # H0, of the storeys that sway

    @property
    def gamma(self) -> Array:
        return self.gravity_work / (self.height * self.force_work)

    def alpha0(self, work: Array, base_sum: float, column_sums: Array) -> Array:
        """From each storey's dissipation, the bases' plastic moments and each storey's column plastic moments."""
        return (self.dissipating @ work + self.base_hinges * base_sum + self.own_hinges * column_sums) / self.force_work


def families(layout: Layout, forces: Array) -> Families:
    count = layout.storeys
    im, storey = np.ogrid[:count, :count]
    swaying = np.array([storey <= im, storey >= im, storey == im], dtype=float)
    first, below_roof = np.arange(count) == 0, np.arange(count) < count - 1
    if layout.braced:
        dissipating, base = swaying, np.zeros((3, count))
        own = np.array([below_roof, ~first, 1.0 * below_roof + ~first], dtype=float)
    else:
        dissipating = np.array([storey < im, storey >= im, np.zeros((count, count))], dtype=float)
        base = np.array([np.ones(count), first, first], dtype=float)
        own = np.array([np.ones(count), ~first, 1.0 + ~first], dtype=float)
    lever = swaying * layout.heights
    return Families(
        swaying, dissipating, base, own, lever @ from_top(forces), lever @ layout.p_delta_loads, lever.sum(-1)
    )


@dataclass(frozen=True)
class Curve:
    """A mechanism's equilibrium curve. `kind` is 1, 2 or 3, and `storey` is im, counted from 1."""

    kind: int
    storey: int
    alpha0: float
    gamma: float
    height: float  # H0
    is_global: bool

    def alpha_at(self, sway: float) -> float:
        return self.alpha0 - self.gamma * sway

    def __str__(self) -> str:
        return "global" if self.is_global else f"type {self.kind}, storey {self.storey}"


def column_moments(frame: Frame) -> tuple[Array, Array]:
    """Plastic moments at the collapse axial force: of each column, and of each base with its dog-bone."""
    axial = dissipation_of(frame).axial
    moments = members_of(frame, "column").hinge_moment(axial.ravel()).reshape(axial.shape)
    return moments, moments[0] * (frame.dog_bones or 1.0)


def curves(frame: Frame, forces: Array, moments: tuple[Array, Array] | None = None) -> tuple[Curve, ...]:
    """Every family's curve, the global one first. `moments` stands in for `column_moments(frame)`."""
    table = families(frame.layout, forces)
    columns, bases = moments or column_moments(frame)
    alpha0 = table.alpha0(dissipation_of(frame).work.sum(axis=1), bases.sum(), columns.sum(axis=1))
    places = [(1, 0), *(place for place in np.ndindex(alpha0.shape) if table.own_hinges[place])]
    gamma = table.gamma
    return tuple(
        Curve(p[0] + 1, p[1] + 1, float(alpha0[p]), float(gamma[p]), float(table.height[p]), not table.own_hinges[p])
        for p in places
    )
