"""The first sheet of a results workbook."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from datetime import datetime

from ...assessment.verdict import VERDICT_CHECK
from ...model.project import Project
from ...results import Results
from ...tables import capacity, checks, summary
from ...tables.table import Table, outcome
from ...version import __version__
from .. import style
from .sheet import ResultSheet, pick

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


def fill_summary(sheet: ResultSheet, results: Results, contents: Mapping[str, str]) -> None:
    identify(sheet, results.project)
    sheet.row += 1
    sheet.outcome(summary.headline(results), results.passed)
    list_warnings(sheet, results.warnings)
    sheet.table(summary.key_figures(results), left=True)

    verdict = pick(capacity.verdict(results), "Limit state", "Governing pushover", "Capacity / demand", "Result")
    sheet.table(replace(verdict, title=f"Seismic verdict (N2 on the pushover): {outcome(results.verdict.passed)}"))

    worst = [check for check in results.governing_checks if check.name != VERDICT_CHECK]
    title = f"Code checks: {outcome(all(check.passed for check in worst))}"
    note = "The governing member of each check, worst first. A yes-or-no check is listed only if it fails."
    sheet.table(replace(pick(checks.checks(worst, title), "Check", "Member", "Utilisation", "Result"), note=note))
    list_contents(sheet, contents)
    sheet.row += 1
    sheet.paragraph(_RERUN)
