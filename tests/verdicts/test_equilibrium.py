"""In every state, the reactions balance the loads, and the forces at the members' ends balance each joint."""

from dataclasses import replace

import numpy as np
import pytest

from tests.frames import evaluation_of, portal
from tests.verdicts.mixed import mixed_frame
from tpmc_designer import Storey, run
from tpmc_designer.assessment.actions.combinations import States, eccentric_moments
from tpmc_designer.assessment.actions.diagrams import diagram
from tpmc_designer.assessment.actions.internal_forces import support_forces
from tpmc_designer.errors import InputError
from tpmc_designer.model.frame import Member
from tpmc_designer.structure.loads import Gravity
from tpmc_designer.validation import find_problems


def standing(first_seed):
    """The first frame from that seed on that is valid and carries its gravity load."""
    for seed in range(first_seed, first_seed + 50):
        if not find_problems(project := mixed_frame(seed)):
            try:
                evaluation = evaluation_of(project)
                evaluation.refuse_if_gravity_fails()
            except InputError:
                continue
            return evaluation
    raise AssertionError("no frame stands")


def pushed_states(evaluation):
    """Points along each pushover. A frame that is pushed with a lean has that force too."""
    layout, structure = evaluation.layout, evaluation.structure
    for case in (*evaluation.verdict.pushed, evaluation.pushovers("forces")[1]):
        curve, side = case.whole, case.whole.direction
        leans = case.in_full.limits.structure is not structure
        start = evaluation._push(curve.pattern, side).engine if leans else evaluation.loaded
        assert (side * start.lean_forces >= leans * layout.floor_weights / 200).all()
        for point in np.linspace(0, len(curve.alpha) - 1, 4).astype(int):
            forces = side * curve.alpha[point] * curve.forces + start.lean_forces
            forces = forces + structure.geometric @ (start.sways + side * curve.sways[point])
            loads = Gravity(layout.loads.seismic.beams[None], layout.loads.seismic.columns[None])
            in_a_snap = curve.displacement[point] - curve.displacement[point - 1] < 1e-9  # its sway is only drawn
            if point == 0 or (curve.alpha[point] > 0 and not in_a_snap):
                yield States((case.name,), curve.stresses[[point]], loads, forces[None], np.zeros(1))


def every_state(evaluation):
    """Each with the moments that pinned beams' eccentric reactions put on the joints."""
    states, structure = evaluation.states, evaluation.structure
    sets = [(states.combinations, True), (states.unfactored, True), (states.unpropped, False)]
    for some, propped in sets:
        for index in range(0, len(some.names), 3) if some else ():
            yield some, index, eccentric_moments(structure, some.loads.beams[index], propped)
    for one in pushed_states(evaluation):
        yield one, 0, np.zeros(one.loads.columns.shape[1:])


def unbalanced_at_nodes(evaluation, states, index, moments):
    """`[across, up or turning, floor, point]`, from the forces that the diagrams show."""
    layout, shown = evaluation.layout, diagram("", evaluation.structure, states, index)
    left = np.zeros((3, layout.storeys + 1, 2 * layout.bays + 1))
    left[1, 1:, ::2], left[2, 1:, ::2] = (
        -layout.grid("column", states.loads.columns[index]),
        layout.grid("column", moments),
    )
    spans = layout.grid("beam", layout.lengths("beam"))
    tributary = (np.pad(spans, ((0, 0), (0, 1))) + np.pad(spans, ((0, 0), (1, 0)))) / (2 * spans.sum(axis=1)[:, None])
    left[0, 1:, ::2] = states.floor_forces[index][:, None] * tributary
    for (kind, storey, place), f in shown.members.items():
        if kind == "column":
            left[:, storey, 2 * place] += f.shear[0], -f.axial[0], f.moment[0]
            left[:, storey + 1, 2 * place] -= f.shear[1], -f.axial[1], f.moment[1]
            continue
        half = len(f.position) // 2
        for point, start, end in ((2 * place, 0, half - 1), (2 * place + 1, half, -1)):
            left[:, storey + 1, point] += -f.axial[start], -f.shear[start], f.moment[start]
            left[:, storey + 1, point + 1] -= -f.axial[end], -f.shear[end], f.moment[end]
    for (brace, way), pull in shown.diagonals.items():
        foot, head = getattr(layout.patterns[brace.storey][brace.place], way)
        along = np.array([(head - foot) * layout.spans[brace.place], layout.heights[brace.storey]])
        along *= pull / layout.length(Member(*brace))
        left[:2, brace.storey, round(2 * (brace.place + foot))] += along
        left[:2, brace.storey + 1, round(2 * (brace.place + head))] -= along
    return left[:, 1:]


@pytest.mark.parametrize("seed", range(0, 1500, 50))
def test_every_state_is_in_equilibrium(seed):
    evaluation = standing(seed)
    layout, count = evaluation.layout, 0
    lines = np.append(0, np.cumsum(layout.spans))
    places = [layout.graph.points[point].x for point in layout.graph.supports]
    for states, index, moments in every_state(evaluation):
        scale, forces = 1e-6 * max(np.abs(states.stresses[index]).max(), 1.0), states.floor_forces[index]
        assert np.abs(unbalanced_at_nodes(evaluation, states, index, moments)).max() < 10 * scale, states.names[index]

        vertical, horizontal, moment = support_forces(layout, states.stresses[index])
        on_beams, on_columns = (
            layout.grid("beam", states.loads.beams[index]).sum(axis=0) * layout.spans,
            layout.grid("column", states.loads.columns[index]).sum(axis=0),
        )
        turning = on_beams @ (lines[:-1] + layout.spans / 2) + on_columns @ lines + forces @ layout.levels
        needed = on_beams.sum() + on_columns.sum(), -forces.sum(), turning - moments.sum()
        found = vertical.sum(), horizontal.sum(), moment.sum() + vertical @ places
        assert found == pytest.approx(needed, abs=100 * scale), states.names[index]
        count += 1
    assert count > 10


@pytest.mark.parametrize("seed", range(0, 500, 50))
def test_the_floor_forces_are_the_action_the_imperfection_and_p_delta(seed):
    evaluation = standing(seed)
    layout, settings, states = evaluation.layout, evaluation.layout.settings, evaluation.states
    weights = layout.factored_weights(layout.combinations.gravity[0])
    right, left = (states.gravity.floor_forces[index] for index in states.gravity.by_name().values())
    swayed = (right - left).sum() / 2
    if settings.second_order and states.load_cases.criticality < 1:
        assert weights.sum() / 200 < swayed
    else:
        assert swayed == pytest.approx(weights.sum() / 200)
    quake = evaluation.earthquake
    expected = quake.amplifier * (quake.base_shear + layout.floor_weights.sum() / 200)
    assert states.seismic.floor_forces.sum(axis=1) == pytest.approx([expected, -expected])


def test_to_second_order_the_horizontal_reactions_are_the_wind_and_the_imperfection():
    """P-Delta bends the columns, but a frame with no leaning load passes none of it to the ground as shear."""
    results = run(replace(portal(column="HEB 160", second_order=True), storeys=(Storey(4, 30, 0, wind=20),)))
    reactions = results.reactions.combinations["1.35 G + 1.05 Q + 1.5 W, to the right"]
    assert sum(each.horizontal for each in reactions) == pytest.approx(-(1.5 * 20 + 1.35 * 180 / 200))
