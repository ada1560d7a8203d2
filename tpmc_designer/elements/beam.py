"""The mechanics of beams: where their hinges lie, and how pins, flange cuts and a midspan node change their stiffness.

A beam is one segment, or two where diagonals meet at its midspan. With moments Ml and Mr at its nodes, a segment of
length L under the load q has

    M(x) = Ml (1 - x/L) + Mr x/L + q x (L - x) / 2.

It can hinge near each node, and in the span wherever M(x) peaks. A pin is an end hinge with no strength. A
semi-rigid joint is a spring at the node, and a partial-strength one an end hinge with its own resistance. A reduced
beam section (RBS) is an end hinge at e = hc/2 + 0.6 bf + 0.375 hb from the column's centre line: the middle of a
circular cut that starts 0.6 bf from the column's face and is 0.75 hb long. A haunch moves the end hinge to its
toe, at e = hc/2 + 0.85 hb; the stiffness that it adds is left out.
"""

from __future__ import annotations

from collections.abc import Iterator
from functools import cached_property, lru_cache

import numpy as np

from ..errors import GravityError, Problem
from ..model.formula import Array
from ..model.frame import Frame, Kind
from ..sections.shapes import CUT_LENGTH, CUT_START, HAUNCH_LENGTH
from ..structure.graph import Graph
from ..text import msg
from .element import Element, Planes, Tangent, Yielding
from .freedoms import Entries, Freedoms
from .link import links_of
from .members import Members, members_of
from .sites import SPANS, Site
from .topology import Topology, topology_of

SPAN_TOLERANCE = 2e-4  # between two stations of a span, the moment can pass Mpl by this share at the most
_FARTHEST_CUT = 0.4  # of the span: in a very short beam the two cuts still leave a length between them
_GAUSS = np.polynomial.legendre.leggauss(4)


def span_moment(left: Array, right: Array, load: Array, length: Array) -> Array:
    """The largest sagging moment along a uniformly loaded segment with these end moments."""
    x = np.clip(length / 2 + (right - left) / np.maximum(load * length, 1e-12), 0, length)
    return left + (right - left) * x / length + load * x * (length - x) / 2


@lru_cache(maxsize=4)
def _coupled(graph: Graph) -> Array:
    """`[beam, moment, moment]`: whether the beam has both. Only a frame with links has a fourth."""
    live = np.array([*graph.ends["beam"].fixed, graph.apex_beams, graph.linked_beams][: 3 + bool(graph.links)]).T
    return live[:, :, None] & live[:, None, :]


