"""Writing input workbooks: the blank template, or one that holds a project."""

from __future__ import annotations

import os
from collections.abc import Sequence
from dataclasses import dataclass

from openpyxl import Workbook
from openpyxl.worksheet.datavalidation import DataValidation
from openpyxl.worksheet.worksheet import Worksheet

from ..errors import InputError, Problem
from ..files import atomic_path
from ..model.fields import LIMIT_STATES, MAX_BAYS, MAX_STOREYS, Field
from ..model.project import DESIGN_BRACE, Project
from ..model.settings import SETTING_FIELDS, Settings
from ..sections import Catalogue
from . import schema, style
from .cells import address, column_letters
from .guide import add_guide
from .schema import Table, as_entered
from .values import SMALLEST_PLAIN_PERCENT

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


def add_input_sheets(book: Workbook, project: Project) -> None:
    """Append the input sheets, so that `book` can be run as it stands."""
    _add_sheets(book, _content(project))


def _numbered(rows: Sequence[Sequence[object]]) -> Rows:
    return [[number, *row] for number, row in enumerate(rows, 1)]


def _content(project: Project) -> _Content:
    def listed(items: Sequence[object], columns: tuple[Field, ...]) -> Rows:
        return [[getattr(item, entry.name) for entry in columns] for item in items]

    storeys = listed(project.storeys, schema.STOREYS.columns[1:])
    if not any(storey.leaning_load for storey in project.storeys):
        storeys = listed(project.storeys, tuple(x for x in schema.STOREYS.columns[1:] if x.name != "leaning_load"))
    rows = {"Storeys": _numbered(storeys), "Bays": _numbered([[span] for span in project.spans])}
    rows |= {name: _numbered(project.grid(name.lower())) for name in ("Beams", "Columns", "Braces")}
    for table in (schema.BEAM_LOADS, schema.HAZARD, schema.SECTIONS, schema.RECORDS):
        rows[table.name] = listed(getattr(project, table.name.lower().replace(" ", "_")), table.columns)
    return _Content(len(project.spans), rows, project.settings, project.catalogue)


def _save(content: _Content, path: str | os.PathLike[str]) -> None:
    book = Workbook()
    book.remove(book.worksheets[0])
    book.properties.creator = "TPMC Designer"
    add_guide(book, content.settings.paper_size)
    _add_sheets(book, content)
    with atomic_path(path) as scratch:
        book.save(scratch)


def _add_sheets(book: Workbook, content: _Content) -> None:
    shapes = [shape for family in content.catalogue.families for shape in content.catalogue.family(family)]
    i_shapes = [shape.name for shape in shapes if shape.shape == "I"]
    lists = (i_shapes, [DESIGN_BRACE, *(shape.name for shape in shapes if shape.shape != "I"), *i_shapes])
    for table in schema.TABLES:
        sheet, rows = book.create_sheet(table.name), content.rows.get(table.name, [])
        if table is schema.PROJECT:
            widths = _settings(sheet, content.settings)
        elif table.across:
            letter, names = ("B", lists[1]) if table is schema.BRACES else ("A", lists[0])
            source = f"'{schema.LIST_SHEET}'!${letter}$1:${letter}${len(names)}"
            widths = _grid(sheet, table, rows, content.bays + (table is schema.COLUMNS), source)
        else:
            widths = _table(sheet, table, rows)
        _frame(sheet, table, widths, content.settings.paper_size)
    sheet = book.create_sheet(schema.LIST_SHEET)
    sheet.sheet_state = "hidden"
    for column, names in enumerate(lists, 1):
        for row, name in enumerate(names, 1):
            style.put_text(sheet, row, column, name)


def _frame(sheet: Worksheet, table: Table, widths: list[float], paper: str) -> None:
    """The title, the line of help, the frozen headers and the print set-up."""
    banner = list(widths[:7])
    while sum(banner) < _BANNER_WIDTH:
        banner.append(14)
    style.set_widths(sheet, max(widths, banner, key=len))
    style.put_text(sheet, 1, 1, table.title, font=style.TITLE_FONT)
    sheet.row_dimensions[1].height = 24
    style.put_text(sheet, 2, 1, table.help, font=style.BODY_FONT, alignment=style.LEFT)
    sheet.merge_cells(start_row=2, start_column=1, end_row=2, end_column=len(banner))
    style.fit_height(sheet, 2, [(table.help, sum(banner))])
    sheet.freeze_panes = address(HEADER_ROW + 1, 2 if len(widths) > 8 else 1)
    sheet.sheet_view.showGridLines = False
    sheet.sheet_properties.tabColor = "FFC000" if table.required or table is schema.PROJECT else "BFBFBF"
    style.set_up_print(sheet, paper, sum(widths) > 100, HEADER_ROW)


def _input(sheet: Worksheet, row: int, column: int, value: object, needed: bool = False, text: bool = False) -> None:
    fill = style.REQUIRED_FILL if needed else style.OPTIONAL_FILL
    look = {"font": style.INPUT_FONT, "fill": fill, "border": style.BOX, "alignment": style.CENTRE}
    style.put(sheet, row, column, as_entered(value), number_format="@" if text else "General", **look)


def _label(sheet: Worksheet, row: int, value: object) -> None:
    look = {"font": style.BOLD_FONT, "fill": style.GROUP_FILL, "border": style.BOX, "alignment": style.CENTRE}
    style.put(sheet, row, 1, as_entered(value), **look)


