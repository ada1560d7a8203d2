"""An existing end plate, entered by its dimensions."""

from dataclasses import replace

import pytest

from tests.buildings import grid
from tpmc_designer import (
    Building,
    FrameRow,
    JointRow,
    Line,
    MemberRow,
    Project,
    Settings,
    Storey,
    read_workbook,
    run,
    write_project,
)
from tpmc_designer.document.pages.workbook import sheets
from tpmc_designer.export.opensees import opensees_content
from tpmc_designer.model.check_ids import Rule
from tpmc_designer.validation import find_problems

JRC = JointRow(
    "beam", rotation_capacity=0.03, bolts="M24 10.9 at 120", end_plate="600x240x15, 85 above, welds 8/5",
    bolt_rows="50, 135, 215, 535",
)  # fmt: skip
EVEN = replace(JRC, end_plate="670x240x20, 85 above, welds 8/5, stiffeners 15", bolt_rows="45, 140, 530, 625")
MEMBERS = MemberRow("beam", section="IPE 500"), MemberRow("column", section="HEA 340")


def old_frame(*rows, spans=(6.0,), **settings):
    given = Settings(purpose="existing", steel_grade="S235", ag=0.1, **settings)
    return Project((Storey(3.5, 12, 5),) * 2, spans, given, member_rows=MEMBERS, joint_rows=rows)


def joint_of(results, beam=0, side=0):
    return results.views[0].layout.graph.beams[beam].joints[side]


def test_the_published_joint_gives_its_figures():
    """JRC 96658. The column's web in compression governs: 460.9 kN, of which we count 0.7 for its axial stress.

    By method 2 the first row, at 527 mm, can take all of that.
    """
    results = run(old_frame(JRC))
    joint, web = joint_of(results), 0.7 * 460.9
    assert joint.plate.figures.hogging == pytest.approx(web * 0.527, rel=0.02)
    assert joint.moment == joint.plate.figures.sagging < joint.plate.figures.hogging
    assert joint.stiffness == pytest.approx(joint.plate.figures.stiffness / 2, abs=1)
    assert any("one sense" in warning for warning in results.warnings)
    assert "R End plates" in [sheet.name for sheet in sheets(results)]


def test_it_acts_as_its_moment_and_stiffness_would():
    results = run(old_frame(EVEN))
    joint = joint_of(results)
    entered = JointRow("beam", moment=joint.moment, stiffness=joint.stiffness, rotation_capacity=0.03)
    assert results.risk_index == pytest.approx(run(old_frame(entered)).risk_index)
    assert results.risk_index == pytest.approx(run(results.built_project).risk_index)
    assert joint.plate.figures.hogging == joint.plate.figures.sagging


def test_what_weakens_it_counts():
    moment = joint_of(run(old_frame(EVEN))).moment
    assert joint_of(run(old_frame(EVEN, confidence_factor=1.35))).moment == pytest.approx(moment / 1.35, abs=0.1)
    for weaker in (replace(EVEN, bolts="M20 5.6 at 120"), replace(EVEN, end_plate="670x240x20, 85 above, welds 3/2")):
        assert joint_of(run(old_frame(weaker))).moment < 0.9 * moment
    two_bays = run(old_frame(JRC, spans=(6.0, 6.0)))
    assert joint_of(two_bays, side=1).plate.figures.hogging < joint_of(two_bays).plate.figures.hogging


def test_entered_values_and_later_rows_override_it():
    assert joint_of(run(old_frame(replace(JRC, moment=150.0)))).moment == 150
    assert joint_of(run(old_frame(replace(JRC, type="rigid")))).stiffness is None
    assert joint_of(run(old_frame(JRC, JointRow("beam", storeys="1", type="pinned")))).plate is None


def test_its_bolts_are_checked_in_shear():
    job = old_frame(replace(EVEN, bolts="M12 4.6 at 120"))
    results = run(replace(job, storeys=(Storey(3.5, 18, 5),) * 2))
    (table,) = (table for table in results.deciding_tables if table.id == Rule.END_PLATE_SHEAR.id)
    assert table.governing.resistance == pytest.approx(4 * 0.6 * 400 * 84.3 / 1.25e3, abs=0.1)
    assert not table.passed and not results.passed


def test_a_building_takes_it_and_so_does_strengthening():
    frames = FrameRow("A, B", joints="rigid"), FrameRow("1, 2", braces="X CHS 114.3x5")
    floors, settings = (Storey(3.5, gk_area=3.0, qk_area=2.0),), old_frame().settings
    results = run(Building(grid([6], [5]), floors, frames, settings, MEMBERS, (replace(EVEN, where="A, B"),)))
    assert joint_of(results).moment == joint_of(run(old_frame(EVEN))).moment
    assert f"'moment': {joint_of(results).moment}".encode() in opensees_content(results)
    weak = old_frame(EVEN, strengthen_with="braces").with_setting("ag", 0.7)
    assert joint_of(run(weak)).moment == joint_of(results).moment


def test_it_is_written_and_read_back(tmp_path):
    write_project(job := old_frame(JRC), tmp_path / "old.xlsx")
    assert read_workbook(tmp_path / "old.xlsx") == job


@pytest.mark.parametrize(
    ("change", "column"),
    [
        ({"end_plate": "600x240"}, "End plate"),
        ({"end_plate": None}, "End plate"),
        ({"end_plate": "400x240x15, 85 above, welds 8/5"}, "End plate"),
        ({"type": "pinned"}, "End plate"),
        ({"bolts": "M24"}, "Bolts"),
        ({"bolts": "M24 10.9 at 220"}, "Bolts"),
        ({"bolts": "M24 10.9 at 40"}, "Bolts"),
        ({"bolt_rows": None}, "Bolt rows"),
        ({"bolt_rows": "50, 135, 215"}, "Bolt rows"),
        ({"bolt_rows": "35, 95, 535"}, "Bolt rows"),
        ({"bolt_rows": "50, 135, 700"}, "Bolt rows"),
    ],
)
def test_a_wrong_plate_names_its_cell(change, column):
    problems = find_problems(old_frame(replace(JRC, **change)))
    assert [(problem.sheet, problem.row, problem.column) for problem in problems] == [("Joints", 1, column)]


@pytest.mark.parametrize("change", [{"lines": (Line(1, "weak"),)}, {"member_rows": MEMBERS[:1]}])
def test_it_needs_the_flange_of_a_known_column(change):
    assert [problem.column for problem in find_problems(replace(old_frame(JRC), **change))] == ["End plate"]


@pytest.mark.parametrize("means", ["braces", "plates, doublers"])
def test_a_frame_with_end_plates_is_strengthened(means):
    """Its joints keep their figures, and the strengthened frame can be run again."""
    index = run(old_frame(EVEN)).risk_index
    results = run(old_frame(EVEN, strengthen_with=means, target_ratio=round(1.1 * index, 2)))
    assert joint_of(results).moment == joint_of(run(old_frame(EVEN))).moment
    assert find_problems(results.project) == []
