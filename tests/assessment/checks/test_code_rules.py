"""Frames that once got a wrong verdict from the code's checks, with the sections that release 0.1 gave them."""

from dataclasses import replace
from math import pi, sqrt, tan

import numpy as np
import pytest

from tests.assessment.checks.frames import FY, LEAN, Checked, section, with_storeys
from tests.assessment.verdict_frames import braced, building, five_storeys, sized, under_ntc
from tests.frames import portal, random_mixed, rows, with_settings
from tpmc_designer import Hazard, Project, Settings, Storey, run
from tpmc_designer.assessment.actions.earthquake import LATERAL_FORCE, MODAL
from tpmc_designer.codes import en1993_1_1
from tpmc_designer.codes.clauses import cite
from tpmc_designer.model.checks import GRAVITY_AND_WIND
from tpmc_designer.model.project import Line, OwnSection
from tpmc_designer.workbook.samples import SAMPLES

DRIFT, STRONG_COLUMN = "Damage-limitation drift", "Strong column, weak beam"


def plumb(project):
    """Checked with no sway imperfection."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(en1993_1_1, "SWAY_IMPERFECTION", 0.0)
        return Checked(project)


def hospital(use_class="IV"):
    rows = ((0.113, 2.32, 0.29), (0.142, 2.30, 0.29), (0.331, 2.40, 0.36), (0.418, 2.45, 0.38))
    columns = sized("HEB", (340, 500), (320, 500), (300, 450), (240, 320))
    project = building(
        3.5, (6,) * 3, 25, 10, sized("IPE", 360, 450, 360, 360), columns,
        code="NTC2018", ground_type="C", importance_class=use_class, drift_limit=0.005,
        column_steel="S355", doubler_plates=True,
    )  # fmt: skip
    return replace(
        project, hazard=tuple(Hazard(s, None, *row) for s, row in zip(("FO", "O", "LS", "NC"), rows, strict=True))
    )


def test_case_4_use_class_iv_is_checked_for_drift_at_slo_to_two_thirds():
    """The lateral force method gives 0.998 at SLD and 1.20 at SLO. This frame is irregular, so modes are used."""
    strict, ordinary = Checked(hospital()), Checked(hospital("II"))
    assert ordinary[DRIFT].passed
    assert strict[DRIFT].resistance == pytest.approx(0.005 * 2 / 3)
    assert strict[DRIFT].utilisation / ordinary[DRIFT].utilisation == pytest.approx(1.20 / 0.998, rel=0.005)
    assert (strict.quake.method, strict.failed) == (MODAL, {DRIFT})
    assert not [name for name in ordinary.tables if name.endswith("SLD")]


def test_case_4_strength_at_sld_by_hand():
    checked = Checked(under_ntc(with_storeys(portal(load=0, importance_class="III"), force=None)))
    damage, seismic = checked.evaluation.action.spectra["O"], checked.forces["beam"]["M_E"][0]
    shear = float(damage.elastic(checked.quake.period)) / 1.5 * 9.81 * 20
    assert checked["Beam bending, SLD"].demand == pytest.approx(
        seismic * (shear + LEAN) / (checked.quake.base_shear + LEAN)
    )
    assert {"Column M-N resistance, SLD", "Column buckling in plane, SLD"} <= set(checked.tables)


@pytest.mark.parametrize(
    ("settings", "name"),
    [
        ({"drift_limit": 0.02}, "Drift limit"),
        ({"behaviour_factor": 8}, "Behaviour factor"),
        ({"behaviour_factor": 4.5, "ductility_class": "DCM"}, "Behaviour factor"),
    ],
)
def test_case_6_settings_beyond_the_code_fail(settings, name):
    sound = five_storeys(column_steel="S355", doubler_plates=True)
    assert Checked(sound).failed == set()
    assert Checked(with_settings(sound, **settings)).failed >= {name}


def test_case_6_fails_the_run():
    sound = five_storeys(design_rule="closed form", purpose="new", column_steel="S355")
    assert [run(with_settings(sound, drift_limit=limit)).exit_status for limit in (0.01, 0.02)] == [0, 1]


def two_storeys(cell=None, joints=(), **settings):
    project = building(3.5, (6, 6), 20, 8, ["IPE 400"] * 2, ["HEB 300"] * 2, **settings)
    return replace(project, braces=((cell and f"{cell} CHS 139.7x5", None),) * 2, joints=joints)


@pytest.mark.parametrize(
    ("cell", "joints", "medium", "high"),
    [
        (None, (), 4, 6.5),
        (None, ("rigid", "pinned"), 4, 6),
        (None, ("pinned", "pinned"), 2, 2),
        ("X", (), 4, 4),
        ("X", ("rigid", "RBS"), 4, 4.8),
        ("V", (), 2, 2.5),
        ("inverted V", ("rigid", "rigid"), 2, 2.5),
    ],
)
def test_the_table_of_behaviour_factors(cell, joints, medium, high):
    for ductility, expected in (("DCL", 1.5), ("DCM", medium), ("DCH", high)):
        quake = Checked(two_storeys(cell, joints, ductility_class=ductility)).quake
        assert quake.highest_behaviour_factor * (1 if quake.regular or ductility == "DCL" else 1.25) == pytest.approx(
            expected
        )
        assert quake.behaviour_factor <= quake.highest_behaviour_factor


def test_ntc_gives_a_non_dissipative_frame_two_thirds_of_class_b():
    assert Checked(under_ntc(two_storeys("V", ductility_class="DCL"))).quake.behaviour_factor == pytest.approx(4 / 3)
    assert Checked(under_ntc(two_storeys("X", ductility_class="DCL"))).quake.behaviour_factor == 1.5


def test_a_default_q_falls_for_an_irregular_frame_and_an_entered_one_fails():
    soft = replace(five_storeys(), storeys=(Storey(6, 15, 10), *five_storeys().storeys[1:]))
    default, entered = Checked(soft), Checked(with_settings(soft, behaviour_factor=6))
    assert default.quake.behaviour_factor == pytest.approx(0.8 * 6.5)
    assert "Behaviour factor" not in default.tables
    assert any("5.2, not 6" in text for text in default.warnings)
    assert entered.failed >= {"Behaviour factor", "Regularity in elevation"}
    assert any("above the 5.2 that the code allows in DCH" in text for text in entered.warnings)
    assert entered["Regularity in elevation"].member == "storey 1"


def test_case_8_the_eccentric_reaction_fails_an_edge_column_in_flexural_buckling():
    checked = Checked(braced(ag=0.15))
    row = checked["Column flexural buckling out of plane, gravity"]
    assert (row.member, checked.failed) == ("column storey 2, line 1", {row.name})
    assert 1.06 < row.utilisation < 1.12
    assert not [name for name in checked.tables if "torsional" in name]


@pytest.mark.parametrize(("axis", "face"), [("strong", 0.15), ("weak", 0.0055)])
def test_a_pinned_reaction_acts_beyond_the_columns_face(axis, face):
    project = replace(
        portal(reaction_eccentricity=80), braces=(("CHS 139.7x5",),), lines=(Line(1, axis), Line(2, axis))
    )
    assert Checked(project).forces["column"]["M_U"] == pytest.approx(1.35 * 20 * 3 * (face + 0.08))


def test_case_9_a_strut_needs_restraints():
    checked = Checked(braced(ag=0.15))
    (condition,), thrust = checked.conditions, checked.forces["beam"]["N_Ed"][1]
    assert f"(IPE 400) carries {thrust:.0f} kN, and with no restraint resists 615 kN" in condition
    assert "(IPE 400) carries 1186 kN" in plumb(braced(ag=0.15)).conditions[0]
    assert "no further apart than 2.00 m at storeys 1 to 4" in condition
    assert Checked(five_storeys()).conditions == ()


def test_case_10_imposed_load_has_patterns():
    """1.024 with bay 3 unloaded; the sway imperfection adds 0.003."""
    checked = Checked(building(4, (6,) * 3, 10, 31, ["IPE 330"], [("HEB 200", "HEB 140")], ag=0.05, behaviour_factor=4))
    assert checked["Beam bending, gravity"].utilisation == pytest.approx(1.027, abs=0.001)


def test_patterns_give_a_continuous_beam_its_tabulated_coefficients():
    """Three equal spans on slender, rigid props: 0.117 and 0.617 at an inner support, and 0.0099 in an end span."""
    project = replace(
        portal(), storeys=(Storey(4, 0, 10, mass=1),), spans=(6,) * 3, beams=(("HEM 1000",) * 3,),
        columns=(("CHS 48.3x3.2",) * 4,),
    )  # fmt: skip
    checked, rigidity = Checked(project), 210e6 * section("HEM 1000").iy
    assert checked["Beam bending, gravity"].demand == pytest.approx(7 / 60 * 15 * 36, rel=0.02)
    assert checked["Beam shear, gravity"].demand == pytest.approx(37 / 60 * 15 * 6, rel=0.005)
    assert checked["Beam deflection"].demand == pytest.approx(0.0099 * 10 * 6**4 / rigidity, rel=0.002)


def test_case_11_low_ductility_needs_no_capacity_design():
    project = building(
        3.5, (6,) * 3, 21, 9, ["IPE 330"] * 3, ["HEB 200"] * 3,
        ag=0.05, behaviour_factor=1.5, design_rule="closed form", purpose="new", period="approximate",
    )  # fmt: skip
    checked, name = Checked(project), "Column lateral-torsional buckling, seismic"
    upright, lean = plumb(project)[name].utilisation, 3 * 18 * (21 + 0.3 * 9) / 200
    assert upright == pytest.approx(0.61, abs=0.005)
    assert upright < checked[name].utilisation < upright * (1 + lean / checked.quake.base_shear)
    assert not {STRONG_COLUMN, "Beam section class", "Beam shear at hinges"} & set(checked.tables)
    assert run(project).passed
    assert Checked(with_settings(project, ductility_class="DCM"))[STRONG_COLUMN].utilisation > 1.5


def test_low_ductility_frees_the_braces_and_is_questioned_at_a_high_ag():
    checked = Checked(braced(ductility_class="DCL", ag=0.25))
    assert [name for name in checked.tables if name.startswith("Brace")] == [
        "Brace strength, gravity",
        "Brace strength",
    ]
    assert any("only for low seismicity" in text for text in checked.warnings)


def shear_building(upper):
    """Two storeys with very stiff beams: their stiffnesses go with the columns' inertias."""
    storeys, columns = (Storey(4, 1, 0, mass=20),) * 2, rows(["HEB 200", upper], 2)
    return replace(portal(), storeys=storeys, beams=rows(["HEM 1000"] * 2, 1), columns=columns)


