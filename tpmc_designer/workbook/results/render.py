"""Draws sheets of blocks in a workbook."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import assert_never

from ...document.blocks import Callout, Heading, Paragraph, Verdict
from ...document.chart import Chart
from ...document.pages.page import DATA_SHEET, Contents, Gap, Listing, Quantities, Sheet, SheetBlock, Warnings
from ...document.spans import plain
from ...tables.table import Table
from ...text import msg
from .. import style
from ..book import Book
from .charts import Charts
from .sheet import DETAIL_TAB, WIDEST, ResultSheet
from .tabs import RESULT_MARK, tab_names

_FILLS = {"bad": style.FAIL_FILL, "caution": style.OPTIONAL_FILL, "plain": ""}
_WIDEST_IN_FRONT = 56  # characters; the first sheet has sentences in its tables


def put_sheets(book: Book, sheets: Sequence[Sheet], paper: str) -> None:
    """The points of their charts follow them, on a sheet of their own."""
    tabs = tab_names([*(sheet.name for sheet in sheets), DATA_SHEET], RESULT_MARK)
    charts = Charts(book, paper, tabs[DATA_SHEET])
    for number, described in enumerate(sheets):
        widest = WIDEST if number else _WIDEST_IN_FRONT
        sheet = ResultSheet(book, tabs[described.name], described.title, paper, widest, described.spans)
        for block in described.blocks:
            _put(sheet, block, charts, tabs)
        sheet.finish(DETAIL_TAB if described.detail else style.NAVY)
    charts.finish()


def _put(sheet: ResultSheet, block: SheetBlock, charts: Charts, tabs: Mapping[str, str]) -> None:
    match block:
        case Heading(text):
            sheet.heading(text)
        case Paragraph(text, role):
            sheet.paragraph(plain(text), style.HELP_FONT if role == "note" else style.BODY_FONT)
        case Verdict(text, passed):
            sheet.outcome(text, passed)
        case Callout(title, items, tone):
            if items:
                sheet.heading(title)
            for item in items:
                sheet.paragraph(plain(item), fill=_FILLS[tone])
        case Warnings(warnings):
            _put(sheet, Callout(msg("Warnings"), warnings, "caution"), charts, tabs)
        case Table():
            sheet.table(block)
        case Listing(table):
            sheet.table(table, alone=True)
        case Quantities(table):
            sheet.table(table, left=True)
        case Contents(table):
            rows = tuple((tabs[name], *rest) for name, *rest in table.texts)
            for row, (name, *_) in enumerate(rows, sheet.table(replace(table, rows=rows))):
                sheet.link(row, name)
        case Chart():
            sheet.chart(charts.draw(block))
        case Gap():
            sheet.row += 1
        case _:
            assert_never(block)
