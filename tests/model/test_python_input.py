"""Projects as scripts build them."""

import copy
import json
import pickle
from dataclasses import replace

import numpy as np
import pytest

import tpmc_designer as tpmc
from tpmc_designer import ColumnLoad, Project, Settings, Storey
from tpmc_designer.model.checks import GRAVITY_AND_WIND
from tpmc_designer.model.layout import Layout
from tpmc_designer.model.settings import SETTING_FIELDS
from tpmc_designer.validation import find_problems

DEFAULTS = {f.name: getattr(Settings, f.name) for f in SETTING_FIELDS if getattr(Settings, f.name) not in (None, "")}


@pytest.mark.parametrize("name", DEFAULTS)
def test_a_default_value_that_is_given_counts_as_entered(name):
    other = Settings(engineer="A")
    assert other.is_default(name)
    assert Settings(**{name: DEFAULTS[name]}).stated == {name}
    entered = replace(other, **{name: DEFAULTS[name]})
    assert entered == other
    for twin in (entered, replace(entered), pickle.loads(pickle.dumps(entered)), copy.deepcopy(entered)):
        assert replace(twin, logo="a.png").stated == {"engineer", name, "logo"}
    assert replace(entered, **{name: None}).is_default(name)


def test_a_given_set_of_stated_names_is_taken_as_it_is():
    assert replace(Settings(ag=0.25), psi2=0.3, stated=frozenset({"code"})).stated == {"code"}


def test_an_entered_family_is_still_entered_after_a_round_trip(tmp_path):
    tpmc.write_project(Project((Storey(3, 20, 5),), (6,), Settings(column_family="HEB")), tmp_path / "frame.xlsx")
    settings = tpmc.read_workbook(tmp_path / "frame.xlsx").settings
    assert (settings.is_default("column_family"), settings.is_default("beam_family")) == (False, True)


def test_ints_numpy_and_lists_give_the_project_and_results_of_a_workbook(tmp_path):
    loose = Project(
        [Storey(np.float32(3.5), np.int64(20), 8, leaning_load=None) for _ in range(2)],
        np.array([6, 5]),
        Settings(gamma_q=1, gamma_g=np.float64(1.35), beam_family="W", column_family=["HEB", "HEM"], ag=0.25,
                 second_order=np.True_, spectrum_type=np.int64(1), frames=1.0, design_rule=np.str_("closed form")),
        beams=[["W16X31", None], np.array(["W14X26", "W14X26"])],
        column_loads=[ColumnLoad(np.int64(1), 2.0, 30)],
        joints=["rigid", "rigid"],
    )  # fmt: skip
    tpmc.write_project(loose, tmp_path / "frame.xlsx")
    read = replace(tpmc.read_workbook(tmp_path / "frame.xlsx"), source=None)
    assert (repr(loose), hash(loose)) == (repr(read), hash(read))
    results = tpmc.run(loose)
    assert not any("ag was not given" in warning for warning in results.warnings)
    assert not any(line.startswith("ag") for line in results.assumed)
    tpmc.write_json(results, tmp_path / "frame.json")
    assert json.loads((tmp_path / "frame.json").read_text(encoding="utf-8"))["frame"]["beams"][0][1].startswith("W")


@pytest.mark.parametrize(
    ("settings", "words"),
    [
        ({"ag": "0.25"}, "ag [g] is '0.25'"), ({"ag": np.array([0.2, 0.3])}, "ag [g] is [0.2, 0.3]"),
        ({"ag": float("nan")}, "is nan"), ({"frames": 1.5}, "whole number"), ({"second_order": "no"}, "yes or no"),
        ({"beam_family": 300}, "Beam family"), ({"beam_family": []}, "no family"), ({"code": ["EC8"]}, "Code"),
        ({"steel_grade": 355}, "Steel grade"),
    ],
)  # fmt: skip
def test_what_cannot_be_understood_is_a_problem(settings, words):
    (problem,) = find_problems(Project([Storey(3, 20, 5)], [6], Settings(**settings)))
    assert words in str(problem)


@pytest.mark.parametrize("wall", [0, 3])
def test_area_loads_and_the_same_loads_by_hand_give_one_frame(wall):
    """A floor of 400 m2 between two frames, each with a strip of 4 m by 13 m: 148 m2 leans on each.

    An entered leaning load is split into Gk and Qk as the beams' loads are. With a wall and the self-weight on the
    beams that is not the floor's own split, so the two frames then differ under factored gravity alone.
    """
    floors = (
        Storey(4, wall, gk_area=5, qk_area=3, floor_area=400, wind=80),
        Storey(3.5, gk_area=4, qk_area=1, floor_area=400, psi2=0, wind=40),
    )
    by_hand = (
        Storey(4, 20 + wall, 12, leaning_load=148 * (5 + 0.3 * 3), wind=40),
        Storey(3.5, 16, 4, leaning_load=148 * 4, psi2=0, wind=20),
    )
    settings = Settings(ag=0.15, design_rule="closed form", self_weight=wall > 0)
    projects = (
        Project(floors, (6, 7), replace(settings, tributary_width=4, frames=2)),
        Project(by_hand, (6, 7), settings),
    )
    one, other = map(Layout.of, projects)
    for name in ("gk", "qk", "leaning", "masses", "wind", "floor_weights", "seismic_load", "ultimate_load"):
        assert getattr(one, name) == pytest.approx(getattr(other, name), rel=1e-12), name
    assert one.masses[1] == pytest.approx(200 * 4 / 9.81)
    first, second = map(tpmc.run, projects)
    assert first.built_project.columns == second.built_project.columns
    ours, theirs = (
        [check.utilisation for check in results.checks if not (wall and check.group == GRAVITY_AND_WIND)]
        for results in (first, second)
    )
    assert ours == pytest.approx(theirs, 1e-6)
