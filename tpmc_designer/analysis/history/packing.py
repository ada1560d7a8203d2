"""Lays a structure's yield planes, diagonals and gravity state out as the kernel's arrays."""

from __future__ import annotations

import numpy as np

from ...elements.beam import BEAMS
from ...model.formula import Array
from ..engine import TRACE
from ..hinges import YieldPlanes
from .arrays import (
    BOW,
    DEEPEST,
    EULER,
    FORCE,
    HIGHEST,
    KINK,
    LAST_SECOND,
    LAST_TURN,
    LOWEST,
    OPENED,
    PEAK,
    POSITION,
    SECOND_AT_PEAK,
    SECOND_TURN,
    TRAVEL,
    TURN,
    Diagonals,
    Planes,
    Skeleton,
)
from .shaken import Shaken

_LEAST_EULER = 1.05  # over the buckling resistance


def _hinge_sites(shaken: Shaken) -> Array:
    """A span station within a section depth of a beam's end hinge belongs to that hinge, and reverses it."""
    planes = shaken.loaded.planes
    site = planes.site.copy()
    for structure, _, first_site in shaken.views:
        beams, count, first = structure.beams, len(structure.beams), first_site + structure.topology.first_site[BEAMS]
        span = np.flatnonzero((planes.site >= first + count) & (planes.site < first + 3 * count))
        beam, at = (site[span] - first) % count, planes.position[span]
        end = (at > 0.5).astype(int)
        from_hinge = np.minimum(at, 1 - at) * beams.length[beam] - structure.beam_model.offsets[end, beam]
        near = beams.ends.fixed[end, beam] & (from_hinge <= beams.h[beam])
        site[span[near]] = (first + 3 * count * end + beam)[near]
    return site


def diagonal_laws(planes: YieldPlanes, braces: Array) -> Diagonals:
    """From these rows of the pushover's law. Far along it, the force is Mpl / (deflection + Mpl / Npl)."""
    if (law := planes.law) is None:
        return Diagonals(np.zeros((0, 4)), np.zeros((0, 2)), np.zeros((0, 2)))
    forces, squash, stiffness = law.forces[braces], law.yield_force[braces], law.stiffness[braces]
    bows = law.shortenings[braces] - forces / stiffness[:, None]
    bows[:, 0] = 0.0
    euler = np.maximum(squash / law.slenderness[braces] ** 2, _LEAST_EULER * forces[:, 0])
    lever = forces[:, -1] * np.sqrt(bows[:, -1]) / (squash - forces[:, -1])
    return Diagonals(np.column_stack([squash, euler, lever, stiffness]), bows, forces)


def _skeleton(shaken: Shaken) -> Skeleton:
    structure = shaken.views[0].structure
    graph, beams, columns = structure.graph, structure.beams, structure.columns
    count, levels = len(beams), np.append(0.0, structure.layout.levels)
    sites = len(shaken.loaded.planes.sites)
    if len(shaken.views) > 1 or sites > 4 * count + 2 * len(columns):
        return Skeleton(np.zeros(0, np.uint8), np.zeros((0, 4), np.int64), levels, 0, sites)
    pins = np.zeros(sites, np.uint8)
    pins[:count], pins[3 * count : 4 * count] = ~beams.ends.fixed
    pins[4 * count : 4 * count + len(columns)] = ~columns.ends.fixed[0]
    around = np.column_stack([graph.storey["column"], *graph.beams_at_heads, graph.above]).astype(np.int64)
    return Skeleton(pins, around, levels, count, 4 * count if graph.fixed_bases.any() else 0)


