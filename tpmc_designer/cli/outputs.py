"""Writing a command's outputs, and telling the user."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from ..outputs.plan import OutputPlan
from ..outputs.writing import RESULT_WRITERS, PartlyWritten, Writers, write_outputs
from .progress import progress_display
from .terminal import say, show_written


def deliver(results: Any, plan: OutputPlan, show: Callable[[Any], None], writers: Writers = RESULT_WRITERS) -> None:
    """`show` the results, write the files and list them. An output that failed is raised after the list."""
    show(results)
    say()
    try:
        with progress_display("Writing") as progress:
            written = write_outputs(results, plan, writers, progress)
    except PartlyWritten as error:
        show_written(error.written)
        raise
    show_written(written)
