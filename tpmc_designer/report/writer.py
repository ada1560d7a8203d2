"""The calculation report of one run, as HTML and as PDF."""

from __future__ import annotations

import os
from datetime import date

from ..document.calculation_report import calculation_report
from ..files import write_whole
from ..results import AnyResults, Results
from .page import to_page
from .pdf.printing import print_pdf


def render_html(results: AnyResults, day: date | None = None) -> str:
    """One self-contained file, dated `day` or today."""
    if isinstance(results, Results):
        return to_page(calculation_report(results, day))
    from ..document.building_report import building_report

    return to_page(building_report(results, day))


def write_html(results: AnyResults, path: str | os.PathLike[str]) -> None:
    write_whole(path, render_html(results))


def write_pdf(results: AnyResults, path: str | os.PathLike[str]) -> None:
    """Raises `pdf.NoPdfEngine` when nothing here can print."""
    print_pdf(render_html(results), path)
