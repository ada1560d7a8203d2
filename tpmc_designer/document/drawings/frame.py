"""The calculation report's drawings of the frame."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence

import numpy as np

from ...model.formula import Array
from ...model.frame import KINDS, Frame, Layout, Member
from ...results import Results
from ...sections import Section
from ...tables.schedule import worst_checks
from ...text import figure, joined, msg
from .canvas import GREY, HAIR, PAGE_WIDTH, PALE, WHITE, Canvas, Drawing, Pen, Point, text_width
from .elevation import LABEL_SIZE, PLURALS, Elevation, tallest_for

_RIGHT = 42.0  # room for the label of the last column


def _labelled(
    frame: Frame, tallest: float, labels: Mapping[Member, str], summary: Callable[[list[Member]], str],
    bold: Sequence[Member] = (), widest: float = PAGE_WIDTH,
) -> Elevation:  # fmt: skip
    """With a label on each member or, where they would collide, a summary beside each storey."""
    layout = frame.layout
    view = Elevation(frame, tallest, right=_RIGHT, widest=widest)
    if not (fits := view.fits(labels)):
        kinds = [kind for kind in KINDS if layout.members(kind)]
        rows = [
            " | ".join(summary([m for m in layout.members(kind) if m.storey == storey]) for kind in kinds)
            for storey in range(layout.storeys)
        ]
        heading = joined(" | ", (PLURALS[kind] for kind in kinds))
        beside = min(max(text_width(text, LABEL_SIZE) for text in (*rows, heading)), 330)
        view = Elevation(frame, tallest, right=12 + beside)
        view.beside(rows, heading)
    view.added_steel()
    view.members()
    view.members(bold, Pen(2.6))
    view.joints()
    view.supports()
    view.storey_numbers()
    if fits:
        view.label(labels, bold)
    view.legend([*view.symbols(), (msg("fails a check"), Pen(2.6))] if bold else view.symbols())
    return view


def section_label(section: Section) -> str:
    """New plates have a mark of their own, and their size is in the bill."""
    return section.bare.name if section.plates and section.plates.steel.new else section.name


def _names(frame: Frame) -> dict[Member, str]:
    return {member: section_label(section) for member, section in frame.items()}


def can_name_every_member(frame: Frame, tallest: float, widest: float = PAGE_WIDTH) -> bool:
    return tallest > 60 and Elevation(frame, tallest, right=_RIGHT, widest=widest).fits(_names(frame))


def sections(frame: Frame, tallest: float, widest: float = PAGE_WIDTH, failing: Sequence[Member] = ()) -> Drawing:
    """It passes `widest` only to list the sections beside a frame that has no room for labels."""

    def extremes(members: list[Member]) -> str:
        used = sorted({frame.section(member) for member in members}, key=lambda section: section.area)
        if len(used) > 1:
            return msg("{lightest} to {heaviest}", lightest=used[0].name, heaviest=used[-1].name)
        return used[0].name if used else msg("none")

    return _labelled(frame, tallest, _names(frame), extremes, failing, widest).canvas.drawing


def utilisations(results: Results) -> Drawing:
    worst, layout = worst_checks(results), results.frame.layout

    def highest(members: list[Member]) -> str:
        checks = [worst[member] for member in members if member in worst]
        if not checks:
            return msg("none")
        check = max(checks, key=lambda check: check.utilisation)
        if check.passed:
            return figure(check.utilisation, ".2f")
        return figure(max(check.utilisation, 1.01), ".2f") if check.graded and check.utilisation < 100 else msg("fail")

    failed = [member for member, check in worst.items() if not check.passed]
    labels = {member: highest([member]) for member in worst}
    return _labelled(results.frame, tallest_for(layout), labels, highest, failed).canvas.drawing


def _pair(permanent: float, imposed: float) -> str:
    return " + ".join(
        f"{value:.0f}" if value >= 100 else figure(round(value, 1), "g") for value in (permanent, imposed)
    )


def _floor_forces(view: Elevation, forces: Array, on_left: bool, gap: float, pen: Pen) -> None:
    """Those from the left reach their floor. Those from the right stand clear of the dimensions."""
    edges, away = (view.left_edges() - gap, -1) if on_left else (np.full(len(forces), view.xs[-1] + gap), 1)
    tails = edges + away * (8 + 28 * np.abs(forces) / forces.max())
    shafts = zip(tails, edges, view.ys[1:], forces, strict=True)
    view.canvas.arrows([((tail, y), (edge, y)) for tail, edge, y, force in shafts if force], pen)
    for storey in view.readable_storeys():
        text, anchor = f"{figure(forces[storey], '.1f')} kN", "end" if on_left else "start"
        view.canvas.text(tails[storey] + 2 * away, view.ys[storey + 1], text, anchor, LABEL_SIZE)


def dimension_chain(canvas: Canvas, points: Sequence[Point]) -> None:
    """A line through the points, with a tick at each."""
    ticks = [((x - 1.6, y + 1.6), (x + 1.6, y - 1.6)) for x, y in points]
    canvas.lines([(points[0], points[-1]), *ticks], Pen(0.5))


def loads(results: Results) -> Drawing:
    """Gravity on the beams and columns, the seismic forces from the left, and the wind from the right."""
    layout, forces = results.frame.layout, results.earthquake.effects.floor_forces
    windy, gravity, bare = bool(layout.wind.any()), layout.loads, layout.bare.loads
    view = Elevation(results.frame, tallest_for(layout), left=84, right=46 + 76 * windy, top=22)
    canvas, xs, ys = view.canvas, view.xs, view.ys
    depths = min(5.0, view.storey / 4) * gravity.seismic.beams / max(gravity.seismic.beams.max(), 1e-9)
    beams = [(*view.ends(beam), depth) for beam, depth in zip(layout.members("beam"), depths, strict=True)]
    canvas.areas(((a, b, (b[0], b[1] - depth), (a[0], a[1] - depth)) for a, b, depth in beams), PALE, HAIR)
    view.frame()
    for number, ((left, y), (right, _), depth) in enumerate(beams):
        text = _pair(gravity.permanent.beams[number], gravity.imposed.beams[number])
        if view.storey > 15 and right - left > text_width(text, LABEL_SIZE) + 2:
            canvas.backed_text((left + right) / 2, y - depth - 4.8, text, LABEL_SIZE)
    loaded = map(view.point, layout.graph.column_nodes[1, np.flatnonzero((bare.permanent + bare.imposed).columns)])
    canvas.arrows([((x + 3, y - min(16, view.storey / 2)), (x + 3, y - 1)) for x, y in loaded])
    _floor_forces(view, forces, True, 2, Pen(0.9))
    if windy:
        _floor_forces(view, layout.wind, False, 44, Pen(0.9, colour=GREY))
        canvas.text(xs[-1] + 62, ys[-1] - 12, msg("wind"), size=LABEL_SIZE, bold=True)
    canvas.text(view.left_edges()[-1] - 30, ys[-1] - 12, msg("earthquake"), size=LABEL_SIZE, bold=True)
    view.beside([f"{figure(height, '.2f')} m" for height in layout.heights], gap=17)
    below = ys[0] + 24
    dimension_chain(canvas, [(xs[-1] + 13, y) for y in ys])
    dimension_chain(canvas, [(x, below) for x in xs])
    for left, right, span in zip(xs, xs[1:], view.spans, strict=False):
        if right - left > text_width(text := f"{figure(span, '.2f')} m", LABEL_SIZE):
            canvas.text((left + right) / 2, below + 6, text, size=LABEL_SIZE)
    canvas.height = below + 12
    return canvas.drawing


def _runs_of_beams(layout: Layout, storey: int) -> list[tuple[float, float]]:
    """Where each unbroken run of a floor's beams starts and ends, m."""
    graph, runs = layout.graph, list[tuple[float, float]]()
    for beam in graph.beams:
        if beam.name.storey == storey:
            start, end = (graph.nodes[node].x for node in beam.nodes)
            runs.append((runs.pop()[0] if runs and runs[-1][1] == start else start, end))
    return runs


