"""The links of eccentric braces.

A horizontal link is the middle of its beam, and the diagonals meet its two ends. A vertical link hangs from the middle
of the beam, and the diagonals meet at its foot, which passes them no vertical force.

Either kind has a rotation as its own freedom, and parts the beam's midspan moment into M1 on its left and M2 on its
right. So its shear is (M1 - M2) / e. It yields at Vl in shear, or at Ml in bending, whichever comes first. Its plastic
rotation is the mean of that at its two ends. It does not harden: capacity design allows for that.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import cached_property, lru_cache
from typing import Any

import numpy as np

from ..codes import en1993_1_1, en1998_1
from ..model.formula import Array, Calculation
from ..model.frame import Frame, Kind, Layout
from ..structure.graph import Graph, Link
from .element import Element, Planes, Tangent, Yielding
from .freedoms import Entries, Freedoms
from .plating import confidence_of
from .sites import LINK, Site
from .topology import Topology

_LEAST_LENGTH = 1e-3  # m


class LinkSet:
    """Some links, each in the place of one of a layout's `braces`. A place may come more than once."""

    def __init__(self, layout: Layout, links: Sequence[Link], braces: Array) -> None:
        graph, settings = layout.graph, layout.settings
        self.layout, self.links, self.braces, self.beams = layout, links, braces, graph.brace_beams[1][braces]
        self.span, self.height = graph.lengths["beam"][self.beams], layout.heights[graph.storey["brace"][braces]]
        self.length = np.array([link.length for link in links])
        self.vertical = np.array([link.vertical for link in links], dtype=bool)
        sizes = [(s.h, s.b, s.tw, s.tf, s.area, s.iy) for s in (link.section for link in links)]
        self.h, self.b, self.tw, self.tf, self.area, self.inertia = np.reshape(sizes, (-1, 6)).T
        self.fy = np.array([link.steel.yield_strength(link.section.tf) for link in links])
        self.confidence = np.array([confidence_of(link.steel, settings.confidence_factor) for link in links])
        strength = en1993_1_1.design_strength(f_y=self.fy, gamma_M0=layout.gamma_m0, CF=self.confidence)
        given: dict[str, Any] = {"f_d": strength, "h": self.h, "b": self.b, "t_w": self.tw, "t_f": self.tf}
        given |= {"M_l": en1998_1.link_moment(**given), "V_l": en1998_1.link_shear(**given)}
        self.symbols = given | {"A": self.area, "e_l": self.length, "n_l": 2.0 - self.vertical}
        self.symbols["rho_l"] = ratio = en1998_1.link_length_ratio(**self.symbols)
        self.moment, self.shear, self.ratio = given["M_l"].value, given["V_l"].value, ratio.value

    def __len__(self) -> int:
        return len(self.links)

    @property
    def is_short(self) -> Array:
        return self.ratio <= en1998_1.SHORT_LINK

    @cached_property
    def section_class(self) -> Array:
        """In bending."""
        flanges = (
            en1993_1_1.compressed_face_class(link.section, fy) for link, fy in zip(self.links, self.fy, strict=True)
        )
        flat = self.h - 2 * self.tf - 2 * np.array([link.section.r for link in self.links])
        web = en1993_1_1.web_class(flat, self.tw, self.area, self.inertia, self.fy, 0.0, 1.0, 1)
        return np.maximum(list(flanges), web)

    def clear_ratio(self, beam_depth: Array) -> Calculation:
        return en1998_1.link_length_ratio(**self.symbols | {"e_l": self.clear_length(beam_depth)})

    def rotation_capacity(self, beam_depth: Array) -> Calculation:
        return en1998_1.link_rotation_capacity(rho_l=self.clear_ratio(beam_depth))

    @property
    def arm(self) -> Array:
        """Its greatest moment, for a unit shear."""
        return self.length / self.symbols["n_l"]

    @property
    def strength(self) -> Array:
        """The shear at which it yields."""
        return np.minimum(self.shear, self.moment / self.arm)

    def clear_length(self, beam_depth: Array) -> Array:
        """That which can deform. A vertical link's length counts from the axis of its beam."""
        return np.maximum(self.length - self.vertical * beam_depth / 2, _LEAST_LENGTH)

    def built_strength(self, beam_depth: Array) -> Array:
        """The most shear at which it may yield. A vertical link hinges at its beam's flange, and not at the axis."""
        return np.minimum(self.shear, self.moment * self.symbols["n_l"] / self.clear_length(beam_depth))

    def gain(self, beam_depths: Array) -> Array:
        """Each link's strength as built, over that on the centre lines. The depths are those of all the beams."""
        return self.built_strength(beam_depths[self.beams]) / self.strength

    @property
    def lever(self) -> Array:
        """Its work in the global mechanism is its shear times this: the span, or the storey's height."""
        return np.where(self.vertical, self.height, self.span)

    @property
    def diagonal_share(self) -> Array:
        """The force in each diagonal, for a unit shear in the link."""
        run, rise = (self.span - self.length * ~self.vertical) / 2, self.height - self.length * self.vertical
        return self.lever / self.height * np.hypot(run, rise) / (2 * run)

    def flexibility(self) -> Array:
        """`[M1 or M2, M1 or M2, link]`."""
        layout, e = self.layout, self.length
        bending = e / (6 * layout.elastic_modulus * self.inertia)
        shear = layout.settings.shear_deformation / (layout.shear_modulus * self.h * self.tw * e)
        same, other = 2 * bending + shear, np.where(self.vertical, -2 * bending, bending) - shear
        return np.array([[same, other], [other, same]])

    def sway_flexibility(self, beam_rigidity: Array) -> Array:
        """The storey's drift for a unit shear on its bay, from the link and from a beam with pinned ends."""
        (same, other), _ = self.flexibility()
        own = np.where(self.vertical, same, (same - other) / 2)
        beam = (self.span - self.length * ~self.vertical) / (12 * beam_rigidity)
        return (self.height / self.lever * self.length) ** 2 * (own + beam)


