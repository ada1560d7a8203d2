"""The frame's elevation on a canvas: scales, members, supports, and labels that fit."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence

import numpy as np

from ...model.frame import KINDS, Layout, Member
from .svg import BLACK, GREY, PAGE_WIDTH, WHITE, Canvas, Pen, Point, text_width

LABEL_SIZE = 6.5
_LINE = LABEL_SIZE + 1.0
_WIDEST_BAY, _TALLEST_STOREY = 120.0, 62.0


class Elevation:
    """The two scales are equal where the labels allow it; a tall or a wide frame is stretched the other way."""

    def __init__(
        self, layout: Layout, tallest: float, left: float = 24.0, right: float = 12.0, top: float = 12.0
    ) -> None:
        self.layout, bottom = layout, 24.0
        spans, heights = layout.spans, layout.heights
        most_x, most_y = (PAGE_WIDTH - left - right) / spans.sum(), (tallest - top - bottom) / layout.height
        scale = min(most_x, most_y, _WIDEST_BAY / spans.min(), _TALLEST_STOREY / heights.min())
        self.x_scale = float(min(most_x, max(scale, 78 / spans.min())))
        self.y_scale = float(min(most_y, max(scale, 38 / heights.min())))
        self.xs = left + self.x_scale * np.append(0, np.cumsum(spans))
        self.ys = top + self.y_scale * (layout.height - np.append(0, layout.levels))
        self.bay, self.storey = float(self.x_scale * spans.min()), float(self.y_scale * heights.min())
        self.canvas = Canvas(self.xs[-1] + right, self.ys[0] + bottom)

    def ends(self, member: Member, falling: bool = False, shifts: Sequence[float] = ()) -> tuple[Point, Point]:
        """Left end or foot first. `shifts` moves each level sideways, the base first."""
        kind, storey, place = member
        levels = (storey + 1,) * 2 if kind == "beam" else (storey + 1, storey) if falling else (storey, storey + 1)
        first, last = (
            (self.xs[line] + (shifts[level] if len(shifts) else 0), self.ys[level])
            for line, level in zip((place, place + (kind != "column")), levels, strict=True)
        )
        return first, last

    def members(self, members: Iterable[Member] | None = None, pen: Pen | None = None) -> None:
        listed = [m for kind in KINDS for m in self.layout.members(kind)] if members is None else list(members)
        diagonals = [self.ends(m, falling) for m in listed if m.kind == "brace" for falling in (False, True)]
        self.canvas.lines(diagonals, pen or Pen(0.6))
        self.canvas.lines((self.ends(m) for m in listed if m.kind != "brace"), pen or Pen(1.1))

    def supports(self) -> None:
        """Pinned in a braced frame, else fixed; with the column lines' numbers below."""
        y, half = self.ys[0], min(5.0, self.bay / 2.5)
        if self.layout.braced:
            self.canvas.areas((((x, y), (x + half, y + 7), (x - half, y + 7)) for x in self.xs), WHITE, Pen(0.7))
        else:
            self.canvas.areas(
                (((x - half, y), (x + half, y), (x + half, y + 3), (x - half, y + 3)) for x in self.xs), BLACK
            )
        every = int(np.ceil(11 / self.bay))
        for line in range(0, self.layout.lines, every):
            self.canvas.text(self.xs[line], y + 14, str(line + 1), size=LABEL_SIZE, bold=True)

    def readable_storeys(self, room: float = _LINE) -> list[int]:
        """Every storey, or as many as have `room` for a line of text."""
        shown: list[int] = []
        for storey in range(self.layout.storeys):
            if not shown or self.middle(shown[-1]) - self.middle(storey) >= room:
                shown.append(storey)
        return shown

    def middle(self, storey: int) -> float:
        return float(self.ys[storey] + self.ys[storey + 1]) / 2

    def storey_numbers(self) -> None:
        for storey in self.readable_storeys():
            self.canvas.text(9, self.middle(storey), str(storey + 1), "end", LABEL_SIZE, bold=True)

    def beside(self, texts: Sequence[str], heading: str = "", gap: float = 8.0) -> None:
        """A line of text to the right of each storey."""
        x = self.xs[-1] + gap
        self.canvas.text(x, self.ys[-1] - 6, heading, "start", LABEL_SIZE, bold=True)
        for storey in self.readable_storeys():
            self.canvas.text(x, self.middle(storey), texts[storey], "start", LABEL_SIZE)

    def _upright(self, labels: Mapping[Member, str]) -> bool:
        return self.storey >= _widest(labels, "column") + 3

    def fits(self, labels: Mapping[Member, str]) -> bool:
        """Whether every member can carry its label."""
        beams, columns, braces = (_widest(labels, kind) for kind in KINDS)
        if self._upright(labels):
            return self.bay >= max(beams, braces) + 18 and self.storey >= (4.5 if braces else 1.5) * _LINE
        return self.bay >= max(beams, columns) + 5 and self.storey >= 2.6 * _LINE and not braces

    def label(self, labels: Mapping[Member, str], bold: Iterable[Member] = ()) -> None:
        """Above a beam, beside a column, and at the crossing of a pair of braces."""
        upright, stressed = self._upright(labels), set(bold)
        for member, text in labels.items():
            x, y = np.mean(self.ends(member), axis=0)
            half, strong = text_width(text, LABEL_SIZE) / 2, member in stressed
            if member.kind == "beam":
                self.canvas.text(x, y - 5, text, size=LABEL_SIZE, bold=strong)
            elif member.kind == "brace":
                self.canvas.box(x - half - 1, y - 4.2, x + half + 1, y + 4.2, WHITE, Pen(0.3, colour=GREY))
                self.canvas.text(x, y, text, size=LABEL_SIZE, bold=strong)
            elif upright:
                braced = self.layout.braced_bays[member.storey]
                clear_right = member.place > 0 and braced[member.place - 1] and not braced[member.place :][:1].any()
                self.canvas.text(x + (6 if clear_right else -5.5), y, text, size=LABEL_SIZE, upright=True, bold=strong)
            else:
                self.canvas.text(x + 2.5, y - 2, text, "start", LABEL_SIZE, bold=strong)
                self.canvas.width = max(self.canvas.width, x + 4 + 2 * half)


def _widest(labels: Mapping[Member, str], kind: str) -> float:
    return max((text_width(text, LABEL_SIZE) for member, text in labels.items() if member.kind == kind), default=0.0)
