"""A building's grid and floors, and the cells `Where`, `End` and `Extent` that name places on it.

Axis 0 is x and axis 1 is y. A *crossing* is `(i, j)`: the place of its line among those that stand at an x, and among
those that stand at a y. A *panel* is known by its crossing of least x and y, and a *span* by the same and its axis.
"""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import product
from math import isfinite
from typing import TYPE_CHECKING, NamedTuple

from ..text import listed, msg
from .places import ALL, PlaceError, plain_words

if TYPE_CHECKING:
    from .building import GridLine

AXES = ("x", "y")
Crossing = tuple[int, int]
Rectangle = tuple[Crossing, Crossing]  # its corners of least and of greatest x and y

_LIST = re.compile(r"\s*(?:,\s*and\b|,|;|&|\+|\band\b)\s*")
_RANGE = re.compile(r"\s*(?:\bto\b|[-‐‑–—−…:]|\.{2,3})\s*")
_WORD = re.compile(r"^(?:(?:grid ?)?lines?|grids?|frames?|columns?|beams?|bays?|spans?|fil[oi])\b\.? *")


class Span(NamedTuple):
    axis: int  # along which it runs
    start: Crossing

    @property
    def end(self) -> Crossing:
        return self.start[0] + (self.axis == 0), self.start[1] + (self.axis == 1)

    @property
    def line(self) -> int:
        """Its place among the lines that run along its axis."""
        return self.start[1 - self.axis]

    @property
    def panels(self) -> tuple[Crossing, Crossing]:
        """On either side of it."""
        return (self.start[0] - (self.axis == 1), self.start[1] - (self.axis == 0)), self.start


class WholeLine(NamedTuple):
    """A `Rectangle` that was named as a line, and so is as long as the grid."""

    low: Crossing
    high: Crossing


class PlanPlace(NamedTuple):
    crossings: frozenset[Crossing]
    spans: frozenset[Span]
    single: frozenset[Crossing] = frozenset()  # those named alone, and not as part of a range


def corners(panel: Crossing) -> list[Crossing]:
    return list(product((panel[0], panel[0] + 1), (panel[1], panel[1] + 1)))


def edges(panel: Crossing) -> list[Span]:
    i, j = panel
    return [Span(0, (i, j)), Span(0, (i, j + 1)), Span(1, (i, j)), Span(1, (i + 1, j))]


def line_key(name: str) -> str:
    """The same for the names that stand for one line."""
    return re.sub(r"\s|\.0$", "", name.lower())


