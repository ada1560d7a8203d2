"""HTML to PDF: through WeasyPrint, or else through an installed browser."""

from __future__ import annotations

import gc
import io
import os
from collections.abc import Iterator
from contextlib import contextmanager, redirect_stderr, redirect_stdout
from functools import cache
from types import ModuleType

from ..errors import OutputError
from ..files import atomic_path
from . import browser, standby


class NoPdfEngine(OutputError):
    """Neither WeasyPrint nor a browser can print here. The HTML report needs neither."""


@cache
def load_weasyprint() -> ModuleType | None:
    """None where it, or the Pango library that it loads, is missing."""
    try:
        with redirect_stdout(io.StringIO()), redirect_stderr(io.StringIO()):
            import weasyprint
    except (ImportError, OSError, AttributeError):  # the last comes from a Pango that is too old
        return None
    return weasyprint


@contextmanager
def _without_garbage_collection() -> Iterator[None]:
    """Layout makes a great many objects that all stay in use; searching them for garbage only costs time."""
    enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if enabled:
            gc.enable()


def by_weasyprint(html: str) -> bytes | None:
    with _without_garbage_collection():
        if (weasyprint := load_weasyprint()) is None:
            return None
        embedded_only = weasyprint.URLFetcher(allowed_protocols={"data"})
        return weasyprint.HTML(string=html, url_fetcher=embedded_only).write_pdf()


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
    pdf = standby.printed(html) or by_weasyprint(html) or _by_browser(html)
    with atomic_path(path) as scratch:
        scratch.write_bytes(pdf)
