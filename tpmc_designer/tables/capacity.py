"""Tables of the frame's capacity: mechanisms, the three curves and the spectral checks."""

from __future__ import annotations

from collections import Counter

from ..analysis.hinges import Site
from ..analysis.limit import Collapse
from ..assessment.curves.trilinear.curve import ADRS, NASSAR_KRAWINKLER, POINT_OF
from ..assessment.notes.joint_names import joints_named
from ..assessment.notes.wording import members_named
from ..assessment.pushover.verdict import FALLS, METHOD, AssessedPushover
from ..model.fields import LIMIT_STATES
from ..model.frame import Layout
from ..results import Results
from .inputs import state_name
from .table import Column, Outcome, Table, outcome, reserve, side

DUCTILE_ONLY = "The approximate curves leave out brittle failures, such as a web panel's."


def strengths_known(results: Results) -> bool:
    """Else a plastic modulus is a stand-in, and every plastic analysis is only an estimate."""
    return not any("wpl" in section.unknown for _, section in results.frame.items())


def why_no_verdict(results: Results) -> str:
    """Why the outputs hold no seismic verdict and no plastic analysis; empty if they do."""
    if not strengths_known(results):
        return "the sections lack Wpl"
    return "" if results.verdict.stands else FALLS


def site_in_words(site: Site, direction: int) -> str:
    """A diagonal is named by what that sway does to it."""
    if site.member.kind != "brace":
        return str(site)
    return f"{site.member}, {'tension' if (site.end == 'rising') == (direction > 0) else 'compression'} diagonal"


def mechanisms(results: Results) -> Table:
    sway = results.frame.layout.design_sway
    rows = [(curve, curve.alpha0, curve.gamma, curve.height, curve.alpha_at(sway)) for curve in results.mechanisms]
    columns = [
        "Mechanism",
        Column("α0", "", 4),
        Column("γ", "1/m", 4),
        Column("H0", "m", 2),
        Column("α at the design sway", "", 4),
    ]
    note = (
        "Column moments are reduced for the global mechanism's axial forces, so a curve can start below the "
        "exact multiplier."
    )
    return Table.of("Mechanism equilibrium curves", columns, rows, note * results.project.settings.axial_interaction)


def limit_analysis(results: Results) -> Table:
    rows = (
        (side(d), c.alpha0, c.upper_bound, c.global_alpha0, c.gamma, c.description) for d, c in results.limit.items()
    )
    columns = [
        "Sway",
        *(Column(label, "", 4) for label in ("Static bound", "Kinematic bound", "With elastic columns")),
        Column("γ", "1/m", 4),
        "Mechanism",
    ]
    return Table.of(
        "Exact collapse multiplier",
        columns,
        rows,
        "The mechanism is global when its multiplier is no higher with elastic columns (hinges at the bases only).",
    )


def certificate(results: Results) -> Table:
    proof, sway = results.certificate, results.frame.layout.design_sway
    rows = []
    for direction, exact, pushed in zip(results.limit, proof.limit.rows, proof.pushover.rows, strict=True):
        hinge = proof.first_column_hinge[direction]
        first = (hinge.site, hinge.displacement) if hinge else ("none", None)
        rows.append(
            (
                side(direction),
                "yes" if exact.passed else "no",
                sway,
                *first,
                "yes" if exact.passed and pushed.passed else "no",
            )
        )
    columns = [
        "Sway",
        "Exact mechanism global",
        Column("Design sway", "m", 3),
        "First column hinge above the base",
        Column("At", "m", 3),
        "Verified",
    ]
    return Table.of("Verification of the mechanism", columns, rows)


def collapse_hinges(collapse: Collapse) -> Table:
    rows = ((site_in_words(h.site, collapse.direction), h.position, h.moment, h.rotation) for h in collapse.hinges)
    columns = [
        "Hinge",
        Column("Position x/L", "", 3),
        Column("Moment, or brace force", "kNm, kN", 1),
        Column("Rotation, or elongation", "per m of roof sway", 5),
    ]
    return Table.of(f"Hinges of the exact mechanism, sway to the {side(collapse.direction)}", columns, rows)


