"""`tpmc run` on many workbooks."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path

from ..batch.runner import Batch
from ..errors import Cancelled, DesignError
from ..outputs.writing import Written
from ..tables.table import Outcome, target_text
from ..text import joined, msg, plural
from ..workbook.results.batch_summary import FrameRow, tally
from .progress import progress_display
from .terminal import BAD, CAUTION, GOOD, say, show_written

_MOST_LISTED = 30  # in a larger batch only errors are listed
_MOST_ERROR_LINES = 4


def run_many(
    paths: Sequence[Path],
    out: Path | None,
    formats: tuple[str, ...],
    jobs: int | None,
    scheduler: str | None,
    resume: bool,
) -> int:
    batch = Batch(paths, out, formats)
    total = len(batch.rows)
    try:
        with progress_display(
            plural("Starting on {count} workbook", "Starting on {count} workbooks", total), estimate=True
        ) as progress:

            def ended(label: str, row: FrameRow) -> None:
                if row.error or total <= _MOST_LISTED:
                    _show_row(label, row)
                progress(
                    msg("{done} of {total} done: {label}", done=batch.done, total=total, label=label),
                    batch.done / total,
                )

            batch.run(jobs, scheduler, resume, ended)
    except KeyboardInterrupt:
        say(msg("Stopped. The finished results are whole; add --resume to carry on."), CAUTION)
        return Cancelled.exit_status
    finally:
        if batch.done:
            _conclude(batch)
    return batch.exit_status


def _show_row(label: str, row: FrameRow) -> None:
    word = row.word
    if not row.error:
        outcomes = (
            row.target
            and msg("risk index {index:.3f} for {target}", index=row.risk_index, target=target_text(row.target)),
            row.verdict and msg("verdict {outcome}", outcome=Outcome(row.verdict)),
            row.code_checks and msg("code checks {outcome}", outcome=Outcome(row.code_checks)),
            row.tpmc and msg("TPMC {outcome}", outcome=Outcome(row.tpmc)),
        )
        parts = joined(", ", filter(None, outcomes))
        if row.conditions and not row.status:
            parts = plural(
                "{outcomes}; on {count} condition", "{outcomes}; on {count} conditions", row.conditions, outcomes=parts
            )
        say(f"{label}: {parts}", "red" if row.status else "", f"{word:<6} ")
        return
    say(f"{word:<6} {label}", BAD)
    lines = row.error.split("\n")
    most = len(lines) if row.status == DesignError.exit_status else _MOST_ERROR_LINES  # its remedies come last
    for line in lines[:most]:
        say(line, lead=" " * 7)
    if len(lines) > most:
        say(msg("Run this workbook alone to see the rest."), lead=" " * 7)


def _conclude(batch: Batch) -> None:
    say()
    if batch.skipped:
        say(plural("{count} up to date, and not run again.", "{count} up to date, and not run again.", batch.skipped))
    say(tally(batch.rows), GOOD if all(row.status == 0 for row in batch.rows) else BAD)
    batch.write_summary()
    show_written(Written((batch.summary,) if batch.summary else (), tuple(dict.fromkeys(batch.notes))))
