"""Whether a project makes sense. The same rules serve workbooks, the walkthrough and projects built in code."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

from .codes.hazard import resolved_hazard
from .errors import Problem
from .model import fields
from .model.fields import Field
from .model.project import DESIGN_BRACE, Project
from .model.settings import SETTING_FIELDS
from .sections import Catalogue, UnknownSection, canonical


def find_problems(project: Project) -> list[Problem]:
    """Every problem, each placed by sheet, row and column."""
    values = [
        *_size(project),
        *_table("Storeys", project.storeys, fields.STOREY_FIELDS),
        *filter(None, (fields.SPAN_FIELD.problem(span, "Bays", row) for row, span in enumerate(project.spans, 1))),
        *_table("Beam loads", project.beam_loads, fields.BEAM_LOAD_FIELDS),
        *_table("Hazard", project.hazard, fields.HAZARD_FIELDS),
        *_table("Sections", project.sections, fields.SECTION_FIELDS),
        *_table("Records", project.records, fields.RECORD_FIELDS),
        *filter(None, (entry.problem(getattr(project.settings, entry.name), "Project") for entry in SETTING_FIELDS)),
    ]
    rules = {
        "Storeys": _storeys,
        "Beam loads": _beam_loads,
        "Hazard": _hazard,
        "Sections": _own_sections,
    }
    unsound = {problem.sheet for problem in values}  # a rule across cells needs each cell to be sound
    problems = values + [problem for sheet, rule in rules.items() if sheet not in unsound for problem in rule(project)]
    if not any(problem.sheet == "Sections" for problem in problems):
        problems += [*_families(project), *_members(project)]
    if not any(problem.sheet == "Hazard" or problem.column in ("ag", "Code") for problem in problems):
        problems += _rising_hazard(project)
    return problems


def _size(project: Project) -> Iterator[Problem]:
    for sheet, count, most in (
        ("Storeys", len(project.storeys), fields.MAX_STOREYS),
        ("Bays", len(project.spans), fields.MAX_BAYS),
    ):
        if not 1 <= count <= most:
            yield Problem(f"The frame has {count} {sheet.lower()}.", f"Enter from 1 to {most}.", sheet)


def _table(sheet: str, rows: Sequence[object], columns: Sequence[Field]) -> Iterator[Problem]:
    for number, row in enumerate(rows, 1):
        yield from filter(None, (column.problem(getattr(row, column.name), sheet, number) for column in columns))


def _storeys(project: Project) -> Iterator[Problem]:
    forces = [storey.force for storey in project.storeys]
    overridden = {load.storey for load in project.beam_loads if load.gk or load.qk}
    for row, storey in enumerate(project.storeys, 1):
        if storey.force is None and any(force is not None for force in forces):
            mend = "Give a force at every storey, or at none to use the lateral force method."
            yield Problem(f"Storey {row} has no force, but others do.", mend, "Storeys", row=row, column="Force")
        carried = storey.gk or (storey.qk and project.settings.psi2) or storey.leaning_load or row in overridden
        if not carried and storey.mass is None:
            mend = "Enter its Gk, with the self-weight, or its Mass."
            yield Problem(f"Storey {row} has neither load nor mass.", mend, "Storeys", row=row, column="Gk")
    if forces[-1] == 0:
        mend = "Enter the roof's force, or empty the column to use the lateral force method."
        yield Problem("The force at the roof is 0.", mend, "Storeys", row=len(forces), column="Force")


def _beam_loads(project: Project) -> Iterator[Problem]:
    seen = set()
    for row, load in enumerate(project.beam_loads, 1):
        for column, number, most in (
            ("Storey", load.storey, len(project.storeys)),
            ("Bay", load.bay, len(project.spans)),
        ):
            if number > most:
                found = f"The frame has no {column.lower()} {number}."
                yield Problem(found, f"Enter a number from 1 to {most}.", "Beam loads", row=row, column=column)
        if (load.storey, load.bay) in seen:
            found = f"Storey {load.storey}, bay {load.bay} is listed twice."
            yield Problem(found, "Keep one row for each beam.", "Beam loads", row=row, column="Storey")
        seen.add((load.storey, load.bay))


def _hazard(project: Project) -> Iterator[Problem]:
    states = [hazard.limit_state for hazard in project.hazard]
    for row, state in enumerate(states, 1):
        if state in states[: row - 1]:
            yield Problem(f"{state} is listed twice.", "Keep one row.", "Hazard", row=row, column="Limit state")
    if project.settings.code != "NTC2018":
        return
    mend = "NTC2018 needs ag, F0 and Tc* of the site at SLO, SLD, SLV and SLC on the Hazard sheet."
    if missing := [fields.NTC_LIMIT_STATES[state] for state in fields.LIMIT_STATES if state not in states]:
        yield Problem(
            f"Code is NTC2018, but there is no hazard for {', '.join(missing)}.", mend, "Project", column="Code"
        )
    for row, hazard in enumerate(project.hazard, 1):
        for entry in fields.HAZARD_FIELDS[2:]:
            if getattr(hazard, entry.name) is None:
                yield Problem(f"{entry.label} is missing.", mend, "Hazard", row=row, column=entry.label)


def _rising_hazard(project: Project) -> Iterator[Problem]:
    """A row left out takes its default, so the order is checked on the accelerations that result."""
    rows = {hazard.limit_state: (row, hazard) for row, hazard in enumerate(project.hazard, 1)}
    for (milder, low), (state, high) in pairwise((s, row.ag or 0.0) for s, row in resolved_hazard(project).items()):
        if high < low * (1 - 1e-9):
            row, hazard = rows.get(state) or rows[milder]
            found = f"ag comes to {high:.3g} g at {state}, less than the {low:.3g} g at {milder}."
            mend = "Values must rise from FO to NC; a limit state with no row takes its default return period."
            yield Problem(found, mend, "Hazard", row=row, column="ag" if hazard.ag else "Return period")


def _own_sections(project: Project) -> Iterator[Problem]:
    standard, seen = Catalogue(), {DESIGN_BRACE}
    for row, own in enumerate(project.sections, 1):
        if own.name in standard or canonical(own.name) in seen:
            found = f"The name '{own.name}' is already taken."
            yield Problem(found, "Give your shape a name of its own.", "Sections", row=row, column="Name")
        seen.add(canonical(own.name))
        for column, size, needed, words in (
            ("h", own.h, 2 * (own.tf + own.r), "2 (tf + r)"),
            ("b", own.b, own.tw + 2 * own.r, "tw + 2 r"),
        ):
            if size <= needed:
                found = f"{column} is {size:g} mm, no more than {words} = {needed:g} mm."
                yield Problem(found, "Check the dimensions.", "Sections", row=row, column=column)


def _families(project: Project) -> Iterator[Problem]:
    for entry in SETTING_FIELDS:
        names = getattr(project.settings, entry.name)
        if entry.kind != "families" or not isinstance(names, tuple):
            continue
        try:
            sections = project.catalogue.family(*names)
        except UnknownSection as unknown:
            yield replace(unknown.problems[0], sheet="Project", column=entry.label)
            continue
        if not sections or (entry.name != "brace_family" and any(section.shape != "I" for section in sections)):
            found = f"{entry.label} is '{', '.join(names)}'."
            yield Problem(found, "Name a family of I shapes, such as IPE or HEB.", "Project", column=entry.label)


def _members(project: Project) -> Iterator[Problem]:
    for kind, word in (("beams", "Bay"), ("columns", "Line"), ("braces", "Bay")):
        sheet, grid = kind.capitalize(), project.grid(kind)
        width = len(project.spans) + (kind == "columns")
        if len(grid) != len(project.storeys) or any(len(row) != width for row in grid):
            mend = f"Give it {len(project.storeys)} storeys and {word} 1 to {word} {width}."
            yield Problem(f"The {sheet} grid does not match the frame.", mend, sheet)
            continue
        for row, names in enumerate(grid, 1):
            if kind == "braces" and project.braced and not any(names):
                mend = "The beams of a braced frame are pinned, so every storey needs a pair: enter X or a section."
                yield Problem(f"Storey {row} has no brace.", mend, sheet, row=row, column="Bay 1")
            for place, name in enumerate(names, 1):
                if name and (problem := member_problem(project.catalogue, kind, name)):
                    yield replace(problem, sheet=sheet, row=row, column=f"{word} {place}")


def member_problem(catalogue: Catalogue, kind: str, name: str) -> Problem | None:
    """What is wrong with `name` in a cell of the `beams`, `columns` or `braces` grid, if anything."""
    if kind == "braces" and canonical(name) == DESIGN_BRACE:
        return None
    try:
        section = catalogue.find(name)
    except UnknownSection as unknown:
        return unknown.problems[0]
    if kind != "braces" and section.shape != "I":
        return Problem(f"{section.name} is a hollow section.", f"{kind.capitalize()} must be I shapes.")
    return None
