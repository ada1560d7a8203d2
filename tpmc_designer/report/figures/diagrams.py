"""Diagrams of moment, shear and axial force on the frame's elevation."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ...assessment.diagrams import Diagram
from ...model.formula import Array
from ...model.frame import Layout
from .elevation import LABEL_SIZE, Elevation, tallest_for
from .svg import PAGE_WIDTH, PALE, Canvas, Pen, text_width

STATIONS = np.concatenate([np.linspace(0, 0.5 - 1e-9, 13), np.linspace(0.5 + 1e-9, 1, 13)])
"""Shares of a span. Midspan comes twice, since the shear jumps where diagonals meet."""
_SHORT = {"beams": "beam", "columns": "col.", "braces": "br."}


class Ordinates(NamedTuple):
    """Positive values are drawn below a beam and to the right of a column."""

    beams: Array  # [storey, bay, station]
    columns: Array  # [foot or head, storey, line]
    braces: Array | None = None  # [storey], the largest magnitude


def draw(layout: Layout, diagram: Ordinates, tallest: float, widest: float = PAGE_WIDTH) -> Canvas:
    """Beams and columns have their own scales. Beside each storey stand its largest magnitudes."""
    largest = {"beams": np.abs(diagram.beams).max(axis=(1, 2)), "columns": np.abs(diagram.columns).max(axis=(0, 2))}
    if diagram.braces is not None:
        largest["braces"] = diagram.braces
    digits = 0 if max(values.max() for values in largest.values()) >= 100 else 1
    rows = [" | ".join(f"{value:.{digits}f}" for value in storey) for storey in zip(*largest.values(), strict=True)]
    heading = " | ".join(largest if widest == PAGE_WIDTH else (_SHORT[kind] for kind in largest))
    reach = 24.0 if widest == PAGE_WIDTH else 7.0
    beside = max(text_width(text, LABEL_SIZE) for text in (*rows, heading))
    view = Elevation(layout, tallest, left=12 + reach, right=reach + 6 + beside, top=18, widest=widest)

    scale = min(0.36 * view.storey, 16) / max(largest["beams"].max(), 1.0)
    outlines = []
    for beam in layout.members("beam"):
        (x0, y), (x1, _) = view.ends(beam)
        curve = zip(x0 + STATIONS * (x1 - x0), y + scale * diagram.beams[beam[1:]], strict=True)
        outlines.append([(x0, y), *curve, (x1, y)])
    view.canvas.areas(outlines, PALE, Pen(0.4))
    scale = min(0.3 * view.bay, reach) / max(largest["columns"].max(), 1.0)
    outlines = []
    for column in layout.members("column"):
        (x, y0), (_, y1) = view.ends(column)
        foot, head = scale * diagram.columns[:, column.storey, column.place]
        outlines.append([(x, y0), (x + foot, y0), (x + head, y1), (x, y1)])
    view.canvas.areas(outlines, "#aaa", Pen(0.4))
    view.members(pen=Pen(0.6))
    view.joints(["pinned"])
    view.supports()
    view.storey_numbers()
    view.beside(rows, heading, reach + 4)
    return view.canvas


def _ordinates(layout: Layout, diagram: Diagram, name: str) -> Ordinates:
    """`name` is `moment`, `shear` or `axial`."""
    along = [diagram.members[beam] for beam in layout.members("beam")]
    beams = np.array([np.interp(STATIONS, forces.position, getattr(forces, name)) for forces in along])
    columns = np.array([getattr(diagram.members[column], name)[[0, -1]] for column in layout.members("column")]).T
    braces = np.zeros(layout.storeys)
    for site, force in diagram.diagonals.items():
        braces[site.member.storey] = max(braces[site.member.storey], abs(force))
    beams = beams.reshape(layout.storeys, layout.bays, -1) * (1 if name == "moment" else -1)
    return Ordinates(
        beams, columns.reshape(2, layout.storeys, -1), braces if name == "axial" and braces.any() else None
    )


def of_load_case(layout: Layout, diagram: Diagram) -> list[tuple[str, Canvas]]:
    """Its three diagrams with their titles: side by side for a narrow frame, and else two or one to a line."""
    widest = PAGE_WIDTH / (3 if layout.bays <= 4 else 2 if layout.bays <= 8 else 1) - 1
    titles = {"moment": "Moment [kNm]", "shear": "Shear [kN]", "axial": "Axial force [kN]"}
    tallest = min(tallest_for(layout), 46 + max(22 * layout.storeys, 50), 330)
    return [(title, draw(layout, _ordinates(layout, diagram, name), tallest, widest)) for name, title in titles.items()]
