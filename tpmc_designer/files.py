"""Writing a file whole or not at all."""

from __future__ import annotations

import os
import secrets
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from .errors import OutputError


@contextmanager
def atomic_path(target: str | os.PathLike[str]) -> Iterator[Path]:
    """Yield a scratch path beside `target`, and move it into place only if the block succeeds."""
    target = Path(target)
    scratch = target.with_name(f".tpmc-{secrets.token_hex(6)}{target.suffix}")
    try:
        target.parent.mkdir(parents=True, exist_ok=True)
        yield scratch
        os.replace(scratch, target)
    except OSError as error:
        raise OutputError(
            f"Could not write {target}: {error.strerror or error}. "
            "Close it if it is open in another program, or choose another folder."
        ) from error
    finally:
        with suppress(OSError):
            scratch.unlink()
