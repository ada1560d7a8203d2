"""Simple calculations beside the results of the analysis, from which an engineer can judge those (NTC 2018 10.2.1).

Each can be repeated with a pocket calculator. None decides anything.
"""

from __future__ import annotations

import math
from collections.abc import Iterator
from operator import itemgetter
from typing import NamedTuple

import numpy as np

from ..codes import en1998_1
from ..model.formula import Array, Calculation
from ..model.frame import Layout, from_top
from ..model.plan import AXES
from ..model.project import GRAVITY
from ..results import AnyResults, Results
from ..text import msg
from . import columns as c
from .table import Column, Table
from .words import place_cell


class Estimate(NamedTuple):
    id: str
    quantity: str
    working: str
    by_hand: float
    by_analysis: float
    unit: str


def _on_columns(results: AnyResults, case: str) -> Array:
    """kN at the head of each column of the first view, with every beam simply supported."""
    if isinstance(results, Results):
        layout = results.frame.layout
        return getattr(layout.loads, case).on_heads(layout.graph)
    framing = results.layout.framing
    return framing.on_heads(getattr(results.layout.loads, case))[framing.order[0]["column"]]


def _weights(results: AnyResults) -> Iterator[Estimate]:
    names = {"G": msg("Vertical reactions, permanent load"), "Q": msg("Vertical reactions, imposed load")}
    names["S"] = msg("Vertical reactions, snow")
    for case, loads in (("G", "permanent"), ("Q", "imposed"), ("S", "snow")):
        if applied := float(_on_columns(results, loads).sum()):
            reactions = sum(one.vertical for one in results.reactions.cases[case])
            yield Estimate(case, names[case], msg("Sum of the loads on the floors"), applied, reactions, "kN")


def _column(results: AnyResults) -> Estimate:
    """The support that the beams load most."""
    graph, loads = results.views[0].layout.graph, _on_columns(results, "permanent")
    stacks = np.array([int(column.name.place) for column in graph.columns])
    carried = [float(loads[stacks == x].sum()) for x in stacks[graph.bases]]
    base = int(np.argmax(np.round(carried, 6)))
    line = graph.columns[base].name.place
    if isinstance(results, Results):
        place, found = next((r.label, r.vertical) for r in results.reactions.cases["G"] if r.line == line + 1)
    else:
        supports = ((r.support.where, r.vertical) for r in results.reactions.cases["G"])
        place, found = next(each for each in supports if each[0] == place_cell(line))
    quantity = msg("Permanent reaction at {support}", support=place)
    return Estimate("column", quantity, msg("Its tributary loads, floor by floor"), carried[base], found, "kN")


def _plain_beams(results: AnyResults) -> Iterator[tuple[float, Estimate]]:
    """Of each view: the greatest q L², and its beam. No brace props it, and its ends are alike and have no spring."""
    every = (results.demands,) if isinstance(results, Results) else results.demands
    for view, demands in zip(results.views, every, strict=True):
        graph, forces = view.layout.graph, demands.forces["beam"]
        left, right = graph.ends["beam"].fixed
        plain = (left == right) & ~graph.v_beams & ~graph.linked_beams & ~graph.ends["beam"].flexibility.any(axis=0)
        if plain.any():
            free = np.round(forces["q_U"] * graph.lengths["beam"] ** 2, 6)
            k = int(np.where(plain, free, -1).argmax())
            load, span, divisor = float(forces["q_U"][k]), float(graph.lengths["beam"][k]), 12 if left[k] else 8
            working = msg("q L²/{divisor} = {load:.2f} × {span:.2f}²/{divisor}", divisor=divisor, load=load, span=span)
            name, moment = msg("Gravity moment, {beam}", beam=graph.beams[k].name), abs(float(forces["M_U"][k]))
            yield free[k], Estimate("beam", name, working, float(free[k]) / divisor, moment, "kNm")


def _beam(results: AnyResults) -> Iterator[Estimate]:
    if beams := list(_plain_beams(results)):
        yield max(beams, key=itemgetter(0))[1]


