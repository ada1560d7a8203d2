"""The checks of a beam that need only its own section and forces. The floor holds their top flange."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from ...codes import en1990, en1993_1_1, en1998_1, en1998_3
from ...elements.beam import span_moment
from ...elements.members import Members
from ...model.check_ids import Case, Rule
from ...model.checks import GRAVITY_AND_WIND, MECHANISM, SEISMIC, CheckTable
from ...model.formula import Array, Calculation, Formula, choose
from ...model.frame import Layout, Member
from ...text import msg
from ...tpmc.inequalities import TPMC
from ..actions.behaviour import (
    ELASTIC_CLASS,
    allowed_class,
    bracing_clause,
    by_layout,
    is_dissipative,
    material_overstrength,
)
from .beam_column import (
    BeamColumn,
    bending_class,
    bending_resistance,
    either,
    plain_bending_resistance,
    shear_resistance,
)
from .connectable import connectable_beams
from .flanges import resistance_between_purlins
from .joints import joint_checks
from .tables import DIMENSIONS, EVERYTHING, GRAVITY, MODULUS, Forces, Situation, Tables, situations

STRUT_CHECKS = (
    Rule.BEAM_SECTION.under(Case.SEISMIC),
    Rule.BEAM_BUCKLING.under(Case.SEISMIC),
)  # their forces come from the analysis
_SHAPE = ("dimensions", "wpl")

sizing_moment = Formula(
    "M_Ed", "q_U * L**2 / k", "kNm", msg("{paper}, step a", paper=TPMC), msg("Moment for which the beam is chosen")
)
uneven_apex_shear = Formula(
    "V_Ed", en1998_1.apex_shear.expression, "kN", en1998_1.apex_shear.clause,
    msg("Beam shear from the diagonals' unbalanced force, with its joints hinging"),
)  # fmt: skip

moment_beside_link = Formula(
    "M_Ed", "max(M_G + M_E, M_span)", "kNm", "EN 1998-1 6.8.3", msg("Beam moment, at its ends or at its link")
)
shear_beside_link = Formula(
    "V_Ed", "q_G * (L - e_l) / 4 + 2 * (M_link + M_end) / (L - e_l)", "kN", "EN 1998-1 6.8.3",
    msg("Beam shear beside its yielding link"),
)  # fmt: skip
shear_above_link = Formula(
    "V_Ed", "V_G + (M_hung + 2 * CF * M_end) / L_h", "kN", "EN 1998-1 6.8.3",
    msg("Beam shear above its yielding vertical link"),
)  # fmt: skip


def _above_links(beams: Members) -> Array:
    graph = beams.layout.graph
    return (graph.linked_beams & (graph.link_gaps == 0))[beams.index]


def _shear_above_link(beams: Members, forces: Forces) -> Calculation:
    """The link's couple turns the beam the same way as the moments at its ends."""
    return shear_above_link(**beams.symbols | {"L_h": beams.length} | forces | {"M_end": beams.end_moment})


@by_layout
def struts(layout: Layout) -> Array:
    """For each beam, whether capacity design sets its axial force: a pinned one, or any in a frame with braces."""
    return ~layout.graph.moment_beams | layout.braced


def seismic_moment(beams: Members, forces: Forces, unbalanced: str = "") -> Calculation:
    """`unbalanced` names the force of V braces on the midspan, if they have buckled."""
    given, apex = beams.symbols | forces, beams.layout.graph.apex_beams[beams.index]
    moment = either(
        beams.moment_joints | apex, lambda: en1998_1.beam_moment(**given), lambda: en1990.seismic_span_moment(**given)
    )
    if (linked := beams.layout.graph.linked_beams[beams.index]).any():
        moment = choose(linked, moment_beside_link(**given), moment)
    if unbalanced and (of_a_v := beams.layout.graph.v_beams[beams.index]).any():
        return choose(of_a_v, en1998_1.apex_moment(**given | {"P_V": forces[unbalanced]}), moment)
    return moment


def _at_the_cut(beams: Members) -> dict[str, Any]:
    """The symbols of a reduced beam section."""
    given = beams.symbols | {"h_b": beams.h, "c_RBS": beams.layout.settings.flange_cut}
    plastic = bending_class(beams) <= 2
    modulus = either(plastic, lambda: en1998_3.cut_modulus(**given), lambda: en1998_3.cut_elastic_modulus(**given))
    share = choose(plastic, beams.symbols["a"], 0.0)
    return given | {
        "M_RBS_Rd": en1998_3.cut_moment(**given, W_RBS=modulus),
        "A_RBS": en1998_3.cut_area(**given),
        "a": share,
    }


