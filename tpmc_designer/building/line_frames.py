"""One grid line of a building as a plane frame, to be drawn."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

import numpy as np

from ..model.frame import Frame
from ..structure.graph import Graph
from ..structure.loads import Gravity, Loads
from ..structure.names import KINDS
from .analysis.limit import SpaceCollapse
from .framing import Line
from .layout import BuildingLayout, Steelwork


def line_frame(steelwork: Steelwork, line: Line) -> Frame:
    """Its members keep the names that they have in their view. It ends at the line's own top storey."""
    view, whole = steelwork.layout.framing.views[line.axis], steelwork.views[line.axis]
    own = {kind: np.flatnonzero(view.line[kind] == line.number) for kind in KINDS}
    nodes = np.unique(view.column_nodes[:, own["column"]]).tolist()
    number, start = {node: count for count, node in enumerate(nodes)}, view.nodes[nodes[0]].x
    parts: dict[str, Any] = {kind: [view.parts(kind)[k] for k in own[kind].tolist()] for kind in KINDS}
    graph = Graph(
        view.heights[: view.storey["column"][own["column"]].max() + 1],
        tuple(view.nodes[node]._replace(x=view.nodes[node].x - start) for node in nodes),
        *(tuple(part._replace(nodes=tuple(map(number.get, part.nodes))) for part in parts[kind]) for kind in KINDS),
    )
    cases = (Gravity(one.beams[own["beam"]], one.columns[own["column"]]) for one in vars(whole.layout.loads).values())
    layout = replace(whole.layout, graph=graph, loads=Loads(*cases), without_own_weight=None)
    return Frame(layout, {kind: tuple(whole.chosen[kind][k] for k in own[kind].tolist()) for kind in KINDS})


def line_collapse(layout: BuildingLayout, collapse: SpaceCollapse, line: Line, frame: Frame) -> SpaceCollapse:
    """The mechanism's hinges and storey rotations in the `frame` of a line along the forces."""
    offset = layout.framing.views[line.axis].offsets[line.number] - layout.masses.centre[:, 1 - line.axis]
    sways = collapse.motion[line.axis] + (2 * line.axis - 1) * offset * collapse.motion[2]
    rotations = collapse.direction * np.diff(sways, prepend=0.0) / layout.heights
    hinges = tuple(hinge for hinge in collapse.hinges if hinge.site.member in frame.layout.graph.index)
    return replace(collapse, hinges=hinges, storey_rotations=rotations[: frame.layout.storeys])
