"""A batch from start to end: check the outputs, run what is left to run, and write the summary."""

from __future__ import annotations

import os
import signal
import threading
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path

from ..errors import InputError, OutputError, TpmcError
from ..files import write_whole
from ..outputs.checksums import content_checksum
from ..outputs.edited import EDITABLE_FORMATS, keep_if_edited, replace_output
from ..outputs.plan import check_file, check_folder, identities
from ..resources import core_count
from ..text import msg
from ..workbook.results.batch_summary import FrameRow, summary_content
from ..workbook.results.summary_mark import is_summary
from .executor import open_executor
from .inputs import common_folder, find_inputs
from .job import Job, Outcome, pack_job, work
from .journal import Journal

Listener = Callable[[str, FrameRow], None]
"""Told each workbook's label and row as it ends."""


class Batch:
    """Making one finds the workbooks and checks that the summary can be written; nothing is written until `run`."""

    def __init__(self, paths: Sequence[Path], out: Path | None, formats: tuple[str, ...]) -> None:
        self.inputs = find_inputs(paths, out, formats)
        self.rows = [FrameRow()] * len(self.inputs)
        self.notes: list[str] = []
        self.skipped = 0
        folders = [path if os.path.isdir(path) else path.parent for path in paths]
        shared = common_folder(folders)
        self.labels = [
            str(Path(os.path.abspath(one.path)).relative_to(shared) if shared else one.path) for one in self.inputs
        ]
        self.folder = out or _summary_folder(folders, shared)
        check_folder(self.folder)
        self.summary = self._summary_path() if len(paths) > 1 or os.path.isdir(paths[0]) else None
        self._journal = Journal(self.folder)

    def _summary_path(self) -> Path:
        path, number = self.folder / "summary.xlsx", 1
        while os.path.lexists(path):
            check_file(path)
            if is_summary(path):
                break
            number += 1
            path = self.folder / f"summary ({number}).xlsx"  # verbatim
        if number > 1:
            self.notes.append(msg("summary.xlsx is a file of your own, so the summary is {name}.", name=path.name))
        return path

    @property
    def done(self) -> int:
        return sum(row.status is not None for row in self.rows)

    @property
    def exit_status(self) -> int:
        return max(row.status or 0 for row in self.rows)

    def run(self, jobs: int | None, scheduler: str | None, resume: bool, listener: Listener) -> None:
        """Fill in `rows`. However it ends, what has finished is whole on the disk; `write_summary` can follow."""
        if resume:
            self.rows = [self._journal.finished(one) or FrameRow() for one in self.inputs]
            self.skipped = self.done
        waiting = self._writable(listener)
        if not waiting:
            return
        sent: list[tuple[int, str]] = []  # for each job: its input's place, and the checksum of the bytes it took

        def packed() -> Iterator[Job]:
            for place in waiting:
                try:
                    job = pack_job(self.inputs[place], remote=scheduler is not None)
                except InputError as error:
                    self._fail(place, error, listener)
                else:
                    sent.append((place, content_checksum(job.data)))
                    yield job

        if scheduler is None:
            jobs = min(jobs or core_count(), len(waiting))
        with open_executor(jobs, scheduler) as mapper:
            for number, outcome in mapper(work, packed()):
                place, digest = sent[number]
                if isinstance(outcome, TpmcError):
                    self._fail(place, outcome, listener)
                    continue
                with uninterrupted():
                    self._keep(place, digest, outcome)
                listener(self.labels[place], self.rows[place])

    def _writable(self, listener: Listener) -> list[int]:
        """The places of the inputs still to run. One whose outputs are blocked fails now, and the rest go on."""
        protected, checked_folders, waiting = identities(one.path for one in self.inputs), set(), []
        for place, one in enumerate(self.inputs):
            if self.rows[place].status is not None:
                continue
            try:
                if one.plan.folder not in checked_folders:
                    check_folder(one.plan.folder)
                    checked_folders.add(one.plan.folder)
                for path in one.plan.paths:
                    check_file(path, protected)
                waiting.append(place)
            except OutputError as error:
                self._fail(place, error, listener)
        return waiting

    def _fail(self, place: int, error: TpmcError, listener: Listener) -> None:
        earlier = "" if isinstance(error, OutputError) else self.inputs[place].plan.earlier_note()
        self.rows[place] = FrameRow(error.exit_status, f"{error}\n{earlier}".strip())
        listener(self.labels[place], self.rows[place])

    def _keep(self, place: int, digest: str, outcome: Outcome) -> None:
        one, row = self.inputs[place], outcome.row
        for format, data in outcome.files.items():
            try:
                if format in EDITABLE_FORMATS:
                    self.notes += (f"{self.labels[place]}: {note}" for note in keep_if_edited(one.plan.path(format)))
                write_whole(one.plan.path(format), data)
            except OutputError as error:
                row = replace(row, status=error.exit_status, error=f"{row.error}\n{error}".strip())
        self.notes += outcome.notes
        if any(one.plan.earlier_note(format) for format in one.plan.formats if format not in outcome.files):
            self.notes.append(
                msg("Files left from an earlier run stand where an output could not be made: do not use them.")
            )
        if row.status != OutputError.exit_status:
            self._journal.record(one, digest, outcome)
        self.rows[place] = row

    def write_summary(self) -> None:
        if self.summary:
            with uninterrupted():
                self.notes += replace_output(self.summary, summary_content(self.labels, self.rows))


def _summary_folder(folders: Sequence[Path], shared: Path | None) -> Path:
    """Where the summary goes: the folder that holds all the inputs, unless that is a drive's root or unwritable."""
    if shared is None or shared == shared.parent or shared == Path(os.path.abspath(folders[0])):
        return folders[0]
    try:
        check_folder(shared)
    except OutputError:
        return folders[0]
    return shared


@contextmanager
def uninterrupted() -> Iterator[None]:
    """Hold Ctrl-C back until the block has ended."""
    if threading.current_thread() is not threading.main_thread():
        yield
        return
    caught: list[int] = []
    handler = signal.signal(signal.SIGINT, lambda number, _: caught.append(number))
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, handler)
    if caught:
        signal.raise_signal(signal.SIGINT)
