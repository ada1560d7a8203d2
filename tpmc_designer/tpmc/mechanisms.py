"""The global mechanism and the three families of TPMC, with their equilibrium curves alpha = alpha0 - gamma delta.

Type 1 sways the storeys up to im, type 2 those from im upwards, and type 3 storey im alone (Montuori et al., 2015).
Braces work in every storey that sways, and beams at every floor whose joints turn. A column needs no hinge at a
pinned base, nor at the top of its line where every beam that meets it is pinned. So with a setback the families follow
the members that exist.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..elements.members import members_of
from ..model.formula import Array
from ..model.frame import Frame, Layout, from_top
from ..structure.graph import NONE, Graph
from ..text import msg
from .dissipation import Dissipation, dissipation_of


@dataclass(frozen=True, eq=False)
class Families:
    """Arrays are `[type - 1, im - 1]`. The global mechanism is type 2 at the first storey."""

    swaying: Array  # [type, im, storey]: 1 where the storey's columns rotate, and its braces work
    turning: Array  # [type, im, storey]: 1 where the floor's joints turn, and its beams work
    base_hinges: Array  # 1 where the fixed bases hinge
    own_hinges: Array  # how many times the sum of storey im's column moments works, above the base
    fixed_share: float  # of the first storey's column moments, in lines with a fixed base
    force_work: Array  # work of the forces for a unit rotation, kNm
    gravity_work: Array  # sum of V h over the storeys that sway, kNm
    height: Array  # H0, of the storeys that sway
    partial_bases: bool = False  # the bases' moments do not follow their columns'

    @property
    def gamma(self) -> Array:
        return self.gravity_work / (self.height * self.force_work)

    @property
    def is_mixed(self) -> Array:
        """For each storey, whether only some of its columns hinge, so that their shares of the sum matter."""
        mixed = self.own_hinges[0] % 1 > 0
        mixed[0] |= 0 < self.fixed_share < 1 or self.partial_bases
        return mixed

    def member_work(self, dissipation: Dissipation) -> Array:
        """`[direction, type, im]`: of the beams and braces."""
        graph = dissipation.layout.graph
        beams, braces = (
            graph.by_storey("beam", dissipation.of_beams).T,
            graph.by_storey("brace", dissipation.of_braces).T,
        )
        return np.moveaxis(self.turning @ beams + self.swaying @ braces, -1, 0)

    def alpha0(self, member_work: Array, base_sum: float, column_sums: Array) -> Array:
        """From one direction's `member_work`, the fixed bases' plastic moments and each storey's column moments."""
        return (member_work + self.base_hinges * base_sum + self.own_hinges * column_sums) / self.force_work


def _shares(graph: Graph, moments: Array, hinging: Array) -> Array:
    """For each storey, the share of its column moments that is in the columns that hinge."""
    weights = np.maximum(moments, 1e-9)
    share = graph.by_storey("column", weights * hinging) / graph.by_storey("column", weights)
    return np.where(graph.by_storey("column", ~hinging) > 0, share.round(9), 1.0)


def families(layout: Layout, forces: Array, moments: Array) -> Families:
    """The columns' `moments` matter only as shares, where some of a storey's columns hinge and others do not."""
    count, graph = layout.storeys, layout.graph
    im, storey = np.ogrid[:count, :count]
    swaying = np.array([storey <= im, storey >= im, storey == im], dtype=float)
    turning = np.array([storey < im, storey >= im, np.zeros((count, count))], dtype=float)
    feet, heads = np.arange(count) > 0, _shares(graph, moments, graph.moment_heads | (graph.above != NONE))
    fixed_share = float(_shares(graph, moments, graph.ends["column"].fixed[0])[0])
    base = np.array([np.ones(count), ~feet, ~feet]) * graph.fixed_bases.any()
    lever = swaying * layout.heights
    return Families(
        swaying, turning, base, np.array([heads, feet, heads + feet]), fixed_share,
        lever @ from_top(forces), lever @ layout.p_delta_loads, lever.sum(-1), graph.has_partial_bases,
    )  # fmt: skip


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
        return (
            msg("global") if self.is_global else msg("type {kind}, storey {storey}", kind=self.kind, storey=self.storey)
        )


def base_moments(layout: Layout, of_columns: Array) -> Array:
    """What the bases resist, given what their columns do: no more than the joint, and nothing at a pin."""
    graph = layout.graph
    return np.minimum(of_columns, graph.ends["column"].moment[0, graph.bases]) * graph.fixed_bases


def column_moments(frame: Frame) -> tuple[Array, Array]:
    """Plastic moments at the collapse axial force: of each column, and of each fixed base with its dog-bone."""
    moments = members_of(frame, "column").hinge_moment(dissipation_of(frame).column_axial)
    return moments, base_moments(frame.layout, moments[frame.layout.graph.bases] * (frame.dog_bones or 1.0))


def curves(
    frame: Frame, forces: Array, moments: tuple[Array, Array] | None = None, direction: int = 1
) -> tuple[Curve, ...]:
    """Every family's curve, the global one first. `moments` stands in for `column_moments(frame)`."""
    columns, bases = moments or column_moments(frame)
    table = families(frame.layout, forces, columns)
    work = table.member_work(dissipation_of(frame))[int(direction < 0)]
    alpha0 = table.alpha0(work, bases.sum(), frame.layout.graph.by_storey("column", columns))
    places = [(1, 0), *(place for place in np.ndindex(alpha0.shape) if table.own_hinges[place])]
    gamma = table.gamma
    return tuple(
        Curve(p[0] + 1, p[1] + 1, float(alpha0[p]), float(gamma[p]), float(table.height[p]), not table.own_hinges[p])
        for p in places
    )
