"""`tpmc run` on one workbook."""

import os
import subprocess
import sys
from pathlib import Path

import pytest

from tests.report.stand_ins import without_pdf_engines
from tpmc_designer import study

from .stock import ODD_NAME, frame, load, names


def test_outputs_go_beside_the_input_which_is_untouched(tpmc):
    source = frame("jobs/telaio città.xlsx")
    before = source.read_bytes()
    ran = tpmc("run", source, "--formats", "JSON, xlsx")
    assert (ran.status, ran.err) == (0, "")
    assert names("jobs") == ["telaio città.results.json", "telaio città.results.xlsx", "telaio città.xlsx"]
    assert source.read_bytes() == before
    assert f"{round(load('jobs/telaio città.results.json')['frame']['steel_mass_kg'])} kg" in ran.out


def test_the_verdict_and_the_code_checks_are_told_apart(tpmc):
    ran = tpmc("run", frame("a.xlsx", ag=0.3, Drift_limit=0.002), "--formats", "json", "--out", "new/folder")
    assert ran.status == 1
    assert "EN 1998-3 verdict: pass" in ran.out
    assert "Code checks (EN 1998-1, DCH): FAIL\n  - Damage-limitation drift" in ran.out
    assert load("new/folder/a.results.json")["passed"] is False


def test_a_gravity_refusal_names_its_cell_and_the_results_left_from_before(tpmc):
    tpmc("run", frame("a.xlsx"), "--formats", "json")
    ran = tpmc("run", frame("a.xlsx", beam="IPE 100"), "--formats", "json")
    assert ran.status == 2
    assert "Beams!B3: The frame cannot carry its gravity load" in ran.err  # the sheet is written roof first
    assert "earlier run, and not updated: a.results.json" in ran.err


def test_every_problem_is_listed_and_nothing_is_written(tpmc):
    ran = tpmc("run", frame("a.xlsx", beam="IPE 333", ag=2.5), "--out", "out")
    assert ran.status == 2
    assert "2 problems" in ran.err and "Beams!B3" in ran.err and "Project!B3" in ran.err
    assert not Path("out").exists()


def test_with_no_design_the_nearest_frame_is_written_as_failing(tpmc):
    ran = tpmc("run", frame("a.xlsx", beam="HEM 1000", column=None, Column_family="IPE"), "--formats", "json,html")
    assert ran.status == 3
    assert "NO DESIGN FOUND" in ran.out and "NO DESIGN FOUND" in Path("a.report.html").read_text(encoding="utf-8")
    written = load("a.results.json")
    assert written["passed"] is False and written["design"]["remedies"]
    assert "column" in ran.err and "earlier run" not in ran.err
    assert all(f"{remedy['steel_mass_kg']:.0f} kg" in ran.err for remedy in written["design"]["remedies"])


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["run"], "Missing argument"),
        (["run", "absent.xlsx"], "There is no file"),
        (["run", "absent/a.xlsx", "absent/b.xlsx"], "There is no file or folder"),
        (["run", "a.xlsx", "--formats", "odt"], "'odt' is not an output format"),
        (["run", "a.xlsx", "--jobs", "0"], "--jobs"),
        (["run", "a.xlsx", "--scheduler", ""], "needs the address"),
        (["runn"], "No such command"),
        ([], "tpmc run"),
        (["a.xlsx"], "needs a terminal"),
        (["tui", "a.xlsx"], "needs a terminal"),
    ],
)
def test_bad_usage(tpmc, arguments, words):
    frame("a.xlsx")
    ran = tpmc(*arguments)
    assert ran.status == 2
    assert words in ran.err


@pytest.mark.parametrize("arguments", [[], ["a.xlsx"], ["tui", "a.xlsx"]])
def test_the_walkthrough_opens_in_a_terminal(tpmc, monkeypatch, arguments):
    frame("a.xlsx")
    opened = []
    monkeypatch.setattr("tpmc_designer.cli.terminal.interactive", lambda: True)
    monkeypatch.setattr("tpmc_designer.tui.app.run_walkthrough", lambda path: opened.append(path) or 0)
    assert tpmc(*arguments).status == 0
    assert opened == [Path("a.xlsx") if arguments else None]


