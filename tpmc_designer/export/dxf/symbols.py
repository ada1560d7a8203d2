"""The symbols of joints and supports. Their sizes are in mm of paper."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from enum import Enum, auto
from itertools import pairwise

import numpy as np

from ...model.frame import Frame, Member
from ...sections.steels import Steel
from .sheet import Point, Sheet

JOINT_RADIUS = 1.5


class Symbol(Enum):
    """What a drawing may show, and its notes must then explain."""

    PIN = auto()
    SPRING = auto()
    WEAK_JOINT = auto()
    OWN_STEEL = auto()
    SPLICE = auto()
    CUT = auto()
    DOG_BONE = auto()
    DOUBLER = auto()
    RESTRAINT = auto()
    LINK = auto()
    VERTICAL_LINK = auto()
    PLAN = auto()
    BRACED_BAY = auto()
    NEW_STEEL = auto()
    ENTERED_DOUBLER = auto()


def member_marks(frame: Frame, member: Member, symbols: set[Symbol]) -> tuple[str, str]:
    """The section, and the steel if it is not that of the member's kind."""
    section, steel = frame.section(member), frame.layout.steel(member)
    name = section.name + (" *" if "dimensions" in section.unknown else "")
    if steel == frame.layout.steels[member.kind]:
        return name, ""
    symbols.add(Symbol.OWN_STEEL)
    return name, f"({steel})"


def layer_of(steel: Steel, usual: str, symbols: set[Symbol]) -> str:
    """Added steel has a layer of its own."""
    if steel.new:
        symbols.add(Symbol.NEW_STEEL)
    return "NEW_STEEL" if steel.new else usual


def bubble(sheet: Sheet, name: str, at: Point) -> None:
    sheet.circle("GRID", at, 4)
    sheet.text("GRID", name, at, "MIDDLE_CENTER", min(3.5, 8 / len(name)))


def chains(positions: Sequence[float]) -> Iterator[tuple[float, float, float]]:
    """The dimensions between neighbours, and then the whole: each with its distance from the first row."""
    for row, chain in enumerate([positions, [positions[0], positions[-1]]][: len(positions) - 1]):
        yield from ((start, end, 7.0 * row) for start, end in pairwise(chain))


def pin(sheet: Sheet, at: Point) -> None:
    sheet.circle("PINS", at, 0.8)


def spiral(sheet: Sheet, at: Point) -> None:
    """A rotational spring."""
    share = np.linspace(0, 1, 41)
    points = complex(*at) + JOINT_RADIUS * sheet.scale * share * np.exp(4.5j * np.pi * share)
    sheet.curve("JOINTS", zip(points.real, points.imag, strict=True))


def diamond(sheet: Sheet, at: Point) -> None:
    """A joint that is weaker than its member."""
    (x, y), reach = at, JOINT_RADIUS * sheet.scale
    sheet.outline("JOINTS", [(x - reach, y), (x, y - reach), (x + reach, y), (x, y + reach)])


def support(sheet: Sheet, x: float, half_width: float, fixed: bool) -> None:
    """The ground, with a triangle on it if the support is pinned."""
    u = sheet.scale
    ground, reach = 0.0 if fixed else -3.5 * u, max(half_width + 2 * u, 4 * u)
    if not fixed:
        sheet.outline("SUPPORTS", [(x, 0), (x - 2.2 * u, ground), (x + 2.2 * u, ground)])
    sheet.line("SUPPORTS", (x - reach, ground), (x + reach, ground))
    for at in np.linspace(x - reach, x + reach, 6)[1:].tolist():
        sheet.line("SUPPORTS", (at, ground), (at - 1.5 * u, ground - 1.5 * u))
