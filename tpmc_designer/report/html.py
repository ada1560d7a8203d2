"""Draws blocks as HTML. It computes no result, and knows no chapter."""

from __future__ import annotations

import re
from collections.abc import Iterable
from html import escape
from itertools import pairwise
from typing import assert_never

from ..document.blocks import (
    Blank,
    Block,
    Bullets,
    Callout,
    Figure,
    Heading,
    Meaning,
    Notation,
    Paragraph,
    Picture,
    Row,
    Together,
    Verdict,
    Working,
)
from ..document.chart import Chart
from ..document.columns import in_parts, sized, wraps
from ..document.drawings.canvas import PAGE_WIDTH, Drawing
from ..document.packing import GUTTER
from ..document.spans import Span, Strong, Symbol, Text, spans
from ..tables.table import Outcome, Table, ranges
from ..text import msg
from . import maths
from .figures.chart import drawing_of
from .figures.svg import uri

_ROLES = {  # verbatim
    "plain": "",
    "lead": "lead",
    "note": "note",
    "typed": "notes",
    "passed": "outcome",
    "failed": "outcome failed",
    "caution": "outcome",
}
_MARKED_ROWS: dict[Outcome | None, str] = {Outcome.FAIL: "failed", Outcome.NOT_MET: "unmet"}
_SHORT_TABLE = 10  # rows that stay on one page
_BOUND = re.compile(r"(?<=\d) (?=(?:g|s|m|mm|kg|kN|kNm)\b)|(?<=\bEN) (?=\d)")  # verbatim
_BEFORE_A_LAST_NUMBER = re.compile(r" (?=\d+$)")
_SPAN_NAME = re.compile(r"\b[A-Z]{1,2}\d{1,2}-[A-Z]{1,2}\d{1,2}\b")


def tag(name: str, inner: str, *classes: str, **attributes: object) -> str:
    """`inner` is HTML. Empty classes and attributes are left out."""
    given = attributes | {"class": " ".join(filter(None, classes))}
    written = "".join(f' {key}="{escape(str(value))}"' for key, value in given.items() if value)
    return f"<{name}{written}>{inner}</{name}>"


def _span(span: Span) -> str:
    match span:
        case str():
            return escape(str(span))
        case Strong():
            return tag("b", escape(str(span)))
        case Symbol(name):
            return tag("span", maths.symbol(name), "maths")
        case _:
            assert_never(span)


def words(text: Text) -> str:
    return "".join(map(_span, spans(text)))


def _sentences(text: Text) -> str:
    """No line ends between a number and its unit, or between EN and its number."""
    return _BOUND.sub("\N{NO-BREAK SPACE}", words(text))


def anchor(heading: Heading) -> str:
    return "s" + heading.number.replace(".", "-") if heading.number else ""


def with_number(heading: Heading) -> str:
    return f"{words(heading.label)}&ensp;{words(heading.text)}" if heading.number else words(heading.text)


def _list(items: Iterable[Text]) -> str:
    return tag("ul", "".join(tag("li", _sentences(item)) for item in items))


def _callout(callout: Callout) -> str:
    items = tag("p", " ".join(map(words, callout.items))) if callout.runs_on else _list(callout.items)
    return tag("div", tag("p", words(callout.title), "caption") + items, "warnings", callout.tone)


def _row_classes(outcome: Outcome | None, place: int, count: int) -> list[str]:
    """A page breaks neither within the first three rows nor within the last three."""
    at_end = place == count - 1
    return [
        _MARKED_ROWS.get(outcome) or ("even" if place % 2 else "odd"),
        "first" if place < 2 and not at_end else "",
        "last" if place >= count - 2 and place > 0 else "",
        "end" if at_end else "",
    ]


def _cell(text: str, width: float, size: float) -> str:
    """A list of spans, such as `A1-A2, B1-B2`, wraps only between them."""
    if _SPAN_NAME.search(text) and wraps(text, size, width):
        return _SPAN_NAME.sub(lambda name: tag("span", name[0], "whole"), escape(text))
    return escape(text)


def _table(table: Table, room: float) -> str:
    heads, rows, size = sized(table, room)
    classes = ["" if head.numeric else ' class="t"' for head in heads]

    def cells(texts: Iterable[str]) -> str:
        each = zip(classes, texts, heads, strict=True)
        return "".join(f"<td{c}>{_cell(text, head.width, size)}</td>" for c, text, head in each)

    labels = (tag("th", escape(h.text), "" if h.numeric else "t", style=f"width:{h.width:.1f}pt") for h in heads)
    top = tag("thead", tag("tr", "".join(labels)))
    body = "".join(
        tag("tr", cells(texts), *_row_classes(outcome, place, len(rows)))
        for place, ((texts, _), outcome) in enumerate(zip(rows, table.outcomes, strict=True))
    )
    grid = tag("table", top + tag("tbody", body), "data", style=f"font-size:{size}pt")
    note = tag("p", words(table.note), "note") if table.note else ""
    together = "together" if len(rows) <= _SHORT_TABLE else ""
    return tag("div", tag("p", words(table.title), "caption") + grid + note, "table", together)