def collapse_components(layout: Layout, collapse: Collapse) -> Table:
    spans = Counter(hinge.site.member.storey for hinge in collapse.span_hinges)
    heads, rows = layout.flat("column", collapse.joint_rotations[1:]), []
    for storey, floor in enumerate(collapse.storey_rotations):
        nodes = heads[layout.graph.storey["column"] == storey]
        rows.append((storey + 1, floor, nodes.min(), nodes.max(), spans[storey]))
    columns = [
        "Storey",
        *(
            Column(label, "rad/m", 5)
            for label in ("Floor component", "Node components, least", "Node components, most")
        ),
        "Beam components (span hinges)",
    ]
    return Table.of(
        f"Components of the exact mechanism, sway to the {side(collapse.direction)}",
        columns,
        rows,
        "Rotations are per metre of roof sway.",
    )


def trilinear_points(results: Results) -> Table:
    total = results.action.forces.sum()
    rows = (
        (name, state_name(results.project, state), *(p := results.trilinear.points[name]), p.alpha * total)
        for state, name in POINT_OF.items()
    )
    columns = [
        "Point",
        "Limit state",
        Column("α", "", 3),
        Column("Roof displacement", "m", 4),
        Column("Base shear", "kN", 1),
    ]
    return Table.of(f"Trilinear curve, sway to the {side(results.trilinear.direction)}", columns, rows)


def bilinear(results: Results) -> Table:
    rows = (
        (side(d), b.alpha0, b.gamma, b.yield_displacement, b.ultimate_displacement, b.cause)
        for d, b in results.bilinear.items()
    )
    columns = [
        "Sway",
        Column("α0", "", 4),
        Column("γ", "1/m", 4),
        Column("uy", "m", 4),
        Column("uu", "m", 4),
        "Ended by",
    ]
    return Table.of("Bilinear curve", columns, rows, "uy and uu are the yield and ultimate roof displacements.")


def comparison(results: Results) -> Table:
    def percent(name: str, share: float | None) -> float | None:
        return None if share is None or name == "pushover" else 100 * share

    rows = (
        (
            c.name,
            c.peak_alpha,
            percent(c.name, c.peak_difference),
            c.ultimate_displacement,
            percent(c.name, c.ultimate_difference),
        )
        for c in results.comparison
        if c.name != "trilinear" or results.trilinear.calibrated
    )
    near_collapse = state_name(results.project, "NC")
    columns = [
        "Curve",
        Column("Peak α", "", 3),
        Column("Difference in peak", "%", 1),
        Column(f"Displacement at {near_collapse}", "m", 4),
        Column(f"Difference at {near_collapse}", "%", 1),
    ]
    return Table.of(
        "The capacity curves", columns, rows, "A positive difference from the pushover is on the unsafe side."
    )


def limit_states(results: Results, case: AssessedPushover) -> Table:
    rows = (
        (state_name(results.project, state), at.displacement, case.curve.alpha_at(at.displacement), at.cause)
        for state, at in case.reached.items()
    )
    columns = ["Limit state", Column("Roof displacement", "m", 4), Column("α", "", 3), "Reached by"]
    return Table.of(f"Limit states on the pushover, {case.name}", columns, rows)


def pushover_events(case: AssessedPushover) -> Table:
    final = case.curve.deformations_at(case.curve.displacement[-1])
    rows = (
        (n, e.displacement, e.alpha, site_in_words(e.site, case.curve.direction), e.kind, final.get(e.site, 0.0))
        for n, e in enumerate(case.curve.events, 1)
    )
    columns = [
        "Event",
        Column("Roof displacement", "m", 4),
        Column("α", "", 4),
        "Where",
        "What",
        Column("Plastic rotation or elongation at the end", "rad, m", 4),
    ]
    return Table.of(
        f"Pushover events, {case.name}", columns, rows, f"The curve ends at {case.curve.displacement[-1]:.3f} m."
    )


