"""The collapse mechanism: the TPMC conditions, the exact limit analysis, and the verification."""

from __future__ import annotations

from ...elements.brace import brace_law
from ...elements.members import members_of
from ...model.annexes import Annex
from ...model.formula import steps
from ...results import Results
from ...tables import abridged, mechanisms, tpmc
from ...tables.folding import merged
from ...tables.members import joint_kinds
from ...tables.table import side
from ...text import msg
from ..blocks import Block, Heading, Working
from ..charts import frame as charts
from ..digits import number
from ..drawings import collapse as drawings
from ..drawings.canvas import PAGE_WIDTH
from ..drawings.diagrams import key_to_joints
from ..spans import Strong
from .annexes import more_in
from .design import MECHANISM_TYPES, storey_sum
from .parts import Blocks, figure, lead, paragraph

_BESIDE_A_TABLE, _FEW_BAYS = 230.0, 6  # the width of the drawing of a frame with that many bays at most
_RULE = msg(
    "Each storey's columns must provide the sum of plastic moments that keeps every other mechanism's curve above "
    "the global one."
)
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
    working = steps(requirement.first_storey) + storey_sum(requirement)
    if frame.layout.settings.axial_interaction:
        index = int(axial.argmax())
        column = frame.layout.members("column")[index]
        yield lead(
            MECHANISM_TYPES,
            msg(
                "The reduction for axial force is worked for {column} ({section}).",
                column=column,
                section=frame.section(column),
            ),
        )
        yield Working(steps(members_of(frame, "column").reduced_moment(axial).at(index)) + working)
    else:
        yield lead(MECHANISM_TYPES)
        yield Working(working)


def _forces(results: Results) -> Blocks:
    if not results.action.given:
        yield lead(
            msg(
                "TPMC and the limit analysis need only a pattern of forces. These are in proportion to mass times "
                "height, and every multiplier α is a factor on them."
            )
        )
    yield mechanisms.pattern(results)


def mechanism_worked(results: Results) -> Blocks:
    """For the annex."""
    frame = results.frame
    if results.design.closed_form:
        yield Heading(msg("TPMC conditions with the final sections"), 2)
    else:
        yield Heading(msg("TPMC conditions"), 2)
    yield from _forces(results)
    yield from _yielding_members(results)
    yield from _column_sums(results)
    yield figure(
        charts.equilibrium(results),
        msg(
            "Mechanism equilibrium curves, α = α0 − γ δ, one for each type and storey. Those far above the global one "
            "are off the chart."
        ),
    )
    yield abridged.mechanisms(results)
    yield figure(
        drawings.moments(frame, results.limit[results.direction]),
        msg(
            "Moments at collapse in kNm, on the tension side, with each storey's largest. Beams and columns have their "
            "own scales. Away from the hinges this is one of many fields that are in equilibrium and within the "
            "plastic limits."
        ),
        key_to_joints(frame),
    )


def _drawn(results: Results) -> Block:
    frame, collapse = results.frame, results.limit[results.direction]
    columns_shorten = frame.layout.settings.axial_interaction and not collapse.is_global
    return figure(
        drawings.mechanism(frame, collapse, _BESIDE_A_TABLE if frame.layout.bays <= _FEW_BAYS else PAGE_WIDTH),
        msg(
            "The collapse mechanism for sway to the {side}: {mechanism}.",
            side=side(collapse.direction),
            mechanism=collapse.description,
        ),
        msg("Changes in the length of yielding columns are not drawn.") if columns_shorten else None,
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
    yield lead(
        msg(
            "The mechanism is verified as global when, in both directions, the exact multiplier is the global "
            "mechanism's and the pushover reaches the design sway with no column hinge above the base."
        ),
        Strong(found),
        None if tpmc.decides(results, certificate.limit) else _INFORMATIVE,
    )
    yield mechanisms.certificate(results).without_empty_columns("at")
    if tpmc.decides(results, certificate.columns):
        nearest = certificate.columns.governing
        yield nearest_to_a_hinge(nearest.member, nearest.utilisation)


def mechanism(results: Results) -> Blocks:
    yield Heading(msg("Collapse mechanism"))
    yield lead(
        msg(
            "The Theory of Plastic Mechanism Control (TPMC) compares the global mechanism with three families of "
            "others."
        ),
        _RULE,
        None if tpmc.decides(results, results.tpmc_table) else _INFORMATIVE,
        msg("An annex works those sums."),
        more_in(Annex.METHOD, results),
    )
    yield from (tpmc.inequalities(results), _drawn(results), tpmc.dog_bones(results.frame))
    yield lead(
        msg(
            "A linear programme finds the first-order collapse multiplier over every possible mechanism. Its static "
            "and kinematic bounds must agree."
        ),
        msg("The multiplier is a factor on forces that sum to {total} kN.", total=number(results.action.forces.sum())),
    )
    yield mechanisms.limit_analysis(results)
    yield from _verification(results)
