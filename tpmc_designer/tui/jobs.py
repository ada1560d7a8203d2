"""Work that runs off the screen's thread, with progress and cancelling."""

from __future__ import annotations

import asyncio
import threading
from collections.abc import Callable
from typing import TypeVar

from ..errors import Cancelled
from ..model.progress import Progress
from ..text import msg

T = TypeVar("T")
Work = Callable[[Progress], T]


class Job:
    """The work writes `message` and `share` from its thread; the screen reads them when it next draws."""

    def __init__(self, title: str, name: str = "") -> None:
        self.title, self.name = title, name
        self.message = ""
        self.share: float | None = None
        self._stop = threading.Event()

    @property
    def cancelled(self) -> bool:
        return self._stop.is_set()

    def cancel(self) -> None:
        self._stop.set()

    def progress(self, message: str, share: float | None) -> None:
        if self.cancelled:
            raise Cancelled(msg("Cancelled."))
        self.message, self.share = message, share

    async def run(self, work: Work[T]) -> T:
        try:
            return await asyncio.to_thread(work, self.progress)
        except asyncio.CancelledError:  # the program is closing
            self.cancel()
            raise