def _cut_check(table: Tables, beams: Members, axial: Any, moment: Array, situation: Situation) -> CheckTable:
    utilisation = en1998_3.cut_utilisation(**_at_the_cut(beams), N_Ed=axial, M_Ed=moment)
    check, clause = Rule.REDUCED_BEAM_SECTION.under(situation.case), situation.clause + "EN 1993-1-1 6.2.9"
    return table(check, clause, utilisation, where=beams.cut, group=situation.group, needs=_SHAPE)


def _strut_checks(
    table: Tables,
    strut: BeamColumn,
    situation: Situation,
    rows: Array | None = None,
    buckles: bool = True,
    shear: Any = 0.0,
    sagging: Array | None = None,
) -> Iterator[CheckTable]:
    _, case, group, cited = situation
    more: dict[str, Any] = {"where": rows, "group": group, "needs": MODULUS}
    yield table(Rule.BEAM_SECTION.under(case), cited + "EN 1993-1-1 6.2.9", strut.section(shear), **more)
    if buckles:
        yield table(Rule.BEAM_BUCKLING.under(case), cited + "EN 1993-1-1 6.3.3", strut.as_strut(sagging), **more)


def _shear_check(
    table: Tables, beams: Members, shear: Any, situation: Situation, rows: Array | None = None
) -> CheckTable:
    check, clause = Rule.BEAM_SHEAR.under(situation.case), situation.clause + "EN 1993-1-1 6.2.6"
    return table(check, clause, shear, shear_resistance(beams), "kN", rows, group=situation.group, needs=DIMENSIONS)


def _elastic_checks(
    table: Tables, beams: Members, axial: Any, moment: Any, shear: Array, sagging: Array, situation: Situation
) -> Iterator[CheckTable]:
    """`axial` is None before the frame has been analysed."""
    check, clause = Rule.BEAM_BENDING.under(situation.case), situation.clause + "EN 1993-1-1 6.2.5, 6.2.8"
    yield table(check, clause, moment, bending_resistance(beams, shear), "kNm", group=situation.group, needs=MODULUS)
    yield _shear_check(table, beams, shear, situation)
    if axial is not None:
        yield from _strut_checks(table, BeamColumn(beams, axial, moment), situation, sagging=sagging)


def _purlin_check(table: Tables, beams: Members, forces: Forces, situation: Situation) -> Iterator[CheckTable]:
    """A slab holds the top flange all along. Purlins hold it only where they cross."""
    spacing = beams.layout.settings.floor_restraint
    if not isinstance(spacing, str):
        check, clause = (
            Rule.BEAM_LATERAL_TORSIONAL_BUCKLING.under(situation.case),
            situation.clause + "EN 1993-1-1 6.3.2.3",
        )
        sagging, hogging = (forces[situation.symbol(moment)] for moment in ("M_sag", "M_hog"))
        resistance = resistance_between_purlins(beams, spacing, sagging, hogging)
        yield table(
            check, clause, np.maximum(sagging, hogging), resistance, "kNm", group=situation.group, needs=EVERYTHING
        )


