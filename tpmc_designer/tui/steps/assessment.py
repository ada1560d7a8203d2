"""The assessment step: the verdict, the mechanism, the capacity curves, and every check down to its formulas."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial

import numpy as np
from rich.text import Text

from ...document.chapters.worked import conclusion
from ...document.charts import frame as charts
from ...model.check_ids import OF_LIMIT_STATES
from ...model.checks import CheckTable
from ...results import Results
from ...tables import capacity, checks, summary
from ...tables.table import side
from ..main_screen import MainScreen
from ..text import BAD, GOOD, QUIET, WARN, line
from ..widgets.dialogs import Overlay
from ..widgets.document import Block, TextPage
from ..widgets.elevation import FrameView
from ..widgets.page import Page, View
from ..widgets.plot import Plots
from ..widgets.result_table import ResultTable
from ..widgets.table_layout import heading
from .design import picture

_PLASTIC: tuple[str, ...] = ("hinges", "capacity", "curve_values", "adrs")


def _verdict(results: Results) -> TextPage:
    opening = (
        line(summary.headline(results), GOOD if results.passed else BAD),
        line(f"Governing check: {summary.governing_check(results)}"),
    )
    if why := capacity.why_no_verdict(results):
        return TextPage(*opening, "", f"There is no mechanism, capacity curve or limit state, because {why}.")
    return TextPage(
        *opening,
        capacity.verdict(results).leading("limit_state", "result", "ratio"),
        capacity.weakest_members(results),
        capacity.spectral(results),
        capacity.verdict_cases(results),
    )


def _hinges(results: Results) -> FrameView:
    first = results.direction
    return FrameView(
        *((f"Sway {side(d)}: {results.limit[d].description}", picture(results, d)) for d in (first, -first))
    )


def _adrs(results: Results) -> Plots:
    states = {state.key: state for state in results.limit_states}
    return Plots(*(charts.adrs(results, states[key], alone=True) for key in ("LS", "NC", "O")))


def _curves(results: Results) -> TextPage:
    return TextPage(
        capacity.comparison(results),
        capacity.limit_states(results, results.pushover[results.direction]),
        results.peak_note,
        *[capacity.trilinear_points(results)] * results.trilinear.calibrated,
        *(line(warning, QUIET) for warning in results.trilinear.warnings),
        capacity.bilinear(results),
        capacity.pushover_events(results.pushover[results.direction]),
    )


def _number(value: float) -> str:
    """Six figures, and never an exponent."""
    return np.format_float_positional(value, precision=6, fractional=False, trim="-")


def _formulas(table: CheckTable, index: int) -> TextPage:
    check = table.rows[index]
    blocks: list[Block] = [heading(f"{check.name}: {check.member}")]
    if not check.made:
        return TextPage(*blocks, line("Not made: the section lacks the data.", WARN))
    blocks.append(line(conclusion(check), GOOD if check.passed else BAD if check.decides else WARN))
    for step in table.steps(index):
        formula = step.formula
        numbers = ", ".join(f"{name} = {_number(value)}" for name, value in step.numbers.items())
        blocks += [
            "",
            Text.assemble(heading(formula.title or formula.symbol), "  ", line(formula.clause, QUIET)),
            f"{formula.symbol} = {formula.expression.replace('**', '^')} = {_number(float(step))} {formula.unit}",
            line(f"with {numbers}", QUIET),
        ]
    if len(blocks) > 2:
        blocks += ["", line("The numbers that go into a formula are in kN, m, t and s.", QUIET)]
    return TextPage(*blocks)


def _checks(main_screen: MainScreen, results: Results) -> ResultTable:
    """Those that decide first; among them failures, then the most utilised. The limit states have their own page."""

    def rank(table: CheckTable) -> tuple[bool, bool, bool, float]:
        return not table.decides, table.passed, not table.graded, -table.governing.utilisation

    tables = sorted((table for table in results.check_tables if table.id not in OF_LIMIT_STATES), key=rank)

    def open_check(number: int) -> None:
        table = tables[number]
        order = sorted(range(len(table.rows)), key=lambda index: -table.rows[index].utilisation)
        rows = checks.checks((table.rows[index] for index in order), f"{table.name}, highest first")
        first = ("member", "utilisation", "result", "demand", "resistance", "unit")

        def open_row(row: int) -> None:
            main_screen.app.push_screen(Overlay(_formulas(table, order[row])))

        main_screen.app.push_screen(Overlay(ResultTable(rows.leading(*first), open_row, "see the formulas")))

    worst = checks.checks((table.governing for table in tables), "The governing member of each check")
    return ResultTable(worst.leading("check", "utilisation", "result", "member"), open_check, "see every member")


def pages(main_screen: MainScreen, results: Results) -> list[Page]:
    views: dict[str, tuple[str, Callable[[Results], View]]] = {
        "verdict": ("Verdict", _verdict),
        "checks": ("Checks", partial(_checks, main_screen)),
        "hinges": ("Hinges", _hinges),
        "capacity": ("Capacity", lambda results: Plots(charts.capacity(results))),
        "curve_values": ("Curve values", _curves),
        "adrs": ("ADRS", _adrs),
        "drifts": ("Drifts", lambda results: Plots(charts.drifts(results))),
        "drift_values": ("Drift values", lambda results: TextPage(checks.drifts(results))),
    }
    left_out = _PLASTIC if capacity.why_no_verdict(results) else ()
    if not results.verdict.stands:
        left_out = (*_PLASTIC, "drifts", "drift_values")
    return [Page(id, title, partial(view, results)) for id, (title, view) in views.items() if id not in left_out]
