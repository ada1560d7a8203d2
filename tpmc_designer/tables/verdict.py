"""Tables of the seismic verdict: the limit states, and what ends the frame's capacity."""

from __future__ import annotations

from collections.abc import Iterable

from ..assessment.notes.joint_names import joints_named
from ..assessment.notes.wording import members_named
from ..assessment.pushover.strengthening import Step
from ..assessment.pushover.verdict import FALLS, LimitState
from ..model.fields import LIMIT_STATES
from ..results import AnyResults, Results
from ..text import joined, msg, sentences
from .columns import DEMAND, LIMIT_STATE, MEMBER, RATIO, RESULT, SECTION, STOREY
from .table import Column, Outcome, Table, outcome, reserve, target_text
from .words import by_scope, code, state_name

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


def ground_factor(results: AnyResults, state: str) -> float:
    """A PGA over its ag. NTC takes an existing structure's as ag S (C8.3), since its S changes with ag."""
    return results.spectra[state].soil if _with_soil(results) else 1.0


def _with_soil(results: AnyResults) -> bool:
    return results.purpose != "new" and code(results.project).hazard_by_site


def pga_note(results: AnyResults) -> str:
    return msg("The PGA is ag S (Circolare C8.3).") if _with_soil(results) else ""


def _pga(results: AnyResults, state: LimitState) -> tuple[float, float]:
    """Its capacity and its demand."""
    factor = ground_factor(results, state.check.limit_state)
    return factor * state.check.ground_capacity_g, factor * state.check.ground_demand_g


def verdict(results: AnyResults) -> Table:
    title = msg("Verdict: N2 on the pushover")
    columns = [
        LIMIT_STATE, Column(msg("Capacity"), "m", 4), DEMAND.measured("m", 4),
        Column(msg("PGA capacity"), "g", 3, "pga_capacity"), Column(msg("PGA demand"), "g", 3, "pga_demand"), RATIO,
        RESULT, msg("Governing pushover"), Column(msg("Limit state reached by"), id="cause"),
    ]  # fmt: skip
    if why := why_no_verdict(results):
        blank = (
            (s.name, None, None, None, _pga(results, s)[1], None, Outcome.NOT_MADE, None, why)
            for s in results.limit_states
        )
        return Table.of(title, columns, blank)
    rows = (
        (
            s.name, s.check.capacity_m, s.check.demand_m, *_pga(results, s),
            reserve(s.ratio, s.passed, s.target_ratio), outcome(s.passed, s.decides), s.case.name, s.cause,
        )
        for s in results.limit_states
    )  # fmt: skip
    note = pga_note(results) or msg("The ratio is of ground accelerations on rock.")
    if (target := results.verdict.target_ratio) != 1:
        at_target = msg("The displacement demand is that of {target} times the earthquake.", target=target_text(target))
        note = sentences(note, at_target)
    return Table.of(title, columns, rows, sentences(note, DO_NOT_DECIDE, _unmet_but_new(results)))


def _unmet_but_new(results: AnyResults) -> str:
    """A checker who reads `SLD, not met` must be told which check a new structure has instead."""
    state = code(results.project).drift_state(results.project.settings.importance_class)
    if results.purpose != "new" or state is None or all(s.passed or s.decides for s in results.limit_states):
        return ""
    return msg(
        "Those rows apply the limits for existing buildings. For a new one, NTC 2018 Tab. 7.3.III asks instead for the "
        "damage limitation check at {state}, which is among the code's checks.",
        state=state_name(results.project, state),
    )


def _to_strengthen(step: Step) -> str:
    named = filter(None, [members_named(step.members), *joints_named(step.joints)])
    return joined("; ", named) or msg("the frame as a whole")


def weakest_members(results: Results) -> Table:
    """Of a failing frame: those that end its capacity, in the order in which they do."""
    states, target = results.verdict.deciding_states, results.verdict.target_ratio
    rows = (
        (
            n,
            _to_strengthen(step),
            step.cause,
            *(reserve(step.ratios[key], step.ratios[key] >= target, target) for key in states),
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
