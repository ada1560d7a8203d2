"""What the results workbook's charts show."""

from __future__ import annotations

import numpy as np

from ...assessment.pushover.n2 import spectral_demand
from ...codes.en1998_1 import elastic_displacement
from ...codes.spectrum import LONGEST_PERIOD
from ...model.project import GRAVITY
from ...results import Results
from ...tables import checks
from ...tables.inputs import state_name
from ...tables.table import Column, side
from .charts import COLOURS, Curve, Plot

_RED = COLOURS[-1]


def _up_to(farthest: float) -> tuple[float, float | None]:
    """An axis that ends on a round number past the last point of interest. A pushover can run ten times as far."""
    if farthest <= 0:
        return 0, None
    step = 10.0 ** np.floor(np.log10(farthest / 2))
    return 0, round(float(np.ceil(1.15 * farthest / step) * step), 9)


def capacity(results: Results) -> Plot:
    """The three curves under the forces' pattern, in the direction in which they are compared."""
    trilinear = results.trilinear
    case, bilinear = results.pushover[trilinear.direction], results.bilinear[trilinear.direction]
    reached = [place.displacement for place in case.reached.values()]
    states = ", ".join(state_name(results.project, state) for state in case.reached)
    curves = [
        Curve("Pushover", case.curve.displacement, case.curve.alpha),
        Curve("Trilinear", trilinear.displacement, trilinear.alpha, "dash"),
        Curve("Bilinear", bilinear.displacement, bilinear.alpha, "round_dot"),
        Curve(f"Pushover at {states}", reached, [case.curve.alpha_at(x) for x in reached], "circle", COLOURS[0]),
        Curve("Trilinear A to D", trilinear.displacement[1:], trilinear.alpha[1:], "diamond", COLOURS[1]),
    ]
    curves = [curve for curve in curves if trilinear.calibrated or not curve.name.startswith("Trilinear")]
    title = f"Capacity curves, sway to the {side(trilinear.direction)}"
    farthest = max(curve.ultimate_displacement for curve in results.comparison)
    axes = Column("Roof displacement", "m", 4), Column("Multiplier of the forces α", "", 4)
    return Plot(title, *axes, curves, _up_to(farthest))


def adrs(results: Results, state: str) -> Plot:
    """The pushover that governs a limit state, as its equivalent system, against that state's elastic spectrum."""
    case, spectrum = results.verdict.governing(state), results.action.spectra[state]
    system, check = case.assessment(state).system, case.checks[state]
    gamma, weight = float(system.gamma), system.mass * GRAVITY

    corners = [spectrum.tb, spectrum.tc, spectrum.td, check.period]
    periods = np.union1d([0, *np.geomspace(spectrum.tb, max(LONGEST_PERIOD, check.period), 50)], corners)
    torsion = results.project.settings.torsion_factor
    demand = np.array([float(spectral_demand(spectrum, period, torsion)) for period in periods])

    sway = elastic_displacement(S_e=demand, g=GRAVITY, T_star=periods).value
    corner, strength = float(system.yield_displacement), float(system.yield_force) / weight
    end = max(corner, case.reached["NC"].displacement / gamma, check.capacity_m / gamma)

    def on_idealised(roof: float) -> tuple[list[float], list[float]]:
        return [roof / gamma], [strength * min(roof / gamma / corner, 1)]

    curves = [
        Curve("Elastic demand", sway, demand, "solid", COLOURS[1]),
        Curve("Pushover", case.curve.displacement / gamma, case.curve.base_shear / gamma / weight, "solid", COLOURS[0]),
        Curve("Idealised", [0, corner, end], [0, strength, strength], "dash", COLOURS[5]),
        Curve("Target displacement", *on_idealised(check.demand_m or 0), "diamond", _RED),
        Curve("Displacement capacity", *on_idealised(check.capacity_m), "circle", COLOURS[2]),
    ]
    title = f"ADRS at {state_name(results.project, state)}: {case.name}"
    axes = Column("Spectral displacement", "m", 4), Column("Spectral acceleration", "g", 4)
    return Plot(title, *axes, curves, _up_to(max(end, (check.demand_m or 0) / gamma)))


def drift(results: Results) -> Plot:
    """A storey's drift holds over its height, so the line is stepped from floor to floor."""
    ratios, limits = np.repeat(np.array(checks.drifts(results).pick("drift_ratio", "limit").rows, float), 2, axis=0).T
    count = results.frame.layout.storeys
    floors = np.repeat(np.arange(count + 1), 2)[1:-1]
    curves = [Curve("Drift ratio", ratios, floors), Curve("Limit", limits, floors, "dash", _RED)]
    return Plot(
        "Damage-limitation drift",
        Column("Reduced drift / storey height", "", 5),
        Column("Floor", "", 0),
        curves,
        y_range=(0, count),
        y_step=1 if count <= 15 else 5,
    )
