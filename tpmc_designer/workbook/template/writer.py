"""What goes into an input workbook: the blank template, or a project."""

from __future__ import annotations

import os
from collections.abc import Sequence
from typing import TYPE_CHECKING

from ...errors import InputError, Problem
from ...model.building import Building
from ...model.fields import MAX_BAYS, MAX_STOREYS
from ...model.project import DESIGN_BRACE, Project, Storey
from ...model.settings import Settings
from ...sections import Catalogue
from ...text import msg
from .. import schema
from ..book import Book
from ..schema import Table
from .guide import add_guide
from .sheets import Content, Row, add_sheets

if TYPE_CHECKING:
    from openpyxl import Workbook


def write_template(path: str | os.PathLike[str], storeys: int = 5, bays: int = 3, braced: bool = False) -> None:
    """A blank workbook. With `braced`, the middle bay has a pair of braces to design in every storey."""
    problems = [
        Problem(found, msg("Ask for 1 to {most}.", most=most))
        for found, count, most in (
            (msg("A frame cannot have {storeys} storeys.", storeys=storeys), storeys, MAX_STOREYS),
            (msg("A frame cannot have {bays} bays.", bays=bays), bays, MAX_BAYS),
        )
        if not 1 <= count <= most
    ]
    if problems:
        raise InputError(problems)
    braces = [DESIGN_BRACE if braced and bay == (bays - 1) // 2 else None for bay in range(bays)]
    rows: dict[str, list[Row]] = {
        name: [{"storey": storey + 1} for storey in range(storeys)] for name in ("Storeys", "Beams", "Columns")
    }
    rows["Bays"] = [{"bay": bay + 1} for bay in range(bays)]
    rows["Braces"] = _grid_rows(schema.BRACES, [braces] * storeys)
    _save(Content(bays, rows, Settings(self_weight=True), Catalogue()), path)


def write_project(project: Project | Building, path: str | os.PathLike[str]) -> None:
    """A complete input workbook that reads back as `project`."""
    _save(_content(project), path)


def put_inputs(book: Book, project: Project | Building) -> None:
    """Append the input sheets, so that `book` can be run as it stands."""
    add_sheets(book, _content(project))


def add_input_sheets(book: Workbook, project: Project | Building) -> None:
    """As `put_inputs`, for an openpyxl workbook."""
    from .copying import copy_sheets

    inputs = Book()
    put_inputs(inputs, project)
    copy_sheets(inputs.close(), book)


def _grid_rows(table: Table, grid: Sequence[Sequence[str | None]]) -> list[Row]:
    return [
        {"storey": storey, **{f"{table.across} {place}": name for place, name in enumerate(names, 1)}}
        for storey, names in enumerate(grid, 1)
    ]


def _storey_row(number: int, storey: Storey) -> Row:
    """A 0 that says nothing is left out."""
    row: Row = {"storey": number, **vars(storey), "leaning_load": storey.leaning_load or None}
    return row | {name: None for name in ("gk", "qk") if not row[name] and row[f"{name}_area"] is not None}


def _filled(item: object) -> Row:
    return {name: value for name, value in vars(item).items() if value is not None}


def _content(project: Project | Building) -> Content:
    rows = {"Storeys": [_storey_row(number, storey) for number, storey in enumerate(project.storeys, 1)]}
    for table in schema.TABLES_OF[project.scope]:
        if not table.across and table.name not in (schema.PROJECT.name, schema.STOREYS.name, schema.BAYS.name):
            rows[table.name] = [dict(vars(item)) for item in getattr(project, table.attribute)]
    rows["Sections"] = [row | {"r": row["r"] or None} for row in rows["Sections"]]
    if isinstance(project, Building):
        rows |= {"Grid": [_filled(line) for line in project.grid], "Frames": [_filled(row) for row in project.frames]}
        return Content(0, rows, project.settings, project.catalogue, unread=project.unread, scope="building")
    joints = project.joints or (None,) * len(project.spans)
    bays = enumerate(zip(project.spans, joints, strict=False), 1)
    rows["Bays"] = [{"bay": number, "span": span, "joints": joint} for number, (span, joint) in bays]
    rows |= {table.name: _grid_rows(table, project.grid(table.attribute)) for table in schema.TABLES if table.across}
    by_area = any(storey.gk_area is not None or storey.qk_area is not None for storey in project.storeys)
    return Content(len(project.spans), rows, project.settings, project.catalogue, by_area, project.unread)


def _save(content: Content, path: str | os.PathLike[str]) -> None:
    book = Book()
    add_guide(book, content.settings.paper_size)
    add_sheets(book, content)
    book.save(path)
