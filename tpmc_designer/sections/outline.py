"""The properties of a plane figure from its outline. Any one unit of length serves."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from math import atan2, cos, hypot, pi, sin, tan
from typing import NamedTuple

Point = tuple[float, float]
_CHORDS = 12  # of a rounded corner
_BISECTIONS = 30


def _edges(outline: Sequence[Point]) -> Iterator[tuple[Point, Point]]:
    return zip(outline, [*outline[1:], *outline[:1]], strict=True)


def rounded(corners: Sequence[tuple[float, float, float]]) -> list[Point]:
    """The outline through corners that are given anticlockwise, each with its radius."""
    outline = []
    for k, (x, y, radius) in enumerate(corners):
        before, after = corners[k - 1], corners[(k + 1) % len(corners)]
        heading = atan2(y - before[1], x - before[0])
        turn = (atan2(after[1] - y, after[0] - x) - heading + pi) % (2 * pi) - pi
        back, arm = radius * tan(abs(turn) / 2), radius if turn > 0 else -radius
        centre = x - back * cos(heading) - arm * sin(heading), y - back * sin(heading) + arm * cos(heading)
        for step in range(_CHORDS + 1 if radius else 1):
            angle = heading + turn * step / _CHORDS
            outline.append((centre[0] + arm * sin(angle), centre[1] - arm * cos(angle)))
    return outline


class Moments(NamedTuple):
    """The second moments are about the centroid: `xx` is the integral of x squared."""

    area: float
    x: float
    y: float
    xx: float
    yy: float
    xy: float

    @property
    def major_angle(self) -> float:
        """From the x axis to the axis about which the second moment is greatest."""
        return atan2(-2 * self.xy, self.yy - self.xx) / 2

    @property
    def least_radius(self) -> float:
        """Of gyration."""
        return (((self.xx + self.yy) / 2 - hypot((self.xx - self.yy) / 2, self.xy)) / self.area) ** 0.5


def moments(outline: Sequence[Point]) -> Moments:
    area = x = y = xx = yy = xy = 0.0
    for (x0, y0), (x1, y1) in _edges(outline):
        cross = x0 * y1 - x1 * y0
        area += cross / 2
        x += cross * (x0 + x1) / 6
        y += cross * (y0 + y1) / 6
        xx += cross * (x0 * x0 + x0 * x1 + x1 * x1) / 12
        yy += cross * (y0 * y0 + y0 * y1 + y1 * y1) / 12
        xy += cross * (x0 * y1 + 2 * x0 * y0 + 2 * x1 * y1 + x1 * y0) / 24
    if not area:
        return Moments(0.0, 0.0, 0.0, 0.0, 0.0, 0.0)
    return Moments(area, x / area, y / area, xx - x * x / area, yy - y * y / area, xy - x * y / area)


def _above(outline: Sequence[Point], level: float) -> list[Point]:
    kept = []
    for (x0, y0), (x1, y1) in _edges(outline):
        if y0 >= level:
            kept.append((x0, y0))
        if (y0 >= level) != (y1 >= level):
            kept.append((x0 + (x1 - x0) * (level - y0) / (y1 - y0), level))
    return kept


class Bending(NamedTuple):
    inertia: float
    elastic_modulus: float
    plastic_modulus: float


def bending(outline: Sequence[Point], angle: float) -> Bending:
    """About the axis at this angle to x."""
    turned = [(x * cos(angle) + y * sin(angle), y * cos(angle) - x * sin(angle)) for x, y in outline]
    whole, low, high = moments(turned), min(y for _, y in turned), max(y for _, y in turned)
    farthest = max(high - whole.y, whole.y - low)
    for _ in range(_BISECTIONS):
        level = (low + high) / 2
        half = moments(_above(turned, level))
        low, high = (level, high) if half.area > whole.area / 2 else (low, level)
    return Bending(whole.yy, whole.yy / farthest, 2 * half.area * (half.y - whole.y))
