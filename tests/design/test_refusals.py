"""Never a bare refusal: wider families, a relaxed rule, the nearest frame, and remedies that were run."""

import pickle
from dataclasses import replace

import pytest

from tests.design.buildings import building
from tests.frames import rows, with_settings
from tpmc_designer import DesignError, JointRow, Line, run
from tpmc_designer.design.problem import DesignProblem
from tpmc_designer.design.remedies import EMPTY_THE_CELLS, changes, entering
from tpmc_designer.design.rules import design

LONG_SPAN = building([4.0], (10,), 60, 30, ag=0.1)
PORTAL = building([4.0], (6,), 20, 9)


def refusal(project):
    with pytest.raises(DesignError) as caught:
        run(project)
    return caught.value


@pytest.mark.parametrize("rule", ["code", "closed form"])
def test_a_default_family_widens_and_says_so(rule):
    chosen = design(DesignProblem.of(with_settings(LONG_SPAN, design_rule=rule)))
    assert chosen.widened == {"beam": ("HEA",)}
    assert "The Beam family was left to its default, IPE. It was widened to HEA" in chosen.notes[0]


@pytest.mark.parametrize("rule", ["code", "closed form"])
def test_an_entered_family_is_respected_and_each_remedy_does_what_it_says(rule):
    project = with_settings(LONG_SPAN, beam_family=("IPE",), design_rule=rule)
    error = refusal(project)
    assert error.nearest.frame.names("beam") == (("IPE 600",),)
    assert not error.nearest.passed
    assert "No IPE shape" in error.design.obstacle
    remedy = next(remedy for remedy in error.remedies if "Beam family" in remedy.settings)
    assert str(remedy) in str(error)
    families = tuple(remedy.settings["Beam family"].split(", "))
    again = run(with_settings(project, beam_family=families, design_rule=remedy.settings.get("Design rule", rule)))
    assert again.passed
    assert round(again.frame.steel_mass) == remedy.steel_mass_kg
    assert pickle.loads(pickle.dumps(error)).remedies == error.remedies == error.design.remedies


def test_a_kept_member_that_fails_is_the_obstacle():
    error = refusal(replace(PORTAL, beams=(("IPE 270",),)))
    assert "at beam storey 1, bay 1" in str(error)
    assert "kept as IPE 270" in str(error)
    assert error.remedies[0].settings == {"Beams": EMPTY_THE_CELLS}
    assert error.remedies[0].steel_mass_kg == round(design(DesignProblem.of(PORTAL)).frame.steel_mass)


def test_a_behaviour_factor_beyond_the_code_is_brought_back_to_its_limit():
    error = refusal(with_settings(PORTAL, behaviour_factor=8.0))
    assert "'Behaviour factor'" in error.design.obstacle
    assert error.remedies[0].settings == {"Behaviour factor": error.nearest.earthquake.highest_behaviour_factor}


def test_when_no_remedy_passes_it_says_so():
    error = refusal(building([3.5], (30,), 900, 100))
    assert (error.remedies, error.nearest) == ((), None)
    assert "even with the largest shapes" in str(error)
    assert "No remedy was found" in str(error)


def test_a_rule_that_cannot_be_met_is_relaxed_alone_and_named():
    """Under a kept beam of 300 mm a column may be 600 mm deep, but it has to carry a kept one of 700."""
    project = replace(
        building([3.5] * 2, (5,), 10, 5, ag=0.1), beams=rows(["IPE 300"] * 2, 1), columns=rows([None, "HEB 700"], 2)
    )
    chosen = design(DesignProblem.of(project))
    assert chosen.frame.names("column")[0] == ("HEB 700",) * 2
    (relaxed,) = chosen.relaxed
    assert "twice as deep" in relaxed
    assert relaxed in chosen.notes[0]


def test_a_slenderness_limit_that_caps_the_braces_is_named():
    project = building([3.5] * 3, (5,), 15, 9, 6000, (1,), ag=0.35, brace_buckling_factor=0.5, brace_family=("CHS",))
    with pytest.raises(DesignError, match="Brace slenderness, lower limit"):
        design(DesignProblem.of(project), remedies=False)


