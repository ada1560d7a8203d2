"""The what-if step: change a section, and see the mechanism, utilisations and mass beside what they were."""

from __future__ import annotations

from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING, assert_never

from rich.text import Text
from textual import events
from textual.app import ComposeResult
from textual.widgets import Static

from ...errors import InputError
from ...structure.names import Kind, Member
from ...text import msg, plural, sentences
from .. import sheets
from ..calculations import STUDY
from ..drawing import fits_in_detail
from ..main_screen import MainScreen, StepId
from ..picture import Picture
from ..text import BAD, ENTER, HEADING, QUIET, WARN, Keys, flowed, line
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


def _sections(names: dict[Member, str], chosen: list[Member]) -> str:
    return ", ".join(dict.fromkeys(names[place] for place in chosen))


def _title(trial: Trial) -> str:
    kind, storey, place = trial.member
    match kind:
        case "beam":
            members, one = msg("Beams of storey {storey}", storey=storey + 1), msg("bay {bay}", bay=place + 1)
        case "column":
            members, one = msg("Columns of storey {storey}", storey=storey + 1), msg("line {line}", line=place + 1)
        case "brace":
            members, one = msg("Braces of storey {storey}", storey=storey + 1), msg("bay {bay}", bay=place + 1)
        case _:
            assert_never(kind)
    return f"{members}: {msg('all') if trial.whole_storey else one}"


def _counted(kind: Kind, count: int) -> str:
    match kind:
        case "beam":
            return plural("{count} beam", "{count} beams", count)
        case "column":
            return plural("{count} column", "{count} columns", count)
        case "brace":
            return plural("{count} brace", "{count} braces", count)
        case _:
            assert_never(kind)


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
        return (
            (msg("Arrows"), msg("choose")),
            ("+ -", msg("step")),
            (ENTER, msg("name")),
            ("S", msg("member") if self.trial.whole_storey else msg("storey")),
            ("Z", msg("zoom")),
            ("U", msg("undo")),
            ("K", msg("keep")),
        )

    @property
    def after(self) -> Results | None:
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

    def on_resize(self) -> None:
        self.follow()

    def follow(self) -> None:
        trial, after = self.trial, self.after
        if trial.version:
            self.main_screen.calculate(trial.version, STUDY)
        shown = after if trial.version else self.before
        picture, sway = Picture(trial.project, chosen=trial.chosen, changed=trial.changed), []
        if shown:
            direction = 1 if shown.is_global else shown.mechanism_direction
            failing = {member for member, check in shown.member_checks.items() if not check.passed}
            picture = replace(picture, hinges=shown.limit[direction].hinges, failing=failing)
            sway = [line(msg("Sway right") if direction > 0 else msg("Sway left"), HEADING)]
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
        shown, title = after if trial.version else self.before, _title(trial)
        if short and shown and (highest := trial_table.highest_check(shown)):
            title = msg("{members}. Highest: {check}", members=title, check=highest.name)
        self._table.border_title = line(title)
        self._table.update(
            trial_table.short_table(before, now) if short else trial_table.tall_table(before, now, width)
        )

    def on_key(self, event: events.Key) -> None:
        key, trial = event.key.lower(), self.trial
        if key in _MOVES:
            trial.move(*_MOVES[key])
            self.main_screen.go(StepId.WHAT_IF)
        elif key == "s":
            trial.whole_storey = not trial.whole_storey
            self.main_screen.go(StepId.WHAT_IF)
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
        self.main_screen.go(StepId.WHAT_IF)

    async def _ask_name(self) -> None:
        trial = self.trial

        def read(text: str) -> tuple[str, str]:
            name = sheets.section_name(trial.built, f"{trial.member.kind}s", text)
            if name is None or name not in trial.built.catalogue:
                raise InputError(msg("Enter a section's name."))
            return name, f"{name}, {trial.built.catalogue.find(name).mass:.1f} kg/m"

        members = _counted(trial.member.kind, len(trial.chosen))
        words = msg("The section to try for {members}, from any family.", members=members)
        if name := await self.main_screen.file_actions.ask(
            Prompt(msg("Name a section"), words, names_of(trial.project)[trial.member], read)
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
        words.append(msg("To have members designed again, empty their cells in the Frame step. Ctrl+Z undoes this."))
        if await self.main_screen.file_actions.ask(Question(msg("Keep the trial?"), words, [("K", msg("keep it"))])):
            session.edit(kept)
            session.trial = replace(self.trial, built=kept, steps=[])
            self.main_screen.input_changed()


def pages(main_screen: MainScreen) -> list[Page]:
    if page := placeholder_page(main_screen, STUDY):
        return [page]
    return [
        Page(
            "try_other_sections",
            msg("Try other sections"),
            partial(WhatIf, main_screen, main_screen.session.current.found(STUDY.name)),
        )
    ]