def _image(picture: Picture, description: str) -> str:
    drawing = drawing_of(picture) if isinstance(picture, Chart) else picture
    return f'<img src="{uri(drawing)}" alt="{words(description)}">'  # verbatim


def _figure(figure: Figure) -> str:
    caption = tag("figcaption", words(figure.caption))
    if figure.titles:
        titled = zip(figure.titles, figure.pictures, strict=True)
        panels = (tag("span", tag("b", words(title)) + _image(picture, title), "panel") for title, picture in titled)
        return tag("figure", "".join(panels) + caption, "several")
    images = "".join(_image(picture, figure.caption) for picture in figure.pictures)
    return tag("figure", images + caption, "stacked" if len(figure.pictures) > 1 else "")


def _working(working: Working) -> str:
    earlier, rows, clauses = "", [], working.clauses or [step.formula.clause for step in working.steps]
    if working.earlier:
        cited = (f"{_span(Symbol(step.formula.symbol))}&nbsp;({number})" for number, step in working.earlier)
        earlier = tag("p", f"{words(msg('From earlier steps:'))} {', '.join(cited)}.", "earlier")
    for number, (step, clause) in enumerate(zip(working.steps, clauses, strict=True), working.first):
        title = _BEFORE_A_LAST_NUMBER.sub("\N{NO-BREAK SPACE}", words(step.formula.title))
        what = f"({number}) {title}{tag('div', words(clause)) if clause else ''}"
        rows.append(tag("tr", tag("td", what, "what") + tag("td", maths.equation(step), "maths")))
    return earlier + (tag("table", "".join(rows), "steps") if rows else "")


def _meaning(entry: Meaning) -> str:
    where = f" ({ranges(entry.steps)})" if entry.steps else ""
    return tag("p", f"{maths.symbol(entry.symbol)}&ensp;{words(entry.words)}{where}")


def _in_three_columns(entries: tuple[Meaning, ...]) -> str:
    ends = [column * (len(entries) // 3) + min(column, len(entries) % 3) for column in range(4)]
    thirds = (tag("td", "".join(map(_meaning, entries[start:end]))) for start, end in pairwise(ends))
    return tag("table", tag("tr", "".join(thirds)), "notation")


def _row(row: Row, room: float) -> str:
    widths = row.widths or [room / len(row.blocks)] * len(row.blocks)
    styles = [*(f"width:{width:g}pt" for width in widths[:-1]), ""]  # the last cell takes what the paper leaves
    gutter = 0.0 if row.centred else GUTTER
    cells = (
        tag("td", _block(block, width - gutter), "half", style=style)
        for block, width, style in zip(row.blocks, widths, styles, strict=True)
    )
    return tag("table", tag("tr", "".join(cells)), "pair" if row.centred else "row")


def _block(block: Block, room: float) -> str:
    match block:
        case Heading():
            return tag(
                f"h{block.level}", with_number(block), "annex" if block.opens_the_annexes else "", id=anchor(block)
            )
        case Paragraph(text, role):
            return tag("p", words(text) if role == "typed" else _sentences(text), _ROLES[role])
        case Bullets(items):
            return _list(items)
        case Verdict(text, passed):
            return tag("p", words(text), "verdict", "" if passed else "failed")
        case Callout():
            return _callout(block) if block.items else ""
        case Table():
            return "".join(_table(part, room) for part in in_parts(block, room)) if block.rows else ""
        case Chart() | Drawing():
            return tag("figure", _image(block, block.title if isinstance(block, Chart) else ""))
        case Figure():
            return _figure(block)
        case Working():
            return _working(block)
        case Notation(groups):
            return "".join(map(_in_three_columns, groups))
        case Row():
            return _row(block, room) if block.blocks else ""
        case Together(blocks, endnote):
            return tag("div", to_html(blocks, room), "endnote" if endnote else "together")
        case Blank(prompt, height):
            return tag("div", tag("p", words(prompt), "note"), "blank", style=f"min-height:{height:g}pt")
        case _:
            assert_never(block)


def to_html(blocks: Iterable[Block], room: float = PAGE_WIDTH) -> str:
    """With no space between blocks: it slows WeasyPrint, and makes it break a full last line in the wrong place."""
    return "".join(_block(block, room) for block in blocks)
