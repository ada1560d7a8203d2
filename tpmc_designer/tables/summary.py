"""The one description of a run. Page one, the `Summary` sheet, the terminal and the walkthrough all show this."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace

from ..assessment.actions.behaviour import ductility_class
from ..assessment.pushover.index import RiskIndex
from ..assessment.pushover.verdict import IN_FULL, LimitState
from ..model.added import Addition
from ..model.check_ids import OF_LIMIT_STATES, Rule
from ..model.checks import CONNECTIONS, GRAVITY_AND_WIND, MECHANISM, PUSHOVER, SEISMIC, Check, CheckTable
from ..model.job import Job
from ..model.status import Status
from ..model.strengthening import is_to_be_strengthened
from ..results import AnyResults, Results
from ..text import figure, listed, msg, plural, sentences
from .added import before_and_after_in_words
from .columns import RESULT, UTILISATION
from .index import index_in_words, leading_index, mechanisms, shown_ratio
from .notices import Notice, notices
from .table import Column, Outcome, Table, outcome, reserve, target_text, utilisation
from .verdict import pga_note, verdict, why_no_verdict
from .words import by_scope, code

_ROTATIONS = (Rule.JOINT_ROTATION_CAPACITY, Rule.BASE_ROTATION_CAPACITY)
_PURPOSES = {
    ("frame", "new"): msg("New frame."),
    ("frame", "existing"): msg("Existing frame."),
    ("frame", "changed"): msg("Existing frame, with added or replaced members."),
    ("frame", "plated"): msg("Existing frame, with added plates."),
    ("frame", "unstated"): msg(
        "Purpose not stated, so the frame is held to the rules of both a new and an existing one."
    ),
    ("building", "new"): msg("New building."),
    ("building", "existing"): msg("Existing building."),
    ("building", "changed"): msg("Existing building, with added or replaced members."),
    ("building", "plated"): msg("Existing building, with added plates."),
    ("building", "unstated"): msg(
        "Purpose not stated, so the building is held to the rules of both a new and an existing one."
    ),
}


@dataclass(frozen=True)
class Part:
    """The outcome of one group of checks."""

    group: str
    title: str
    decides: bool
    failed: tuple[Check, ...]  # the worst row of each check that fails
    highest: Check | None  # other than a limit state
    lines: tuple[str, ...]  # every failure in words, or else the highest check

    @property
    def passed(self) -> bool:
        return not self.failed

    @property
    def outcome(self) -> Outcome:
        return outcome(self.passed, self.decides)


@dataclass(frozen=True)
class Summary:
    passed: bool
    banner: str
    purpose: str
    limit_states: Table
    parts: tuple[Part, ...]  # those that decide come first
    notices: tuple[Notice, ...]  # none is empty
    index: tuple[str, ...]  # of an existing structure: a sentence with its risk index, and one that explains it
    mechanisms: Table  # it has rows only with an `index`

    @property
    def deciding_parts(self) -> tuple[Part, ...]:
        """Those of page one."""
        return tuple(part for part in self.parts if part.decides)

    @property
    def checks(self) -> Table:
        """The parts that decide, with a row for each of their lines."""
        rows = (
            (part.title if not n else None, line, part.outcome)
            for part in self.deciding_parts
            for n, line in enumerate(part.lines)
        )
        return Table.of(msg("Checks"), [msg("Group"), msg("Each check that fails, or else the highest"), RESULT], rows)


def rests_on_reserve(results: AnyResults) -> bool:
    """Whether a new frame passes at life safety with a ratio that EN 1998-3 in full would not give it."""
    return results.verdict.passed and any(state.key == IN_FULL for state in results.limit_states)


def enough(target: float = 1.0) -> str:
    return msg("Capacity / demand of {target} or more is enough.", target=target_text(target))


def _limit_states(results: AnyResults) -> Table:
    """Those that decide. A ratio that rests on a new frame's reserve is not a headline figure."""
    table = verdict(results).pick("limit_state", "pga_capacity", "pga_demand", "ratio", "result", "cause")
    shown = results.verdict.stands and not rests_on_reserve(results)
    table = table.where(shown and state.decides for state in results.limit_states)
    note = sentences(enough(results.verdict.target_ratio), pga_note(results))
    return replace(table, title=msg("Limit states: N2 on the pushover"), note=note)


