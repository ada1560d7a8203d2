"""A time history that has shown its own step to be small enough."""

from __future__ import annotations

from ...model.formula import Array
from .response import Response
from .solver import Shaker

STEP_TOLERANCE = 0.01
_MOST_HALVINGS = 4


def peak_change(coarse: Response, fine: Response) -> float:
    """The largest relative change of peak roof sway, drift and base shear; or of the time, if both collapse."""
    if coarse.collapse_time and fine.collapse_time:
        return abs(coarse.collapse_time / fine.collapse_time - 1)
    if coarse.collapse_time or fine.collapse_time:
        return 1.0
    peaks = ("peak_roof", "peak_drift", "peak_base_shear")
    return max(
        abs(getattr(rough, name) - (value := getattr(exact, name))) / max(value, 1e-300)
        for rough, exact in zip(coarse.motions, fine.motions, strict=True)
        for name in peaks
    )


def converged(model: Shaker, acceleration: Array, dt: float, first: Response | None = None) -> tuple[Response, float]:
    """The first response whose peaks move by under half the tolerance when its step is halved, and by how much.

    `first` is the response at the usual step, if that is at hand.
    """
    response = first or model.shake(acceleration, dt)
    for halvings in range(1, _MOST_HALVINGS + 1):
        finer = model.shake(acceleration, dt, 2 * round(dt / response.step))
        change = peak_change(response, finer)
        if change < STEP_TOLERANCE / 2 or halvings == _MOST_HALVINGS:
            break
        response = finer
    return response, change
