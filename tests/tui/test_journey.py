"""From an empty frame to exported files, and through every page."""

import hashlib
import json

import openpyxl
import pytest

from tpmc_designer import Storey, study
from tpmc_designer.tables.summary import summary_of
from tpmc_designer.tui.trial_table import highest_check
from tpmc_designer.workbook.reader import read_workbook
from tpmc_designer.workbook.samples import SAMPLES

from .driver import walkthrough
from .projects import AWKWARD_NAME


async def test_from_an_empty_frame_to_exported_files(tmp_path):
    async with walkthrough() as user:
        await user.press("down", "enter")
        await user.sees("New frame")
        for text in (AWKWARD_NAME, "new", "1", "1", "3200 mm", "6", "4", "2", "5", "", "2", "s355", "0,2", "", ""):
            await user.type(text, "enter")
        await user.sees("Floor area is needed with floor loads.")
        await user.type("90", "enter", "pagedown", "enter")
        await user.sees(f"{AWKWARD_NAME} ● unsaved")
        await user.press("ctrl+q")
        await user.sees(f"{AWKWARD_NAME} has edits that are not saved")
        await user.press("escape", "f4")
        await user.sees("PASS")
        await user.sees("Steel mass:")
        shown = user.screen

        await user.press("f8", "down", "down", "enter", "down", "down", "enter", "home", "enter")
        await user.sees("the input is saved first")
        await user.type("hall", "enter")
        await user.sees("Written hall.results.xlsx")

    assert {path.name for path in tmp_path.iterdir()} == {"hall.xlsx", "hall.results.xlsx", "hall.results.json"}
    project = read_workbook(tmp_path / "hall.xlsx")
    assert (project.name, project.storeys[0].height, project.spans) == (AWKWARD_NAME, 3.2, (6,))
    assert project.settings.stated == {
        "name",
        "purpose",
        "tributary_width",
        "frames",
        "steel_grade",
        "ag",
        "self_weight",
    }
    assert project.storeys == (Storey(3.2, gk_area=4, qk_area=2, floor_area=90),)
    mass, written = study.run(project).frame.steel_mass, json.loads((tmp_path / "hall.results.json").read_bytes())
    assert f"Steel mass: {mass:.0f} kg" in shown
    assert written["frame"]["steel_mass_kg"] == pytest.approx(mass)
    assert written["input_sha256"] == hashlib.sha256((tmp_path / "hall.xlsx").read_bytes()).hexdigest()
    summary = openpyxl.load_workbook(tmp_path / "hall.results.xlsx").worksheets[0]
    assert any(AWKWARD_NAME in str(value) for row in summary.values for value in row)


@pytest.mark.parametrize(("sample", "hinge"), [("two_storey_assessment", "● hinge"), ("braced_existing", "≈ buckles")])
async def test_every_page_of_results_can_be_read(sample, hinge, workbook):
    results = study.run(SAMPLES[sample])
    highest = highest_check(results)
    steps = {
        "f4": [
            summary_of(results).parts[0].title, results.frame.columns[-1][0].name, "Size set by",
            "TPMC conditions", "lowest other", "erification of the mechanism", "Floor gravity", "Bill of steel",
            "oundation",
        ],
        "f5": [
            "Capacity / demand by mechanism", highest.name, hinge, "━ Pushover ━ Trilinear ━ Bilinear",
            "Peak α", "ADRS at SD", "━ Limit", "Storey drifts",
        ],
    }  # fmt: skip
    async with walkthrough(workbook(SAMPLES[sample])) as user:
        for key, texts in steps.items():
            await user.press(key)
            for _, text in zip(user.pages, texts, strict=True):
                await user.sees(text)
                await user.press("tab")
        await user.press("tab", "enter")
        await user.sees("highest first")
        await user.press("enter")
        await user.sees(f"{highest.name}: {highest.member}")


async def test_exporting_again_asks_and_spares_the_files(workbook, tmp_path):
    earlier = tmp_path / "frame.results.xlsx"
    earlier.write_bytes(b"signed")
    async with walkthrough(workbook()) as user:
        await user.press("f8", "down", "down", "enter", "home", "enter")
        await user.sees("Replace these files?")
        await user.press("escape")
        assert earlier.read_bytes() == b"signed"
        await user.press("enter")
        await user.sees("Replace these files?")
        await user.press("r")
        await user.sees("Written frame.results.xlsx")
        await user.sees("kept as frame.results.edited-1.xlsx")
    assert read_workbook(earlier).spans == (6,)
    assert (tmp_path / "frame.results.edited-1.xlsx").read_bytes() == b"signed"


async def test_a_folder_that_cannot_be_written_is_a_message(workbook):
    async with walkthrough(workbook()) as user:
        await user.press("f8", "end", "enter")
        await user.sees("Folder for the results")
        await user.type("frame.xlsx/out", "enter")
        await user.press("home", "enter")
        await user.sees("is a file, not a folder")
