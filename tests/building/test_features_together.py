"""Right values where one feature of a building meets another."""

from dataclasses import replace

import numpy as np
import pytest

from tests.building.test_by_hand import PLAIN, one_panel
from tests.buildings import evaluation_of, grid
from tpmc_designer import MemberRow, Settings, Storey
from tpmc_designer.model.building import Building, FrameRow
from tpmc_designer.model.check_ids import Rule
from tpmc_designer.sections import Catalogue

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
