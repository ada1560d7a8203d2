"""Mending a fault by enlarging members: each remedy buys the most it can for each kilogram."""

from __future__ import annotations

from collections.abc import Callable, Iterable

import numpy as np

from ..analysis.elastic import under_forces
from ..analysis.members import Members
from ..analysis.pushover import NO_STRENGTH
from ..assessment.capacities import DAMAGE_STATES
from ..assessment.checks.demands import Forces
from ..assessment.checks.frame_checks import UNIFORM_OVERSTRENGTH
from ..assessment.checks.member_checks import MEMBER_CHECKS
from ..assessment.evaluation import Evaluation
from ..codes.en1993 import E
from ..model.checks import Joint, StoreyPlace
from ..model.formula import Array
from ..model.frame import KINDS, Kind, Member
from ..tpmc.dissipation import dissipation_of
from .dissipative import uniform_brace_checks, uniform_forces
from .envelope import column_envelope, elastic_column_pushovers, stays_elastic
from .faults import Fault, first_fault
from .problem import Group
from .selection import Checks, try_shapes
from .sizes import Sections, Sizes


class Growth:
    """One round of remedies for one fault. `sections` is the mended frame; it is unchanged if none applied."""

    def __init__(self, sizes: Sizes, sections: Sections, trial: Evaluation) -> None:
        self.sizes, self.sections, self.start, self.trial = sizes, sections, sections, trial
        self.layout = trial.layout

    def mend(self, fault: Fault) -> Sections:
        remedies = {
            "gravity": self._mend_gravity, "tpmc": self._mend_tpmc, "storeys": self._mend_storeys,
            "members": self._mend_members, "hierarchy": self._mend_hierarchy, "pushover": self._mend_pushover,
            "limit": self._mend_limit, "verdict": self._mend_verdict,
        }  # fmt: skip
        remedies[fault.stage](fault)
        return self.sections

    def _groups(self, members: Iterable[object]) -> list[Group]:
        """The groups of those that are free, in the problem's order, which does not depend on left and right."""
        wanted = set(members)
        return [group for group in self.sizes.groups if not wanted.isdisjoint(group)]

    def _in_storeys(self, kinds: Iterable[Kind], storeys: Iterable[int]) -> list[Group]:
        kinds, storeys = set(kinds), set(storeys)
        return [group for group in self.sizes.groups if group[0].kind in kinds and group[0].storey in storeys]

    def _step(self, group: Group) -> None:
        """One size up, unless this round has enlarged the group already."""
        if self.sections[group[0]] is self.start[group[0]]:
            self.sections = self.sizes.step_up(self.sections, group) or self.sections

    def _best_step(self, groups: Iterable[Group], gain: Callable[[Group, Sections], float]) -> None:
        """Of the groups' next sizes, take the one that gains most for each kilogram.

        A step that puts its storey out of proportion is marked down. One stiff bay is light on paper, but it is awkward
        to build, and its beam shears overload the columns.
        """
        best, most = None, 0.0
        for group in groups:
            if (after := self.sizes.step_up(self.start, group)) is not None:
                cost = self.sizes.added_mass(self.start, after) + self._induced_mass(group, after)
                value = (
                    gain(group, after) / cost * (1.0 if self.sizes.in_proportion(after, group) else self.sizes.uneven)
                )
                if value > most * (1 + 1e-7):
                    best, most = group, value
        if best:
            self._step(best)

    def _induced_mass(self, group: Group, after: Sections) -> float:
        """Stronger beams or braces need stronger columns: about half as much again, in proportion."""
        kind, storey, _ = group[0]
        if kind == "column":
            return 0.0
        name = "area" if kind == "brace" else "wpl_y"
        row = [member for member in self.layout.members(kind) if member.storey == storey]
        gained = sum(getattr(after[m], name) - getattr(self.start[m], name) for m in group)
        growth = gained / sum(getattr(self.start[m], name) for m in row)
        columns = sum(section.mass for section in self.trial.frame.columns[storey]) * self.layout.heights[storey]
        return float(0.5 * growth * columns)

    def _resize(self, group: Group, forces: Forces, checks: Checks) -> None:
        """The lightest larger shape that passes under the same forces; failing that, the one that comes nearest."""
        shapes = [self.sections[group[0]], *self.sizes.larger(self.sections, group)]
        trials = try_shapes(self.layout, shapes, group, forces, checks)
        if trials.lightest is None and group[0].kind == "column" and self._change_proportions(group, forces, checks):
            return
        for index in np.argsort(np.maximum(trials.worst, 1.0), kind="stable"):
            if (after := self.sizes.assign(self.sections, group, shapes[index])) is not None:
                self.sections = after
                return

    def _change_proportions(self, group: Group, forces: Forces, checks: Checks) -> bool:
        """A deep column can fail where a shallower, stockier one passes. If so, the line keeps to those."""
        pool = self.sizes.pool(group)
        worst = try_shapes(self.layout, pool, group, forces, checks).worst
        if passing := [shape for shape, utilisation in zip(pool, worst, strict=True) if utilisation <= 1]:
            self.sizes.restrict(group, passing)
            if self.sizes.buildable(after := self.sizes.fit(self.sections)):
                self.sections = after
                return True
        return False

    def _moment_gain(self, group: Group, after: Sections) -> float:
        axial = dissipation_of(self.trial.frame).axial[group[0].storey, [member.place for member in group]]
        before, now = (
            Members(self.layout, [s[group[0]]] * len(group), group).hinge_moment(axial) for s in (self.start, after)
        )
        return float((now - before).sum()) + 1e-6

    def _mend_tpmc(self, fault: Fault) -> None:
        for check in fault.failed:
            assert isinstance(check.subject, StoreyPlace)
            self._best_step(self._in_storeys(["column"], [check.subject.storey]), self._moment_gain)
        if self.sections is self.start and not self.layout.braced:  # stronger bases ease the type 1 conditions
            self._best_step(self._in_storeys(["column"], [0]), self._moment_gain)

    def _drift_shares(self, drift_weights: Array) -> tuple[dict[Member, float], dict[Member, float]]:
        """By virtual work: how much of the weighted drifts each member causes in bending, and axially."""
        structure, layout = self.trial.structure, self.layout
        t = structure.topology
        real = under_forces(structure, self.trial.action.forces).stresses
        unit = under_forces(structure, t.drift.T @ drift_weights).stresses
        bending: dict[Member, float] = {}
        for kind, members, i, j in (
            ("beam", structure.beams, t.beam_left, t.beam_right),
            ("column", structure.columns, t.column_foot, t.column_head),
        ):
            if len(i):
                work = real[i] * (2 * unit[i] + unit[j]) + real[j] * (unit[i] + 2 * unit[j])
                bending |= zip(layout.members(kind), work * members.length / (6 * E * members.iy), strict=True)  # type: ignore[arg-type]
        product = real * unit
        stretch = (
            product[t.axial]
            * structure.columns.length
            / (E * structure.columns.area)
            * layout.settings.axial_deformation
        )
        axial = dict(zip(layout.members("column"), stretch, strict=True))
        stretch = (product[t.rising] + product[t.falling]) * structure.braces.length / (E * structure.braces.area)
        return bending, axial | dict(zip(layout.members("brace"), stretch, strict=True))

    def _stiffen(self, drift_weights: Array, kinds: Iterable[Kind] = KINDS) -> None:
        bending, axial = self._drift_shares(drift_weights)

        def gain(group: Group, after: Sections) -> float:
            changed = ((m, old, after[m]) for m, old in self.start.items() if after[m] is not old)
            return sum(
                bending.get(m, 0) * (1 - old.iy / new.iy) + axial.get(m, 0) * (1 - old.area / new.area)
                for m, old, new in changed
            )

        shares = {
            group: sum(bending.get(m, 0) + axial.get(m, 0) for m in group) / len(group)
            for group in self.sizes.groups
            if group[0].kind in kinds
        }
        ranked = sorted(shares, key=lambda group: -shares[group])
        for start in range(0, len(ranked), 24):  # the members that cause most of the drift are tried first
            self._best_step(ranked[start : start + 24], gain)
            if self.sections is not self.start:
                return

    def _mend_storeys(self, fault: Fault) -> None:
        for storey in sorted(
            {check.subject.storey for check in fault.failed if isinstance(check.subject, StoreyPlace)}
        ):
            self._stiffen(np.eye(self.layout.storeys)[storey])

    def _mend_gravity(self, fault: Fault) -> None:
        for group in self.sizes.groups:
            self._step(group)

    def _mend_members(self, fault: Fault) -> None:
        """Beams and braces first, since the columns' forces follow from theirs."""
        groups = self._groups(check.subject for check in fault.failed)
        for batch in (
            [g for g in groups if g[0].kind != "column"],
            [g for g in reversed(groups) if g[0].kind == "column"],
        ):
            for group in batch if self.sections is self.start else ():
                self._resize(group, self.trial.demands.forces[group[0].kind], MEMBER_CHECKS[group[0].kind])

    def _mend_hierarchy(self, fault: Fault) -> None:
        if any(check.name == UNIFORM_OVERSTRENGTH for check in fault.failed):
            forces = uniform_forces(self.trial.structure.braces.squash_load, self.trial.demands.forces["brace"]["N_Ed"])
            for group in self._in_storeys(["brace"], range(self.layout.storeys)):
                self._resize(group, forces, uniform_brace_checks)
            return
        for check in sorted(fault.failed, key=lambda check: -check.utilisation):
            if isinstance(check.subject, Joint):
                storey, line = check.subject
                pair = [Member("column", level, line) for level in (storey, storey + 1)]
                if all(self.sections[member] is self.start[member] for member in pair):
                    self._best_step(self._groups(pair), self._moment_gain)
            elif isinstance(check.subject, Member):
                self._best_step(self._groups([check.subject]), self._moment_gain)
            else:
                self._stiffen(np.ones(self.layout.storeys))

    def _mend_pushover(self, fault: Fault) -> None:
        """Give each column the moment that it meets when the columns are held elastic."""
        trial, layout = self.trial, self.layout
        curves = elastic_column_pushovers(trial)
        forces = column_envelope(curves)
        table = stays_elastic(trial.structure.columns, forces, layout.members("column"))[0]
        for group in reversed(self._groups(row.subject for row in table.rows if not row.passed)):
            self._resize(group, forces, stays_elastic)
        short = min(curves, key=lambda curve: curve.displacement[-1])
        if self.sections is self.start and short.displacement[-1] < layout.design_sway * (1 - 1e-9):
            drifts = np.maximum(trial.structure.topology.drift @ short.sways[-1], 0)
            dissipative: Kind = "brace" if layout.braced else "beam"
            self._stiffen(drifts, [dissipative if short.stop == NO_STRENGTH else "column"])

    def _mend_limit(self, fault: Fault) -> None:
        collapse = next(c for c in map(self.trial.collapse, self.trial.distinct_directions) if not c.is_global)
        turns: dict[Member, float] = dict.fromkeys(collapse.crushed, 1.0)
        for hinge in collapse.hinges:
            if hinge.site.in_upper_column:
                turns[hinge.site.member] = turns.get(hinge.site.member, 0.0) + abs(hinge.rotation)
        for storey in {member.storey for member in turns}:
            groups = self._groups(member for member in turns if member.storey == storey)
            self._best_step(
                groups, lambda g, after: sum(turns.get(m, 0.0) for m in g) * self._moment_gain(g, after) / len(g)
            )

    def _all_up(self, groups: list[Group]) -> Sections:
        sections = self.start
        for group in reversed(groups):
            if sections[group[0]] is self.start[group[0]]:
                sections = self.sizes.step_up(sections, group) or sections
        return sections

    def _mend_verdict(self, fault: Fault) -> None:
        """Enlarge the member that ends the curve, if it lacks capacity. Else try a few moves, and keep the best."""
        verdict, layout = self.trial.verdict, self.layout
        state = min(DAMAGE_STATES, key=lambda state: verdict.checks[state].ratio)
        case = verdict.governing(state)
        site, storeys = case.reached[state].site, range(layout.storeys)
        own = self._groups([site.member]) if site else []
        if site and (site.member in case.without_capacity or site.end == "buckling"):
            self.sections = self._all_up(own)
            return
        dissipative: Kind = "brace" if layout.braced else "beam"
        storey = [site.member.storey if site else int(np.diff(case.curve.sways[-1], prepend=0).argmax())]
        moves = [
            own,
            *(self._in_storeys([kind], some) for some in (storey, storeys) for kind in (dissipative, "column")),
        ]
        most = 0.0
        for groups in dict.fromkeys(map(tuple, moves)):
            if (after := self._all_up(list(groups))) is self.start:
                continue
            remaining = first_fault(Evaluation(self.sizes.frame(after), self.trial.action), ["verdict"])
            cost = self.sizes.added_mass(self.start, after) + sum(self._induced_mass(g, after) for g in groups)
            if (value := (fault.excess - (remaining.excess if remaining else 0.0)) / cost) > most * (1 + 1e-7):
                self.sections, most = after, value
        if self.sections is self.start:  # another member ends the curve as soon as one is mended
            self.sections = self._all_up(self._in_storeys([dissipative], storeys))
