"""A trial frame as the search sees it: one utilisation for each check and subject, and nothing of what they mean.

The checks are made in stages, the cheap ones first. Each (check, subject) has one row, the same in every trial.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import cached_property
from itertools import permutations, product
from typing import cast

import numpy as np

from ..assessment.checks.deciding import deciding_tables
from ..assessment.checks.panels import panel_resistance
from ..assessment.evaluation import Evaluation
from ..assessment.pushover.limits import Why
from ..codes.en1998_3 import HIGHEST_AXIAL_RATIO
from ..elements.members import members_of
from ..errors import GravityError, SolverError
from ..model.check_ids import CheckId, Rule
from ..model.checks import MECHANISM, WHOLE_FRAME, CheckTable, Joint, StoreyPlace, Subject
from ..model.formula import Array
from ..model.frame import Frame, Kind, Member, from_top
from ..sections import Section
from ..text import msg
from ..tpmc.dissipation import dissipation_of
from ..tpmc.verification import column_utilisation
from .buildable import Rule as BuildingRule
from .space import Point, Space
from .sway import Sway, roof_forces, sways

ELASTIC, SWAY = "elastic", "sway"
SLOW = ("pushover", "limit", "mechanism")
AXIAL = "axial"  # the case of the rows that hold the axial force of a column that hinges
CANNOT_STAND = msg("Stability under gravity")

_ELASTIC_STAGES = ("tpmc", "storeys", "members", "hierarchy")
_OWN_WEIGHT = 4.0
_HIGHEST = 20.0  # stands in for an infinite utilisation
_FALLEN = 3.0  # the excess that is counted for a stage that cannot be analysed


def location(subject: object) -> tuple[float, float]:
    """In storeys and bays; NaN in a direction along which the subject has no one place."""
    if isinstance(subject, Member):
        return subject.storey + 0.5 * (subject.kind == "beam"), subject.place + 0.5 * (subject.kind != "column")
    if isinstance(subject, Joint):
        return subject.storey + 0.5, subject.line
    return (subject.storey if isinstance(subject, StoreyPlace) else np.nan), np.nan


def tpmc_scale(space: Space) -> Array:
    """For each storey, a moment of about the size that TPMC asks of its columns, whatever the sections are."""
    layout = space.layout
    shears, loads = from_top(np.abs(space.problem.action.forces)), from_top(layout.floor_weights)
    return 2 * (shears * layout.heights + loads * layout.design_sway) + 1.0


class Rows:
    """Numbers the checks of a space as they are met. The rows of one `family` concern one group, storey or joint."""

    def __init__(self, space: Space) -> None:
        self.space = space
        self.ids: list[CheckId] = []
        self.subjects: list[Subject] = []
        self._facts: list[tuple[float, ...]] = []
        self._numbers: dict[tuple, int] = {}
        self._tables: dict[tuple, Array] = {}
        self._families: dict[object, int] = {}
        self._stages = [ELASTIC, SWAY, *SLOW]
        self._array = np.zeros((0, 9))
        self.failed: set[Rule] = set()  # the rules that some trial has failed
        self._of_rule: dict[Rule, list[int]] = {}

    def __len__(self) -> int:
        return len(self.ids)

    def of(
        self,
        stage: str,
        check: CheckId,
        subjects: Sequence[Subject],
        graded: bool = True,
        case: object = 0,
        unit: str = "",
    ) -> Array:
        """The rows of a table. `case` tells apart several tables of one name."""
        key = (check, case, tuple(subjects))
        if key not in self._tables:
            for subject in subjects:
                if self._numbers.setdefault((check, case, subject), len(self)) == len(self):
                    self._add(stage, check, subject, graded, unit)
            self._tables[key] = np.array([self._numbers[check, case, subject] for subject in subjects], dtype=int)
        return self._tables[key]

    def known(self, check: CheckId, kind: Kind, case: object = 0) -> Array:
        """The rows of a check for every member of a kind, with -1 where no trial has made it."""
        members = self.space.layout.members(kind)
        key = (check, case, kind, len(self))
        if key not in self._tables:
            self._tables[key] = np.array([self._numbers.get((check, case, member), -1) for member in members])
        return self._tables[key]

    def _add(self, stage: str, check: CheckId, subject: Subject, graded: bool, unit: str) -> None:
        owner = Member("column", *subject) if check.rule is Rule.WEB_PANEL_SHEAR else subject
        group = self.space.group_of.get(owner, -1) if isinstance(owner, Member) else -1
        group = group if group < self.space.free else -1
        family = group if group >= 0 else (check, subject)
        self._of_rule.setdefault(check.rule, []).append(len(self))
        self.ids.append(check)
        self.subjects.append(subject)
        number = self._families.setdefault(family, len(self._families))
        shared = isinstance(subject, StoreyPlace | Joint)
        power = shared * (1 if unit == "kNm" else -isinstance(subject, StoreyPlace))
        weight = _OWN_WEIGHT if graded and group >= 0 and self.space.groups[group][0].kind != "column" else 1.0
        pair = cast(tuple[Member, Member], subject)
        paired = check.rule is Rule.BRACE_OVERSTRENGTH_UNIFORMITY and pair[0] != pair[1]
        stronger = self.space.group_of.get(pair[0], len(self.space.groups)) if paired else -1
        facts = self._stages.index(stage), graded, group, number, power, weight, stronger
        self._facts.append((*facts, *location(subject)))

    @property
    def _table(self) -> Array:
        if len(self._array) < len(self):
            self._array = np.array(self._facts, dtype=float)
        return self._array

    def of_rules(self, *rules: Rule) -> Array:
        return np.array([row for rule in rules for row in self._of_rule.get(rule, ())], dtype=int)

    def in_stages(self, stages: Iterable[str]) -> Array:
        return np.isin(self._table[:, 0], [self._stages.index(stage) for stage in stages])

    @property
    def graded(self) -> Array:
        return self._table[:, 1] > 0

    @property
    def group(self) -> Array:
        """The chosen group that each row's subject belongs to, or -1. A web panel belongs to the column below it."""
        return self._table[:, 2].astype(int)

    @property
    def family(self) -> Array:
        return self._table[:, 3].astype(int)

    @property
    def power(self) -> Array:
        """1 where a storey or a joint adds up its members' strengths; -1 where a storey adds up flexibilities."""
        return self._table[:, 4]

    @property
    def weight(self) -> Array:
        """How much a failure counts. The nearest frame should not spare its columns by a beam or brace that fails."""
        return self._table[:, 5]

    @property
    def places(self) -> Array:
        return self._table[:, 7:]

    @property
    def stronger(self) -> Array:
        """Where a row holds one brace's overstrength over another's, the group of the first; else -1."""
        return self._table[:, 6].astype(int)

    def padded(self, values: Array) -> Array:
        """With zeros for the rows that have been met since."""
        missing = len(self) - len(values)
        return np.concatenate([values, np.zeros((missing, *values.shape[1:]))]) if missing else values


