"""The calculation report's drawings of the frame."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence

import numpy as np

from ...model.formula import Array
from ...model.frame import KINDS, Frame, Layout, Member
from ...results import Results
from ...tables.design import worst_checks
from .elevation import LABEL_SIZE, Elevation, tallest_for
from .svg import GREY, HAIR, PAGE_WIDTH, PALE, WHITE, Canvas, Pen, Point, text_width

_RIGHT = 42.0  # room for the label of the last column


def _labelled(
    layout: Layout, tallest: float, labels: Mapping[Member, str], summary: Callable[[list[Member]], str],
    bold: Sequence[Member] = (), widest: float = PAGE_WIDTH,
) -> Elevation:  # fmt: skip
    """With a label on each member or, where they would collide, a summary beside each storey."""
    view = Elevation(layout, tallest, right=_RIGHT, widest=widest)
    if not (fits := view.fits(labels)):
        kinds = [kind for kind in KINDS if layout.members(kind)]
        rows = [
            " | ".join(summary([m for m in layout.members(kind) if m.storey == storey]) for kind in kinds)
            for storey in range(layout.storeys)
        ]
        heading = " | ".join(f"{kind}s" for kind in kinds)
        beside = min(max(text_width(text, LABEL_SIZE) for text in (*rows, heading)), 330)
        view = Elevation(layout, tallest, right=12 + beside)
        view.beside(rows, heading)
    view.members()
    view.members(bold, Pen(2.6))
    view.joints()
    view.supports()
    view.storey_numbers()
    if fits:
        view.label(labels, bold)
    view.legend([*view.symbols(), *[("fails a check", Pen(2.6))] * bool(bold)])
    return view


def _names(frame: Frame) -> dict[Member, str]:
    return {member: section.name for member, section in frame.items()}


def can_name_every_member(frame: Frame, tallest: float, widest: float = PAGE_WIDTH) -> bool:
    return tallest > 60 and Elevation(frame.layout, tallest, right=_RIGHT, widest=widest).fits(_names(frame))


def sections(frame: Frame, tallest: float, widest: float = PAGE_WIDTH) -> Canvas:
    """It passes `widest` only to list the sections beside a frame that has no room for labels."""

    def extremes(members: list[Member]) -> str:
        used = sorted({frame.section(member) for member in members}, key=lambda section: section.area)
        return " to ".join(dict.fromkeys(section.name for section in used[:1] + used[-1:])) or "none"

    return _labelled(frame.layout, tallest, _names(frame), extremes, widest=widest).canvas


def utilisations(results: Results) -> Canvas:
    worst, layout = worst_checks(results), results.frame.layout

    def highest(members: list[Member]) -> str:
        checks = [worst[member] for member in members if member in worst]
        if not checks:
            return "none"
        check = max(checks, key=lambda check: check.utilisation)
        if check.passed:
            return f"{check.utilisation:.2f}"
        return f"{max(check.utilisation, 1.01):.2f}" if check.graded and check.utilisation < 100 else "fail"

    failed = [member for member, check in worst.items() if not check.passed]
    labels = {member: highest([member]) for member in worst}
    return _labelled(layout, tallest_for(layout), labels, highest, failed).canvas


def _pair(permanent: float, imposed: float) -> str:
    return " + ".join(f"{value:.0f}" if value >= 100 else f"{round(value, 1):g}" for value in (permanent, imposed))


def _floor_forces(view: Elevation, forces: Array, on_left: bool, gap: float, pen: Pen) -> None:
    edge, away = (view.xs[0] - gap, -1) if on_left else (view.xs[-1] + gap, 1)
    tails = edge + away * (8 + 28 * forces / forces.max())
    view.canvas.arrows(
        [((x, y), (edge, y)) for x, y, force in zip(tails, view.ys[1:], forces, strict=True) if force], pen
    )
    for storey in view.readable_storeys():
        text, anchor = f"{forces[storey]:.1f} kN", "end" if on_left else "start"
        view.canvas.text(tails[storey] + 2 * away, view.ys[storey + 1], text, anchor, LABEL_SIZE)


def dimension_chain(canvas: Canvas, points: Sequence[Point]) -> None:
    """A line through the points, with a tick at each."""
    ticks = [((x - 1.6, y + 1.6), (x + 1.6, y - 1.6)) for x, y in points]
    canvas.lines([(points[0], points[-1]), *ticks], Pen(0.5))


def loads(results: Results) -> Canvas:
    """Gravity on the beams and columns, the seismic forces from the left, and the wind from the right."""
    layout, forces = results.frame.layout, results.action.forces
    windy, points = bool(layout.wind.any()), (layout.bare.permanent.columns, layout.bare.imposed.columns)
    view = Elevation(layout, tallest_for(layout), left=84, right=46 + 76 * windy, top=22)
    canvas, xs, ys = view.canvas, view.xs, view.ys
    depth = min(5.0, view.storey / 4) * layout.seismic_load / max(layout.seismic_load.max(), 1e-9)
    beams = {beam: view.ends(beam) for beam in layout.members("beam")}
    canvas.areas(
        ((a, b, (b[0], b[1] - depth[m[1:]]), (a[0], a[1] - depth[m[1:]])) for m, (a, b) in beams.items()), PALE, HAIR
    )
    view.frame()
    for beam, ((left, y), (right, _)) in beams.items():
        text = _pair(layout.gk[beam[1:]], layout.qk[beam[1:]])
        if view.storey > 15 and right - left > text_width(text, LABEL_SIZE) + 2:
            canvas.backed_text((left + right) / 2, y - depth[beam[1:]] - 4.8, text, LABEL_SIZE)
    loaded = [(xs[line], ys[storey + 1]) for storey, line in np.argwhere(points[0] + points[1])]
    canvas.arrows([((x + 3, y - min(16, view.storey / 2)), (x + 3, y - 1)) for x, y in loaded])
    _floor_forces(view, forces, True, 2, Pen(0.9))
    if windy:
        _floor_forces(view, layout.wind, False, 44, Pen(0.9, colour=GREY))
        canvas.text(xs[-1] + 62, ys[-1] - 12, "wind", size=LABEL_SIZE, bold=True)
    canvas.text(xs[0] - 30, ys[-1] - 12, "earthquake", size=LABEL_SIZE, bold=True)
    view.beside([f"{height:.2f} m" for height in layout.heights], gap=17)
    below = ys[0] + 24
    dimension_chain(canvas, [(xs[-1] + 13, y) for y in ys])
    dimension_chain(canvas, [(x, below) for x in xs])
    for left, right, span in zip(xs, xs[1:], layout.spans, strict=False):
        if right - left > text_width(text := f"{span:.2f} m", LABEL_SIZE):
            canvas.text((left + right) / 2, below + 6, text, size=LABEL_SIZE)
    canvas.height = below + 12
    return canvas


def floor_plan(layout: Layout, share: float) -> Canvas:
    """The frame from above, on its `share` of a floor in m², drawn as a rectangle as long as the frame."""
    length, strip = float(layout.spans.sum()), layout.settings.tributary_width or 0.0
    rest = max(share - strip * length, 0.0)
    left, top, right = 44.0, 6.0, 284.0
    scale = min((right - left) / length, 90 / (strip + rest / length))
    edge = top + max(strip * scale, 24)
    bottom = edge + (max(rest / length * scale, 16) if rest else 0)
    canvas, middle = Canvas(right + 8, bottom + 20), (left + right) / 2
    canvas.box(left, top, right, edge, PALE, Pen(0.5))
    canvas.text(middle, edge - 6, f"on this frame's beams: {strip * length:.1f} m²", size=LABEL_SIZE)
    if rest:
        canvas.box(left, edge, right, bottom, WHITE, Pen(0.5, "3 2"))
        canvas.text(middle, (edge + bottom) / 2, f"on other columns, as leaning load: {rest:.1f} m²", size=LABEL_SIZE)
    line = (top + edge) / 2 - 3
    canvas.lines([((left, line), (right, line))], Pen(1.6))
    for x in left + (right - left) * np.append(0, np.cumsum(layout.spans)) / length:
        canvas.box(x - 2, line - 2, x + 2, line + 2, WHITE, Pen(0.9))
    dimension_chain(canvas, [(left - 9, top), (left - 9, edge)])
    canvas.text(left - 13, (top + edge) / 2, f"{strip:.2f} m", "end", LABEL_SIZE)
    dimension_chain(canvas, [(left, bottom + 7), (right, bottom + 7)])
    canvas.text(middle, bottom + 14, f"{length:.2f} m", size=LABEL_SIZE)
    return canvas
