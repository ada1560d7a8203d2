"""The parts of a joint in space, from which its drawing, its bill and its clash test are all made. Lengths are in m."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import product
from typing import NamedTuple

from ...sections.shapes import MM, STEEL_DENSITY
from ...text import Term, msg
from ..basis import Flat, Profile
from ..stock import BoltSize, up

Point = tuple[float, float]
Range = tuple[float, float]
Position = tuple[float, float, float]
X, Y, Z = range(3)

_FILLET = 0.6  # a root fillet lies within a chamfer of this share of its radius
_TOUCHING = 1e-6
_GROOVE, _ROOT_GAP = 0.3, 3 * MM  # a double bevel holds this share of the thickness squared


class Role(Term):
    END_PLATE = msg("End plate")
    HAUNCH_FLANGE = msg("Haunch flange")
    HAUNCH_WEB = msg("Haunch web")
    BEAM_STIFFENER = msg("Beam stiffener")
    STIFFENER = msg("Column stiffener")
    DOUBLER = msg("Doubler plate")
    FIN_PLATE = msg("Fin plate")
    RIB = msg("Rib")
    GUSSET = msg("Gusset")
    REINFORCEMENT = msg("Tube reinforcement")
    BASE_PLATE = msg("Base plate")
    SHEAR_KEY = msg("Shear key")
    FLANGE_COVER = msg("Flange cover")
    WEB_COVER = msg("Web cover")
    PACK = msg("Pack")
    DIVISION_PLATE = msg("Division plate")
    BEAM = msg("Beam")
    COLUMN = msg("Column")
    BRACE = msg("Brace")
    THROUGH_BRACE = msg("Continuous brace")
    FLANGES = msg("Flanges")  # the rest name welds
    BEAM_EDGE = msg("Gusset to beam")
    BASE_EDGE = msg("Gusset to base plate")
    COLUMN_EDGE = msg("Gusset to column")
    WEB = msg("Web")


def others(axis: int) -> tuple[int, int]:
    return (Y, Z) if axis == X else (X, Z) if axis == Y else (X, Y)


def sides(outline: Sequence[Point]) -> Iterator[tuple[Point, Point]]:
    return zip(outline, (*outline[1:], outline[0]), strict=True)


def distance_inside(point: Point, outline: Sequence[Point]) -> float:
    """To the nearest side; negative outside the outline."""
    (u, v), inside, nearest = point, False, math.inf
    for (u0, v0), (u1, v1) in sides(outline):
        if (v0 > v) != (v1 > v) and u < u0 + (v - v0) * (u1 - u0) / (v1 - v0):
            inside = not inside
        share = ((u - u0) * (u1 - u0) + (v - v0) * (v1 - v0)) / max((u1 - u0) ** 2 + (v1 - v0) ** 2, 1e-18)
        share = min(max(share, 0.0), 1.0)
        nearest = min(nearest, math.hypot(u - u0 - share * (u1 - u0), v - v0 - share * (v1 - v0)))
    return nearest if inside else -nearest


class Hole(NamedTuple):
    at: Point
    diameter: float


@dataclass(frozen=True)
class Prism:
    """An outline in the two other coordinates, in their order, drawn out over `span` along `axis`.

    A plate that two joints share has a `share` of a half in each.
    """

    role: Role
    axis: int
    outline: tuple[Point, ...]
    span: Range
    steel: str = ""
    share: float = 1.0
    holes: tuple[Hole, ...] = ()
    fillet: bool = False  # a root fillet of a rolled shape
    sniped: bool = False  # its corners are cut to clear such fillets, though its outline does not show it

    @cached_property
    def bounds(self) -> tuple[Range, ...]:
        ranges = [(min(values), max(values)) for values in zip(*self.outline, strict=True)]
        ranges.insert(self.axis, self.span)
        return tuple(ranges)

    def mirrored(self) -> Prism:
        """With y reversed."""
        if self.axis == Y:
            return replace(self, span=(-self.span[1], -self.span[0]))
        u, v = (-1, 1) if self.axis == X else (1, -1)
        holes = tuple(Hole((u * hole.at[0], v * hole.at[1]), hole.diameter) for hole in self.holes)
        return replace(self, outline=tuple((u * a, v * b) for a, b in self.outline), holes=holes)

    @property
    def area(self) -> float:
        return abs(sum(u0 * v1 - u1 * v0 for (u0, v0), (u1, v1) in sides(self.outline))) / 2

    @property
    def mass(self) -> float:
        """kg, before it is drilled."""
        return self.area * (self.span[1] - self.span[0]) * STEEL_DENSITY

    @property
    def surface(self) -> float:
        return 2 * self.area + (self.span[1] - self.span[0]) * sum(math.dist(*side) for side in sides(self.outline))

    @cached_property
    def size(self) -> tuple[float, ...]:
        """Length, width and thickness in mm, of the smallest rectangle from which it can be cut."""

        def extents(start: Point, end: Point) -> list[float]:
            du, dv = ((b - a) / math.dist(start, end) for a, b in zip(start, end, strict=True))
            turned = zip(*((u * du + v * dv, v * du - u * dv) for u, v in self.outline), strict=True)
            return [max(values) - min(values) for values in turned]

        least = min((extents(*side) for side in sides(self.outline) if math.dist(*side) > _TOUCHING), key=math.prod)
        length, width, thickness = sorted((*least, self.span[1] - self.span[0]), reverse=True)
        return round(up(length, 1) / MM), round(up(width, 1) / MM), round(thickness / MM, 1)


class Bolt(NamedTuple):
    """It clamps `grip` along `axis`, with its head at the first of the two. An anchor has its nut at the second."""

    size: BoltSize
    grade: str
    axis: int
    at: Point
    grip: Range
    hole: float
    embedded: float = 0.0  # of an anchor: its length below the plate

    @property
    def length(self) -> float:
        """Under the head, from stock."""
        size = self.size
        ends = (1 if self.embedded else 2) * size.washer_thickness + size.nut + 0.4 * size.diameter
        return up(abs(self.grip[1] - self.grip[0]) + ends + self.embedded, 50 if self.embedded else 5)

    @property
    def ends(self) -> tuple[Range, ...]:
        """What stands out beyond each face."""
        (first, second), size = self.grip, self.size
        way = math.copysign(1.0, second - first)
        nut = second, second + way * (size.washer_thickness + size.nut + 0.4 * size.diameter)
        return (nut,) if self.embedded else ((first, first - way * (size.washer_thickness + size.head)), nut)

    @property
    def mass(self) -> float:
        """kg, with its nut and washers."""
        size, shank = self.size, math.pi / 4 * self.size.diameter**2
        hexagon, washer = 0.866 * size.flats**2, math.pi / 4 * size.washer**2 - shank
        ends = hexagon * size.head + (hexagon - shank) * size.nut + len(self.ends) * washer * size.washer_thickness
        return (shank * self.length + ends) * STEEL_DENSITY


class Weld(NamedTuple):
    """It has `runs` like the one from `start` to `end`. A `throat` of 0 is a butt weld `through` a plate so thick."""

    joins: Role
    throat: float
    start: Position
    end: Position
    runs: float = 2
    on_site: bool = False
    through: float = 0.0

    @property
    def length(self) -> float:
        return self.runs * math.dist(self.start, self.end)

    @property
    def metal(self) -> float:
        """kg."""
        area = self.throat**2 if self.throat else self.through * (_GROOVE * self.through + _ROOT_GAP)
        return area * self.length * STEEL_DENSITY


class View(NamedTuple):
    """`axes` run to the right and up, and the viewer stands on the `side` of the third. Each chain is dimensioned."""

    title: str
    axes: tuple[int, int]
    side: int
    level_chains: tuple[Sequence[float], ...] = ()
    upright_chains: tuple[Sequence[float], ...] = ()
    omitted: tuple[Role, ...] = ()
    clear: tuple[Role, ...] = ()  # the parts of these that face the viewer are seen through


@dataclass(frozen=True)
class Assembly:
    """`members` are stubs of the members that meet. `names` gives the section of each, and of a shear key."""

    members: tuple[Prism, ...]
    plates: tuple[Prism, ...]
    bolts: tuple[Bolt, ...]
    welds: tuple[Weld, ...]
    views: tuple[View, ...]
    names: tuple[tuple[Role, str], ...]
    notes: tuple[str, ...] = ()
    top_note: str = ""  # holds only where no column stands above the joint

    @property
    def mass(self) -> float:
        """kg of plates and bolts."""
        return sum(plate.share * plate.mass for plate in self.plates) + sum(bolt.mass for bolt in self.bolts)


def drilled(prisms: Iterable[Prism], bolts: Sequence[Bolt]) -> tuple[Prism, ...]:
    """With a hole wherever a bolt's grip passes through."""

    def passes(bolt: Bolt, prism: Prism) -> bool:
        within = min(bolt.grip) - _TOUCHING <= prism.span[0] and prism.span[1] <= max(bolt.grip) + _TOUCHING
        return bolt.axis == prism.axis and within and distance_inside(bolt.at, prism.outline) > 0

    found = ((prism, tuple(Hole(bolt.at, bolt.hole) for bolt in bolts if passes(bolt, prism))) for prism in prisms)
    return tuple(replace(prism, holes=holes) if holes else prism for prism, holes in found)


