"""Whether a frame or a building makes sense. The same rules serve workbooks, the walkthrough and code."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterable, Iterator
from typing import Any

from ..errors import Problem
from ..model import building_fields, fields
from ..model.building import Building
from ..model.prices import PRICE_FIELDS
from ..model.project import Project
from ..model.settings import PLACE_SETTINGS, SETTING_FIELD, SETTING_FIELDS, Group
from ..text import msg
from . import (
    added,
    annexes,
    braces,
    costs,
    cuts,
    devices,
    end_plates,
    existing,
    floor_loads,
    floors,
    frames,
    geometry,
    grid,
    joints,
    links,
    loads,
    members,
    own_sections,
    place,
    rows,
    site,
    strengthening,
    structure,
)
from .cells import cell_problems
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
    "Prices": PRICE_FIELDS,
}
_BUILDING_TABLES = {
    "Grid": building_fields.GRID_FIELDS,
    "Storeys": building_fields.FLOOR_FIELDS,
    "Frames": building_fields.FRAME_FIELDS,
    "Members": building_fields.BUILDING_MEMBER_FIELDS,
    **{sheet: _TABLES[sheet] for sheet in ("Joints", "Hazard", "Spectrum", "Sections", "Records", "Prices")},
}
_SITE = tuple(entry.label for entry in SETTING_FIELDS if entry.group is Group.SITE)
_PLACE = (*(SETTING_FIELD[name].label for name in PLACE_SETTINGS), "Importance class", "Code")
_FAMILIES = tuple(entry.label for entry in SETTING_FIELDS if entry.kind == "families")
_FRAME = ("Bays", "Sections", "Beams", "Columns", "Braces")
_BUILDING = ("Grid", "Storeys", "Sections", "Frames", "Members", "Joints")
_STRENGTHENING = ("Strengthen with", "Braces allowed")
_SIZE = "size"  # what is wrong when the number of storeys or bays is
_KINDS = "kinds"  # what is wrong when a joint, a base, an axis or a row's kind is

# Each rule spans cells, and runs once the sheets and settings that it reads are sound.
_Rules = tuple[tuple[Callable[[Any], Iterable[Problem]], tuple[str, ...]], ...]
_SHARED_RULES: _Rules = (
    (place.place_problems, _PLACE),
    (floor_loads.storey_problems, ("Storeys", "Code", "Tributary width")),
    (floor_loads.factor_problems, ("Storeys", "Gamma G2")),
    (site.hazard_problems, ("Hazard", "Code", "Town", "Latitude", "Longitude")),
    (site.order_problems, ("Hazard", "ag", *_PLACE)),
    (site.table_problems, ("Spectrum", "TC")),
    (site.corner_problems, ("Hazard", *_SITE, "Damping")),
    (existing.target_problems, ("Purpose", "Target ratio", "Deciding limit state")),
    (own_sections.section_problems, ("Sections",)),
    (members.family_problems, ("Sections",)),
    (braces.row_problems, ("Joints",)),
    (end_plates.row_problems, ("Joints",)),
    (costs.price_problems, ("Prices",)),
    (costs.objective_problems, ("Objective", "Purpose", "Connections", "Design rule")),
    (added.cell_problems, ()),
    (annexes.annex_problems, ("Annexes",)),
    (added.purpose_problems, ("Purpose",)),
    (strengthening.means_problems, ("Purpose", "Strengthen with")),
)
_RULES: _Rules = (
    (loads.storey_problems, ("Storeys", "Psi2")),
    (structure.line_problems, ("Lines",)),
    *_SHARED_RULES,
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
    (braces.brace_problems, (_KINDS, _SIZE, *_FRAME, "Members", "Joints")),
    (links.link_problems, (_KINDS, _SIZE, *_FRAME, "Members", "Joints")),
    (devices.factor_problems, (_KINDS, _SIZE, *_FRAME, "Members", "Joints", "Behaviour factor")),
    (end_plates.fit_problems, (_KINDS, _SIZE, *_FRAME, "Lines", "Members", "Joints")),
    (structure.mechanism_problems, (_KINDS, _SIZE, "Bays", "Lines", "Sections", "Braces", "Joints")),
    (cuts.cut_problems, (_KINDS, _SIZE, *_FRAME, "Lines", "Members", "Joints", *_FAMILIES)),
    (structure.axis_problems, (_KINDS, "Lines", "Sections", "Columns", "Members")),
    (added.member_problems, (_KINDS, _SIZE, *_FRAME, "Members", "Joints")),
    (strengthening.place_problems, (_KINDS, _SIZE, *_FRAME, "Members", "Joints", *_STRENGTHENING)),
)
_BUILDING_RULES: _Rules = (
    (grid.line_problems, ("Grid",)),
    (grid.spacing_problems, ("Grid",)),
    (grid.name_problems, ("Grid",)),
    (floors.extent_problems, (_SIZE, "Grid")),
    (floors.size_problems, (_SIZE, "Grid", "Storeys")),
    (floors.floor_problems, (_SIZE, "Grid", "Storeys", "Psi2")),
    (floors.wind_problems, ("Wind speed", "Terrain", "Town", "Latitude", "Longitude", "Altitude", "Code")),
    *_SHARED_RULES,
    (frames.rule_problems, ("Design rule",)),
    (frames.place_problems, (_SIZE, "Grid")),
    (frames.brace_problems, ("Sections",)),
    (members.row_problems, ("Sections",)),
    (frames.selection_problems, (_SIZE, *_BUILDING)),
    (joints.joint_problems, (_SIZE, *_BUILDING)),
    (braces.brace_problems, (_SIZE, *_BUILDING)),
    (links.link_problems, (_SIZE, *_BUILDING)),
    (devices.factor_problems, (_SIZE, *_BUILDING, "Behaviour factor", "Behaviour factor x", "Behaviour factor y")),
    (end_plates.fit_problems, (_SIZE, *_BUILDING)),
    (frames.system_problems, (_SIZE, *_BUILDING)),
    (cuts.building_cut_problems, (_SIZE, *_BUILDING, *_FAMILIES)),
    (frames.web_problems, (_SIZE, *_BUILDING)),
    (added.member_problems, (_SIZE, *_BUILDING)),
    (strengthening.place_problems, (_SIZE, *_BUILDING, *_STRENGTHENING)),
)


def find_problems(project: Project | Building, unsound: Collection[str] = ()) -> list[Problem]:
    """Every problem, each placed by sheet, row and column.

    `unsound` names the sheets and settings that are already known to be wrong, so that nothing is inferred from them.
    """
    if isinstance(project, Building):
        problems, rules = list(floors.count_problems(project)), _BUILDING_RULES
        if problems or {"Storeys", "Grid"} <= set(unsound):
            unsound = {*unsound, _SIZE}
        problems += cell_problems(project, _BUILDING_TABLES)
    else:
        problems, rules = list(_size(project)), _RULES
        if problems or {"Storeys", "Bays"} <= set(unsound):
            unsound = {*unsound, _SIZE}
        problems += (*_bays(project), *cell_problems(project, _TABLES))
    if any(problem.column in ("Joints", "Base", "Axis", "Kind", "Type", "Status") for problem in problems):
        unsound = {*unsound, _KINDS}
    for rule, reads in rules:
        wrong = {*unsound, *(problem.column if problem.sheet == "Project" else problem.sheet for problem in problems)}
        if wrong.isdisjoint(reads):
            problems += rule(project)
    return problems


def doubts(project: Project | Building) -> list[str]:
    """What the engineer should know of how a sound frame or building was taken."""
    first, last = ((grid, floors), frames) if isinstance(project, Building) else ((loads,), rows)
    topics = (
        *first,
        floor_loads,
        place,
        site,
        own_sections,
        last,
        joints,
        braces,
        devices,
        added,
        strengthening,
        costs,
    )
    return [doubt for topic in topics for doubt in topic.doubts(project)]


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
