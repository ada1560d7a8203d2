"""The one description of a run. Page one, the `Summary` sheet, the terminal and the walkthrough all show this."""

from __future__ import annotations

from collections.abc import Container, Iterator
from dataclasses import dataclass
from enum import Enum, auto
from typing import Literal, NamedTuple

from ..assessment.notes.wording import listed
from ..assessment.pushover.verdict import IN_FULL, LimitState
from ..model.check_ids import OF_LIMIT_STATES, Rule
from ..model.checks import GRAVITY_AND_WIND, MECHANISM, PUSHOVER, SEISMIC, Check, CheckTable
from ..model.frame import KINDS, Kind, Layout
from ..model.project import Project
from ..model.status import Status
from ..results import Results
from . import capacity
from .inputs import state_name
from .members import has_own_steels, steels_of
from .table import Column, Outcome, Table, counted, outcome, reserve, utilisation

ASSUMED, WARNINGS = "Assumed, because it was not entered", "Warnings"
UNREAD = "Input that was not read, so these results may be for another structure"
_THREE_DECIMALS = Column("", "", 3)
_NOT_IN_FULL = {
    "EC8": " EN 1998-3 in full is not met; that does not decide, because it is a standard for existing buildings.",
    "NTC2018": " The limits for existing buildings are not all met; they do not decide for a new one.",
}
_ROTATIONS = (Rule.JOINT_ROTATION_CAPACITY, Rule.BASE_ROTATION_CAPACITY)
_JOINTS_OF: dict[Kind, str] = {"beam": "joints", "column": "bases"}
_SYSTEMS = {
    "moment": "moment frame",
    "braced": "braced frame",
    "dual": "dual frame",
    "cantilever": "cantilever columns",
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


class Topic(Enum):
    """Of a notice."""

    UNREAD = auto()
    OBSTACLE = auto()
    REMEDIES = auto()
    COINCIDING = auto()
    CONDITIONS = auto()
    NOT_MADE = auto()
    DESIGN_NOTES = auto()
    ASSUMED = auto()
    WARNINGS = auto()
    LOGO = auto()


class Notice(NamedTuple):
    topic: Topic
    title: str
    items: tuple[str, ...]
    tone: Literal["bad", "caution", "plain"]
    leads: bool = False  # on a page, it stands before the tables


@dataclass(frozen=True)
class Summary:
    passed: bool
    banner: str
    purpose: str
    limit_states: Table
    parts: tuple[Part, ...]  # those that decide come first
    notices: tuple[Notice, ...]  # none is empty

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
        return Table.of("Checks", ["Group", "Each check that fails, or else the highest", "Result"], rows)


def rests_on_reserve(results: Results) -> bool:
    """Whether a new frame passes at life safety with a ratio that EN 1998-3 in full would not give it."""
    return results.verdict.passed and any(state.key == IN_FULL for state in results.limit_states)


def _limit_states(results: Results) -> Table:
    """Those that decide. A ratio that rests on a new frame's reserve is not a headline figure."""
    states = capacity.verdict(results).pick("limit_state", "pga_capacity", "pga_demand", "ratio", "result", "cause")
    shown = results.verdict.stands and not rests_on_reserve(results)
    rows = tuple(row for row, state in zip(states.rows, results.limit_states, strict=True) if shown and state.decides)
    return Table("Limit states: N2 on the pushover", states.columns, rows, "Capacity / demand of 1 or more is enough.")


def summary_of(results: Results) -> Summary:
    parts = tuple(_parts(results))
    return Summary(
        results.passed, _banner(results, parts), _purpose(results), _limit_states(results), parts, _notices(results)
    )


def headline(results: Results) -> str:
    return _banner(results, tuple(_parts(results)))


def check_in_words(check: Check) -> str:
    if check.id.rule in _ROTATIONS and not check.passed:
        given = f"{check.resistance:g} rad" if check.resistance else "none"
        return f"{check.name}, {check.member}: {check.demand:g} rad is needed, and {given} is given"
    if not check.graded:
        sides = (Column("").text(side) for side in (check.demand, check.resistance))
        excess = ": not met" if check.group == MECHANISM else ": {} is above {}".format(*sides)
        return f"{check.name}, {check.member}" + excess * (not check.passed)
    value = _THREE_DECIMALS.text(utilisation(check.utilisation))
    return f"{check.name}, {check.member}: {'utilisation ' * value[0].isdigit()}{value}"


def governing_check(results: Results) -> str:
    """Of the checks that decide, other than the limit states."""
    return next((check_in_words(c) for c in results.governing_checks if c.id not in OF_LIMIT_STATES), "none was made")


def seismic_code(results: Results) -> str:
    """`EN 1998-1, DCM`."""
    ductility = results.earthquake.ductility_class
    if results.project.settings.code == "NTC2018":
        return "NTC 2018, " + {"DCL": "non-dissipative", "DCM": 'CD "B"', "DCH": 'CD "A"'}[ductility]
    return f"EN 1998-1, {ductility}"


def verdict_title(results: Results) -> str:
    """In the chosen code's own words."""
    if results.purpose == "new":
        return "Pushover verdict"
    return (
        "Seismic safety assessment (NTC 2018 8.3)"
        if results.project.settings.code == "NTC2018"
        else "EN 1998-3 verdict"
    )


def _title(results: Results, group: str, decides: bool) -> str:
    if group == SEISMIC:
        return ("Code checks" if decides else "Conformity with today's code") + f" ({seismic_code(results)})"
    if group == GRAVITY_AND_WIND:
        return "Gravity and wind checks" if results.frame.layout.wind.any() else "Gravity checks"
    if group == MECHANISM:
        return "TPMC conditions" + " (reported)" * (not decides)
    if not decides:
        return "Pushover (reported)"
    return verdict_title(results)


def grouped_tables(results: Results) -> Iterator[tuple[str, list[CheckTable]]]:
    """Each group's title and checks, in reading order. An existing frame leads with its pushover."""
    order = [GRAVITY_AND_WIND, SEISMIC, MECHANISM]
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


def _parts(results: Results) -> Iterator[Part]:
    for title, tables in grouped_tables(results):
        worst = sorted((table.governing for table in tables), key=lambda check: -check.utilisation)
        others = [check for check in worst if check.id not in OF_LIMIT_STATES]
        highest = next((check for check in others if check.graded), None)
        states = [state for state in results.limit_states if state.decides] if len(others) < len(worst) else []
        unmet = [state for state in states if not state.passed]
        lines = [_states_in_words(unmet)] if unmet else []
        lines += [check_in_words(check) + _more(tables, check) for check in others if not check.passed]
        if not lines and states and rests_on_reserve(results):
            lines = [f"The frame reaches the target displacement of {_states_named(states)}"]
        elif not lines and states:
            lines = [_states_in_words([min(states, key=lambda state: state.ratio)])]
        lines = lines or [check_in_words(highest) if highest else "all are met"]
        failed = tuple(check for check in worst if not check.passed)
        yield Part(tables[0].group, title, tables[0].decides, failed, highest, tuple(lines))


def _states_named(states: list[LimitState]) -> str:
    return f"limit state{'s' * (len(states) > 1)} {listed([state.name for state in states])}"


def _states_in_words(states: list[LimitState]) -> str:
    ratios = listed([f"{reserve(state.ratio, state.passed):.3f}" for state in states])
    return f"Capacity / demand at {_states_named(states)}: {ratios}"


def _more(tables: list[CheckTable], check: Check) -> str:
    count = sum(int((table.utilisation > 1).sum()) for table in tables if table.id == check.id) - 1
    return f" (and {count} more)" * (count > 0)


def not_verified(project: Project) -> str:
    """The banner of a run in which no check fails, but which cannot pass."""
    if project.unread:
        return "NOT VERIFIED: no check fails, but the workbook holds input that was not read."
    return "NOT VERIFIED: no check fails, but the sections lack data that the verdict needs."


def _banner(results: Results, parts: tuple[Part, ...]) -> str:
    if results.refusal:
        return "NO DESIGN FOUND: this is the nearest frame, and it FAILS."
    if results.status is Status.NOT_VERIFIED:
        return not_verified(results.project)
    if results.passed:
        if results.conditions:
            return f"PASS, on {counted(len(results.conditions), 'condition')}."
        return f"PASS: every check {'that decides ' * (not all(t.passed for t in results.check_tables))}is satisfied."
    failed = [check for part in parts if part.decides for check in part.failed if check.id not in OF_LIMIT_STATES]
    states = [
        state
        for state in results.limit_states
        if state.decides and not state.passed and not capacity.why_no_verdict(results)
    ]
    tpmc = sum(check.group == MECHANISM for check in failed)
    unmet = [_states_named(states)] if states else []
    unmet += [
        counted(count, noun) for count, noun in ((len(failed) - tpmc, "check"), (tpmc, "TPMC condition")) if count
    ]
    remark = " The code's own checks pass." if tpmc == len(failed) and not states else ""
    if not results.verdict.stands:
        remark = " The frame fails under gravity, so it has no seismic verdict."
    verb = "is" if len(states) + len(failed) == 1 else "are"
    return f"FAIL: {(', and ' if len(states) > 1 else ' and ').join(unmet)} {verb} not met.{remark}"


def _purpose(results: Results) -> str:
    if results.purpose == "unstated":
        return "Purpose not stated, so the frame is held to the rules of both a new and an existing one."
    if results.purpose == "existing":
        opening = "Existing frame, with added or replaced members" if results.design.designed else "Existing frame"
        code = "NTC 2018 8.3" if results.project.settings.code == "NTC2018" else "EN 1998-3"
        return f"{opening}. The assessment by {code} decides, with the gravity and wind checks."
    tpmc = ", TPMC" if any(table.group == MECHANISM for table in results.deciding_tables) else ""
    states = listed([state.name for state in results.limit_states if state.decides])
    text = f"New frame. The code's checks{tpmc} and the pushover at {states} decide."
    unmet = [state.key for state in results.limit_states[1:] if not (state.decides or state.passed)]
    if unmet and results.verdict.passed:
        text += _NOT_IN_FULL[results.project.settings.code]
    return text


def _notices(results: Results) -> tuple[Notice, ...]:
    design = results.design
    remedies = tuple(map(str, design.remedies)) or ("None of the changes that were tried gives a design.",)
    notices = (
        Notice(Topic.UNREAD, UNREAD, results.project.unread, "bad", True),
        Notice(
            Topic.OBSTACLE,
            "Why no design was found",
            (design.obstacle or results.refusal,) * bool(results.refusal),
            "bad",
            True,
        ),
        Notice(
            Topic.REMEDIES,
            "Remedies that were run, and pass" if design.remedies else "Remedies",
            remedies * bool(results.refusal),
            "plain",
            True,
        ),
        Notice(
            Topic.CONDITIONS, "Conditions: the verdict holds only if these are detailed", results.conditions, "caution"
        ),
        Notice(Topic.NOT_MADE, "Checks not made", results.not_made, "caution"),
        Notice(Topic.DESIGN_NOTES, "Notes on the design", design.notes, "plain"),
        Notice(Topic.ASSUMED, ASSUMED, results.assumed, "plain"),
        Notice(Topic.WARNINGS, WARNINGS, results.warnings, "caution"),
    )
    return tuple(notice for notice in notices if notice.items)


def frame_in_words(layout: Layout) -> str:
    """`dual frame (inverted V, RBS), 4 storeys, 3 bays`."""
    graph = layout.graph
    parts = list(dict.fromkeys(str(pattern) for pattern in graph.patterns))
    if graph.ends["beam"].cut.any():
        parts.append("RBS")
    springs = [name for kind, name in _JOINTS_OF.items() if graph.ends[kind].flexibility.any()]
    if springs:
        parts.append(f"semi-rigid {listed(springs)}")
    system = _SYSTEMS[layout.system]
    if parts:
        system += f" ({', '.join(parts)})"
    words = f"{system}, {counted(layout.storeys, 'storey')}, {counted(len(layout.spans), 'bay')}"
    if len(graph.columns) < layout.storeys * graph.bases.stop:
        return f"{words}, set back"
    if missing := layout.storeys * len(layout.spans) - len(graph.beams):
        return f"{words}, {counted(missing, 'beam')} left out"
    return words


def steels_in_words(layout: Layout) -> str:
    used = {kind: listed([s.name for s in steels_of(layout, kind)]) for kind in KINDS if layout.members(kind)}
    if len(set(used.values())) == 1:
        return used["beam"]
    separator = "; " if has_own_steels(layout) else ", "
    return separator.join(f"{kind}s {names}" for kind, names in used.items())


def _mechanism_in_words(results: Results) -> str:
    """A global one is said not to be verified only where the design rule aims at it."""
    if results.purpose == "existing":
        return results.mechanism
    if results.certificate.passed:
        return f"{results.mechanism}, verified"
    if results.is_global and results.project.settings.design_rule != "code without TPMC":
        return f"{results.mechanism}, but not verified"
    return results.mechanism


def key_figures(results: Results, only: Container[str] = (), without: Container[str] = ()) -> Table:
    """Rows are chosen by the ids that stand first in them here."""
    frame, layout, design = results.frame, results.frame.layout, results.design
    rule = f"'{layout.settings.design_rule}' rule"
    task = f"designed by the {rule}" if design.designed else f"assessed as it stands ({rule})"
    if results.purpose == "existing":
        task = "strengthened" if design.designed else "assessed as it stands"
    task = "the nearest frame that was found" if results.refusal else task
    rows: list[tuple] = [
        ("frame", "Frame", frame_in_words(layout), ""),
        ("steel", "Steel", steels_in_words(layout), ""),
        ("task", "Task", task, ""),
        ("steel_mass", "Steel mass", round(frame.steel_mass), "kg"),
    ]
    if layout.settings.design_rule == "code" and design.closed_form_mass:
        rows.append(("closed_form_mass", "Steel mass of the closed form", round(design.closed_form_mass), "kg"))
    judged, new = not capacity.why_no_verdict(results), results.purpose == "new"
    if judged:
        rows.append(("mechanism", "Collapse mechanism", _mechanism_in_words(results), ""))
    if results.verdict.stands:
        rows.append(("period", "First period", results.elastic.modes.periods[0], "s"))
    if results.verdict.stands and results.purpose != "existing":
        rows.append(("behaviour_factor", "Behaviour factor", results.earthquake.behaviour_factor, ""))
        rows.append(("base_shear", "Design base shear", results.earthquake.base_shear, "kN"))
    if judged and not new:
        risk = results.verdict.checks["LS"]
        rows.append(
            ("risk_index", f"Risk index, at {state_name(results.project, 'LS')}", reserve(risk.ratio, risk.passed), "")
        )
    shown = (row for id, *row in rows if id not in without and (id in only or not only))
    return Table.of("Key figures", ["Quantity", "Value", "Unit"], shown)
