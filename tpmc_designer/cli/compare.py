"""`tpmc compare`."""

from __future__ import annotations

from contextlib import ExitStack
from typing import TYPE_CHECKING, Annotated

import typer

from ..text import msg
from .options import Jobs, Out, Scheduler, Workbook

if TYPE_CHECKING:
    from ..compare.comparison import Comparison

Vary = Annotated[
    list[str] | None,
    typer.Option(
        "--vary",
        metavar='"SETTING=A;B"',
        help=msg(
            "A setting of the Project sheet, or Joints, Base or Braces, with the values to try. It can be repeated."
        ),
    ),
]
Combine = Annotated[
    bool, typer.Option("--combine", help=msg("Try every combination of the values, not each on its own."))
]


def compare(
    workbook: Workbook,
    vary: Vary = None,
    combine: Combine = False,
    out: Out = None,
    jobs: Jobs = None,
    scheduler: Scheduler = None,
) -> None:
    from ..batch.executor import open_executor
    from ..errors import InputError
    from ..outputs.writing import PartlyWritten
    from ..resources import core_count
    from .outputs import earlier_outputs_noted
    from .progress import progress_display
    from .terminal import show_written

    if combine and not vary:
        raise InputError(msg('--combine needs values to combine. Add, for example, --vary "Steel grade=S275;S355".'))
    from ..outputs.language import language_of

    with ExitStack() as stack:
        with (
            earlier_outputs_noted(workbook, "options", ("xlsx",), out),
            progress_display(msg("Reading {name}", name=workbook.name)) as progress,
        ):
            from ..compare import comparison, options, writing
            from ..workbook.reader import read_workbook

            project = read_workbook(workbook)
            stack.enter_context(language_of(project.settings))
            chosen = options.chosen_options(project, vary, combine) if vary else options.default_options(project)
            files = writing.plan_files(workbook, chosen, out)
            with open_executor(jobs if scheduler else min(jobs or core_count(), len(chosen)), scheduler) as mapper:
                compared = comparison.compare(chosen, mapper, progress)
        _show(compared)
        try:
            show_written(writing.write_comparison(compared, files))
        except PartlyWritten as error:
            show_written(error.written)
            raise
        raise typer.Exit(compared.exit_status)


def _show(compared: Comparison) -> None:
    from ..compare import tables
    from .terminal import BAD, GOOD, say, show_table, show_warnings

    say(compared.project.name, "bold")
    for table in tables.side_by_side(compared):
        show_table(table, titled=False, whole_labels=True)
        say()
    for (number, words), outcome in zip(tables.remarks(compared).rows, compared.outcomes, strict=True):
        say(words, "red" if outcome.status else "", f"{number}. ")
    show_warnings(compared.project.source.notes if compared.project.source else ())
    for sentence in compared.project.unread:
        say(sentence, "red", f"{msg('Not read:')} ")
    say(tables.headline(compared), BAD if compared.exit_status else GOOD)
    say()
