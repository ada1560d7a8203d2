"""The dimensioned detail of each joint's mark, at full size."""

from __future__ import annotations

from itertools import pairwise
from textwrap import wrap

from ...connections.geometry.parts import Assembly
from ...connections.marks import Mark
from ...document.drawings.projection import Projection, callouts, legend, project
from ...results import AnyResults
from ...tables.connections import about
from ...text import msg
from ..text import one_line
from .sheet import LETTER, LETTER_WIDTH, Point, Sheet

DETAIL_SCALE = 10
_CHAIN, _LINE, _GAP = 9.0, 4.5, 15.0  # mm on paper
_NOTE_LETTERS = 110
_IN_A_ROW = 4


def _view(sheet: Sheet, view: Projection, left: float) -> Point:
    """With its top at 0 and its dimensions from `left`. It returns the shift of its coordinates."""
    u = sheet.scale
    dx, dy = left + (_CHAIN * len(view.chains[1]) + 3) * u - view.low[0], -view.high[1]
    sheet.text("NOTES", view.title, (view.low[0] + dx, 4 * u), height=3.0)
    for shape in view.shapes:
        outline = [(x + dx, y + dy) for x, y in shape.outline]
        layer = "BOLTS" if shape.bolt else "MEMBERS" if shape.member else "PLATES"
        sheet.outline(layer, outline, dashed=shape.hidden)
    for (x, y), radius in view.holes:
        sheet.circle("BOLTS", (x + dx, y + dy), radius / u)
    x0, y0 = view.low[0] + dx - u, view.low[1] + dy - u
    for number, stations in enumerate(view.chains[0], 1):
        for start, end in pairwise(stations):
            sheet.dimension((start + dx, y0), (end + dx, y0), (start + dx, y0 - _CHAIN * number * u))
    for number, stations in enumerate(view.chains[1], 1):
        for start, end in pairwise(stations):
            sheet.dimension((x0, start + dy), (x0, end + dy), (x0 - (_CHAIN * number - 3) * u, start + dy))
    return dx, dy


def _detail(sheet: Sheet, mark: Mark, assembly: Assembly) -> None:
    u, (first, *rest) = sheet.scale, (project(assembly, view) for view in assembly.views)
    dx, dy = _view(sheet, first, 0.0)
    notes, words = callouts(assembly), legend(assembly)
    x, y = first.high[0] + dx + _GAP * u, _LINE * u
    for note in notes:
        at = note.at[0] + dx, note.at[1] + dy
        y = min(y - _LINE * u, at[1])
        sheet.curve("MARKS", [at, (x - 4 * u, y), (x - u, y)])
        sheet.text("MARKS", note.text, (x, y), "MIDDLE_LEFT")
    y -= _LINE * u / 2
    for text in words:
        y -= _LINE * u
        sheet.text("MARKS", text, (x, y), "MIDDLE_LEFT")
    x += max(map(len, (*words, *(note.text for note in notes)))) * LETTER * LETTER_WIDTH * u
    for view in rest:
        x = view.high[0] + _view(sheet, view, x)[0] + _GAP * u
    y = min(y, *(view.low[1] - view.high[1] - _CHAIN * len(view.chains[0]) * u for view in (first, *rest))) - _GAP * u
    sheet.text("NOTES", msg("{mark}: {kind}, 1:{scale}", mark=mark.name, kind=mark.kind, scale=u), (0.0, y), height=5.0)
    for line in wrap(one_line(about(mark, every_place=True)), _NOTE_LETTERS):
        y -= _LINE * u
        sheet.text("NOTES", line, (0.0, y - u))


def draw_details(sheet: Sheet, results: AnyResults) -> None:
    """In rows below the other drawings, each on its own paper."""
    drawn = (
        [(mark, mark.assembly) for mark in results.connections.marks if mark.assembly] if results.connections else []
    )
    for number, (mark, assembly) in enumerate(drawn):
        with sheet.drawing(mark.name, below=number % _IN_A_ROW == 0, scale=DETAIL_SCALE):
            _detail(sheet, mark, assembly)
