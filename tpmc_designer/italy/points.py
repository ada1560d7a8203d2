"""Points on the earth: how they are written, the distance between two, and the datum of the national grid."""

from __future__ import annotations

import re
from math import asin, atan2, cos, degrees, hypot, radians, sin, sqrt
from typing import NamedTuple

_RADIUS = 6371.0  # km
_WGS84, _INTERNATIONAL_1924 = (6378137.0, 1 / 298.257223563), (6378388.0, 1 / 297)  # semi-major axis, flattening
_TO_ED50 = (87.0, 98.0, 121.0)  # m, geocentric
_NUMBER = r"(\d+(?:[.,]\d+)?)"
_ANGLE = re.compile(rf"""{_NUMBER} ?(?:[°º] ?(?:{_NUMBER} ?['′’] ?(?:{_NUMBER} ?(?:["″”]|'')?)?)?)? ?([NE]?)""", re.I)


class Point(NamedTuple):
    latitude: float  # degrees north
    longitude: float  # degrees east

    def distance(self, other: Point) -> float:
        """In km, along a great circle."""
        north, east = radians(other.latitude - self.latitude), radians(other.longitude - self.longitude)
        parallels = cos(radians(self.latitude)) * cos(radians(other.latitude))
        return 2 * _RADIUS * asin(min(sqrt(sin(north / 2) ** 2 + parallels * sin(east / 2) ** 2), 1.0))

    def offset(self, other: Point) -> tuple[float, float]:
        """The km east and north to a point nearby."""
        east = radians(other.longitude - self.longitude) * cos(radians(self.latitude))
        return _RADIUS * east, _RADIUS * radians(other.latitude - self.latitude)


def in_ed50(point: Point) -> Point:
    """From WGS84."""
    latitude, longitude = radians(point.latitude), radians(point.longitude)
    axis, flattening = _WGS84
    e2 = flattening * (2 - flattening)
    normal = axis / sqrt(1 - e2 * sin(latitude) ** 2)
    x = normal * cos(latitude) * cos(longitude) + _TO_ED50[0]
    y = normal * cos(latitude) * sin(longitude) + _TO_ED50[1]
    z = normal * (1 - e2) * sin(latitude) + _TO_ED50[2]
    axis, flattening = _INTERNATIONAL_1924
    e2 = flattening * (2 - flattening)
    for _ in range(4):  # each pass gains two digits
        normal = axis / sqrt(1 - e2 * sin(latitude) ** 2)
        latitude = atan2(z + e2 * normal * sin(latitude), hypot(x, y))
    return Point(degrees(latitude), degrees(atan2(y, x)))


def angle(text: str, towards: str) -> float | None:
    """The degrees of `42,35`, `42.35°` or `42°21'00" N`. `towards` is the letter that may follow: N or E."""
    match = _ANGLE.fullmatch(text.strip())
    if match is None or match[4].upper() not in ("", towards):
        return None
    parts = [float(part.replace(",", ".")) for part in match.groups()[:3] if part]
    if any(part >= 60 for part in parts[1:]) or not all(part.is_integer() for part in parts[:-1]):
        return None
    return round(sum(part / 60**place for place, part in enumerate(parts)), 8)


def written_point(text: str) -> Point | None:
    """From `42.35, 13.40` or `42,35 13,40`. None unless the text parts into two angles in just one way."""
    gaps = list(re.finditer(r"[,;]? +|;", text)) or list(re.finditer(",", text))
    pairs = ((angle(text[: gap.start()], "N"), angle(text[gap.end() :], "E")) for gap in gaps)
    found = {Point(north, east) for north, east in pairs if north is not None and east is not None}
    return found.pop() if len(found) == 1 else None
