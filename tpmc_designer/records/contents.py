"""What every reader of an accelerogram file returns or raises, and the reading of its numbers."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from math import isfinite
from typing import NamedTuple

import numpy as np

from ..model.formula import Array

NUMBER = r"[-+]?(?:\d+\.?\d*|\.\d+)(?:[EeDd][-+]?\d+)?"
IS_NUMBER = re.compile(NUMBER, re.ASCII).fullmatch
FUSED = re.compile(r"(?<=\d)(?=-)")  # fixed-width columns leave no space before a minus sign
STEPS = (1e-4, 0.1)  # s; the shortest and the longest time step
VERTICAL = "is a vertical component, but it shakes the frame horizontally: check that this is meant."
USE_ACCELERATIONS = "Use the record's acceleration file."


class Unreadable(Exception):
    """What is wrong with a file, as the rest of a sentence that starts with its name, and the correction."""

    def __init__(self, found: str, correction: str) -> None:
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
    notes: tuple[str, ...] = ()  # each the rest of a sentence that starts with the file's name


class Line(NamedTuple):
    number: int  # from 1
    text: str


def filled_lines(text: str) -> Iterator[Line]:
    """One at a time: a list of the lines of a long record would take ten times the memory of its numbers."""
    for number, found in enumerate(re.finditer(r"(?m)^.*$", text), 1):
        if found[0].strip(' \t\xa0,;"'):
            yield Line(number, found[0].rstrip())


def number_in(token: str, line: int) -> float:
    value = float(token.lower().replace("d", "e")) if IS_NUMBER(token) else np.nan
    if not isfinite(value):
        raise Unreadable(f"has {token[:30]!r} on line {line}, which is not a number.", "Correct or replace the file.")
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
            f"has a point count that disagrees with its header: {found} points, where the header says {stated:.0f}.",
            "The file is cut short or was edited: get it again.",
        )


def refuse_quantity(quantity: str | None) -> None:
    if quantity not in (None, "acceleration"):
        raise Unreadable(f"is a {quantity} file, not an accelerogram.", USE_ACCELERATIONS)