class _Sway(NamedTuple):
    """The design earthquake in one direction."""

    layout: Layout
    theta: Calculation  # the second-order index, which has each storey's shear and elastic drift
    masses: Array
    behaviour_factor: float
    period: float
    base_shear: float
    stiff_period: float | None = None  # that of every diagonal, where it gives the forces


def _period(sway: _Sway) -> Estimate:
    """Rayleigh's quotient, with the floors' weights laid sideways on storeys of the stiffness that θ has."""
    weights, inputs = GRAVITY * sway.masses, sway.theta.inputs
    moved = np.cumsum(from_top(weights) * inputs["d_r"].inputs["d_e"] / inputs["V_tot"])
    above, below = float(weights @ moved**2), float(weights @ moved)
    working = msg(
        "2π √(Σ W u²/(g Σ W u)) = 2π √({above}/({g} × {below}))",
        above=c.VALUE.text(above),
        g=GRAVITY,
        below=c.VALUE.text(below),
    )
    by_hand = 2 * math.pi * math.sqrt(above / (GRAVITY * below))
    return Estimate("period", msg("First-order period"), working, by_hand, sway.period, "s")


def _earthquake(results: AnyResults, sway: _Sway) -> Iterator[Estimate]:
    yield (rayleigh := _period(sway))
    site, period, layout = results.spectra["LS"], sway.stiff_period or rayleigh.by_hand, sway.layout
    factors = {
        "spectral": float(site.design(period, sway.behaviour_factor)),
        "weight": GRAVITY * float(sway.masses.sum()),
        "factor": en1998_1.mass_correction(period, site.tc, layout.storeys),
    }
    working = msg("Sd W λ = {spectral:.4f} × {weight:.0f} × {factor:.2f}", **factors)
    if isinstance(results, Results) and layout.settings.torsion_factor != 1:
        factors["torsion"] = layout.settings.torsion_factor
        working = msg("Sd W λ δ = {spectral:.4f} × {weight:.0f} × {factor:.2f} × {torsion:.2f}", **factors)
    yield Estimate(
        "base_shear", msg("The code's base shear"), working, math.prod(factors.values()), sway.base_shear, "kN"
    )


def _earthquakes(results: AnyResults) -> Iterator[Estimate]:
    if isinstance(results, Results):
        one, layout = results.earthquake, results.frame.layout
        figures = one.behaviour_factor, one.period, one.code_shear, one.stiff_period
        yield from _earthquake(results, _Sway(layout, one.index, layout.masses, *figures))
        return
    both, masses = results.earthquake, results.layout.masses.mass
    for axis, view in enumerate(results.layout.views):
        q, period, shear = both.behaviour_factors[axis], both.periods[axis], float(both.base_shears[axis])
        for each in _earthquake(results, _Sway(view, both.indices[axis], masses, q, period, shear)):
            name = msg("{quantity}, along {axis}", quantity=each.quantity, axis=AXES[axis])
            yield each._replace(id=f"{each.id}_{AXES[axis]}", quantity=name)


def estimates(results: AnyResults) -> list[Estimate]:
    """A structure that does not stand has none for the earthquake."""
    return [
        *_weights(results),
        *(each for each in (_column(results), *_beam(results)) if each.by_hand),
        *(_earthquakes(results) if results.verdict.stands else ()),
    ]


def beside_the_analysis(results: AnyResults) -> Table:
    rows = (
        (*each[1:], 100 * (each.by_hand / each.by_analysis - 1) if each.by_analysis else None)
        for each in estimates(results)
    )
    columns = [
        c.QUANTITY, msg("Simple calculation"), msg("By hand"), msg("By the analysis"), c.UNIT,
        Column(msg("Difference"), "%", 0),
    ]  # fmt: skip
    note = msg(
        "The first sums test equilibrium, and must agree. The rest leave out continuity, twist and the higher modes, "
        "and are only estimates. W is the seismic weight. u is a floor's sway in m under the floors' weights acting "
        "sideways, where a storey's stiffness is its shear over its elastic drift."
    )
    return Table.of(msg("Simple calculations beside the analysis"), columns, rows, note)
