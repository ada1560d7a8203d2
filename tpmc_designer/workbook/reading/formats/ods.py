"""Cells of .ods files. Repeated empty rows and columns are counted, never expanded."""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Callable

from ..cells import MAX_TEXT, Cell, Sheet, clean
from .number_format import number_cell
from .ods_styles import Styles
from .package import Handler, Package, whole_number

_CELLS = ("table-cell", "covered-table-cell")


def read_ods(package: Package, wanted: Callable[[str], bool]) -> list[Sheet] | None:
    """None if the package is not a spreadsheet."""
    if "mimetype" in package and b"spreadsheet" not in package.read("mimetype"):
        return None
    styles = Styles()
    if "styles.xml" in package:
        package.parse_whole("styles.xml", styles)
    content = _Content(wanted, styles)
    package.parse("content.xml", content, b"<table:table-row ", content.skip)
    return content.sheets or None


class _Content(Handler):
    def __init__(self, wanted: Callable[[str], bool], styles: Styles) -> None:
        self.sheets: list[Sheet] = []
        self._styles, self._row_style = styles, ""
        self._column_styles: list[tuple[int, str]] = []  # from this column on, the style of a cell that names none
        self._wanted, self._reading = wanted, False
        self._style, self._hidden_styles = "", set[str]()
        self._row = self._column = self._declared_columns = self._repeat = self._aside = 0
        self._cell: dict[str, str] | None = None
        self._paragraphs: list[list[str]] = []
        self._in_paragraph = False
        self._merges: list[tuple[range, range]] = []

    def skip(self, rows: bytes) -> bool:
        """Whole rows of a sheet that is not wanted."""
        return (
            not self._reading and b"</table:table>" not in rows and b"row-group" not in rows and b"-rows>" not in rows
        )

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        if not self.sheets:
            self._styles.start(tag, attributes)
        if self._aside or (self._cell is not None and tag not in ("p", "span", "a", "s", "tab", "line-break")):
            self._aside += 1  # a comment or a drawing anchored in the cell
        elif tag == "style":
            self._style = attributes.get("style:name", "")
        elif tag == "table-properties" and attributes.get("table:display") == "false":
            self._hidden_styles.add(self._style)
        elif tag == "table":
            name = attributes.get("table:name", "")
            self.sheets.append(Sheet(name, hidden=attributes.get("table:style-name") in self._hidden_styles))
            self._reading, self._row, self._declared_columns, self._merges = self._wanted(name), 1, 1, []
            self._column_styles = [(0, "")]
        elif self._reading:
            self._start_in_table(tag, attributes)

    def _start_in_table(self, tag: str, attributes: dict[str, str]) -> None:
        sheet, hidden = self.sheets[-1], attributes.get("table:visibility", "visible") != "visible"
        if tag == "table-column":
            first = self._declared_columns
            self._declared_columns += whole_number(attributes.get("table:number-columns-repeated"), 1)
            self._column_styles.append((first, attributes.get("table:default-cell-style-name", "")))
            if hidden:
                sheet.hidden_columns.append(range(first, self._declared_columns))
        elif tag == "table-row":
            self._column, self._repeat = 1, whole_number(attributes.get("table:number-rows-repeated"), 1)
            self._row_style = attributes.get("table:default-cell-style-name", "")
            if hidden:
                sheet.hidden_rows.append(range(self._row, self._row + self._repeat))
        elif tag in _CELLS:
            self._cell, self._paragraphs = attributes, []
        elif self._cell is not None and tag == "p":
            self._paragraphs.append([])
            self._in_paragraph = True
        elif tag in ("s", "tab", "line-break"):
            self.text(" " * min(whole_number(attributes.get("text:c"), 1), 100))

    def text(self, text: str) -> None:
        if not self.sheets:
            self._styles.text(text)
        elif self._in_paragraph and not self._aside:
            self._paragraphs[-1].append(text)

    def end(self, tag: str) -> None:
        if not self.sheets:
            self._styles.end(tag)
        elif self._aside:
            self._aside -= 1
        elif not self._reading:
            return
        elif tag == "p":
            self._in_paragraph = False
        elif tag in _CELLS and self._cell is not None:
            self._store(self._cell)
            self._cell = None
        elif tag == "table-row":
            self._row += self._repeat
        elif tag == "table":
            for rows, columns in self._merges:
                self.sheets[-1].merge(rows, columns)
            self._reading = False

    def _store(self, attributes: dict[str, str]) -> None:
        first = self._column
        self._column += max(1, whole_number(attributes.get("table:number-columns-repeated"), 1))
        down, across = (whole_number(attributes.get(f"table:number-{way}-spanned"), 1) for way in ("rows", "columns"))
        if down * across > 1:
            self._merges.append((range(self._row, self._row + down), range(first, first + across)))
        cell = _cell(attributes, ["".join(pieces) for pieces in self._paragraphs])
        if cell is None:
            return
        for column in range(first, self._column):
            styled = self._formatted(cell, attributes, column)
            for row in range(self._row, self._row + self._repeat):
                self.sheets[-1].add(styled._replace(row=row, column=column))

    def _formatted(self, cell: Cell, attributes: dict[str, str], column: int) -> Cell:
        if not isinstance(cell.value, float) or cell.shown_unit:
            return cell
        column_style = self._column_styles[bisect_right(self._column_styles, column, key=lambda at: at[0]) - 1][1]
        style = attributes.get("table:style-name") or self._row_style or column_style
        return number_cell(0, 0, cell.value, self._styles.code(style))


def _cell(attributes: dict[str, str], paragraphs: list[str]) -> Cell | None:
    kind, shown = attributes.get("office:value-type"), "\n".join(paragraphs)[:MAX_TEXT]
    if attributes.get("calcext:value-type") == "error":
        return Cell(0, 0, shown, "error")
    if kind in ("float", "currency", "percentage") and attributes.get("office:value"):
        return Cell(0, 0, float(attributes["office:value"]), "", "%" * (kind == "percentage"))
    if kind in ("date", "time"):
        return Cell(0, 0, shown, "date")
    if kind == "boolean":
        return Cell(0, 0, attributes.get("office:boolean-value") == "true")
    if kind is None and "table:formula" in attributes and not paragraphs:
        return Cell(0, 0, "", "unsaved")
    text = attributes.get("office:string-value") or shown
    return Cell(0, 0, text) if clean(text) else None
