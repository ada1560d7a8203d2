"""Printing through WeasyPrint, in a process of its own: a Pango library that loads can still crash."""

from __future__ import annotations

import subprocess
import sys
import tempfile
from pathlib import Path

from .failure import PrintFailed

_CHILD = Path(__file__).with_name("weasyprint_child.py")
_TIME_LIMIT = 600  # s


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
                raise PrintFailed(why.read_text(encoding="utf-8"))
            if run.returncode or not pdf.is_file():
                raise PrintFailed(f"crashed (exit status {run.returncode})")
            return pdf.read_bytes()
    except subprocess.TimeoutExpired:
        raise PrintFailed(f"did not finish in {_TIME_LIMIT} s") from None
    except OSError as error:
        raise PrintFailed(f"could not be run ({error.strerror or error})") from error
