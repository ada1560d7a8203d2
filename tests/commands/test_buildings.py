"""Every command with a building."""

from dataclasses import replace
from pathlib import Path

import openpyxl
import pytest

from tests.dynamic.cases import write_peer
from tests.report.buildings import L_SHAPED, SYMMETRIC, results_of
from tpmc_designer import FrameRow, InputError, MemberRow, read_workbook, write_project
from tpmc_designer.compare.options import chosen_options, default_options
from tpmc_designer.outputs.json_results import results_dict
from tpmc_designer.validation import find_problems

from .stock import frame, load, names, summary, table

TO_DESIGN = replace(SYMMETRIC, member_rows=())


def test_run_writes_a_buildings_outputs_and_keeps_an_edited_one(tpmc, tmp_path):
    write_project(L_SHAPED, "a.xlsx")
    (tmp_path / "a.results.xlsx").write_bytes(b"my own")
    ran = tpmc("run", "a.xlsx", "--formats", "xlsx,html,json")
    assert (ran.status, ran.err) == (1, "") and "kg/m²" in ran.out
    assert names() == ["a.report.html", "a.results.edited-1.xlsx", "a.results.json", "a.results.xlsx", "a.xlsx"]
    document = load("a.results.json")
    assert (document["status"], "frame" in document) == ("FAIL", False)
    assert document["risk_index"] == pytest.approx(results_of("existing").risk_index)


def test_the_json_has_the_keys_of_a_building():
    results = results_of("symmetric")
    document = results_dict(results)
    building = document["building"]
    members = {(row["kind"], row["where"], row["storey"]): row for row in building["members"]}
    assert building["floors"][0]["centre_m"] == pytest.approx([6, 5]) == building["floors"][0]["centre_of_stiffness_m"]
    assert building["floors"][0]["mass_t"] == pytest.approx((120 * (4 + 0.3 * 2) + 44 * 3) / 9.81, rel=1e-3)
    assert building["behaviour_factor"] == {"x": 4, "y": 4} and len(building["periods_s"]) == 6
    assert len(members) == 2 * (9 + 12 + 4) and all(0 < row["utilisation"] < 10 for row in members.values())
    assert members["column", "A1", 1]["web_along"] == "x" and members["brace", "A1-B1", 2]["pattern"] == "X"
    assert [members["beam", where, 1]["joints"] for where in ("A1-A2", "B1-B2")] == ["RBS", "pinned"]
    assert list(building["frames"]) == ["A", "B", "C", "1", "2", "3"]
    a, b, c = (building["frames"][line]["storey_shear_kN"]["x"][0] for line in "ABC")
    along_x = a + c - b  # the pinned columns of line B lean on the frames
    assert along_x == pytest.approx(building["base_shear_kN"]["x"], rel=0.02)
    assert sum(row["vertical_kN"] for row in building["reactions"]["Q"]) == pytest.approx(480)
    assert sum(row["mass_kg"] for row in document["bill"]["rows"]) == pytest.approx(building["steel_mass_kg"])
    assert list(document["limit"]) == ["+x", "-x", "+y", "-y"] and len(document["pushovers"]) == 16


def test_the_json_of_a_building_that_fails_under_gravity_has_no_plastic_analysis():
    document = results_dict(results_of("overloaded"))
    assert [document[key] for key in ("risk_index", "mechanism", "limit", "pushovers")] == [None, None, {}, []]


def test_a_batch_takes_frames_and_buildings_together(tpmc, tmp_path):
    (tmp_path / "stock").mkdir()
    frame("stock/a.xlsx")
    write_project(SYMMETRIC, "stock/b.xlsx")
    results = results_of("symmetric")
    assert tpmc("run", "stock", "--formats", "json", "--jobs", 1).status == results.exit_status
    of_frame, of_building = summary("stock/summary.xlsx").values()
    assert of_frame["Per floor area [kg/m²]"] is None
    assert of_building["Per floor area [kg/m²]"] == pytest.approx(results.steel_mass / 240)


def test_compare_sets_buildings_side_by_side(tpmc):
    write_project(SYMMETRIC, "a.xlsx")
    assert tpmc("compare", "a.xlsx", "--vary", "Joints=rigid", "--jobs", 1).err == ""
    cut, rigid = table(openpyxl.load_workbook("a.options.xlsx")["Options"], "No.")
    assert cut["Per floor area [kg/m²]"].value == pytest.approx(results_of("symmetric").steel_mass / 240)
    assert rigid["First period [s]"].value < cut["First period [s]"].value
    assert read_workbook("a.options/2-Joints-rigid.xlsx").frames[0].joints == "rigid"


@pytest.mark.parametrize(
    "building, labels",
    [
        (TO_DESIGN, ["Steel grade: S275", "Column family: HEM", "Joints: rigid", "Design rule: code without TPMC"]),
        (L_SHAPED, ["Doubler plates: yes; Column restraints: yes", "Braces replaced"]),
    ],
)
def test_the_usual_options_of_a_building(building, labels):
    options = default_options(building)[1:]
    assert [option.label for option in options] == labels
    assert not any(find_problems(option.project) for option in options)


def test_a_building_designed_anew_keeps_no_section():
    entered = replace(SYMMETRIC, frames=(*SYMMETRIC.frames, FrameRow("A1-B1", braces="V CHS 114.3x5")))
    anew = default_options(entered)[1].project
    assert not any(entry.section for entry in anew.schedule.values())
    assert [entry.pattern for entry in anew.schedule.values()] == [e.pattern for e in entered.schedule.values()]


def test_the_braces_and_bases_of_a_building_can_be_varied():
    building = replace(TO_DESIGN, member_rows=(MemberRow("brace", storeys="1", section="CHS 114.3x5"),))
    _, braces, bases, span = (o.project for o in chosen_options(building, ["Braces=V", "Base=fixed", "Floor span=x"]))
    assert {(part.storey, e.pattern.name) for part, e in braces.schedule.items() if e.pattern} == {(0, "X"), (1, "V")}
    assert all(e.takes_moment for part, e in bases.schedule.items() if (part.kind, part.storey) == ("column", 0))
    assert span.settings.floor_span == "x"
    with pytest.raises(InputError, match="cannot be varied"):
        chosen_options(building, ["Torsion factor=1.3"])


def test_a_time_history_takes_a_building_and_its_records_in_pairs(tpmc):
    write_project(SYMMETRIC, "a.xlsx")
    for seed in range(2):
        write_peer(Path(f"r{seed}.AT2"), seed, duration=2.0, peak=1.0)
    ran = tpmc("history", "a.xlsx", "--record", "r0.AT2")
    assert ran.status == 2 and "has no partner" in ran.err and "a.history.xlsx" not in names()
    assert tpmc("history", "a.xlsx", "--record", "r*.AT2", "--formats", "xlsx").status == 0
    assert "a.history.xlsx" in names()
