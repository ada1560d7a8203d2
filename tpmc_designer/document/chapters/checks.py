"""The code's checks: an overview, the seismic analysis, the internal forces, and each kind of member."""

from __future__ import annotations

from ...assessment.actions.behaviour import code_of
from ...assessment.actions.earthquake import MODAL
from ...assessment.checks.demands import Demands
from ...codes.clauses import cite
from ...model.formula import steps
from ...model.frame import Kind
from ...results import AnyResults, Results
from ...tables import checks as tables
from ...tables import grouped, summary
from ...text import joined, msg, sentences
from ..blocks import Figure, Heading, Working
from ..charts import frame as charts
from ..digits import number
from ..drawings import diagrams
from ..drawings import frame as drawings
from ..spans import Strong, Symbol
from .parts import Blocks, Sentences, figure, lead, paragraph
from .worked import Labelled, checks_on, labelled, worked

MEMBERS: dict[Kind, str] = {"brace": msg("Braces"), "beam": msg("Beams"), "column": msg("Columns")}


def _base_shear(results: Results) -> Sentences:
    quake, layout, modal = results.earthquake, results.frame.layout, results.earthquake.method is MODAL
    longest = code_of(layout).longest_static_period(results.action.spectra["LS"])
    reason_gives_period = quake.regular and (not modal or quake.period > longest)
    yield msg("The checks use the {method}, because {reason}.", method=Strong(quake.method), reason=quake.reason)
    if not reason_gives_period and layout.graph.braces:
        yield msg("The first-order period of the model for the checks is {period} s.", period=number(quake.period))
    elif not reason_gives_period:
        yield msg("The first-order period is {period} s.", period=number(quake.period))
    if quake.stiff_period:
        yield msg(
            "Until its compression diagonals buckle the frame has a period of {period} s, which gives the greater "
            "forces and so serves for strength.",
            period=number(quake.stiff_period),
        )
    if modal:
        yield msg("All modes, combined by CQC, give a base shear of {shear} kN.", shear=number(quake.code_shear))
    else:
        yield msg("At that period the code asks for a base shear of {shear} kN.", shear=number(quake.code_shear))
    if not (quake.effects.storey_shear > 1.0005 * quake.code_shears).any():
        yield msg("The checks use this value.")
    elif results.action.given:
        yield msg(
            "The given forces ask for more at one storey or more, so the checks use the worse of the two for each "
            "effect, with a base shear of {shear} kN.",
            shear=number(quake.base_shear),
        )
    else:
        yield msg(
            "The forces of the approximate period ask for more at one storey or more, so the checks use the worse of "
            "the two for each effect, with a base shear of {shear} kN.",
            shear=number(quake.base_shear),
        )


def _behaviour(results: Results) -> Sentences:
    quake = results.earthquake
    if quake.regular and quake.method is MODAL:  # otherwise the reason for the method has said it
        yield msg("The frame is regular in elevation.")
    yield msg(
        "The checks are those of {code}, with a behaviour factor of {used}; the code allows this frame {allowed}.",
        code=summary.seismic_code(results),
        used=number(quake.behaviour_factor),
        allowed=number(quake.highest_behaviour_factor),
    )
    if (share := quake.frame_share) is not None:
        yield msg(
            "The moment frame takes {least}% to {most}% of the storey shears.",
            least=round(100 * share.min()),
            most=round(100 * share.max()),
        )


def _second_order(results: Results) -> Sentences:
    quake, clause = results.earthquake, cite(results.project.settings.code, "EN 1998-1 4.4.2.2")
    theta = quake.index.value.max()
    found = {"theta": number(theta), "factor": number(quake.amplifier), "clause": clause}
    if quake.amplifier <= 1:
        yield msg("The second-order index θ is within 0.1, so member forces are not amplified.")
    elif theta > 0.2:
        yield msg(
            "The second-order index θ reaches {theta}, so seismic member forces are multiplied by {factor}: that is "
            "1/(1 − θ), with θ taken no higher than 0.3, and between 0.2 and 0.3 no less than a second-order analysis "
            "gives ({clause}). Drifts are first order.",
            **found,
        )
    else:
        yield msg(
            "The second-order index θ reaches {theta}, so seismic member forces are multiplied by {factor}: that is "
            "1/(1 − θ) ({clause}). Drifts are first order.",
            **found,
        )
    yield msg("The member forces also hold a sway imperfection of 1/200.")


