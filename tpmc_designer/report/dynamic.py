"""The report of a time history or an IDA, as HTML, as PDF and for Word."""

from __future__ import annotations

import os
from datetime import date

from ..document.dynamic_report import dynamic_report
from ..dynamic.results import HistoryResults, IdaResults
from ..files import write_whole
from .page import to_page
from .pdf.printing import print_pdf


def render_dynamic_html(results: HistoryResults | IdaResults, day: date | None = None) -> str:
    """One self-contained file, dated `day` or today."""
    return to_page(dynamic_report(results, day))


def dynamic_docx_content(results: HistoryResults | IdaResults, day: date | None = None) -> bytes:
    from .word.package import to_docx

    return to_docx(dynamic_report(results, day))


def write_dynamic_docx(results: HistoryResults | IdaResults, path: str | os.PathLike[str]) -> None:
    """The report as a Word file, to edit and add to."""
    write_whole(path, dynamic_docx_content(results))


def write_dynamic_html(results: HistoryResults | IdaResults, path: str | os.PathLike[str]) -> None:
    write_whole(path, render_dynamic_html(results))


def write_dynamic_pdf(results: HistoryResults | IdaResults, path: str | os.PathLike[str]) -> None:
    """Raises `pdf.NoPdfEngine` when nothing here can print."""
    print_pdf(render_dynamic_html(results), path)
