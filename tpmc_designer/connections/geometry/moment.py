"""The parts of a moment joint. x runs from the column's axis along the beam, and z up from the beam's top."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import replace

from ...sections.shapes import CUT_LENGTH, CUT_START, MM
from ...text import msg
from ..basis import Profile
from ..joints.end_plate import EndPlate
from ..joints.haunch import Haunch
from ..joints.panel import Panel
from ..joints.welded import WeldedJoint
from ..stock import down, throat, up
from .parts import (
    Assembly,
    Bolt,
    Prism,
    Role,
    View,
    Weld,
    X,
    Y,
    Z,
    between,
    box,
    centred,
    drilled,
    i_shape,
    sniped,
    swapped,
)

_STUB = 120 * MM  # of a member that is drawn beyond the last part
_DOUBLER_LAP = 100 * MM  # beyond the beams' flanges
_CUT_POINTS = 12
_BEHIND = (Role.COLUMN, Role.STIFFENER, Role.DOUBLER, Role.BEAM_STIFFENER, Role.HAUNCH_FLANGE)  # or in the way


def _stiffeners(panel: Panel, top: float, bottom: float) -> Iterator[Prism]:
    """`top` and `bottom` are the thicknesses of the flanges with which they are in line."""
    if not (flat := panel.stiffener):
        return
    column, share, along = panel.column.section, 1 / len(panel.depths), centred(panel.column.inside)
    near, far = (bottom / 2 - depth for depth in (panel.depths[0], panel.depths[-1]))
    for side in (-1, 1):
        root = side * (column.tw / 2 + (panel.doubler.t if panel.doubler and side > 0 else 0.0))
        tip = side * (column.tw / 2 + panel.stiffener_width)
        outline = sniped(along, root, tip, panel.snipe)
        for level in (-top / 2, near) if not panel.slope else (-top / 2,):
            yield Prism(Role.STIFFENER, Z, outline, centred(flat.t, level), flat.material.name, share)
        if panel.slope:
            half = flat.t * math.hypot(1, panel.slope) / 2
            corners = ((along[0], far - half), (along[1], near - half), (along[1], near + half), (along[0], far + half))
            yield Prism(Role.STIFFENER, Y, corners, between(root, tip), flat.material.name, share, sniped=True)


def _panel_parts(panel: Panel, top: float, bottom: float) -> tuple[list[Prism], list[Weld]]:
    plates, welds, column = list(_stiffeners(panel, top, bottom)), [], panel.column
    share, web, half = 1 / len(panel.depths), column.section.tw / 2, column.inside / 2
    if panel.stiffener:
        run = half - panel.snipe + panel.stiffener_width - panel.snipe
        welds.append(Weld(Role.STIFFENER, panel.stiffener_throat, (-run, -web, -top), (run, -web, -top), 8 * share))
    if panel.doubler:
        levels, width = (-max(panel.depths) - _DOUBLER_LAP, _DOUBLER_LAP), down(column.straight)
        plates.append(
            box(Role.DOUBLER, Y, (centred(width), (web, web + panel.doubler.t), levels), panel.doubler, share)
        )
        welds.append(
            Weld(
                Role.DOUBLER,
                0.0,
                (-width / 2, web, levels[0]),
                (-width / 2, web, levels[1]),
                2 * share,
                through=panel.doubler.t,
            )
        )
    return plates, welds


def panel_assembly(panel: Panel, flange: float) -> Assembly:
    """The column's plates alone, beside beam flanges of this thickness."""
    plates, welds = _panel_parts(panel, flange, flange)
    return Assembly((), tuple(plates), (), tuple(welds), (), ())


def _panel_notes(panel: Panel) -> Iterator[str]:
    if len(panel.depths) > 1 and (panel.stiffener or panel.doubler):
        yield msg("The column's plates also serve the beam on its other side, whose top is level with this one's.")
    if panel.stiffener:
        yield msg("Stiffeners are in pairs, with their corners cut by {snipe:.0f}.", snipe=panel.snipe / MM)


