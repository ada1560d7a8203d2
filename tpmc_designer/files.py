"""Writing a file whole or not at all."""

from __future__ import annotations

import os
import secrets
from contextlib import suppress
from pathlib import Path

from .errors import OutputError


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
        os.replace(scratch, target)
    except OSError as error:
        raise OutputError(
            f"Could not write {target}: {error.strerror or error}. "
            "Close it if it is open in another program, or choose another folder."
        ) from error
    finally:
        with suppress(OSError):
            scratch.unlink()
