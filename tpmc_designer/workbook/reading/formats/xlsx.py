"""Cells of .xlsx and .xlsm files.

One pass gives each formula with its saved value and each number with its format. The sheets that are not
wanted are never unpacked, and runs of empty formatted rows are never parsed.
"""

from __future__ import annotations

import html
import posixpath
import re
from bisect import bisect_left
from collections.abc import Callable
from itertools import islice
from typing import NamedTuple

from ....text import msg
from ..cells import MAX_CELLS, Cell, Fault, Sheet, position
from .number_format import number_cell
from .package import Finished, Handler, Package, whole_number

_TRUE = ("1", "true")
_DATE_FORMATS = (*range(14, 23), *range(27, 37), *range(45, 48), *range(50, 59), *range(71, 82))
_BUILT_IN_FORMATS = dict.fromkeys((9, 10, 67, 68), "0%") | dict.fromkeys(_DATE_FORMATS, "d")
_MAX_STYLES = 66_000  # Excel stops at 65,490
_CONTENT = re.compile(rb"<(?:v|is|f)[ >/]")


class _Stored(NamedTuple):
    row: int
    column: int
    kind: str
    style: int
    text: str | None
    formula: bool


def read_xlsx(package: Package, wanted: Callable[[str], bool]) -> list[Sheet] | None:
    """None if the package is not a spreadsheet."""
    main = next((part for kind, part in _links(package, "").values() if kind == "officeDocument"), "xl/workbook.xml")
    if main not in package or not main.endswith(".xml"):
        return None
    entries, links = package.elements(main, {"sheet", "calcPr"}), _links(package, main)
    parts = {kind: part for kind, part in links.values() if part in package}
    never_calculated = any(entry.get("fullCalcOnLoad") in _TRUE for _, entry in entries)
    sheets, handlers = [], []
    for entry in (entry for tag, entry in entries if tag == "sheet"):
        sheets.append(Sheet(entry["name"], hidden=entry.get("state", "visible") != "visible"))
        if wanted(entry["name"]):
            link = next(value for name, value in entry.items() if name.endswith(":id"))
            handlers.append(_Worksheet(sheets[-1], package))
            package.parse(links[link][1], handlers[-1], b'<row r="', lambda rows: not _CONTENT.search(rows))
    strings = _Strings({int(c.text or 0) for handler in handlers for c in handler.cells if _is_shared(c)})
    if strings.wanted:
        package.parse(parts["sharedStrings"], strings, b"<si>", strings.skip)
    formats = _formats(package.read(parts["styles"])) if "styles" in parts else []
    for handler in handlers:
        for stored in handler.cells:
            code = formats[stored.style] if stored.style < len(formats) else ""
            handler.sheet.add(_cell(stored, strings.found, code, never_calculated))
        for rows, columns in handler.merges:
            handler.sheet.merge(rows, columns)
    return sheets or None


def _is_shared(stored: _Stored) -> bool:
    return stored.kind == "s" and bool((stored.text or "").strip())


def _links(package: Package, part: str) -> dict[str, tuple[str, str]]:
    """The kind and the path of each part that `part` refers to, by id."""
    folder, name = posixpath.split(part)
    listing = posixpath.join(folder, "_rels", f"{name}.rels")
    if listing not in package:
        return {}
    return {
        link["Id"]: (
            posixpath.basename(link["Type"]),
            posixpath.normpath(posixpath.join(folder, link["Target"])).lstrip("/"),  # verbatim
        )
        for _, link in package.elements(listing, {"Relationship"})  # verbatim
    }


def _formats(styles: bytes) -> list[str]:
    """The number format of each cell style. Old workbooks gather megabytes of other styles, so none is parsed."""
    text = styles.decode("utf-16" if styles[:2] in (b"\xff\xfe", b"\xfe\xff") else "utf-8", "replace")

    def entries(block: str, tag: str) -> list[str]:
        inside = text[text.find(block) : text.rfind(block)]
        return [match[1] for match in islice(re.finditer(rf"<(?:\w+:)?{tag}\b([^<]*)", inside), _MAX_STYLES)]

    def attribute(entry: str, name: str) -> str:
        match = re.search(rf"""{name}\s*=\s*(["'])(.*?)\1""", entry[:2000])
        return html.unescape(match[2]) if match else ""

    codes = _BUILT_IN_FORMATS | {
        whole_number(attribute(entry, "numFmtId"), -1): attribute(entry, "formatCode")
        for entry in entries("numFmts", "numFmt")
    }
    return [codes.get(whole_number(attribute(entry, "numFmtId"), 0), "") for entry in entries("cellXfs", "xf")]


