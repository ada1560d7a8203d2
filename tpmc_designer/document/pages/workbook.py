"""The sheets of one frame's results workbook."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from ...assessment.pushover.capacities import DAMAGE_STATES
from ...model.frame import KINDS
from ...results import AnyResults, Results
from ...tables import added, capacity, checks, detailing, index, mechanisms, members, schedule, verdict
from ...tables.end_plates import entered_plates
from ...tables.key_figures import key_figures
from ...tables.summary import summary_of
from ...tables.table import Column, Table
from ...tables.verdict import why_no_verdict
from ...text import msg, sentences
from ..blocks import Callout, Paragraph, Verdict
from ..chapters.cover import index_paragraph
from ..charts import frame as charts
from . import front, parts
from .page import SUMMARY_SHEET, Gap, Listing, Quantities, Sheet, SheetBlock, Warnings

Blocks = Iterator[SheetBlock]
PARTS_TITLE = msg("Capacity / demand of each member, joint and web panel")
ADDED_TITLE = msg("Added steel and plated members")


def sheets(results: Results) -> list[Sheet]:
    """The summary first. A frame with no verdict has no plastic analysis."""
    judged = not why_no_verdict(results)
    has_details = judged or detailing.behind_conditions(results)
    every = (
        ("R Sections", msg("Sections and bill of steel"), _sections, True),
        ("R Added", ADDED_TITLE, added.every_table, added.every_table(results)),
        ("R Members", msg("Member schedule"), _members, True),
        ("R Checks", msg("Every check of every member"), every_check, True),
        ("R Verdict", msg("Seismic verdict and spectral checks"), _verdict, judged),
        ("R Parts", PARTS_TITLE, every_part, index.shown_index(results)),
        ("R Weakest", msg("The members that end the capacity first"), _weakest, judged and results.strengthening),
        ("R ADRS", msg("Demand and capacity in the ADRS plane"), adrs, judged),
        ("R Capacity", msg("Pushover, trilinear and bilinear curves"), _capacity, judged),
        ("R Drift", msg("Storey drifts and second-order index"), _drift, True),
        ("R Mechanisms", msg("Collapse mechanisms"), _mechanisms, judged),
        ("R Pushover", msg("The order in which the frame yields"), _pushover, judged),
        ("R TPMC", msg("Plastic mechanism control"), _tpmc, judged),
        ("R Forces", msg("Internal forces under gravity and the design earthquake"), _forces, True),
        ("R Reactions", msg("Reactions, and design actions on foundations"), _reactions, True),
        ("R Foundations", msg("Working of the actions on foundations"), _foundations, judged),
        ("R Detailing", msg("Restraints, connections and web panels"), parts.details, has_details),
        ("R Actions", msg("Loads, spectra, modes and steels"), _actions, True),
    )
    found = [Sheet(name, title, list(blocks(results))) for name, title, blocks, on in every if on]
    return with_summary(results, [*front.of_frame(results), *found])


def with_summary(results: AnyResults, others: Sequence[Sheet]) -> list[Sheet]:
    """And with the sheets that frames and buildings share, all in their order."""
    if (plates := entered_plates(results.views)).rows:
        others = [*others, Sheet("R End plates", plates.title, [plates])]  # verbatim
    if results.connections:
        from .connections import sheets as of_joints

        others = [*others, *of_joints(results.connections)]
    others = front.arranged([front.check_summary(results), *others])
    return [Sheet(SUMMARY_SHEET, results.project.name, list(_summary(results, others))), *others]


def _summary(results: AnyResults, others: Sequence[Sheet]) -> Blocks:
    summary = summary_of(results)
    yield from parts.identity(results.project)
    yield Verdict(summary.banner, summary.passed)
    yield from index_paragraph(summary)
    yield Paragraph(summary.purpose)
    yield from parts.notices(notice for notice in summary.notices if notice.leads)
    yield index.least_ratios(results).pick("mechanism", "member", "ratio", "result")
    yield summary.limit_states.pick("limit_state", "cause", "ratio", "result")
    yield summary.checks
    yield from parts.notices(notice for notice in summary.notices if not notice.leads)
    yield Callout(msg("The engineer's notes"), tuple(results.project.settings.notes.splitlines()), "plain")
    yield Quantities(key_figures(results))
    yield from parts.contents(others)
    yield Gap()
    yield Paragraph(
        msg(
            "The input sheets after these hold the structure with every section filled in. To try another section, "
            "change it there, save, and run this workbook with tpmc run. The result sheets are plain numbers: they "
            "do not follow your changes until then."
        )
    )


def _sections(results: Results) -> Blocks:
    frame = results.frame
    yield from (schedule.section_grid(frame, kind) for kind in KINDS if frame.sections(kind))
    joints, bases, steels = members.exceptions(frame)
    if joints.rows:
        yield from (members.bays(frame.layout), joints)
    yield from (bases, steels)
    columns = [Column(msg("Line"), id="line"), Column(msg("Share of the plastic moment left"), "", 3)]
    yield Table.of(msg("Base dog-bones"), columns, enumerate(frame.dog_bones, 1))
    yield from parts.steel(results)


def _actions(results: Results) -> Blocks:
    yield from (*parts.actions(results), members.steels(results.frame), members.own_steels(results.frame))


def _members(results: Results) -> Blocks:
    yield Listing(schedule.schedule(results))


def every_check(results: AnyResults) -> Blocks:
    yield Listing(checks.checks(row for table in results.check_tables for row in table.rows))


def _verdict(results: Results) -> Blocks:
    yield index.mechanisms(results, every=True)
    yield from (verdict.verdict(results), verdict.verdict_cases(results), capacity.spectral(results))


def every_part(results: AnyResults) -> Blocks:
    yield Listing(index.parts(results))


def _weakest(results: Results) -> Blocks:
    yield Listing(verdict.weakest_members(results))


def adrs(results: AnyResults) -> Blocks:
    yield Paragraph(
        msg(
            "Each chart shows the equivalent single-degree system of the pushover that governs that limit state. "
            "The state passes when the target displacement lies to the left of the capacity."
        )
    )
    yield from parts.adrs_charts(results, DAMAGE_STATES)


def _capacity(results: Results) -> Blocks:
    yield from (charts.capacity(results), capacity.comparison(results))
    yield from parts.approximate_curves(results)
    yield Warnings(results.trilinear.warnings)


def _drift(results: Results) -> Blocks:
    yield from (charts.drifts(results), checks.drifts(results), checks.wind_sways(results))


def _mechanisms(results: Results) -> Blocks:
    yield from (mechanisms.limit_analysis(results), mechanisms.certificate(results), mechanisms.mechanisms(results))
    for collapse in results.limit.values():
        yield from (
            mechanisms.collapse_hinges(collapse),
            mechanisms.collapse_components(results.frame.layout, collapse),
        )


def _pushover(results: Results) -> Blocks:
    yield from map(capacity.pushover_events, results.pushover.values())


def _tpmc(results: Results) -> Blocks:
    yield from parts.tpmc(results)
    if results.design.closed_form:
        words = msg("The tables above are for the final frame, and those below for the closed form.")
        yield from (Gap(), Paragraph(sentences(words, parts.closed_form_caveat(results))))
        yield from parts.passes(results)


def _forces(results: Results) -> Blocks:
    yield Listing(detailing.end_forces(results))


def _reactions(results: Results) -> Blocks:
    yield from (*parts.reactions(results), *parts.foundations(results))


def _foundations(results: Results) -> Blocks:
    yield Listing(detailing.foundation_working(results))
