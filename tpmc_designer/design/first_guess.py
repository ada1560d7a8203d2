"""A first guess for the search, by the portal method. It only has to stand, and to be of about the right size."""

from __future__ import annotations

import numpy as np

from ..elements.members import Members
from ..elements.topology import topology_of
from ..model.formula import Array
from ..model.frame import Kind, from_top
from ..tpmc.dissipation import gravity_axial
from .space import Point, Space


def within_rules(space: Space, point: Point) -> Point:
    """Nearer to the rules. A group that bounds another is enlarged, and one that a kept member bounds is reduced.

    A column piece that is too short runs on upwards.
    """
    links, shapes = space.links, list(point)
    for _ in range(len(point)):
        for link in (broken := np.flatnonzero(space.broken_links(tuple(shapes)))):
            sizes, group, other = space.measures[links.measure[link]], links.group[link], links.others[link, 0]
            fits = space.exists[other] & (links.factor[link] * sizes[other] >= sizes[group, shapes[group]])
            if (own := fits & ~space.wider[other])[shapes[other] :].any():
                fits = own
            if (larger := np.flatnonzero(fits[shapes[other] :])).size:
                shapes[other] += int(larger[0])
            elif (
                smaller := np.flatnonzero(sizes[group, : shapes[group]] <= links.factor[link] * sizes[other].max())
            ).size:
                shapes[group] = int(smaller[-1])
        for _, column, above in (runs := space.runs[space.broken_runs(tuple(shapes))]):
            if (same := np.flatnonzero(space.identity[above] == space.identity[column, shapes[column]])).size:
                shapes[above] = int(same[0])
        if not len(broken) and not len(runs):
            break
    return tuple(shapes)


def first_guess(space: Space) -> Point:
    layout, point = space.layout, [0] * len(space.groups)
    shear = from_top(space.problem.action.forces + layout.wind)

    def choose(kind: Kind, moment: Array, axial: Array) -> None:
        for number, group in enumerate(space.groups[: space.free]):
            if group[0].kind == kind:
                shapes = Members(layout, space.pools[number], group[:1] * len(space.pools[number]))
                at = [layout.index(member) for member in group]
                use = moment[at].max() / shapes.plastic_moment + axial[at].max() / shapes.buckling_load
                point[number] = int((np.maximum(use, 1.0) + 0.01 * space.wider[number, : len(use)]).argmin())

    graph, spans = layout.graph, layout.lengths("beam")
    floor, storey, unbraced = graph.storey["beam"], graph.storey["column"], ~graph.braced_storeys
    moments = shear * layout.heights * unbraced
    sway = (moments / np.maximum(graph.by_storey("beam", graph.moment_beams), 1))[floor] * graph.moment_beams
    beams = 1.2 * np.maximum(layout.loads.ultimate.beams * spans**2 / 8, 0.6 * sway)
    choose("beam", beams, 0 * beams)
    joints = 0.8 * graph.at_heads(*beams * graph.ends["beam"].fixed)
    columns = np.maximum(joints, (moments / np.bincount(storey))[storey])
    braced_width = graph.by_storey("brace", spans[graph.brace_beams[1]])
    overturning = from_top(shear * layout.heights) / np.maximum(braced_width, 1.0) * ~unbraced
    axial = gravity_axial(layout, layout.loads.ultimate) + 2 * overturning[storey] * graph.braced_columns
    choose("column", columns, axial)
    if layout.braced:
        storey = graph.storey["brace"]
        tension = shear[storey] / np.bincount(storey)[storey] / topology_of(layout).brace_cosine
        choose("brace", 0 * tension, 0.3 * tension)
    return tuple(point)
