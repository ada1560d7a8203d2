"""Work in the background: progress, cancelling, failures, the what-if and the records."""

import json
import threading
from dataclasses import replace

import docx
import numpy as np
import pytest

from tpmc_designer import study
from tpmc_designer.model.project import RecordFile, Storey
from tpmc_designer.tui.widgets.elevation import Elevation
from tpmc_designer.workbook.reader import read_workbook
from tpmc_designer.workbook.samples import SAMPLES

from .driver import PATIENCE, walkthrough
from .projects import SMALL, stated


@pytest.fixture
def gate(monkeypatch):
    """Holds each run, after its last report of progress, until it is set."""
    opened, run = threading.Event(), study.run

    def held(project, progress):
        results = run(project)
        progress("Held at the gate", 0.5)
        opened.wait(PATIENCE)
        return results

    monkeypatch.setattr(study, "run", held)
    yield opened
    opened.set()


async def test_work_shows_progress_and_is_cancelled(workbook, gate):
    async with walkthrough(workbook()) as user:
        await user.pilot.press("f4")
        await user.sees("50% Held at the gate")
        await user.press("escape")
        await user.sees("You cancelled it.")
        gate.set()
        await user.press("enter")
        await user.sees("Steel mass:")


async def test_a_run_that_ends_after_an_edit_is_never_shown(workbook, gate):
    async with walkthrough(workbook()) as user:
        await user.pilot.press("f4")
        await user.sees("Held at the gate")
        await user.pilot.press("f2")
        await user.sees("Storey 1 is the lowest")
        await user.pilot.press("5", "enter")
        await user.sees("unsaved")
        gate.set()
        await user.app.workers.wait_for_complete()
        assert user.session.current.outcomes == {}
        await user.sees("There are no results for this input yet")


async def test_failures_are_messages_in_place(workbook, monkeypatch):
    async with walkthrough(workbook(replace(SMALL, storeys=(Storey(3.5, 900, 900),), spans=(30.0,)))) as user:
        await user.press("f4")
        await user.sees("Design and assessment: no results.")
        assert "IPE" in user.screen
        monkeypatch.setattr(study, "run", lambda *_: {}["[/b]"])
        await user.press("enter")
        await user.sees("KeyError: '[/b]'")


async def test_with_no_design_the_nearest_frame_is_shown_and_exported(workbook, tmp_path):
    refused = replace(SMALL, storeys=SMALL.storeys[:1], beams=(("HEM 1000",),), settings=stated(column_family=("IPE",)))
    async with walkthrough(workbook(refused)) as user:
        await user.press("f4")
        await user.sees("NO DESIGN FOUND")
        await user.sees("Why no design was found")
        await user.press("f8", "down", "enter", "down", "enter", "down", "down", "enter", "down", "enter")
        await user.sees("these files show the nearest frame, which fails")
        await user.press("home", "enter")
        await user.sees("Written frame.results.json")
    assert json.loads((tmp_path / "frame.results.json").read_bytes())["passed"] is False
    assert "FAILS" in docx.Document(tmp_path / "frame.report.docx").sections[0].header.paragraphs[0].text


async def test_what_if_steps_undoes_and_keeps(workbook):
    before = study.run(SMALL)
    built, family = before.built_project, SMALL.catalogue.family("HEB")
    lighter = family[family.index(before.frame.columns[0][0]) - 1].name
    one = study.run(replace(built, columns=((built.columns[0][0], lighter), built.columns[1])))
    both = study.run(replace(built, columns=((lighter, lighter), built.columns[1])))
    async with walkthrough(workbook()) as user:
        await user.press("f6", "right", "minus")
        await user.sees(f"Steel mass {before.frame.steel_mass:.0f} kg {one.frame.steel_mass:.0f} kg")
        await user.press("u")
        await user.sees(f"Steel mass {before.frame.steel_mass:.0f} kg –")
        await user.press("s", "minus")
        await user.sees(f"{both.frame.steel_mass:.0f} kg")
        assert both.mechanism[:25] in user.screen
        assert user.session.project == SMALL

        await user.press("k")
        await user.sees("Keep the trial?")
        await user.press("k")
        await user.sees(f"Steel mass {both.frame.steel_mass:.0f} kg –")
        assert user.session.project.columns == both.project.columns and user.session.unsaved
        kept = user.session.current.found("results")
        assert (kept.purpose, kept.passed, len(kept.deciding_tables)) == ("new", both.passed, len(both.deciding_tables))


