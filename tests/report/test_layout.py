"""Every sample's report holds its layout with the DejaVu fonts alone, whatever fonts this machine has."""

import pytest

from tests.dynamic.cases import write_peer
from tests.frames import random_mixed
from tpmc_designer.dynamic.study import run_history, run_ida
from tpmc_designer.model.project import RecordFile
from tpmc_designer.report.dynamic import render_dynamic_html
from tpmc_designer.workbook.samples import SAMPLES

from .cases import html_of
from .printed import by_weasyprint_or_skip, layout_faults, needs_poppler, poppler, use_dejavu_alone

pytestmark = needs_poppler


@pytest.fixture
def faults_of(monkeypatch, tmp_path):
    use_dejavu_alone(monkeypatch, tmp_path)

    def faults(html):
        pdf = tmp_path / "report.pdf"
        pdf.write_bytes(by_weasyprint_or_skip(html))
        fonts = poppler("pdffonts", pdf).splitlines()[2:]
        assert all("DejaVu" in font or "+Report" in font for font in fonts)  # or the report's own, embedded
        return layout_faults(html, pdf)

    return faults


@pytest.mark.parametrize("name", [*SAMPLES, "portal"])
def test_no_word_passes_a_margin_and_no_number_is_split(faults_of, name):
    assert faults_of(html_of(name)) == []


def test_the_faults_are_seen(faults_of):
    html = """<style>@page { size: A4; margin: 19mm 14mm 17mm 19mm } body { margin: 0; font: 10pt Arial }</style><body>
    <p>0.25 and 12,500 are whole</p><p style="margin-left: 172mm">wide</p>
    <p style="width: 24pt; overflow-wrap: anywhere">0.117</p>
    <table style="table-layout: fixed; width: 40pt"><tr><td>utilisation</td><td>ratio</td></tr></table>"""
    assert faults_of(html) == [
        "page 1: 'wide' passes the margin",
        "page 1: 'utilisation' runs into 'ratio'",
        "0.117 is split or cut off",
    ]


@pytest.mark.parametrize("run", [run_history, run_ida])
def test_so_do_the_dynamic_reports(faults_of, tmp_path, run):
    names = ("RSN1633_A_RECORD_WITH_A_LONG_NAME_AND_NO_SPACES--L.AT2", "b.AT2")
    records = [RecordFile(str(write_peer(tmp_path / name, n, duration=4.0)), scale=4) for n, name in enumerate(names)]
    assert faults_of(render_dynamic_html(run(random_mixed(1, braces=False), records=records))) == []