@pytest.mark.parametrize(("upper", "ratio"), [("HEA 200", 0.65), ("HEM 180", 1.31)])
def test_case_17_ntc_limits_the_change_of_stiffness(upper, ratio):
    assert section(upper).iy / section("HEB 200").iy == pytest.approx(ratio, abs=0.005)
    assert "times the stiffness" in Checked(under_ntc(shear_building(upper))).quake.irregularity
    assert Checked(shear_building(upper)).quake.regular


def test_case_17_ntc_limits_the_change_of_strength():
    """Equal storeys, of which the upper has two thirds of the shear."""
    assert "1.50 times the reserve of strength" in Checked(under_ntc(shear_building("HEB 200"))).quake.irregularity


@pytest.mark.parametrize("code", [lambda project: project, under_ntc])
def test_case_17_bracing_that_jumps_bays_is_irregular(code):
    regular = code(braced())
    jumping = replace(regular, braces=(*regular.braces[:3], ("CHS 139.7x4", None, None)))
    assert (Checked(regular).quake.method, Checked(regular).quake.behaviour_factor) == (LATERAL_FORCE, 4)
    assert Checked(jumping).quake.irregularity == "the bracing is not in the same bays above storey 3"
    assert Checked(jumping).quake.behaviour_factor == pytest.approx(3.2)


