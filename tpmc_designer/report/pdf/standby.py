"""Keeping a `press` ready: it loads WeasyPrint while the frame is being analysed, and then prints one report.

It only saves time: if it fails in any way, the report is printed in this process.
"""

from __future__ import annotations

import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from subprocess import DEVNULL, PIPE, Popen

_PRESS = f"{__package__}.press"
_waiting: list[Popen[bytes]] = []


@contextmanager
def standing_by(wanted: bool) -> Iterator[None]:
    if wanted:
        with suppress(OSError):
            _waiting.append(Popen([sys.executable, "-P", "-m", _PRESS], stdin=PIPE, stdout=PIPE, stderr=DEVNULL))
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
