"""The lines above and below the page."""

from __future__ import annotations

import re
import time
from collections.abc import Callable, Sequence

from rich.text import Text
from textual import events
from textual.widget import Widget
from textual.widgets import Static

from ...text import msg
from ..jobs import Job
from ..text import ACCENT, QUIET, line

_BAR = 12


def progress_line(job: Job) -> Text:
    """A bar that fills, or that sweeps while the share done is unknown."""
    if job.share is None:
        start = int(time.monotonic() * 8) % _BAR
        bar = "".join("█" if (place - start) % _BAR < 3 else "░" for place in range(_BAR))
    else:
        done = min(max(job.share, 0), 1)
        bar = ("█" * round(done * _BAR)).ljust(_BAR, "░") + f" {done:.0%}"
    return Text.assemble((bar, ACCENT), " ", line(msg("Stopping") if job.cancelled else job.message or job.title))


class LiveText(Static):
    """Text that changes often. The screen is laid out again only if the text's height may change."""

    _text = Text()

    def set(self, text: Text) -> None:
        old, self._text = self._text, text
        if (old, old.style) != (text, text.style):
            grows = any("\n" in words.plain or words.cell_len > self.size.width for words in (old, text))
            self.update(text, layout=not old or (grows and self.styles.is_auto_height))


class TabBar(Widget):
    """Names in a row, one of them chosen. If they do not all fit, the row shifts to keep that one in sight."""

    def __init__(self, choose: Callable[[int], object], style: str, id: str) -> None:
        super().__init__(id=id)
        self._choose, self._style = choose, style
        self.names: Sequence[str] = ()
        self.chosen = 0
        self._ends: dict[int, int] = {}

    def show(self, names: Sequence[str], chosen: int) -> None:
        if (names, chosen) != (self.names, self.chosen):
            self.names, self.chosen = names, chosen
            self.refresh()

    def render(self) -> Text:
        spaced = [f" {name} " for name in self.names]
        tight = [f" {name}" for name in self.names]
        tightest = [re.sub(r"^( F\d) ", r"\1", label) for label in tight]  # nine steps in 80 columns
        clipped = [re.sub(r"^( F\d\w{5})\w{5,}", r"\1.", label) for label in tightest]  # and in a wordier language
        rows = spaced, tight, tightest, clipped
        labels = next((row for row in rows if sum(map(len, row)) <= self.size.width), spaced)
        roomy = labels is spaced
        first = 0
        if sum(map(len, labels)) > self.size.width:
            while first < self.chosen and sum(map(len, labels[first : self.chosen + 2])) > self.size.width - 2:
                first += 1
        text = Text("…" if first else "", no_wrap=True, overflow="ellipsis")
        self._ends = {}
        for index, label in list(enumerate(labels))[first:]:
            text.append("" if roomy else " ")
            start = len(text)
            text.append(label if roomy else label[1:], self._style if index == self.chosen else QUIET)
            if index != self.chosen and re.match(r" F\d", label):
                text.stylize(ACCENT, start, start + 2 + roomy)
            self._ends[index] = text.cell_len
        text.truncate(self.size.width, overflow="ellipsis")
        return text

    def on_click(self, event: events.Click) -> None:
        index = next((index for index, end in self._ends.items() if event.x < end), None)
        if index is not None:
            self._choose(index)
