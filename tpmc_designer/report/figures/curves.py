"""The calculation report's charts."""

from __future__ import annotations

from collections.abc import Iterable

import numpy as np

from ...assessment.curves.trilinear.curve import POINT_OF
from ...assessment.pushover.n2 import spectral_demand
from ...assessment.pushover.verdict import LimitState
from ...codes.en1998_1 import elastic_displacement
from ...codes.spectrum import LONGEST_PERIOD
from ...document.drawings.canvas import BOLD, CHAIN, DASHED, DOTTED, GREY, THIN, WHITE, Canvas, Marker, Pen
from ...model.project import GRAVITY
from ...results import Results
from ...tables.checks import drift_check
from ...tables.inputs import state_name
from .chart import Axis, Chart

_ROOF = "Roof displacement δ [m]"
_MULTIPLIER = "Multiplier α"


def equilibrium(results: Results) -> Canvas:
    """Curves far above the global one run off the top."""
    overall, *others = results.mechanisms
    sway = results.frame.layout.design_sway
    starts = sorted(curve.alpha0 for curve in results.mechanisms)
    top = min(starts[-1], max(2.2 * overall.alpha0, starts[min(3, len(starts) - 1)]))
    lowest = min(curve.alpha_at(1.25 * sway) for curve in results.mechanisms)
    chart = Chart(Axis(_ROOF, 1.1 * sway), Axis(_MULTIPLIER, 1.02 * top, max(0.9 * lowest, 0.0)), 190)
    ends = (0.0, 2 * sway)
    for curve in sorted(others, key=lambda curve: curve.kind):
        pen = (DASHED, DOTTED, CHAIN)[curve.kind - 1]._replace(width=0.7)
        chart.line(ends, map(curve.alpha_at, ends), pen, f"type {curve.kind}")
    chart.line(ends, map(overall.alpha_at, ends), BOLD, "global")
    chart.vertical(sway, Pen(1.4, colour=GREY), "design sway")
    return chart.finish()


def capacity(results: Results) -> Canvas:
    trilinear = results.trilinear
    case, bilinear = results.pushover[results.direction], results.bilinear[results.direction]
    shown = [curve for curve in results.comparison if curve.name != "trilinear" or trilinear.calibrated]
    farthest = max(*(curve.ultimate_displacement for curve in shown), *(r.displacement for r in case.reached.values()))
    chart = Chart(Axis(_ROOF, 1.1 * farthest), Axis(_MULTIPLIER, 1.12 * max(c.peak_alpha for c in shown)), 200)
    chart.line(case.curve.displacement, case.curve.alpha, BOLD, "pushover")
    chart.line(bilinear.displacement, bilinear.alpha, DOTTED, "bilinear")
    if trilinear.calibrated:
        chart.line(trilinear.displacement, trilinear.alpha, DASHED, "trilinear")
        corners = [(p.displacement, p.alpha) for p in map(trilinear.points.__getitem__, POINT_OF.values())]
        chart.points(corners, Marker("square", WHITE), "points A to D", list(POINT_OF.values()))
    states = bilinear.limit_states
    on_bilinear = [(at, float(np.interp(at, bilinear.displacement, bilinear.alpha))) for at in states.values()]
    chart.points(on_bilinear, Marker("triangle", WHITE), "bilinear limit states", _names(results, states))
    reached = [(place.displacement, case.curve.alpha_at(place.displacement)) for place in case.reached.values()]
    chart.points(reached, Marker(), "pushover limit states", _names(results, case.reached), above=False)
    return chart.finish()


def _names(results: Results, states: Iterable[str]) -> list[str]:
    return [state_name(results.project, state) for state in states]


def adrs(results: Results, state: LimitState) -> Canvas:
    """The pushover that governs at `state`, as its equivalent system, against the elastic spectra."""
    case, torsion = state.case, results.project.settings.torsion_factor
    states = results.verdict.deciding_states
    system, checks = state.system, [case.checks[name] for name in states]
    gamma, weight = float(system.gamma), system.mass * GRAVITY
    corner, strength = float(system.yield_displacement), float(system.yield_force) / weight
    capacities, targets = [c.capacity_m / gamma for c in checks], [(c.demand_m or 0.0) / gamma for c in checks]
    highest = max(1.6 * strength, 1.25 * checks[-1].demand_g)
    chart = Chart(
        Axis("Spectral displacement d* [m]", 1.08 * max(*capacities, *targets, corner)),
        Axis("Spectral acceleration [g]", highest),
        200,
    )
    for name, pen in zip(states, (DASHED, DOTTED, CHAIN), strict=False):
        site = results.action.spectra[name]
        corners = (0, site.tb, site.tc, site.td, *(point.period for point in results.project.spectrum))
        periods = np.union1d(np.geomspace(0.02, max(LONGEST_PERIOD, checks[0].period), 45), corners)
        demand = np.array([float(spectral_demand(site, period, torsion)) for period in periods])
        label = f"demand at {state_name(results.project, name)}"
        chart.line(elastic_displacement(S_e=demand, g=GRAVITY, T_star=periods).value, demand, pen, label)
    chart.line((0, corner * 2 * highest / strength), (0, 2 * highest), Pen(0.5, colour=GREY), "period T*")
    chart.line(case.curve.displacement / gamma, case.curve.base_shear / gamma / weight, BOLD, "pushover")
    idealised = (0.0, corner, max(corner, *capacities, *targets)), (0.0, strength, strength)
    chart.line(*idealised, THIN, "idealised")
    for places, marker, label in (
        (targets, Marker("diamond", WHITE, 3.2), "target"),
        (capacities, Marker(), "capacity"),
    ):
        points = [(at, float(np.interp(at, *idealised))) for at in places]
        chart.points(points, marker, label, _names(results, states), above=label == "target")
    return chart.finish()


def drifts(results: Results) -> Canvas:
    rows = drift_check(results).rows
    ratios, limit = [100 * row.demand for row in rows], 100 * rows[0].resistance
    chart = Chart(
        Axis("Drift ratio for damage limitation [%]", 1.05 * max(*ratios, limit)),
        Axis("Floor", len(rows), whole=True),
        min(75 + 11 * len(rows), 230),
        400,
    )
    chart.bars(ratios)
    chart.vertical(limit, DASHED._replace(width=1.6), f"limit, {limit:g}%")
    return chart.finish()
