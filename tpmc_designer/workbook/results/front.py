"""The first sheet of a results workbook."""

from __future__ import annotations

from collections.abc import Mapping
from datetime import datetime

from ...model.project import Project
from ...results import Results
from ...tables.summary import Notice, key_figures, summary_of
from ...tables.table import Table
from ...version import __version__
from .. import style
from .sheet import ResultSheet

_FILLS = {"bad": style.FAIL_FILL, "caution": style.OPTIONAL_FILL, "plain": ""}
_RERUN = (
    "The input sheets after these hold the frame with every section filled in. To try another section, change it "
    "there, save, and run this workbook with `tpmc run`. The result sheets are plain numbers: they do not follow "
    "your changes until then."
)


def identify(sheet: ResultSheet, project: Project) -> None:
    """Who, when, with what and from what."""
    settings, source = project.settings, project.source
    people = [
        f"{label}: {text}" for label, text in (("Engineer", settings.engineer), ("Job", settings.job_number)) if text
    ]
    if people:
        sheet.paragraph("     ".join(people))
    origin = f", from {source.path.name}" if source else ""
    sheet.paragraph(f"TPMC Designer {__version__}, {datetime.now():%Y-%m-%d %H:%M}{origin}", style.HELP_FONT)
    if source:
        sheet.paragraph(f"SHA-256 of the input: {source.sha256}", style.HELP_FONT)


def list_warnings(sheet: ResultSheet, warnings: tuple[str, ...]) -> None:
    if warnings:
        sheet.heading("Warnings")
    for warning in warnings:
        sheet.paragraph(warning, fill=style.OPTIONAL_FILL)


def list_contents(sheet: ResultSheet, contents: Mapping[str, str]) -> None:
    """Each sheet's name, as a link, with what it holds."""
    first = sheet.table(Table.of("Result sheets", ["Sheet", "What it holds"], contents.items()))
    for row, name in enumerate(contents, first):
        sheet.link(row, name)


def _list_notices(sheet: ResultSheet, notices: list[Notice]) -> None:
    for notice in notices:
        sheet.heading(notice.title)
        for item in notice.items:
            sheet.paragraph(item, fill=_FILLS[notice.tone])


def fill_summary(sheet: ResultSheet, results: Results, contents: Mapping[str, str]) -> None:
    identify(sheet, results.project)
    sheet.row += 1
    summary = summary_of(results)
    sheet.outcome(summary.banner, summary.passed)
    sheet.paragraph(summary.purpose)
    _list_notices(sheet, [notice for notice in summary.notices if notice.leads])
    sheet.table(summary.limit_states.pick("limit_state", "cause", "ratio", "result"))
    sheet.table(summary.checks)
    _list_notices(sheet, [notice for notice in summary.notices if not notice.leads])
    if notes := results.project.settings.notes:
        sheet.heading("The engineer's notes")
        for line in notes.splitlines():
            sheet.paragraph(line)
    sheet.table(key_figures(results), left=True)
    list_contents(sheet, contents)
    sheet.row += 1
    sheet.paragraph(_RERUN)
