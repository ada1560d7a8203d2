"""The two steps of input: geometry and loads; site and settings."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial

from ...errors import Problem
from ...model.project import Project
from ...model.settings import Group
from ...text import Term, msg
from ...workbook import schema
from .. import sheets
from ..main_screen import MainScreen, StepId
from ..picture import TO_DESIGN, Picture
from ..sheets import Sheet
from ..widgets.document import TextPage
from ..widgets.elevation import FrameView
from ..widgets.page import Page
from .editor import Editor

NO_FRAME = Page(
    "no_frame",
    msg("No frame"),
    lambda: TextPage(msg("Open a workbook, a sample or a new frame first."), keys=[("F1", msg("open"))]),
)


class InputPage(Term):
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
    DETAILING = msg("Detailing")
    FACTORS = msg("Factors")
    MODEL = msg("Model")
    PROJECT = msg("Project")
    RECORDS = msg("Records")


EDITORS: dict[StepId, dict[InputPage, Callable[[Project], Sheet]]] = {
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
        InputPage.DETAILING: partial(sheets.settings, [Group.DETAILING]),
        InputPage.FACTORS: partial(sheets.settings, [Group.FACTORS]),
        InputPage.MODEL: partial(sheets.settings, [Group.ANALYSIS]),
        InputPage.PROJECT: partial(sheets.settings, [Group.PROJECT, Group.REPORT]),
    },
    StepId.RECORDS: {InputPage.RECORDS: sheets.records},
}


def editor_pages(main_screen: MainScreen, step: StepId) -> list[Page]:
    return [Page(page.name, str(page), partial(Editor, main_screen, sheet)) for page, sheet in EDITORS[step].items()]


def page_with_problem(project: Project, problem: Problem) -> tuple[StepId, str]:
    """The step, and the id of the page."""
    for step, editors in EDITORS.items():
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


def frame_pages(main_screen: MainScreen) -> list[Page]:
    if main_screen.session.version is None:
        return [NO_FRAME]
    pages = editor_pages(main_screen, StepId.FRAME)
    drawing = Page("drawing", msg("Drawing"), partial(_drawing, main_screen.session.project))
    pages.insert(list(EDITORS[StepId.FRAME]).index(InputPage.JOINTS) + 1, drawing)
    return pages


def site_pages(main_screen: MainScreen) -> list[Page]:
    return editor_pages(main_screen, StepId.SITE) if main_screen.session.version else [NO_FRAME]
