"""Keeping a copy of an output that the user has edited, before a new one replaces it.

Each output that invites edits carries a checksum of itself, so no record is kept elsewhere. A workbook has it as the
identifier among its document properties; a script, model or drawing has it as a comment.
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

EDITABLE_FORMATS = ("xlsx", "opensees", "s2k", "dxf")
_PROPERTIES = "docProps/core.xml"
_END = b"</cp:coreProperties>"
_IN_WORKBOOK = re.compile(rb"<dc:identifier>tpmc:([0-9a-f]{64})</dc:identifier>")
_IN_TEXT = re.compile(rb"(?<=TPMC checksum )[0-9a-f]{64}")


def _checksum(data: bytes) -> bytes:
    return hashlib.sha256(data).hexdigest().encode()


def _workbook_checksum(package: zipfile.ZipFile, unmarked_properties: bytes) -> bytes:
    parts = [(part.filename, part.file_size, part.CRC) for part in package.infolist() if part.filename != _PROPERTIES]
    return _checksum(repr(sorted(parts)).encode() + unmarked_properties)


def _marked_workbook(workbook: bytes) -> bytes:
    marked = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(workbook)) as package, zipfile.ZipFile(marked, "w") as copy:
        for part in package.infolist():
            content = package.read(part)
            if part.filename == _PROPERTIES:
                mark = b"<dc:identifier>tpmc:%s</dc:identifier>" % _workbook_checksum(package, content)
                content = content.replace(_END, mark + _END)
            copy.writestr(zipfile.ZipInfo(part.filename, part.date_time), content, zipfile.ZIP_DEFLATED)
    return marked.getvalue()


def with_checksum(content: bytes, suffix: str) -> bytes:
    """An output fresh from its writer, marked so that `is_untouched` can tell."""
    if suffix == ".xlsx":
        return _marked_workbook(content)
    first_line = content.partition(b"\n")[0]
    newline, title_end = b"\r\n" if first_line.endswith(b"\r") else b"\n", len(first_line.rstrip())
    before, after = {
        ".py": (content + b"# ", newline),
        ".s2k": (content[:title_end] + b"; ", content[title_end:]),  # its first line is free text
        ".dxf": (b"999" + newline, newline + content),  # 999 is the group code of a comment
    }[suffix]
    before += b"TPMC checksum "
    return before + _checksum(before + after) + after


def is_untouched(content: bytes) -> bool:
    """Whether we wrote it and nothing has changed it since."""
    if not content.startswith(b"PK"):
        marks = _IN_TEXT.finditer(content)
        return any(mark[0] == _checksum(content[: mark.start()] + content[mark.end() :]) for mark in marks)
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as package, package.open(_PROPERTIES) as stream:
            properties = stream.read(100_000)
            mark = _IN_WORKBOOK.search(properties)
            return mark is not None and mark[1] == _workbook_checksum(package, _IN_WORKBOOK.sub(b"", properties))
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
        copies = (path.with_name(f"{path.stem}.edited-{number}{path.suffix}") for number in itertools.count(1))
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


def add_checksum(path: Path) -> None:
    """To a file that its writer has just written."""
    write_whole(path, with_checksum(path.read_bytes(), path.suffix))


def replace_output(path: Path, content: bytes) -> tuple[str, ...]:
    """Write an output, after keeping any edited one that has its name. Returns the notes for the user."""
    notes = keep_if_edited(path)
    write_whole(path, with_checksum(content, path.suffix))
    return notes
