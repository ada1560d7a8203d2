"""The few figures that stand for a frame, in the terminal and in a batch's summary."""

from __future__ import annotations

from ..assessment.capacities import DAMAGE_STATES
from ..assessment.verdict import VERDICT_CHECK
from ..model.checks import Check
from ..results import Results


def code_checks(results: Results) -> list[Check]:
    """The worst row of each check other than the N2 verdict, worst first."""
    return [check for check in results.governing_checks if check.name != VERDICT_CHECK]


def verdict_ratios(results: Results, deciding: bool = False) -> dict[str, float]:
    """Capacity over demand by limit state. A failure never rounds up to 1.000."""
    return {
        state: check.ratio if check.passed else min(check.ratio, 0.999)
        for state, check in results.verdict.checks.items()
        if state in DAMAGE_STATES or not deciding
    }
