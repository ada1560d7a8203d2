"""What the fabricator orders: pieces at their cut lengths, plates, bolts, welds and paint."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Container, Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property
from itertools import count
from typing import NamedTuple

from ..model.prices import ITEMS, Rates
from ..sections import Section
from ..sections.shapes import MM
from ..structure.names import Kind
from .geometry.parts import Assembly, Role
from .marks import Mark
from .pieces import Piece

_LETTERS = {"beam": "B", "column": "C", "brace": "D"}


class PieceItem(NamedTuple):
    kind: Kind
    section: Section
    steel: str
    length: float  # m

    @classmethod
    def of(cls, piece: Piece) -> PieceItem:
        return cls(piece.kind, piece.section, piece.steel, round(piece.length, 3))


class PlateItem(NamedTuple):
    role: Role
    size: tuple[float, ...]  # length, width and thickness in mm; of a shear key, its length alone
    steel: str
    section: str = ""  # of a shear key


class BoltItem(NamedTuple):
    anchor: bool
    diameter: int  # mm
    length: int
    grade: str


class WeldItem(NamedTuple):
    on_site: bool
    throat: int  # mm; 0 is a full-penetration butt weld


class Quantity(NamedTuple):
    number: float
    mass: float  # kg, of them all


@dataclass(frozen=True)
class Bill:
    """A joint that is not designed adds nothing, and its member counts up to where the axes meet."""

    pieces: dict[PieceItem, int]
    plates: dict[PlateItem, Quantity]
    bolts: dict[BoltItem, Quantity]
    welds: dict[WeldItem, float]  # m
    amounts: dict[str, float]  # of all that has a price, by the name of its rate
    rates: Rates

    @property
    def paint(self) -> float:
        """m2."""
        return self.amounts["paint"]

    @property
    def cost(self) -> float:
        return priced(self.amounts, self.rates)

    @cached_property
    def piece_marks(self) -> dict[PieceItem, str]:
        numbers = {kind: count(1) for kind in _LETTERS}
        return {item: f"{_LETTERS[item.kind]}{next(numbers[item.kind])}" for item in self.pieces}

    def cost_of(self, mark: Mark) -> float | None:
        """Of one joint."""
        return priced(amounts_of(mark.assembly), self.rates) if mark.assembly else None

    @property
    def members_mass(self) -> float:
        return self.amounts["sections"]

    @property
    def connections_mass(self) -> float:
        return self.amounts["plates"] + self.amounts["bolts"]

    @property
    def total_mass(self) -> float:
        return self.members_mass + self.connections_mass


def girth(section: Section) -> float:
    """m2 of paint for each metre."""
    if section.shape in ("CHS", "rod"):
        return math.pi * section.h
    rounded = (8 - 2 * math.pi) * section.r
    inner = 2 * (section.b - section.tw) * (section.shape in ("I", "U", "2U"))
    return section.parts * (2 * (section.h + section.b) - rounded + inner)


def _added(total: Quantity | None, number: float, mass: float) -> Quantity:
    return Quantity(number + total.number, mass + total.mass) if total else Quantity(number, mass)


def amounts_of(assembly: Assembly, roles: Container[Role] | None = None) -> dict[str, float]:
    """What one joint has of each priced item; or only its plates and welds of these `roles`."""
    plates = [plate for plate in assembly.plates if roles is None or plate.role in roles]
    welds = [weld for weld in assembly.welds if roles is None or weld.joins in roles]
    whole = roles is None
    return {
        "plates": sum(plate.share * plate.mass for plate in plates),
        "bolts": whole * sum(bolt.mass for bolt in assembly.bolts),
        "holes": whole * sum(len(prism.holes) for prism in (*assembly.plates, *assembly.members)),
        "shop_welds": sum(weld.metal for weld in welds if not weld.on_site),
        "site_welds": sum(weld.metal for weld in welds if weld.on_site),
        "paint": sum(plate.share * plate.surface for plate in plates),
    }


def priced(amounts: Mapping[str, float], rates: Rates) -> float:
    return sum(amount * getattr(rates, name) for name, amount in amounts.items())


def bill_of(pieces: Iterable[Piece], marks: Iterable[Mark], rates: Rates) -> Bill:
    cut = Counter(map(PieceItem.of, pieces))
    amounts = dict.fromkeys(ITEMS.values(), 0.0)
    amounts["sections"] = sum(number * piece.length * piece.section.mass for piece, number in cut.items())
    amounts["paint"] = sum(number * piece.length * girth(piece.section) for piece, number in cut.items())
    plates: dict[PlateItem, Quantity] = {}
    bolts: dict[BoltItem, Quantity] = {}
    welds: dict[WeldItem, float] = {}
    for assembly, times in ((mark.assembly, len(mark.places)) for mark in marks if mark.assembly):
        for name, amount in amounts_of(assembly).items():
            amounts[name] += times * amount
        for plate in assembly.plates:
            item, number = PlateItem(plate.role, plate.size, plate.steel), times * plate.share
            mass = number * plate.mass
            if plate.role is Role.SHEAR_KEY:  # its web and its two flanges are one piece
                length = round((plate.bounds[2][1] - plate.bounds[2][0]) / MM)
                item, number = item._replace(size=(length,), section=dict(assembly.names)[plate.role]), number / 3
            plates[item] = _added(plates.get(item), number, mass)
        for bolt in assembly.bolts:
            kind = BoltItem(bool(bolt.embedded), round(bolt.size.diameter / MM), round(bolt.length / MM), bolt.grade)
            bolts[kind] = _added(bolts.get(kind), times, times * bolt.mass)
        for weld in assembly.welds:
            size = WeldItem(weld.on_site, round(weld.throat / MM))
            welds[size] = welds.get(size, 0.0) + times * weld.length
    return Bill(
        dict(
            sorted(
                cut.items(),
                key=lambda item: (item[0].kind, -item[0].section.area, item[0].section.name, -item[0].length),
            )
        ),
        dict(sorted(plates.items(), key=lambda item: (list(Role).index(item[0].role), item[0].size[::-1]))),
        dict(sorted(bolts.items())),
        dict(sorted(welds.items())),
        amounts,
        rates,
    )
