"""Prints the blocks of a summary."""

from __future__ import annotations

from collections.abc import Iterable
from typing import assert_never

from ..document.blocks import Callout, Heading, Paragraph, Verdict
from ..document.pages import terminal
from ..document.pages.page import Finding, Gap, Quantities, TerminalBlock, Warnings
from ..document.spans import plain
from ..results import AnyResults
from ..tables.table import Outcome, Table
from .terminal import BAD, CAUTION, GOOD, say, show_table, show_warnings

_TONES = {"bad": BAD, "caution": CAUTION, "plain": "bold"}
_OUTCOMES = {
    Outcome.PASS: GOOD,
    Outcome.FAIL: BAD,
    Outcome.NOT_MET: CAUTION,
    Outcome.MET: "",
    Outcome.NOT_MADE: "",
    Outcome.CONDITION: CAUTION,
}
_NUMBER_WIDTH = 7


def show_results(results: AnyResults) -> None:
    show_blocks(terminal.summary(results))


def show_blocks(blocks: Iterable[TerminalBlock]) -> None:
    for block in blocks:
        match block:
            case Heading(text):
                say(text, "bold")
            case Paragraph(words):
                say(plain(words))
            case Verdict(text, passed):
                say(text, GOOD if passed else BAD)
            case Finding(title, outcome, lines, passed):
                say(f"{title}: {outcome}", _OUTCOMES[outcome])
                for line in lines:
                    say(line, lead="  " if passed else "  - ")
            case Callout(title, items, tone):
                if items:
                    say(f"{title}:", _TONES[tone])
                for item in items:
                    say(plain(item), lead="  - ")
            case Warnings(warnings):
                show_warnings(warnings)
            case Table():
                show_table(block)
            case Quantities(table):
                _show_quantities(table.with_units_joined())
            case Gap():
                say()
            case _:
                assert_never(block)


def _show_quantities(table: Table) -> None:
    """Labels down the left, each with its values."""
    rows, numeric = table.texts, table.numeric[1:]
    width = max((len(label) for label, *_ in rows), default=0)
    for (label, *values), outcome in zip(rows, table.outcomes, strict=True):
        cells = (text.rjust(_NUMBER_WIDTH) if right else text for text, right in zip(values, numeric, strict=True))
        say("  ".join(cells), _OUTCOMES[outcome] if outcome else "", f"  {label:<{width}}  ")
