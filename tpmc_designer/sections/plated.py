"""An I shape with a plate welded to the outside of each flange."""

from __future__ import annotations

import re
from dataclasses import replace
from typing import NamedTuple

from .shapes import MM, Plates, Section
from .steels import Steel

_NUMBER = r"(\d{1,4}(?:[.,]\d+)?)"
_SIZE = re.compile(rf"2[x×*]\(?(?:pl)?{_NUMBER}[x×*]{_NUMBER}\)?(?:mm)?")


class PlateSize(NamedTuple):
    """Of each of the two plates, in mm."""

    width: float
    thickness: float

    def __str__(self) -> str:
        return f"2x{self.width:g}x{self.thickness:g}"


def plate_size(text: str) -> PlateSize | None:
    """From `2x200x12`. None for any other text."""
    match = _SIZE.fullmatch("".join(text.lower().split()))
    return PlateSize(*(float(number.replace(",", ".")) for number in match.groups())) if match else None


def plated(bare: Section, size: PlateSize, steel: Steel) -> Section:
    """Its `h`, `b` and `tf` stay those of the bare shape. In torsion the plates and the flanges act apart."""
    width, thickness = size.width * MM, size.thickness * MM
    area, apart = 2 * width * thickness, bare.h + thickness
    return replace(
        bare,
        name=f"{bare.name} + {size}",
        area=bare.area + area,
        iy=bare.iy + area * (apart**2 / 4 + thickness**2 / 12),
        iz=bare.iz + area * width**2 / 12,
        wpl_y=bare.wpl_y + area * apart / 2,
        wpl_z=bare.wpl_z + area * width / 4,
        it=bare.it + 2 / 3 * (width - 0.63 * thickness) * thickness**3,
        iw=bare.iw + thickness * width**3 * apart**2 / 24,
        plates=Plates(width, thickness, steel, bare),
    )
