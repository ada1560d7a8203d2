"""`tpmc`, `tpmc WORKBOOK` and `tpmc tui`."""

from __future__ import annotations

import os
from pathlib import Path
from typing import Annotated

import typer

from ..errors import InputError
from ..text import msg


def tui(
    workbook: Annotated[
        Path | None, typer.Argument(metavar="WORKBOOK", readable=False, help=msg("A workbook to open."))
    ] = None,
) -> None:
    from .terminal import interactive

    if workbook and os.path.isdir(workbook):
        raise InputError(
            msg('{workbook} is a folder. To run every workbook in it, use: tpmc run "{workbook}"', workbook=workbook)
        )
    if workbook and not os.path.exists(workbook):
        raise InputError(msg("There is no file {path}. Check the name and the folder.", path=workbook))
    if not interactive():
        raise InputError(
            msg(
                "The walkthrough needs a terminal, and here the input or output is not one. Use `tpmc run WORKBOOK` "
                "instead; `tpmc --help` lists the commands."
            )
        )
    from ..tui.app import run_walkthrough

    raise typer.Exit(run_walkthrough(workbook))
