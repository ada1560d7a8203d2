"""Whether the braces' ends, and the diagonals that work only in tension, can be as the input describes them."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any, cast

from ..codes import bolt_holes
from ..errors import Problem
from ..model.building import Building
from ..model.plan_schedule import named_parts
from ..model.project import JointRow, MemberRow, Project
from ..model.schedule import selected
from ..sections import Section
from ..sections.shapes import MM
from ..structure.brace_ends import TENSION_ONLY, THREADED, WELDED, Bolts, bolts_named
from ..structure.names import Kind
from ..text import msg

Job = Project | Building
Brace = Any  # a key of the job's schedule
_OF_BEAMS = {"end": "End", "moment": "Moment", "stiffness": "Stiffness", "rotation_capacity": "Rotation capacity"}
_STRONG = 5  # times the brace's yield force: so high a Force is likely in another unit


def named_by(job: Job, row: JointRow | MemberRow) -> list[Brace]:
    """The braces of a row of `Joints`, or the members of a row of `Members`."""
    if isinstance(row, JointRow) and row.kind != "brace":
        return []
    if isinstance(job, Building):
        return named_parts(job.plan, job.schedule, cast(Kind, row.kind), row)
    return selected(job, job.schedule, row)


def brace_name(job: Job, brace: Brace) -> str:
    if isinstance(job, Building):
        return msg("the brace {where} of storey {storey}", where=brace.where(job.plan), storey=brace.storey + 1)
    return msg("the brace of storey {storey}, bay {bay}", storey=brace.storey + 1, bay=brace.place + 1)


def _section(job: Job, brace: Brace) -> Section | None:
    name = job.schedule[brace].section
    return job.catalogue.find(name) if name else None


def _cell_faults(row: JointRow) -> Iterator[tuple[str, str, str]]:
    if row.kind != "brace":
        mend = msg("Enter brace under Kind, or empty this cell.")
        if row.type == TENSION_ONLY:
            yield "Type", msg("Only a brace can be tension-only."), mend
        for label, value in (("Force", row.force), ("Bolts", row.bolts and not (row.end_plate or row.bolt_rows))):
            if value:
                yield label, msg("{label} is given, but it describes only a brace's ends.", label=label), mend
        return
    if row.type not in (None, "", "pinned", TENSION_ONLY):
        mend = msg("Enter tension-only, or pinned for a brace that also takes compression.")
        yield "Type", msg("Type is {type}, but a brace's ends are always pins.", type=row.type), mend
    for name, label in _OF_BEAMS.items():
        if getattr(row, name):
            mend = msg("Empty this cell. A brace takes Type, Force and Bolts, and they hold for all its ends.")
            yield label, msg("{label} is given for a brace.", label=label), mend
    if row.bolts and bolts_named(row.bolts) is None:
        mend = msg("Enter welded, or the bolts at one end: 3 M16, or 3 M16 at 60, or 6 M20 in 2 rows.")
        yield "Bolts", msg("{label} is '{text}'.", label="Bolts", text=row.bolts[:60]), mend


def row_problems(job: Job) -> Iterator[Problem]:
    for number, row in enumerate(job.joint_rows, 1):
        for column, found, mend in _cell_faults(row):
            yield Problem(found, mend, "Joints", row=number, column=column)


def _bolts_fault(section: Section | None, bolts: Bolts, name: str) -> tuple[str, str] | None:
    if bolts == WELDED:
        return None
    if section is None or not section.open:
        found = msg("Bolts are given for {brace}, which is not an angle, a channel, a rod or a flat.", brace=name)
        return found, msg("Empty this cell, and enter the resistance of its connection under Force.")
    if section.shape == "rod":
        if bolts._replace(diameter=None) in (THREADED, Bolts(1)):
            return None
        found = msg("Bolts are given for {brace}, which is a rod.", brace=name)
        return found, msg("Enter threaded, the thread's size such as M24, or welded. For a bolted lug, give its Force.")
    if bolts == THREADED:
        return msg("Only a rod is threaded, and {brace} is not one.", brace=name), msg("Enter its bolts, as 3 M16.")
    hole = bolt_holes.hole(bolts.diameter or 0)
    if 2 * bolt_holes.LEAST_EDGE * hole * bolts.rows > section.h / MM + 1e-6:
        found = msg("The holes of {bolts} do not fit across {section}.", bolts=str(bolts), section=section.name)
        return found, msg("Check the bolts' size. If it is right, empty this cell and enter the end's Force.")
    if bolts.pitch is not None and bolts.pitch < bolt_holes.LEAST_PITCH * hole - 1:
        found = msg("A pitch of {pitch} mm is less than 2.2 holes of {hole:g} mm.", pitch=bolts.pitch, hole=hole)
        return found, msg("Check the pitch. If it is right, empty this cell and enter the end's Force.")
    return None


def _last_rows(job: Job, name: str) -> dict[Brace, int]:
    """For each brace, the last row of `Joints` that fills this cell for it."""
    rows = enumerate(job.joint_rows, 1)
    return {brace: number for number, row in rows if getattr(row, name) for brace in named_by(job, row)}


def _cell_of(job: Job, brace: Brace) -> tuple[str, int, str]:
    """The sheet, row and column that make a brace tension-only."""
    section = _section(job, brace)
    if section and section.is_solid:
        return section_cell(job, brace)
    return "Joints", _last_rows(job, "type")[brace], "Type"


def section_cell(job: Job, brace: Brace) -> tuple[str, int, str]:
    if rows := [n for n, row in enumerate(job.member_rows, 1) if row.section and brace in named_by(job, row)]:
        return "Members", rows[-1], "Section"
    return pattern_cell(job, brace)


def pattern_cell(job: Job, brace: Brace) -> tuple[str, int, str]:
    if isinstance(job, Project):
        return "Braces", brace.storey + 1, f"Bay {brace.place + 1}"
    frames = enumerate(job.frames, 1)
    rows = [n for n, row in frames if row.braces and brace in named_parts(job.plan, job.schedule, "brace", row)]
    return "Frames", rows[-1], "Braces"


def _tension_faults(job: Job) -> Iterator[tuple[Brace, str, str]]:
    panels: dict[object, list[Brace]] = {}
    brace: Brace
    for brace, entry in job.schedule.items():
        if entry.pattern:
            line = (brace.axis, brace.span.line) if isinstance(job, Building) else None
            panels.setdefault((brace.storey, line), []).append(brace)
        if entry.pattern and entry.pattern.meets_beam and entry.ends.tension_only:
            found = msg(
                "A V needs its compression diagonal, but {brace} is tension-only, as every rod and flat is.",
                brace=brace_name(job, brace),
            )
            yield brace, found, msg("Use X or single diagonals, or give it a section that takes compression.")
    for braces in panels.values():
        entries = [job.schedule[brace] for brace in braces]
        patterns = [entry.pattern for entry in entries if entry.pattern and entry.ends.tension_only]
        both_senses = any(pattern.rising for pattern in patterns) and any(pattern.falling for pattern in patterns)
        if len(patterns) == len(braces) and not both_senses:
            found = msg(
                "No diagonal resists one sense of sway: {brace} is tension-only, and no diagonal of that storey of "
                "its frame runs the other way.",
                brace=brace_name(job, braces[0]),
            )
            mend = msg("Enter X, or add the opposite diagonal in another bay, or let this one take compression.")
            yield braces[0], found, mend


def _core_faults(job: Job) -> Iterator[tuple[tuple[str, int, str], tuple[str, str]]]:
    for brace, entry in job.schedule.items():
        section = _section(job, brace) if entry.pattern else None
        if entry.pattern and section and section.is_core != entry.pattern.restrained:
            told = {"brace": brace_name(job, brace), "section": section.name}
            if section.is_core:
                found = msg("{section} is the area of a core, but {brace} is not buckling-restrained.", **told)
                yield section_cell(job, brace), (found, msg("Enter its pattern as BRB / or BRB inverted V."))
            else:
                found = msg("{section} is given for {brace}, which is buckling-restrained.", **told)
                yield section_cell(job, brace), (found, msg("Enter the area of its core, as 2720 mm2, or nothing."))
        elif entry.pattern and entry.pattern.restrained and entry.ends.tension_only:
            found = msg("Type is tension-only, but {brace} is buckling-restrained.", brace=brace_name(job, brace))
            yield _cell_of(job, brace), (found, msg("Name only the other braces under Where."))


def brace_problems(job: Job) -> Iterator[Problem]:
    """One for each cell, however many braces it names."""
    faults: dict[tuple[str, int, str], tuple[str, str]] = {}
    for brace, number in _last_rows(job, "bolts").items():
        bolts = job.schedule[brace].ends.bolts
        if bolts and (fault := _bolts_fault(_section(job, brace), bolts, brace_name(job, brace))):
            faults.setdefault(("Joints", number, "Bolts"), fault)
    for cell, fault in _core_faults(job):
        faults.setdefault(cell, fault)
    for brace, found, mend in _tension_faults(job):
        faults.setdefault(_cell_of(job, brace), (found, mend))
    for (sheet, number, column), (found, mend) in faults.items():
        yield Problem(found, mend, sheet, row=number, column=column)


def doubts(job: Job) -> Iterator[str]:
    sections = {brace: _section(job, brace) for brace, entry in job.schedule.items() if entry.pattern}
    for section in dict.fromkeys(s for s in sections.values() if s and s.open and not s.open.listed):
        yield msg(
            "{section} is not a size of the catalogue. Its properties are computed from its name, with a root radius "
            "of {radius:g} mm.",
            section=section.name,
            radius=round(section.r / MM, 1),
        )
    too_strong = set()
    for brace, number in _last_rows(job, "force").items():
        entry, own = job.schedule[brace], sections[brace]
        strength = job.steel("brace", entry.steel).yield_strength(0.0)
        if own and (entry.ends.force or 0.0) > _STRONG * own.area * strength:
            too_strong.add(number)
    for number in sorted(too_strong):
        yield msg(
            "Entry {number} of the Joints sheet has a Force of over {times} times its brace's yield force. Check that "
            "it is not in N, daN or kg: if it is, the verdict may be unsafe.",
            number=number,
            times=_STRONG,
        )
