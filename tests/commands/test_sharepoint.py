"""SharePoint changes a workbook's metadata on upload. That is no edit. `upload` imitates it."""

import hashlib
import json
import re
import shutil
import zipfile
from pathlib import Path

import pytest

from tpmc_designer.batch import runner
from tpmc_designer.batch.job import work
from tpmc_designer.batch.journal import JOURNAL
from tpmc_designer.outputs.checksums import is_untouched

from .stock import frame, names

XLSX = ("--formats", "xlsx", "--jobs", 1)
RESULTS_0_2 = Path(__file__).parents[1] / "release" / "data_0_2" / "results_workbook.xlsx"


def parts_of(path):
    with zipfile.ZipFile(path) as package:
        return {name: package.read(name) for name in package.namelist()}


def repack(path, parts):
    with zipfile.ZipFile(path, "w") as package:
        for name in reversed(parts):
            package.writestr(name, parts[name])


def upload(path):
    parts = parts_of(path)
    link = b'<Relationship Id="rId900" Type="http://schemas.openxmlformats.org/officeDocument/2006/relationships/%s"'
    for name, before, added in (
        ("[Content_Types].xml", b"</Types>", b'<Override PartName="/customXml/item1.xml" ContentType="text/xml"/>'),
        ("_rels/.rels", b"</Rel", link % b"custom-properties" + b' Target="docProps/custom.xml"/>'),
        ("xl/_rels/workbook.xml.rels", b"</Rel", link % b"customXml" + b' Target="../customXml/item1.xml"/>'),
        ("docProps/core.xml", b"</cp:coreProperties>", b"<cp:revision/>"),
    ):
        assert before in parts[name]
        parts[name] = parts[name].replace(before, added + before)
    parts["docProps/core.xml"] = re.sub(rb"(</?|xmlns:)dc\b", rb"\1ns1", parts["docProps/core.xml"])
    for name in ("customXml/item1.xml", "docProps/custom.xml", "docMetadata/LabelInfo.xml", "[trash]/0000.dat"):
        parts[name] = b"<added/>"
    repack(path, parts)


@pytest.fixture
def worked(monkeypatch):
    stems = []
    monkeypatch.setattr(runner, "work", lambda job: stems.append(job.stem) or work(job))
    return stems


def test_an_upload_makes_no_copy(tpmc):
    frame("a.xlsx")
    tpmc("run", ".", *XLSX)
    before = names()
    upload("a.results.xlsx")
    upload("summary.xlsx")
    assert "kept as" not in tpmc("run", ".", *XLSX).out
    assert names() == before


def test_an_edit_of_any_part_but_the_metadata_is_noticed_after_an_upload(tpmc):
    tpmc("run", frame("a.xlsx"), *XLSX)
    upload("a.results.xlsx")
    assert is_untouched(Path("a.results.xlsx").read_bytes())
    parts = parts_of("a.results.xlsx")
    for name in (
        "xl/worksheets/sheet1.xml",
        "xl/sharedStrings.xml",
        "xl/styles.xml",
        "xl/workbook.xml",
        "xl/charts/chart1.xml",
    ):
        repack("edited.xlsx", parts | {name: parts[name] + b" "})
        assert not is_untouched(Path("edited.xlsx").read_bytes()), name
    repack("edited.xlsx", parts | {"xl/comments1.xml": b"<comments/>"})
    assert not is_untouched(Path("edited.xlsx").read_bytes())


def test_resume_skips_uploaded_workbooks_but_not_edited_ones(tpmc, worked):
    frame("a.xlsx")
    frame("b.xlsx")
    tpmc("run", ".", *XLSX)
    frame("b.xlsx", ag=0.16)
    for path in Path().glob("*.xlsx"):
        upload(path)
    worked.clear()
    assert tpmc("run", ".", *XLSX, "--resume").status in (0, 1)
    assert worked == ["b"] and not any("edited" in name for name in names())


def test_an_uploaded_sample_is_still_the_sample(tpmc):
    tpmc("samples", ".")
    upload("office.xlsx")
    assert "Already there: office.xlsx" in tpmc("samples", ".").out


def test_the_checksum_in_a_workbook_of_release_0_2_holds(tpmc):
    shutil.copy(RESULTS_0_2, "a.results.xlsx")
    tpmc("run", frame("a.xlsx"), *XLSX)
    assert names() == ["a.results.xlsx", "a.xlsx"]
    parts = parts_of(RESULTS_0_2)
    repack("a.results.xlsx", parts | {"xl/worksheets/sheet1.xml": parts["xl/worksheets/sheet1.xml"] + b" "})
    assert "kept as a.results.edited-1.xlsx" in tpmc("run", "a.xlsx", *XLSX).out


def test_the_checksums_in_a_journal_of_release_0_2_hold(tpmc, worked):
    frame("a.xlsx")
    tpmc("run", ".", *XLSX)
    given, output = (hashlib.sha256(Path(name).read_bytes()).hexdigest() for name in ("a.xlsx", "a.results.xlsx"))
    entry = json.loads(Path(JOURNAL).read_text()) | {"input": given, "outputs": {"xlsx": output}}
    Path(JOURNAL).write_text(json.dumps(entry) + "\n")
    assert "1 up to date" in tpmc("run", ".", *XLSX, "--resume").out
    assert worked == ["a"]
