"""A second process that loads WeasyPrint while the frame is being analysed, and then prints one report.

It only saves time: if it fails in any way, the report is printed in the first process.
"""

from __future__ import annotations

import gc
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from subprocess import DEVNULL, PIPE, Popen

_waiting: list[Popen[bytes]] = []


@contextmanager
def standing_by(wanted: bool) -> Iterator[None]:
    if wanted and (os.cpu_count() or 1) > 1:
        with suppress(OSError):
            _waiting.append(Popen([sys.executable, "-P", "-m", __name__], stdin=PIPE, stdout=PIPE, stderr=DEVNULL))
    try:
        yield
    finally:
        while _waiting:
            with _waiting.pop() as printer:
                printer.kill()


def printed(html: str) -> bytes | None:
    """The PDF, if a process is standing by and can make it."""
    if not _waiting or _waiting[-1].returncode is not None:
        return None
    pdf, _ = _waiting[-1].communicate(html.encode("utf-8", "replace"))
    return pdf if _waiting[-1].returncode == 0 and pdf.startswith(b"%PDF") else None


def _serve() -> None:
    from .pdf import by_weasyprint

    gc.disable()
    by_weasyprint("<p style='font-family: Arial, sans-serif'>a")  # loads the fonts and the default styles too
    sys.stdout.buffer.write(by_weasyprint(sys.stdin.buffer.read().decode("utf-8")) or b"")
    sys.stdout.buffer.flush()
    os._exit(0)  # freeing the page layout would take longer than it is worth


if __name__ == "__main__":
    _serve()
