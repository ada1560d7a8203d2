"""An estimate of every utilisation u in frames near a trial, as a sum over the groups g and their shapes s:

    log u = log u_trial + own[s of the subject's group] + sum over g of slope[g] . (coordinates[s] - those in the trial)

`own` is exact for the forces of the trial: a member's own checks are made for every shape of its pool. The `slopes`
hold all the rest: how forces, drifts, periods and mechanisms follow the sections. They are measured by stretching one
group a little at a time, and serve for several trials. The estimate is exact where u is a product of powers of the
members' properties. For `near` frames, the terms of a storey's or a joint's row are bent to be exact where u is a sum
of strengths, or of flexibilities.
"""

from __future__ import annotations

import copy
from collections.abc import Callable, Collection, Iterator, Sequence
from functools import cached_property
from itertools import islice
from typing import NamedTuple

import numpy as np

from ..assessment.checks.member_checks import MEMBER_CHECKS
from ..elements.members import Members
from ..model.formula import Array
from ..model.frame import KINDS, Kind
from ..tpmc.verification import column_utilisation
from .space import Point, Space, stretched
from .trials import ELASTIC, SLOW, Rows, Trial, location

_STRETCH, _SLOW_STRETCH = 1e-3, 1e-2
ROUGH_PROBES = 24  # of the quick stages, in the long steps
_BATCH = 24
_MOST_ALONE = 4
_WATCHED = 0.3  # a lower utilisation is left out
_STEEPEST = 4.0  # a steeper slope is a jump, such as a change of class
_HOPELESS = 3.0  # a shape's own utilisation, under the forces of the trial


def _own_checks(kind: Kind, members: Members, trials: Sequence[Trial], index: Array) -> Iterator[tuple[Array, Array]]:
    """The rows (-1 is none) and utilisations of shapes in the places `index`, under each trial's forces in turn."""
    rows, found = trials[0].rows, [trial.evaluation.demands.forces[kind] for trial in trials]
    forces = {name: np.concatenate([one.get(name, found[0][name])[index] for one in found]) for name in found[0]}
    for table in MEMBER_CHECKS[kind](members, forces, members.places):
        yield rows.known(table.id, kind)[index], table.utilisation
    for check, case in trials[0].hinge_forces if kind == "column" else ():
        moment, axial = np.hstack([np.array(trial.hinge_forces[check, case])[:, index] for trial in trials])
        yield rows.known(check, kind, case)[index], column_utilisation(members, moment, axial)


class Probe(NamedTuple):
    trial: Trial
    groups: list[int]  # that it stretches
    turn: int  # in which of their directions


