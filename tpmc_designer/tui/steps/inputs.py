"""The two steps of input: geometry and loads; site and settings."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from typing import Any

from ...errors import Problem
from ...model.building import Building
from ...model.project import Project
from ...model.settings import Group
from ...text import Term, msg
from ...workbook import schema
from .. import sheets
from ..building import tables
from ..kinds import Input
from ..main_screen import MainScreen, StepId
from ..picture import TO_DESIGN, Picture
from ..sheets import Sheet
from ..side import sides
from ..widgets.document import TextPage
from ..widgets.elevation import FrameView
from ..widgets.page import Page
from .editor import Editor
from .plan_editor import PlanEditor, needing_a_plan

NO_FRAME = Page(
    "no_frame",
    msg("Nothing open"),
    lambda: TextPage(
        msg("Open a workbook or a sample first, or start a new building or frame."), keys=[("F1", msg("open"))]
    ),
)


class InputPage(Term):
    PLAN = msg("Plan")
    GRID = msg("Grid")
    FRAMES = msg("Frames")
    STOREYS = msg("Storeys")
    BAYS = msg("Bays")
    LINES = msg("Lines")
    BEAMS = msg("Beams")
    COLUMNS = msg("Columns")
    BRACES = msg("Braces")
    MEMBERS = msg("Members")
    JOINTS = msg("Joints")
    STEEL = msg("Steel")
    LOADS = msg("Loads")
    BEAM_LOADS = msg("Beam loads")
    COLUMN_LOADS = msg("Column loads")
    OWN_SHAPES = msg("Own shapes")
    SITE = msg("Site")
    HAZARD = msg("Hazard")
    SPECTRUM = msg("Spectrum")
    DESIGN = msg("Design")
    EXISTING = msg("Existing")
    DETAILING = msg("Detailing")
    CONNECTIONS = msg("Connections")
    PRICES = msg("Prices")
    FACTORS = msg("Factors")
    MODEL = msg("Model")
    PROJECT = msg("Project")
    RECORDS = msg("Records")


Editors = dict[StepId, dict[InputPage, Callable[[Any], Sheet]]]
EDITORS: Editors = {
    StepId.FRAME: {
        InputPage.STOREYS: sheets.storeys,
        InputPage.BAYS: sheets.bays,
        InputPage.LINES: sheets.lines,
        InputPage.BEAMS: partial(sheets.members, "beam"),
        InputPage.COLUMNS: partial(sheets.members, "column"),
        InputPage.BRACES: partial(sheets.members, "brace"),
        InputPage.MEMBERS: sheets.member_rows,
        InputPage.JOINTS: sheets.joint_rows,
        InputPage.STEEL: partial(sheets.settings, [Group.STEEL]),
        InputPage.LOADS: partial(sheets.settings, [Group.LOADS]),
        InputPage.BEAM_LOADS: sheets.beam_loads,
        InputPage.COLUMN_LOADS: sheets.column_loads,
        InputPage.OWN_SHAPES: sheets.own_sections,
    },
    StepId.SITE: {
        InputPage.SITE: partial(sheets.settings, [Group.SITE]),
        InputPage.HAZARD: sheets.hazard,
        InputPage.SPECTRUM: sheets.spectrum,
        InputPage.DESIGN: partial(sheets.settings, [Group.DESIGN]),
        InputPage.EXISTING: partial(sheets.settings, [Group.EXISTING]),
        InputPage.DETAILING: partial(sheets.settings, [Group.DETAILING]),
        InputPage.CONNECTIONS: partial(sheets.settings, [Group.CONNECTIONS]),
        InputPage.PRICES: sheets.prices,
        InputPage.FACTORS: partial(sheets.settings, [Group.FACTORS]),
        InputPage.MODEL: partial(sheets.settings, [Group.ANALYSIS]),
        InputPage.PROJECT: partial(sheets.settings, [Group.PROJECT, Group.REPORT]),
    },
    StepId.RECORDS: {InputPage.RECORDS: sheets.records},
}
BUILDING_EDITORS: Editors = EDITORS | {
    StepId.FRAME: {
        InputPage.GRID: tables.grid,
        InputPage.STOREYS: tables.storeys,
        InputPage.FRAMES: tables.frames,
        InputPage.MEMBERS: tables.member_rows,
        InputPage.JOINTS: tables.joint_rows,
        **{page: EDITORS[StepId.FRAME][page] for page in (InputPage.STEEL, InputPage.LOADS, InputPage.OWN_SHAPES)},
    }
}


def editors_of(project: Input) -> Editors:
    return BUILDING_EDITORS if isinstance(project, Building) else EDITORS


def editor_pages(main_screen: MainScreen, step: StepId) -> list[Page]:
    editors = editors_of(main_screen.session.project)[step]
    return [Page(page.name, str(page), partial(Editor, main_screen, sheet)) for page, sheet in editors.items()]


def page_with_problem(project: Input, problem: Problem) -> tuple[StepId, str]:
    """The step, and the id of the page."""
    if problem.sheet == schema.FRAMES.name and problem.row is None:  # a frame is missing
        return StepId.FRAME, InputPage.PLAN.name
    for step, editors in editors_of(project).items():
        for page, build in editors.items():
            sheet = build(project)
            labels = {entry.place[1] for _, entries in sheet.rows for entry in entries}
            if sheet.name == problem.sheet and (sheet.name != schema.PROJECT.name or problem.column in labels):
                return step, page.name
    return StepId.FRAME, InputPage.STOREYS.name


def _drawing(project: Project) -> FrameView:
    picture = Picture(project)
    if TO_DESIGN in picture.names.values():
        return FrameView((msg("Not to scale. {mark} is to be designed.", mark=TO_DESIGN), picture))
    return FrameView((msg("Not to scale. Every member is kept."), picture))


def _elevations(building: Building) -> FrameView:
    titled = (
        (msg("Line {line}; not to scale. {mark} is to be designed.", line=side.name, mark=TO_DESIGN), Picture(side))
        if not all(entry.section for entry in side.schedule.values())
        else (msg("Line {line}; not to scale.", line=side.name), Picture(side))
        for side in sides(building)
    )
    return FrameView(*titled, turning=msg("next line"))


def frame_pages(main_screen: MainScreen) -> list[Page]:
    if main_screen.session.version is None:
        return [NO_FRAME]
    pages = editor_pages(main_screen, StepId.FRAME)
    if main_screen.session.has_building:
        plan = needing_a_plan(main_screen, InputPage.PLAN.name, str(InputPage.PLAN), partial(PlanEditor, main_screen))
        elevations = partial(_elevations, main_screen.session.building)
        return [plan, *pages[:5], needing_a_plan(main_screen, "elevations", msg("Elevations"), elevations), *pages[5:]]
    drawing = Page("drawing", msg("Drawing"), partial(_drawing, main_screen.session.frame))
    pages.insert(list(EDITORS[StepId.FRAME]).index(InputPage.JOINTS) + 1, drawing)
    return pages


def site_pages(main_screen: MainScreen) -> list[Page]:
    return editor_pages(main_screen, StepId.SITE) if main_screen.session.version else [NO_FRAME]
