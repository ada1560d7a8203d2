"""The workbook of a time history or an IDA."""

from __future__ import annotations

import os
from collections.abc import Iterator

from ...document.chart import Chart
from ...document.charts import dynamic as plots
from ...dynamic.results import DynamicResults, HistoryResults, IdaResults
from ...files import write_whole
from ...tables import design, dynamic, inputs, members
from ...tables import dynamic_history as history
from ...tables import dynamic_ida as ida
from ...tables import dynamic_inputs as given
from ...tables.table import Table
from .. import style
from ..book import Book
from .charts import DATA_SHEET, Charts
from .front import identify, list_contents
from .sheet import ResultSheet

_MOST_SAMPLES = 2000  # rows of one history

Sheet = tuple[str, str, list[Chart | Table]]
"""Its name, its title and its parts."""


def _history_sheets(results: HistoryResults) -> Iterator[Sheet]:
    yield "R Response", "Peaks, yielding and energy", [
        history.peaks(results), history.yielding(results), history.solution_checks(results),
    ]  # fmt: skip
    if (storeys := history.storey_peaks(results)).rows:
        yield "R Drift", "Peak and residual storey drifts", [plots.drift_profiles(results), storeys]
    if (hinges := history.hinges(results)).rows:
        yield "R Hinges", "Every plastic hinge, under each record", [hinges]
    yield "R Roof", "Roof sway against time", [plots.roof(run) for run in results.runs]


def _ida_sheets(results: IdaResults) -> Iterator[Sheet]:
    yield "R IDA", "IDA curves and collapse", [plots.ida_curves(results), ida.collapses(results)]
    yield (
        "R Thresholds",
        "The intensity at each limit state, and at the first column hinge",
        [ida.thresholds(results)],
    )
    yield "R Fragility", "Fragility at each limit state", [plots.fragility(results), ida.fragilities(results)]
    yield "R Fractiles", "16, 50 and 84% fractiles", [plots.fractiles(results), ida.fractile_curves(results)]
    yield "R Points", "Every point of the IDA curves", [ida.ida_points(results)]


def _shared_sheets(results: DynamicResults) -> Iterator[Sheet]:
    yield "R Records", "The records, against the code spectrum", [
        plots.spectra(results), given.compatibility(results), given.records(results),
    ]  # fmt: skip
    yield "R Spectra", "The response spectrum of each record", [given.spectra(results)]
    project, frame = results.project, results.frame
    tables = (
        design.section_grid(frame, "beam"), design.section_grid(frame, "column"), members.bays(frame.layout),
        members.lines(frame.layout), members.steels(frame), *members.exceptions(frame), given.storeys(results),
        inputs.beam_loads(project), inputs.column_loads(project), given.modes(results), given.site(results),
        inputs.own_spectrum(project), given.settings(results),
    )  # fmt: skip
    yield "R Frame", "The frame, its loads and its settings", [table for table in tables if table.rows]


def _sheets(results: HistoryResults | IdaResults) -> Iterator[Sheet]:
    yield from _history_sheets(results) if isinstance(results, HistoryResults) else _ida_sheets(results)
    yield from _shared_sheets(results)
    for number, run in enumerate(results.runs if isinstance(results, HistoryResults) else (), 1):
        series = history.time_series(run, _MOST_SAMPLES)
        yield f"R History {number}", series.title, [series]


def write_dynamic_xlsx(results: HistoryResults | IdaResults, path: str | os.PathLike[str]) -> None:
    write_whole(path, dynamic_xlsx_content(results))


def dynamic_xlsx_content(results: HistoryResults | IdaResults) -> bytes:
    project, paper = results.project, results.project.settings.paper_size
    book = Book(f"TPMC Designer: {dynamic.title(results).lower()}")
    front = ResultSheet(book, "Summary", f"{project.name}: {dynamic.title(results).lower()}", paper, widest=56)
    charts, contents = Charts(book, paper), {}
    for name, title, parts in _sheets(results):
        sheet, contents[name] = ResultSheet(book, name, title, paper), title
        for part in parts:
            if isinstance(part, Chart):
                sheet.chart(charts.draw(part))
            else:
                sheet.table(part, alone=len(parts) == 1)
        sheet.finish()
    charts.finish()

    identify(front, project)
    front.row += 1
    front.outcome(dynamic.headline(results), results.passed)
    front.paragraph(dynamic.purpose(results))
    front.table(dynamic.limit_states(results))
    for notice in dynamic.notices(results):
        front.heading(notice.title)
        for item in notice.items:
            front.paragraph(item, fill=style.OPTIONAL_FILL if notice.tone == "caution" else "")
    front.table(dynamic.key_figures(results), left=True)
    if isinstance(results, HistoryResults):
        front.table(history.peaks(results).pick("record", "outcome", "roof", "drift"))
    list_contents(front, contents | {DATA_SHEET: "The points of every chart"})
    front.finish()
    return book.close()
