"""Input under Italian names, in a workbook of an earlier format, where those names may be the user's own."""

from __future__ import annotations

from contextlib import suppress

from ....errors import InputError, Problem
from ....model.building import Building
from ....model.project import Project
from ....text import msg
from ... import schema
from ..base import Reading
from ..contents import Contents
from ..labels import key, recognise
from ..project import FrameReading


def _places(reading: Reading, contents: Contents) -> list[tuple[str, str, str]]:
    """The sheet, the cell and the text of each Italian name that was passed over."""
    read = {sheet.name for sheet in reading.sheets.values()}
    found = []
    for name in contents.names:
        table = schema.ITALIAN_SHEETS.get(key(name))
        if table and name not in read and table.name not in reading.sheets:
            found.append((name, "A1", name))
    for layout in reading.layouts.values():
        both = layout.table.headers_in_both_languages
        names = {
            name: label for name, label in both.items() if name not in layout.headers and label not in layout.columns
        }
        cells = [
            cell for cell in layout.strangers.values() if recognise(cell.text, names) and layout.below(cell.column)
        ]
        found += [(layout.sheet.name, cell.address, cell.text) for cell in cells]
    return found


def _is_input(project: Project | Building, reading: Reading, contents: Contents, sheets: set[str]) -> bool:
    """Whether all of it can be read, and gives another project. With no version stated, our headers are enough."""
    other = FrameReading(schema.FORMAT_VERSION, reading.likely_names)
    with suppress(InputError):
        read = other.project(contents.sheets(other.known_sheets))
        if not other.findings.problems:
            return read != project
    return reading.stated_version is None and any(
        layout.sheet.name in sheets and len(layout.columns) > 1 and layout.rows and not layout.strangers
        for layout in other.layouts.values()
    )


def italian_passed_over(project: Project | Building, reading: Reading, contents: Contents) -> list[str]:
    """A sentence for each. It withholds a PASS."""
    places = [] if reading.italian else _places(reading, contents)
    if not places or not _is_input(project, reading, contents, {sheet for sheet, _, _ in places}):
        return []
    mend = msg(
        "To have it read, set Format version to {format_version} on the Project sheet. If it is only your own "
        "working, start its name with 'Note'.",
        format_version=schema.FORMAT_VERSION,
    )
    return [
        str(Problem(msg("'{text}' is the Italian name of an input, but was not read.", text=text), mend, sheet, cell))
        for sheet, cell, text in places
    ]
