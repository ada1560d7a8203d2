"""A building's three exports, each read back."""

import re
from dataclasses import replace
from functools import cache

import numpy as np
import pytest
from ezdxf import bbox

from tests.buildings import grid, seeded_building
from tests.export.cases import AWKWARD
from tests.export.s2k_reader import read_tables
from tests.export.s2k_space import SpaceModel
from tests.export.test_dxf import drawn, on, words
from tests.opensees import run_script
from tpmc_designer import JointRow, MemberRow, Settings, Storey, run, write_s2k
from tpmc_designer.model.building import Building, FrameRow
from tpmc_designer.tables.summary import headline


def setback_building():
    """Moment frames along x and braces along y. The third floor is a bay shorter, and has an entered mass."""
    floor = Storey(3.5, gk_area=4.0, qk_area=2.0, facade=3.0, wind_x=30.0, wind_y=40.0)
    return Building(
        grid([6, 5], [7]),
        (floor, floor, replace(floor, extent="A1:B2", mass=40.0)),
        (
            FrameRow("A", joints="RBS"),
            FrameRow("B", joints="rigid"),
            FrameRow("1", braces="X"),
            FrameRow("2", braces="V"),
        ),
        Settings(name=AWKWARD, purpose="existing", self_weight=True, behaviour_factor_x=4, behaviour_factor_y=2),
        (
            MemberRow("column", section="HEB 300"),
            MemberRow("column", "B3", section="RHS 400x200x16", web_along="y"),
            MemberRow("beam", section="IPE 450"),
            MemberRow("brace", section="CHS 139.7x5"),
        ),
        (
            JointRow("base", "A", type="semi-rigid", stiffness=40000, moment=200),
            JointRow("beam", "B1-B2", "3", "B2", "semi-rigid", 150, 25000),
        ),
    )


@cache
def results_of(seed=None):
    return run(setback_building() if seed is None else seeded_building(seed))


@pytest.mark.parametrize("seed", [None, 2, 11])
def test_the_sap2000_model_has_our_periods_sways_and_loads(seed, tmp_path):
    results = results_of(seed)
    model, layout = SpaceModel(write_s2k(results, tmp_path / "a.s2k")), results.layout
    assert model.periods() == pytest.approx(results.earthquake.modes.periods, rel=1e-3)
    for name, component in zip("XY", results.earthquake.components, strict=True):
        torsion = [("T", component.twisted)] if layout.settings.accidental_eccentricity else []
        for letter, ours in [("E", component.static_sways), *torsion]:
            theirs = model.moved(letter + name, layout.masses.centre).ravel()
            assert theirs == pytest.approx(ours, abs=1e-3 * np.abs(ours).max())
    points = np.array(list(model.at.values()))
    for case in (case for case in ("G", "Q", "Wx", "Wy") if case in "GQ" or layout.wind.any()):
        loads, held = model.loads(case.upper()).reshape(-1, 6), results.reactions.cases[case]
        forces = np.array([(each.along_x, each.along_y, each.vertical) for each in held])
        assert loads[:, :3].sum(axis=0) == pytest.approx(-forces.sum(axis=0), abs=1e-3)
        torque = np.cross([(each.support.x, each.support.y, 0) for each in held], forces)[:, 2].sum()
        assert (np.cross(points, loads[:, :3])[:, 2] + loads[:, 5]).sum() == pytest.approx(-torque, abs=1e-3)
    second_order = [row for row in model.rows("CASE - STATIC 1 - LOAD ASSIGNMENTS") if row["Case"] == "PDELTA"]
    assert -sum(model.loads(row["LoadName"])[2::6].sum() for row in second_order) == pytest.approx(layout.weights.sum())


def test_the_sap2000_model_has_both_spectra_their_eccentricity_and_their_combinations(tmp_path):
    tables, combinations = read_tables(write_s2k(results_of(), tmp_path / "a.s2k")), {}
    for row in tables["COMBINATION DEFINITIONS"]:
        combinations.setdefault(row["ComboName"], {})[row["CaseName"]] = row["ScaleFactor"]
    assert combinations["seismic X"] == {"G": 1, "QE": 1, "SPECTRUM-X": 1, "SPECTRUM-Y": 0.3}
    assert combinations["seismic Y"] == {"G": 1, "QE": 1, "SPECTRUM-X": 0.3, "SPECTRUM-Y": 1}
    winds = {(case, factor) for each in combinations.values() for case, factor in each.items() if case[0] == "W"}
    assert winds == {(case, factor) for case in ("WX", "WY") for factor in (1.5, 0.9, -0.9, -1.5)}
    assert [row["EccenRatio"] for row in tables["CASE - RESPONSE SPECTRUM 1 - GENERAL"]] == [0.05, 0.05]
    points = tables["FUNCTION - RESPONSE SPECTRUM - USER"]
    plateaus = {
        case["LoadName"]: next(r["Accel"] for r in points if r["Name"] == case["Function"] and r["Period"] == 0.5)
        for case in tables["CASE - RESPONSE SPECTRUM 2 - LOAD ASSIGNMENTS"]
    }
    assert plateaus == pytest.approx({"U1": 0.25 * 1.2 * 2.5 / 4, "U2": 0.25 * 1.2 * 2.5 / 2})
    names = [row["Frame"] for row in tables["CONNECTIVITY - FRAME"]]
    assert len(set(names)) == len(names) and {"COL-B3-1", "BEAM-B1-B2-3", "BRACE-A1-B1-2a"} <= set(names)


