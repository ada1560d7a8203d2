"""Right values where one feature of a building meets another."""

from dataclasses import replace

import numpy as np
import pytest

from tests.building.test_by_hand import BRACED, PLAIN, one_panel
from tests.buildings import evaluation_of, grid
from tpmc_designer import MemberRow, Settings, Storey, run
from tpmc_designer.building.analysis.symmetry import plan_symmetries
from tpmc_designer.building.layout import BuildingLayout
from tpmc_designer.building.verdict import SpaceLimits
from tpmc_designer.model.building import Building, FrameRow
from tpmc_designer.model.check_ids import Case, Rule
from tpmc_designer.model.formula import steps
from tpmc_designer.model.project import Hazard, JointRow, OwnSection
from tpmc_designer.sections import Catalogue
from tpmc_designer.tables.detailing import connections

TUBE = "CHS 114.3x5"
RIGIDITY = 210e6 * Catalogue().find(TUBE).area
ROWS = (MemberRow("beam", section="IPE 500"), MemberRow("column", section="HEB 300"), MemberRow("brace", section=TUBE))


def building(spans_x, spans_y, frames, storeys=1, **settings):
    floors = (Storey(4, gk_area=5.0),) * storeys
    return Building(grid(spans_x, spans_y), floors, frames, Settings(**PLAIN | settings), ROWS)


def diagonal_stiffness(reach):
    return RIGIDITY * reach**2 / np.hypot(reach, 4) ** 3


def table_of(tables, rule):
    (table,) = (table for table in tables if table.id.rule is rule)
    return table


def test_a_v_beside_an_x_shares_the_shear_with_the_tension_diagonal_alone():
    frames = FrameRow("A1-A2, B1-B2, 1, 3", braces="X"), FrameRow("A2-A3, B2-B3", braces="inverted V")
    trial = evaluation_of(building([8, 8], [6], frames, accidental_eccentricity=0.0))
    view, of_x, of_v = trial.views[0], diagonal_stiffness(8), 2 * diagonal_stiffness(4)
    on_a_line = (trial.earthquake.base_shears[0] + 480 / 200) / 2
    forces, is_v = view.demands.forces["brace"]["N_Ed"], view.layout.graph.v_braces
    assert forces[is_v] == pytest.approx([on_a_line * of_v / (of_x + of_v) / 2 * np.sqrt(2)] * 2)
    assert forces[~is_v] == pytest.approx([on_a_line * of_x / (of_x + of_v) * np.hypot(8, 4) / 8] * 2)


def test_no_member_of_a_dual_building_is_checked_for_less_than_a_real_state_gives():
    frames = FrameRow("A, C", joints="rigid"), FrameRow("A1-A2, C1-C2, A1-B1, A3-B3", braces="X")
    for view in evaluation_of(building([6, 6], [6, 6], frames, storeys=2, ductility_class="DCL")).views:
        states, bending = view.states, slice(view.structure.topology.basic)
        real = np.abs(states.seismic.stresses - states.at_rest.stresses).max(axis=0)
        assert (real[bending] <= states.shaking.effects.stresses[bending] + 1e-6).all()


def test_single_diagonals_balance_in_each_frame_and_not_across_the_plan():
    frames = FrameRow("A", braces="/"), FrameRow("B", braces="\\"), FrameRow("1, 2", braces="X")
    table = table_of(evaluation_of(one_panel(frames)).hierarchy_tables, Rule.BRACE_BALANCE)
    assert [str(place) for place in table.subjects] == ["storey 1 on line A", "storey 1 on line B"]
    assert table.utilisation == pytest.approx([1 / 0.05] * 2)


