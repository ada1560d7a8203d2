"""The frame at collapse: its mechanism, and its moments."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING

import numpy as np

from ...analysis.limit import Collapse
from ...elements.link import links_of
from ...elements.members import members_of
from ...elements.sites import LINK
from ...model.frame import KINDS, Frame
from ...text import msg
from ...tpmc.dissipation import brace_joint_loads
from .canvas import BLACK, GREY, PAGE_WIDTH, PALE, WHITE, Drawing, Marker, Pen, Point, between
from .diagrams import STATIONS, Ordinates, draw
from .elevation import PINS_AND_SPRINGS, WEAK_AXIS, Elevation, tallest_for

if TYPE_CHECKING:
    from ...building.analysis.limit import SpaceCollapse

_YIELDED, _BUCKLED, _ELASTIC = Pen(1.6), Pen(0.9, "3 2"), Pen(0.5, colour=GREY)


def mechanism(frame: Frame, collapse: Collapse | SpaceCollapse, widest: float = PAGE_WIDTH) -> Drawing:
    layout = frame.layout
    view = Elevation(frame, tallest_for(layout), left=46, right=36, widest=widest)
    canvas, rotations = view.canvas, collapse.storey_rotations
    sways = np.append(0, np.cumsum(rotations * layout.heights))
    amplitude = min(28 / np.abs(sways).max(), 0.25 * view.y_scale / np.abs(rotations).max())
    view.members([*layout.members("beam"), *layout.members("column")], Pen(0.5, colour=PALE))
    view.supports()
    view.storey_numbers()
    view.shifts = collapse.direction * amplitude * sways

    radius = max(min(2.3, view.storey / 7, view.bay / 7), 0.9)
    meant, unwanted = Marker("circle", BLACK, radius), Marker("square", WHITE, 1.3 * radius)
    hinges: dict[Marker, list[Point]] = {meant: [], unwanted: []}
    lines = {member: list(view.ends(member)) for kind in KINDS[:2] for member in layout.members(kind)}
    pens = {(brace, way): _ELASTIC for brace in layout.members("brace") for way in view.diagonals(brace)}
    for hinge in sorted((h for h in collapse.hinges if "span" in h.site.end), key=lambda h: h.position):
        beam, at = hinge.site.member, hinge.position
        x, y = between(*view.ends(beam), at)
        sag = amplitude * hinge.rotation * at * (1 - at) * layout.length(beam)
        sag = float(np.clip(sag, -view.storey / 3, view.storey / 3))
        view.dips[layout.index(beam)] += sag / (2 * max(at, 1 - at))
        lines[beam].insert(-1, (x, y + sag))
        hinges[meant].append((x, y + sag))
    braces, beams = layout.members("brace"), layout.members("beam")
    links = {
        beams[k]: link
        for brace, k in zip(braces, layout.graph.brace_beams[1], strict=True)
        if (link := view.link(brace))
    }
    for beam, link in links.items():
        if layout.graph.link_gaps[layout.index(beam)]:
            lines[beam] = sorted([*lines[beam], *link])
    for hinge in collapse.hinges:
        member, end = hinge.site
        if end == LINK:
            hinges[meant].append(between(*links[member], 0.5))
        elif member.kind == "brace":
            pens[member, end] = _YIELDED if hinge.rotation > 0 else _BUCKLED
        elif "span" not in end:
            first, second = lines[member][:2] if hinge.position < 0.5 else lines[member][:-3:-1]
            cut = min(hinge.position, 1 - hinge.position) * math.dist(*view.ends(member))
            inset = min(max(2.2 * radius, cut) / max(math.dist(first, second), 1e-9), 0.3)
            hinges[unwanted if hinge.site.in_upper_column else meant].append(between(first, second, inset))

    for pen in dict.fromkeys(pens.values()):
        canvas.lines((view.diagonals(brace)[way] for (brace, way), own in pens.items() if own == pen), pen)
    canvas.lines([*lines.values(), *links.values()], Pen(1.0))
    canvas.lines((lines[column.name] for column in layout.graph.columns if column.weak), WEAK_AXIS)
    view.joints(PINS_AND_SPRINGS)
    for marker, points in hinges.items():
        canvas.markers(points, marker)
    in_joints = members_of(frame, "beam").weak_joints.any()
    keys: dict[Pen | Marker, str] = {
        meant: msg("hinge in a beam, in a joint or at a base") if in_joints else msg("hinge in a beam or at a base"),
        **({meant: msg("yielded link, or hinge")} if links else {}),
        unwanted: msg("column hinge above the base"),
        _YIELDED: msg("yielded diagonal"),
        _BUCKLED: msg("buckled diagonal"),
    }
    drawn = {*pens.values(), *(marker for marker, points in hinges.items() if points)}
    view.legend([*((label, key) for key, label in keys.items() if key in drawn), *view.joint_keys(PINS_AND_SPRINGS)])
    return canvas.drawing


def moments(frame: Frame, collapse: Collapse) -> Drawing:
    """On the tension side."""
    layout, x = frame.layout, STATIONS
    spans, (left, right) = layout.lengths("beam"), layout.flat("beam", collapse.beam_moments)[..., None]
    beams = left * (1 - x) + right * x + (layout.loads.seismic.beams * spans**2 / 2)[:, None] * x * (1 - x)
    if layout.graph.apex_beams.any():
        pulls = brace_joint_loads(layout, layout.flat("brace", collapse.brace_forces)[None])[1][0]
        gaps = layout.graph.link_gaps / spans
        beams += (pulls * spans / 2)[:, None] * np.minimum(np.minimum(x, 1 - x), (1 - gaps[:, None]) / 2)
    if links := links_of(layout):
        rising, falling = layout.flat("brace", collapse.brace_forces)[:, links.braces]
        ends = (rising - falling) / (4 * links.diagonal_share) * np.where(links.vertical, -1, 1) * links.length
        for beam, moment, half in zip(links.beams, ends, (1 - gaps[links.beams]) / 2, strict=True):
            beams[beam] += np.interp(x, [0, half, 1 - half + 1e-9, 1], [0, moment, -moment, 0])
    return draw(frame, Ordinates(beams, layout.flat("column", collapse.column_moments)), tallest_for(layout))
