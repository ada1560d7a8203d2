"""Giving a cell to a refusal that the analysis raised, which knows only the storey and the bay or line."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import replace
from pathlib import Path

from ..errors import InputError, Problem
from ..workbook import schema
from ..workbook.reading.findings import Findings
from ..workbook.reading.formats import read_bytes, read_sheets
from ..workbook.reading.labels import key
from ..workbook.reading.numbering import in_order
from ..workbook.reading.rows import entries
from ..workbook.reading.tables import locate


@contextmanager
def cells_named(workbook: Path) -> Iterator[None]:
    """An `InputError` raised in the block names its cells in `workbook`, wherever they can be found."""
    try:
        yield
    except InputError as error:
        with suppress(InputError):  # the file has changed since it was read
            error.problems = _placed(error.problems, workbook)
        raise


def _placed(problems: tuple[Problem, ...], workbook: Path) -> tuple[Problem, ...]:
    grids = {table.name for table in schema.TABLES if table.across}
    if not any(problem.sheet in grids and problem.row and not problem.cell for problem in problems):
        return problems
    found, findings, tables = {}, Findings(), schema.SHEETS | schema.ITALIAN_SHEETS
    sheets = read_sheets(read_bytes(workbook), workbook.name, lambda name: key(name) in tables)
    for sheet in sorted(sheets, key=lambda sheet: key(sheet.name) in schema.SHEETS):  # an English one wins
        table = tables.get(key(sheet.name))
        if table and table.name in grids and (layout := locate(sheet, table, findings)):
            for storey, row in enumerate(in_order(layout, entries(layout, findings), findings) or (), 1):
                for label, cell in layout.filled(row).items():
                    found[table.name, storey, label] = sheet.name, cell.address
    places = (found.get((problem.sheet, problem.row or 0, problem.column)) for problem in problems)
    return tuple(
        replace(problem, sheet=place[0], cell=place[1]) if place else problem
        for problem, place in zip(problems, places, strict=True)
    )
