"""`tpmc`, `tpmc WORKBOOK` and `tpmc tui`."""

from __future__ import annotations

import os
from pathlib import Path
from typing import Annotated

import typer

from ..errors import InputError


def tui(
    workbook: Annotated[
        Path | None, typer.Argument(metavar="WORKBOOK", readable=False, help="A workbook to open.")
    ] = None,
) -> None:
    """Open the walkthrough; `tpmc` alone does the same."""
    from .terminal import interactive

    if workbook and os.path.isdir(workbook):
        raise InputError(f'{workbook} is a folder. To run every workbook in it, use: tpmc run "{workbook}"')
    if workbook and not os.path.exists(workbook):
        raise InputError(f"There is no file {workbook}. Check the name and the folder.")
    if not interactive():
        raise InputError(
            "The walkthrough needs a terminal, and here the input or output is not one. "
            "Use `tpmc run WORKBOOK` instead; `tpmc --help` lists the commands."
        )
    from ..tui.app import run_walkthrough

    raise typer.Exit(run_walkthrough(workbook))
