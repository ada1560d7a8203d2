"""Whether a project makes sense. The same rules serve workbooks, the walkthrough and projects built in code."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Sequence

from ..errors import Problem
from ..model import fields
from ..model.fields import Field
from ..model.project import Project
from ..model.settings import SETTING_FIELDS, Group
from ..text import msg
from . import cuts, geometry, joints, loads, members, own_sections, rows, site, structure
from .names import member_name, member_problem

__all__ = ["doubts", "find_problems", "member_name", "member_problem"]

_TABLES = {
    "Storeys": fields.STOREY_FIELDS,
    "Lines": fields.LINE_FIELDS,
    "Members": fields.MEMBER_FIELDS,
    "Joints": fields.JOINT_FIELDS,
    "Beam loads": fields.BEAM_LOAD_FIELDS,
    "Column loads": fields.COLUMN_LOAD_FIELDS,
    "Hazard": fields.HAZARD_FIELDS,
    "Spectrum": fields.SPECTRUM_FIELDS,
    "Sections": fields.SECTION_FIELDS,
    "Records": fields.RECORD_FIELDS,
}
_ATTRIBUTES = {"Members": "member_rows", "Joints": "joint_rows"}
_SITE = tuple(entry.label for entry in SETTING_FIELDS if entry.group is Group.SITE)
_FAMILIES = tuple(entry.label for entry in SETTING_FIELDS if entry.kind == "families")
_FRAME = ("Bays", "Sections", "Beams", "Columns", "Braces")
_SIZE = "size"  # what is wrong when the number of storeys or bays is
_KINDS = "kinds"  # what is wrong when a joint, a base, an axis or a row's kind is

# Each rule spans cells, and runs once the sheets and settings that it reads are sound.
_RULES = (
    (loads.storey_problems, ("Storeys", "Psi2")),
    (structure.line_problems, ("Lines",)),
    (site.hazard_problems, ("Hazard", "Code")),
    (site.order_problems, ("Hazard", "ag", "Code")),
    (site.table_problems, ("Spectrum", "TC")),
    (site.corner_problems, ("Hazard", *_SITE, "Damping")),
    (own_sections.section_problems, ("Sections",)),
    (members.family_problems, ("Sections",)),
    (members.grid_problems, ("Sections",)),
    (members.row_problems, ("Sections",)),
    (geometry.support_problems, (_SIZE, "Sections", "Beams", "Columns")),
    (geometry.brace_problems, (_KINDS, _SIZE, *_FRAME)),
    (loads.area_problems, ("Storeys", "Bays", "Beams", "Tributary width", "Frames")),
    (loads.beam_load_problems, ("Beam loads",)),
    (loads.column_load_problems, ("Column loads",)),
    (rows.place_problems, (_SIZE,)),
    (rows.selection_problems, (_KINDS, _SIZE, *_FRAME, "Members", "Joints")),
    (joints.joint_problems, (_KINDS, _SIZE, *_FRAME, "Lines", "Joints")),
    (structure.mechanism_problems, (_KINDS, _SIZE, "Bays", "Lines", "Sections", "Braces", "Joints")),
    (cuts.cut_problems, (_KINDS, _SIZE, *_FRAME, "Lines", "Members", "Joints", *_FAMILIES)),
    (structure.axis_problems, (_KINDS, "Lines", "Sections", "Columns", "Members")),
)


def find_problems(project: Project, unsound: Collection[str] = ()) -> list[Problem]:
    """Every problem, each placed by sheet, row and column.

    `unsound` names the sheets and settings that are already known to be wrong, so that nothing is inferred from them.
    """
    problems = list(_size(project))
    if problems or {"Storeys", "Bays"} <= set(unsound):
        unsound = {*unsound, _SIZE}
    problems += _bays(project)
    for sheet, columns in _TABLES.items():
        problems += _table(sheet, getattr(project, _ATTRIBUTES.get(sheet, sheet.lower().replace(" ", "_"))), columns)
    problems += filter(None, (f.problem(getattr(project.settings, f.name), "Project") for f in SETTING_FIELDS))
    if any(problem.column in ("Joints", "Base", "Axis", "Kind", "Type") for problem in problems):
        unsound = {*unsound, _KINDS}
    for rule, reads in _RULES:
        wrong = {*unsound, *(problem.column if problem.sheet == "Project" else problem.sheet for problem in problems)}
        if wrong.isdisjoint(reads):
            problems += rule(project)
    return problems


def doubts(project: Project) -> list[str]:
    """What the engineer should know of how a sound project was taken."""
    return [doubt for topic in (loads, site, own_sections, rows, joints) for doubt in topic.doubts(project)]


def _size(project: Project) -> Iterator[Problem]:
    storeys, bays = len(project.storeys), len(project.spans)
    for sheet, count, most, found in (
        ("Storeys", storeys, fields.MAX_STOREYS, msg("The frame has {count} storeys.", count=storeys)),
        ("Bays", bays, fields.MAX_BAYS, msg("The frame has {count} bays.", count=bays)),
    ):
        if not 1 <= count <= most:
            yield Problem(found, msg("Enter from 1 to {most}.", most=most), sheet)


def _bays(project: Project) -> Iterator[Problem]:
    for row, span in enumerate(project.spans, 1):
        yield from filter(None, [fields.SPAN_FIELD.problem(span, "Bays", row)])
    yield from filter(None, [project.joint_count_problem()])
    for row, name in enumerate(project.joints, 1):
        yield from filter(None, [fields.JOINTS_FIELD.problem(name, "Bays", row)])


def _table(sheet: str, entries: Sequence[object], columns: Sequence[Field]) -> Iterator[Problem]:
    for number, row in enumerate(entries, 1):
        yield from filter(None, (column.problem(getattr(row, column.name), sheet, number) for column in columns))
