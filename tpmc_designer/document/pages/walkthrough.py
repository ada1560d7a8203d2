"""The walkthrough's pages for one frame: its design, and its assessment down to the formulas of every check."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from functools import partial
from typing import TypeVar

from ...codes.clauses import cite
from ...model.check_ids import OF_LIMIT_STATES
from ...model.checks import CheckTable
from ...model.frame import Member
from ...results import AnyResults, Results
from ...tables import added, capacity, checks, mechanisms, schedule, summary, tpmc, verdict
from ...tables.index import index_in_words, leading_index, least_ratios
from ...tables.index import mechanisms as mechanisms_of_index
from ...tables.key_figures import key_figures
from ...tables.verdict import why_no_verdict
from ...text import msg, sentences
from ..blocks import Heading, Paragraph, Verdict, Working
from ..chapters.cover import index_paragraph
from ..chapters.worked import conclusion
from ..charts import frame as charts
from . import parts
from .page import Elevations, Gallery, Gap, Listing, Quantities, Reading, ScreenBlock, Tab, View, Warnings

Blocks = Iterator[ScreenBlock]
_Results = TypeVar("_Results")


def tabs(results: _Results, *every: tuple[str, str, Callable[[_Results], View], bool]) -> list[Tab]:
    return [Tab(id, title, partial(view, results)) for id, title, view, shown in every if shown]


def design_tabs(results: Results) -> list[Tab]:
    judged = not why_no_verdict(results)
    return tabs(
        results,
        ("summary", msg("Summary"), lambda r: Reading(list(story(r))), True),
        ("sections", msg("Sections"), sections, True),
        ("members", msg("Members"), _members, True),
        ("tpmc", msg("TPMC"), lambda r: Reading(list(_tpmc(r))), judged),
        ("mechanisms", msg("Mechanisms"), lambda r: Gallery([charts.equilibrium(r)]), judged),
        ("verification", msg("Verification"), _verification, judged),
        ("loads", msg("Loads"), lambda r: Reading(parts.actions(r)), True),
        ("steel", msg("Steel"), lambda r: Reading([*parts.steel(r), *parts.details(r)]), True),
        ("joints", msg("Joints"), joints, bool(results.connections)),
        ("reactions", msg("Reactions"), lambda r: Reading([*parts.foundations(r), *parts.reactions(r)]), True),
    )


def assessment_tabs(results: Results) -> list[Tab]:
    judged, stands = not why_no_verdict(results), results.verdict.stands
    return tabs(
        results,
        ("verdict", msg("Verdict"), lambda r: Reading(list(_verdict(r))), True),
        ("added", msg("Added steel"), lambda r: Reading(added.every_table(r)), bool(results.added_steel)),
        ("checks", msg("Checks"), governing_checks, True),
        ("hinges", msg("Hinges"), hinges, judged),
        ("capacity", msg("Capacity"), lambda r: Gallery([charts.capacity(r)]), judged),
        ("curve_values", msg("Curve values"), lambda r: Reading(list(_curves(r))), judged),
        ("adrs", msg("ADRS"), lambda r: Gallery(parts.adrs_charts(r, ("LS", "NC", "O"))), judged),
        ("drifts", msg("Drifts"), lambda r: Gallery([charts.drifts(r)]), stands),
        ("drift_values", msg("Drift values"), lambda r: Reading([checks.drifts(r)]), stands),
    )


def joints(results: AnyResults) -> Reading:
    from .connections import reading

    assert results.connections is not None
    return reading(results.connections)


def story(results: AnyResults) -> Blocks:
    """The same story as page one of the report."""
    told = summary.summary_of(results)
    yield Verdict(told.banner, told.passed)
    yield from index_paragraph(told)
    yield Paragraph(told.purpose)
    yield least_ratios(results)
    yield Quantities(key_figures(results, only=("frame", "steel_mass", "additions")))
    yield from parts.after_gaps(parts.notices(notice for notice in told.notices if notice.leads))
    yield Gap()
    yield from parts.findings(told)
    yield told.limit_states.pick("limit_state", "ratio", "result")
    yield from parts.after_gaps(parts.notices(notice for notice in told.notices if not notice.leads))
    yield key_figures(results)


def failing(results: AnyResults) -> set[Member]:
    return {member for member, check in results.member_checks.items() if not check.passed}


def sections(results: Results) -> Elevations:
    return Elevations(results.built_project, failing(results), [(msg("Sections; not to scale"), ())])


def hinges(results: Results) -> Elevations:
    """Those of the exact mechanism, in the weaker direction first."""
    views = []
    for direction in (results.direction, -results.direction):
        collapse = results.limit[direction]
        right = msg("Sway right: {mechanism}", mechanism=collapse.description)
        left = msg("Sway left: {mechanism}", mechanism=collapse.description)
        views.append((right if direction > 0 else left, collapse.hinges))
    return Elevations(results.built_project, failing(results), views)


def _members(results: Results) -> Listing:
    first = ("member", "storey", "place", "section", "utilisation", "result", "mass", "length")
    return Listing(schedule.schedule(results).leading(*first))


def _tpmc(results: Results) -> Blocks:
    if closed_form := results.design.closed_form:
        if caveat := parts.closed_form_caveat(results):
            yield Paragraph(sentences(msg("These are the passes of the closed form."), caveat))
        yield Warnings(closed_form.shortfalls)
        yield from parts.passes(results)
    elif results.design.designed:
        yield Paragraph(msg("The closed form was not used, so the design has no passes."))
    else:
        yield Paragraph(msg("Every member is kept as given, so the design has no passes."))
    yield from (Gap(), Heading(msg("The tables below are of the final frame.")))
    yield from (*parts.tpmc(results), tpmc.dog_bones(results.frame))


def _verification(results: Results) -> Reading:
    return Reading(
        [mechanisms.certificate(results), mechanisms.limit_analysis(results), mechanisms.mechanisms(results)]
    )


def headline(results: AnyResults) -> Blocks:
    """The banner, the governing check, and the limit states or why there are none."""
    yield Verdict(summary.headline(results), results.passed)
    if index := leading_index(results):
        yield Paragraph(sentences(*index_in_words(results, index)))
    yield Paragraph(msg("Governing check: {check}", check=summary.governing_check(results)))
    if why := why_no_verdict(results):
        yield Gap()
        yield Paragraph(msg("There is no mechanism, capacity curve or limit state, because {reason}.", reason=why))
        return
    yield mechanisms_of_index(results, every=True).leading("mechanism", "result")
    yield verdict.verdict(results).leading("limit_state", "result", "ratio")


def _verdict(results: Results) -> Blocks:
    yield from headline(results)
    if not why_no_verdict(results):
        yield from (verdict.weakest_members(results), capacity.spectral(results), verdict.verdict_cases(results))


def _curves(results: Results) -> Blocks:
    case = results.pushover[results.direction]
    yield from (capacity.comparison(results), capacity.limit_states(results, case), Paragraph(results.peak_note))
    yield from (Paragraph(warning, "note") for warning in results.trilinear.warnings)
    yield from (*parts.approximate_curves(results), capacity.pushover_events(case))


def governing_checks(results: AnyResults) -> Listing:
    """Those that decide first; among them failures, then the most utilised. The limit states have their own page."""

    def rank(table: CheckTable) -> tuple[bool, bool, bool, float]:
        return not table.decides, table.passed, not table.graded, -table.governing.utilisation

    tables = sorted((table for table in results.check_tables if table.id not in OF_LIMIT_STATES), key=rank)
    worst = checks.checks((table.governing for table in tables), msg("The governing member of each check"))
    worst = worst.leading("check", "utilisation", "result", "member")
    return Listing(worst, lambda row: _one_check(tables[row], results.project.settings.code), msg("see every member"))


def _one_check(table: CheckTable, code: str) -> Listing:
    order = sorted(range(len(table.rows)), key=lambda index: -table.rows[index].utilisation)
    rows = checks.checks((table.rows[index] for index in order), msg("{check}, highest first", check=table.name))
    rows = rows.leading("member", "utilisation", "result", "demand", "resistance", "unit")
    return Listing(rows, lambda row: Reading(list(_formulas(table, order[row], code))), msg("see the formulas"))


def _formulas(table: CheckTable, index: int, code: str) -> Blocks:
    check = table.rows[index]
    yield Heading(f"{check.name}: {check.member}")
    if not check.made:
        yield Paragraph(msg("Not made: the section lacks the data."), "caution")
        return
    yield Paragraph(conclusion(check), "passed" if check.passed else "failed" if check.decides else "caution")
    if steps := tuple(table.steps(index)):
        yield from (Working(steps, clauses=tuple(cite(code, step.formula.clause) for step in steps)), Gap())
        yield Paragraph(msg("The numbers that go into a formula are in kN, m, t and s."), "note")
