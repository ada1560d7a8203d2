"""How the sections were chosen: the steps of the closed form, and then the search."""

from __future__ import annotations

from ...design.record import ClosedForm
from ...model.annexes import Annex
from ...model.formula import Calculation, steps
from ...model.frame import Frame, Member
from ...results import Results
from ...tables import abridged, tpmc
from ...tables.folding import merged
from ...text import msg
from ...tpmc.inequalities import Requirement
from ..blocks import Callout, Heading, Working
from ..digits import number
from ..spans import Strong
from .annexes import more_in
from .inputs import kept_members
from .parts import Blocks, Sentences, bullets, lead, paragraph

MECHANISM_TYPES = msg(
    "In type 1 the storeys up to a given one sway; in type 2, that storey and those above it; in type 3, that storey "
    "alone."
)


def storey_sum(requirement: Requirement) -> tuple[Calculation, ...]:
    """The global curve, and the mechanism that asks most of the second storey's columns."""
    storeys = len(requirement.by_type)
    if storeys == 1:
        return steps(requirement.alpha)
    return steps(requirement.alpha, requirement.sums.at(int(requirement.by_type[1].argmax()) * storeys + 1))


def _method(frame: Frame, searched: bool) -> Sentences:
    yield msg(
        "The Theory of Plastic Mechanism Control (TPMC) first chooses the members that are to yield. It then makes the "
        "columns strong enough for the global mechanism's equilibrium curve to stay below every other mechanism's, up "
        "to the design sway."
    )
    if frame.layout.graph.braces:
        yield msg("The steps are those of Montuori et al. (2015), with the braces' part from Montuori et al. (2022).")
    else:
        yield msg("The steps are those of Montuori et al. (2015).")
    yield MECHANISM_TYPES
    if frame.layout.settings.self_weight:
        yield msg("The self-weight in these steps, and so the forces, can differ a little from the final frame's.")
    if searched:
        yield msg("Steps a) to j) are the published closed form.")
        yield Strong(msg("Their sections are not the final ones."))
        yield msg("Those are on page one and in the member schedule.")


def _yielding_members(closed: ClosedForm) -> Blocks:
    sizing, frame = closed.sizing[0], closed.frame
    if frame.layout.graph.braces:
        yield Heading(msg("Step a) Braces and beams"), 3)
        rule = msg("Each brace and beam is the lightest of its family that meets the conditions in the table below.")
    else:
        yield Heading(msg("Step a) Beams"), 3)
        rule = msg("Each beam is the lightest of its family that meets the conditions in the table below.")
    member = sizing.governing.subject
    assert isinstance(member, Member)
    yield lead(
        rule, msg("The most used is worked here: {member} ({section}).", member=member, section=frame.section(member))
    )
    yield Working(sizing.steps(sizing.governing_index))
    yield abridged.sizing(closed)
    yield merged(tpmc.yielding_beams(frame, closed.dissipation))
    yield merged(tpmc.yielding_braces(frame, closed.dissipation))


def _first_storey(closed: ClosedForm) -> Blocks:
    first = closed.passes[0].requirement
    yield Heading(msg("Steps b) to e) Design sway, axial forces, slopes, first storey"), 3)
    yield Working(steps(first.alpha.inputs["delta_u"], first.gamma))
    yield abridged.collapse_axial_forces(closed.frame.layout, closed.dissipation)
    yield tpmc.slopes(first)
    yield lead(msg("Step e) gives the sum of the column moments that the first storey needs."))
    yield Working(steps(first.first_storey))


def _step_f(frame: Frame) -> Sentences:
    yield msg("Step f) shares that sum among the first storey's columns in proportion to their axial forces.")
    if not frame.layout.graph.fixed_bases.any():
        yield msg("The bases are pinned, so the global curve does not depend on them.")
    elif frame.dog_bones:
        yield msg("The shapes chosen, cut by their dog-bones, fix the global curve.")
    elif frame.layout.graph.has_partial_bases:
        yield msg("The shapes chosen, or their bases where those are weaker, fix the global curve.")
    else:
        yield msg("The shapes chosen fix the global curve.")


def _passes(frame: Frame, closed: ClosedForm) -> Blocks:
    for count, one in enumerate(closed.passes, 1):
        yield Heading(msg("Steps f) to j), pass {number}", number=count), 3)
        again = msg("Step j) changed the first storey, so the steps are repeated from f) with its new columns.")
        opening = [*_step_f(frame)] if count == 1 else [again]
        if frame.layout.storeys > 1:
            opening.append(
                msg(
                    "Step g) finds the sum that each type of mechanism asks of each storey above, and step h) takes "
                    "the largest. It is worked here for type {type} at storey 2.",
                    type=one.requirement.by_type[1].argmax() + 1,
                )
            )
        yield lead(*opening)
        yield Working(storey_sum(one.requirement))
        yield tpmc.required_sums(one, count)
        yield lead(
            msg("Step i) shares each sum by axial force and takes the lightest shape that serves."),
            msg("Step j) raises any column that is smaller than the one above it; no further pass is needed.")
            if count == len(closed.passes)
            else msg("Step j) raises any column that is smaller than the one above it."),
        )
        yield tpmc.pass_columns(one, count, closed.dissipation)
    yield Callout(msg("Where the closed form found no shape"), closed.shortfalls)


def search_in_words(results: Results) -> Sentences:
    found = results.design
    if not _was_searched(results):
        yield msg("The sections are those of the closed form of the Theory of Plastic Mechanism Control (TPMC).")
    elif kept_members(results):
        yield msg(
            "The program searched for the lightest frame that passes every check that decides, and changed only the "
            "members that were left to it."
        )
    else:
        yield msg("The program searched for the lightest frame that passes every check that decides.")
    if found.obstacle:
        yield Strong(msg("None passed: this report is of the nearest."))
    elif _was_searched(results):
        yield msg("The result is the lightest that it found, and is not proved to be the lightest of all.")
    yield msg("An annex shows how the sections were reached, and what sets each size.")
    yield more_in(Annex.METHOD, results)


def _was_searched(results: Results) -> bool:
    return results.project.settings.design_rule != "closed form" or not results.design.closed_form  # verbatim


def _closed_form(results: Results, closed: ClosedForm) -> Blocks:
    yield Heading(msg("Design by plastic mechanism control"), 2)
    yield paragraph(*_method(results.frame, _was_searched(results)))
    yield from _yielding_members(closed)
    yield from _first_storey(closed)
    yield from _passes(results.frame, closed)


def _search(results: Results) -> Blocks:
    found, closed = results.design, results.design.closed_form
    yield Heading(msg("From the closed form to the final sections") if closed else msg("The search"), 2)
    yield lead(
        msg(
            "The closed form controls sums over a storey, not single joints, and leaves out drift and most of the "
            "code's checks."
        )
        if closed
        else None,
        msg("The search analysed {trials} frames.", trials=number(found.trials)) if found.trials else None,
    )
    if found.rules:
        yield lead(msg("The members that it chose meet these rules of a buildable frame."))
        yield bullets(*found.rules)
    yield tpmc.steel_against_closed_form(results)


def design(results: Results) -> Blocks:
    """For the annex."""
    if closed := results.design.closed_form:
        yield from _closed_form(results, closed)
    if _was_searched(results):
        yield from _search(results)
    yield abridged.sizes(results)
