"""The loop of a building's design: analyse a trial, size the building from it, and analyse again.

A trust region limits how much lighter a group may become in one step. It shrinks to nothing, so the loop ends in a
building that passes, or in one that can grow no more. Only an analysed building is accepted. Limit analysis and the
verdict's pushovers are slow, so they are made only of a building that passes the rest. What they find is remembered.
"""

from __future__ import annotations

from collections.abc import Iterator
from functools import cached_property

import numpy as np

from ...errors import GravityError, SolverError
from ...model.check_ids import CheckId, Rule
from ...model.checks import CheckTable, Joint, StoreyAlong
from ...model.formula import Array
from ...model.progress import Progress
from ...structure.names import Member
from ...text import msg
from ...tpmc.verification import is_demanded
from ..evaluation import BuildingEvaluation
from .chains import Chains
from .options import Options
from .own_checks import Used, by_option, limit_checks, member_checks, sway_checks
from .sizing import Sizing

_RADII = (np.inf, np.inf, np.inf, 0.5, 0.3, 0.2, 0.1, 0.1)  # of the trust region in each step, as a log of the area
_RETRIES = (0.2, 0.1, 0.0, 0.0)  # the same, from a building that passes
_MOST_STEPS = 14  # with a radius of zero
_MOST_CONFIRMATIONS = 10
_FALLEN = 100.0  # the excess of a building that cannot be analysed
_STIFFER = 0.85  # of its flexibility, for a building that fails as a whole


class Trial:
    def __init__(self, options: Options, choice: Array) -> None:
        self.options, self.choice, self.cost = options, choice, float(options.costs[choice].sum())
        self.evaluation = BuildingEvaluation(options.steelwork(choice), options.spectra)
        self.demanded, self.fallen = is_demanded(options.layout.views[0]), False
        self.tables = list(self.evaluation.deciding(self.evaluation.linear_tables))
        if self.demanded:
            self.tables.append(self.evaluation.tpmc_table)
            self._make("sway_tables")

    def _make(self, *stages: str) -> None:
        """Add the tables of these attributes of the evaluation, up to the first that fails."""
        try:
            for stage in stages:
                found = getattr(self.evaluation, stage)
                self.tables += found if isinstance(found, list) else [found]
                if not self.passes:
                    return
        except (GravityError, SolverError):
            self.fallen = True

    @property
    def failing(self) -> list[CheckTable]:
        return [table for table in self.tables if not table.passed]

    @property
    def passes(self) -> bool:
        """So far."""
        return not (self.fallen or self.failing)

    @cached_property
    def confirmed(self) -> bool:
        self._make(*["limit_table"] * self.demanded, "pushover_tables")
        return self.passes

    @property
    def excess(self) -> float:
        return _FALLEN * self.fallen + sum(float(np.log(min(t.utilisation.max(), 20.0))) for t in self.failing)

    @cached_property
    def used(self) -> Used:
        each = [*member_checks(self.options, self.evaluation)]
        if self.demanded and not self.fallen:
            each += sway_checks(self.options, self.evaluation)
        return by_option(self.options, each)