class Trial:
    """`values` holds the utilisations of the stages in `made`; the other rows are zero.

    A probe is a trial `near` another, with slight `changes`. It tells how the demands change: web panels and TPMC's
    columns keep the other's sections. It leaves out the members' own checks, which are made for many probes at once.
    """

    def __init__(
        self, rows: Rows, point: Point, near: Trial | None = None, changes: Mapping[Member, Section] | None = None
    ) -> None:
        self.rows, self.point, self.cost, self.near = rows, point, rows.space.cost(point), near
        self.hinge_forces: dict[
            tuple[CheckId, object], tuple[Array, Array]
        ] = {}  # M and N of columns that may not hinge
        self.frame = Frame.of(rows.space.layout, {**rows.space.sections(point), **(changes or {})})
        self.made: list[str] = []
        self.fallen: list[str] = []  # the stages that could not be analysed
        self._values = np.zeros(0)

    @cached_property
    def evaluation(self) -> Evaluation:
        return Evaluation(self.frame, self.rows.space.problem.action)

    @cached_property
    def broken(self) -> list[BuildingRule]:
        return self.rows.space.broken_rules(self.point)

    @cached_property
    def sways(self) -> list[Sway]:
        return sways(self.evaluation)

    @property
    def values(self) -> Array:
        self._values = self.rows.padded(self._values)
        return self._values

    def make(self, stage: str) -> None:
        if stage in self.made or stage in self.fallen:
            return
        try:
            found = list(self._sway_rows() if stage == SWAY else self._check_rows(stage))
        except (GravityError, SolverError, np.linalg.LinAlgError):
            self.fallen.append(stage)
            return
        self.made.append(stage)
        if found:
            rows, utilisations = map(np.concatenate, zip(*found, strict=True))
            np.maximum.at(self.values, rows, np.fmin(utilisations, _HIGHEST))
            self.rows.failed.update(self.rows.ids[row].rule for row in rows[utilisations > 1].tolist())

    def _check_rows(self, stage: str) -> Iterator[tuple[Array, Array]]:
        elastic = (name for name in _ELASTIC_STAGES if name != "members" or not self.near)
        for table in deciding_tables(self.evaluation, elastic if stage == ELASTIC else (stage,)):
            if table.id == Rule.BRACE_OVERSTRENGTH_UNIFORMITY.id:
                yield self._pair_rows(table)
            elif stage == ELASTIC and table.group == MECHANISM and table is self.evaluation.tpmc_table:
                yield from self._mechanism_rows(table)
            else:
                case = 0 if stage == ELASTIC else stage
                used = table.utilisation
                if self.near and table.id.rule is Rule.WEB_PANEL_SHEAR:
                    used = used * table.resistance.value / np.maximum(panel_resistance(self.near.frame).value, 1e-9)
                yield self.rows.of(stage, table.id, table.subjects, table.graded, case, table.unit), used
        if stage == "pushover" and self.frame.layout.purpose == "existing":
            yield self._member_rows()
        elif stage == "pushover" and not (self.near or self.evaluation.verdict.passed):
            yield self._axial_rows()

    def _member_rows(self) -> tuple[Array, Array]:
        """The verdict tells of the first member to end the frame's capacity. These tell of those behind it."""
        verdict = self.evaluation.verdict
        used = np.minimum(list(verdict.member_utilisations.values()), verdict.table.utilisation.max())
        return self.rows.of("pushover", verdict.table.id, list(verdict.member_utilisations), case="member"), used

    def _axial_rows(self) -> tuple[Array, Array]:
        """Of the columns that fail the verdict by hinging under so much axial force that they have no capacity.

        Their capacity comes back all at once, so no slope of the verdict tells that they need more area.
        """
        verdict, layout = self.evaluation.verdict, self.frame.layout
        used = np.zeros(len(layout.members("column")))
        for case, state in product(verdict.cases, verdict.deciding_states):
            limits, check = case.assessment(state).limits, case.check(state)
            for at, (member, _), why, _ in () if check.passed else limits.bounds(state):
                if member.kind == "column" and why is Why.STRETCHED and at < (check.demand_m or 0.0):
                    index = layout.index(member)
                    used[index] = max(used[index], limits.capacities.axial_ratio["column"][index] / HIGHEST_AXIAL_RATIO)
        return self.rows.of("pushover", verdict.table.id, layout.members("column"), case=AXIAL), used * (used > 1)

    def _mechanism_rows(self, table: CheckTable) -> Iterator[tuple[Array, Array]]:
        """TPMC's table holds the worst of three mechanisms, as a ratio. One that asks for little can soon be the worst.

        So each has a row of its own, whose log is the shortfall of the columns: a straight line in every strength.
        """
        required, provided = self.evaluation.requirement.by_type, table.resistance
        required[0] = table.demand[0]
        if self.near:
            axial = dissipation_of(self.evaluation.frame).column_axial
            now, before = (
                members_of(trial.evaluation.frame, "column").hinge_moment(axial) for trial in (self, self.near)
            )
            provided = provided - self.frame.layout.graph.by_storey("column", now - before)
        for kind, sums in enumerate(required.T):
            rows = self.rows.of(ELASTIC, table.id, table.subjects, case=("type", kind), unit=table.unit)
            yield rows, np.exp(np.clip((sums - provided - 1e-9) / tpmc_scale(self.rows.space), -50.0, 50.0))

    def _pair_rows(self, table: CheckTable) -> tuple[Array, Array]:
        """The braces' overstrengths, each against each, since which is the lowest changes from trial to trial."""
        groups: dict[object, list[float]] = {}
        for subject, value in zip(table.subjects, table.utilisation.tolist(), strict=True):
            like = self.rows.space.problem.groups.get(subject) if isinstance(subject, Member) else None
            groups.setdefault(like[0] if like else subject, []).append(value)
        least = max(float(table.utilisation.min()), 1e-9)
        pairs = [*permutations(groups, 2), *((one, one) for one in groups)]
        ratios = [max(groups[one]) * least / max(min(groups[other]), 1e-9) for one, other in pairs]
        return self.rows.of(ELASTIC, table.id, pairs, graded=True), np.round(ratios, 9)  # type: ignore[arg-type]

    def _sway_rows(self) -> Iterator[tuple[Array, Array]]:
        structure, places = self.evaluation.structure, self.frame.layout.members("column")
        for side, sway in enumerate((self.near or self).sways):
            moment, axial, reach = sway.changed(structure) if self.near else (sway.moment, sway.axial, sway.reach())
            self.hinge_forces |= {(Rule.COLUMNS_ELASTIC.id, (side, end)): (moment[end], axial[end]) for end in (0, 1)}
            yield self.rows.of(SWAY, Rule.MECHANISM_BY_PUSHOVER.id, WHOLE_FRAME, case=side), np.array([reach])
        for side, (moment, axial) in enumerate(zip(*roof_forces(self.frame), strict=True)):
            self.hinge_forces[Rule.MECHANISM_BY_LIMIT_ANALYSIS.id, (side, 1)] = moment, axial
        for (check, case), forces in () if self.near else self.hinge_forces.items():
            yield self.rows.of(SWAY, check, places, case=case), column_utilisation(structure.columns, *forces)

    @property
    def stands(self) -> bool:
        return ELASTIC in self.made

    @property
    def fails(self) -> bool:
        """So far."""
        return bool(self.fallen) or bool((self.values > 1).any())

    @property
    def excess(self) -> float:
        """How far it is from passing: the log of the worst utilisation of each family of rows, summed."""
        worst = np.ones(len(self.rows) + 1)
        np.maximum.at(worst, self.rows.family, self.values**self.rows.weight)
        return float(np.log(worst).sum()) + _FALLEN * len(self.fallen)
