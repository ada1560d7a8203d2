"""The hinges that each record of a time history opens."""

from __future__ import annotations

import numpy as np

from ...dynamic.results import HistoryResults, RecordHistory
from ...model.frame import Frame
from .canvas import BLACK, PAGE_WIDTH, WHITE, Drawing, Marker, Pen, Point
from .elevation import PINS, Elevation

_LETTER = 5.4  # points of width, in the title of a small figure


def hinge_patterns(results: HistoryResults) -> list[tuple[str, Drawing]]:
    """For each record that opens a hinge. A marker's area grows with its peak rotation, on one scale for all."""
    runs = [run for run in results.runs if len(run.response.yielded)]
    most = max((run.response.peak_rotations.max() for run in runs), default=0.0)
    across = 3 if results.frame.layout.bays <= 3 and len(runs) > 2 else 2 if results.frame.layout.bays <= 8 else 1
    width = PAGE_WIDTH / across - 14
    return [(_shortened(run.record.name, width), _hinge_pattern(results.frame, run, most, width)) for run in runs]


def _shortened(name: str, width: float) -> str:
    """The middle goes, since a record's name starts with its event and ends with its component."""
    half = int(width / _LETTER) // 2
    return name if len(name) <= 2 * half else f"{name[: half - 1]}…{name[-half:]}"


def _hinge_pattern(frame: Frame, run: RecordHistory, most: float, width: float) -> Drawing:
    r, layout = run.response, frame.layout
    view = Elevation(frame, min(85.0 + 11 * layout.storeys, 480.0), widest=width)
    view.members(pen=Pen(0.6))
    view.joints(PINS)
    view.supports()
    view.storey_numbers()
    largest = max(min(3.2, view.storey / 6, view.bay / 6), 1.0)
    ductile, brittle = Marker("circle", BLACK, largest), Marker("square", WHITE, largest)
    drawn: dict[Marker, list[Point]] = {}
    for number in r.yielded:
        site, size = r.sites[number], np.sqrt(r.peak_rotations[number] / most)
        first, last = np.array(view.ends(site.member))
        inset = min(1.6 * largest / float(np.linalg.norm(last - first)), 0.3)
        x, y = first + np.clip(r.positions[number], inset, 1 - inset) * (last - first)
        marker = (brittle if site.in_upper_column else ductile)._replace(radius=round(largest * (0.3 + 0.7 * size), 1))
        drawn.setdefault(marker, []).append((x, y))
    for marker, points in drawn.items():
        view.canvas.markers(points, marker)
    view.canvas.width = max(view.canvas.width, min(width, 150))  # room for its title
    return view.canvas.drawing
