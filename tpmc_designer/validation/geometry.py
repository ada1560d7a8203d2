"""Whether the members that exist hold one another up, once `none` has left some out."""

from __future__ import annotations

from collections.abc import Iterator

from ..errors import Problem
from ..model.bracing import V
from ..model.project import Project
from ..structure.names import Member
from ..text import listed, msg, plural


def _at(sheet: str, storey: int, place: int, found: str, mend: str) -> Problem:
    word = "Line" if sheet == "Columns" else "Bay"
    return Problem(found, mend, sheet, row=storey + 1, column=f"{word} {place + 1}")


def support_problems(project: Project) -> Iterator[Problem]:
    """Each is placed at the `none` that causes it."""
    columns, beams = project.present("columns"), project.present("beams")
    for line, stack in enumerate(zip(*columns, strict=True)):
        for storey in (storey for storey, stands in enumerate(stack) if not stands):
            fault = _gap(stack, storey, line) or _loose_beams(beams[storey], storey, line)
            if fault:
                yield _at("Columns", storey, line, *fault)
    for storey, row in enumerate(beams):
        if not any(row):
            mend = msg("Empty a cell to have its beam designed. If there is no floor here, delete the storey.")
            yield _at(
                "Beams", storey, 0, msg("Storey {storey} has no beam: every one is none.", storey=storey + 1), mend
            )


def _gap(stack: tuple[bool, ...], storey: int, line: int) -> tuple[str, str] | None:
    if storey + 1 < len(stack) and stack[storey + 1]:
        return (
            msg(
                "The column of storey {storey}, line {line} has nothing under it, because this one is none.",
                storey=storey + 2,
                line=line + 1,
            ),
            msg(
                "Empty this cell, or enter none in every cell above it. A column that stands on a beam is not "
                "supported."
            ),
        )
    if storey == 0 and not any(stack):
        return (
            msg("Line {line} has no column at the ground.", line=line + 1),
            msg("Empty this cell. If the frame has no such line, take it out, with one bay of the Bays sheet."),
        )
    return None


def _loose_beams(beams: tuple[bool, ...], storey: int, line: int) -> tuple[str, str] | None:
    bays = [bay + 1 for bay in (line - 1, line) if 0 <= bay < len(beams) and beams[bay]]
    if not bays:
        return None
    found = plural(
        "The column of storey {storey}, line {line} is none, so the beam of bay {bays} has no column at that end.",
        "The column of storey {storey}, line {line} is none, so the beams of bays {bays} have no column at that end.",
        len(bays), storey=storey + 1, line=line + 1, bays=listed(bays),
    )  # fmt: skip
    mend = msg(
        "For a setback, also enter none on the Beams sheet, at storey {storey} under {headers}. "
        "A beam that overhangs, or that runs past a missing column, is not supported.",
        storey=storey + 1,
        headers=listed(f"Bay {bay}" for bay in bays),
    )
    return found, mend


def brace_problems(project: Project) -> Iterator[Problem]:
    members = project.schedule
    for (kind, storey, bay), entry in members.items():
        if kind != "brace":
            continue
        needed = {Member("column", storey, k): msg("the column on line {line}", line=k + 1) for k in (bay, bay + 1)}
        needed[Member("beam", storey, bay)] = msg("the beam above it")
        if entry.pattern and entry.pattern.plain == V and storey:
            needed[Member("beam", storey - 1, bay)] = msg("the beam below it")
        if missing := [words for member, words in needed.items() if member not in members]:
            found = msg(
                "The brace of storey {storey}, bay {bay} lacks {members}.",
                storey=storey + 1, bay=bay + 1, members=listed(missing),
            )  # fmt: skip
            mend = msg("Empty this cell, or take the none out of the Beams or Columns sheet.")
            yield _at("Braces", storey, bay, found, mend)
