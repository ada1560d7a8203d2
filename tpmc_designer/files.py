"""Writing a file whole or not at all, and waiting for a file that another program holds for a moment."""

from __future__ import annotations

import errno
import os
import secrets
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from time import sleep
from typing import TypeVar

from .errors import OutputError
from .text import msg, sentences

T = TypeVar("T")

_PAUSES = (0.02, 0.03, 0.05, 0.1, 0.2, 0.4, 0.6, 0.6)  # s between the attempts: 2 s in all


def retried(action: Callable[[], T]) -> T:
    """Do something to a file, and try again while the file is held.

    On Windows a virus scanner, the search indexer or OneDrive opens each new file for a moment. Until it closes the
    file, an attempt to replace, delete or open it can fail as if permission were denied.
    """
    for pause in _PAUSES:
        try:
            return action()
        except OSError as error:
            if not isinstance(error, PermissionError) and error.errno != errno.EBUSY:
                raise
        sleep(pause)
    return action()


def write_whole(target: str | os.PathLike[str], content: str | bytes) -> None:
    """Write a scratch file beside `target`, and move it into place only once it is complete. Text is UTF-8."""
    target = Path(target)
    scratch = target.with_name(f".tpmc-{secrets.token_hex(6)}{target.suffix}")
    try:
        target.parent.mkdir(parents=True, exist_ok=True)
        if isinstance(content, str):
            scratch.write_text(content, encoding="utf-8")
        else:
            scratch.write_bytes(content)
        retried(lambda: os.replace(scratch, target))
    except OSError as error:
        found = msg("Could not write {file}: {reason}.", file=target, reason=error.strerror or str(error))
        mend = msg("Close it if it is open in another program, or choose another folder.")
        raise OutputError(sentences(found, mend)) from error
    finally:
        remove_scratch(scratch)


def remove_scratch(scratch: Path) -> None:
    """Delete a file of our own, if it is there. One that cannot be deleted is no reason to stop."""
    if os.path.lexists(scratch):
        with suppress(OSError):
            retried(scratch.unlink)