def summary_of(results: AnyResults) -> Summary:
    parts = tuple(parts_of(results))
    purpose = sentences(_purpose(results), _plan_irregularity(results))
    index, by_mechanism = leading_index(results), mechanisms(results)
    return Summary(
        results.passed, _banner(results, parts), purpose, _limit_states(results), parts, notices(results),
        index_in_words(results, index) if index else (), by_mechanism if index else replace(by_mechanism, rows=()),
    )  # fmt: skip


def headline(results: AnyResults) -> str:
    return _banner(results, tuple(parts_of(results)))


def check_in_words(check: Check) -> str:
    named = f"{check.name}, {check.member}"
    if check.id.rule in _ROTATIONS and not check.passed:
        if not check.resistance:
            return msg("{check}: {needed:g} rad is needed, and none is given", check=named, needed=check.demand)
        return msg(
            "{check}: {needed:g} rad is needed, and {given:g} rad is given",
            check=named,
            needed=check.demand,
            given=check.resistance,
        )
    if check.graded:
        value = UTILISATION.text(utilisation(check.utilisation))
        if not math.isfinite(check.utilisation):
            return f"{named}: {value}"
        return msg("{check}: utilisation {value}", check=named, value=value)
    if check.passed:
        return named
    if check.group == MECHANISM:
        return f"{named}: {Outcome.NOT_MET}"
    value, limit = (Column("").text(side) for side in (check.demand, check.resistance))
    return msg("{check}: {value} is above {limit}", check=named, value=value, limit=limit)


def governing_check(results: AnyResults) -> str:
    """Of the checks that decide, other than the limit states."""
    others = (check for check in results.governing_checks if check.id not in OF_LIMIT_STATES)
    return next(map(check_in_words, others), msg("none was made"))


def seismic_code(results: AnyResults) -> str:
    """`EN 1998-1, DCM`."""
    own = code(results.project)
    return f"{own.name}, {own.ductility_names[ductility_class(results.views[0].layout)]}"


def verdict_title(results: AnyResults) -> str:
    """In the chosen code's own words."""
    return msg("Pushover verdict") if results.purpose == "new" else str(code(results.project).existing_verdict_title)


def _title(results: AnyResults, group: str, decides: bool) -> str:
    if group == SEISMIC and decides:
        return msg("Code checks ({code})", code=seismic_code(results))
    if group == SEISMIC:
        return msg("Conformity with today's code ({code})", code=seismic_code(results))
    if group == GRAVITY_AND_WIND:
        windy = any(view.layout.wind.any() for view in results.views)
        return msg("Gravity and wind checks") if windy else msg("Gravity checks")
    if group == CONNECTIONS:
        return msg("Designed joints (EN 1993-1-8)")
    if group == MECHANISM:
        return msg("TPMC conditions") if decides else msg("TPMC conditions (reported)")
    if decides and (target := results.verdict.target_ratio) != 1:
        return msg("{title}, at a target of {target}", title=verdict_title(results), target=target_text(target))
    return verdict_title(results) if decides else msg("Pushover (reported)")


def grouped_tables(results: AnyResults) -> Iterator[tuple[str, list[CheckTable]]]:
    """Each group's title and checks, in reading order. An existing frame leads with its pushover."""
    order = [GRAVITY_AND_WIND, SEISMIC, MECHANISM, CONNECTIONS]
    order.insert(2 if results.purpose == "new" else 0, PUSHOVER)
    for decides in (True, False):
        for group in order:
            tables = [
                table
                for table in results.check_tables
                if (table.group, table.decides) == (group, decides)
                and table.governing.made
                and (decides or table.id not in OF_LIMIT_STATES)  # the table of limit states has these
            ]
            if tables:
                yield _title(results, group, decides), tables


