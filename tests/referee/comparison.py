"""Sets the product's PASS beside the referee's answers, and says whether it stands."""

from math import inf
from typing import NamedTuple

from . import capacity
from .model import imperfections
from .path import STALLED

LEAST_SHARE = 0.95  # of the factored loads, that the referee must carry
GREATEST_RATIO = 1.10  # of our peak base shear to the referee's
CLOSE_RATIO = 1.05  # above this, the push is repeated with every arrangement of the bows

UPHELD, OVERTURNED, UNDECIDED = "upheld", "overturned", "not converged"


class Peaks(NamedTuple):
    """Of the uniform pattern, in one direction and up to one roof sway."""

    direction: int
    sway: float  # m
    ours: float  # kN
    referee: float  # kN
    stop: str  # why the path ended

    @property
    def converged(self):
        return self.stop != STALLED

    @property
    def ratio(self):
        return self.ours / self.referee if self.referee > 0 else inf


class Ruling(NamedTuple):
    shares: tuple[capacity.Share, ...]
    peaks: tuple[Peaks, ...]

    @property
    def least_share(self):
        return min(self.shares, key=lambda each: each.share)

    @property
    def worst_peaks(self):
        return max(self.peaks, key=lambda each: each.ratio)

    @property
    def outcome(self):
        """A run that stalled before its peak neither overturns a PASS nor upholds it."""
        too_weak = any(each.converged and each.share < LEAST_SHARE for each in self.shares)
        if too_weak or any(each.converged and each.ratio > GREATEST_RATIO for each in self.peaks):
            return OVERTURNED
        return UPHELD if all(each.converged for each in (*self.shares, *self.peaks)) else UNDECIDED


def _peaks(project, case):
    """Up to near collapse, or to significant damage where a new frame's own limits put that further."""
    sway = max(case.check(state).capacity_m for state in ("LS", "NC"))
    curve = case.whole.until(sway)
    first, *others = imperfections(project, curve.direction)

    def against(imperfection):
        peak = capacity.peak_base_shear(project, imperfection, sway)
        return Peaks(curve.direction, sway, float(curve.base_shear.max()), peak.base_shear, peak.stop)

    found = [against(first)]
    if CLOSE_RATIO < found[0].ratio <= GREATEST_RATIO:
        found += map(against, others)
    return found


def ruling(results):
    project = results.built_project
    cases = [case for case in results.verdict.cases if case.whole.pattern == "uniform"]
    cases = [case for case in cases if case.whole.direction in capacity.senses(project)]
    peaks = [each for case in cases for each in _peaks(project, case)]
    return Ruling(tuple(capacity.gravity_shares(project)), tuple(peaks))
