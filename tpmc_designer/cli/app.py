"""The list of commands, and which of them the arguments mean."""

from __future__ import annotations

import os
from collections.abc import Callable
from typing import Annotated

import typer

from ..shell_paths import repaired_arguments
from ..text import msg
from ..version import __version__
from . import compare, dynamic, help_texts, run, sections, site, templates, walkthrough

COMMANDS: dict[str, Callable[..., None]] = {
    "tui": walkthrough.tui,
    "template": templates.template,
    "samples": templates.samples,
    "run": run.run,
    "compare": compare.compare,
    "history": dynamic.history,
    "ida": dynamic.ida,
    "sections": sections.sections,
    "site": site.site,
}

app = typer.Typer(
    add_completion=False,
    rich_markup_mode=None,  # Rich's help pages take longer to import than all the rest
    pretty_exceptions_enable=False,
    context_settings={"help_option_names": ["-h", "--help"]},
)
for _name, _command in COMMANDS.items():
    app.command(_name, help=help_texts.OF_COMMAND[_name])(_command)


def _show_version(asked: bool) -> None:
    if asked:
        typer.echo(f"TPMC Designer {__version__}")
        raise typer.Exit


@app.callback(help=help_texts.PROGRAM, epilog=help_texts.STATUSES)
def _options(
    version: Annotated[
        bool, typer.Option("--version", callback=_show_version, is_eager=True, help=msg("Show the version and exit."))
    ] = False,
) -> None:
    """Options that come before the command."""


def dispatch(arguments: list[str]) -> int:
    """With no command, or a file in its place, the walkthrough is meant."""
    arguments = repaired_arguments(arguments)
    first = arguments[0] if arguments else ""
    is_file = first not in COMMANDS and not first.startswith("-") and ("." in first or os.path.exists(first))
    try:
        app(["tui", *arguments] if is_file or not arguments else arguments, prog_name="tpmc")
    except SystemExit as end:
        return end.code if isinstance(end.code, int) else 0
    return 0
