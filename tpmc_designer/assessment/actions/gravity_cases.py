"""The gravity load cases that a frame or a building is analysed for, and each combination as factors on them."""

from __future__ import annotations

import numpy as np

from ...model.combinations import Combination, Combinations, Floors
from ...model.formula import Array
from ...structure.loads import Gravity, Loads

_PERMANENT, _SEISMIC = 0, 1


class GravityCases:
    """The permanent load, the seismic situation's, G2 and the snow; then the patterns of imposed load.

    The patterns come once for each way in which the combinations share the imposed load among the floors.
    """

    def __init__(self, loads: Loads, patterns: Gravity, combinations: Combinations, floors: Floors) -> None:
        """The first of the `patterns` is the full load."""
        self.combinations, self._patterns = combinations, len(patterns.beams)
        cases, self._rows = [loads.permanent, loads.seismic], {}
        for name, case, used in (
            ("G2", loads.non_structural, combinations.is_split),
            ("S", loads.snow, combinations.snow),
        ):
            if used:
                self._rows[name] = len(cases)
                cases.append(case)
        every = (*combinations.gravity, *combinations.wind, *combinations.service)
        sharings = dict.fromkeys([(), *(combination.shares for combination in every)])
        self._starts = {shares: len(cases) + k * self._patterns for k, shares in enumerate(sharings)}
        for shares in sharings:
            share = np.array(shares)
            cases.append(patterns.by_floor(floors, share) if shares else patterns)
        self.loads = Gravity(np.vstack([case.beams for case in cases]), np.vstack([case.columns for case in cases]))

    def __len__(self) -> int:
        return len(self.loads.beams)

    def factors(self, combination: Combination) -> Array:
        """A row for each pattern, with the full load first. The snow lies on the whole roof in all of them."""
        rows = self._patterns if combination.imposed else 1
        factors = combination.imposed * np.eye(rows, len(self), self._starts[combination.shares])
        factors[:, _PERMANENT] = combination.permanent
        for name, factor in (("G2", combination.extra_on_g2), ("S", combination.snow)):
            if name in self._rows:
                factors[:, self._rows[name]] = factor
        return factors

    def greatest(self, values: Array) -> Array:
        """From `[case, ...]`: the most that the gravity combinations give under their full load."""
        return np.max([self.factors(each)[0] @ values for each in self.combinations.gravity], axis=0)

    @property
    def seismic(self) -> Array:
        return np.eye(1, len(self), _SEISMIC)

    @property
    def nothing(self) -> Array:
        return np.zeros((1, len(self)))

    def unfactored(self) -> dict[str, Array]:
        """G and Q; and G1, G2 and the snow S, where the job has them."""
        rows = np.eye(len(self))[:, None]
        found = {"G": rows[_PERMANENT]}
        if "G2" in self._rows:
            found |= {"G1": found["G"] - rows[self._rows["G2"]], "G2": rows[self._rows["G2"]]}
        found["Q"] = rows[self._starts[()]]
        if "S" in self._rows:
            found["S"] = rows[self._rows["S"]]
        return found
