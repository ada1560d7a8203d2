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
from ..widgets.dialogs import Prompt, Question
from ..widgets.document import Block, Document
from ..widgets.menu import Item, Menu
from ..widgets.page import Page
from ..widgets.table_layout import heading
from .placeholders import placeholder_page

_FORMATS = {"xlsx": "Results workbook", "pdf": "Report as PDF", "html": "Report as HTML", "json": "Figures as JSON"}
_WHY_SAVE = "The results name their input workbook and its checksum, so the input is saved first."


@dataclass
class ExportChoices:
    formats: set[str] = field(default_factory=lambda: set(DEFAULT_FORMATS))
    folder: Path | None = None  # None: beside the workbook


def _finished(main_screen: MainScreen) -> list[Calculation]:
    version = main_screen.session.current
    return [calculation for name, calculation in version.started.items() if version.found(name)]


def _without_overwriting(writers: Writers, allowed: set[Path]) -> Writers:
    """Writers that leave alone a file that the user was not asked about, as when HTML stands in for the PDF."""

    def write(format: str, results: Any, path: Path) -> None:
        if os.path.exists(path) and path not in allowed:
            raise OutputError(f"{path.name} exists, and was left as it was. Tick '{_FORMATS[format]}' to replace it.")
        writers[format](results, path)

    return {format: partial(write, format) for format in writers}


async def export(main_screen: MainScreen, choices: ExportChoices) -> None:
    session, file_actions, wanted = main_screen.session, main_screen.file_actions, _finished(main_screen)
    if not choices.formats:
        raise InputError("Tick one format at least.")
    if not file_actions.is_saved():
        changed = "The workbook on disk is no longer the input of these results. " * bool(
            session.workbook and not session.unsaved
        )
        if not await file_actions.save(changed + _WHY_SAVE):
            return
    version = session.current
    if not (file_actions.is_saved() and session.workbook):
        return
    for calculation in wanted:
        if not version.found(calculation.name):  # the saved workbook differs, if only in its notes or paths
            main_screen.stop_work()
            work = main_screen.work(version, calculation)
            version.outcomes[calculation.name] = await file_actions.wait_for(calculation.title, work, can_cancel=True)
    main_screen.changed()
    report: list[Text] = []
    try:
        await _write(main_screen, choices, session.workbook, wanted, report)
    except OutputError as error:
        report += [line(reason, BAD) for reason in explain(error)]
    version.exported = report
    main_screen.changed()


async def _write(
    main_screen: MainScreen, choices: ExportChoices, source: Path, wanted: list[Calculation], report: list[Text]
) -> None:
    session, file_actions = main_screen.session, main_screen.file_actions
    plans = {c: plan_outputs(source, c.name, choices.formats, choices.folder, session.protected) for c in wanted}
    existing = [path for plan in plans.values() for path in plan.paths if os.path.exists(path)]
    if existing:
        words = [f"In {existing[0].parent}:", *(f"  {path.name}" for path in existing)]
        if not await file_actions.ask(Question("Replace these files?", words, [("R", "replace them")], "go back")):
            return
    found = {calculation: session.current.found(calculation.name) for calculation in wanted}

    def write(progress: Progress) -> None:
        for calculation, plan in plans.items():
            failures: tuple[str, ...] = ()
            try:
                writers = _without_overwriting(calculation.writers(), set(existing))
                with standing_by(calculation is STUDY and "pdf" in plan.formats and core_count() > 1):
                    done = write_outputs(found[calculation], plan, writers, progress)
            except PartlyWritten as error:
                done, failures = error.written, explain(error)
            report.extend(line(failure, BAD) for failure in failures)
            report.extend(line(note, WARN) for note in done.notes)
            report.extend(Text.assemble(("Written ", GOOD), line(path.name)) for path in done.paths)

    try:
        await file_actions.wait_for("Writing the results", write, can_cancel=True)
    except Cancelled:
        report.append(line("Cancelled. Some files may be new, and others from an earlier run.", WARN))


class Export(Menu):
    def __init__(self, main_screen: MainScreen) -> None:
        super().__init__(heading("Export"))
        self.main_screen, self._report = main_screen, Document([])
        self.choices: ExportChoices = main_screen.remembered.setdefault("export", ExportChoices())

    @property
    def folder(self) -> Path:
        return self.choices.folder or self.main_screen.session.folder

    def compose(self) -> ComposeResult:
        yield from super().compose()
        yield self._report

    def items(self) -> Iterator[Item]:
        yield (
            line("  Write the files", "bold"),
            partial(self.main_screen.run_dialog, partial(export, self.main_screen, self.choices)),
        )
        for format, title in _FORMATS.items():
            yield line(f"  [{'x' if format in self.choices.formats else ' '}] {title}"), partial(self._tick, format)
        yield line(f"  Folder: {self.folder}"), partial(self.main_screen.run_dialog, self._choose_folder)

    def follow(self) -> None:
        self.relist()
        self._report.set(self.main_screen.session.current.exported or self._forecast())

    def _forecast(self) -> list[Block]:
        session = self.main_screen.session
        saved = session.workbook is not None and not session.unsaved and not session.outdated
        stem = session.workbook.stem if saved and session.workbook else "NAME"
        blocks: list[Block] = [] if saved else [line("The input is saved first, under a NAME of your choice.", QUIET)]
        if session.has_trial:
            blocks.append(line("The what-if trial is not kept, so it is not in these files.", WARN))
        for calculation in _finished(self.main_screen):
            plan = OutputPlan(
                self.folder, stem, calculation.name, tuple(f for f in _FORMATS if f in self.choices.formats)
            )
            blocks += [Text.assemble(("To write ", QUIET), line(path.name)) for path in plan.paths]
        return blocks

    def _chosen(self) -> None:
        self.main_screen.session.current.exported = []
        self.follow()

    def _tick(self, format: str) -> None:
        self.choices.formats ^= {format}
        self._chosen()

    async def _choose_folder(self) -> None:
        def read(text: str) -> tuple[Path, str]:
            folder = storage.typed_path(text, self.main_screen.session.folder)
            if os.path.isfile(folder):
                raise InputError(f"{folder} is a file, not a folder.")
            return folder, str(folder) + ("" if os.path.isdir(folder) else " will be made.")

        words = "Leave it empty to write beside the input workbook."
        prompt = Prompt("Folder for the results", words, str(self.choices.folder or ""), read)
        if folder := await self.main_screen.file_actions.ask(prompt):
            self.choices.folder = None if folder == self.main_screen.session.folder else folder
            self._chosen()


def pages(main_screen: MainScreen) -> list[Page]:
    return [placeholder_page(main_screen, STUDY) or Page("Files", partial(Export, main_screen))]
