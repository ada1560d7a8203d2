"""A batch's summary workbook: one row for each frame or building."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field, replace

from ...document.pages.page import SUMMARY_SHEET, stamp
from ...model.fields import LIMIT_STATES
from ...model.status import REDUCED_PASS
from ...tables.table import Column, Outcome, Table
from ...text import Term, language, msg, plural, sentences
from .. import style
from ..book import Book
from .sheet import ResultSheet
from .summary_mark import SUMMARY_TITLE
from .tabs import tab_names


class Ending(Term):
    """Of a workbook that neither passes in full nor fails."""

    REDUCED = REDUCED_PASS
    ERROR = msg("ERROR")
    NO_DESIGN = msg("NO DESIGN")
    NOT_WRITTEN = msg("NOT WRITTEN")
    NOT_RUN = msg("not run")
    NOT_VERIFIED = msg("NOT VERIFIED")


_BY_STATUS: dict[int | None, Ending | Outcome] = {
    0: Outcome.PASS,
    1: Outcome.FAIL,
    2: Ending.ERROR,
    3: Ending.NO_DESIGN,
    4: Ending.NOT_WRITTEN,
    None: Ending.NOT_RUN,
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
    floor_area: float | None = None  # m2, of a building
    risk_index: float | None = None  # of a structure that is not new
    set_by: str = ""  # the mechanism and the member
    target: float | None = None
    added_steel: float | None = None  # kg, if an existing structure has any
    index_before: float | None = None
    language: str = ""  # the workbook's setting, if it is entered
    own_words: dict[str, str] = field(default_factory=dict)  # the fields that are words, in that language

    @property
    def word(self) -> Ending | Outcome:
        if self.status == 0 and (self.target or 1) < 1:
            return Ending.REDUCED
        return Ending.NOT_VERIFIED if self.withheld and self.status == 1 else _BY_STATUS[self.status]


_PURPOSES = {"": "", "new": msg("new"), "existing": msg("existing"), "unstated": msg("unstated")}
_STATES = (msg("first yield (SLO)"), "DL (SLD)", "SD (SLV)", "NC (SLC)")
_NOTE = msg(
    "The seismic verdict is the pushover's. A limit state is met at a capacity / demand of 1 or more, or of the target "
    "ratio; and a check at a utilisation of 1 or less. The purpose says which of them decide; 'met' and 'not met' do "
    "not. "
    "Each workbook's own results list its conditions, assumptions and warnings."
)


def tally(rows: Sequence[FrameRow]) -> str:
    """`12 workbooks: 9 pass, 2 FAIL, 1 ERROR.`"""
    counts = Counter(row.word for row in rows)
    words = (word for word in (Outcome.PASS, Outcome.FAIL, *Ending) if counts[word])
    parts = ", ".join(msg("{number} {outcome}", number=counts[word], outcome=word) for word in words)
    return plural("{count} workbook: {results}.", "{count} workbooks: {results}.", len(rows), results=parts)


def _columns() -> list[Column]:
    labels = [msg("Workbook"), msg("Name"), msg("Status"), msg("Conditions"), msg("Purpose")]
    labels += [msg("Seismic verdict"), msg("Code checks"), msg("TPMC")]
    return [
        *map(Column, labels),
        Column(msg("Steel mass"), "kg", 0),
        Column(msg("Per floor area"), "kg/m²", 1, "unit_mass"),
        Column(msg("Mechanism")),
        *(Column(msg("Capacity / demand {state}", state=state), "", 3) for state in _STATES),
        Column(msg("Risk index"), "", 3, "risk_index"),
        Column(msg("Target ratio"), "", 3, "target"),
        Column(msg("Index set by"), id="set_by"),
        Column(msg("Added steel"), "kg", 0, "added_steel"),
        Column(msg("Risk index before"), "", 3, "index_before"),
        Column(msg("Governing code check")),
        Column(msg("Utilisation"), "", 3),
        Column(msg("Warnings")),
        Column(msg("Error")),
    ]


def _cells(workbook: str, row: FrameRow) -> tuple[object, ...]:
    error, unit_mass = row.error, row.steel_mass / row.floor_area if row.steel_mass and row.floor_area else None
    outcomes = (Outcome(value) if value else "" for value in (row.verdict, row.code_checks, row.tpmc))
    if len(error) > _LONGEST_ERROR:
        half = _LONGEST_ERROR // 2  # a refusal ends with its remedies
        error = msg("{start} ... (run this workbook alone to see all) ... {end}", start=error[:half], end=error[-half:])
    return (
        workbook, row.name, row.word, row.conditions, _PURPOSES[row.purpose], *outcomes,
        row.steel_mass, unit_mass, row.mechanism, *(row.ratios.get(state) for state in LIMIT_STATES),
        row.risk_index, row.target, row.set_by, row.added_steel, row.index_before,
        row.check, row.utilisation, row.warnings, error,
    )  # fmt: skip


def summary_content(workbooks: Sequence[str], rows: Sequence[FrameRow]) -> bytes:
    """In the language that every workbook with results states, and else in the language in use."""
    stated = {row.language for row in rows if row.steel_mass is not None}
    if len(stated) != 1 or "" in stated:
        return _content(workbooks, rows)
    with language(stated.pop()):
        return _content(workbooks, [replace(row, **row.own_words) for row in rows])  # type: ignore[arg-type]


def _content(workbooks: Sequence[str], rows: Sequence[FrameRow]) -> bytes:
    book = Book(SUMMARY_TITLE)
    sheet = ResultSheet(book, tab_names([SUMMARY_SHEET])[SUMMARY_SHEET], msg("Batch summary"), widest=40)
    unfinished = any(row.status is None for row in rows) and msg("The batch was stopped: run it again with --resume.")
    sheet.outcome(sentences(tally(rows), unfinished), all(row.status == 0 for row in rows))
    sheet.paragraph(stamp(), style.HELP_FONT)
    title = msg("Frames and buildings") if any(row.floor_area for row in rows) else msg("Frames")
    table = Table.of(title, _columns(), map(_cells, workbooks, rows), _NOTE).without_empty_columns("unit_mass")
    if not any(row.target for row in rows):
        table = table.without("risk_index", "target", "set_by")
    if not any(row.added_steel for row in rows):
        table = table.without("added_steel", "index_before")
    first = sheet.table(table, alone=True, failed=[bool(row.status) for row in rows])
    sheet.finish()
    sheet.page.freeze(first - 1, 1)
    sheet.page.native.fit_to_pages(2, 0)  # one page across is too small to read
    sheet.page.native.repeat_columns(0)
    return book.close()
