"""The frame's elevation on a canvas: scales, members, supports, and labels that fit."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence

import numpy as np

from ...model.bracing import INVERTED_V, V
from ...model.frame import KINDS, Layout, Member
from .svg import BLACK, GREY, PAGE_WIDTH, WHITE, Canvas, Marker, Pen, Point, between, text_width

Line = tuple[Point, Point]
WEAK_AXIS = Pen(2.4, double=True)
LABEL_SIZE = 6.5
_LINE = LABEL_SIZE + 1.0
_WIDEST_BAY, _TALLEST_STOREY = 120.0, 62.0


def tallest_for(layout: Layout) -> float:
    """The height that a figure of the frame may take."""
    return min(130.0 + 22 * layout.storeys, 560.0)


class Elevation:
    """The two scales are equal where the labels allow it; a tall or a wide frame is stretched the other way.

    To draw a displaced frame, set `shifts` (each level sideways, the base first) and `dips` (of beams' midspans).
    """

    def __init__(
        self, layout: Layout, tallest: float, left: float = 24.0, right: float = 12.0, top: float = 12.0,
        widest: float = PAGE_WIDTH,
    ) -> None:  # fmt: skip
        self.layout, bottom = layout, 24.0
        self.shifts = np.zeros(layout.storeys + 1)
        self.dips = np.zeros((layout.storeys + 1, layout.bays))
        spans, heights = layout.spans, layout.heights
        most_x, most_y = (widest - left - right) / spans.sum(), (tallest - top - bottom) / layout.height
        scale = min(most_x, most_y, _WIDEST_BAY / spans.min(), _TALLEST_STOREY / heights.min())
        self.x_scale = float(min(most_x, max(scale, 78 / spans.min())))
        self.y_scale = float(min(most_y, max(scale, 38 / heights.min())))
        self.xs = left + self.x_scale * np.append(0, np.cumsum(spans))
        self.ys = top + self.y_scale * (layout.height - np.append(0, layout.levels))
        self.bay, self.storey = float(self.x_scale * spans.min()), float(self.y_scale * heights.min())
        self.canvas = Canvas(self.xs[-1] + right, self.ys[0] + bottom)

    def _point(self, level: int, bay: int, share: float) -> Point:
        x = self.xs[bay] + (share and share * (self.xs[bay + 1] - self.xs[bay]))
        return x + self.shifts[level], self.ys[level] + (self.dips[level, bay] if share == 0.5 else 0.0)

    def ends(self, member: Member) -> Line:
        """Of a beam or a column: the left end or the foot first."""
        kind, storey, place = member
        if kind == "beam":
            return self._point(storey + 1, place, 0), self._point(storey + 1, place, 1)
        return self._point(storey, place, 0), self._point(storey + 1, place, 0)

    def diagonals(self, brace: Member) -> dict[str, Line]:
        """Those that the brace has, by `rising` and `falling`: the foot first."""
        _, storey, bay = brace
        pattern = self.layout.patterns[storey][bay]
        ways = {"rising": pattern.rising, "falling": pattern.falling} if pattern else {}
        return {
            way: (self._point(storey, bay, ends[0]), self._point(storey + 1, bay, ends[1]))
            for way, ends in ways.items()
            if ends
        }

    def members(self, members: Iterable[Member] | None = None, pen: Pen | None = None) -> None:
        """With no pen, a column that bends about its weak axis is a double line."""
        listed = [m for kind in KINDS for m in self.layout.members(kind)] if members is None else list(members)
        weak = [m for m in listed if m.kind == "column" and self.layout.weak_lines[m.place] and not pen]
        diagonals = [line for m in listed if m.kind == "brace" for line in self.diagonals(m).values()]
        self.canvas.lines(diagonals, pen or Pen(0.6))
        self.canvas.lines((self.ends(m) for m in listed if m.kind != "brace"), pen or Pen(1.1))
        self.canvas.lines(map(self.ends, weak), WEAK_AXIS)

    def _joint_marks(self) -> dict[str, tuple[Marker, float]]:
        """The mark of each kind of joint that is not rigid, and its distance from the column."""
        size = max(min(1.9, self.bay / 12, self.storey / 7), 0.7)
        return {
            "pinned": (Marker("circle", WHITE, size), size + 1.6),
            "RBS": (Marker("waist", BLACK, size), 4.5 * size),
        }

    def joints(self, kinds: Sequence[str] = ("pinned", "RBS")) -> None:
        """Pins and flange cuts, at both ends of the beams that have them."""
        for kind in kinds:
            marker, inset = self._joint_marks()[kind]
            beams = [self.ends(beam) for beam in self.layout.members("beam") if self.layout.joints[beam.place] == kind]
            ends = [pair for left, right in beams for pair in ((left, right), (right, left))]
            self.canvas.markers((between(a, b, inset / abs(b[0] - a[0])) for a, b in ends), marker)

    def frame(self) -> None:
        """Every member, with its joints and supports."""
        self.members()
        self.joints()
        self.supports()

    def symbols(self) -> list[tuple[str, Pen | Marker]]:
        """For a legend: whatever differs from rigid joints, fixed bases and strong axes."""
        layout, marks = self.layout, self._joint_marks()
        keys: list[tuple[str, Pen | Marker, object]] = [
            ("pinned joint", marks["pinned"][0]._replace(radius=1.9), "pinned" in layout.joints),
            ("flange cut (RBS)", marks["RBS"][0]._replace(radius=1.9), "RBS" in layout.joints),
            ("weak axis", WEAK_AXIS, layout.weak_lines.any()),
            ("pinned base", Marker("pin", WHITE, 3.5), not layout.fixed_bases.all()),
            ("fixed base", Marker("block", BLACK, 4), 0 < layout.fixed_bases.sum() < layout.lines),
        ]
        return [(label, key) for label, key, present in keys if present]

    def legend(self, keys: Sequence[tuple[str, Pen | Marker]]) -> None:
        if keys:
            self.canvas.legend(self.canvas.height - 2, keys, 4)

    def supports(self) -> None:
        """A block for a fixed base and a triangle for a pinned one, with the column lines' numbers below."""
        y, half, fixed = self.ys[0], min(5.0, self.bay / 2.5), self.layout.fixed_bases
        self.canvas.markers(((x, y + 0.7 * half) for x in self.xs[~fixed]), Marker("pin", WHITE, half))
        self.canvas.markers(((x, y + 0.3 * half) for x in self.xs[fixed]), Marker("block", BLACK, half))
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
        """Above a beam, or below it if a V stands on it; beside a column; and in the middle of a braced bay."""
        upright, stressed, patterns = self._upright(labels), set(bold), self.layout.patterns
        for member, text in labels.items():
            kind, storey, place = member
            x, y = np.mean(self.ends(member._replace(kind="beam") if kind == "brace" else member), axis=0)
            half, strong = text_width(text, LABEL_SIZE) / 2, member in stressed
            if kind == "beam":
                under_v = storey + 1 < len(patterns) and patterns[storey + 1][place] == V
                crossed = under_v and patterns[storey][place] == INVERTED_V
                write = self.canvas.backed_text if crossed else self.canvas.text
                write(x, y + (5.5 if under_v and not crossed else -5), text, size=LABEL_SIZE, bold=strong)
            elif kind == "brace":
                y = self.middle(storey)
                self.canvas.box(x - half - 1, y - 4.2, x + half + 1, y + 4.2, WHITE, Pen(0.3, colour=GREY))
                self.canvas.text(x, y, text, size=LABEL_SIZE, bold=strong)
            elif upright:
                braced = self.layout.braced_bays[member.storey]
                clear_right = member.place > 0 and braced[member.place - 1] and not braced[member.place :][:1].any()
                self.canvas.text(
                    x + (6.3 if clear_right else -5.8), y, text, size=LABEL_SIZE, upright=True, bold=strong
                )
            else:
                self.canvas.text(x + 2.5, y - 2, text, "start", LABEL_SIZE, bold=strong)
                self.canvas.width = max(self.canvas.width, x + 4 + 2 * half)


def _widest(labels: Mapping[Member, str], kind: str) -> float:
    return max((text_width(text, LABEL_SIZE) for member, text in labels.items() if member.kind == kind), default=0.0)
