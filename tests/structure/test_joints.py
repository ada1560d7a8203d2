"""Semi-rigid and partial-strength joints and bases, against hand solutions of a portal of 4 m by 6 m."""

from dataclasses import replace

import pytest

from tests.frames import evaluation_of, portal
from tests.verdicts.cases import check
from tpmc_designer import JointRow, Storey, run
from tpmc_designer.assessment.pushover.limits import Bound, Why
from tpmc_designer.elements.sites import Site
from tpmc_designer.model.check_ids import Rule
from tpmc_designer.model.frame import Member
from tpmc_designer.outputs.json_results import results_dict
from tpmc_designer.sections import Catalogue
from tpmc_designer.tables.members import bases
from tpmc_designer.tables.verdict import weakest_members

E, H, L, FY = 210e6, 4.0, 6.0, 275e3
BEAM, COLUMN = (Catalogue().find(name) for name in ("IPE 300", "HEB 300"))
MB, MC = BEAM.wpl_y * FY, COLUMN.wpl_y * FY


def jointed(*rows, **settings):
    return replace(portal(**settings), joint_rows=rows)


@pytest.mark.parametrize("stiffness", [2e3, 2e4, 2e6])
def test_sway_with_semi_rigid_joints(stiffness):
    ratio = 1 / (L / (6 * E * BEAM.iy) + 1 / stiffness) / (6 * E * COLUMN.iy / H)
    lateral = 24 * E * COLUMN.iy / H**3 * (1 + 6 * ratio) / (4 + 6 * ratio)
    evaluation = evaluation_of(jointed(JointRow("beam", type="semi-rigid", stiffness=stiffness)))
    assert evaluation.elastic.top_displacement == pytest.approx(100 / lateral)


def test_a_semi_rigid_joint_sheds_its_gravity_moment():
    evaluation = evaluation_of(jointed(JointRow("beam", type="semi-rigid", stiffness=8e3)))
    softening = 2 * E * BEAM.iy / L * (1 / 8e3 + H / (4 * E * COLUMN.iy))
    left = evaluation.elastic.gravity.stresses[evaluation.structure.topology.beam_left]
    assert left == pytest.approx(-20 * L**2 / 12 / (1 + softening))


def test_a_semi_rigid_base_adds_its_rotation_to_a_cantilever():
    rows = JointRow("beam", type="pinned"), JointRow("base", type="semi-rigid", stiffness=3e4)
    assert evaluation_of(jointed(*rows)).elastic.top_displacement == pytest.approx(
        50 * (H**3 / (3 * E * COLUMN.iy) + H**2 / 3e4)
    )


@pytest.mark.parametrize(
    ("rows", "load", "work"),
    [
        ([JointRow("beam", moment=80)], 0, 2 * MC + 2 * 80),
        ([JointRow("beam", type="semi-rigid", moment=80, stiffness=9e3)], 0, 2 * MC + 2 * 80),
        ([JointRow("beam", moment=900)], 0, 2 * MC + 2 * MB),
        ([JointRow("beam", end="left", type="pinned")], 0, 2 * MC + MB),
        ([JointRow("beam", moment=80), JointRow("base", "Line 1", moment=150)], 0, MC + 150 + 2 * 80),
        # The span hinge lies sqrt(2 (Mb + Mj) / q) from the leeward joint.
        ([JointRow("beam", moment=80)], 45, 2 * MC + L * (2 * 45 * (MB + 80)) ** 0.5 - 45 * L**2 / 2),
    ],
)
def test_collapse_with_partial_strength(rows, load, work):
    evaluation = evaluation_of(jointed(*rows, load=load))
    alpha = work / (100 * H)
    assert evaluation.collapse(1).alpha0 == pytest.approx(alpha, rel=1e-6)
    assert float(evaluation.requirement.alpha0) == pytest.approx(alpha)
    assert evaluation.pushovers("forces")[1].whole.alpha.max() == pytest.approx(alpha, rel=3e-4)


def existing(*rows):
    return run(jointed(*rows, load=5, purpose="existing", doubler_plates=True))


def test_a_weak_joint_ends_each_limit_state_at_its_share_of_its_own_capacity():
    results = existing(JointRow("beam", moment=40, rotation_capacity=0.012))
    for state, share in zip(results.limit_states[1:], (0.25, 0.75, 1.0), strict=True):
        turned = state.case.whole.deformations_at(state.reached.displacement)[state.reached.site]
        assert turned == pytest.approx(share * 0.012, rel=1e-4) and "joint of the beam of storey 1" in state.cause


