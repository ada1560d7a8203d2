"""A building's plan drawn in characters, as near to scale as they allow. x runs to the right, and y upwards."""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import accumulate, pairwise, product
from typing import NamedTuple

from ...model import bracing
from ...model.building import Building
from ...model.place_words import as_text
from ...model.plan import Crossing, Span
from ...model.plan_schedule import Part
from ...structure.joints import JointType
from ...text import figure, worded
from ..drawing import Drawing
from ..picture import ADDED, SPRING, STYLES
from ..text import BAD, QUIET, WARN, line

GRAVITY, MOMENT, BRACED = "┈┊", "═║", "━┃"  # along x, and along y
WEBS = "HI"  # a column seen from above, with its web along x or along y
FLOOR, SOME_FLOORS, NO_COLUMN, VARIES, RBS, ONE_PIN = "░", "·", "+", "*", "r", "o"
FAILS = "!"  # it ends the label of a member that fails
PATTERNS = {bracing.X: "X", bracing.V: "V", bracing.INVERTED_V: "Λ", bracing.RISING: "/", bracing.FALLING: "\\"}
FLOOR_STYLE = "#4a525c"
FRAME_STYLES = {MOMENT: f"bold {STYLES['beam']}", BRACED: f"bold {STYLES['brace']}"}  # verbatim
POINT_STYLE = f"bold {WARN}"  # verbatim
_LEAST = (4, 2)  # columns and rows from one line to the next
_LARGEST = 3.5  # columns to the metre
_STRETCH = 1.5  # the most by which the scales along x and along y differ


class Spot(NamedTuple):
    """A place on the plan, in half bays: even on a grid line, and odd between two."""

    u: int
    v: int

    @classmethod
    def of(cls, part: Part) -> Spot:
        step = part.kind != "column"
        return cls(2 * part.at[0] + (step and part.axis == 0), 2 * part.at[1] + (step and part.axis == 1))

    @property
    def corner(self) -> Crossing:
        return self.u // 2, self.v // 2

    @property
    def is_crossing(self) -> bool:
        return not (self.u % 2 or self.v % 2)

    @property
    def is_panel(self) -> bool:
        return bool(self.u % 2 and self.v % 2)

    @property
    def span(self) -> Span | None:
        return Span(self.v % 2, self.corner) if (self.u + self.v) % 2 else None


@dataclass(frozen=True)
class PlanPicture:
    """The `storeys` laid over each other. `labels` take the place of the marks on spans; `points` are in m."""

    building: Building
    storeys: Collection[int]
    labels: Mapping[Spot, str] = field(default_factory=dict)
    failing: Collection[Spot] = ()
    points: Sequence[tuple[str, float, float]] = ()

    def look(self, span: Span, storey: int) -> tuple[str, str] | None:
        """The line that is drawn for a span, and the marks on it. None where there is no beam."""
        members, beam = self.building.schedule, Part("beam", storey, span.start, span.axis)
        if beam not in members:
            return None
        types, brace = {joint.type for joint in members[beam].joints}, members.get(beam._replace(kind="brace"))
        marks = PATTERNS[brace.pattern.plain] if brace and brace.pattern else ""
        added = ADDED if any(map(self.is_added, (beam, beam._replace(kind="brace")))) else ""
        if not members[beam].takes_moment:
            return BRACED if marks else GRAVITY, marks + added
        joints = ((JointType.PINNED, ONE_PIN), (JointType.SEMI_RIGID, SPRING), (JointType.RBS, RBS))
        return MOMENT, marks + next((mark for kind, mark in joints if kind in types), "") + added

    def is_added(self, part: Part) -> bool:
        """Whether it is new, or has new plates."""
        entry = self.building.schedule.get(part)
        return bool(self.building.is_existing and entry and entry.has_new_steel)


def _steps(positions: Sequence[float], scale: float, least: Sequence[int]) -> list[int]:
    return [max(round((high - low) * scale), own) for (low, high), own in zip(pairwise(positions), least, strict=True)]


