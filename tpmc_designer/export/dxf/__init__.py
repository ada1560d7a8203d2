"""A dimensioned elevation for CAD, with the conditions and the bill of steel."""

from __future__ import annotations

from pathlib import Path

from ...files import write_whole
from ...model.frame import Layout
from ...results import Results
from .elevation import RIGHT_MARGIN, Elevation
from .notes import write_notes
from .sheet import Sheet

_SMALL_FRAME = (10.0, 10.0)  # m wide and high: it fits A3 at 1:50
_ROOM_FOR_A_MARK = 2.5  # m: a shorter member cannot hold its section's name at 1:100


def _scale(layout: Layout) -> int:
    width = max(node.x for node in layout.graph.nodes)
    small = width <= _SMALL_FRAME[0] and layout.height <= _SMALL_FRAME[1]
    return 50 if small or min(layout.lengths("beam").min(), layout.heights.min()) < _ROOM_FOR_A_MARK else 100


def write_dxf(results: Results, path: str | Path) -> Path:
    """Write the drawing at full size in millimetres, with a paper layout to scale."""
    write_whole(path, dxf_content(results))
    return Path(path)


def dxf_content(results: Results) -> bytes:
    sheet = Sheet(_scale(results.frame.layout))
    elevation = Elevation(sheet, results)
    right = elevation.right + (RIGHT_MARGIN + 6) * sheet.scale
    write_notes(sheet, (right, elevation.levels[-1] + 18 * sheet.scale), results, elevation.symbols)
    return sheet.finish()