def verdict(results: Results) -> Table:
    rows = (
        (
            s.name, s.check.capacity_m, s.check.demand_m, s.check.ground_capacity_g, s.check.ground_demand_g,
            reserve(s.ratio, s.passed), outcome(s.passed, s.decides), s.case.name, s.cause,
        )
        for s in results.limit_states
    )  # fmt: skip
    columns = [
        "Limit state", Column("Capacity", "m", 4), Column("Demand", "m", 4), Column("PGA capacity", "g", 3),
        Column("PGA demand", "g", 3), Column("Capacity / demand", "", 3), "Result", "Governing pushover",
        "Limit state reached by",
    ]  # fmt: skip
    index = "" if results.purpose == "new" else f"; at {state_name(results.project, 'LS')} it is the risk index"
    note = f"The ratio is of ground accelerations on rock{index}. 'Met' and 'not met' do not decide."
    if why := why_no_verdict(results):
        blank = (
            (s.name, None, None, None, s.check.ground_demand_g, None, Outcome.NOT_MADE, None, why)
            for s in results.limit_states
        )
        return Table.of("Verdict: N2 on the pushover", columns, blank)
    return Table.of("Verdict: N2 on the pushover", columns, rows, note)


def weakest_members(results: Results) -> Table:
    """Of a failing frame: those that end its capacity, in the order in which they do."""
    states = results.verdict.deciding_states
    rows = (
        (
            n, "; ".join(filter(None, [members_named(step.members), *joints_named(step.joints)])) or
 "the frame as a whole", step.cause,
            *(reserve(step.ratios[state], step.ratios[state] >= 1) for state in states),
        )
        for n, step in enumerate(results.strengthening, 1)
    )  # fmt: skip
    ratios = (Column(f"Capacity / demand after it, {state_name(results.project, state)}", "", 3) for state in states)
    note = (
        "Each step takes it that its members, and those of the steps before it, no longer limit the frame, and that "
        "the capacity curves stay as they are. Larger sections change the curves: enter them and run again."
    )
    columns = ["Step", "Strengthen", "What ends the capacity", *ratios]
    return Table.of("The members that end the capacity first", columns, rows, note)


def verdict_cases(results: Results) -> Table:
    rows = (
        (
            case.name,
            case.system.mass,
            case.system.gamma,
            case.system.yield_force,
            case.system.yield_displacement,
            case.system.period,
            *(case.checks[state].ratio for state in LIMIT_STATES),
        )
        for case in results.verdict.cases
    )
    columns = [
        "Pushover",
        Column("m*", "t", 1),
        Column("Γ", "", 3),
        Column("Fy*", "kN", 1),
        Column("dy*", "m", 4),
        Column("T*", "s", 3),
        *(Column(f"Ratio, {state_name(results.project, state)}", "", 3) for state in LIMIT_STATES),
    ]
    return Table.of("Equivalent systems", columns, rows, "Ratios are capacity over demand.")


def spectral(results: Results) -> Table:
    rows = []
    for c in results.spectral:
        if c.method in (ADRS, NASSAR_KRAWINKLER) and not results.trilinear.calibrated:
            continue
        result = outcome(c.passed, c.method == METHOD and c.limit_state in results.verdict.deciding_states)
        rows.append(
            (
                c.method,
                state_name(results.project, c.limit_state),
                c.period,
                c.capacity_m,
                c.capacity_g,
                c.demand_g,
                reserve(c.ratio, c.passed),
                result,
            )
        )
    columns = [
        "Method", "Limit state", Column("T*", "s", 3), Column("Roof displacement", "m", 4), Column("Capacity", "g", 3),
        Column("Demand", "g", 3), Column("Capacity / demand", "", 3), "Result",
    ]  # fmt: skip
    return Table.of(
        "Spectral checks",
        columns,
        rows,
        f"'Met' and 'not met' do not decide. {DUCTILE_ONLY}",
    )
