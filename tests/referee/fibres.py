"""A section as 20 layers of steel, from its dimensions alone, and the bow that its buckling curve implies."""

from functools import cache
from itertools import pairwise

import numpy as np

SLICES = 200  # over which each layer is integrated
IMPERFECTION_FACTORS = {"a0": 0.13, "a": 0.21, "b": 0.34, "c": 0.49, "d": 0.76}  # EN 1993-1-1 Table 6.1
BOW_DIVISOR = 150
GAP = 0.01  # m, between the parts of a pair


def _corner_gap(radius, distance):
    """Between a square corner and the quarter circle within it, at a distance from one of the corner's sides."""
    return radius - np.sqrt(radius**2 - (radius - np.clip(distance, 0, radius)) ** 2)


def _rounded_width(y, depth, width, radius):
    return np.where(y < depth / 2, width - 2 * _corner_gap(radius, depth / 2 - y), 0.0)


def _strong_i(section, cut):
    web = section.h / 2 - section.tf

    def width(y):
        return np.where(y < web, section.tw + 2 * _corner_gap(section.r, web - y), section.b * (1 - cut))

    return width, [*np.linspace(0, web, 8)[:-1], *np.linspace(web, section.h / 2, 4)]


def _weak_i(section):
    def width(y):
        return np.where(y < section.tw / 2, section.h, 2 * section.tf + 2 * _corner_gap(section.r, y - section.tw / 2))

    return width, [0.0, *np.linspace(section.tw / 2, section.b / 2, 10)]


def _hollow(section, weak):
    depth, breadth = (section.b, section.h) if weak else (section.h, section.b)
    wall = section.tw
    if section.shape == "CHS":
        outer, inner = depth / 2, depth / 2 - wall
    else:
        outer = section.r
        inner = max(outer - wall, 0.0) if section.cold_formed else outer / 1.5

    def width(y):
        bore = _rounded_width(y, depth - 2 * wall, breadth - 2 * wall, inner)
        return _rounded_width(y, depth, breadth, outer) - bore

    return width, [*np.linspace(0, depth / 2 - wall, 9)[:-1], *np.linspace(depth / 2 - wall, depth / 2, 3)]


def _plates(s):
    """Of an angle, a channel or a flat: each as its least and greatest x and y. A pair stands either side of x = 0."""
    if s.shape == "flat":
        return [(0, s.tw, 0, s.h)]
    plates = [(0, s.tw, 0, s.h), (s.tw, s.b, 0, s.tf)]
    if s.shape in ("U", "2U"):
        plates.append((s.tw, s.b, s.h - s.tf, s.h))
    if s.shape in ("2L", "2U"):
        plates = [(side * (x0 + GAP / 2), side * (x1 + GAP / 2), *y) for x0, x1, *y in plates for side in (1, -1)]
    return plates


def _open_layers(section):
    """About the principal axis of least inertia, with no fillets and no taper."""
    share = (np.arange(SLICES // 2) + 0.5) / (SLICES // 2)
    points, areas = [], []
    for x0, x1, y0, y1 in _plates(section):
        points.append(np.array(np.meshgrid(x0 + share * (x1 - x0), y0 + share * (y1 - y0))).reshape(2, -1))
        areas.append(np.full(len(share) ** 2, abs(x1 - x0) * (y1 - y0) / len(share) ** 2))
    points, areas = np.hstack(points), np.concatenate(areas)
    points -= (points @ areas / areas.sum())[:, None]
    y = np.linalg.eigh((points * areas) @ points.T)[1][:, 0] @ points
    (area, _), (moment, _) = (np.histogram(y, 20, weights=weights) for weights in (areas, areas * y))
    return tuple(zip((moment[area > 0] / area[area > 0]).tolist(), area[area > 0].tolist(), strict=True))


@cache
def layers(section, weak=False, cut=0.0):
    """Each layer's distance from the axis and its area. `cut` is the share of the flanges' width that is removed."""
    if section.unknown:
        raise ValueError(f"The referee needs the dimensions of {section.name}.")
    if section.shape == "rod":
        width, edges = lambda y: 2 * np.sqrt(section.h**2 / 4 - y**2), np.linspace(0, section.h / 2, 11)
    elif section.open:
        return _open_layers(section)
    elif section.shape == "I":
        width, edges = _weak_i(section) if weak else _strong_i(section, cut)
    else:
        width, edges = _hollow(section, weak)
    found = []
    for low, high in pairwise(edges):
        y = low + (np.arange(SLICES) + 0.5) * (high - low) / SLICES
        areas = width(y) * (high - low) / SLICES
        centre, area = float(areas @ y / areas.sum()), float(areas.sum())
        found += [(centre, area), (-centre, area)]
    return tuple(found)


def plate_layers(section, width, thickness, weak):
    """Of a plate on each flange. The sizes are in mm."""
    width, thickness = width / 1000, thickness / 1000
    if weak:
        return tuple((width * ((k + 0.5) / 10 - 0.5), width * thickness / 5) for k in range(10))
    offsets = (section.h / 2 + share * thickness for share in (0.25, 0.75))
    return tuple((side * y, width * thickness / 2) for y in offsets for side in (1, -1))


def area(section):
    return sum(part for _, part in layers(section))


def buckling_curve(section, weak):
    """EN 1993-1-1 Table 6.2, for steels up to S420."""
    if section.open:
        return "b" if section.shape == "L" else "c"
    if section.shape != "I":
        return "c" if section.cold_formed else "a"
    if section.r == 0:
        curves = "bc" if section.tf <= 0.04 else "cd"
    elif section.tf > 0.1:
        curves = "dd"
    else:
        curves = "ab" if section.h / section.b > 1.2 and section.tf <= 0.04 else "bc"
    return curves[int(weak)]


def bow(section, weak, plated=False):
    """At mid-length, as a share of the length. It stands for residual stress too. Plates make a welded shape."""
    return IMPERFECTION_FACTORS["bc"[int(weak)] if plated else buckling_curve(section, weak)] / BOW_DIVISOR
