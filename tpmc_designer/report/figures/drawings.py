"""The calculation report's drawings of the frame."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence

import numpy as np

from ...analysis.beams import span_moment
from ...analysis.limit import Collapse
from ...model.frame import KINDS, Frame, Layout, Member
from ...results import Results
from .elevation import LABEL_SIZE, Elevation
from .svg import BLACK, GREY, HAIR, PALE, WHITE, Canvas, Marker, Pen, Point, between, text_width


def _tallest(layout: Layout) -> float:
    return min(170.0 + 22 * layout.storeys, 560.0)


def _labelled(
    layout: Layout, tallest: float, labels: Mapping[Member, str], summary: Callable[[list[Member]], str],
    bold: Sequence[Member] = (),
) -> Elevation:  # fmt: skip
    """With a label on each member or, where they would collide, a summary beside each storey."""
    view = Elevation(layout, tallest, right=42)
    if not (fits := view.fits(labels)):
        kinds = [kind for kind in KINDS if layout.members(kind)]
        rows = [
            " | ".join(summary([m for m in layout.members(kind) if m.storey == storey]) for kind in kinds)
            for storey in range(layout.storeys)
        ]
        heading = " | ".join(f"{kind}s" for kind in kinds)
        view = Elevation(layout, tallest, right=12 + min(max(text_width(t, LABEL_SIZE) for t in (*rows, heading)), 330))
        view.beside(rows, heading)
    view.members()
    view.members(bold, Pen(2.6))
    view.supports()
    view.storey_numbers()
    if fits:
        view.label(labels, bold)
    return view


def sections(frame: Frame, tallest: float | None = None) -> Canvas:
    def extremes(members: list[Member]) -> str:
        used = sorted({frame.section(member) for member in members}, key=lambda section: section.area)
        return " to ".join(dict.fromkeys(section.name for section in used[:1] + used[-1:])) or "none"

    labels = {member: section.name for member, section in frame.items()}
    return _labelled(frame.layout, tallest or _tallest(frame.layout), labels, extremes).canvas


def utilisations(results: Results) -> Canvas:
    worst, layout = results.member_checks, results.frame.layout

    def highest(members: list[Member]) -> str:
        if not members:
            return "none"
        check = max((worst[member] for member in members), key=lambda check: check.utilisation)
        if check.passed:
            return f"{check.utilisation:.2f}"
        return f"{max(check.utilisation, 1.01):.2f}" if check.graded and check.utilisation < 100 else "fail"

    failed = [member for member, check in worst.items() if not check.passed]
    view = _labelled(layout, _tallest(layout), {member: highest([member]) for member in worst}, highest, failed)
    if failed:
        view.canvas.legend(view.canvas.height, [("fails a check", Pen(2.6))], view.xs[0])
    return view.canvas


def loads(results: Results) -> Canvas:
    layout, forces = results.frame.layout, results.action.forces
    view = Elevation(layout, _tallest(layout), left=84, right=46, top=20)
    canvas, xs, ys = view.canvas, view.xs, view.ys
    depth = min(5.0, view.storey / 4) * layout.seismic_load / max(layout.seismic_load.max(), 1e-9)
    beams = {beam: view.ends(beam) for beam in layout.members("beam")}
    canvas.areas(
        ((a, b, (b[0], b[1] - depth[m[1:]]), (a[0], a[1] - depth[m[1:]])) for m, (a, b) in beams.items()), PALE, HAIR
    )
    view.members()
    view.supports()
    for beam, ((left, y), (right, _)) in beams.items():
        text = f"{layout.gk[beam[1:]]:.4g} + {layout.qk[beam[1:]]:.4g}"
        if view.storey > 15 and right - left > text_width(text, LABEL_SIZE) + 2:
            middle, above, half = (left + right) / 2, y - depth[beam[1:]] - 4.5, text_width(text, LABEL_SIZE) / 2
            if layout.braced:
                canvas.box(middle - half, above - 3.5, middle + half, above + 3.5, WHITE)
            canvas.text(middle, above, text, size=LABEL_SIZE)
    tails = xs[0] - 10 - 32 * forces / forces.max()
    pushed = [(tail, y) for tail, y, force in zip(tails, ys[1:], forces, strict=True) if force > 0]
    canvas.lines((((tail, y), (xs[0] - 5, y)) for tail, y in pushed), Pen(0.9))
    canvas.areas((((xs[0] - 2, y), (xs[0] - 8, y - 2), (xs[0] - 8, y + 2)) for _, y in pushed), BLACK)
    for storey in view.readable_storeys():
        canvas.text(tails[storey] - 2, ys[storey + 1], f"{forces[storey]:.1f} kN", "end", LABEL_SIZE)
    view.beside([f"{height:.2f} m" for height in layout.heights], gap=17)
    right, below = xs[-1] + 13, ys[0] + 24
    chains = [((right, ys[0]), (right, ys[-1])), ((xs[0], below), (xs[-1], below))]
    ticks = [((right - 2, y), (right + 2, y)) for y in ys] + [((x, below - 2), (x, below + 2)) for x in xs]
    canvas.lines(chains + ticks, Pen(0.5))
    for left, right, span in zip(xs, xs[1:], layout.spans, strict=False):
        if right - left > text_width(text := f"{span:.2f} m", LABEL_SIZE):
            canvas.text((left + right) / 2, below + 6, text, size=LABEL_SIZE)
    canvas.height = below + 12
    return canvas


def mechanism(frame: Frame, collapse: Collapse) -> Canvas:
    layout = frame.layout
    view = Elevation(layout, _tallest(layout), left=46, right=36)
    canvas, rotations = view.canvas, collapse.storey_rotations
    sways = np.append(0, np.cumsum(rotations * layout.heights))
    amplitude = min(28 / np.abs(sways).max(), 0.25 * view.y_scale / np.abs(rotations).max())
    shifts = (collapse.direction * amplitude * sways).tolist()
    view.members([*layout.members("beam"), *layout.members("column")], Pen(0.5, colour=PALE))
    view.supports()
    view.storey_numbers()

    radius = max(min(2.3, view.storey / 7, view.bay / 7), 0.9)
    meant, unwanted = Marker("circle", BLACK, radius), Marker("square", WHITE, 1.3 * radius)
    yielded, buckled = Pen(1.6), Pen(0.9, "3 2")
    lines = {member: list(view.ends(member, shifts=shifts)) for kind in KINDS[:2] for member in layout.members(kind)}
    diagonals = {
        (brace, end): Pen(0.5, colour=GREY) for brace in layout.members("brace") for end in ("rising", "falling")
    }
    hinges: dict[Marker, list[Point]] = {meant: [], unwanted: []}
    for hinge in collapse.span_hinges:
        x, y = between(*view.ends(hinge.site.member, shifts=shifts), hinge.position)
        sag = abs(hinge.rotation) * hinge.position * (1 - hinge.position) * layout.length(hinge.site.member)
        lines[hinge.site.member].insert(1, (x, y + min(amplitude * sag, view.storey / 3)))
        hinges[meant].append(lines[hinge.site.member][1])
    for hinge in collapse.hinges:
        member, end = hinge.site
        if member.kind == "brace":
            diagonals[member, end] = yielded if hinge.rotation > 0 else buckled
        elif "span" not in end:
            first, second = lines[member][:2] if hinge.position < 0.5 else lines[member][:-3:-1]
            inset = min(2.2 * radius / np.hypot(second[0] - first[0], second[1] - first[1]), 0.3)
            hinges[unwanted if hinge.site.in_upper_column else meant].append(between(first, second, inset))
    for pen in dict.fromkeys(diagonals.values()):
        canvas.lines((view.ends(m, end == "falling", shifts) for (m, end), own in diagonals.items() if own == pen), pen)
    canvas.lines(lines.values(), Pen(1.0))
    for marker, points in hinges.items():
        canvas.markers(points, marker)
    keys: dict[Pen | Marker, str] = {
        meant: "hinge in a beam or at a base",
        unwanted: "column hinge above the base",
        yielded: "yielded diagonal",
        buckled: "buckled diagonal",
    }
    drawn = {*diagonals.values(), *(marker for marker, points in hinges.items() if points)}
    canvas.legend(canvas.height, [(label, key) for key, label in keys.items() if key in drawn], 10)
    return canvas


def moments(frame: Frame, collapse: Collapse) -> Canvas:
    """On the tension side."""
    layout, share = frame.layout, np.linspace(0, 1, 13)
    left, right = collapse.beam_moments[..., None]
    free = (layout.seismic_load * layout.spans**2 / 2)[..., None] * share * (1 - share)
    beams, columns = left * (1 - share) + right * share + free, collapse.column_moments
    sagging = span_moment(left[..., 0], right[..., 0], layout.seismic_load, layout.spans)
    in_beams = np.maximum(np.abs(collapse.beam_moments).max(axis=0), sagging).max(axis=1)
    in_columns = np.abs(columns).max(axis=(0, 2))
    view = Elevation(layout, _tallest(layout), left=40, right=110, top=22)
    beam_scale = min(0.36 * view.storey, 18) / max(in_beams.max(), 1.0)
    column_scale = min(0.3 * view.bay, 24) / max(in_columns.max(), 1.0)
    outlines = []
    for beam in layout.members("beam"):
        (x0, y), (x1, _) = view.ends(beam)
        outlines.append([(x0, y), *zip(x0 + share * (x1 - x0), y + beam_scale * beams[beam[1:]], strict=True), (x1, y)])
    view.canvas.areas(outlines, PALE, Pen(0.4))
    outlines = []
    for column in layout.members("column"):
        (x, y0), (_, y1) = view.ends(column)
        foot, head = column_scale * columns[:, column.storey, column.place]
        outlines.append([(x, y0), (x + foot, y0), (x + head, y1), (x, y1)])
    view.canvas.areas(outlines, "#aaa", Pen(0.4))
    view.members(pen=Pen(0.7))
    view.supports()
    view.storey_numbers()
    rows = [f"{beam:.1f} | {column:.1f}" for beam, column in zip(in_beams, in_columns, strict=True)]
    view.beside(rows, "beams | columns [kNm]", 28)
    return view.canvas
