"""The collapse mechanism: the TPMC conditions, the exact limit analysis, and the verification."""

from __future__ import annotations

from ...elements.brace import brace_law
from ...elements.members import members_of
from ...model.formula import steps
from ...results import Results
from ...tables import abridged, mechanisms, tpmc
from ...tables.folding import merged
from ...tables.members import joint_kinds
from ...tables.table import side
from ...text import msg
from ..blocks import Block, Heading, Working
from ..charts import frame as charts
from ..drawings import collapse as drawings
from ..drawings.diagrams import key_to_joints
from ..spans import Strong
from .design import MECHANISM_TYPES, storey_sum
from .parts import Blocks, figure, lead, paragraph

_INFORMATIVE = msg("For this frame, that is reported and does not decide.")


def _yielding_members(results: Results) -> Blocks:
    """Tables that the closed form has already given, for the same sections, are not repeated."""
    frame, closed = results.frame, results.design.closed_form
    if (
        not closed
        or closed.frame.chosen["beam"] != frame.chosen["beam"]
        or (joint_kinds(frame).cut and closed.frame.chosen["column"] != frame.chosen["column"])
    ):
        yield merged(tpmc.yielding_beams(frame, results.dissipation))
    if frame.layout.graph.braces:
        law = brace_law(members_of(frame, "brace"))
        index = int((law.slenderness * ~law.tension_only).argmax())
        brace = frame.layout.members("brace")[index]
        if not (law.tension_only | frame.layout.graph.restrained | frame.layout.graph.linked).all():
            yield lead(
                msg(
                    "A diagonal's buckling resistance is worked for the most slender: {brace} ({section}).",
                    brace=brace,
                    section=frame.section(brace),
                )
            )
            yield Working(steps(min((law.buckling[axis][1].at(index) for axis in "zy"), key=float)))
        if not closed or closed.frame.chosen["brace"] != frame.chosen["brace"]:
            yield merged(tpmc.yielding_braces(frame, results.dissipation))


def _column_sums(results: Results) -> Blocks:
    frame, axial, requirement = results.frame, results.dissipation.column_axial, results.requirement
    rule = msg(
        "Each storey's columns must provide the sum of plastic moments that keeps every other mechanism's curve above "
        "the global one."
    )
    if not (results.design.closed_form or tpmc.decides(results, results.tpmc_table)):
        yield lead(rule, _INFORMATIVE)
        return
    working = steps(requirement.first_storey) + storey_sum(requirement)
    if frame.layout.settings.axial_interaction:
        index = int(axial.argmax())
        column = frame.layout.members("column")[index]
        yield lead(
            rule,
            msg(
                "The reduction for axial force is worked for {column} ({section}).",
                column=column,
                section=frame.section(column),
            ),
        )
        yield Working(steps(members_of(frame, "column").reduced_moment(axial).at(index)) + working)
    else:
        yield lead(rule)
        yield Working(working)


def _conditions(results: Results) -> Blocks:
    if results.design.closed_form:
        yield Heading(msg("TPMC conditions with the final sections"), 2)
    else:
        yield Heading(msg("TPMC conditions"), 2)
        yield lead(
            msg(
                "The Theory of Plastic Mechanism Control (TPMC) compares the global mechanism with three families of "
                "others."
            ),
            MECHANISM_TYPES,
        )
    yield from _yielding_members(results)
    yield from _column_sums(results)
    yield tpmc.inequalities(results)
    yield tpmc.dog_bones(results.frame)
    yield figure(
        charts.equilibrium(results),
        msg(
            "Mechanism equilibrium curves, α = α0 − γ δ, one for each type and storey. Those far above the global one "
            "are off the chart."
        ),
    )
    yield abridged.mechanisms(results)


def _limit_analysis(results: Results) -> Blocks:
    frame, collapse = results.frame, results.limit[results.direction]
    columns_shorten = frame.layout.settings.axial_interaction and not collapse.is_global
    yield Heading(msg("Exact limit analysis"), 2)
    yield lead(
        msg(
            "A linear programme finds the first-order collapse multiplier over every possible mechanism. Its static "
            "and kinematic bounds must agree."
        )
    )
    yield mechanisms.limit_analysis(results)
    yield figure(
        drawings.mechanism(frame, collapse),
        msg(
            "The collapse mechanism for sway to the {side}: {mechanism}.",
            side=side(collapse.direction),
            mechanism=collapse.description,
        ),
        msg("Changes in the length of yielding columns are not drawn.") if columns_shorten else None,
    )
    yield figure(
        drawings.moments(frame, collapse),
        msg(
            "Moments at collapse in kNm, on the tension side, with each storey's largest. Beams and columns have their "
            "own scales. Away from the hinges this is one of many fields that are in equilibrium and within the "
            "plastic limits."
        ),
        key_to_joints(frame),
    )


def nearest_to_a_hinge(column: str, share: float) -> Block:
    return paragraph(
        msg(
            "With elastic columns, up to the design sway, the column nearest to a hinge is {column}, at "
            "{share:.3f} of its plastic resistance.",
            column=column,
            share=share,
        )
    )


def _verification(results: Results) -> Blocks:
    certificate = results.certificate
    found = (
        msg("Both conditions hold.") if certificate.passed else msg("This frame's mechanism is not verified as global.")
    )
    yield Heading(msg("Verification of the mechanism"), 2)
    yield lead(
        msg(
            "The mechanism is verified as global when, in both directions, the exact multiplier is the global "
            "mechanism's and the pushover reaches the design sway with no column hinge above the base."
        ),
        Strong(found),
        None if tpmc.decides(results, certificate.limit) else _INFORMATIVE,
    )
    yield mechanisms.certificate(results)
    if tpmc.decides(results, certificate.columns):
        nearest = certificate.columns.governing
        yield nearest_to_a_hinge(nearest.member, nearest.utilisation)


def mechanism(results: Results) -> Blocks:
    yield Heading(msg("Collapse mechanism"))
    yield from _conditions(results)
    yield from _limit_analysis(results)
    yield from _verification(results)
