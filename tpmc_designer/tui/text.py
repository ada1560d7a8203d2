"""Colours and wording. Text reaches the screen only as `rich.text.Text`, so nothing is ever read as markup."""

from __future__ import annotations

import re
from collections.abc import Iterable

from rich.text import Text

from ..outputs.failures import explained
from ..text import msg, sentences

GOOD, BAD, WARN = "bold #6fdc8c", "bold #ff8389", "#f1c21b"
QUIET, ACCENT, HEADING = "#a0a6ad", "#78c4ff", "bold #78c4ff"
CHOSEN_STEP, CHOSEN_PAGE = "bold reverse", "bold #ffffff on #1c4a78"  # verbatim

Keys = Iterable[tuple[str, str]]
ENTER, ESC, TAB, SPACE = msg("Enter"), msg("Esc"), msg("Tab"), msg("Space")


def line(text: object, style: str = "") -> Text:
    """`text` on one line, with no control characters."""
    return Text(re.sub(r"[\x00-\x1f\x7f-\x9f\u2028\u2029]+", " ", str(text)), style)


def keys_line(keys: Keys, width: int | None = None) -> Text:
    """Without the last keys, where they do not fit in `width`. The key ? lists them all."""
    parts = [Text.assemble((str(key), HEADING), " ", str(meaning)) for key, meaning in keys]
    while width and len(parts) > 1 and sum(part.cell_len + 2 for part in parts) - 2 > width:
        parts.pop()
    return Text("  ").join(parts)


def flowed(parts: Iterable[Text], width: int) -> Text:
    """The parts side by side, with lines broken only between them."""
    lines: list[Text] = []
    for part in parts:
        if lines and lines[-1].cell_len + 2 + part.cell_len <= width:
            lines[-1] = Text.assemble(lines[-1], "  ", part)
        else:
            lines.append(part)
    return Text("\n").join(lines)


def explain(error: Exception) -> tuple[str, ...]:
    """What to tell the user about a failure, a paragraph at a time."""
    if isinstance(error, OSError):
        reason = error.strerror or error
        if error.filename:
            return (msg("{file} could not be used: {reason}.", file=error.filename, reason=reason),)
        return (msg("A file could not be used: {reason}.", reason=reason),)
    return tuple(str(explained(error)).splitlines())


def fault_line(error: Exception) -> Text:
    return line(sentences(*explain(error)), BAD)
