"""Angles, channels, pairs of them, rods and flats. They serve only as braces, and are made when first named.

A single angle's y and z are its principal axes u-u and v-v. A pair stands back to back, with a gusset between: its y
runs through both parts, and its z between them. An unequal angle has its long leg on the gusset.
"""

from __future__ import annotations

import csv
import re
import unicodedata
from functools import cache, lru_cache
from math import hypot, pi

from ..resources import data_folder
from .outline import Bending, Point, bending, moments, rounded
from .shapes import MM, Open, Section, Shape

GUSSET = 10.0  # mm between the parts of a pair
OPEN_FAMILIES = ("L", "2L", "UPN", "2UPN")  # verbatim
_ROD_DIAMETERS, _FLAT_WIDTHS, _LEGS = (6, 100), (20, 500), (20, 300)  # mm
_THINNEST = 3  # mm
_STEEP_FLANGES_UP_TO = 300  # mm of a channel's depth

_N = r"(\d{1,3}(?:\.\d{1,2})?)"
_PAIR = r"(2X?|TWO|DOUBLE|DOPPIO)?"
_ANGLE = r"(?:L|∟|∠|ANGLES?|ANGOLAR[EI]|EA|UA|RSA|UKA)"
_CHANNEL = r"(?:UPN|UNP|NPU|U)"
_ROD = r"(?:ROD|ROUND(?:BAR)?|BAR|RD|TONDO|TONDINO|TIRANTE|BARRA)"
_DIAMETER = r"(?:[Ø⌀∅Φ]|PHI|FI|M)"
_FLAT = r"(?:FLAT(?:BAR)?|FL|FB|PLATE|PL|PIATTO)"


@cache
def _listed() -> dict[str, tuple[float, ...]]:
    """h, b, tw, tf and the two radii, by name."""
    with (data_folder("sections_db") / "open_dimensions.csv").open(encoding="utf-8", newline="") as stream:
        return {row[0]: tuple(map(float, row[2:])) for row in list(csv.reader(stream))[1:]}


def _in_metres(
    name: str, family: str, shape: Shape, sizes: tuple[float, ...], area: float, y: Bending, z: Bending,
    it: float, iw: float, more: Open,
) -> Section:  # fmt: skip
    h, b, tw, tf, r = (MM * size for size in sizes)
    more = more._replace(
        shear_centre=MM * more.shear_centre, leg_inertia=MM**4 * more.leg_inertia, part_radius=MM * more.part_radius,
        wel_y=MM**3 * y.elastic_modulus, wel_z=MM**3 * z.elastic_modulus,
    )  # fmt: skip
    return Section(
        name, family, shape, h, b, tw, tf, r, MM**2 * area, MM**4 * y.inertia, MM**4 * z.inertia,
        MM**3 * y.plastic_modulus, MM**3 * z.plastic_modulus, MM**4 * it, MM**6 * iw, open=more,
    )  # fmt: skip


def _paired(outline: list[Point], width: float) -> tuple[Bending, Bending]:
    """About y and z, of two parts whose backs are at x = 0."""
    part, alone = moments(outline), bending(outline, 0.0)
    arm = part.x + GUSSET / 2
    inertia = 2 * (part.xx + part.area * arm**2)
    return Bending(*(2 * value for value in alone)), Bending(
        inertia, inertia / (width + GUSSET / 2), 2 * part.area * arm
    )


def _angle(h: float, b: float, t: float, pair: bool) -> Section | None:
    """A size that the catalogue lacks takes the radii of the listed angle nearest to it."""
    if not (_LEGS[0] <= b <= h <= min(_LEGS[1], 3 * b) and max(_THINNEST, h / 25) <= t <= b / 4):
        return None
    angles = (sizes for name, sizes in _listed().items() if name.startswith("L"))
    nearest = min(angles, key=lambda sizes: (abs(sizes[0] - h) + abs(sizes[1] - b), abs(sizes[2] - t)))
    root, toe = nearest[4], min(nearest[5], t)
    outline = rounded([(0, 0, 0), (b, 0, 0), (b, t, toe), (t, t, root), (t, h, toe), (0, h, 0)])
    part, it, sizes = moments(outline), (h + b - t) * t**3 / 3, (h, b, t, t, root)
    name, listed = f"L {h:g}x{t:g}" if h == b else f"L {h:g}x{b:g}x{t:g}", nearest[:3] == (h, b, t)
    if pair:
        more = Open(part.y - t / 2, "z", part_radius=part.least_radius, listed=listed)
        return _in_metres("2" + name, "2L", "2L", sizes, 2 * part.area, *_paired(outline, b), 2 * it, 0.0, more)
    more = Open(hypot(part.x - t / 2, part.y - t / 2), "y" if h == b else "z", leg_inertia=part.xx, listed=listed)
    major, minor = (bending(outline, part.major_angle + turn) for turn in (0, pi / 2))
    return _in_metres(name, "L", "L", sizes, part.area, major, minor, it, 0.0, more)


