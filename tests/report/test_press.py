"""The report printed in parts by two processes, against the same report printed whole by WeasyPrint as it comes."""

import io
import re
import shutil
import subprocess

import numpy as np
import pikepdf
import psutil
import pytest

from tpmc_designer.report.pdf import engine, standby
from tpmc_designer.report.pdf import printing as pdf
from tpmc_designer.report.pdf.parts import Parts

from .cases import html_of

pytestmark = pytest.mark.skipif(engine.load_weasyprint() is None, reason="WeasyPrint cannot load Pango")


def navigation(content):
    """The title, and where every bookmark, link target and link leads."""
    with pikepdf.open(io.BytesIO(content)) as file, file.open_outline() as outline:

        def place(target):
            return file.pages.index(pikepdf.Page(target[0])), [round(float(x), 1) for x in list(target)[2:]]

        def marks(items):
            return [(item.title, place(item.destination), marks(item.children)) for item in items]

        targets = {name: place(target) for name, target in pikepdf.NameTree(file.Root.Names.Dests).items()}
        links = [[(str(link.Dest), list(link.Rect)) for link in page.get("/Annots", ())] for page in file.pages]
        return str(file.docinfo.Title), marks(outline.root), targets, links


def poppler(*command, content):
    return subprocess.run(command, input=content, capture_output=True, check=True).stdout


@pytest.mark.skipif(not shutil.which("pdftoppm"), reason="Poppler's tools are needed to read the PDF")
def test_the_pages_are_those_of_the_whole_report():
    html = html_of("portal").replace("</section>", "<p>The cover runs on to a second page.</p>" * 30 + "</section>", 1)
    with standby.standing_by(True):
        bound = standby.printed(html)
        assert standby.printed(html) is None  # it prints one report
    whole = engine.lay_out(html).write_pdf()
    words = [re.findall(b"<page|<word.*", poppler("pdftotext", "-bbox", "-", "-", content=x)) for x in (bound, whole)]
    assert words[0] == words[1]
    greys = [np.frombuffer(poppler("pdftoppm", "-gray", "-r", "50", "-", content=x), np.uint8) for x in (bound, whole)]
    assert np.abs(greys[0].astype(int) - greys[1]).max() <= 1  # of 255: Poppler rounds an overlaid edge differently
    title, marks, targets, _ = navigation(bound)
    assert navigation(bound) == navigation(whole)
    assert (marks[1][0], marks[1][1][0], targets["s1"][0]) == ("1\u2002Inputs", 3, 3) and "Città" in title
    fonts = [line.split()[0] for line in poppler("pdffonts", "-", content=bound).splitlines()[2:]]
    assert len(fonts) == len(set(fonts))


@pytest.mark.parametrize("name", ["portal", "seven_storey_existing"])
@pytest.mark.parametrize("handicap", [0, 1000, 10**6])
def test_each_part_goes_to_one_printer_and_each_printer_has_some(name, handicap):
    parts = Parts.of(html_of(name))
    ours, theirs = parts.shares(handicap)
    assert ours and theirs and sorted(ours + theirs) == list(range(len(parts.parts)))
    assert "".join(parts.parts) in html_of(name) and parts.parts[0].startswith('<h1 id="s1"')


@pytest.mark.parametrize("dies", [True, False], ids=["the press has died", "the press refuses"])
def test_the_report_is_printed_even_if_the_press_fails(tmp_path, dies):
    with standby.standing_by(True):
        if dies:
            standby._waiting[-1].kill()
        pdf.print_pdf("<p>one part", tmp_path / "a.pdf")
    assert (tmp_path / "a.pdf").read_bytes().startswith(b"%PDF")


def test_an_unused_press_is_ended_with_its_second_process():
    with standby.standing_by(True):
        press = psutil.Process(standby._waiting[-1].pid)
        while not (helpers := press.children()):
            with pytest.raises(psutil.TimeoutExpired):
                press.wait(0.05)
    _, alive = psutil.wait_procs([press, *helpers], 30)
    assert not [process for process in alive if process.status() != psutil.STATUS_ZOMBIE]
