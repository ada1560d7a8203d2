"""The keys that change a what-if trial, undo it and keep it: the same for a frame and for a building."""

from __future__ import annotations

from dataclasses import replace
from typing import Any, assert_never

from rich.text import Text

from ...errors import InputError
from ...structure.names import Kind
from ...text import figure, msg, plural, sentences
from .. import sheets
from ..calculations import STUDY
from ..main_screen import MainScreen, StepId
from ..text import BAD, QUIET, WARN, line
from ..trial import Trial, names_of
from ..versions import Stopped
from ..widgets.dialogs import Prompt, Question

_STEPS = {"+": 1, "=": 1, "-": -1}
_DESIGN_AGAIN = {
    "frame": msg("To have members designed again, empty their cells in the Frame step. Ctrl+Z undoes this."),
    "building": msg("To have members designed again, press Ctrl+E on the Members page. Ctrl+Z undoes this."),
}


def members_of_storey(kind: Kind, storey: int) -> str:
    match kind:
        case "beam":
            return msg("Beams of storey {storey}", storey=storey + 1)
        case "column":
            return msg("Columns of storey {storey}", storey=storey + 1)
        case "brace":
            return msg("Braces of storey {storey}", storey=storey + 1)
        case _:
            assert_never(kind)


def counted(kind: Kind, count: int) -> str:
    match kind:
        case "beam":
            return plural("{count} beam", "{count} beams", count)
        case "column":
            return plural("{count} column", "{count} columns", count)
        case "brace":
            return plural("{count} brace", "{count} braces", count)
        case _:
            assert_never(kind)


class TrialKeys:
    def __init__(self, main_screen: MainScreen, trial: Trial[Any, Any]) -> None:
        self.main_screen, self.trial = main_screen, trial

    @property
    def after(self) -> Any:
        version = self.trial.version
        return version.found(STUDY.name) if version else None

    @property
    def status(self) -> Text:
        version = self.trial.version
        if version is None:
            return line(msg("Choose a member, and press + or - to try the next section."), QUIET)
        if isinstance(stopped := version.outcomes.get(STUDY.name), Stopped):
            return line(sentences(msg("The trial has no results."), stopped.reasons[0]), BAD)
        changed = plural("Trial: {count} member changed.", "Trial: {count} members changed.", len(self.trial.changed))
        return line(sentences(changed, msg("Other steps and the export ignore it until kept.")), WARN)

    def press(self, key: str) -> bool:
        """`key` is its character where it has one. False if it is not one of these."""
        trial = self.trial
        if (key in _STEPS or key == "enter") and not trial.chosen:
            self.main_screen.show_message(msg("Choose a member first."), WARN)
        elif key in _STEPS:
            try:
                trial.step(_STEPS[key])
                self._try()
            except InputError as error:
                self.main_screen.show_message(str(error), WARN)
        elif key == "u" or (key == "ctrl+z" and trial.steps):
            del trial.steps[-1:]
            self._try()
        elif key in ("enter", "k"):
            self.main_screen.run_dialog(self._keep if key == "k" else self._ask_name)
        else:
            return False
        return True

    def _try(self) -> None:
        self.main_screen.session.current.exported = []
        self.main_screen.stop_outdated_work()
        self.main_screen.go(StepId.WHAT_IF)

    async def _ask_name(self) -> None:
        trial = self.trial
        kind = trial.chosen[0].kind

        def read(text: str) -> tuple[str, str]:
            name = sheets.section_name(trial.built, f"{kind}s", text)
            if name is None or name not in trial.built.catalogue:
                raise InputError(msg("Enter a section's name."))
            return name, f"{name}, {figure(trial.built.catalogue.find(name).mass, '.1f')} kg/m"

        members = counted(kind, len(trial.chosen))
        words = msg("The section to try for {members}, from any family.", members=members)
        if name := await self.main_screen.file_actions.ask(
            Prompt(msg("Name a section"), words, names_of(trial.project)[trial.chosen[0]], read)
        ):
            trial.give((place, name) for place in trial.chosen)
            self._try()

    async def _keep(self) -> None:
        if self.after is None:
            self.main_screen.show_message(msg("There is no trial with results to keep."), WARN)
            return
        session, tried = self.main_screen.session, self.trial.project
        kept = replace(tried, source=session.project.source)  # exactly what the trial assessed, its purpose included
        words = [msg("Every section that you see is written into the input, so nothing is designed from now on.")]
        if purpose := tried.settings.purpose:
            words.append(msg("Purpose is set to '{purpose}', so that the same checks decide.", purpose=purpose))
        words.append(_DESIGN_AGAIN[tried.scope])
        if await self.main_screen.file_actions.ask(Question(msg("Keep the trial?"), words, [("K", msg("keep it"))])):
            session.edit(kept)
            session.trial = replace(self.trial, built=kept, steps=[])
            self.main_screen.input_changed()
