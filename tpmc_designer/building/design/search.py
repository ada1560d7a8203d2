"""The loop of a building's design: analyse a trial, size the building from it, and analyse again.

A trust region limits how much lighter a group may become in one step. It shrinks to nothing, so the loop ends in a
building that passes, or in one that can grow no more. Only an analysed building is accepted. Limit analysis and the
verdict's pushovers are slow, so they are made only of a building that passes the rest. What they find is remembered.
"""

from __future__ import annotations

import gc
from collections.abc import Iterable, Iterator
from functools import cached_property

import numpy as np

from ...errors import GravityError, SolverError
from ...model.check_ids import CheckId, Rule
from ...model.checks import CheckTable, Joint, StoreyAlong, Subject
from ...model.formula import Array
from ...model.progress import Progress
from ...structure.names import Member
from ...text import msg
from ...tpmc.verification import is_demanded
from ..evaluation import BuildingEvaluation
from .chains import Chains
from .options import Options
from .own_checks import Used, by_option, limit_checks, member_checks, sway_checks
from .sizing import Margins, Sizing

_FREE_STEPS = 3
_MARGIN = 0.004  # for each trial after those
_SPREAD_MARGIN = 0.012  # at the most, and again for each repeated choice: a narrow band may hold no set of braces
_MOST_REPEATS = 3
_RADII = (*(np.inf,) * _FREE_STEPS, 0.5, 0.3, 0.2, 0.1, 0.1)  # of the trust region in each step, as a log of the area
_SETTLED = 0.99  # a building is about as light as another down to this share of its cost
_PATIENCE = 4  # steps that may come no nearer, once the radius is zero or a member's shapes have run out
_MOST_TRIMS = 4
_MOST_STEPS = 14  # with a radius of zero
_MOST_CONFIRMATIONS = 10
_NEAR = 0.3  # the excess below which a trial is also pushed to the design sway
_FALLEN = 100.0  # the excess of a building that cannot be analysed
_IDLE = 1.2  # a brace's overstrength over the least of its storey; and the growth of its columns
_NOT_BY_STIFFNESS = (Rule.MECHANISM_BY_PUSHOVER.id, Rule.TPMC_COLUMN_MOMENTS.id, Rule.BEHAVIOUR_FACTOR.id)
_STIFFER = 0.85  # of its flexibility, for a building that fails as a whole


class Trial:
    def __init__(self, options: Options, choice: Array) -> None:
        self.options, self.choice, self.cost = options, choice, float(options.costs[choice].sum())
        self.evaluation = BuildingEvaluation(options.steelwork(choice), options.spectra)
        self.demanded, self.fallen = is_demanded(options.layout.views[0]), False
        self.tables = list(self.evaluation.deciding(self.evaluation.linear_tables))
        if self.demanded:
            self.tables.append(self.evaluation.tpmc_table)
        self.swayed = self.demanded and self.excess < _NEAR
        if self.swayed:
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
        return by_option(self.options, member_checks(self.options, self.evaluation))


