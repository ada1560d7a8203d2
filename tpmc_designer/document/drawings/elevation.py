"""The frame's elevation on a canvas: scales, members, supports, and labels that fit."""

from __future__ import annotations

import math
from collections.abc import Collection, Container, Iterable, Mapping, Sequence

import numpy as np

from ...elements.members import members_of
from ...model.added import Addition, added_in
from ...model.formula import Array
from ...model.frame import KINDS, Frame, Kind, Layout, Member
from ...tables.words import place_cell
from ...text import msg
from .canvas import BLACK, GREY, PAGE_WIDTH, WHITE, Canvas, Marker, Pen, Point, between, text_width

Line = tuple[Point, Point]
Key = tuple[str, Pen | Marker]
WEAK_AXIS = Pen(2.4, double=True)
NEW_STEEL, NEW_PLATES = Pen(4.6, colour="#bdbdbd"), Pen(4.6, "1.6 1.6", "#8a8a8a")
NEW_DOUBLER = Marker("square", GREY, 3.4)
ADDED_KEYS: dict[Addition, Key] = {
    Addition.MEMBER: (msg("new member"), NEW_STEEL),
    Addition.LINK: (msg("new member"), NEW_STEEL),
    Addition.PLATES: (msg("new plates"), NEW_PLATES),
    Addition.DOUBLER: (msg("new doubler"), NEW_DOUBLER),
}
LABEL_SIZE = 6.5
PLURALS: dict[Kind, str] = {"beam": msg("beams"), "column": msg("columns"), "brace": msg("braces")}
_LINE = LABEL_SIZE + 1.0
_WIDEST_BAY, _TALLEST_STOREY = 120.0, 62.0
_MARKS = {  # with their radii as shares of a pin's
    "pinned": Marker("circle", WHITE, 1.0),
    "RBS": Marker("waist", BLACK, 1.0),
    "semi-rigid": Marker("spiral", WHITE, 2.0),
    "partial-strength": Marker("diamond", GREY, 1.1),
}
PINS, PINS_AND_SPRINGS = ("pinned",), ("pinned", "semi-rigid")
_KEYS = {  # by mark, and whether joints and bases have it
    ("pinned", True, False): msg("pinned joint"),
    ("RBS", True, False): msg("flange cut (RBS)"),
    ("semi-rigid", True, False): msg("semi-rigid joint"),
    ("semi-rigid", False, True): msg("semi-rigid base"),
    ("semi-rigid", True, True): msg("semi-rigid joint or base"),
    ("partial-strength", True, False): msg("partial-strength joint"),
    ("partial-strength", False, True): msg("partial-strength base"),
    ("partial-strength", True, True): msg("partial-strength joint or base"),
}


def added_keys(found: Container[Addition]) -> list[Key]:
    return list(dict.fromkeys(ADDED_KEYS[what] for what in Addition if what in found))


def _mark(name: str, size: float = 1.9) -> Marker:
    return _MARKS[name]._replace(radius=_MARKS[name].radius * size)


def tallest_for(layout: Layout) -> float:
    """The height that a figure of the frame may take."""
    return min(130.0 + 22 * layout.storeys, 560.0)


