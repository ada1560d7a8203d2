"""Telling a batch summary of ours from a user's own file of the same name."""

from __future__ import annotations

import zipfile
from pathlib import Path

SUMMARY_TITLE = "TPMC Designer batch summary"  # verbatim


def is_summary(path: Path) -> bool:
    """By the title in the file's properties, which survives saving in Excel and LibreOffice."""
    try:
        with zipfile.ZipFile(path) as package, package.open("docProps/core.xml") as properties:
            return SUMMARY_TITLE.encode() in properties.read(10_000)
    except Exception:  # zipfile and zlib fail in many ways on other files
        return False
