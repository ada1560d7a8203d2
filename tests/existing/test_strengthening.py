"""The least added steel that reaches a target."""

from dataclasses import replace
from functools import cache

import pytest

from tests.added.jobs import BUILDING, FRAME
from tests.dynamic.cases import write_peer
from tpmc_designer import (
    DesignError,
    FrameRow,
    InputError,
    JointRow,
    RecordFile,
    read_workbook,
    run,
    run_history,
    write_project,
)
from tpmc_designer.compare import tables
from tpmc_designer.compare.comparison import compare
from tpmc_designer.compare.options import default_options
from tpmc_designer.model.added import Addition
from tpmc_designer.model.strengthening import allowed_bays
from tpmc_designer.outputs.json_results import results_dict
from tpmc_designer.tables.summary import summary_of

from .schemes import asked, least_steel, old_frame, small, strengthened

PORTAL = old_frame(3, [(1, 1)])


@cache
def frame(target=0.8, **more):
    return run(asked(FRAME, target, **more))


def kinds(results):
    return {item.what for item in results.added_steel.items}


def test_it_reaches_the_target_and_keeps_every_old_member():
    results = frame()
    assert results.passed and results.before.index.ratio == run(FRAME).index.ratio < 0.8 <= results.index.ratio
    built = results.built_project.schedule
    assert all(built[member].section == entry.section for member, entry in FRAME.schedule.items())
    assert results_dict(results)["added_steel_kg"] == pytest.approx(results.added_steel.mass, abs=0.1)


def test_the_built_project_has_the_same_index_and_asks_for_no_search(tmp_path):
    write_project(frame().built_project, tmp_path / "built.xlsx")
    again = run(read_workbook(tmp_path / "built.xlsx"))
    assert again.index.ratio == pytest.approx(frame().index.ratio)
    assert again.added_steel.mass == pytest.approx(frame().added_steel.mass) and not again.design.trials


@pytest.mark.parametrize("seed", [0, 3])
def test_no_scheme_is_3_percent_lighter(seed):
    results = strengthened(small(seed))
    lightest, count = least_steel(small(seed), results.added_steel.mass / 1.03, 400)
    assert results.passed and count and lightest is None


def test_a_lower_target_costs_no_more():
    masses = [run(asked(PORTAL, target)).added_steel.mass for target in (0.01, 0.7, 1.0, 1.3)]
    assert masses == sorted(masses) and masses[0] == 0 < masses[1]


def test_it_adds_only_what_is_allowed_where_it_is_allowed():
    results = strengthened(asked(FRAME, 0.5, "braces", braces_allowed="Bay 2"))
    assert kinds(results) == {Addition.MEMBER}
    assert {item.member.place for item in results.added_steel.items} == {1}


@pytest.mark.parametrize(("text", "bays"), [("2", [1]), ("1, 2", [0, 1]), ("1 to 2", [0, 1]), ("Line 1 to 2", [0])])
def test_a_bare_number_allows_that_bay(text, bays):
    assert [bay.place for bay in allowed_bays(asked(FRAME, 1.0, braces_allowed=text))] == bays


def test_a_gain_is_taken_on_the_structure_without_the_steel():
    results = run(asked(PORTAL, "+0.1"))
    assert results.passed and results.index.target == pytest.approx(run(PORTAL).index.ratio + 0.1)


def test_a_target_out_of_reach_gives_the_best_index_and_what_stops_it():
    with pytest.raises(DesignError) as refusal:
        run(asked(FRAME, 3.0, "doublers"))
    nearest, words = refusal.value.nearest, str(refusal.value)
    assert not nearest.passed and kinds(nearest) == {Addition.DOUBLER}
    assert nearest.index.ratio > nearest.before.index.ratio
    assert f"{nearest.index.ratio:.3f}" in words and str(nearest.index.governing.mechanism) in words
    told = summary_of(nearest)
    assert "braces" in words and not told.passed
    assert told.banner.startswith(f"TARGET NOT REACHED: the best index found is {nearest.index.ratio:.3f}")
    assert [notice.items for notice in told.notices if notice.leads] == [(words,)]


def test_a_frame_that_still_fails_under_gravity_has_no_best_index():
    nearest = strengthened(asked(replace(PORTAL, beams=(("IPE 220",),)), 1.0, "doublers"))
    assert nearest.index is None and summary_of(nearest).banner.startswith("NO STRENGTHENING FOUND")
    assert "Beam bending, gravity" in nearest.refusal and "Add plates, braces" in nearest.refusal


