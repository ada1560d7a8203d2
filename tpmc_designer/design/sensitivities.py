"""How the demands follow the sections: the slope of each log u against each group's two coordinates.

They are finite differences. A probe stretches one group along its family. Across the family, a slope is first taken
to follow the stiffness alone, and is then corrected by a probe that stretches a whole stack. Where probes are dear,
several groups share one.
"""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterator, Sequence
from itertools import islice

import numpy as np

from ..elements.members import Members
from ..model.check_ids import Rule
from ..model.formula import Array
from ..model.frame import KINDS, Member
from ..sections import Section
from .candidates import own_checks
from .space import Point, stretched
from .trials import SLOW, Rows, Trial, location

_STRETCH, _SLOW_STRETCH = 1e-3, 1e-2
_BATCH = 24  # probes whose members are checked at once
_MOST_ALONE = 4
_STEEPEST = 4.0  # a much steeper slope is a jump, such as a change of class


class Sensitivities:
    """`values` is `[row, chosen group, a or d]`: the change of log u, beyond what `Candidates` gives exactly."""

    def __init__(self, rows: Rows, on_trial: Callable[[], None]) -> None:
        self.rows, self.space, self.on_trial = rows, rows.space, on_trial
        self._values = np.zeros((0, self.space.free, 2))
        self.measured_at: dict[str, Point] = {}
        self.shared: set[str] = set()  # the stages in which groups had to share their probes
        self.measured: set[int] = set()  # the rows that have slopes, even if they are zero

    @property
    def values(self) -> Array:
        self._values = self.rows.padded(self._values)
        return self._values

    def distance(self, point: Point, stage: str) -> float:
        """From the frame at which a stage was measured."""
        return self.space.distance(point, self.measured_at[stage]) if stage in self.measured_at else np.inf

    def _directions(self, group: int, shape: int) -> Array:
        """`[along or across the family, a or d]`."""
        space = self.space
        kin = np.flatnonzero((space.family[group] == space.family[group, shape]) & space.exists[group])
        place = int(np.searchsorted(kin, shape))
        lighter, heavier = kin[max(place - 1, 0)], kin[min(place + 1, len(kin) - 1)]
        step = np.maximum(space.coordinates[group, heavier] - space.coordinates[group, lighter], 0.0)
        thicker = 1.0 if space.of_kind["brace"][group] or not step.any() else round(step[0] / step.sum(), 2)
        return np.array([[thicker, 1 - thicker], [0.0, 1.0] if thicker > 0.7 else [1.0, 0.0]])

    def _bears_on_others(self, group: int, slow: bool) -> bool:
        """In the quick stages a simply supported beam does not."""
        layout, members = self.space.layout, self.space.groups[group]
        if len(self.space.pools[group]) == 1:
            return False
        bearing = layout.graph.moment_beams | layout.graph.apex_beams
        return slow or members[0].kind != "beam" or any(bearing[layout.index(member)] for member in members)

    def _clusters(self, groups: list[int], most: int, alone: Collection[int] = ()) -> list[list[int]]:
        """The groups that are stretched together, so as to need about `most` probes: storeys, then several."""
        firsts = {group: self.space.groups[group][0] for group in groups if group not in alone}
        found: dict[tuple, list[int]] = {(group,): [group] for group in firsts}
        for floors in range(1, self.space.layout.storeys + 1):
            if len(found) <= most:
                break
            found = {}
            for group, first in firsts.items():
                alone_too = first.kind == "brace" and most > self.space.layout.storeys
                found.setdefault((first.kind, first.storey // (1 if alone_too else floors)), []).append(group)
        return [*([group] for group in groups if group in alone), *found.values()]

    def _failing_groups(self, trial: Trial, stages: Sequence[str]) -> list[int]:
        """Whose members fail worst. A slow stage has no exact part, so their slopes must stand for it."""
        rows = np.flatnonzero((trial.values > 1) & self.rows.in_stages(stages) & (self.rows.group >= 0))
        return list(dict.fromkeys(self.rows.group[rows[np.argsort(-trial.values[rows])]].tolist()))[:_MOST_ALONE]

    def _nearness(self, cluster: Sequence[int], rows: Array) -> Array:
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
                for rows, utilisation in own_checks(kind, members, [trial, *probes], np.arange(len(places))):
                    before, *after = np.minimum(utilisation, 1e3).reshape(count, -1)
                    changes[:, rows] = after - before
        return changes[:, :-1]

    def _probe(self, trial: Trial, stages: Sequence[str], stretches: dict[int, Array]) -> Trial:
        space, changes = self.space, dict[Member, Section]()
        for group, stretch in stretches.items():
            members = space.groups[group]
            shape = stretched(space.pools[group][trial.point[group]], *stretch.tolist(), space.weak(members[0]))
            changes |= dict.fromkeys(members, shape)
        self.on_trial()
        probe = Trial(self.rows, trial.point, trial, changes)
        for stage in stages:
            probe.make(stage)
        return trial if probe.fallen else probe

    def _slopes(self, trial: Trial, stages: Sequence[str], moves: list[dict[int, Array]]) -> Iterator[Array]:
        """For each move of some groups, the slope of every row. TPMC's rows are straight lines, with no jumps."""
        slow = stages[0] in SLOW
        stretch, sums = _SLOW_STRETCH if slow else _STRETCH, self.rows.of_rules(Rule.TPMC_COLUMN_MOMENTS)
        probes = (self._probe(trial, stages, {g: stretch * way for g, way in move.items()}) for move in moves)
        while batch := list(islice(probes, _BATCH)):
            changes = self._changes(trial, batch, not slow) / stretch
            slopes = changes / np.maximum(trial.values, 0.5)
            slopes = np.where(np.abs(slopes) > 10 * _STEEPEST, 0.0, np.clip(slopes, -_STEEPEST, _STEEPEST))
            slopes[:, sums] = changes[:, sums] / np.maximum(trial.values[sums], 1e-30)
            yield from slopes

    def measure(self, trial: Trial, stages: Sequence[str], most: int) -> None:
        """With about `most` probes along the families."""
        space, slow = self.space, stages[0] in SLOW
        groups = [group for group in range(space.free) if self._bears_on_others(group, slow)]
        ways = np.array([self._directions(group, trial.point[group]) for group in range(space.free)])
        along = self._clusters(groups, most, self._failing_groups(trial, stages) if slow else ())
        stacks = ([group for group in stack if group in groups] for stack in space.stacks)
        across = self._clusters(groups, 1) if slow else list(filter(None, stacks))
        moves = [{g: ways[g, way] for g in cluster} for way, some in enumerate((along, across)) for cluster in some]

        self.values[self.rows.in_stages(stages)] = 0.0
        rows = np.flatnonzero(self.rows.in_stages(stages) & (trial.values > 0))
        slopes, found = self._slopes(trial, stages, moves), np.zeros((len(rows), space.free, 2))
        for cluster in along:
            found[:, cluster, 0] = next(slopes)[rows, None] * self._nearness(cluster, rows)
        stiffening = np.where(space.of_kind["brace"][: space.free, None], ways[..., 0], ways @ [1.0, 2.0])
        found[..., 1] = found[..., 0] * stiffening[:, 1] / stiffening[:, 0]
        for cluster in across:
            shares = np.abs(found[:, cluster, 0]) + 1e-3 * self._nearness(cluster, rows)
            unexplained = next(slopes)[rows] - found[:, cluster, 1].sum(axis=1)
            found[:, cluster, 1] += unexplained[:, None] * shares / shares.sum(axis=1, keepdims=True)
        self.values[rows] = np.matmul(found.transpose(1, 0, 2), np.linalg.inv(ways).transpose(0, 2, 1)).transpose(
            1, 0, 2
        )
        self.shared = self.shared | set(stages) if len(along) < len(groups) else self.shared - set(stages)
        self.measured.update(rows.tolist())
        self.measured_at |= dict.fromkeys(stages, trial.point)