class Packed:
    """The kernel has only the stresses that are `kept`: a pin has no moment."""

    def __init__(self, shaken: Shaken) -> None:
        loaded, p = shaken.loaded, shaken.loaded.planes
        live = np.zeros(len(p.hardening), dtype=bool)
        for view in shaken.views:
            live[view.rows] = view.structure.topology.live
        self.kept, self.place = np.flatnonzero(live), np.cumsum(live) - 1
        weights, rows = shaken.weights * live[shaken.rows], np.maximum(self.place[shaken.rows], 0)

        self.diagonal_sites = np.sort(p.site[p.buckling])
        of_diagonal = np.zeros(len(p.sites), dtype=bool)
        of_diagonal[self.diagonal_sites] = True
        keys = np.array([p.site + len(p.sites) * of_diagonal[p.site], *rows.T])  # a diagonal yields, then buckles
        order = np.argsort(np.ravel_multi_index(keys, keys.max(axis=1) + 1), kind="stable")
        order = order[weights[order].any(axis=1)]
        starts = np.flatnonzero(np.diff(keys[:, order], prepend=-1).any(axis=0))
        pushed = p.buckling[np.argsort(p.site[p.buckling])]

        own = loaded.structure.member_stiffness.diagonal()
        trace, site = TRACE * own[shaken.rows].max(axis=1), _hinge_sites(shaken)
        weights, rows, per_scale = weights[order], rows[order].astype(np.uint64), 1 / p.scale[order]
        groups = np.column_stack([rows[starts].astype(int), starts, np.append(starts[1:], len(order))]).astype(
            np.uint64
        )
        self.near = np.zeros((len(starts), 7))
        self.near[:, 4:] = np.maximum.reduceat(np.abs(weights) * per_scale[:, None], starts)
        self.planes = Planes(
            groups, rows, weights, per_scale,
            p.gravity[order] * 1.0, p.resistance[order], trace[order], site[order].astype(np.int64),
            shaken.turns[order] * 1.0, p.position[order],
            (loaded.stresses - p.hardening * loaded.plastic)[self.kept], p.hardening[self.kept],
        )  # fmt: skip
        self.limit = (p.resistance - p.gravity + trace * loaded.multipliers)[order]
        self.diagonals = diagonal_laws(p, p.buckling_brace[np.argsort(p.site[p.buckling])])
        self.skeleton = _skeleton(shaken)
        self.sites = self._sites_under_gravity(shaken, site)
        self.bows = self._diagonals_under_gravity(loaded.multipliers[pushed], loaded.stresses[p.a[pushed]])

    @staticmethod
    def _sites_under_gravity(shaken: Shaken, site: Array) -> Array:
        p, multipliers = shaken.loaded.planes, shaken.loaded.multipliers
        sites = np.zeros((11, len(p.sites)))
        sites[TURN], sites[SECOND_TURN] = (np.bincount(site, t * multipliers, len(p.sites)) for t in shaken.turns.T)
        sites[LAST_TURN], sites[LAST_SECOND] = sites[TURN], sites[SECOND_TURN]
        sites[HIGHEST], sites[LOWEST] = np.maximum(sites[TURN], 0.0), np.minimum(sites[TURN], 0.0)
        sites[PEAK] = sites[TRAVEL] = np.hypot(sites[TURN], sites[SECOND_TURN])
        sites[SECOND_AT_PEAK], sites[OPENED] = sites[SECOND_TURN], np.where(sites[PEAK] > 0, 0.0, np.inf)
        for chosen in (np.flatnonzero(site == p.site), np.flatnonzero(multipliers)):
            sites[POSITION, site[chosen]] = p.position[chosen]
        slack = p.site[p.goes_slack]
        sites[LOWEST, slack], sites[PEAK, slack], sites[OPENED, slack] = 0.0, 0.0, np.inf
        return sites

    def _diagonals_under_gravity(self, bows: Array, forces: Array) -> Array:
        state = np.zeros((len(bows), 5))
        state[:, BOW], state[:, DEEPEST], state[:, FORCE] = bows, bows, forces
        state[:, KINK] = np.sqrt(bows) * (1 + forces / self.diagonals.laws[:, EULER])
        return state
