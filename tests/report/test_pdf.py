"""The two routes to a PDF, what each does wrong on users' machines, and what happens with neither."""

import base64
import re
import threading
from http.server import BaseHTTPRequestHandler, HTTPServer

import psutil
import pytest

from tpmc_designer.errors import OutputError
from tpmc_designer.report.pdf import browser, by_weasyprint
from tpmc_designer.report.pdf.failure import PrintFailed
from tpmc_designer.report.pdf.printing import NoPdfEngine, print_pdf

from . import stand_ins
from .cases import AWKWARD, html_of
from .printed import by_weasyprint_or_skip, needs_poppler, poppler

SQUARE = '<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"><rect width="9" height="9"/></svg>'


def picture(content, kind="svg+xml"):
    return f'<img alt="The frame." src="data:image/{kind};base64,{base64.b64encode(content.encode()).decode()}">'


@pytest.fixture(params=["weasyprint", "browser"])
def engine(request):
    """A function from HTML to the PDF."""
    if request.param == "weasyprint":
        return by_weasyprint_or_skip
    if not browser.installed():
        pytest.skip("no Edge, Chrome or Chromium is installed")
    return lambda html: browser.print_with(browser.installed()[0], html)


@needs_poppler
def test_pages_are_headed_numbered_and_listed(engine, tmp_path):
    path, html = tmp_path / "report.pdf", html_of("portal")
    path.write_bytes(engine(html))
    pages = [" ".join(page.split()) for page in poppler("pdftotext", "-layout", path, "-").split("\f")[:-1]]
    assert all(AWKWARD in page and f"page {n} of {len(pages)}" in page for n, page in enumerate(pages, 1))
    titles = [" ".join(found) for found in re.findall(r'<h1 id="s\d+"[^>]*>(\d+)&ensp;([\w ]+)</h1>', html)]
    assert len(titles) > 5
    for title in titles:
        assert title in pages[int(re.search(rf"\b{title} (\d+)", " ".join(pages[1:]))[1]) - 1]
    assert "612 x 792" in poppler("pdfinfo", path)
    outline = poppler("pdftohtml", "-xml", "-stdout", "-i", "-f", "1", "-l", "1", path).split("<outline>", 1)[1]
    assert titles[0].split(" ", 1)[1] in outline


def test_a_printer_that_stands_by_prints_the_next_report_or_is_ended():
    def printers():
        return [each for each in psutil.Process().children() if any("weasyprint" in word for word in each.cmdline())]

    with by_weasyprint.standing_by():
        assert len(printers()) == 1
        assert by_weasyprint_or_skip("<p>text").startswith(b"%PDF")
        assert printers() == []
    with by_weasyprint.standing_by():
        assert len(printers()) == 1
    assert printers() == []


def test_printing_fetches_nothing(engine):
    asked = []

    class Recorder(BaseHTTPRequestHandler):
        def do_GET(self):
            asked.append(self.path)
            self.send_error(404)

    with HTTPServer(("127.0.0.1", 0), Recorder) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        try:
            assert engine(f'<img src="http://127.0.0.1:{server.server_port}/a.png">').startswith(b"%PDF")
        except PrintFailed as failure:
            assert "could not draw a figure" in str(failure)
        finally:
            server.shutdown()
    assert asked == []


@pytest.mark.parametrize("habit", ["relaunches", "never exits", "relaunches and never exits", "writes slowly"])
def test_a_browser_is_awaited_until_its_file_is_complete_and_then_ended(monkeypatch, tmp_path, habit):
    monkeypatch.setattr(browser, "_GRACE", 0)  # so a relaunched copy has to be found, not just waited for
    program = stand_ins.browser(tmp_path, habit)
    assert browser.print_with(program, "<p>text") == stand_ins.PDF
    assert "--edge-skip-compat-layer-relaunch" in (tmp_path / "arguments").read_text()
    printer = int((tmp_path / "pid").read_text())
    assert not psutil.pid_exists(printer) or psutil.Process(printer).status() == psutil.STATUS_ZOMBIE


