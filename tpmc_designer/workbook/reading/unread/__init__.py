"""Loads and parts of the structure that a workbook plainly holds, but that were passed over.

A workbook may also hold its user's own notes and working, so what was passed over is judged by what it says: it counts
only if it adds a load to the frame that was read, or describes another structure. Each finding withholds a PASS.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from ....errors import Problem
from ....model.building import Building
from ....model.project import Project
from ....text import msg, sentences
from ..base import Reading
from ..cells import Sheet
from ..headers import how_to_have_it_read
from . import frames, loads, own_sections, rows, spectrum, structure
from .columns import Omission, Part, part_of_input, part_of_other


def find_unread(
    project: Project | Building, reading: Reading, others: Sequence[Sheet], refused: Reading | None
) -> tuple[str, ...]:
    """A sentence for each. `refused` is a reading that took more of the workbook for input, and could not read it."""
    parts = [part_of_input(layout) for layout in reading.layouts.values()] + [part_of_other(sheet) for sheet in others]
    listed = [str(problem) for problem in reading.findings.unread]
    for part in parts:
        omissions = list(_omissions(project, reading, part, refused))
        for omission in omissions if part.layout else omissions[:1]:
            later = part.layout and omission.column and how_to_have_it_read(part.layout, omission.cell)
            mend = _obstacle(part, omission, refused) or sentences(omission.mend, later)
            if omission.column and omission.column.header and part.layout:
                mend = sentences(mend, msg("If it is only your own working, start the column's header with 'Note'."))
            elif not part.layout:
                mend = sentences(mend, msg("If it is only your own working, start the sheet's name with 'Note'."))
            listed.append(str(Problem(omission.found, mend, part.sheet.name, omission.cell.address)))
    return tuple(dict.fromkeys(listed))


def _omissions(
    project: Project | Building, reading: Reading, part: Part, refused: Reading | None
) -> Iterator[Omission]:
    if part.table_name in ("Project", "Records", "Hazard", "Prices"):
        return
    if part.table_name == "Sections":
        yield from own_sections.omissions(project, part, reading.rows.get("Sections", []))
        return
    taken = [x.sheet.name for name, x in refused.layouts.items() if name in ("Members", "Joints")] if refused else []
    yield from rows.omissions(project, part, taken)
    if part.table_name in ("Members", "Joints"):
        return
    yield from spectrum.omissions(project, part)
    yield from loads.omissions(project, part, reading.rows.get("Storeys", []))
    if isinstance(project, Building):
        yield from frames.omissions(project, part)
    else:
        yield from structure.omissions(project, part, old_notes=reading.stated_version is not None)


def _obstacle(part: Part, omission: Omission, refused: Reading | None) -> str | None:
    """What stopped the other reading, if that one took this cell for input."""
    if refused is None or (omission.column.header is None if omission.column else part.layout):
        return None
    layout = next((x for x in refused.layouts.values() if x.sheet.name == part.sheet.name), None)
    if layout is None or omission.cell.column in layout.strangers:
        return None
    letters = omission.cell.address.rstrip("0123456789")
    problem = max(
        refused.findings.ordered(),
        key=lambda p: (
            p.sheet == part.sheet.name,
            p.sheet == part.sheet.name and p.cell.rstrip("0123456789") == letters,
        ),
    )
    if (problem.sheet, problem.cell) == (part.sheet.name, omission.cell.address):
        return sentences(problem.found, problem.mend)
    return msg("To have it read, correct this. {problem}", problem=problem)
