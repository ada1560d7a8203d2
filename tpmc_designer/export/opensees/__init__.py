"""A self-contained OpenSeesPy script of a frame or a building. The product writes it, and never runs it.

The models are in `parts`. Each has two blocks to fill in: its data, and the figures to print beside OpenSees' own.
The user's text enters only as Python string literals.
Not for the catalogue: the script is code, with its comments in English.
"""

from __future__ import annotations

from pathlib import Path

from ...building.analysis.pushover import SpacePushover, plumb_pushover
from ...building.results import BuildingResults
from ...files import write_whole
from ...model.plan import AXES
from ...results import AnyResults, Results
from .building import Push, building_script
from .frame import opensees_script
from .script import SHOWN_PERIODS, Entry, curve_figures

__all__ = ["opensees_content", "opensees_script", "write_opensees"]

_LEAST_DRIFT = 0.005  # of the roof, in a building's pushover


def _figures(periods: list[float], pushovers: dict[str, object]) -> list[Entry]:
    return [
        ("TPMC_PERIODS", periods[:SHOWN_PERIODS]),
        ("TPMC_PUSHOVERS", pushovers, "the peak multiplier, and points (roof sway, multiplier)"),
    ]


def _of_frame(results: Results) -> str:
    layout, pushovers = results.frame.layout, dict[str, object]()
    for side, direction in (("right", 1), ("left", -1))[: 1 if results.frame.symmetric else 2]:
        curve = results.pushover[direction].curve
        pushovers[side] = curve_figures(curve.displacement, curve.alpha, layout.height)
    ends = [case.curve.displacement[-1] for case in results.pushover.values()]
    sway, figures = (
        round(max(*ends, layout.design_sway), 3),
        _figures(results.elastic.modes.periods.tolist(), pushovers),
    )
    return opensees_script(results.project.name, results.frame, results.action.forces, sway, figures)


def _of_building(results: BuildingResults) -> str:
    """With the pushover of each direction that has the least reserve at LS."""
    view, pushes, pushovers = results.layout.views[0], {}, dict[str, object]()
    for axis, name in enumerate(AXES):
        worst = results.weakest_case(axis).needed
        assert isinstance(worst, SpacePushover)
        sway = max(float(worst.displacement[-1]), _LEAST_DRIFT * view.height)
        curve = plumb_pushover(results.steelwork, worst.forces, worst.case, sway)
        pushes[name] = Push(name, worst.direction, worst.eccentricity, sway, worst.forces.tolist())
        pushovers[name] = curve_figures(curve.displacement, curve.alpha, view.height)
    return building_script(results.built_project, pushes, _figures(results.modes.periods.tolist(), pushovers))


def write_opensees(results: AnyResults, path: str | Path) -> Path:
    """Write the script. When run, it writes its own figures beside itself, with the suffix `.json` for `.py`."""
    write_whole(path, opensees_content(results))
    return Path(path)


def opensees_content(results: AnyResults) -> bytes:
    return (_of_building(results) if isinstance(results, BuildingResults) else _of_frame(results)).encode()
