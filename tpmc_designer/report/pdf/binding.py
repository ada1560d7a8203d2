"""Binding the parts of a report, printed apart by WeasyPrint, into the PDF that printing it whole would give.

The *frame* is a document with the cover, the contents, and an empty page for each page of the parts. It has the
headers, page numbers, links and bookmarks. Each printed page is then laid on its empty one.
"""

from __future__ import annotations

import io
import re
from collections.abc import Sequence
from string import ascii_uppercase
from typing import Any

import pikepdf

from .engine import lay_out
from .parts import Leaf, Parts

_USUAL_FRONT = 2  # pages: the cover and the contents


def print_frame(parts: Parts, leaves: Sequence[Leaf]) -> bytes:
    def after(front: int) -> Any:
        pages = {name: page for page, leaf in enumerate(leaves, front + 1) for name in leaf.anchors}
        return lay_out(parts.frame(len(leaves), pages))

    frame = after(_USUAL_FRONT)
    if len(frame.pages) != _USUAL_FRONT + len(leaves):
        frame = after(len(frame.pages) - len(leaves))
    for page, leaf in zip(frame.pages[-len(leaves) :], leaves, strict=True):
        page.anchors, page.bookmarks = leaf.anchors, leaf.bookmarks
    return frame.write_pdf()


def _retag_fonts(pdf: pikepdf.Pdf, shift: int) -> None:
    """WeasyPrint gives every subset of a font one name, and a reader or printer could take one for another."""
    for item in pdf.objects:
        for key in ("/BaseFont", "/FontName") if isinstance(item, pikepdf.Dictionary) else ():
            if tagged := re.fullmatch(r"/([A-Z])([A-Z]{5}\+.*)", str(item.get(key, ""))):
                letter = ascii_uppercase[(ascii_uppercase.index(tagged[1]) + shift) % len(ascii_uppercase)]
                item[key] = pikepdf.Name(f"/{letter}{tagged[2]}")


def bind(frame: bytes, leaves: Sequence[Leaf], printed: Sequence[bytes]) -> bytes:
    """`printed` has each printer's PDF."""
    bound, *sources = (pikepdf.open(io.BytesIO(pdf)) for pdf in (frame, *printed))
    for shift, source in enumerate(sources, 1):
        _retag_fonts(source, shift)
    for page, leaf in zip(bound.pages[-len(leaves) :], leaves, strict=True):
        page.add_overlay(sources[leaf.printer].pages[leaf.page], None)
    file = io.BytesIO()
    bound.save(file, object_stream_mode=pikepdf.ObjectStreamMode.generate)
    return file.getvalue()
