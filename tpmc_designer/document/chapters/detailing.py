"""What others build from: reactions, restraints, connections and the member schedule."""

from __future__ import annotations

from ...results import Results
from ...tables import abridged, detailing, devices
from ...tables.folding import merged
from ...tables.schedule import bill_of_steel, section_properties
from ...tables.verdict import why_no_verdict
from ...text import msg
from ..blocks import Heading, Working
from .parts import Blocks, lead, paragraph


def reactions(results: Results) -> Blocks:
    yield Heading(msg("Reactions and foundations"))
    yield from abridged.reactions(results)
    if reason := why_no_verdict(results):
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
    yield from devices.every_table(results)
    yield detailing.flange_cuts(results)
    yield detailing.restraints(results)
    yield merged(detailing.bottom_flanges(results))
    yield merged(detailing.column_restraints(results))
    yield merged(detailing.panels_of_note(results))
    yield abridged.connections(results)


def restraints_without_verdict(results: Results) -> Blocks:
    if needed := detailing.behind_conditions(results):
        yield Heading(msg("Restraints and web panels"))
        yield from map(merged, needed)


def schedule(results: Results) -> Blocks:
    yield Heading(msg("Member schedule and bill of steel"))
    yield abridged.schedule(results)
    yield bill_of_steel(results.frame)
    yield section_properties(results.frame)
