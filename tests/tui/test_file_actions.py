"""Opening, saving, reloading and quitting."""

from dataclasses import replace
from functools import partialmethod

from tpmc_designer.model.project import Storey
from tpmc_designer.tui.app import Walkthrough, run_walkthrough
from tpmc_designer.tui.main_screen import MainScreen
from tpmc_designer.workbook.reader import read_workbook

from .driver import Driver, walkthrough
from .projects import EVERYTHING, SMALL


async def test_everything_survives_open_edit_and_save(workbook, tmp_path):
    original = workbook(EVERYTHING)
    content = original.read_bytes()
    async with walkthrough(original) as user:
        await user.press("down", "enter", "enter", "up", "5", "ctrl+s")
        await user.sees("frame-edited.xlsx")
        await user.type("frame", "enter")
        await user.sees("frame.xlsx is your own workbook, which is never overwritten")
        await user.press("ctrl+u")
        await user.type("sub/new", "enter")
        await user.sees("Saved as")
        assert not user.session.unsaved
    saved = read_workbook(tmp_path / "sub" / "new.xlsx")
    assert original.read_bytes() == content
    assert saved.settings.stated == EVERYTHING.settings.stated
    assert saved == replace(
        EVERYTHING,
        storeys=(replace(EVERYTHING.storeys[0], height=5), EVERYTHING.storeys[1]),
        settings=replace(EVERYTHING.settings, logo="../logo.png"),
        records=(replace(EVERYTHING.records[0], file="../records/one.txt"),),
    )


async def test_saving_again_takes_one_key_unless_another_program_has_saved(workbook, tmp_path, monkeypatch):
    monkeypatch.setattr(MainScreen, "WATCH_INTERVAL", 1e6)  # the other program's save goes unnoticed
    saved = tmp_path / "frame-edited.xlsx"
    async with walkthrough(workbook()) as user:
        await user.press("4", "ctrl+s")
        await user.sees("Save as a new workbook")
        await user.press("enter")
        await user.sees("Saved as")
        await user.press("5", "ctrl+s")
        await user.until(lambda: not user.session.unsaved)
        assert read_workbook(saved).storeys[0].height == 5
        theirs = workbook(EVERYTHING, saved.name).read_bytes()
        await user.press("6", "ctrl+s")
        await user.sees("frame-edited-2.xlsx")
        assert saved.read_bytes() == theirs


async def test_quitting_asks_and_so_does_replacing_a_file(workbook, tmp_path):
    other = tmp_path / "b.xlsx"
    other.write_bytes(b"theirs")
    async with walkthrough(workbook()) as user:
        await user.press("4", "ctrl+q")
        await user.sees("Unsaved edits")
        await user.press("s")
        await user.sees("Save as a new workbook")
        await user.press("b", "enter")
        await user.sees("Replace the file?")
        await user.press("escape")
        await user.sees("Save as a new workbook")
        assert other.read_bytes() == b"theirs" and user.app.return_code is None
        await user.press("enter")
        await user.sees("Replace the file?")
        await user.pilot.press("r")
        await user.until(lambda: user.app.return_code == 0)
    assert read_workbook(other).storeys[0].height == 4


async def test_a_save_in_excel_is_noticed(workbook):
    async with walkthrough(workbook()) as user:
        await user.press("f4")
        await user.sees("storeys, 1 bay")
        workbook(replace(SMALL, spans=(6.0, 5.0)))
        await user.sees("frame.xlsx has been saved in another program")
        await user.press("escape")
        await user.sees("The workbook has changed on disk. This is the earlier input.")
        await user.press("f8", "enter")
        await user.sees("The workbook on disk is no longer the input of these results.")
        await user.press("escape", "f4", "ctrl+l")
        await user.sees("storeys, 2 bays")
        assert "changed on disk" not in user.screen


async def test_a_workbook_that_is_spoilt_shows_its_cell_and_no_results_until_corrected(workbook):
    async with walkthrough(workbook()) as user:
        await user.press("f4")
        workbook(replace(SMALL, storeys=(Storey(350, 20, 8),)))
        await user.sees("The workbook has changed")
        await user.sees("R reload")
        await user.press("r")
        await user.sees("Storeys!B5: Height is 350 m.")
        await user.press("f4")
        await user.sees("Open a workbook or a sample first")
        workbook()
        await user.sees("R reload")
        await user.press("r")
        await user.until(lambda: user.session.version is not None)
        assert user.session.project == SMALL


async def test_browsing_opens_a_workbook_whose_name_looks_like_markup(workbook):
    workbook(name="[red] a.xlsx")
    async with walkthrough() as user:
        await user.press("down", "down", "enter")
        await user.sees("[red] a.xlsx")
        await user.press("enter")
        await user.sees("[red] a [red] a.xlsx F1Open")
        assert user.session.project == SMALL


def test_a_fault_of_the_screen_is_a_message_and_the_edits_are_rescued(workbook, tmp_path, monkeypatch, capsys):
    async def drive(pilot):
        user = Driver(pilot)
        await user.sees("Storey 1 is the lowest")
        await user.press("4", "enter")
        pilot.app.main_screen.call_later(lambda: 1 / 0)

    monkeypatch.setattr(Walkthrough, "run", partialmethod(Walkthrough.run, headless=True, auto_pilot=drive))
    assert run_walkthrough(workbook()) == 2
    said = capsys.readouterr()
    assert "ZeroDivisionError" in said.err and "Traceback" not in said.out + said.err
    assert read_workbook(tmp_path / "frame-edited.xlsx").storeys[0].height == 4