@pytest.mark.parametrize("habit", ["never exits", "relaunches and never exits"])
@pytest.mark.parametrize("error", [SystemError("proc_cmdline returned a result with an exception set"), OSError(5, "")])
def test_a_process_that_macos_cannot_describe_is_skipped(monkeypatch, tmp_path, habit, error):
    cmdline = psutil.Process.cmdline

    def fail(*_, **__):
        raise error

    def only_the_browsers(process):
        arguments = cmdline(process)
        return arguments if str(tmp_path / "browser") in arguments else fail()

    monkeypatch.setattr(psutil.Process, "cmdline", only_the_browsers)
    monkeypatch.setattr(psutil.Process, "children", fail)
    assert browser.print_with(stand_ins.browser(tmp_path, habit), "<p>text") == stand_ins.PDF
    printer = int((tmp_path / "pid").read_text())
    assert not psutil.pid_exists(printer) or psutil.Process(printer).status() == psutil.STATUS_ZOMBIE


@pytest.mark.parametrize(
    ("habit", "limit", "reason"),
    [("fails", 120, "exit status 3"), ("prints nothing", 120, "printed nothing"), ("stalls", 0.5, "did not finish")],
)
def test_a_browser_that_gives_no_complete_file_fails(monkeypatch, tmp_path, habit, limit, reason):
    monkeypatch.setattr(browser, "_GRACE", 0.1)
    monkeypatch.setattr(browser, "_TIME_LIMIT", limit)
    with pytest.raises(PrintFailed, match=reason):
        browser.print_with(stand_ins.browser(tmp_path, habit), "<p>text")


@pytest.mark.parametrize(
    ("fault", "reason"),
    [
        ("no Pango", "cannot load its Pango library"),
        ("crashes", "crashed"),
        ("raises", r"failed \(AssertionError"),
        ("drops figures", "could not draw a figure"),
    ],
)
def test_after_weasyprint_comes_the_browser_and_then_the_advice(monkeypatch, tmp_path, capfd, fault, reason):
    stand_ins.weasyprint(monkeypatch, fault)
    monkeypatch.setattr(browser, "installed", list)
    with pytest.raises(NoPdfEngine, match=f"WeasyPrint {reason}.*No Edge, Chrome or Chromium.*Open the HTML report"):
        print_pdf(picture(SQUARE), tmp_path / "a.pdf")
    assert list(tmp_path.iterdir()) == []
    programs = [tmp_path / "missing", stand_ins.browser(tmp_path, "never exits")]
    monkeypatch.setattr(browser, "installed", lambda: programs)
    print_pdf(picture(SQUARE), tmp_path / "a.pdf")
    assert (tmp_path / "a.pdf").read_bytes() == stand_ins.PDF
    assert capfd.readouterr() == ("", "")


@pytest.mark.parametrize(
    "broken", [picture(SQUARE[:-9]), picture("no picture", "png"), '<img alt="The frame." src="frame.svg">']
)
def test_a_broken_figure_is_an_error_whatever_would_print_it(tmp_path, broken):
    with pytest.raises(OutputError, match=r"a figure cannot be loaded.*The frame") as raised:
        print_pdf(picture(SQUARE) + broken, tmp_path / "a.pdf")
    assert not isinstance(raised.value, NoPdfEngine) and list(tmp_path.iterdir()) == []


def test_the_real_weasyprint_does_not_drop_a_figure_in_silence():
    assert by_weasyprint_or_skip(picture(SQUARE)).startswith(b"%PDF")
    with pytest.raises(PrintFailed, match="could not draw a figure"):
        by_weasyprint.print_html(picture(SQUARE[:-9]))


def test_browsers_are_found_by_name_and_in_the_windows_folders(monkeypatch, tmp_path):
    named, edge = tmp_path / "my browser", tmp_path / "Microsoft/Edge/Application/msedge.exe"
    edge.parent.mkdir(parents=True)
    for program in (named, edge):
        program.touch()
    monkeypatch.setenv("PATH", "")
    monkeypatch.setenv("PROGRAMFILES(X86)", str(tmp_path))
    monkeypatch.setenv(browser.VARIABLE, str(named))
    assert browser.installed()[:2] == [named, edge]
