"""Draws blocks as Word's paragraphs and tables. It computes no result, and knows no chapter."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator
from itertools import count
from typing import assert_never

from docx.oxml.ns import qn

from ...document.blocks import (
    Blank,
    Block,
    Bullets,
    Callout,
    Figure,
    Heading,
    Meaning,
    Notation,
    Paragraph,
    Row,
    Together,
    Verdict,
    Working,
)
from ...document.chart import Chart
from ...document.columns import in_parts
from ...document.drawings.canvas import PAGE_WIDTH, Drawing
from ...document.packing import GUTTER
from ...tables.table import Table, ranges
from ...text import msg
from . import equations
from .markup import Element, element, keep_with_next, paragraph, run
from .pictures import Pictures, as_drawing
from .tables import cell, data_table, grid, row, ruled
from .text import caption, symbol, words

_ROLES = {  # verbatim
    "plain": "BodyText",
    "lead": "Lead",
    "note": "Note",
    "typed": "BodyText",
    "passed": "BodyText",
    "failed": "OutcomeFailed",
    "caution": "BodyText",
}
_TONES = {"bad": "NoticeBad", "caution": "NoticeCaution", "plain": "Notice"}  # verbatim
_CONCLUDING = ("note", "passed", "failed", "caution")
_STEP_TITLE = 0.26  # of the width of a step
_SYMBOL_SIZE = 9.5  # points, in a note and in the notation
_MEANINGS_IN_A_ROW = 54  # at most, so that the row fits a page
_PANELS_ON_ONE_PAGE = 360.0  # points: the height up to which a figure's panels stay together
ANNEX_GAP = "\u00a0\u00a0"  # before the space that follows `Annex A`
_NO_LIST, _LETTERED, _NOTICE_BULLETS = 0, 2, 4  # lists of `templates/report/word/numbering.xml`


def bookmark(heading: Heading) -> str:
    return "_Toc_" + "_".join("".join(filter(str.isalnum, part)) for part in heading.number.split("."))  # verbatim


def keep_end(block: Element) -> None:
    """Keep a paragraph, or the last row of a table, on the page of what follows."""
    keep_with_next(block[-1] if block.tag == qn("w:tbl") else block)


def _in_list(made: Element, which: int, level: int = 0) -> Element:
    made[0].append(element("w:numPr", element("w:ilvl", val=level), element("w:numId", val=which)))
    return made


def _callout(callout: Callout) -> Iterator[Element]:
    style = _TONES[callout.tone]
    yield paragraph(style, run(callout.title, "Strong"), keep=True)  # verbatim
    if callout.runs_on:
        yield paragraph(style, *[each for item in callout.items for each in (run(" "), *words(item))][1:])
    else:
        for item in callout.items:
            yield _in_list(paragraph(f"{style}Item", *words(item)), _NOTICE_BULLETS)  # verbatim


def _needs_gap(above: Element, below: Element) -> bool:
    """Word would join two tables, and a notice has no space under it."""
    return below.tag == qn("w:tbl") and (above.tag == below.tag or above.style.startswith(tuple(_TONES.values())))


def _table(table: Table, room: float) -> Iterator[Element]:
    for part in in_parts(table, room):
        yield paragraph("TableCaption", *caption(part.title, msg("Table")))
        yield data_table(part, room)
        if part.note:
            yield paragraph("Note", *words(part.note))  # verbatim


def _working(working: Working, room: float) -> Iterator[Element]:
    if working.earlier:
        cited = [run(msg("From earlier steps:"))]
        for place, (number, step) in enumerate(working.earlier, 1):
            end = "." if place == len(working.earlier) else ","
            cited += [run(" "), *symbol(step.formula.symbol, _SYMBOL_SIZE), run(f"\u00a0({number}){end}")]
        yield paragraph("Note", *cited, keep=bool(working.steps))  # verbatim
    rows, clauses = [], working.clauses or [step.formula.clause for step in working.steps]
    for number, (step, clause) in enumerate(zip(working.steps, clauses, strict=True), working.first):
        what = [paragraph("StepTitle", run(f"({number}) {step.formula.title}"))]
        what += [paragraph("StepClause", run(clause))] if clause else []
        lines = (paragraph("Equation", _at_left(line)) for line in equations.equation_lines(step))  # verbatim
        rows.append(row([cell(what, align="center"), cell(lines, align="center")]))
    if rows:
        yield ruled([_STEP_TITLE * room, (1 - _STEP_TITLE) * room], rows)


def _at_left(equation: Element) -> Element:
    return element("m:oMathPara", element("m:oMathParaPr", element("m:jc", val="left")), equation)


def _meaning(entry: Meaning) -> Element:
    where = f" ({ranges(entry.steps)})" if entry.steps else ""
    return paragraph("Notation", *symbol(entry.symbol, _SYMBOL_SIZE), run(f"\u2002{entry.words}{where}"))  # verbatim


def _divided(entries: tuple[Meaning, ...], parts: int) -> list[tuple[Meaning, ...]]:
    each = math.ceil(len(entries) / parts)
    return [entries[part * each : (part + 1) * each] for part in range(parts)]


def _notation(groups: tuple[tuple[Meaning, ...], ...], room: float) -> Element:
    """In three columns. A page breaks only between rows, so each column reads on from the one before."""
    parts = (part for group in groups for part in _divided(group, math.ceil(len(group) / _MEANINGS_IN_A_ROW)))
    rows = (row(cell(map(_meaning, third)) for third in _divided(part, 3)) for part in parts)
    return ruled([room / 3] * 3, rows)


class Renderer:
    def __init__(self, pictures: Pictures) -> None:
        self._pictures, self._bookmarks = pictures, count(1)

    def draw(self, blocks: Iterable[Block], room: float = PAGE_WIDTH) -> list[Element]:
        drawn: list[Element] = []
        for block in blocks:
            concludes = isinstance(block, Paragraph) and block.role in _CONCLUDING
            if drawn and (concludes or (isinstance(block, Together) and block.endnote)):
                keep_end(drawn[-1])
            for made in self._block(block, room):
                if drawn and _needs_gap(drawn[-1], made):
                    drawn.append(paragraph("Gap"))  # verbatim
                drawn.append(made)
        return drawn

    def _block(self, block: Block, room: float) -> Iterable[Element]:
        match block:
            case Heading():
                return [self._heading(block)]
            case Paragraph(str(text), "typed"):
                return [paragraph(_ROLES["typed"], run(text))]  # verbatim
            case Paragraph(text, role):
                return [paragraph(_ROLES[role], *words(text))]
            case Bullets(items):
                return [paragraph("ListBullet", *words(item)) for item in items]
            case Verdict(text, passed):
                return [paragraph("VerdictPassed" if passed else "VerdictFailed", *words(text))]
            case Callout():
                return _callout(block) if block.items else []
            case Table():
                return _table(block, room) if block.rows else []
            case Chart() | Drawing():
                description = block.title if isinstance(block, Chart) else ""
                return [self._picture(as_drawing(block), description, room, keep=False)]
            case Figure():
                return self._figure(block, room)
            case Working():
                return _working(block, room)
            case Notation(groups):
                return [_notation(groups, room)] if groups else []
            case Row():
                return [self._row(block, room)] if block.blocks else []
            case Together():
                return self._together(block, room)
            case Blank(prompt, height):
                inside = cell([paragraph("Note", run(prompt)), paragraph("BodyText")])  # verbatim
                return [grid("TableGrid", [room], [row([inside], height=height, whole=False)])]
            case _:
                assert_never(block)

    def _heading(self, heading: Heading) -> Element:
        """Word numbers it, so the numbers follow when an engineer adds a chapter."""
        made = paragraph(f"Heading{heading.level}", *words(heading.text))  # verbatim
        if heading.level < 3 and not heading.number[:1].isdigit():
            _in_list(made, _LETTERED if heading.number else _NO_LIST, heading.level - 1)
        if heading.opens_the_annexes:
            made[0].pageBreakBefore_val = True
        if heading.number:
            id = next(self._bookmarks)
            made.insert(1, element("w:bookmarkStart", id=id, name=bookmark(heading)))
            made.append(element("w:bookmarkEnd", id=id))
        return made

    def _picture(self, drawing: Drawing, description: str, room: float, keep: bool = True) -> Element:
        return paragraph("Picture", self._pictures.drawing(drawing, description, room), keep=keep)  # verbatim

    def _figure(self, figure: Figure, room: float) -> Iterator[Element]:
        drawings = [as_drawing(picture) for picture in figure.pictures]
        below = paragraph("Caption", *caption(figure.caption, msg("Figure")))  # verbatim
        if figure.titles:
            yield self._panels(drawings, figure.titles, below, room)
        else:
            yield from (self._picture(drawing, figure.caption, room) for drawing in drawings)
            yield below

    def _panels(self, drawings: list[Drawing], titles: tuple[str, ...], below: Element, room: float) -> Element:
        """Two in a row where they fit. A page may break between the rows of a tall figure.

        The caption `below` is the last row, because LibreOffice may part a table from the paragraph after it.
        """
        across = 2 if len(drawings) > 1 and all(drawing.width <= room / 2 + 1 for drawing in drawings) else 1
        cells = [
            cell([paragraph("PictureTitle", run(title)), self._picture(drawing, title, room / across, keep=False)])
            for title, drawing in zip(titles, drawings, strict=True)
        ]
        cells += [cell([]) for _ in range(len(cells) % across)]
        rows = [row(cells[start : start + across]) for start in range(0, len(cells), across)]
        height = len(rows) * max(drawing.height for drawing in drawings)
        for kept in rows if height <= _PANELS_ON_ONE_PAGE else rows[-1:]:
            keep_with_next(kept)
        return grid("ReportLayout", [room / across] * across, [*rows, row([cell([below], span=across)])])

    def _row(self, side_by_side: Row, room: float) -> Element:
        blocks = side_by_side.blocks
        widths = side_by_side.widths or [room / len(blocks)] * len(blocks)
        gutter, align = (0.0, "center") if side_by_side.centred else (GUTTER, "")
        cells = (
            cell(self.draw([block], width - gutter), align=align, right=gutter)
            for block, width in zip(blocks, widths, strict=True)
        )
        return grid("ReportLayout", widths, [row(cells)])

    def _together(self, together: Together, room: float) -> list[Element]:
        drawn = self.draw(together.blocks, room)
        for made in drawn[:-1]:
            keep_with_next(made)
        if together.endnote:
            for made in drawn:
                if made.tag == qn("w:p") and made.style in ("BodyText", "ListBullet"):
                    made.style = "Reference" if made.style == "BodyText" else "ReferenceItem"  # verbatim
        return drawn
