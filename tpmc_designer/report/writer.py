"""The calculation report of one run. Its words are in `templates/report/calculation`."""

from __future__ import annotations

import os
from collections.abc import Sequence
from datetime import date

from ..assessment.effects import MODAL
from ..design.record import KEPT
from ..files import write_whole
from ..model.formula import steps
from ..model.project import Project
from ..results import Results
from ..tables import capacity, checks, design, grouped, inputs, loads, summary, table
from . import worked
from .document import Document
from .figures import collapse, curves, drawings
from .pdf.printing import print_pdf


def _cover_height(project: Project, warnings: Sequence[str]) -> float:
    """The points left for the drawing on page one, once the name and the warnings have their lines."""
    room = (315.0 if project.settings.paper_size == "A4" else 265.0) - 19 * (len(project.name) // 42)
    return max(room - sum(2 + 11.5 * (1 + len(text) // 115) for text in warnings), 160.0)


def render_html(results: Results, day: date | None = None) -> str:
    """One self-contained file, dated `day` or today."""
    modules = {
        "capacity": capacity,
        "checks": checks,
        "design": design,
        "inputs": inputs,
        "loads": loads,
        "summary": summary,
    }
    return Document(results.project, "Calculation report", day).render(
        "calculation/cover.html",
        "calculation/body.html",
        r=results,
        layout=results.frame.layout,
        settings=results.project.settings,
        kept=sum(why == KEPT for why in results.design.governs.values()),
        tables=modules,
        grouped=grouped,
        curves=curves,
        collapse_figures=collapse,
        drawings=drawings,
        side=table.side,
        steps_of=steps,
        worked=worked,
        labelled=worked.labelled(results),
        modal=MODAL,
        cover_height=_cover_height,
    )


def write_html(results: Results, path: str | os.PathLike[str]) -> None:
    write_whole(path, render_html(results))


def write_pdf(results: Results, path: str | os.PathLike[str]) -> None:
    """Raises `pdf.NoPdfEngine` when nothing here can print."""
    print_pdf(render_html(results), path)
