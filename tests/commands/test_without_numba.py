"""Where Numba has no wheel, the program installs and works without it."""

import subprocess
import sys
import tomllib
from pathlib import Path

import pytest
from packaging.requirements import Requirement

from .stock import frame, names

_WITHOUT_NUMBA = """
import sys
sys.modules["numba"] = sys.modules["llvmlite"] = None
from tpmc_designer import *
import tpmc_designer.tui.app
from tpmc_designer.cli import main
sys.exit(main())
"""


@pytest.mark.parametrize(
    ("system", "machine", "python", "installed"),
    [
        ("win32", "ARM64", "3.11", False),
        ("win32", "ARM64", "3.12", True),
        ("win32", "ARM64", "3.14", True),
        ("win32", "ARM64", "3.15", False),
        ("win32", "AMD64", "3.11", True),
        ("darwin", "arm64", "3.11", True),
        ("darwin", "x86_64", "3.13", True),
        ("darwin", "x86_64", "3.14", False),
        ("linux", "x86_64", "3.11", True),
    ],
)
def test_numba_is_required_only_where_it_has_a_wheel(system, machine, python, installed):
    project = tomllib.loads((Path(__file__).parents[2] / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    computer = {"sys_platform": system, "platform_machine": machine, "python_version": python}
    numbas = [each for each in map(Requirement, project["dependencies"]) if each.name == "numba"]
    assert sum(each.marker.evaluate(computer) for each in numbas) == int(installed)


def without_numba(*arguments):
    return subprocess.run([sys.executable, "-c", _WITHOUT_NUMBA, *map(str, arguments)], capture_output=True, text=True)


def test_a_frame_is_designed_and_written(tmp_path):
    workbook = frame(tmp_path / "a.xlsx", beam=None, column=None, Design_rule="code")
    ran = without_numba("run", workbook, "--formats", "xlsx,html,json,opensees,s2k,dxf")
    assert (ran.returncode, ran.stderr) == (0, "") and len(names(tmp_path)) == 7


@pytest.mark.parametrize("command", ["history", "ida"])
def test_a_time_history_names_the_python_to_use(tmp_path, command):
    ran = without_numba(command, frame(tmp_path / "a.xlsx"))
    assert ran.returncode == 2 and "on Arm Windows only for Python 3.12" in " ".join(ran.stderr.split())
