"""Time histories and an IDA, as tables and plots."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from ...document.charts import dynamic as charts
from ...dynamic.results import HistoryResults, IdaResults
from ...tables import dynamic
from ..text import BAD, GOOD, QUIET, line
from ..widgets.document import Block
from ..widgets.plot import Plots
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


def _history_plots(results: HistoryResults) -> Plots:
    return Plots(*map(charts.roof, results.runs), charts.spectra(results))


def _ida_plots(results: IdaResults) -> Plots:
    return Plots(charts.fractiles(results), charts.spectra(results))


PLOTS: dict[str, Callable[[Any], Plots]] = {"history": _history_plots, "ida": _ida_plots}
