"""Where a frame can yield, and the yield condition at each place as a set of planes in stress space.

A plane touches two stresses:  weight_a * s[a] + weight_b * s[b] + gravity <= resistance.
Plastic flow is normal to it, and its multiplier is the hinge's rotation (or the brace's change of length).
"""

from __future__ import annotations

from dataclasses import dataclass
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np

from ..model.formula import Array
from ..model.frame import Frame, Layout, Member
from ..structure.graph import Graph
from ..text import msg
from .beams import BeamModel, beam_model
from .brace_law import BraceLaw, brace_law
from .members import Side, members_of
from .topology import topology_of

SPAN_TOLERANCE = 2e-4  # between two stations of a span, the moment can pass Mpl by this share at the most
SPANS = ("left span", "right span")  # verbatim
_BASE = msg("base")
_PARTS = {
    "left": msg("left end"),
    SPANS[0]: msg("left span"),
    "midspan": msg("midspan"),
    SPANS[1]: msg("right span"),
    "right": msg("right end"),
    "foot": msg("foot"),
    "head": msg("head"),
    "rising": msg("rising diagonal"),
    "falling": msg("falling diagonal"),
    "fibre": msg("fibre"),
    "buckling": msg("buckling"),
    "shear": msg("shear"),
    "panel": msg("panel"),
    "strut": msg("strut"),
}


class Site(NamedTuple):
    """`end` is left, left span, midspan, right span or right on a beam; foot or head; or the rising or falling
    diagonal. A reduced beam section is its beam's left or right end. A part that does not yield has its failure.
    """

    member: Member
    end: str

    @property
    def is_base(self) -> bool:
        return self.member.storey == 0 and self.end == "foot"

    @property
    def in_upper_column(self) -> bool:
        """A column hinge above the base: what a global mechanism may not have."""
        return self.member.kind == "column" and not self.is_base

    def __str__(self) -> str:
        return f"{self.member}, {self.part}"

    @property
    def part(self) -> str:
        return str(_BASE if self.is_base else _PARTS[self.end])


def sites_of(layout: Layout) -> tuple[Site, ...]:
    """All left ends, left spans, right spans and right ends; all feet and heads; the midspans where diagonals meet;
    all rising and falling diagonals. Pins and absent diagonals are listed too, but no plane belongs to them.
    """
    return _sites(layout.graph)


@lru_cache(maxsize=4)
def _sites(graph: Graph) -> tuple[Site, ...]:
    beams = graph.members["beam"]
    return (
        *(Site(member, end) for end in ("left", *SPANS, "right") for member in beams),
        *(Site(member, end) for end in ("foot", "head") for member in graph.members["column"]),
        *(Site(member, "midspan") for member, apex in zip(beams, graph.apex_beams, strict=True) if apex),
        *(Site(member, end) for end in ("rising", "falling") for member in graph.members["brace"]),
    )


@dataclass(frozen=True, eq=False)
class YieldPlanes:
    a: Array
    b: Array
    weight_a: Array
    weight_b: Array
    gravity: Array  # what the beam's load adds there, with the plane's sign
    resistance: Array
    site: Array  # index into `sites`
    sign: Array  # of the moment, or 1 for tension
    position: Array  # along the member, 0 to 1
    sites: tuple[Site, ...]
    hardening: Array  # kinematic modulus for each stress: planes act on stress - hardening * plastic deformation
    law: BraceLaw | None
    buckling: Array  # the planes on which diagonals buckle
    buckling_brace: Array  # for each of them, its row of `law`
    segment: Array  # of a plane on a beam; else -1

    def __len__(self) -> int:
        return len(self.a)

    def values(self, stresses: Array) -> Array:
        return self.weight_a * stresses[self.a] + self.weight_b * stresses[self.b]

    def flow(self, planes: Array, multipliers: Array) -> Array:
        """The plastic deformations that go with multipliers on some planes."""
        size = len(self.hardening)
        first = np.bincount(self.a[planes], self.weight_a[planes] * multipliers, size)
        return first + np.bincount(self.b[planes], self.weight_b[planes] * multipliers, size)


def _block(*columns: Any) -> list[Array]:
    return [column if isinstance(column, np.ndarray) else np.full(len(columns[0]), column) for column in columns]


def end_sites(model: BeamModel) -> Array:
    """`[left or right, segment]`: the site of the hinge at each end of a segment."""
    t, s, count = model.topology, model.segments, len(model.beams)
    middle = 4 * count + 2 * len(t.axial) + np.searchsorted(t.apex_beams, s.beam)
    return np.where(model.at_column, [s.beam, 3 * count + s.beam], middle)


def span_sites(model: BeamModel, segment: Array, x: Array) -> tuple[Array, Array]:
    """The sites of span hinges at `x` along these segments, and their positions along their beams."""
    s = model.segments
    position = s.start[segment] + s.share[segment] * x / model.length[segment]
    return s.beam[segment] + len(model.beams) * np.where(position <= 0.5, 1, 2), position


def _beam_block(model: BeamModel, segment: Array, x: Array, sign: int, moment: Array, site: Array) -> list[Array]:
    s, live, length = model.segments, model.topology.live, model.length[segment]
    left, right, at = s.left[segment], s.right[segment], x / length
    sag = model.load[segment] * x * (length - x) / 2
    weights = sign * (1 - at) * live[left], sign * at * live[right]
    return _block(left, right, *weights, sign * sag, moment, site, sign, span_sites(model, segment, x)[1], segment)


