"""From a project's bays and column lines to nodes and members, and from its loads to the gravity on each member."""

from __future__ import annotations

import math

import numpy as np

from ..structure.graph import Beam, Brace, Column, Graph, Node
from ..structure.loads import Gravity
from ..structure.names import Member
from .formula import Array
from .project import Project


def each_storey(project: Project, name: str) -> Array:
    """One attribute of every storey, with 0 for an empty one."""
    return np.array([getattr(storey, name) or 0.0 for storey in project.storeys], dtype=float)


def psi2_of(project: Project) -> Array:
    return np.array([project.settings.psi2 if s.psi2 is None else s.psi2 for s in project.storeys], dtype=float)


def graph_of(project: Project) -> Graph:
    entries, heights, axes = project.schedule, each_storey(project, "height"), project.line_axes
    places = np.append(0.0, np.cumsum(project.spans)).tolist()
    standing = [member for member in entries if member.kind == "column"]
    joints = [(0, m.place) for m in standing if m.storey == 0] + [(m.storey + 1, m.place) for m in standing]
    node = {joint: number for number, joint in enumerate(joints)}
    beams, columns, braces = [], [], []
    for member, entry in entries.items():
        (kind, storey, place), steel, height = member, project.steel(member.kind, entry.steel), heights[member.storey]
        if kind == "column":
            ends, base = (node[storey, place], node[storey + 1, place]), next(iter(entry.joints), None)
            columns.append(Column(member, steel, ends, height, axes[place] == "weak", base))
            continue
        span, heads = project.spans[place], (node[storey + 1, place], node[storey + 1, place + 1])
        if entry.pattern:
            corners = (node[storey, place], node[storey, place + 1], *heads)
            length = float(np.hypot(height, entry.pattern.reach * span))
            braces.append(Brace(member, steel, corners, length, entry.pattern, entry.ends))
        else:
            beams.append(Beam(member, steel, heads, span, (entry.joints[0], entry.joints[1])))
    nodes = tuple(Node(level, places[line], line) for level, line in joints)
    return Graph(heights, nodes, tuple(beams), tuple(columns), tuple(braces))


def load_case(project: Project, graph: Graph, name: str) -> Gravity:
    """`gk` or `qk`. Line loads add to area loads; a row of `Beam loads` replaces both on its beam."""
    width = project.settings.tributary_width or 0.0
    beams = (each_storey(project, name) + width * each_storey(project, f"{name}_area"))[graph.storey["beam"]]
    for load in project.beam_loads:
        beams[graph.index[Member("beam", int(load.storey) - 1, int(load.bay) - 1)]] = getattr(load, name)
    columns = np.zeros(len(graph.columns))
    for point in project.column_loads:
        columns[graph.index[Member("column", int(point.storey) - 1, int(point.line) - 1)]] += (
            getattr(point, name) or 0.0
        )
    return Gravity(beams, columns)


def floor_lengths(project: Project) -> Array:
    """m of beam at each floor."""
    rows = project.present("beams")
    return np.array([math.fsum(span for span, has in zip(project.spans, row, strict=True) if has) for row in rows])


def leaning_areas(project: Project) -> Array:
    """m2 of each floor that this frame stabilises but does not carry: its share, less its tributary strip."""
    strip = (project.settings.tributary_width or 0.0) * floor_lengths(project)
    return np.maximum(each_storey(project, "floor_area") / project.settings.frames - strip, 0.0)


def leaning_cases(project: Project) -> Array:
    """`[permanent or imposed, floor]`: kN on the floor area that leans on the frame."""
    return np.array([each_storey(project, "gk_area"), each_storey(project, "qk_area")]) * leaning_areas(project)


def leaning_loads(project: Project) -> Array:
    """kN on each floor, in the seismic situation."""
    permanent, imposed = leaning_cases(project)
    return each_storey(project, "leaning_load") + permanent + psi2_of(project) * imposed
