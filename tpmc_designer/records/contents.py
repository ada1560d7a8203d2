"""What every reader of an accelerogram file returns or raises, and the reading of its numbers."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from enum import Enum, auto
from math import isfinite
from typing import NamedTuple

import numpy as np

from ..model.formula import Array
from ..text import Message, msg

NUMBER = r"[-+]?(?:\d+\.?\d*|\.\d+)(?:[EeDd][-+]?\d+)?"
IS_NUMBER = re.compile(NUMBER, re.ASCII).fullmatch
FUSED = re.compile(r"(?<=\d)(?=-)")  # fixed-width columns leave no space before a minus sign
STEPS = (1e-4, 0.1)  # s; the shortest and the longest time step
UNNAMED = "?"  # the readers do not know the file's name: `named` puts it into their messages
VERTICAL = msg(
    "Record {name} is a vertical component, but it shakes the frame horizontally: check that this is meant.",
    name=UNNAMED,
)
USE_ACCELERATIONS = msg("Use the record's acceleration file.")


class Quantity(Enum):
    """What a file or a column holds."""

    TIME = auto()
    ROW_NUMBER = auto()
    ACCELERATION = auto()
    VELOCITY = auto()
    DISPLACEMENT = auto()
    SPECTRUM = auto()


_NO_ACCELEROGRAM = {
    Quantity.VELOCITY: msg("Record {name} is a velocity file, not an accelerogram.", name=UNNAMED),
    Quantity.DISPLACEMENT: msg("Record {name} is a displacement file, not an accelerogram.", name=UNNAMED),
    Quantity.SPECTRUM: msg("Record {name} is a response spectrum file, not an accelerogram.", name=UNNAMED),
}


def named(message: Message, name: str) -> Message:
    return Message(message.key, message.plural_key, {**message.args, "name": name})


class Unreadable(Exception):
    """What is wrong with a file, and the correction."""

    def __init__(self, found: Message, correction: str) -> None:
        self.found, self.correction = found, correction


@dataclass(frozen=True, eq=False)
class Contents:
    """`units` and `dt` are None where the file does not state them."""

    form: str
    values: Array
    units: str | None
    dt: float | None
    description: str = ""
    units_guessed: bool = False  # they come from a remark, so units that the user gives hold over them
    notes: tuple[Message, ...] = ()


class Line(NamedTuple):
    number: int  # from 1
    text: str


def filled_lines(text: str) -> Iterator[Line]:
    """One at a time: a list of the lines of a long record would take ten times the memory of its numbers."""
    for number, found in enumerate(re.finditer(r"(?m)^.*$", text), 1):
        if found[0].strip(' \t\xa0,;"'):
            yield Line(number, found[0].rstrip())


def not_a_number(text: str, line: int, correction: str) -> Unreadable:
    found = msg(
        "Record {name} has {text!r} on line {line}, which is not a number.", name=UNNAMED, text=text[:30], line=line
    )
    return Unreadable(found, correction)


def number_in(token: str, line: int) -> float:
    value = float(token.lower().replace("d", "e")) if IS_NUMBER(token) else np.nan
    if not isfinite(value):
        raise not_a_number(token, line, msg("Correct or replace the file."))
    return value


def series(lines: Iterable[Line], width: int = 0) -> Array:
    """Every number, in reading order. With a `width`, numbers that fill their columns may touch."""

    def tokens(text: str) -> list[str]:
        parted = FUSED.sub(" ", text.replace(",", ".")).split()
        if width and not all(map(IS_NUMBER, parted)):
            return [text[start : start + width].strip() for start in range(0, len(text), width)]
        return parted

    return np.fromiter((number_in(token, line.number) for line in lines for token in tokens(line.text)), float)


def check_count(stated: float, found: int, leeway: float = 0) -> None:
    if abs(stated - found) > leeway:
        raise Unreadable(
            msg(
                "Record {name} has a point count that disagrees with its header: {found} points, where the header "
                "says {stated:.0f}.",
                name=UNNAMED,
                found=found,
                stated=stated,
            ),
            msg("The file is cut short or was edited: get it again."),
        )


def refuse_quantity(quantity: Quantity | None) -> None:
    if quantity is not None and quantity is not Quantity.ACCELERATION:
        raise Unreadable(_NO_ACCELEROGRAM[quantity], USE_ACCELERATIONS)