def _hinge_checks(table: Tables, beams: Members, forces: Forces) -> Iterator[CheckTable]:
    """Of the beams with moment joints. Beside braces, the checks as a strut stand in for the limit on axial force."""
    layout, rows, clause, given = beams.layout, beams.moment_joints, "EN 1998-1 6.6.2", beams.symbols | forces
    resistance = plain_bending_resistance(beams)
    yield table(
        Rule.BEAM_BENDING.under(Case.SEISMIC),
        clause,
        en1998_1.beam_moment(**given),
        resistance,
        "kNm",
        rows,
        needs=MODULUS,
    )
    if (limited := rows & ~layout.graph.braced_beams[beams.index]).any():
        limit = en1998_1.axial_limit(**given, k=en1998_1.HINGE_AXIAL_RATIO)
        yield table(Rule.BEAM_AXIAL_FORCE_AT_HINGES.id, clause, forces["N_hinge"], limit, "kN", limited)
    shear, uneven = en1998_1.hinge_shear(**given), (beams.end_moments != beams.cut_moment).any(axis=0) & rows
    if beams.cut.any():
        given = _at_the_cut(beams) | forces | {"gamma_ov": material_overstrength(layout, "beam")}
        given["s_h"] = en1998_3.cut_distance(**given)
        shear, moment = choose(beams.cut, en1998_1.cut_hinge_shear(**given), shear), en1998_3.face_moment(**given)
        if uneven.any():
            moment = choose(uneven, en1998_3.one_cut_face_moment(**given, M_end=beams.end_moment), moment)
        yield table(
            Rule.BEAM_AT_COLUMN_FACE.id,
            en1998_3.RBS_CLAUSE,
            moment,
            en1998_3.face_resistance(**given),
            "kNm",
            beams.cut,
            needs=_SHAPE,
        )
    if (uneven := uneven | beams.haunched.any(axis=0)).any():
        hinges = {"M_end": beams.end_moment, "L_h": forces.get("L_h", beams.length)}
        shear = choose(uneven, en1998_1.joint_hinge_shear(**given | hinges), shear)
    if (hung := _above_links(beams)).any():
        shear = choose(hung, _shear_above_link(beams, forces), shear)
    if (rows := rows & (layout.graph.link_gaps[beams.index] == 0)).any():  # else the link yields instead
        limit = en1998_1.half_shear(V_pl_Rd=shear_resistance(beams))
        yield table(Rule.BEAM_SHEAR_AT_HINGES.id, clause, shear, limit, "kN", rows, needs=_SHAPE)


def strut_checks(table: Tables, beams: Members, forces: Forces) -> Iterator[CheckTable]:
    """Of the beams that pass the floor forces on to the braces or the moment bays, with capacity design.

    A beam that V braces meet also bears one yielded and one buckled diagonal.
    """
    layout, seismic = beams.layout, Situation("", Case.SEISMIC, SEISMIC, f"EN 1998-1 {bracing_clause(beams.layout)}; ")
    if (rows := struts(layout)[beams.index]).any():
        yield from _strut_checks(table, BeamColumn(beams, forces["N_Ed"], seismic_moment(beams, forces)), seismic, rows)
    if (linked := layout.graph.linked_beams[beams.index]).any():
        ends = {"M_end": beams.end_moments.max(axis=0), "e_l": layout.graph.link_gaps[beams.index]}
        beside = shear_beside_link(**beams.symbols | forces | ends)
        shear = choose(_above_links(beams), _shear_above_link(beams, forces), beside)
        yield _shear_check(table, beams, shear, seismic, linked)
    if (apex := layout.graph.v_beams[beams.index]).any():
        buckled = Situation("", Case.BUCKLED_DIAGONAL, SEISMIC, "EN 1998-1 6.7.4(2); ")
        strut = BeamColumn(beams, forces["N_V"], seismic_moment(beams, forces, "P_V"))
        hinges = {"M_end": beams.end_moment, "L_h": forces.get("L_h", beams.length)}
        even = not beams.weak_joints.any() and (beams.end_moments[0] == beams.end_moments[1]).all()
        even = even and not beams.haunched.any()
        shear = (en1998_1.apex_shear if even else uneven_apex_shear)(**beams.symbols | forces | hinges)
        yield from _strut_checks(table, strut, buckled, apex, shear=shear)
        yield _shear_check(table, beams, shear, buckled, apex)


def mechanism_checks(table: Tables, beams: Members, forces: Forces) -> Iterator[CheckTable]:
    """What TPMC assumes of beams where the code asks for less: they stay elastic while the braces yield and buckle."""
    dissipative = is_dissipative(beams.layout)
    rows = beams.layout.graph.v_beams[beams.index] | (not dissipative)
    beside = (beams.layout.graph.link_gaps[beams.index] > 0) & dissipative
    if "N_mech" in forces and (rows := rows | beside).any():
        forces = forces | {"M_span": np.where(beside, forces.get("M_link", 0.0), forces["M_span"])}
        strut = BeamColumn(beams, forces["N_mech"], seismic_moment(beams, forces, "P_mech"))
        situation = Situation("", Case.MECHANISM, MECHANISM, msg("{paper}, step c; ", paper=TPMC))
        yield from _strut_checks(table, strut, situation, rows, buckles=not dissipative or bool(beside.any()))


