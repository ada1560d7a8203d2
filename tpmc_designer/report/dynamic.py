"""The report of a time history or an IDA. Its words are in `templates/report/dynamic`."""

from __future__ import annotations

import os
from datetime import date

from ..analysis.history import convergence, solver
from ..document.charts import dynamic as dynamic_figures
from ..document.drawings import frame as drawings
from ..document.drawings import hinges
from ..dynamic import ida
from ..dynamic.results import HistoryResults, IdaResults
from ..files import write_whole
from ..tables import design, dynamic, dynamic_history, dynamic_ida, dynamic_inputs, grouped, inputs, loads, members
from .document import Document
from .pdf.printing import print_pdf


def render_dynamic_html(results: HistoryResults | IdaResults, day: date | None = None) -> str:
    """One self-contained file, dated `day` or today."""
    return Document(results.project, dynamic.title(results), day).render(
        "dynamic/cover.html",
        "dynamic/history.html" if isinstance(results, HistoryResults) else "dynamic/ida.html",
        r=results,
        kinds=members.joint_kinds(results.frame),
        settings=results.project.settings,
        tables={"design": design, "inputs": inputs, "loads": loads, "members": members},
        summary=dynamic,
        given=dynamic_inputs,
        own=dynamic_history if isinstance(results, HistoryResults) else dynamic_ida,
        grouped=grouped,
        drawings=drawings,
        hinges=hinges,
        figures=dynamic_figures,
        solver=solver,
        convergence=convergence,
        ida=ida,
    )


def write_dynamic_html(results: HistoryResults | IdaResults, path: str | os.PathLike[str]) -> None:
    write_whole(path, render_dynamic_html(results))


def write_dynamic_pdf(results: HistoryResults | IdaResults, path: str | os.PathLike[str]) -> None:
    """Raises `pdf.NoPdfEngine` when nothing here can print."""
    print_pdf(render_dynamic_html(results), path)
