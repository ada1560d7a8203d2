"""The commands in another language."""

import os
import re
import subprocess
import sys
from pathlib import Path

import openpyxl
import pytest

from tests.text import nonsense
from tpmc_designer.batch import runner
from tpmc_designer.batch.job import work
from tpmc_designer.cli.app import COMMANDS
from tpmc_designer.text import language

from .stock import frame, load

CYRILLIC = re.compile("[а-яё]")


@pytest.fixture(scope="module")
def garbled(tmp_path_factory):
    return nonsense.write(tmp_path_factory.mktemp("language") / "nonsense.po")


def python(name, *arguments):
    environment = os.environ | {"TPMC_LANGUAGE": str(name), "PYTHONUTF8": "1"}
    return subprocess.run([sys.executable, *arguments], capture_output=True, encoding="utf-8", env=environment)


@pytest.mark.parametrize("content", [None, b"no catalogue", b"\xff\xfe\x00"])
def test_a_language_that_cannot_be_used_is_one_line(content, tmp_path):
    path = tmp_path / "bad.po"
    path.write_bytes(content or b"")
    ran = python(path if content else "klingon", "-m", "tpmc_designer", "sections")
    assert (ran.returncode, ran.stdout, len(ran.stderr.splitlines())) == (2, "", 1)
    assert "TPMC_LANGUAGE" in ran.stderr


def test_the_help_of_every_command_is_translated(garbled):
    script = f"from tpmc_designer.cli import main\nfor name in {['', *COMMANDS]}: main([*name.split(), '--help'])"
    text = python(garbled, "-c", script).stdout
    assert text.count("Usage") == len(COMMANDS) + 1
    syntax = (
        r"Usage: .*|Show this message and exit|\[(?:default|required)[^\]]*\]|--?[\w-]+|tpmc.*\.xlsx|xlsx,\S+|<\S+>"
    )
    latin = set(re.findall(r"\b[A-Za-z][a-z]{2,}\b", re.sub(syntax, "", text)))
    assert latin <= {"Options", "Arguments", "Commands", "tpmc", "xlsx", *COMMANDS}


def stock():
    frame("stock/good.xlsx")
    frame("stock/sways.xlsx", ag=0.3, Drift_limit=0.002)
    frame("stock/sags.xlsx", beam="IPE 100")


def summary_rows(folder):
    """The cells of each frame's row."""
    rows = openpyxl.load_workbook(f"{folder}/summary.xlsx").worksheets[0].values
    return [row for row in rows if str(row[0]).endswith(".xlsx")]


def numbers(rows):
    return [[cell if isinstance(cell, int | float) else None for cell in row] for row in rows]


def test_a_batchs_workers_use_its_language_and_find_the_same(garbled, tpmc):
    stock()
    english = tpmc("run", "stock", "--out", "en", "--formats", "json", "--jobs", 1)
    with language(garbled):
        other = tpmc("run", "stock", "--out", "other", "--formats", "json,dxf", "--jobs", 2)
    assert english.status == other.status == 2
    assert [load(f"other/{name}.results.json")["passed"] for name in ("good", "sways")] == [True, False]
    assert len(summary_rows("en")) == 3 and numbers(summary_rows("other")) == numbers(summary_rows("en"))
    assert CYRILLIC.search(Path("other/good.dxf").read_text(encoding="utf-8"))


def test_a_batch_resumed_in_another_language_runs_again(garbled, tpmc, monkeypatch):
    worked = []
    monkeypatch.setattr(runner, "work", lambda job: worked.append(job.stem) or work(job))

    def resumed(name):
        worked.clear()
        with language(name):
            assert tpmc("run", "stock", "--resume", "--formats", "json", "--jobs", 1).status == 2
        return list(worked), summary_rows("stock")

    stock()
    everything, english = resumed("en")
    again, other = resumed(garbled)
    assert everything == again == ["good", "sags", "sways"]
    assert numbers(other) == numbers(english) and other != english
    assert resumed(garbled) == (["sags"], other)  # it has no results, so it always runs
    assert resumed("en") == (everything, english)
