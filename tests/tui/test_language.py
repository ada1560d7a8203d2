"""The same keys do the same things in every language."""

import json
import os
import re
import subprocess
import sys
from pathlib import Path

import pytest

from tests.text import nonsense
from tpmc_designer.text import language
from tpmc_designer.tui.main_screen import StepId
from tpmc_designer.tui.steps.inputs import InputPage

from .driver import walkthrough
from .projects import SETBACK


@pytest.fixture(scope="module")
def garbled(tmp_path_factory):
    return nonsense.write(tmp_path_factory.mktemp("language") / "nonsense.po")


@pytest.fixture(scope="module")
def all_alike(tmp_path_factory):
    """Every message has the same text, so no step, page or answer can be told by it."""
    return nonsense.write(tmp_path_factory.mktemp("language") / "alike.po", lambda text: "ж")


async def journey(path):
    """Edits, a problem, a what-if trial and an export. Returns where each key led, and what came of it all."""
    trace = []
    async with walkthrough(path) as user:
        screen = user.main_screen

        async def press(*keys):
            for key in keys:
                await user.press(key)
                pages, index = screen._page()
                trace.append((key, screen.step.id, pages[index].id, type(user.app.screen), user.session.project))

        await press("tab", "tab", "space")  # the choice that follows the default: a weak axis
        assert user.session.project.line_axes[0] == "weak"
        await press("ctrl+z", "f3", "tab", "pagedown", "right")
        await user.type("0.01", "enter")  # less at near collapse than at the design earthquake
        await press("tab", "f2", "f4", "enter", "ctrl+z")
        assert not user.session.unsaved
        await press("f4", "tab", "tab", "f5", "tab", "f4", "f6", "plus", "ctrl+q", "escape", "k", "k")
        await press("f8", "down", "enter", "down", "enter", "down", "down", "enter", "home", "enter")
        await user.type("kept", "enter")
        written = path.with_name("kept.results.json")
        await user.until(written.exists)
        await user.settle()
        results = user.session.current.found("results")
    figures = json.loads(written.read_bytes())
    return trace, results.status, figures["passed"], figures["frame"]["steel_mass_kg"]


async def test_a_journey_is_the_same_in_every_language(garbled, all_alike, workbook, tmp_path):
    journeys = []
    for number, name in enumerate(("en", garbled, all_alike)):
        (tmp_path / str(number)).mkdir()
        path = workbook(SETBACK, f"{number}/frame.xlsx")
        with language(name):
            journeys.append(await journey(path))
    assert (StepId.DESIGN, "problems") in [entry[1:3] for entry in journeys[0][0]]
    assert ("enter", StepId.SITE, InputPage.HAZARD.name) in [entry[:3] for entry in journeys[0][0]]
    assert journeys[0] == journeys[1] == journeys[2]


async def print_screens(path):
    """The help, the drawing, the what-if with its dialogs, and a page that waits to be run."""
    async with walkthrough(Path(path), size=(200, 60)) as user:
        await user.press("question_mark")
        print(user.screen)
        await user.press("escape", *["tab"] * 8)
        for key in ("z", "f6", "plus", "k", "escape", "enter", "escape", "ctrl+q", "escape"):
            await user.press(key)
            print(user.screen)
        await user.press("f7", "tab")
        print(user.screen)


def test_the_walkthroughs_own_words_come_from_the_catalogue(garbled, workbook):
    """In a process of its own, so that the modules' constants are made in that language too."""
    script = f"import asyncio, sys; from {__name__} import print_screens; asyncio.run(print_screens(sys.argv[1]))"
    screens = subprocess.check_output(
        [sys.executable, "-c", script, workbook(SETBACK)],
        cwd=Path(__file__).parents[2],
        env=os.environ | {"TPMC_LANGUAGE": garbled, "PYTHONUTF8": "1"},
        encoding="utf-8",
    )
    assert "HEB 280*" in screens
    assert set(re.findall(r"\b[A-Za-z][a-z]{2,}\b", screens)) <= {"Ctrl", "frame", "xlsx", "existing"}
