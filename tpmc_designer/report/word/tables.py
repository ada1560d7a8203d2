"""Word tables: those of results, and those that only lay other things out.

Not for the catalogue: the strings here are the names of elements and styles.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from itertools import pairwise

from docx.oxml.ns import qn

from ...document.columns import Sized, sized
from ...document.drawings.canvas import text_width
from ...tables.table import Outcome, Table
from .markup import Element, element, paragraph, run, twips

_FILLS: dict[Outcome | None, str] = {Outcome.FAIL: "FBE4E4", Outcome.NOT_MET: "FFF1CC"}
_SIZE = 8.0  # points: that of the style Table Text
_SHORT_TABLE = 10  # rows that stay on one page
_MARGIN = 3.0  # points on each side of a cell: that of the style Report Table
_WIDEST_MARGIN = 10.0
_BOLD = 1.1  # times as wide as regular type


def cell(
    content: Iterable[Element], fill: str = "", span: int = 1, align: str = "", left: float = 0.0, right: float = 0.0
) -> Element:
    """`left` and `right` are margins in points, in place of the table's. Word needs a paragraph at the end."""
    sides = {"w:left": left, "w:right": right}
    margins = [element(side, w=twips(width), type="dxa") for side, width in sides.items() if width]
    properties = element(
        "w:tcPr",
        element("w:gridSpan", val=span) if span > 1 else None,
        element("w:shd", val="clear", color="auto", fill=fill) if fill else None,
        element("w:tcMar", *margins) if margins else None,
        element("w:vAlign", val=align) if align else None,
    )
    made = element("w:tc", properties, *content)
    if made[-1].tag != qn("w:p"):
        made.append(paragraph("Gap"))
    return made


def row(cells: Iterable[Element], header: bool = False, height: float = 0.0, whole: bool = True) -> Element:
    """A `header` is repeated on each page. A page does not break within a `whole` row."""
    properties = element(
        "w:trPr",
        element("w:cantSplit") if whole else None,
        element("w:trHeight", val=twips(height)) if height else None,
        element("w:tblHeader") if header else None,
    )
    return element("w:tr", properties, *cells)


def grid(style: str, widths: Sequence[float], rows: Iterable[Element]) -> Element:
    """`widths` are in points."""
    columns = [twips(width) for width in widths]
    properties = element(
        "w:tblPr",
        element("w:tblStyle", val=style),
        element("w:tblW", w=sum(columns), type="dxa"),
        element("w:tblLayout", type="fixed"),
        element("w:tblLook", val="0420", firstRow=1, noHBand=0, noVBand=1),
    )
    made = element("w:tbl", properties, element("w:tblGrid", *(element("w:gridCol", w=w) for w in columns)), *rows)
    for each in made.tr_lst:
        start = 0
        for one in each.tc_lst:
            end = start + one.grid_span
            one[0].insert(0, element("w:tcW", w=sum(columns[start:end]), type="dxa"))
            start = end
    return made


def ruled(widths: Sequence[float], rows: Iterable[Element]) -> Element:
    """With a rule above each row.

    The rule is the cells' own. With one between the rows, LibreOffice loses the rest of the table
    where the first row fits the page and the rule under it does not.
    """
    made = grid("ReportSteps", widths, rows)
    for width in made.xpath("w:tr/w:tc/w:tcPr/w:tcW"):
        width.addnext(element("w:tcBorders", element("w:top", val="single", sz=4, space=0, color="BBBBBB")))
    return made


def _left_margins(table: Sized) -> list[float]:
    """Text that follows a column of numbers stands clear of them, as far as its own column has room."""
    margins = [0.0] * len(table.heads)
    for at, (before, head) in enumerate(pairwise(table.heads), 1):
        if before.numeric and not head.numeric:
            texts = [(line, True) for line in head.text.split("\n")] + [(row[at], bold) for row, bold in table.rows]
            widest = max(text_width(text, table.size) * (_BOLD if bold else 1.0) for text, bold in texts)
            spare = head.width - widest - 2 * _MARGIN - 1
            margins[at] = min(_MARGIN + spare, _WIDEST_MARGIN) if spare > 0 else 0.0
    return margins


def data_table(table: Table, room: float) -> Element:
    """A page breaks neither within the first three rows nor within the last three, nor before the note."""
    heads, rows, size = measured = sized(table, room)
    margins = _left_margins(measured)
    styles = ["TableNumber" if head.numeric else "TableText" for head in heads]
    own_size = None if size == _SIZE else size

    def cells(texts: Iterable[str], stress: str, keep: bool, fill: str = "", align: str = "") -> Iterable[Element]:
        for style, text, left in zip(styles, texts, margins, strict=True):
            content = paragraph(style, run(text, stress, own_size), keep=keep, size=own_size)
            yield cell([content], fill, align=align, left=left)

    made = [row(cells((head.text for head in heads), "", keep=True, align="bottom"), header=True)]
    for place, ((texts, failed), outcome) in enumerate(zip(rows, table.outcomes, strict=True)):
        left = len(rows) - 1 - place
        keep = (len(rows) <= _SHORT_TABLE or place < 2 or left <= 2) if left else bool(table.note)
        made.append(row(cells(texts, "Failure" if failed else "", keep, _FILLS.get(outcome, ""))))
    return grid("ReportTable", [head.width for head in heads], made)