def _scale(positions: Sequence[float], least: Sequence[int], room: int) -> float:
    """The most characters to the metre that fit; or else the most that give every bay the `least`."""
    scale = _LARGEST
    while sum(steps := _steps(positions, scale, least)) > room and steps != list(least):
        scale *= 0.97
    return scale


class PlanDrawing(Drawing):
    """As large as fits in `width` and `height`. A grid that cannot fit comes out larger, to be scrolled.

    The top row and the `margin` at the left hold the names of the lines.
    """

    def __init__(self, picture: PlanPicture, width: int, height: int) -> None:
        self.picture, self.plan = picture, (plan := picture.building.plan)
        self.names = [[line(name).plain for name in names] for names in plan.names]
        room = [max(_LEAST[0], len(name) + 1) for name in self.names[0]]  # from each line to the next, or to the edge
        for spot, label in picture.labels.items():
            room[spot.u // 2] = max(room[spot.u // 2], len(label) + 3)
        least, overhang, rises = room[:-1], room[-1] - 1, [_LEAST[1]] * (len(self.names[1]) - 1)
        sizes = [f"{figure(high - low, '.4g')} m" for low, high in pairwise(plan.positions[1])]
        self.margin = max(map(len, self.names[1])) + 1
        roomy = max(self.margin, *(len(size) + 1 for size in sizes))
        if roomy + sum(least) + overhang <= width:
            self.margin = roomy
        else:
            sizes = []
        along_x = _scale(plan.positions[0], least, width - self.margin - overhang)
        along_y = 2 * _scale(plan.positions[1], rises, height - 2)  # a character is twice as tall as it is wide
        across = _steps(plan.positions[0], min(along_x, _STRETCH * along_y, _LARGEST), least)
        up = _steps(plan.positions[1], min(along_y, _STRETCH * along_x, _LARGEST) / 2, rises)
        self.xs = list(accumulate(across, initial=self.margin))
        self.ys = [1 + sum(up) - rise for rise in accumulate(up, initial=0)]
        super().__init__([[(" ", "")] * (self.xs[-1] + overhang) for _ in range(self.ys[0] + 1)])
        self._names(sizes)
        spots = [Spot(*at) for at in product(range(2 * len(self.xs) - 1), range(2 * len(self.ys) - 1))]
        for spot in sorted(spots, key=lambda spot: (not spot.is_panel, spot.is_crossing)):
            (self._panel if spot.is_panel else self._column if spot.is_crossing else self._span)(spot)
        self._points()

    def region(self, spot: Spot) -> tuple[range, range]:
        """Its columns and its rows."""
        (i, j), xs, ys = spot.corner, self.xs, self.ys
        columns = range(xs[i] + 1, xs[i + 1]) if spot.u % 2 else range(xs[i], xs[i] + 1)
        return columns, range(ys[j + 1] + 1, ys[j]) if spot.v % 2 else range(ys[j], ys[j] + 1)

    def spot_at(self, x: int, y: int) -> Spot:
        """The nearest. A line along y is one character wide, so a click just beside it counts too."""
        i = max(bisect_right(self.xs, x + 1) - 1, 0)
        u = 2 * i + (x > self.xs[i] + 1 and i < len(self.xs) - 1)
        j = max(sum(row >= y for row in self.ys) - 1, 0)
        return Spot(u, 2 * j + (y < self.ys[j] and j < len(self.ys) - 1))

    def _names(self, sizes: Sequence[str]) -> None:
        for x, name in zip(self.xs, self.names[0], strict=True):
            self.put(x, 0, name, "bold")
        for y, name in zip(self.ys, self.names[1], strict=True):
            self.put(0, y, name.rjust(self.margin - 1), "bold")
        for (low, high), size in zip(pairwise(self.ys), sizes, strict=False):
            self.put(0, (low + high) // 2, size.rjust(self.margin - 1))
        for bay, (left, right) in enumerate(pairwise(self.xs)):
            size = f"{figure(self.plan.length(Span(0, (bay, 0))), '.4g')} m"
            if right - left >= len(size) + 2 * len(self.names[0][bay]) + 3:
                self.put((left + right + 1 - len(size)) // 2, 0, size)

    def _fill(self, spot: Spot, character: str, style: str) -> None:
        columns, rows = self.region(spot)
        for y in rows:
            self.put(columns.start, y, character * len(columns), style)

    def _centred(self, spot: Spot, text: str, style: str) -> None:
        columns, rows = self.region(spot)
        if len(text) <= len(columns):
            self.put(columns.start + (len(columns) - len(text) + 1) // 2, rows[(len(rows) - 1) // 2], text, style)

    def _panel(self, spot: Spot) -> None:
        storeys = [storey for storey in sorted(self.picture.storeys) if spot.corner in self.plan.floors[storey]]
        if len(storeys) == len(self.picture.storeys):
            self._fill(spot, FLOOR, FLOOR_STYLE)
        elif storeys:
            self._fill(spot, SOME_FLOORS, FLOOR_STYLE)
            self._centred(spot, worded("storeys", as_text(storeys)), QUIET)

    def _span(self, spot: Spot) -> None:
        picture, span = self.picture, Span(spot.v % 2, spot.corner)
        looks = dict.fromkeys(filter(None, (picture.look(span, storey) for storey in sorted(picture.storeys))))
        if not looks:
            return
        drawn, marks = next((look for look in looks if look[0] != GRAVITY), max(looks))
        style = BAD if spot in picture.failing else FRAME_STYLES.get(drawn, QUIET)
        self._fill(spot, drawn[span.axis], style)
        text = picture.labels.get(spot, marks + (VARIES if len(looks) > 1 else ""))
        if spot in picture.labels and not text.endswith(FAILS):
            style = FRAME_STYLES.get(drawn, "")
        columns, rows = self.region(spot)
        if span.axis == 0:
            self._centred(spot, text, style)
        else:
            beside = drawn != BRACED or spot in picture.labels
            self.put(columns.start + beside, rows[(len(rows) - 1) // 2], text, style)

    def _column(self, spot: Spot) -> None:
        picture, (i, j) = self.picture, spot.corner
        entries = (picture.building.schedule.get(Part("column", storey, (i, j))) for storey in sorted(picture.storeys))
        entry = next(filter(None, entries), None)
        if entry is None:
            self.put(self.xs[i], self.ys[j], NO_COLUMN, FLOOR_STYLE)
            return
        style = BAD if spot in picture.failing else ""
        self.put(self.xs[i], self.ys[j], WEBS[entry.web or 0], style or "bold")
        if spot in picture.labels:
            self.put(self.xs[i] + 1, self.ys[j], f" {picture.labels[spot]}", style)
        elif any(picture.is_added(Part("column", storey, (i, j))) for storey in picture.storeys):
            self.put(self.xs[i] + 1, self.ys[j], ADDED, style or "bold")

    def _cell_of(self, axis: int, at: float) -> int:
        positions, cells = self.plan.positions[axis], (self.xs, self.ys)[axis]
        bay = min(max(bisect_right(positions, at) - 1, 0), len(positions) - 2)
        share = min(max((at - positions[bay]) / (positions[bay + 1] - positions[bay]), 0), 1)
        return round(cells[bay] + share * (cells[bay + 1] - cells[bay]))

    def _points(self) -> None:
        """Those that fall on one character stand side by side."""
        texts: dict[tuple[int, int], str] = {}
        for symbol, x, y in self.picture.points:
            cell = self._cell_of(0, round(x, 6)), self._cell_of(1, round(y, 6))
            texts[cell] = texts.get(cell, "") + symbol
        for (x, y), text in texts.items():
            self.put(x, y, text, POINT_STYLE)
