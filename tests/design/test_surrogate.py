"""The search's short cuts, against the analyses that they stand in for."""

import numpy as np
import pytest

from tests.design.buildings import building
from tests.frames import evaluation_of, random_existing
from tpmc_designer.assessment.actions.effects import sway_models
from tpmc_designer.assessment.evaluation import Evaluation
from tpmc_designer.design.buildable import Rule
from tpmc_designer.design.held_forces import drift_shares
from tpmc_designer.design.problem import DesignProblem
from tpmc_designer.design.search import Search
from tpmc_designer.design.space import Space, stretched
from tpmc_designer.design.start import capacity_design
from tpmc_designer.design.sway import column_utilisation, roof_forces, sways
from tpmc_designer.model.frame import Frame, Member
from tpmc_designer.model.progress import silent

TWO_BAYS = building([4.0, 3.5, 3.5], (7, 5), 20, 9, leaning=200)


def frame_of_two_bays():
    problem = DesignProblem.of(TWO_BAYS)
    names = {"beam": "IPE 360", "column": "HEB 360"}
    return problem, {m: TWO_BAYS.catalogue.find(name) for kind, name in names.items() for m in problem.free(kind)}


@pytest.mark.parametrize("member", [Member("beam", 2, 0), Member("column", 0, 1), Member("column", 2, 2)])
def test_the_sway_of_a_slightly_changed_frame_needs_no_new_pushover(member):
    problem, sections = frame_of_two_bays()
    changed = sections | {member: stretched(sections[member], 0.005, 0.005)}
    old, new = (Evaluation(Frame.of(problem.layout, each), problem.action) for each in (sections, changed))
    before, after = sways(old)[0], sways(new)[0]
    moment, _, reach = before.changed(new.structure)
    at_the_end = np.isclose(
        before.moment, before.engine.stresses[[old.structure.topology.column_foot, old.structure.topology.column_head]]
    )
    true, estimated = ((values - before.moment)[at_the_end] for values in (after.moment, moment))
    assert at_the_end.sum() >= 5
    assert estimated == pytest.approx(true, abs=0.1 * np.abs(true).max())
    assert reach - before.reach() == pytest.approx(after.reach() - before.reach(), abs=2e-5)


@pytest.mark.parametrize("seed", range(4))
def test_its_own_pushover_agrees_with_the_one_that_decides(seed):
    evaluation = evaluation_of(random_existing(seed, 4, 3))
    ours = [column_utilisation(evaluation.structure.columns, sway.moment, sway.axial) for sway in sways(evaluation)]
    ours = np.max(ours, axis=(0, 1)).reshape(evaluation.layout.storeys, -1)
    ours = np.maximum(ours, ours[:, ::-1]) if evaluation.frame.symmetric else ours
    assert ours.ravel() == pytest.approx(
        evaluation.sway_tables[0].utilisation / (1 + 1e-6), rel=1e-7
    )  # it has a margin


def test_the_roof_columns_get_the_moments_of_the_exact_global_mechanism():
    problem, sections = frame_of_two_bays()
    evaluation = Evaluation(Frame.of(problem.layout, sections), problem.action)
    for direction, moment, axial in zip((1, -1), *roof_forces(evaluation.frame), strict=True):
        exact = evaluation.collapse(direction)
        assert exact.is_global
        assert np.abs(moment[-3:]) == pytest.approx(np.abs(exact.column_moments[1, -1]), rel=2e-3)
        assert axial[-3:] == pytest.approx(exact.column_axial[-1], rel=2e-3)


def test_the_estimate_of_a_frame_one_size_away_is_close():
    search = Search(Space(DesignProblem.of(TWO_BAYS), list(Rule)), silent)
    space, history = search.space, search.history
    trial = history.analyse(capacity_design(history, search.candidates).point)
    estimate, errors = search.surrogate(trial, 0.0), []
    for group in range(search.space.free):
        heavier = next(k for k in np.flatnonzero(~space.wider[group]).tolist() if k > trial.point[group])
        point = (*trial.point[:group], heavier, *trial.point[group + 1 :])
        true = history.analyse(point).values[estimate.rows]
        errors += np.abs(np.exp(estimate.at(point)) - true)[(true > 0.8) & (true < 1.2)].tolist()
    assert len(errors) > 100
    assert np.percentile(errors, 90) < 0.02


def test_virtual_work_tells_how_the_drift_follows_a_member():
    problem = DesignProblem.of(
        building([4.0, 3.5], (6, 6), 20, 9, braced_bays=(1,), joints=("rigid",) * 2, shear_deformation=False)
    )
    search = Search(Space(problem, list(Rule)), silent)
    trial = capacity_design(search.history, search.candidates)
    shares, sections = drift_shares(trial), dict(trial.frame.items())

    def drifts(changes):
        structure = Evaluation(Frame.of(problem.layout, sections | changes), problem.action).structure
        return structure.topology.drift @ np.linalg.solve(sway_models(structure)[1].stiffness, problem.action.forces)

    for member in (Member("beam", 0, 1), Member("column", 0, 1), Member("brace", 1, 0)):
        slope = np.log(drifts({member: stretched(sections[member], 1e-4, 0.0)}) / drifts({})) / 1e-4
        assert -sum(shares[member.kind])[:, problem.layout.index(member)] == pytest.approx(slope, abs=1e-3)
