import asyncio

import pytest

from tpmc_designer.tui.main_screen import MainScreen
from tpmc_designer.workbook.template.writer import write_project

from .projects import SMALL


@pytest.fixture(autouse=True)
def in_own_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(MainScreen, "WATCH_INTERVAL", 0.05)


@pytest.fixture(autouse=True)
def no_idle_wait(monkeypatch):
    """Pilot waits after each key for the processor to fall idle. The driver waits for states instead."""

    async def next_turn(*_, **__):
        await asyncio.sleep(0)

    for module in ("textual.app", "textual.pilot"):
        monkeypatch.setattr(f"{module}.wait_for_idle", next_turn)


@pytest.fixture
def workbook(tmp_path):
    """Writes a project, by default the small one, and gives its path."""

    def write(project=SMALL, name="frame.xlsx"):
        write_project(project, tmp_path / name)
        return tmp_path / name

    return write
