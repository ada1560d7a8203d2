"""The joints of whole structures: their forces by hand, what is listed, and what goes back into the analysis."""

import math
from dataclasses import replace

import pytest

from tests.buildings import seeded_building
from tests.frames import with_settings
from tests.irregular import random_irregular
from tpmc_designer import Hazard, JointRow, Line, MemberRow, run
from tpmc_designer.connections.basis import Basis, Profile
from tpmc_designer.connections.geometry.clashes import Fault, clashes
from tpmc_designer.connections.joint import assembly_of, verifications
from tpmc_designer.connections.joints.end_plate import EndPlate
from tpmc_designer.connections.joints.fin_plate import FinForces
from tpmc_designer.connections.joints.panel import MomentForces
from tpmc_designer.connections.joints.welded import WeldedJoint
from tpmc_designer.connections.places import Kind, Reason
from tpmc_designer.connections.sizing.fin_plate import PinnedEnd, size_fin_plate
from tpmc_designer.connections.stock import BOLTS, THICKNESSES
from tpmc_designer.design.problem import DesignProblem
from tpmc_designer.design.remedies import changes
from tpmc_designer.model.check_ids import Rule
from tpmc_designer.sections import Catalogue
from tpmc_designer.sections.steels import find_steel

from .jobs import JOBS, faults, frame, of_kind, results_of, seeded, solved

NTC = {"code": "NTC2018"}
HAZARD = tuple(
    Hazard(*row, 2.4, 0.3) for row in (("FO", 30, 0.05), ("O", 50, 0.06), ("LS", 475, 0.15), ("NC", 975, 0.2))
)


def portal(beam="IPE 300", column="HEB 300", **more):
    job = frame(1, (6.0,), design_rule="code without TPMC", ag=0.1, **more)
    return replace(job, beams=((beam,),), columns=((column, column),))


@pytest.mark.parametrize("name", JOBS)
def test_every_joint_is_designed_or_listed(name):
    results = solved(name)
    assert results.passed
    assert faults(results) == []


@pytest.mark.parametrize("seed", [2001, 2002, 2004, 2006])
def test_seeded_offices_get_their_joints(seed):
    results = results_of(seeded(seed))
    assert results.passed
    assert faults(results) == []


def test_the_default_designs_no_joint():
    results = run(with_settings(portal(), connections="actions"))
    assert results.connections is None
    assert not results.frame.layout.haunches.any()
    assert not results.frame.layout.sprung_bases.any()


def test_a_haunched_joint_resists_the_hinge_carried_to_the_face():
    """IPE 300 in S275 has Mpl = 172.8 kNm. The hinges are 0.15 + 0.255 m from the axes, and q is 24.7 kN/m."""
    (mark,) = of_kind(run(portal()), Kind.MOMENT)
    hinge = 1.1 * 1.25 * 172.8
    shear = 2 * hinge / (6 - 2 * 0.405) + 24.7 * 3
    assert mark.actions.moment == pytest.approx(hinge + shear * 0.255, rel=2e-3)
    assert min(mark.joint.resistance(sense).value for sense in (True, False)) >= mark.actions.moment
    assert mark.joint.bolt in BOLTS.values() and mark.joint.plate.t in THICKNESSES


def test_a_haunch_moves_the_hinge_in_the_limit_analysis():
    """By hand: the two bases, and two beam hinges that turn by L / (L - 2 e)."""
    light = replace(
        portal(axial_interaction=False), storeys=(replace(portal().storeys[0], gk=2.0, qk=0.0, force=100.0),)
    )
    for connections, offset in (("actions", 0.0), ("design", 0.405)):
        work = 2 * 513.9 + 2 * 172.8 * 6 / (6 - 2 * offset)
        assert run(with_settings(light, connections=connections)).limit[1].alpha0 == pytest.approx(work / 400, rel=1e-3)


def test_a_fixed_base_is_a_spring_that_its_plate_outdoes():
    results = run(portal())
    entered = replace(portal(connections="actions"), joint_rows=(JointRow("base", stiffness=513.9 / 0.005),))
    assert results.elastic.top_displacement == pytest.approx(run(entered).elastic.top_displacement, rel=1e-3)
    (mark,) = of_kind(results, Kind.BASE)
    assert mark.rigidity.provided >= mark.rigidity.needed == pytest.approx(513.9 / 0.005, rel=1e-3)
    assert mark.actions.moment == pytest.approx(1.375 * 513.9, rel=1e-3)


def test_a_gusset_resists_its_brace_with_overstrength_and_can_fold():
    results = solved("braced")
    for mark in of_kind(results, Kind.BRACE):
        tube = mark.joint.tube
        assert mark.actions.tension == pytest.approx(1.375 * 275e3 * tube.brace.section.area)
        whitmore = tube.brace.section.h + 2 * tube.lap * math.tan(math.radians(30))
        assert whitmore * tube.plate.t * 275e3 >= mark.actions.tension
        assert 4 * tube.throat * tube.lap * 430e3 / (math.sqrt(3) * 0.85 * 1.25) >= mark.actions.tension
        assert tube.hinge_room >= 2 * tube.plate.t - 1e-9


def test_columns_are_spliced_within_the_transport_length():
    job = replace(
        frame(4, (6.0,), design_rule="code without TPMC"), member_rows=(MemberRow("column", section="HEB 400"),)
    )
    counts = []
    for longest in (18.0, 13.5, 6.5):
        results = results_of(with_settings(job, transport_length=longest))
        lengths = [piece.length for piece in results.connections.pieces if piece.kind == "column"]
        assert max(lengths) <= longest and 2 * 14.5 < sum(lengths) < 2 * 15.2
        counts.append(len(lengths))
    assert counts == [2, 4, 6]


