"""Where a frame can yield, and the yield condition at each place as a set of planes in stress space.

A plane touches two stresses:  weight_a * s[a] + weight_b * s[b] + gravity <= resistance.
Plastic flow is normal to it, and its multiplier is the hinge's rotation (or the brace's change of length).
"""

from __future__ import annotations

from dataclasses import dataclass
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np

from ..codes.en1993 import E
from ..model.formula import Array
from ..model.frame import Frame, Layout, Member
from .brace_law import BraceLaw, brace_law
from .members import members_of
from .topology import topology_of

SPAN_TOLERANCE = 2e-4  # between two stations of a span, the moment can pass Mpl by this share at the most


class Site(NamedTuple):
    """`end` is left, left span, right span or right on a beam; foot or head; or the rising or falling diagonal."""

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
        words = {"left": "left end", "right": "right end", "rising": "rising diagonal", "falling": "falling diagonal"}
        return f"{self.member}, {'base' if self.is_base else words.get(self.end, self.end)}"


@lru_cache(maxsize=4)
def sites_of(layout: Layout) -> tuple[Site, ...]:
    """All left ends, left spans, right spans and right ends; all feet and heads; all rising and falling diagonals."""
    beams = () if layout.braced else layout.members("beam")
    return (
        *(Site(member, end) for end in ("left", "left span", "right span", "right") for member in beams),
        *(Site(member, end) for end in ("foot", "head") for member in layout.members("column")),
        *(Site(member, end) for end in ("rising", "falling") for member in layout.members("brace")),
    )


@dataclass(frozen=True, eq=False)
class YieldPlanes:
    a: Array
    b: Array
    weight_a: Array
    weight_b: Array
    gravity: Array  # the simply supported moment at a span station
    resistance: Array
    site: Array  # index into `sites`
    sign: Array  # of the moment, or 1 for tension
    position: Array  # along the member, 0 to 1
    sites: tuple[Site, ...]
    hardening: Array  # kinematic modulus for each stress: planes act on stress - hardening * plastic deformation
    law: BraceLaw | None

    def __len__(self) -> int:
        return len(self.a)

    def values(self, stresses: Array) -> Array:
        return self.weight_a * stresses[self.a] + self.weight_b * stresses[self.b]

    def flow(self, planes: Array, multipliers: Array) -> Array:
        """The plastic deformations that go with multipliers on some planes."""
        size = len(self.hardening)
        first = np.bincount(self.a[planes], self.weight_a[planes] * multipliers, size)
        return first + np.bincount(self.b[planes], self.weight_b[planes] * multipliers, size)


def span_hinge_range(moment: Array, load: Array, length: Array) -> tuple[Array, Array]:
    """Between which abscissae a span hinge can lie, given that neither end hogs more than the plastic moment."""
    reach = 2 * np.sqrt(moment / np.maximum(load, 1e-12))
    return np.clip(length - reach, 0, length / 2), np.clip(reach, length / 2, length)


def _block(*columns: Any) -> list[Array]:
    return [np.ravel(column) for column in np.broadcast_arrays(*columns)]


def _beam_planes(frame: Frame, spans: bool) -> list[list[Array]]:
    t, beams = topology_of(frame.layout), members_of(frame, "beam")
    count, moment, load, length = len(beams), beams.plastic_moment, frame.layout.seismic_load.ravel(), beams.length
    each = np.arange(count)
    blocks = [
        _block(t.beam_left, t.beam_right, sign * (1 - at), sign * at, 0.0, moment, each + 3 * at * count, sign, at)
        for at in (0, 1)
        for sign in (1, -1)
    ]
    if spans:
        first, last = span_hinge_range(moment, load, length)
        gaps = np.maximum(np.ceil((last - first) * np.sqrt(load / (8 * SPAN_TOLERANCE * moment))).astype(int), 1)
        beam = np.repeat(each, gaps + 1)
        station = np.arange(len(beam)) - np.repeat(np.cumsum(gaps + 1) - gaps - 1, gaps + 1)
        at = (first[beam] + (last - first)[beam] * station / gaps[beam]) / length[beam]
        inside = (at > 1e-9) & (at < 1 - 1e-9)
        beam, at = beam[inside], at[inside]
        sag = load[beam] * length[beam] ** 2 * at * (1 - at) / 2
        site = beam + count * np.where(at <= 0.5, 1, 2)
        blocks.append(_block(t.beam_left[beam], t.beam_right[beam], 1 - at, at, sag, moment[beam], site, 1, at))
    return blocks


def _column_planes(frame: Frame, first_site: int, elastic_columns: bool) -> list[list[Array]]:
    layout = frame.layout
    t, columns = topology_of(layout), members_of(frame, "column")
    count, blocks = len(columns), []
    for at, stresses in enumerate((t.column_foot, t.column_head)):
        moment = columns.plastic_moment.copy()
        if at == 0 and frame.dog_bones:
            moment[: layout.lines] *= frame.dog_bones
        at_base = (np.arange(count) < layout.lines) & (at == 0)
        keep = np.nonzero(np.where(at_base, not layout.braced, not elastic_columns))[0]  # a pinned base has no hinge
        tip = moment / (1 - columns.web_share / 2)  # where the hexagon's sloping side would cross N = 0
        sides = [(np.zeros(count), moment)]
        if layout.settings.axial_interaction:
            sides += [(tip / columns.squash_load, tip), (-tip / columns.squash_load, tip)]
        site = first_site + at * count + keep
        blocks += [
            _block(stresses[keep], t.axial[keep], sign, slope[keep], 0.0, limit[keep], site, sign, at)
            for slope, limit in sides
            for sign in (1, -1)
        ]
    return blocks


def yield_planes(frame: Frame, *, elastic_columns: bool = False, spans: bool = True) -> YieldPlanes:
    """`elastic_columns` lifts every column limit but a moment frame's bases. `spans` adds the span stations."""
    layout = frame.layout
    t, sites = topology_of(layout), sites_of(layout)
    blocks = [] if layout.braced else _beam_planes(frame, spans)
    blocks += _column_planes(frame, 4 * len(t.beam_left), elastic_columns)

    hardening, ratio = np.zeros(t.size), layout.settings.hardening / (1 - layout.settings.hardening)
    columns = members_of(frame, "column")
    hardening[t.column_foot] = hardening[t.column_head] = ratio * 6 * E * columns.iy / columns.length
    law = None
    if layout.braced:
        law = brace_law(members_of(frame, "brace"))
        diagonals = np.vstack([t.rising, t.falling])
        site = len(sites) - diagonals.size + np.arange(diagonals.size).reshape(2, -1)
        for way, force in ((1, law.yield_force), (-1, law.buckling_force)):
            blocks.append(_block(diagonals, diagonals, way, 0.0, 0.0, force, site, way, 0.5))
    else:
        beams = members_of(frame, "beam")
        hardening[t.beam_left] = hardening[t.beam_right] = ratio * 6 * E * beams.iy / beams.length

    a, b, weight_a, weight_b, gravity, resistance, site, sign, position = map(np.concatenate, zip(*blocks, strict=True))
    return YieldPlanes(
        a, b, weight_a * 1.0, weight_b, gravity, resistance, site, sign, position * 1.0, sites, hardening, law
    )
