"""The two routes to a PDF, and what happens with neither."""

import builtins
import re
import shutil
import subprocess
import threading
from http.server import BaseHTTPRequestHandler, HTTPServer

import pytest

from tpmc_designer.report.pdf import browser
from tpmc_designer.report.pdf import printing as pdf
from tpmc_designer.report.writer import write_pdf

from .cases import AWKWARD, results_of


@pytest.fixture(params=["weasyprint", "browser"])
def engine(request, monkeypatch):
    if request.param == "browser":
        if not browser.installed():
            pytest.skip("no Edge, Chrome or Chromium is installed")
        monkeypatch.setattr(pdf.engine, "load_weasyprint", lambda: None)
    elif pdf.engine.load_weasyprint() is None:
        pytest.skip("WeasyPrint cannot load Pango")


def poppler(*command):
    return subprocess.run(command, capture_output=True, check=True, encoding="utf-8").stdout


@pytest.mark.skipif(not shutil.which("pdftotext"), reason="Poppler's tools are needed to read the PDF")
def test_pages_are_headed_numbered_listed_and_within_their_margins(engine, tmp_path):
    path = tmp_path / "report.pdf"
    write_pdf(results_of("portal"), path)
    pages = [" ".join(page.split()) for page in poppler("pdftotext", "-layout", path, "-").split("\f")[:-1]]
    assert all(AWKWARD in page and f"page {n} of {len(pages)}" in page for n, page in enumerate(pages, 1))
    for title in ("1 Inputs", "6.4 Columns", "12 References"):
        assert title in pages[int(re.search(rf"{title} (\d+)", pages[1])[1]) - 1]
    assert "612 x 792" in poppler("pdfinfo", path)
    outline = poppler("pdftohtml", "-xml", "-stdout", "-i", "-f", "1", "-l", "1", path).split("<outline>", 1)[1]
    assert "Code checks" in outline
    right_edges = re.findall(r'<word [^>]*xMax="([\d.]+)"', poppler("pdftotext", "-bbox", path, "-"))
    assert max(map(float, right_edges)) < 612 - 14 / 25.4 * 72 + 1.5


def test_printing_fetches_nothing(engine, tmp_path):
    asked = []

    class Recorder(BaseHTTPRequestHandler):
        def do_GET(self):
            asked.append(self.path)
            self.send_error(404)

    with HTTPServer(("127.0.0.1", 0), Recorder) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        pdf.print_pdf(f'<p>text</p><img src="http://127.0.0.1:{server.server_port}/a.png">', tmp_path / "a.pdf")
        server.shutdown()
    assert (tmp_path / "a.pdf").read_bytes().startswith(b"%PDF")
    assert asked == []


@pytest.mark.parametrize(
    ("browsers", "reason"), [((), "no Edge, Chrome or Chromium"), (("broken",), "could not be run")]
)
def test_with_no_engine_the_message_says_how_to_get_the_pdf(monkeypatch, tmp_path, browsers, reason):
    monkeypatch.setattr(pdf.engine, "load_weasyprint", lambda: None)
    monkeypatch.setattr(browser, "installed", lambda: [tmp_path / name for name in browsers])
    with pytest.raises(pdf.NoPdfEngine, match=f"{reason}.*Open the HTML report"):
        pdf.print_pdf("<p>text</p>", tmp_path / "a.pdf")
    assert list(tmp_path.iterdir()) == []


def test_a_missing_pango_is_passed_over_in_silence(monkeypatch, capsys):
    real = builtins.__import__

    def without_pango(name, *rest):
        if name == "weasyprint":
            print("WeasyPrint could not import some external libraries.")
            raise OSError("cannot load library 'libpango-1.0-0'")
        return real(name, *rest)

    monkeypatch.setattr(builtins, "__import__", without_pango)
    assert pdf.engine.load_weasyprint.__wrapped__() is None
    assert capsys.readouterr() == ("", "")


def test_browsers_are_found_by_name_and_in_the_windows_folders(monkeypatch, tmp_path):
    named, edge = tmp_path / "my browser", tmp_path / "Microsoft/Edge/Application/msedge.exe"
    edge.parent.mkdir(parents=True)
    for program in (named, edge):
        program.touch()
    monkeypatch.setenv("PATH", "")
    monkeypatch.setenv("PROGRAMFILES(X86)", str(tmp_path))
    monkeypatch.setenv(browser.VARIABLE, str(named))
    assert browser.installed()[:2] == [named, edge]
