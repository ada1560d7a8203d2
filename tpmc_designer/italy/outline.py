"""Whether a point is in Italy. The hazard grid cannot tell, because it runs on into the sea and over the border."""

from __future__ import annotations

from functools import cache
from itertools import groupby
from math import hypot, inf

from .files import records
from .points import Point

_MARGIN = 2.0  # km; the outline misses the point of a town on the coast or the border by up to 1.2 km
_SARDINIAN_MARGIN = 6.0  # km; it lacks the islets there


@cache
def _edges() -> list[tuple[Point, Point]]:
    edges: list[tuple[Point, Point]] = []
    for _, rows in groupby(records("outline"), lambda row: row["ring"]):
        ring = [Point(float(row["lat"]), float(row["lon"])) for row in rows]
        edges += zip(ring, [*ring[1:], ring[0]], strict=True)
    return edges


def _distance_outside(point: Point) -> float:
    """In km; 0 on land."""
    inside, nearest = False, inf
    for start, end in _edges():
        (x1, y1), (x2, y2) = point.offset(start), point.offset(end)
        dx, dy = x2 - x1, y2 - y1
        if (y1 > 0) != (y2 > 0) and x1 - y1 * dx / dy > 0:
            inside = not inside
        along = min(max(-(x1 * dx + y1 * dy) / (dx * dx + dy * dy), 0.0), 1.0) if dx or dy else 0.0
        nearest = min(nearest, hypot(x1 + along * dx, y1 + along * dy))
    return 0.0 if inside else nearest


def around_sardinia(point: Point) -> bool:
    """South of the Strait of Bonifacio."""
    return 38.8 < point.latitude < 41.32 and 8.0 < point.longitude < 10.0


def _in_the_lagoon_of_venice(point: Point) -> bool:
    return 45.2 < point.latitude < 45.55 and 12.2 < point.longitude < 12.45


def on_land(point: Point) -> bool:
    """The outline lacks many of the small islands: see `islands`."""
    margin = _SARDINIAN_MARGIN if around_sardinia(point) else _MARGIN
    return _in_the_lagoon_of_venice(point) or _distance_outside(point) <= margin
