"""The assessment of one scheme: its risk index, and what each part lacks."""

from __future__ import annotations

import gc
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from typing import NamedTuple, cast

import numpy as np

from ..analysis.pushover import Pushover
from ..assessment.checks.deciding import deciding_tables
from ..assessment.evaluation import Evaluation
from ..assessment.pushover.index import Mechanism, PartRatio
from ..assessment.pushover.limits import deciding_states
from ..assessment.pushover.patterns import LEAST_MASS_SHARE, Pattern, mass_share_in_height
from ..assessment.pushover.verdict import AssessedPushover
from ..building.analysis.pushover import Case
from ..building.evaluation import BuildingEvaluation
from ..errors import GravityError, SolverError
from ..model import check_ids
from ..model.added import Addition
from ..model.check_ids import Rule
from ..model.checks import CheckTable, Joint, StoreyAlong, StoreyPlace, Subject
from ..model.progress import Progress
from ..model.strengthening import Key, free_places
from ..structure.names import Member
from ..target import evaluation_of, stands
from ..text import msg
from .stock import Scheme, Stock

AnyEvaluation = Evaluation | BuildingEvaluation
KeyOf = Callable[[Member], Key]
CURES = {
    Mechanism.BEAM_BENDING: Addition.PLATES,
    Mechanism.COLUMN_BENDING: Addition.PLATES,
    Mechanism.STRUT: Addition.PLATES,
    Mechanism.COLUMN_BUCKLING: Addition.PLATES,
    Mechanism.PANEL: Addition.DOUBLER,
}
_BY_AXIAL_FORCE = (Mechanism.STRUT, Mechanism.COLUMN_BUCKLING)
_BETWEEN_STOREYS = (Mechanism.PANEL, Mechanism.BEAM_BENDING, Mechanism.JOINT)
_BEYOND_PLATES = (Rule.BEAM_SHEAR, Rule.COLUMN_SHEAR, Rule.JOINT_BENDING, Rule.BASE_BENDING)
_LEAST_RATIO = 1e-3
_BETWEEN_COLLECTIONS = 5


class Fault(NamedTuple):
    """A part that fails. With no `key` it is a storey, or with no `storey` either the whole structure."""

    need: float  # above 1: the factor by which it falls short
    key: Key | None
    storey: int | None
    axis: int | None  # of the sway that causes it, if that is known
    cure: Addition | None = None  # what could be welded to the member itself
    sways: bool = True  # whether less sway may help; not under gravity
    axial: bool = False  # whether braces beside it add to it


@dataclass(frozen=True)
class Trial:
    scheme: Scheme
    mass: float
    index: float  # 0 if it fails under gravity
    limits: tuple[tuple[float, Fault], ...] = ()  # each with its ratio
    static: tuple[Fault, ...] = ()  # under gravity or wind, or of a soft top
    analysed: bool = True
    complete: bool = True  # False: it had only some of its pushovers, so its index may be lower

    def may_pass(self, target: float) -> bool:
        return self.index > 0 and round(target / self.index, 9) <= 1 and not self.static

    def passes(self, target: float) -> bool:
        return self.complete and self.may_pass(target)

    def faults(self, target: float) -> list[Fault]:
        each = (fault._replace(need=target / max(ratio, _LEAST_RATIO)) for ratio, fault in self.limits)
        return [*self.static, *(fault for fault in each if round(fault.need, 9) > 1)]


def key_in(evaluation: AnyEvaluation) -> KeyOf:
    if isinstance(evaluation, BuildingEvaluation):
        return evaluation.layout.framing.parts.__getitem__
    return lambda member: member


def _limit(row: PartRatio, member: Member | None, curve: Pushover | None, key_of: KeyOf) -> tuple[float, Fault]:
    """A beam or a web panel is bent by the storeys under and over it. The one that drifts more is blamed."""
    cure = CURES.get(row.mechanism) if row.owner else Addition.PLATES
    key, storey = (key_of(member), member.storey) if member else (None, None)
    if curve and storey is not None and row.mechanism in _BETWEEN_STOREYS and len(curve.sways) > 1:
        drifts = np.abs(np.diff(curve.sways[1], prepend=0.0)) / curve.layout.heights
        storey += int(drifts[storey : storey + 2].argmax())
    axis = getattr(curve, "axis", 0) if curve else None
    return row.ratio, Fault(1.0, key, storey, axis, cure, axial=row.mechanism in _BY_AXIAL_FORCE)


def _limits(cases: Iterable[AssessedPushover], key_of: KeyOf) -> Iterator[tuple[float, Fault]]:
    """The whole structure's loss of strength is laid on the part that yields first."""
    for case in cases:
        first = next((event.site.member for event in case.whole.events), None)
        states = deciding_states(case.whole.layout)
        rows = [*(row for state in states for row in case.limit_ratios(state)), *case.reach_ratio()]
        least = min((row.ratio for row in rows if row.owner), default=None)
        yield from (_limit(row, row.owner, case.whole, key_of) for row in rows if row.owner)
        ends = (row for row in rows if not row.owner and (least is None or row.ratio < least))
        yield from (_limit(row, first, case.whole, key_of) for row in ends)


def _static(table: CheckTable, subject: Subject, used: float, key_of: KeyOf) -> Fault:
    sways, need = (
        table.id.case is check_ids.Case.WIND or not isinstance(subject, Member | Joint),
        min(used, 1 / _LEAST_RATIO),
    )
    if isinstance(subject, Joint):
        return Fault(need, key_of(Member("column", *subject)), subject.storey, None, Addition.DOUBLER, sways)
    if isinstance(subject, Member):
        cure = None if table.id.rule in _BEYOND_PLATES else Addition.PLATES
        return Fault(need, key_of(subject), subject.storey, None, cure, sways, axial=True)
    storey = subject.storey if isinstance(subject, StoreyPlace | StoreyAlong) else None
    return Fault(need, None, storey, subject.axis if isinstance(subject, StoreyAlong) else None)


