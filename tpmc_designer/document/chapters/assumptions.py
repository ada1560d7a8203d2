"""What the calculation assumes, and what it leaves out."""

from __future__ import annotations

from collections.abc import Iterable

from ...assessment.actions.behaviour import code_of
from ...codes.clauses import cite
from ...model.combinations import Combination
from ...model.frame import Frame, Layout
from ...model.job import Job
from ...model.settings import Settings
from ...results import AnyResults, Results
from ...sections.shapes import BASE_ROTATION, HAUNCH_LENGTH
from ...structure.patterns import X
from ...tables import checks
from ...tables.loads import snow_in_mass
from ...tables.members import joint_kinds
from ...tables.verdict import why_no_verdict
from ...text import figure, joined, msg, plural
from ..blocks import Heading
from ..digits import number
from ..spans import rich
from .parts import Blocks, Sentences, bullets, state_names


def has_split_floor(layout: Layout) -> bool:
    return bool(layout.graph.floor_pieces[-1] >= layout.storeys)


def special_joints(project: Job, frame: Frame, cyclic: bool) -> Sentences:
    """Of semi-rigid and partial-strength joints and bases. A time history is `cyclic`, and has no linear checks."""
    kinds, names = joint_kinds(frame), state_names(project)
    if not kinds.special:
        return
    yield msg(
        "A joint or base with a stiffness or a resistance of its own is a linear rotational spring and a plastic "
        "hinge, in series, at the column's centre line. It is rigid where no stiffness was entered, and as strong as "
        "its member where no moment was."
    )
    if not kinds.own_resistance:
        return
    yield msg(
        "The entered moment is a design resistance: it takes no partial factor and no confidence factor, and axial "
        "force does not reduce it."
    )
    if code_of(frame.layout).damage_is_first_yield:
        yield msg(
            "Where it is below the member's plastic moment, the hinge forms in the joint or base, and {safety} and "
            "{collapse} are reached at 0.75 and 1 times its rotation capacity; {damage} allows it no plastic "
            "rotation.",
            **names,
        )
    else:
        yield msg(
            "Where it is below the member's plastic moment, the hinge forms in the joint or base, and {damage}, "
            "{safety} and {collapse} are reached at 0.25, 0.75 and 1 times its rotation capacity.",
            **names,
        )
    yield msg(
        "A stronger one may hinge too, up to 1.2 times the plastic moment with no confidence factor (EN 1993-1-8 "
        "6.4.1), and so may one with only a rotation capacity. The lesser of its capacity and its member's then counts."
    )
    yield msg("With no rotation capacity entered, it reaches every limit state as it yields.")
    if cyclic:
        yield msg("Its loops are full, with no slip and no pinching.")
    else:
        yield msg(
            "The linear checks allow no redistribution: it must resist its elastic moment. In a dissipative frame, one "
            "that lacks the overstrength to make its member hinge also needs the code's rotation capacity ({clause}).",
            clause=cite(project.settings.code, "EN 1998-1 6.6.4"),
        )


def _geometry(frame: Frame) -> Sentences:
    layout = frame.layout
    yield msg(
        "The frame is planar and is modelled on its centre lines, with floors rigid in their plane. Columns are "
        "continuous."
    )
    if has_split_floor(layout):
        yield msg(
            "A floor ties all the columns that reach it, also across a bay that has no beam; they keep the storey's "
            "height as their buckling length."
        )
    yield from joint_model(frame)
    if layout.graph.weak.any():
        yield msg("A column on its weak axis has that axis's stiffness and resistances.")
    if frame.dog_bones:
        yield msg("The bases are weakened by dog-bones.")


