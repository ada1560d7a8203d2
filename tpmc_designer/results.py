"""Everything that a run finds. The writers and the walkthrough read this and compute nothing."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

from .analysis.elastic import Elastic
from .analysis.limit import Collapse
from .assessment.action import SeismicAction
from .assessment.bilinear import Bilinear
from .assessment.checks.demands import Demands
from .assessment.comparison import CurveSummary
from .assessment.detailing import Detailing
from .assessment.effects import DesignEarthquake
from .assessment.n2 import SpectralCheck
from .assessment.trilinear.curve import Trilinear
from .assessment.verdict import AssessedPushover, Verdict
from .design.record import Design
from .model.checks import Check, CheckTable
from .model.frame import Frame, Member, filled
from .model.project import Project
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
    tpmc_table: CheckTable  # the same as a check; it is among `check_tables` where it decides
    mechanisms: tuple[Curve, ...]  # the global one, then the three families
    limit: dict[int, Collapse]
    certificate: Certificate  # its two tables are among `check_tables` under the `code` rule
    bilinear: dict[int, Bilinear]
    trilinear: Trilinear  # in the weaker direction
    pushover: dict[int, AssessedPushover]  # under the forces' pattern
    comparison: tuple[CurveSummary, ...]  # the three curves, in the trilinear's direction
    verdict: Verdict
    spectral: tuple[SpectralCheck, ...]  # the verdict's first; only those at O, LS and NC decide
    earthquake: DesignEarthquake
    demands: Demands
    check_tables: tuple[CheckTable, ...]  # everything that decides pass or fail, the verdict included
    detailing: Detailing
    warnings: tuple[str, ...]

    @cached_property
    def checks(self) -> tuple[Check, ...]:
        return tuple(row for table in self.check_tables for row in table.rows)

    @property
    def passed(self) -> bool:
        return all(table.passed for table in self.check_tables)

    @property
    def exit_status(self) -> int:
        return 0 if self.passed else 1

    @cached_property
    def governing_checks(self) -> tuple[Check, ...]:
        """The worst row of each check, worst first. A yes-or-no check is listed only when it fails."""
        rows = [table.governing for table in self.check_tables if table.graded or not table.passed]
        return tuple(sorted(rows, key=lambda check: -check.utilisation))

    @cached_property
    def member_checks(self) -> dict[Member, Check]:
        """Each member's worst check."""
        rows = sorted((row for row in self.checks if row.graded or not row.passed), key=lambda row: row.utilisation)
        return {row.subject: row for row in rows if isinstance(row.subject, Member)}

    @property
    def is_global(self) -> bool:
        """Whether the exact collapse mechanism is the global one in both directions."""
        return all(collapse.is_global for collapse in self.limit.values())

    @property
    def mechanism(self) -> str:
        """The exact collapse mechanism in a few words: in the weaker direction, unless only the other is not global."""
        return min(
            self.limit.values(), key=lambda c: (c.is_global, round(c.alpha0 / self.limit[1].alpha0, 6))
        ).description

    @cached_property
    def built_project(self) -> Project:
        """The project with every chosen section filled in. Running it gives the same frame and figures."""
        return filled(self.project, self.frame)