def linear_tables(evaluation: AnyEvaluation) -> list[CheckTable]:
    """Those that decide."""
    if isinstance(evaluation, BuildingEvaluation):
        return list(evaluation.deciding(evaluation.linear_tables))
    return list(deciding_tables(evaluation, ("storeys", "members", "hierarchy")))


def _mass_share(evaluation: AnyEvaluation, axis: int) -> float:
    if isinstance(evaluation, BuildingEvaluation):
        return mass_share_in_height(evaluation.layout.views[axis], evaluation.modes.along(axis))
    return mass_share_in_height(evaluation.layout, evaluation.elastic.modes)


def _worst_pushes(evaluation: BuildingEvaluation) -> Iterator[tuple[bool, Case]]:
    """Along each axis the worst, and the worst of those with the other sense and eccentricity."""
    for axis in (0, 1):
        cases = (case for case in evaluation.cases if case.whole.axis == axis)
        own = [case.whole for case in sorted(cases, key=lambda case: round(case.least_ratio, 9))]
        opposite = Case(axis, -own[0].direction, -own[0].eccentricity)
        for curve in (own[0], next(curve for curve in own if curve.case == opposite)):
            yield curve.pattern == Pattern.UNIFORM, curve.case


class Trials:
    """Each scheme is assessed once. The `highest` target sets how far its curves are pushed.

    Most schemes fail, so a building's first gets only the pushovers that were worst in the last complete trial.
    """

    def __init__(self, stock: Stock, highest: float, progress: Progress) -> None:
        self.stock, self.highest, self.progress = stock, highest, progress
        self.done: dict[frozenset[object], Trial] = {}
        self._watched: list[tuple[bool, Case]] = []

    def evaluation(self, scheme: Scheme) -> AnyEvaluation:
        job = self.stock.geometry.job_with(self.stock.entries(scheme))
        return evaluation_of(job.with_setting("target_ratio", self.highest))

    def _soft_tops(self, scheme: Scheme, evaluation: AnyEvaluation) -> Iterator[Fault]:
        """New braces that stop short can leave a top that yields first, and so hides the lower storeys' forces."""
        geometry = self.stock.geometry
        for axis in geometry.axes:
            braces = [m for m in scheme if m.pattern and geometry.axis(m.key) == axis]
            top = max((m.key.storey for m in braces), default=-1)
            above = (m._replace(key=m.key._replace(storey=top + 1)) for m in braces if m.key.storey == top)
            stops_short = any(m.key in free_places(geometry.job, m.key) and self.stock.sizes(m) for m in above)
            if stops_short and (share := _mass_share(evaluation, axis)) < LEAST_MASS_SHARE:
                yield Fault(LEAST_MASS_SHARE / share, None, top + 1, axis)

    def _static_faults(self, scheme: Scheme, evaluation: AnyEvaluation) -> tuple[Fault, ...]:
        rows = ((table, row) for table in linear_tables(evaluation) if not table.passed for row in table.rows)
        failed = ((table, row.subject, row.utilisation) for table, row in rows if row.made and not row.passed)
        return *(_static(*each, key_in(evaluation)) for each in failed), *self._soft_tops(scheme, evaluation)

    def _keep(self, trial: Trial) -> Trial:
        self.done[frozenset(trial.scheme.items())] = trial
        return trial

    def record(self, scheme: Scheme, evaluation: AnyEvaluation) -> Trial:
        """A complete trial."""
        key_of, verdict = key_in(evaluation), evaluation.verdict
        limits = *_limits(verdict.pushed, key_of), *(_limit(row, row.owner, None, key_of) for row in verdict.others)
        index, static = verdict.index.ratio if stands(evaluation) else 0.0, self._static_faults(scheme, evaluation)
        if isinstance(evaluation, BuildingEvaluation):
            self._watched = list(_worst_pushes(evaluation))
        return self._keep(Trial(dict(scheme), self.stock.mass(scheme), index, limits, static))

    def _screened(self, scheme: Scheme, evaluation: BuildingEvaluation) -> Trial:
        limits = tuple(_limits((evaluation.pushed_alone(*push) for push in self._watched), key_in(evaluation)))
        index = min(ratio for ratio, _ in limits) if stands(evaluation) else 0.0
        static = self._static_faults(scheme, evaluation)
        return self._keep(Trial(dict(scheme), self.stock.mass(scheme), index, limits, static, complete=False))

    def __call__(self, scheme: Scheme, target: float | None = None) -> Trial:
        """It is complete, unless a few of its pushovers show that it misses the `target`."""

        def settled(trial: Trial) -> bool:
            return trial.complete or (target is not None and not trial.may_pass(target))

        if (known := self.done.get(frozenset(scheme.items()))) and settled(known):
            return known
        self.progress(msg("Strengthening: scheme {number}", number=len(self.done)), None)
        if self._watched and not len(self.done) % _BETWEEN_COLLECTIONS:
            gc.collect()  # a building's evaluation refers to itself, and holds large arrays in few objects
        try:
            evaluation = self.evaluation(scheme)
            screens = isinstance(evaluation, BuildingEvaluation) and self._watched and not known
            if screens and settled(trial := self._screened(scheme, cast(BuildingEvaluation, evaluation))):
                return trial
            return self.record(scheme, evaluation)
        except (GravityError, SolverError):
            return self._keep(Trial(dict(scheme), self.stock.mass(scheme), 0.0, analysed=False))
