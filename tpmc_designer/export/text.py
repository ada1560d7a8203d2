"""The user's text, for formats that hold one line a value."""

from __future__ import annotations


def one_line(text: str) -> str:
    """Line breaks and control characters become spaces."""
    return " ".join("".join(letter if letter.isprintable() else " " for letter in text).split())
