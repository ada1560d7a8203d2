"""What stands for one option's results. It is plain data, so that it can come back from another process."""

from __future__ import annotations

from dataclasses import dataclass, field, replace

from ..assessment.pushover.capacities import DAMAGE_STATES
from ..model.frame import KINDS
from ..model.status import Status
from ..outputs.digest import verdict_ratios
from ..results import Results
from ..tables import checks
from ..tables.summary import governing_check, headline
from ..tables.verdict import why_no_verdict


@dataclass(frozen=True)
class Figures:
    status: Status
    verdict: str
    governing_check: str
    notes: tuple[str, ...]  # where the design departs from what was asked
    steel_mass: float  # kg
    shapes: dict[str, tuple[str, ...]]  # by kind of member, lightest first
    # A frame that fails under gravity has none of the figures below. One that lacks Wpl has only the first two.
    period: float | None = None  # s
    drift: float | None = None  # the greatest, as the damage limitation check takes it
    mechanism: str = ""
    is_global: bool = False
    ratios: dict[str, float] = field(default_factory=dict)  # capacity over demand, by limit state
    base_moment: float | None = None  # kNm; the greatest design action on one foundation
    uplift: float | None = None  # kN; likewise
    displacement: tuple[float, ...] = ()  # m; the pushover under the design forces' pattern, in the weaker direction
    base_shear: tuple[float, ...] = ()  # kN
    target: tuple[float, float] | None = None  # that curve's point at the life-safety target, if it gets so far

    @property
    def shape_count(self) -> int:
        return len({name for names in self.shapes.values() for name in names})


def figures_of(results: Results) -> Figures:
    frame = results.frame
    shapes = {kind: sorted(set(frame.sections(kind)), key=lambda s: (s.mass, s.name)) for kind in KINDS}
    found = Figures(
        status=results.status,
        verdict=headline(results),
        governing_check=governing_check(results),
        notes=results.design.notes,
        steel_mass=frame.steel_mass,
        shapes={kind: tuple(section.name for section in sections) for kind, sections in shapes.items()},
    )
    if results.verdict.stands:
        drift = max(row.demand for row in checks.drift_check(results).rows)
        found = replace(found, period=float(results.elastic.modes.periods[0]), drift=drift)
    if why_no_verdict(results):
        return found
    case, total = results.pushover[results.direction], float(results.action.forces.sum())
    curve, target = case.curve, case.checks["LS"].demand_m
    return replace(
        found,
        mechanism=results.mechanism,
        is_global=results.is_global,
        ratios={state: ratio for state, ratio in verdict_ratios(results).items() if state in DAMAGE_STATES},
        base_moment=max(foundation.moment for foundation in results.detailing.foundations),
        uplift=max(foundation.uplift for foundation in results.detailing.foundations),
        displacement=tuple(curve.displacement.tolist()),
        base_shear=tuple(curve.base_shear.tolist()),
        target=(target, total * curve.alpha_at(target)) if target and target <= curve.displacement[-1] else None,
    )
