"""The calculation report's drawings of a building: plans, centres, mode shapes, and the frames."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Iterator

import numpy as np

from ...building.actions.diagrams import view_diagrams
from ...building.framing import BOTH, Line
from ...building.line_frames import line_collapse, line_frame
from ...building.results import BuildingResults
from ...model.formula import Array
from ...model.frame import KINDS, Frame
from ...tables.schedule import worst_checks
from ...text import listed, msg, plural
from . import collapse, diagrams
from . import frame as of_frames
from .canvas import BLACK, DASHED, DOTTED, GREY, HAIR, PAGE_WIDTH, WHITE, Drawing, Marker, Pen, Point, text_width
from .elevation import LABEL_SIZE, tallest_for
from .plan import PlanView

HALF_PAGE = 243.0
_TALLEST_PLAN, _TALLEST = 520.0, 600.0
_PLAN_WIDTHS = (0.75 * PAGE_WIDTH, 0.9 * PAGE_WIDTH, PAGE_WIDTH)  # the least that serves, so that two may share a page
_MASS, _STIFFNESS = Marker("circle", BLACK, 2.2), Marker("diamond", WHITE, 3.4)
_STILL = 1e-6  # rad for a metre of sway


def _alike(keyed: Iterable[tuple[Hashable, int]]) -> list[list[int]]:
    found: dict[Hashable, list[int]] = {}
    for key, number in keyed:
        found.setdefault(key, []).append(number)
    return list(found.values())


def distinct_floors(results: BuildingResults) -> list[list[int]]:
    """The storeys that one plan shows."""
    keys: list[set[Hashable]] = [set() for _ in results.building.storeys]
    for member, section in results.steelwork.items():
        part = results.layout.framing.parts[member]
        entry, beam = results.building.schedule[part], part.kind == "beam"
        shown = (section, entry.joints) if beam else (entry.web, part.kind == "column" and section.shape)
        keys[part.storey].add((part._replace(storey=0), shown))
    for item in results.added_steel.items:
        part = results.layout.framing.parts[item.member]
        keys[part.storey].add((part._replace(storey=0), item.what))
    return _alike((frozenset(key), storey) for storey, key in enumerate(keys))


def floor_plan(results: BuildingResults, storey: int) -> Drawing:
    """Each beam has its section; or, where there is no room, the number of its section in a key."""
    steelwork, parts = results.steelwork, results.layout.framing.parts
    beams = {parts[m].span: section for m, section in steelwork.items() if (m.kind, m.storey) == ("beam", storey)}
    labels, key = {span: of_frames.section_label(section) for span, section in beams.items()}, []
    span = max(text_width(label, LABEL_SIZE) for label in labels.values()) + 26
    view = PlanView(steelwork, HALF_PAGE, _TALLEST_PLAN, span)
    for width in _PLAN_WIDTHS:
        if not view.fits(labels) or view.span < 30:
            view = PlanView(steelwork, width, _TALLEST_PLAN, span)
    if not view.fits(labels):
        used = sorted(set(beams.values()), key=lambda section: (section.area, section.name))
        labels = {span: str(used.index(section) + 1) for span, section in beams.items()}
        key = [(f"{number}: {section.name}", Marker("circle", BLACK, 0.8)) for number, section in enumerate(used, 1)]
    view.floor(storey)
    view.grid()
    keys = view.framing(storey)
    view.columns(storey)
    view.label(labels)
    view.legend([*keys, *key])
    return view.canvas.drawing


def _framed(results: BuildingResults, storey: int, widest: float, tallest: float) -> PlanView:
    view = PlanView(results.steelwork, widest, tallest, 60.0)
    view.floor(storey)
    view.grid()
    return view


def key_plan(results: BuildingResults, widest: float, tallest: float) -> Drawing:
    """Where the frames of the lowest storey are."""
    view = _framed(results, 0, widest, tallest)
    keys = view.framing(0)
    view.columns(0)
    view.legend(keys[1:] or keys)
    return view.canvas.drawing


def distinct_outlines(results: BuildingResults) -> list[list[int]]:
    return _alike((floor, storey) for storey, floor in enumerate(results.building.plan.floors))


def centres(results: BuildingResults, storeys: list[int]) -> Drawing:
    """Of floors with one outline. A centre of stiffness beyond the drawing is left to the table."""
    view = _framed(results, storeys[0], HALF_PAGE, 220.0)
    view.framing(storeys[0])
    found = results.earthquake.regularity.centre_of_stiffness, results.layout.masses.centre
    for places, marker in zip(found, (_STIFFNESS, _MASS), strict=True):
        points = (view.at(*place) for place in places[storeys])
        canvas = view.canvas
        canvas.markers([(x, y) for x, y in points if 4 < x < canvas.width - 4 and 4 < y < canvas.height - 4], marker)
    view.legend([(msg("centre of mass"), _MASS), (msg("centre of stiffness"), _STIFFNESS)])
    return view.canvas.drawing


def _outline(results: BuildingResults, storey: int, shape: Array) -> tuple[Array, Array]:
    """`[span, end, x or y]` of a floor's outline, and how far a mode moves each of those points."""
    plan = results.building.plan
    points = np.array([(plan.point(span.start), plan.point(span.end)) for span in sorted(plan.outline(storey))])
    arms = points - results.layout.masses.centre[storey]
    return points, shape[:2, storey] + shape[2, storey] * arms[..., ::-1] * (-1, 1)


