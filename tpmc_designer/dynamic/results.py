"""Everything that `history` and `ida` find. The writers and the walkthrough read this and compute nothing."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..analysis.elastic import Modes
from ..analysis.history.response import Response
from ..assessment.actions.action import SeismicAction
from ..assessment.pushover.limits import deciding_states
from ..building.results import BuildingResults
from ..codes.en1998_3 import state_name
from ..elements.sites import Site
from ..model.building import Building
from ..model.fields import LIMIT_STATES
from ..model.formula import Array
from ..model.frame import Frame
from ..model.project import Project
from ..model.status import Status
from ..records.compatibility import Compatibility
from ..records.pairs import Ground
from ..records.record import Record
from .damage import ENOUGH_FOR_MEAN, Damage
from .ida import Curve
from .ida_statistics import Fractiles, Fragility, fractiles
from .models import CENTRED, Position


@dataclass(frozen=True, eq=False)
class DynamicResults(ABC):
    """What both analyses share. Of a building, `frame`, `action` and `modes` are those along x."""

    project: Project | Building
    frame: Frame
    action: SeismicAction
    modes: Modes
    calculation: BuildingResults | None  # of a building: its design, and its static analyses
    periods: tuple[float, ...]  # T1 along each axis that is shaken
    damping_ratios: Array  # for each mode
    demands: dict[str, float]  # by limit state: the code's intensity in g, at 5% damping and with the torsion factor
    grounds: tuple[Ground, ...]  # as analysed; for an IDA, scaled to the demand at LS
    fits: tuple[Compatibility, ...]  # of their components along each axis, with the spectrum at LS
    restrained: Array | bool  # the columns that are taken as held against twisting
    assumed: tuple[str, ...]  # inputs that were left to their defaults
    conditions: tuple[str, ...]  # what must be detailed for the verdict to hold
    warnings: tuple[str, ...]

    def name(self, state: str) -> str:
        """A limit state in the code's own word."""
        return state_name(self.project.settings.code, state)

    @property
    def views(self) -> tuple[Frame, ...]:
        return self.calculation.views if self.calculation else (self.frame,)

    @property
    def braced(self) -> bool:
        return any(view.layout.braced for view in self.views)

    @property
    def is_moment_frame(self) -> bool:
        """A plane frame with no braces. Mechanisms are looked for in it, and brittle failures in all others."""
        return not (self.calculation or self.braced)

    @property
    def records(self) -> tuple[Record, ...]:
        """Every component."""
        return tuple(record for ground in self.grounds for record in ground.components)

    @property
    def compatibility(self) -> Compatibility:
        """Along the axis where the records fall shortest."""
        return max(self.fits, key=lambda fit: fit.scale_needed)

    @property
    def purpose(self) -> str:
        return self.frame.layout.purpose

    @property
    def first_period(self) -> float:
        return max(self.periods)

    @property
    def artificial(self) -> bool:
        return all(record.artificial for record in self.records)

    @property
    @abstractmethod
    def failed(self) -> bool:
        """Whether a check that decides is not satisfied."""

    @property
    def status(self) -> Status:
        """Without a section's plastic modulus, every strength rests on a stand-in. Unread input is no PASS."""
        unknown = any("wpl" in section.unknown for view in self.views for _, section in view.items())
        if self.failed:
            return Status.FAIL
        return Status.NOT_VERIFIED if unknown or self.project.unread else Status.PASS

    @property
    def passed(self) -> bool:
        return self.status is Status.PASS

    @property
    def exit_status(self) -> int:
        return 0 if self.passed else 1


@dataclass(frozen=True, eq=False)
class RecordHistory:
    """In a building: with the mass in the position that does most harm."""

    record: Ground
    response: Response
    damage: Damage
    step_change: float  # of the peaks, when the step is halved
    position: Position = CENTRED
    others: tuple[RecordHistory, ...] = ()  # with the mass in its other positions

    @property
    def every(self) -> list[RecordHistory]:
        """In the order of the positions."""
        return sorted((self, *self.others), key=lambda run: run.position, reverse=True)


@dataclass(frozen=True, eq=False)
class HistoryResults(DynamicResults):
    runs: tuple[RecordHistory, ...]  # one for each of the `grounds`

    @property
    def every_run(self) -> list[RecordHistory]:
        return [each for run in self.runs for each in run.every]

    @property
    def collapses(self) -> tuple[RecordHistory, ...]:
        return tuple(run for run in self.runs if run.damage.collapse)

    @property
    def uses_mean(self) -> bool:
        """EN 1998-1 4.3.3.4.3(3). A mean over runs that were cut short by collapse would mean nothing."""
        return len(self.runs) >= ENOUGH_FOR_MEAN and not self.collapses

    def design_value(self, values: list[Array] | list[float]) -> Array:
        """The mean over the records, or the largest."""
        return np.mean(values, axis=0) if self.uses_mean else np.max(values, axis=0)

    def design(self, measure: Callable[[RecordHistory], Array | float]) -> Array:
        """The `design_value` of a measure, with the mass in the position that makes it largest."""
        by_position = zip(*(run.every for run in self.runs), strict=True)
        return np.max([self.design_value(list(map(measure, runs))) for runs in by_position], axis=0)  # type: ignore[arg-type]

    def rotation_check(self, state: str = "LS") -> tuple[float, Site | None]:
        """The highest utilisation of any hinge's or diagonal's capacity, and where."""
        utilisations = self.design(lambda run: run.damage.utilisations[state])
        worst = int(utilisations.argmax())
        return float(utilisations[worst]), self.runs[0].response.sites[worst] if utilisations[worst] else None

    @property
    def columns_elastic(self) -> bool:
        return not any(run.response.column_hinges for run in self.every_run)

    @property
    def failed(self) -> bool:
        """A record makes the structure collapse, or a hinge or a diagonal passes its capacity at LS."""
        return bool(self.collapses) or self.rotation_check()[0] > 1


@dataclass(frozen=True, eq=False)
class IdaResults(DynamicResults):
    curves: tuple[Curve, ...]  # one for each of the `grounds`

    @cached_property
    def fractiles(self) -> Fractiles:
        return fractiles(self.curves)

    @cached_property
    def fragilities(self) -> dict[str, Fragility]:
        """By limit state; NC is collapse."""
        return {
            state: Fragility(state, np.array([c.brackets[state].below for c in self.curves]), self.demands[state])
            for state in LIMIT_STATES
        }

    @property
    def collapse_margin(self) -> float:
        """The median collapse intensity over the code's at NC."""
        return self.fragilities["NC"].median / self.demands["NC"]

    def pga_at(self, record: Ground, sa: float) -> float:
        """The peak ground acceleration of one of the `grounds` when it is scaled to `sa`, in g."""
        return record.pga * sa / self.demands["LS"]

    @property
    def columns_elastic(self) -> bool:
        return all(curve.columns_elastic for curve in self.curves)

    @property
    def deciding_states(self) -> tuple[str, ...]:
        """As for the pushover's verdict."""
        return deciding_states(self.frame.layout)

    @property
    def failed(self) -> bool:
        return not all(self.fragilities[state].passed for state in self.deciding_states)

    def coinciding(self, lower: str, higher: str) -> list[Curve]:
        """The curves that reach two limit states at one intensity."""
        return [curve for curve in self.curves if curve.brackets[lower].below == curve.brackets[higher].below]
