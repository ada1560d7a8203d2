"""The last step: write the results workbook, the report and the JSON."""

from __future__ import annotations

import os
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from pathlib import Path
from typing import Any

from rich.text import Text
from textual.app import ComposeResult

from ...errors import Cancelled, InputError, OutputError
from ...model.progress import Progress
from ...outputs.plan import DEFAULT_FORMATS, OutputPlan, plan_outputs
from ...outputs.writing import PartlyWritten, Writers, write_outputs
from ...text import msg, sentences
from .. import storage
from ..calculations import STUDY, Calculation
from ..main_screen import MainScreen
from ..text import BAD, GOOD, QUIET, WARN, explain, line
from ..widgets.dialogs import Prompt, Question
from ..widgets.document import Block, Document
from ..widgets.menu import Item, Menu, listed_line
from ..widgets.page import Page
from ..widgets.table_layout import heading
from .placeholders import placeholder_page

_FORMATS = {
    "xlsx": msg("Results workbook"),
    "pdf": msg("Report as PDF"),
    "html": msg("Report as HTML"),
    "json": msg("Figures as JSON"),
    "docx": msg("Report for Word"),
    "opensees": msg("OpenSeesPy script, to check the results"),
    "s2k": msg("SAP2000 text model"),
    "s2k-comma": msg("SAP2000 text model, with decimal commas"),
    "dxf": msg("CAD drawings (DXF)"),
    "ifc": msg("BIM model (IFC)"),
}
_NEAREST = {
    "frame": msg("No design was found: these files show the nearest frame, which fails."),
    "building": msg("No design was found: these files show the nearest building, which fails."),
}
_MOST_LISTED = 10
_WHY_SAVE = msg("The results name their input workbook and its checksum, so the input is saved first.")


@dataclass
class ExportChoices:
    formats: set[str] = field(default_factory=lambda: set(DEFAULT_FORMATS))
    folder: Path | None = None  # None: beside the workbook


def _planned(main_screen: MainScreen, choices: ExportChoices) -> dict[Calculation, tuple[str, ...]]:
    """Each calculation that has results, with those of the chosen formats that it has."""
    version = main_screen.session.current
    finished = [calculation for name, calculation in version.started.items() if version.found(name)]
    formats = {c: tuple(f for f in _FORMATS if f in choices.formats and f in c.writers()) for c in finished}
    return {calculation: own for calculation, own in formats.items() if own}


def _choices(main_screen: MainScreen) -> ExportChoices:
    return main_screen.about_input.setdefault("export", ExportChoices())


def _without_overwriting(writers: Writers, allowed: set[Path]) -> Writers:
    """Writers that leave alone a file that the user was not asked about, as when HTML stands in for the PDF."""

    def write(format: str, results: Any, path: Path) -> object:
        if os.path.exists(path) and path not in allowed:
            raise OutputError(
                msg(
                    "{name} exists, and was left as it was. Tick '{format}' to replace it.",
                    name=path.name,
                    format=_FORMATS[format],
                )
            )
        return writers[format](results, path)

    return {format: partial(write, format) for format in writers}


async def _saved_input(main_screen: MainScreen, wanted: Iterable[Calculation]) -> Path | None:
    """The workbook that holds the input, with the results worked out for it. None if the user saves none."""
    session, file_actions = main_screen.session, main_screen.file_actions
    if not file_actions.is_saved():
        changed = session.workbook and not session.unsaved
        why = sentences(changed and msg("The workbook on disk is no longer the input of these results."), _WHY_SAVE)
        if not await file_actions.save_as(why):
            return None
    if not file_actions.is_saved():
        return None
    version = session.current
    for calculation in wanted:
        if not version.found(calculation.name):  # the saved workbook differs, if only in its notes or paths
            main_screen.stop_work()
            work = main_screen.work(version, calculation)
            version.outcomes[calculation.name] = await file_actions.wait_for(calculation.title, work, can_cancel=True)
    main_screen.changed()
    return session.workbook


async def _may_replace(main_screen: MainScreen, existing: Sequence[Path]) -> bool:
    if not existing:
        return True
    names = [f"  {path.name}" for path in existing]
    if len(names) > _MOST_LISTED:
        more = msg("and {count} more", count=len(names) - _MOST_LISTED + 1)
        names[_MOST_LISTED - 1 :] = [f"  {more}"]
    words = [
        msg("In {folder}:", folder=existing[0].parent),
        *names,
        msg("A workbook, Word report, model or drawing that you have edited is copied first."),
    ]
    return bool(
        await main_screen.file_actions.ask(Question(msg("Replace these files?"), words, [("R", msg("replace them"))]))
    )


async def export(main_screen: MainScreen, choices: ExportChoices) -> None:
    if not choices.formats:
        raise InputError(msg("Tick one format at least."))
    wanted = _planned(main_screen, choices)
    if source := await _saved_input(main_screen, wanted):
        report: list[Text] = []
        try:
            await _write(main_screen, choices.folder, source, wanted, report)
        except OutputError as error:
            report += [line(reason, BAD) for reason in explain(error)]
        main_screen.session.current.exported = report
        main_screen.changed()