def mode_shape(results: BuildingResults, mode: int) -> Drawing:
    """Every floor's outline as it moves, and beside it the three parts of the motion against the height."""
    layout, shape = results.layout, results.modes.shapes[mode]
    view = PlanView(results.steelwork, HALF_PAGE - 90, 125.0, 200.0, named=False)
    canvas, outlines = view.canvas, [_outline(results, storey, shape) for storey in range(layout.storeys)]
    factor = 11.0 / view.scale / max(np.abs(moved).max() for _, moved in outlines)

    def drawn(points: Array) -> list[list[Point]]:
        return [[view.at(*point) for point in span] for span in points]

    view.floor(0)
    for points, moved in outlines[:-1]:
        canvas.lines(drawn(points + factor * moved), HAIR)
    canvas.lines(drawn(outlines[-1][0] + factor * outlines[-1][1]), Pen(1.2))

    middle, top, bottom = canvas.width + 42, 10.0, max(canvas.height, 90.0) - 10
    canvas.width, canvas.height = middle + 42, bottom + 10
    parts = np.array([shape[0], shape[1], shape[2] * layout.masses.radius])
    ys = bottom - (bottom - top) * np.append(0, layout.levels) / layout.levels[-1]
    canvas.lines([((middle, top), (middle, bottom)), *(((middle - 36, y), (middle + 36, y)) for y in ys)], HAIR)
    pens = Pen(1.2), DASHED, DOTTED._replace(colour=GREY)
    for part, pen in zip(36 * parts / np.abs(parts).max(), pens, strict=True):
        canvas.lines([zip(middle + np.append(0, part), ys, strict=True)], pen)
    view.legend(zip(("x", "y", msg("twist times ls")), pens, strict=True))
    return canvas.drawing


def _likeness(frame: Frame) -> Hashable:
    graph = frame.layout.graph
    parts = (part._replace(name=None) for kind in KINDS for part in graph.parts(kind))  # type: ignore[arg-type]
    return tuple((node.level, round(node.x, 6)) for node in graph.nodes), *parts, *frame.chosen.values()


def _named(lines: Iterable[Line]) -> str:
    names = [line.name for line in lines]
    return plural("Line {names}", "Lines {names}", len(names), names=listed(names))


def elevations(results: BuildingResults) -> Iterator[tuple[str, Drawing]]:
    """Of each distinct frame, with the names of the lines that it shows. Failing members are bold."""
    framing = results.layout.framing
    failed = {member for member, check in worst_checks(results).items() if not check.passed}
    frames = [line_frame(results.steelwork, line) for line in framing.frames]
    failing = [[framing.own_name(member) in failed for member, _ in frame.items()] for frame in frames]
    keys = ((line.axis, _likeness(f), *own) for line, f, own in zip(framing.frames, frames, failing, strict=True))
    for numbers in _alike((key, number) for number, key in enumerate(keys)):
        frame = frames[numbers[0]]
        tallest = tallest_for(frame.layout)
        if not of_frames.can_name_every_member(frame, tallest) and of_frames.can_name_every_member(frame, _TALLEST):
            tallest = _TALLEST
        widest = HALF_PAGE if of_frames.can_name_every_member(frame, tallest, HALF_PAGE) else PAGE_WIDTH
        bold = [member for (member, _), fails in zip(frame.items(), failing[numbers[0]], strict=True) if fails]
        yield _named(framing.frames[n] for n in numbers), of_frames.sections(frame, tallest, widest, bold)


def internal_forces(results: BuildingResults, axis: int) -> tuple[str, list[tuple[str, Drawing]]]:
    """Of the frame along an axis that takes the most base shear: its name, and its main diagrams with their titles."""
    own = (line for line in results.layout.framing.lines if line.axis == axis)
    line = max(own, key=lambda line: round(results.storey_shears[line][axis, 0], 6))
    frame = line_frame(results.steelwork, line)
    return _named([line]), diagrams.of_load_cases(
        frame, view_diagrams(results.states, axis), diagrams.main_forces(frame)
    )


def mechanisms(results: BuildingResults) -> Iterator[tuple[int, str, Drawing]]:
    """Along each axis: the distinct frames that move, and any other line with a column hinge above its base."""
    framing = results.layout.framing
    for axis in BOTH:
        shown = []
        for line in (line for line in framing.lines if line.axis == axis):
            frame = line_frame(results.steelwork, line)
            own = line_collapse(results.layout, results.collapse(axis), line, frame)
            counts = line in framing.frames or any(hinge.site.in_upper_column for hinge in own.hinges)
            if counts and np.abs(own.storey_rotations).max() > _STILL:
                sites = frozenset((m.kind, frame.layout.index(m), end) for m, end in (h.site for h in own.hinges))
                shown.append(((_likeness(frame), sites), line, frame, own))
        for numbers in _alike((key, number) for number, (key, *_) in enumerate(shown)):
            _, _, frame, own = shown[numbers[0]]
            widest = HALF_PAGE if frame.layout.graph.bases.stop <= 7 else PAGE_WIDTH
            yield axis, _named(shown[n][1] for n in numbers), collapse.mechanism(frame, own, widest)
