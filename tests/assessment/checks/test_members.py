"""Each kind of member and bracing, against hand solutions."""

from dataclasses import replace
from math import hypot, pi, sqrt

import numpy as np
import pytest

from tests.assessment.checks.frames import FY, LEAN, Checked, section, with_storeys
from tests.assessment.verdict_frames import building
from tests.frames import portal, with_settings
from tpmc_designer import Project, Settings, Storey
from tpmc_designer.assessment.checks.beam_column import column_stability, section_utilisation
from tpmc_designer.design.closed_form import closed_form
from tpmc_designer.design.problem import DesignProblem
from tpmc_designer.elements.members import Members
from tpmc_designer.model.frame import Layout, filled
from tpmc_designer.model.project import ColumnLoad, Line

TUBE = section("CHS 114.3x5")
SHEAR = 100 + LEAN


def buckling(shape, inertia, length, alpha):
    """Slenderness and resistance."""
    slenderness = sqrt(shape.area * FY / (pi**2 * 210e6 * inertia / length**2))
    phi = 0.5 * (1 + alpha * (slenderness - 0.2) + slenderness**2)
    return slenderness, shape.area * FY / (phi + sqrt(phi**2 - slenderness**2))


def column(name, axis="strong"):
    layout = Layout.of(replace(portal(), lines=(Line(1, axis),)))
    return Members(layout, [section(name)], layout.members("column")[:1])


def stability(columns, axial, moment, psi):
    return [
        float(item.value[0])
        for item in column_stability(columns, np.array([axial]), np.array([moment]), np.array([psi]))
    ]


def test_a_weak_axis_column():
    shape = section("HEB 300")
    (slender, about_z), (_, about_y) = buckling(shape, shape.iz, 4, 0.49), buckling(shape, shape.iy, 4, 0.34)
    bending = 0.6 * (1 + (2 * slender - 0.6) * 1500 / about_z) * 100 / (shape.wpl_z * FY)
    expected = [1500 / about_z + bending, 1500 / about_y + 0.6 * bending]
    assert stability(column("HEB 300", "weak"), 1500, 100, 0) == pytest.approx(expected)
    assert column("HEB 300", "weak").shear_resistance.value == pytest.approx(2 * 0.3 * 0.019 * FY / sqrt(3))


@pytest.mark.parametrize(
    ("name", "axis"), [("SHS 200x200x10", "strong"), ("CHS 219.1x10", "strong"), ("RHS 200x100x10", "weak")]
)
def test_a_hollow_column_does_not_twist(name, axis):
    shape = section(name)
    inertias, modulus = ((shape.iz, shape.iy), shape.wpl_z) if axis == "weak" else ((shape.iy, shape.iz), shape.wpl_y)
    (slender, in_plane), (_, out_of_plane) = (buckling(shape, inertia, 4, 0.21) for inertia in inertias)
    bending = (1 + min(slender - 0.2, 0.8) * 500 / in_plane) * 30 / (modulus * FY)
    expected = [500 / in_plane + bending, 500 / out_of_plane + 0.6 * bending]
    assert stability(column(name, axis), 500, 30, 1) == pytest.approx(expected)


@pytest.mark.parametrize(
    ("name", "axis"),
    [("HEB 300", "strong"), ("HEB 300", "weak"), ("SHS 200x200x10", "strong"), ("CHS 219.1x10", "strong")],
)
def test_the_section_is_fully_used_on_its_own_interaction_curve(name, axis):
    member = column(name, axis)
    axial = np.linspace(0, 0.95, 8)[:, None] * member.squash_load
    moment = member.reduced_moment(axial).value
    assert section_utilisation(member, axial, moment).value == pytest.approx(1)
    assert (section_utilisation(member, 0.9 * axial, 0.9 * moment).value < 0.95).all()