@pytest.mark.parametrize(
    ("files", "out", "words"),
    [
        (["a.results.xlsx", "~$a.results.xlsx"], ".", "open in Excel"),
        (["a.results.xlsx", ".~lock.a.results.xlsx#"], ".", "open in LibreOffice"),
        (["a.report.pdf/inside"], ".", "a folder has that name"),
        (["notes"], "notes/out", "is a file, not a folder"),
    ],
)
def test_a_blocked_output_is_found_before_the_work(tpmc, monkeypatch, files, out, words):
    for file in map(Path, files):
        file.parent.mkdir(exist_ok=True)
        file.write_text("mine")
    monkeypatch.setattr(study, "run", lambda *_: pytest.fail("the work started"))
    ran = tpmc("run", frame("a.xlsx"), "--out", out)
    assert ran.status == 4
    assert words in ran.err
    assert all(Path(file).read_text() == "mine" for file in files)


@pytest.mark.parametrize(("method", "words"), [("open", "open in another program"), ("touch", "another folder")])
def test_a_file_or_folder_that_the_system_denies(tpmc, monkeypatch, method, words):
    source, allowed = frame("a.xlsx"), getattr(Path, method)

    def denied(path, *arguments, **options):
        if path.name.startswith((".tpmc-", "a.results")):
            raise PermissionError(13, "Permission denied")
        return allowed(path, *arguments, **options)

    monkeypatch.setattr(Path, method, denied)
    ran = tpmc("run", source)
    assert (ran.status, ran.out) == (4, "")
    assert words in ran.err


def test_an_output_that_is_the_input_under_another_name(tpmc):
    os.link(frame("a.xlsx"), "a.results.xlsx")
    ran = tpmc("run", "a.xlsx")
    assert ran.status == 4
    assert "is an input" in ran.err


def test_without_a_pdf_engine_the_html_is_written(tpmc, monkeypatch):
    without_pdf_engines(monkeypatch)
    source = frame("a.xlsx")
    Path("a.report.pdf").write_text("old")
    ran = tpmc("run", source)
    assert ran.status == 0
    assert names() == ["a.report.html", "a.report.pdf", "a.results.xlsx", "a.xlsx"]
    assert "print it to PDF" in ran.out and "not updated: a.report.pdf" in ran.out


def test_a_failing_report_costs_no_other_output(tpmc, monkeypatch):
    monkeypatch.setattr("tpmc_designer.report.writer.write_pdf", lambda *_: 1 / 0)
    ran = tpmc("run", frame("a.xlsx"), "--formats", "pdf,json")
    assert ran.status == 4
    assert "Wrote a.results.json" in ran.out and "Could not write a.report.pdf" in ran.err


def test_an_unexpected_error_is_a_plain_message(tpmc, monkeypatch):
    monkeypatch.setattr(study, "run", lambda *_: {}["key"])
    ran = tpmc("run", frame("a.xlsx"))
    assert ran.status == 2
    assert "KeyError" in ran.err and "Traceback" not in ran.err
    monkeypatch.setenv("TPMC_TRACEBACK", "1")
    assert "Traceback" in tpmc("run", "a.xlsx").err


def test_users_text_is_not_markup(tpmc):
    ran = tpmc("run", frame("[bold] :smile:.xlsx", Name=ODD_NAME), "--formats", "json")
    assert ran.out.startswith(ODD_NAME + "\n")
    assert "[bold] :smile:.results.json" in ran.out


def test_a_legacy_code_page(tmp_path):
    source = frame(tmp_path / "a.xlsx", Name="Città Δ")
    command = [sys.executable, "-m", "tpmc_designer", "run", source, "--formats", "json"]
    ran = subprocess.run(command, capture_output=True, env=os.environ | {"PYTHONIOENCODING": "cp1252"})
    assert (ran.returncode, ran.stderr) == (0, b"")
    assert ran.stdout.decode("cp1252").startswith("Città \\u0394")
