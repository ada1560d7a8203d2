"""For a frame that fails a limit state: the members that end its capacity first, and what strengthening them gains."""

from __future__ import annotations

from dataclasses import dataclass

from ...analysis.mirror import mirrored_member
from ...model.frame import Member
from .limits import Reached
from .n2 import SpectralCheck
from .verdict import AssessedPushover, Verdict

NOTE = (
    "Each step takes it that its members, and those of the steps before it, no longer limit the frame, and that the "
    "capacity curves stay as they are. Larger sections change the curves: enter them and run again."
)
_TOGETHER = 1.03  # members that end the capacity within this factor of the first are one step
_MOST_STEPS = 8


@dataclass(frozen=True)
class Step:
    """With no `members`, the frame as a whole is at its limit, and only more strength or stiffness can help."""

    members: tuple[Member, ...]
    cause: str
    ratios: dict[str, float]  # capacity over demand after this step, at each limit state that decides

    @property
    def ratio(self) -> float:
        return min(self.ratios.values())


Outcome = tuple[AssessedPushover, str, Reached, SpectralCheck]


def _outcomes(verdict: Verdict, done: set[Member]) -> list[Outcome]:
    """The worst first."""
    each = [
        (case, state, *case.assessment(state).check(state, done))
        for case in verdict.pushed
        for state in verdict.deciding_states
    ]
    return sorted(each, key=lambda outcome: round(outcome[3].ratio, 9))


def _limiting(outcomes: list[Outcome], ratio: float) -> set[Member]:
    """The members that end a limit state short of `ratio`, if it grows with the displacement."""
    return {
        bound.site.member
        for case, state, reached, check in outcomes
        for bound in case.assessment(state).limits.bounds(state)
        if check.ratio <= ratio
        and bound.displacement * max(check.ratio, 1e-9) <= ratio * max(reached.displacement, 1e-9)
    }


def strengthening(verdict: Verdict) -> tuple[Step, ...]:
    done: set[Member] = set()
    steps: list[Step] = []
    outcomes = _outcomes(verdict, done) if not verdict.passed else []
    while outcomes and not outcomes[0][3].passed:
        _, _, reached, check = outcomes[0]
        members: set[Member] = set()
        if reached.site:
            ratio = 1.0 if len(steps) >= _MOST_STEPS - 1 else min(_TOGETHER * max(check.ratio, 1e-9), 1.0)
            members = (_limiting(outcomes, ratio) | {reached.site.member}) - done
            if verdict.frame.symmetric:
                members |= {mirrored_member(verdict.frame.layout, member) for member in members}
            done |= members
            outcomes = _outcomes(verdict, done)
        ratios = {key: min(c.ratio for _, state, _, c in outcomes if state == key) for key in verdict.deciding_states}
        steps.append(Step(tuple(sorted(members)), reached.cause, ratios))
        if not members:
            break
    return tuple(steps)
