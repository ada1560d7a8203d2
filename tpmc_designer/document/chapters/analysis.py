"""A frame's analysis: its kinds, the modes, the base shear, the drifts and the internal forces."""

from __future__ import annotations

from ...assessment.actions.behaviour import code_of
from ...assessment.actions.earthquake import MODAL
from ...codes.clauses import cite
from ...model.annexes import Annex
from ...results import Results
from ...tables import checks as tables
from ...tables import inputs, summary
from ...tables.analyses import kinds_of_analysis
from ...text import msg, sentences
from ..blocks import Figure, Heading, Working
from ..digits import number
from ..drawings import diagrams
from ..spans import Strong
from .annexes import more_in
from .parts import Blocks, Sentences, lead, paragraph

_SAME = 1.0005  # the ratio up to which two shears count as one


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
    if not (quake.effects.storey_shear > _SAME * quake.code_shears).any():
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


def _worked_base_shear(results: Results) -> Blocks:
    """The one that the checks use. Forces that were given have no working."""
    quake = results.earthquake
    if quake.base_shear > _SAME * quake.code_shear:
        yield Working(quake.approximate_steps)
    else:
        yield from (Working(quake.steps), tables.modal_shears(results))


def force_diagrams(results: Results, in_chapter: bool) -> Figure:
    """The chapter has the forces that size such a frame, and the annex on the members has the others."""
    forces = [force for force in diagrams.FORCES if (force in diagrams.main_forces(results.frame)) == in_chapter]
    titles, pictures = zip(*diagrams.of_load_cases(results.frame, results.diagrams, forces), strict=True)
    cases = (f"{diagram.title}." for diagram in results.diagrams.values())
    return Figure(pictures, sentences(msg("Internal forces."), *cases, diagrams.key_to_joints(results.frame)), titles)


def _internal_forces(results: Results) -> Blocks:
    yield Heading(msg("Internal forces"), 2)
    yield lead(
        msg(
            "Moments are drawn on the tension side, and compression above a beam or to the right of a column. Beams "
            "and columns have their own scales, and each storey's largest magnitudes stand beside it. The results "
            "workbook has every member's values. The design earthquake is drawn alone: the checks add to it the "
            "gravity of the seismic situation. They also cover the other direction and the patterns of imposed load."
        ),
        msg("An annex has the other diagrams."),
        more_in(Annex.MEMBERS, results),
    )
    yield force_diagrams(results, in_chapter=True)


def analysis(results: Results) -> Blocks:
    yield Heading(msg("Analysis"))
    yield kinds_of_analysis(results)
    yield Heading(msg("Seismic analysis, drifts and second order"), 2)
    yield paragraph(*_base_shear(results))
    yield from _worked_base_shear(results)
    yield paragraph(*_behaviour(results), *_second_order(results))
    yield tables.drifts(results)
    yield from (inputs.modes(results), tables.wind_sways(results))
    yield from _internal_forces(results)
