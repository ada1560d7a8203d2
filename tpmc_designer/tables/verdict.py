"""Tables of the seismic verdict: the limit states, and what ends the frame's capacity."""

from __future__ import annotations

from collections.abc import Iterable

from ..assessment.notes.joint_names import joints_named
from ..assessment.notes.wording import members_named
from ..assessment.pushover.strengthening import Step
from ..assessment.pushover.verdict import FALLS
from ..model.fields import LIMIT_STATES
from ..results import AnyResults, Results
from ..text import joined, msg, sentences
from .columns import DEMAND, LIMIT_STATE, MEMBER, RATIO, RESULT, SECTION, STOREY
from .table import Column, Outcome, Table, outcome, reserve
from .words import by_scope, state_name

DO_NOT_DECIDE = msg("'Met' and 'not met' do not decide.")


def strengths_known(results: AnyResults) -> bool:
    """Else a plastic modulus is a stand-in, and every plastic analysis is only an estimate."""
    return not any("wpl" in section.unknown for _, section in results.steelwork.items())


def why_no_verdict(results: AnyResults) -> str:
    """Why the outputs hold no seismic verdict and no plastic analysis; empty if they do."""
    if not strengths_known(results):
        return msg("the sections lack Wpl")
    falls = by_scope(results.project, FALLS, msg("the building fails under gravity"))
    return "" if results.verdict.stands else str(falls)


def verdict(results: AnyResults) -> Table:
    title = msg("Verdict: N2 on the pushover")
    columns = [
        LIMIT_STATE, Column(msg("Capacity"), "m", 4), DEMAND.measured("m", 4),
        Column(msg("PGA capacity"), "g", 3, "pga_capacity"), Column(msg("PGA demand"), "g", 3, "pga_demand"), RATIO,
        RESULT, msg("Governing pushover"), Column(msg("Limit state reached by"), id="cause"),
    ]  # fmt: skip
    if why := why_no_verdict(results):
        blank = (
            (s.name, None, None, None, s.check.ground_demand_g, None, Outcome.NOT_MADE, None, why)
            for s in results.limit_states
        )
        return Table.of(title, columns, blank)
    rows = (
        (
            s.name, s.check.capacity_m, s.check.demand_m, s.check.ground_capacity_g, s.check.ground_demand_g,
            reserve(s.ratio, s.passed), outcome(s.passed, s.decides), s.case.name, s.cause,
        )
        for s in results.limit_states
    )  # fmt: skip
    if results.purpose == "new":
        note = msg("The ratio is of ground accelerations on rock.")
    else:
        state = state_name(results.project, "LS")
        note = msg("The ratio is of ground accelerations on rock; at {state} it is the risk index.", state=state)
    return Table.of(title, columns, rows, sentences(note, DO_NOT_DECIDE))


def _to_strengthen(step: Step) -> str:
    named = filter(None, [members_named(step.members), *joints_named(step.joints)])
    return joined("; ", named) or msg("the frame as a whole")


def weakest_members(results: Results) -> Table:
    """Of a failing frame: those that end its capacity, in the order in which they do."""
    states = results.verdict.deciding_states
    rows = (
        (
            n,
            _to_strengthen(step),
            step.cause,
            *(reserve(step.ratios[key], step.ratios[key] >= results.verdict.target_ratio) for key in states),
        )
        for n, step in enumerate(results.strengthening, 1)
    )
    ratios = (
        Column(msg("Capacity / demand after it, {state}", state=state_name(results.project, key)), "", 3)
        for key in states
    )
    columns = [msg("Step"), msg("Strengthen"), msg("What ends the capacity"), *ratios]
    note = msg(
        "Each step takes it that its members, and those of the steps before it, no longer limit the frame, and that "
        "the capacity curves stay as they are. Larger sections change the curves: enter them and run again."
    )
    return Table.of(msg("The members that end the capacity first"), columns, rows, note)


def verdict_cases(results: AnyResults) -> Table:
    rows = (
        (
            case.name, (system := case.system).mass, system.gamma, system.yield_force, system.yield_displacement,
            system.period, *(case.checks[state].ratio for state in LIMIT_STATES),
        )
        for case in results.verdict.cases
    )  # fmt: skip
    columns = [
        msg("Pushover"), Column("m*", "t", 1), Column("Γ", "", 3), Column("Fy*", "kN", 1), Column("dy*", "m", 4),
        Column("T*", "s", 3),
        *(Column(msg("Ratio, {state}", state=state_name(results.project, key)), "", 3) for key in LIMIT_STATES),
    ]  # fmt: skip
    return Table.of(msg("Equivalent systems"), columns, rows, msg("Ratios are capacity over demand."))


def without_capacity_table(place: Column, rows: Iterable[Iterable[object]]) -> Table:
    note = msg(
        "EN 1998-3 Annex B gives them none, so by its limits each reaches every limit state as soon as it yields."
    )
    columns = [MEMBER, STOREY, place, SECTION, msg("Why")]
    return Table.of(msg("Members that yield with no deformation capacity"), columns, rows, note)
