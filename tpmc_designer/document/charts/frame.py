"""The charts of one frame's design and assessment."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

import numpy as np

from ...assessment.curves.trilinear.curve import POINT_OF
from ...assessment.pushover.n2 import spectral_demand
from ...assessment.pushover.verdict import LimitState
from ...codes.en1998_1 import elastic_displacement
from ...codes.spectrum import LONGEST_PERIOD
from ...model.checks import Check
from ...model.formula import Array
from ...model.project import GRAVITY
from ...results import AnyResults, Results
from ...tables.checks import drift_check
from ...tables.table import target_text
from ...tables.words import state_name
from ...text import msg
from ..chart import Axis, Chart, Colour, Family, Marks, Point, Series, Size, Stroke, points

_BROKEN: tuple[tuple[Stroke, Colour], ...] = (
    ("dashed", Colour.ORANGE),
    ("dotted", Colour.GREEN),
    ("chain", Colour.PURPLE),
)


def stepped(by_storey: Array | Sequence[float]) -> tuple[Point, ...]:
    """A value that holds over each storey's height, against the floor number."""
    return points(np.repeat(by_storey, 2), np.repeat(np.arange(len(by_storey) + 1), 2)[1:-1])


def floors(count: int) -> Axis:
    return Axis(msg("Floor"), "", count, digits=0, whole=True)


def roof_axis(high: float) -> Axis:
    return Axis(msg("Roof displacement δ"), "m", high)


def _multiplier(high: float, low: float = 0.0) -> Axis:
    return Axis(msg("Multiplier α"), "", high, low)


def _on(x: Array | Sequence[float], y: Array | Sequence[float], places: Sequence[float]) -> tuple[Point, ...]:
    return points(places, np.interp(places, x, y))


def _names(results: AnyResults, states: Iterable[str]) -> tuple[str, ...]:
    return tuple(state_name(results.project, state) for state in states)


def equilibrium(results: Results) -> Chart:
    """Curves far above the global one run off the top."""
    overall, *others = results.mechanisms
    sway = results.frame.layout.design_sway
    starts = sorted(curve.alpha0 for curve in results.mechanisms)
    top = min(starts[-1], max(2.2 * overall.alpha0, starts[min(3, len(starts) - 1)]))
    lowest = min(curve.alpha_at(1.25 * sway) for curve in results.mechanisms)
    x, y = roof_axis(1.1 * sway), _multiplier(1.02 * top, max(0.9 * lowest, 0.0))
    types = [Family(msg("Type {number}", number=number)) for number in (1, 2, 3)]
    series = [
        Series(
            str(curve),
            points(x.ends, map(curve.alpha_at, x.ends)),
            *_BROKEN[curve.kind - 1],
            family=types[curve.kind - 1],
        )
        for curve in sorted(others, key=lambda curve: curve.kind)
    ]
    series.append(Series(msg("Global"), points(x.ends, map(overall.alpha_at, x.ends)), "bold"))
    series.append(Series(msg("Design sway"), points((sway, sway), y.ends), "bold", Colour.GREY))
    note = ""
    if rivals := [curve for curve in others if not curve.is_global]:
        rival = min(rivals, key=lambda curve: curve.alpha_at(sway))
        note = msg("At the design sway of {sway:.3f} m, the lowest other curve is {curve}.", sway=sway, curve=rival)
    return Chart(msg("Mechanism equilibrium curves"), x, y, tuple(series), note=note, size=Size(190))


def capacity(results: Results) -> Chart:
    """The three curves under the forces' pattern. It ends soon after the last limit state; a pushover can run on."""
    trilinear = results.trilinear
    case, bilinear = results.pushover[results.direction], results.bilinear[results.direction]
    series = [Series(msg("Pushover"), points(case.curve.displacement, case.curve.alpha), "bold")]
    marks = []
    if trilinear.calibrated:
        series.append(
            Series(msg("Trilinear"), points(trilinear.displacement, trilinear.alpha), "dashed", Colour.ORANGE)
        )
        letters = tuple(POINT_OF.values())
        corners = [trilinear.points[letter] for letter in letters]
        at_corners = points((point.displacement for point in corners), (point.alpha for point in corners))
        marks.append(Marks(msg("Points A to D"), at_corners, "square", Colour.ORANGE, letters))
    series.append(Series(msg("Bilinear"), points(bilinear.displacement, bilinear.alpha), "dotted", Colour.GREEN))
    states, reached = bilinear.limit_states, [place.displacement for place in case.reached.values()]
    on_bilinear = _on(bilinear.displacement, bilinear.alpha, list(states.values()))
    on_pushover = points(reached, map(case.curve.alpha_at, reached))
    marks += [
        Marks(msg("Bilinear limit states"), on_bilinear, "triangle", Colour.GREEN, _names(results, states)),
        Marks(msg("Pushover limit states"), on_pushover, tags=_names(results, case.reached), above=False),
    ]
    farthest = max(bilinear.ultimate_displacement, *(x for each in marks for x, _ in each.points))
    highest = max(bilinear.alpha0, *(y for line in series for _, y in line.points))
    right, left = msg("Capacity curves, sway to the right"), msg("Capacity curves, sway to the left")
    title = right if results.direction > 0 else left
    return Chart(
        title, roof_axis(1.1 * farthest), _multiplier(1.12 * highest), tuple(series), tuple(marks), size=Size(200)
    )