class Slopes:
    """`values` is `[row, chosen group, a or d]`: the change of log u, beyond the subject's own."""

    def __init__(self, rows: Rows, on_trial: Callable[[], None]) -> None:
        self.rows, self.space, self.on_trial = rows, rows.space, on_trial
        self._values = np.zeros((0, self.space.free, 2))
        self.measured_at: dict[str, Point] = {}
        self.measured: set[int] = set()  # the rows that have slopes, even if they are zero

    @property
    def values(self) -> Array:
        self._values = self.rows.padded(self._values)
        return self._values

    def _directions(self, group: int, point: Point, slow: bool) -> list[tuple[float, float]]:
        """Along the family, where the pool is a ladder. Otherwise thickness and depth, one at a time.

        In the quick stages a simply supported beam bears on no other member, and a tie only by its area.
        """
        space, layout, members = self.space, self.space.layout, self.space.groups[group]
        kind = members[0].kind
        bearing = layout.graph.moment_beams | layout.graph.apex_beams
        simple = kind == "beam" and not any(bearing[layout.index(member)] for member in members)
        if len(space.pools[group]) == 1 or (simple and not slow):
            return []
        if kind == "brace" and not slow and not layout.graph.patterns[layout.index(members[0])].meets_beam:
            return [(1.0, 0.0)]
        if not space.ladder[group]:
            return [(1.0, 0.0), (0.0, 1.0)]
        last = len(space.pools[group]) - 1
        step = (
            space.coordinates[group, min(point[group] + 1, last)] - space.coordinates[group, max(point[group] - 1, 0)]
        )
        return [tuple((step / step.sum()).round(2).tolist())]

    def _clusters(self, most: int, alone: Collection[int]) -> list[list[int]]:
        """The groups that are stretched together, so as to need about `most` trials: storeys, then several."""
        groups = {number: group[0] for number, group in enumerate(self.space.groups[: self.space.free])}
        groups = {number: first for number, first in groups.items() if number not in alone}
        found: dict[tuple, list[int]] = {(number,): [number] for number in groups}
        for floors in range(1, self.space.layout.storeys + 1):
            if len(found) <= most:
                break
            found = {}
            for number, first in groups.items():
                tier = first.storey if first.kind == "brace" and most >= ROUGH_PROBES else first.storey // floors
                found.setdefault((first.kind, tier), []).append(number)
        return [*([number] for number in alone), *found.values()]

    def _failing_groups(self, trial: Trial, stages: Sequence[str]) -> list[int]:
        """Whose members fail worst. A slow stage has no `own` part, so their slopes must stand for it."""
        rows = np.flatnonzero((trial.values > 1) & self.rows.in_stages(stages) & (self.rows.group >= 0))
        return list(dict.fromkeys(self.rows.group[rows[np.argsort(-trial.values[rows])]].tolist()))[:_MOST_ALONE]

    def _shares(self, cluster: Sequence[int], rows: Array) -> Array:
        """`[row, group]`: a cluster's effect on a row is put down to those of its members that are nearest."""
        if len(cluster) == 1:
            return np.ones((len(rows), 1))
        places, weights = self.rows.places[rows], []
        for group in cluster:
            members = np.array([location(member) for member in self.space.groups[group]])
            weights.append(np.exp(-2 * np.nansum(np.abs(places[:, None] - members), axis=2)).sum(axis=1) + 1e-30)
        return np.array(weights).T / np.sum(weights, axis=0)[:, None]

    def _changes(self, trial: Trial, probes: Sequence[Trial], members_too: bool) -> Array:
        """`[probe, row]`: the change of u. For a member's own checks, that which comes of its forces alone."""
        values = np.array([self.rows.padded(probe.values) for probe in probes])
        changes = np.hstack([(values - trial.values) * (values > 0), np.zeros((len(probes), 1))])
        for kind in KINDS:
            if members_too and (places := trial.frame.layout.members(kind)):
                count = len(probes) + 1
                members = Members(trial.frame.layout, trial.frame.sections(kind) * count, places * count)
                for rows, utilisation in _own_checks(kind, members, [trial, *probes], np.arange(len(places))):
                    before, *after = np.minimum(utilisation, 1e3).reshape(count, -1)
                    changes[:, rows] = after - before
        return changes

    def _probes(self, trial: Trial, stages: Sequence[str], most: int, stretch: float) -> Iterator[Probe]:
        space, slow = self.space, stages[0] in SLOW
        directions = [self._directions(group, trial.point, slow) for group in range(space.free)]
        alone = self._failing_groups(trial, stages) if slow else []
        clusters = self._clusters(most, alone), self._clusters(2 if slow else most, alone)
        for turn, cluster in ((way, some) for way in (0, 1) for some in clusters[way]):
            shapes = {}
            for group in (group for group in cluster if turn < len(directions[group])):
                (thicker, deeper), weak = directions[group][turn], space.weak(space.groups[group][0])
                shapes[group] = stretched(
                    space.pools[group][trial.point[group]], stretch * thicker, stretch * deeper, weak
                )
            if shapes:
                self.on_trial()
                probe = Trial(self.rows, trial.point, trial, {m: shapes[g] for g in shapes for m in space.groups[g]})
                for stage in stages:
                    probe.make(stage)
                if not probe.fallen:
                    yield Probe(probe, list(shapes), turn)

    def measure(self, trial: Trial, stages: Sequence[str], most: int) -> None:
        """With at most about `most` probes in each direction."""
        slow = stages[0] in SLOW
        stretch, rows = _SLOW_STRETCH if slow else _STRETCH, np.flatnonzero(self.rows.in_stages(stages))
        self.values[rows] = 0.0
        rows, probes = rows[trial.values[rows] > 0], self._probes(trial, stages, most, stretch)
        self.measured.update(rows.tolist())
        while batch := list(islice(probes, _BATCH)):
            changes = self._changes(trial, [probe.trial for probe in batch], not slow)[:, rows]
            slopes = changes / np.maximum(trial.values[rows], 0.5) / stretch
            slopes = np.where(np.abs(slopes) > 10 * _STEEPEST, 0.0, np.clip(slopes, -_STEEPEST, _STEEPEST))
            for (_, groups, turn), slope in zip(batch, slopes, strict=True):
                for group, share in zip(groups, self._shares(groups, rows).T, strict=True):
                    along = slice(None) if self.space.ladder[group] else slice(turn, turn + 1)
                    self.values[rows, group, along] = (slope * share)[:, None]
        self.measured_at |= dict.fromkeys(stages, trial.point)


