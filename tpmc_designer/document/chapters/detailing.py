"""What others build from: reactions, restraints, connections and the member schedule."""

from __future__ import annotations

from ...results import Results
from ...tables import capacity, design, detailing, grouped
from ...text import msg
from ..blocks import Heading, Working
from .parts import Blocks, lead, paragraph


def reactions(results: Results) -> Blocks:
    yield Heading(msg("Reactions and foundations"))
    yield from grouped.reactions(results)
    if reason := capacity.why_no_verdict(results):
        yield paragraph(
            msg(
                "Because {reason}, this report gives no collapse mechanism, no capacity curve and no design actions on "
                "connections or foundations.",
                reason=reason,
            )
        )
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
    yield detailing.foundations(results)
    yield detailing.mechanism_on_foundations(results)


def restraints(results: Results) -> Blocks:
    yield Heading(msg("Restraints and connections"))
    yield lead(msg("These figures are for the detailer. The analysis holds only if the frame is built to them."))
    yield detailing.flange_cuts(results)
    yield detailing.restraints(results)
    yield grouped.merged(detailing.bottom_flanges(results))
    yield grouped.merged(detailing.column_restraints(results))
    yield grouped.panels(results)
    yield grouped.connections(results)


def restraints_without_verdict(results: Results) -> Blocks:
    if needed := detailing.behind_conditions(results):
        yield Heading(msg("Restraints and web panels"))
        yield from map(grouped.merged, needed)


def schedule(results: Results) -> Blocks:
    yield Heading(msg("Member schedule and bill of steel"))
    yield grouped.schedule(results)
    yield design.bill_of_steel(results.frame)
    yield design.section_properties(results.frame)
