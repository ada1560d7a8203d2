"""How long work tells a front end where it is."""

from __future__ import annotations

from collections.abc import Callable

Progress = Callable[[str, float | None], None]
"""Called with what is being done and the share done (None if unknown). It may raise `Cancelled` to stop the work."""


def silent(message: str, share: float | None) -> None:
    """The progress callback that shows nothing."""