def _beam(beam: Profile, face: float, start: float, reach: float, cut: float) -> list[Prism]:
    """With a reduced section, it runs on beyond the cut."""
    s = beam.section
    first, length, depth = face + CUT_START * s.b, CUT_LENGTH * s.h, cut * s.b / 2
    end = max(reach, first + length if cut else 0.0) + _STUB
    web, *flanges = (shape := i_shape(Role.BEAM, beam, X, (start, end), Z, -s.h / 2))[:3]
    if cut:
        radius = length**2 / (8 * depth) + depth / 2
        offsets = (length * (k / _CUT_POINTS - 0.5) for k in range(_CUT_POINTS + 1))
        arc = [(first + length / 2 + x, s.b / 2 - depth + radius - math.sqrt(radius**2 - x**2)) for x in offsets]
        edge = [(start, s.b / 2), *arc, (end, s.b / 2)]
        flanges = [replace(each, outline=(*edge, *((x, -y) for x, y in reversed(edge)))) for each in flanges]
    return [web, *flanges, *shape[3:]]


def _plan(beam: Profile, face: float, cut: float) -> tuple[View, ...]:
    s = beam.section
    along = face, face + CUT_START * s.b, face + CUT_START * s.b + CUT_LENGTH * s.h
    across = -s.b / 2, -(1 - cut) * s.b / 2, (1 - cut) * s.b / 2, s.b / 2
    return (View(msg("Plan"), (X, Y), 1, (along,), (across,)),) if cut else ()


def _haunch_parts(joint: EndPlate | WeldedJoint, haunch: Haunch, heel: float) -> tuple[list[Prism], list[Weld]]:
    s, slope, upright = joint.beam.section, haunch.slope, haunch.upright
    toe = joint.panel.column.section.h / 2 + haunch.length
    point, inner = toe - upright / slope, upright - joint.depth
    flange = ((heel, -joint.depth), (toe, -s.h), (point, -s.h), (heel, inner))
    plates = [
        Prism(Role.HAUNCH_FLANGE, Y, flange, centred(s.b), haunch.flange.material.name),
        Prism(
            Role.HAUNCH_WEB,
            Y,
            ((heel, inner), (point, -s.h), (heel, -s.h)),
            centred(haunch.web.t),
            haunch.web.material.name,
        ),
    ]
    middle = (toe + point) / 2
    for side in (-1, 1):
        ends = side * s.tw / 2, side * (s.tw / 2 + haunch.toe_width)
        outline = swapped(sniped(centred(joint.beam.inside, -s.h / 2), *ends, up(s.r + 3 * MM)))
        plates.append(Prism(Role.BEAM_STIFFENER, X, outline, centred(haunch.toe.t, middle), haunch.toe.material.name))
    round_web = (point - heel) + (-s.h - inner) + math.hypot(point - heel, -s.h - inner)
    toe_throat = throat(joint.panel.basis.full_throat(haunch.toe, joint.beam.material).value)
    welds = [
        Weld(
            Role.HAUNCH_FLANGE,
            0.0,
            (heel, -s.b / 2, -joint.depth),
            (heel, s.b / 2, -joint.depth),
            through=haunch.flange.t,
        ),
        Weld(
            Role.HAUNCH_WEB,
            haunch.throat,
            (heel, 0.0, -s.h),
            (point, 0.0, -s.h),
            (1 + bool(haunch.throat)) * round_web / (point - heel),
            through=haunch.web.t,
        ),
        Weld(
            Role.BEAM_STIFFENER,
            toe_throat,
            (middle, 0.0, -s.tf),
            (middle, 0.0, s.tf - s.h),
            4 + 8 * haunch.toe_width / s.h,
        ),
    ]
    return plates, welds


def _beam_welds(beam: Profile, at: float, flange: float, web: float, on_site: bool) -> list[Weld]:
    s = beam.section
    return [
        Weld(Role.FLANGES, flange, (at, -s.b / 2, 0.0), (at, s.b / 2, 0.0), 4 if flange else 2, on_site, s.tf),
        Weld(Role.WEB, web, (at, 0.0, -s.tf), (at, 0.0, s.tf - s.h), 2 if web else 1, on_site, s.tw),
    ]


def _names(joint: EndPlate | WeldedJoint) -> tuple[tuple[Role, str], ...]:
    return (Role.BEAM, joint.beam.section.name), (Role.COLUMN, joint.panel.column.section.name)


