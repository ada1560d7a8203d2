"""What the three writers have in common."""

import os
import subprocess
import sys

import pytest

from tests.export.cases import mixed
from tpmc_designer.errors import OutputError
from tpmc_designer.export.dxf import write_dxf
from tpmc_designer.export.opensees import write_opensees
from tpmc_designer.export.s2k import write_s2k
from tpmc_designer.resources import data_folder

_LOADED = """
import sys
from tpmc_designer.cli import main
print("exit", main(), sorted({"ezdxf", "openseespy", "tpmc_designer.export"} & set(sys.modules)))
"""


@pytest.mark.parametrize("write", [write_opensees, write_s2k, write_dxf])
def test_a_failed_write_leaves_the_old_file_and_no_other(write, tmp_path, monkeypatch):
    def locked(*_):
        raise PermissionError(13, "Permission denied")

    target = tmp_path / "frame"
    target.write_text("earlier")
    monkeypatch.setattr(os, "replace", locked)
    with pytest.raises(OutputError, match="Could not write"):
        write(mixed(3), target)
    assert [path.read_text() for path in tmp_path.iterdir()] == ["earlier"]


def last_line(*arguments):
    return subprocess.check_output([sys.executable, "-c", _LOADED, *map(str, arguments)], text=True).splitlines()[-1]


def test_only_an_export_loads_its_libraries_and_none_loads_opensees(tmp_path):
    job = ("run", data_folder("samples") / "two_storey_assessment.xlsx", "--out", tmp_path, "--formats")
    assert last_line("--help") == "exit 0 []"
    assert last_line(*job, "xlsx,json,html") in ("exit 0 []", "exit 1 []")
    assert last_line(*job, "opensees,s2k,dxf").endswith("['ezdxf', 'tpmc_designer.export']")
    assert {path.name.partition(".")[2] for path in tmp_path.iterdir()} >= {"opensees.py", "s2k", "dxf"}