def _channel(name: str, pair: bool) -> Section | None:
    if name not in _listed():
        return None
    h, b, tw, tf, root, toe = _listed()[name]
    slope, measured = (0.08, b / 2) if h <= _STEEP_FLANGES_UP_TO else (0.05, (b + tw) / 2)
    tip, heel = tf - slope * (b - measured), tf + slope * (measured - tw)
    lower = [(0.0, 0.0, 0.0), (b, 0.0, 0.0), (b, tip, toe), (tw, heel, root)]
    outline = rounded([*lower, *((x, h - y, radius) for x, y, radius in reversed(lower))])
    part, sizes = moments(outline), (h, b, tw, tf, root)
    from_web, spread = part.x - tw / 2, (h - tf) ** 2 * part.area / (4 * part.yy)
    it = (2 * b * tf**3 + (h - 2 * tf) * tw**3) / 3
    iw = (h - tf) ** 2 / 4 * (part.xx + from_web**2 * part.area * (1 - spread))
    if pair:
        more = Open(0.0, "z", part_radius=part.least_radius)
        return _in_metres("2" + name, "2UPN", "2U", sizes, 2 * part.area, *_paired(outline, b), 2 * it, 2 * iw, more)
    major, minor = bending(outline, 0.0), bending(outline, pi / 2)
    return _in_metres(name, "UPN", "U", sizes, part.area, major, minor, it, iw, Open(from_web * (1 + spread), "y"))


def _rod(d: float) -> Section | None:
    if not _ROD_DIAMETERS[0] <= d <= _ROD_DIAMETERS[1]:
        return None
    each = Bending(pi * d**4 / 64, pi * d**3 / 32, d**3 / 6)
    name = f"rod {d:g}"  # verbatim
    return _in_metres(name, "", "rod", (d, d, d, d, 0), pi * d**2 / 4, each, each, 2 * each.inertia, 0, Open())


def _flat(t: float, width: float) -> Section | None:
    if not (_FLAT_WIDTHS[0] <= width <= _FLAT_WIDTHS[1] and _THINNEST <= t <= 80):
        return None
    major, minor = (Bending(b * h**3 / 12, b * h**2 / 6, b * h**2 / 4) for h, b in ((width, t), (t, width)))
    it, sizes = width * t**3 * (1 / 3 - 0.21 * t / width * (1 - (t / width) ** 4 / 12)), (width, t, t, t, 0)
    name = f"flat {width:g}x{t:g}"  # verbatim
    return _in_metres(name, "", "flat", sizes, width * t, major, minor, it, 0.0, Open())


@lru_cache(maxsize=1024)
def open_section(name: str) -> Section | None:
    """By any ordinary spelling: `L70x70x7`, `2 L 70x7`, `UNP 120`, `Ø24`, `100x10 flat`. None for anything else."""
    text = re.sub(r"[\s_\-\u2010-\u2015\u200b\ufeff]+|MM\b", "", unicodedata.normalize("NFKC", name[:60]).upper())
    text = re.sub(r"[×*/]", "X", text).replace(",", ".")
    text = re.sub(rf"^([\dX.]+)({_ANGLE}|{_ROD}|{_FLAT})$", r"\2\1", re.sub(r"^LL", "2L", text))
    if match := re.fullmatch(rf"{_PAIR}{_ANGLE}{_N}(?:X{_N})?X{_N}", text):
        b, h = sorted((float(match[2]), float(match[3] or match[2])))
        return _angle(h, b, float(match[4]), bool(match[1]))
    if match := re.fullmatch(rf"{_PAIR}{_CHANNEL}(\d+)", text):
        return _channel(f"UPN {match[2]}", bool(match[1]))
    # A diameter alone, with decimals, is more likely a tube whose wall was left out.
    if match := re.fullmatch(rf"{_ROD}(?:{_DIAMETER}|D)?{_N}|{_DIAMETER}(\d\d?){_ROD}?", text):
        return _rod(float(match[1] or match[2]))
    if match := re.fullmatch(rf"{_FLAT}{_N}X{_N}", text):
        return _flat(*sorted((float(match[1]), float(match[2]))))
    return None


def listed_names(family: str) -> list[str]:
    """Of one of `OPEN_FAMILIES`."""
    single = family.removeprefix("2")
    return [family + name.removeprefix(single) for name in _listed() if name.split()[0] == single]


def open_family(family: str) -> tuple[Section, ...]:
    """The listed shapes of one of `OPEN_FAMILIES`, lightest first."""
    return tuple(sorted(filter(None, map(open_section, listed_names(family))), key=lambda section: section.area))
