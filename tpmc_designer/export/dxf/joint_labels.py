"""The marks of the designed and the listed joints, on an elevation."""

from __future__ import annotations

from typing import TYPE_CHECKING

from ...connections.places import Place, Spot
from ...connections.schedule import Connections
from .sheet import Point

if TYPE_CHECKING:
    from .elevation import Elevation

_HEIGHT = 1.8  # mm on paper
_INTO_THE_BAY = 0.3  # of the way from a brace's end to the middle of its bay


def _on_brace(view: Elevation, place: Place, number: int) -> tuple[Point, str]:
    storey, u = place.member.storey, view.u
    foot, head = view.levels[storey : storey + 2]
    x, y = float(view.column_x[view.graph.brace_columns[:, number]].mean()), (foot + head) / 2
    if place.spot is Spot.CROSSING:
        return (x + 4 * u, y), "MIDDLE_LEFT"
    if place.column is None:
        upwards = view.graph.patterns[number].name == "V"  # verbatim
        return (x, foot + 8 * u if upwards else head - 8 * u), "MIDDLE_CENTER"
    end = view.column_x[view.graph.index[place.column]]
    if place.spot is Spot.FOOT:  # below the diagonal, whose section is written above it
        return (end + 1.6 * _INTO_THE_BAY * (x - end), foot + 3.5 * u), "MIDDLE_CENTER"
    return (end + _INTO_THE_BAY * (x - end), head + 1.8 * _INTO_THE_BAY * (y - head)), "MIDDLE_CENTER"


def _position(view: Elevation, found: Connections, place: Place, number: int) -> tuple[Point, str] | None:
    """None for a splice that has no level yet."""
    member, u = place.member, view.u
    if place.spot is Spot.SPLICE and member not in found.splice_heights:
        return None
    if member.kind == "brace":
        return _on_brace(view, place, number)
    if member.kind == "column":
        x = view.column_x[number] + view.half_column[number] + 3 * u
        if place.spot is Spot.SPLICE:
            return (x, view.levels[member.storey] + 1e3 * found.splice_heights[member] + u), "BOTTOM_LEFT"
        return (x, -5 * u), "TOP_LEFT"
    assert place.column is not None
    column = view.graph.index[place.column]
    way = 1 if column == view.graph.beam_columns[0, number] else -1
    x = view.column_x[column] + way * (view.face[column] + (7.0 if view.graph.braced_beams[number] else 1.5) * u)
    return (x, view.levels[member.storey + 1] - view.half_beam[number] - u), "TOP_LEFT" if way > 0 else "TOP_RIGHT"


def label_joints(view: Elevation, found: Connections) -> None:
    shown = {view.graph.parts(kind)[number].name: number for kind, own in view.shown.items() for number in own}
    for mark in found.marks:
        for place in (place for place in mark.places if place.member in shown):
            if position := _position(view, found, place, shown[place.member]):
                view.sheet.text("JOINTS", mark.name, *position, _HEIGHT)
