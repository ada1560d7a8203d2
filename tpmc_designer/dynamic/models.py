"""The models that are shaken: one of a frame, and one of a building for each position of its mass."""

from __future__ import annotations

from itertools import product

import numpy as np

from ..analysis.history.gauges import Block
from ..analysis.history.shaken import Shaken, View
from ..analysis.history.solver import DynamicModel, Shaker
from ..building.analysis.hinges import column_sites, space_planes
from ..building.analysis.pushover import gravity_state
from ..building.analysis.structure import SpaceStructure
from ..building.framing import BOTH
from ..building.layout import BuildingLayout, Steelwork
from ..model.formula import Array
from ..model.frame import Frame
from .brittle import brittle_gauges

Position = tuple[int, int]
"""Of the floors' masses: moved by the accidental eccentricity towards greater (1) or less (-1) x, and y."""

CENTRED: Position = (0, 0)


def mass_positions(layout: BuildingLayout) -> tuple[Position, ...]:
    """Every floor's mass moves the same way, along both axes at once (EN 1998-1 4.3.2; NTC 2018 7.2.6)."""
    return tuple(product((1, -1), (1, -1))) if layout.settings.accidental_eccentricity else (CENTRED,)


def mass_matrix(layout: BuildingLayout, position: Position) -> Array:
    """On the freedoms at the floors' own centres. A mass keeps its inertia about the place to which it moves."""
    shift = np.array(position) * np.diff(layout.bounds)[..., 0] * layout.settings.accidental_eccentricity
    count, moved = layout.storeys, np.eye(3 * layout.storeys)
    moved[: 2 * count, 2 * count :] = np.vstack([np.diag(-shift[:, 1]), np.diag(shift[:, 0])])
    return moved.T @ (layout.masses.diagonal[:, None] * moved)


def _edge_drifts(structure: SpaceStructure) -> Array:
    framing, found = structure.framing, []
    in_storey = framing.storey["column"] == np.arange(len(framing.heights))[:, None]
    for axis in BOTH:
        offsets = framing.column_points[:, 1 - axis]
        edges = np.array([np.where(in_storey, side * offsets, -np.inf).argmax(axis=1) for side in (-1, 1)])
        found.append(structure.floors.column_drifts[axis][edges] / framing.heights[:, None])
    return np.array(found)


def shaken_building(structure: SpaceStructure) -> Shaken:
    """A column's end is one hinge, at its site in the view along x.

    Its turn in the other view counts by the ratio of its yield rotations. That of a base with its own limits counts in
    full.
    """
    p, t, view = space_planes(structure), structure.topology, structure.framing.views[0]
    strong, weak = (each.plastic_moment / each.inertia for each in structure.steelwork.columns)
    ratios = np.tile(np.where(view.weak, weak / strong, strong / weak), (2, 1))
    ratios[0, np.isfinite(view.ends["column"].moment[0]) | (view.ends["column"].rotation_capacity[0] > 0)] = 1.0
    across, twins, own = np.ones(len(p.sites)), np.arange(len(p.sites)), column_sites(structure, 0)
    across[own], twins[own] = ratios, column_sites(structure, 1)

    turns, of_column = np.column_stack([p.sign, np.zeros(len(p))]), p.column_end >= 0
    about = np.array([p.weight_a, p.weight_c])[:, of_column]
    in_views = np.where(np.tile(view.weak, 2)[p.column_end[of_column]], about[::-1], about)
    turns[of_column] = np.column_stack([in_views[0], in_views[1] * across[p.site[of_column]]])
    return Shaken(
        gravity_state(structure, p),
        tuple(View(structure.views[axis], t.rows[axis], axis * len(t.views[0].sites)) for axis in BOTH),
        _edge_drifts(structure),
        np.column_stack([p.a, p.b, p.c]),
        np.column_stack([p.weight_a, p.weight_b, p.weight_c]),
        turns,
        across,
        twins,
    )


class BuildingModel(Shaker):
    """With the mass in one position. The modes count half of each tension-only diagonal."""

    def __init__(self, structure: SpaceStructure, shaken: Shaken, gauges: list[Block], position: Position) -> None:
        self.structure, self.position = structure, position
        mass = mass_matrix(structure.layout, position)
        root = np.linalg.cholesky(mass)
        flexibilities, vectors = np.linalg.eigh(root.T @ np.linalg.solve(structure.tangent, root))
        periods = 2 * np.pi * np.sqrt(np.maximum(flexibilities[::-1], 1e-18))
        super().__init__(shaken, mass, periods, np.linalg.solve(root.T, vectors[:, ::-1]).T, gauges)


def models_of(steel: Frame | Steelwork) -> dict[Position, Shaker]:
    if isinstance(steel, Frame):
        return {CENTRED: DynamicModel(steel, brittle_gauges if steel.layout.braced else None)}
    structure = SpaceStructure(steel)
    shaken = shaken_building(structure)
    gauges = [block for view in shaken.views for block in brittle_gauges(view)]
    return {place: BuildingModel(structure, shaken, gauges, place) for place in mass_positions(steel.layout)}
