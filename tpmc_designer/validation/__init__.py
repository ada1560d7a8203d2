"""Whether a project makes sense. The same rules serve workbooks, the walkthrough and projects built in code."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Sequence

from ..errors import Problem
from ..model import fields
from ..model.fields import Field
from ..model.project import Project
from ..model.settings import SETTING_FIELDS
from . import loads, members, own_sections, site, structure
from .names import member_name, member_problem

__all__ = ["doubts", "find_problems", "member_name", "member_problem"]

_TABLES = {
    "Storeys": fields.STOREY_FIELDS,
    "Lines": fields.LINE_FIELDS,
    "Beam loads": fields.BEAM_LOAD_FIELDS,
    "Column loads": fields.COLUMN_LOAD_FIELDS,
    "Hazard": fields.HAZARD_FIELDS,
    "Spectrum": fields.SPECTRUM_FIELDS,
    "Sections": fields.SECTION_FIELDS,
    "Records": fields.RECORD_FIELDS,
}
_SITE = tuple(entry.label for entry in SETTING_FIELDS if entry.group == "Site and code")
_FAMILIES = tuple(entry.label for entry in SETTING_FIELDS if entry.kind == "families")
_GRIDS = ("Beams", "Columns", "Braces")

# Each rule spans cells, and runs once the sheets and settings that it reads are sound.
_RULES = (
    (loads.storey_problems, ("Storeys", "Psi2")),
    (loads.area_problems, ("Storeys", "Bays", "Tributary width", "Frames")),
    (loads.beam_load_problems, ("Beam loads",)),
    (loads.column_load_problems, ("Column loads",)),
    (structure.line_problems, ("Lines",)),
    (site.hazard_problems, ("Hazard",)),
    (site.order_problems, ("Hazard", "ag", "Code")),
    (site.table_problems, ("Spectrum", "TC")),
    (site.corner_problems, ("Hazard", *_SITE, "Damping")),
    (own_sections.section_problems, ("Sections",)),
    (members.family_problems, ("Sections",)),
    (members.grid_problems, ("Sections",)),
    (structure.mechanism_problems, ("Bays", "Lines", "Sections", "Braces")),
    (structure.cut_problems, ("Bays", "Lines", "Sections", *_GRIDS, *_FAMILIES)),
    (structure.axis_problems, ("Lines", "Sections", "Columns")),
)


def find_problems(project: Project, unsound: Collection[str] = ()) -> list[Problem]:
    """Every problem, each placed by sheet, row and column.

    `unsound` names the sheets and settings that are already known to be wrong, so that nothing is inferred from them.
    """
    problems = [*_size(project), *_bays(project)]
    for sheet, columns in _TABLES.items():
        problems += _table(sheet, getattr(project, sheet.lower().replace(" ", "_")), columns)
    problems += filter(None, (f.problem(getattr(project.settings, f.name), "Project") for f in SETTING_FIELDS))
    for rule, reads in _RULES:
        wrong = {*unsound, *(problem.column if problem.sheet == "Project" else problem.sheet for problem in problems)}
        if wrong.isdisjoint(reads):
            problems += rule(project)
    return problems


def doubts(project: Project) -> list[str]:
    """What the engineer should know of how a sound project was taken."""
    return [*loads.doubts(project), *site.doubts(project), *own_sections.doubts(project), *structure.doubts(project)]


def _size(project: Project) -> Iterator[Problem]:
    for sheet, count, most in (
        ("Storeys", len(project.storeys), fields.MAX_STOREYS),
        ("Bays", len(project.spans), fields.MAX_BAYS),
    ):
        if not 1 <= count <= most:
            yield Problem(f"The frame has {count} {sheet.lower()}.", f"Enter from 1 to {most}.", sheet)


def _bays(project: Project) -> Iterator[Problem]:
    for row, span in enumerate(project.spans, 1):
        yield from filter(None, [fields.SPAN_FIELD.problem(span, "Bays", row)])
    if len(project.joints) not in (0, len(project.spans)):
        found = f"Joints are given for {len(project.joints)} of the frame's {len(project.spans)} bays."
        yield Problem(found, "Give one entry for each bay, or none.", "Bays", column="Joints")
    for row, joints in enumerate(project.joints, 1):
        yield from filter(None, [fields.JOINTS_FIELD.problem(joints, "Bays", row)])


def _table(sheet: str, rows: Sequence[object], columns: Sequence[Field]) -> Iterator[Problem]:
    for number, row in enumerate(rows, 1):
        yield from filter(None, (column.problem(getattr(row, column.name), sheet, number) for column in columns))
