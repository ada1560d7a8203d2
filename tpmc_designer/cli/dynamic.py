"""`tpmc history` and `tpmc ida`."""

from __future__ import annotations

import glob
import os
import re
from contextlib import ExitStack
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Literal

import typer

from ..errors import InputError
from ..outputs.plan import parse_formats, plan_outputs
from ..text import msg
from .options import USUAL_FORMATS, Formats, Jobs, Out, Scheduler, Workbook

if TYPE_CHECKING:
    from ..dynamic.results import HistoryResults, IdaResults

Records = Annotated[
    list[Path] | None,
    typer.Option(
        "--record",
        metavar="FILE",
        readable=False,
        help=msg(
            "A PEER, ESM, ITACA, K-NET, CESMD, text or CSV file; repeat it, or use *. It replaces the Records sheet. "
            "A building takes them in pairs: along x, then along y."
        ),
    ),
]
Units = Annotated[
    str | None,
    typer.Option("--units", metavar="UNITS", help=msg("g, m/s2 or cm/s2, for files that do not state them.")),
]
Step = Annotated[
    float | None, typer.Option("--dt", metavar="SECONDS", help=msg("The time step, for files that do not state it."))
]


def history(
    workbook: Workbook,
    record: Records = None,
    scale: Annotated[float, typer.Option("--scale", metavar="X", help=msg("Multiplies every record."))] = 1.0,
    units: Units = None,
    dt: Step = None,
    out: Out = None,
    formats: Formats = USUAL_FORMATS,
    jobs: Annotated[
        int, typer.Option("--jobs", metavar="N", min=1, help=msg("How many records to work on at once."))
    ] = 1,
) -> None:
    raise typer.Exit(_run("history", workbook, record or [], units, dt, out, formats, jobs, None, scale))


def ida(
    workbook: Workbook,
    record: Records = None,
    units: Units = None,
    dt: Step = None,
    out: Out = None,
    formats: Formats = USUAL_FORMATS,
    jobs: Jobs = None,
    scheduler: Scheduler = None,
) -> None:
    raise typer.Exit(_run("ida", workbook, record or [], units, dt, out, formats, jobs, scheduler))


def _known_units(text: str) -> str:
    from ..model.fields import RECORD_UNITS

    units = re.sub(r"[\s^*]", "", text.lower()).replace("²", "2").replace("/s/s", "/s2").replace("gal", "cm/s2")
    if units not in RECORD_UNITS:
        raise InputError(
            msg(
                "'{text}' is not a unit of acceleration that --units takes. Use {units}.",
                text=text,
                units=", ".join(RECORD_UNITS),
            )
        )
    return units


def _expanded(paths: list[Path]) -> list[Path]:
    """`--record "records/*.AT2"` means every match."""
    matches = ([] if os.path.lexists(path) else sorted(glob.glob(str(path).replace("[", "[[]"))) for path in paths)
    return [Path(file) for path, found in zip(paths, matches, strict=True) for file in found or [str(path)]]


def _run(
    kind: Literal["history", "ida"], path: Path, files: list[Path], units: str | None, dt: float | None,
    out: Path | None, formats: str, jobs: int | None, scheduler: str | None, scale: float = 1.0,
) -> int:  # fmt: skip
    from ..batch.executor import open_executor
    from ..model.project import RecordFile
    from ..outputs.dynamic import DYNAMIC_WRITERS
    from .outputs import deliver, earlier_outputs_noted
    from .progress import progress_display

    chosen, files, units = parse_formats(formats), _expanded(files), _known_units(units) if units else None
    records = [RecordFile(str(file), units, dt=dt) for file in files]
    from ..outputs.language import language_of

    with ExitStack() as stack:
        with (
            earlier_outputs_noted(path, kind, chosen, out),
            progress_display(msg("Reading {name}", name=path.name)) as progress,
        ):
            from ..outputs.refusals import cells_named
            from ..workbook.reader import read_workbook

            project = read_workbook(path)
            stack.enter_context(language_of(project.settings))
            if not records:
                listed = (replace(row, units=row.units or units, dt=row.dt or dt) for row in project.records)
                project = replace(project, records=tuple(listed))
            plan = plan_outputs(path, kind, chosen, out, [*files, *(path.parent / row.file for row in project.records)])
            progress(msg("Starting the analysis"), None)
            from ..dynamic.study import run_history, run_ida

            results: HistoryResults | IdaResults
            with cells_named(path), open_executor(jobs, scheduler) as mapper:
                if kind == "history":
                    results = run_history(project, records=records, scale=scale, mapper=mapper, progress=progress)
                else:
                    results = run_ida(project, records=records, mapper=mapper, progress=progress)
        deliver(results, plan, _show, DYNAMIC_WRITERS)
        return results.exit_status


def _show(results: HistoryResults | IdaResults) -> None:
    from ..document.pages.dynamic import terminal_summary
    from .summary import show_blocks

    show_blocks(terminal_summary(results))
