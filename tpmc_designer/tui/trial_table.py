"""The what-if's figures, before the trial and with it: as a tall table, or in three lines where rows are short."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from rich.text import Text

from ..assessment.pushover.index import RiskIndex
from ..model.check_ids import OF_LIMIT_STATES
from ..model.checks import Check
from ..results import AnyResults
from ..structure.names import Member
from ..tables.index import leading_index, shown_ratio
from ..tables.summary import rests_on_reserve
from ..tables.table import Column, reserve, target_text, utilisation
from ..tables.verdict import why_no_verdict
from ..text import msg
from .text import BAD, GOOD, QUIET, WARN, line

TALL = 7  # lines
_RATIO, _MASS = Column("", "", 3), Column("", "", 0)
_NOTHING = line("–", QUIET)


class Figures(NamedTuple):
    section: Text = _NOTHING
    own: Text = _NOTHING  # the chosen members' highest utilisation
    highest: Text = _NOTHING
    mechanism: Text = _NOTHING
    mass: Text = _NOTHING
    verdict: Text = _NOTHING


_LABELS = (
    msg("Section"),
    msg("Its utilisation"),
    msg("Highest in frame"),
    msg("Mechanism"),
    msg("Steel mass"),
    msg("Verdict"),
)
_SHORT_HEADS = (
    "",
    msg("Section"),
    msg("Util."),
    msg("Highest"),
    msg("Mechanism"),
    msg("Steel [kg]"),
    msg("Verdict, cap/dem"),
)
_SHORT_WIDTH = 79  # characters


def highest_check(results: AnyResults) -> Check | None:
    """Of those that decide. The limit states are told apart, as capacity over demand."""
    return next((check for check in results.governing_checks if check.id not in OF_LIMIT_STATES), None)


def _utilisation(check: Check | None, short: bool) -> Text:
    if check is None:
        return _NOTHING
    value = _RATIO.text(utilisation(check.utilisation)) if check.graded else msg("not met")
    return line(value if short else f"{value} {check.name}", "" if check.passed else BAD)


def _index(index: RiskIndex, passed: bool, short: bool) -> str:
    """A PASS under a target below 1 names that target first."""
    ratio, target = _RATIO.text(shown_ratio(index)), target_text(index.target)
    if passed and index.target < 1:
        whole = msg("at a reduced target of {target}, risk index {ratio}", target=target, ratio=ratio)
        return f" {msg('at {target} only', target=target) if short else whole}"
    return f", {ratio if short else msg('risk index {ratio}', ratio=ratio)}"


def _least_ratio(results: AnyResults, short: bool) -> str:
    """What follows the status. As on page one, it has no ratio that rests on a new frame's reserve."""
    if why := why_no_verdict(results):
        return "" if short else f": {why}"
    if index := leading_index(results):
        return _index(index, results.passed, short)
    state = min((state for state in results.limit_states if state.decides), key=lambda state: state.ratio)
    if rests_on_reserve(results):
        return f", {msg('{state} met', state=state.name)}"
    ratio = _RATIO.text(reserve(state.ratio, state.passed))
    if short:
        return f", {state.name} {ratio}"
    return f", {msg('capacity / demand at {state} {ratio}', state=state.name, ratio=ratio)}"


def figures(
    section: str, results: AnyResults | None, chosen: Sequence[Member], before: AnyResults, short: bool
) -> Figures:
    if results is None:
        return Figures(line(section))
    own = [check for member, check in results.member_checks.items() if member in chosen]
    mass = results.steelwork.steel_mass
    unit = "" if short else " kg"
    change = "" if results is before else f" ({round(mass) - round(before.steelwork.steel_mass):+d})"
    mechanism = (msg("global") if results.is_global else msg("not global")) if short else results.mechanism
    return Figures(
        line(section),
        _utilisation(max(own, key=lambda check: check.utilisation, default=None), short),
        _utilisation(highest_check(results), short),
        _NOTHING if why_no_verdict(results) else line(mechanism, "" if results.is_global else WARN),
        line(f"{_MASS.text(mass)}{unit}{change}"),
        Text.assemble((results.status.words, GOOD if results.passed else BAD), _least_ratio(results, short)),
    )


def _lines(rows: Sequence[Sequence[Text]], widths: Sequence[int]) -> Text:
    lines = []
    for row in rows:
        cells = [cell.copy() for cell in row]
        for cell, width in zip(cells, widths, strict=True):
            cell.truncate(width, overflow="ellipsis", pad=True)
        lines.append(Text(" ").join(cells))
    return Text("\n", no_wrap=True).join(lines)


def tall_table(before: Figures, trial: Figures, width: int) -> Text:
    rows = zip((line(label, QUIET) for label in _LABELS), before, trial, strict=True)
    each = max((width - 18) // 2, 10)
    return _lines([(Text(), line(msg("Before"), "bold"), line(msg("Trial"), "bold")), *rows], (16, each, each))


def _widths(rows: Sequence[Sequence[Text]]) -> tuple[list[int], int]:
    """Of each column, and what they leave of the line."""
    widths = [max(cell.cell_len for cell in column) for column in zip(*rows, strict=True)]
    return widths, _SHORT_WIDTH - sum(widths) - (len(widths) - 1)


def short_table(before: Figures, trial: Figures) -> Text:
    """The verdict is never cut. The members' own utilisation gives way to it, and then the end of the section."""
    heads = [line(head, QUIET) for head in _SHORT_HEADS]
    rows = [heads, [line(msg("Before"), "bold"), *before], [line(msg("Trial"), "bold"), *trial]]
    widths, spare = _widths(rows)
    if spare < 0:
        rows = [[label, section, *rest] for label, section, _, *rest in rows]
        widths, spare = _widths(rows)
    widths[1] = max(widths[1] + min(spare, 0), 1)
    gap = 1 if spare >= len(widths) - 1 else 0
    return _lines(rows, [*(width + gap for width in widths[:-1]), widths[-1]])
