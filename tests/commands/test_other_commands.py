"""`template`, `samples`, `sections`, `--help` and the Python API."""

import os
import re
import subprocess
import sys
from pathlib import Path

import openpyxl
import pytest

import tpmc_designer
from tpmc_designer.batch.threads import THREAD_VARIABLES, limit_threads
from tpmc_designer.resources import data_folder

from .stock import load, table


def test_template(tpmc):
    assert tpmc("template", "new/my frame", "--storeys", 2, "--bays", 3, "--braced").status == 0
    braces = table(openpyxl.load_workbook("new/my frame.xlsx")["Braces"], "Storey")
    assert [row["Bay 2"].value for row in braces] == ["X", "X"]


def test_the_template_of_a_building(tpmc):
    assert tpmc("template", "plan", "--building", "--bays", 4, "--bays-y", 2, "--existing", "--code", "ntc").status == 0
    book = openpyxl.load_workbook("plan.xlsx")
    assert [row["Line"].value for row in table(book["Grid"], "Line")] == list("12345ABC")
    assert [name in book for name in ("Members", "Hazard", "Records", "Bays")] == [True, True, False, False]
    assert tpmc("template", "whole", "--building", "--full").status == 0
    assert "Records" in openpyxl.load_workbook("whole.xlsx")


def test_template_replaces_a_file_only_when_asked(tpmc):
    Path("a.xlsx").write_text("mine")
    ran = tpmc("template", "a.xlsx")
    assert (ran.status, Path("a.xlsx").read_text()) == (4, "mine")
    assert "--force" in ran.err
    assert tpmc("template", "a.xlsx", "--force").status == 0
    assert "Storeys" in openpyxl.load_workbook("a.xlsx")


@pytest.mark.parametrize("arguments", [["a.xlsx", "--storeys", "0"], ["a.xlsx", "--bays", "999"], ["a.xls"], ["."]])
def test_template_refusals(tpmc, arguments):
    assert tpmc("template", *arguments).status == 2
    assert os.listdir() == []


def test_samples_are_copied_and_an_edited_one_is_kept(tpmc):
    ran, copy = tpmc("samples", "here"), Path("here/five_storey_design.xlsx")
    assert ran.status == 0 and "Already there" not in ran.out
    assert copy.read_bytes() == (data_folder("samples") / copy.name).read_bytes()
    assert Path(ran.out.split("tpmc run ")[1].strip()).is_file()
    assert Path("here/buildings/office_building.xlsx").is_file()
    copy.write_text("edited")
    assert "Kept your" in tpmc("samples", "here").out
    assert copy.read_text() == "edited"


@pytest.mark.parametrize(
    ("words", "pattern"),
    [
        ([], r"IPE +rolled I +\d+ +IPE 80 "),
        ([], r"HSS round +cold-formed hollow"),
        (["uc"], r"UC 254x254x73 +254\.\d +25\d\.\d +8\.6 +14\.2 "),
        (["HSS6x6x1/2"], r"cold-formed hollow(?s:.*)Wall thickness +t +11\.8"),
        (["heb"], r"HEB 300 +300\.0 +300\.0 +11\.0 +19\.0 +117\.0 +149\.1 +25166 +1869"),
        (["HE", "300", "B"], r"Wpl,y +1869 +cm3"),
        (["CHS"], r"CHS 139\.7x5 +139\.7 +5\.0 +16\.6"),
        (["chs139,7x5"], r"Diameter +D +139\.7"),
    ],
)
def test_sections(tpmc, words, pattern):
    ran = tpmc("sections", *words)
    assert ran.status == 0
    assert re.search(pattern, ran.out)


def test_an_unknown_section_gets_the_nearest(tpmc):
    ran = tpmc("sections", "IPE 335")
    assert ran.status == 2
    assert "Did you mean IPE 330" in ran.err


def test_help_loads_no_engineering_and_the_threads_are_limited_first():
    script = (
        "import os, sys, typer;"  # Typer 0.16 loads Rich itself
        "heavy = {'numpy', 'openpyxl', 'textual'} | ({'rich'} - set(sys.modules));"
        "from tpmc_designer.cli import main; status = main(['--help']);"
        "print(status, os.environ['OPENBLAS_NUM_THREADS'], heavy & set(sys.modules))"
    )
    environment = {name: value for name, value in os.environ.items() if name not in THREAD_VARIABLES}
    out = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, env=environment).stdout
    assert "Exit status" in out
    assert out.endswith("0 1 set()\n")


def test_a_users_thread_count_is_obeyed(monkeypatch):
    monkeypatch.setattr(os, "environ", {"OMP_NUM_THREADS": "4"})
    limit_threads()
    assert os.environ == {"OMP_NUM_THREADS": "4"}


def test_every_public_name_exists():
    assert all(getattr(tpmc_designer, name) for name in tpmc_designer.__all__)
    assert set(tpmc_designer.__all__) == {*tpmc_designer._MODULE_OF, "__version__"}
    assert not hasattr(tpmc_designer, "write_odt")


def test_the_documented_example_runs(tmp_path, monkeypatch, capsys):
    page = (Path(__file__).parents[2] / "docs" / "commands.md").read_text(encoding="utf-8")
    monkeypatch.chdir(tmp_path)
    exec(re.search(r"```python\n(.*?)```", page, re.DOTALL)[1], {})
    assert str(round(load("frame.results.json")["frame"]["steel_mass_kg"])) in capsys.readouterr().out
