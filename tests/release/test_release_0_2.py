"""The two promises, held against release 0.2.

All of `data_0_2` was written by that release, and is never written again. `kept` holds frames with every section given,
so that a better design cannot move their figures.
"""

from dataclasses import replace
from functools import cache
from pathlib import Path

import openpyxl
import pytest

import tpmc_designer as tpmc
from tpmc_designer.model.fields import SPAN_FIELD
from tpmc_designer.workbook import reader, template, values

from . import corrections_0_2 as corrections
from . import figures_0_2 as figures
from . import relations_0_2 as relations
from .frozen import differences, load, typed_keys

DATA = Path(__file__).parent / "data_0_2"
INPUTS = load(DATA / "inputs.json")
FIGURES = load(DATA / "figures.json")
DYNAMIC = load(DATA / "dynamic.json")
JSON_KEYS = load(DATA / "json_keys.json")
RELATIONS = ("verdict", "checks", "texts", "earthquake", "demands", "reactions", "diagrams", "detailing", "curves")
ENDED_BY_THE_LIMITS = ("limit_states", "simplified_curves")


@cache
def results_of(name):
    return tpmc.run(tpmc.read_workbook(DATA / f"{name}.xlsx"))


@cache
def with_unloaded_x_braces(name):
    if not any(not pattern.meets_beam for pattern in results_of(name).frame.layout.graph.patterns):
        return results_of(name)
    with corrections.unloaded_x_braces():
        return results_of.__wrapped__(name)


@cache
def under_the_released_limits(name):
    with corrections.released_limits(), corrections.unloaded_x_braces():
        results = results_of.__wrapped__(name)
        return {group: getattr(figures, group)(results) for group in ENDED_BY_THE_LIMITS if group in FIGURES[name]}


@cache
def dynamic_results(kind):
    project = tpmc.read_workbook(DATA / "small.xlsx")
    records = [tpmc.RecordFile(str(DATA / "quake.txt"), units="g", dt=0.01)]
    if kind == "history":
        return tpmc.run_history(project, records=records, scale=2)
    return tpmc.run_ida(project, records=records)


def json_of(write, results, folder):
    write(results, folder / "results.json")
    return load(folder / "results.json")


@pytest.mark.parametrize("name", INPUTS)
def test_a_workbook_is_read_as_it_was(name):
    assert differences(figures.inputs(tpmc.read_workbook(DATA / f"{name}.xlsx")), INPUTS[name]) == {}


def test_the_template_can_still_be_filled_in(tmp_path):
    book = openpyxl.load_workbook(DATA / "template.xlsx")
    for row in range(5, 10):
        book["Storeys"][f"B{row}"], book["Storeys"][f"H{row}"], book["Storeys"][f"I{row}"] = 3.5, 20, 8
    for row in range(5, 8):
        book["Bays"][f"B{row}"] = 6
    book.save(tmp_path / "frame.xlsx")
    project = tpmc.read_workbook(tmp_path / "frame.xlsx")
    assert project == tpmc.Project((tpmc.Storey(3.5, 20, 8),) * 5, (6, 6, 6), tpmc.Settings(self_weight=True))
    assert (project.settings.stated, project.source.notes) == ({"self_weight"}, ())


def test_a_results_workbook_runs_as_the_frame_that_it_reports():
    results, then = results_of("results_workbook"), FIGURES["kept/office"]
    assert differences(figures.frame(results), then["frame"]) == {}
    assert differences(figures.vibration(results), then["vibration"]) == {}


@pytest.mark.parametrize(("name", "group"), [(name, group) for name in FIGURES for group in FIGURES[name]])
def test_figures_that_were_right_have_not_moved(name, group):
    if group in ENDED_BY_THE_LIMITS:
        today = under_the_released_limits(name)[group]
    else:
        today = getattr(figures, group)(with_unloaded_x_braces(name))
    corrected = corrections.THRUSTS if group == "reactions" and name in corrections.ECCENTRIC else set()
    moved = differences(today, FIGURES[name][group])
    assert moved.keys() == corrected, moved


@pytest.mark.parametrize("name", [name for name in FIGURES if "limit_states" in FIGURES[name]])
def test_a_limit_state_moves_only_inwards_and_only_for_a_failure_that_the_release_ran_past(name):
    results, then = with_unloaded_x_braces(name), FIGURES[name]["limit_states"]
    for side, case in results.pushover.items():
        for state, reached in case.reached.items():
            if reached.displacement != pytest.approx(then[str(side)][state], rel=1e-6):
                assert reached.displacement < then[str(side)][state]
                assert any(cause in reached.cause for cause in corrections.NEW_CAUSES)
    for state in figures.STATES[2:]:
        assert results.verdict.checks[state].ratio <= then[state]["ratio"] * (1 + 1e-6)


@pytest.mark.parametrize("name", corrections.ECCENTRIC)
def test_an_outer_base_takes_its_share_of_the_eccentric_reaction(name):
    """The moment at the head of the ground column is a part of that on its joint: the column above takes the rest."""
    results = results_of(name)
    layout, arm = results.frame.layout, results.frame.columns[0][0].h / 2 + 0.1
    for case, loads in (("G", layout.gk), ("Q", layout.qk)):
        left, *_, right = results.reactions.cases[case]
        assert left.horizontal == pytest.approx(-right.horizontal)
        assert 0 < left.horizontal * layout.heights[0] < loads[0, 0] * layout.spans[0] / 2 * arm


