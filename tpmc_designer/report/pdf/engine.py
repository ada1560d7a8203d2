"""WeasyPrint: loading it, and laying out pages with it."""

from __future__ import annotations

import gc
import io
from collections.abc import Iterator
from contextlib import contextmanager, redirect_stderr, redirect_stdout
from functools import cache
from types import ModuleType
from typing import Any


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
def without_garbage_collection() -> Iterator[None]:
    """Layout makes a great many objects that all stay in use; searching them for garbage only costs time."""
    enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if enabled:
            gc.enable()


def lay_out(html: str) -> Any:
    """A WeasyPrint document. Nothing is fetched for it."""
    if (weasyprint := load_weasyprint()) is None:
        raise ImportError("WeasyPrint cannot be loaded.")
    embedded_only = weasyprint.URLFetcher(allowed_protocols={"data"})
    return weasyprint.HTML(string=html, url_fetcher=embedded_only).render()