def papers(document):
    """What each paper layout shows, by the first two words of its name."""
    found, boxes = {}, [(entity, bbox.extents([entity], fast=True).center) for entity in document.modelspace()]
    for name in document.layout_names_in_taborder()[1:]:
        left, bottom, right, top = document.paperspace(name).viewports()[-1].get_modelspace_limits()
        found[name.split(" A")[0]] = [each for each, at in boxes if left < at.x < right and bottom < at.y < top]
    assert sum(map(len, found.values())) == len(boxes)
    return found


def test_the_drawing_has_each_distinct_floor_and_each_frame_on_its_own_paper(tmp_path):
    results = results_of()
    document = drawn(results, tmp_path)
    shown = papers(document)
    assert list(shown) == ["Plan 1", "Plan 2", *(f"Elevation {number}" for number in (1, 2, 3, 4)), "Notes"]

    def of(paper, layer, kind):
        return [entity for entity in shown[paper] if (entity.dxf.layer, entity.dxftype()) == (layer, kind)]

    def texts(paper, layer):
        return [text.dxf.text for text in of(paper, layer, "TEXT")]

    titles = ["Plan of floors 1 and 2", "Plan of floor 3", *(f"Elevation on line {line}" for line in "AB12")]
    assert [texts(paper, "NOTES")[0] for paper in list(shown)[:-1]] == titles
    assert [len(of(paper, "BEAMS", "LWPOLYLINE")) for paper in shown] == [7, 4, 5, 5, 3, 3, 0]
    assert texts("Plan 1", "GRID") == ["1", "2", "3", "A", "B"] and texts("Elevation 3", "GRID") == ["A", "B"]
    marks = ["HEB 300"] * 5 + ["IPE 450"] * 7 + ["RHS 400x200x16", "V CHS 139.7x5", "X CHS 139.7x5"]
    assert sorted(texts("Plan 1", "MARKS")) == marks and len(of("Plan 1", "JOINTS", "SOLID")) == 8
    assert sorted(texts("Plan 2", "JOINTS")) == ["J2", "RBS", "RBS"]
    box = bbox.extents(of("Plan 1", "COLUMNS", "LWPOLYLINE")[-1:])
    assert (*box.center.vec2, *box.size.vec2) == pytest.approx((11000, 7000, 200, 400))
    measured = {
        paper: {round(each.get_measurement()) for each in of(paper, "DIMENSIONS", "DIMENSION")} for paper in shown
    }
    assert measured["Plan 2"] == {6000, 5000, 11000, 7000} and measured["Elevation 4"] == {7000, 3500, 10500}
    assert len(on(document, "BRACES", "LWPOLYLINE")) == 12 and headline(results) in words(document, "NOTES")
    assert f"{results.steel_mass:.0f}" in words(document, "BILL").split()


def test_the_script_runs_and_has_our_periods_and_peaks():
    pytest.importorskip("openseespy.opensees", exc_type=(ImportError, RuntimeError))
    found, printed = run_script(results_of())
    assert set(found) == {"periods_s", "x", "y"} and printed.startswith('Scuola "Città" Ø 北京')
    assert found["periods_s"] == pytest.approx(results_of().modes.periods[:3], rel=0.01)
    peaks = np.array(re.findall(r"Peak multiplier +([\d.]+) +([\d.]+)", printed), dtype=float)
    for axis, (name, (ours, theirs)) in enumerate(zip("xy", peaks, strict=True)):
        assert ours == pytest.approx(results_of().weakest_case(axis).needed.alpha.max(), rel=1e-3)
        assert theirs == pytest.approx(max(found[name]["alpha"]), rel=1e-3) and ours == pytest.approx(theirs, rel=0.03)
