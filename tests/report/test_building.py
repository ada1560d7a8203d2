"""A building's report and results workbook."""

import re
from collections import Counter
from dataclasses import replace

import numpy as np
import pytest

import tpmc_designer as tpmc
from tests.buildings import grid
from tpmc_designer.building.line_frames import line_collapse, line_frame
from tpmc_designer.document.drawings import building as drawings
from tpmc_designer.document.drawings.canvas import Label, Path
from tpmc_designer.document.drawings.plan import PlanView
from tpmc_designer.document.pages.building import assessment_tabs, design_tabs
from tpmc_designer.model.check_ids import Rule
from tpmc_designer.model.formula import Formula, choose
from tpmc_designer.model.places import storeys_named
from tpmc_designer.model.plan import Plan
from tpmc_designer.report.writer import render_html
from tpmc_designer.structure.names import KINDS
from tpmc_designer.tables.building import analysis, mechanism, members, supports
from tpmc_designer.tables.building.detailing import details
from tpmc_designer.tables.building.places import places_named

from .buildings import BUILDINGS, html_of, results_of
from .cases import words
from .shown import labels, page_one, sheets, terminal
from .test_content import label_faults
from .test_maths import steps_reproduced, symbols_without_meaning


@pytest.mark.parametrize("name", BUILDINGS)
def test_every_step_can_be_followed_and_every_label_read(name):
    assert steps_reproduced(html_of(name)) > 20
    assert symbols_without_meaning(html_of(name)) == set() and label_faults(html_of(name)) == []


def test_a_choice_among_choices_shows_the_formula_that_gave_its_value():
    one, two, three = (Formula("u", f"{k} * a")(a=np.ones(3)) for k in (1, 2, 3))
    chosen = choose(np.array([True, True, False]), choose(np.array([True, False, False]), one, two), three)
    assert [chosen.at(k).formula.expression for k in range(3)] == ["1 * a", "2 * a", "3 * a"]


def test_page_one_of_a_new_building_has_q_and_no_risk_index():
    first = page_one(html_of("symmetric"))
    assert "New building." in first and "Behaviour factor" in first and "regular in plan" in first
    assert "Risk index" not in first and "irregular" not in first


def test_every_summary_of_an_existing_building_says_that_it_is_irregular_and_has_no_q(tmp_path):
    results, first = results_of("existing"), page_one(html_of("existing"))
    for text in (first, sheets(results, tmp_path / "a.xlsx")["Summary"], terminal(results)):
        assert "The building is irregular in plan, because floor 1 has a recess" in text
        assert "Behaviour factor" not in text and "TPMC cond" not in text
    assert f"Risk index: {results.index.ratio:.3f} at NC. Web panels" in first
    assert "<b>L</b>" not in html_of("existing")


def test_a_building_that_fails_under_gravity_has_no_seismic_verdict(tmp_path):
    results = results_of("overloaded")
    headings = re.findall(r"<h2[^>]*>(.*?)</h2>", html_of("overloaded"))
    assert "The building fails under gravity" in page_one(html_of("overloaded"))
    assert headings and not re.search("mechanism|verdict", words(" ".join(headings)))
    assert not {"R Verdict", "R Mechanisms", "R Foundations"} & set(sheets(results, tmp_path / "a.xlsx"))


def test_the_nearest_building_is_marked_as_failing():
    results = results_of("symmetric")
    design = replace(results.design, obstacle="No column is strong enough.")
    first = page_one(render_html(replace(results, design=design)))
    assert "NO DESIGN FOUND: this is the nearest building" in first and design.obstacle in first


@pytest.mark.parametrize("name", ["symmetric", "existing"])
def test_the_schedules_name_each_member_once_with_its_section(name):
    results = results_of(name)
    plan, framing = results.building.plan, results.layout.framing
    for kind in KINDS:
        table, found = members.schedule(results, kind).pick("where", "storey", "section"), Counter()
        for where, storeys, section in table.rows:
            place = plan.place(where)
            names = map(plan.name, place.crossings if kind == "column" else place.spans)
            found.update((name, storey, section) for name in names for storey in storeys_named(storeys, 2))
        own = (pair for pair in results.steelwork.items() if pair[0].kind == kind)
        assert found == Counter((framing.parts[m].where(plan), m.storey, section.name) for m, section in own)


def test_many_places_take_few_words_and_read_back():
    plan = Plan.of(grid([5] * 4, [5] * 3), [None])
    spans = ["A1-A2", "A2-A3", "A4-A5", "A3-B3", "B3-C3"]
    assert places_named(plan, spans) == "A1-A3, A4-A5, A3-C3"
    columns = [f"{letter}{number}" for letter in "BC" for number in range(1, 6)] + ["D2"]
    assert places_named(plan, columns) == "B1 to B5, C1 to C5, D2"
    assert set(map(plan.name, plan.place(places_named(plan, columns)).crossings)) == set(columns)


def test_a_pinned_beam_does_not_share_the_connection_actions_of_a_moment_beam():
    results = results_of("symmetric")
    plan, table = results.building.plan, details(results)[-1].pick("member", "where", "moment")
    with_moment = {span for _, where, moment in table.rows if moment for span in plan.place(where).spans}
    assert with_moment == plan.place("A, C").spans
    assert max(row[2] for row in table.rows) == max(c.moment for own in results.details for c in own.connections)


def test_like_floors_and_frames_are_drawn_once():
    results = results_of("symmetric")
    assert drawings.distinct_floors(results) == [[0, 1]]
    assert drawings.distinct_floors(results_of("existing")) == [[0], [1]]
    assert [title for title, _ in drawings.elevations(results)] == ["Lines A and C", "Lines 1 and 3"]
    assert all(section.name in labels(html_of("symmetric")) for _, section in results.steelwork.items())


