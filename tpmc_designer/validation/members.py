"""The families to design from, and the sections that the grids and the rows of `Members` name."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from functools import cache, partial

from ..errors import Problem
from ..model.job import Job
from ..model.project import Project
from ..model.settings import SETTING_FIELDS
from ..sections import UnknownSection, canonical
from ..sections.open_shapes import OPEN_FAMILIES
from ..structure.names import KINDS
from ..text import msg
from .names import cause, member_problem, once_each, section_problem

_ONLY_KEPT = {*OPEN_FAMILIES, "UNP", "ROD", "FLAT"}


def family_problems(project: Job) -> Iterator[Problem]:
    for entry in SETTING_FIELDS:
        names = getattr(project.settings, entry.name)
        if entry.kind != "families" or not entry.accepts(names):
            continue
        at = partial(Problem, sheet="Project", column=entry.label)
        known = {canonical(family) for family in project.catalogue.families}
        if kept := next((name for name in names if canonical(name) in _ONLY_KEPT - known), None):
            found = msg(
                "{label} names {family}, from which the design does not choose.", label=entry.label, family=kept
            )
            mend = msg(
                "Name I shapes or hollow ones. To use an angle, a channel, a rod or a flat, enter it as a brace."
            )
            yield at(found, mend)
            continue
        try:
            sections = project.catalogue.family(*names)
        except UnknownSection as unknown:
            yield replace(unknown.problems[0], sheet="Project", column=entry.label)
            continue
        if not sections:
            yield at(msg("{label} names no family.", label=entry.label), msg("Name one, such as IPE or HEB."))
        elif section := next((shape.name for shape in sections if shape.unknown), None):
            found = msg(
                "{label} holds {section}, which lacks its dimensions, so it cannot be checked in full.",
                label=entry.label,
                section=section,
            )
            yield at(found, msg("Give its dimensions on the Sections sheet, or take it out of the family."))


def grid_problems(project: Project) -> Iterator[Problem]:
    wrong, problem_of = [], cache(partial(member_problem, project.catalogue))
    for kind, word in (("beams", "Bay"), ("columns", "Line"), ("braces", "Bay")):
        sheet, width, rows = kind.capitalize(), len(project.spans) + (kind == "columns"), getattr(project, kind)
        if rows and (
            len(rows) != len(project.storeys) or any(not isinstance(r, tuple) or len(r) != width for r in rows)
        ):
            mend = msg(
                "Give it {storeys} storeys and {first} to {last}.",
                storeys=len(project.storeys),
                first=f"{word} 1",
                last=f"{word} {width}",
            )
            yield Problem(msg("The {sheet} grid does not match the frame.", sheet=sheet), mend, sheet)
            continue
        for row, names in enumerate(rows, 1):
            for place, name in enumerate(names, 1):
                if name and (problem := problem_of(kind, str(name))):
                    placed = replace(problem, sheet=sheet, row=row, column=f"{word} {place}")
                    wrong.append((cause(project.catalogue, kind, str(name)), placed))
    yield from once_each(wrong)


def row_problems(project: Job) -> Iterator[Problem]:
    for number, row in enumerate(project.member_rows, 1):
        named = row.section and isinstance(row.section, str) and row.kind in KINDS
        if named and (problem := section_problem(project.catalogue, f"{row.kind}s", str(row.section), project.scope)):
            yield replace(problem, sheet="Members", row=number, column="Section")
