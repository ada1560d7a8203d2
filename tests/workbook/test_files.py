"""File formats, damaged files and the limits.

`version_1.xlsx` is frozen: users hold such files, so it is never written again. The `resaved` files are
LibreOffice's copies of it. The `untidy` and `faulty` files were also saved by LibreOffice.
"""

import shutil
import subprocess
import sys
import zipfile

import pytest

from tpmc_designer.workbook.reader import read_workbook
from tpmc_designer.workbook.reading.cells import MAX_CELLS, MAX_FILE_BYTES, MB
from tpmc_designer.workbook.reading.formats import package

from .books import BARE, DATA, WHOLE, problems, rewrite

SHEET = "xl/worksheets/sheet1.xml"


@pytest.mark.parametrize("name", ["version_1.xlsx", "resaved.xlsx", "resaved.xlsm", "resaved.xls", "resaved.ods"])
def test_a_version_1_workbook_is_read_whole(name):
    project = read_workbook(DATA / name)
    assert project == WHOLE
    assert project.settings.stated == WHOLE.settings.stated
    assert project.source.notes == ()


@pytest.mark.parametrize("extension", ["xlsx", "xls", "ods"])
def test_formulas_merges_formats_and_hidden_rows(extension):
    project = read_workbook(DATA / f"untidy.{extension}")
    assert (project.storeys, project.spans) == (BARE.storeys, BARE.spans)
    assert (project.settings.damping, project.settings.hardening, project.settings.second_order) == (3, 0.02, False)
    notes = " ".join(project.source.notes)
    assert all(words in notes for words in ("row 3", "merged Gk", "from mm to m", "Bays: The sheet is hidden"))


@pytest.mark.parametrize("extension", ["xlsx", "xls", "ods"])
def test_errors_and_dates(extension):
    found = problems(DATA / f"faulty.{extension}")
    assert list(found) == ["Storeys!B2", "Storeys!E3"]
    assert "date" in found["Storeys!B2"]
    assert "#DIV/0!" in found["Storeys!E3"]


def test_the_content_tells_the_format(tmp_path):
    assert read_workbook(shutil.copy(DATA / "resaved.xls", tmp_path / "frame.xlsx")) == WHOLE


@pytest.mark.parametrize("extension", ["xlsx", "xls", "ods"])
def test_passwords(extension):
    assert "password" in problems(DATA / f"locked.{extension}")[""]


@pytest.mark.parametrize("extension", ["xlsx", "xls", "ods"])
def test_truncated(tmp_path, extension):
    data = (DATA / f"resaved.{extension}").read_bytes()
    (tmp_path / "cut").write_bytes(data[: len(data) // 2])
    assert "damaged or cut short" in problems(tmp_path / "cut")[""]


def test_what_is_not_a_workbook(tmp_path):
    (tmp_path / "text.xlsx").write_text("Storey,Height\n1,3\n")
    (tmp_path / "empty.xlsx").touch()
    (tmp_path / "~$frame.xlsx").write_bytes(b"\x05Owner")
    with zipfile.ZipFile(tmp_path / "archive.xlsx", "w") as archive:
        archive.writestr("readme.txt", "hello")
    expected = {"text": "not an .xlsx", "archive": "not an .xlsx", "empty": "empty", "~$frame": "lock", "no": "no file"}
    for name, words in expected.items():
        assert words in problems(tmp_path / f"{name}.xlsx")[""]
    assert "not a file" in problems(tmp_path)[""]


def test_too_large_a_file(tmp_path):
    with (tmp_path / "large.xlsx").open("wb") as stream:
        stream.truncate(MAX_FILE_BYTES + 1)
    assert "the limit is 25 MB" in problems(tmp_path / "large.xlsx")[""]


def test_a_file_that_unpacks_to_too_much(book, monkeypatch):
    monkeypatch.setattr(package, "MAX_UNPACKED_BYTES", MB)
    assert "unpacks to 2 MB" in problems(rewrite(book(), "padding", lambda _: bytes(2 * MB)))[""]


@pytest.mark.parametrize(
    ("filling", "words"),
    [
        (b" " * (7 * MB), "MB of cells"),
        (b"<row><c><v>1</v></c></row>" * (MAX_CELLS + 1), "filled cells"),
        (b"<a>" * 1000 + b"</a>" * 1000, "damaged"),
    ],
    ids=["padding", "cells", "nesting"],
)
def test_a_swollen_sheet(book, filling, words):
    path = rewrite(book(), SHEET, lambda xml: xml.replace(b"</sheetData>", filling + b"</sheetData>"))
    assert words in problems(path)[""]


def test_entities_are_not_expanded(book):
    path = rewrite(book(), SHEET, lambda xml: b'<!DOCTYPE a [<!ENTITY b "c">]>' + xml[xml.index(b"<worksheet") :])
    assert "damaged" in problems(path)[""]


def test_formatting_to_the_last_row_is_ordinary_and_hides_nothing(book):
    rows = b"".join(b'<row r="%d"><c r="A%d" s="0"/></row>' % (row, row) for row in range(5, 1_048_577))
    rows = rows.replace(b'<c r="A500000" s="0"/>', b'<c r="A500000" t="str"><v>Far below</v></c>')
    project = read_workbook(rewrite(book(), SHEET, lambda xml: xml.replace(b"</sheetData>", rows + b"</sheetData>")))
    assert project == BARE
    assert project.source.notes[0].startswith("Storeys!A500000")


def test_results_sheets_are_never_unpacked(book):
    assert read_workbook(rewrite(book(**{"R Checks": [[1]]}), "xl/worksheets/sheet3.xml", lambda _: b"<")) == BARE


def test_strings_of_other_sheets_do_not_count(tmp_path):
    path, count = shutil.copy(DATA / "untidy.xlsx", tmp_path), 300_000
    others = b"<si><t>a line of results</t></si>" * count
    rewrite(path, "xl/sharedStrings.xml", lambda xml: xml.replace(b"</sst>", others + b"<si><t>End</t></si></sst>"))
    with zipfile.ZipFile(path) as archive:
        last = archive.read("xl/sharedStrings.xml").count(b"<si>") - 1
    row = b'<row r="9"><c r="A9" t="s"><v>%d</v></c></row></sheetData>' % last
    project = read_workbook(rewrite(path, SHEET, lambda xml: xml.replace(b"</sheetData>", row)))
    assert "Storeys!A9: 'End' was taken as a note and passed over." in project.source.notes


def test_reading_imports_nothing_heavy():
    code = (
        "import sys, tpmc_designer.workbook.samples, tpmc_designer.workbook.reader as reader;"
        f"reader.read_workbook({str(DATA / 'version_1.xlsx')!r});"
        "print([name for name in ('openpyxl', 'numpy', 'xlrd') if name in sys.modules])"
    )
    assert subprocess.run([sys.executable, "-c", code], capture_output=True, text=True).stdout.strip() == "[]"