def sizing_checks(table: Tables, beams: Members, forces: Forces) -> Iterator[CheckTable]:
    """Step a) of TPMC, for the beams with moment joints. One that holds a link is propped at both ends of it."""
    if (rows := beams.moment_joints & (beams.layout.graph.link_gaps[beams.index] == 0)).any():
        moment = sizing_moment(**beams.symbols, **forces, k=beams.layout.settings.beam_moment_divisor)
        yield table(
            Rule.BEAM_SIZING_MOMENT.id, sizing_moment.clause, moment, plain_bending_resistance(beams), "kNm",
            rows, group=MECHANISM, needs=MODULUS,
        )  # fmt: skip


def gravity_shear_check(table: Tables, beams: Members, forces: Forces) -> CheckTable:
    return _shear_check(table, beams, forces["V_U"], GRAVITY)


def static_checks(table: Tables, beams: Members, forces: Forces) -> Iterator[CheckTable]:
    """Under gravity and wind, and at NTC's SLD."""
    for situation in situations(forces, "M"):
        axial, moment, shear = (forces.get(f"{symbol}_{situation.suffix}") for symbol in "NMV")
        sagging = forces[f"M_sag_{situation.suffix}"]
        yield from _elastic_checks(table, beams, axial, moment, np.asarray(shear), sagging, situation)
        yield from _purlin_check(table, beams, forces, situation)
        if beams.cut.any():
            yield _cut_check(
                table, beams, 0.0 if axial is None else axial, forces[f"M_cut_{situation.suffix}"], situation
            )
    given = beams.symbols | forces
    limit = en1990.deflection_limit(**given, k=beams.layout.settings.deflection_limit)
    yield table(
        Rule.BEAM_DEFLECTION.id, "EN 1993-1-1 7.2.1", en1993_1_1.deflection(**given), limit, "m", group=GRAVITY_AND_WIND
    )
    yield table.local_buckling(beams, bending_class(beams))


def _can_hinge(beams: Members, forces: Forces) -> Array:
    """Weak joints spare their beam only if it stays elastic, at its ends and in its span, while they harden."""
    hinging: Array = (beams.ends.fixed & ~beams.weak_joints).max(axis=0)
    if not beams.weak_joints.any():
        return hinging
    overstrength = material_overstrength(beams.layout, "beam")
    left, right = en1998_1.connection_action(gamma_ov=overstrength, R_fy=beams.end_moments).value
    each_way = [span_moment(way * left, -way * right, forces["q_G"], beams.length) for way in (1, -1)]
    return hinging | (beams.moment_joints & (np.maximum(*each_way) > plain_bending_resistance(beams).value))


def seismic_checks(table: Tables, beams: Members, forces: Forces) -> Iterator[CheckTable]:
    layout, dissipative = beams.layout, is_dissipative(beams.layout)
    seismic = Situation("", Case.SEISMIC, SEISMIC, f"EN 1998-1 {'6.6.2' if dissipative else '6.1.2'}; ")
    if dissipative:
        clause = "EN 1998-1 Table 6.3" if layout.graph.has_moment_joints else "EN 1993-1-1 5.5"
        hinging = _can_hinge(beams, forces)
        allowed = np.where(hinging, allowed_class(layout, "beam")[beams.index], ELASTIC_CLASS)
        with_axial = beams.section_class(forces["N_Ed"], beams.plastic_moment)
        found = np.where(hinging, with_axial, bending_class(beams))  # elsewhere the strut checks class it
        yield table.of_class(Rule.BEAM_CLASS.id, clause, beams, found, allowed)
        if beams.moment_joints.any():
            yield from _hinge_checks(table, beams, forces)
        yield from strut_checks(table, beams, forces)
    else:
        moment = seismic_moment(beams, forces)
        yield from _elastic_checks(table, beams, forces["N_Ed"], moment, forces["V_Ed"], forces["M_sag"], seismic)
    yield from _purlin_check(table, beams, forces, seismic)
    if beams.cut.any():
        yield _cut_check(table, beams, forces["N_Ed"], forces["M_cut"], seismic)


def beam_checks(
    beams: Members, forces: Forces, subjects: Sequence[Member], every_row: bool = True
) -> Iterator[CheckTable]:
    table = Tables(beams.layout.settings.code, subjects, every_row)
    yield from static_checks(table, beams, forces)
    yield from seismic_checks(table, beams, forces)
    yield from joint_checks(table, beams, forces)
    yield from connectable_beams(table, beams)
    if beams.layout.settings.design_rule == "code":
        yield from sizing_checks(table, beams, forces)
        yield from mechanism_checks(table, beams, forces)
