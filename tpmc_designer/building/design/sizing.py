"""One sizing of the whole building from one trial, in the order of capacity design.

The braces come first, as a set with uniform overstrength; then the beams; then the columns, by capacity design and
TPMC; then drift. What is then larger than it need be is reduced.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ...assessment.actions.behaviour import is_dissipative
from ...model.formula import Array
from ..evaluation import BuildingEvaluation
from .brace_sets import BraceSet
from .chains import BARRED, Chains, lightened
from .column_sums import ColumnSums
from .drift import drift_rows
from .options import Options
from .own_checks import Used, by_option, joint_checks
from .rows import Rows

# Steel that is added for drift, with what capacity design then adds to the columns.
_KNOCK_ON = {"beam": 1.6, "column": 1.0, "brace": 3.0}
_OUTSIDE_FRAMES = 10.0  # the same for a column that only carries gravity, so that the frames' own grow first
_MOST_ROUNDS = 6


class Margins(NamedTuple):
    """How far below their limits a sizing aims, and what it may give up for that."""

    rows: float = 0.0  # of the drifts and the columns' sums
    spread: float = 0.0  # of the braces' overstrength
    relaxed: bool = False  # whether braces may break a buildable rule to be uniform


def penalties(used: Used) -> Array:
    """For each option that fails: a price that grows with its worst utilisation."""
    worst = np.clip(np.max(list(used.values()), axis=0), 1.0, 1e6)
    return BARRED * (worst > 1) * (1 + np.log(worst))


class Sizing:
    """`used` is how the options fare on their own. No option in `outside` is taken unless nothing else serves."""

    def __init__(
        self,
        options: Options,
        trial: BuildingEvaluation,
        choice: Array,
        used: Used,
        outside: Array,
        stiffer: Array,
        margins: Margins,
    ) -> None:
        self.options, self.trial, self.used = options, trial, used
        self.outside = BARRED / 2 * outside
        self.prices = options.costs + penalties(used) + self.outside
        self.drifts, self.margin = drift_rows(options, trial, choice, stiffer).tightened(margins.rows), margins.rows
        uniform = is_dissipative(trial.layout.views[0]) and trial.layout.purpose != "existing"
        braced = (
            axis for axis, view in enumerate(trial.layout.views) if view.braced and uniform and not view.graph.links
        )
        self._brace_sets = [BraceSet(options, trial, choice, axis, margins.spread, margins.relaxed) for axis in braced]
        self._relaxed = margins.relaxed
        self.is_brace = options.kinds[options.group] == "brace"
        self._asked: dict[bytes, tuple[Used, ColumnSums]] = {}
        self.weights = np.array([_KNOCK_ON[kind] for kind in options.kinds])
        self.weights[options.groups_of["column"][~options.framing.in_frames.max(axis=0)]] = _OUTSIDE_FRAMES

    def _uniform(self, prices: Array) -> Array:
        """Further prices, which hold the braces to sets of uniform overstrength."""
        found = np.zeros(len(self.options))
        for braces in self._brace_sets:
            found[braces.offered] = 10 * BARRED
            found[braces.choose(prices)] = 0.0
        return found

    def _for_the_columns(self, choice: Array) -> tuple[Used, ColumnSums]:
        """What the beams and braces of a choice ask of the columns."""
        options = self.options
        if (key := choice[options.kinds != "column"].tobytes()) not in self._asked:
            steelwork = options.steelwork(choice)
            used = by_option(options, joint_checks(options, self.trial, steelwork))
            self._asked[key] = used, ColumnSums(options, self.trial, steelwork)
        return self._asked[key]

    def requirements(self, choice: Array) -> tuple[Used, Rows]:
        """All that is asked of the options, alone and together, beside the beams and braces of a choice."""
        at_joints, sums = self._for_the_columns(choice)
        used = self.used | {check: np.maximum(self.used.get(check, 0.0), each) for check, each in at_joints.items()}
        return used, Rows.joined([self.drifts, sums.rows(choice).tightened(self.margin)], len(self.options))

    def _with_columns(self, yielding: Chains) -> Chains:
        """The cheapest columns for these beams and braces. Stronger bases ask more of the storeys above."""
        used, sums = self._for_the_columns(yielding.choice)
        chains = Chains(self.options, yielding.prices + (penalties(used) if used else 0.0))
        for _ in range(_MOST_ROUNDS):
            chains.keep_rules()
            if not chains.meet(sums.rows(chains.choice).tightened(self.margin), self.weights):
                break
        return chains

    def choose(self) -> Array:
        options, yielding = self.options, self.options.kinds != "column"
        prices = self.prices
        for _ in range(_MOST_ROUNDS):
            first = Chains(options, prices + self._uniform(prices))
            first.keep_rules()
            chains = self._with_columns(first)
            of_braces = chains.prices if self._relaxed else prices + self._no_lighter(chains.choice)
            chains = Chains(options, np.where(self.is_brace, of_braces, chains.prices))
            chains.meet(self.drifts, self.weights)
            chains.keep_rules()
            if (chains.choice[yielding] == first.choice[yielding]).all():
                break
            prices = np.where(yielding[options.group], chains.prices, prices)
        return self.lightened(self.lightened(chains.choice))

    def lightened(self, choice: Array, held: Array | bool = False) -> Array:
        """The braces stay as they are, and so do the groups that are `held`."""
        options, (used, rows) = self.options, self.requirements(choice)
        stays = ((options.kinds == "brace") | held)[options.group] & (np.arange(len(options)) != choice[options.group])
        return lightened(options, choice, options.costs + penalties(used) + self.outside + 100 * BARRED * stays, rows)

    def _no_lighter(self, choice: Array) -> Array:
        """Prices that hold each group to this option, or to a heavier one. No heavier one is then the cheaper.

        Otherwise a brace from a wider family, with its surcharge, would give way to one that is too strong.
        """
        area, costs, taken = self.options.measures["area"], self.options.costs, choice[self.options.group]
        lighter = (area <= area[taken]) & (np.arange(len(area)) != taken)
        return 10 * BARRED * lighter + np.maximum(costs[taken] * area / area[taken] - costs, 0.0)
