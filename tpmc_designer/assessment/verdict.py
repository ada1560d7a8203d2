"""The verdict: N2 on the pushover, at the worst of both directions and of the uniform and modal patterns."""

from __future__ import annotations

from dataclasses import dataclass

from ..analysis.pushover import Pushover
from ..model.checks import CheckTable
from ..model.fields import LIMIT_STATES
from ..model.frame import Frame, Member
from .action import SeismicAction
from .capacities import DAMAGE_STATES, Capacities, Reached, limit_states
from .n2 import EquivalentSystem, SpectralCheck, equivalent_system, n2_check

METHOD = "N2 (pushover)"
VERDICT_PATTERNS = ("uniform", "modal")
VERDICT_CHECK = "Pushover verdict (N2)"


@dataclass(frozen=True, eq=False)
class AssessedPushover:
    """One curve with its limit states. It is cut where nothing more is needed of it."""

    curve: Pushover
    system: EquivalentSystem
    reached: dict[str, Reached]  # by limit state
    checks: dict[str, SpectralCheck]
    without_capacity: dict[Member, str]  # members that yield although EN 1998-3 gives them no capacity, and why

    @property
    def name(self) -> str:
        return f"{self.curve.pattern} pattern, to the {'right' if self.curve.direction > 0 else 'left'}"


def assess_pushover(frame: Frame, action: SeismicAction, curve: Pushover) -> AssessedPushover:
    layout, settings = frame.layout, frame.layout.settings
    capacities = Capacities(frame, curve.compression, curve.tension)
    reached = limit_states(curve, capacities)
    ultimate = reached["NC"].displacement
    system = equivalent_system(
        settings.code, layout.masses, curve.forces, curve.displacement, curve.base_shear, ultimate
    )
    checks = {
        state: n2_check(METHOD, state, system, place.displacement, action.spectra[state], settings.torsion_factor)
        for state, place in reached.items()
    }
    curve = curve.until(max(layout.design_sway, 1.1 * ultimate, 1.5 * (checks["NC"].demand_m or 0)))
    ending = [place.site for place in reached.values() if place.site and place.site.end == "fibre"]
    lacking = {site.member: why for site in (*curve.sites, *ending) if (why := capacities.why_none(site.member))}
    return AssessedPushover(curve, system, reached, checks, lacking)


@dataclass(frozen=True, eq=False)
class Verdict:
    cases: tuple[AssessedPushover, ...]

    def governing(self, state: str) -> AssessedPushover:
        return min(self.cases, key=lambda case: round(case.checks[state].ratio, 9))

    @property
    def checks(self) -> dict[str, SpectralCheck]:
        """The worst at each limit state. FO is reported, but does not decide."""
        return {state: self.governing(state).checks[state] for state in LIMIT_STATES}

    @property
    def risk_index(self) -> float:
        return self.checks["LS"].ratio

    @property
    def passed(self) -> bool:
        return self.table.passed

    @property
    def table(self) -> CheckTable:
        worst = [self.checks[state] for state in DAMAGE_STATES]
        idealisation = self.cases[0].system.yield_displacement.formula.clause
        return CheckTable(
            VERDICT_CHECK, f"{idealisation.replace('B.3', 'Annex B')}; EN 1998-3 Annex B",
            [f"limit state {state}" for state in DAMAGE_STATES],
            [check.demand_g for check in worst], [check.capacity_g for check in worst], "g",
        )  # fmt: skip