@lru_cache(maxsize=4)
def _links(layout: Layout) -> LinkSet:
    return LinkSet(layout, layout.graph.links, np.flatnonzero(layout.graph.linked))


def links_of(layout: Layout) -> LinkSet:
    return _links(layout.bare)


def link_shears(t: Topology, stresses: Array) -> Array:
    """Positive for sway to the right. Leading axes are load cases."""
    if not (links := t.graph.links):
        return stresses[..., :0]
    lengths = np.array([-link.length if link.vertical else link.length for link in links])
    return (stresses[..., t.link_left] - stresses[..., t.link_right]) / lengths


def link_moments(t: Topology, stresses: Array) -> Array:
    """The largest magnitude along each link."""
    left, right = stresses[..., t.link_left], stresses[..., t.link_right]
    vertical = np.array([link.vertical for link in t.graph.links], dtype=bool)
    return np.where(vertical, np.abs(left - right), np.maximum(np.abs(left), np.abs(right)))


class Links(Element):
    """The beams hold their stresses, and their flexibility. Here they turn, move their diagonals, and yield."""

    def stresses(self, graph: Graph) -> dict[str, Array]:
        return {}

    def compatibility(self, t: Topology, freedoms: Freedoms) -> Iterator[Entries]:
        graph, turn = t.graph, freedoms.link_turns
        if not graph.links:
            return
        (across, down), braces, beams = graph.link_arms[:, graph.linked], graph.linked, graph.link_beams
        chord = across / (graph.lengths["beam"][beams] / 2 - across)
        moments = t.beam_left[beams], t.link_left, t.link_right, t.beam_right[beams]
        for rows, weights in zip(moments, (-chord, 1 + chord, -1 - chord, chord), strict=True):
            yield Entries(rows, turn, weights)
        sine, cosine = t.brace_sine[braces], t.brace_cosine[braces]
        for rows, sign in ((t.rising[braces], 1), (t.falling[braces], -1)):
            yield Entries(rows, turn, sign * (down * cosine - across * sine))
            yield Entries(rows, freedoms.link_slips, sine)

    def couplings(self, t: Topology) -> tuple[Array, Array]:
        return t.link_left[:0], t.link_left[:0]

    def stiffness(self, frame: Frame, tangent: Tangent) -> Array:
        return np.zeros(0)

    def sites(self, graph: Graph) -> Iterator[Site]:
        return (Site(graph.members["beam"][beam], LINK) for beam in graph.link_beams.tolist())

    def yield_planes(self, t: Topology, frame: Frame, yielding: Yielding) -> Iterator[Planes]:
        """A vertical link's shear and moment are one limit. The weights make each multiplier a rotation of the link."""
        if not t.graph.links:
            return
        links, left, right = links_of(frame.layout), t.link_left, t.link_right
        sense, flat = np.where(links.vertical, -1.0, 1.0), np.flatnonzero(~links.vertical)
        in_shear = links.length * np.where(links.vertical, links.strength, links.shear)
        for sign in (1, -1):
            yield Planes(left, right, sign * sense, -sign * sense, in_shear, np.arange(len(links)), sign, 0.5)
            for ends, weight in ((left[flat], 2.0 * sign), (right[flat], -2.0 * sign)):
                yield Planes(ends, ends, weight, 0.0, 2 * links.moment[flat], flat, sign, 0.5)

    def mirrored(self, t: Topology, images: dict[Kind, Array]) -> tuple[()]:
        return ()


LINKS = Links()
