"""A comparison's files: `NAME.options.xlsx`, and in the folder `NAME.options` an input workbook for each option."""

from __future__ import annotations

import re
import tempfile
from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from ..document.pages.page import DATA_SHEET, stamp
from ..errors import OutputError
from ..files import retried
from ..model.building import Building
from ..model.project import Project
from ..outputs.checksums import is_untouched
from ..outputs.edited import replace_output
from ..outputs.plan import OPTIONS_FOLDER, OutputPlan, check_file, check_folder, identities, is_output_name
from ..outputs.writing import PartlyWritten, Written
from ..tables.table import Table
from ..text import msg
from ..workbook import style
from ..workbook.book import Book
from ..workbook.results.charts import Charts
from ..workbook.results.paths import way_between, with_paths_from
from ..workbook.results.sheet import ResultSheet
from ..workbook.results.tabs import tab_names
from ..workbook.template.writer import write_project
from . import tables
from .comparison import Comparison
from .options import Option

_OPTIONS_SHEET, _SHAPES_SHEET = "Options", "Shapes and files"  # verbatim
_LONGEST_NAME = 60  # characters of a label in a file's name


@dataclass(frozen=True)
class OptionFiles:
    source: Path
    summary: Path
    workbooks: tuple[Path, ...]  # one for each option


def plan_files(
    source: Path, options: Sequence[Option], folder: Path | None = None, inputs: Iterable[Path] = ()
) -> OptionFiles:
    """Beside `source` unless `folder` is given. Raises `OutputError` if one is blocked, or is among the `inputs`."""
    plan = OutputPlan(folder or source.parent, source.stem, "options", ("xlsx",))
    inside = plan.folder / f"{source.stem}{OPTIONS_FOLDER}"
    words = (re.sub(r"[^\w.]+", "-", option.label)[:_LONGEST_NAME].strip("-.") for option in options)
    files = OptionFiles(source, plan.path("xlsx"), tuple(inside / f"{n}-{w}.xlsx" for n, w in enumerate(words, 1)))
    for place in (plan.folder, inside):
        check_folder(place)
    for path in (files.summary, *files.workbooks):
        check_file(path, identities([source, *inputs]))
    return files


def _summary(comparison: Comparison, files: OptionFiles) -> bytes:
    project, book = comparison.project, Book(msg("TPMC Designer options"))
    paper = project.settings.paper_size
    tabs = tab_names([_OPTIONS_SHEET, _SHAPES_SHEET, DATA_SHEET])
    title, charts = msg("{project}: options", project=project.name), Charts(book, paper, tabs[DATA_SHEET])
    sheet = ResultSheet(book, tabs[_OPTIONS_SHEET], title, paper, widest=38)
    sheet.paragraph(f"{stamp()}, {files.source.name}", style.HELP_FONT)
    sheet.outcome(tables.headline(comparison), comparison.exit_status == 0)
    sheet.table(tables.figures(comparison), failed=[bool(outcome.status) for outcome in comparison.outcomes])
    plots = [plot for plot in (tables.steel_for_index(comparison), *tables.capacity_charts(comparison)) if plot]
    for plot in plots:
        sheet.chart(charts.draw(plot))
    sheet.heading(msg("Verdicts"))
    for number, words in tables.remarks(comparison).rows:
        sheet.paragraph(f"{number}. {words}")
    sheet.finish()

    sheet = ResultSheet(book, tabs[_SHAPES_SHEET], msg("Shapes and workbooks of the options"), paper)
    sheet.table(tables.shapes(comparison))
    folder = files.workbooks[0].parent.name
    note = msg("They are in the folder {folder}. Give one to tpmc run for its results and report.", folder=folder)
    rows = ((number, path.name) for number, path in enumerate(files.workbooks, 1))
    sheet.table(Table.of(msg("Input workbooks"), [msg("No."), msg("Workbook")], rows, note))
    sheet.finish()
    if plots:
        charts.finish()
    return book.close()


def _input_workbook(project: Project | Building, label: str, source: Path, target: Path) -> bytes:
    named = project.with_setting("name", f"{project.name} ({label})")
    with tempfile.TemporaryDirectory(prefix="tpmc-", ignore_cleanup_errors=True) as scratch:
        write_project(with_paths_from(named, way_between(target.parent, source.parent)), Path(scratch, "option.xlsx"))
        return retried(Path(scratch, "option.xlsx").read_bytes)


def _remove_earlier(files: OptionFiles) -> None:
    """The options of an earlier comparison would pass for this one's. Any that the user has saved stay."""
    for path in files.workbooks[0].parent.glob("[0-9]*-*.xlsx"):
        with suppress(OSError):
            if path not in files.workbooks and not is_output_name(path.name) and is_untouched(path.read_bytes()):
                retried(path.unlink)


def write_comparison(comparison: Comparison, files: OptionFiles) -> Written:
    """If one file fails, the others are still written, and then `PartlyWritten` is raised."""
    contents = {files.summary: _summary(comparison, files)}
    for option, path in zip(comparison.options, files.workbooks, strict=True):
        contents[path] = _input_workbook(option.project, option.label, files.source, path)
    paths, notes, failures = [], list[str](), []
    for path, content in contents.items():
        try:
            notes += replace_output(path, content)
            paths.append(path)
        except OutputError as error:
            failures.append(str(error))
    _remove_earlier(files)
    written = Written(tuple(paths), tuple(notes))
    if failures:
        raise PartlyWritten("\n".join(failures), written)
    return written