def _seismic_analysis(results: Results, every: Labelled) -> Blocks:
    yield Heading(msg("Seismic analysis, drifts and second order"), 2)
    yield paragraph(*_base_shear(results))
    yield Working(results.earthquake.steps)
    yield tables.modal_shears(results)
    yield paragraph(*_behaviour(results), *_second_order(results))
    yield from worked(results, checks_on("storey", every))
    yield tables.drifts(results)
    yield figure(charts.drifts(results), msg("Storey drifts against their limit."))
    yield tables.wind_sways(results)


def _internal_forces(results: Results) -> Blocks:
    titles, pictures = zip(*diagrams.of_load_cases(results.frame, results.diagrams), strict=True)
    cases = (f"{diagram.title}." for diagram in results.diagrams.values())
    yield Heading(msg("Internal forces"), 2)
    yield lead(
        msg(
            "Moments are drawn on the tension side, and compression above a beam or to the right of a column. Beams "
            "and columns have their own scales, and each storey's largest magnitudes stand beside it. The results "
            "workbook has every member's values. The design earthquake is drawn alone: the checks add to it the "
            "gravity of the seismic situation. They also cover the other direction and the patterns of imposed load."
        )
    )
    yield Figure(pictures, sentences(msg("Internal forces."), *cases, diagrams.key_to_joints(results.frame)), titles)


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


def _column_factors(results: Results) -> Blocks:
    demands = results.demands
    if demands.capacity_factor.value > 1:
        yield lead(msg("The columns' seismic forces are raised by the capacity design factor."))
        yield Working(steps(demands.capacity_factor))
    if demands.frame_factor is not None:
        yield lead(msg("The bending of the moment bays' columns is raised by the beams' own factor."))
        yield Working(steps(demands.frame_factor))


def _members(results: Results, every: Labelled) -> Blocks:
    kinds = [kind for kind in MEMBERS if results.frame.layout.members(kind)]
    for kind in kinds:
        own = checks_on(kind, every)
        yield Heading(MEMBERS[kind], 2)
        if kind == kinds[0]:
            yield lead(subscripts(results.demands))
        if kind == "column":
            yield from _column_factors(results)
        yield grouped.member_forces(results, kind)
        yield from worked(results, own)
        yield grouped.utilisations(results, kind, own)


def sway_stability(results: AnyResults) -> Blocks:
    if results.project.settings.second_order:
        yield lead(
            msg(
                "Sway stability sets 1/{alpha}, the factored gravity load over the elastic critical load, "
                "against 1/({gamma} CF).",
                alpha=Symbol("alpha_cr"),
                gamma=Symbol("gamma_M1"),
            )
        )
    else:
        yield lead(
            msg(
                "Sway stability sets 1/{alpha}, the factored gravity load over the elastic critical load, "
                "against the 0.1 up to which a first-order analysis serves.",
                alpha=Symbol("alpha_cr"),
            )
        )


def _joints_and_frame(results: Results, every: Labelled) -> Blocks:
    joints, whole = checks_on("joint", every), checks_on("frame", every)
    if joints and whole:
        yield Heading(msg("Joints and the whole frame"), 2)
    elif joints or whole:
        yield Heading(msg("Joints") if joints else msg("The whole frame"), 2)
    if whole:
        yield from sway_stability(results)
    yield from worked(results, joints + whole)
    yield from (grouped.joints(table) for _, table in joints if len(table.rows) > 1)


def overview(results: AnyResults, every: Labelled) -> Blocks:
    yield Heading(msg("Checks"))
    yield Heading(msg("Overview"), 2)
    yield lead(
        msg(
            "A utilisation is demand over resistance, and passes up to 1. 'Met' and 'not met' mark a yes-or-no check, "
            "or one that does not decide. A check is worked in full, for the place where it is highest, if it fails, "
            "or if it decides and comes near to its limit. The results workbook lists every check of every member."
        )
    )
    yield from grouped.overview(results, every)


def checks(results: Results) -> Blocks:
    every = labelled(results)
    yield from overview(results, every)
    yield figure(
        drawings.utilisations(results),
        msg(
            "The highest utilisation of each member, or of each storey where there is no room, among the checks that "
            "decide."
        ),
    )
    yield from _seismic_analysis(results, every)
    yield from _internal_forces(results)
    yield from _members(results, every)
    yield from _joints_and_frame(results, every)