@pytest.mark.parametrize(
    ("job", "reason"),
    [
        (replace(portal(column="HEB 400"), lines=(Line(1, "weak"),)), Reason.WEAK_AXIS),
        (portal(column="SHS 300x300x16"), Reason.SHAPE),
        (
            replace(portal(), joint_rows=(JointRow("beam", stiffness=4e4, moment=120, rotation_capacity=0.04),)),
            Reason.ENTERED,
        ),
        (replace(portal(joints=("rigid",)), braces=(("X CHS 88.9x4",),)), Reason.BRACED_CORNER),
        (replace(portal(), braces=(("X 2L 70x7",),)), Reason.OPEN_BRACE),
        (portal(transport_length=5.0), Reason.LONG_PIECE),
    ],
)
def test_a_joint_that_is_not_covered_is_a_condition_with_its_forces(job, reason):
    results = run(job)
    assert reason in {mark.reason for mark in results.connections.marks if not mark.joint}
    assert faults(results) == []


def test_a_column_that_no_bolts_fit_fails_and_is_not_chosen():
    narrow = run(portal("IPE 500", "IPE 300"))
    assert Rule.COLUMN_FLANGE_FOR_BOLTS.id in {table.id for table in narrow.deciding_tables if not table.passed}
    free = replace(portal("IPE 500", column_family=("HEA",)), columns=())
    bare, joined = (results_of(with_settings(free, connections=name)) for name in ("actions", "design"))
    assert joined.frame.mass_of("column") > bare.frame.mass_of("column")
    assert all(isinstance(mark.joint, EndPlate) for mark in of_kind(joined, Kind.MOMENT))


def test_a_beam_beyond_any_bolts_is_welded_and_page_one_says_so():
    results = run(portal("HEB 600", "HEM 700", steel_grade="S355"))
    (mark,) = of_kind(results, Kind.MOMENT)
    assert isinstance(mark.joint, WeldedJoint) and mark.joint.haunch
    assert any("welded" in text and mark.name in text for text in results.conditions)


def test_ntc_has_its_own_holes_and_factors():
    results = run(replace(portal(**NTC), hazard=HAZARD))
    (mark,) = of_kind(results, Kind.MOMENT)
    bolt = mark.assembly.bolts[0]
    assert 1e3 * (bolt.hole - bolt.size.diameter) == pytest.approx(1.0 if bolt.size.diameter <= 0.02 else 1.5)
    assert of_kind(results, Kind.BASE)[0].joint.bearing_strength == pytest.approx(2 / 3 * 2 * 0.85 * 25e3 / 1.5)


def test_a_weaker_or_cramped_joint_is_found_out():
    (mark,) = of_kind(run(portal()), Kind.MOMENT)
    joint, forces = mark.joint, MomentForces(mark.actions.moment, mark.actions.shear)
    assert not all(check.passed for check in verifications(replace(joint, bolt=BOLTS[12]), forces))
    for cramped, fault in (
        (replace(joint, gauge=0.05), Fault.SPANNER),
        (replace(joint, gauge=joint.width - 0.03), Fault.EDGE),
    ):
        assert fault in {clash.fault for clash in clashes(assembly_of(cramped))}


def test_the_built_workbook_gives_the_same_joints():
    results = solved("moment")
    again = run(results.built_project)
    assert again.connections.bill.cost == pytest.approx(results.connections.bill.cost)
    assert [table.id for table in again.check_tables] == [table.id for table in results.check_tables]


def test_an_existing_structure_keeps_its_joints():
    asked, plain = (run(portal(purpose="existing", connections=name)) for name in ("design", "actions"))
    assert asked.connections is None and asked.risk_index == plain.risk_index
    assert len(asked.warnings) == len(plain.warnings) + 1


@pytest.mark.parametrize("seed", range(20, 32))
def test_every_joint_of_a_mixed_frame_is_designed_or_listed(seed):
    job = random_irregular(seed, connections="design", purpose="new")
    results = results_of(job)
    assert faults(results) == [] if results.verdict.stands else results.connections is None


def test_a_mixed_building_with_a_butt_welded_pinned_base():
    job = seeded_building(15, 3).with_setting("connections", "design").with_setting("purpose", "new")
    assert faults(results_of(job.with_setting("moment_joint", "welded"))) == []


def test_a_refusal_tries_simpler_joints():
    offered = [shown for shown, _ in changes(DesignProblem.of(frame(objective="cost")), None)]
    assert {"Moment joint": "welded"} in offered and {"Connections": "actions", "Objective": "mass"} in offered


@pytest.mark.parametrize("grade", ["S235", "S355"])
@pytest.mark.parametrize("name", ["IPE 120", "IPE 140", "HEA 140", "HEA 160"])
def test_a_shallow_beam_takes_the_tying_force_on_two_lines_of_bolts(name, grade):
    """One M12 of grade 10.9 resists 0.5 x 1000 x 84.3 / 1.25 = 33.7 kN, so two fall short of 75 kN."""
    beam, column = (Profile.of(Catalogue().find(each), find_steel(grade)) for each in (name, "HEB 240"))
    for on_web in (False, True):
        joint = size_fin_plate(Basis(), PinnedEnd(beam, column, on_web), FinForces(shear=5.0))
        assert (joint.bolt, joint.group.along, joint.group.across, joint.doubler) == (BOLTS[12], 2, 2, None)
