"""One workbook's work. It goes out as bytes and comes back as bytes, so a worker needs no shared disk."""

from __future__ import annotations

import tempfile
from contextlib import ExitStack, suppress
from dataclasses import dataclass, field, replace
from functools import partial
from pathlib import Path, PureWindowsPath
from typing import TYPE_CHECKING

from ..errors import InputError
from ..files import retried
from ..model.settings import Settings
from ..model.status import Status
from ..outputs.language import language_of
from ..outputs.nearest import run_or_nearest
from ..outputs.plan import REPORT_FORMATS, RUN_FORMATS, OutputPlan
from ..outputs.refusals import cells_named
from ..outputs.writing import RESULT_WRITERS, PartlyWritten, write_outputs
from ..text import language
from ..text.catalogue import source_in_use
from ..workbook.reader import read_workbook
from ..workbook.reading.formats import read_bytes
from ..workbook.results.batch_summary import FrameRow
from ..workbook.results.paths import way_between
from .inputs import Input

if TYPE_CHECKING:
    from ..results import AnyResults


@dataclass(frozen=True)
class Job:
    """Paths are text, because a worker may be on another operating system."""

    name: str
    data: bytes
    stem: str
    formats: tuple[str, ...]
    input_folder: str  # as seen from the outputs' folder
    local_path: str = ""  # empty on a cluster
    logo: bytes | None = None  # on a cluster only


@dataclass(frozen=True)
class Outcome:
    row: FrameRow
    files: dict[str, bytes] = field(default_factory=dict)  # by format
    notes: tuple[str, ...] = ()
    logo: str = ""  # the setting, if a report used it


def logo_path(workbook: Path, logo: str) -> Path:
    return workbook.resolve().parent / logo.replace("\\", "/")


def pack_job(one: Input, remote: bool) -> Job:
    """Raises `InputError` if the file cannot be opened."""
    plan = one.plan
    job = Job(one.path.name, read_bytes(one.path), plan.stem, plan.formats, way_between(plan.folder, one.path.parent))
    if not remote:
        return replace(job, local_path=str(one.path.resolve()))
    with suppress(InputError):  # the worker reports a bad workbook, and the report a missing logo
        if set(plan.formats) & set(REPORT_FORMATS) and (logo := read_workbook(one.path).settings.logo):
            return replace(job, logo=read_bytes(logo_path(one.path, logo)))
    return job


def work(job: Job) -> Outcome:
    with tempfile.TemporaryDirectory(prefix="tpmc-", ignore_cleanup_errors=True) as scratch, ExitStack() as stack:
        workbook = Path(scratch, "in", job.name)
        workbook.parent.mkdir()
        workbook.write_bytes(job.data)
        project = read_workbook(workbook)
        of_batch = source_in_use()
        stack.enter_context(language_of(project.settings))
        if project.source and job.local_path:
            project = replace(project, source=replace(project.source, path=Path(job.local_path)))
        with cells_named(workbook):
            results, refusal = run_or_nearest(project)
        row, plan = row_of(results, of_batch), OutputPlan(Path(scratch), job.stem, "results", job.formats)
        if refusal:
            row = replace(row, status=refusal.exit_status, error=str(refusal))
        writers = {format: partial(_write, job, workbook.parent, format) for format in RUN_FORMATS}
        try:
            written = write_outputs(results, plan, writers)
        except PartlyWritten as error:
            written, row = error.written, replace(row, status=error.exit_status, error=f"{error}\n{row.error}".strip())
        files = {
            format: retried(plan.path(format).read_bytes)
            for format in RUN_FORMATS
            if plan.path(format) in written.paths
        }
    return Outcome(row, files, written.notes, project.settings.logo if set(files) & set(REPORT_FORMATS) else "")


def _with_settings(results: AnyResults, settings: Settings) -> AnyResults:
    from ..results import Results

    if isinstance(results, Results):
        return replace(results, project=replace(results.project, settings=settings))
    return replace(results, building=replace(results.building, settings=settings))


def _write(job: Job, scratch: Path, format: str, results: AnyResults, path: Path) -> object:
    if format == "xlsx":
        from ..workbook.results.writer import xlsx_content

        return xlsx_content(results, path, input_folder=job.input_folder)
    settings = results.project.settings
    if format in REPORT_FORMATS and settings.logo and not job.local_path:  # never a file of the worker's own
        settings = replace(settings, logo=PureWindowsPath(settings.logo).name)
        if job.logo is not None:
            (scratch / settings.logo).write_bytes(job.logo)
        results = _with_settings(results, settings)
    return RESULT_WRITERS[format](results, path)


def row_of(results: AnyResults, of_batch: bytes = b"") -> FrameRow:
    """Worded in the language `of_batch`, which is empty for English. It keeps its own words too."""
    from ..outputs.digest import frame_figures, frame_words

    unread = "\n".join(results.project.unread)
    withheld = bool(unread) and results.status is Status.NOT_VERIFIED
    row = FrameRow(results.exit_status, unread, withheld=withheld, **frame_figures(results))
    if "language" not in (settings := results.project.settings).stated:
        return row
    row = replace(row, language=settings.language, own_words=frame_words(results))
    with language(of_batch):
        return replace(row, **frame_words(results))
