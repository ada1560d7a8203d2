"""The what-if on a building's plan."""

from __future__ import annotations

from collections.abc import Mapping

from rich.text import Text
from textual.app import ComposeResult
from textual.widgets import Static

from ...building.results import BuildingResults
from ...model.building import Building
from ...model.plan_schedule import Part
from ...structure.names import Kind
from ...text import msg
from .. import trial_table
from ..building import plan_words
from ..building.findings import Findings
from ..building.trial import BuildingTrial
from ..calculations import STUDY
from ..main_screen import MainScreen
from ..text import ENTER, Keys, line
from ..trial import names_of
from ..widgets.plan import Tool
from .building_views import ResultPlan
from .trial_keys import TrialKeys, counted


class BuildingWhatIf(ResultPlan):
    def __init__(self, main_screen: MainScreen, results: BuildingResults) -> None:
        trial = main_screen.session.trial
        self.trial = trial if isinstance(trial, BuildingTrial) else BuildingTrial(results.built_project)
        super().__init__(main_screen, results)
        main_screen.session.trial = self.trial
        self._keys, self._table = TrialKeys(main_screen, self.trial), Static(classes="comparison")
        self._changed: set[Part] = set()
        self._sections: Mapping[Part, str] = {}

    def compose(self) -> ComposeResult:
        yield from super().compose()
        self.about.display = False
        yield self._table

    @property
    def building(self) -> Building:
        return self.trial.project

    @property
    def keys(self) -> Keys:
        return (
            (msg("Arrows"), msg("choose")),
            ("PgUp PgDn", msg("storey")),
            ("+ -", msg("step")),
            (ENTER, msg("name")),
            ("U", msg("undo")),
            ("K", msg("keep")),
        )

    @property
    def status(self) -> Text:
        return self._keys.status

    @property
    def sections(self) -> Mapping[Part, str]:
        return self._sections

    def tools(self) -> list[Tool]:
        return [*super().tools(), Tool("L", Text(), msg("whole line"))]

    def marks(self, part: Part) -> str:
        return ("*" if part in self._changed else "") + super().marks(part)

    def follow(self) -> None:
        if version := self.trial.version:
            self.main_screen.calculate(version, STUDY)
        shown = self._keys.after if version else self.results
        if shown is not (self.findings and self.findings.results):
            self.findings = Findings(shown) if shown else None
        self._sections, self._changed = names_of(self.trial.project), set(self.trial.changed)
        super().follow()

    def describe(self) -> None:
        """The members that change are of the kind in view, if any such is chosen."""
        trial, before = self.trial, self.results
        kinds: tuple[Kind, ...] = (self.kind or "beam", "beam", "column")
        trial.members = next(filter(None, map(self.chosen, kinds)), [])
        members = [before.layout.framing.member_at[part] for part in trial.members]
        was = trial_table.figures(trial.sections_chosen(trial.built), before, members, before, short=True)
        now = trial_table.Figures()
        if trial.version:
            now = trial_table.figures(
                trial.sections_chosen(trial.project), self._keys.after, members, before, short=True
            )
        title = plan_words.name(self.building, self.selection)
        if trial.members:
            title = f"{title}: {counted(trial.members[0].kind, len(members))}"
        if self.findings and (highest := trial_table.highest_check(self.findings.results)):
            title = msg("{members}. Highest: {check}", members=title, check=highest.name)
        self._table.border_title = line(title)
        self._table.update(trial_table.short_table(was, now))

    def press(self, key: str) -> bool:
        if key in ("+", "=", "-", "enter") and self.trial.members:
            self.kind = self.main_screen.about_input["kind"] = self.trial.members[0].kind
        return self._keys.press(key) or super().press(key)
