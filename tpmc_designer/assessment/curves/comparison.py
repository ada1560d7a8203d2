"""How far the two approximate curves lie from the pushover under the same forces."""

from __future__ import annotations

from dataclasses import dataclass

from ...text import Term, msg, sentences
from ..pushover.verdict import AssessedPushover
from .bilinear import Bilinear
from .trilinear.curve import Trilinear


@dataclass(frozen=True)
class CurveSummary:
    """A difference is against the pushover, as a share of it; above zero is the unsafe side. None where that is 0."""

    name: str
    peak_alpha: float
    ultimate_displacement: float  # at NC
    peak_difference: float | None
    ultimate_difference: float | None


def peak_note(pushover: AssessedPushover, trilinear: Trilinear, exact: float) -> str:
    """Why the multipliers that the three analyses give are not the same."""
    drawn, peak = float(trilinear.alpha.max()), float(pushover.curve.alpha.max())
    figures = {"peak": peak, "exact": exact, "drawn": drawn, "estimate": trilinear.alpha_max}
    peaks = msg(
        "The pushover peaks at a multiplier of {peak:.3f}, and the first-order limit analysis gives {exact:.3f}.",
        **figures,
    )
    if any(event.kind == "buckles" for event in pushover.curve.events):
        peaks = msg(
            "The pushover peaks at a multiplier of {peak:.3f}, and the first-order limit analysis gives {exact:.3f}, "
            "with only what the buckled diagonals still carry at the design sway.",
            **figures,
        )
    estimate = msg("The Merchant-Rankine formula estimates that peak as αmax = {estimate:.3f}.", **figures)
    if abs(drawn - trilinear.alpha_max) <= 5e-4 * max(drawn, 1.0):
        return sentences(peaks, estimate)
    cause = msg("ends before it gets there") if drawn < trilinear.alpha_max else msg("is not cut off at that estimate")
    branches = msg(
        "The trilinear curve follows its own branches and {cause}: its highest point is {drawn:.3f}.",
        cause=cause,
        **figures,
    )
    return sentences(peaks, estimate, branches)


class CurveKind(Term):
    PUSHOVER = msg("pushover")
    TRILINEAR = msg("trilinear")
    BILINEAR = msg("bilinear")


def compare_curves(pushover: AssessedPushover, trilinear: Trilinear, bilinear: Bilinear) -> tuple[CurveSummary, ...]:
    peak, ultimate = float(pushover.curve.alpha.max()), pushover.reached["NC"].displacement

    def summary(name: str, alpha: float, displacement: float) -> CurveSummary:
        differences = (
            value / exact - 1 if exact > 0 else None for value, exact in ((alpha, peak), (displacement, ultimate))
        )
        return CurveSummary(name, alpha, displacement, *differences)

    return (
        summary(CurveKind.PUSHOVER, peak, ultimate),
        summary(CurveKind.TRILINEAR, float(trilinear.alpha.max()), trilinear.points["D"].displacement),
        summary(CurveKind.BILINEAR, bilinear.alpha0, bilinear.ultimate_displacement),
    )
