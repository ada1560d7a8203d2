"""Diagrams of moment, shear and axial force on the frame's elevation."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from ...assessment.actions.diagrams import Diagram
from ...model.formula import Array
from ...model.frame import Frame, Kind, Layout
from ...text import figure, joined, msg, sentences
from .canvas import PAGE_WIDTH, PALE, Drawing, Pen, text_width
from .elevation import LABEL_SIZE, PINS_AND_SPRINGS, PLURALS, Elevation

STATIONS = np.concatenate([np.linspace(0, 0.5 - 1e-9, 13), np.linspace(0.5 + 1e-9, 1, 13)])
"""Shares of a span. Midspan comes twice, since the shear jumps where diagonals meet."""
_MOST_BAYS_ABREAST = 7
_SHORT: dict[Kind, str] = {"beam": msg("beam"), "column": msg("col."), "brace": msg("br.")}
_CASES = {"gravity": msg("Gravity"), "earthquake": msg("Design earthquake alone")}
FORCES = {"moment": msg("moment [kNm]"), "shear": msg("shear [kN]"), "axial": msg("axial force [kN]")}


class Ordinates(NamedTuple):
    """Positive values are drawn below a beam and to the right of a column."""

    beams: Array  # [beam, station]
    columns: Array  # [foot or head, column]
    braces: Array | None = None  # [storey], the largest magnitude
    one_scale: bool = False  # so that the beams' slight axial forces look slight


def _largest_by_storey(layout: Layout, kind: Kind, values: Array) -> Array:
    """The largest magnitude in each storey, from a row of values for each member."""
    largest = np.zeros(layout.storeys)
    np.maximum.at(largest, layout.graph.storey[kind], np.abs(values).max(axis=1))
    return largest


def draw(frame: Frame, diagram: Ordinates, tallest: float, widest: float = PAGE_WIDTH) -> Drawing:
    """Beams and columns have their own scales. Beside each storey stand its largest magnitudes."""
    layout = frame.layout
    largest: dict[Kind, Array] = {
        "beam": _largest_by_storey(layout, "beam", diagram.beams),
        "column": _largest_by_storey(layout, "column", diagram.columns.T),
    }
    if diagram.braces is not None:
        largest["brace"] = diagram.braces
    digits = 0 if max(values.max() for values in largest.values()) >= 100 else 1
    rows = [
        " | ".join(figure(value, f".{digits}f") for value in storey) for storey in zip(*largest.values(), strict=True)
    ]
    heading = joined(" | ", ((PLURALS if widest == PAGE_WIDTH else _SHORT)[kind] for kind in largest))
    reach = 24.0 if widest == PAGE_WIDTH else 10.0
    beside = max(text_width(text, LABEL_SIZE) for text in (*rows, heading))
    view = Elevation(frame, tallest, left=12 + reach, right=reach + 6 + beside, top=18, widest=widest)

    column_scale = min(0.3 * view.bay, reach) / max(largest["column"].max(), 1.0)
    scale = min(0.36 * view.storey, 16) / max(largest["beam"].max(), 1.0)
    scale = min(scale, column_scale) if diagram.one_scale else scale
    outlines = []
    for beam, values in zip(layout.members("beam"), diagram.beams, strict=True):
        (x0, y), (x1, _) = view.ends(beam)
        curve = zip(x0 + STATIONS * (x1 - x0), y + scale * values, strict=True)
        outlines.append([(x0, y), *curve, (x1, y)])
    view.canvas.areas(outlines, PALE, Pen(0.4))
    outlines = []
    for column, values in zip(layout.members("column"), diagram.columns.T, strict=True):
        (x, y0), (_, y1) = view.ends(column)
        foot, head = column_scale * values
        outlines.append([(x, y0), (x + foot, y0), (x + head, y1), (x, y1)])
    view.canvas.areas(outlines, "#aaa", Pen(0.4))
    view.members(pen=Pen(0.6))
    view.joints(PINS_AND_SPRINGS, largest=1.4)  # small, so that the values at the ends can be seen
    view.supports()
    view.storey_numbers()
    view.beside(rows, heading, reach + 4)
    return view.canvas.drawing


def key_to_joints(frame: Frame, springs: bool = True) -> str:
    """For the caption of a drawing that has no legend."""
    ends = frame.layout.graph.ends
    sprung = springs and (ends["beam"].flexibility.any() or ends["column"].flexibility.any())
    return sentences(
        None if ends["beam"].fixed.all() else msg("Open circles are pins."),
        msg("Spirals are semi-rigid joints or bases.") if sprung else None,
    )


def _ordinates(layout: Layout, diagram: Diagram, name: str) -> Ordinates:
    """`name` is `moment`, `shear` or `axial`."""
    along = [diagram.members[beam] for beam in layout.members("beam")]
    beams = np.array([np.interp(STATIONS, forces.position, getattr(forces, name)) for forces in along])
    columns = np.array([getattr(diagram.members[column], name)[[0, -1]] for column in layout.members("column")]).T
    braces = np.zeros(layout.storeys)
    for site, force in diagram.diagonals.items():
        if site.member in layout.graph.index:  # a building's diagram has the other frames too
            braces[site.member.storey] = max(braces[site.member.storey], abs(force))
    beams = beams * (1 if name == "moment" else -1)
    axial = name == "axial"
    return Ordinates(beams, columns, braces if axial and braces.any() else None, axial)


def main_forces(frame: Frame) -> list[str]:
    """Those of the `FORCES` that size such a frame."""
    return ["axial" if frame.layout.graph.braces else "moment"]  # verbatim


def of_load_cases(frame: Frame, diagrams: Mapping[str, Diagram], forces: Sequence[str]) -> list[tuple[str, Drawing]]:
    """Some of the `FORCES`, each with its title. The load cases stand side by side, unless the frame is too wide."""
    layout = frame.layout
    widest = PAGE_WIDTH / 2 - 1 if layout.graph.bases.stop - 1 <= _MOST_BAYS_ABREAST else PAGE_WIDTH
    tallest = min(46 + max(24 * layout.storeys, 56), 330)
    return [
        (f"{_CASES[case]}: {FORCES[name]}", draw(frame, _ordinates(layout, diagram, name), tallest, widest))
        for name in forces
        for case, diagram in diagrams.items()
    ]
