"""Published joints, each beside what the product obtains. All are quoted second-hand. Lengths here are in mm."""

import math
from dataclasses import replace

from tests.references import Row, each
from tpmc_designer.codes import en1993_1_8
from tpmc_designer.connections.basis import Basis, Flat, Material, Profile
from tpmc_designer.connections.joints.base_plate import BasePlate
from tpmc_designer.connections.joints.bolt_groups import Group
from tpmc_designer.connections.joints.end_plate import Edge, EndPlate
from tpmc_designer.connections.joints.fin_plate import FinForces, FinPlate
from tpmc_designer.connections.joints.panel import Panel
from tpmc_designer.connections.stock import ANCHORS, BOLTS
from tpmc_designer.connections.verification import Limit
from tpmc_designer.sections import Catalogue
from tpmc_designer.sections.shapes import MM, i_section
from tpmc_designer.sections.steels import GRADES, MPA

WITHIN = 0.02
S235 = GRADES["S235"]


def british(fy):
    return Material("S275", MPA * fy, MPA * 410, 0.85)


def rolled(name, steel=S235):
    return Profile.of(Catalogue().find(name), steel)


def edge(overhang, throat, *rows):
    return Edge(tuple(MM * row for row in rows), MM * overhang, MM * throat)


def sci_end_plate(basis=None, flange=20.5, plate=25):
    """SCI P398 example C.1."""
    basis = basis or Basis(bolt_grade="8.8")
    column = Profile(i_section("254x254x107", 266.7, 258.8, 12.8, flange, 12.7), GRADES["S275"], british(265))
    beam = Profile(i_section("533x210x92", 533.1, 209.3, 10.1, 15.6, 12.7), GRADES["S275"], british(275))
    panel = Panel(basis, column, (0.5331, 0.5331), beta=0, k_wc=1.0)
    bolt, throat = BOLTS[24]._replace(washer=39.55 * MM), 8 / math.sqrt(2)
    rows = edge(90, 1.5 * throat, -40, 60, 150), edge(40, throat, 60)
    return EndPlate(beam, panel, Flat(plate * MM, british(265)), 0.25, bolt, 0.1, *rows, throat * MM)


def jrc_end_plate():
    """JRC report 96658, pp. 156-175. Its bolts stretch over 48.5 mm, with no washers."""
    beam, bolt = rolled("IPE 500"), BOLTS[24]._replace(washer_thickness=0.0, nut=19 * MM)
    panel = Panel(Basis(), rolled("HEA 340"), (0.5,), beta=1, k_wc=1.0)
    return EndPlate(
        beam, panel, beam.flat(15 * MM), 0.24, bolt, 0.12, edge(85, 8, -35, 50, 130), edge(15, 8, 50), 0.005
    )


def end_plates():
    sci, jrc = sci_end_plate(), jrc_end_plate()
    forces = [row.force for row in sci.hogging_rows]
    return [
        Row("SCI P398 C.1, Mj,Rd [kNm]", 416, float(sci.resistance()), WITHIN),
        *each(
            "SCI P398 C.1, force [kN]",
            ("row 1", "rows 1 and 2"),
            (377, 697),
            (forces[0].value, forces[0].value + forces[1].value),
            WITHIN,
        ),
        Row("SCI P398 C.1, one bolt in tension [kN]", 203, float(sci.panel.basis.tension(sci.bolt, sci.plate)), WITHIN),
        Row("JRC 96658, Sj,ini [kNm/rad]", 75214, jrc.stiffness().initial, WITHIN),
    ]


def t_stubs():
    """IDEA StatiCa's verification: S235, two 8.8 bolts at 165 mm, 100 mm long, 300 wide, with a 20 mm web."""
    basis, rows = Basis(bolt_grade="8.8"), []
    for size, throat, results in (
        (24, 10, {10: 44, 12: 63, 15: 98, 20: 174, 25: 270}),
        (24, 13.5, {25: 279, 30: 305, 35: 335, 40: 371, 45: 407}),
        (16, 10, {25: 152}),
        (20, 10, {25: 205}),
    ):
        m = MM * ((165 - 20) / 2 - 0.8 * throat * math.sqrt(2))
        for t, expected in results.items():
            given = {"t_p": t * MM, "f_y": 235 * MPA, "n_b": 2, "e_w": 41.6 * MM * size / 24 / 4}
            bolt = en1993_1_8.bolt_tension(**basis.symbols, A_s=BOLTS[size].area)
            found = en1993_1_8.t_stub(en1993_1_8.Lengths(0.1, 0.1), m, 0.0675, **basis.symbols, **given, F_t_Rd=bolt)
            rows.append(Row(f"M{size}, throat {throat}, flange {t} [kN]", expected, float(found), WITHIN))
    return rows


