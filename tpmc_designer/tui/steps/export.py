"""The last step: write the results workbook, the report and the JSON."""

from __future__ import annotations

import os
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path
from typing import Any

from rich.text import Text
from textual.app import ComposeResult

from ...batch.threads import core_count
from ...errors import Cancelled, InputError, OutputError
from ...model.progress import Progress
from ...outputs.plan import DEFAULT_FORMATS, OutputPlan, plan_outputs
from ...outputs.writing import PartlyWritten, Writers, write_outputs
from ...report.pdf.standby import standing_by
from .. import storage
from ..calculations import STUDY, Calculation
from ..main_screen import MainScreen
from ..text import BAD, GOOD, QUIET, WARN, explain, line
from ..widgets.columns import heading
from ..widgets.dialogs import Prompt, Question
from ..widgets.document import Block, Document
from ..widgets.menu import Item, Menu
from ..widgets.page import Page
from .outcomes import instead_of

_FORMATS = {"xlsx": "Results workbook", "pdf": "Report as PDF", "html": "Report as HTML", "json": "Figures as JSON"}
_WHY_SAVE = "The results name their input workbook and its checksum, so the input is saved first."


@dataclass
class Choices:
    formats: set[str] = field(default_factory=lambda: set(DEFAULT_FORMATS))
    folder: Path | None = None  # None: beside the workbook


def _finished(desk: MainScreen) -> list[Calculation]:
    version = desk.session.current
    return [calculation for name, calculation in version.started.items() if version.found(name)]


def _sparing(writers: Writers, allowed: set[Path]) -> Writers:
    """Writers that leave alone a file that the user was not asked about, as when HTML stands in for the PDF."""

    def write(format: str, results: Any, path: Path) -> None:
        if os.path.exists(path) and path not in allowed:
            raise OutputError(f"{path.name} exists, and was left as it was. Tick '{_FORMATS[format]}' to replace it.")
        writers[format](results, path)

    return {format: partial(write, format) for format in writers}


async def export(desk: MainScreen, choices: Choices) -> None:
    session, filing, wanted = desk.session, desk.filing, _finished(desk)
    if not choices.formats:
        raise InputError("Tick one format at least.")
    if not filing.is_on_file():
        changed = "The workbook on disk is no longer the input of these results. " * bool(
            session.workbook and not session.unsaved
        )
        if not await filing.save(changed + _WHY_SAVE):
            return
    version = session.current
    if not (filing.is_on_file() and session.workbook):
        return
    for calculation in wanted:
        if not version.found(calculation.name):  # the saved workbook differs, if only in its notes or paths
            desk.stop_work()
            work = desk.work(version, calculation)
            version.outcomes[calculation.name] = await filing.wait_for(calculation.title, work, can_cancel=True)
    desk.changed()
    report: list[Block] = []
    try:
        await _write(desk, choices, session.workbook, wanted, report)
    except OutputError as error:
        report += [line(reason, BAD) for reason in explain(error)]
    version.exported = report
    desk.changed()


async def _write(
    desk: MainScreen, choices: Choices, source: Path, wanted: list[Calculation], report: list[Block]
) -> None:
    session, filing = desk.session, desk.filing
    plans = {c: plan_outputs(source, c.name, choices.formats, choices.folder, session.protected) for c in wanted}
    existing = [path for plan in plans.values() for path in plan.paths if os.path.exists(path)]
    if existing:
        words = [f"In {existing[0].parent}:", *(f"  {path.name}" for path in existing)]
        if not await filing.ask(Question("Replace these files?", words, [("R", "replace them")], "go back")):
            return
    found = {calculation: session.current.found(calculation.name) for calculation in wanted}

    def write(progress: Progress) -> None:
        for calculation, plan in plans.items():
            failures: tuple[str, ...] = ()
            try:
                writers = _sparing(calculation.writers(), set(existing))
                with standing_by(calculation is STUDY and "pdf" in plan.formats and core_count() > 1):
                    done = write_outputs(found[calculation], plan, writers, progress)
            except PartlyWritten as error:
                done, failures = error.written, explain(error)
            report.extend(line(failure, BAD) for failure in failures)
            report.extend(line(note, WARN) for note in done.notes)
            report.extend(Text.assemble(("Written ", GOOD), line(path.name)) for path in done.paths)

    try:
        await filing.wait_for("Writing the results", write, can_cancel=True)
    except Cancelled:
        report.append(line("Cancelled. Some files may be new, and others from an earlier run.", WARN))


class Export(Menu):
    def __init__(self, desk: MainScreen) -> None:
        super().__init__(heading("Export"))
        self.desk, self._report = desk, Document([])
        self.choices: Choices = desk.memory.setdefault("export", Choices())

    @property
    def folder(self) -> Path:
        return self.choices.folder or self.desk.session.folder

    def compose(self) -> ComposeResult:
        yield from super().compose()
        yield self._report

    def items(self) -> Iterator[Item]:
        yield line("  Write the files", "bold"), partial(self.desk.converse, partial(export, self.desk, self.choices))
        for format, title in _FORMATS.items():
            yield line(f"  [{'x' if format in self.choices.formats else ' '}] {title}"), partial(self._tick, format)
        yield line(f"  Folder: {self.folder}"), partial(self.desk.converse, self._choose_folder)

    def follow(self) -> None:
        self.relist()
        self._report.set(self.desk.session.current.exported or self._forecast())

    def _forecast(self) -> list[Block]:
        session = self.desk.session
        saved = session.workbook is not None and not session.unsaved and not session.outdated
        stem = session.workbook.stem if saved and session.workbook else "NAME"
        blocks: list[Block] = [] if saved else [line("The input is saved first, under a NAME of your choice.", QUIET)]
        if (trial := session.current.trial) and trial.changed:
            blocks.append(line("The what-if trial is not kept, so it is not in these files.", WARN))
        for calculation in _finished(self.desk):
            plan = OutputPlan(
                self.folder, stem, calculation.name, tuple(f for f in _FORMATS if f in self.choices.formats)
            )
            blocks += [Text.assemble(("To write ", QUIET), line(path.name)) for path in plan.paths]
        return blocks

    def _chosen(self) -> None:
        self.desk.session.current.exported = []
        self.follow()

    def _tick(self, format: str) -> None:
        self.choices.formats ^= {format}
        self._chosen()

    async def _choose_folder(self) -> None:
        def read(text: str) -> tuple[Path, str]:
            folder = storage.typed_path(text, self.desk.session.folder)
            if os.path.isfile(folder):
                raise InputError(f"{folder} is a file, not a folder.")
            return folder, str(folder) + ("" if os.path.isdir(folder) else " will be made.")

        words = "Leave it empty to write beside the input workbook."
        prompt = Prompt("Folder for the results", words, str(self.choices.folder or ""), read)
        if folder := await self.desk.filing.ask(prompt):
            self.choices.folder = None if folder == self.desk.session.folder else folder
            self._chosen()


def pages(desk: MainScreen) -> list[Page]:
    return [instead_of(desk, STUDY) or Page("Files", partial(Export, desk))]