def test_ntc_does_not_excuse_a_light_roof():
    project = replace(braced(), storeys=(*braced().storeys[:3], Storey(3.5, 10, 2)))
    assert Checked(project).quake.regular
    assert "the mass changes" in Checked(under_ntc(project)).quake.irregularity


def test_case_19_ntc_waives_the_roof_only_where_the_circolare_does():
    """C7.5.2.1 lets the top columns hinge; in a single storey, q0 is then 2 alpha_u / alpha_1."""
    weak = portal("IPE 450", "HEB 200")
    assert STRONG_COLUMN not in Checked(weak).tables
    assert not Checked(under_ntc(weak))[STRONG_COLUMN].passed
    assert STRONG_COLUMN not in Checked(under_ntc(with_settings(weak, behaviour_factor=2.2))).tables
    assert len(Checked(under_ntc(five_storeys())).tables[STRONG_COLUMN].subjects) == 4 * 7


def test_a_column_that_hinges_under_the_roof_needs_the_class_of_a_hinge():
    def top_class(beam):
        checked = Checked(building(3.5, (6,), 10, 3, ["IPE 400", beam], ["HEB 400", "HEA 260"], steel_grade="S355"))
        row = checked.tables["Column section class"].rows[-1]
        return row.demand, row.resistance

    assert (top_class("IPE 500"), top_class("IPE 240")) == ((3, 1), (3, 3))


def test_ntc_counts_one_column_where_the_two_turn_opposite_ways():
    """Under very light beams the columns stand as cantilevers, with no point of contraflexure."""
    checked = Checked(under_ntc(building(3.5, (6,), 5, 0, ["IPE 200"] * 3, ["HEB 600"] * 3)))
    row, lesser = checked.tables[STRONG_COLUMN].rows[0], checked.demands.opposed[0, 0]
    assert lesser > 0
    assert row.resistance == pytest.approx(section("HEB 600").wpl_y * FY / 1.05 - lesser)