def test_a_reduced_beam_section():
    checked = Checked(replace(building(3.5, (6,), 20, 0, ["IPE 400"] * 2, ["HEB 300"] * 2), joints=("RBS",)))
    beam, clear = section("IPE 400"), 0.6 * 0.18 + 0.375 * 0.4
    moment, offset = (beam.wpl_y - 0.4 * 0.18 * 0.0135 * (0.4 - 0.0135)) * FY, 0.15 + clear
    spacing = 6 - 2 * offset
    assert checked["Beam shear at hinges"].demand == pytest.approx(60 + 2 * moment / spacing)
    face = checked["Beam at the column's face"]
    assert face.demand == pytest.approx(1.375 * moment * (1 + 2 * clear / spacing) + 60 * clear)
    assert (face.resistance, face.passed) == (pytest.approx(1.25 * beam.wpl_y * FY), True)
    at_the_axis = moment + (2 * moment / spacing + 20 * spacing / 2) * offset + 20 * offset**2 / 2
    assert checked["Strong column, weak beam"].demand == pytest.approx(1.3 * at_the_axis)
    assert checked.demands.capacity_factor.inputs["Omega"].inputs["M_RBS_Rd"] == pytest.approx(moment)


def test_the_moment_at_the_cut_follows_the_beams_line_and_a_shallow_cut_fails_the_face():
    project = replace(portal("IPE 400", load=0), joints=("RBS",))
    forces, offset = Checked(project).forces["beam"], 0.15 + 0.6 * 0.18 + 0.375 * 0.4
    assert forces["M_cut"] == pytest.approx(forces["M_E"] * (1 - 2 * offset / 6))
    assert "Beam at the column's face" in Checked(with_settings(project, flange_cut=0.15)).failed


def chevron(tube=TUBE, **settings):
    return replace(portal("IPE 550", reaction_eccentricity=0, **settings), braces=((f"inverted V {tube}",),))


def prop():
    """Under 20 kN/m. The diagonals are a spring under the beam's midspan."""
    rigidity, spring = 210e6 * section("IPE 550").iy, 2 * 210e6 * TUBE.area / 5 * 0.8**2
    return 5 * 20 * 6**4 / (384 * rigidity) / (6**3 / (48 * rigidity) + 1 / spring)


def test_an_inverted_v():
    """Its diagonals are 5 m long, at 4 in 3."""
    checked, squash = Checked(chevron()), TUBE.area * FY
    assert checked["Brace buckling, seismic"].demand == pytest.approx(SHEAR / 2 / 0.6 + prop() / 2 / 0.8)
    assert checked["Brace buckling, seismic"].resistance == pytest.approx(buckling(TUBE, TUBE.iy, 5, 0.21)[1])
    beam = checked.forces["beam"]
    assert beam["P_V"] == pytest.approx(0.7 * squash * 0.8)
    assert beam["N_V"] == pytest.approx(1.3 * squash * 0.6 / 2)
    assert checked.step("Beam M-N resistance, unbalanced diagonals", "M_Ed") == pytest.approx(90 + 0.56 * squash * 1.5)
    assert checked["Beam shear, unbalanced diagonals"].demand == pytest.approx(60 + 0.28 * squash)
    assert checked["Beam bending, gravity without braces"].demand == pytest.approx(1.35 * 90, rel=1e-3)
    in_the_span = (60 - prop() / 2) ** 2 / (2 * 20)
    assert checked["Beam bending, gravity"].demand == pytest.approx(1.35 * in_the_span, rel=1e-3)
    assert "Brace slenderness, lower limit" not in checked.tables
    assert any("restrain both its flanges" in text for text in checked.conditions)


def test_an_inverted_v_under_a_beam_with_moment_joints_adds_the_shear_of_its_hinges():
    checked, squash = Checked(replace(chevron(), joints=("rigid",))), TUBE.area * FY
    hinges = 2 * chevron().catalogue.find("IPE 550").wpl_y * FY / 6
    assert checked["Beam shear at hinges"].demand == pytest.approx(60 + hinges)
    assert checked["Beam shear, unbalanced diagonals"].demand == pytest.approx(60 + 0.28 * squash + hinges)


