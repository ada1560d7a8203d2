"""Whether a set of records represents the code's spectrum: EN 1998-1 3.2.3.1.2(4), NTC 2018 3.2.3.6."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from ..codes.code import CODES
from ..codes.spectrum import LONGEST_PERIOD, Spectrum
from ..model.formula import Array
from .record import Record
from .spectra import response_spectrum

FEWEST_RECORDS = 3
LOWEST_SHARE = 0.9
PERIOD_RANGE = (0.2, 2.0)  # times the first period


def target_spectrum(site: Spectrum, factor: float = 1.0) -> Spectrum:
    """The site's elastic spectrum at 5% damping, times `factor`."""
    return replace(site, ag=site.ag * factor, eta=1.0)


def ordinates(spectrum: Spectrum, periods: Array) -> Array:
    return np.array([float(spectrum.elastic(float(period))) for period in periods])


@dataclass(frozen=True, eq=False)
class Compatibility:
    """Accelerations are in g, at 5% damping. The first period listed is zero."""

    first_period: float
    periods: Array
    spectra: Array  # [record, period]
    target: Array
    period_range: tuple[float, float]  # in which the mean spectrum counts
    clause: str
    highest_share: float | None  # that the code allows, if it sets one

    @property
    def mean(self) -> Array:
        return self.spectra.mean(axis=0)

    @property
    def in_range(self) -> Array:
        return (self.periods >= self.period_range[0]) & (self.periods <= self.period_range[1])

    @property
    def lower_limit(self) -> tuple[Array, Array]:
        """The periods that count, and the least that the mean spectrum may be at each."""
        return self.periods[self.in_range], LOWEST_SHARE * self.target[self.in_range]

    @property
    def shares(self) -> Array:
        """The mean spectrum over the code's, within the range of periods that counts."""
        return (self.mean / self.target)[self.in_range]

    @property
    def lowest_share(self) -> float:
        return float(self.shares.min())

    @property
    def lowest_period(self) -> float:
        return float(self.periods[self.in_range][self.shares.argmin()])

    @property
    def scale_needed(self) -> float:
        """The least factor on every record that meets both rules on amplitude."""
        return max(float(self.target[0] / self.mean[0]), LOWEST_SHARE / self.lowest_share)

    @property
    def enough_records(self) -> bool:
        return len(self.spectra) >= FEWEST_RECORDS

    @property
    def too_strong(self) -> bool:
        return self.highest_share is not None and bool(self.shares.max() > self.highest_share)

    @property
    def passed(self) -> bool:
        """Records that are `too_strong` err on the safe side, so they still verify the frame."""
        return self.enough_records and self.scale_needed <= 1


def compatibility(records: Sequence[Record], target: Spectrum, first_period: float) -> Compatibility:
    shortest, longest = (share * first_period for share in PERIOD_RANGE)
    code, artificial = CODES[target.code], all(record.artificial for record in records)
    if artificial and (least := code.artificial_record_periods):
        shortest, longest = min(shortest, least[0]), max(longest, least[1])
    whole = np.geomspace(0.02, max(LONGEST_PERIOD, longest), 80)
    counted = [*np.geomspace(shortest, longest, 100)[1:-1], shortest, first_period, longest]
    outside = whole[(whole < shortest) | (whole > longest * 1.001)]
    periods = np.unique([0.0, *outside, *counted, target.tb, target.tc, target.td])
    spectra = np.array([response_spectrum(record.acceleration, record.dt, periods) for record in records])
    wanted, highest = ordinates(target, periods), None if artificial else code.highest_record_share
    return Compatibility(first_period, periods, spectra, wanted, (shortest, longest), code.records_clause, highest)