class Search:
    def __init__(self, options: Options, progress: Progress) -> None:
        self.options, self.progress = options, progress
        self.tried: set[bytes] = set()
        self.remembered: Used = {}  # what the trials have taught beyond their own forces
        self.in_sway: Used = {}  # of the last trial that was pushed to the design sway
        self.flexibility = np.full(2, np.inf)  # the most that each direction may have: its period, squared
        self.nearest: Trial | None = None
        self.passed: list[Array] = []  # the choices that passed the quick checks, and are not yet confirmed
        self.repeats = 0  # of a choice whose braces were not uniform
        self.relaxed = False  # once the trust region has closed on braces that are not uniform

    def _analysed(self, choice: Array) -> Trial:
        self.progress(msg("Sizing the building"), 1 - 0.9 ** len(self.tried))
        gc.collect()  # an evaluation refers to itself, and holds large arrays in few objects
        trial = Trial(self.options, choice)
        self.tried.add(choice.tobytes())
        self._consider(trial)
        self.passed += [choice] * trial.passes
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

    def _outside(self, trial: Trial, radius: float) -> Array:
        """The options beyond the trust region. A brace may fail by being strong, so braces are either free or held.

        They are held near the end, once they pass and only the members that they load still fail.
        """
        options, area, taken = self.options, self.options.measures["area"], trial.choice[self.options.group]
        outside = area < area[taken] * np.exp(-radius) * (1 - 1e-9)
        faults = {s for table in trial.failing if table.id not in _NOT_BY_STIFFNESS for s in _failing(table)}
        near_the_end = radius <= _RADII[-1] and not trial.passes and all(isinstance(s, Member | Joint) for s in faults)
        for view in options.framing.views:
            braces = np.isin(options.group, [options.group_of[brace] for brace in view.members["brace"]])
            held = near_the_end and faults.isdisjoint(view.members["brace"])
            outside[braces] = held & (np.arange(len(area)) != taken)[braces]
        return outside

    def sizing(self, trial: Trial, radius: float = np.inf) -> Sizing:
        if trial.swayed and not trial.fallen:
            self.in_sway = by_option(self.options, sway_checks(self.options, trial.evaluation))
        used = trial.used | self.in_sway
        used |= {check: np.maximum(used.get(check, 0.0), each) for check, each in self.remembered.items()}
        margin = _MARGIN * max(len(self.tried) - _FREE_STEPS, 0)
        spread = min(margin, _SPREAD_MARGIN) + _SPREAD_MARGIN * self.repeats
        margins = Margins(relaxed=self.relaxed) if trial.passes else Margins(margin, spread, self.relaxed)
        stiffer = self.flexibility / np.square(trial.evaluation.earthquake.periods)
        return Sizing(
            self.options, trial.evaluation, trial.choice, used, self._outside(trial, radius), stiffer, margins
        )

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
        for subject in _failing(table):
            if isinstance(subject, Member | Joint):
                yield subject if isinstance(subject, Member) else Member("column", *subject)
            else:
                yield from (subject.axis,) if isinstance(subject, StoreyAlong) else (0, 1)

    def _learn(self, trial: Trial) -> None:
        """From failures that the sizing did not foresee. A member at fault grows; else the building gets stiffer."""
        options = self.options
        faults: list[tuple[CheckId, Member | int]] = [(Rule.LIMIT_STATES.id, axis) for axis in (0, 1) if trial.fallen]
        for table in trial.failing:
            if table.id == Rule.MECHANISM_BY_LIMIT_ANALYSIS.id:
                self._remember(by_option(options, limit_checks(options, trial.evaluation)))
            elif table.id == Rule.BRACE_OVERSTRENGTH_UNIFORMITY.id:
                self._stiffen_idle_bays(trial)
            elif table.id not in _NOT_BY_STIFFNESS or (table.id == _NOT_BY_STIFFNESS[0] and len(trial.failing) == 1):
                faults += ((table.id, fault) for fault in self._at_fault(trial, table))
        for check, fault in dict.fromkeys(faults):
            if isinstance(fault, int):
                self.flexibility[fault] = _STIFFER * trial.evaluation.earthquake.periods[fault] ** 2
            elif fault not in options.kept:
                self._enlarge(trial, check, [options.framing.own_name(fault)], 1.01)

    def _enlarge(self, trial: Trial, check: CheckId, members: Iterable[Member], factor: float) -> None:
        """From now on, those that are chosen need this times their present area."""
        options, area = self.options, self.options.measures["area"]
        groups = [options.group_of[member] for member in members if member not in options.kept]
        largest = np.maximum.reduceat(area, options.starts[:-1])
        needed = np.minimum(factor * area[trial.choice], largest)[options.group]
        self._remember({check: np.isin(options.group, groups) * needed / area})

    def _stiffen_idle_bays(self, trial: Trial) -> None:
        """A braced bay whose columns stretch easily sheds the shear of its upper storeys, whose braces stand idle."""
        framing = self.options.framing
        for table in (table for table in trial.failing if table.id == Rule.BRACE_OVERSTRENGTH_UNIFORMITY.id):
            used = dict(zip(table.subjects, table.utilisation.tolist(), strict=True))
            for brace in (brace for brace in framing.members["brace"] if used.get(brace, 0.0) > 1):
                axis = framing.parts[brace].axis
                beside = (b for b in framing.views[axis].members["brace"] if b.storey == brace.storey)
                if used[brace] > _IDLE * min(used[other] for other in beside):
                    places = {
                        framing.members["column"][k].place for k in framing.brace_columns[:, framing.index[brace]]
                    }
                    columns = (c for c in framing.members["column"] if c.place in places and c.storey < brace.storey)
                    self._enlarge(trial, table.id, columns, _IDLE)

    def _next(self, trial: Trial, radius: float) -> Array | None:
        """A choice that has not been tried. A failure that the sizing only repeats is learnt from first."""
        uneven = any(table.id == Rule.BRACE_OVERSTRENGTH_UNIFORMITY.id for table in trial.failing)
        self.relaxed |= uneven and not radius and len(self.tried) > len(_RADII) + 1
        if radius <= _RADII[-1]:
            self._stiffen_idle_bays(trial)
        choice = self.sizing(trial, radius).choose()
        if choice.tobytes() in self.tried and not trial.passes:
            choice = self.sizing(trial, 0.0).choose() if radius else choice
            if choice.tobytes() in self.tried and not self.exhausted(trial):
                self._learn(trial)
                choice = self.sizing(trial, 0.0).choose()
        while uneven and choice.tobytes() in self.tried and self.repeats < _MOST_REPEATS:
            self.repeats += 1
            choice = self.sizing(trial, 0.0).choose()
        return None if choice.tobytes() in self.tried else choice

    def exhausted(self, trial: Trial) -> bool:
        """Whether a chosen member fails a check that none of its shapes would pass."""
        options, worst = self.options, np.max(list(trial.used.values()), axis=0)
        hopeless = np.minimum.reduceat(worst, options.starts[:-1]) > 1
        failing = {subject for table in trial.failing for subject in _failing(table) if subject not in options.kept}
        return any(hopeless[options.group_of[member]] for member in failing if isinstance(member, Member))

    def _passing(self, trial: Trial, radii: tuple[float, ...]) -> Trial | None:
        """The lightest that passes the quick checks. It ends once two that pass are about as light."""
        best, least, stalled = None, np.inf, 0
        for radius in (*radii, *(0.0,) * _MOST_STEPS):
            if (choice := self._next(trial, radius)) is None:
                break
            trial = self._analysed(choice)
            if trial.passes:
                settled = not radius or (best and trial.cost > _SETTLED * best.cost)
                best = min(best or trial, trial, key=lambda each: each.cost)
                if settled:
                    break
            futile = not radius or self.exhausted(trial)
            stalled = stalled + 1 if futile and trial.excess >= least else 0
            least = min(least, trial.excess) if futile else np.inf
            if stalled > (0 if best else _PATIENCE):
                break
        return best

    def _trimmed(self, best: Trial) -> Trial:
        """Groups are only reduced. Where that fails, the chains at fault are held, or else those that save least."""
        options, held = self.options, np.zeros(len(self.options.groups), dtype=bool)
        sizing = self.sizing(best)
        for _ in range(_MOST_TRIMS):
            choice = sizing.lightened(best.choice, held)
            savings = options.costs[best.choice] - options.costs[choice]
            if savings.sum() < (1 - _SETTLED) * best.cost / 2 or choice.tobytes() in self.tried:
                break
            if (trial := self._analysed(choice)).passes:
                best, sizing = trial, self.sizing(trial)
                continue
            members = [s for table in trial.failing for s in _failing(table) if isinstance(s, Member)]
            at_fault = np.isin(options.chain, options.chain[[options.group_of[member] for member in members]])
            if not (at_fault & (savings > 0)).any():
                at_fault = (savings > 0) & (savings.round(6) <= np.median(savings[savings > 0].round(6)))
            held |= at_fault
        return best

    def rough(self) -> Trial:
        """Of about the right size."""
        trial = self._analysed(self._first_guess())
        for _ in range(2):
            trial = self._analysed(self.sizing(trial).choose())
        return trial

    def run(self) -> Trial | None:
        """The design, if one is found. Otherwise `nearest` is the building that came nearest."""
        best = self._passing(self._analysed(self._first_guess()), _RADII)
        best = best and self._trimmed(best)
        for _ in range(_MOST_CONFIRMATIONS):
            self.progress(msg("Verifying the building"), 0.95)
            if not best or best.confirmed:
                return best
            self._consider(best)
            self._learn(best)
            self.passed = [choice for choice in self.passed if (choice != best.choice).any()]
            best = self._passing(best, ()) or self._passed_before()
        return None

    def _passed_before(self) -> Trial | None:
        """The sizing offers no choice twice, though a heavier one that passed may be just what it now asks for."""
        choice = min(self.passed, key=lambda each: self.options.costs[each].sum(), default=None)
        return None if choice is None else Trial(self.options, choice)


def _failing(table: CheckTable) -> list[Subject]:
    return [subject for subject, used in zip(table.subjects, table.utilisation.tolist(), strict=True) if used > 1]


def _merit(trial: Trial) -> float:
    return 3 * trial.excess + float(np.log(trial.cost))
