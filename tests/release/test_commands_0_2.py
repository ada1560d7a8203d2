"""The commands, flags, output names and exit statuses of release 0.2."""

import shutil

import openpyxl
import pytest
import typer

from tpmc_designer import read_workbook
from tpmc_designer.cli import main
from tpmc_designer.cli.app import app

from .frozen import load
from .test_release_0_2 import DATA, DYNAMIC, FIGURES

COMMANDS = load(DATA / "commands.json")


def flags_of(command):
    """Each flag or argument: whether it is required, is a switch, may be repeated, and its default."""
    return {
        name: [one.required, getattr(one, "is_flag", False), one.multiple or one.nargs == -1, str(one.default)]
        for one in command.params
        for name in one.opts
    }


@pytest.fixture
def folder(tmp_path, monkeypatch):
    for name in ("small.xlsx", "refused.xlsx", "quake.txt"):
        shutil.copy(DATA / name, tmp_path)
    monkeypatch.chdir(tmp_path)
    return tmp_path


@pytest.mark.parametrize("name", COMMANDS)
def test_a_command_keeps_its_flags_and_their_defaults(name):
    today = flags_of(typer.main.get_command(app).commands[name])
    assert {flag: today.get(flag) for flag in COMMANDS[name]} == COMMANDS[name]
    assert [flag for flag, (required, *_) in today.items() if required and flag not in COMMANDS[name]] == []


def test_run(folder):
    status = main(["run", "small.xlsx", "--out", "out", "--formats", "xlsx,json,html,opensees,s2k,dxf", "--jobs", "1"])
    endings = {"results.xlsx", "results.json", "report.html", "opensees.py", "s2k", "dxf"}
    assert {path.name for path in (folder / "out").iterdir()} == {f"small.{ending}" for ending in endings}
    document = load(folder / "out/small.results.json")
    assert status == (0 if document["passed"] else 1)
    assert document["elastic"]["periods_s"] == pytest.approx(FIGURES["small"]["vibration"]["periods"])


def test_a_batch_and_its_summary(folder):
    (folder / "broken.xlsx").write_text("Not a workbook")
    assert main(["run", "small.xlsx", "broken.xlsx", "--formats", "json", "--jobs", "1", "--resume"]) == 2
    rows = list(openpyxl.load_workbook(folder / "summary.xlsx").active.values)
    header = next(row for row in rows if "Workbook" in row)
    by_name = {row[0]: dict(zip(header, row, strict=True)) for row in rows}
    assert by_name["broken.xlsx"]["Status"] == "ERROR"
    assert by_name["small.xlsx"]["Steel mass [kg]"] == pytest.approx(FIGURES["small"]["frame"]["steel_mass"])


def test_history_and_ida(folder):
    record = ["--record", "quake.txt", "--units", "g", "--dt", "0.01", "--formats", "json", "--jobs", "1"]
    assert main(["history", "small.xlsx", "--scale", "2", *record]) in (0, 1)
    peak = load(folder / "small.history.json")["history"][0]["peak_drift"]
    assert peak == pytest.approx(DYNAMIC["history"]["peak_drift"], rel=1e-4)
    assert main(["ida", "small.xlsx", "--out", "out", *record]) in (0, 1)
    margin = load(folder / "out/small.ida.json")["collapse_margin"]
    assert margin == pytest.approx(DYNAMIC["ida"]["collapse_margin"], rel=0.02)


def test_compare(folder):
    assert main(["compare", "small.xlsx", "--vary", "Steel grade=S275", "--combine", "--jobs", "1"]) in (0, 1)
    assert (folder / "small.options.xlsx").exists()
    grades = {read_workbook(path).settings.steel_grade for path in (folder / "small.options").glob("*.xlsx")}
    assert grades == {"S275", "S355"}


def test_template_samples_sections_and_version(folder, capsys):
    assert main(["template", "small.xlsx"]) != 0
    assert main(["template", "small.xlsx", "--storeys", "2", "--bays", "1", "--braced", "--force"]) == 0
    assert main(["samples", "copies", "--force"]) == 0
    assert {path.name for path in (DATA / "samples").iterdir()} <= {path.name for path in folder.glob("copies/*")}
    capsys.readouterr()
    assert main(["sections", "HEB", "300"]) == 0
    assert "149.1" in capsys.readouterr().out  # its area in cm2
    assert main(["--version"]) == 0
    assert capsys.readouterr().out.startswith("TPMC Designer ")


def test_the_statuses_of_failures(folder):
    assert main(["run", "missing.xlsx"]) == 2
    assert main(["run", "refused.xlsx", "--formats", "json"]) == 3
    assert main(["run", "small.xlsx", "--out", "quake.txt"]) == 4
