"""How page one is laid out. The verdict and all that qualifies it come first; the drawing takes the rest."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import Literal

from ..document.drawings import frame as drawings
from ..document.drawings.canvas import PAGE_WIDTH, Canvas, text_width
from ..results import Results
from ..tables import grouped
from ..tables.summary import Notice, Summary, Topic, summary_of
from ..tables.table import Table
from .columns import sized

_PAGE_HEIGHT = {"A4": 735.0, "Letter": 686.0}  # points, within the margins
_HEAD = 86.0  # the name, identity and banner
_KEY_FIGURES_WIDTH = 190.0
_CAPTION = 32.0  # with the drawing's key
_LOWEST, _TALLEST = 110.0, 310.0  # of the drawing


@dataclass(frozen=True)
class PageOne:
    summary: Summary
    notices: tuple[Notice, ...]
    drawing: Canvas
    place: Literal["beside", "above", "last"]  # of the drawing: by the key figures, or where it can pass to page two
    drawing_width: float = PAGE_WIDTH - _KEY_FIGURES_WIDTH

    @staticmethod
    def runs_on(notice: Notice) -> bool:
        """The assumptions are many and short, so they share a paragraph."""
        return notice.topic is Topic.ASSUMED


def _lines(text: str, size: float, width: float) -> int:
    return sum(max(math.ceil(text_width(line, size) / width), 1) for line in text.split("\n"))


def _table_height(table: Table, room: float = PAGE_WIDTH) -> float:
    if not table.rows:
        return 0.0
    s = sized(table, room)
    rows = [[head.text for head in s.heads], *(texts for texts, _ in s.rows)]
    lines = (max(_lines(text, s.size, head.width - 6) for text, head in zip(row, s.heads, strict=True)) for row in rows)
    return 22 + 11 * _lines(table.note, 7.5, room) * bool(table.note) + sum(2.8 + 1.22 * s.size * n for n in lines)


def page_one(results: Results, logo_warning: str = "") -> PageOne:
    summary, project = summary_of(results), results.project
    notices = (*summary.notices, *[Notice(Topic.LOGO, "Logo", (logo_warning,), "caution")] * bool(logo_warning))
    room = _PAGE_HEIGHT[project.settings.paper_size] - _HEAD - 19 * _lines(project.name, 17, 360)
    room -= 12 * bool(project.source) + 4 + 12 * _lines(summary.purpose, 9, PAGE_WIDTH)
    room -= _table_height(summary.limit_states) + _table_height(summary.checks)
    for notice in notices:
        items = [" ".join(notice.items)] if PageOne.runs_on(notice) else notice.items
        room -= 19 + sum(1 + 10 * _lines(item, 8, PAGE_WIDTH - 20) for item in items)

    frame, figures = results.frame, grouped.key_figures(results)
    above = room - _table_height(grouped.folded(figures, 2))
    if _table_height(figures, _KEY_FIGURES_WIDTH) <= room:
        height = min(room - _CAPTION, _TALLEST)
        if drawings.can_name_every_member(frame, height, PageOne.drawing_width):
            return PageOne(summary, notices, drawings.sections(frame, height, PageOne.drawing_width), "beside")
    if (height := min(above - _CAPTION, _TALLEST)) >= _LOWEST:
        named_later = drawings.can_name_every_member(frame, _TALLEST)
        if drawings.can_name_every_member(frame, height) or not named_later:
            return PageOne(summary, notices, drawings.sections(frame, height), "above")
    return PageOne(summary, notices, drawings.sections(frame, _TALLEST), "last")
