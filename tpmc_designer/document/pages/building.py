"""A building's sheets in the results workbook, and its pages in the walkthrough."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from ...building.framing import BOTH
from ...building.results import BuildingResults
from ...structure.names import KINDS
from ...tables import added, checks, index, inputs, schedule, site, verdict
from ...tables.brace_ends import brace_ends
from ...tables.building import actions, analysis, mechanism, members, supports
from ...tables.building.detailing import details
from ...tables.building.places import folded
from ...tables.columns import WHERE
from ...tables.table import Table
from ...tables.verdict import why_no_verdict
from ...text import msg
from ..blocks import Paragraph
from ..chart import Chart
from ..charts import building as charts
from . import front, parts, walkthrough, workbook
from .page import Gallery, Listing, Reading, Shared, Sheet, SheetBlock, Tab


def _steel(results: BuildingResults) -> list[Table]:
    bill = schedule.bill_of_steel(*results.views, floor_area=results.floor_area)
    ends = folded(results.building.plan, brace_ends(results.views, WHERE))
    return [bill, schedule.section_properties(*results.views), members.own_joints(results), ends]


def _actions(results: BuildingResults) -> list[Table]:
    tables = (actions.steels, actions.floor_loads, actions.masses, actions.wind)
    spectra = inputs.elastic_spectra(results.building, results.spectra)
    return [*(table(results) for table in tables), spectra, *site.every_table(results.building)]


def _analysis(results: BuildingResults) -> Iterator[Shared]:
    yield from (analysis.modes(results), analysis.centres(results))
    yield Paragraph(analysis.regularity(results))
    yield from (analysis.directions(results), analysis.modal_shears(results))
    yield from (analysis.shares(results, axis) for axis in BOTH)


def _drifts(results: BuildingResults) -> list[Table]:
    return [*(analysis.storeys(results, axis) for axis in BOTH), checks.wind_sways(results)]


def _drift_charts(results: BuildingResults) -> list[Chart]:
    return [charts.drifts(results, axis) for axis in BOTH]


def _curves(results: BuildingResults) -> list[Chart]:
    return [charts.capacity(results, axis) for axis in BOTH]


def _mechanism(results: BuildingResults) -> list[Table]:
    return [mechanism.limit_analysis(results), mechanism.verification(results), mechanism.inequalities(results)]


def _hinges(results: BuildingResults) -> list[Table]:
    return [*mechanism.yielding_members(results), mechanism.hinges(results)]


def _behind_the_verdict(results: BuildingResults) -> list[Table]:
    return [] if why_no_verdict(results) else [members.weakest(results), verdict.verdict_cases(results)]


def _forces(results: BuildingResults) -> list[Table]:
    return [members.design_forces(results, kind, every=True) for kind in KINDS if results.layout.members(kind)]


def _sheets(results: BuildingResults) -> Iterator[tuple[str, str, Sequence[SheetBlock]]]:
    judged = not why_no_verdict(results)
    bill, properties, *joints = _steel(results)
    yield "R Schedule", front.SCHEDULE_TITLE, [*members.schedules(results), *joints, bill]
    yield "R Sections", msg("Sections and bill of steel"), [bill, properties]
    if of_added := added.every_table(results):
        yield "R Added", workbook.ADDED_TITLE, of_added
    yield "R Members", msg("Member schedule"), [Listing(members.every_member(results))]
    yield "R Checks", msg("Every check of every member"), list(workbook.every_check(results))
    if judged:
        by_mechanism = index.mechanisms(results, every=True)
        yield (
            "R Verdict",
            msg("Seismic verdict"),
            [by_mechanism, verdict.verdict(results), *_behind_the_verdict(results)],
        )
        if by_mechanism.rows:
            yield "R Parts", workbook.PARTS_TITLE, list(workbook.every_part(results))
        yield "R ADRS", msg("Demand and capacity in the ADRS plane"), list(workbook.adrs(results))
    yield "R Analysis", front.ANALYSIS_TITLE, [*_analysis(results), *_drifts(results), *_drift_charts(results)]
    if judged:
        collapse = front.collapse(results, [members.weakest(results), *_curves(results)], _mechanism(results))
        yield "R Collapse", front.COLLAPSE_TITLE, collapse
        yield "R Mechanisms", msg("The hinges and the yielding members of the mechanism"), _hinges(results)
    yield "R Forces", msg("Design forces of every member"), _forces(results)
    yield "R Reactions", msg("Reactions"), [Listing(supports.every_reaction(results))]
    foundations = [supports.foundations(results, every=True)] if judged else []
    yield "R Supports", front.SUPPORTS_TITLE, [*foundations, supports.reactions(results)]
    if tables := parts.details(results):
        yield "R Detailing", msg("Restraints, connections and web panels"), details(results)
        yield "R All details", msg("The restraints, connections and web panel of every member"), tables  # verbatim
    yield "R Actions", msg("Steels, loads, masses and spectra"), _actions(results)


def sheets(results: BuildingResults) -> list[Sheet]:
    """The summary first. A building with no verdict has no plastic analysis."""
    return workbook.with_summary(results, [Sheet(*each) for each in _sheets(results)])


def _members(results: BuildingResults) -> Listing:
    first = ("member", "storey", "where", "section", "utilisation", "result", "mass", "length")
    return Listing(members.every_member(results).leading(*first))


def _reactions(results: BuildingResults) -> Reading:
    foundations = [] if why_no_verdict(results) else [supports.foundations(results)]
    return Reading([*foundations, supports.reactions(results)])


def design_tabs(results: BuildingResults) -> list[Tab]:
    return walkthrough.tabs(
        results,
        ("summary", msg("Summary"), lambda r: Reading(list(walkthrough.story(r))), True),
        ("schedules", msg("Schedules"), lambda r: Reading(members.schedules(r)), True),
        ("members", msg("Members"), _members, True),
        ("analysis", msg("Analysis"), lambda r: Reading(list(_analysis(r))), True),
        ("verification", msg("Mechanism"), lambda r: Reading(_mechanism(r)), not why_no_verdict(results)),
        ("loads", msg("Loads"), lambda r: Reading(_actions(r)), True),
        ("steel", msg("Steel"), lambda r: Reading([*_steel(r), *details(r)]), True),
        ("joints", msg("Joints"), walkthrough.joints, bool(results.connections)),
        ("reactions", msg("Reactions"), _reactions, True),
    )


def assessment_tabs(results: BuildingResults) -> list[Tab]:
    judged, stands = not why_no_verdict(results), results.verdict.stands
    return walkthrough.tabs(
        results,
        ("verdict", msg("Verdict"), lambda r: Reading([*walkthrough.headline(r), *_behind_the_verdict(r)]), True),
        ("added", msg("Added steel"), lambda r: Reading(added.every_table(r)), bool(results.added_steel)),
        ("checks", msg("Checks"), walkthrough.governing_checks, True),
        ("capacity", msg("Capacity"), lambda r: Gallery(_curves(r)), judged),
        ("adrs", msg("ADRS"), lambda r: Gallery(parts.adrs_charts(r, ("LS", "NC", "O"))), judged),
        ("drifts", msg("Drifts"), lambda r: Gallery(_drift_charts(r)), stands),
        ("drift_values", msg("Drift values"), lambda r: Reading(_drifts(r)), stands),
    )
