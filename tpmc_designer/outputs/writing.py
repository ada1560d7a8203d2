"""Writing the planned outputs. No format depends on another, and each writer is imported only if it is used."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from ..errors import Cancelled, OutputError
from ..model.progress import Progress, silent
from .failures import explained
from .plan import OutputPlan

Writers = Mapping[str, Callable[[Any, Path], object]]
"""For each format, a function of the results and the path. That for `pdf` may raise `NoPdfEngine`."""

_QUICKEST_FIRST = {"json": "the JSON", "xlsx": "the workbook", "html": "the HTML report", "pdf": "the PDF report"}


@dataclass(frozen=True)
class Written:
    paths: tuple[Path, ...]
    notes: tuple[str, ...] = ()


class PartlyWritten(OutputError):
    """Some output failed. `written` has those that did not."""

    def __init__(self, message: str, written: Written) -> None:
        super().__init__(message, written)
        self.written = written

    def __str__(self) -> str:
        return self.args[0]


def _xlsx(results: Any, path: Path) -> None:
    from ..workbook.results.writer import write_xlsx

    write_xlsx(results, path)


def _json(results: Any, path: Path) -> None:
    from .json_results import write_json

    write_json(results, path)


def _html(results: Any, path: Path) -> None:
    from ..report.writer import write_html

    write_html(results, path)


def _pdf(results: Any, path: Path) -> None:
    from ..report.writer import write_pdf

    write_pdf(results, path)


RESULT_WRITERS: Writers = {"xlsx": _xlsx, "json": _json, "html": _html, "pdf": _pdf}


def write_outputs(
    results: Any, plan: OutputPlan, writers: Writers = RESULT_WRITERS, progress: Progress = silent
) -> Written:
    """Write every planned format; with no PDF engine, the HTML in place of the PDF.

    If one fails, the others are still written, and then `PartlyWritten` is raised.
    """
    notes: list[str] = []
    paths, failures = [], []
    waiting = [format for format in _QUICKEST_FIRST if format in plan.formats]
    while waiting:
        format = waiting.pop(0)
        path = plan.path(format)
        progress(f"Writing {_QUICKEST_FIRST[format]}", None)
        try:
            writers[format](results, path)
            paths.append(path)
        except Cancelled:
            raise
        except Exception as error:
            if format == "pdf" and _lacks_engine(error):
                notes += filter(None, [f"The report is in HTML instead of PDF. {error}", plan.earlier_note("pdf")])
                waiting += [] if "html" in plan.formats else ["html"]
            elif isinstance(error, OutputError):
                failures.append(str(error))
            else:
                failures.append(f"Could not write {path.name}. {explained(error)}")
    written = Written(tuple(paths), tuple(notes))
    if failures:
        raise PartlyWritten("\n".join(failures), written)
    return written


def _lacks_engine(error: Exception) -> bool:
    try:
        from ..report.pdf.printing import NoPdfEngine
    except Exception:  # whatever broke the report is already being reported
        return False
    return isinstance(error, NoPdfEngine)
