"""Checks that need only a member's own section and forces. The design tries candidate shapes through them too."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from typing import Any

import numpy as np

from ...analysis.members import Members
from ...codes import en1993, en1998, ntc2018
from ...model.checks import CheckTable
from ...model.formula import Array, Calculation, Formula, choose
from ...model.frame import Kind, Member
from ...tpmc.inequalities import TPMC
from .demands import Forces

SLENDERNESS_RANGE = (1.3, 2.0)
_SWAY_MOMENT_FACTOR = 0.9
_SPAN_LOAD_FACTOR = 0.95  # Table B.3: a simple span under uniform load

sizing_moment = Formula("M_Ed", "q_U * L**2 / k", "kNm", f"{TPMC}, step a", "Moment for which the beam is chosen")
_simple_moment = Formula("M_Ed", "q_G * L**2 / 8", "kNm", "EN 1990 6.12b", "Midspan moment in the seismic situation")
_deflection = Formula(
    "w", "abs(5 * q_k * L**4 / 384 + (M_k_left + M_k_right) * L**2 / 16) / (E * I_y)", "m", "EN 1993-1-1 7.2.1",
    "Midspan deflection under Gk + Qk",
)  # fmt: skip
_allowed_deflection = Formula("w_lim", "L / k", "m", "EN 1990 A1.4.3", "Deflection limit")
_beam_moment = Formula(
    "M_Ed", "max(M_G + M_E, M_span)", "kNm", "EN 1998-1 6.6.2", "Beam moment, at an end or in the span"
)
_half_shear = Formula("V_lim", "0.5 * V_pl_Rd", "kN", "EN 1998-1 6.6.2, 6.6.3", "Shear limit")
_axial_limit = Formula("N_lim", "k * N_pl_Rd", "kN", "", "Axial limit")
_amplified = {
    symbol: Formula(f"{symbol}_Ed", f"{symbol}_G + k_cd * {symbol}_E", unit, "EN 1998-1 6.6.3(1), 6.7.4(1)", title)
    for symbol, unit, title in (("N", "kN", "Axial force"), ("M", "kNm", "Moment"), ("V", "kN", "Shear"))
}
_braced_axial = Formula(
    "N_Ed",
    "N_G + max(k_cd * N_E, N_braces)",
    "kN",
    "EN 1998-1 6.7.4(1)",
    "Axial force, no less than yielded braces give",
)


def _value(item: Any) -> Array:
    return item.value if isinstance(item, Calculation) else item


def _bending(members: Members, section_class: Array) -> dict[str, Any]:
    """The symbols of bending resistance: plastic in classes 1 and 2, else elastic."""
    plastic = section_class <= 2
    symbols = members.symbols | {"W_y": np.where(plastic, members.wpl, members.wel)}
    return symbols | {
        "M_c_Rd": en1993.bending_resistance(**symbols),
        "a": choose(plastic, members.symbols["a"], 0.0),
    }


def beam_resistance(beams: Members, shear: Any) -> Calculation:
    """Bending resistance by class, reduced for high shear."""
    rho = en1993.shear_reduction(V_Ed=shear, V_pl_Rd=beams.shear_resistance)
    return en1993.bending_with_shear(**_bending(beams, beams.section_class(0.0, 1.0)), rho=rho)


def _in_plane(given: dict[str, Any], plastic: Array, buckling: tuple[Calculation, Calculation]) -> Calculation:
    given = given | {"lambda_bar_y": buckling[0], "N_b_y_Rd": buckling[1]}
    given["n_y"] = en1993.axial_ratio["y"](**given)
    return en1993.beam_column["y"](
        **given, k_yy=choose(plastic, en1993.k_yy[True](**given), en1993.k_yy[False](**given))
    )


def _out_of_plane(given: dict[str, Any], plastic: Array, buckling: tuple[Calculation, Calculation]) -> Calculation:
    given = given | {"lambda_bar_z": buckling[0], "N_b_z_Rd": buckling[1]}
    given["n_z"] = en1993.axial_ratio["z"](**given)
    compact = choose(buckling[0].value < en1993.STOCKY, en1993.k_zy_stocky(**given), en1993.k_zy[True](**given))
    return en1993.beam_column["z"](**given, k_zy=choose(plastic, compact, en1993.k_zy[False](**given)))


def column_utilisations(columns: Members, axial: Any, moment: Any, psi: Array) -> tuple[Array, list[Calculation]]:
    """The class, then the utilisations of the end sections and of buckling in and out of the plane.

    The buckling length is the storey height about both axes: sway is in the moments already.
    """
    section_class = columns.section_class(_value(axial), _value(moment))
    columns = columns.effective(section_class)
    given = _bending(columns, section_class) | {"N_Ed": axial, "M_Ed": moment}
    critical = en1993.critical_moment(**given, C_1=en1993.moment_gradient_factor(psi))
    chi = en1993.reduction_factor("LT", en1993.lateral_slenderness(**given, M_cr=critical), given["alpha_LT"])
    given |= {"M_b_Rd": en1993.lateral_resistance(**given, chi_LT=chi), "C_m": en1993.uniform_moment_factor(psi=psi)}
    given["C_my"] = given["C_m"] if columns.layout.braced else _SWAY_MOMENT_FACTOR
    plastic = section_class <= 2
    return section_class, [
        en1993.section_utilisation(**given),
        _in_plane(given, plastic, columns.buckling("y")),
        _out_of_plane(given, plastic, columns.buckling("z")),
    ]


def seismic_axial(columns: Members, forces: Forces) -> Calculation:
    return (_braced_axial if columns.layout.braced else _amplified["N"])(**forces)


def seismic_shear(forces: Forces) -> Calculation:
    return _amplified["V"](**forces)


def column_checks(columns: Members, forces: Forces, subjects: Sequence[Member]) -> Iterator[CheckTable]:
    layout, axial = columns.layout, seismic_axial(columns, forces)
    for situation, demand, psi, shear, most_shear in (
        ("gravity", (forces["N_U"], forces["M_U"]), forces["psi_U"], forces["V_U"], columns.shear_resistance),
        (
            "seismic",
            (axial, _amplified["M"](**forces)),
            forces["psi"],
            seismic_shear(forces),
            _half_shear(V_pl_Rd=columns.shear_resistance),
        ),
    ):
        section_class, (ends, in_plane, out_of_plane) = column_utilisations(columns, demand[0], demand[1], psi)
        seismic = f"EN 1998-1 {'6.7.4' if layout.braced else '6.6.3'}; " if situation == "seismic" else ""
        yield CheckTable(f"Column M-N resistance, {situation}", seismic + "EN 1993-1-1 6.2.9", subjects, ends, 1.0)
        yield CheckTable(f"Column shear, {situation}", seismic + "EN 1993-1-1 6.2.6", subjects, shear, most_shear, "kN")
        yield CheckTable(
            f"Column buckling in plane, {situation}", seismic + "EN 1993-1-1 6.3.3", subjects, in_plane, 1.0
        )
        yield CheckTable(
            f"Column lateral-torsional buckling, {situation}",
            seismic + "EN 1993-1-1 6.3.3",
            subjects,
            out_of_plane,
            1.0,
        )
    hinging = np.array([member.storey == 0 and not layout.braced for member in subjects])
    allowed = np.where(hinging, en1998.dissipative_class(layout.behaviour_factor), 3)
    worst = np.where(hinging, section_class, columns.section_class(0.0, 1.0))  # elsewhere a slender web only loses area
    yield CheckTable(
        "Column section class", "EN 1998-1 Table 6.3; EN 1993-1-1 5.5", subjects, worst, allowed, graded=False
    )
    if layout.settings.code == "NTC2018" and not layout.braced:
        limit = _axial_limit(**columns.symbols, k=np.where(hinging, ntc2018.HINGE_AXIAL_RATIO, 1.0))
        yield CheckTable(
            "Column axial force (0.3 Npl at a base hinge)", "NTC 2018 7.5.3.2", subjects, axial, limit, "kN"
        )


def braced_beam_utilisations(beams: Members, forces: Forces) -> tuple[Calculation, Calculation]:
    """The section's and the member's utilisation, of a pinned beam that the braces compress."""
    moment = _simple_moment(**beams.symbols, **forces)
    section_class = beams.section_class(forces["N_Ed"], moment.value)
    beams = beams.effective(section_class)
    given = _bending(beams, section_class) | {"N_Ed": forces["N_Ed"], "M_Ed": moment, "C_my": _SPAN_LOAD_FACTOR}
    given["M_b_Rd"] = en1993.lateral_resistance(**given, chi_LT=1.0)
    return en1993.section_utilisation(**given), _in_plane(given, section_class <= 2, beams.buckling("y"))


def sizing_check(beams: Members, forces: Forces, subjects: Sequence[Member]) -> CheckTable:
    moment = sizing_moment(**beams.symbols, **forces, k=beams.layout.settings.beam_moment_divisor)
    return CheckTable("Beam sizing moment", sizing_moment.clause, subjects, moment, beam_resistance(beams, 0.0), "kNm")


def gravity_shear_check(beams: Members, forces: Forces, subjects: Sequence[Member]) -> CheckTable:
    return CheckTable("Beam shear, gravity", "EN 1993-1-1 6.2.6", subjects, forces["V_U"], beams.shear_resistance, "kN")


def beam_checks(beams: Members, forces: Forces, subjects: Sequence[Member]) -> Iterator[CheckTable]:
    """The floor restrains the beams sideways; the report gives the restraint spacing that this needs."""
    layout, settings, shear = beams.layout, beams.layout.settings, beams.shear_resistance
    given, resistance = beams.symbols | forces, beam_resistance(beams, forces["V_U"])
    yield CheckTable("Beam bending, gravity", "EN 1993-1-1 6.2.5, 6.2.8", subjects, forces["M_U"], resistance, "kNm")
    yield gravity_shear_check(beams, forces, subjects)
    limit = _allowed_deflection(**given, k=settings.deflection_limit)
    yield CheckTable("Beam deflection", "EN 1993-1-1 7.2.1", subjects, _deflection(**given), limit, "m")
    if layout.braced:
        ends, buckling = braced_beam_utilisations(beams, forces)
        yield CheckTable(
            "Beam section class", "EN 1993-1-1 5.5", subjects, beams.section_class(0.0, 1.0), 3, graded=False
        )
        yield CheckTable("Beam M-N resistance, seismic", "EN 1998-1 6.7.4; EN 1993-1-1 6.2.9", subjects, ends, 1.0)
        yield CheckTable("Beam buckling, seismic", "EN 1998-1 6.7.4; EN 1993-1-1 6.3.3", subjects, buckling, 1.0)
        return
    if settings.design_rule == "code":
        yield sizing_check(beams, forces, subjects)
    allowed, clause = en1998.dissipative_class(layout.behaviour_factor), "EN 1998-1 6.6.2"
    yield CheckTable(
        "Beam section class", "EN 1998-1 Table 6.3", subjects, beams.section_class(0.0, 1.0), allowed, graded=False
    )
    yield CheckTable(
        "Beam bending, seismic", clause, subjects, _beam_moment(**given), beam_resistance(beams, 0.0), "kNm"
    )
    yield CheckTable(
        "Beam axial force at hinges", clause, subjects, forces["N_Ed"], _axial_limit(**given, k=0.15), "kN"
    )
    yield CheckTable(
        "Beam shear at hinges", clause, subjects, en1998.hinge_shear(**given), _half_shear(V_pl_Rd=shear), "kN"
    )


def brace_checks(
    braces: Members, forces: Forces, subjects: Sequence[Member], choosing: bool = False
) -> Iterator[CheckTable]:
    """The code sets no slenderness limits up to two storeys. The upper one is kept all the same when `choosing`."""
    layout, factor = braces.layout, braces.layout.settings.brace_buckling_factor
    yield CheckTable("Brace strength", "EN 1998-1 6.7.3(5)", subjects, forces["N_Ed"], braces.symbols["N_pl_Rd"], "kN")
    allowed = en1998.dissipative_class(layout.behaviour_factor)
    yield CheckTable(
        "Brace section class", "EN 1998-1 Table 6.3", subjects, braces.compression_class, allowed, graded=False
    )
    about_y, about_z = (braces.buckling(axis, factor)[0] for axis in "yz")
    slenderness, (least, most) = choose(about_y.value > about_z.value, about_y, about_z), SLENDERNESS_RANGE
    if layout.storeys > 2 or choosing:
        yield CheckTable(
            "Brace slenderness, upper limit", "EN 1998-1 6.7.3(1)", subjects, slenderness, most, graded=False
        )
    if layout.storeys > 2:
        yield CheckTable(
            "Brace slenderness, lower limit", "EN 1998-1 6.7.3(1)", subjects, least, slenderness, graded=False
        )
    if layout.settings.code == "NTC2018":
        hollow = np.array([ntc2018.BRACE_WALL_RATIO.get(section.shape, 0.0) for section in braces.sections])
        ratio = np.maximum(braces.h, braces.b) / braces.tw * (hollow > 0)
        yield CheckTable("Brace wall slenderness", "NTC 2018 7.5.5", subjects, ratio, hollow, graded=False)


MEMBER_CHECKS: dict[Kind, Callable[[Members, Forces, Sequence[Member]], Iterator[CheckTable]]] = {
    "beam": beam_checks,
    "column": column_checks,
    "brace": brace_checks,
}
