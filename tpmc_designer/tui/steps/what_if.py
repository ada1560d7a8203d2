"""The what-if step: change a section, and see the mechanism, utilisations and mass beside what they were."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING

from rich.text import Text
from textual import events
from textual.app import ComposeResult
from textual.widgets import Static

from ...text import msg
from ..calculations import STUDY
from ..drawing import fits_in_detail
from ..main_screen import MainScreen, StepId
from ..picture import Picture
from ..text import ENTER, HEADING, Keys, flowed, line
from ..trial import FrameTrial
from ..widgets.elevation import Elevation
from ..widgets.page import Page, View
from .placeholders import placeholder_page
from .trial_keys import TrialKeys, members_of_storey

if TYPE_CHECKING:
    from ...results import Results

_MOVES = {"left": (-1, 0), "right": (1, 0), "up": (0, 1), "down": (0, -1)}


def _title(trial: FrameTrial) -> str:
    kind, storey, place = trial.member
    one = msg("line {line}", line=place + 1) if kind == "column" else msg("bay {bay}", bay=place + 1)
    return f"{members_of_storey(kind, storey)}: {msg('all') if trial.whole_storey else one}"


class WhatIf(View, can_focus=True, can_focus_children=False):
    def __init__(self, main_screen: MainScreen, results: Results) -> None:
        super().__init__()
        self.main_screen, self.before = main_screen, results
        trial = main_screen.session.trial
        self.trial = trial if isinstance(trial, FrameTrial) else FrameTrial(results.built_project)
        main_screen.session.trial, self._keys = self.trial, TrialKeys(main_screen, self.trial)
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
    def status(self) -> Text:
        return self._keys.status

    def on_resize(self) -> None:
        self.follow()

    def follow(self) -> None:
        trial, after = self.trial, self._keys.after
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

        trial, after, width = self.trial, self._keys.after, self.size.width
        short = not fits_in_detail(replace(picture, hinges=()), width - 1, rows - trial_table.TALL - 1)
        figures = partial(trial_table.figures, chosen=trial.chosen, before=self.before, short=short)
        before = figures(trial.sections_chosen(trial.built), self.before)
        now = figures(trial.sections_chosen(trial.project), after) if trial.version else trial_table.Figures()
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
        elif not self._keys.press(event.character.lower() if event.is_printable and event.character else key):
            return
        event.stop()


def pages(main_screen: MainScreen) -> list[Page]:
    if page := placeholder_page(main_screen, STUDY):
        return [page]
    results = main_screen.session.current.found(STUDY.name)
    view: Callable[..., View] = WhatIf
    if main_screen.session.has_building:
        from .building_what_if import BuildingWhatIf

        view = BuildingWhatIf
    return [Page("try_other_sections", msg("Try other sections"), partial(view, main_screen, results))]
