"""8.3 to 8.5: the safety that an existing building must reach."""

from __future__ import annotations

from collections.abc import Iterator

from ...model.code_input import CONFIDENCE_FACTORS
from ...text import msg, sentences

LEAST_UPGRADED_INDEX = 0.8  # 8.4.3, cases c and e
LEAST_IMPROVED_INDEX = 0.6  # 8.4.2, for schools of use class III and for use class IV
LEAST_GAIN = 0.1  # 8.4.2, for use class II and the rest of use class III


def target_cautions(target: float, use_class: str) -> Iterator[str]:
    """What a target below 1 is enough for."""
    if LEAST_UPGRADED_INDEX <= target < 1:
        yield msg(
            "A target below 1 serves an upgrading (adeguamento) only for a change of use or of class, or one that the "
            "owner chooses. Raising or extending the building, or changing its structural system, needs ζE of 1 "
            "(NTC 2018 8.4.3; Circolare C8.4.3)."
        )
    elif target < LEAST_UPGRADED_INDEX:
        improvement = msg(
            "A target below 0.8 serves only an improvement (miglioramento): an upgrading needs ζE of 0.8 or of 1 "
            "(NTC 2018 8.4.3)."
        )
        gain = msg("An improvement must raise ζE by at least 0.1 (8.4.2).")
        yield sentences(improvement, gain if use_class in ("II", "III") else "")
    if target < LEAST_IMPROVED_INDEX and use_class == "IV":
        yield msg("The target is below the ζE of 0.6 that NTC 2018 8.4.2 asks of an improvement in use class IV.")
    elif target < LEAST_IMPROVED_INDEX and use_class == "III":
        yield msg("If this is a school, the target is below the ζE of 0.6 that NTC 2018 8.4.2 asks of an improvement.")


def gain_cautions(before: float, after: float, use_class: str) -> Iterator[str]:
    """Of added steel that leaves the index below 1."""
    if use_class in ("II", "III") and after < 1 and round(after - before, 9) < LEAST_GAIN:
        yield msg(
            "ζE goes only from {before:.3f} to {after:.3f}. That is less than the gain of 0.1 that NTC 2018 8.4.2 asks "
            "of an improvement. To require it, enter +0.1 as the Target ratio.",
            before=before,
            after=after,
        )


def serviceability_cautions(damage_decides: bool, drift_fails: bool) -> Iterator[str]:
    """8.3 asks for the serviceability checks of 7.3.6 in use class IV, where it allows a reduced performance."""
    if not damage_decides:
        yield msg("In use class IV, NTC 2018 8.3 also asks for SLD. Deciding limit state leaves it out of the verdict.")
    if drift_fails:
        yield msg(
            "The storey drift at SLO is above the limit for a new building. It does not decide here, but in use class "
            "IV NTC 2018 8.3 asks for that check, and lets you adopt a reduced performance."
        )


def knowledge_cautions(confidence_factor: float) -> Iterator[str]:
    if confidence_factor >= CONFIDENCE_FACTORS["LC1"]:
        yield msg(
            "At knowledge level LC1 the Circolare expects a linear analysis as a rule (C8.5.4.2). This verdict rests "
            "on a pushover: justify that, or reach LC2."
        )
