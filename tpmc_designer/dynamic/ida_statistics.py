"""What a set of IDA curves says together: fractile curves, and a lognormal fragility for each limit state."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from math import erfc, log, sqrt

import numpy as np

from ..model.formula import Array
from .damage import ENOUGH_FOR_MEAN
from .ida import Curve

FRACTILES = (16, 50, 84)


@dataclass(frozen=True, eq=False)
class Fractiles:
    """The intensity at which 16, 50 and 84% of the records have reached each drift, or collapsed."""

    drift: Array
    sa: Array  # [fractile, drift]


def fractiles(curves: Sequence[Curve]) -> Fractiles:
    farthest = max(float(curve.drift.max()) for curve in curves)
    step = 10.0 ** np.floor(np.log10(max(farthest, 1e-4) / 15))
    drift = step * np.arange(int(1.05 * farthest / step) + 2)
    return Fractiles(drift, np.percentile([curve.sa_at(drift) for curve in curves], FRACTILES, axis=0))


@dataclass(frozen=True, eq=False)
class Fragility:
    """Fitted by the moments of ln Sa. It holds the scatter from record to record, and no other uncertainty."""

    limit_state: str
    capacities: Array  # Sa(T1) for each record, g; zero if gravity alone reaches the limit state
    demand: float  # the code's Se(T1) at this limit state, g

    @property
    def median(self) -> float:
        return float(np.exp(np.log(self.capacities).mean())) if self.capacities.all() else 0.0

    @property
    def dispersion(self) -> float | None:
        """The standard deviation of ln Sa. One record gives none."""
        return float(np.log(self.capacities).std(ddof=1)) if self.median and len(self.capacities) > 1 else None

    def probability(self, sa: float) -> float | None:
        """Of reaching the limit state at this intensity."""
        if not self.median:
            return 1.0
        if self.dispersion is None:
            return None
        return erfc(log(self.median / sa) / max(self.dispersion * sqrt(2), 1e-12)) / 2 if sa > 0 else 0.0

    @property
    def capacity(self) -> float:
        """What is checked: the median of seven or more records, or else the lowest."""
        return self.median if len(self.capacities) >= ENOUGH_FOR_MEAN else float(self.capacities.min())

    @property
    def ratio(self) -> float:
        return self.capacity / self.demand

    @property
    def passed(self) -> bool:
        return self.ratio >= 1
