"""How page one is laid out. The verdict and all that qualifies it come first; the drawing takes the rest."""

from __future__ import annotations

import math
from dataclasses import dataclass

from ..results import Results
from ..tables import grouped
from ..tables.summary import ASSUMED, Notice, Summary, summary_of
from ..tables.table import Table
from .columns import sized
from .figures import drawings
from .figures.svg import PAGE_WIDTH, Canvas, text_width

_PAGE_HEIGHT = {"A4": 735.0, "Letter": 685.0}  # points, within the margins
_HEAD = 122.0  # the name, identity and banner
_KEY_FIGURES_WIDTH = 190.0
_CAPTION = 30.0  # with the drawing's key


@dataclass(frozen=True)
class PageOne:
    summary: Summary
    notices: tuple[Notice, ...]
    drawing: Canvas
    beside: bool  # the key figures stand beside the drawing, and not below it
    fits: bool  # else the drawing goes last, so that it is what passes to the next page
    drawing_width: float = PAGE_WIDTH - _KEY_FIGURES_WIDTH

    @staticmethod
    def runs_on(notice: Notice) -> bool:
        """The assumptions are many and short, so they share a paragraph."""
        return notice.title == ASSUMED


def _lines(text: str, size: float, width: float) -> int:
    return max(math.ceil(text_width(text, size) / width), 1)


def _table_height(table: Table, room: float = PAGE_WIDTH) -> float:
    s = sized(table, room)
    rows = [[head.text.replace("\n", " " * 40) for head in s.heads], *(texts for texts, _ in s.rows)]
    lines = (max(_lines(text, s.size, head.width - 6) for text, head in zip(row, s.heads, strict=True)) for row in rows)
    return 22 + 12 * bool(table.note) + sum(2.8 + 1.22 * s.size * min(count, 6) for count in lines)


def page_one(results: Results, logo_warning: str = "") -> PageOne:
    summary, project = summary_of(results), results.project
    notices = (*summary.notices, *[Notice("Logo", (logo_warning,), "caution")] * bool(logo_warning))
    room = _PAGE_HEIGHT[project.settings.paper_size] - _HEAD - 19 * _lines(project.name, 17, 360)
    room -= 4 + 12 * _lines(summary.purpose, 9, PAGE_WIDTH)
    room -= _table_height(summary.limit_states) + _table_height(summary.checks)
    for notice in notices:
        items = [" ".join(notice.items)] if PageOne.runs_on(notice) else notice.items
        room -= 19 + sum(1 + 10 * _lines(item, 8, PAGE_WIDTH - 20) for item in items)

    figures, width = grouped.key_figures(results), PageOne.drawing_width
    drawing = drawings.sections(results.frame, min(max(room - _CAPTION, 190), 330), width)
    if drawing.width <= width + 1:
        height = max(drawing.height + 20, _table_height(figures, _KEY_FIGURES_WIDTH))
        return PageOne(summary, notices, drawing, True, height <= room)
    room -= _table_height(grouped.folded(figures, 2))
    drawing = drawings.sections(results.frame, min(max(room - _CAPTION, 170), 330))
    return PageOne(summary, notices, drawing, False, drawing.height + 20 <= room)
