"""The SAP2000 model, read back and analysed by a reader that knows only the format."""

from dataclasses import replace

import numpy as np
import pytest

from tests.export.cases import awkward, irregular, mixed, setback
from tests.export.s2k_reader import Model, read_tables
from tests.frames import portal
from tpmc_designer import run
from tpmc_designer.analysis.elastic import modes
from tpmc_designer.analysis.structure import Structure
from tpmc_designer.export.s2k import write_s2k
from tpmc_designer.model.project import SpectrumPoint
from tpmc_designer.outputs.plan import OutputPlan
from tpmc_designer.outputs.writing import write_outputs


@pytest.mark.parametrize(
    ("make", "seed"),
    [*((mixed, seed) for seed in (0, 1, 3, 4, 5, 6, 10)), *((irregular, seed) for seed in (0, 3, 6, 7, 10))],
)
def test_periods_sways_and_loads_come_back(make, seed, tmp_path):
    results = make(seed)
    layout, model = results.frame.layout, Model(write_s2k(results, tmp_path / "frame.s2k"))
    stiffness = Structure(results.frame).stiffness
    assert model.masses() == pytest.approx(layout.masses)
    assert model.periods("MODAL") == pytest.approx(modes(stiffness, layout.masses).periods, rel=1e-3)
    if layout.settings.second_order:
        assert model.periods("MODAL-PDELTA") == pytest.approx(results.elastic.modes.periods, rel=2e-3)
        assert -model.case_loads("PDELTA")[1::3].sum() == pytest.approx(layout.floor_weights.sum())
    assert model.sways("E") == pytest.approx(results.elastic.lateral.sways, rel=1e-3)
    assert model.sways("W") == pytest.approx(np.linalg.solve(stiffness, layout.wind), rel=1e-3)
    for case, loads in (("G", layout.loads.permanent), ("Q", layout.loads.imposed)):
        assert -model.case_loads(case)[1::3].sum() == pytest.approx(loads.on_floors(layout.graph).sum())


@pytest.mark.parametrize("seed", [1, 5, 6])
def test_every_name_that_is_used_is_defined(seed, tmp_path):
    tables = read_tables(write_s2k(mixed(seed), tmp_path / "frame.s2k"))
    defined = {
        ("Joint", "JointI", "JointJ"): ("JOINT COORDINATES", "Joint"),
        ("Frame",): ("CONNECTIVITY - FRAME", "Frame"),
        ("Material",): ("MATERIAL PROPERTIES 01 - GENERAL", "Material"),
        ("LoadPat",): ("LOAD PATTERN DEFINITIONS", "LoadPat"),
        ("Case", "CaseName", "ModalCase"): ("LOAD CASE DEFINITIONS", "Case"),
    }
    for keys, (title, column) in defined.items():
        names = [row[column] for row in tables[title]]
        assert len(set(names)) == len(names)
        assert {row[key] for rows in tables.values() for row in rows for key in keys if key in row} == set(names)


@pytest.mark.parametrize("results", [lambda: mixed(1), lambda: mixed(10), awkward])
def test_decimal_commas_change_every_number_and_no_name(results, tmp_path):
    points = write_s2k(results(), tmp_path / "points.s2k")
    commas = write_s2k(results(), tmp_path / "commas.s2k", decimal_comma=True)
    with_points, with_commas = read_tables(points), read_tables(commas, decimal=",")
    assert with_commas == with_points
    assert with_commas["PROGRAM CONTROL"][0]["Version"] == "20.1.0"
    assert b"UnitMass=7,85 " in commas.read_bytes() and b"UnitMass=7.85 " in points.read_bytes()


def test_the_combinations_are_those_of_en_1990(tmp_path):
    sums = {}
    for row in read_tables(write_s2k(mixed(0), tmp_path / "frame.s2k"))["COMBINATION DEFINITIONS"]:
        sums.setdefault(row["ComboName"], {})[row["CaseName"]] = row["ScaleFactor"]
    assert len(sums) == 8
    assert sums["gravity"] == {"G": 1.35, "Q": 1.5} and sums["seismic"] == {"G": 1, "QE": 1, "SPECTRUM": 1}
    assert sums["wind with imposed load -X"] == {"G": 1.35, "Q": 1.05, "W": -1.5}


def design_spectrum(project, folder):
    tables = read_tables(write_s2k(run(project), folder / "frame.s2k"))
    (load,) = tables["CASE - RESPONSE SPECTRUM 2 - LOAD ASSIGNMENTS"]
    rows = [row for row in tables["FUNCTION - RESPONSE SPECTRUM - USER"] if row["Name"] == load["Function"]]
    return [row["Period"] for row in rows], [row["Accel"] * load["TransAccSF"] for row in rows]


