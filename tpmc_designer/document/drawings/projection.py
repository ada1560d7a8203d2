"""A joint's parts as seen in one view, in mm at full size. The report and the DXF both draw from this."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ...connections.geometry.parts import Assembly, Bolt, Prism, Role, View, others
from ...sections.shapes import MM
from ...text import figure, msg
from .canvas import Point

_ANCHOR_SHOWN = 0.25  # m below its plate
_SAME_STATION = 1.0  # mm


class Shape(NamedTuple):
    """Each hides those before it, unless it is `hidden` itself and so is only dashed."""

    outline: tuple[Point, ...]
    member: bool = False
    bolt: bool = False
    hidden: bool = False


class Callout(NamedTuple):
    at: Point
    text: str


class Projection(NamedTuple):
    """The chains are of stations in rising order: first those that run to the right, and then those that run up."""

    title: str
    shapes: tuple[Shape, ...]
    holes: tuple[tuple[Point, float], ...]  # with their radius
    chains: tuple[tuple[tuple[float, ...], ...], ...]
    low: Point
    high: Point


def _rectangle(across: Sequence[float], upright: Sequence[float]) -> tuple[Point, ...]:
    (x0, x1), (y0, y1) = across, upright
    return tuple((x / MM, y / MM) for x, y in ((x0, y0), (x1, y0), (x1, y1), (x0, y1)))


def _outline(prism: Prism, view: View) -> tuple[Point, ...]:
    if others(prism.axis) == view.axes:
        return tuple((u / MM, v / MM) for u, v in prism.outline)
    return _rectangle(*(prism.bounds[axis] for axis in view.axes))


def _bolt_outlines(bolt: Bolt, view: View) -> Iterator[tuple[Point, ...]]:
    """Seen along it, its nut. Seen from the side, its shank and then its ends."""
    size, plane = bolt.size, others(bolt.axis)
    if plane == view.axes:
        radius, turns = size.flats / math.sqrt(3), (k * math.pi / 3 for k in range(6))
        yield tuple(((bolt.at[0] + radius * math.cos(a)) / MM, (bolt.at[1] + radius * math.sin(a)) / MM) for a in turns)
        return
    middle = bolt.at[plane.index(next(axis for axis in view.axes if axis != bolt.axis))]
    (first, second), way = bolt.grip, math.copysign(1.0, bolt.grip[1] - bolt.grip[0])
    parts = [((first - way * min(bolt.embedded, _ANCHOR_SHOWN), bolt.ends[-1][1]), size.diameter)]
    parts.append(((second, second + way * (size.washer_thickness + size.nut)), size.flats))
    parts += ((end, size.flats) for end in bolt.ends[:-1])
    for along, width in parts:
        across = middle - width / 2, middle + width / 2
        yield _rectangle(along, across) if view.axes[0] == bolt.axis else _rectangle(across, along)


def _stations(chain: Sequence[float]) -> tuple[float, ...]:
    found: list[float] = []
    for station in sorted(each / MM for each in chain):
        if not found or station - found[-1] > _SAME_STATION:
            found.append(station)
    return tuple(found)


def project(assembly: Assembly, view: View) -> Projection:
    normal = 3 - sum(view.axes)
    shown = [
        each for each in (*assembly.members, *assembly.plates) if not each.fillet and each.role not in view.omitted
    ]
    shown.sort(key=lambda prism: round(max(view.side * level for level in prism.bounds[normal]), 6))

    def shape(prism: Prism) -> Shape:
        hidden = prism.axis == normal and (prism.role in view.clear or prism.role is Role.DOUBLER)
        return Shape(_outline(prism, view), not prism.steel, hidden=hidden)

    shapes = sorted(dict.fromkeys(map(shape, shown[::-1])), key=lambda each: not each.hidden)[::-1]
    bolts = [
        bolt
        for bolt in assembly.bolts
        if not any(p.holes and p.axis == bolt.axis and p.role in view.omitted for p in assembly.plates)
    ]
    shapes += dict.fromkeys(Shape(outline, bolt=True) for bolt in bolts for outline in _bolt_outlines(bolt, view))
    holes = {((bolt.at[0] / MM, bolt.at[1] / MM), bolt.size.diameter / MM / 2) for bolt in bolts if bolt.axis == normal}
    chains = tuple(
        tuple(stations for stations in map(_stations, some) if len(stations) > 1)
        for some in (view.level_chains, view.upright_chains)
    )
    xs, ys = zip(*(point for each in shapes for point in each.outline), strict=True)
    return Projection(view.title, tuple(shapes), tuple(sorted(holes)), chains, (min(xs), min(ys)), (max(xs), max(ys)))


def _middle(outline: Sequence[Point]) -> Point:
    xs, ys = zip(*outline, strict=True)
    return sum(xs) / len(xs), sum(ys) / len(ys)


def size_text(size: Sequence[float]) -> str:
    return "×".join(figure(length, "g") for length in size)


def callouts(assembly: Assembly) -> list[Callout]:
    """For the first view, from the top down: one for each kind of plate and of bolt."""
    view, names, found = assembly.views[0], dict(assembly.names), []
    plates: dict[tuple[Role, tuple[float, ...], str], list[Prism]] = {}
    for plate in assembly.plates:
        plates.setdefault((plate.role, () if plate.role is Role.SHEAR_KEY else plate.size, plate.steel), []).append(
            plate
        )
    for (role, size, steel), alike in plates.items():
        told = {"role": role, "size": size_text(size) or names[role], "steel": steel, "number": len(alike)}
        text = (
            msg("{role}: {number} no. {size} {steel}", **told)
            if size and len(alike) > 1
            else msg("{role}: {size} {steel}", **told)
        )
        outline = max((_outline(plate, view) for plate in alike), key=lambda each: _middle(each)[0])
        (x, y), corner = _middle(outline), outline[1]
        found.append(Callout((x + (corner[0] - x) * 0.7, y + (corner[1] - y) * 0.7), text))
    bolts: dict[tuple[str, float, str, float], list[Bolt]] = {}
    for bolt in assembly.bolts:
        bolts.setdefault((bolt.size.name, bolt.length / MM, bolt.grade, bolt.hole / MM), []).append(bolt)
    for (name, length, grade, hole), same in bolts.items():
        told = {"number": len(same), "name": name, "length": length, "grade": grade, "hole": round(hole, 1)}
        text = msg("Bolts: {number} {name}×{length:.0f} {grade}, holes {hole:g}", **told)
        if same[0].embedded:
            text = msg("Anchors: {number} {name}×{length:.0f} {grade}, holes {hole:g}", **told)
        ends = (_middle(list(_bolt_outlines(bolt, view))[-1]) for bolt in same)
        found.append(Callout(max(ends, key=lambda at: (round(at[0]), at[1])), text))
    return sorted(found, key=lambda callout: -callout.at[1])


def legend(assembly: Assembly) -> list[str]:
    """The members, and then the welds."""
    lines = [msg("{role}: {name}", role=role, name=name) for role, name in assembly.names if role is not Role.SHEAR_KEY]
    if assembly.welds:
        lines.append(msg("Welds (a is the throat of each fillet):"))
    for weld in assembly.welds:
        size = f"a = {weld.throat / MM:.0f}" if weld.throat else msg("full penetration")
        told = {"role": weld.joins, "size": size}
        lines.append(msg("{role}: {size}, on site", **told) if weld.on_site else msg("{role}: {size}", **told))
    return list(dict.fromkeys(map(str, lines)))
