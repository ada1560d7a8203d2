"""Paths as PowerShell 5.1 and macOS Terminal hand them over."""

import itertools
import os
import re
import sys
from pathlib import Path
from types import SimpleNamespace

import pytest

from tpmc_designer import shell_paths
from tpmc_designer.shell_paths import repaired_arguments
from tpmc_designer.tui.storage import typed_path

from .stock import frame, names

not_on_windows = pytest.mark.skipif(sys.platform == "win32", reason="Windows does not allow these names")


def through_powershell(*typed):
    """PowerShell 5.1 quotes what has a space. Windows then splits the line, and takes a backslash before a quote for
    an escape."""
    line = " ".join(f'"{argument}"' if " " in argument else argument for argument in typed)
    arguments, quoted = [""], False
    for token in re.findall(r'\\"|.', line):
        if token == '"':
            quoted = not quoted
        elif token == " " and not quoted:
            arguments.append("")
        else:
            arguments[-1] += token[-1]
    return arguments


def test_the_imitation_gives_what_powershells_users_report():
    assert through_powershell("run", ".\\My frames\\") == ["run", '.\\My frames"']


def test_every_order_of_arguments_comes_back(monkeypatch):
    monkeypatch.setattr(shell_paths, "sys", SimpleNamespace(platform="win32"))
    words = [".\\My frames\\", "D:\\All my new results\\", "my frame.xlsx", "the old one.xlsx", "--resume", ".\\a\\"]
    for count in range(1, 5):
        for typed in itertools.permutations(words, count):
            repaired = repaired_arguments(through_powershell("run", *typed))
            assert [word.replace(os.sep, "\\") for word in repaired] == ["run", *typed]


@pytest.mark.parametrize("out", ["My results\\", "My results"])
def test_a_folder_that_powershell_completed_is_run(tpmc, out):
    frame("My frames/a.xlsx")
    ran = tpmc(*through_powershell("run", "My frames\\", "--out", out, "--formats", "json", "--jobs", "1"))
    assert ran.err == "" and {"a.results.json", "summary.xlsx"} <= set(names("My results"))


@not_on_windows
def test_a_dragged_path_is_run(tpmc):
    frame("My frames/a (1).xlsx")
    assert tpmc("run", r"My\ frames/a\ \(1\).xlsx", "--out", r"My\ frames/new", "--formats", "json").err == ""
    assert names() == ["My frames/a (1).xlsx", "My frames/new/a (1).results.json"]


@not_on_windows
@pytest.mark.parametrize(
    "arguments",
    [
        ["compare", "a.xlsx", "--vary", "Braces=\\;/", "--vary", 'Name=6";8"', '--vary=Name=pipe 12"'],
        ["template", '12" pipe.xlsx'],
        ["run", 'pipe 12"', "a\\ b", "no\\ such.xlsx"],
    ],
)
def test_quotes_and_backslashes_that_are_meant_stay(arguments, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name in ('pipe 12"', "a\\ b", "a b"):
        Path(name).mkdir()
    assert repaired_arguments(arguments) == arguments


@not_on_windows
@pytest.mark.parametrize(
    ("text", "meant"),
    [
        (r"FOLDER/My\ frames/Sant\'Anna\ \&\ città\ \(1\).xlsx ", "Sant'Anna & città (1).xlsx"),
        (r"'FOLDER/My frames/Sant'\''Anna & città (1).xlsx' ", "Sant'Anna & città (1).xlsx"),
        ("& 'My frames/Sant''Anna & città (1).xlsx'", "Sant'Anna & città (1).xlsx"),
        ('"My frames/Sant\'Anna & città (1).xlsx"', "Sant'Anna & città (1).xlsx"),
        (r"My\ frames/Universita\'", "Universita'"),
        (r"My\ frames/a new name.xlsx", "a new name.xlsx"),
    ],
)
def test_the_walkthrough_finds_a_dragged_path(tmp_path, text, meant):
    folder = tmp_path.resolve() / "My frames"
    (folder / "Universita'").mkdir(parents=True)
    (folder / "Sant'Anna & città (1).xlsx").touch()
    assert typed_path(text.replace("FOLDER", str(tmp_path)), tmp_path) == folder / meant


def test_on_windows_a_backslash_is_never_an_escape(tmp_path, monkeypatch):
    monkeypatch.setattr(shell_paths, "sys", SimpleNamespace(platform="win32"))
    (tmp_path / "frames_old").mkdir()
    assert shell_paths.pasted_path(r"frames\_old", tmp_path) == r"frames\_old"
