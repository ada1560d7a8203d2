"""A batch's summary workbook: one row for each frame."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import datetime

from ...model.fields import LIMIT_STATES
from ...tables.table import Column, Outcome, Table
from ...version import __version__
from .. import style
from ..book import Book
from .sheet import ResultSheet
from .summary_mark import SUMMARY_TITLE

NOT_RUN, _WITHHELD = "not run", "NOT VERIFIED"
STATUS_WORDS: dict[int | None, str | Outcome] = {
    0: Outcome.PASS,
    1: Outcome.FAIL,
    2: "ERROR",
    3: "NO DESIGN",
    4: "NOT WRITTEN",
    None: NOT_RUN,
}
_LONGEST_ERROR = 950  # characters; a row cannot be taller than the screen


@dataclass(frozen=True)
class FrameRow:
    """`status` is the exit status that the workbook would give alone, or None if it was not run."""

    status: int | None = None
    error: str = ""
    name: str = ""
    verdict: str = ""
    code_checks: str = ""
    steel_mass: float | None = None
    mechanism: str = ""
    ratios: dict[str, float] = field(default_factory=dict)  # capacity over demand, by limit state
    check: str = ""
    utilisation: float | None = None
    warnings: int | None = None
    purpose: str = ""
    tpmc: str = ""
    conditions: int | None = None
    withheld: bool = False  # no check fails, but input was not read; `error` says which

    @property
    def word(self) -> str | Outcome:
        return _WITHHELD if self.withheld and self.status == 1 else STATUS_WORDS[self.status]


_STATES = ("first yield (SLO)", "DL (SLD)", "SD (SLV)", "NC (SLC)")
_COLUMNS = (
    "Workbook", "Name", "Status", "Conditions", "Purpose", "Seismic verdict", "Code checks", "TPMC",
    Column("Steel mass", "kg", 0), "Mechanism", *(Column(f"Capacity / demand {name}", "", 3) for name in _STATES),
    "Governing code check", Column("Utilisation", "", 3), "Warnings", "Error",
)  # fmt: skip
_NOTE = (
    "The seismic verdict is the pushover's. A limit state is met at a capacity / demand of 1 or more, and a check at a "
    "utilisation of 1 or less. The purpose says which of them decide; 'met' and 'not met' do not. "
    "Each frame's own results list its conditions, assumptions and warnings."
)


def tally(rows: Sequence[FrameRow]) -> str:
    """`12 workbooks: 9 pass, 2 FAIL, 1 ERROR.`"""
    counts = Counter(row.word for row in rows)
    parts = ", ".join(f"{counts[word]} {word}" for word in (*STATUS_WORDS.values(), _WITHHELD) if counts[word])
    return f"{len(rows)} workbook{'s' * (len(rows) != 1)}: {parts}."


def _cells(workbook: str, row: FrameRow) -> tuple[object, ...]:
    error = row.error
    outcomes = (Outcome(value) if value else "" for value in (row.verdict, row.code_checks, row.tpmc))
    if len(error) > _LONGEST_ERROR:
        half = _LONGEST_ERROR // 2  # a refusal ends with its remedies
        error = f"{error[:half]} ... (run this workbook alone to see all) ... {error[-half:]}"
    return (
        workbook, row.name, row.word, row.conditions, row.purpose, *outcomes,
        row.steel_mass, row.mechanism, *(row.ratios.get(state) for state in LIMIT_STATES), row.check,
        row.utilisation, row.warnings, error,
    )  # fmt: skip


def summary_content(workbooks: Sequence[str], rows: Sequence[FrameRow]) -> bytes:
    book = Book(SUMMARY_TITLE)
    sheet = ResultSheet(book, "Summary", "Batch summary", widest=40)
    unfinished = " The batch was stopped: run it again with --resume." * any(row.status is None for row in rows)
    sheet.outcome(tally(rows) + unfinished, all(row.status == 0 for row in rows))
    sheet.paragraph(f"TPMC Designer {__version__}, {datetime.now():%Y-%m-%d %H:%M}", style.HELP_FONT)
    table = Table.of("Frames", _COLUMNS, map(_cells, workbooks, rows), _NOTE)
    first = sheet.table(table, alone=True, failed=[bool(row.status) for row in rows])
    sheet.finish()
    sheet.page.freeze(first - 1, 1)
    return book.close()