def test_braces_stay_in_scale_with_the_columns_when_an_old_x_buckles():
    """Only a tube of a metre would keep these angles from buckling."""
    old = replace(FRAME, storeys=FRAME.storeys[:1], beams=FRAME.beams[:1], columns=FRAME.columns[:1])
    nearest = strengthened(asked(replace(old, braces=(("X L 50x5", None),)), 1.0, "braces"))
    tube, column = nearest.frame.chosen["brace"][1], nearest.frame.chosen["column"][0]
    assert tube.h <= 1.5 * column.h and tube.area <= 2 * column.area
    assert "tension-only" in nearest.refusal and "empty its section" not in nearest.refusal


def test_a_new_column_is_as_wide_as_the_old_beam_that_it_holds():
    light = replace(PORTAL, beams=(("HEB 300",),), columns=((None, None),)).with_setting("ag", 0.05)
    assert {column.name for column in run(asked(light, 1.0, "doublers")).frame.chosen["column"]} == {"HEB 300"}


def test_time_history_shakes_the_braces_that_the_search_adds(tmp_path):
    record = RecordFile(str(write_peer(tmp_path / "a.AT2", duration=2.0)))
    results = run_history(asked(PORTAL, 1.0, "braces"), records=[record], scale=3)
    assert results.runs[0].response.buckled.any() and any("Strengthen with" in text for text in results.warnings)


def test_a_member_is_replaced_only_if_its_cell_is_emptied():
    emptied = replace(PORTAL, columns=((None, None),))
    results = run(asked(emptied, 1.0, "doublers"))
    assert results.passed and results.frame.beams == run(PORTAL).frame.beams
    assert {item.member.kind for item in results.added_steel.items} == {"column"}


def test_the_ends_of_old_braces_are_not_given_to_new_ones():
    old = replace(
        FRAME, braces=(("X L 60x6", None),) * 2, joint_rows=(JointRow("brace", type="tension-only", force=60),)
    )
    results = strengthened(asked(old, 0.6, "braces"))
    new = [entry for entry in results.built_project.schedule.values() if entry.pattern and entry.is_new]
    assert new and not any(entry.ends.force or entry.ends.tension_only for entry in new)


def test_a_building_is_braced_on_its_flexible_side():
    """Its old braces along y stand on lines 1 and 2, and leave line 3 free to sway."""
    lopsided = replace(
        BUILDING,
        storeys=BUILDING.storeys[:1],
        frames=(FrameRow("A, B", braces="X CHS 114.3x5"), FrameRow("1, 2", braces="X CHS 88.9x4")),
    )
    results = run(asked(lopsided, 1.25 * run(lopsided).index.ratio, "braces"))
    assert results.passed
    assert {results.layout.framing.parts[i.member].where(lopsided.plan) for i in results.added_steel.items} == {"A3-B3"}


def test_braces_that_stop_under_a_soft_storey_are_warned_of_and_never_chosen():
    soft = replace(FRAME, braces=(("X CHS 168.3x6.3", None), (None, None)))
    assert any("first mode moves only" in warning for warning in run(soft).warnings)
    assert {item.member.storey for item in frame().added_steel.items if item.member.kind == "brace"} == {0, 1}


@pytest.mark.parametrize(
    ("settings", "column"),
    [
        ({"strengthen_with": "concrete"}, "Strengthen with"),
        ({"strengthen_with": "braces", "purpose": "new"}, "Strengthen with"),
        ({"strengthen_with": "braces", "braces_allowed": "Bay 7"}, "Braces allowed"),
    ],
)
def test_a_wrong_setting_is_refused_at_its_cell(settings, column):
    with pytest.raises(InputError) as refusal:
        run(replace(FRAME, settings=replace(FRAME.settings, **settings)))
    assert [(problem.sheet, problem.column) for problem in refusal.value.problems] == [("Project", column)]


def test_compare_charts_the_added_steel_against_the_index():
    compared = compare(default_options(asked(PORTAL, 0.8)))
    assert [option.project.settings.target_ratio for option in compared.options[2:]] == [0.4, 0.6, 1.0]
    figures = [outcome.figures for outcome in compared.outcomes]
    chart = tables.steel_for_index(compared)
    assert sorted(chart.marks[0].points) == sorted((each.risk_index, each.added_steel) for each in figures)
    assert figures[1].added_steel == 0 and figures[-1].risk_index >= 1
    assert f"{max(each.risk_index for each in figures):.3f}" in tables.headline(compared)
