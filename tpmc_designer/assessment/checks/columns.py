"""The checks of a column that need only its own section and forces."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from ...codes import en1990, en1998_1
from ...elements.members import Members
from ...model.check_ids import Case, Rule
from ...model.checks import SEISMIC, CheckTable
from ...model.formula import Array, Calculation, choose
from ...model.frame import Member
from ..actions.behaviour import ELASTIC_CLASS, bracing_clause, code_of, hinging_bases, is_dissipative, yielding_class
from .beam_column import BeamColumn, bending_class, shear_resistance
from .connectable import connectable_columns
from .joints import joint_checks
from .tables import DIMENSIONS, EVERYTHING, MODULUS, Forces, Situation, Tables, situations


def seismic_axial(forces: Forces) -> Calculation:
    if "k_M" not in forces:
        return en1990.seismic_effects["N"](**forces)
    return (en1998_1.braced_column_axial_force if "N_braces" in forces else en1998_1.amplified_effects["N"])(**forces)


def seismic_bending(forces: Forces, symbol: str) -> Calculation:
    """The moment `M` or the shear `V`. `k_M` is their capacity design factor; a frame in DCL has none."""
    return (
        en1998_1.amplified_effects[symbol](**forces | {"k_cd": forces["k_M"]})
        if "k_M" in forces
        else en1990.seismic_effects[symbol](**forces)
    )


def _resistance_checks(
    table: Tables, loaded: BeamColumn, shear: Any, most_shear: Calculation, psi: Array, situation: Situation
) -> Iterator[CheckTable]:
    """Out of plane, a column that the frame bends fails by twisting; one that is mainly compressed, by flexure."""
    columns, layout, (_, case, group, cited) = loaded.members, loaded.members.layout, situation
    graph = layout.graph
    sway = ~graph.braced_storeys[graph.storey["column"][columns.index]]
    in_plane, out_of_plane = loaded.stability(psi, sway=sway)
    cited += "EN 1993-1-1 "
    yield table(Rule.COLUMN_SECTION.under(case), cited + "6.2.9", loaded.section(shear), group=group, needs=MODULUS)
    yield table(Rule.COLUMN_SHEAR.under(case), cited + "6.2.6", shear, most_shear, "kN", group=group, needs=DIMENSIONS)
    yield table(Rule.COLUMN_BUCKLING_IN_PLANE.under(case), cited + "6.3.3", in_plane, group=group, needs=MODULUS)
    bent = graph.moment_columns[columns.index] | (sway & (columns.ends.fixed[0] | (layout.storeys > 1)))
    twists = bent & ~columns.weak & ~columns.hollow
    for rule, rows in ((Rule.COLUMN_LATERAL_TORSIONAL_BUCKLING, twists), (Rule.COLUMN_BUCKLING_OUT_OF_PLANE, ~twists)):
        if rows.any():
            yield table(rule.under(case), cited + "6.3.3", out_of_plane, where=rows, group=group, needs=EVERYTHING)


def _hinge_checks(table: Tables, columns: Members, forces: Forces, loaded: BeamColumn) -> Iterator[CheckTable]:
    """Hinges are allowed at a fixed base, and under the roof where the column is weaker than the beams."""
    layout, axial = columns.layout, loaded.given["N_Ed"]
    bases, code = hinging_bases(layout)[columns.index], code_of(layout)
    hinging = bases | (columns.moment_resistance(axial.value) < forces["M_roof"])
    found = np.where(hinging, loaded.section_class, bending_class(columns))  # elsewhere a slender web only loses area
    allowed = np.where(hinging, yielding_class(layout), ELASTIC_CLASS)
    yield table.of_class(Rule.COLUMN_CLASS.id, "EN 1998-1 Table 6.3; EN 1993-1-1 5.5", columns, found, allowed)
    if code.hinge_axial_ratio and (bases.any() or layout.graph.has_moment_joints):
        limit = en1998_1.axial_limit(**columns.symbols, k=np.where(hinging, code.hinge_axial_ratio, 1.0))
        yield table(Rule.COLUMN_AXIAL_FORCE.id, "NTC 2018 7.5.3.2", axial, limit, "kN")
    if code.limits_cantilevers and layout.system == "cantilever" and bases.any():
        slenderness = choose(columns.weak, columns.buckling("z", 2.0)[0], columns.buckling("y", 2.0)[0])
        check = Rule.CANTILEVER_SLENDERNESS.id
        yield table(check, "EN 1998-1 6.9", slenderness, en1998_1.CANTILEVER_SLENDERNESS, where=bases, graded=False)


def static_checks(table: Tables, columns: Members, forces: Forces) -> Iterator[CheckTable]:
    """Under gravity and wind, and at NTC's SLD."""
    for situation in situations(forces, "M"):
        axial, moment, shear, psi = (forces[f"{symbol}_{situation.suffix}"] for symbol in ("N", "M", "V", "psi"))
        loaded = BeamColumn(columns, axial, moment)
        yield from _resistance_checks(table, loaded, shear, shear_resistance(columns), psi, situation)


def column_checks(
    columns: Members, forces: Forces, subjects: Sequence[Member], every_row: bool = True
) -> Iterator[CheckTable]:
    """The buckling length is the storey height about both axes: sway is in the moments already."""
    layout, table = columns.layout, Tables(columns.layout.settings.code, subjects, every_row)
    yield from static_checks(table, columns, forces)
    yield table.local_buckling(columns, bending_class(columns))
    yield from joint_checks(table, columns, forces)
    yield from connectable_columns(table, columns, forces)

    loaded = BeamColumn(columns, seismic_axial(forces), seismic_bending(forces, "M"))
    shear, most_shear = seismic_bending(forces, "V"), shear_resistance(columns)
    if not is_dissipative(layout):
        seismic = Situation("", Case.SEISMIC, SEISMIC, "EN 1998-1 6.1.2; ")
        yield from _resistance_checks(table, loaded, shear, most_shear, forces["psi"], seismic)
        return
    if (formula := code_of(layout).hinged_column_shear) and "M_head" in forces:
        hinged = formula(**columns.symbols | forces | {"k_cd": forces["k_M"]})
        shear = choose(hinging_bases(layout)[columns.index], hinged, shear)
    clauses = ["6.6.3"] * bool(layout.graph.has_moment_joints or not layout.braced) + [
        bracing_clause(layout)
    ] * layout.braced
    seismic = Situation("", Case.SEISMIC, SEISMIC, f"EN 1998-1 {', '.join(clauses)}; ")
    yield from _resistance_checks(table, loaded, shear, en1998_1.half_shear(V_pl_Rd=most_shear), forces["psi"], seismic)
    yield from _hinge_checks(table, columns, forces, loaded)