def centred(width: float, middle: float = 0.0) -> Range:
    return middle - width / 2, middle + width / 2


def between(one: float, other: float) -> Range:
    return min(one, other), max(one, other)


def box(role: Role, axis: int, ranges: Sequence[Range], flat: Flat | None = None, share: float = 1.0) -> Prism:
    """`ranges` are along x, y and z. `axis` is that of its thickness."""
    (u0, u1), (v0, v1) = (ranges[each] for each in others(axis))
    steel = flat.material.name if flat else ""
    return Prism(role, axis, ((u0, v0), (u1, v0), (u1, v1), (u0, v1)), ranges[axis], steel, share)


def i_shape(
    role: Role, profile: Profile, along: int, reach: Range, deep: int, middle: float = 0.0, aside: float = 0.0
) -> list[Prism]:
    """A length of an I section, with its depth along the axis `deep` and its own axis at `middle` and `aside`."""
    s, wide = profile.section, 3 - along - deep
    steel = profile.flange if role is Role.SHEAR_KEY else None

    def part(axis: int, depth: Range, width: Range) -> Prism:
        return box(role, axis, [{along: reach, deep: depth, wide: width}[each] for each in (X, Y, Z)], steel)

    flanges = [part(deep, centred(s.tf, middle + way * (s.h - s.tf) / 2), centred(s.b, aside)) for way in (1, -1)]
    fillets, chamfer = [], _FILLET * s.r
    for way, side in product((1, -1), repeat=2) if s.r and not steel else ():
        d, w = middle + way * profile.inside / 2, aside + side * s.tw / 2
        corners = ((d, w), (d - way * chamfer, w), (d, w + side * chamfer))
        outline = corners if deep < wide else tuple((w, d) for d, w in corners)
        fillets.append(Prism(role, along, outline, reach, fillet=True))
    return [part(wide, centred(profile.inside, middle), centred(s.tw, aside)), *flanges, *fillets]


def sniped(along: Range, root: float, tip: float, snipe: float) -> tuple[Point, ...]:
    """A stiffener that fits between two flanges, as (along the web, out from it), with its two inner corners cut."""
    (first, last), cut = along, root + math.copysign(min(snipe, abs(tip - root)), tip - root)
    return (first + snipe, root), (last - snipe, root), (last, cut), (last, tip), (first, tip), (first, cut)


def swapped(outline: Iterable[Point]) -> tuple[Point, ...]:
    return tuple((v, u) for u, v in outline)
