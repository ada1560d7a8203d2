"""A frame's reactions, and the design actions on its foundations."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial

from ...results import AnyResults, Results
from ...tables import abridged, detailing
from ...tables.table import Table
from ...tables.verdict import why_no_verdict
from ...text import msg
from ..blocks import Block, Heading, Working
from .parts import Blocks, lead, paragraph


def _why_no_actions(results: AnyResults) -> Block:
    return paragraph(
        msg(
            "Because {reason}, this report gives no collapse mechanism, no capacity curve and no design actions on "
            "connections or foundations.",
            reason=why_no_verdict(results),
        )
    )


def design_actions(results: AnyResults, table: Callable[[], Table]) -> Blocks:
    """The `table` of a structure that has a verdict; or else why there is none."""
    if why_no_verdict(results):
        yield _why_no_actions(results)
        return
    yield table()
    if results.connections:
        yield paragraph(
            msg(
                "The designed bases have other forces, from what the yielding members deliver. Design each foundation "
                "for both."
            )
        )


def foundations(results: Results) -> Blocks:
    yield Heading(msg("Reactions and foundations"))
    yield abridged.reactions_by_case(results)
    yield from design_actions(results, partial(detailing.foundations, results))


def supports_annex(results: Results) -> Blocks:
    yield Heading(msg("Supports"), 2)
    yield from abridged.reactions_by_combination(results)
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
