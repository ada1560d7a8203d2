"""What stands for one option's results. It is plain data, so that it can come back from another process."""

from __future__ import annotations

from dataclasses import dataclass, field, replace
from typing import NamedTuple

import numpy as np

from ..assessment.pushover.capacities import DAMAGE_STATES
from ..assessment.pushover.verdict import AssessedPushover
from ..model.check_ids import Rule
from ..model.frame import KINDS
from ..model.status import Status
from ..outputs.digest import verdict_ratios
from ..results import AnyResults, Results
from ..tables.index import leading_index, shown_ratio
from ..tables.summary import governing_check, headline
from ..tables.verdict import why_no_verdict


class Curve(NamedTuple):
    displacement: tuple[float, ...]  # m
    base_shear: tuple[float, ...]  # kN
    target: tuple[float, float] | None  # its point at the life-safety target, if it gets so far


@dataclass(frozen=True)
class Figures:
    status: Status
    verdict: str
    governing_check: str
    notes: tuple[str, ...]  # where the design departs from what was asked
    steel_mass: float  # kg
    shapes: dict[str, tuple[str, ...]]  # by kind of member, lightest first
    floor_area: float | None = None  # m2, of a building
    added_steel: float | None = None  # kg, in an existing structure
    cost: float | None = None  # with the joints, where they are designed
    # A frame that fails under gravity has none of the figures below. One that lacks Wpl has only the first two.
    period: float | None = None  # s
    drift: float | None = None  # the greatest, as the damage limitation check takes it
    mechanism: str = ""
    is_global: bool = False
    ratios: dict[str, float] = field(default_factory=dict)  # capacity over demand, by limit state
    risk_index: float | None = None  # of an existing structure
    target: float = 1.0
    base_moment: float | None = None  # kNm; the greatest design action on one foundation
    uplift: float | None = None  # kN; likewise
    # A frame's pushover under the design forces, in its weaker direction; a building's weakest along x and along y.
    curves: tuple[Curve, ...] = ()

    @property
    def shape_count(self) -> int:
        return len({name for names in self.shapes.values() for name in names})


def _curve(case: AssessedPushover) -> Curve:
    curve, target = case.curve, case.checks["LS"].demand_m
    at_target = None
    if target and target <= curve.displacement[-1]:
        at_target = target, float(np.interp(target, curve.displacement, curve.base_shear))
    return Curve(tuple(curve.displacement.tolist()), tuple(curve.base_shear.tolist()), at_target)


def _plastic(results: AnyResults, found: Figures) -> Figures:
    if isinstance(results, Results):
        cases = [results.pushover[results.direction]]
        actions = [(foundation.moment, foundation.uplift) for foundation in results.detailing.foundations]
    else:
        cases = [results.weakest_case(axis) for axis in (0, 1)]
        actions = [(max(one.about_x, one.about_y), one.uplift) for one in results.foundations]
    index = leading_index(results)
    return replace(
        found,
        mechanism=results.mechanism,
        is_global=results.is_global,
        ratios={state: ratio for state, ratio in verdict_ratios(results).items() if state in DAMAGE_STATES},
        risk_index=shown_ratio(index) if index else None,
        target=results.verdict.target_ratio,
        base_moment=max(moment for moment, _ in actions),
        uplift=max(uplift for _, uplift in actions),
        curves=tuple(map(_curve, cases)),
    )


def figures_of(results: AnyResults) -> Figures:
    steelwork = results.steelwork
    shapes = {kind: sorted(set(steelwork.chosen[kind]), key=lambda s: (s.mass, s.name)) for kind in KINDS}
    found = Figures(
        status=results.status,
        verdict=headline(results),
        governing_check=governing_check(results),
        notes=results.design.notes,
        steel_mass=steelwork.steel_mass,
        shapes={kind: tuple(section.name for section in sections) for kind, sections in shapes.items()},
        floor_area=None if isinstance(results, Results) else results.floor_area,
        added_steel=results.added_steel.mass if results.purpose == "existing" else None,
    )
    if results.connections:
        found = replace(found, cost=results.connections.bill.cost)
    if results.verdict.stands:
        drift = max(row.demand for table in results.check_tables if table.id == Rule.DRIFT.id for row in table.rows)
        modes = results.elastic.modes if isinstance(results, Results) else results.modes
        found = replace(found, period=float(modes.periods[0]), drift=drift)
    return found if why_no_verdict(results) else _plastic(results, found)
