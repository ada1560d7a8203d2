"""Printing through WeasyPrint, in a process of its own: a Pango library that loads can still crash."""

from __future__ import annotations

import subprocess
import sys
import tempfile
from pathlib import Path

from ...text import msg
from .failure import PrintFailed, not_started, too_slow

_CHILD = Path(__file__).with_name("weasyprint_child.py")
_TIME_LIMIT = 600  # s


def _in_words(reason: str) -> str:
    """The child names one of the faults that it knows, or else gives the error's own text."""
    known = {
        "pango": msg("WeasyPrint cannot load its Pango library."),
        "figure": msg("WeasyPrint could not draw a figure."),
    }
    return known.get(reason) or msg("WeasyPrint failed ({error}).", error=reason)


def print_html(html: str) -> bytes:
    """The PDF. Nothing is fetched for it."""
    quiet = subprocess.DEVNULL
    try:
        with tempfile.TemporaryDirectory(prefix="tpmc-", ignore_cleanup_errors=True) as folder:
            page, pdf, why = (Path(folder, name) for name in ("report.html", "report.pdf", "why.txt"))
            page.write_text(html, encoding="utf-8")
            command = [sys.executable, "-P", *map(str, (_CHILD, page, pdf, why))]
            run = subprocess.run(command, stdin=quiet, stdout=quiet, stderr=quiet, timeout=_TIME_LIMIT)
            if why.is_file():
                raise PrintFailed(_in_words(why.read_text(encoding="utf-8")))
            if run.returncode or not pdf.is_file():
                raise PrintFailed(msg("WeasyPrint crashed (exit status {status}).", status=run.returncode))
            return pdf.read_bytes()
    except subprocess.TimeoutExpired:
        raise too_slow("WeasyPrint", _TIME_LIMIT) from None
    except OSError as error:
        raise not_started("WeasyPrint", error) from error