def column_above(joint: EndPlate | WeldedJoint) -> float:
    """How far a column runs on above its top beam, so that no yield line of its flange reaches its end."""
    if isinstance(joint, WeldedJoint):
        return _DOUBLER_LAP
    column = joint.panel.column.section
    return up(joint.gauge - column.tw + 0.625 * (column.b - joint.gauge) / 2 - joint.top.rows[0], 10)


def _top_note(joint: EndPlate | WeldedJoint) -> str:
    return msg("At the roof the column ends {above:.0f} above the beam.", above=column_above(joint) / MM)


def end_plate(joint: EndPlate) -> Assembly:
    panel, basis, s, column = joint.panel, joint.panel.basis, joint.beam.section, joint.panel.column.section
    face, levels = column.h / 2, (-joint.depth - joint.bottom.overhang, joint.top.overhang)
    back, haunch = face + joint.plate.t, joint.haunch
    lower = haunch.upright if haunch else s.tf
    plates, welds = _panel_parts(panel, s.tf, lower)
    plates.append(box(Role.END_PLATE, X, ((face, back), centred(joint.width), levels), joint.plate))
    welds += _beam_welds(joint.beam, back, joint.top.throat, joint.web_throat, False)
    if haunch:
        more = _haunch_parts(joint, haunch, back)
        plates, welds = plates + more[0], welds + more[1]
    rows = [-row for row in joint.top.rows] + [row - joint.depth for row in joint.bottom.rows]
    grip, hole = (back, face - column.tf), basis.hole(joint.bolt)
    bolts = [Bolt(joint.bolt, basis.bolt_grade, X, (y, z), grip, hole) for z in rows for y in centred(joint.gauge)]
    reach = face + (haunch.length if haunch else s.h / 2)
    standing = (min(levels[0], -max(panel.depths) - _DOUBLER_LAP) - _STUB / 2, column_above(joint))
    members = [*i_shape(Role.COLUMN, panel.column, Z, standing, X), *_beam(joint.beam, face, back, reach, joint.cut)]
    flanges = (levels[0], -joint.depth, -s.h, 0.0, levels[1])
    views = (
        View(msg("Elevation"), (X, Z), -1, ((-face, face, reach) if haunch else (-face, face),), (flanges,)),
        View(
            msg("View on the end plate"), (Y, Z), 1, ((*centred(joint.width), *centred(joint.gauge)),),
            ((*levels, *rows), levels), _BEHIND,
        ),
        *_plan(joint.beam, face, joint.cut),
    )  # fmt: skip
    parts = drilled(members, bolts), drilled(plates, bolts), tuple(bolts), tuple(welds)
    return Assembly(*parts, views, _names(joint), tuple(_panel_notes(panel)), _top_note(joint))


def welded(joint: WeldedJoint) -> Assembly:
    panel, s, face, haunch = joint.panel, joint.beam.section, joint.panel.column.section.h / 2, joint.haunch
    plates, welds = _panel_parts(panel, s.tf, haunch.upright if haunch else s.tf)
    welds += _beam_welds(joint.beam, face, 0.0, joint.web_throat, True)
    if haunch:
        more = _haunch_parts(joint, haunch, face)
        plates, welds = (
            plates + more[0],
            welds + [weld._replace(on_site=weld.joins is Role.HAUNCH_FLANGE) for weld in more[1]],
        )
    reach = face + (haunch.length if haunch else s.h / 2)
    standing = (-max(panel.depths) - _DOUBLER_LAP - _STUB / 2, column_above(joint))
    members = [*i_shape(Role.COLUMN, panel.column, Z, standing, X), *_beam(joint.beam, face, face, reach, joint.cut)]
    along = (-face, face, reach) if haunch else (-face, face)
    views = (
        View(msg("Elevation"), (X, Z), -1, (along,), ((-joint.depth, -s.h, 0.0),)),
        *_plan(joint.beam, face, joint.cut),
    )
    notes = (*_panel_notes(panel), msg("Access holes, backing and the erection cleat are the fabricator's."))
    return Assembly(tuple(members), tuple(plates), (), tuple(welds), views, _names(joint), notes, _top_note(joint))
