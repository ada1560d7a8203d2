"""The viscous damping matrix on the floor sways. It stays as it is while the frame yields."""

from __future__ import annotations

import numpy as np

from ...model.formula import Array
from ..elastic import Modes

RAYLEIGH_MODE = 3  # with the first; a frame of fewer storeys uses its last


def modal_ratios(model: str, ratio: float, periods: Array) -> Array:
    """Each mode's share of critical damping. Every model gives `ratio` in the first."""
    if model == "modal":
        return np.full(len(periods), ratio)
    if model == "mass":
        return ratio * periods / periods[0]
    first, other = periods[0], periods[:RAYLEIGH_MODE][-1]
    return ratio * (periods + first * other / periods) / (first + other)


def damping_matrix(modes: Modes, masses: Array, ratios: Array) -> Array:
    momenta = modes.shapes * masses
    return momenta.T @ ((4 * np.pi * ratios / modes.periods)[:, None] * momenta)
