"""Tables of the frame's capacity: the three curves, and the spectral checks on them."""

from __future__ import annotations

from ..assessment.curves.comparison import CurveKind
from ..assessment.curves.trilinear.curve import POINT_OF
from ..assessment.notes.wording import site_named
from ..assessment.pushover.n2 import SpectralCheck, SpectralMethod
from ..assessment.pushover.verdict import METHOD, AssessedPushover
from ..results import Results
from ..text import msg, sentences
from . import columns as c
from .table import Column, Table, outcome, reserve, side
from .verdict import DO_NOT_DECIDE
from .words import state_name, sway

DUCTILE_ONLY = msg("The approximate curves leave out brittle failures, such as a web panel's.")


def trilinear_points(results: Results) -> Table:
    total = results.action.forces.sum()
    rows = (
        (name, state_name(results.project, state), *(p := results.trilinear.points[name]), p.alpha * total)
        for state, name in POINT_OF.items()
    )
    columns = [msg("Point"), c.LIMIT_STATE, Column("α", "", 3), c.ROOF_DISPLACEMENT, c.BASE_SHEAR]
    return Table.of(msg("Trilinear curve, {sway}", sway=sway(results.trilinear.direction)), columns, rows)


def bilinear(results: Results) -> Table:
    rows = (
        (side(d), b.alpha0, b.gamma, b.yield_displacement, b.ultimate_displacement, b.cause)
        for d, b in results.bilinear.items()
    )
    columns = [
        msg("Sway"), Column("α0", "", 4), Column("γ", "1/m", 4), Column("uy", "m", 4), Column("uu", "m", 4),
        msg("Ended by"),
    ]  # fmt: skip
    note = msg("uy and uu are the yield and ultimate roof displacements.")
    return Table.of(msg("Bilinear curve"), columns, rows, note)


def comparison(results: Results) -> Table:
    rows = []
    for curve in results.comparison:
        peak, ultimate = (
            None if share is None or curve.name is CurveKind.PUSHOVER else 100 * share
            for share in (curve.peak_difference, curve.ultimate_difference)
        )
        if curve.name is not CurveKind.TRILINEAR or results.trilinear.calibrated:
            rows.append((curve.name, curve.peak_alpha, peak, curve.ultimate_displacement, ultimate))
    state = state_name(results.project, "NC")
    columns = [
        msg("Curve"),
        Column(msg("Peak α"), "", 3),
        Column(msg("Difference in peak"), "%", 1),
        Column(msg("Displacement at {state}", state=state), "m", 4),
        Column(msg("Difference at {state}", state=state), "%", 1),
    ]
    note = sentences(msg("A positive difference from the pushover is on the unsafe side."), DUCTILE_ONLY)
    return Table.of(msg("The capacity curves"), columns, rows, note)


def limit_states(results: Results, case: AssessedPushover) -> Table:
    rows = (
        (state_name(results.project, state), at.displacement, case.curve.alpha_at(at.displacement), at.cause)
        for state, at in case.reached.items()
    )
    columns = [c.LIMIT_STATE, c.ROOF_DISPLACEMENT, Column("α", "", 3), msg("Reached by")]
    return Table.of(msg("Limit states on the pushover, {pushover}", pushover=case.name), columns, rows)


def pushover_events(case: AssessedPushover) -> Table:
    end = case.curve.displacement[-1]
    final, direction = case.curve.deformations_at(end), case.curve.direction
    rows = (
        (n, e.displacement, e.alpha, site_named(e.site, direction), e.kind, final.get(e.site, 0.0))
        for n, e in enumerate(case.curve.events, 1)
    )
    columns = [
        msg("Event"), c.ROOF_DISPLACEMENT, Column("α", "", 4), msg("Where"), msg("What"),
        Column(msg("Plastic rotation or elongation at the end"), "rad, m", 4, "final"),
    ]  # fmt: skip
    note = msg("The curve ends at {displacement:.3f} m.", displacement=end)
    return Table.of(msg("Pushover events, {pushover}", pushover=case.name), columns, rows, note)


def shown_spectral_checks(results: Results) -> list[SpectralCheck]:
    """Without those on the trilinear curve, for a frame outside its calibration."""
    left_out = () if results.trilinear.calibrated else (SpectralMethod.ADRS, SpectralMethod.NASSAR_KRAWINKLER)
    return [check for check in results.spectral if check.method not in left_out]


def spectral(results: Results) -> Table:
    rows = (
        (
            s.method, state_name(results.project, s.limit_state), s.period, s.capacity_m, s.capacity_g, s.demand_g,
            reserve(s.ratio, s.passed, s.target_ratio),
            outcome(s.passed, s.method == METHOD and s.limit_state in results.verdict.deciding_states),
        )
        for s in shown_spectral_checks(results)
    )  # fmt: skip
    columns = [
        c.METHOD, c.LIMIT_STATE, Column("T*", "s", 3), c.ROOF_DISPLACEMENT, Column(msg("Capacity"), "g", 3),
        c.DEMAND.measured("g", 3), c.RATIO, c.RESULT,
    ]  # fmt: skip
    return Table.of(msg("Spectral checks"), columns, rows, sentences(DO_NOT_DECIDE, DUCTILE_ONLY))