def test_a_slender_v_keeps_no_more_than_its_buckling_load():
    thin = section("CHS 76.1x4")
    left = buckling(thin, thin.iy, 5, 0.21)[1]
    assert left < 0.3 * thin.area * FY
    assert Checked(chevron(thin)).forces["beam"]["P_V"] == pytest.approx((thin.area * FY - left) * 0.8)


def test_an_elastic_v_takes_its_share_of_gravity():
    checked = Checked(with_storeys(chevron(ductility_class="DCL", ag=0.05), force=100))
    assert checked["Brace buckling, seismic"].demand == pytest.approx(SHEAR / 2 / 0.6 + prop() / 2 / 0.8)
    assert "P_V" not in checked.forces["beam"]
    assert "Beam bending, gravity without braces" not in checked.tables


def test_a_two_storey_x_balances_its_beam():
    cells = ((f"inverted V {TUBE}",), (f"V {TUBE}",))
    checked = Checked(replace(building(4, (6,), 20, 0, ["IPE 400"] * 2, ["HEB 300"] * 2), braces=cells))
    assert checked.forces["beam"]["P_V"] == pytest.approx(0, abs=1e-9)


@pytest.mark.parametrize(
    ("cells", "expected"),
    [
        (("X", None), [75, 25]),
        (("inverted V", None), [75, 25]),
        (("V", None), [25, 25]),
        (("/", "\\"), [25, 25]),
        (("\\", "/"), [75, 75]),
    ],
)
def test_beams_carry_the_floor_force_to_the_diagonals(cells, expected):
    """In per cent of the floor force, which arrives as 25, 50 and 25 at the three lines."""
    project = replace(
        portal(ductility_class="DCL", ag=0.05, load=0),
        spans=(6, 6),
        beams=(("IPE 400",) * 2,),
        columns=(("HEB 300",) * 3,),
        braces=(tuple(cell and f"{cell} {TUBE}" for cell in cells),),
    )
    assert Checked(project).forces["beam"]["N_Ed"] == pytest.approx(np.array(expected) / 100 * SHEAR)


def test_single_diagonals_must_balance():
    def imbalance(*cells):
        project = replace(building(4, (6, 4), 20, 0, ["IPE 400"], ["HEB 300"]), braces=(cells,))
        return Checked(project)["Balance of the tension diagonals"]

    long, short = 6 / hypot(6, 4), sqrt(0.5)
    assert imbalance(f"/ {TUBE}", f"\\ {TUBE}").demand == pytest.approx((long - short) / (long + short))
    assert imbalance(f"/ {TUBE}", None).demand == pytest.approx(1)
    assert imbalance(f"/ {TUBE}", "\\ CHS 114.3x6.3").passed


def test_a_lone_diagonal_must_not_buckle():
    checked = Checked(replace(portal("IPE 400", ductility_class="DCL", ag=0.05), braces=((f"/ {TUBE}",),)))
    assert checked["Brace buckling, seismic"].demand == pytest.approx(SHEAR * hypot(6, 4) / 6)
    assert checked.failed == {"Brace buckling, seismic"}


def test_a_dual_frame_shares_the_shear_by_stiffness():
    beam, post, length = section("IPE 300"), section("HEB 300"), hypot(6, 4)
    project = replace(
        portal(), braces=((TUBE.name,),), joints=("rigid",), lines=(Line(1, base="fixed"), Line(2, base="fixed"))
    )
    checked, ratio = Checked(project), (beam.iy / 6) / (post.iy / 4)
    frame, brace = 24 * post.iy / 4**3 * (6 * ratio + 1) / (6 * ratio + 4), TUBE.area / length * (6 / length) ** 2
    share = frame / (frame + brace)
    assert checked.quake.frame_share == pytest.approx([share])
    assert float(checked.demands.capacity_factor) == pytest.approx(
        1.375 * TUBE.area * FY / (SHEAR * (1 - share) * length / 6)
    )
    hinged = TUBE.area * FY * 4 / length + 2 * beam.wpl_y * FY / 6
    assert checked.forces["column"]["N_braces"] == pytest.approx(hinged)
    assert {"Beam shear at hinges", "Beam buckling, seismic", "Brace overstrength uniformity"} <= set(checked.tables)