def test_a_weak_joint_with_no_rotation_capacity_ends_every_limit_state_as_it_yields():
    results = existing(JointRow("beam", moment=40))
    first, *others = results.limit_states
    assert [state.reached.displacement for state in others] == pytest.approx([first.reached.displacement] * 3)
    assert "no Rotation capacity" in others[1].cause


def test_a_weak_base_has_its_own_capacity():
    state = existing(JointRow("base", moment=60, rotation_capacity=0.01)).limit_states[-1]
    assert state.reached.site.is_base
    assert state.case.whole.deformations_at(state.reached.displacement)[state.reached.site] == pytest.approx(
        0.01, rel=1e-4
    )


def test_a_weak_base_is_named_plainly_and_is_itself_to_be_strengthened():
    results = existing(JointRow("base", "Line 2", moment=20))
    step = results.strengthening[0]
    assert (step.members, step.joints) == ((), (Site(Member("column", 0, 1), "foot"),))
    assert results.limit_states[0].cause == "the base of line 2 yields"
    assert results.limit_states[2].cause == "the base of line 2 yields, and no Rotation capacity is entered for it"
    assert weakest_members(results).rows[0][1] == "the base of line 2"
    assert results_dict(results)["strengthening"][0]["joints"] == [
        {"member": "column", "storey": 1, "line": 2, "end": "foot"}
    ]


def test_a_strengthened_base_leaves_the_limits_of_its_column():
    limits = existing(JointRow("base", moment=20)).verdict.pushed[0].in_full.limits
    feet = [Site(column, "foot") for column in limits.frame.layout.members("column")]
    weak = Bound(1e-4, Site(feet[0].member, "buckling"), Why.BUCKLED)
    limits.bounds("LS").insert(0, weak)
    assert limits.reached("LS", feet).site == weak.site


def test_weak_joints_of_a_symmetric_frame_are_strengthened_together():
    results = existing(JointRow("beam", moment=40))
    assert weakest_members(results).rows[0][1] == "both joints of the beam of storey 1, bay 1"


def test_a_joint_must_resist_its_elastic_moment():
    results = run(jointed(JointRow("beam", end="right", moment=60, rotation_capacity=0.04), purpose="existing"))
    row = check(results, "Joint bending, gravity")
    corner = 1.35 * 20 * L**2 / 6 / (BEAM.iy / L / (COLUMN.iy / H) + 2)
    ratio = BEAM.iy / L / (COLUMN.iy / H)
    leaning = 1.35 * 20 * 9.81 / 200 * H / 2 * 3 * ratio / (6 * ratio + 1)  # the imperfection, on the mass of 20 t
    assert (row.demand, row.resistance) == pytest.approx((corner + leaning, 60))
    assert results.status == "FAIL" and results.risk_index is None


@pytest.mark.parametrize(
    ("moment", "capacity", "ductility", "passes"),
    [
        (120, 0.03, "DCM", True),
        (120, 0.03, "DCH", False),
        (120, None, "DCM", False),
        (1.37 * MB, None, "DCH", False),
        (1.38 * MB, None, "DCH", True),
        (None, 0.01, "DCM", False),
        (None, 0.03, "DCM", True),
    ],
)
def test_a_new_dissipative_frames_joint_is_overstrong_or_can_turn(moment, capacity, ductility, passes):
    project = jointed(
        JointRow("beam", moment=moment, rotation_capacity=capacity), purpose="new", ductility_class=ductility
    )
    assert check(run(project), "Joint rotation capacity").passed is passes


def test_a_weak_joint_limits_what_its_beam_delivers():
    results = run(jointed(JointRow("beam", moment=80, rotation_capacity=0.04), load=0, purpose="new", ag=0.05))
    assert check(results, "Beam shear at hinges").demand == pytest.approx(2 * 80 / L)
    assert results.detailing.panels[0].shear == pytest.approx(80 / (BEAM.h - BEAM.tf))


def test_a_pinned_end_has_no_web_panel_and_no_moment():
    project = replace(jointed(JointRow("beam", "Line 1", type="pinned")), storeys=(Storey(H, 20, 0),))
    results = run(project)
    assert [panel.joint.line for panel in results.detailing.panels] == [1]
    assert results.diagrams["gravity"].members[Member("beam", 0, 0)].moment[0] == 0
    assert not results.frame.symmetric


