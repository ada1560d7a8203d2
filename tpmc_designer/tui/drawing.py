"""The frame drawn in characters, with its sections and hinges. It is a diagram, and not to scale."""

from __future__ import annotations

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import accumulate, groupby
from typing import TYPE_CHECKING

from rich.text import Text

from .text import ACCENT, BAD, QUIET, WARN, line

if TYPE_CHECKING:
    from ..analysis.limit import Hinge

Place = tuple[str, int, int]
"""A member's kind, storey, and bay or line, counted from 0. A `Member` is one."""

HINGE, COLUMN_HINGE, BUCKLED = "●", "◆", "○"
_STYLES = {"beam": ACCENT, "column": "", "brace": "#d4bbff"}
_HINGE_STYLE = f"bold {WARN}"


@dataclass(frozen=True)
class Picture:
    storeys: int
    bays: int
    names: Mapping[Place, str]  # a brace is drawn where it has a name
    hinges: Sequence[Hinge] = ()
    failing: Collection[Place] = ()
    chosen: Collection[Place] = ()
    changed: Collection[Place] = ()

    @property
    def braced(self) -> bool:
        return any(kind == "brace" for kind, _, _ in self.names)

    @property
    def margin(self) -> int:
        """The room for the storeys' numbers."""
        return len(str(self.storeys)) + 1

    def label(self, place: Place) -> str:
        return line(self.names.get(place, "")).plain + "*" * (place in self.changed) + "!" * (place in self.failing)

    @property
    def legend(self) -> Text:
        kinds = ("beam", "column", "brace")[: 3 if self.braced else 2]
        parts = [] if self.hinges else [Text(kind, _STYLES[kind]) for kind in kinds]
        in_columns = any(hinge.site.in_upper_column for hinge in self.hinges)
        if self.hinges and self.braced:
            parts.append(Text(f"{HINGE} yields  {BUCKLED} buckles", _HINGE_STYLE))
            parts += [Text(f"{COLUMN_HINGE} hinge", BAD)] * in_columns
        elif self.hinges:
            parts.append(Text.assemble((COLUMN_HINGE * in_columns, BAD), (f"{HINGE} hinge", _HINGE_STYLE)))
        if self.failing:
            parts.append(Text("! fails", BAD))
        if self.changed:
            parts.append(Text("* changed"))
        return Text("  ").join(parts)


@dataclass
class Drawing:
    """`labels` has the column, row and length of each member's name."""

    cells: list[list[tuple[str, str]]]
    labels: dict[Place, tuple[int, int, int]] = field(default_factory=dict)

    def put(self, x: int, y: int, text: str, style: str = QUIET) -> None:
        self.cells[y][x : x + len(text)] = [(character, style) for character in text]

    @property
    def lines(self) -> list[Text]:
        lines = []
        for row in self.cells:
            runs = (("".join(cell[0] for cell in run), style) for style, run in groupby(row, lambda cell: cell[1]))
            lines.append(Text.assemble(*runs))
            lines[-1].rstrip()
        return lines


def _bay_widths(picture: Picture, room: int) -> list[int]:
    """Wide enough for the names, and wider where the screen has room."""

    def longest(kind: str, place: int) -> int:
        return max(len(picture.label((kind, storey, place))) for storey in range(picture.storeys))

    widths = []
    for bay in range(picture.bays):
        column, brace = longest("column", bay), longest("brace", bay)
        beam = longest("beam", bay) + (5 if picture.braced else 3)
        widths.append(max(9, beam, column + 2, max(2 * column + 8, brace + 3) if brace else 0))
    spare = room - sum(widths) - longest("column", picture.bays) - 1
    return [max(width, min(width + max(spare, 0) // picture.bays, 24)) for width in widths]


def draw(picture: Picture, width: int, height: int) -> Drawing:
    """As large as suits `width` and `height`. A frame that cannot fit comes out larger, to be scrolled."""
    storeys, bays, braced = picture.storeys, picture.bays, picture.braced
    margin = picture.margin
    xs = list(accumulate(_bay_widths(picture, width - margin), initial=margin))
    rise = 4 if braced or 4 * storeys + 2 <= height else 3
    ys = [rise * (storeys - level) + (not braced) for level in range(storeys + 1)]
    longest = max(len(picture.label(("column", storey, bays))) for storey in range(storeys))
    drawing = Drawing([[(" ", "")] * (xs[-1] + longest + 4) for _ in range(ys[0] + 1)])

    def name(place: Place, x: int, y: int, centred: bool = True) -> None:
        text = picture.label(place)
        x -= len(text) // 2 * centred
        style = BAD if place in picture.failing else _STYLES[place[0]]
        drawing.put(x, y, text, f"{style} reverse" if place in picture.chosen else style)
        drawing.labels[place] = x, y, len(text)

    drawing.put(xs[0], ys[0], "═" * (xs[-1] - xs[0]))
    for number, x in enumerate(xs, 1):
        drawing.put(x, ys[0], f"{'△' if braced else '╧'}{number}")
    for storey in range(storeys):
        top, foot = ys[storey + 1], ys[storey]
        drawing.put(0, top + rise // 2, str(storey + 1).rjust(margin - 1))
        drawing.put(xs[0], top, "─" * (xs[-1] - xs[0]))
        for place, x in enumerate(xs):
            joints = "┌┬┐" if storey == storeys - 1 else "├┼┤"
            drawing.put(x, top, joints[(place > 0) + (place == bays)])
            for y in range(top + 1, foot):
                drawing.put(x, y, "│")
            name(("column", storey, place), x + 1, top + (1 if braced else rise - 2), centred=False)
        for bay in range(bays):
            middle = (xs[bay] + xs[bay + 1] + 1) // 2
            name(("beam", storey, bay), middle, top if braced else top - 1)
            if ("brace", storey, bay) in picture.names:
                drawing.put(middle - 2, top + 1, "╲   ╱", _STYLES["brace"])
                drawing.put(middle - 2, top + 3, "╱   ╲", _STYLES["brace"])
                name(("brace", storey, bay), middle, top + 2)
    for hinge in picture.hinges:
        _mark(drawing, hinge, xs, ys)
    return drawing


def _mark(drawing: Drawing, hinge: Hinge, xs: Sequence[int], ys: Sequence[int]) -> None:
    (kind, storey, place), end = hinge.site
    top = ys[storey + 1]
    if kind == "column":
        symbol, style = (COLUMN_HINGE, BAD) if hinge.site.in_upper_column else (HINGE, _HINGE_STYLE)
        drawing.put(xs[place], top + 1 if end == "head" else ys[storey] - 1, symbol, style)
    elif kind == "beam":
        first, last = xs[place] + 1, xs[place + 1] - 1
        x = first + round(hinge.position * (last - first))
        drawing.put(min(max(x, first + 1), last - 1) if "span" in end else x, top, HINGE, _HINGE_STYLE)
    else:
        middle = (xs[place] + xs[place + 1] + 1) // 2
        symbol = HINGE if hinge.rotation > 0 else BUCKLED
        drawing.put(middle + (-3 if end == "rising" else 3), top + 3, symbol, _HINGE_STYLE)