def test_second_order_amplifies_the_twist_of_a_braced_core():
    """The gravity stands far out, and the four bays 2 m from the middle. A floor's load reaches its corners alike."""
    frames = (FrameRow("B2-B3, C2-C3, B2-C2, B3-C3", braces="X"),)
    core = building([7, 4, 7], [7, 4, 7], frames, behaviour_factor=4.0)
    plain = evaluation_of(replace(core, storeys=(Storey(4, gk_area=8.0),))).earthquake
    polar = 2 * 8.0 * 18 * 2 * (3.5 * 9**2 + 5.5 * 2**2)
    theta = 4 * polar / 4 / (4 * 2 * diagonal_stiffness(4) * 2**2)
    assert 0.1 < theta < 0.3 and plain.amplifiers == [1.0, 1.0]
    assert plain.twist_amplifier == pytest.approx(1 / (1 - theta))
    shear = plain.base_shears[0]
    on_a_bay = (shear + 8.0 * 18**2 / 200) / 2 + 1.3 * 0.05 * 18 * shear / (4 * 2) / (1 - theta)
    rising = plain.structure.topology.views[0].rising
    assert plain.shaking[0].effects.stresses[0, rising] == pytest.approx([on_a_bay * np.sqrt(2)] * 2)


def test_two_holes_leave_a_symmetric_skeleton_only_its_half_turn():
    holed = building([6] * 5, [6] * 5, (FrameRow("A, F, 1, 6", joints="rigid"),))
    extent = "A1:B6, B1:C2, B3:C6, C1:D6, D1:E4, D5:E6, E1:F6"
    holed = replace(holed, storeys=(Storey(4, gk_area=5.0, extent=extent),))
    assert [each.flips for each in plan_symmetries(BuildingLayout.of(holed))] == [(True, True)]


def test_a_foundation_takes_the_earthquake_at_sld_with_its_torsion_and_its_other_component():
    states = (("FO", 60, 0.12), ("O", 100, 0.15), ("LS", 950, 0.2), ("NC", 1950, 0.25))
    hazard = tuple(Hazard(*state, 2.4, 0.3) for state in states)
    results = run(replace(one_panel(BRACED, code="NTC2018", importance_class="IV"), hazard=hazard))
    shears = [component.storey_shear[0] for component in results.earthquake.damage_components[0]]
    assert shears[0] > 1.1 * results.earthquake.base_shears[0]
    stiffness = np.array([diagonal_stiffness(span) for span in (8, 6)])
    of_torque = 3 * stiffness[0] / (2 * stiffness @ (3**2, 4**2))
    on_a_line = shears[0] / 2 + 240 / 200 / 2 + of_torque * (0.3 * shears[0] + 0.3 * 0.4 * shears[1])
    at_rest = abs(results.reactions.cases["G"][0].along_x)
    assert results.foundations[0].along_x == pytest.approx(on_a_line + at_rest)


@pytest.mark.parametrize(("purpose", "share"), [("existing", 0.3), ("new", 0.0)])
def test_an_existing_corner_column_takes_thirty_percent_of_the_other_pushover(purpose, share):
    """Both tension diagonals have yielded at the target, and each pulls its column's head down."""
    heavy = one_panel(BRACED, purpose=purpose, ag=0.6, accidental_eccentricity=0.0)
    trial = evaluation_of(replace(heavy, storeys=(Storey(4, gk_area=5.0, mass=150),)))
    along_x, along_y = (275e3 * RIGIDITY / 210e6 * 4 / np.hypot(span, 4) for span in (8, 6))
    working = steps(trial.columns_at_target.table().demand.entry(0))
    axial = next(step.inputs["N_Ed"] for step in working if "N_Ed" in step.inputs)
    assert axial in (pytest.approx(60 + along_x + share * along_y), pytest.approx(60 + along_y + share * along_x))


def test_a_column_known_by_its_properties_is_checked_for_buckling_as_in_a_frame():
    own = (OwnSection("Mine", area=149, iy=25170, wpl=1869),)
    tables = evaluation_of(replace(one_panel(BRACED, column="Mine"), sections=own)).member_tables
    made = {table.id.rule: np.all(table.made) for table in tables if table.id.case is Case.GRAVITY}
    assert made[Rule.COLUMN_BUCKLING_ABOUT_Y] and not made[Rule.COLUMN_BUCKLING_ABOUT_Z]


def test_a_building_is_told_where_wind_sizes_it_and_where_gravity_opens_hinges():
    portal = replace(building([8], [6], (FrameRow(joints="rigid"),), ag=0.05), member_rows=ROWS[:2])
    windy = run(replace(portal, storeys=(Storey(4, gk_area=5.0, wind_y=600),)))
    assert any(text.startswith("Wind, and not the earthquake, sizes") for text in windy.warnings)
    rows = MemberRow("beam", section="IPE 400"), MemberRow("column", section="HEM 600", web_along="x")
    loaded = run(replace(portal, storeys=(Storey(4, gk_area=30.0),), member_rows=rows))
    assert any(text.startswith("Gravity alone opens 4 hinges") for text in loaded.warnings)


