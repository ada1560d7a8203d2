"""The frame drawn in characters, with its sections, joints, braces and hinges. It is a diagram, and not to scale."""

from __future__ import annotations

import math
from dataclasses import dataclass, field
from itertools import accumulate, groupby
from typing import TYPE_CHECKING, assert_never

from rich.text import Text

from ..model import bracing
from ..structure.names import KINDS, Kind, Member
from .picture import BUCKLED, CHOSEN, COLUMN_HINGE, COLUMNS, HINGE, HINGE_STYLE, Picture
from .text import BAD, QUIET

if TYPE_CHECKING:
    from ..analysis.limit import Hinge

_FULL = 4  # rows for a storey, at which a brace is drawn above and below its name
_SYMBOLS = {bracing.X: "╳", bracing.V: "╲╱", bracing.INVERTED_V: "╱╲", bracing.RISING: "╱", bracing.FALLING: "╲"}
_DIAGONALS = {
    bracing.X: ("╲   ╱", "╱   ╲"),
    bracing.V: ("╲   ╱", " ╲ ╱ "),
    bracing.INVERTED_V: (" ╱ ╲ ", "╱   ╲"),
    bracing.RISING: ("    ╱", "╱    "),
    bracing.FALLING: ("╲    ", "    ╲"),
}
_IN_SPAN = ("left span", "midspan", "right span")  # verbatim: the ends of a `Site`
_ROOMY_BAY = 24
_HEADS = ("╷┌┐┬", "│├┤┼")  # with no column above and with one; then no beam, one to the right, to the left, and both


@dataclass
class Drawing:
    """`labels` has the column, row and length of each member's name, or of what stands for it."""

    cells: list[list[tuple[str, str]]]
    labels: dict[Member, tuple[int, int, int]] = field(default_factory=dict)

    def put(self, x: int, y: int, text: str, style: str = QUIET) -> None:
        self.cells[y][x : x + len(text)] = [(character, style) for character in text]

    @property
    def lines(self) -> list[Text]:
        return [as_text(row) for row in self.cells]


def as_text(row: list[tuple[str, str]]) -> Text:
    """A row of characters, each with its style."""
    runs = (("".join(cell[0] for cell in run), style) for style, run in groupby(row, lambda cell: cell[1]))
    text = Text.assemble(*runs)
    text.rstrip()
    return text


class _Scale:
    """The picture at `rise` rows for each storey, with the sections' names or without."""

    def __init__(self, picture: Picture, rise: int, named: bool) -> None:
        self.picture, self.rise, self.named = picture, rise, named
        self.above = named and rise > 2 and not picture.patterns  # a beam's name is above it, or else on it
        self.span_hinges: dict[Member, float] = {
            h.site.member: h.position for h in picture.hinges if h.site.end in _IN_SPAN
        }
        self.least_widths = [self._least_width(bay) for bay in range(picture.bays)]
        self.overhang = max(self._longest("column", picture.bays), len(picture.line_names[-1]) + 1) + 1
        self.width = picture.margin + sum(self.least_widths) + self.overhang
        self.height = rise * picture.storeys + 1 + self.above

    def label(self, member: Member) -> str:
        name = self.picture.names.get(member, "") if self.named else ""
        return (name if self.rise > 2 else name.replace(" ", "")) + self.picture.marks(member)

    def _longest(self, kind: Kind, place: int) -> int:
        return max(len(self.label(Member(kind, storey, place))) for storey in range(self.picture.storeys))

    def _least_width(self, bay: int) -> int:
        braced = any(brace.place == bay for brace in self.picture.patterns)
        base = len(self.picture.line_names[bay]) + 3
        if not self.named:
            return max(12 if braced else 7, base)
        beam, column, brace = (self._longest(kind, bay) for kind in KINDS)
        widths = [9, base, column + 2, beam + 4 - self.above]
        if not self.above:  # the name must fit on the longer side of a hinge in the span
            shares = (max(at, 1 - at) for (_, _, place), at in self.span_hinges.items() if place == bay)
            widths += [math.ceil((beam + 2) / share) + 2 for share in shares]
        if braced:
            widths += {_FULL: [2 * column + 8, brace + 3], 3: [brace + 7], 2: [column + brace + 7]}[self.rise]
        return max(widths)

    def fits(self, width: int, height: int) -> bool:
        return self.width <= width and self.height <= height


