"""Options that several commands share."""

from __future__ import annotations

from pathlib import Path
from typing import Annotated

import typer

from ..outputs.plan import DEFAULT_FORMATS, FORMATS, RUN_FORMATS
from ..text import msg

USUAL_FORMATS = ",".join(DEFAULT_FORMATS)

Workbook = Annotated[Path, typer.Argument(metavar="WORKBOOK", readable=False, help=msg("The input workbook."))]
Out = Annotated[
    Path | None,
    typer.Option(
        "--out", metavar="DIR", readable=False, help=msg("Folder for the outputs. Default: beside the input.")
    ),
]
Formats = Annotated[
    str, typer.Option("--formats", metavar="LIST", help=msg("Any of {formats}.", formats=",".join(FORMATS)))
]
RunFormats = Annotated[
    str, typer.Option("--formats", metavar="LIST", help=msg("Any of {formats}.", formats=",".join(RUN_FORMATS)))
]
Jobs = Annotated[
    int | None,
    typer.Option("--jobs", metavar="N", min=1, help=msg("How many to work on at once. Default: one a core.")),
]
Scheduler = Annotated[
    str | None,
    typer.Option("--scheduler", metavar="ADDRESS", help=msg("Work on the Dask cluster with this scheduler.")),
]
Force = Annotated[bool, typer.Option("--force", help=msg("Replace a file that already exists."))]
