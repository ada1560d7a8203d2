"""A frame's reactions, and the design actions on its foundations."""

from __future__ import annotations

from ...results import AnyResults, Results
from ...tables import abridged, detailing
from ...tables.verdict import why_no_verdict
from ...text import msg
from ..blocks import Block, Heading, Working
from .parts import Blocks, lead, paragraph


def why_no_actions(results: AnyResults) -> Block:
    return paragraph(
        msg(
            "Because {reason}, this report gives no collapse mechanism, no capacity curve and no design actions on "
            "connections or foundations.",
            reason=why_no_verdict(results),
        )
    )


def foundations(results: Results) -> Blocks:
    yield Heading(msg("Reactions and foundations"))
    yield abridged.reactions_by_case(results)
    yield why_no_actions(results) if why_no_verdict(results) else detailing.foundations(results)


def foundations_worked(results: Results) -> Blocks:
    """For the annex."""
    if why_no_verdict(results):
        return
    support = max(results.detailing.foundations, key=lambda foundation: foundation.compression)
    yield lead(
        msg(
            "The design actions on the foundations are worked for the most compressed support, {support}. The results "
            "workbook works every support.",
            support=support.label,
        )
    )
    yield Working(support.steps)
    yield detailing.mechanism_on_foundations(results)
