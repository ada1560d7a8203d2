"""The sizes that a fabricator keeps: bolts, anchors, plates and welds. Lengths are in m."""

from __future__ import annotations

import math
from typing import NamedTuple

from ..sections.shapes import MM

_SLACK = 1e-6


class BoltSize(NamedTuple):
    diameter: float
    area: float  # in tension, m2
    flats: float  # across the nut
    washer: float  # its diameter
    socket: float  # the diameter that a spanner needs
    head: float  # heights
    nut: float
    washer_thickness: float

    @classmethod
    def in_mm(cls, diameter: float, area: float, *others: float) -> BoltSize:
        return cls(diameter * MM, area * MM**2, *(length * MM for length in others))

    @property
    def name(self) -> str:
        return f"M{self.diameter / MM:.0f}"


def _by_diameter(*rows: tuple[float, ...]) -> dict[int, BoltSize]:
    return {int(row[0]): BoltSize.in_mm(*row) for row in rows}


BOLTS = _by_diameter(  # sets for preloading, with the large nut of EN 14399
    (12, 84.3, 22, 24, 33, 8, 10, 3),
    (16, 157, 27, 30, 40, 10, 13, 4),
    (20, 245, 32, 37, 47, 13, 16, 4),
    (24, 353, 41, 44, 58, 15, 20, 4),
    (27, 459, 46, 50, 64, 17, 22, 5),
    (30, 561, 50, 56, 70, 19, 24, 5),
    (36, 817, 60, 66, 84, 23, 29, 6),
)
ANCHORS = _by_diameter(  # threaded rods, with a plate washer over a wide hole
    (20, 245, 30, 55, 55, 0, 18, 10),
    (24, 353, 36, 60, 60, 0, 22, 12),
    (30, 561, 46, 70, 70, 0, 26, 15),
    (36, 817, 55, 85, 85, 0, 31, 15),
    (42, 1121, 65, 95, 95, 0, 34, 20),
    (48, 1473, 75, 110, 110, 0, 38, 20),
    (56, 2030, 85, 120, 120, 0, 45, 25),
    (64, 2676, 95, 135, 135, 0, 51, 25),
)
ANCHOR_GRADE = "8.8"
ANCHOR_CLEARANCE = 6 * MM
THICKNESSES = tuple(t * MM for t in (6, 8, 10, 12, 15, 20, 25, 30, 35, 40, 45, 50, 60, 70, 80, 90, 100, 120))
THROATS = tuple(a * MM for a in (3, 4, 5, 6, 7, 8, 10, 12, 14, 16, 18, 20))


def up(length: float, step: float = 5) -> float:
    """To a whole number of `step` mm."""
    return math.ceil(length / (step * MM) - _SLACK) * step * MM


def down(length: float, step: float = 5) -> float:
    return math.floor(length / (step * MM) + _SLACK) * step * MM


def thicknesses(least: float, most: float = math.inf) -> list[float]:
    """It is never empty."""
    first = [t for t in THICKNESSES if t >= least - _SLACK] or [THICKNESSES[-1]]
    return [t for t in first if t <= most + _SLACK] or first[:1]


def thickness(least: float) -> float:
    return thicknesses(least)[0]


def throat(least: float) -> float:
    return next((a for a in THROATS if a >= least - _SLACK), THROATS[-1])


def fillet_or_butt(least: float, most: float = 12 * MM) -> float:
    """The throat of a fillet weld; or 0, for a full-penetration weld in place of a larger one."""
    return throat(least) if least <= most else 0.0


def leg(throat: float) -> float:
    return math.sqrt(2) * throat