def floor_plan(layout: Layout, storey: int, share: float) -> Drawing:
    """A floor from above. Its `share` in m² is a strip along the beams, and a rectangle as long as the floor."""
    runs, strip = _runs_of_beams(layout, storey), layout.settings.tributary_width or 0.0
    places = [node.x for node in layout.graph.nodes if node.level == storey + 1]
    length, carried = places[-1] - places[0], strip * sum(end - start for start, end in runs)
    rest, unbroken = max(share - carried, 0.0), runs == [(places[0], places[-1])]
    left, top, right = 44.0, 6.0 if unbroken else 16.0, 284.0
    scale = min((right - left) / length, 90 / (strip + rest / length))
    edge = top + max(strip * scale, 24)
    bottom = edge + (max(rest / length * scale, 16) if rest else 0)
    canvas, middle = Canvas(right + 8, bottom + 20), (left + right) / 2

    def across(x: float) -> float:
        return left + (right - left) * (x - places[0]) / length

    for start, end in runs:
        canvas.box(across(start), top, across(end), edge, PALE, Pen(0.5))
    canvas.text(
        middle, edge - 6 if unbroken else 8, msg("on this frame's beams: {area:.1f} m²", area=carried), size=LABEL_SIZE
    )
    if rest:
        canvas.box(left, edge, right, bottom, WHITE, Pen(0.5, "3 2"))
        canvas.text(
            middle,
            (edge + bottom) / 2,
            msg("on other columns, as leaning load: {area:.1f} m²", area=rest),
            size=LABEL_SIZE,
        )
    line = (top + edge) / 2 - 3
    canvas.lines([((across(start), line), (across(end), line)) for start, end in runs], Pen(1.6))
    for x in map(across, places):
        canvas.box(x - 2, line - 2, x + 2, line + 2, WHITE, Pen(0.9))
    dimension_chain(canvas, [(left - 9, top), (left - 9, edge)])
    canvas.text(left - 13, (top + edge) / 2, f"{figure(strip, '.2f')} m", "end", LABEL_SIZE)
    for start, end in runs:
        dimension_chain(canvas, [(across(start), bottom + 7), (across(end), bottom + 7)])
        canvas.text(across((start + end) / 2), bottom + 14, f"{figure(end - start, '.2f')} m", size=LABEL_SIZE)
    return canvas.drawing