def _beam_planes(model: BeamModel, spans: bool) -> list[list[Array]]:
    blocks = []
    hinging = (model.hinge_moment > 0) & (model.at_column | np.array([[False], [True]]))  # a midspan counts once
    for x, moment, site, has in zip(model.hinge_at, model.hinge_moment, end_sites(model), hinging, strict=True):
        blocks += [_beam_block(model, np.flatnonzero(has), x[has], sign, moment[has], site[has]) for sign in (1, -1)]
    if spans:
        first, last = model.span_range
        extent = np.maximum(last - first, 0)
        gaps = np.ceil(extent * np.sqrt(model.load / (8 * SPAN_TOLERANCE * model.moment))).astype(int)
        counts = (gaps + 1) * (first <= last)
        segment = np.repeat(np.arange(len(counts)), counts)
        station = np.arange(len(segment)) - np.repeat(np.cumsum(counts) - counts, counts)
        x = first[segment] + extent[segment] * station / np.maximum(gaps[segment], 1)
        inside = (x > 1e-9 * model.length[segment]) & (x < (1 - 1e-9) * model.length[segment])
        segment, x = segment[inside], x[inside]
        blocks.append(_beam_block(model, segment, x, 1, model.moment[segment], span_sites(model, segment, x)[0]))
    return blocks


def _column_planes(frame: Frame, elastic_columns: bool) -> list[list[Array]]:
    layout, graph = frame.layout, frame.layout.graph
    t, columns = topology_of(layout), members_of(frame, "column")
    count, blocks = len(columns), []
    sides = [Side(np.ones(count, dtype=bool), np.zeros(count), columns.plastic_moment)]
    if layout.settings.axial_interaction:
        sides += [side._replace(slope=way * side.slope) for side in columns.sides for way in (1, -1)]
    for at, stresses in enumerate((t.column_foot, t.column_head)):
        hinging, cut = np.full(count, not elastic_columns), np.ones(count)
        if at == 0:
            hinging[graph.bases], cut[graph.bases] = graph.fixed_bases, frame.dog_bones or 1.0
        for side in sides:
            keep = np.flatnonzero(hinging & side.has)
            slope, limit = (cut * side.slope)[keep], (cut * side.limit)[keep]
            site = 4 * len(t.beam_left) + at * count + keep
            blocks += [_block(stresses[keep], t.axial[keep], s, slope, 0.0, limit, site, s, at, -1) for s in (1, -1)]
    if (weak := np.flatnonzero(columns.weak_joints[0])).size:  # a base that is weaker than its column
        feet, limit, site = t.column_foot[weak], columns.ends.moment[0, weak], 4 * len(t.beam_left) + weak
        blocks += [_block(feet, t.axial[weak], s, 0.0, 0.0, limit, site, s, 0, -1) for s in (1, -1)]
    return blocks


def _brace_planes(layout: Layout, law: BraceLaw) -> list[list[Array]]:
    """Those of yielding, then those of buckling."""
    t, has = topology_of(layout), layout.graph.diagonals
    stresses, brace = np.array([t.rising, t.falling])[has], np.nonzero(has)[1]
    site = len(sites_of(layout)) - has.size + np.flatnonzero(has)
    return [
        _block(stresses, stresses, way, 0.0, 0.0, force[brace], site, way, 0.5, -1)
        for way, force in ((1, law.yield_force), (-1, law.buckling_force))
    ]


def _hardening(frame: Frame) -> Array:
    """So that a member in double curvature keeps `Hardening` times its elastic stiffness. Braces have none."""
    t, share = topology_of(frame.layout), frame.layout.settings.hardening
    beams, columns = (members_of(frame, kind) for kind in ("beam", "column"))
    stiffness = np.zeros(t.size)
    stiffness[t.column_foot] = stiffness[t.column_head] = 6 * columns.rigidity / columns.length
    stiffness[t.beam_left] = stiffness[t.beam_right] = 6 * beams.rigidity / beams.length
    stiffness[t.beam_middle] = stiffness[t.beam_left[t.apex_beams]]
    return share / (1 - share) * stiffness * t.live


def yield_planes(frame: Frame, *, elastic_columns: bool = False, spans: bool = True) -> YieldPlanes:
    """`elastic_columns` leaves out every column limit but the fixed bases'. `spans` adds the span stations."""
    layout, braces = frame.layout, members_of(frame, "brace")
    law = brace_law(braces) if len(braces) else None
    blocks = _beam_planes(beam_model(frame), spans) + _column_planes(frame, elastic_columns)
    blocks += _brace_planes(layout, law) if law else []
    a, b, weight_a, weight_b, gravity, resistance, site, sign, position, segment = map(
        np.concatenate, zip(*blocks, strict=True)
    )
    brace = np.nonzero(layout.graph.diagonals)[1]
    return YieldPlanes(
        a, b, weight_a * 1.0, weight_b * 1.0, gravity, resistance, site, sign, position * 1.0, sites_of(layout),
        _hardening(frame), law, np.arange(len(a) - len(brace), len(a)), brace, segment,
    )  # fmt: skip


def weak_joints(frame: Frame) -> dict[Site, float]:
    """Each joint and base that is weaker than its member, with its rotation capacity."""
    found = {}
    for members, names in (
        (members_of(frame, "beam"), ("left", "right")),
        (members_of(frame, "column"), ("foot", "head")),
    ):
        for end, number in np.argwhere(members.weak_joints).tolist():
            found[Site(members.places[number], names[end])] = float(members.ends.rotation_capacity[end, number])
    return found
