"""The risk index of an existing structure, in words and in tables."""

from __future__ import annotations

from ..analysis.pushover import Change
from ..assessment.notes.wording import members_named
from ..assessment.pushover.index import Mechanism, PartRatio, RiskIndex
from ..model.fields import LIMIT_STATES
from ..results import AnyResults
from ..text import figure, joined, msg, sentences
from .columns import LIMIT_STATE, RATIO, RESULT
from .table import Cell, Column, Table, outcome, reserve, target_text
from .verdict import ground_factor, why_no_verdict
from .words import code, state_name

_MECHANISM, _KIND = Column(msg("Mechanism"), id="mechanism"), Column(msg("Kind"), id="kind")
_FIRST = Column(msg("First to fail"), id="member")
_TITLE = msg("Capacity / demand by mechanism")
_SAME_CURVES = msg("Each ratio is read from the same curves, as if nothing had failed before it.")


def shown_index(results: AnyResults) -> RiskIndex | None:
    """None for a new structure, and for one that has no seismic verdict."""
    return None if why_no_verdict(results) else results.index


def leading_index(results: AnyResults) -> RiskIndex | None:
    """That of an existing structure, whose summaries lead with it."""
    return shown_index(results) if results.purpose == "existing" else None


def shown_ratio(index: RiskIndex, ratio: float | None = None) -> float:
    """The index, or another of its ratios. One that misses the target does not round up to it."""
    ratio = index.ratio if ratio is None else ratio
    return reserve(ratio, index.meets(ratio), index.target)


def set_by(index: RiskIndex) -> str:
    """`Web panels: joint floor 1, line 2`."""
    row = index.governing
    return msg("{mechanism}: {member}", mechanism=row.mechanism, member=row.member)


def _behind_the_loss(results: AnyResults, row: PartRatio) -> str:
    """A loss of strength names no part, so the engineer is told where to look."""
    if row.mechanism is not Mechanism.STRENGTH_LOSS or not row.reached:
        return ""
    case = next(case for case in results.verdict.pushed if case.name == row.pushover)
    end = case.assessment(row.state).limits.end.displacement
    last = {event.site: event.kind for event in case.whole.events if event.displacement <= end}
    members = {site.member for site, change in last.items() if change is not Change.UNLOADS}
    return msg("These are then yielding or buckled: {members}.", members=members_named(members)) if members else ""


def index_in_words(results: AnyResults, index: RiskIndex) -> tuple[str, str]:
    """The index with what sets it; and the accelerations that it is the ratio of."""
    row, ratio = index.governing, shown_ratio(index)
    demand = results.spectra[row.state].ag * ground_factor(results, row.state)
    lead = msg(
        "{name}: {ratio:.3f} at {state}. {set_by}.",
        name=code(results.project).index_name, ratio=ratio, state=state_name(results.project, row.state),
        set_by=set_by(index),
    )  # fmt: skip
    reached = msg(
        "That limit is reached at a PGA of {capacity:.3f} g, against the site's {demand:.3f} g.",
        capacity=ratio * demand,
        demand=demand,
    )
    return lead, sentences(reached, _behind_the_loss(results, row))


def _kind(row: PartRatio) -> str:
    return msg("ductile") if row.mechanism.is_ductile else msg("brittle")


def ratio_cell(index: RiskIndex, row: PartRatio) -> Cell:
    return shown_ratio(index, row.ratio) if row.reached else f"> {figure(shown_ratio(index, row.ratio), '.3f')}"


def mechanisms(results: AnyResults, every: bool = False) -> Table:
    """With a column for each limit state. Unless `every` one has a row, the note names those that are not reached."""
    if (index := shown_index(results)) is None:
        return Table.of(_TITLE, [_MECHANISM], ())
    cells = {(row.mechanism, row.state): ratio_cell(index, row) for row in index.by_state}
    states = [state for state in LIMIT_STATES if any(row.state == state for row in index.by_state)]
    reached = {row.mechanism for row in index.by_state if row.reached}
    first = {row.mechanism: row.member for row in reversed(index.by_state) if row.reached}
    rows = (
        (
            row.mechanism, _kind(row), first.get(row.mechanism, row.member),
            *(cells.get((row.mechanism, state)) for state in states),
            outcome(index.meets(row.ratio)) if row.reached else None,
        )
        for row in index.mechanisms
        if every or row.mechanism in reached
    )  # fmt: skip
    ratios = (Column(state_name(results.project, state), "", 3) for state in states)
    note: str = msg("The least is the index, and its target is {target}.", target=target_text(index.target))
    if every:
        note = sentences(note, _SAME_CURVES, msg("One marked > is not reached before the curves end."))
    elif others := [row.mechanism for row in index.mechanisms if row.mechanism not in reached]:
        note = sentences(note, msg("Not reached before the curves end: {others}.", others=joined("; ", others)))
    return Table.of(_TITLE, [_MECHANISM, _KIND, _FIRST, *ratios, RESULT], rows, note)


def least_ratios(results: AnyResults) -> Table:
    """For a narrow screen: each mechanism that is reached, at its worst limit state."""
    columns = [_MECHANISM, RATIO, LIMIT_STATE, _FIRST, RESULT]
    if (index := leading_index(results)) is None:
        return Table.of(_TITLE, columns, ())
    rows = (
        (
            row.mechanism, ratio_cell(index, row), state_name(results.project, row.state), row.member,
            outcome(index.meets(row.ratio)),
        )
        for row in index.mechanisms
        if row.reached
    )  # fmt: skip
    return Table.of(_TITLE, columns, rows)


def parts(results: AnyResults) -> Table:
    """Every member, joint, base and web panel that fails before the curves end."""
    index = results.verdict.index
    rows = (
        (
            row.member, row.mechanism, _kind(row), ratio_cell(index, row), state_name(results.project, row.state),
            outcome(index.meets(row.ratio)),
        )
        for row in results.verdict.part_ratios
    )  # fmt: skip
    columns = [msg("Part"), _MECHANISM, _KIND, RATIO, LIMIT_STATE, RESULT]
    return Table.of(msg("Capacity / demand of each part"), columns, rows, _SAME_CURVES)
