"""The parts of a fin plate. x runs from the face to which it is welded, and z up from the beam's top."""

from __future__ import annotations

from ...sections.shapes import MM
from ...text import msg
from ..joints.fin_plate import FinPlate
from ..stock import throat, up
from .parts import Assembly, Bolt, Prism, Role, View, Weld, X, Y, Z, box, centred, drilled, i_shape, sniped, swapped

_STUB = 100 * MM


def _column(joint: FinPlate) -> list[Prism]:
    column, standing = joint.column, (-joint.beam.section.h - _STUB, _STUB)
    if not joint.on_web:
        return i_shape(Role.COLUMN, column, Z, standing, X, -column.section.h / 2)
    return i_shape(Role.COLUMN, column, Z, standing, Y, aside=-column.section.tw / 2)


def fin_plate(joint: FinPlate) -> Assembly:
    basis, s, group = joint.basis, joint.beam.section, joint.group
    start, levels, near = joint.reach + joint.gap, (-joint.top - joint.height, -joint.top), -s.tw / 2 - joint.plate.t
    plates = [box(Role.FIN_PLATE, Y, ((0.0, joint.width), (near, -s.tw / 2), levels), joint.plate)]
    welds = [Weld(Role.FIN_PLATE, joint.throat, (0.0, near, levels[0]), (0.0, near, levels[1]))]
    end, far = joint.width, s.tw / 2
    if joint.doubler:
        end, far = start + joint.doubler_length, far + joint.doubler.t
        upright = centred(joint.doubler_height, -s.h / 2)
        plates.append(box(Role.DOUBLER, Y, ((start, end), (s.tw / 2, far), upright), joint.doubler))
        count = 2 + joint.doubler_height / joint.doubler_length
        welds.append(
            Weld(Role.DOUBLER, throat(joint.doubler.t / 2), (start, far, upright[0]), (end, far, upright[0]), count)
        )
    if ribs := joint.ribs:
        snipe = up(joint.column.section.r + 3 * MM)
        outline = swapped(sniped(centred(joint.column.inside), 0.0, joint.reach, snipe))
        for span in ((levels[1], levels[1] + ribs.t), (levels[0] - ribs.t, levels[0])):
            plates.append(Prism(Role.RIB, Z, outline, span, ribs.material.name))
        count = 4 * (3 + (joint.column.inside - 4 * snipe) / joint.reach)
        welds.append(Weld(Role.RIB, joint.throat, (0.0, near, levels[0]), (joint.reach, near, levels[0]), count))
    places = [(joint.first_bolt + x, levels[1] - joint.end - z) for x, z in group.places]
    bolts = [Bolt(joint.bolt, basis.bolt_grade, Y, at, (near, far), basis.hole(joint.bolt)) for at in places]
    members = [*_column(joint), *i_shape(Role.BEAM, joint.beam, X, (start, end + _STUB), Z, -s.h / 2)]
    lines, rows = zip(*places, strict=True)
    chains = ((0.0, *lines, joint.width), (0.0, start)), ((0.0, *levels, *rows), (0.0, -s.h))
    views = (
        View(msg("Elevation"), (X, Z), -1, *chains, clear=(Role.COLUMN,) * joint.on_web),
        View(msg("Plan"), (X, Y), 1, clear=(Role.BEAM, Role.RIB)),
    )
    names = (Role.BEAM, s.name), (Role.COLUMN, joint.column.section.name)
    return Assembly(drilled(members, bolts), drilled(plates, bolts), tuple(bolts), tuple(welds), views, names)
