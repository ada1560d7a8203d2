"""What the results of a frame and of a building share: the verdict, and the checks that give it."""

from __future__ import annotations

from abc import ABC, abstractmethod
from functools import cached_property

from ..model.checks import Check, CheckTable
from ..model.frame import Member
from ..model.status import Status
from .pushover.index import PartRatio, RiskIndex
from .pushover.verdict import LimitState, Verdict


class Outcome(ABC):
    """Base of the frozen dataclasses `Results` and `BuildingResults`."""

    verdict: Verdict
    check_tables: tuple[CheckTable, ...]
    warnings: tuple[str, ...]
    conditions: tuple[str, ...]
    assumed: tuple[str, ...]
    not_made: tuple[str, ...]

    @property
    @abstractmethod
    def refusal(self) -> str:
        """Why no design was found, if this is the nearest structure."""

    @property
    @abstractmethod
    def _unverified(self) -> bool:
        """Whether input was not read, or a strength is not known."""

    @property
    def purpose(self) -> str:
        """new, existing, or unstated: held to the rules of both."""
        return self.verdict.frame.layout.purpose

    @property
    def limit_states(self) -> tuple[LimitState, ...]:
        return self.verdict.states

    @property
    def risk_index(self) -> float | None:
        """The least of `mechanism_ratios`. A frame that fails under gravity has none."""
        return self.verdict.risk_index if self.verdict.stands else None

    @property
    def index(self) -> RiskIndex | None:
        """The risk index that decides, and that is printed. A new structure has none either."""
        return self.verdict.index if self.verdict.stands and self.purpose != "new" else None

    @property
    def mechanism_ratios(self) -> tuple[PartRatio, ...]:
        """The least first. See `Verdict.released_index` for their limit states."""
        return self.verdict.released_index.mechanisms if self.index else ()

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
        return Status.NOT_VERIFIED if self._unverified else Status.PASS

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