def test_a_column_that_hinges_about_its_weak_axis_is_told_the_restraints_that_its_strong_axis_needs():
    """Along x the beams hinge first, and it stays elastic. It is checked as restrained, since it hinges along y."""
    rows = MemberRow("beam", section="IPE 450"), MemberRow("column", section="IPE 500", web_along="x")
    portal = building([6], [6], (FrameRow(joints="rigid"),), second_order=True, ag=0.4)
    results = run(replace(portal, member_rows=rows, joint_rows=(JointRow("base", type="pinned"),)))
    assert [len(each.column_restraints) for each in results.detailing] == [4, 0]
    assert any("Columns that hinge, and are not stable on their own length" in text for text in results.conditions)


def test_wind_sways_a_frame_of_unbalanced_diagonals_in_its_softer_sense():
    """Each line has two tension diagonals one way, and one the other way."""
    frames = FrameRow("A, B", braces="/"), FrameRow("A3-A4, B3-B4", braces="\\"), FrameRow("1, 4", braces="X")
    windy = replace(building([6, 6, 6], [2], frames), storeys=(Storey(4, gk_area=5.0, wind_x=100),))
    sway = table_of(evaluation_of(windy).views[0].hierarchy_tables, Rule.STOREY_SWAY)
    assert sway.demand == pytest.approx([100 / (2 * diagonal_stiffness(6))])


def test_the_risk_index_of_a_corner_column_holds_both_directions():
    """Pinned at both ends, it buckles at one axial force, of which the other direction's pushover gives a part."""
    settings = {"accidental_eccentricity": 0.0, "reaction_eccentricity": 0.0, "second_order": True}
    light = one_panel(BRACED, 1, "HEA 100", purpose="existing", ag=0.07, **settings)
    trial = evaluation_of(replace(light, storeys=(Storey(4, gk_area=5.0, mass=100),)))
    case = trial.verdict.governing("LS")
    other = next(each for each in trial.cases if each.whole.axis != case.whole.axis)
    together, alone = case.reached["LS"], SpaceLimits(trial.structure, case.whole).reached("LS")
    assert together.site.end == "buckling" and together.displacement < 0.9 * alone.displacement

    def compression(curve, sway):
        return curve.stresses_until(sway)[:, trial.structure.topology.views[curve.axis].axial].max()

    added = compression(other.whole, together.displacement / case.target * other.target) - 60
    limit = compression(case.whole, together.displacement) + 0.3 * added
    assert limit == pytest.approx(compression(case.whole, alone.displacement), rel=0.01)


def test_wind_is_not_said_to_size_a_column_that_gravity_fills():
    rows = ROWS[0], MemberRow("column", section="HEB 300"), MemberRow("column", where="B2", section="HEB 160")
    job = replace(building([6, 6], [6, 6], (FrameRow("A, C, 1, 3", joints="rigid"),), ag=0.05), member_rows=rows)
    results = run(replace(job, storeys=(Storey(4, gk_area=6.3, wind_x=40, wind_y=40),) * 2))
    used = {
        case: max(row.utilisation for row in results.checks if row.id.case is case and "B2" in row.member)
        for case in (Case.GRAVITY, Case.WIND)
    }
    assert 0.85 < used[Case.GRAVITY] < used[Case.WIND] < 1.02 * used[Case.GRAVITY]
    assert not any(text.startswith("Wind, and not the earthquake") for text in results.warnings)


def test_the_note_on_connections_speaks_once_for_both_directions():
    job = building([6], [6], (FrameRow("A, B", joints="rigid"), FrameRow("1, 2", braces="X")), purpose="existing")
    note = connections(run(replace(job, joint_rows=(JointRow("brace", force=300.0),)))).note
    assert note.count("centre line") == 1
    assert "An entered Moment or Force is checked" in note and "themselves are not checked" not in note
