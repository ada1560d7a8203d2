"""The process in which WeasyPrint prints one report: `python weasyprint_child.py PAGE.html OUT.pdf WHY.txt`.

It loads WeasyPrint, and waits for a line on its input: then the page is ready. It writes the PDF, or else the reason
for having none. It imports nothing from this package.
"""

from __future__ import annotations

import ctypes
import gc
import logging
import os
import sys
from logging.handlers import BufferingHandler
from pathlib import Path

_NO_ERROR_WINDOWS = 0x8003  # for Windows' SetErrorMode: a wrong library would otherwise wait for a click


def _print(page: Path, pdf: Path) -> str:
    """The name of a known fault, the text of another error, or nothing."""
    try:
        import weasyprint
    except (ImportError, OSError, AttributeError):  # the last comes from a Pango that is too old
        return "pango"
    errors = BufferingHandler(sys.maxsize)  # WeasyPrint only logs a picture that it cannot load or draw
    errors.setLevel(logging.ERROR)
    logging.getLogger("weasyprint").addHandler(errors)
    try:
        weasyprint.HTML(string="<p>.").write_pdf()  # this finds the fonts while the program still calculates
        if not sys.stdin.readline():  # the program has ended
            return ""
        embedded_only = weasyprint.URLFetcher(allowed_protocols={"data"})
        printed = weasyprint.HTML(string=page.read_text(encoding="utf-8"), url_fetcher=embedded_only).write_pdf()
    except Exception as error:
        return f"{type(error).__name__}: {error}"
    if errors.buffer:
        return "figure"
    pdf.write_bytes(printed)
    return ""


if __name__ == "__main__":
    if sys.platform == "win32":
        ctypes.windll.kernel32.SetErrorMode(_NO_ERROR_WINDOWS)
    gc.disable()  # layout makes a great many objects that all stay in use
    source, target, why = map(Path, sys.argv[1:])
    if reason := _print(source, target):
        why.write_text(reason, encoding="utf-8")
    os._exit(0)  # freeing the page layout would only cost time
