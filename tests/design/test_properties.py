"""The search is sound: it follows neither left and right, nor the luck of its path."""

from dataclasses import replace

import numpy as np
import pytest

from tests.design.buildings import ordinary
from tests.design.judges import excess
from tests.design.properties import SLACK, breaches, frame_of, properties
from tests.irregular import random_irregular
from tests.verdicts.cases import project_of
from tpmc_designer.assessment.evaluation import Evaluation
from tpmc_designer.design.code_rule import best_outcome
from tpmc_designer.design.mirror import canonical, mirror_image, opposite
from tpmc_designer.design.problem import DesignProblem
from tpmc_designer.model.frame import Frame
from tpmc_designer.model.progress import silent
from tpmc_designer.validation import find_problems


@pytest.mark.parametrize("seed", [3000, 3001])
def test_a_mirror_image_a_wider_choice_and_a_heavier_load(seed):
    found = properties(seed, storeys=(2, 2), bays=(2, 2))
    assert found["passes"]
    assert not breaches(found)


@pytest.mark.parametrize("seed", range(12))
def test_a_frame_with_its_own_joints_steels_and_outline_is_mirrored_whole(seed):
    project = random_irregular(seed)
    one, other = DesignProblem.of(project), DesignProblem.of(mirror_image(project))
    assert len(find_problems(other.project)) == len(find_problems(project))
    left, right = (Evaluation(Frame.of(each.layout, each.kept), each.action) for each in (one, other))
    assert left.collapse(1).alpha0 == pytest.approx(right.collapse(-1).alpha0, rel=1e-4)
    assert left.structure.stiffness == pytest.approx(right.structure.stiffness, rel=1e-7, abs=1e-3)
    seen = [canonical(each) for each in (one, other)]
    assert seen[0].kept == seen[1].kept
    assert np.array_equal(seen[0].layout.spans, seen[1].layout.spans)


def test_a_strut_gets_a_wider_beam_although_fractions_of_two_ipe_shapes_would_do():
    frame = frame_of(ordinary(5018, storeys=(2, 6), bays=(2, 4)))
    assert frame.beams[0][1].family != "IPE"
    assert frame.steel_mass < 6300, "with IPE beams alone it weighs 8,055 kg"


def test_a_braced_bay_on_the_left_gets_the_design_that_it_gets_on_the_right():
    left, right = (DesignProblem.of(project_of(name)) for name in ("braced_left", "braced_right"))
    one, other = (best_outcome(problem, silent) for problem in (left, right))
    assert one.passes
    assert other.passes
    assert {opposite(member, 3): shape for member, shape in one.trial.frame.items()} == dict(other.trial.frame.items())


def test_a_tall_braced_frame_is_about_as_light_as_with_hd_columns_named():
    project = project_of("tall_braced")
    frame = frame_of(project)
    named = frame_of(replace(project, settings=replace(project.settings, column_family=("HEB", "HD"))))
    assert not excess(DesignProblem.of(project), dict(frame.items()))
    assert frame.steel_mass <= (1 + SLACK) * named.steel_mass
    assert frame.columns[-1][0].h <= 0.3, "the gravity columns under the roof"
