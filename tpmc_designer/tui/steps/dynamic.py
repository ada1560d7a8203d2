"""Time histories and an IDA, as tables and plots."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from ...dynamic.ida_statistics import FRACTILES
from ...dynamic.results import DynamicResults, HistoryResults, IdaResults
from ...tables import dynamic
from ...tables.dynamic_history import outcome_of
from ..text import BAD, GOOD, QUIET, line
from ..widgets.document import Block
from ..widgets.plot import BLUE, GREEN, GREY, ORANGE, Chart, Plots, Series
from .design import notice_blocks

_MOST_ROWS = 80


def summary_blocks(results: HistoryResults | IdaResults) -> list[Block]:
    """The same story as page one of their report, with their tables before the plain notes."""
    tables = dynamic.tables(results)
    blocks: list[Block] = [line(dynamic.headline(results), GOOD if results.passed else BAD), dynamic.purpose(results)]
    notices = dynamic.notices(results)
    blocks += [block for notice in notices if notice.tone != "plain" for block in ("", *notice_blocks(notice))]
    blocks += [table for table in tables if len(table.rows) <= _MOST_ROWS]
    blocks += [block for notice in notices if notice.tone == "plain" for block in ("", *notice_blocks(notice))]
    if long := [table.title for table in tables if len(table.rows) > _MOST_ROWS]:
        blocks += ["", line(f"The exported workbook also has: {'; '.join(long)}.", QUIET)]
    return blocks


def _spectra(results: DynamicResults) -> Chart:
    fit = results.compatibility
    series = [Series("each record" * (n == 0), fit.periods, one, GREY) for n, one in enumerate(fit.spectra)]
    series += [
        Series("mean", fit.periods, fit.mean, BLUE),
        Series(f"code, at {results.name('LS')}", fit.periods, fit.target, ORANGE),
    ]
    note = f"The frame's first period is {results.first_period:.2f} s."
    return Chart("Response spectra of the scaled records", "Period [s]", "Acceleration [g]", series, note=note)


def _history_plots(results: HistoryResults) -> Plots:
    charts = [
        Chart(
            f"Roof sway under {run.record.name}", "Time [s]", "Roof displacement [m]",
            [Series("", run.response.time, run.response.roof, BLUE)], note=f"Outcome: {outcome_of(run)}.",
        )
        for run in results.runs
    ]  # fmt: skip
    return Plots(*charts, _spectra(results))


def _ida_plots(results: IdaResults) -> Plots:
    series = [Series("each record" * (n == 0), 100 * c.drift, c.sa, GREY) for n, c in enumerate(results.curves)]
    shares = zip(FRACTILES, results.fractiles.sa, (ORANGE, BLUE, GREEN), strict=True)
    series += [Series(f"{share}%", 100 * results.fractiles.drift, sa, colour) for share, sa, colour in shares]
    note = f"The code's Sa(T1) at {results.name('NC')} is {results.demands['NC']:.3f} g."
    return Plots(Chart("IDA curves", "Peak storey drift [%]", "Sa(T1) [g]", series, note=note), _spectra(results))


PLOTS: dict[str, Callable[[Any], Plots]] = {"history": _history_plots, "ida": _ida_plots}