def _cell(stored: _Stored, strings: dict[int, str], code: str, never_calculated: bool) -> Cell:
    row, column, kind, _, text, formula = stored
    # Programs that cannot calculate store nothing, or a 0 with a request to calculate on opening.
    if formula and (text is None or (text == "" and kind != "str") or (text == "0" and never_calculated)):
        return Cell(row, column, "", "unsaved")
    if not text or (kind == "s" and not text.strip()):
        return Cell(row, column, "")
    if kind in ("s", "str", "inlineStr"):
        text = strings[int(text)] if kind == "s" else text
        if "_x" in text:
            text = re.sub(r"_x(00[0-9A-F]{2})_", lambda match: chr(int(match[1], 16)), text)
        return Cell(row, column, text)
    if kind == "b":
        return Cell(row, column, text.strip() in _TRUE)
    if kind in ("e", "d"):
        fault: Fault = "error" if kind == "e" else "date"
        return Cell(row, column, text, fault)
    try:
        return number_cell(row, column, float(text), code)
    except ValueError:  # some programs store text, or a number with a decimal comma, with no type
        return Cell(row, column, text)


class _Text(Handler):
    """Gathers the characters of `v` and `t` elements, less phonetic guides."""

    pieces: list[str] | None = None
    _inside = _phonetic = False

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        if tag in ("v", "t") and not self._phonetic:
            self._inside, self.pieces = True, self.pieces or []
        elif tag == "rPh":
            self._phonetic = True

    def end(self, tag: str) -> None:
        self._inside = False
        if tag == "rPh":
            self._phonetic = False

    def text(self, text: str) -> None:
        if self._inside and self.pieces is not None:
            self.pieces.append(text)


class _Worksheet(_Text):
    def __init__(self, sheet: Sheet, package: Package) -> None:
        self.sheet, self._package = sheet, package
        self.cells: list[_Stored] = []
        self.merges: list[tuple[range, range]] = []
        self._row = self._column = 0
        self._attributes: dict[str, str] = {}
        self._formula = False
        self._saved: list[str] | None = None  # a cell may hold its value both in `v` and as an inline string
        self._inline: list[str] | None = None

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        if tag == "c":
            self._attributes, self._formula, self.pieces, self._saved = attributes, False, None, None
            reference = attributes.get("r")
            self._row, self._column = position(reference) if reference else (self._row, self._column + 1)
        elif tag == "v":
            self._inline, self.pieces, self._inside = self.pieces, None if self._phonetic else [], not self._phonetic
        elif tag == "row":
            self._row, self._column = whole_number(attributes.get("r"), self._row + 1), 0
            if attributes.get("hidden") in _TRUE:
                self.sheet.hidden_rows.append(range(self._row, self._row + 1))
        elif tag == "f":
            self._formula = True
        elif tag == "col" and attributes.get("hidden") in _TRUE:
            first, last = (whole_number(attributes.get(end), 0) for end in ("min", "max"))
            self.sheet.hidden_columns.append(range(first, last + 1))
        elif tag == "mergeCell" and attributes.get("ref"):
            corners = attributes["ref"].split(":")
            (top, left), (bottom, right) = position(corners[0]), position(corners[-1])
            self.merges.append((range(top, bottom + 1), range(left, right + 1)))
        elif tag in ("t", "rPh"):
            super().start(tag, attributes)

    def end(self, tag: str) -> None:
        self._inside = False
        if tag == "v":
            self._saved, self.pieces = self.pieces, self._inline
        elif tag == "rPh":
            super().end(tag)
        elif tag == "c" and (self._saved or self.pieces or self._formula):
            kind, style = self._attributes.get("t") or "n", whole_number(self._attributes.get("s"), 0)
            pieces = self._saved
            if self.pieces and (kind == "inlineStr" or not pieces):
                kind, pieces = "inlineStr", self.pieces
            text = None if pieces is None else "".join(pieces)
            self.cells.append(_Stored(self._row, self._column, kind, style, text, self._formula))
            if len(self.cells) > MAX_CELLS:
                self._package.refuse(
                    msg(
                        "{name} has more than {limit} filled cells on the sheet {sheet}.",
                        name=self._package.name,
                        limit=MAX_CELLS,
                        sheet=self.sheet.name,
                    )
                )


class _Strings(_Text):
    """The shared strings that the wanted sheets use; the rest may be most of the file."""

    def __init__(self, wanted: set[int]) -> None:
        self.wanted, self._index = sorted(wanted), 0
        self.found: dict[int, str] = {}

    def skip(self, run: bytes) -> bool:
        count = run.count(b"<si")
        if self.wanted[bisect_left(self.wanted, self._index)] < self._index + count:
            return False
        self._index += count
        return True

    def end(self, tag: str) -> None:
        super().end(tag)
        if tag == "si":
            self.found[self._index], self.pieces = "".join(self.pieces or ()), None
            self._index += 1
            if self._index > self.wanted[-1]:
                raise Finished
