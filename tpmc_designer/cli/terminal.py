"""Printing. Text is never read as markup, so whatever a user typed appears as typed."""

from __future__ import annotations

import os
import re
import sys
import textwrap
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING

from rich import box
from rich.console import Console
from rich.table import Table as Grid
from rich.text import Text

from ..errors import InputError, TpmcError
from ..tables.table import Outcome, Table
from ..text import language, msg, plural

if TYPE_CHECKING:
    from ..outputs.writing import Written

GOOD, BAD, CAUTION = "bold green", "bold red", "yellow"  # verbatim
_CONTROL = re.compile(r"[\x00-\x09\x0b-\x1f\x7f-\x9f]")
_WIDTH_OF_A_FILE = 120
_LIVE: list[Console] = []


class _Console(Console):
    def on_broken_pipe(self) -> None:
        """A reader that stops early, as `head` does, changes neither the outputs nor the exit status."""
        with open(os.devnull, "wb") as nowhere:
            os.dup2(nowhere.fileno(), self.file.fileno())


def console(errors: bool = False) -> Console:
    made = _Console(stderr=errors, markup=False, emoji=False, highlight=False)
    if not made.is_terminal:
        made.width = _WIDTH_OF_A_FILE
    return _LIVE[-1] if _LIVE and made.is_terminal else made


@contextmanager
def printing_through(live: Console) -> Iterator[None]:
    """While a display is drawn on `live`, what is printed on the screen must go through it, to land above it."""
    _LIVE.append(live)
    try:
        yield
    finally:
        _LIVE.pop()


def interactive() -> bool:
    return all(stream is not None and stream.isatty() for stream in (sys.stdin, sys.stdout))


def literal(text: object, style: str = "") -> Text:
    return Text(_CONTROL.sub(" ", str(text)), style)


def say(text: object = "", style: str = "", lead: str = "", errors: bool = False) -> None:
    """A paragraph, hanging from `lead`. A path is never broken, and nothing is wrapped in a file or a pipe."""
    out = console(errors)
    for line in str(text).split("\n"):
        pieces = [line]
        if out.is_terminal and len(lead + line) >= out.width:
            room = max(out.width - len(lead) - 1, 20)
            pieces = textwrap.wrap(line, room, break_long_words=False, break_on_hyphens=False)
        for piece in pieces:
            out.print(literal(lead + piece, style), soft_wrap=True)
            lead = " " * len(lead)


def show_table(table: Table, titled: bool = True, whole_labels: bool = False) -> None:
    """With `whole_labels`, the other columns wrap sooner than the first."""
    grid = Grid(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False, padding=(0, 0, 0, 1))
    for column, numeric in zip(table.columns, table.numeric, strict=True):
        head = f"{column.label}\n[{column.unit}]" if column.unit else column.label
        grid.add_column(literal(head), justify="right" if numeric else "left", overflow="fold")
    grid.columns[0].no_wrap = whole_labels
    styles: dict[object, str] = {Outcome.PASS: GOOD, Outcome.FAIL: BAD}
    for row, texts in zip(table.rows, table.texts, strict=True):
        grid.add_row(*(literal(text, styles.get(cell, "")) for cell, text in zip(row, texts, strict=True)))
    if titled:
        say(table.title, "bold")
    console().print(grid)
    if table.note:
        say(table.note, "dim")


def show_warnings(warnings: Iterable[str]) -> None:
    for warning in warnings:
        say(warning, CAUTION, f"{msg('Warning:')} ")


def show_written(written: Written) -> None:
    for path in written.paths:
        console().print(literal(msg("Wrote {path}", path=path)), soft_wrap=True)
    for note in written.notes:
        say(note, CAUTION, f"{msg('Note:')} ")


def show_error(error: TpmcError) -> None:
    """On the error stream. Several problems are listed under their count."""
    with language(error.language):
        _show_error(error)


def _show_error(error: TpmcError) -> None:
    if isinstance(error, InputError) and len(error.problems) > 1:
        say(
            plural(
                "Error: the input has {count} problem.", "Error: the input has {count} problems.", len(error.problems)
            ),
            BAD,
            errors=True,
        )
        for problem in error.problems:
            say(problem, lead="  - ", errors=True)
    else:
        say(error, "red", f"{msg('Error:')} ", errors=True)
    for note in getattr(error, "__notes__", ()):
        say(note, CAUTION, f"{msg('Note:')} ", errors=True)