def test_ntc_raises_theta_at_a_short_period():
    checked = Checked(under_ntc(portal(behaviour_factor=4)))
    period, corner = checked.quake.period, checked.evaluation.action.spectra["LS"].tc
    stiffness, ductility = 20 * (2 * pi / period) ** 2, 1 + 3 * corner / period
    assert period < corner
    assert checked["Second-order index"].demand == pytest.approx(20 * 9.81 * ductility / (stiffness * 4))


def test_ntc_takes_the_shear_of_a_hinged_base_and_its_own_overstrength():
    checked = Checked(under_ntc(portal(column="HEM 500", steel_grade="S460")))
    assert checked.demands.capacity_factor.inputs["gamma_ov"] == 1.15
    assert checked["Column shear, seismic"].demand > section("HEM 500").wpl_y * 460e3 / 1.05 / 4
    entered = Checked(under_ntc(portal(steel_grade="S460", overstrength=1.25)))
    assert entered.demands.capacity_factor.inputs["gamma_ov"] == 1.25


def test_under_ntc_every_table_and_formula_cites_ntc():
    """But for the rules on which it is silent."""
    silent = ("NCCI", "EN 1993-1-5", "EN 1993-1-8", "EN 1998-3 B.5", "Montuori", "")
    for seed in range(8):
        project = with_storeys(under_ntc(random_mixed(seed, importance_class="III", design_rule="code")), wind=10.0)
        for table in Checked(project).tables.values():
            for clause in (table.clause, *(cite("NTC2018", step.formula.clause) for step in table.steps(0))):
                for part in clause.split("; "):
                    assert part in silent or part.startswith(("NTC 2018", "Circolare", *silent[:-1])), table.name


@pytest.mark.parametrize(
    ("clause", "expected"),
    [
        ("EN 1998-1 6.6.3(1), 6.7.4(1)", "NTC 2018 7.5.4.2, 7.5.5"),
        ("EN 1998-1 6.6.3(6)", "NTC 2018 7.5.4.4"),
        ("EN 1998-1 6.7.4; EN 1993-1-1 6.3.3", "NTC 2018 7.5.5; Circolare C4.2.4.1.3.3.2"),
        ("EN 1993-1-1 6.3.5.3", "EN 1993-1-1 6.3.5.3"),
    ],
)
def test_citations(clause, expected):
    assert (cite("EC8", clause), cite("NTC2018", clause), cite("NTC2018", expected)) == (clause, expected, expected)


def test_given_forces_cannot_lower_theta():
    forces = (2000, 1, 1, 1, 1)
    given = replace(five_storeys(), storeys=tuple(Storey(3.2, 15, 10, force) for force in forces))
    assert Checked(given).quake.index.value == pytest.approx(
        np.maximum(Checked(given).quake.index.value, Checked(five_storeys()).quake.index.value)
    )


@pytest.mark.parametrize(("second_order", "passes"), [(True, True), (False, False)])
def test_first_order_gravity_needs_a_stiff_frame(second_order, passes):
    """Two cantilevers: the storey's stiffness is 6 E I / h^3, less what bowing takes, and alpha_cr is below 10."""
    project = replace(portal("IPE 400", "HEB 160", second_order=second_order), joints=("pinned",))
    row, weight = Checked(project)["Sway stability, gravity"], 1.35 * 20 * 9.81
    rigidity = 210e6 * section("HEB 160").iy
    u = 4 * sqrt(1.35 * 20 * 3 / rigidity)
    bowing = 1 - u**2 / (3 * (1 - u / tan(u)))
    assert row.demand == pytest.approx(weight / 4 / (6 * rigidity / 4**3) + bowing)
    assert (row.passed, row.group) == (passes, GRAVITY_AND_WIND)


def test_a_slender_web_buckles_in_shear():
    project = replace(portal("Girder"), sections=(OwnSection("Girder", 640, 200, 6, 20),))
    slenderness = 100 / (86.4 * sqrt(235 / 275))
    assert Checked(project)["Beam shear, gravity"].resistance == pytest.approx(
        0.83 / slenderness * 0.6 * 0.006 * FY / sqrt(3)
    )


def test_class_4_fails_whatever_the_purpose():
    thin = OwnSection("Thin", 400, 400, 10, 8)
    settings = Settings(purpose="existing", ductility_class="DCL", ag=0.02)
    results = run(Project((Storey(4, 5, 1),), (6,), settings, (("Thin",),), (("HEB 300",) * 2,), sections=(thin,)))
    assert "Beam local buckling" in {check.name for check in results.checks if check.decides and not check.passed}


def test_the_published_jrc_design_meets_every_rule():
    """Plumier (EUR 25204, 2012) designed it to EN 1998-1, with its outer columns on their weak axis."""
    checked = Checked(SAMPLES["jrc_six_storey"])
    assert checked.failed == set()
    assert {STRONG_COLUMN, "Column flexural buckling out of plane, seismic"} <= set(checked.tables)