def test_new_braces_that_overload_the_old_columns_name_them_and_offer_to_replace_them():
    project = replace(
        building([3.5], (6, 6), 20, 9, 2500, (1,), purpose="existing"),
        beams=(("IPE 500",) * 2,), columns=(("HEA 120", "HEA 140", "HEB 220"),),
    )  # fmt: skip
    error = refusal(project)
    assert "reached by: column storey 1" in error.design.obstacle
    assert error.remedies[0].settings == {"Columns": "empty the cells of lines 1 and 2"}
    again = run(replace(project, columns=((None, None, "HEB 220"),)))
    assert again.passed
    assert round(again.frame.steel_mass) == error.remedies[0].steel_mass_kg


def test_a_switch_is_offered_as_it_is_typed():
    assert entering(PORTAL, doubler_plates=True)[0] == {"Doubler plates": "yes"}


def test_braces_far_stronger_than_needed_are_weighed_against_low_ductility():
    project = building([3.5] * 4, (7.5,), 15, 6, braced_bays=(1,), ag=0.1, steel_grade="S355")
    chosen = design(DesignProblem.of(project))
    low = design(DesignProblem.of(with_settings(project, ductility_class="DCL")), costs=False)
    note = chosen.notes[0]
    assert f"Ductility class: DCL. This passes with {low.frame.steel_mass:.0f} kg" in note
    assert low.frame.steel_mass < 0.85 * chosen.frame.steel_mass


@pytest.mark.parametrize("rule", ["code", "closed form"])
def test_adding_braces_strengthens_an_existing_frame_with_the_lightest_that_pass(rule):
    bare = replace(
        building([3.5], (6,), 20, 9, 900, joints=("rigid",), purpose="existing", doubler_plates=True, design_rule=rule),
        beams=(("IPE 360",),), columns=(("HEB 200",) * 2,), lines=(Line(1, base="fixed"), Line(2, base="fixed")),
    )  # fmt: skip
    assert not run(bare).passed
    results = run(replace(bare, braces=(("X",),)))
    assert results.passed
    assert (results.frame.names("beam"), results.frame.names("column")) == (bare.beams, bare.columns)
    if rule == "code":
        brace = results.frame.braces[0][0]
        lighter = [shape for shape in bare.catalogue.family("CHS") if shape.area < brace.area][-6:]
        assert not any(run(replace(bare, braces=((shape.name,),))).passed for shape in lighter)


def test_the_first_remedy_for_a_dual_frame_pins_the_beams_of_its_braced_bays():
    dual = building([3.5] * 3, (5, 5, 5), 15, 6, braced_bays=(2,), joints=("rigid",) * 3)
    shown, project = next(change for change in changes(DesignProblem.of(dual), None) if change[0])
    assert (shown, project.bay_joints) == ({"Joints": "pinned in bay 2"}, ("rigid", "pinned", "rigid"))


def with_joints(**cells):
    project = building([3.5] * 2, (6, 6), 20, 8, ag=0.15, self_weight=True)
    return replace(project, joint_rows=(JointRow("beam", type="semi-rigid", stiffness=40000, **cells),))


def test_joints_that_are_too_weak_are_weighed_against_joints_of_full_strength():
    weak, strong = (
        design(DesignProblem.of(with_joints(**cells))) for cells in ({"moment": 70, "rotation_capacity": 0.04}, {})
    )
    (note,) = weak.notes
    assert f"With joints of full strength it is {strong.frame.beams[0][0]}, and" in note


def test_the_first_remedy_for_a_joint_that_yields_is_a_rotation_capacity():
    with pytest.raises(DesignError) as refusal:
        design(DesignProblem.of(with_joints(moment=160)))
    assert "Rotation capacity of 0.035 rad" in refusal.value.remedies[0].settings["Joints"]


def test_a_drift_limit_that_costs_much_steel_is_named_with_a_design_that_was_run_without_it():
    project = building([4.5], (6,), 15, 6, 400, ag=0.35, drift_limit=0.005, column_family=("HEB",))
    strict, loose = (design(DesignProblem.of(one)) for one in (project, with_settings(project, drift_limit=0.01)))
    (note,) = strict.notes
    assert loose.frame.steel_mass < 0.85 * strict.frame.steel_mass
    assert f"Drift limit: 0.01. This passes with {loose.frame.steel_mass:.0f} kg" in note
    assert not loose.notes
