"""The `code` rule: grow the closed form until it is proved global and passes every check, then trim it."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from functools import partial

import numpy as np

from ..analysis.members import Members
from ..assessment.evaluation import Evaluation
from ..errors import DesignError, GravityError
from ..model.frame import Member
from ..model.progress import Progress
from ..tpmc.closed_form import TECHNOLOGICAL, covers
from .envelope import column_envelope, elastic_column_pushovers, stays_elastic
from .faults import STAGES, Fault, first_fault
from .growth import Growth
from .problem import DesignProblem, Group
from .record import KEPT, ClosedForm, Design
from .refusal import at_fault, refusal
from .sizes import Sections, Sizes

_ELASTIC_STAGES = ("tpmc", "storeys", "members", "hierarchy")
_USEFUL = 0.05  # a step found by trial must remove this share of a fault
_UNEVEN = (0.6, 0.01)  # at first, and after a refusal: see `Sizes`
_MOST_TRIED = 24  # groups, nearest to the fault first
_MOST_ROUNDS_OF_TRIAL = 15

Test = Callable[[Sections], Fault | None]


class _Search:
    def __init__(self, problem: DesignProblem, uneven: float, progress: Progress) -> None:
        self.problem, self.sizes, self.progress = problem, Sizes(problem, uneven), progress
        self.faults_met: set[str] = set()
        self.governs: dict[Member, str] = dict.fromkeys(problem.kept, KEPT)

    def _trial(self, sections: Sections) -> Evaluation:
        return Evaluation(self.sizes.frame(sections), self.problem.action)

    def _fault(self, sections: Sections, stages: Iterable[str]) -> Fault | None:
        try:
            return first_fault(self._trial(sections), stages)
        except GravityError:
            return Fault.gravity()

    def _by_trial(self, sections: Sections, trial: Evaluation, fault: Fault, seen: set[int]) -> Sections | None:
        """When no direct remedy is left: another member one size up or down that relieves those at fault."""
        faulty = at_fault(trial, fault)[0]

        def distance(group: Group) -> float:
            def across(member: Member) -> float:
                return member.place + 0.5 * (member.kind != "column")

            return min(
                (abs(m.storey - f.storey) + abs(across(m) - across(f)) for m in group for f in faulty), default=0
            )

        best, most = None, _USEFUL * fault.excess
        for group in sorted(self.sizes.groups, key=distance)[:_MOST_TRIED]:
            lighter = [sections | dict.fromkeys(group, shape) for shape in self.sizes.smaller(sections, group)[:1]]
            for after in filter(None, (self.sizes.step_up(sections, group), *lighter)):
                if _key(after) in seen:
                    continue
                self.progress(f"Trying other members for '{fault.worst.name}'", None)
                remaining = self._fault(after, [fault.stage])
                relief = fault.excess - (remaining.excess if remaining else 0.0)
                if relief > most * (1 + 1e-7) and not (after in lighter and self._harms(after, group, fault)):
                    best, most = after, relief
        return best

    def _harms(self, sections: Sections, group: Group, fault: Fault) -> bool:
        """Whether a lighter group fails a check of its own, or brings back a fault that was mended."""
        own = self._fault(sections, ["members"])
        earlier = list(STAGES)[: list(STAGES).index(fault.stage)]
        return bool(own and any(check.subject in group for check in own.failed)) or bool(self._fault(sections, earlier))

    def grow(self, sections: Sections) -> Sections:
        seen, rounds_of_trial = {_key(sections)}, 0
        while True:
            trial = self._trial(sections)
            if (fault := first_fault(trial)) is None:
                self.sizes.restricted.clear()
                return sections
            self.faults_met.add(fault.stage)
            self.progress(f"Enlarging members for '{fault.worst.name}'", None)
            after: Sections | None = Growth(self.sizes, sections, trial).mend(fault)
            if after is not None and _key(after) in seen:
                rounds_of_trial += 1
                hopeless = fault.stage == "gravity" or rounds_of_trial > _MOST_ROUNDS_OF_TRIAL
                after = None if hopeless else self._by_trial(sections, trial, fault, seen)
            if after is None:
                raise refusal(self.problem, trial, fault, "verdict" in self.faults_met)
            sections = after
            seen.add(_key(sections))

    def _step_down(self, sections: Sections, group: Group, test: Test) -> Sections | None:
        options, reason = self.sizes.smaller(sections, group), "the lightest shape of its family that the code allows"
        if not options and any(shape.area < sections[group[0]].area for shape in self.sizes.pool(group)):
            reason = TECHNOLOGICAL
        for shape in reversed(options):
            after = sections | dict.fromkeys(group, shape)
            if (fault := test(after)) is None:
                return after
            own = [check for check in fault.failed if check.subject in group]
            check = max(own, key=lambda check: check.utilisation) if own else fault.worst
            reason = check.name if own or isinstance(check.subject, str) else f"{check.name} ({check.member})"
        self.governs |= dict.fromkeys(group, reason)
        return None

    def trim(self, sections: Sections, test: Test) -> Sections:
        """Step groups down, in turn, until a whole round changes nothing."""
        groups = sorted(self.sizes.groups, key=lambda group: (group[0].kind == "column", -group[0].storey))
        unchanged, turn = 0, 0
        while unchanged < len(groups):
            self.progress("Trimming: trying each group of members one size down", unchanged / len(groups))
            after = self._step_down(sections, groups[turn % len(groups)], test)
            unchanged, turn = (0 if after else unchanged + 1), turn + 1
            if unchanged == len(groups):
                after = next((step for step in self.sizes.storey_steps_down(sections) if not test(step)), None)
                unchanged *= after is None
            sections = after or sections
        return sections

    def _rough_trim(self, grown: Sections) -> Sections:
        """Most of the trimming, with one pushover's column forces standing in for all; then mend what that missed."""
        trial, columns = self._trial(grown), self.problem.layout.members("column")
        others = [member for member in grown if member.kind != "column"]  # left alone if the verdict sized them
        forces = column_envelope(elastic_column_pushovers(trial))
        allowed = np.maximum(stays_elastic(trial.structure.columns, forces, columns)[0].utilisation, 1)

        def test(sections: Sections) -> Fault | None:
            if "verdict" in self.faults_met and any(sections[m] is not grown[m] for m in others):
                return Fault("verdict", [trial.verdict.table.governing])
            shapes = Members(self.problem.layout, [sections[member] for member in columns], columns)
            table = stays_elastic(shapes, forces, columns)[0]
            if (table.utilisation > allowed).any():
                return Fault("pushover", [table.governing])
            return self._fault(sections, _ELASTIC_STAGES)

        try:
            mended = self.grow(self.trim(grown, test))
        except DesignError:
            self.sizes.restricted.clear()
            return grown
        return mended if self.sizes.added_mass(grown, mended) < 0 else grown

    def run(self, closed: ClosedForm) -> Design:
        """Trimming leaves the slow tests out until the trimmed frame fails one. A step that it rejects fails anyway."""
        start = self._rough_trim(self.grow(self.sizes.fit(dict(closed.frame.items()))))
        stages = [*_ELASTIC_STAGES, "pushover", *self.faults_met & {"verdict"}]
        while fault := self._fault(sections := self.trim(start, partial(self._fault, stages=stages)), STAGES):
            stages = [stage for stage in STAGES if stage in (*stages, fault.stage) or fault.stage == "gravity"]
        return Design(self.sizes.frame(sections), closed, self.governs)


def _key(sections: Sections) -> int:
    return hash(tuple(section.name for section in sections.values()))


def code_design(problem: DesignProblem, closed: ClosedForm, progress: Progress) -> Design:
    """After a refusal it searches again, holding the storeys in proportion, and then without the deepest columns.

    Mixed families can lead to a deep column that no heavy one may carry.
    """
    shapes = problem.shapes["column"]
    stackable = tuple(shape for shape in shapes if covers(shapes[-1], shape))
    attempts = [(problem, uneven) for uneven in _UNEVEN[: 1 if problem.layout.braced else None]]
    attempts += [(problem.with_column_shapes(stackable), _UNEVEN[-1])] * (len(stackable) < len(shapes))
    refusals = []
    for attempt in attempts:
        try:
            return _Search(*attempt, progress).run(closed)
        except DesignError as refused:
            refusals.append(refused)
    raise refusals[0]
