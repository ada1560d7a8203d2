"""Printing through WeasyPrint, in a process of its own: a Pango library that loads can still crash."""

from __future__ import annotations

import subprocess
import sys
import tempfile
from collections.abc import Iterator
from contextlib import ExitStack, closing, contextmanager, suppress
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


class _Printer:
    """A process that loads WeasyPrint, and then waits for one page. Raises `OSError` if it cannot be started."""

    def __init__(self) -> None:
        with ExitStack() as stack:
            folder = stack.enter_context(tempfile.TemporaryDirectory(prefix="tpmc-", ignore_cleanup_errors=True))
            self._files = [Path(folder, name) for name in ("report.html", "report.pdf", "why.txt")]
            command = [sys.executable, "-P", *map(str, (_CHILD, *self._files))]
            pipe = subprocess.PIPE  # the end of its output marks its exit, which would otherwise be polled for
            self._process = stack.enter_context(
                subprocess.Popen(command, stdin=pipe, stdout=pipe, stderr=subprocess.DEVNULL)
            )
            stack.callback(self._process.kill)
            self.close = stack.pop_all().close

    def print(self, html: str) -> bytes:
        page, pdf, why = self._files
        page.write_text(html, encoding="utf-8")
        self._process.communicate(b"\n", timeout=_TIME_LIMIT)
        if why.is_file():
            raise PrintFailed(_in_words(why.read_text(encoding="utf-8")))
        if self._process.returncode or not pdf.is_file():
            raise PrintFailed(msg("WeasyPrint crashed (exit status {status}).", status=self._process.returncode))
        return pdf.read_bytes()


_standing_by: list[_Printer] = []


@contextmanager
def standing_by() -> Iterator[None]:
    """WeasyPrint loads for the next report while the caller calculates. Printing reports a failure to start."""
    with suppress(OSError):
        _standing_by.append(_Printer())
    try:
        yield
    finally:
        while _standing_by:
            _standing_by.pop().close()


def print_html(html: str) -> bytes:
    """The PDF. Nothing is fetched for it."""
    try:
        with closing(_standing_by.pop() if _standing_by else _Printer()) as printer:
            return printer.print(html)
    except subprocess.TimeoutExpired:
        raise too_slow("WeasyPrint", _TIME_LIMIT) from None
    except OSError as error:
        raise not_started("WeasyPrint", error) from error
