"""The two promises, held against release 0.1.

All of `data` was written by that release, and is never written again: its samples, its template, the results workbook
of `irregular_frame`, the figures that it gave for each sample and for `script_0_1.py`, and the keys of its JSON.
"""

import json
import runpy
from dataclasses import replace
from functools import cache
from pathlib import Path

import openpyxl
import pytest

import tpmc_designer as tpmc
from tpmc_designer.workbook.samples import SAMPLES

from .corrections_0_2 import released_limits
from .frozen import differences, load

DATA = Path(__file__).parent / "data"
FIGURES = json.loads((DATA / "figures.json").read_text(encoding="utf-8"))
JSON_KEYS = json.loads((DATA / "json_keys.json").read_text(encoding="utf-8"))


def sections_of(name):
    return {kind: tuple(map(tuple, rows)) for kind, rows in FIGURES[name]["sections"].items()}


@cache
def results_of(name):
    """The `code` rule may find a better design, so there the release's sections are kept."""
    project = tpmc.read_workbook(DATA / f"{name}.xlsx")
    return tpmc.run(replace(project, **sections_of(name)) if project.settings.design_rule == "code" else project)


@pytest.mark.parametrize("name", FIGURES)
def test_a_sample_opens_whole_and_describes_the_same_frame(name):
    """Today's samples also state their purpose, and say in a note why their torsion factor is 1."""
    project, today = tpmc.read_workbook(DATA / f"{name}.xlsx"), SAMPLES[name].with_setting("purpose", None)
    today = today.with_setting("notes", "")
    assert project == replace(today, joints=(), lines=())
    assert (project.bay_joints, project.line_bases) == (today.bay_joints, today.line_bases)
    assert (sorted(project.settings.stated), project.source.notes) == (FIGURES[name]["stated"], ())


@pytest.mark.parametrize("name", FIGURES)
def test_sections_periods_and_collapse_shears_are_unchanged(name):
    results, then = results_of(name), FIGURES[name]
    assert {kind: getattr(results.built_project, kind) for kind in then["sections"]} == sections_of(name)
    assert results.elastic.modes.periods[:3] == pytest.approx(then["periods_s"], rel=1e-9)
    shears = [results.limit[side].alpha0 * results.action.forces.sum() for side in (1, -1)]
    assert shears == pytest.approx(then["collapse_shears_kN"], rel=1e-6)


@pytest.mark.parametrize("name", ["two_storey_assessment", "seven_storey_existing", "braced_existing"])
def test_a_kept_frame_that_failed_does_not_pass_by_itself(name):
    assert not FIGURES[name]["passed"]
    assert not results_of(name).passed


def test_a_results_workbook_opens_with_its_sections():
    project = tpmc.read_workbook(DATA / "results_workbook.xlsx")
    assert project == replace(tpmc.read_workbook(DATA / "irregular_frame.xlsx"), **sections_of("irregular_frame"))
    assert project.source.notes == ()


def test_the_template_can_still_be_filled_in(tmp_path):
    book = openpyxl.load_workbook(DATA / "template.xlsx")
    for row in range(5, 10):
        book["Storeys"][f"B{row}"], book["Storeys"][f"C{row}"], book["Storeys"][f"D{row}"] = 3.5, 20, 8
    for row in range(5, 8):
        book["Bays"][f"B{row}"] = 6
    book.save(tmp_path / "frame.xlsx")
    project = tpmc.read_workbook(tmp_path / "frame.xlsx")
    assert project == tpmc.Project((tpmc.Storey(3.5, 20, 8),) * 5, (6, 6, 6))
    assert (project.settings.stated, project.source.notes) == (frozenset(), ())


def keys_of(value, path=""):
    if isinstance(value, dict):
        return {key for name, item in value.items() for key in {f"{path}/{name}", *keys_of(item, f"{path}/{name}")}}
    return {key for item in value for key in keys_of(item, f"{path}[]")} if isinstance(value, list) else set()


@pytest.mark.parametrize("name", JSON_KEYS)
def test_no_json_key_is_lost(tmp_path, name):
    tpmc.write_json(results_of(name), tmp_path / "results.json")
    assert set(JSON_KEYS[name]) - keys_of(json.loads((tmp_path / "results.json").read_text(encoding="utf-8"))) == set()


def figures_of_the_program(results, history, **_):
    """Collapse multipliers are turned into base shears, because the design forces may be corrected."""
    shear, response = results.action.forces.sum(), history.runs[0].response
    curve = results.pushover[1].curve
    return {
        "sections": [results.frame.names("beam"), results.frame.names("column")],
        "steel_mass": results.frame.steel_mass,
        "masses": results.frame.layout.masses,
        "spectra": {state: float(spectrum.elastic(0.8)) for state, spectrum in results.action.spectra.items()},
        "periods": results.elastic.modes.periods,
        "flexibility": results.elastic.top_displacement / shear,
        "beam_work": results.dissipation.work,
        "required": results.requirement.required,
        "mechanisms": [one.alpha0 * shear for one in results.mechanisms],
        "collapse": [results.limit[side].alpha0 * shear for side in (1, -1)],
        "is_global": results.is_global,
        "yield_displacement": results.bilinear[1].yield_displacement,
        "pushover": [curve.alpha_at(displacement) * shear for displacement in (0.02, 0.1, 0.2)],
        "demands": {state: check.demand_m for state, check in results.verdict.checks.items()},
        "history": [response.peak_drift, response.peak_roof],
    }


def test_a_program_written_against_it_still_runs_and_finds_the_same_figures(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    names, then = runpy.run_path(str(Path(__file__).with_name("script_0_1.py"))), load(DATA / "script_figures.json")
    corrected = {f"/demands/{state}" for state in then["demands"]}  # a web panel ends the curve that N2 idealises
    assert differences(figures_of_the_program(**names), then).keys() == corrected
    assert "web panel" in names["results"].limit_states[-1].cause
    with released_limits():
        assert differences(figures_of_the_program(tpmc.run(names["project"]), names["history"]), then) == {}
    assert load(tmp_path / "frame.ida.json")["collapse_margin"] == names["ida"].collapse_margin
