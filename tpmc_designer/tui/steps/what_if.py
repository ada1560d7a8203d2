"""The what-if step: change a section, and see the mechanism, utilisations and mass beside what they were."""

from __future__ import annotations

from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING

from rich.text import Text
from textual import events
from textual.app import ComposeResult
from textual.widgets import Static

from ...errors import InputError
from ...tables.table import side
from .. import sheets
from ..calculations import STUDY
from ..drawing import fits_in_detail
from ..main_screen import MainScreen
from ..picture import Picture, Place
from ..text import BAD, HEADING, QUIET, WARN, Keys, count, flowed, line
from ..trial import Trial, names_of
from ..versions import Stopped
from ..widgets.dialogs import Prompt, Question
from ..widgets.elevation import Elevation
from ..widgets.page import Page, View
from .placeholders import placeholder_page

if TYPE_CHECKING:
    from ...results import Results

_MOVES = {"left": (-1, 0), "right": (1, 0), "up": (0, 1), "down": (0, -1)}
_STEPS = {"plus": 1, "equals_sign": 1, "minus": -1}


def _sections(names: dict[Place, str], chosen: list[Place]) -> str:
    return ", ".join(dict.fromkeys(names[place] for place in chosen))


class WhatIf(View, can_focus=True, can_focus_children=False):
    def __init__(self, main_screen: MainScreen, results: Results) -> None:
        super().__init__()
        self.main_screen, self.before = main_screen, results
        self.trial = main_screen.session.trial = main_screen.session.trial or Trial(results.built_project)
        self._legend, self._frame, self._table = Static(), Elevation(), Static(classes="comparison")
        self._frame.whole = True

    def compose(self) -> ComposeResult:
        yield from (self._legend, self._frame, self._table)

    @property
    def keys(self) -> Keys:
        scope = "member" if self.trial.whole_storey else "storey"
        keys = {"Arrows": "choose", "+ -": "step", "Enter": "name", "S": scope, "Z": "zoom", "U": "undo", "K": "keep"}
        return keys.items()

    @property
    def after(self) -> Results | None:
        version = self.trial.version
        return version.found(STUDY.name) if version else None

    @property
    def status(self) -> Text:
        version = self.trial.version
        if version is None:
            return line("Choose a member, and press + or - to try the next section.", QUIET)
        if isinstance(stopped := version.outcomes.get(STUDY.name), Stopped):
            return line(f"The trial has no results. {stopped.reasons[0]}", BAD)
        changed = count(len(self.trial.changed), "member")
        return line(f"Trial: {changed} changed. Other steps and the export ignore it until kept.", WARN)

    def on_resize(self) -> None:
        self.follow()

    def follow(self) -> None:
        trial, after = self.trial, self.after
        if trial.version:
            self.main_screen.calculate(trial.version, STUDY)
        shown = after if trial.version else self.before
        picture, sway = Picture(trial.project, chosen=trial.chosen, changed=trial.changed), []
        if shown:
            direction = next(d for d, collapse in shown.limit.items() if collapse.description == shown.mechanism)
            failing = {member for member, check in shown.member_checks.items() if not check.passed}
            picture = replace(picture, hinges=shown.limit[direction].hinges, failing=failing)
            sway = [line(f"Sway {side(direction)}", HEADING)]
        legend = flowed([*sway, *picture.legend], self.size.width)
        self._legend.update(legend)
        self._frame.set(picture, trial.member)
        self._compare(picture, self.size.height - len(legend.split()))

    def _compare(self, picture: Picture, rows: int) -> None:
        """The table is the short one where the tall one would take rows that the drawing needs."""
        from .. import trial_table

        trial, after, width = self.trial, self.after, self.size.width
        short = not fits_in_detail(replace(picture, hinges=()), width - 1, rows - trial_table.TALL - 1)
        figures = partial(trial_table.figures, chosen=trial.chosen, before=self.before, short=short)
        before = figures(_sections(names_of(trial.built), trial.chosen), self.before)
        now = (
            figures(_sections(names_of(trial.project), trial.chosen), after) if trial.version else trial_table.Figures()
        )
        kind, storey, place = trial.member
        where = "all" if trial.whole_storey else f"{'line' if kind == 'column' else 'bay'} {place + 1}"
        shown = after if trial.version else self.before
        title = f"{kind.capitalize()}s of storey {storey + 1}: {where}"
        if short and shown and (highest := trial_table.highest_check(shown)):
            title += f". Highest: {highest.name}"
        self._table.border_title = line(title)
        self._table.update(
            trial_table.short_table(before, now) if short else trial_table.tall_table(before, now, width)
        )

    def on_key(self, event: events.Key) -> None:
        key, trial = event.key.lower(), self.trial
        if key in _MOVES:
            trial.move(*_MOVES[key])
            self.main_screen.go("What-if")
        elif key == "s":
            trial.whole_storey = not trial.whole_storey
            self.main_screen.go("What-if")
        elif key == "z":
            self._frame.whole ^= True
            self.follow()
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
            return
        event.stop()

    def _try(self) -> None:
        self.main_screen.session.current.exported = []
        self.main_screen.stop_outdated_work()
        self.main_screen.go("What-if")

    async def _ask_name(self) -> None:
        trial = self.trial

        def read(text: str) -> tuple[str, str]:
            name = sheets.section_name(trial.built, f"{trial.member[0]}s", text)
            if name is None or name not in trial.built.catalogue:
                raise InputError("Enter a section's name.")
            return name, f"{name}, {trial.built.catalogue.find(name).mass:.1f} kg/m"

        words = f"The section to try for {count(len(trial.chosen), trial.member[0])}, from any family."
        if name := await self.main_screen.file_actions.ask(
            Prompt("Name a section", words, names_of(trial.project)[trial.member], read)
        ):
            trial.give((place, name) for place in trial.chosen)
            self._try()

    async def _keep(self) -> None:
        if self.after is None:
            self.main_screen.show_message("There is no trial with results to keep.", WARN)
            return
        session, tried = self.main_screen.session, self.trial.project
        kept = replace(tried, source=session.project.source)  # exactly what the trial assessed, its purpose included
        words = ["Every section that you see is written into the input, so nothing is designed from now on."]
        if purpose := tried.settings.purpose:
            words.append(f"Purpose is set to '{purpose}', so that the same checks decide.")
        words.append("To have members designed again, empty their cells in the Frame step. Ctrl+Z undoes this.")
        if await self.main_screen.file_actions.ask(Question("Keep the trial?", words, [("K", "keep it")], "go back")):
            session.edit(kept)
            session.trial = replace(self.trial, built=kept, steps=[])
            self.main_screen.input_changed()


def pages(main_screen: MainScreen) -> list[Page]:
    if page := placeholder_page(main_screen, STUDY):
        return [page]
    return [
        Page(
            "try_other_sections",
            "Try other sections",
            partial(WhatIf, main_screen, main_screen.session.current.found(STUDY.name)),
        )
    ]