class _WaldBasis(Basis):
    """The example's k13 needs this modulus."""

    concrete_modulus = 27500 * MPA


def bases():
    """Wald, JRC workshop, Brussels 2014. The second takes kj as 3.38, above the code's limit of 3."""
    column, anchor = rolled("HEB 200"), ANCHORS[24]._replace(washer_thickness=0.0, nut=19 * MM)
    welds = {"web_throat": 0.006, "flange_throat": 0.006}
    pinned = BasePlate(
        Basis(concrete="C12/15"),
        column,
        column.flat(0.018),
        0.34,
        0.34,
        anchor,
        0.0,
        2,
        0.1,
        **welds,
        concentration=2.5,
    )
    fixed = BasePlate(
        _WaldBasis(concrete="C16/20"),
        column,
        column.flat(0.03),
        0.42,
        0.42,
        anchor,
        0.16,
        2,
        0.24,
        **welds,
        concentration=3.38,
        anchor_strength=360 * MPA,
    )
    return [
        Row("Axial example, resistance [kN]", 891, float(pinned.compression), WITHIN),
        Row("Moment example, anchors [kN]", 183.0, float(fixed.tension), WITHIN),
        Row("Moment example, Mj,Rd under 500 kN [kNm]", 103.1, float(fixed.resistance(500.0)), WITHIN),
        Row("Moment example, Sj,ini [kNm/rad]", 20799, fixed.stiffness(500.0), WITHIN),
    ]


def _fin_resistances(joint, plate_factor):
    """The shear at which each check is just met. The UK takes gamma_M2 as 1.1 for a plate's net section."""
    basis = replace(joint.basis)
    basis.symbols["gamma_M2"] = plate_factor
    of_plate = (Limit.PLATE_NET_SECTION, Limit.PLATE_BLOCK_TEARING)
    found = {}
    for own, plated in ((joint, False), (replace(joint, basis=basis), True)):
        checks = own.verifications(FinForces(1e4))
        found |= {
            each.limit: 1e4 / each.utilisation for each in checks if each.graded and (each.limit in of_plate) == plated
        }
    return found


def fin_plates():
    """SCI P358 example 1. Its beams are notched, with 40 mm above the first bolt, so its web bearing is left out."""
    limits = (Limit.BOLT_SHEAR, Limit.PLATE_BEARING, Limit.PLATE_SECTION, Limit.PLATE_NET_SECTION,
              Limit.PLATE_BLOCK_TEARING, Limit.PLATE_BENDING)  # fmt: skip
    beam, rows = rolled("IPE 500", GRADES["S275"]), []
    for name, group, published in (
        ("4 bolts", Group(1, 4, 0.06, 0.07), (288, 332, 363, 435, 347, 771)),
        ("10 bolts", Group(2, 5, 0.06, 0.07), (577, 574, 450, 538, 494, 743)),
    ):
        plate, distances = Flat(0.01, british(275)), (0.04, 0.05, 0.04, 0.01)
        joint = FinPlate(
            Basis(bolt_grade="8.8"), beam, rolled("HEB 300"), False, plate, BOLTS[20], group, *distances, 0.0056
        )
        found = _fin_resistances(joint, 1.1)
        labels = [f"{str(limit).lower()} [kN]" for limit in limits]
        rows += each(name, labels, published, [found[limit] for limit in limits], WITHIN)
    return rows


JOINTS = {
    "Extended end plates (SCI P398; JRC report 96658)": end_plates,
    "T-stubs (IDEA StatiCa's verification, by the component method)": t_stubs,
    "Column bases (Wald, 2014)": bases,
    "Fin plates (SCI P358 example 1)": fin_plates,
}
