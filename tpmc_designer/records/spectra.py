"""Elastic response spectra, exact for a ground acceleration that is straight between its points."""

from __future__ import annotations

from collections.abc import Sequence
from functools import lru_cache
from math import ceil

import numpy as np

from ..model.formula import Array
from ..model.project import GRAVITY

DAMPING = 0.05  # at which the codes compare records with their spectrum, and at which Sa(T1) is taken
_POINTS_A_CYCLE = 40  # a peak between two points is then missed by 0.3% at the most
_STRETCH = 50_000  # points filtered at a time, so that a long record needs little memory
_FINEST_DIVISION = 8  # of the record's step; a shorter oscillator just follows the ground


@lru_cache(maxsize=2048)
def _recursion(angle: float, damping: float, absolute: bool) -> tuple[Array, Array, Array]:
    """The digital filter from ground to oscillator acceleration, and its start from rest; `angle` is omega dt."""
    from scipy.linalg import expm

    # The state is omega^2 u, omega v, the ground acceleration and its rise over the step.
    rates = np.array([[0, angle, 0, 0], [-angle, -2 * damping * angle, -angle, 0], [0, 0, 0, 1], [0, 0, 0, 0]])
    step = expm(rates)
    carry, new, old = step[:2, :2], step[:2, 3], step[:2, 2] - step[:2, 3]
    reading = np.array([1.0, 2 * damping * absolute])
    back = reading @ (carry - np.trace(carry) * np.eye(2))
    numerator = np.array([reading @ new, reading @ old + back @ new, back @ old])
    return numerator, np.array([1, -np.trace(carry), np.linalg.det(carry)]), -np.array([reading @ new, back @ new])


def oscillator(
    acceleration: Array, dt: float, period: float, damping: float = DAMPING, absolute: bool = False
) -> Array:
    """omega^2 times the displacement at each point, from rest; with `absolute`, minus the total acceleration."""
    from scipy.signal import lfilter

    numerator, denominator, start = _recursion(2 * np.pi * dt / period, damping, absolute)
    return lfilter(numerator, denominator, acceleration, zi=start * acceleration[0])[0]


def response_spectrum(
    acceleration: Array, dt: float, periods: Array | Sequence[float], damping: float = DAMPING, absolute: bool = False
) -> Array:
    """Pseudo-acceleration in g, for a record in m/s2; with `absolute`, the peak total acceleration.

    The free vibration after the record counts. A period of zero gives the peak ground acceleration.
    """
    from scipy.signal import lfilter

    padded = np.append(acceleration, np.zeros(ceil(max(periods) / dt) + 1))
    peaks = np.where(np.greater(periods, 0), 0.0, np.abs(acceleration).max())
    states: dict[int, Array] = {}  # of each oscillator, from one stretch to the next
    for first in range(0, len(padded), _STRETCH):
        stretch = padded[first : first + _STRETCH + 1]  # with the next one's first point, to interpolate towards
        divided: dict[int, Array] = {}
        for index, period in enumerate(periods):
            if period > 0:
                parts = min(ceil(_POINTS_A_CYCLE * dt / period), _FINEST_DIVISION)
                if parts not in divided:
                    places = np.arange(min(len(stretch), _STRETCH) * parts) / parts
                    divided[parts] = np.interp(places, np.arange(len(stretch)), stretch)
                *recursion, start = _recursion(2 * np.pi * dt / parts / float(period), damping, absolute)
                swing, states[index] = lfilter(*recursion, divided[parts], zi=states.get(index, start * padded[0]))
                peaks[index] = max(peaks[index], np.abs(swing).max())
    return peaks / GRAVITY


def spectral_acceleration(acceleration: Array, dt: float, period: float) -> float:
    """Sa(T) in g, at 5% damping."""
    return float(response_spectrum(acceleration, dt, [period])[0])
