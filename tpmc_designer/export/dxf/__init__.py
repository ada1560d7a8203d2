"""Dimensioned elevations and plans for CAD, with the conditions and the bill of steel."""

from __future__ import annotations

from pathlib import Path
from textwrap import wrap

import numpy as np

from ...building.results import BuildingResults
from ...files import write_whole
from ...model.frame import KINDS, Layout
from ...results import AnyResults, Results
from ...tables.summary import headline
from ...text import figure, listed, msg, sentences
from ..text import one_line
from .details import draw_details
from .elevation import RIGHT_MARGIN, Elevation
from .notes import write_notes
from .plan import TITLE_DROP, FloorPlan, distinct_floors
from .sheet import LETTER, Point, Sheet
from .symbols import Symbol

_TITLE_LETTERS = 70  # in a line below a title
_SMALL_FRAME = (10.0, 10.0)  # m wide and high: it fits A3 at 1:50
_ROOM_FOR_A_MARK = 2.5  # m: a shorter member cannot hold its section's name at 1:100


def _scale(layout: Layout) -> int:
    width = max(node.x for node in layout.graph.nodes)
    small = width <= _SMALL_FRAME[0] and layout.height <= _SMALL_FRAME[1]
    return 50 if small or min(layout.lengths("beam").min(), layout.heights.min()) < _ROOM_FOR_A_MARK else 100


def _of_frame(sheet: Sheet, results: Results) -> None:
    with sheet.drawing(""):
        names = {node.x: f"{node.line + 1:g}" for node in results.frame.layout.graph.nodes}
        elevation = Elevation(sheet, results, names)
        right = elevation.right + (RIGHT_MARGIN + 6) * sheet.scale
        write_notes(sheet, (right, elevation.levels[-1] + 18 * sheet.scale), results, elevation.symbols)


def _title(sheet: Sheet, corner: Point, title: str, *under: str) -> None:
    x, y = corner[0], corner[1] - TITLE_DROP * sheet.scale
    sheet.text("NOTES", title, (x, y), height=5.0)
    lines = (line for text in under for line in wrap(one_line(text), _TITLE_LETTERS))
    for number, line in enumerate(lines):
        sheet.text("NOTES", line, (x, y - (2.4 + 1.7 * number) * LETTER * sheet.scale))


def _of_building(sheet: Sheet, results: BuildingResults) -> None:
    """A row of plans, a row of elevations for each direction, and then the notes."""
    framing, plan, symbols = results.layout.framing, results.building.plan, set[Symbol]()
    scale = msg("Scale 1:{scale}.", scale=sheet.scale)
    about = results.building.name, sentences(headline(results), msg("Read with the sheet of notes."))
    for number, floors in enumerate(distinct_floors(results), 1):
        with sheet.drawing(msg("Plan {number}", number=number)):
            symbols |= FloorPlan(sheet, results, floors[0]).symbols
            named = [str(floor + 1) for floor in floors]
            levels = listed([figure(level, "+.3f") for level in results.layout.levels[floors]])
            title, under = msg("Plan of floor {floor}", floor=named[0]), msg("At {levels}.", levels=levels)
            if len(floors) > 1:
                title = msg("Plan of floors {floors}", floors=listed(named))
            corner = 1e3 * plan.positions[0][0], 1e3 * plan.positions[1][0]
            _title(sheet, corner, title, sentences(scale, under), *about)
    for number, (axis, line, name) in enumerate(framing.frames):
        view, names = framing.views[axis], dict(zip(plan.positions[axis], plan.names[axis], strict=True))
        members = {kind: np.flatnonzero(view.line[kind] == line).tolist() for kind in KINDS}
        first_of_axis = number == 0 or framing.frames[number - 1].axis != axis
        with sheet.drawing(msg("Elevation {number}", number=number + 1), below=first_of_axis):
            elevation = Elevation(sheet, results, names, axis, members)
            symbols |= elevation.symbols
            corner = elevation.column_x[elevation.bases[0]], 0.0
            _title(sheet, corner, msg("Elevation on line {line}", line=name), scale, *about)
    with sheet.drawing(msg("Notes"), below=True):
        write_notes(sheet, (0.0, 0.0), results, symbols, results.floor_area)


def write_dxf(results: AnyResults, path: str | Path) -> Path:
    """Write the drawing at full size in millimetres, with paper layouts to scale."""
    write_whole(path, dxf_content(results))
    return Path(path)


def dxf_content(results: AnyResults) -> bytes:
    sheet = Sheet(min(_scale(view.layout) for view in results.views))
    if isinstance(results, BuildingResults):
        _of_building(sheet, results)
    else:
        _of_frame(sheet, results)
    draw_details(sheet, results)
    return sheet.finish()
