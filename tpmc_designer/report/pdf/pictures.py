"""Whether a report's pictures can be loaded. A browser prints a broken one as a blank, and does not say so."""

from __future__ import annotations

import base64
import io
from html.parser import HTMLParser
from xml.etree import ElementTree

from PIL import Image

from ...text import msg


def _loads(source: str) -> bool:
    kind, _, encoded = source.partition(";base64,")
    try:
        content = base64.b64decode(encoded, validate=True)
        if kind == "data:image/svg+xml":
            return ElementTree.fromstring(content).tag == "{http://www.w3.org/2000/svg}svg"
        with Image.open(io.BytesIO(content)) as picture:
            picture.load()
    except (OSError, ValueError, SyntaxError):
        return False
    return True


class _Pictures(HTMLParser):
    def __init__(self) -> None:
        super().__init__()
        self.broken: list[str] = []

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        if tag == "img" and not _loads(dict(attrs).get("src") or ""):
            self.broken.append(dict(attrs).get("alt") or msg("without a caption"))


def broken_pictures(html: str) -> list[str]:
    """The caption of each picture that is not embedded whole."""
    pictures = _Pictures()
    pictures.feed(html)
    return pictures.broken
