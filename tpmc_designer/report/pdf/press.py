"""Printing one report on two cores: `python -m tpmc_designer.report.pdf.press < HTML > PDF`.

The report is cut into parts. This process and a second one each lay out a share, and `binding` joins them.
"""

from __future__ import annotations

import gc
import multiprocessing
import os
import sys
from functools import cache
from typing import Any

from .engine import lay_out, load_weasyprint
from .parts import Parts, leaves_of
from .shortcuts import take_shortcuts

_FRAME = 1100  # the cover, contents, page numbers and binding cost as much as printing this many elements


@cache
def _prepare() -> None:
    gc.disable()
    take_shortcuts(load_weasyprint())


def _print_share(line: Any, other_end: Any) -> None:
    """The second process. If the first one is killed, the line closes, which ends this one too."""
    other_end.close()
    _prepare()
    document = lay_out(line.recv())
    line.send(leaves_of(document, 1))
    line.send(document.write_pdf())
    os._exit(0)


def _second_printer() -> Any:
    """The line to it. A fork spares it the import of WeasyPrint, and is safe on Linux until a font is loaded."""
    context: Any = multiprocessing.get_context("fork" if sys.platform == "linux" else "spawn")
    if context.get_start_method() == "fork":
        _prepare()
    ours, theirs = context.Pipe()
    with theirs:
        context.Process(target=_print_share, args=(theirs, ours), daemon=True).start()
    return ours


def _serve() -> None:
    line = _second_printer()
    _prepare()
    from . import binding

    parts = Parts.of(sys.stdin.buffer.read().decode())
    ours, theirs = parts.shares(_FRAME)
    line.send(parts.html_of(theirs))
    document = lay_out(parts.html_of(ours))
    own = document.write_pdf()
    leaves = sorted(leaves_of(document, 0) + line.recv())
    frame = binding.print_frame(parts, leaves)  # while the second process paints its pages
    sys.stdout.buffer.write(binding.bind(frame, leaves, (own, line.recv())))
    sys.stdout.buffer.flush()
    os._exit(0)  # freeing the page layout would take longer than it is worth


if __name__ == "__main__":
    _serve()
