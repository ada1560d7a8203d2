"""The Word report from the command line. The chapters that an engineer adds are never lost."""

import subprocess
import sys
from pathlib import Path

import docx
import pytest

from tpmc_designer.outputs.checksums import is_untouched

from .stock import frame, names

DOCX = ("--formats", "docx", "--jobs", 1)


@pytest.mark.parametrize("given", ["a.xlsx", "."], ids=["one workbook", "a batch"])
def test_only_an_edited_report_is_copied(tpmc, given):
    frame("a.xlsx")
    tpmc("run", given, *DOCX)
    assert is_untouched(Path("a.report.docx").read_bytes())
    report = docx.Document("a.report.docx")
    report.add_heading("Geology")
    report.save("a.report.docx")
    mine = Path("a.report.docx").read_bytes()
    assert "a.report.edited-1.docx" in tpmc("run", given, *DOCX).out
    assert Path("a.report.edited-1.docx").read_bytes() == mine
    assert is_untouched(Path("a.report.docx").read_bytes())


@pytest.mark.parametrize(("stem", "lock"), [("office", "~$fice.report.docx"), ("a", "~$report.docx")])
def test_a_report_that_is_open_in_word_is_left(tpmc, stem, lock):
    for name in (f"{stem}.report.docx", lock):
        Path(name).write_text("mine")
    ran = tpmc("run", frame(f"{stem}.xlsx"), *DOCX)
    assert ran.status == 4 and "open in Word" in ran.err
    assert Path(f"{stem}.report.docx").read_text() == "mine"


def test_a_failure_leaves_the_earlier_report_and_the_other_formats(tpmc, monkeypatch):
    monkeypatch.setattr("resvg_py.svg_to_bytes", lambda *_, **__: 1 / 0)
    Path("a.report.docx").write_text("mine")
    ran = tpmc("run", frame("a.xlsx"), "--formats", "docx,json")
    assert ran.status == 4 and "Could not write a.report.docx" in ran.err
    assert names() == ["a.report.docx", "a.results.json", "a.xlsx"]
    assert Path("a.report.docx").read_text() == "mine"


def test_the_other_formats_do_not_import_its_libraries():
    script = (
        "import sys, tpmc_designer.report.writer, tpmc_designer.report.dynamic, tpmc_designer.outputs.dynamic;"
        "sys.exit('docx' in sys.modules or 'resvg_py' in sys.modules)"
    )
    assert subprocess.run([sys.executable, "-c", script]).returncode == 0
