"""The parts of a column splice. The origin is on the column's axis, at the foot of the upper piece."""

from __future__ import annotations

from ...sections.shapes import MM
from ...text import msg
from ..basis import Flat
from ..joints.splice import Covers, Splice, step
from ..stock import throat
from .parts import Assembly, Bolt, Prism, Range, Role, View, Weld, X, Y, Z, between, box, centred, drilled, i_shape

_STUB = 100 * MM
_LEAST_PACK = 1 * MM


def _levels(joint: Splice, covers: Covers, both: bool = True) -> tuple[Range, list[float], list[float]]:
    """The ends of the plates, and the rows of bolts above the splice and below it."""
    above = [covers.end + k * covers.group.along_pitch for k in range(covers.group.along)]
    below = [-joint.gap - z for z in above] if both else []
    return (-joint.gap - covers.half_length if both else 0.0, covers.half_length), above, below


def _lines(covers: Covers) -> list[float]:
    return [k * covers.group.across_pitch - covers.group.breadth / 2 for k in range(covers.group.across)]


def _flange_parts(joint: Splice, covers: Covers) -> tuple[list[Prism], list[Bolt]]:
    basis, lower, upper = joint.basis, joint.lower.section, joint.upper.section
    ends, above, below = _levels(joint, covers)
    plates: list[Prism] = []
    bolts: list[Bolt] = []
    outside, across = lower.h / 2 + covers.plate.t, centred(covers.width)
    for way in (-1, 1):
        plates.append(
            box(Role.FLANGE_COVER, X, (between(way * lower.h / 2, way * outside), across, ends), covers.plate)
        )
        if step(joint.lower, joint.upper) >= _LEAST_PACK:
            ranges = between(way * upper.h / 2, way * lower.h / 2), across, (0.0, ends[1])
            plates.append(box(Role.PACK, X, ranges, covers.plate))
        for rows, piece in ((above, joint.upper), (below, joint.lower)):
            grip, hole = (way * outside, way * piece.inside / 2), basis.hole(covers.bolt)
            bolts += (Bolt(covers.bolt, basis.bolt_grade, X, (y, z), grip, hole) for y in _lines(covers) for z in rows)
    return plates, bolts


def _web_parts(joint: Splice, covers: Covers) -> tuple[list[Prism], list[Bolt]]:
    basis, web, along = joint.basis, joint.upper.section.tw / 2, centred(covers.width)
    ends, above, below = _levels(joint, covers, both=not joint.division)
    plates, inner = [], web + joint.web_packs
    for way in (-1, 1):
        plates.append(
            box(Role.WEB_COVER, Y, (along, between(way * inner, way * (inner + covers.plate.t)), ends), covers.plate)
        )
        if joint.web_packs >= _LEAST_PACK:
            plates.append(box(Role.PACK, Y, (along, between(way * web, way * inner), (0.0, ends[1])), covers.plate))
    grip, hole = centred(2 * (inner + covers.plate.t)), basis.hole(covers.bolt)
    return plates, [
        Bolt(covers.bolt, basis.bolt_grade, Y, (x, z), grip, hole) for x in _lines(covers) for z in above + below
    ]


def _division_welds(joint: Splice, division: Flat) -> list[Weld]:
    """To the lower piece, in the shop. They carry the shear, and hold the web's plates."""
    lower, level = joint.lower, -division.t
    size = throat(joint.basis.full_throat(lower.web, division.material).value) if joint.web else 0.0
    run = (-lower.inside / 2, 0.0, level), (lower.inside / 2, 0.0, level)
    welds = [
        Weld(
            Role.DIVISION_PLATE,
            size,
            *run,
            2 if size else 1 + 2 * lower.section.b / lower.inside,
            through=lower.section.tf,
        )
    ]
    if joint.web:
        welds.append(
            Weld(
                Role.WEB_COVER,
                0.0,
                (-joint.web.width / 2, 0.0, 0.0),
                (joint.web.width / 2, 0.0, 0.0),
                through=joint.web.plate.t,
            )
        )
    return welds


def splice(joint: Splice) -> Assembly:
    lower, upper, reach = joint.lower.section, joint.upper.section, _STUB
    plates: list[Prism] = []
    bolts: list[Bolt] = []
    welds = _division_welds(joint, joint.division) if joint.division else []
    if joint.division:
        plates.append(
            box(Role.DIVISION_PLATE, Z, (centred(lower.h), centred(lower.b), (-joint.gap, 0.0)), joint.division)
        )
    if joint.flanges and joint.web:
        for more in (_flange_parts(joint, joint.flanges), _web_parts(joint, joint.web)):
            plates, bolts = plates + more[0], bolts + more[1]
        reach += max(joint.flanges.half_length, joint.web.half_length)
        chains = []
        for covers, both in ((joint.web, not joint.division), (joint.flanges, True)):
            ends, above, below = _levels(joint, covers, both)
            chains.append((((*centred(covers.width), *_lines(covers)),), ((*ends, *above, *below),)))
        views: tuple[View, ...] = (
            View(msg("Elevation"), (X, Z), -1, *chains[0]),
            View(msg("View on the flange"), (Y, Z), 1, *chains[1], (Role.WEB_COVER,)),
        )
    else:
        run = (-upper.h / 2, 0.0, 0.0), (upper.h / 2, 0.0, 0.0)
        welds.append(Weld(Role.COLUMN, 0.0, *run, 1 + 2 * upper.b / upper.h, on_site=True, through=upper.tf))
        views = (View(msg("Elevation"), (X, Z), -1, ((*centred(lower.h), *centred(upper.h)),), ((-joint.gap, 0.0),)),)
        reach += _STUB
    members = [
        *i_shape(Role.COLUMN, joint.upper, Z, (0.0, reach), X),
        *i_shape(Role.COLUMN, joint.lower, Z, (-joint.gap - reach, -joint.gap), X),
    ]
    name = upper.name if upper == lower else msg("{upper} on {lower}", upper=upper.name, lower=lower.name)
    notes = (msg("The ends are prepared to bear in full contact."),) if joint.flanges else ()
    names = ((Role.COLUMN, name),)
    return Assembly(drilled(members, bolts), drilled(plates, bolts), tuple(bolts), tuple(welds), views, names, notes)
