"""The checks of a building's column that need only its own section and the forces of `column_forces`."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

import numpy as np

from ...assessment.actions.behaviour import ELASTIC_CLASS, bracing_clause, code_of, is_dissipative
from ...assessment.checks.beam_column import bending_class, shear_resistance, value_of
from ...assessment.checks.joints import joint_checks
from ...assessment.checks.tables import DIMENSIONS, EVERYTHING, MODULUS, Forces, Situation, Tables, situations
from ...codes import en1998_1
from ...model.check_ids import Case, Rule
from ...model.checks import SEISMIC, CheckTable
from ...model.formula import Array, choose
from ...model.frame import Member
from ...model.plan import AXES
from ..framing import BOTH
from .biaxial import BiaxialColumn, Columns, worst


class Loading(NamedTuple):
    """With the action along one axis leading. Pairs are about y, then about z."""

    column: BiaxialColumn
    shears: tuple[Any, Any]
    psi: tuple[Array, Array]


def _static(columns: Columns, forces: Forces, situation: Situation, lead: int) -> Loading:
    def pair(symbol: str) -> tuple[Array, Array]:
        return forces[situation.symbol(symbol + "_y")][lead], forces[situation.symbol(symbol + "_z")][lead]

    return Loading(BiaxialColumn(columns, forces[situation.symbol("N")][lead], pair("M")), pair("V"), pair("psi"))


def _seismic(columns: Columns, forces: Forces, lead: int) -> Loading:
    layout = columns[0].layout
    parts = {
        f"N_E_{name}": en1998_1.frames_axial_force[name](
            k_cd=forces[f"k_cd_{name}"], N_E=forces[f"N_E_{name}"][lead], N_mec=forces[f"N_mec_{name}"]
        )
        for name in AXES
    }
    moments, shears = [], []
    for axis, own in zip("yz", columns, strict=True):
        given = {name: forces[f"{name}_{axis}"][lead] for name in ("M_G", "M_E", "V_E", "k_M")}
        given |= {"V_G": forces[f"V_G_{axis}"], "k_cd": forces[f"k_V_{axis}"], "M_head": forces[f"M_head_{axis}"]}
        moments.append(en1998_1.amplified_moments[axis](**given | {"k_cd": given["k_M"]}))
        shear = en1998_1.amplified_effects["V"](**given)
        if is_dissipative(layout) and (formula := code_of(layout).hinged_column_shear):
            shear = choose(forces[f"hinges_{axis}"], formula(**own.symbols | given), shear)
        shears.append(shear)
    column = BiaxialColumn(columns, en1998_1.shared_axial_force(N_G=forces["N_G"], **parts), (moments[0], moments[1]))
    return Loading(column, (shears[0], shears[1]), (forces["psi_y"][lead], forces["psi_z"][lead]))


def _resistance_checks(
    table: Tables, columns: Columns, forces: Forces, loadings: Sequence[Loading], situation: Situation
) -> Iterator[CheckTable]:
    _, case, group, cited = situation
    cited += "EN 1993-1-1 "
    section = worst(*(each.column.section(each.shears) for each in loadings))
    yield table(Rule.COLUMN_SECTION.under(case), cited + "6.2.9", section, group=group, needs=MODULUS)

    limits = [shear_resistance(own) for own in columns]
    if case is Case.SEISMIC and is_dissipative(columns[0].layout):
        limits = [en1998_1.half_shear(V_pl_Rd=limit) for limit in limits]
    larger = worst if case is Case.SEISMIC else np.maximum
    shears = [larger(*(each.shears[axis] for each in loadings)) for axis in BOTH]
    strong = value_of(shears[0]) / limits[0].value >= value_of(shears[1]) / limits[1].value
    shear = (
        choose(strong, *shears) if case is Case.SEISMIC else np.where(strong, value_of(shears[0]), value_of(shears[1]))
    )
    check = Rule.COLUMN_SHEAR.under(case)
    yield table(check, cited + "6.2.6", shear, choose(strong, *limits), "kN", group=group, needs=DIMENSIONS)

    sway = forces["sway_y"], forces["sway_z"]
    equations = zip(*(each.column.stability(each.psi, sway=sway) for each in loadings), strict=True)
    rules = (Rule.COLUMN_BUCKLING_ABOUT_Y, MODULUS), (Rule.COLUMN_BUCKLING_ABOUT_Z, EVERYTHING)
    for (rule, needs), used in zip(rules, equations, strict=True):
        yield table(rule.under(case), cited + "6.3.3", worst(*used), group=group, needs=needs)


def _hinge_checks(table: Tables, columns: Columns, forces: Forces, loadings: Sequence[Loading]) -> Iterator[CheckTable]:
    """Hinges are allowed at a fixed base, and under the roof where the column is weaker than the beams."""
    strong, layout = columns[0], columns[0].layout
    axial, code = worst(*(each.column.axial for each in loadings)), code_of(layout)
    hinging, found = np.zeros(len(strong), dtype=bool), np.maximum(*map(bending_class, columns))
    allowed = np.full(len(strong), ELASTIC_CLASS)  # each direction has its own q, and so its own class for a hinge
    for number, (axis, own) in enumerate(zip("yz", columns, strict=True)):
        hinges = forces[f"hinges_{axis}"] | (own.moment_resistance(axial.value) < forces[f"M_roof_{axis}"])
        moment = np.max([each.column.moments[number].value for each in loadings], axis=0)
        hinging, found = hinging | hinges, np.maximum(found, hinges * own.section_class(axial.value, moment))
        allowed = np.minimum(allowed, np.where(hinges, forces[f"hinge_class_{axis}"], ELASTIC_CLASS))
    yield table.of_class(Rule.COLUMN_CLASS.id, "EN 1998-1 Table 6.3; EN 1993-1-1 5.5", strong, found, allowed)
    if code.hinge_axial_ratio:
        limit = en1998_1.axial_limit(**strong.symbols, k=np.where(hinging, code.hinge_axial_ratio, 1.0))
        yield table(Rule.COLUMN_AXIAL_FORCE.id, "NTC 2018 7.5.3.2", axial, limit, "kN")


def column_checks(
    columns: Columns, forces: Forces, subjects: Sequence[Member], every_row: bool = True
) -> Iterator[CheckTable]:
    """The buckling length is the storey height about both axes: sway is in the moments already."""
    layout, table = columns[0].layout, Tables(columns[0].layout.settings.code, subjects, every_row)
    for situation in situations(forces, "M_y"):
        loadings = [_static(columns, forces, situation, lead) for lead in BOTH]
        yield from _resistance_checks(table, columns, forces, loadings, situation)
    yield table.local_buckling(columns[0], np.maximum(*map(bending_class, columns)))
    at_bases = {name: values.max(axis=0) for name, values in forces.items() if name.startswith("M_foot")}
    yield from joint_checks(table, columns[0], at_bases)

    dissipative, loadings = is_dissipative(layout), [_seismic(columns, forces, lead) for lead in BOTH]
    clauses = f"6.6.3, {bracing_clause(layout)}"
    seismic = Situation("", Case.SEISMIC, SEISMIC, f"EN 1998-1 {clauses if dissipative else '6.1.2'}; ")
    yield from _resistance_checks(table, columns, forces, loadings, seismic)
    if dissipative:
        yield from _hinge_checks(table, columns, forces, loadings)