def designed_joints(layout: Layout) -> Sentences:
    if layout.haunches.any():
        yield msg(
            "A haunch moves its beam's hinge to {length} hb from the column's face, in TPMC and in every plastic "
            "analysis. The stiffness that it adds is left out.",
            length=number(HAUNCH_LENGTH),
        )
    if layout.sprung_bases.any():
        yield msg(
            "A fixed base is a rotational spring, which turns by {rotation} rad under its column's plastic moment. "
            "Each base plate is designed to be at least as stiff.",
            rotation=figure(BASE_ROTATION, "g"),
        )


def joint_model(frame: Frame) -> Sentences:
    layout, kinds, settings = frame.layout, joint_kinds(frame), frame.layout.settings
    if kinds.special_joints:
        yield msg(
            "Moment joints are rigid and of full strength unless the inputs list them otherwise, and no panel-zone "
            "deformation is added."
        )
    elif layout.graph.has_moment_joints:
        yield msg("Moment joints are rigid and of full strength, with no panel-zone deformation.")
    if kinds.cut:
        yield msg(
            "A reduced beam section (RBS) loses {percent}% of its flange width, in a circular cut that starts 0.6 bf "
            "from the column's face and is 0.75 hb long. The beam hinges at the middle of the cut, which also lowers "
            "its stiffness.",
            percent=number(100 * settings.flange_cut),
        )
    yield from designed_joints(layout)
    if kinds.pinned:
        yield msg(
            "A pinned joint passes no moment, but the checks place its reaction {distance} mm from the column's face.",
            distance=number(settings.reaction_eccentricity),
        )


def diagonals(layout: Layout) -> Sentences:
    graph = layout.graph
    if graph.tension_only.any():
        yield msg(
            "A tension-only diagonal yields in tension, and goes slack in compression. It has no preload, and takes "
            "no gravity load. The periods and the pushover count only the diagonals that act."
        )
    if any(brace.ends.force for brace in graph.braces):
        yield msg(
            "A brace's connection with an entered Force is brittle. That force takes no partial factor and no "
            "confidence factor. It must bear what the brace delivers with the confidence factor and with overstrength."
        )
    if graph.tension_only.all():
        return
    if graph.restrained.any():
        yield msg(
            "A buckling-restrained brace is pinned, and yields at the same force in tension and in compression. The "
            "other members, the connections and the foundations take its force with overstrength and hardening."
        )
    if not (graph.restrained | graph.linked).all():
        yield msg(
            "Diagonals are pinned. Each yields in tension; in compression it buckles, with a buckling length factor "
            "of {factor} on its whole length, and then loses strength.",
            factor=number(layout.settings.brace_buckling_factor),
        )
    if not all(pattern.meets_beam for pattern in graph.patterns):
        if layout.stands_braced:
            yield msg(
                "In the pushover, the columns' shortening under gravity compresses an X. In the linear checks, an X "
                "or a single diagonal takes no gravity load."
            )
        else:
            yield msg("An X or a single diagonal is fixed after the floors are on, and takes no gravity load.")
    if graph.links:
        yield msg(
            "A link's diagonals are pinned, and must not buckle. Their buckling length factor is {factor}.",
            factor=number(layout.settings.brace_buckling_factor),
        )
        yield msg(
            "A link yields in shear at Vl or in bending at Ml, with no interaction. The diagonals prop the beam of a "
            "horizontal link. A vertical link takes no axial force."
        )
    if graph.v_beams.any():
        yield msg(
            "V braces prop the beam that they meet, and carry their share of gravity. That beam can hinge at midspan, "
            "and bears their unbalanced force."
        )