@pytest.mark.parametrize("relation", RELATIONS)
@pytest.mark.parametrize("name", FIGURES)
def test_figures_that_may_be_corrected_keep_their_meaning(name, relation):
    restated = corrections.RESTATED.get(relation, lambda results: results)
    getattr(relations, relation)(restated(results_of(name)))


@pytest.mark.parametrize("name", ["kept/dual", "samples/braced_existing"])
def test_with_the_approximate_period_an_x_frame_has_the_released_base_shear(name):
    relations.earthquake(tpmc.run(results_of(name).project.with_setting("period", "approximate")))


@pytest.mark.parametrize("name", FIGURES)
def test_the_json_agrees_with_the_attributes(tmp_path, name):
    relations.json_file(results_of(name), json_of(tpmc.write_json, results_of(name), tmp_path))


def test_no_json_key_is_lost_or_changes_its_type(tmp_path):
    """A list may be empty for one frame today, so the keys of all the frames are taken together."""
    documents = [json_of(tpmc.write_json, results_of(name), tmp_path) for name in FIGURES]
    assert set(JSON_KEYS["any frame"]) - set().union(*map(typed_keys, documents)) == set()
    for document in documents:
        assert set(JSON_KEYS["every frame"]) - typed_keys(document) == set()


def test_a_refusal_has_its_nearest_frame_and_remedies(tmp_path):
    project = tpmc.read_workbook(DATA / "refused.xlsx")
    with pytest.raises(tpmc.DesignError) as caught:
        tpmc.run(project)
    nearest, remedy = caught.value.nearest, caught.value.remedies[0]
    document = json_of(tpmc.write_json, nearest, tmp_path)
    assert set(JSON_KEYS["refusal"]) - typed_keys(document) == set()
    assert (caught.value.exit_status, nearest.status, document["status"]) == (3, "FAIL", "NO DESIGN")
    assert document["design"]["obstacle"] == nearest.refusal
    assert document["design"]["remedies"][0]["steel_mass_kg"] == remedy.steel_mass_kg
    assert document["design"]["remedies"][0]["settings"] == remedy.settings
    assert tpmc.run(project.with_setting("deepest_beam", remedy.settings["Deepest beam"])).passed


@pytest.mark.parametrize(("kind", "rel"), [("history", 1e-4), ("ida", 0.02)])  # an IDA only brackets its answer
def test_time_histories_keep_their_figures_and_keys(tmp_path, kind, rel):
    results = dynamic_results(kind)
    assert differences(getattr(figures, kind)(results), DYNAMIC[kind], rel) == {}
    document = json_of(tpmc.write_dynamic_json, results, tmp_path)
    assert set(JSON_KEYS[kind]) - typed_keys(document) == set()
    assert (document["passed"], document["periods_s"][0]) == (results.passed, results.first_period)
    if kind == "history":
        assert document["history"][0]["peak_drift"] == results.runs[0].response.peak_drift
    else:
        assert document["collapse_margin"] == results.collapse_margin


def test_every_exported_name_is_still_there():
    assert [name for name in load(DATA / "names.json") if name not in tpmc.__all__ or not getattr(tpmc, name)] == []


def test_input_records_take_their_values_in_the_same_order():
    storey = tpmc.Storey(3.5, 20, 8, 50, 40, 100, 4.5, 3, 200, 0.6, 12)
    names = "height gk qk force mass leaning_load gk_area qk_area floor_area psi2 wind"
    assert list(figures.read(storey, names).values()) == [3.5, 20, 8, 50, 40, 100, 4.5, 3, 200, 0.6, 12]
    assert tpmc.Line(2, "weak", "pinned") == tpmc.Line(line=2, axis="weak", base="pinned")
    assert tpmc.BeamLoad(1, 2, 22, 8) == tpmc.BeamLoad(storey=1, bay=2, gk=22, qk=8)
    assert tpmc.ColumnLoad(1, 2, 90, 30) == tpmc.ColumnLoad(storey=1, line=2, gk=90, qk=30)
    assert tpmc.SpectrumPoint(0.5, 0.8) == tpmc.SpectrumPoint(period=0.5, sa=0.8)


def test_the_documented_workbook_calls_still_work(tmp_path):
    project = reader.read_workbook(DATA / "kept/dual.xlsx")
    template.write_project(project, tmp_path / "copy.xlsx")
    assert reader.read_workbook(tmp_path / "copy.xlsx") == project
    book = openpyxl.Workbook()
    template.add_input_sheets(book, project.with_setting("ag", 0.3))
    book.save(tmp_path / "own.xlsx")
    assert reader.read_workbook(tmp_path / "own.xlsx") == replace(project, settings=replace(project.settings, ag=0.3))
    template.write_template(tmp_path / "blank.xlsx", 2, 3, True)
    assert {"Project", "Storeys", "Bays", "Braces"} <= set(openpyxl.load_workbook(tmp_path / "blank.xlsx").sheetnames)
    assert values.parse_value(SPAN_FIELD, "6500 mm") == 6.5


@pytest.mark.parametrize("writer", ["write_xlsx", "write_html", "write_opensees", "write_s2k", "write_dxf"])
def test_a_writer_takes_results_and_a_path(tmp_path, writer):
    results, path = results_of("small"), tmp_path / "written.xlsx"
    getattr(tpmc, writer)(results, str(path))
    if writer == "write_xlsx":
        assert tpmc.read_workbook(path).columns == results.frame.names("column")
    else:
        assert "HEB 240" in path.read_text(encoding="utf-8").replace("HEB240", "HEB 240")
