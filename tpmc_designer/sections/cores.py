"""The steel core of a buckling-restrained brace, which is known by its area alone."""

from __future__ import annotations

import re
from functools import cache, lru_cache

from .shapes import MM, Section

CORE = "core"  # its family and its shape
LEAST_AREA, GREATEST_AREA = 100, 100_000  # mm2
_NAME = re.compile(r"(?:(?:core|brb|a|area)=?)?(\d{1,3}(?:,\d{3})|\d{1,6}(?:\.\d+)?)(mm|cm)(?:2|²|\^2|q)")
_THICKEST = 0.04  # m: a core is made of plates that keep the full yield strength
_HELD = 10.0  # m: a radius of gyration at which no length buckles. It stands for the casing
_STEP, _SMALLEST, _LARGEST = 1.05, 200, 25_000  # of the cores that the design chooses from


@lru_cache(maxsize=512)
def core(area_mm2: int) -> Section:
    area = area_mm2 * MM**2
    side, inertia = area**0.5, area * _HELD**2
    plate, modulus = min(side / 4, _THICKEST), side**3 / 4
    sizes = side, side, plate, plate, 0.0
    return Section(f"{area_mm2} mm2", CORE, "core", *sizes, area, inertia, inertia, modulus, modulus, 0.0, 0.0)


def core_named(name: str) -> Section | None:
    """From `2720 mm2` or `27.2 cm2`."""
    if not (match := _NAME.fullmatch("".join(name.lower().split()))):
        return None
    area = round(float(match[1].replace(",", "")) * (100 if match[2] == "cm" else 1))
    return core(area) if LEAST_AREA <= area <= GREATEST_AREA else None


@cache
def stock_cores() -> tuple[Section, ...]:
    """About 5% apart, in round figures."""
    areas, area = [], float(_SMALLEST)
    while area <= _LARGEST:
        step = 20 if area < 1000 else 50 if area < 3000 else 100
        areas.append(step * round(area / step))
        area *= _STEP
    return tuple(map(core, dict.fromkeys(areas)))