class Elevation:
    """The two scales are equal where the labels allow it; a tall or a wide frame is stretched the other way.

    To draw a displaced frame, set `shifts` (each level sideways, the base first) and `dips` (of each beam's midspan).
    """

    def __init__(
        self, frame: Frame, tallest: float, left: float = 24.0, right: float = 12.0, top: float = 12.0,
        widest: float = PAGE_WIDTH,
    ) -> None:  # fmt: skip
        layout, bottom = frame.layout, 24.0
        self._frame, self.layout, self.graph = frame, layout, layout.graph
        self.shifts = np.zeros(layout.storeys + 1)
        self.dips = np.zeros(len(self.graph.beams))
        places = np.array([node.x for node in self.graph.nodes[self.graph.bases]])
        self.spans = spans = np.diff(places)
        heights = self.graph.heights
        most_x, most_y = (widest - left - right) / spans.sum(), (tallest - top - bottom) / layout.height
        scale = min(most_x, most_y, _WIDEST_BAY / spans.min(), _TALLEST_STOREY / heights.min())
        self.x_scale = float(min(most_x, max(scale, 78 / spans.min())))
        self.y_scale = float(min(most_y, max(scale, 38 / heights.min())))
        self._left = left
        self.xs = left + self.x_scale * places
        self.ys = top + self.y_scale * (layout.height - np.append(0, layout.levels))
        self.bay, self.storey = float(self.x_scale * spans.min()), float(self.y_scale * heights.min())
        self.canvas = Canvas(self.xs[-1] + right, self.ys[0] + bottom)
        self._added: dict[Addition, list[Member]] = {}
        for item in added_in(frame):
            self._added.setdefault(item.what, []).append(item.member)

    def point(self, number: int) -> Point:
        """One of the graph's points: a node, a midspan, or the ground below the middle of a brace."""
        level, x, _ = self.graph.points[number]
        beam = number - len(self.graph.nodes)
        dip = self.dips[beam] if 0 <= beam < len(self.dips) else 0.0
        return self._left + self.x_scale * x + self.shifts[level], self.ys[level] + dip

    def ends(self, member: Member) -> Line:
        """Of a beam or a column: the left end or the foot first. Of a brace: the feet of its two columns."""
        nodes = self.graph.parts(member.kind)[self.graph.index[member]].nodes
        return self.point(nodes[0]), self.point(nodes[1])

    def diagonals(self, brace: Member) -> dict[str, Line]:
        """Those that the brace has, by `rising` and `falling`: the foot first."""
        number = self.graph.index[brace]
        each = zip(("rising", "falling"), self.graph.diagonals[:, number], self.graph.diagonal_points, strict=True)
        found = {way: (self.point(feet[number]), self.point(heads[number])) for way, has, (feet, heads) in each if has}
        if link := self.link(brace):
            heads = (link[1], link[1]) if self.graph.link_arms[1, number] else link
            return {way: (line[0], head) for (way, line), head in zip(found.items(), heads, strict=True)}
        return found

    def link(self, brace: Member) -> Line | None:
        """From the left end, or from the beam. As the storey sways, the diagonals keep their length, and it turns."""
        graph, number = self.graph, self.graph.index[brace]
        if not graph.linked[number]:
            return None
        beam, (across, down) = graph.beams[graph.brace_beams[1, number]], graph.link_arms[:, number].tolist()
        (left, y), (right, _) = self.ends(beam.name)
        middle, half = (left + right) / 2, (right - left) * across / beam.length
        drop = (self.ends(brace)[0][1] - y) * down / float(graph.heights[brace.storey])
        drift = float(self.shifts[brace.storey + 1] - self.shifts[brace.storey])
        if down:
            return (middle, y), (middle - drift, y + drop)
        dip = drift * (middle - half - left) / (self.ends(brace)[0][1] - y)
        return (middle - half, y + dip), (middle + half, y - dip)

    def left_edges(self) -> Array:
        """Where each floor begins."""
        first = np.searchsorted(self.graph.storey["column"], np.arange(self.layout.storeys))
        return np.array([self.point(node)[0] for node in self.graph.column_nodes[1, first]])

    def members(self, members: Iterable[Member] | None = None, pen: Pen | None = None) -> None:
        """With no pen, a column that bends about its weak axis is a double line."""
        listed = [m for kind in KINDS for m in self.layout.members(kind)] if members is None else list(members)
        weak = [m for m in listed if m.kind == "column" and self.graph.weak[self.graph.index[m]] and not pen]
        diagonals = [line for m in listed if m.kind == "brace" for line in self.diagonals(m).values()]
        self.canvas.lines(diagonals, pen or Pen(0.6))
        self.canvas.lines((self.ends(m) for m in listed if m.kind != "brace"), pen or Pen(1.1))
        self.canvas.lines(map(self.ends, weak), WEAK_AXIS)
        self.canvas.lines(filter(None, (self.link(m) for m in listed if m.kind == "brace")), pen or Pen(2.4))

    def added_steel(self) -> None:
        """Before the members, which are then drawn over it."""
        for what, members in self._added.items():
            key = ADDED_KEYS[what][1]
            if isinstance(key, Marker):
                self.canvas.markers((self.ends(column)[1] for column in members), key)
            else:
                self.members(members, key)

    def _marked_ends(self, kind: Kind) -> dict[str, Array]:
        """For each mark, the `[start or end, member]` that carry it. A pinned base has a support of its own."""
        ends = self.graph.ends[kind]
        marked = {"semi-rigid": ends.flexibility > 0, "partial-strength": members_of(self._frame, kind).weak_joints}
        return {"pinned": ~ends.fixed, "RBS": ends.cut, **marked} if kind == "beam" else marked

    def joints(self, only: Collection[str] = tuple(_MARKS), largest: float = 1.9) -> None:
        """Each end's own marks. The mark of a partial strength stands beyond the spring, if the end has both."""
        size = max(min(largest, self.bay / 12, self.storey / 7), 0.7)
        insets = {"pinned": size + 1.6, "RBS": 4.5 * size, "semi-rigid": 1.9 * size + 1, "partial-strength": size + 2}
        for kind in KINDS[:2]:
            marked = self._marked_ends(kind)
            for name in (name for name in marked if name in only):
                points = []
                for number, end in np.argwhere(marked[name].T).tolist():
                    line = self.ends(self.graph.members[kind][number])
                    inset = insets[name]
                    if name == "partial-strength" and marked["semi-rigid"][end, number]:
                        inset += 3.5 * size
                    points.append(between(line[end], line[1 - end], inset / math.dist(*line)))
                self.canvas.markers(points, _mark(name, size))

    def frame(self) -> None:
        """Every member, with its joints and supports."""
        self.added_steel()
        self.members()
        self.joints()
        self.supports()

    def joint_keys(self, only: Collection[str] = tuple(_MARKS)) -> list[Key]:
        """For a legend: the marks that `joints` draws."""
        marked = self._marked_ends("beam"), self._marked_ends("column")
        found = {name: tuple(name in ends and bool(ends[name].any()) for ends in marked) for name in only}
        return [(_KEYS[name, joint, base], _mark(name)) for name, (joint, base) in found.items() if joint or base]

    def symbols(self) -> list[Key]:
        """For a legend: whatever differs from rigid joints, fixed bases and strong axes."""
        fixed, keys = self.graph.fixed_bases, added_keys(self._added)
        keys += self.joint_keys()
        if self.graph.weak.any():
            keys.append((msg("weak axis"), WEAK_AXIS))
        if not fixed.all():
            keys.append((msg("pinned base"), Marker("pin", WHITE, 3.5)))
        if fixed.any() and not fixed.all():
            springs = self.graph.ends["column"].flexibility.any()
            keys.append((msg("base that takes moment") if springs else msg("fixed base"), Marker("block", BLACK, 4)))
        return keys

    def legend(self, keys: Sequence[Key]) -> None:
        if keys:
            self.canvas.legend(self.canvas.height - 2, keys, 4)

    def supports(self) -> None:
        """A block for a fixed base and a triangle for a pinned one, with the column lines' names below."""
        y, half, fixed = self.ys[0], min(5.0, self.bay / 2.5), self.graph.fixed_bases
        self.canvas.markers(((x, y + 0.7 * half) for x in self.xs[~fixed]), Marker("pin", WHITE, half))
        self.canvas.markers(((x, y + 0.3 * half) for x in self.xs[fixed]), Marker("block", BLACK, half))
        every = int(np.ceil(11 / self.bay))
        for line in range(0, len(self.xs), every):
            name = place_cell(self.graph.columns[line].name.place)
            self.canvas.text(self.xs[line], y + 14, str(name), size=LABEL_SIZE, bold=True)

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
        upright, stressed, graph = self._upright(labels), set(bold), self.graph
        feet, heads = (set(graph.diagonal_points[:, end].ravel().tolist()) for end in (0, 1))
        before_brace, after_brace = (set(columns.tolist()) for columns in graph.brace_columns)
        marked_bases = np.any([ends[0] for ends in self._marked_ends("column").values()], axis=0)
        for member, text in labels.items():
            kind, number = member.kind, graph.index[member]
            x, y = np.mean(self.ends(member), axis=0)
            half, strong = text_width(text, LABEL_SIZE) / 2, member in stressed
            if kind == "beam":
                midspan = len(graph.nodes) + number
                under_v = midspan in feet
                crossed = under_v and midspan in heads
                write = self.canvas.backed_text if crossed else self.canvas.text
                write(x, y + (5.5 if under_v and not crossed else -5), text, size=LABEL_SIZE, bold=strong)
            elif kind == "brace":
                y = self.middle(member.storey)
                self.canvas.box(x - half - 1, y - 4.2, x + half + 1, y + 4.2, WHITE, Pen(0.3, colour=GREY))
                self.canvas.text(x, y, text, size=LABEL_SIZE, bold=strong)
            elif upright:
                clear_right = number in after_brace and number not in before_brace
                gap = 8.0 if marked_bases[number] else 6.3 if clear_right else 5.8
                self.canvas.text(
                    x + (gap if clear_right else -gap), y, text, size=LABEL_SIZE, upright=True, bold=strong
                )
            else:
                self.canvas.text(x + 2.5, y - 2, text, "start", LABEL_SIZE, bold=strong)
                self.canvas.width = max(self.canvas.width, x + 4 + 2 * half)


def _widest(labels: Mapping[Member, str], kind: str) -> float:
    return max((text_width(text, LABEL_SIZE) for member, text in labels.items() if member.kind == kind), default=0.0)