class _Painter:
    def __init__(self, scale: _Scale, width: int) -> None:
        self.scale, self.picture = scale, scale.picture
        picture, spare = scale.picture, max(width - scale.width, 0) // scale.picture.bays
        widths = (max(least, min(least + spare, _ROOMY_BAY)) for least in scale.least_widths)
        self.xs = list(accumulate(widths, initial=picture.margin))
        self.ys = [scale.rise * (picture.storeys - level) + scale.above for level in range(picture.storeys + 1)]
        self.drawing = Drawing([[(" ", "")] * (self.xs[-1] + scale.overhang) for _ in range(scale.height)])
        self._beside_braces: dict[Member, tuple[int, int, int]] = {}  # left, right and row of their marks

    def paint(self) -> Drawing:
        picture, xs, put = self.picture, self.xs, self.drawing.put
        put(xs[0], self.ys[0], "═" * (xs[-1] - xs[0]))
        for place, name in enumerate(picture.line_names):
            column = Member("column", 0, place)
            (base,) = picture.joints.get(column, ["═"])
            put(xs[place], self.ys[0], f"{base}{name}{picture.weak_mark if picture.axis(column) == 'weak' else ''}")
        for storey in range(picture.storeys):
            put(0, self.ys[storey + 1] + self.scale.rise // 2, str(storey + 1).rjust(picture.margin - 1))
        painters = {"beam": self._beam, "column": self._column, "brace": self._brace}
        for member in picture.names:
            painters[member.kind](member)
        for hinge in picture.hinges:
            self._hinge(hinge)
        return self.drawing

    def _middle(self, bay: int) -> int:
        return (self.xs[bay] + self.xs[bay + 1] + 1) // 2

    def _name(self, member: Member, x: int, y: int, text: str) -> None:
        self.drawing.put(x, y, text, self.picture.style(member))
        self.drawing.labels[member] = x, y, len(text)

    def _beam(self, member: Member) -> None:
        scale, bay, y = self.scale, member.place, self.ys[member.storey + 1]
        first, last, text = self.xs[bay] + 1, self.xs[bay + 1] - 1, scale.label(member)
        left, right = self.picture.joints[member]
        self.drawing.put(first, y, left + "─" * (last - first - 1) + right)
        if not scale.named:
            self._name(member, first + 1, y, text.ljust(last - first - 1, "─"))
            return
        x = self._middle(bay) - len(text) // 2
        if not scale.above and (position := scale.span_hinges.get(member)) is not None:
            hinge = self._in_span(bay, position)
            x = min(x, hinge - len(text)) if position >= 0.5 else max(x, hinge + 1)
        self._name(member, x, y - scale.above, text)

    def _in_span(self, bay: int, position: float) -> int:
        first, last = self.xs[bay] + 1, self.xs[bay + 1] - 1
        return min(max(first + round(position * (last - first)), first + 1), last - 1)

    def _column(self, member: Member) -> None:
        _, storey, line = member
        scale, x, top = self.scale, self.xs[line], self.ys[storey + 1]
        left, right = (("beam", storey, bay) in self.picture.names for bay in (line - 1, line))
        joint = _HEADS[("column", storey + 1, line) in self.picture.names][2 * left + right]
        self.drawing.put(x, top, joint)
        for y in range(top + 1, self.ys[storey]):
            self.drawing.put(x, y, COLUMNS[self.picture.axis(member)])
        if scale.named:
            self._name(member, x + 1, top + (scale.rise - 2 if scale.above else 1), scale.label(member))
        elif scale.rise > 1:
            self._name(member, x, top + 1, COLUMNS[self.picture.axis(member)] + scale.label(member))
        else:  # the joint at its head stands for it
            self._name(member, x, top, scale.label(member)[-1:] or joint)

    def _brace(self, member: Member) -> None:
        _, storey, bay = member
        scale, top, middle = self.scale, self.ys[storey + 1], self._middle(bay)
        pattern, text = self.picture.patterns[member], scale.label(member)
        if scale.rise == _FULL:
            for y, part in zip((top + 1, top + 3), _DIAGONALS[pattern], strict=True):
                self.drawing.put(middle - 2, y, part, self.picture.style(member).removesuffix(CHOSEN))
            self._name(member, middle - len(text) // 2, top + 2, text)
            self._beside_braces[member] = middle - 3, middle + 3, top + 3
            return
        symbol, y = _SYMBOLS[pattern], top + scale.rise - 1
        x = self.xs[bay + 1] - len(text) - len(symbol) - 2 if scale.named else middle - 1
        self.drawing.put(x, y, symbol, self.picture.style(member))
        self._name(member, x + len(symbol) + 1, y, text)
        self._beside_braces[member] = x - 1, x + len(symbol), y

    def _hinge(self, hinge: Hinge) -> None:
        (kind, storey, place), end = hinge.site
        top, foot, rise = self.ys[storey + 1], self.ys[storey], self.scale.rise
        symbol, style = (COLUMN_HINGE, BAD) if hinge.site.in_upper_column else (HINGE, HINGE_STYLE)
        match kind:
            case "column":
                x = self.xs[place]
                y = {"head": top + (rise > 1), "foot": foot - (rise > 1 + hinge.site.is_base)}[end]
            case "beam":
                ends = {"left": self.xs[place] + 1, "right": self.xs[place + 1] - 1}
                x, y = self._in_span(place, hinge.position) if end in _IN_SPAN else ends[end], top
            case "brace":
                left, right, y = self._beside_braces[hinge.site.member]
                x = left if (end == "rising") != (self.picture.patterns[hinge.site.member] == bracing.V) else right
                symbol = HINGE if hinge.rotation > 0 else BUCKLED
            case _:
                assert_never(kind)
        chosen = self.drawing.cells[y][x][1].endswith(CHOSEN)
        self.drawing.put(x, y, symbol, style + CHOSEN if chosen else style)


def draw(picture: Picture, width: int, height: int, whole: bool = False) -> Drawing:
    """As large as suits `width` and `height`. A frame that cannot fit comes out larger, to be scrolled.

    To show the `whole` frame, it gives up rows first, and then the sections' names.
    """
    choices = [(_FULL, True), (3, True)]
    if whole:
        choices += [(2, True), (3, False), (2, False), (1, False)]
    for rise, named in choices:
        scale = _Scale(picture, rise, named)
        if scale.fits(width, height):
            break
    return _Painter(scale, width).paint()


def fits_in_detail(picture: Picture, width: int, height: int) -> bool:
    """Whether the whole frame can be shown with every name, and with each column's head and foot apart."""
    return _Scale(picture, 3, named=True).fits(width, height)