async def export_options(main_screen: MainScreen) -> None:
    """Write the comparison's files, into the folder of the other results."""
    from ...compare.writing import plan_files, write_comparison

    compared, old_folder = main_screen.session.current.found("options"), main_screen.session.folder
    if (source := await _saved_input(main_screen, ())) is None:
        return
    options = (replace(one, project=storage.moved(one.project, old_folder, source.parent)) for one in compared.options)
    compared = replace(compared, project=main_screen.session.project, options=tuple(options))
    files = plan_files(source, compared.options, _choices(main_screen).folder, main_screen.session.protected)
    if await _may_replace(main_screen, [path for path in (files.summary, *files.workbooks) if os.path.exists(path)]):
        done = await main_screen.file_actions.wait_for(msg("Writing"), lambda _: write_comparison(compared, files))
        words = msg(
            "Written {name}, and a workbook for each option in {folder}.",
            name=files.summary.name,
            folder=files.workbooks[0].parent,
        )
        main_screen.show_message(sentences(*done.notes, words), WARN if done.notes else GOOD)


async def _write(
    main_screen: MainScreen,
    folder: Path | None,
    source: Path,
    wanted: dict[Calculation, tuple[str, ...]],
    report: list[Text],
) -> None:
    session, file_actions = main_screen.session, main_screen.file_actions
    plans = {c: plan_outputs(source, c.name, formats, folder, session.protected) for c, formats in wanted.items()}
    existing = [path for plan in plans.values() for path in plan.paths if os.path.exists(path)]
    if not await _may_replace(main_screen, existing):
        return
    found = {calculation: session.current.found(calculation.name) for calculation in wanted}

    def write(progress: Progress) -> None:
        for calculation, plan in plans.items():
            failures: tuple[str, ...] = ()
            try:
                writers = _without_overwriting(calculation.writers(), set(existing))
                done = write_outputs(found[calculation], plan, writers, progress)
            except PartlyWritten as error:
                done, failures = error.written, explain(error)
            report.extend(line(failure, BAD) for failure in failures)
            report.extend(line(note, WARN) for note in done.notes)
            report.extend(Text.assemble((f"{msg('Written')} ", GOOD), line(path.name)) for path in done.paths)

    try:
        await file_actions.wait_for(msg("Writing the results"), write, can_cancel=True)
    except Cancelled:
        report.append(line(msg("Cancelled. Some files may be new, and others from an earlier run."), WARN))


class Export(Menu):
    def __init__(self, main_screen: MainScreen) -> None:
        super().__init__(heading(msg("Export")))
        self.main_screen, self._report = main_screen, Document([])
        self.choices = _choices(main_screen)

    @property
    def folder(self) -> Path:
        return self.choices.folder or self.main_screen.session.folder

    def compose(self) -> ComposeResult:
        yield from super().compose()
        yield self._report

    def items(self) -> Iterator[Item]:
        yield (
            listed_line(msg("Write the files"), "bold"),
            partial(self.main_screen.run_dialog, partial(export, self.main_screen, self.choices)),
        )
        for format, title in _FORMATS.items():
            yield (
                listed_line(f"[{'x' if format in self.choices.formats else ' '}] {title}"),
                partial(self._tick, format),
            )
        yield (
            listed_line(msg("Folder: {folder}", folder=self.folder)),
            partial(self.main_screen.run_dialog, self._choose_folder),
        )

    def follow(self) -> None:
        self.relist()
        self._report.set(self.main_screen.session.current.exported or self._forecast())

    def _forecast(self) -> list[Block]:
        session = self.main_screen.session
        saved = session.workbook is not None and not session.unsaved and not session.outdated
        stem = session.workbook.stem if saved and session.workbook else "NAME"
        blocks: list[Block] = (
            [] if saved else [line(msg("The input is saved first, under a NAME of your choice."), QUIET)]
        )
        if session.has_trial:
            blocks.append(line(msg("The what-if trial is not kept, so it is not in these files."), WARN))
        if session.current.found(STUDY.name).refusal:
            blocks.append(line(_NEAREST[session.project.scope], BAD))
        for calculation, formats in _planned(self.main_screen, self.choices).items():
            plan = OutputPlan(self.folder, stem, calculation.name, formats)
            blocks += [Text.assemble((f"{msg('To write')} ", QUIET), line(path.name)) for path in plan.paths]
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
                raise InputError(msg("{folder} is a file, not a folder.", folder=folder))
            return folder, str(folder) if os.path.isdir(folder) else msg("{folder} will be made.", folder=folder)

        words = msg("Leave it empty to write beside the input workbook.")
        prompt = Prompt(msg("Folder for the results"), words, str(self.choices.folder or ""), read)
        if folder := await self.main_screen.file_actions.ask(prompt):
            self.choices.folder = None if folder == self.main_screen.session.folder else folder
            self._chosen()


def pages(main_screen: MainScreen) -> list[Page]:
    return [placeholder_page(main_screen, STUDY) or Page("files", msg("Files"), partial(Export, main_screen))]
