"""The workbook of a time history or an IDA."""

from __future__ import annotations

import os

from ...document.pages.dynamic import sheets
from ...dynamic.results import HistoryResults, IdaResults
from ...files import write_whole
from ...tables.dynamic import title
from ..book import PROGRAM, Book
from .render import put_sheets


def write_dynamic_xlsx(results: HistoryResults | IdaResults, path: str | os.PathLike[str]) -> None:
    write_whole(path, dynamic_xlsx_content(results))


def dynamic_xlsx_content(results: HistoryResults | IdaResults) -> bytes:
    book = Book(f"{PROGRAM}: {title(results)}")
    put_sheets(book, sheets(results), results.project.settings.paper_size)
    return book.close()
