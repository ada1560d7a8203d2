"""For a frame that fails a limit state: the members that end its capacity first, and what strengthening them gains."""

from __future__ import annotations

from dataclasses import dataclass

from ...analysis.mirror import mirrored_member, mirrored_site
from ...elements.sites import Site
from ...model.frame import Layout, Member
from .index import Mechanism, PartRatio
from .limits import Part, Reached
from .n2 import SpectralCheck
from .verdict import AssessedPushover, Verdict

_TOGETHER = 1.03  # members that end the capacity within this factor of the first are one step
_MOST_STEPS = 8
_OF_THE_WHOLE = (Mechanism.REACH, Mechanism.SECOND_ORDER)


@dataclass(frozen=True)
class Step:
    """With no `members` or `joints`, the whole frame is at its limit: only more strength or stiffness can help."""

    members: tuple[Member, ...]
    cause: str
    ratios: dict[str, float]  # capacity over demand after this step, at each limit state that decides
    joints: tuple[Site, ...] = ()  # joints and bases whose own capacity ends the frame's

    @property
    def ratio(self) -> float:
        return min(self.ratios.values())


_Limit = tuple[AssessedPushover, str, Reached, SpectralCheck]


def _outcomes(verdict: Verdict, done: set[Part]) -> list[_Limit]:
    """The worst first."""
    each = [
        (case, state, *case.assessment(state).check(state, done))
        for case in verdict.pushed
        for state in verdict.deciding_states
    ]
    return sorted(each, key=lambda outcome: round(outcome[3].ratio, 9))


def _limiting(outcomes: list[_Limit], ratio: float) -> set[Part]:
    """The parts that end a limit state short of `ratio`, if it grows with the displacement."""
    return {
        case.assessment(state).limits.part(bound.site, state)
        for case, state, reached, check in outcomes
        for bound in case.assessment(state).limits.bounds(state)
        if check.ratio <= ratio
        and bound.displacement * max(check.ratio, 1e-9) <= ratio * max(reached.displacement, 1e-9)
    }


def _mirrored(layout: Layout, part: Part) -> Part:
    return mirrored_site(layout, part) if isinstance(part, Site) else mirrored_member(layout, part)


def _of_the_whole(verdict: Verdict) -> list[PartRatio]:
    """The limits short of the target that lie on no curve, and that no single member lifts."""
    index = verdict.index
    return [row for row in index.by_state if row.mechanism in _OF_THE_WHOLE and not index.meets(row.ratio)]


def _ratios(verdict: Verdict, outcomes: list[_Limit]) -> dict[str, float]:
    """By limit state. One of `_of_the_whole` at a limit state that does not decide counts at the one that does."""
    states = verdict.deciding_states
    each = [(state, check.ratio) for _, state, _, check in outcomes]
    each += [(row.state if row.state in states else states[0], row.ratio) for row in _of_the_whole(verdict)]
    return {key: min(ratio for state, ratio in each if state == key) for key in states}


def strengthening(verdict: Verdict) -> tuple[Step, ...]:
    done: set[Part] = set()
    steps: list[Step] = []
    outcomes = _outcomes(verdict, done) if not verdict.index.passed else []
    while outcomes and not outcomes[0][3].passed:
        case, state, reached, check = outcomes[0]
        parts: set[Part] = set()
        if reached.site:
            target = verdict.target_ratio
            ratio = target if len(steps) >= _MOST_STEPS - 1 else min(_TOGETHER * max(check.ratio, 1e-9), target)
            parts = (_limiting(outcomes, ratio) | {case.assessment(state).limits.part(reached.site, state)}) - done
            if verdict.frame.symmetric:
                parts |= {_mirrored(verdict.frame.layout, part) for part in parts}
            done |= parts
            outcomes = _outcomes(verdict, done)
        members = tuple(sorted(part for part in parts if isinstance(part, Member)))
        joints = tuple(sorted(part for part in parts if isinstance(part, Site)))
        steps.append(Step(members, reached.cause, _ratios(verdict, outcomes), joints))
        if not parts:
            return tuple(steps)
    if whole := _of_the_whole(verdict):
        steps.append(Step((), str(whole[0].mechanism), _ratios(verdict, outcomes)))
    return tuple(steps)
