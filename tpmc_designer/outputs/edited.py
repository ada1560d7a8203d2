"""Keeping a copy of an output that the user has edited, before a new one replaces it."""

from __future__ import annotations

import itertools
import os
from pathlib import Path

from ..errors import OutputError
from ..files import retried, write_whole
from ..text import msg
from .checksums import content_checksum, is_untouched, with_checksum

EDITABLE_FORMATS = ("xlsx", "docx", "opensees", "s2k", "s2k-comma", "dxf", "ifc")


def _holds(path: Path, content: bytes) -> bool:
    return path.is_file() and content_checksum(retried(path.read_bytes)) == content_checksum(content)


def keep_if_edited(path: Path) -> tuple[str, ...]:
    """Copy the file at `path` unless it is as we wrote it. Returns the note for the user, if there is one.

    Raises `OutputError` if no copy can be made; the file must then be left alone.
    """
    try:
        content = retried(path.read_bytes)
        if is_untouched(content):
            return ()
        copies = (path.with_name(f"{path.stem}.edited-{number}{path.suffix}") for number in itertools.count(1))
        copy = next(copy for copy in copies if not os.path.lexists(copy) or _holds(copy, content))
    except FileNotFoundError:
        return ()
    except OSError as error:
        raise OutputError(
            msg(
                "Could not check {path} for your edits, so it was not replaced: {reason}. "
                "Close it if it is open in another program, or choose another folder.",
                path=path,
                reason=error.strerror or str(error),
            )
        ) from error
    write_whole(copy, content)
    return (msg("The earlier {file} may hold your edits, so it is kept as {copy}.", file=path.name, copy=copy.name),)


def replace_output(path: Path, content: bytes) -> tuple[str, ...]:
    """Write an output, after keeping any edited one that has its name. Returns the notes for the user."""
    notes = keep_if_edited(path)
    write_whole(path, with_checksum(content, path.suffix))
    return notes
