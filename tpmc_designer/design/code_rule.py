"""The `code` rule: grow the closed form until it is proved global and passes every check, then trim it."""

from __future__ import annotations

from collections.abc import Iterable

from ..assessment.checks.records import Joint, StoreyPlace
from ..assessment.evaluation import Evaluation
from ..errors import DesignError, GravityError
from ..model.frame import Member
from ..model.progress import Progress
from .brief import Brief, Group, covers
from .closed_form import TECHNOLOGICAL
from .faults import STAGES, Fault, first_fault
from .growth import Growth
from .record import KEPT, ClosedForm, Design
from .refusal import refusal
from .sizes import Sections, Sizes

_ELASTIC_STAGES = ("tpmc", "storeys", "members", "hierarchy")
_USEFUL = 0.03  # a step found by trial must remove this share of a fault


class _Search:
    def __init__(self, brief: Brief, progress: Progress) -> None:
        self.brief, self.sizes, self.progress = brief, Sizes(brief), progress
        self.governs: dict[Member, str] = dict.fromkeys(brief.kept, KEPT)

    def _trial(self, sections: Sections) -> Evaluation:
        return Evaluation(self.sizes.frame(sections), self.brief.action)

    def _fault(self, sections: Sections, stages: Iterable[str]) -> Fault | None:
        try:
            return first_fault(self._trial(sections), stages)
        except GravityError:
            return Fault.gravity()

    def start(self, closed: ClosedForm) -> Sections:
        """The closed form, with each group at its largest member's shape, within what the group may have."""
        sections = dict(closed.frame.items())
        for group in reversed(self.sizes.groups):
            pool = self.sizes.pool(group)
            if not pool:
                raise DesignError(
                    f"No {self.brief.families('column')} shape fits the {group[0]} between the kept columns of "
                    "its line, "
                    "since columns may not grow upwards. Empty those cells, or choose another Column family."
                )
            wanted = max((sections[member] for member in group), key=lambda shape: shape.area)
            above = sections.get(group[0]._replace(storey=group[0].storey + 1)) if group[0].kind == "column" else None
            carrying = [shape for shape in pool if not above or covers(shape, above)] or pool
            strong = [shape for shape in carrying if shape.area >= wanted.area and shape.wpl_y >= wanted.wpl_y]
            sections |= dict.fromkeys(group, strong[0] if strong else carrying[-1])
        return sections

    def _nearby(self, fault: Fault) -> list[Group]:
        storeys = {
            check.subject.storey for check in fault.failed if isinstance(check.subject, Member | Joint | StoreyPlace)
        }
        return [
            g for g in self.sizes.groups if not storeys or any(abs(g[0].storey - storey) <= 1 for storey in storeys)
        ]

    def _by_trial(self, sections: Sections, fault: Fault, seen: set[int]) -> Sections | None:
        """When no direct remedy is left: any other member one size up or down that relieves those at fault."""
        best, most = None, _USEFUL * fault.excess
        for group in self._nearby(fault):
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
        seen = {_key(sections)}
        while True:
            trial = self._trial(sections)
            if (fault := first_fault(trial)) is None:
                return sections
            self.progress(f"Enlarging members for '{fault.worst.name}'", None)
            after: Sections | None = Growth(self.sizes, sections, trial).mend(fault)
            if after is not None and _key(after) in seen:
                after = self._by_trial(sections, fault, seen) if fault.stage != "gravity" else None
            if after is None or len(seen) > 200 + 25 * len(self.sizes.groups):
                raise refusal(self.brief, trial, fault)
            sections = after
            seen.add(_key(sections))

    def _step_down(self, sections: Sections, group: Group, stages: list[str]) -> Sections | None:
        options, reason = self.sizes.smaller(sections, group), "the lightest shape of its family that its class allows"
        if not options and any(shape.area < sections[group[0]].area for shape in self.sizes.pool(group)):
            reason = TECHNOLOGICAL
        for shape in reversed(options):
            after = sections | dict.fromkeys(group, shape)
            if (fault := self._fault(after, stages)) is None:
                return after
            own = [check for check in fault.failed if check.subject in group]
            check = max(own, key=lambda check: check.utilisation) if own else fault.worst
            reason = check.name if own or isinstance(check.subject, str) else f"{check.name} ({check.member})"
        self.governs |= dict.fromkeys(group, reason)
        return None

    def trim(self, sections: Sections, stages: list[str]) -> Sections:
        """Step groups down, in turn, until a whole round changes nothing."""
        groups = sorted(self.sizes.groups, key=lambda group: (group[0].kind == "column", -group[0].storey))
        unchanged, turn = 0, 0
        while unchanged < len(groups):
            self.progress(f"Trimming: {self.sizes.frame(sections).steel_mass / 1000:.1f} t", unchanged / len(groups))
            after = self._step_down(sections, groups[turn % len(groups)], stages)
            unchanged, turn = (0 if after else unchanged + 1), turn + 1
            if unchanged == len(groups):
                after = next((s for s in self.sizes.storey_steps_down(sections) if not self._fault(s, stages)), None)
                unchanged *= after is None
            sections = after or sections
        return sections

    def run(self, closed: ClosedForm) -> Design:
        """Trimming leaves the slow tests out until the trimmed frame fails one. A step that it rejects fails anyway."""
        grown = self.grow(self.start(closed))
        stages = [*_ELASTIC_STAGES, "pushover"]
        while fault := self._fault(sections := self.trim(grown, stages), STAGES):
            stages = [stage for stage in STAGES if stage in (*stages, fault.stage) or fault.stage == "gravity"]
        return Design(self.sizes.frame(sections), closed, self.governs)


def _key(sections: Sections) -> int:
    return hash(tuple(section.name for section in sections.values()))


def code_design(brief: Brief, closed: ClosedForm, progress: Progress) -> Design:
    """Mixed families can lead to a deep column that no heavy one may carry; then only the heavy kind is tried."""
    shapes = brief.shapes["column"]
    try:
        return _Search(brief, progress).run(closed)
    except DesignError as refused:
        stackable = tuple(shape for shape in shapes if covers(shapes[-1], shape))
        if len(stackable) == len(shapes):
            raise
        try:
            return _Search(brief.with_column_shapes(stackable), progress).run(closed)
        except DesignError:
            raise refused from None
