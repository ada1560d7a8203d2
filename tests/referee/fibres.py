"""A section as 20 layers of steel, from its dimensions alone, and the bow that its buckling curve implies."""

from functools import cache
from itertools import pairwise

import numpy as np

SLICES = 200  # over which each layer is integrated
IMPERFECTION_FACTORS = {"a0": 0.13, "a": 0.21, "b": 0.34, "c": 0.49, "d": 0.76}  # EN 1993-1-1 Table 6.1
BOW_DIVISOR = 150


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


@cache
def layers(section, weak=False, cut=0.0):
    """Each layer's distance from the axis and its area. `cut` is the share of the flanges' width that is removed."""
    if section.unknown:
        raise ValueError(f"The referee needs the dimensions of {section.name}.")
    if section.shape == "I":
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


def area(section):
    return sum(part for _, part in layers(section))


def buckling_curve(section, weak):
    """EN 1993-1-1 Table 6.2, for steels up to S420."""
    if section.shape != "I":
        return "c" if section.cold_formed else "a"
    if section.r == 0:
        curves = "bc" if section.tf <= 0.04 else "cd"
    elif section.tf > 0.1:
        curves = "dd"
    else:
        curves = "ab" if section.h / section.b > 1.2 and section.tf <= 0.04 else "bc"
    return curves[int(weak)]


def bow(section, weak):
    """At mid-length, as a share of the length. It stands for residual stress too."""
    return IMPERFECTION_FACTORS[buckling_curve(section, weak)] / BOW_DIVISOR
