"""The first thing that keeps a trial frame from being a `code` design. The cheapest tests come first."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import dataclass

import numpy as np

from ..assessment.evaluation import Evaluation
from ..errors import GravityError
from ..model.checks import Check, CheckTable
from ..tpmc import verification as certificate


def _pushover(trial: Evaluation) -> Iterable[CheckTable]:
    for direction in trial.distinct_directions:
        yield certificate.pushover_table([trial.push_to_design_sway(direction)], trial.layout.design_sway)


def _limit(trial: Evaluation) -> Iterable[CheckTable]:
    for direction in trial.distinct_directions:
        yield certificate.limit_table([trial.collapse(direction)])


STAGES: dict[str, Callable[[Evaluation], Iterable[CheckTable]]] = {
    "tpmc": lambda trial: [trial.tpmc_table],
    "storeys": lambda trial: trial.storey_tables,
    "members": lambda trial: trial.member_tables,
    "hierarchy": lambda trial: trial.hierarchy_tables,
    "pushover": _pushover,
    "limit": _limit,
    "verdict": lambda trial: [trial.verdict.table],
}


@dataclass(frozen=True, eq=False)
class Fault:
    stage: str
    failed: list[Check]

    @classmethod
    def gravity(cls) -> Fault:
        return cls("gravity", [Check("Stability under gravity", "", "whole frame", 1.0, 0.0, "", np.inf, False)])

    @property
    def worst(self) -> Check:
        return max(self.failed, key=lambda check: check.utilisation)

    @property
    def excess(self) -> float:
        """How far the frame is from passing this stage."""
        return float(np.minimum([check.utilisation - 1 for check in self.failed], 100.0).sum())


def first_fault(trial: Evaluation, stages: Iterable[str] = STAGES) -> Fault | None:
    for stage in stages:
        failed = []
        try:
            for table in STAGES[stage](trial):
                failed += [] if table.passed else [row for row in table.rows if not row.passed]
                if failed and stage in ("pushover", "limit"):
                    break
        except GravityError:
            return Fault.gravity()
        if failed:
            return Fault(stage, failed)
    return None
