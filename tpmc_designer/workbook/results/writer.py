"""The results workbook: the summary, the result sheets, and the input sheets with every section filled in."""

from __future__ import annotations

import os
from pathlib import Path

from ...document.pages import workbook
from ...document.pages.page import Sheet
from ...files import write_whole
from ...results import AnyResults, Results
from ...text import msg
from ..book import Book
from ..template.writer import put_inputs
from .paths import way_between, with_paths_from
from .render import put_sheets


def _sheets(results: AnyResults) -> list[Sheet]:
    if isinstance(results, Results):
        return workbook.sheets(results)
    from ...document.pages import building

    return building.sheets(results)


def write_xlsx(results: AnyResults, path: str | os.PathLike[str], *, input_folder: str | None = None) -> None:
    """Write the results workbook, which can itself be run as an input.

    The paths of the logo and the records are rewritten to lead from the new workbook. `input_folder` is the way
    from its folder to the input's, for a workbook that will be moved after it is written.
    """
    write_whole(path, xlsx_content(results, path, input_folder=input_folder))


def xlsx_content(results: AnyResults, path: str | os.PathLike[str], *, input_folder: str | None = None) -> bytes:
    """What `write_xlsx` would write at `path`."""
    project, book = results.built_project, Book(msg("TPMC Designer results"))
    put_sheets(book, _sheets(results), project.settings.paper_size)
    if input_folder is None:
        input_folder = way_between(Path(path).parent, project.source.path.parent if project.source else Path())
    put_inputs(book, with_paths_from(project, input_folder))
    return book.close()
