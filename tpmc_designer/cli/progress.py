"""The progress display. It is drawn on the error stream, only in a terminal, and leaves nothing behind."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager

from ..model.progress import Progress, silent
from ..text import msg
from .terminal import console, literal, printing_through


@contextmanager
def progress_display(message: str, estimate: bool = False) -> Iterator[Progress]:
    """Give a `Progress` callback. With `estimate`, for work of even pace, the time left is shown too."""
    screen = console(errors=True)
    if not screen.is_terminal or screen.is_dumb_terminal:
        yield silent
        return
    from rich import progress as bars
    from rich.table import Column

    screen.width -= 3  # room for the terminal's own ^C, which would otherwise strand the line
    columns: list[bars.ProgressColumn] = [
        bars.SpinnerColumn("line"),
        bars.TextColumn("{task.description}", markup=False, table_column=Column(no_wrap=True, ratio=1)),
        bars.BarColumn(bar_width=16),
        bars.TimeElapsedColumn(),
    ]
    if estimate:
        columns += [bars.TextColumn(msg("remaining"), markup=False), bars.TimeRemainingColumn()]
    display = bars.Progress(
        *columns, console=screen, transient=True, expand=True, refresh_per_second=5, redirect_stdout=False
    )
    with display, printing_through(screen):
        task = display.add_task(message, total=None)

        def show(message: str, share: float | None) -> None:
            display.tasks[0].total = None if share is None else 1.0  # `update` cannot return to an unknown total
            display.update(task, description=literal(message).plain, completed=min(share or 0.0, 0.999))

        yield show
