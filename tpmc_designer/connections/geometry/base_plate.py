"""The parts of a column base. The origin is on the column's axis, at the top of the plate."""

from __future__ import annotations

from ...sections.shapes import MM
from ...text import msg
from ..joints.base_plate import GROUT, BasePlate
from ..stock import ANCHOR_CLEARANCE, ANCHOR_GRADE
from .parts import Assembly, Bolt, Prism, Role, View, Weld, X, Y, Z, box, centred, drilled, i_shape

EMBEDMENT = 15  # diameters, for the bill: the foundation's designer settles it
_STUB = 250 * MM


def _plate(joint: BasePlate) -> Prism:
    """It runs on under each gusset."""
    (left, right, near, far), length, width = joint.reaches, joint.length / 2, joint.width / 2
    ranges = (-max(left, length), max(right, length)), (-max(near, width), max(far, width)), (-joint.plate.t, 0.0)
    return box(Role.BASE_PLATE, Z, ranges, joint.plate)


def base_plate(joint: BasePlate) -> Assembly:
    s, anchor, t = joint.column.section, joint.anchor, joint.plate.t
    plates = [_plate(joint)]
    rows = centred(2 * joint.row) if joint.row else (0.0,)
    lines = [(k - (joint.per_row - 1) / 2) * joint.gauge for k in range(joint.per_row)]
    hole, embedded = anchor.diameter + ANCHOR_CLEARANCE, GROUT + EMBEDMENT * anchor.diameter
    bolts = [Bolt(anchor, ANCHOR_GRADE, Z, (x, y), (-t, 0.0), hole, embedded) for x in rows for y in lines]
    half = joint.column.inside / 2
    flange, web = ((s.h / 2, -s.b / 2, 0.0), (s.h / 2, s.b / 2, 0.0)), ((-half, 0.0, 0.0), (half, 0.0, 0.0))
    welds = [
        Weld(Role.FLANGES, joint.flange_throat, *flange, 4 if joint.flange_throat else 2, through=s.tf),
        Weld(Role.WEB, joint.web_throat, *web, 2 if joint.web_throat else 1, through=s.tw),
    ]
    names, levels = [(Role.COLUMN, s.name)], [0.0, -t, -t - GROUT]
    notes = [
        msg(
            "The plate stands on {grout:.0f} of grout. The anchors' length in the concrete is provisional.",
            grout=GROUT / MM,
        )
    ]
    if key := joint.key:
        levels.append(levels[-1] - key.depth)
        stub = key.profile.section
        plates += i_shape(Role.SHEAR_KEY, key.profile, Z, (levels[-1], -t), X)
        run = (-stub.h / 2, 0.0, -t), (stub.h / 2, 0.0, -t)
        welds.append(Weld(Role.SHEAR_KEY, 0.0, *run, 1 + 2 * stub.b / stub.h, through=stub.tf))
        names.append((Role.SHEAR_KEY, stub.name))
    if not joint.outside:
        notes.append(msg("The anchors have plate washers, welded to the base plate after levelling."))
    if any(joint.reaches):
        notes.append(msg("The plate runs on under the gussets, which have their own marks."))
    along, across, _ = plates[0].bounds
    views = (
        View(msg("Elevation"), (X, Z), -1, (), (levels,)),
        View(msg("Plan"), (X, Y), 1, ((*along, *rows), along), ((*across, *lines), across), (Role.SHEAR_KEY,)),
    )
    members = i_shape(Role.COLUMN, joint.column, Z, (0.0, _STUB), X)
    return Assembly(
        tuple(members), drilled(plates, bolts), tuple(bolts), tuple(welds), views, tuple(names), tuple(notes)
    )
