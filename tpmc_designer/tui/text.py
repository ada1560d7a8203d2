"""Colours and wording. Text reaches the screen only as `rich.text.Text`, so nothing is ever read as markup."""

from __future__ import annotations

import re
from collections.abc import Iterable

from rich.text import Text

from ..outputs.failures import explained

GOOD, BAD, WARN = "bold #6fdc8c", "bold #ff8389", "#f1c21b"
QUIET, ACCENT, HEADING = "#a0a6ad", "#78c4ff", "bold #78c4ff"

Keys = Iterable[tuple[str, str]]


def line(text: object, style: str = "") -> Text:
    """`text` on one line, with no control characters."""
    return Text(re.sub(r"[\x00-\x1f\x7f-\x9f\u2028\u2029]+", " ", str(text)), style)


def keys_line(keys: Keys) -> Text:
    return Text("  ").join(Text.assemble((key, HEADING), " ", meaning) for key, meaning in keys)


def flowed(parts: Iterable[Text], width: int) -> Text:
    """The parts side by side, with lines broken only between them."""
    lines: list[Text] = []
    for part in parts:
        if lines and lines[-1].cell_len + 2 + part.cell_len <= width:
            lines[-1] = Text.assemble(lines[-1], "  ", part)
        else:
            lines.append(part)
    return Text("\n").join(lines)


def count(number: int, noun: str) -> str:
    return f"{number} {noun}{'s' * (number != 1)}"


def explain(error: Exception) -> tuple[str, ...]:
    """What to tell the user about a failure, a paragraph at a time."""
    if isinstance(error, OSError):
        return (f"{error.filename or 'A file'} could not be used: {error.strerror or error}.",)
    return tuple(str(explained(error)).splitlines())
