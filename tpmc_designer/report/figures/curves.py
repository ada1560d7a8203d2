"""The calculation report's charts."""

from __future__ import annotations

import numpy as np

from ...assessment.capacities import DAMAGE_STATES
from ...assessment.n2 import spectral_demand
from ...assessment.trilinear.curve import POINT_OF
from ...codes.en1998 import elastic_displacement
from ...codes.spectrum import LONGEST_PERIOD
from ...model.project import GRAVITY
from ...results import Results
from ...tables.checks import drift_check
from .chart import Axis, Chart
from .svg import BOLD, CHAIN, DASHED, DOTTED, GREY, THIN, WHITE, Canvas, Marker, Pen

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
    case, bilinear = results.pushover[trilinear.direction], results.bilinear[trilinear.direction]
    farthest = max(summary.ultimate_displacement for summary in results.comparison)
    highest = max(summary.peak_alpha for summary in results.comparison)
    chart = Chart(Axis(_ROOF, 1.1 * farthest), Axis(_MULTIPLIER, 1.12 * highest), 230)
    chart.line(case.curve.displacement, case.curve.alpha, BOLD, "pushover")
    chart.line(trilinear.displacement, trilinear.alpha, DASHED, "trilinear")
    chart.line(bilinear.displacement, bilinear.alpha, DOTTED, "bilinear")
    states = bilinear.limit_states
    on_bilinear = [(at, float(np.interp(at, bilinear.displacement, bilinear.alpha))) for at in states.values()]
    chart.points(on_bilinear, Marker("triangle", WHITE), "bilinear limit states", list(states))
    corners = [(point.displacement, point.alpha) for point in map(trilinear.points.__getitem__, POINT_OF.values())]
    chart.points(corners, Marker("square", WHITE), "points A to D", list(POINT_OF.values()))
    reached = [(place.displacement, case.curve.alpha_at(place.displacement)) for place in case.reached.values()]
    chart.points(reached, Marker(), "pushover limit states", list(case.reached), above=False)
    return chart.finish()


def adrs(results: Results, state: str) -> Canvas:
    """The pushover that governs at `state`, as its equivalent system, against the elastic spectra."""
    case, torsion = results.verdict.governing(state), results.project.settings.torsion_factor
    system, checks = case.system, [case.checks[name] for name in DAMAGE_STATES]
    gamma, weight = float(system.gamma), system.mass * GRAVITY
    corner, strength = float(system.yield_displacement), float(system.yield_force) / weight
    capacities, targets = [c.capacity_m / gamma for c in checks], [(c.demand_m or 0.0) / gamma for c in checks]
    highest = max(1.6 * strength, 1.25 * checks[-1].demand_g)
    chart = Chart(
        Axis("Spectral displacement d* [m]", 1.08 * max(*capacities, *targets, corner)),
        Axis("Spectral acceleration [g]", highest),
        230,
    )
    for name, pen in zip(DAMAGE_STATES, (DOTTED, DASHED, CHAIN), strict=True):
        site = results.action.spectra[name]
        periods = np.union1d(
            np.geomspace(0.02, max(LONGEST_PERIOD, checks[0].period), 45), (0, site.tb, site.tc, site.td)
        )
        demand = np.array([float(spectral_demand(site, period, torsion)) for period in periods])
        chart.line(elastic_displacement(S_e=demand, g=GRAVITY, T_star=periods).value, demand, pen, f"demand at {name}")
    chart.line((0, corner * 2 * highest / strength), (0, 2 * highest), Pen(0.5, colour=GREY), "period T*")
    chart.line(case.curve.displacement / gamma, case.curve.base_shear / gamma / weight, BOLD, "pushover")
    idealised = (0.0, corner, max(corner, *capacities, *targets)), (0.0, strength, strength)
    chart.line(*idealised, THIN, "idealised")
    for places, marker, label in (
        (targets, Marker("diamond", WHITE, 3.2), "target"),
        (capacities, Marker(), "capacity"),
    ):
        points = [(at, float(np.interp(at, *idealised))) for at in places]
        chart.points(points, marker, label, DAMAGE_STATES, above=label == "target")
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
