"""Artificial accelerograms that match a code spectrum (EN 1998-1 3.2.3.1.2). The same site gives the same records."""

from __future__ import annotations

from functools import lru_cache
from math import ceil

import numpy as np

from ..codes.spectrum import LONGEST_PERIOD, Spectrum
from ..model.formula import Array
from ..model.project import GRAVITY
from ..text import msg
from .compatibility import PERIOD_RANGE, compatibility, ordinates
from .record import Record
from .spectra import oscillator

COUNT = 7
DT = 0.01  # s
RISE, STATIONARY, DURATION = 2.5, 10.0, 25.0  # s; the code asks for a stationary part of at least 10 s
_SEED = 1998
_SHORTEST_PERIOD = 0.03  # s
_FOURIER_PASSES, _TIME_PASSES = 4, 12
_RIDGE = 0.1  # keeps the changes small where neighbouring oscillators peak together
_PADDED = 8192  # points of the Fourier transform


def _envelope(time: Array) -> Array:
    fading = np.clip((time - RISE - STATIONARY) / (DURATION - RISE - STATIONARY), 0, 1)
    return np.minimum(time / RISE, 1) ** 2 * (1 - fading) ** 2


def ground_motion(acceleration: Array, dt: float) -> tuple[Array, Array]:
    """Velocity and displacement from rest, exact for an acceleration that is straight between its points."""
    before, after = acceleration[:-1], acceleration[1:]
    velocity = np.append(0.0, np.cumsum((before + after) * dt / 2))
    return velocity, np.append(0.0, np.cumsum(velocity[:-1] * dt + (2 * before + after) * dt**2 / 6))


def _drift(acceleration: Array) -> Array:
    """What baseline correction brings to zero: the final velocity and displacement, and the mean displacement."""
    velocity, displacement = ground_motion(acceleration, DT)
    return np.array([velocity[-1], displacement[-1], displacement.mean()])


class _Matcher:
    """Brings enveloped noise on to a target spectrum, given in g at `periods`."""

    def __init__(self, periods: Array, target: Array) -> None:
        self.periods, self.target = periods, target
        time = np.arange(round(DURATION / DT) + 1) * DT
        self.envelope = _envelope(time)
        baselines = np.array([self.envelope * (time / DURATION) ** power for power in range(3)])
        self.baselines = np.linalg.solve(np.array([_drift(shape) for shape in baselines]), baselines)
        pulse = np.zeros(len(time) + 1)
        pulse[1] = 1.0
        self.pulse_responses = self.responses(pulse)[:, 1:]

    def responses(self, motion: Array) -> Array:
        """Each oscillator's history, as a share of its target."""
        histories = np.array([oscillator(motion, DT, float(period)) for period in self.periods])
        return histories / (GRAVITY * self.target[:, None])

    def corrected(self, motion: Array) -> Array:
        return motion - _drift(motion) @ self.baselines

    def first_guess(self, seed: int) -> Array:
        """Random phases, with the Fourier amplitudes scaled by the spectral misfit."""
        periods, frequencies = self.periods, np.fft.rfftfreq(_PADDED, DT)
        phases = np.exp(2j * np.pi * np.random.default_rng([_SEED, seed]).random(len(frequencies)))
        fourier = phases * np.minimum(frequencies * periods[-1], 1) ** 4 / (1 + (frequencies * periods[0]) ** 8)
        wanted = self.target * np.sqrt(periods)
        for _ in range(_FOURIER_PASSES):
            fourier *= np.interp(frequencies, 1 / periods[::-1], wanted[::-1])
            motion = self.corrected(self.envelope * np.fft.irfft(fourier)[: len(self.envelope)])
            wanted = 1 / np.abs(self.responses(motion)).max(axis=1)
        return motion

    def refined(self, motion: Array) -> Array:
        """Add, again and again, the least change within the envelope that moves every peak towards its target."""
        best, least = motion, np.inf
        for _ in range(_TIME_PASSES):
            histories = self.responses(motion)
            instants = np.abs(histories).argmax(axis=1)
            peaks = histories[np.arange(len(instants)), instants]
            misfit = np.sign(peaks) - peaks
            if (score := float((misfit**4).sum())) < least:
                best, least = motion, score
            effects = np.zeros_like(histories)  # of each point of the record on each peak
            for effect, response, instant in zip(effects, self.pulse_responses, instants, strict=True):
                effect[: instant + 1] = response[instant::-1]
            shapes = effects * self.envelope
            coupling = effects @ shapes.T
            weights = np.linalg.solve(coupling + _RIDGE * np.diag(coupling.diagonal()), misfit)
            motion = self.corrected(motion + weights @ shapes)
        return best


@lru_cache(maxsize=4)
def _motions(target: Spectrum, longest: float, first: int) -> tuple[Array, ...]:
    periods = np.geomspace(_SHORTEST_PERIOD, 1.15 * longest, 100)
    matcher = _Matcher(periods, ordinates(target, periods))
    return tuple(matcher.refined(matcher.first_guess(seed)) for seed in range(first, first + COUNT))


def artificial_records(target: Spectrum, first_period: float, axis: int = 0) -> tuple[Record, ...]:
    """Seven records in m/s2. If the set as matched falls short of the code's rule for this period, all are raised.

    Those along the second `axis` of a building are seven others.
    """

    def records(factor: float) -> tuple[Record, ...]:
        about = msg("Artificial, matched to the site's spectrum (ag S = {pga:.3f} g)", pga=target.ag * target.soil)
        return tuple(
            Record(
                msg("artificial {number}", number=number),
                factor * motion,
                DT,
                about,
                msg("artificial"),
                artificial=True,
            )
            for number, motion in enumerate(motions, 1 + axis * COUNT)
        )

    motions = _motions(target, max(LONGEST_PERIOD, ceil(PERIOD_RANGE[1] * first_period)), axis * COUNT)
    return records(max(1.0, 1.001 * compatibility(records(1.0), target, first_period).scale_needed))
