"""Sets the product's PASS beside the referee's answers, and says whether it stands."""

from math import inf
from typing import NamedTuple

from . import capacity
from .model import imperfections
from .path import STALLED

LEAST_SHARE = 0.95  # of the factored loads, that the referee must carry
GREATEST_RATIO = 1.10  # of our peak base shear to the referee's
CLOSE_RATIO = 1.05  # above this, the push is repeated with every arrangement of the bows

FURTHER = 3.0  # times the sway: so far the referee looks for its own peak

UPHELD, OVERTURNED, UNDECIDED = "upheld", "overturned", "not converged"
SOFTER = "softer"  # the referee is as strong, but only at a greater sway. It too is listed, and fails the tests


class Peaks(NamedTuple):
    """Of the uniform pattern, in one direction and up to one roof sway."""

    direction: int
    sway: float  # m
    ours: float  # kN
    referee: float  # kN
    stop: str  # why the path ended
    own_peak: float = 0.0  # kN, the referee's at any sway; looked for only where `ratio` is too high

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
        """A run that stalled neither overturns a PASS nor upholds it, unless it had already carried enough."""
        too_weak = any(each.converged and each.share < LEAST_SHARE for each in self.shares)
        beyond = [each for each in self.peaks if each.converged and each.ratio > GREATEST_RATIO]
        if too_weak or any(each.ours > GREATEST_RATIO * each.own_peak for each in beyond):
            return OVERTURNED
        if beyond:
            return SOFTER
        carried = all(each.converged or each.share >= LEAST_SHARE for each in self.shares)
        return UPHELD if carried and all(each.converged for each in self.peaks) else UNDECIDED


def _peaks(project, case):
    """Up to near collapse, or to significant damage where a new frame's own limits put that further."""
    sway = max(case.check(state).capacity_m for state in ("LS", "NC"))
    curve = case.whole.until(sway)
    first, *others = imperfections(project, curve.direction)

    def against(imperfection):
        peak = capacity.peak_base_shear(project, imperfection, sway)
        found = Peaks(curve.direction, sway, float(curve.base_shear.max()), peak.base_shear, peak.stop)
        if found.ratio <= GREATEST_RATIO:
            return found
        return found._replace(own_peak=capacity.peak_base_shear(project, imperfection, FURTHER * sway).base_shear)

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