def parts_of(results: AnyResults) -> Iterator[Part]:
    for title, tables in grouped_tables(results):
        worst = sorted((table.governing for table in tables), key=lambda check: -check.utilisation)
        others = [check for check in worst if check.id not in OF_LIMIT_STATES]
        highest = next((check for check in others if check.graded), None)
        states = [state for state in results.limit_states if state.decides] if len(others) < len(worst) else []
        unmet = [state for state in states if not state.passed]
        lines = [_states_in_words(unmet)] if unmet else []
        lines += [_failure_in_words(tables, check) for check in others if not check.passed]
        if not lines and states and rests_on_reserve(results):
            of_frame = msg("The frame reaches the target displacement of {states}", states=_states_named(states))
            of_building = msg("The building reaches the target displacement of {states}", states=_states_named(states))
            lines = [by_scope(results.project, of_frame, of_building)]
        elif not lines and states:
            lines = [_states_in_words([min(states, key=lambda state: state.ratio)])]
        lines = lines or [check_in_words(highest) if highest else msg("all are met")]
        failed = tuple(check for check in worst if not check.passed)
        yield Part(tables[0].group, title, tables[0].decides, failed, highest, tuple(lines))


def _states_named(states: list[LimitState]) -> str:
    names = listed(state.name for state in states)
    return plural("limit state {names}", "limit states {names}", len(states), names=names)


def _states_in_words(states: list[LimitState]) -> str:
    ratios = listed(figure(reserve(state.ratio, state.passed, state.target_ratio), ".3f") for state in states)
    return msg("Capacity / demand at {states}: {ratios}", states=_states_named(states), ratios=ratios)


def _failure_in_words(tables: list[CheckTable], check: Check) -> str:
    others = sum(int((table.utilisation > 1).sum()) for table in tables if table.id == check.id) - 1
    words = check_in_words(check)
    return msg("{failure} (and {count} more)", failure=words, count=others) if others > 0 else words


def not_verified(project: Job) -> str:
    """The banner of a run in which no check fails, but which cannot pass."""
    if project.unread:
        return msg("NOT VERIFIED: no check fails, but the workbook holds input that was not read.")
    return msg("NOT VERIFIED: no check fails, but the sections lack data that the verdict needs.")


def passes_on(conditions: int) -> str:
    return plural("PASS, on {count} condition.", "PASS, on {count} conditions.", conditions)


def _against_target(index: RiskIndex) -> str:
    told = {"ratio": shown_ratio(index), "target": target_text(index.target)}
    return msg("The risk index is {ratio:.3f}, and its target is {target}.", **told)


def _passing_banner(index: RiskIndex, conditions: int) -> str:
    if index.target >= 1:
        return sentences(passes_on(conditions) if conditions else msg("PASS."), _against_target(index))
    reduced = msg("PASS AT A REDUCED TARGET.")
    if conditions:
        reduced = plural(
            "PASS AT A REDUCED TARGET, on {count} condition.",
            "PASS AT A REDUCED TARGET, on {count} conditions.",
            conditions,
        )
    return sentences(reduced, _against_target(index))


def _missed_target(index: RiskIndex, parts: tuple[Part, ...]) -> str:
    """The checks under the pushover's forces fail with the index, so they are not counted again."""
    told = {"ratio": shown_ratio(index), "target": target_text(index.target)}
    others = sum(len(part.failed) for part in parts if part.decides and part.group == GRAVITY_AND_WIND)
    also = plural("{count} gravity or wind check also fails.", "{count} gravity or wind checks also fail.", others)
    return sentences(
        msg("FAIL: the risk index is {ratio:.3f}, below its target of {target}.", **told), also if others else ""
    )