class Candidates:
    """Every shape of every pool, standing in the place of each member of its group."""

    def __init__(self, space: Space) -> None:
        self.space = space

    @cached_property
    def by_kind(self) -> dict[Kind, tuple[Members, Array]]:
        """The members, and the place of each one's shape in its pool."""
        space, found = self.space, {}
        for kind in KINDS:
            entries = [
                (member, shape, number)
                for member in space.problem.free(kind)
                for number, shape in enumerate(space.pools[space.group_of[member]])
            ]
            if entries:
                places, shapes, numbers = zip(*entries, strict=True)
                found[kind] = Members(space.layout, shapes, places), np.array(numbers)
        return found


class Estimate:
    """Of the watched `rows`. `worst` is `[group, shape]`: its own utilisation, infinite where it cannot serve."""

    def __init__(self, trial: Trial, slopes: Slopes, candidates: Candidates, near: bool) -> None:
        ledger, space, values = trial.rows, trial.rows.space, trial.values
        self.space, self.point, self.near = space, trial.point, near
        own = np.ones((len(ledger) + 1, space.exists.shape[1]))
        for kind, (members, shape) in candidates.by_kind.items():
            for rows, utilisation in _own_checks(kind, members, [trial], members.index):
                own[rows, shape] = np.clip(utilisation, 1e-3, 1e3)
        own, group = own[:-1], ledger.group
        now = own[np.arange(len(own)), np.array(trial.point)[group]]
        own = np.log(own / now[:, None])

        mine = np.flatnonzero((group >= 0) & (values > 0) & own.any(axis=1))
        reach = values[mine, None] * np.exp(own[mine])
        reach = np.where(ledger.graded[mine, None], reach, np.where(reach > 1 + 1e-7, np.inf, 0.0))
        self.worst = np.zeros(space.exists.shape)
        np.maximum.at(self.worst, group[mine], reach)
        self.worst[(self.worst > _HOPELESS) | ~space.exists] = np.inf

        steady = ledger.graded | ((group < 0) & ledger.in_stages([ELASTIC]))
        watched = np.flatnonzero((values > 1) | (steady & (values > _WATCHED)))
        alike = np.column_stack([ledger.family[watched], values[watched].round(7)])
        self.rows = rows = watched[np.unique(alike, axis=0, return_index=True)[1]]
        self.logs, self.own, self.slopes = np.log(values[rows]), own[rows], slopes.values[rows]
        self.weight = ledger.weight[rows]
        self.group, self.family, self.power = group[rows], ledger.family[rows], ledger.power[rows]

    def only_failures(self) -> Estimate:
        """The rows that the trial fails: what is worth remembering of it."""
        kept = copy.copy(self)
        for name in ("rows", "logs", "own", "slopes", "group", "family", "power", "weight"):
            setattr(kept, name, getattr(self, name)[self.logs > 0])
        return kept

    def effects(self, groups: Array, shapes: Array) -> Array:
        """`[row, option]`: the change of log u when one chosen group takes one shape."""
        space, present = self.space, np.array(self.point)[groups]
        steps = space.coordinates[groups, shapes] - space.coordinates[groups, present]
        effects = self.slopes[:, groups, 0] * steps[:, 0] + self.slopes[:, groups, 1] * steps[:, 1]
        growth = np.clip(space.strengths[groups, shapes] - space.strengths[groups, present], -1.5, 1.5) + 1e-12
        for power in (1, -1) if self.near else ():
            effects[self.power == power] *= np.expm1(power * growth) / (power * growth)
        row, option = np.nonzero(self.group[:, None] == groups)
        effects[row, option] += self.own[row, shapes[option]]
        return effects

    def at(self, point: Point) -> Array:
        """log u of each row."""
        moved = np.flatnonzero(np.array(point) != self.point)
        return self.logs + self.effects(moved, np.array(point)[moved]).sum(axis=1)
