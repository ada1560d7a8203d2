"""HTML to PDF: through WeasyPrint, or else through an installed browser."""

from __future__ import annotations

import os
from pathlib import Path

from ...errors import OutputError
from ...files import write_whole
from . import browser, by_weasyprint
from .failure import PrintFailed
from .pictures import broken_pictures


class NoPdfEngine(OutputError):
    """Neither WeasyPrint nor a browser can print here. The HTML report needs neither."""


def _printed(html: str) -> bytes:
    try:
        return by_weasyprint.print_html(html)
    except PrintFailed as failure:
        first = f"WeasyPrint {failure}"
    failures = []
    for program in browser.installed():
        try:
            return browser.print_with(program, html)
        except PrintFailed as failure:
            failures.append(f"{program} {failure}")
    why = "; ".join(failures) or "no Edge, Chrome or Chromium was found"
    raise NoPdfEngine(
        f"The PDF could not be made: {first}, and {why}. "
        "Open the HTML report in any browser and print it to PDF; or install Edge or Chrome and run again "
        f"(if it is in an unusual place, put its path in the environment variable {browser.VARIABLE})."
    )


def print_pdf(html: str, path: str | os.PathLike[str]) -> None:
    """Raises `NoPdfEngine` when nothing here can print, and `OutputError` for a broken figure or an unwritable file."""
    if broken := broken_pictures(html):
        raise OutputError(
            f"Could not write {Path(path).name}: a figure cannot be loaded ({broken[0].rstrip('.')}). "
            "This is a fault in the program: please report it, with the workbook."
        )
    write_whole(path, _printed(html))
