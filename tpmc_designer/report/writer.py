"""The calculation report of one run, as HTML, as PDF and for Word."""

from __future__ import annotations

import os
from datetime import date

from ..document.calculation_report import calculation_report
from ..document.report import Report
from ..files import write_whole
from ..results import AnyResults, Results
from .page import to_page
from .pdf.printing import print_pdf


def _report(results: AnyResults, day: date | None) -> Report:
    if isinstance(results, Results):
        return calculation_report(results, day)
    from ..document.building_report import building_report

    return building_report(results, day)


def render_html(results: AnyResults, day: date | None = None) -> str:
    """One self-contained file, dated `day` or today."""
    return to_page(_report(results, day))


def docx_content(results: AnyResults, day: date | None = None) -> bytes:
    from .word.package import to_docx

    return to_docx(_report(results, day))


def write_docx(results: AnyResults, path: str | os.PathLike[str]) -> None:
    """The report as a Word file, to edit and add to."""
    write_whole(path, docx_content(results))


def write_html(results: AnyResults, path: str | os.PathLike[str]) -> None:
    write_whole(path, render_html(results))


def write_pdf(results: AnyResults, path: str | os.PathLike[str]) -> None:
    """Raises `pdf.NoPdfEngine` when nothing here can print."""
    print_pdf(render_html(results), path)
