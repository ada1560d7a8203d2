"""The frame under each load case and combination: elastic, first order and signed, so that each is in equilibrium."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..analysis.elastic import under_forces, under_gravity
from ..model.formula import Array
from ..model.loads import Gravity
from .combinations import load_combinations
from .effects import sway_models
from .evaluation import Evaluation

_SIDES = {1: "to the right", -1: "to the left"}


@dataclass(frozen=True, eq=False)
class LoadState:
    stresses: Array  # in the order of `topology`
    loads: Gravity

    def __add__(self, other: LoadState) -> LoadState:
        return LoadState(self.stresses + other.stresses, self.loads + other.loads)

    def times(self, factor: float) -> LoadState:
        return LoadState(factor * self.stresses, self.loads.times(factor))


class LoadStates:
    """`earthquake` and `wind` are by direction, since different diagonals can act in each."""

    def __init__(self, evaluation: Evaluation) -> None:
        self.evaluation, layout = evaluation, evaluation.layout
        self.permanent, self.imposed, self.seismic_gravity, self.ultimate = (
            LoadState(under_gravity(evaluation.structure, loads).stresses, loads)
            for loads in (layout.permanent, layout.imposed, layout.seismic, layout.ultimate)
        )
        self.floor_forces = -np.diff(evaluation.earthquake.effects.storey_shear, append=0.0)
        self.earthquake, self.wind = self._sideways(self.floor_forces), self._sideways(layout.wind)

    def _sideways(self, forces: Array) -> dict[int, LoadState]:
        models, none = sway_models(self.evaluation.structure), self.evaluation.layout.permanent.times(0.0)
        return {side: LoadState(under_forces(model, side * forces).stresses, none) for side, model in models.items()}

    @property
    def cases(self) -> dict[str, LoadState]:
        return {"G": self.permanent, "Q": self.imposed, "E": self.earthquake[1], "W": self.wind[1]}

    @property
    def combinations(self) -> dict[str, LoadState]:
        """By name. The earthquake has the checks' allowance for second order."""
        settings, amplifier = self.evaluation.layout.settings, self.evaluation.earthquake.amplifier
        found = {f"{settings.gamma_g:g} G + {settings.gamma_q:g} Q": self.ultimate}
        for _, on_g, on_q, on_w in load_combinations(self.evaluation.layout)[1:]:
            gravity = self.permanent.times(on_g) + self.imposed.times(on_q)
            name = f"{on_g:g} G + " + f"{on_q:.3g} Q + " * (on_q > 0) + f"{on_w:.3g} W"
            found |= {f"{name}, {_SIDES[side]}": gravity + state.times(on_w) for side, state in self.wind.items()}
        name = "G + ψ2 Q + " + f"{amplifier:.2f} " * (amplifier > 1) + "E"
        return found | {
            f"{name}, {_SIDES[side]}": self.seismic_gravity + state.times(amplifier)
            for side, state in self.earthquake.items()
        }
