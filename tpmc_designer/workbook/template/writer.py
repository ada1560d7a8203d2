"""Writing input workbooks: the blank template, or one that holds a project."""

from __future__ import annotations

import os
from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

from ...errors import InputError, Problem
from ...model.fields import LIMIT_STATES, MAX_BAYS, MAX_STOREYS, Field
from ...model.project import DESIGN_BRACE, Project
from ...model.settings import SETTING_FIELDS, Settings
from ...sections import Catalogue
from .. import schema, style
from ..book import Book, Page
from ..schema import Table, as_entered
from ..style import Look
from ..values import SMALLEST_PLAIN_PERCENT
from .guide import add_guide

if TYPE_CHECKING:
    from openpyxl import Workbook

HEADER_ROW = 4
_SPARE_ROWS = 8
_BANNER_WIDTH = 75  # characters

Rows = list[list[object]]


@dataclass(frozen=True)
class _Content:
    """What goes into the sheets: the rows of each table by its name. A template has no `Project` to hold it."""

    bays: int
    rows: dict[str, Rows]
    settings: Settings
    catalogue: Catalogue


def write_template(path: str | os.PathLike[str], storeys: int = 5, bays: int = 3, braced: bool = False) -> None:
    """A blank workbook. With `braced`, the middle bay has a pair of braces to design in every storey."""
    problems = [
        Problem(f"A frame cannot have {count} {noun}.", f"Ask for 1 to {most}.")
        for noun, count, most in (("storeys", storeys, MAX_STOREYS), ("bays", bays, MAX_BAYS))
        if not 1 <= count <= most
    ]
    if problems:
        raise InputError(problems)
    braces = [DESIGN_BRACE if braced and bay == (bays - 1) // 2 else None for bay in range(bays)]
    rows = {name: _numbered([()] * storeys) for name in ("Storeys", "Beams", "Columns")}
    rows |= {"Bays": _numbered([()] * bays), "Braces": _numbered([braces] * storeys)}
    _save(_Content(bays, rows, Settings(), Catalogue()), path)


def write_project(project: Project, path: str | os.PathLike[str]) -> None:
    """A complete input workbook that reads back as `project`."""
    _save(_content(project), path)


def put_inputs(book: Book, project: Project) -> None:
    """Append the input sheets, so that `book` can be run as it stands."""
    _add_sheets(book, _content(project))


def add_input_sheets(book: Workbook, project: Project) -> None:
    """As `put_inputs`, for an openpyxl workbook."""
    from .copying import copy_sheets

    inputs = Book()
    put_inputs(inputs, project)
    copy_sheets(inputs.close(), book)


def _numbered(rows: Sequence[Sequence[object]]) -> Rows:
    return [[number, *row] for number, row in enumerate(rows, 1)]


def _content(project: Project) -> _Content:
    def listed(items: Sequence[object], columns: tuple[Field, ...]) -> Rows:
        return [[getattr(item, entry.name) for entry in columns] for item in items]

    storeys = listed(project.storeys, schema.STOREYS.columns[1:])
    rows = {"Storeys": _numbered(storeys), "Bays": _numbered([[span] for span in project.spans])}
    rows |= {name: _numbered(project.grid(name.lower())) for name in ("Beams", "Columns", "Braces")}
    for table in (schema.BEAM_LOADS, schema.HAZARD, schema.SECTIONS, schema.RECORDS):
        rows[table.name] = listed(getattr(project, table.name.lower().replace(" ", "_")), table.columns)
    return _Content(len(project.spans), rows, project.settings, project.catalogue)


def _save(content: _Content, path: str | os.PathLike[str]) -> None:
    book = Book()
    add_guide(book, content.settings.paper_size)
    _add_sheets(book, content)
    book.save(path)


def _add_sheets(book: Book, content: _Content) -> None:
    shapes = [shape for family in content.catalogue.families for shape in content.catalogue.family(family)]
    i_shapes = [shape.name for shape in shapes if shape.shape == "I"]
    lists = (i_shapes, [DESIGN_BRACE, *(shape.name for shape in shapes if shape.shape != "I"), *i_shapes])
    for table in schema.TABLES:
        page, rows = book.add_page(table.name), content.rows.get(table.name, [])
        if table is schema.PROJECT:
            widths = _settings(page, content.settings)
        elif table.across:
            letter, names = ("B", lists[1]) if table is schema.BRACES else ("A", lists[0])
            source = f"='{schema.LIST_SHEET}'!${letter}$1:${letter}${len(names)}"
            widths = _grid(page, table, rows, content.bays + (table is schema.COLUMNS), source)
        else:
            widths = _table(page, table, rows)
        _frame(page, table, widths, content.settings.paper_size)
    page = book.add_page(schema.LIST_SHEET)
    page.native.hide()
    for column, names in enumerate(lists, 1):
        for row, name in enumerate(names, 1):
            page.put(row, column, name)


def _frame(page: Page, table: Table, widths: list[float], paper: str) -> None:
    """The title, the line of help, the frozen headers and the print set-up."""
    banner = list(widths[:7])
    while sum(banner) < _BANNER_WIDTH:
        banner.append(14)
    page.set_widths(widths + banner[len(widths) :])
    page.put(1, 1, table.title, Look(style.TITLE_FONT))
    page.set_height(1, 24)
    page.put_across(2, 1, len(banner), table.help, Look(alignment=style.LEFT))
    page.fit_height(2, [(table.help, sum(banner))])
    page.freeze(HEADER_ROW, 1 if len(widths) > 8 else 0)
    page.hide_grid()
    page.native.set_tab_color("#FFC000" if table.required or table is schema.PROJECT else "#BFBFBF")
    page.set_up_print(paper, sum(widths) > 100, range(HEADER_ROW, HEADER_ROW + 1))


def _input(page: Page, row: int, column: int, value: object, needed: bool = False, text: bool = False) -> None:
    fill = style.REQUIRED_FILL if needed else style.OPTIONAL_FILL
    page.put(row, column, as_entered(value), Look(style.INPUT_FONT, style.CENTRE, fill, "box", "@" if text else ""))


def _label(page: Page, row: int, value: object) -> None:
    page.put(row, 1, as_entered(value), Look(style.BOLD_FONT, style.CENTRE, style.GROUP_FILL, "box"))


def _validate(page: Page, entry: Field, column: int, first: int, last: int) -> None:
    """A drop-down or a range. Excel only warns, because the reader also takes other units and spellings."""
    rule: dict[str, object]
    if entry.kind in ("number", "integer"):
        kind = "integer" if entry.kind == "integer" else "decimal"
        rule = {
            "validate": kind,
            "criteria": "between",
            "minimum": f"{entry.low:.10g}",
            "maximum": f"{entry.high:.10g}",
        }
    elif entry.kind == "text":
        return
    else:
        hollow = ("CHS", "SHS", "RHS") if entry.name == "brace_family" else ()
        families = (*hollow, "IPE", "HEA", "HEB", "HEM", "HD", "W")
        choices = entry.choices or (("yes", "no") if entry.kind == "switch" else families)
        rule = {"validate": "list", "source": list(choices)}
    rule |= {"show_error": entry.kind != "families", "error_type": "warning"}
    rule |= {"error_title": entry.label, "error_message": f"Enter {entry.allowed}."}
    page.native.data_validation(first - 1, column - 1, last - 1, column - 1, rule)


def _table(page: Page, table: Table, rows: Rows) -> list[float]:
    widths = [{"file": 44.0, "name": 24.0}.get(entry.name, 22.0 if entry.help else 13.0) for entry in table.columns]
    labelled = table.required or table is schema.HAZARD
    if table is schema.HAZARD:
        named = [row[0] for row in rows]
        rows = rows + [[state] for state in LIMIT_STATES if state not in named]
    page.put_headers(HEADER_ROW, [entry.header for entry in table.columns])
    page.fit_height(HEADER_ROW - 1, [(x.help, width - 2) for x, width in zip(table.columns, widths, strict=True)])
    rows = rows if labelled else [*rows, *([] for _ in range(_SPARE_ROWS))]
    for column, entry in enumerate(table.columns, 1):
        if entry.help:
            page.put(HEADER_ROW - 1, column, entry.help, Look(style.HELP_FONT, style.CENTRE))
        for row, values in enumerate(rows, HEADER_ROW + 1):
            value = values[column - 1] if column <= len(values) else None
            if labelled and column == 1:
                _label(page, row, value)
            else:
                _input(page, row, column, value, entry.required and table.required, entry.kind == "text")
        _validate(page, entry, column, HEADER_ROW + 1, HEADER_ROW + max(len(rows), MAX_STOREYS))
    return widths


def _grid(page: Page, table: Table, rows: Rows, width: int, names: str) -> list[float]:
    page.put_headers(HEADER_ROW, ["Storey", *(f"{table.across} {number + 1}" for number in range(width))])
    for row, values in enumerate(rows, HEADER_ROW + 1):
        _label(page, row, values[0])
        for place in range(1, width + 1):
            _input(page, row, place + 1, values[place] if place < len(values) else None)
    rule = {"validate": "list", "source": names, "show_error": False}
    page.native.data_validation(HEADER_ROW, 1, HEADER_ROW + MAX_STOREYS - 1, max(width, 1), rule)
    return [10.0, *[18.0 if table is schema.BRACES else 14.0] * width]


def _settings(page: Page, settings: Settings) -> list[float]:
    widths, row, group = [23.0, 26.0, 7.0, 19.0, 66.0], HEADER_ROW, ""
    note = Look(style.HELP_FONT, style.CENTRE, border="box")
    page.put_headers(row, [entry.header for entry in schema.PROJECT.columns])
    for entry in (*SETTING_FIELDS, schema.VERSION_FIELD):
        row += 1
        if (entry.group or "Workbook") != group:
            group = entry.group or "Workbook"
            for column in range(1, len(widths) + 1):
                page.put(row, column, None if column > 1 else group, Look(style.GROUP_FONT, fill=style.GROUP_FILL))
            row += 1
        page.put(row, 1, entry.label, Look(alignment=style.LEFT, border="box"))
        value, text = None, entry.help
        if entry is schema.VERSION_FIELD:
            page.put(row, 2, schema.FORMAT_VERSION, note)
        else:
            value, text = None if settings.is_default(entry.name) else getattr(settings, entry.name), _help(entry)
            if entry.unit == "%" and value and value < SMALLEST_PLAIN_PERCENT:
                value = f"{value}%"
            _input(page, row, 2, value, entry.name == "ag" and settings.code == "EC8", entry.kind == "text")
            _validate(page, entry, 2, row, row)
        page.put(row, 3, entry.unit, note)
        page.put(row, 4, schema.default_text(entry), note)
        page.put(row, 5, text, note._replace(alignment=style.LEFT))
        page.fit_height(row, [(text, 1.15 * widths[4]), (str(as_entered(value)), widths[1])])
    return widths


def _help(entry: Field) -> str:
    return f"{entry.help} Range: {entry.low:g} to {entry.high:g}." if entry.kind == "number" else entry.help
