"""HTML to PDF: through WeasyPrint, or else through an installed browser."""

from __future__ import annotations

import os
from pathlib import Path

from ...errors import OutputError
from ...files import write_whole
from ...text import msg, sentences
from . import browser, by_weasyprint
from .failure import PrintFailed
from .pictures import broken_pictures


class NoPdfEngine(OutputError):
    """Neither WeasyPrint nor a browser can print here. The HTML report needs neither."""


def _printed(html: str) -> bytes:
    try:
        return by_weasyprint.print_html(html)
    except PrintFailed as failure:
        failures = [str(failure)]
    programs = browser.installed()
    for program in programs:
        try:
            return browser.print_with(program, html)
        except PrintFailed as failure:
            failures.append(str(failure))
    if not programs:
        failures.append(msg("No Edge, Chrome or Chromium was found."))
    advice = msg(
        "Open the HTML report in any browser and print it to PDF; or install Edge or Chrome and run again (if it is in "
        "an unusual place, put its path in the environment variable {variable}).",
        variable=browser.VARIABLE,
    )
    raise NoPdfEngine(sentences(msg("The PDF could not be made."), *failures, advice))


def print_pdf(html: str, path: str | os.PathLike[str]) -> None:
    """Raises `NoPdfEngine` when nothing here can print, and `OutputError` for a broken figure or an unwritable file."""
    if broken := broken_pictures(html):
        raise OutputError(
            msg(
                "Could not write {file}: a figure cannot be loaded. This is a fault in the program: please report it, "
                "with the workbook. The figure is: {caption}",
                file=Path(path).name,
                caption=broken[0],
            )
        )
    write_whole(path, _printed(html))
