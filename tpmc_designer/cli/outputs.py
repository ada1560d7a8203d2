"""Writing a command's outputs, and telling the user."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from ..errors import OutputError, TpmcError
from ..outputs.plan import Kind, OutputPlan
from ..outputs.writing import RESULT_WRITERS, PartlyWritten, Writers, write_outputs
from ..text import msg
from .progress import progress_display
from .terminal import say, show_written


def deliver(results: Any, plan: OutputPlan, show: Callable[[Any], None], writers: Writers = RESULT_WRITERS) -> None:
    """`show` the results, write the files and list them. An output that failed is raised after the list."""
    show(results)
    say()
    try:
        with progress_display(msg("Writing")) as progress:
            written = write_outputs(results, plan, writers, progress)
    except PartlyWritten as error:
        show_written(error.written)
        raise
    show_written(written)


@contextmanager
def earlier_outputs_noted(source: Path, kind: Kind, formats: tuple[str, ...], folder: Path | None) -> Iterator[None]:
    """If the block refuses the input, say that the outputs beside it are not its results."""
    try:
        yield
    except TpmcError as error:
        note = OutputPlan(folder or source.parent, source.stem, kind, formats).earlier_note()
        if note and not isinstance(error, OutputError):
            error.add_note(note)
        raise
