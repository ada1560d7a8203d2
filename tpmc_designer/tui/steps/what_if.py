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
from ...tables.table import Column, outcome, side, utilisation
from .. import sheets
from ..calculations import STUDY
from ..drawing import Picture, Place
from ..main_screen import MainScreen
from ..text import BAD, GOOD, HEADING, QUIET, WARN, Keys, count, line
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
_LABELS = ("Section", "Its utilisation", "Mechanism", "Steel mass", "Highest in frame", "Verdict")
_RATIO = Column("", "", 3)


def _sections(names: dict[Place, str], chosen: list[Place]) -> Text:
    return line(", ".join(dict.fromkeys(names[place] for place in chosen)))


def _figures(results: Results, chosen: list[Place], before: Results | None = None) -> list[Text]:
    """One for each of `_LABELS` after the first."""
    from ...outputs.digest import verdict_ratios

    own = [check for member, check in results.member_checks.items() if member in chosen]
    shown = []
    for check in (max(own, key=lambda check: check.utilisation), results.governing_checks[0]):
        shown.append(line(f"{_RATIO.text(utilisation(check.utilisation))} {check.name}", "" if check.passed else BAD))
    mass = results.frame.steel_mass
    change = f" ({round(mass) - round(before.frame.steel_mass):+d} kg)" if before else ""
    ratio = _RATIO.text(verdict_ratios(results)["LS"])
    return [
        shown[0],
        line(results.mechanism, "" if results.is_global else WARN),
        line(f"{mass:.0f} kg{change}"),
        shown[1],
        Text.assemble((outcome(results.passed).upper(), GOOD if results.passed else BAD), f", risk index {ratio}"),
    ]


class WhatIf(View, can_focus=True, can_focus_children=False):
    def __init__(self, main_screen: MainScreen, results: Results) -> None:
        super().__init__()
        self.main_screen, self.before = main_screen, results
        self.trial = main_screen.session.trial = main_screen.session.trial or Trial(results.built_project)
        self._legend, self._frame, self._table = Static(), Elevation(), Static(classes="comparison")

    def compose(self) -> ComposeResult:
        yield from (self._legend, self._frame, self._table)

    @property
    def keys(self) -> Keys:
        scope = "one member" if self.trial.whole_storey else "whole storey"
        return [("Arrows", "choose"), ("+ -", "step"), ("Enter", "name"), ("S", scope), ("U", "undo"), ("K", "keep")]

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
        layout, names = self.before.frame.layout, names_of(trial.project)
        picture = Picture(layout.storeys, layout.bays, names, chosen=trial.chosen, changed=trial.changed)
        sway = ""
        if shown:
            direction = next(d for d, collapse in shown.limit.items() if collapse.description == shown.mechanism)
            failing = {member for member, check in shown.member_checks.items() if not check.passed}
            picture = replace(picture, hinges=shown.limit[direction].hinges, failing=failing)
            sway = f"Sway {side(direction)}  "
        self._legend.update(Text.assemble((sway, HEADING), picture.legend))
        self._frame.set(picture, trial.member)
        self._table.update(self._comparison(names))

    def _comparison(self, names: dict[Place, str]) -> Text:
        trial, after = self.trial, self.after
        kind, storey, place = trial.member
        where = "all of them" if trial.whole_storey else f"{'line' if kind == 'column' else 'bay'} {place + 1}"
        before = [_sections(names_of(trial.built), trial.chosen), *_figures(self.before, trial.chosen)]
        now = [_sections(names, trial.chosen)] if trial.version else []
        now += _figures(after, trial.chosen, self.before) if after else []
        now += [line("–", QUIET)] * (len(before) - len(now))
        width = max((self.size.width - 18) // 2, 10)
        rows = [(line(""), line("Before", "bold"), line("Trial", "bold"))]
        rows += zip((line(label, QUIET) for label in _LABELS), before, now, strict=True)
        for row in rows:
            for cell, room in zip(row, (16, width, width), strict=True):
                cell.truncate(room, overflow="ellipsis", pad=True)
        self._table.border_title = line(f"{kind.capitalize()}s of storey {storey + 1}: {where}")
        return Text("\n").join(Text(" ").join(row) for row in rows)

    def on_key(self, event: events.Key) -> None:
        key, trial = event.key.lower(), self.trial
        if key in _MOVES:
            trial.move(*_MOVES[key])
            self.main_screen.go("What-if")
        elif key == "s":
            trial.whole_storey = not trial.whole_storey
            self.main_screen.go("What-if")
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
        project, tried = self.main_screen.session.project, self.trial.project
        words = [
            "Every section that you see is written into the input, so the frame is assessed as it stands from now on.",
            "To have members designed again, empty their cells in the Frame step. Ctrl+Z undoes this.",
        ]
        if await self.main_screen.file_actions.ask(Question("Keep the trial?", words, [("K", "keep it")], "go back")):
            self.main_screen.session.edit(
                replace(project, beams=tried.beams, columns=tried.columns, braces=tried.braces)
            )
            self.main_screen.session.trial = replace(self.trial, built=tried, steps=[])
            self.main_screen.input_changed()


def pages(main_screen: MainScreen) -> list[Page]:
    if page := placeholder_page(main_screen, STUDY):
        return [page]
    return [Page("Try other sections", partial(WhatIf, main_screen, main_screen.session.current.found(STUDY.name)))]
