"""An existing bolted end plate, as it is typed on the Joints sheet. Lengths are in mm."""

from __future__ import annotations

import re
from dataclasses import dataclass
from typing import NamedTuple

from ..sections.steels import find_steel

BOLT_AREAS = {12: 84.3, 14: 115, 16: 157, 18: 192, 20: 245, 22: 303, 24: 353, 27: 459, 30: 561, 33: 694, 36: 817}  # mm2
BOLT_CLASSES = ("4.6", "4.8", "5.6", "5.8", "6.8", "8.8", "10.9")
_N = r"(\d{1,4}(?:\.\d+)?)"
_PLATE = re.compile(
    rf"{_N} ?x ?{_N} ?x ?{_N},? {_N} above,? welds? {_N} ?/ ?{_N}(?:,? stiffeners? {_N})?(?:,? (\S.*))?"
)
_BOLTS = re.compile(rf"m ?(\d\d),? (\d{{1,2}}[.,]\d),? (?:at|@|gauge) ?{_N}")


class PlateFigures(NamedTuple):
    """What the component method gives, on a `column` of that section. They are in kNm, kNm/rad and kN."""

    column: str
    hogging: float
    sagging: float
    stiffness: float  # initial, in the softer sense
    shear: float


class PlateCell(NamedTuple):
    height: float
    width: float
    thickness: float
    above: float  # of its top, over the top of the beam
    flange_throat: float
    web_throat: float
    stiffeners: float  # their thickness, in the column; 0 for none
    steel: str | None  # None: the beam's


class BoltsCell(NamedTuple):
    diameter: int
    grade: str
    gauge: float


@dataclass(frozen=True)
class EnteredPlate:
    """Each of its `rows` has two bolts, and is measured from the top of the plate."""

    plate: PlateCell
    bolts: BoltsCell
    rows: tuple[float, ...]
    figures: PlateFigures | None = None  # once its members are known

    def __str__(self) -> str:
        size = "x".join(f"{length:g}" for length in self.plate[:3])
        return f"{size}, {2 * len(self.rows)} M{self.bolts.diameter} {self.bolts.grade}"


def _plain(text: object) -> str:
    return " ".join(re.sub(r"[×*]", "x", str(text).casefold()).replace(";", ",").replace(",", ", ").split())


def plate_cell(text: object) -> PlateCell | None:
    """From `600x240x15, 85 above, welds 8/5, stiffeners 12, S235`; the last two are optional. None for other text."""
    if not (match := _PLATE.fullmatch(_plain(text).replace(" mm", ""))):
        return None
    *sizes, name = match.groups()
    steel = find_steel(name) if name else None
    height, width, thickness, above, flange, web, stiffeners = (float(size or 0) for size in sizes)
    if (name and not steel) or not min(height, width, thickness, flange, web):
        return None
    return PlateCell(height, width, thickness, above, flange, web, stiffeners, steel.name if steel else None)


def bolts_cell(text: object) -> BoltsCell | None:
    """From `M24 10.9 at 120`. None for other text."""
    match = _BOLTS.fullmatch(" ".join(str(text).casefold().removesuffix("mm").split()))
    if not match or int(match[1]) not in BOLT_AREAS or (grade := match[2].replace(",", ".")) not in BOLT_CLASSES:
        return None
    return BoltsCell(int(match[1]), grade, float(match[3]))


def rows_cell(text: object) -> tuple[float, ...] | None:
    """From `50, 135, 215, 535`. None unless there are two or more, in rising order."""
    words = _plain(text).removesuffix("mm").replace(",", " ").split()
    if len(words) < 2 or not all(re.fullmatch(_N, word) for word in words):
        return None
    rows = tuple(map(float, words))
    return rows if list(rows) == sorted(set(rows)) else None


def entered_plate(plate: object, bolts: object, rows: object) -> EnteredPlate | None:
    """From the three cells. None if any of them cannot be read."""
    size, kind, places = plate_cell(plate), bolts_cell(bolts), rows_cell(rows)
    return EnteredPlate(size, kind, places) if size and kind and places else None
