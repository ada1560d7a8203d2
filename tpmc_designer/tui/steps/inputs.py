"""The two steps of input: geometry and loads; site and settings."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial

from ...errors import Problem
from ...model.project import Project
from ...workbook import schema
from .. import sheets
from ..main_screen import MainScreen
from ..picture import TO_DESIGN, Picture
from ..sheets import Sheet
from ..widgets.document import TextPage
from ..widgets.elevation import FrameView
from ..widgets.page import Page
from .editor import Editor

NO_FRAME = Page(
    "no_frame", "No frame", lambda: TextPage("Open a workbook, a sample or a new frame first.", keys=[("F1", "open")])
)
EDITORS: dict[str, dict[str, Callable[[Project], Sheet]]] = {
    "Frame": {
        "Storeys": sheets.storeys,
        "Bays": sheets.bays,
        "Lines": sheets.lines,
        **{table.name: partial(sheets.members, table) for table in (schema.BEAMS, schema.COLUMNS, schema.BRACES)},
        "Members": sheets.member_rows,
        "Joints": sheets.joint_rows,
        "Steel": partial(sheets.settings, ["Steel"]),
        "Loads": partial(sheets.settings, ["Loads"]),
        "Beam loads": sheets.beam_loads,
        "Column loads": sheets.column_loads,
        "Own shapes": sheets.own_sections,
    },
    "Site": {
        "Site": partial(sheets.settings, ["Site and code"]),
        "Hazard": sheets.hazard,
        "Spectrum": sheets.spectrum,
        "Design": partial(sheets.settings, ["Design"]),
        "Detailing": partial(sheets.settings, ["Detailing"]),
        "Factors": partial(sheets.settings, ["Factors"]),
        "Model": partial(sheets.settings, ["Analysis model"]),
        "Project": partial(sheets.settings, ["Project", "Report"]),
    },
    "Records": {"Records": sheets.records},
}


def editor_pages(main_screen: MainScreen, step: str) -> list[Page]:
    return [Page(title, title, partial(Editor, main_screen, sheet)) for title, sheet in EDITORS[step].items()]


def page_with_problem(project: Project, problem: Problem) -> tuple[str, str]:
    """The step and the page."""
    for step, editors in EDITORS.items():
        for title, build in editors.items():
            sheet = build(project)
            labels = {entry.place[1] for _, entries in sheet.rows for entry in entries}
            if sheet.name == problem.sheet and (sheet.name != "Project" or problem.column in labels):
                return step, title
    return "Frame", "Storeys"


def _drawing(project: Project) -> FrameView:
    picture = Picture(project)
    members = f"{TO_DESIGN} is to be designed" if TO_DESIGN in picture.names.values() else "Every member is kept"
    return FrameView((f"Not to scale. {members}.", picture))


def frame_pages(main_screen: MainScreen) -> list[Page]:
    if main_screen.session.version is None:
        return [NO_FRAME]
    pages = editor_pages(main_screen, "Frame")
    after = list(EDITORS["Frame"]).index("Joints") + 1
    return [*pages[:after], Page("drawing", "Drawing", partial(_drawing, main_screen.session.project)), *pages[after:]]


def site_pages(main_screen: MainScreen) -> list[Page]:
    return editor_pages(main_screen, "Site") if main_screen.session.version else [NO_FRAME]