@pytest.mark.parametrize(
    ("moment", "confidence", "in_joint"),
    [(None, 1, True), (1.19 * MB, 1, True), (1.21 * MB, 1, False), (0.8 * MB, 1.35, True), (1.21 * MB, 1.35, False)],
)
def test_a_joint_with_little_in_hand_is_held_to_its_rotation_capacity(moment, confidence, in_joint):
    row = JointRow("beam", moment=moment, rotation_capacity=0.004)
    results = run(jointed(row, load=5, purpose="existing", doubler_plates=True, confidence_factor=confidence))
    state = results.limit_states[-1]
    turned = state.case.whole.deformations_at(state.reached.displacement)[state.reached.site]
    assert (turned == pytest.approx(0.004, rel=1e-4)) is in_joint
    assert ("joint of the beam" in state.cause) is in_joint


def test_a_joint_with_little_in_hand_does_not_lend_its_member_its_capacity():
    plain, ductile = existing(), existing(JointRow("beam", moment=1.1 * MB, rotation_capacity=0.3))
    assert ductile.risk_index == pytest.approx(plain.risk_index)


def test_a_joint_with_little_in_hand_and_no_rotation_capacity_ends_the_limit_states_as_it_yields():
    assert "no Rotation capacity" in existing(JointRow("beam", moment=1.1 * MB)).limit_states[-1].cause


def test_a_rotation_capacity_alone_is_listed_and_holds_a_base():
    results = existing(JointRow("base", rotation_capacity=0.002))
    assert "the base of line" in results.limit_states[-1].cause
    assert bases(results.frame).pick("rotation_capacity").rows[0] == (0.002,)


@pytest.mark.parametrize(
    ("rows", "symbol"),
    [
        ([], "M_pl_Rd"),
        ([JointRow("beam", moment=80)], "M_j_Rd"),
        ([JointRow("beam", type="RBS")], "M_RBS_Rd"),
        ([JointRow("beam", type="pinned"), JointRow("base", moment=80)], "M_j_Rd"),
    ],
)
def test_the_overstrength_names_the_resistance_that_it_rests_on(rows, symbol):
    omega = evaluation_of(jointed(*rows)).demands.capacity_factor.inputs["Omega"]
    assert list(omega.inputs) == [symbol, "M_G", "M_E"]


def test_the_face_beside_a_single_cut_takes_the_shear_of_the_stronger_hinge_opposite():
    results = run(jointed(JointRow("beam", end="left", type="RBS"), load=0, purpose="new"))
    cut = MB - 0.4 * BEAM.b * BEAM.tf * (BEAM.h - BEAM.tf) * FY
    to_face = 0.6 * BEAM.b + 0.375 * BEAM.h
    shear = (cut + MB) / (L - COLUMN.h / 2 - to_face)
    (row,) = (t.governing for t in results.check_tables if t.id == Rule.BEAM_AT_COLUMN_FACE.id)
    assert row.demand == pytest.approx(1.375 * (cut + shear * to_face))


def test_dog_bones_beside_a_base_with_its_own_moment_are_said_to_be_unused():
    results = run(jointed(JointRow("base", moment=150), base_dog_bones=True))
    assert any("Base dog-bones is not used" in text for text in results.warnings)


def test_an_entered_moment_must_hold_under_the_axial_force():
    rows = JointRow("beam", type="rigid", moment=60, rotation_capacity=0.04), JointRow("base", type="fixed", moment=90)
    project = jointed(*rows, load=2, purpose="existing", ag=0.4, doubler_plates=True)
    braced = " ".join(run(replace(project, braces=(("/ CHS 139.7x5",),))).conditions)
    assert "The joints of the beam of storey 1, bay 1 resist their entered Moment" in braced and "of uplift" in braced
    plain = " ".join(existing(rows[0]).conditions)
    assert "entered Moment" not in plain


@pytest.mark.parametrize(("moment", "load", "allowed"), [(150, 10, 3), (370, 10, 1), (150, 75, 1)])
def test_a_beam_between_weak_joints_must_be_ductile_unless_it_stays_elastic(moment, load, allowed):
    """HEA 280 in S355 is of class 3, with Mel = 360 kNm and Mpl = 395 kNm."""
    project = portal("HEA 280", load=load, purpose="new", steel_grade="S355")
    row = check(run(replace(project, joint_rows=[JointRow("beam", moment=moment)])), "Beam section class")
    assert (row.demand, row.resistance) == (3, allowed)


@pytest.mark.parametrize(
    ("cells", "warned"),
    [
        ({"moment": 0.24 * MB}, True),
        ({"moment": 0.26 * MB}, False),
        ({"stiffness": 0.49 * E * BEAM.iy / L}, True),
        ({"stiffness": 0.51 * E * BEAM.iy / L}, False),
    ],
)
def test_a_nominally_pinned_joint_is_pointed_out_even_if_it_fails_under_gravity(cells, warned):
    results = run(jointed(JointRow("beam", **cells), purpose="existing"))
    assert any("nominally pinned" in text for text in results.warnings) is warned
