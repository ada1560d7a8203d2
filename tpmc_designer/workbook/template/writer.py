"""What goes into an input workbook: the blank template, or a project."""

from __future__ import annotations

import os
from typing import TYPE_CHECKING

from ...model.building import Building
from ...model.project import Project, Storey
from .. import schema
from ..book import Book
from ..language import language_of
from .blank import Request, blank
from .guide import add_guide
from .sheets import Content, Row, add_sheets, grid_rows

if TYPE_CHECKING:
    from openpyxl import Workbook


def write_template(
    path: str | os.PathLike[str],
    storeys: int = 5,
    bays: int = 3,
    braced: bool = False,
    *,
    building: bool = False,
    bays_y: int | None = None,
    existing: bool = False,
    code: str | None = None,
    full: bool = True,
) -> None:
    """A blank workbook. With `braced`, the middle bay has a pair of braces to design in every storey.

    A `building` has `bays` along x and `bays_y` along y, and a frame on each face. Unless `full`, the workbook has
    only the sheets that such a job needs.
    """
    _save(blank(Request(storeys, bays, braced, building, bays_y, existing, code, full)), path)


def write_project(project: Project | Building, path: str | os.PathLike[str]) -> None:
    """A complete input workbook that reads back as `project`. Its names are in the project's `Language`."""
    with language_of(project.settings):
        _save(_content(project), path)


def put_inputs(book: Book, project: Project | Building) -> None:
    """Append the input sheets, so that `book` can be run as it stands."""
    with language_of(project.settings):
        add_sheets(book, _content(project))


def add_input_sheets(book: Workbook, project: Project | Building) -> None:
    """As `put_inputs`, for an openpyxl workbook."""
    from .copying import copy_sheets

    inputs = Book()
    put_inputs(inputs, project)
    copy_sheets(inputs.close(), book)


def _storey_row(number: int, storey: Storey) -> Row:
    """A 0 that says nothing is left out."""
    row: Row = {"storey": number, **vars(storey), "leaning_load": storey.leaning_load or None}
    by_area = {"gk": storey.permanent_area, "qk": storey.category or storey.qk_area}
    return row | {name: None for name, load in by_area.items() if not row[name] and load is not None}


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
        marked = ("Grid", "Frames")
        return Content(0, rows, project.settings, project.catalogue, True, project.unread, "building", marked=marked)
    joints = project.joints or (None,) * len(project.spans)
    bays = enumerate(zip(project.spans, joints, strict=False), 1)
    rows["Bays"] = [{"bay": number, "span": span, "joints": joint} for number, (span, joint) in bays]
    rows |= {table.name: grid_rows(table, project.grid(table.attribute)) for table in schema.TABLES if table.across}
    by_area = any(storey.permanent_area is not None or storey.qk_area is not None for storey in project.storeys)
    return Content(len(project.spans), rows, project.settings, project.catalogue, by_area, project.unread)


def _save(content: Content, path: str | os.PathLike[str]) -> None:
    book = Book()
    add_guide(book, content)
    add_sheets(book, content)
    book.save(path)
