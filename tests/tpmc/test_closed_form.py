"""The published procedure beyond its worked example."""

from dataclasses import replace
from itertools import pairwise

import numpy as np
import pytest

from tests.frames import case_a, mirrored, random_project, rows, with_settings
from tpmc_designer.design.problem import DesignProblem
from tpmc_designer.design.rules import design
from tpmc_designer.errors import DesignError, InputError
from tpmc_designer.model.project import OwnSection, Project, Storey
from tpmc_designer.model.settings import Settings
from tpmc_designer.study import run
from tpmc_designer.tpmc.closed_form import covers
from tpmc_designer.tpmc.mechanisms import curves


def closed(seed):
    return random_project(seed, 9, 6, design_rule="closed form", column_family=("HEB", "HEM"))


def designed(project):
    return design(DesignProblem.of(project)).frame


@pytest.mark.parametrize("seed", range(25))
def test_every_inequality_holds_and_the_design_ignores_scale_and_side(seed):
    project = closed(seed)
    frame, forces = designed(project), DesignProblem.of(project).action.forces
    overall, *others = curves(frame, forces)
    sway = frame.layout.design_sway
    assert all(other.alpha_at(sway) >= overall.alpha_at(sway) - 1e-9 for other in others)
    for lower, upper in zip(frame.columns, frame.columns[1:], strict=False):
        assert all(map(covers, lower, upper))
    scaled = tuple(replace(storey, force=37.3 * force) for storey, force in zip(project.storeys, forces, strict=True))
    again = designed(replace(project, storeys=scaled))
    assert (again.beams, again.columns) == (frame.beams, frame.columns)
    flipped = designed(mirrored(project))
    assert [row[::-1] for row in flipped.beams + flipped.columns] == list(frame.beams + frame.columns)


def test_one_storey_one_bay_with_a_span_hinge_by_hand():
    settings = Settings(design_rule="closed form", beam_moment_divisor=12.0)
    results = run(Project((Storey(4, 30, 0, 50),), (6,), settings))
    assert results.frame.names("beam") == (("IPE 270",),)  # 1.35 x 30 x 36 / 12 = 121.5 kNm; IPE 240 has 100.8
    moment = results.frame.beams[0][0].wpl_y * 275e3
    x = 6 - 2 * np.sqrt(moment / 30)
    work = 2 * moment * 6 / (6 - x) - 30 * 6 * x / 2
    assert float(results.design.passes[0].requirement.first_storey) == pytest.approx(work)
    assert results.dissipation.axial[0] == pytest.approx(2 * moment / (6 - x) + 30 * (6 - x) / 2)


def test_lateral_force_method_by_hand():
    project = replace(case_a(ag=0.3), storeys=(Storey(3.2, 15, 10),) * 5)
    shear = 0.3 * 1.2 * 2.5 / 6 * 0.5 / (0.085 * 16**0.75) * 0.85 * 5 * 18 * 39
    assert DesignProblem.of(project).action.forces == pytest.approx(shear * np.arange(1, 6) / 15)


def test_dog_bones_meet_equation_13_exactly_and_need_one_pass():
    results = run(case_a(base_dog_bones=True))
    (only,) = results.design.passes
    assert only.requirement.base_sum == pytest.approx(2969.82, rel=5e-4)
    assert results.mechanisms[0].alpha0 == pytest.approx((2969.9 + 60 * 201.08) / 3978.6, rel=1e-3)
    assert results.tpmc_table.passed
    assert results.limit[1].alpha0 <= results.mechanisms[0].alpha0 * 1.002
    assert run(results.built_project).frame.dog_bones == results.frame.dog_bones


def test_kept_columns_count_and_the_rest_share_what_remains():
    outer = ("HEM 400", *[None] * 5, "HEM 400")
    results = run(replace(case_a(), columns=(outer,) * 5))
    first = results.design.passes[0]
    assert [row[0].name for row in results.frame.columns] == ["HEM 400"] * 5
    assert first.shares[0].sum() == pytest.approx(float(first.requirement.first_storey) - 2 * first.provided[0, 0])
    assert results.tpmc_table.passed


def test_kept_columns_that_defeat_tpmc_fail_a_check():
    results = run(replace(case_a(), columns=rows([None, None, "HEB 240", None, None], 7)))
    assert [check.member for check in results.checks if check.name.startswith("TPMC") and not check.passed] == [
        "storey 3"
    ]
    assert results.exit_status == 1


def test_own_shapes_can_be_a_family():
    own = tuple(OwnSection(f"PG {h}", h, 200, 8, 14, family="PG") for h in (230, 300, 400))
    assert designed(replace(case_a(beam_family=("PG",)), sections=own)).names("beam")[0][0] == "PG 300"


def test_when_no_shape_serves_it_says_which_member_by_how_much_and_what_to_try():
    heavy = Project((Storey(3.5, 60, 30),) * 2, (6, 10), Settings(design_rule="closed form", beam_family=("IPE",)))
    with pytest.raises(DesignError) as caught:
        run(heavy)
    assert caught.value.exit_status == 3
    for words in ("beam storey 1, bay 2", "needs 1575 kNm", "IPE 600, gives 966 (39% short)", "Try HEA"):
        assert words in str(caught.value)


def test_a_project_built_in_code_is_validated():
    with pytest.raises(InputError, match=r"(?s)Height \[m\] is 3200.*ag \[g\] is 2.5"):
        run(with_settings(Project((Storey(3200.0, 15, 10),), (6,)), ag=2.5))


@pytest.mark.parametrize("family", [("W",), ("HD",), ("HEB", "HD")])
def test_storey_1_never_shrinks_in_families_of_mixed_proportions(family):
    for project in (Project((Storey(3.5, 20, 10),) * 4, (5, 7)), random_project(9, 6, 4), random_project(87, 6, 4)):
        passes = design(
            DesignProblem.of(with_settings(project, design_rule="closed form", column_family=family))
        ).passes
        for before, after in pairwise(passes):
            assert all(
                new.area >= old.area and new.wpl_y >= old.wpl_y
                for old, new in zip(before.picked[0], after.picked[0], strict=True)
            )
