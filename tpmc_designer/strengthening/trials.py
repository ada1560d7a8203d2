"""The assessment of one scheme: its risk index, and what each part lacks."""

from __future__ import annotations

import gc
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ..analysis.pushover import Pushover
from ..assessment.checks.deciding import deciding_tables
from ..assessment.evaluation import Evaluation
from ..assessment.pushover.index import Mechanism, PartRatio
from ..assessment.pushover.patterns import LEAST_MASS_SHARE, mass_share_in_height
from ..assessment.pushover.verdict import Verdict
from ..building.evaluation import BuildingEvaluation
from ..errors import GravityError, SolverError
from ..model.added import Addition
from ..model.check_ids import Case, Rule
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
_BETWEEN_COLLECTIONS = 3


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

    def passes(self, target: float) -> bool:
        return self.index > 0 and round(target / self.index, 9) <= 1 and not self.static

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


def _limits(verdict: Verdict, key_of: KeyOf) -> Iterator[tuple[float, Fault]]:
    """The whole structure's loss of strength is laid on the part that yields first."""
    for case in verdict.pushed:
        first = next((event.site.member for event in case.whole.events), None)
        rows = [*(row for state in verdict.deciding_states for row in case.limit_ratios(state)), *case.reach_ratio()]
        least = min((row.ratio for row in rows if row.owner), default=None)
        yield from (_limit(row, row.owner, case.whole, key_of) for row in rows if row.owner)
        ends = (row for row in rows if not row.owner and (least is None or row.ratio < least))
        yield from (_limit(row, first, case.whole, key_of) for row in ends)
    yield from (_limit(row, row.owner, None, key_of) for row in verdict.others)


def _static(table: CheckTable, subject: Subject, used: float, key_of: KeyOf) -> Fault:
    sways, need = table.id.case is Case.WIND or not isinstance(subject, Member | Joint), min(used, 1 / _LEAST_RATIO)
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


class Trials:
    """Each scheme is assessed once. The `highest` target sets how far its curves are pushed."""

    def __init__(self, stock: Stock, highest: float, progress: Progress) -> None:
        self.stock, self.highest, self.progress = stock, highest, progress
        self.done: dict[frozenset[object], Trial] = {}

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

    def record(self, scheme: Scheme, evaluation: AnyEvaluation) -> Trial:
        key_of, verdict = key_in(evaluation), evaluation.verdict
        static = tuple(
            _static(table, row.subject, row.utilisation, key_of)
            for table in linear_tables(evaluation)
            if not table.passed
            for row in table.rows
            if row.made and not row.passed
        )
        static += tuple(self._soft_tops(scheme, evaluation))
        index = verdict.index.ratio if stands(evaluation) else 0.0
        trial = Trial(dict(scheme), self.stock.mass(scheme), index, tuple(_limits(verdict, key_of)), static)
        self.done[frozenset(scheme.items())] = trial
        return trial

    def __contains__(self, scheme: Scheme) -> bool:
        return frozenset(scheme.items()) in self.done

    def __call__(self, scheme: Scheme) -> Trial:
        if scheme not in self:
            self.progress(msg("Strengthening: scheme {number}", number=len(self.done)), None)
            if len(self.stock.geometry.axes) > 1 and not len(self.done) % _BETWEEN_COLLECTIONS:
                gc.collect()  # a building's evaluation refers to itself, and holds large arrays in few objects
            try:
                self.record(scheme, self.evaluation(scheme))
            except (GravityError, SolverError):
                self.done[frozenset(scheme.items())] = Trial(dict(scheme), self.stock.mass(scheme), 0.0, analysed=False)
        return self.done[frozenset(scheme.items())]
