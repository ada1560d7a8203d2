"""The strength of a section whose flange plates are of another steel.

Resistances are worked at the design strength of the bare shape, on properties in which the plates count n times.
n is their design strength over the shape's. Stiffness rests on the true properties.
"""

from __future__ import annotations

from typing import NamedTuple

from ..sections import Section
from ..sections.steels import Steel


class Transformed(NamedTuple):
    area: float  # for the squash load
    elastic_area: float  # for buckling and class 3: the whole section at the weaker of its steels
    wpl_y: float
    wpl_z: float
    wel_y: float  # to the first yield of either steel
    wel_z: float
    highest_fy: float


def confidence_of(steel: Steel, confidence_factor: float) -> float:
    return 1.0 if steel.new else confidence_factor


def transformed(section: Section, steel: Steel, confidence_factor: float) -> Transformed:
    s, bare, fy = section, section.bare, steel.yield_strength(max(section.tf, section.tw))
    if not (plates := section.plates):
        return Transformed(s.area, s.area, s.wpl_y, s.wpl_z, s.wel_y, s.wel_z, fy)
    own = plates.steel.yield_strength(plates.thickness)
    n = own / confidence_of(plates.steel, confidence_factor) / (fy / confidence_of(steel, confidence_factor))
    wpl_y, wpl_z = bare.wpl_y + n * (s.wpl_y - bare.wpl_y), bare.wpl_z + n * (s.wpl_z - bare.wpl_z)
    return Transformed(
        bare.area + n * (s.area - bare.area),
        min(n, 1.0) * s.area,
        wpl_y,
        wpl_z,
        min(2 * s.iy * min(1 / s.h, n / s.overall_h), wpl_y),
        min(2 * s.iz * min(1 / s.b, n / plates.width), wpl_z),
        max(fy, own),
    )