def _validate(sheet: Worksheet, entry: Field, cells: str) -> None:
    """A drop-down or a range. Excel only warns, because the reader also takes other units and spellings."""
    if entry.kind in ("number", "integer"):
        rule = DataValidation("whole" if entry.kind == "integer" else "decimal", operator="between")
        rule.formula1, rule.formula2 = f"{entry.low:.10g}", f"{entry.high:.10g}"
    elif entry.kind == "text":
        return
    else:
        hollow = ("CHS", "SHS", "RHS") if entry.name == "brace_family" else ()
        families = (*hollow, "IPE", "HEA", "HEB", "HEM", "HD", "W")
        choices = entry.choices or (("yes", "no") if entry.kind == "switch" else families)
        rule = DataValidation("list", formula1='"' + ",".join(map(str, choices)) + '"')
    rule.allow_blank, rule.showErrorMessage, rule.errorStyle = True, entry.kind != "families", "warning"
    rule.errorTitle, rule.error = entry.label, f"Enter {entry.allowed}."
    rule.add(cells)
    sheet.add_data_validation(rule)


def _table(sheet: Worksheet, table: Table, rows: Rows) -> list[float]:
    widths = [{"file": 44.0, "name": 24.0}.get(entry.name, 22.0 if entry.help else 13.0) for entry in table.columns]
    labelled = table.required or table is schema.HAZARD
    if table is schema.HAZARD:
        named = [row[0] for row in rows]
        rows = rows + [[state] for state in LIMIT_STATES if state not in named]
    style.put_headers(sheet, HEADER_ROW, [entry.header for entry in table.columns])
    style.fit_height(
        sheet, HEADER_ROW - 1, [(x.help, width - 2) for x, width in zip(table.columns, widths, strict=True)]
    )
    rows = rows if labelled else [*rows, *([] for _ in range(_SPARE_ROWS))]
    for column, entry in enumerate(table.columns, 1):
        if entry.help:
            style.put_text(sheet, HEADER_ROW - 1, column, entry.help, font=style.HELP_FONT, alignment=style.CENTRE)
        for row, values in enumerate(rows, HEADER_ROW + 1):
            value = values[column - 1] if column <= len(values) else None
            if labelled and column == 1:
                _label(sheet, row, value)
            else:
                _input(sheet, row, column, value, entry.required and table.required, entry.kind == "text")
        letter = column_letters(column)
        _validate(sheet, entry, f"{letter}{HEADER_ROW + 1}:{letter}{HEADER_ROW + max(len(rows), MAX_STOREYS)}")
    return widths


def _grid(sheet: Worksheet, table: Table, rows: Rows, width: int, names: str) -> list[float]:
    style.put_headers(sheet, HEADER_ROW, ["Storey", *(f"{table.across} {number + 1}" for number in range(width))])
    for row, values in enumerate(rows, HEADER_ROW + 1):
        _label(sheet, row, values[0])
        for place in range(1, width + 1):
            _input(sheet, row, place + 1, values[place] if place < len(values) else None)
    rule = DataValidation("list", formula1=names, allow_blank=True, showErrorMessage=False)
    rule.add(f"B{HEADER_ROW + 1}:{address(HEADER_ROW + MAX_STOREYS, max(width, 1) + 1)}")
    sheet.add_data_validation(rule)
    return [10.0, *[18.0 if table is schema.BRACES else 14.0] * width]


def _settings(sheet: Worksheet, settings: Settings) -> list[float]:
    widths, row, group = [23.0, 26.0, 7.0, 19.0, 66.0], HEADER_ROW, ""
    style.put_headers(sheet, row, [entry.header for entry in schema.PROJECT.columns])
    for entry in (*SETTING_FIELDS, schema.VERSION_FIELD):
        row += 1
        if (entry.group or "Workbook") != group:
            group = entry.group or "Workbook"
            for column in range(1, len(widths) + 1):
                style.put(
                    sheet, row, column, None if column > 1 else group, font=style.GROUP_FONT, fill=style.GROUP_FILL
                )
            row += 1
        style.put_text(sheet, row, 1, entry.label, font=style.BODY_FONT, border=style.BOX, alignment=style.LEFT)
        value, text = None, entry.help
        if entry is schema.VERSION_FIELD:
            style.put(
                sheet, row, 2, schema.FORMAT_VERSION, font=style.HELP_FONT, border=style.BOX, alignment=style.CENTRE
            )
        else:
            value, text = None if settings.is_default(entry.name) else getattr(settings, entry.name), _help(entry)
            if entry.unit == "%" and value and value < SMALLEST_PLAIN_PERCENT:
                value = f"{value}%"
            _input(sheet, row, 2, value, entry.name == "ag" and settings.code == "EC8", entry.kind == "text")
            _validate(sheet, entry, f"B{row}")
        for column, words in enumerate((entry.unit, schema.default_text(entry), text), 3):
            alignment = style.LEFT if column == 5 else style.CENTRE
            style.put(sheet, row, column, words or None, font=style.HELP_FONT, border=style.BOX, alignment=alignment)
        style.fit_height(sheet, row, [(text, 1.15 * widths[4]), (str(as_entered(value)), widths[1])])
    return widths


def _help(entry: Field) -> str:
    return f"{entry.help} Range: {entry.low:g} to {entry.high:g}." if entry.kind == "number" else entry.help
