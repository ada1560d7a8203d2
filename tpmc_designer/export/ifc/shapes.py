"""The solids of members, plates and bolts. Lengths are in m. Not for the catalogue: its words are the schema's."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from ...connections.geometry.parts import Bolt, Prism, X, Y, Z, between
from ...sections import Section
from ...sections.outline import Point, moments, rounded

Entity = Any

_PAIR_GAP = 0.010
_OF_AXIS = {X: ((1, 0, 0), (0, 1, 0)), Y: ((0, -1, 0), (1, 0, 0)), Z: ((0, 0, 1), (1, 0, 0))}  # its own z and x


def _numbers(values: Iterable[float]) -> list[float]:
    return [round(float(value), 7) + 0.0 for value in values]


def _open_outline(s: Section) -> list[Point]:
    """Of one angle or channel, with its back on the y axis and its centroid on the x axis."""
    corners = [(0.0, 0.0, 0.0), (s.b, 0.0, 0.0), (s.b, s.tf, s.r / 2), (s.tw, s.tf, s.r)]
    if s.is_angle:
        corners += [(s.tw, s.h, s.r / 2), (0.0, s.h, 0.0)]
    else:
        corners += [(s.tw, s.h - s.tf, s.r), (s.b, s.h - s.tf, s.r / 2), (s.b, s.h, 0.0), (0.0, s.h, 0.0)]
    outline = rounded(corners)
    level = moments(outline).y
    return [(x + _PAIR_GAP / 2, y - level) for x, y in outline]


class Shapes:
    def __init__(self, file: Any) -> None:
        self.new = file.create_entity
        self._directions: dict[tuple[float, ...], Entity] = {}
        self._profiles: dict[Section, list[Entity]] = {}

    def point(self, at: Iterable[float]) -> Entity:
        return self.new("IfcCartesianPoint", _numbers(at))

    def direction(self, towards: Iterable[float]) -> Entity:
        key = tuple(_numbers(towards))
        if key not in self._directions:
            self._directions[key] = self.new("IfcDirection", key)
        return self._directions[key]

    def axes(
        self, origin: Iterable[float] = (0, 0, 0), z: Iterable[float] = (0, 0, 1), x: Iterable[float] = (1, 0, 0)
    ) -> Entity:
        return self.new("IfcAxis2Placement3D", self.point(origin), self.direction(z), self.direction(x))

    def _at(self, centre: Point) -> Entity:
        return self.new("IfcAxis2Placement2D", self.point(centre))

    def _polyline(self, outline: Sequence[Point]) -> Entity:
        points = [self.point(each) for each in dict.fromkeys(tuple(_numbers(each)) for each in outline)]
        return self.new("IfcPolyline", [*points, points[0]])

    def _polygon(self, outline: Sequence[Point], name: str | None = None) -> Entity:
        return self.new("IfcArbitraryClosedProfileDef", "AREA", name, self._polyline(outline))

    def _of_section(self, s: Section) -> Iterator[Entity]:
        """A section with no known dimensions is a rectangle of its area."""
        common = "AREA", s.name, self._at((0.0, 0.0))
        if "dimensions" in s.unknown or s.shape == "flat" or s.is_core:
            yield self.new("IfcRectangleProfileDef", *common, s.area / s.h, s.h)
        elif s.shape == "I":
            yield self.new("IfcIShapeProfileDef", *common, s.b, s.h, s.tw, s.tf, s.r or None)
        elif s.shape == "CHS":
            yield self.new("IfcCircleHollowProfileDef", *common, s.h / 2, s.tw)
        elif s.shape == "RHS":
            inner = max(s.r - s.tw, 0.0) if s.cold_formed else s.r / 1.5
            yield self.new("IfcRectangleHollowProfileDef", *common, s.b, s.h, s.tw, inner or None, s.r or None)
        elif s.shape == "rod":
            yield self.new("IfcCircleProfileDef", *common, s.h / 2)
        else:
            outline = _open_outline(s)
            yield from (self._polygon([(way * x, y) for x, y in outline[::way]], s.name) for way in (1, -1)[: s.parts])

    def _extruded(self, profile: Entity, axis: int, span: Sequence[float]) -> Entity:
        z, x = _OF_AXIS[axis]
        origin = [span[axis == Y] * (each == axis) for each in (X, Y, Z)]
        return self.new(
            "IfcExtrudedAreaSolid", profile, self.axes(origin, z, x), self.direction((0, 0, 1)), span[1] - span[0]
        )

    def member(self, section: Section, length: float) -> list[Entity]:
        """Along z, with its depth along y."""
        if section not in self._profiles:
            profiles = self._profiles[section] = list(self._of_section(section.bare))
            if plates := section.plates:
                places = (self._at((0.0, way * (section.h + plates.thickness) / 2)) for way in (1, -1))
                profiles += (
                    self.new("IfcRectangleProfileDef", "AREA", None, at, plates.width, plates.thickness)
                    for at in places
                )
        return [self._extruded(profile, Z, (0.0, length)) for profile in self._profiles[section]]

    def plate(self, prism: Prism) -> list[Entity]:
        if not prism.holes:
            return [self._extruded(self._polygon(prism.outline), prism.axis, prism.span)]
        holes = [self.new("IfcCircle", self._at(hole.at), hole.diameter / 2) for hole in prism.holes]
        profile = self.new("IfcArbitraryProfileDefWithVoids", "AREA", None, self._polyline(prism.outline), holes)
        return [self._extruded(profile, prism.axis, prism.span)]

    def bolt(self, bolt: Bolt) -> list[Entity]:
        """Its shank, its nut and its head. The washers count in those two."""
        size, (first, second), (u, v) = bolt.size, bolt.grip, bolt.at
        way, radius = math.copysign(1.0, second - first), size.flats / math.sqrt(3)
        start = first - way * (bolt.embedded or size.washer_thickness)
        shank = self.new("IfcCircleProfileDef", "AREA", None, self._at(bolt.at), size.diameter / 2)
        hexagon = self._polygon(
            [(u + radius * math.cos(k * math.pi / 3), v + radius * math.sin(k * math.pi / 3)) for k in range(6)]
        )
        ends = [(second, second + way * size.nut), *bolt.ends[:-1]]
        solids = [self._extruded(shank, bolt.axis, between(start, start + way * bolt.length))]
        return solids + [self._extruded(hexagon, bolt.axis, between(*end)) for end in ends]