def test_a_plan_labels_each_beam_and_turns_each_column_with_its_web():
    results = results_of("existing")
    texts = [mark.text for mark in drawings.floor_plan(results, 1).marks if isinstance(mark, Label)]
    assert texts.count("IPE 360") == len(results.building.plan.spans(1))
    view = PlanView(results.steelwork, 300, 300, 60)
    view.columns(0)
    webs = next(mark for mark in view.canvas.drawing.marks if isinstance(mark, Path) and mark.pen).runs[2::3]
    along = [int(start[0] == end[0]) for start, end in webs]
    assert along == [results.building.schedule[part].web for part in view.parts("column", 0)] and set(along) == {0, 1}


def test_a_frame_of_a_twisting_mechanism_sways_as_its_columns_do():
    results = results_of("existing")
    layout, motion = results.layout, np.array([[0.2, 1.0], [0.1, 0.3], [0.02, 0.05]])
    for line in layout.framing.lines:
        frame = line_frame(results.steelwork, line)
        collapse = replace(results.collapse(line.axis), motion=motion, direction=1)
        columns = [layout.index(column) for column in frame.layout.members("column")]
        drifts = results.earthquake.structure.floors.column_drifts[line.axis][columns] @ motion.ravel()
        drawn = line_collapse(layout, collapse, line, frame).storey_rotations[frame.layout.graph.storey["column"]]
        assert drawn * 3.5 == pytest.approx(drifts)


def test_the_table_of_reactions_balances_the_loads_and_the_base_shears():
    results = results_of("symmetric")
    table = supports.reactions(results)
    totals = {column.label: value for column, value in zip(table.columns, table.rows[-1], strict=True)}
    assert (totals["G\nRz"], totals["Q\nRz"]) == pytest.approx((2 * (120 * 4 + 44 * 3), 2 * 120 * 2))
    assert [-totals["Ex\nRx"], -totals["Ey\nRy"]] == pytest.approx(results.earthquake.base_shears)
    assert -totals["Wy\nRy"] == pytest.approx(results.layout.wind[1].sum())


def test_the_table_of_reactions_leaves_out_no_component():
    results = results_of("existing")
    table = supports.reactions(results)
    shown = {column.label: [row[at] for row in table.rows[:-1]] for at, column in enumerate(table.columns)}
    parts = {"Rz": "vertical", "Rx": "along_x", "Ry": "along_y", "Mx": "about_x", "My": "about_y"}
    for case in ("G", "Q", "Ex", "Ey"):
        for label, part in parts.items():
            values = [getattr(one, part) for one in results.reactions.cases[case]]
            assert shown.get(f"{case}\n{label}", [0] * len(values)) == pytest.approx(values, abs=0.5)


def test_a_condition_is_stated_once_for_both_directions_and_its_beams_are_listed():
    results = tpmc.run(replace(BUILDINGS["symmetric"], frames=(tpmc.FrameRow("A, C, 1, 3", joints="rigid"),),
                               member_rows=BUILDINGS["symmetric"].member_rows[:2]))  # fmt: skip
    assert all(own.restraints for own in results.details)
    assert sum("at each plastic hinge" in text for text in results.conditions) == 1
    braced = results_of("symmetric")
    struts = [strut for own in braced.details for strut in own.struts]
    assert struts and all(strut.utilisation > 1 and strut.spacing <= 3 for strut in struts)
    (table,) = (table for table in details(braced) if "resistance" in table.ids and "spacing" in table.ids)
    assert min(row[table.place("spacing")] for row in table.rows) == min(strut.spacing for strut in struts)


@pytest.mark.parametrize("name", ["symmetric", "existing"])
def test_the_built_building_has_the_same_members_in_few_rows(name):
    results = results_of(name)
    built = results.built_project
    assert built.schedule == results.building.schedule
    assert len(built.member_rows) <= 8


def test_the_working_of_tpmc_ends_with_the_sum_that_governs():
    for name in ("symmetric", "existing"):
        rows = mechanism.rows_of(results_of(name), Rule.TPMC_COLUMN_MOMENTS)
        asking = [row for row in rows if row.demand > 0]
        assert {row.subject.storey for row in asking} == {0, 1}
        for row in asking:
            assert float(results_of(name).required_sum(row.subject)) == pytest.approx(row.demand)


def test_two_like_frames_take_the_same_share():
    _, whole, first, _, second, _, others = analysis.shares(results_of("symmetric"), 1).rows[0]
    assert first == pytest.approx(second) and first + second + others == pytest.approx(whole, rel=0.01)


def test_the_results_workbook_runs_again_with_the_same_figures(tmp_path):
    results = results_of("existing")
    found = sheets(results, tmp_path / "a.xlsx")
    again = tpmc.run(tpmc.read_workbook(tmp_path / "a.xlsx"))
    assert (again.steel_mass, again.risk_index) == pytest.approx((results.steel_mass, results.risk_index))
    assert f"{results.steel_mass / results.floor_area:.3f}" in found["R Sections"]
    assert "The members that end the capacity first" in found["R Verdict"]


def test_a_building_with_no_verdict_has_fewer_pages_in_the_walkthrough():
    shown = {}
    for name in ("existing", "overloaded"):
        tabs = [*design_tabs(results_of(name)), *assessment_tabs(results_of(name))]
        shown[name] = {tab.id for tab in tabs if tab.view()}
    assert shown["existing"] - shown["overloaded"] == {"verification", "capacity", "adrs", "drifts", "drift_values"}