def test_the_spectrum_is_the_codes_with_torsion(tmp_path):
    curve = design_spectrum(portal(ag=0.25, ground_type="C", behaviour_factor=4.0, torsion_factor=1.3), tmp_path)
    by_hand = 0.25 * np.array([1.15 * 2 / 3, 1.15 * 2.5 / 4, 1.15 * 2.5 / 4 * 0.6, 0.2]) * 9.81 * 1.3
    assert np.interp([0, 0.4, 1, 3], *curve) == pytest.approx(by_hand, rel=3e-3)


def test_a_sites_own_spectrum_keeps_its_corners(tmp_path):
    points = tuple(SpectrumPoint(*point) for point in ((0, 0.3), (0.17, 0.7), (0.33, 0.9), (0.5, 0.7), (4, 0.05)))
    curve = design_spectrum(replace(portal(tc=0.5, behaviour_factor=2.0), spectrum=points), tmp_path)
    assert np.interp(0.33, *curve) == pytest.approx(0.9 / 2 * 9.81)


def test_one_shape_in_two_steels_is_two_sections(tmp_path):
    results = run(portal("HEB 300", "HEB 300", beam_steel="S235", column_steel="S355"))
    model = Model(write_s2k(results, tmp_path / "frame.s2k"))
    sections = model.by("FRAME SECTION PROPERTIES 01 - GENERAL", "SectionName")
    steels = model.by("MATERIAL PROPERTIES 03A - STEEL DATA", "Material")
    assigned = model.rows("FRAME SECTION ASSIGNMENTS")
    strengths = {row["Frame"]: steels[sections[row["AnalSect"]]["Material"]]["Fy"] for row in assigned[:3]}
    assert strengths == {"C1-1": 355e3, "C1-2": 355e3, "B1-1": 235e3}


def test_each_member_has_its_own_joints_and_steel(tmp_path):
    model = Model(write_s2k(setback(), tmp_path / "frame.s2k"))
    assert set(model.bars) == {"C1-1", "C1-2", "C1-3", "C2-2", "C2-3", "B1-1", "B1-2a", "B1-2b", "B1-2c", "B2-2"}
    releases = model.by("FRAME RELEASE ASSIGNMENTS 1 - GENERAL", "Frame")
    freed = {name: [key for key, value in row.items() if value is True] for name, row in releases.items()}
    assert freed == {"B1-1": ["M2I", "M3I"], "B2-2": ["M3I", "PartialFix"]}
    assert model.rows("FRAME RELEASE ASSIGNMENTS 2 - PARTIAL FIXITY") == [{"Frame": "B2-2", "M3I": 25000}]
    assert [(row["Joint"], row["R2"]) for row in model.rows("JOINT SPRING ASSIGNMENTS 1 - UNCOUPLED")] == [(1, 40000)]
    assert [row["R2"] for row in model.rows("JOINT RESTRAINT ASSIGNMENTS")] == [False, True, True]
    sections = model.by("FRAME SECTION PROPERTIES 01 - GENERAL", "SectionName")
    steels = {row["Frame"]: sections[row["AnalSect"]]["Material"] for row in model.rows("FRAME SECTION ASSIGNMENTS")}
    assert {name: steel for name, steel in steels.items() if steel != "S275"} == {"C2-3": "S355"}


@pytest.mark.parametrize(("results", "warnings"), [(setback, 1), (lambda: irregular(0), 0)])
def test_the_run_and_the_file_say_that_the_joints_resistances_are_left_out(results, warnings, tmp_path):
    written = write_outputs(results(), OutputPlan(tmp_path, "frame", formats=("s2k", "s2k-comma")))
    assert sum("not its resistance" in note for note in written.notes) == warnings
    assert written.paths[0].read_text(encoding="utf-8").count("resistances of the joints") == warnings


def test_the_users_text_stays_in_its_fields(tmp_path):
    path = write_s2k(awkward(), tmp_path / "frame.s2k")
    model, content = Model(path), path.read_bytes()
    assert model.by("PROJECT INFORMATION", "Item")["Project Name"]["Data"].startswith("Scuola 'Città' Ø 北京")
    assert content.count(b"TABLE") == len(model.tables) + 1
    assert max(map(len, content.splitlines())) <= 240
    assert model.periods("MODAL") == pytest.approx(awkward().elastic.modes.periods, rel=1e-3)
