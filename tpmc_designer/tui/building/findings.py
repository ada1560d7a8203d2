"""The sections and the checks of a building's members, by their places on the plan."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

from ...building.results import BuildingResults
from ...model.checks import Check
from ...model.plan_schedule import Part
from ...tables.schedule import worst_checks
from ...text import figure, msg


@dataclass(frozen=True)
class Findings:
    results: BuildingResults

    @cached_property
    def sections(self) -> dict[Part, str]:
        parts = self.results.layout.framing.parts
        return {parts[member]: section.name for member, section in self.results.steelwork.items()}

    @cached_property
    def checks(self) -> dict[Part, Check]:
        """Each member's highest, as in the schedules."""
        parts = self.results.layout.framing.parts
        return {parts[member]: check for member, check in worst_checks(self.results).items()}

    @cached_property
    def failing(self) -> set[Part]:
        return {part for part, check in self.checks.items() if not check.passed}

    def utilisation(self, part: Part) -> str:
        """To two decimals, without letting a failure round down to 1.00."""
        check = self.checks.get(part)
        if check is None:
            return "–"
        if not check.graded:
            return msg("not met")
        return figure(check.utilisation if check.passed else max(check.utilisation, 1.01), ".2f")

    def centres(self, storey: int) -> tuple[tuple[float, float], tuple[float, float]]:
        """Of the floor's mass, and of its stiffness."""
        mass = self.results.layout.masses.centre[storey]
        stiffness = self.results.earthquake.regularity.centre_of_stiffness[storey]
        return (mass[0], mass[1]), (stiffness[0], stiffness[1])
