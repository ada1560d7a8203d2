"""Several texts as one."""

from __future__ import annotations

from collections.abc import Iterable

from .message import msg


def joined(separator: str, parts: Iterable[object]) -> str:
    """Unlike `str.join`, it gives each message in the language that is in use."""
    return separator.join(map(str, parts))


def sentences(*parts: object) -> str:
    """One after another, without those that are empty."""
    return joined(" ", filter(None, parts))


def listed(parts: Iterable[object], either: bool = False) -> str:
    """`a, b and c`, or with `either`, `a, b or c`."""
    *first, last = [str(part) for part in parts] or [""]
    if not first:
        return last
    if either:
        return msg("{first} or {last}", first=", ".join(first), last=last)
    return msg("{first} and {last}", first=", ".join(first), last=last)