def test_a_dual_frames_columns_bend_with_the_beams_overstrength():
    project = building(3.5, (6, 6), 10, 0, ["IPE 500"] * 2, ["HEB 300"] * 2, ductility_class="DCH", ag=0.3, mass=80)
    checked = Checked(replace(project, braces=(("CHS 88.9x3.2", None),) * 2, joints=("pinned", "rigid")))
    first, bending = float(checked.demands.capacity_factor), float(checked.demands.frame_factor)
    assert first < bending <= checked.quake.behaviour_factor
    assert checked.forces["column"]["k_M"][:3] == pytest.approx([first, bending, bending])


def test_cantilever_columns_yield_at_their_base():
    checked = Checked(replace(portal("IPE 400", load=0), joints=("pinned",)))
    assert checked.step("Column M-N resistance, seismic", "M_Ed") == pytest.approx(SHEAR * 4 / 2)
    assert checked["Second-order index"].resistance == 0.2
    assert checked["Cantilever column slenderness"].demand == pytest.approx(
        buckling(section("HEB 300"), section("HEB 300").iy, 8, 0)[0]
    )


def test_a_pinned_bay_has_no_hinges_and_a_pinned_base_no_class():
    project = replace(building(3.5, (6, 6), 20, 8, ["IPE 400"] * 2, ["HEB 300"] * 2), joints=("rigid", "pinned"))
    checked = Checked(replace(project, lines=(Line(2, base="pinned"),)))
    assert [member.place for member in checked.tables["Beam shear at hinges"].subjects] == [0, 0]
    assert [joint.line for joint in checked.tables["Strong column, weak beam"].subjects] == [0, 1]
    assert checked.tables["Beam bending, gravity"].rows[1].demand == pytest.approx((1.35 * 20 + 1.5 * 8) * 36 / 8)
    assert [row.resistance for row in checked.tables["Column section class"].rows[:3]] == [1, 3, 1]


def test_each_kind_has_its_own_steel_and_a_column_its_own_load():
    project = replace(
        portal(beam_steel="S235", column_steel="S355", elastic_modulus=200), column_loads=(ColumnLoad(1, 1, 100, 40),)
    )
    checked, plain = Checked(project), Checked(portal())
    assert checked["Beam bending, gravity"].resistance == pytest.approx(section("IPE 300").wpl_y * 235e3)
    assert checked.step("Column M-N resistance, gravity", "f_d") == 355e3
    assert checked["Beam deflection"].demand == pytest.approx(plain["Beam deflection"].demand * 210 / 200)
    assert checked.forces["column"]["N_U"][0] - plain.forces["column"]["N_U"][0] == pytest.approx(195, rel=2e-3)


@pytest.mark.parametrize(
    ("cells", "joints", "settings"),
    [
        ((None, "V", None), (), {}),
        ((None, "inverted V", None), (), {"beam_family": ("HEA",)}),
        (("/", None, "\\"), (), {}),
        ((None, "X", None), ("RBS", "pinned", "RBS"), {}),
        ((None, "X", None), ("rigid",) * 3, {"beam_family": ("HEB",)}),  # an IPE's web is class 3 under the thrust
        ((None, "inverted V", None), (), {"ductility_class": "DCL", "ag": 0.07, "self_weight": True}),
    ],
)
def test_the_closed_form_sizes_braces_struts_and_pinned_columns(cells, joints, settings):
    """It does not size a column, nor so its web panel, for the code's seismic checks."""
    storeys = (Storey(3.5, 20, 8, leaning_load=400, wind=40),) * 3
    project = Project(
        storeys, (6,) * 3, Settings(design_rule="closed form", **settings), braces=(cells,) * 3, joints=joints
    )
    design = closed_form(DesignProblem.of(project))
    failed = Checked(filled(project, design.frame)).failed
    assert design.shortfalls == ()
    assert [
        name for name in failed if not (name.startswith(("Column", "Web panel")) and name.endswith("seismic"))
    ] == []
