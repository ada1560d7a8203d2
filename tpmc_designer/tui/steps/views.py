"""Draws the document's views and blocks as widgets and lines."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from functools import partial
from typing import assert_never

import numpy as np
from rich.text import Text

from ...document.blocks import Callout, Heading, Paragraph, Verdict, Working
from ...document.pages import page as described
from ...document.pages.page import Elevations, Finding, Gallery, Gap, Listing, Quantities, Reading, Warnings
from ...document.spans import plain
from ...model.formula import Calculation
from ...tables.table import Outcome, Table
from ...text import decimal_mark, msg
from ...text.notation import on_one_line
from ..main_screen import MainScreen
from ..picture import Picture
from ..text import BAD, GOOD, QUIET, WARN, line
from ..widgets.dialogs import Overlay
from ..widgets.document import Block, Bullet, TextPage
from ..widgets.elevation import FrameView
from ..widgets.page import Page, View
from ..widgets.plot import Plots
from ..widgets.result_table import ResultTable
from ..widgets.table_layout import heading

_TONES = {"bad": BAD, "caution": WARN, "plain": ""}
_ROLES = {"plain": "", "lead": "", "typed": "", "note": QUIET, "passed": GOOD, "failed": BAD, "caution": WARN}
_OUTCOMES = {
    Outcome.PASS: GOOD,
    Outcome.FAIL: BAD,
    Outcome.NOT_MET: WARN,
    Outcome.MET: "",
    Outcome.NOT_MADE: "",
    Outcome.CONDITION: WARN,
}


def pages_of(main_screen: MainScreen, tabs: Iterable[described.Tab]) -> list[Page]:
    def build(tab: described.Tab) -> View:
        return widget_of(main_screen, tab.view())

    return [Page(tab.id, tab.title, partial(build, tab)) for tab in tabs]


def widget_of(main_screen: MainScreen, view: described.View) -> View:
    match view:
        case Reading(blocks):
            return TextPage(*lines_of(blocks))
        case Gallery(charts):
            return Plots(*charts)
        case Elevations(project, failing, views):
            return FrameView(*((title, Picture(project, hinges, failing)) for title, hinges in views))
        case Listing(table, opens, opening):
            if opens is None:
                return ResultTable(table)
            show = main_screen.app.push_screen
            return ResultTable(table, lambda row: show(Overlay(widget_of(main_screen, opens(row)))), opening)
        case _:
            assert_never(view)


def lines_of(blocks: Iterable[described.ScreenBlock]) -> Iterator[Block]:
    for block in blocks:
        match block:
            case Heading(text):
                yield heading(text)
            case Paragraph(words, role):
                yield line(plain(words), _ROLES[role])
            case Verdict(text, passed):
                yield line(text, GOOD if passed else BAD)
            case Finding(title, outcome, lines, passed):
                yield Text.assemble(heading(f"{title}: "), line(outcome, _OUTCOMES[outcome]))
                yield from (Bullet(line(text, "" if passed else _OUTCOMES[outcome])) for text in lines)
            case Callout(title, items, tone):
                if items:
                    yield heading(title)
                yield from (Bullet(line(plain(item), _TONES[tone])) for item in items)
            case Warnings(warnings):
                yield from lines_of([Callout(msg("Warnings"), warnings, "caution")])
            case Table():
                yield block
            case Quantities(table):
                yield from (f"{label}: {' '.join(values)}" for label, *values in table.texts)
            case Working(steps, clauses=clauses):
                for step, clause in zip(steps, clauses, strict=True):
                    yield from _step(step, clause)
            case Gap():
                yield ""
            case _:
                assert_never(block)


def _number(value: float) -> str:
    """Six figures, and never an exponent."""
    return np.format_float_positional(value, precision=6, fractional=False, trim="-").replace(".", decimal_mark())


def _step(step: Calculation, clause: str) -> Iterator[Block]:
    formula = step.formula
    numbers = "; ".join(f"{on_one_line(name)} = {_number(value)}" for name, value in step.numbers.items())
    yield ""
    yield Text.assemble(heading(formula.title or formula.symbol), "  ", line(clause, QUIET))
    yield f"{on_one_line(f'{formula.symbol} = {formula.expression}')} = {_number(float(step))} {formula.unit}"
    yield line(msg("with {values}", values=numbers), QUIET)