class BeamModel:
    """All the beams of a layout, between columns of the given depths (in the frame's plane).

    `offsets` is `[left or right, beam]`. The other arrays follow `Topology.segments`.
    """

    def __init__(self, beams: Members, column_depths: Array) -> None:
        self.beams, self.layout, self.topology = beams, beams.layout, topology_of(beams.layout)
        self.segments = s = self.topology.segments
        faces = column_depths[self.layout.graph.beam_columns] / 2
        offsets = beams.ends.cut * (faces + CUT_START * beams.b + CUT_LENGTH / 2 * beams.h)
        if self.layout.designs_connections:
            offsets += beams.haunched * (faces + HAUNCH_LENGTH * beams.h)
        self.offsets: Array = np.minimum(offsets, _FARTHEST_CUT * beams.length)
        self.length, self.load = beams.length[s.beam] * s.share, self.layout.loads.seismic.beams[s.beam]
        self.moment = beams.plastic_moment[s.beam]
        self.at_column = s.at_column
        inset = self.offsets[:, s.beam] * self.at_column
        self.hinge_at = np.array([inset[0], self.length - inset[1]])  # from the segment's left node, m
        self.hinge_moment = np.where(self.at_column, beams.end_moments[:, s.beam], self.moment)

    def free_moment(self, x: Array) -> Array:
        """The simply supported moment of each segment at `x`, in the seismic situation."""
        return self.load * x * (self.length - x) / 2

    @cached_property
    def span_range(self) -> tuple[Array, Array]:
        """Between which abscissae a span hinge can lie, with both end hinges within their strength.

        Where the first is beyond the last, the segment can have none.
        """
        load = np.maximum(self.load, 1e-12)
        farthest, nearest = (np.sqrt(2 * (self.moment + sign * self.hinge_moment) / load) for sign in (1, -1))
        left, right = self.hinge_at
        return np.maximum(right - farthest[1], left + nearest[0]), np.minimum(left + farthest[0], right - nearest[1])

    @cached_property
    def cut_flexibility(self) -> Array:
        """For each beam: the rotation that one flange cut adds for a unit moment, rad/kNm."""
        b, (points, weights) = self.beams, _GAUSS
        if not b.cut.any():
            return np.zeros(len(b))
        lost = b.cut * self.layout.settings.flange_cut * b.b * (b.tf * (b.h - b.tf) ** 2 / 2 + b.tf**3 / 6) / b.iy
        return CUT_LENGTH * b.h / b.rigidity * (weights / 2 @ (1 / (1 - np.outer(1 - points**2, lost)) - 1))

    @cached_property
    def _elastic(self) -> tuple[Array, Array]:
        """For each segment: its 2 by 2 flexibility, and its end rotations under a unit load."""
        s, beams = self.segments, self.beams
        same, other = (values[s.beam] for values in beams.flexibility(s.share[: len(beams)]))
        flexibility = np.array([[same, other], [other, same]])
        sag = np.tile(self.length**3 / (24 * beams.rigidity[s.beam]), (2, 1))
        springs = (self.cut_flexibility * beams.ends.cut + beams.ends.flexibility)[:, s.beam] * self.at_column
        for x, spring in zip(self.hinge_at, springs, strict=True) if springs.any() else ():
            arms = np.array([1 - x / self.length, x / self.length])
            flexibility += spring * arms[:, None] * arms
            sag += spring * arms * x * (self.length - x) / 2
        return flexibility, sag

    @cached_property
    def stiffness(self) -> Array:
        """The live entries of each beam's block: between its left, right and midspan moments, and that past a link."""
        count, halved, each = len(self.beams), self.topology.apex_beams, self._elastic[0].transpose(2, 0, 1)
        graph, both = self.layout.graph, _coupled(self.layout.graph)
        flexibility = np.zeros(both.shape)
        flexibility[:, :2, :2] = each[:count]
        if len(halved):
            second = np.column_stack([2 + graph.linked_beams[halved], np.ones_like(halved)])
            flexibility[halved] = 0.0
            flexibility[halved[:, None, None], [[0], [2]], [0, 2]] = each[halved]
            flexibility[halved[:, None, None], second[:, :, None], second[:, None]] += each[count:]
        if graph.links:
            flexibility[graph.link_beams, 2:, 2:] += links_of(self.layout).flexibility().transpose(2, 0, 1)
        return np.linalg.inv(np.where(both, flexibility, np.eye(both.shape[1])))[both]

    def load_deformations(self, beam_loads: Array) -> Array:
        """The deformations that loads give simply supported segments: `[..., stress]`."""
        s, (left, right) = self.segments, self._elastic[1]
        load = beam_loads[..., s.beam]
        deformations = np.zeros((*load.shape[:-1], self.topology.size))
        deformations[..., s.left] = load * left
        deformations[..., s.right] += load * right
        return deformations

    def moments_at(self, stresses: Array, beam_loads: Array, x: Array) -> Array:
        """Each beam's moment at `x`, in m from its left end. Leading axes are load cases."""
        t, length = self.topology, self.beams.length
        left, right = stresses[..., t.beam_left], stresses[..., t.beam_right]
        plain = left + (right - left) * x / length + beam_loads * x * (length - x) / 2
        if not len(t.apex_beams):
            return plain
        (before, after), half = self.propping_shears(stresses, beam_loads), self.length[: len(length)]
        within = np.clip((x - half) / np.maximum(self.layout.graph.link_gaps, 1e-9), 0.0, 1.0)
        return plain + before * np.minimum(x, half) * (1 - within) - after * np.minimum(length - x, half) * within

    def propping_shears(self, stresses: Array, beam_loads: Array) -> tuple[Array, Array]:
        """What diagonals add to the shear in each beam's left half, and in its right. Leading axes are load cases."""
        t, length = self.topology, self.beams.length
        before, after = np.zeros((2, *np.broadcast(stresses[..., :1], beam_loads, length).shape))
        if len(halved := t.apex_beams):
            half, left, right = self.length[: len(length)], stresses[..., t.beam_left], stresses[..., t.beam_right]
            tilt, sag = (right - left) * half / length, beam_loads * half * (length - half) / 2
            before[..., halved] = (stresses[..., t.beam_middle] - (left + tilt + sag)[..., halved]) / half[halved]
            after[..., halved] = ((right - tilt + sag)[..., halved] - stresses[..., t.past_middle]) / half[halved]
        return before, after

    def largest_sagging(self, stresses: Array, beam_loads: Array) -> Array:
        """Along each beam. Leading axes are load cases."""
        s, count, halved = self.segments, len(self.beams), self.topology.apex_beams
        load = beam_loads[..., s.beam]
        peaks = span_moment(stresses[..., s.left], stresses[..., s.right], load, self.length)
        peaks[..., halved] = np.maximum(peaks[..., halved], peaks[..., count:])
        return peaks[..., :count]

    @property
    def end_sites(self) -> Array:
        """`[left or right, segment]`: the hinge site at each end of a segment. Beside a link it is the span's."""
        s, count = self.segments, len(self.beams)
        middle = 4 * count + np.searchsorted(self.topology.apex_beams, s.beam)
        inner = np.where(self.layout.graph.linked_beams[s.beam], s.beam + count * np.array([[2], [1]]), middle)
        return np.where(self.at_column, [s.beam, 3 * count + s.beam], inner)

    def span_sites(self, segment: Array, x: Array) -> tuple[Array, Array]:
        """The sites of span hinges at `x` along these segments, and their positions along their beams."""
        s = self.segments
        position = s.start[segment] + s.share[segment] * x / self.length[segment]
        return s.beam[segment] + len(self.beams) * np.where(position <= 0.5, 1, 2), position

    def planes(self, segment: Array, x: Array, sign: int, moment: Array, site: Array) -> Planes:
        s, live, length = self.segments, self.topology.live, self.length[segment]
        left, right, at = s.left[segment], s.right[segment], x / length
        sag = self.load[segment] * x * (length - x) / 2
        weights = sign * (1 - at) * live[left], sign * at * live[right]
        return Planes(left, right, *weights, moment, site, sign, self.span_sites(segment, x)[1], sign * sag, segment)

    def stations(self) -> tuple[Array, Array]:
        """The segments and abscissae at which a pushover looks for a span hinge."""
        first, last = self.span_range
        extent = np.maximum(last - first, 0)
        gaps = np.ceil(extent * np.sqrt(self.load / (8 * SPAN_TOLERANCE * self.moment))).astype(int)
        counts = (gaps + 1) * (first <= last)
        segment = np.repeat(np.arange(len(counts)), counts)
        station = np.arange(len(segment)) - np.repeat(np.cumsum(counts) - counts, counts)
        x = first[segment] + extent[segment] * station / np.maximum(gaps[segment], 1)
        inside = (x > 1e-9 * self.length[segment]) & (x < (1 - 1e-9) * self.length[segment])
        return segment[inside], x[inside]

    def refuse_overload(self) -> None:
        """A beam that is a mechanism under its own load, even where V braces prop it, leaves nothing to analyse."""
        beams, loads = self.beams, self.layout.loads.seismic.beams
        each = 2 * (np.sqrt(self.moment + self.hinge_moment).sum(axis=0) / np.diff(self.hinge_at, axis=0)[0]) ** 2
        most = np.full(len(beams), np.inf)
        np.minimum.at(most, self.segments.beam, each)
        problems = [
            Problem(
                msg(
                    "The frame cannot carry its gravity load: the {beam} ({section}) collapses under {most:.1f} "
                    "kN/m, and Gk + Psi2 Qk is {load:.1f} kN/m.",
                    beam=beams.places[i],
                    section=beams.sections[i],
                    most=most[i],
                    load=loads[i],
                ),
                msg("Choose a larger section, or check the load."),
                **beams.places[i].cell,
            )
            for i in np.flatnonzero(loads >= most).tolist()
        ]
        if problems:
            raise GravityError(problems)


