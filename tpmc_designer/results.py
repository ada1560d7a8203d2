"""Everything that a run finds. The writers and the walkthrough read this and compute nothing."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

from .analysis.elastic import Elastic
from .analysis.limit import Collapse
from .assessment.actions.action import SeismicAction
from .assessment.actions.diagrams import Diagram
from .assessment.actions.earthquake import DesignEarthquake
from .assessment.actions.reactions import Reactions
from .assessment.checks.demands import Demands
from .assessment.checks.detailing import Detailing
from .assessment.curves.bilinear import Bilinear
from .assessment.curves.comparison import CurveSummary
from .assessment.curves.trilinear.curve import Trilinear
from .assessment.pushover.n2 import SpectralCheck
from .assessment.pushover.strengthening import Step
from .assessment.pushover.verdict import AssessedPushover, LimitState, Verdict
from .design.record import Design
from .model.checks import Check, CheckTable
from .model.frame import Frame, Member, filled
from .model.project import Project
from .model.status import Status
from .tpmc.dissipation import Dissipation
from .tpmc.inequalities import Requirement
from .tpmc.mechanisms import Curve
from .tpmc.verification import Certificate


@dataclass(frozen=True, eq=False)
class Results:
    """Dictionaries keyed by direction have 1 for sway to the right and -1 for sway to the left."""

    project: Project
    frame: Frame
    action: SeismicAction
    design: Design
    elastic: Elastic
    dissipation: Dissipation  # of the final frame
    requirement: Requirement  # Eq. 12 for the final frame
    tpmc_table: CheckTable  # the same as a check
    mechanisms: tuple[Curve, ...]  # the global one, then the three families
    limit: dict[int, Collapse]
    certificate: Certificate  # the verification of the mechanism
    bilinear: dict[int, Bilinear]
    trilinear: Trilinear  # in the weaker direction
    pushover: dict[int, AssessedPushover]  # under the forces' pattern
    comparison: tuple[CurveSummary, ...]  # the three curves, in the trilinear's direction
    verdict: Verdict
    spectral: tuple[SpectralCheck, ...]  # the verdict's first; the others decide nothing
    earthquake: DesignEarthquake
    demands: Demands
    check_tables: tuple[CheckTable, ...]  # every check, the verdict included; each says whether it `decides`
    detailing: Detailing
    warnings: tuple[str, ...]
    conditions: tuple[str, ...]  # what must be detailed for the verdict to hold
    assumed: tuple[str, ...]  # inputs about the site or the building that were left to their defaults
    not_made: tuple[str, ...]  # checks for which a section lacks the data
    strengthening: tuple[Step, ...]  # of a frame that is not new, and fails a limit state
    reactions: Reactions
    diagrams: dict[str, Diagram]  # gravity, earthquake
    peak_note: str  # why the three curves' highest multipliers differ

    @property
    def purpose(self) -> str:
        """new, existing, or unstated: held to the rules of both."""
        return self.frame.layout.purpose

    @property
    def direction(self) -> int:
        """The weaker one."""
        return self.trilinear.direction

    @property
    def limit_states(self) -> tuple[LimitState, ...]:
        return self.verdict.states

    @property
    def risk_index(self) -> float | None:
        """Capacity over demand at life safety. A frame that fails under gravity has none."""
        return self.verdict.risk_index if self.verdict.stands else None

    @property
    def refusal(self) -> str:
        """Why no design was found, if this is the nearest frame."""
        return self.design.obstacle

    @cached_property
    def deciding_tables(self) -> tuple[CheckTable, ...]:
        return tuple(table for table in self.check_tables if table.decides)

    @cached_property
    def checks(self) -> tuple[Check, ...]:
        """Every row that could be made."""
        return tuple(row for table in self.check_tables for row in table.rows if row.made)

    @property
    def status(self) -> Status:
        """PASS or FAIL; or NOT VERIFIED, when nothing fails but input was not read or a strength is not known."""
        if self.refusal or not all(table.passed for table in self.deciding_tables):
            return Status.FAIL
        unknown = any("wpl" in section.unknown for _, section in self.frame.items())
        return Status.NOT_VERIFIED if unknown or self.project.unread else Status.PASS

    @property
    def passed(self) -> bool:
        return self.status is Status.PASS

    @property
    def exit_status(self) -> int:
        return 0 if self.passed else 1

    @cached_property
    def governing_checks(self) -> tuple[Check, ...]:
        """The worst row of each check that decides, worst first. A yes-or-no check is listed only when it fails."""
        rows = [table.governing for table in self.deciding_tables if table.graded or not table.passed]
        return tuple(sorted((row for row in rows if row.made), key=lambda check: -check.utilisation))

    @cached_property
    def member_checks(self) -> dict[Member, Check]:
        """Each member's worst check that decides."""
        rows = [row for row in self.checks if row.decides and (row.graded or not row.passed)]
        rows.sort(key=lambda row: row.utilisation)
        return {row.subject: row for row in rows if isinstance(row.subject, Member)}

    @property
    def is_global(self) -> bool:
        """Whether the exact collapse mechanism is the global one in both directions."""
        return all(collapse.is_global for collapse in self.limit.values())

    @property
    def mechanism_direction(self) -> int:
        """The weaker direction of sway, unless only the other is not global."""
        limit = self.limit
        return min(limit, key=lambda way: (limit[way].is_global, round(limit[way].alpha0 / limit[1].alpha0, 6)))

    @property
    def mechanism(self) -> str:
        """The exact collapse mechanism in a few words."""
        return self.limit[self.mechanism_direction].description

    @cached_property
    def built_project(self) -> Project:
        """The project with every chosen section filled in. Running it gives the same frame and figures."""
        return filled(self.project, self.frame)
