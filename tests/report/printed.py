"""Printing a report with the DejaVu fonts alone, and reading back where its words lie.

A bare Linux has only these fonts. Whatever the report's embedded fonts lack falls back to them, and they are wide.
"""

import os
import re
import shutil
import subprocess
from collections import Counter
from html import escape, unescape
from itertools import pairwise
from pathlib import Path
from typing import NamedTuple

import pytest

from tpmc_designer.report.pdf import by_weasyprint
from tpmc_designer.report.pdf.failure import PrintFailed

from .cases import figures

_FONTS = ("DejaVuSans.ttf", "DejaVuSans-Bold.ttf", "DejaVuSerif.ttf", "DejaVuSerif-Bold.ttf")
_FONT_FOLDERS = ("/usr/share/fonts", "/usr/local/share/fonts")
_CONFIGURATION = """<fontconfig><dir>{folder}</dir><cachedir>{folder}/cache</cachedir>
<alias><family>serif</family><prefer><family>DejaVu Serif</family></prefer></alias>
<alias><family>sans-serif</family><prefer><family>DejaVu Sans</family></prefer></alias></fontconfig>"""
_NUMBER = re.compile(r"\d+(?:[.,]\d+)+|\d{3,}")
_MM = 72 / 25.4
_TOLERANCE = 1.5  # pt


def skip_outside_ci(reason):
    """CI installs what these tests need, so there a lack is a failure."""
    (pytest.fail if os.environ.get("CI") else pytest.skip)(reason)


needs_poppler = pytest.mark.skipif(
    not shutil.which("pdftotext") and not os.environ.get("CI"), reason="Poppler's tools are needed to read the PDF"
)


def poppler(*command):
    return subprocess.run(command, capture_output=True, check=True, encoding="utf-8").stdout


def by_weasyprint_or_skip(html):
    try:
        return by_weasyprint.print_html(html)
    except PrintFailed as failure:
        if "Pango" in str(failure):
            skip_outside_ci(f"WeasyPrint {failure}")
        raise


def use_dejavu_alone(monkeypatch, folder):
    """A private fontconfig file, for the processes that are started from now on."""
    for name in _FONTS:
        found = [path for root in _FONT_FOLDERS for path in Path(root).rglob(name)]
        if not found:
            skip_outside_ci(f"the font {name} is not installed")
        (folder / name).symlink_to(found[0])
    (folder / "fonts.conf").write_text(_CONFIGURATION.format(folder=escape(str(folder))))
    monkeypatch.setenv("FONTCONFIG_FILE", str(folder / "fonts.conf"))


class Word(NamedTuple):
    text: str
    page: int
    left: float
    top: float
    right: float
    bottom: float


def _words(pdf):
    """The width of the paper, and its words."""
    listing = poppler("pdftotext", "-bbox", pdf, "-")
    word = r'<word xMin="(\S+)" yMin="(\S+)" xMax="(\S+)" yMax="(\S+)">(.*?)</word>'
    return float(re.search(r'<page width="(\S+)"', listing)[1]), [
        Word(unescape(text), page, *map(float, box))
        for page, part in enumerate(listing.split("<page ")[1:], 1)
        for *box, text in re.findall(word, part)
    ]


def _numbers(markup):
    return Counter(_NUMBER.findall(unescape(re.sub(r"<[^>]*>", " ", markup))))


def layout_faults(html, pdf):
    """Words that pass a margin or run into their neighbour, and numbers that are not printed in one piece."""
    width, words = _words(pdf)
    _, right, _, left = (float(mm) * _MM for mm in re.search(r"margin:" + r" ([\d.]+)mm" * 4, html).groups())
    faults = [
        f"page {word.page}: {word.text!r} passes the margin"
        for word in words
        if word.right > width - right + _TOLERANCE or word.left < left - _TOLERANCE
    ]
    in_lines = sorted(words, key=lambda word: (word.page, word.top, word.bottom, word.left))
    faults += [
        f"page {a.page}: {a.text!r} runs into {b.text!r}"
        for a, b in pairwise(in_lines)
        if (a.page, a.top, a.bottom) == (b.page, b.top, b.bottom) and a.right > b.left + _TOLERANCE
    ]
    written = sum(map(_numbers, figures(html)), _numbers(html.split("<body>")[-1]))
    printed = Counter(number for word in words for number in _NUMBER.findall(word.text))
    return faults + [f"{number} is split or cut off" for number in written - printed]