async def test_a_trial_is_dropped_only_after_a_question(workbook):
    async with walkthrough(workbook()) as user:
        await user.press("f6", "plus")
        for keys in (["ctrl+q"], ["ctrl+l"], ["f2", "4", "enter"]):
            await user.press(*keys)
            await user.sees("Drop the what-if trial?")
            await user.press("escape")
            await user.until(lambda: user.main_screen.is_idle)
            assert user.session.has_trial and user.session.project == SMALL
        await user.press("4", "enter")
        await user.sees("Drop the what-if trial?")
        await user.press("d")
        await user.sees("unsaved")
        assert not user.session.has_trial and user.session.project.storeys[1].height == 4


async def test_what_if_shows_the_whole_of_a_tall_frame(workbook):
    async with walkthrough(workbook(SAMPLES["seven_storey_existing"])) as user:
        await user.press("f6", "plus")
        await user.sees("Trial: 1 member changed")
        await user.until(lambda: "┌" in user.screen and "1═" in user.screen and "Steel [kg]" in user.screen)
        frame = user.main_screen.view.query_one(Elevation)
        assert frame.max_scroll_x == frame.max_scroll_y == 0


async def test_options_are_compared_written_and_taken(workbook, tmp_path):
    async with walkthrough(workbook()) as user:
        await user.press("f9")
        await user.sees("4. Joints: RBS")
        await user.press("down", "enter")
        await user.sees("What to vary")
        await user.type("steel grade=S355")
        await user.sees("2 options: As asked, Steel grade: S355.")
        await user.press("enter")
        await user.sees(f"{study.run(SMALL.with_setting('steel_grade', 'S355')).frame.steel_mass:.0f}")
        await user.press("w")
        await user.sees("Written frame.options.xlsx")
        await user.press("tab")
        await user.sees("━ 2. Steel grade: S355")
        await user.press("shift+tab", "t")
        await user.sees("Take an option")
        await user.press("2", "enter")
        await user.sees("unsaved")
        assert user.session.project.settings.steel_grade == "S355"
    assert read_workbook(tmp_path / "frame.options" / "2-Steel-grade-S355.xlsx").settings.steel_grade == "S355"


async def test_a_time_history_runs_exports_and_goes_when_its_record_changes(workbook, tmp_path):
    np.savetxt(tmp_path / "pulse.txt", 0.1 * np.sin(np.linspace(0, 4 * np.pi, 101)))
    async with walkthrough(workbook(replace(SMALL, records=(RecordFile("pulse.txt", "g", dt=0.01),)))) as user:
        await user.press("f7", "tab", "enter")
        await user.sees("The scale for all the records")
        await user.press("2", "enter")
        await user.sees("PASS")
        await user.press("tab")
        await user.sees("Roof sway: pulse.txt")
        await user.press("tab", "enter")
        await user.sees("Collapse margin")
        await user.press("tab")
        await user.sees("IDA curves")
        await user.press("f8", "down", "enter", "down", "enter", "down", "down", "enter", "home", "enter")
        await user.sees("Written frame.results.json")
        await user.visit("f7", "IDA")
        np.savetxt(tmp_path / "pulse.txt", np.ones(5))
        await user.sees("A record's file has changed since it was run.")
        assert user.pages == ["Records", "History", "IDA"]
    assert [run["scale"] for run in json.loads((tmp_path / "frame.history.json").read_bytes())["history"]] == [2]
    assert (tmp_path / "frame.ida.json").exists()