def _out_of_reach(index: RiskIndex | None) -> str:
    if index and not index.passed:
        told = {"ratio": shown_ratio(index), "target": target_text(index.target)}
        return msg(
            "TARGET NOT REACHED: the best index found is {ratio:.3f}, so it FAILS its target of {target}.", **told
        )
    return msg("NO STRENGTHENING FOUND: this is the nearest scheme, and it FAILS.")


def _banner(results: AnyResults, parts: tuple[Part, ...]) -> str:
    if results.refusal and is_to_be_strengthened(results.project):
        return _out_of_reach(leading_index(results))
    if results.refusal:
        return by_scope(
            results.project,
            msg("NO DESIGN FOUND: this is the nearest frame, and it FAILS."),
            msg("NO DESIGN FOUND: this is the nearest building, and it FAILS."),
        )
    if results.status is Status.NOT_VERIFIED:
        return not_verified(results.project)
    index = leading_index(results)
    if not results.passed:
        return _missed_target(index, parts) if index and not index.passed else _failing_banner(results, parts)
    if index:
        return _passing_banner(index, len(results.conditions))
    if results.conditions:
        return passes_on(len(results.conditions))
    if all(table.passed for table in results.check_tables):
        return msg("PASS: every check is satisfied.")
    return msg("PASS: every check that decides is satisfied.")


def _failing_banner(results: AnyResults, parts: tuple[Part, ...]) -> str:
    failed = [check for part in parts if part.decides for check in part.failed if check.id not in OF_LIMIT_STATES]
    judged = () if why_no_verdict(results) else results.limit_states
    states = [state for state in judged if state.decides and not state.passed]
    tpmc = sum(check.group == MECHANISM for check in failed)
    unmet = []
    if checks := len(failed) - tpmc:
        unmet.append(plural("{count} check", "{count} checks", checks))
    if tpmc:
        unmet.append(plural("{count} TPMC condition", "{count} TPMC conditions", tpmc))
    first, count = (_states_named(states), len(states)) if states else (listed(unmet), len(failed))
    banner: str = plural("FAIL: {unmet} is not met.", "FAIL: {unmet} are not met.", count, unmet=first)
    if states and failed:
        banner = sentences(
            banner, plural("{unmet} also fails.", "{unmet} also fail.", len(failed), unmet=listed(unmet))
        )
    remark = ""
    if not results.verdict.stands:
        remark = by_scope(
            results.project,
            msg("The frame fails under gravity, so it has no seismic verdict."),
            msg("The building fails under gravity, so it has no seismic verdict."),
        )
    elif not checks and not states:
        remark = msg("The code's own checks pass.")
    return sentences(banner, remark)


def _plan_irregularity(results: AnyResults) -> str:
    if isinstance(results, Results) or not results.verdict.stands:
        return ""
    found = results.earthquake.regularity
    if found.in_plan:
        return msg("The building is irregular in plan, because {fault}.", fault=found.in_plan)
    return msg("The building is torsionally flexible.") if found.torsionally_flexible else ""


def _purpose(results: AnyResults) -> str:
    own, scope = code(results.project), results.project.scope
    if results.purpose == "unstated":
        return _PURPOSES[scope, "unstated"]
    if results.purpose == "existing":
        added = {item.what for item in results.added_steel.items}
        return sentences(
            _PURPOSES[scope, "changed" if Addition.MEMBER in added else "plated" if added else "existing"],
            before_and_after_in_words(results),
            msg("The assessment by {code} decides, with the gravity and wind checks.", code=own.existing_standard),
        )
    states = listed(state.name for state in results.limit_states if state.decides)
    if any(table.group == MECHANISM for table in results.deciding_tables):
        deciding = msg("The code's checks, TPMC and the pushover at {states} decide.", states=states)
    else:
        deciding = msg("The code's checks and the pushover at {states} decide.", states=states)
    unmet = not all(state.decides or state.passed for state in results.limit_states[1:])
    return sentences(_PURPOSES[scope, "new"], deciding, unmet and results.verdict.passed and own.existing_limits_unmet)