@lru_cache(maxsize=8)
def beam_model(frame: Frame) -> BeamModel:
    return BeamModel(members_of(frame, "beam"), members_of(frame, "column").depth)


class Beams(Element):
    """Moments are positive when sagging. A beam where diagonals meet has one at its midspan; with a link, two."""

    def stresses(self, graph: Graph) -> dict[str, Array]:
        left, right = graph.ends["beam"].fixed
        inner = {"beam_middle": graph.apex_beams[graph.apex_beams], "beam_link": graph.linked[graph.linked]}
        return {"beam_left": left, "beam_right": right, **inner}

    def compatibility(self, t: Topology, freedoms: Freedoms) -> Iterator[Entries]:
        s, (left, right), (near, far) = t.segments, t.graph.beam_nodes, t.segment_points
        chord = 1 / (t.graph.lengths["beam"][s.beam] * s.share)
        yield from freedoms.rotation(t.beam_left, left, -1)
        yield from freedoms.rotation(t.beam_right, right, 1)
        yield from freedoms.rise(s.left, near, far, chord)
        yield from freedoms.rise(s.right, near, far, -chord)

    def couplings(self, t: Topology) -> tuple[Array, Array]:
        moments = np.array([t.beam_left, *[t.beam_right] * 3]).T
        moments[t.apex_beams, 2], moments[t.graph.link_beams, 3] = t.beam_middle, t.link_right
        beam, row, column = np.nonzero(_coupled(t.graph))
        return moments[beam, row], moments[beam, column]

    def stiffness(self, frame: Frame, tangent: Tangent) -> Array:
        return beam_model(frame).stiffness

    def sites(self, graph: Graph) -> Iterator[Site]:
        beams = graph.members["beam"]
        yield from (Site(member, end) for end in ("left", *SPANS, "right") for member in beams)
        yield from (Site(member, "midspan") for member, apex in zip(beams, graph.apex_beams, strict=True) if apex)

    def yield_planes(self, t: Topology, frame: Frame, yielding: Yielding) -> Iterator[Planes]:
        model = beam_model(frame)
        inner = t.graph.linked_beams[t.segments.beam] | np.array([[False], [True]])  # a plain midspan counts once
        hinging = (model.hinge_moment > 0) & (model.at_column | inner)
        for x, moment, site, has in zip(model.hinge_at, model.hinge_moment, model.end_sites, hinging, strict=True):
            yield from (model.planes(np.flatnonzero(has), x[has], sign, moment[has], site[has]) for sign in (1, -1))
        if yielding.spans:
            segment, x = model.stations()
            yield model.planes(segment, x, 1, model.moment[segment], model.span_sites(segment, x)[0])

    def mirrored(self, t: Topology, images: dict[Kind, Array]) -> Iterator[tuple[Array, Array, int]]:
        beams = images["beam"]
        yield t.beam_left, t.beam_right[beams], 1
        yield t.beam_right, t.beam_left[beams], 1
        yield t.beam_middle, t.past_middle[np.searchsorted(t.apex_beams, beams[t.apex_beams])], 1
        yield t.link_right, t.beam_middle[np.searchsorted(t.apex_beams, beams[t.graph.link_beams])], 1

    def hinge_stiffness(self, t: Topology, frame: Frame) -> list[tuple[Array, Array]]:
        beams = members_of(frame, "beam")
        each = 6 * beams.rigidity / beams.length
        middle = (each * ~t.graph.linked_beams)[t.apex_beams]  # a link turns too far for a beam's rate to hold
        return [(t.beam_left, each), (t.beam_right, each), (t.beam_middle, middle)]


BEAMS = Beams()