def _elastic_demand(results: AnyResults, state: str, own_period: float) -> tuple[Point, ...]:
    """It passes through every corner of the spectrum, and through the frame's own period."""
    site, torsion = results.spectra[state], results.project.settings.torsion_factor
    corners = (0, site.tb, site.tc, site.td, own_period, *(point.period for point in results.project.spectrum))
    periods = np.union1d(np.geomspace(0.02, max(LONGEST_PERIOD, own_period), 45), corners)
    demand = (
        np.array([float(spectral_demand(site, period, torsion)) for period in periods]) * results.verdict.target_ratio
    )
    return points(elastic_displacement(S_e=demand, g=GRAVITY, T_star=periods).value, demand)


def _demand_name(state: str, target: float) -> str:
    if target == 1:
        return msg("Demand at {state}", state=state)
    return msg("{target} × demand at {state}", target=target_text(target), state=state)


def adrs(results: AnyResults, state: LimitState, alone: bool = False) -> Chart:
    """The pushover that governs at `state`, as its equivalent system, against the elastic spectra.

    It shows every limit state that decides, or `state` `alone`.
    """
    case, system = state.case, state.system
    checks = {state.key: state.check} if alone else {key: case.check(key) for key in results.verdict.deciding_states}
    names = _names(results, checks)
    gamma, weight = float(system.gamma), system.mass * GRAVITY
    corner, strength = float(system.yield_displacement), float(system.yield_force) / weight
    capacities = [check.capacity_m / gamma for check in checks.values()]
    targets = [(check.demand_m or 0.0) / gamma for check in checks.values()]
    farthest = max(corner, *capacities, *targets)
    x = Axis(msg("Spectral displacement d*"), "m", 1.08 * farthest)
    highest = max(check.target_ratio * check.demand_g for check in checks.values())
    y = Axis(msg("Spectral acceleration"), "g", max(1.6 * strength, 1.25 * highest))
    idealised, top = ((0.0, corner, farthest), (0.0, strength, strength)), y.ends[1]
    series = (
        *(
            Series(_demand_name(name, check.target_ratio), _elastic_demand(results, key, check.period), *look)
            for (key, check), name, look in zip(checks.items(), names, _BROKEN, strict=False)
        ),
        Series(msg("Period T*"), points((0, corner * top / strength), (0, top)), "faint", Colour.GREY),
        Series(
            msg("Pushover"), points(case.curve.displacement / gamma, case.curve.base_shear / gamma / weight), "bold"
        ),
        Series(msg("Idealised"), points(*idealised), "solid", Colour.CYAN),
    )
    marks = (
        Marks(msg("Target displacement"), _on(*idealised, targets), "diamond", Colour.RED, names),
        Marks(msg("Displacement capacity"), _on(*idealised, capacities), "circle", Colour.GREEN, names, above=False),
    )
    return Chart(msg("ADRS at {state}: {case}", state=state.name, case=case.name), x, y, series, marks, size=Size(200))


def drifts(results: Results) -> Chart:
    return drift_chart(drift_check(results).rows, msg("Damage-limitation drift"))


def drift_chart(rows: Sequence[Check], title: str) -> Chart:
    ratios, limits = [row.demand for row in rows], [row.resistance for row in rows]
    series = (
        Series(msg("Drift ratio"), stepped(ratios), "bars"),
        Series(msg("Limit, {limit:.3g}", limit=limits[0]), stepped(limits), "dashed", Colour.RED),
    )
    x = Axis(msg("Reduced drift / storey height"), "", 1.05 * max(*ratios, *limits), digits=5)
    size = Size(min(75 + 11 * len(rows), 230), 400)
    return Chart(title, x, floors(len(rows)), series, size=size)
