"""Whether each row of `Members` and `Joints` names members that exist."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import replace

from ..errors import Problem
from ..model.places import PlaceError, ends_named, is_bare, place_named, storeys_named
from ..model.project import JointRow, MemberRow, Project
from ..model.schedule import selected, selected_ends


def _sheets(project: Project) -> Iterator[tuple[str, int, MemberRow | JointRow]]:
    yield from (("Members", number, row) for number, row in enumerate(project.member_rows, 1))
    yield from (("Joints", number, row) for number, row in enumerate(project.joint_rows, 1))


def place_problems(project: Project) -> Iterator[Problem]:
    """The cells `Where`, `Storeys` and `End`, each by itself."""
    bays = len(project.spans)
    readers: dict[str, Callable[[str], object]] = {
        "Where": lambda text: place_named(text, bays),
        "Storeys": lambda text: storeys_named(text, len(project.storeys)),
        "End": lambda text: ends_named(place_named(None, bays), text, bays),
    }
    for sheet, number, row in _sheets(project):
        for column, read in readers.items():
            text = getattr(row, column.lower(), None)
            if not isinstance(text, str):
                continue
            try:
                read(text)
            except PlaceError as error:
                yield Problem(f"{column} is '{text[:60]}'.", str(error), sheet, row=number, column=column)
        if isinstance(row, JointRow) and row.kind == "base" and row.end:
            mend = "Empty this cell, and name the base's line under Where."
            yield Problem(f"End is '{row.end}', but a base has no ends.", mend, sheet, row=number, column="End")


def _selects(project: Project, row: MemberRow | JointRow) -> bool:
    if isinstance(row, JointRow):
        return bool(selected_ends(project, project.schedule, row))
    return bool(selected(project, project.schedule, row))


def selection_problems(project: Project) -> Iterator[Problem]:
    for sheet, number, row in _sheets(project):
        if not _selects(project, row):
            column, found, mend = _why_nothing(project, row)
            yield Problem(f"This row selects nothing: {found}.", mend, sheet, row=number, column=column)


def _why_nothing(project: Project, row: MemberRow | JointRow) -> tuple[str, str, str]:
    if isinstance(row, JointRow) and _selects(project, replace(row, end=None)):
        found = f"no beam at '{row.where or 'all'}' has the end '{row.end}'"
        return "End", found, "Correct it, or leave it empty for both ends."
    if row.kind == "base":
        return "Storeys", "a base is at the foot of storey 1", "Empty this cell."
    if row.kind == "brace" and not project.braced:
        return "Kind", "the frame has no brace", "Enter each brace's pattern on the Braces sheet, such as X."
    if isinstance(row, MemberRow) and row.kind != "column" and not place_named(row.where, len(project.spans)).bays:
        return "Where", f"'{row.where}' is a column line", f"Name a {row.kind} by its bay, such as Bay 1."
    column = "Storeys" if _selects(project, replace(row, storeys=None)) else "Where"
    found = f"there is no {row.kind} at '{row.where or 'all'}' in storeys '{row.storeys or 'all'}'"
    return column, found, f"Correct Where and Storeys, or see the {row.kind.capitalize()}s sheet."


def doubts(project: Project) -> Iterator[str]:
    for sheet, number, row in _sheets(project):
        entry = f"Entry {number} of the {sheet} sheet"
        if row.kind in ("beam", "brace") and is_bare(row.where):
            yield f"{entry} has '{row.where}' under Where, which is read as column lines. For bays, start it with Bay."
        if isinstance(row, MemberRow) and not (row.section or row.steel):
            yield f"{entry} gives neither a Section nor a Steel, so it changes nothing."
        if isinstance(row, JointRow) and not (row.type or row.moment or row.stiffness or row.rotation_capacity):
            yield f"{entry} gives no Type and no value, so it changes nothing."