class Search:
    def __init__(self, options: Options, progress: Progress) -> None:
        self.options, self.progress = options, progress
        self.tried: dict[bytes, tuple[float, bool]] = {}  # each choice's cost, and whether it passes
        self.remembered: Used = {}  # what the trials have taught beyond their own forces
        self.flexibility = np.full(2, np.inf)  # the most that each direction may have: its period, squared
        self.nearest: Trial | None = None

    def _analysed(self, choice: Array) -> Trial:
        self.progress(msg("Sizing the building"), 1 - 0.9 ** len(self.tried))
        trial = Trial(self.options, choice)
        self.tried[choice.tobytes()] = trial.cost, trial.passes
        self._consider(trial)
        return trial

    def _consider(self, trial: Trial) -> None:
        if not trial.passes and (not self.nearest or _merit(trial) < _merit(self.nearest)):
            self.nearest = trial

    def _first_guess(self) -> Array:
        """By gravity alone, with a margin. It only has to stand."""
        options, layout, used = self.options, self.options.layout, []
        for view, (beams, option) in zip(layout.views, options.beams, strict=True):
            moment = view.loads.ultimate.beams[beams.index] * beams.length**2 / 8
            used.append((Rule.BEAM_BENDING.id, option, 1.5 * moment / beams.plastic_moment))
        (columns, option), framing = options.columns[0], options.framing
        axial = framing.views[0].carried_down(framing.on_heads(layout.loads.ultimate))
        used.append((Rule.COLUMN_SECTION.id, option, 3 * axial[columns.index] / columns.buckling_load))
        worst = np.max(list(by_option(options, used).values()), axis=0)
        return Chains(options, options.costs * np.maximum(worst, 1.0) ** 10).choice

    def sizing(self, trial: Trial, radius: float = np.inf) -> Sizing:
        area = self.options.measures["area"]
        outside = area < area[trial.choice[self.options.group]] * np.exp(-radius) * (1 - 1e-9)
        used = trial.used | {c: np.maximum(trial.used.get(c, 0.0), each) for c, each in self.remembered.items()}
        stiffer = self.flexibility / np.square(trial.evaluation.earthquake.periods)
        return Sizing(self.options, trial.evaluation, trial.choice, used, outside, stiffer)

    def _remember(self, used: Used) -> None:
        self.remembered |= {check: np.maximum(self.remembered.get(check, 0.0), each) for check, each in used.items()}

    def _at_fault(self, trial: Trial, table: CheckTable) -> Iterator[Member | int]:
        """The members that fail a check; or else the axes along which the building does."""
        evaluation = trial.evaluation
        if table.id == Rule.LIMIT_STATES.id:
            for case, state in ((c, s) for c in evaluation.cases for s in evaluation.verdict.deciding_states):
                if not case.check(state).passed and not case.mirror_of:
                    target = case.check(state).demand_m or 0.0
                    members = [b.site.member for b in case.limits(state).every_bound(state) if b.displacement < target]
                    yield from members
                    yield from () if any(m not in self.options.kept for m in members) else (case.whole.axis,)
            return
        for subject in (s for s, used in zip(table.subjects, table.utilisation, strict=True) if used > 1):
            if isinstance(subject, Member | Joint):
                yield subject if isinstance(subject, Member) else Member("column", *subject)
            else:
                yield from (subject.axis,) if isinstance(subject, StoreyAlong) else (0, 1)

    def _learn(self, trial: Trial) -> None:
        """From failures that the sizing did not foresee. A member at fault grows; else the building gets stiffer."""
        options, area = self.options, self.options.measures["area"]
        faults: list[tuple[CheckId, Member | int]] = [(Rule.LIMIT_STATES.id, axis) for axis in (0, 1) if trial.fallen]
        for table in trial.failing:
            if table.id == Rule.MECHANISM_BY_LIMIT_ANALYSIS.id:
                self._remember(by_option(options, limit_checks(options, trial.evaluation)))
            elif table.id != Rule.MECHANISM_BY_PUSHOVER.id or len(trial.failing) == 1:
                faults += ((table.id, fault) for fault in self._at_fault(trial, table))
        for check, fault in dict.fromkeys(faults):
            if isinstance(fault, int):
                self.flexibility[fault] = _STIFFER * trial.evaluation.earthquake.periods[fault] ** 2
            elif fault not in options.kept:
                group = options.group_of[options.framing.own_name(fault)]
                self._remember({check: 1.01 * (options.group == group) * area[trial.choice[group]] / area})

    def _steps(self, trial: Trial, radii: tuple[float, ...]) -> Iterator[Trial]:
        """With no radius left, a sizing that repeats a failure is taught by it."""
        for radius in radii:
            choice = self.sizing(trial, radius).choose()
            if choice.tobytes() in self.tried and not trial.passes:
                choice = self.sizing(trial, 0.0).choose() if radius else choice
                if choice.tobytes() in self.tried and not self.tried[choice.tobytes()][1]:
                    self._learn(trial)
                    choice = self.sizing(trial, 0.0).choose()
            if choice.tobytes() in self.tried:
                return
            yield (trial := self._analysed(choice))
            if trial.passes and not radius:
                return

    def _lightest(self, trial: Trial, radii: tuple[float, ...]) -> Trial | None:
        """That passes the quick checks."""
        best = trial if trial.passes else None
        for each in self._steps(trial, (*radii, *(0.0,) * _MOST_STEPS)):
            if each.passes and (not best or each.cost < best.cost):
                best = each
        for each in self._steps(best, _RETRIES) if best else ():
            if best and each.passes and each.cost < best.cost:
                best = each
        return best

    def run(self) -> Trial | None:
        """The design, if one is found. Otherwise `nearest` is the building that came nearest."""
        best = self._lightest(self._analysed(self._first_guess()), _RADII)
        for _ in range(_MOST_CONFIRMATIONS):
            self.progress(msg("Verifying the building"), 0.95)
            if not best or best.confirmed:
                return best
            self._consider(best)
            self.tried = {choice: (cost, False) for choice, (cost, _) in self.tried.items()}
            self._learn(best)
            best = self._lightest(best, ())
        return None


def _merit(trial: Trial) -> float:
    return 3 * trial.excess + float(np.log(trial.cost))
