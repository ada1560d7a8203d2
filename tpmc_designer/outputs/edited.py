"""Keeping a copy of an output workbook that the user has edited, before a new one replaces it.

Each workbook that we write carries a digest of its own parts, as the identifier among its document properties. Any
program that saves the file changes those parts. The digest travels with the file, so no record is kept elsewhere.
"""

from __future__ import annotations

import hashlib
import io
import itertools
import os
import re
import zipfile
from pathlib import Path

from ..errors import OutputError
from ..files import write_whole

_PROPERTIES = "docProps/core.xml"
_END = b"</cp:coreProperties>"
_MARK = re.compile(rb"<dc:identifier>tpmc:([0-9a-f]{64})</dc:identifier>")


def _digest(package: zipfile.ZipFile, unmarked_properties: bytes) -> bytes:
    parts = [(part.filename, part.file_size, part.CRC) for part in package.infolist() if part.filename != _PROPERTIES]
    return hashlib.sha256(repr(sorted(parts)).encode() + unmarked_properties).hexdigest().encode()


def with_digest(workbook: bytes) -> bytes:
    """A workbook fresh from our writer, marked so that `is_untouched` can tell."""
    marked = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(workbook)) as package, zipfile.ZipFile(marked, "w") as copy:
        for part in package.infolist():
            content = package.read(part)
            if part.filename == _PROPERTIES:
                mark = b"<dc:identifier>tpmc:%s</dc:identifier>" % _digest(package, content)
                content = content.replace(_END, mark + _END)
            copy.writestr(zipfile.ZipInfo(part.filename, part.date_time), content, zipfile.ZIP_DEFLATED)
    return marked.getvalue()


def is_untouched(workbook: bytes) -> bool:
    """Whether we wrote it and nothing has saved it since."""
    try:
        with zipfile.ZipFile(io.BytesIO(workbook)) as package, package.open(_PROPERTIES) as stream:
            properties = stream.read(100_000)
            mark = _MARK.search(properties)
            return mark is not None and mark[1] == _digest(package, _MARK.sub(b"", properties))
    except Exception:  # zipfile and zlib fail in many ways on other files
        return False


def keep_if_edited(path: Path) -> tuple[str, ...]:
    """Copy the file at `path` unless it is as we wrote it. Returns the note for the user, if there is one.

    Raises `OutputError` if no copy can be made; the file must then be left alone.
    """
    try:
        content = path.read_bytes()
        if is_untouched(content):
            return ()
        copies = (path.with_name(f"{path.stem}.edited-{number}.xlsx") for number in itertools.count(1))
        copy = next(c for c in copies if not os.path.lexists(c) or (c.is_file() and c.read_bytes() == content))
    except FileNotFoundError:
        return ()
    except OSError as error:
        raise OutputError(
            f"Could not check {path} for your edits, so it was not replaced: {error.strerror or error}. "
            "Close it if it is open in another program, or choose another folder."
        ) from error
    write_whole(copy, content)
    return (f"The earlier {path.name} may hold your edits, so it is kept as {copy.name}.",)


def replace_workbook(path: Path, workbook: bytes) -> tuple[str, ...]:
    """Write an output workbook, after keeping any edited one that has its name. Returns the notes for the user."""
    notes = keep_if_edited(path)
    write_whole(path, with_digest(workbook))
    return notes
