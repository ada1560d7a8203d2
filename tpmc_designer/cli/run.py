"""`tpmc run`: one workbook here and now, or many as a batch."""

from __future__ import annotations

import os
from contextlib import ExitStack
from pathlib import Path
from typing import Annotated

import typer

from ..outputs.plan import RUN_FORMATS, parse_formats, plan_outputs
from ..text import msg
from .options import USUAL_FORMATS, Jobs, Out, RunFormats, Scheduler


def run(
    paths: Annotated[
        list[Path], typer.Argument(metavar="PATH", readable=False, help=msg("Workbooks, or folders of them."))
    ],
    out: Out = None,
    formats: RunFormats = USUAL_FORMATS,
    jobs: Jobs = None,
    scheduler: Scheduler = None,
    resume: Annotated[bool, typer.Option("--resume", help=msg("Skip workbooks whose results are up to date."))] = False,
) -> None:
    from ..batch.inputs import expand_wildcards

    chosen, paths = parse_formats(formats, RUN_FORMATS), expand_wildcards(paths)
    if len(paths) == 1 and not os.path.isdir(paths[0]) and scheduler is None and not resume:
        with ExitStack() as stack:
            raise typer.Exit(_run_one(paths[0], out, chosen, stack))
    from .batch import run_many

    raise typer.Exit(run_many(paths, out, chosen, jobs, scheduler, resume))


def _run_one(path: Path, out: Path | None, formats: tuple[str, ...], stack: ExitStack) -> int:
    from ..outputs.language import language_of
    from .outputs import deliver, earlier_outputs_noted
    from .progress import progress_display

    if "pdf" in formats:
        from ..report.pdf.by_weasyprint import standing_by

        stack.enter_context(standing_by())
    with (
        earlier_outputs_noted(path, "results", formats, out),
        progress_display(msg("Reading {name}", name=path.name)) as progress,
    ):
        from ..outputs.refusals import cells_named
        from ..workbook.reader import read_workbook

        project = read_workbook(path)
        stack.enter_context(language_of(project.settings))
        plan = plan_outputs(path, "results", formats, out)
        progress(msg("Starting the analysis"), None)
        from ..outputs.nearest import run_or_nearest
        from .summary import show_results

        with cells_named(path):
            results, refusal = run_or_nearest(project, progress)
    deliver(results, plan, show_results)
    if refusal:
        raise refusal  # the obstacle and the remedies are the last thing on the screen
    return results.exit_status
