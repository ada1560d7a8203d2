"""Writing the planned outputs. No format depends on another, and each writer is imported only if it is used."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from importlib import import_module
from pathlib import Path
from typing import Any

from ..errors import Cancelled, OutputError
from ..files import write_whole
from ..model.progress import Progress, silent
from ..text import msg
from .checksums import with_checksum
from .edited import EDITABLE_FORMATS, keep_if_edited
from .failures import explained
from .plan import OutputPlan

Writer = Callable[[Any, Path], Any]
Writers = Mapping[str, Writer]
"""For each format, a function of the results and the path. That for `pdf` may raise `NoPdfEngine`.

Those of the `EDITABLE_FORMATS` return the file's content, which gets its checksum before it is written. The others
write the file themselves.
"""

_QUICKEST_FIRST = {
    "json": msg("Writing the JSON"),
    "opensees": msg("Writing the OpenSees script"),
    "s2k": msg("Writing the SAP2000 model"),
    "s2k-comma": msg("Writing the SAP2000 model with decimal commas"),
    "xlsx": msg("Writing the workbook"),
    "dxf": msg("Writing the CAD drawing"),
    "ifc": msg("Writing the IFC model"),
    "html": msg("Writing the HTML report"),
    "docx": msg("Writing the Word report"),
    "pdf": msg("Writing the PDF report"),
}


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


def _imported(module: str, function: str) -> Callable[..., Any]:
    return getattr(import_module(f"...{module}", __name__), function)


def _lazy(module: str, function: str) -> Writer:
    return lambda results, path: _imported(module, function)(results, path)


def _export(module: str, function: str, **options: bool) -> Writer:
    """A file for another program has the same content wherever it is written."""
    return lambda results, _: _imported(f"export.{module}", function)(results, **options)


RESULT_WRITERS: Writers = {
    "xlsx": _lazy("workbook.results.writer", "xlsx_content"),
    "json": _lazy("outputs.json_results", "write_json"),
    "html": _lazy("report.writer", "write_html"),
    "pdf": _lazy("report.writer", "write_pdf"),
    "docx": lambda results, _: _imported("report.writer", "docx_content")(results),
    "opensees": _export("opensees", "opensees_content"),
    "s2k": _export("s2k", "s2k_content"),
    "s2k-comma": _export("s2k", "s2k_content", decimal_comma=True),
    "dxf": _export("dxf", "dxf_content"),
    "ifc": _export("ifc", "ifc_content"),
}


def write_outputs(
    results: Any, plan: OutputPlan, writers: Writers = RESULT_WRITERS, progress: Progress = silent
) -> Written:
    """Write every planned format; with no PDF engine, the HTML in place of the PDF.

    A file that the user has edited is copied before it is replaced. If one format fails, the others are still
    written, and then `PartlyWritten` is raised.
    """
    notes: list[str] = []
    paths, failures = [], []
    waiting = [format for format in _QUICKEST_FIRST if format in plan.formats]
    while waiting:
        format = waiting.pop(0)
        path = plan.path(format)
        progress(str(_QUICKEST_FIRST[format]), None)
        try:
            if format in EDITABLE_FORMATS:
                content = with_checksum(writers[format](results, path), path.suffix)
                notes += keep_if_edited(path)
                write_whole(path, content)
            else:
                writers[format](results, path)
            paths.append(path)
            if path.suffix == ".s2k":
                notes.append(_imported("export.s2k", "import_warning")(decimal_comma=format == "s2k-comma"))
                notes += [note for note in _imported("export.s2k", "joint_warnings")(results) if note not in notes]
        except Cancelled:
            raise
        except Exception as error:
            if format == "pdf" and _lacks_engine(error):
                instead = msg("The report is in HTML instead of PDF. {reason}", reason=str(error))
                notes += filter(None, [instead, plan.earlier_note("pdf")])
                waiting += [] if "html" in plan.formats else ["html"]
            elif isinstance(error, OutputError):
                failures.append(str(error))
            else:
                failures.append(msg("Could not write {file}. {reason}", file=path.name, reason=str(explained(error))))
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
