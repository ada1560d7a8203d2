"""Input that was not read withholds a PASS on every route from the workbook, and in every workbook written from it."""

import shutil
from pathlib import Path

import openpyxl
import pytest

from tests.workbook.books import BAYS, HEADERS, build, settings
from tpmc_designer import read_workbook
from tpmc_designer.tui import storage

from .stock import load


@pytest.fixture
def slip(tpmc):
    """A frame to design, which passes without its wind. A slip keeps the wind from being read."""
    storeys = [[*HEADERS, "Wind [kN]"], [1, 3.5, 20, 8, 420], [2, 3.5, 20, 8, "21O"]]
    return build(Path("slip.xlsx"), Storeys=storeys, Bays=BAYS[:2], Project=settings(["ag", 0.1]))


def cells_of(path):
    return [value for sheet in openpyxl.load_workbook(path) for row in sheet.values for value in row]


def test_a_run_and_a_run_of_its_results_workbook(tpmc, slip):
    for workbook, stem in ((slip, "slip"), ("slip.results.xlsx", "slip.results")):
        ran = tpmc("run", workbook, "--formats", "json,xlsx")
        written = load(f"{stem}.results.json")
        assert (ran.status, written["passed"], written["status"]) == (1, False, "NOT VERIFIED")
        assert written["unread"] == list(read_workbook(slip).unread)
        assert "Storeys!E3" in ran.out

    book = openpyxl.load_workbook("slip.results.xlsx")
    del book["Not read"]
    book.save("accepted.xlsx")
    assert tpmc("run", "accepted.xlsx", "--formats", "json").status == 0


def test_a_save_from_the_walkthrough(slip):
    project = read_workbook(slip)
    saved, opens = storage.save(project.with_setting("ag", 0.12), Path.cwd(), Path.cwd() / "edited.xlsx")
    assert (opens, saved.settings.ag, saved.unread) == (True, 0.12, project.unread)
    assert saved.unread


def test_a_batch(tpmc, slip):
    ran = tpmc("run", slip, shutil.copy(slip, "twin.xlsx"), "--jobs", 1, "--formats", "json", "--out", "out")
    (summary,) = Path("out").glob("*.xlsx")
    assert (ran.status, load("out/slip.results.json")["status"]) == (1, "NOT VERIFIED")
    assert "NOT VERIFIED" in cells_of(summary)
    assert "pass" not in [row[2] for row in openpyxl.load_workbook(summary).active.values]
    assert "Storeys!E3" in ran.out


def test_a_comparison_and_its_options(tpmc, slip):
    ran = tpmc("compare", slip, "--vary", "Steel grade=S275;S355", "--jobs", 1, "--out", "out")
    assert ran.status == 1
    assert "None of the 3 options passes." in ran.out
    assert "Storeys!E3" in ran.out
    options = sorted(Path("out").glob("*/*.xlsx"))
    assert [read_workbook(option).unread for option in options] == [read_workbook(slip).unread] * 3
