"""The calculation report of one run. Its words are in `templates/report/calculation`."""

from __future__ import annotations

import os
from datetime import date

from ..assessment.actions.earthquake import MODAL
from ..design.record import KEPT
from ..document.charts import frame as curves
from ..document.drawings import collapse, diagrams
from ..document.drawings import frame as drawings
from ..files import write_whole
from ..model.formula import steps
from ..results import Results
from ..tables import capacity, checks, design, detailing, grouped, inputs, loads, members, summary, table
from . import worked
from .document import Document
from .page_one import page_one
from .pdf.printing import print_pdf


def render_html(results: Results, day: date | None = None) -> str:
    """One self-contained file, dated `day` or today."""
    modules = {
        module.__name__.rpartition(".")[2]: module
        for module in (capacity, checks, design, detailing, inputs, loads, members, summary)
    }
    kind = "Nearest frame: it FAILS" if results.refusal else "Calculation report"
    return Document(results.project, kind, day).render(
        "calculation/cover.html",
        "calculation/body.html",
        r=results,
        layout=results.frame.layout,
        kinds=members.joint_kinds(results.frame),
        settings=results.project.settings,
        kept=sum(why == KEPT for why in results.design.governs.values()),
        tables=modules,
        grouped=grouped,
        curves=curves,
        collapse_figures=collapse,
        diagrams=diagrams,
        drawings=drawings,
        side=table.side,
        steps_of=steps,
        worked=worked,
        labelled=worked.labelled(results),
        modal=MODAL,
        page_one=page_one,
        no_verdict=capacity.why_no_verdict(results),
    )


def write_html(results: Results, path: str | os.PathLike[str]) -> None:
    write_whole(path, render_html(results))


def write_pdf(results: Results, path: str | os.PathLike[str]) -> None:
    """Raises `pdf.NoPdfEngine` when nothing here can print."""
    print_pdf(render_html(results), path)
