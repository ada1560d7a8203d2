"""Every state of a building balances its loads, at each joint and as a whole."""

from functools import cache

import numpy as np
import pytest

from tests.buildings import evaluation_of, seeded_building
from tpmc_designer.assessment.actions.combinations import eccentric_moments
from tpmc_designer.building.actions.combinations import SpaceStates
from tpmc_designer.building.actions.supports import Supports
from tpmc_designer.building.analysis.pushover import Case, SpacePush

SEEDS = [0, 2, 3, 7, 11, 13, 17, 18, 20, 23, 28]


@cache
def evaluation(seed):
    return evaluation_of(seeded_building(seed))


def every_state(seed):
    """Each group of states, and whether V braces prop their beams in it."""
    states = evaluation(seed).states
    yield SpaceStates.joined([states.combinations, states.unfactored, states.service, states.at_rest]), True
    if states.unpropped:
        yield SpaceStates.joined([states.unpropped, states.unpropped_at_rest]), False


def joint_moments(structure, states, propped):
    """For each view: those of the pinned beams' reactions."""
    each = zip(structure.views, structure.framing.order, strict=True)
    return [eccentric_moments(view, states.loads.beams[:, order["beam"]], propped) for view, order in each]


def test_the_seeds_have_every_pattern_of_brace_and_some_wind():
    buildings = [evaluation(seed).layout.building for seed in SEEDS]
    patterns = {entry.pattern.name for each in buildings for entry in each.schedule.values() if entry.pattern}
    assert patterns == {"X", "V", "inverted V", "/", "\\"} and any(each.settings.wind_speed for each in buildings)


@pytest.mark.parametrize("seed", SEEDS)
def test_each_joint_and_floor_is_in_equilibrium(seed):
    structure = evaluation(seed).structure
    t = structure.topology
    for states, propped in every_state(seed):
        loads = t.gravity_forces(states.loads)
        for inner, view, moments in zip(t.inner, t.views, joint_moments(structure, states, propped), strict=True):
            loads[:, inner[view.turn[view.heads] - view.floors]] += moments
        assert np.abs((t.equilibrium @ states.stresses.T).T - loads).max() < 1e-6
        assert np.abs(states.stresses @ structure.sway_deformations - states.floor_forces).max() < 1e-6


def resultant(points, forces):
    """`[state, six]` about the origin, from `[point, three]` and `[state, point, three]`."""
    return np.concatenate([forces.sum(axis=1), np.cross(points, forces).sum(axis=1)], axis=-1)


def applied(structure, states, propped):
    """The resultant of the loads. P-Delta is among the floor forces."""
    layout, framing, down = structure.layout, structure.framing, np.array([0.0, 0.0, -1.0])
    heads = np.column_stack([framing.column_points, layout.levels[framing.storey["column"]]])
    x, y, torques = states.floor_forces.reshape(len(states.names), 3, -1).transpose(1, 0, 2)
    total = resultant(np.column_stack([layout.masses.centre, layout.levels]), np.stack([x, y, 0 * x], axis=-1))
    total += resultant(heads, states.loads.columns[..., None] * down)
    on_beams = states.loads.beams * framing.lengths["beam"]
    total += resultant(heads[framing.beam_columns].mean(axis=0), on_beams[..., None] * down)
    along_x, along_y = (moments.sum(axis=1) for moments in joint_moments(structure, states, propped))
    total[:, 3:] += np.column_stack([along_y, -along_x, torques.sum(axis=1)])
    return total


def held(supports, forces):
    vertical, along_x, along_y, about_x, about_y = forces
    total = resultant(np.pad(supports.points, ((0, 0), (0, 1))), np.stack([along_x, along_y, vertical], axis=-1))
    total[:, 3:5] += np.column_stack([about_x.sum(axis=1), about_y.sum(axis=1)])
    return total


@pytest.mark.parametrize("seed", SEEDS)
def test_the_reactions_balance_the_loads_in_six_equations(seed):
    structure = evaluation(seed).structure
    supports = Supports(structure)
    for states, propped in every_state(seed):
        loads, first_order = applied(structure, states, propped), ~states.sways.any(axis=1)
        upright = supports.of_views([states.stresses[:, rows] for rows in structure.topology.rows])
        assert np.abs(loads + held(supports, upright)).max() < 1e-5
        assert np.abs(loads + held(supports, supports.forces(states)))[first_order].max() < 1e-5


@pytest.mark.parametrize("seed", [0, 2, 3, 7])
def test_in_second_order_the_horizontal_reactions_are_those_of_the_lean_alone(seed):
    """P-Delta is no load. The lean is 1/200 of the gravity."""
    trial = evaluation_of(seeded_building(seed).with_setting("accidental_eccentricity", 0.0))
    weight, states = (
        trial.layout.factored_weights(trial.layout.floors.combinations.gravity[0]).sum(),
        trial.states.gravity,
    )
    forces = Supports(trial.structure).forces(states).sum(axis=-1)[:, list(states.by_name().values())]
    assert states.sways.any()
    assert forces[1:3] / (weight / 200) == pytest.approx(np.array([[-1, 1, 0, 0], [0, 0, -1, 1]]), abs=0.02)


def test_under_a_push_no_diagonal_of_an_x_is_left_in_compression():
    trial = evaluation(7)
    t, states = trial.structure.topology, trial.states.unfactored
    forces = states.stresses[states.by_name()["Ex"], t.rows[0]]
    assert np.abs(forces[t.views[0].falling]).max() < 1e-9 < forces[t.views[0].rising].min()


@pytest.mark.parametrize("seed", [2, 11, 23])
def test_a_pushover_ends_in_equilibrium(seed):
    trial = evaluation(seed)
    push = SpacePush(trial.loaded, trial.earthquake.design_forces(1), Case(1, -1, 1), "forces", 0.1)
    curve, engine = push.whole(), push.engine
    floor_forces = -engine.alpha * push.forces + trial.structure.geometric @ engine.sways
    assert curve.sites and np.abs(trial.structure.imbalance(engine.stresses, floor_forces)).max() < 1e-4