def analyses(project: Job) -> Sentences:
    settings = project.settings
    yield (
        msg("Axial deformation of columns is included.")
        if settings.axial_deformation
        else msg("Axial deformation of columns is left out.")
    )
    yield msg("Shear deformation is included.") if settings.shear_deformation else msg("Shear deformation is left out.")
    if settings.axial_interaction:
        yield msg("In the plastic analyses, axial force reduces the columns' plastic moments.")
    else:
        yield msg("In the plastic analyses, axial force does not reduce the columns' plastic moments.")
    if settings.second_order and project.scope == "building":
        yield msg("In them, all gravity load acts in P-Delta, in sway and in twist.")
    elif settings.second_order:
        yield msg(
            "In them, storey P-Delta acts from each floor's gravity: the greater of its loads, with the leaning load, "
            "and its mass times g."
        )
    else:
        yield msg("In them, second-order effects are left out.")
    if settings.hardening:
        yield msg(
            "Hinges are points, with a hardening ratio of {ratio} in the pushover, and do not degrade under cycles.",
            ratio=number(settings.hardening),
        )
    else:
        yield msg("Hinges are points, with no hardening, and do not degrade under cycles.")


def resistances(settings: Settings) -> Sentences:
    yield msg(
        "Resistances use the yield strength (of a grade, for the plate thickness), divided by the partial factor and "
        "the confidence factor. In the member checks, a web of class 4 in compression counts with its effective area."
    )
    if settings.self_weight:
        yield msg("The weight of the final sections is added to Gk.")
    else:
        yield msg("Gk includes the steel's own weight: none is added.")


def _formulas(some: Iterable[Combination]) -> str:
    return joined("; ", (each.printed for each in some))


def _kinds_of_load(layout: Layout) -> Sentences:
    """What the symbols of the combinations stand for."""
    found = layout.combinations
    symbols = {each.imposed_symbol for each in found.ultimate(bool(layout.wind.any()))}
    if found.is_split:
        yield msg(
            "Gk is G1 + G2. G1 is the floors' structure and the steel. G2 is every other permanent load, with any "
            "facade and any load that was entered as Gk."
        )
    if "ψ0 Q" in symbols:
        yield msg("In ψ0 Q, each floor has the ψ0 that the table of its loads shows.")
    if "Q*" in symbols:
        yield msg("Q* leaves out the imposed load of a roof of category H, which does not act with snow.")
    if found.snow:
        yield msg(
            "The snow S lies evenly on each roof, with ψ0 = {psi0:g} and ψ2 = {psi2:g}. Beams deflect under the worst "
            "of {service}.",
            psi0=found.snow.psi0, psi2=found.snow.psi2, service=_formulas(found.service),
        )  # fmt: skip
    else:
        yield msg("Snow is not a load of its own: there is none but what Qk includes.")


def combinations(layout: Layout, in_a_table: bool = False) -> Sentences:
    gravity = layout.combinations.gravity
    if in_a_table:
        yield msg("The combinations are in the table under Materials and actions.")
    else:
        yield plural(
            "The gravity combination is {names}.", "The gravity combinations are {names}.", len(gravity),
            names=_formulas(gravity),
        )  # fmt: skip
    if layout.settings.second_order:
        yield msg(
            "The imposed load is in its patterns, with a sway imperfection of 1/200 each way, and second-order "
            "analysis that includes the bowing of columns."
        )
    else:
        yield msg(
            "The imposed load is in its patterns, with a sway imperfection of 1/200 each way, and first-order analysis."
        )
    if layout.wind.any() and in_a_table:
        yield msg("The wind acts both ways.")
    elif layout.wind.any():
        yield msg(
            "The wind acts both ways, in these combinations of {standard}: {names}.",
            standard=code_of(layout).national_standard or "EN 1990",
            names=_formulas(layout.combinations.wind),
        )
    yield from _kinds_of_load(layout)
    yield msg(
        "The seismic situation has Gk + Psi2 Qk, which also gives the masses where none is entered. The earthquake "
        "acts in both directions."
    )
    yield from snow_in_mass(layout.combinations)


def _member_checks(layout: Layout) -> Sentences:
    yield msg("The member checks use an elastic analysis.")
    if X in layout.graph.patterns:
        yield msg("Of an X, it counts the tension diagonal alone.")
    if any(pattern.meets_beam for pattern in layout.graph.patterns):
        yield msg("Both diagonals of a V count.")
    yield msg(
        "Torsion enters only through the torsion factor, {factor}. Regularity in elevation is judged from this frame; "
        "regularity in plan is for the engineer to judge.",
        factor=number(layout.settings.torsion_factor),
    )


