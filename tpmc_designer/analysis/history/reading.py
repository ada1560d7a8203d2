"""Reads the kernel's log into a `Response`."""

from __future__ import annotations

from typing import Any

import numpy as np

from ...model.formula import Array
from .arrays import (
    BOW,
    DEEPEST,
    HIGHEST,
    LEVER,
    LOWEST,
    OPENED,
    PEAK,
    POSITION,
    SAMPLED,
    SECOND_AT_PEAK,
    SECOND_TURN,
    TRAVEL,
    TURN,
    Log,
)
from .packing import Packed
from .response import Energy, Mechanism, Motion, Response
from .shaken import Shaken

_NEGLIGIBLE = 1e-9  # rad or m


def _motion(shaken: Shaken, log: Log, residual: Array | None, axis: int) -> Motion:
    storeys, moved = np.arange(shaken.storeys), log.samples[:, SAMPLED + len(shaken.views) :]
    own, edges = axis * shaken.storeys + storeys, shaken.drifts[axis]
    peaks, left = log.drifts.reshape(shaken.drifts.shape[:3])[axis], None
    if residual is not None:
        left = (edges @ residual)[np.abs(edges @ residual).argmax(axis=0), storeys]
    return Motion(
        moved[:, own], moved @ edges[peaks.argmax(axis=0), storeys].T, log.samples[:, SAMPLED + axis], log.sways[own],
        peaks.max(axis=0), float(log.shears[axis]), None if residual is None else residual[own], left,
    )  # fmt: skip


def _yielding(shaken: Shaken, packed: Packed, sites: Array, diagonals: Array) -> dict[str, Any]:
    """The fields of `Response` that follow its sites."""
    own, buckled, lengthening = packed.diagonal_sites, np.zeros(sites.shape[1], dtype=bool), np.zeros(sites.shape[1])
    buckled[own] = (diagonals[:, DEEPEST] > _NEGLIGIBLE) & (packed.diagonals.laws[:, LEVER] > 0)
    lengthening[own] = np.maximum(sites[TURN, own] + diagonals[:, BOW], 0.0)
    sites[PEAK, own] = np.maximum(sites[HIGHEST, own], -sites[LOWEST, own])
    opens = (sites[PEAK] > _NEGLIGIBLE) | buckled
    across = 2 * sites[SECOND_AT_PEAK] ** 2 > sites[PEAK] ** 2
    scale = opens / np.where(across, shaken.across, 1.0)
    peaks = scale * sites[PEAK]
    two_axes = sites[SECOND_AT_PEAK] != 0
    return {
        "peak_rotations": peaks,
        "extreme_rotations": np.where(two_axes, [peaks, -peaks], scale * sites[[HIGHEST, LOWEST]]),
        "cumulative_rotations": scale * sites[TRAVEL],
        "final_rotations": scale * np.where(across, sites[SECOND_TURN], sites[TURN]),
        "across": across,
        "buckled": buckled,
        "lengthening": opens * lengthening,
        "first_yield": np.where(opens, sites[OPENED], np.inf),
        "positions": sites[POSITION],
    }


def read_log(
    shaken: Shaken, packed: Packed, log: Log, diagonals: Array, residual: Array | None, run: dict[str, Any]
) -> Response:
    """With no `residual` displacements, the structure was unstable. `run` holds the figures of the solution."""
    motions = tuple(_motion(shaken, log, residual, axis) for axis in range(len(shaken.views)))
    kept = np.vstack([log.extremes, log.states[np.flatnonzero(log.keepers)]])
    stresses = np.zeros((len(kept), len(packed.place)))
    stresses[:, packed.kept] = kept
    structure, rows, _ = shaken.views[0]
    axial = np.maximum(stresses[:2, rows[structure.topology.axial]] * [[1], [-1]], 0.0)
    compression, tension = structure.layout.grid("column", axial)
    lean, when, lowest, highest = log.mechanism.tolist()
    return Response(
        **vars(max(motions, key=lambda motion: motion.peak_drift)),
        **_yielding(shaken, packed, log.sites, diagonals),
        **run,
        motions=motions, peak_twists=log.sways[len(motions) * shaken.storeys :], time=log.samples[:, 0],
        energy=Energy(*log.samples[:, 1:SAMPLED].T), heights=structure.layout.heights,
        sites=shaken.loaded.planes.sites, extremes=stresses[:2], states=stresses[2:], compression=compression,
        tension=tension, mechanism=Mechanism(lean, when, int(lowest), int(highest)) if lean else None,
        collapse_time=run["steps"] * run["step"] if residual is None else None,
    )  # fmt: skip
