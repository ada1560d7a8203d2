"""An output that the user has edited is copied before the next run replaces it, and no output is lost."""

import os
import shutil
import subprocess
import sys
import zipfile
from pathlib import Path

import ezdxf
import openpyxl
import pytest

from tpmc_designer.outputs.checksums import is_untouched

from .stock import frame, names, summary

XLSX = ("--formats", "xlsx", "--jobs", 1)


def edit(path, sheet="Summary", text="checked by me"):
    book = openpyxl.load_workbook(path)
    book[sheet]["Z99"] = text
    book.save(path)
    return Path(path).read_bytes()


def test_only_an_edited_results_workbook_is_copied(tpmc):
    frame("a.xlsx")
    for _ in range(2):
        assert "kept as" not in tpmc("run", "a.xlsx", *XLSX).out
    assert names() == ["a.results.xlsx", "a.xlsx"]
    for number in (1, 2):
        mine = edit("a.results.xlsx", text=f"edit {number}")
        assert f"kept as a.results.edited-{number}.xlsx" in tpmc("run", "a.xlsx", *XLSX).out
        assert Path(f"a.results.edited-{number}.xlsx").read_bytes() == mine
        assert is_untouched(Path("a.results.xlsx").read_bytes())
    shutil.copy("a.results.edited-1.xlsx", "a.results.xlsx")
    assert "kept as a.results.edited-1.xlsx" in tpmc("run", "a.xlsx", *XLSX).out
    assert len(names()) == 4


def test_an_edit_that_leaves_the_properties_alone_is_noticed(tpmc):
    tpmc("run", frame("a.xlsx"), *XLSX)
    with zipfile.ZipFile("a.results.xlsx") as ours, zipfile.ZipFile("b.xlsx", "w") as theirs:
        for part in ours.infolist():
            theirs.writestr(part, ours.read(part).replace(b"HEB 320", b"HEB 340"))
    assert not is_untouched(Path("b.xlsx").read_bytes())


def test_a_results_workbook_as_the_input_is_left_and_its_own_results_are_kept(tpmc):
    tpmc("run", frame("a.xlsx"), *XLSX)
    first = edit("a.results.xlsx")
    assert tpmc("run", "a.results.xlsx", *XLSX).status == 0
    second = edit("a.results.results.xlsx")
    tpmc("run", "a.results.xlsx", *XLSX)
    assert Path("a.results.xlsx").read_bytes() == first
    assert Path("a.results.results.edited-1.xlsx").read_bytes() == second


@pytest.mark.parametrize("resume", [[], ["--resume"]])
def test_a_batch_keeps_edited_results_and_summary_and_never_runs_the_copies(tpmc, resume):
    frame("a.xlsx")
    tpmc("run", ".", *XLSX)
    mine = {"a.results.edited-1.xlsx": edit("a.results.xlsx"), "summary.edited-1.xlsx": edit("summary.xlsx")}
    ran = tpmc("run", ".", *XLSX, *resume)
    assert all(f"kept as {name}" in ran.out and Path(name).read_bytes() == mine[name] for name in mine)
    assert "kept as" not in tpmc("run", ".", *XLSX, *resume).out
    assert list(summary("summary.xlsx")) == ["a.xlsx"]


@pytest.mark.parametrize("batch", [[], ["--resume"]])
def test_files_for_other_programs_are_kept_too(tpmc, batch):
    run = ("run", frame("a.xlsx"), "--formats", "opensees,s2k,dxf", "--jobs", 1, *batch)
    Path("a.dxf").write_text("the architect's drawing")
    assert tpmc(*run).status == 0
    assert Path("a.edited-1.dxf").read_text() == "the architect's drawing"
    assert not ezdxf.readfile("a.dxf").audit().has_errors
    script = Path("a.opensees.py").read_text(encoding="utf-8")
    compile(script, "a.opensees.py", "exec")
    Path("a.opensees.py").write_text(script.replace("import", "import ", 1), encoding="utf-8")
    tpmc(*run)
    assert [name for name in names() if "edited" in name] == ["a.edited-1.dxf", "a.opensees.edited-1.py"]
    assert Path("a.s2k").read_text().startswith("File ")


@pytest.mark.parametrize("batch", [[], ["--resume"]])
@pytest.mark.parametrize(
    ("format", "name", "sign", "other"),
    [("s2k", "a.s2k", ".", "s2k-comma"), ("s2k-comma", "a.decimal-comma.s2k", ",", "s2k")],
)
def test_a_sap2000_model_comes_with_a_value_to_check(tpmc, batch, format, name, sign, other):
    said = " ".join(tpmc("run", frame("a.xlsx"), "--formats", format, "--jobs", 1, *batch).out.split())
    model, check = Path(name).read_bytes(), f"weight per unit volume is 77{sign}01 kN/m3"
    assert check in said and f"use the format {other}." in said
    assert check.encode() in model.splitlines()[0] and f"UnitWeight=77{sign}0085 ".encode() in model
    assert is_untouched(model) and max(map(len, model.splitlines())) <= 240


def test_if_no_copy_can_be_made_the_edited_workbook_stays(tpmc, monkeypatch):
    tpmc("run", frame("a.xlsx"), *XLSX)
    mine, write = edit("a.results.xlsx"), Path.write_bytes

    def disk_full(path, data):
        if data == mine:
            raise OSError(28, "No space left on device")
        return write(path, data)

    monkeypatch.setattr(Path, "write_bytes", disk_full)
    ran = tpmc("run", "a.xlsx", *XLSX)
    assert ran.status == 4 and "No space left" in ran.err
    assert Path("a.results.xlsx").read_bytes() == mine


@pytest.mark.skipif(sys.platform == "win32", reason="Windows reports a closed pipe differently")
def test_a_closed_pipe_changes_neither_the_outputs_nor_the_status(tpmc):
    status = tpmc("run", frame("a.xlsx"), "--formats", "json", "--out", "first").status
    reading, writing = os.pipe()
    os.close(reading)
    with open(writing, "wb") as closed:
        command = [sys.executable, "-m", "tpmc_designer", "run", "a.xlsx", "--formats", "json"]
        ran = subprocess.run(command, stdout=closed, stderr=subprocess.PIPE)
    assert (ran.returncode, ran.stderr) == (status, b"")
    assert Path("a.results.json").exists()