def restraints(settings: Settings) -> Sentences:
    yield msg(
        "Columns are held sideways and against twist at every floor, and buckle on the storey height about both axes."
    )
    if settings.floor_restraint == "slab":
        yield msg("The slab holds the beams' top flange.")
    else:
        yield msg("Purlins hold the beams' top flange, and lateral-torsional buckling is checked between them.")
    yield msg("A bottom flange that needs restraint is a condition on page one.")


def pushover(results: AnyResults) -> Sentences:
    if not why_no_verdict(results):
        yield msg(
            "The pushover is assessed by the N2 method, with the deformation capacities of EN 1998-3 Annex B. The "
            "limit states are {operation}, {damage}, {safety} and {collapse}; page one shows those that decide. No "
            "limit state lies beyond a failure in shear, of a web panel, of a strut, of a brace's end or of a "
            "column's stability. A "
            "structure whose strength is below 15% of its weight is pushed with the sway imperfection, an allowance "
            "for the spread of yield, and bowing columns.",
            **state_names(results.project),
        )


def standards(project: Job, layout: Layout) -> Sentences:
    settings = project.settings
    if scope := code_of(layout).national_scope:
        yield scope
    elif project.spectrum or settings.soil_factor or settings.tb or settings.tc or settings.td:
        yield msg(
            "The spectrum is as entered. In all else, the Eurocodes' recommended values hold, except where a setting "
            "replaces one."
        )
    else:
        yield msg(
            "The Eurocodes' recommended values hold, except where a setting replaces one. No National Annex is applied."
        )
    yield msg("Clause numbers are a guide to the standards, whose own text governs.")


def _not_covered(layout: Layout) -> Sentences:
    if layout.designs_connections:
        yield msg("Foundations, floor diaphragms and the slip of bolts are not designed.")
    else:
        yield msg("Connections, splices, base plates, foundations and floor diaphragms are not designed.")
    if layout.wind.any():
        yield msg(
            "These are not checked: drifts of snow, fire, fatigue, floor vibration, the vertical "
            "earthquake, wind suction, infill walls, soil interaction, and bending out of the frame's plane."
        )
    else:
        yield msg(
            "These are not checked: wind (none was entered), drifts of snow, fire, fatigue, floor "
            "vibration, the vertical earthquake, wind suction, infill walls, soil interaction, and bending out of the "
            "frame's plane."
        )


def assumptions(results: Results) -> Blocks:
    project, frame, layout, settings = results.project, results.frame, results.frame.layout, results.project.settings
    joints = special_joints(project, frame, cyclic=False)
    model = _geometry(frame), joints, diagonals(layout), analyses(project), resistances(settings)
    actions = combinations(layout), _member_checks(layout), restraints(settings), pushover(results)
    yield Heading(msg("Assumptions and limits"))
    yield Heading(msg("Model"), 3)
    yield bullets(*(rich(*item) for item in model))
    yield Heading(msg("Actions and checks"), 3)
    yield bullets(*(rich(*item) for item in actions), rich(*standards(project, layout)))
    yield checks.exemptions(results)
    yield Heading(msg("Not covered"), 3)
    yield bullets(rich(*_not_covered(layout)))
    yield from reading()


def reading() -> Blocks:
    yield Heading(msg("Reading the calculations"), 3)
    yield bullets(
        msg(
            "Formulas take kN, m, t and s, so stresses are in kN/m² (275 MPa is 275·10³) and section properties in "
            "powers of m. Spectral accelerations are in g. Steps are numbered in brackets, and each is printed once. "
            "The printed numbers give each result to within one unit of its fourth figure. Symbols are listed under "
            "Notation."
        )
    )
