"""The hinges that each record of a time history opens, and the diagonals that it buckles or stretches."""

from __future__ import annotations

import numpy as np

from ...building.line_frames import line_frame
from ...dynamic.results import HistoryResults, RecordHistory
from ...elements.sites import Site
from ...model.frame import Frame
from ...text import msg
from .canvas import BLACK, GREY, PAGE_WIDTH, WHITE, Drawing, Marker, Pen, Point
from .elevation import PINS, Elevation

_LETTER = 5.4  # points of width, in the title of a small figure
_STRETCHED, _BUCKLED = Pen(1.8), Pen(1.4, "3 2")
_Shown = tuple[str, Frame, RecordHistory, dict[int, Site]]
"""A title, a frame, a run, and that frame's sites that yield, by their numbers in the response."""


def worst_run(results: HistoryResults) -> RecordHistory:
    return max(results.runs, key=lambda run: (run.damage.utilisations["LS"].max(), run.response.peak_drift))


def _shown(results: HistoryResults) -> list[_Shown]:
    """A frame under each record; or each grid line of a building under its worst pair."""
    if not (building := results.calculation):
        each = ((run, {n: run.response.sites[n] for n in run.response.yielded}) for run in results.runs)
        return [(run.record.name, results.frame, run, sites) for run, sites in each]
    run, framing = worst_run(results), building.layout.framing
    found: list[_Shown] = []
    yielded = {n: run.response.sites[n] for n in run.response.yielded}
    for line in framing.lines:
        frame = line_frame(building.steelwork, line)
        names = {framing.own_name(member): member for member, _ in frame.items()}
        own = {n: Site(names[member], end) for n, (member, end) in yielded.items() if member in names}
        bent = {
            n: site for n, site in own.items() if site.member.kind != "column" or run.response.across[n] == line.axis
        }
        found.append((msg("Line {names}", names=line.name), frame, run, bent))
    return found


def hinge_patterns(results: HistoryResults) -> list[tuple[str, Drawing]]:
    """Of those in which something yields. A marker's area grows with its peak rotation, on one scale for all."""
    shown, most = [each for each in _shown(results) if each[3]], max(run.response.peak_rotation for run in results.runs)
    bays = max((frame.layout.graph.bases.stop - 1 for _, frame, _, _ in shown), default=0)
    width = PAGE_WIDTH / (3 if bays <= 3 and len(shown) > 2 else 2 if bays <= 8 else 1) - 14
    return [
        (_shortened(title, width), _hinge_pattern(frame, run, own, most, width)) for title, frame, run, own in shown
    ]


def _shortened(name: str, width: float) -> str:
    """The middle goes, since a record's name starts with its event and ends with its component."""
    half = int(width / _LETTER) // 2
    return name if len(name) <= 2 * half else f"{name[: half - 1]}…{name[-half:]}"


def _hinge_pattern(frame: Frame, run: RecordHistory, sites: dict[int, Site], most: float, width: float) -> Drawing:
    r, layout = run.response, frame.layout
    view = Elevation(frame, min(85.0 + 11 * layout.storeys, 480.0), widest=width)
    view.members([m for m, _ in frame.items() if m.kind != "brace"], Pen(0.6))
    view.members(layout.members("brace"), Pen(0.4, colour=GREY))
    view.joints(PINS)
    view.supports()
    view.storey_numbers()
    largest = max(min(3.2, view.storey / 6, view.bay / 6), 1.0)
    ductile, brittle = Marker("circle", BLACK, largest), Marker("square", WHITE, largest)
    drawn: dict[Marker, list[Point]] = {}
    for number, site in sites.items():
        if site.member.kind == "brace":
            line = view.diagonals(site.member)[site.end]
            stretched = r.extreme_rotations[0, number] > 0 or not r.buckled[number]
            view.canvas.lines([line], _STRETCHED if stretched else _BUCKLED)
            continue
        size = np.sqrt(r.peak_rotations[number] / most)
        first, last = np.array(view.ends(site.member))
        inset = min(1.6 * largest / float(np.linalg.norm(last - first)), 0.3)
        x, y = first + np.clip(r.positions[number], inset, 1 - inset) * (last - first)
        marker = (brittle if site.in_upper_column else ductile)._replace(radius=round(largest * (0.3 + 0.7 * size), 1))
        drawn.setdefault(marker, []).append((x, y))
    for marker, points in drawn.items():
        view.canvas.markers(points, marker)
    view.canvas.width = max(view.canvas.width, min(width, 150))  # room for its title
    return view.canvas.drawing
