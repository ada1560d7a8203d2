"""Elastic analysis: displacements, internal forces, periods and modes, and the first hinge."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..elements.sites import Site
from ..model.formula import Array
from ..structure.loads import Gravity
from .hinges import YieldPlanes
from .structure import Structure


@dataclass(frozen=True, eq=False)
class Modes:
    """Longest period first. `shapes[mode]` has unit modal mass."""

    periods: Array
    shapes: Array
    participation: Array

    @property
    def effective_masses(self) -> Array:
        return self.participation**2

    @property
    def first_shape(self) -> Array:
        """The first mode, 1 at the roof."""
        return self.shapes[0] / self.shapes[0, -1]


def modes(stiffness: Array, masses: Array) -> Modes:
    root = np.sqrt(masses)
    squares, vectors = np.linalg.eigh(stiffness / np.outer(root, root))
    shapes = vectors.T / root * np.where(vectors[-1] < 0, -1.0, 1.0)[:, None]
    return Modes(2 * np.pi / np.sqrt(squares), shapes, shapes @ masses)


def natural_modes(structure: Structure) -> Modes:
    """With P-Delta. Tension-only diagonals count as in the sense of sway that has the longer period."""
    each = (modes(model.tangent, structure.layout.masses) for model in dict.fromkeys(structure.acting.values()))
    return max(each, key=lambda found: found.periods[0])


@dataclass(frozen=True, eq=False)
class State:
    """Floor sways and the stress vector of `topology`."""

    sways: Array
    stresses: Array


def under_forces(structure: Structure, forces: Array) -> State:
    """First order, under floor forces alone."""
    sways = np.linalg.solve(structure.stiffness, forces)
    return State(sways, structure.influence @ sways)


def under_gravity(structure: Structure, loads: Gravity, stiffness: Array | None = None) -> State:
    """First order, unless a floor stiffness with P-Delta is given. See `Structure.held_gravity`."""
    stresses, holding = structure.held_gravity(loads)
    sways = np.linalg.solve(structure.stiffness if stiffness is None else stiffness, -holding.T).T
    return State(sways, stresses + sways @ structure.influence.T)


@dataclass(frozen=True)
class FirstYield:
    """The first hinge, or the first brace to buckle. `alpha` is 0 when gravity alone opens it."""

    alpha: float
    displacement: float
    site: Site


@dataclass(frozen=True, eq=False)
class Elastic:
    gravity: State
    lateral: State  # first order, under the forces alone, to the right
    modes: Modes  # with P-Delta when `Second order` is on
    first_yield: dict[int, FirstYield]  # by direction, 1 or -1

    @property
    def top_displacement(self) -> float:
        return float(self.lateral.sways[-1])


def analyse_elastic(structure: Structure, planes: YieldPlanes, forces: Array) -> Elastic:
    loads, first = structure.layout.loads.seismic, {}
    models = dict.fromkeys(structure.acting.values())
    states = {model: (under_gravity(model, loads), under_forces(model, forces)) for model in models}
    for direction, model in structure.acting.items():
        gravity, lateral = states[model]
        slack = np.where(
            planes.goes_slack, np.inf, planes.resistance - planes.gravity - planes.values(gravity.stresses)
        )
        rate = direction * planes.values(lateral.stresses)
        reach = np.divide(slack, rate, out=np.full(len(rate), np.inf), where=rate > 0)
        plane = int(np.argmin(slack / planes.scale if slack.min() < 0 else reach))
        alpha = 0.0 if slack.min() < 0 else float(reach[plane])
        first[direction] = FirstYield(alpha, alpha * float(lateral.sways[-1]), planes.sites[planes.site[plane]])
    return Elastic(*states[structure.acting[1]], natural_modes(structure), first)
