"""The report of a time history or an IDA: which chapters it has, and in what order."""

from __future__ import annotations

from datetime import date
from functools import partial
from itertools import chain

from ..dynamic.results import HistoryResults, IdaResults
from ..tables.dynamic import title
from .chapters import history, ida, shaking
from .chapters.parts import Blocks
from .chapters.references import dynamic_references
from .report import Report, assemble


def _body(results: HistoryResults | IdaResults) -> Blocks:
    records, closing = shaking.records(results), chain(shaking.the_structure(results), dynamic_references(results))
    if isinstance(results, IdaResults):
        return chain(ida.curves(results), ida.fragility(results), records, ida.method(results), closing)
    appendix = history.record_by_record(results)
    return chain(history.response(results), records, history.method(results), closing, appendix)


def dynamic_report(results: HistoryResults | IdaResults, day: date | None = None) -> Report:
    return assemble(results.project, title(results), partial(shaking.cover, results), _body(results), day)