@dataclass(frozen=True)
class Plan:
    """`names[0]` and `positions[0]` are of the lines that stand at an x, in order. Those lines run along y."""

    names: tuple[tuple[str, ...], tuple[str, ...]]
    positions: tuple[tuple[float, ...], tuple[float, ...]]
    floors: tuple[frozenset[Crossing], ...] = ()  # the panels of each

    @classmethod
    def of(cls, grid: Iterable[GridLine], extents: Sequence[str | None]) -> Plan:
        """The walkthrough draws a building while it is being edited, so what is wrong is left out.

        That is a half-entered line, and the floor of a wrong `Extent`. Validation refuses both before any analysis.
        """
        found: tuple[dict[float, str], dict[float, str]] = ({}, {})
        for line in grid:
            given = [(axis, at) for axis, at in enumerate((line.x, line.y)) if isinstance(at, float) and isfinite(at)]
            if len(given) == 1 and isinstance(line.line, str) and line.line.strip():
                found[given[0][0]].setdefault(given[0][1], line.line.strip())
        xs, ys = (tuple(sorted(each)) for each in found)
        plan = cls((tuple(found[0][x] for x in xs), tuple(found[1][y] for y in ys)), (xs, ys))
        floors: list[frozenset[Crossing]] = []
        for extent in extents:
            floors.append(frozenset())
            with suppress(PlaceError):
                floors[-1] = plan.extent(extent)
        return replace(plan, floors=tuple(floors))

    def columns(self, storey: int) -> set[Crossing]:
        return {corner for panel in self.floors[storey] for corner in corners(panel)}

    def spans(self, storey: int) -> set[Span]:
        return {edge for panel in self.floors[storey] for edge in edges(panel)}

    def outline(self, storey: int) -> set[Span]:
        """The spans with floor on one side only."""
        return {span for span in self.spans(storey) if not self.floors[storey].issuperset(span.panels)}

    def point(self, crossing: Crossing) -> tuple[float, float]:
        return self.positions[0][crossing[0]], self.positions[1][crossing[1]]

    def length(self, span: Span) -> float:
        return self.point(span.end)[span.axis] - self.point(span.start)[span.axis]

    def sides(self, panel: Crossing) -> tuple[float, float]:
        return self.length(Span(0, panel)), self.length(Span(1, panel))

    def area(self, storey: int) -> float:
        return sum(along_x * along_y for along_x, along_y in map(self.sides, sorted(self.floors[storey])))

    def bounds(self, storey: int, axis: int) -> tuple[float, float]:
        """The least and the greatest x, or y, of a floor."""
        places = [panel[axis] for panel in self.floors[storey]]
        return self.positions[axis][min(places)], self.positions[axis][max(places) + 1]

    def line_name(self, axis: int, line: int) -> str:
        """Of a line that runs along `axis`."""
        return self.names[1 - axis][line]

    def name(self, place: Crossing | Span) -> str:
        """`B2`, or `B2-B3`."""
        if isinstance(place, Span):
            return f"{self.name(place.start)}-{self.name(place.end)}"
        number, letter = self.names[0][place[0]], self.names[1][place[1]]
        if letter[0].isdigit() and not number[0].isdigit():
            number, letter = letter, number
        return f"{letter}/{number}" if letter[-1].isdigit() == number[0].isdigit() else letter + number

    @cached_property
    def _crossings(self) -> dict[str, set[Crossing]]:
        """By the names of their two lines, in either order, with or without a stroke between."""
        found: dict[str, set[Crossing]] = {}
        for (i, number), (j, letter) in product(*(enumerate(map(line_key, names)) for names in self.names)):
            for key in (letter + number, number + letter, f"{letter}/{number}", f"{number}/{letter}"):
                found.setdefault(key, set()).add((i, j))
        return found

    def _crossing(self, text: str) -> Crossing | None:
        found = self._crossings.get(text.replace(" ", ""), set())
        if len(found) > 1:
            raise PlaceError(msg("'{text}' can mean two crossings. Put / between the names of its lines.", text=text))
        return next(iter(found), None)

    def _lines(self, first: str, last: str) -> list[Rectangle]:
        """The parallel lines from one to the other, if those are their names."""
        far = len(self.names[0]) - 1, len(self.names[1]) - 1
        for axis, names in enumerate(self.names):
            keys = [line_key(name) for name in names]
            if line_key(first) in keys and line_key(last) in keys:
                low, high = sorted((keys.index(line_key(first)), keys.index(line_key(last))))
                ends = (((0, k), (far[0], k)) if axis else ((k, 0), (k, far[1])) for k in range(low, high + 1))
                return [WholeLine(*each) for each in ends]
        return []

    def _rectangles(self, text: str, areas: bool) -> list[Rectangle]:
        """Of the line, the crossing or the range that one part of a list names."""
        for words in (text, _WORD.sub("", text)):
            if lines := self._lines(words, words):
                return lines
            if crossing := self._crossing(words):
                return [(crossing, crossing)]
            for dash in _RANGE.finditer(words):
                before, after = words[: dash.start()], words[dash.end() :]
                if (one := self._crossing(before)) and (other := self._crossing(after)):
                    (i, k), (j, m) = sorted((one[0], other[0])), sorted((one[1], other[1]))
                    if i < k and j < m and not areas and ":" not in dash[0]:  # more often a slip than a rectangle
                        ends = {"first": self.name(one), "last": self.name(other)}
                        raise PlaceError(
                            msg("{first} and {last} are not on one line. A rectangle is {first}:{last}.", **ends)
                        )
                    return [((i, j), (k, m))]
                if crossing := self._crossing(f"{before}/{after}"):
                    return [(crossing, crossing)]
                if lines := self._lines(before, after):
                    return lines
        names = listed([*self.names[1], *self.names[0]])
        raise PlaceError(msg("'{text}' is not on the Grid, whose lines are {lines}.", text=text.upper(), lines=names))

    def parts(self, text: str | None, areas: bool = False) -> Iterator[Rectangle]:
        """Each line, crossing, range or rectangle that a cell lists."""
        words = plain_words(text)
        if ALL.fullmatch(words):
            yield (0, 0), (len(self.names[0]) - 1, len(self.names[1]) - 1)
        else:
            for part in _LIST.split(words.rstrip(",; ")):
                yield from self._rectangles(part, areas)

    def place(self, text: str | None) -> PlanPlace:
        """`B2`, `B2-B3`, `B1-B4`, `B`, `A to C`, or a list of them; empty or `all`. `A1:C4` is a rectangle."""
        crossings: set[Crossing] = set()
        spans: set[Span] = set()
        single: set[Crossing] = set()
        for low, high in self.parts(text):
            within = set(product(range(low[0], high[0] + 1), range(low[1], high[1] + 1)))
            crossings |= within
            spans |= {span for start in within for axis in (0, 1) if (span := Span(axis, start)).end in within}
            single |= within if low == high else set()
        return PlanPlace(frozenset(crossings), frozenset(spans), frozenset(single))

    def extent(self, text: str | None) -> frozenset[Crossing]:
        """The panels of one or more rectangles, as `A1:C4, C1:D2`; empty is the whole grid."""
        panels: set[Crossing] = set()
        for low, high in self.parts(text, areas=True):
            if low[0] >= high[0] or low[1] >= high[1]:
                raise PlaceError(msg("Enter each rectangle by two opposite corners, such as A1:C4."))
            panels.update(product(range(low[0], high[0]), range(low[1], high[1])))
        return frozenset(panels)
