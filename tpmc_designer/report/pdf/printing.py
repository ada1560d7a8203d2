"""HTML to PDF: through WeasyPrint, or else through an installed browser."""

from __future__ import annotations

import os

from ...errors import OutputError
from ...files import write_whole
from . import browser, engine, standby


class NoPdfEngine(OutputError):
    """Neither WeasyPrint nor a browser can print here. The HTML report needs neither."""


def _by_weasyprint(html: str) -> bytes | None:
    with engine.without_garbage_collection():
        return engine.lay_out(html).write_pdf() if engine.load_weasyprint() else None


def _by_browser(html: str) -> bytes:
    failures = []
    for program in browser.installed():
        try:
            return browser.print_with(program, html)
        except browser.PrintFailed as failure:
            failures.append(f"{program} {failure}")
    why = "; ".join(failures) or "no Edge, Chrome or Chromium was found"
    raise NoPdfEngine(
        f"The PDF could not be made: WeasyPrint cannot load its Pango library, and {why}. "
        "Open the HTML report in any browser and print it to PDF; or install Edge or Chrome and run again "
        f"(if it is in an unusual place, put its path in the environment variable {browser.VARIABLE})."
    )


def print_pdf(html: str, path: str | os.PathLike[str]) -> None:
    """Raises `NoPdfEngine` when nothing here can print, and `OutputError` when the file cannot be written."""
    pdf = standby.printed(html) or _by_weasyprint(html) or _by_browser(html)
    write_whole(path, pdf)
