"""What can be added, and in which sizes."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import replace
from math import ceil, floor, inf, pi, sqrt
from typing import NamedTuple

from ..codes import en1993_1_1, en1998_1
from ..codes.code import CODES
from ..model.added import Addition, doubler_margin
from ..model.entries import NEW, Entry, MemberRow, entered
from ..model.strengthening import Key, Means, means_of
from ..sections import STEEL_DENSITY, Section
from ..sections.cores import stock_cores
from ..sections.plated import PlateSize, plated
from ..structure.joints import JointType
from ..structure.patterns import Pattern
from .geometry import Geometry

THICKNESSES = (6, 8, 10, 12, 15, 20, 25, 30, 35, 40)  # mm
WELD_ROOM = 10  # mm at each edge: a column's plates are that much wider than its flange, and a beam's narrower
_THICKEST = 2.5  # of the flange's thickness
_WIDEST, _HEAVIEST = 1.5, 2.0  # a diagonal's size and area, over those of the columns that it meets
_CORE_STEP = 3  # of the stock of cores, so that the sizes lie about as far apart as those of tubes
_DOUBLERS = 2  # the thinnest that counts; and the next, which is less slender


class Measure(NamedTuple):
    """One thing to add, at one member. A brace has its `pattern`."""

    key: Key
    what: Addition
    pattern: Pattern | None = None


class Size(NamedTuple):
    row: MemberRow  # that enters it
    area: float  # m2: of the member with it
    mass: float  # kg


Scheme = Mapping[Measure, int]
"""Each measure that is taken, with the number of its size. The lightest size is 1."""


class Stock:
    def __init__(self, geometry: Geometry) -> None:
        self.geometry, self.job, self.means = geometry, geometry.job, means_of(geometry.job)
        self._sizes: dict[Measure, tuple[Size, ...]] = {}
        self._diagonals: dict[tuple[float, str | None, float, float], list[Section]] = {}
        empty = ((key, entry) for key, entry in geometry.entries.items() if not entry.section)
        self.required = [Measure(key, Addition.MEMBER, entry.pattern) for key, entry in empty]

    def sizes(self, measure: Measure) -> tuple[Size, ...]:
        """The lightest first. There is none for a measure that is not allowed, or that the member cannot take."""
        if measure not in self._sizes:
            each = {Addition.MEMBER: self._members, Addition.PLATES: self._plates, Addition.DOUBLER: self._doublers}
            self._sizes[measure] = tuple(each[measure.what](measure))
        return self._sizes[measure]

    def size(self, measure: Measure, number: int) -> Size:
        return self.sizes(measure)[number - 1]

    def area(self, measure: Measure, number: int) -> float:
        """Size 0 is the member as it stands."""
        if number:
            return self.size(measure, number).area
        return 0.0 if measure.what is Addition.MEMBER else self.old_section(measure.key).area

    def with_area(self, measure: Measure, area: float) -> int:
        """The lightest size that has it; else the largest."""
        sizes = self.sizes(measure)
        return next((number for number, size in enumerate(sizes, 1) if size.area >= area * (1 - 1e-9)), len(sizes))

    def mass(self, scheme: Scheme) -> float:
        return round(sum(self.size(measure, number).mass for measure, number in scheme.items()), 6)

    def entries(self, scheme: Scheme) -> dict[Key, Entry]:
        """Of the members that a scheme adds or changes."""
        found: dict[Key, Entry] = {}
        for measure, number in scheme.items():
            entry, row = found.get(measure.key) or self._entry(measure), self.size(measure, number).row
            found[measure.key] = replace(entry, section=row.section, status=NEW) if row.section else entered(entry, row)
        return found

    def _entry(self, measure: Measure) -> Entry:
        if measure.pattern and measure.key not in self.geometry.entries:
            return self.geometry.new_brace(measure.pattern)
        return self.geometry.entries[measure.key]

    def old_section(self, key: Key) -> Section:
        return self.job.catalogue.find(self.geometry.entries[key].section or "")

    def _family(self, kind: str) -> list[Section]:
        shapes = self.job.catalogue.family(*getattr(self.job.settings, f"{kind}_family"))
        deepest = getattr(self.job.settings, f"deepest_{kind}", None)
        known = [shape for shape in shapes if not shape.unknown and 1e3 * shape.h <= (deepest or 1e9) + 1e-6]
        return sorted(known or shapes, key=lambda shape: (shape.mass, shape.name))

    def _columns_beside(self, brace: Key) -> tuple[float, float]:
        """The greatest size and area of the given columns of its bay, in any storey; else of the whole structure."""
        given = {key for key, entry in self.geometry.entries.items() if key.kind == "column" and entry.section}
        own = {
            key
            for storey in range(self.geometry.storeys)
            for key in self.geometry.columns(brace._replace(storey=storey))
        }
        shapes = [self.old_section(key) for key in given & own or given]
        return max((max(s.h, s.b) for s in shapes), default=inf), max((s.area for s in shapes), default=inf)

    def _diagonal_shapes(self, length: float, entry: Entry, size: float, area: float) -> list[Section]:
        """Those that a new dissipative frame could have. Each buckles under a greater force than the one before.

        None is out of scale with columns of that `size` and `area`, or with the lightest, if that is the larger.
        """
        job, strongest = self.job, 0.0
        found: list[Section] = []
        steel, walls = job.steel_of("brace", entry), CODES[job.setting("code")].brace_wall_ratios or {}
        for shape in self._family("brace"):
            fy = steel.yield_strength(max(shape.tf, shape.tw))
            euler = pi**2 * 1e6 * job.settings.elastic_modulus * min(shape.iy, shape.iz) / length**2
            slenderness = job.settings.brace_buckling_factor * sqrt(shape.area * fy / euler)
            force = shape.area / (1 + slenderness**2)  # Rankine's formula is enough to put them in order
            compact = en1993_1_1.compression_class(shape, fy) == 1
            compact &= max(shape.h, shape.b) / shape.tw <= walls.get(shape.shape, 1e9)
            if found:
                compact &= max(shape.h, shape.b) <= _WIDEST * max(size, found[0].h, found[0].b)
                compact &= shape.area <= _HEAVIEST * max(area, found[0].area)
            if compact and slenderness <= en1998_1.BRACE_SLENDERNESS_RANGE[1] and force > strongest:
                found.append(shape)
                strongest = force
        return found

    def _suiting_its_neighbours(self, column: Key, shapes: list[Section]) -> list[Section]:
        """As deep as a given column above it, and as wide as the given beams that have moment joints on its flanges."""
        entries, above = self.geometry.entries, column._replace(storey=column.storey + 1)
        depth = self.old_section(above).h if above in entries and entries[above].section else 0.0
        beams = (key for key, joint in self.geometry.beams_in_web(column).items() if joint.takes_moment)
        width = max((self.old_section(key).b for key in beams if entries[key].section), default=0.0)
        deep = [shape for shape in shapes if shape.h >= depth] or shapes
        return [shape for shape in deep if shape.b >= width] or deep

    def _members(self, measure: Measure) -> Iterator[Size]:
        (key, _, pattern), entry = measure, self._entry(measure)
        length, shapes = self.geometry.length(key, pattern), self._family(key.kind)
        if pattern and pattern.restrained:
            shapes, length = list(stock_cores()[::_CORE_STEP]), length * len(pattern.diagonals)
        elif pattern:
            beside = self._columns_beside(key)
            if (alike := (length, entry.steel, *beside)) not in self._diagonals:
                self._diagonals[alike] = self._diagonal_shapes(length, entry, *beside)
            shapes = self._diagonals[alike] or (shapes if key in self.geometry.entries else [])
            length *= bool(pattern.rising) + bool(pattern.falling)
        elif key.kind == "column":
            shapes = self._suiting_its_neighbours(key, shapes)
        return (Size(MemberRow(key.kind, section=shape.name), shape.area, shape.mass * length) for shape in shapes)

    def _takes_plates(self, key: Key) -> bool:
        entry = self.geometry.entries.get(key)
        if not entry or not entry.section or key.kind == "brace":
            return False
        below = self.geometry.entries.get(key._replace(kind="brace")) if key.kind == "beam" else None
        if below and below.pattern and below.pattern.link == "horizontal":
            return False
        return self.old_section(key).shape == "I" and not self.old_section(key).unknown

    def _plates(self, measure: Measure) -> Iterator[Size]:
        """Of class 1. Plates that the member has already stay as they are."""
        key = measure.key
        if Means.PLATES not in self.means or not self._takes_plates(key):
            return
        entry, bare, steel = self.geometry.entries[key], self.old_section(key), self.job.steel("new")
        if entry.plates or any(joint.type is JointType.RBS for joint in entry.joints):
            return
        tenths = round(100 * bare.b, 6)
        width = 10 * ceil(tenths) + 2 * WELD_ROOM if key.kind == "column" else 10 * floor(tenths) - 2 * WELD_ROOM
        for thickness in (each for each in THICKNESSES if each <= _THICKEST * 1e3 * bare.tf and width >= 40):
            section = plated(bare, size := PlateSize(width, thickness), steel)
            if en1993_1_1.plate_class(section) == 1:
                mass = (section.mass - bare.mass) * self.geometry.length(key)
                yield Size(MemberRow(key.kind, status=NEW, plates=str(size)), section.area, mass)

    def _doublers(self, measure: Measure) -> Iterator[Size]:
        key = measure.key
        if Means.DOUBLERS not in self.means or key.kind != "column" or not self._takes_plates(key):
            return
        if self.job.setting("doubler_plates") or self.geometry.entries[key].doubler:
            return
        bare, joints = self.old_section(key), self.geometry.beams_in_web(key)
        if not any(joint.takes_moment for joint in joints.values()):
            return
        thick = [each for each in THICKNESSES if each >= 1e3 * bare.tw - 1e-6]
        depths = (self.old_section(beam).h for beam in joints if self.geometry.entries[beam].section)
        length = max(depths, default=bare.h) + doubler_margin(bare)
        for thickness in thick[:_DOUBLERS]:
            plate = (bare.h - 2 * bare.tf) * thickness / 1e3
            row = MemberRow("column", status=NEW, doubler_mm=thickness)
            yield Size(row, bare.area + plate, STEEL_DENSITY * plate * length)
