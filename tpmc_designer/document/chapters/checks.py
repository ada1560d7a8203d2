"""The code's checks: each where it is highest, and the governing ones in full. An annex has every member."""

from __future__ import annotations

from ...assessment.checks.demands import Demands
from ...model.annexes import Annex
from ...model.check_ids import Rule
from ...model.checks import CheckTable
from ...model.formula import steps
from ...model.frame import Kind
from ...results import AnyResults, Results
from ...tables import grouped
from ...tables.schedule import section_properties
from ...text import joined, msg
from ..blocks import Heading, Paragraph, Working
from ..charts import frame as charts
from ..drawings import frame as drawings
from ..spans import Symbol, rich
from .analysis import force_diagrams
from .annexes import more_in
from .parts import Blocks, figure, lead, paragraph
from .worked import checks_on, governing, made_checks, of_note, worked

MEMBERS: dict[Kind, str] = {"brace": msg("Braces"), "beam": msg("Beams"), "column": msg("Columns")}


def subscripts(*demands: Demands) -> str:
    named = {name for each in demands for name in each.forces["beam"]}
    cases = (
        msg("W the wind combinations") if "M_W" in named else None,
        msg("P gravity and wind without the V braces") if "M_P" in named else None,
        msg("D the earthquake at SLD") if "M_D" in named else None,
        msg("G gravity in the seismic situation"),
    )
    return msg(
        "Forces come from the elastic analyses. The subscript U marks the gravity combination, {others}, and E the "
        "design earthquake with second order; Ed is a design value.",
        others=joined(", ", filter(None, cases)),
    )


def _note(text: str) -> Paragraph:
    return Paragraph(rich(text), "note")


def _column_factors(results: Results) -> Blocks:
    demands = results.demands
    if demands.capacity_factor.value > 1:
        yield lead(msg("The columns' seismic forces are raised by the capacity design factor."))
        yield Working(steps(demands.capacity_factor))
    if demands.frame_factor is not None:
        yield lead(msg("The bending of the moment bays' columns is raised by the beams' own factor."))
        yield Working(steps(demands.frame_factor))


def _sway_stability(results: AnyResults) -> Blocks:
    if results.project.settings.second_order:
        yield _note(
            msg(
                "Sway stability sets 1/{alpha}, the factored gravity load over the elastic critical load, "
                "against 1/({gamma} CF).",
                alpha=Symbol("alpha_cr"),
                gamma=Symbol("gamma_M1"),
            )
        )
    else:
        yield _note(
            msg(
                "Sway stability sets 1/{alpha}, the factored gravity load over the elastic critical load, "
                "against the 0.1 up to which a first-order analysis serves.",
                alpha=Symbol("alpha_cr"),
            )
        )


def overview(results: AnyResults, every: list[CheckTable]) -> Blocks:
    yield Heading(msg("Checks"))
    yield Heading(msg("Every check, where it is highest"), 2)
    yield lead(
        msg(
            "A utilisation is demand over resistance, and passes up to 1. 'Met' and 'not met' mark a yes-or-no check, "
            "or one that does not decide. The results workbook lists every check of every member."
        )
    )
    sway = {table.name for table in every if table.id.rule is Rule.SWAY_STABILITY}
    for table in grouped.overview(results, every):
        yield table
        if any(row[0] in sway for row in table.rows):
            yield from _sway_stability(results)


def in_full(results: AnyResults, *demands: Demands) -> Blocks:
    yield Heading(msg("The governing checks, in full"), 2)
    yield lead(
        msg("The highest check of each kind of member is worked here, and so is any that fails."),
        subscripts(*demands),
        msg("An annex has the members' forces, and works the other checks that come near to their limit."),
        more_in(Annex.MEMBERS, results),
    )


def checks(results: Results) -> Blocks:
    every = made_checks(results)
    yield from overview(results, every)
    yield from in_full(results, results.demands)
    yield from worked(results, governing(checks_on("storey", every), only_failures=True))
    for subject in MEMBERS:
        yield from worked(results, governing(checks_on(subject, every)))
    yield from worked(results, governing(checks_on("joint", every) + checks_on("frame", every), only_failures=True))


def _every_member(results: Results, kind: Kind, own: list[CheckTable]) -> Blocks:
    yield Heading(MEMBERS[kind], 2)
    if kind == "column":
        yield from _column_factors(results)
    yield grouped.member_forces(results, kind)
    yield from grouped.utilisations(results, kind, own)
    yield from worked(results, of_note(own, governing(own)))


def members_annex(results: Results) -> Blocks:
    every = made_checks(results)
    yield paragraph(subscripts(results.demands))
    if not results.project.sections:
        yield section_properties(results.frame)
    yield figure(
        drawings.utilisations(results),
        msg(
            "The highest utilisation of each member, or of each storey where there is no room, among the checks that "
            "decide."
        ),
    )
    yield force_diagrams(results, in_chapter=False)
    yield Heading(msg("Storeys"), 2)
    yield figure(charts.drifts(results), msg("Storey drifts against their limit."))
    storeys = checks_on("storey", every)
    yield from worked(results, of_note(storeys, governing(storeys, only_failures=True)))
    for kind in (kind for kind in MEMBERS if results.frame.layout.members(kind)):
        yield from _every_member(results, kind, checks_on(kind, every))
    joints, whole = checks_on("joint", every), checks_on("frame", every)
    chosen = of_note(joints + whole, governing(joints + whole, only_failures=True))
    tables = [grouped.joints(table) for table in joints if len(table.rows) > 1]
    if any(table in whole for table in chosen):
        yield Heading(msg("Joints and the whole frame") if joints else msg("The whole frame"), 2)
    elif chosen or tables:
        yield Heading(msg("Joints"), 2)
    yield from worked(results, chosen)
    yield from tables
