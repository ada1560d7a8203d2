"""The parts of a gusset and of a crossing. The origin is where the members' axes meet, and z runs towards the brace."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence

from ...sections.shapes import MM
from ...text import msg
from ..joints.crossing import Crossing
from ..joints.gusset import Gusset, Seat
from ..joints.tube_end import TubeEnd
from ..stock import throat
from .parts import Assembly, Point, Position, Prism, Role, View, Weld, X, Y, Z, between, box, centred, i_shape

_STUB = 150 * MM


def _strip(angle: float, along: Sequence[float], width: float) -> tuple[Point, ...]:
    """Beside the line that leaves the origin at this angle."""
    (start, end), cosine, sine = along, math.cos(angle), math.sin(angle)
    corners = ((start, -width / 2), (end, -width / 2), (end, width / 2), (start, width / 2))
    return tuple((u * cosine - v * sine, u * sine + v * cosine) for u, v in corners)


def _run(strip: Sequence[Point]) -> tuple[Position, Position]:
    (x0, z0), (x1, z1) = strip[:2]
    return (x0, 0.0, z0), (x1, 0.0, z1)


def _tubes(tube: TubeEnd, angles: Sequence[float], end: float) -> tuple[list[Prism], list[Prism], list[Weld]]:
    """The braces that stop at `end` from the origin, their reinforcement, and their welds."""
    s, added, tip, runs = tube.brace.section, tube.reinforcement, end + tube.lap, 4 * len(angles)
    shown = end, tip + (added.length / 2 if added else 0.0) + _STUB
    braces = [Prism(Role.BRACE, Y, _strip(angle, shown, s.h), centred(s.b)) for angle in angles]
    welds = [Weld(Role.BRACE, tube.throat, *_run(_strip(angles[0], (end, tip), s.h)), runs, on_site=True)]
    if not added:
        return braces, [], welds
    strips = [_strip(angle, centred(added.length, tip), added.width) for angle in angles]
    spans = [between(side * s.b / 2, side * (s.b / 2 + added.plate.t)) for side in (-1, 1)]
    plates = [
        Prism(Role.REINFORCEMENT, Y, strip, span, added.plate.material.name) for strip in strips for span in spans
    ]
    return braces, plates, [*welds, Weld(Role.REINFORCEMENT, added.throat, *_run(strips[0]), runs)]


def _tube_notes(tube: TubeEnd, angle: float, end: float) -> Iterator[str]:
    yield msg(
        "The brace lies at {angle:.1f}°, and ends {end:.0f} from where the axes meet. Its slot is {lap:.0f} long "
        "and {slot:.0f} wide. Keep the {room:.0f} of gusset beyond its end free, to fold.",
        angle=math.degrees(angle), end=end / MM, lap=tube.lap / MM, slot=tube.slot / MM, room=tube.hinge_room / MM,
    )  # fmt: skip
    if tube.reinforcement and tube.brace.section.shape == "CHS":
        yield msg("The reinforcement is curved to the tube.")


def _frame(joint: Gusset) -> list[Prism]:
    (face, _), (far, top) = joint.faces, (joint.outline[1][0] + _STUB, joint.outline[-1][1] + _STUB)
    members: list[Prism] = []
    if joint.beam:
        start = -far if joint.seat is Seat.MIDSPAN else face + joint.set_back
        members += i_shape(Role.BEAM, joint.beam, X, (start, far), Z)
    if joint.column:
        standing = (-joint.faces[1] - _STUB / 2 if joint.beam else 0.0, top)
        members += i_shape(Role.COLUMN, joint.column, Z, standing, Y if joint.on_web else X)
    return members


def gusset(joint: Gusset) -> Assembly:
    tube, (face, level), outline = joint.tube, joint.faces, joint.outline
    midspan, foot = joint.seat is Seat.MIDSPAN, outline[1][0]
    if midspan:
        half = outline[1:-1] + (outline[-1:] if outline[-2][1] > outline[-1][1] + MM else ())
        outline = (*half, *((-x, z) for x, z in reversed(half) if x))
    braces, plates, welds = _tubes(tube, (joint.angle, math.pi - joint.angle)[: 1 + midspan], joint.brace_end)
    plates.insert(0, Prism(Role.GUSSET, Y, outline, centred(tube.plate.t), tube.plate.material.name))
    along = (-foot if midspan else face + joint.set_back, 0.0, level), (foot, 0.0, level)
    welds.append(Weld(Role.BEAM_EDGE if joint.beam else Role.BASE_EDGE, joint.edge_throat, *along))
    if joint.column:
        upright = (face, 0.0, level), (face, 0.0, level + joint.column_edge)
        welds.append(Weld(Role.COLUMN_EDGE, joint.edge_throat, *upright, on_site=joint.seat is Seat.CORNER))
    if joint.doubler and joint.beam:
        web, height = joint.beam.section.tw / 2, joint.doubler_height
        ranges = centred(2 * foot + _STUB), (web, web + joint.doubler.t), centred(height)
        plates.append(box(Role.DOUBLER, Y, ranges, joint.doubler))
        run = (ranges[0][0], web, -height / 2), (ranges[0][1], web, -height / 2)
        welds.append(Weld(Role.DOUBLER, throat(joint.doubler.t / 2), *run, 2 + height / foot))
    xs, zs = zip(*joint.outline, strict=True)
    views = (View(msg("Elevation"), (X, Z), -1, ((0.0, *xs),), ((0.0, *zs),), clear=(Role.COLUMN,) * joint.on_web),)
    joined = ((Role.BRACE, tube.brace), (Role.BEAM, joint.beam), (Role.COLUMN, joint.column))
    notes = list(_tube_notes(tube, joint.angle, joint.brace_end))
    if joint.beam:
        notes.append(msg("Below a beam, the detail is turned over."))
    names = tuple((role, profile.section.name) for role, profile in joined if profile)
    return Assembly((*_frame(joint), *braces), tuple(plates), (), tuple(welds), views, names, tuple(notes))


def crossing(joint: Crossing) -> Assembly:
    """The rising diagonal is the one that is cut."""
    tube, angle, s = joint.tube, joint.angle, joint.tube.brace.section
    braces, plates, welds = _tubes(tube, (angle, angle + math.pi), joint.brace_end)
    outline = _strip(angle, centred(2 * (joint.brace_end + tube.lap)), joint.width)
    plates.insert(0, Prism(Role.GUSSET, Y, outline, centred(tube.plate.t), tube.plate.material.name))
    through = Prism(Role.THROUGH_BRACE, Y, _strip(-angle, centred(joint.through_slot + 4 * _STUB), s.h), centred(s.b))
    welds.append(Weld(Role.THROUGH_BRACE, tube.throat, *_run(_strip(-angle, centred(joint.through_slot), s.h)), 4))
    xs, zs = zip(*outline, strict=True)
    notes = (
        *_tube_notes(tube, angle, joint.brace_end),
        msg(
            "The plate passes through slots {length:.0f} long in the other brace, and is welded all round them.",
            length=joint.through_slot / MM,
        ),
    )
    views = (View(msg("Elevation"), (X, Z), -1, ((0.0, *xs),), ((0.0, *zs),)),)
    return Assembly((through, *braces), tuple(plates), (), tuple(welds), views, ((Role.BRACE, s.name),), notes)
