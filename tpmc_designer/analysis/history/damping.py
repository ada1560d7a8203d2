"""The viscous damping matrix on the floors' freedoms. It stays as it is while the structure yields."""

from __future__ import annotations

import numpy as np

from ...model.formula import Array

RAYLEIGH_MODE = 3  # with the first; a frame of fewer storeys uses its last


def modal_ratios(model: str, ratio: float, periods: Array, per_floor: int = 1) -> Array:
    """Each mode's share of critical damping. Every model gives `ratio` in the first.

    A building has three freedoms `per_floor`, and so three modes for each of a frame's.
    """
    if model == "modal":
        return np.full(len(periods), ratio)
    if model == "mass":
        return ratio * periods / periods[0]
    first, other = periods[0], periods[: per_floor * RAYLEIGH_MODE][-1]
    return ratio * (periods + first * other / periods) / (first + other)


def damping_matrix(periods: Array, shapes: Array, mass: Array, ratios: Array) -> Array:
    """`shapes[mode]` has unit modal mass."""
    momenta = shapes @ mass
    return momenta.T @ ((4 * np.pi * ratios / periods)[:, None] * momenta)
