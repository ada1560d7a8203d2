"""Incremental dynamic analysis of one record: scale it up until the frame collapses, and bracket each threshold."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from math import sqrt

import numpy as np

from ..analysis.history.solver import Shaker
from ..errors import SolverError
from ..model.fields import LIMIT_STATES
from ..model.formula import Array
from ..model.frame import Member
from ..text import msg
from .damage import Cause, CauseKind, shaken_and_assessed

FIRST_MECHANISM, COLUMN_HINGE = "first mechanism", "column hinge"  # verbatim: they are keys of the JSON
THRESHOLDS = (*LIMIT_STATES, FIRST_MECHANISM, COLUMN_HINGE)
BRACKET = 1.02  # the most by which the two ends of a bracket differ
RISE = 1.10  # from one intensity to the next, once the frame yields
_ELASTIC_RISE = 2.0
_FAINTEST = 1e-3  # of the code's intensity; what is reached even there is reached under gravity
_FIRST_YIELDING = 0.05  # of the code's intensity: where the fine ladder starts, at the lowest
_MOST_RUNS = 1000


@dataclass(frozen=True, eq=False)
class Point:
    """One time history; in a building, the worst of one for each position of the mass."""

    sa: float  # Sa(T1), g
    peak_drift: float
    peak_roof: float
    residual_drift: float | None
    reached: dict[str, Cause]  # by threshold
    without_capacity: dict[Member, str]
    has_span_hinges: bool
    energy_error: float
    solve_s: float

    @property
    def collapsed(self) -> bool:
        return "NC" in self.reached


@dataclass(frozen=True)
class Bracket:
    """The threshold is not reached at `below`, which is taken as the capacity, and is reached at `above`."""

    below: float
    above: float
    cause: Cause


@dataclass(frozen=True, eq=False)
class Curve:
    points: tuple[Point, ...]  # rising, up to the lowest that collapses
    brackets: dict[str, Bracket]  # every limit state, and the other thresholds if they come before or with collapse
    runs: int
    solve_s: float

    @property
    def collapse(self) -> Bracket:
        return self.brackets["NC"]

    @property
    def columns_elastic(self) -> bool:
        """Whether no column hinged above the base at any intensity up to and including collapse."""
        return COLUMN_HINGE not in self.brackets

    @property
    def sa(self) -> Array:
        """From the origin to the last intensity that the frame survives."""
        return np.array([0.0, *(point.sa for point in self.points[:-1])])

    @property
    def drift(self) -> Array:
        return np.array([0.0, *(point.peak_drift for point in self.points[:-1])])

    def sa_at(self, drifts: Array) -> Array:
        """The lowest intensity at which each drift is reached: the collapse intensity, beyond the curve's end."""
        sa, drift = self.sa, self.drift
        if len(sa) == 1:
            return np.zeros(len(drifts))
        after = np.clip(np.searchsorted(np.maximum.accumulate(drift), drifts), 1, len(sa) - 1)
        share = (drifts - drift[after - 1]) / np.maximum(drift[after] - drift[after - 1], 1e-300)
        return np.where(
            drifts > drift.max(), sa[-1], sa[after - 1] + np.clip(share, 0, 1) * (sa[after] - sa[after - 1])
        )


def _first(points: list[Point], threshold: str) -> int | None:
    return next((index for index, point in enumerate(points) if threshold in point.reached), None)


def _next_intensity(points: list[Point], demand: float) -> float | None:
    """Close every open bracket from below; then, if the frame still stands, climb."""
    for threshold in THRESHOLDS:
        if (index := _first(points, threshold)) and points[index].sa > BRACKET * points[index - 1].sa:
            return sqrt(points[index].sa * points[index - 1].sa)
    yielding, lowest = _first(points, "FO"), _FIRST_YIELDING * demand
    if yielding is not None:
        for below, above in zip(points[yielding:], points[yielding + 1 :], strict=False):
            if above.sa > max(RISE * below.sa, lowest) * (1 + 1e-9):
                return max(RISE * below.sa, lowest)
    if points[-1].collapsed:
        return None
    return max(points[-1].sa * (_ELASTIC_RISE if yielding is None else RISE), lowest)


def trace(run: Callable[[float], Point], demand: float) -> Curve:
    """`run` analyses one intensity, and `demand` is a typical one.

    A frame can fail at one intensity and stand at a higher one. The lowest failure found counts, and whatever lies
    above it is dropped.
    """
    points = [run(_FAINTEST * demand)]
    runs, seconds = 1, points[0].solve_s
    while (sa := _next_intensity(points, demand)) is not None:
        if runs == _MOST_RUNS:
            raise SolverError(msg("The incremental dynamic analysis found no collapse. Please report this frame."))
        point = run(sa)
        runs, seconds = runs + 1, seconds + point.solve_s
        points = sorted([*points, point], key=lambda each: each.sa)
        if (collapse := _first(points, "NC")) is not None:
            del points[collapse + 1 :]
    brackets = {
        threshold: Bracket(points[index - 1].sa if index else 0.0, points[index].sa, points[index].reached[threshold])
        for threshold in THRESHOLDS
        if (index := _first(points, threshold)) is not None
    }
    return Curve(tuple(points), brackets, runs, seconds)


def _point(sa: float, model: Shaker, ground: Array, dt: float, restrained: Array | bool) -> Point:
    response, damage = shaken_and_assessed(model, ground, dt, restrained)
    reached = dict(damage.reached)
    if response.mechanism:
        reached[FIRST_MECHANISM] = Cause(CauseKind.MECHANISM, str(response.mechanism))
    if hinges := response.column_hinges:
        reached[COLUMN_HINGE] = Cause(CauseKind.COLUMN_HINGE, str(hinges[0]))
    roof = max(motion.peak_roof for motion in response.motions)
    residual = None if response.collapse_time else max(motion.residual_drift or 0.0 for motion in response.motions)
    return Point(
        sa, response.peak_drift, roof, residual, reached, damage.without_capacity, response.has_span_hinges,
        response.energy.error, response.solve_s,
    )  # fmt: skip


def _worst(points: Iterable[Point]) -> Point:
    """Over the positions of a building's mass. It asks for no more of them once one has collapsed."""
    found: list[Point] = []
    for point in points:
        found.append(point)
        if point.collapsed:
            break
    residuals = [point.residual_drift for point in found if point.residual_drift is not None]
    return Point(
        found[0].sa, max(p.peak_drift for p in found), max(p.peak_roof for p in found),
        max(residuals) if len(residuals) == len(found) else None,
        {name: cause for p in reversed(found) for name, cause in p.reached.items()},
        {member: why for p in found for member, why in p.without_capacity.items()},
        any(p.has_span_hinges for p in found), max(p.energy_error for p in found), sum(p.solve_s for p in found),
    )  # fmt: skip


def record_curve(
    models: Sequence[Shaker], unit_record: Array, dt: float, demand: float, restrained: Array | bool = False
) -> Curve:
    """`unit_record` is a ground acceleration in m/s2 whose intensity is 1 g. The worst of the `models` counts."""
    return trace(lambda sa: _worst(_point(sa, model, sa * unit_record, dt, restrained) for model in models), demand)
