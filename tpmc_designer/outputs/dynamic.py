"""The writers of a time history or an IDA, for `writing.write_outputs`. Each is imported only if it is used."""

from __future__ import annotations

from pathlib import Path
from typing import Any

from .writing import Writers


def _xlsx(results: Any, path: Path) -> bytes:
    from ..workbook.results.dynamic import dynamic_xlsx_content

    return dynamic_xlsx_content(results)


def _json(results: Any, path: Path) -> None:
    from .json_dynamic import write_dynamic_json

    write_dynamic_json(results, path)


def _html(results: Any, path: Path) -> None:
    from ..report.dynamic import write_dynamic_html

    write_dynamic_html(results, path)


def _pdf(results: Any, path: Path) -> None:
    from ..report.dynamic import write_dynamic_pdf

    write_dynamic_pdf(results, path)


def _docx(results: Any, path: Path) -> bytes:
    from ..report.dynamic import dynamic_docx_content

    return dynamic_docx_content(results)


DYNAMIC_WRITERS: Writers = {"xlsx": _xlsx, "json": _json, "html": _html, "pdf": _pdf, "docx": _docx}
