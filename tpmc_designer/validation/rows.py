"""Whether each row of `Members` and `Joints` names members that exist."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import replace

from ..errors import Problem
from ..model.job import Job
from ..model.places import PlaceError, ends_named, is_bare, place_named, storeys_named
from ..model.project import JointRow, MemberRow, Project
from ..model.schedule import selected, selected_ends
from ..text import msg


def sheet_rows(project: Job) -> Iterator[tuple[str, int, MemberRow | JointRow]]:
    yield from (("Members", number, row) for number, row in enumerate(project.member_rows, 1))
    yield from (("Joints", number, row) for number, row in enumerate(project.joint_rows, 1))


def place_problems(project: Project) -> Iterator[Problem]:
    bays = len(project.spans)
    readers: dict[str, Callable[[str], object]] = {
        "Where": lambda text: place_named(text, bays),
        "Storeys": lambda text: storeys_named(text, len(project.storeys)),
        "End": lambda text: ends_named(place_named(None, bays), text, bays),
    }
    return wrong_places(sheet_rows(project), readers)


def wrong_places(
    rows: Iterable[tuple[str, int, object]], readers: Mapping[str, Callable[[str], object]]
) -> Iterator[Problem]:
    """The cells that name places, each by itself. `readers` go by the label of the column."""
    for sheet, number, row in rows:
        for column, read in readers.items():
            text = getattr(row, column.lower(), None)
            if not isinstance(text, str):
                continue
            try:
                read(text)
            except PlaceError as error:
                yield Problem(
                    msg("{label} is '{text}'.", label=column, text=text[:60]),
                    str(error),
                    sheet,
                    row=number,
                    column=column,
                )
        if isinstance(row, JointRow) and row.kind == "base" and row.end:
            mend = msg("Empty this cell, and name the base's line under Where.")
            yield Problem(
                msg("End is '{end}', but a base has no ends.", end=row.end), mend, sheet, row=number, column="End"
            )


def _selects(project: Project, row: MemberRow | JointRow) -> bool:
    if isinstance(row, JointRow) and row.kind != "brace":
        return bool(selected_ends(project, project.schedule, row))
    return bool(selected(project, project.schedule, row))


def selection_problems(project: Project) -> Iterator[Problem]:
    for sheet, number, row in sheet_rows(project):
        if not _selects(project, row):
            column, found, mend = _why_nothing(project, row)
            yield Problem(found, mend, sheet, row=number, column=column)


def _why_nothing(project: Project, row: MemberRow | JointRow) -> tuple[str, str, str]:
    where, storeys = row.where or "all", row.storeys or "all"
    if isinstance(row, JointRow) and _selects(project, replace(row, end=None)):
        found = msg("This row selects nothing: no beam at '{where}' has the end '{end}'.", where=where, end=row.end)
        return "End", found, msg("Correct it, or leave it empty for both ends.")
    if row.kind == "base":
        return "Storeys", msg("This row selects nothing: a base is at the foot of storey 1."), msg("Empty this cell.")
    if row.kind == "brace" and not project.braced:
        mend = msg("Enter each brace's pattern on the Braces sheet, such as X.")
        return "Kind", msg("This row selects nothing: the frame has no brace."), mend
    by_bay = row.kind == "brace" or (row.kind == "beam" and isinstance(row, MemberRow))
    if by_bay and not place_named(row.where, len(project.spans)).bays:
        mend = msg("Name a beam or a brace by its bay, such as Bay 1.")
        return "Where", msg("This row selects nothing: '{where}' is a column line.", where=where), mend
    column, sheet = "Storeys" if _selects(project, replace(row, storeys=None)) else "Where", f"{row.kind.capitalize()}s"
    found = msg(
        "This row selects nothing: {sheet} has no member at '{where}' in storeys '{storeys}'.",
        sheet=sheet,
        where=where,
        storeys=storeys,
    )
    return column, found, msg("Correct Where and Storeys, or see the {sheet} sheet.", sheet=sheet)


def doubts(project: Project) -> Iterator[str]:
    for sheet, number, row in sheet_rows(project):
        if row.kind in ("beam", "brace") and is_bare(row.where):
            yield msg(
                "Entry {number} of the {sheet} sheet has '{where}' under Where, which is read as column lines. For "
                "bays, start it with Bay.",
                number=number,
                sheet=sheet,
                where=row.where,
            )
    yield from idle_rows(project)


def idle_rows(project: Job) -> Iterator[str]:
    for sheet, number, row in sheet_rows(project):
        if isinstance(row, MemberRow) and row.is_idle:
            yield msg(
                "Entry {number} of the {sheet} sheet gives neither a Section nor a Steel, so it changes nothing.",
                number=number,
                sheet=sheet,
            )
        if isinstance(row, JointRow) and not (
            row.type or row.moment or row.stiffness or row.rotation_capacity or row.force or row.bolts or row.end_plate
        ):
            yield msg(
                "Entry {number} of the {sheet} sheet gives no Type and no value, so it changes nothing.",
                number=number,
                sheet=sheet,
            )
