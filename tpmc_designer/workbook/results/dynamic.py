"""The workbook of a time history or an IDA."""

from __future__ import annotations

import os
from collections.abc import Iterator

from ...dynamic.results import DynamicResults, HistoryResults, IdaResults
from ...tables import design, dynamic, inputs
from ...tables.table import Table
from ..book import Book
from . import dynamic_plots as plots
from .charts import DATA_SHEET, Charts, Plot
from .front import identify, list_contents, list_warnings
from .sheet import ResultSheet, pick

_MOST_SAMPLES = 2000  # rows of one history

Sheet = tuple[str, str, list[Plot | Table]]
"""Its name, its title and its parts."""


def _history_sheets(results: HistoryResults) -> Iterator[Sheet]:
    yield "R Response", "Peaks, yielding and energy", [
        dynamic.peaks(results), dynamic.yielding(results), dynamic.solution_checks(results),
    ]  # fmt: skip
    if (storeys := dynamic.storey_peaks(results)).rows:
        yield "R Drift", "Peak and residual storey drifts", [plots.drifts(results), storeys]
    if (hinges := dynamic.hinges(results)).rows:
        yield "R Hinges", "Every plastic hinge, under each record", [hinges]
    yield "R Roof", "Roof sway against time", [plots.roof(run) for run in results.runs]


def _ida_sheets(results: IdaResults) -> Iterator[Sheet]:
    yield "R IDA", "IDA curves and collapse", [plots.ida_curves(results), dynamic.collapses(results)]
    yield (
        "R Thresholds",
        "The intensity at each limit state, and at the first column hinge",
        [dynamic.thresholds(results)],
    )
    yield "R Fragility", "Fragility at each limit state", [plots.fragility(results), dynamic.fragilities(results)]
    yield "R Fractiles", "16, 50 and 84% fractiles", [plots.fractiles(results), dynamic.fractile_curves(results)]
    yield "R Points", "Every point of the IDA curves", [dynamic.ida_points(results)]


def _shared_sheets(results: DynamicResults) -> Iterator[Sheet]:
    yield "R Records", "The records, against the code spectrum", [
        plots.spectra(results), dynamic.compatibility(results), dynamic.records(results),
    ]  # fmt: skip
    yield "R Spectra", "The response spectrum of each record", [dynamic.spectra(results)]
    yield "R Frame", "The frame, its loads and its settings", [
        design.section_grid(results.frame, "beam"), design.section_grid(results.frame, "column"),
        inputs.bays(results.project), inputs.storeys(results), inputs.beam_loads(results.project),
        dynamic.modes(results), inputs.spectra(results), inputs.settings(results.project),
    ]  # fmt: skip


def _sheets(results: HistoryResults | IdaResults) -> Iterator[Sheet]:
    yield from _history_sheets(results) if isinstance(results, HistoryResults) else _ida_sheets(results)
    yield from _shared_sheets(results)
    for number, run in enumerate(results.runs if isinstance(results, HistoryResults) else (), 1):
        series = dynamic.time_series(run, _MOST_SAMPLES)
        yield f"R History {number}", series.title, [series]


def write_dynamic_xlsx(results: HistoryResults | IdaResults, path: str | os.PathLike[str]) -> None:
    project, paper = results.project, results.project.settings.paper_size
    book = Book(f"TPMC Designer: {dynamic.title(results).lower()}")
    front = ResultSheet(book, "Summary", f"{project.name}: {dynamic.title(results).lower()}", paper, widest=56)
    charts, contents = Charts(book, paper), {}
    for name, title, parts in _sheets(results):
        sheet, contents[name] = ResultSheet(book, name, title, paper), title
        for part in parts:
            if isinstance(part, Plot):
                sheet.chart(charts.draw(part))
            else:
                sheet.table(part, alone=len(parts) == 1)
        sheet.finish()
    charts.finish()

    identify(front, project)
    front.row += 1
    front.outcome(dynamic.headline(results), results.passed)
    list_warnings(front, results.warnings)
    summary, by_row = dynamic.leading_tables(results)[:2]
    front.table(summary, left=True)
    if isinstance(results, HistoryResults):
        front.table(pick(by_row, "Record", "Outcome", "Roof", "Drift"))
    else:
        front.table(pick(by_row, "Limit state", "Result", "Capacity", "Demand"))
    list_contents(front, contents | {DATA_SHEET: "The points of every chart"})
    front.finish()
    book.save(path)
