"""`tpmc run`: one workbook here and now, or many as a batch."""

from __future__ import annotations

import os
from pathlib import Path
from typing import Annotated

import typer

from ..outputs.plan import RUN_FORMATS, parse_formats, plan_outputs
from .options import USUAL_FORMATS, Jobs, Out, RunFormats, Scheduler


def run(
    paths: Annotated[list[Path], typer.Argument(metavar="PATH", readable=False, help="Workbooks, or folders of them.")],
    out: Out = None,
    formats: RunFormats = USUAL_FORMATS,
    jobs: Jobs = None,
    scheduler: Scheduler = None,
    resume: Annotated[bool, typer.Option("--resume", help="Skip workbooks whose results are up to date.")] = False,
) -> None:
    """Design and assess workbooks, and write the results.

    An empty member cell is designed, and a filled one is kept. For NAME.xlsx the outputs are NAME.results.xlsx,
    NAME.report.pdf, NAME.report.html and NAME.results.json; and for other programs NAME.opensees.py, NAME.s2k
    (SAP2000) and NAME.dxf (CAD). Where Windows uses decimal commas, choose s2k-comma for SAP2000. A folder, or several
    workbooks, also gives summary.xlsx.
    """
    from ..batch.inputs import expand_wildcards

    chosen, paths = parse_formats(formats, RUN_FORMATS), expand_wildcards(paths)
    if len(paths) == 1 and not os.path.isdir(paths[0]) and scheduler is None and not resume:
        raise typer.Exit(_run_one(paths[0], out, chosen))
    from .batch import run_many

    raise typer.Exit(run_many(paths, out, chosen, jobs, scheduler, resume))


def _run_one(path: Path, out: Path | None, formats: tuple[str, ...]) -> int:
    from .outputs import deliver, earlier_outputs_noted
    from .progress import progress_display

    with earlier_outputs_noted(path, "results", formats, out), progress_display(f"Reading {path.name}") as progress:
        from ..outputs.refusals import cells_named
        from ..workbook.reader import read_workbook

        project = read_workbook(path)
        plan = plan_outputs(path, "results", formats, out)
        progress("Starting the analysis", None)
        from ..outputs.nearest import run_or_nearest
        from .summary import show_results

        with cells_named(path):
            results, refusal = run_or_nearest(project, progress)
    deliver(results, plan, show_results)
    if refusal:
        raise refusal  # the obstacle and the remedies are the last thing on the screen
    return results.exit_status
