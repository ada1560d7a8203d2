"""The cells `Where`, `Storeys` and `End`, which name members and their ends. Numbers in the text count from 1."""

from __future__ import annotations

import re
from typing import NamedTuple

from ..structure.names import Member

_ALL = {"", "all", "every", "each", "any", "*", "tutti", "tutte"}
_LIST = re.compile(r"\s*(?:,|;|&|\+|\band\b|\be\b)\s*")
_RANGE = re.compile(r"\s*(?:\bto\b|\ba\b(?=\s+\d)|-|–|—|\.\.|:)\s*")
_WORD = re.compile(
    r"(bays?|spans?|campat[ae]|(?:column\s+|grid\s*)?lines?|columns?|cols?|fil[oi])\b\.?\s*|(bay|line)(?=\d)"
)
_STOREY_WORD = re.compile(r"\b(?:storeys?|stor(?:y|ies)|floors?|levels?|pian[oi])\b\.?")
_LONGEST = 200  # characters of a cell


class PlaceError(ValueError):
    """The text names no place. The message says what would."""


class Place(NamedTuple):
    """Counted from 0. A range of bays includes its column lines, and a range of lines the bays between them."""

    bays: frozenset[int]
    lines: frozenset[int]

    def holds(self, member: Member) -> bool:
        return member.place in (self.lines if member.kind == "column" else self.bays)


def _number(text: str, letters: bool) -> int:
    if re.fullmatch(r"\d{1,4}(?:\.0)?", text):
        return int(float(text))
    if letters and re.fullmatch("[a-z]", text):
        return ord(text) - ord("a") + 1
    raise ValueError(text)


def _span(text: str, count: int, what: str, letters: bool = False) -> range:
    """One number, or a range of them."""
    numbers = [_number(part, letters) for part in _RANGE.split(text.strip())]
    if len(numbers) > 2:
        raise ValueError(text)
    if outside := [number for number in numbers if not 1 <= number <= count]:
        raise PlaceError(f"There is no {what} {outside[0]}: the last is {what} {count}.")
    return range(min(numbers) - 1, max(numbers))


def storeys_named(text: str | None, count: int) -> frozenset[int]:
    """`2`, `1 to 3`, `1 and 4`; empty or `all`."""
    words = _STOREY_WORD.sub("", (text or "")[:_LONGEST].lower()).strip()
    if words in _ALL:
        return frozenset(range(count))
    words = re.sub(r"\b(?:roof|top)\b", str(count), words)
    try:
        return frozenset(storey for part in _LIST.split(words) if part for storey in _span(part, count, "storey"))
    except PlaceError:
        raise
    except ValueError:
        raise PlaceError("Enter the storeys as 2, as 1 to 3, as 1 and 4, or as all.") from None


def place_named(text: str | None, bays: int) -> Place:
    """`Line 2`, `Bay 1`, `Bay 1 to 3`, `Bay 1 and 3`; empty or `all`. A bare number or letter is a line."""
    words = (text or "")[:_LONGEST].lower().strip()
    if words in _ALL:
        return Place(frozenset(range(bays)), frozenset(range(bays + 1)))
    in_bays: set[int] = set()
    on_lines: set[int] = set()
    of_bays = False
    try:
        for part in filter(None, _LIST.split(words)):
            if word := _WORD.match(part):
                of_bays = word[0].startswith(("bay", "span", "campat"))
            span = _span(_WORD.sub("", part), bays + (not of_bays), "bay" if of_bays else "line", not of_bays)
            in_bays.update(span if of_bays else span[:-1])
            on_lines.update(range(span.start, span.stop + 1) if of_bays else span)
    except PlaceError:
        raise
    except ValueError:
        raise PlaceError("Enter the place as Line 2, as Bay 1, as Bay 1 to 3, or as all.") from None
    return Place(frozenset(in_bays), frozenset(on_lines))


def ends_named(beam: Member, place: Place, end: str | None, bays: int) -> tuple[int, ...]:
    """The ends of a beam that a row of `Joints` names: 0 is the left, and 1 the right.

    A line with no bay of its own in the place names the ends that meet it. `end` is left, right, a line, or empty.
    """
    lone = {line for line in place.lines if not {line - 1, line} & place.bays}
    ends = (0, 1) if beam.place in place.bays else tuple(side for side in (0, 1) if beam.place + side in lone)
    words = (end or "").lower().strip().removesuffix(" end").removesuffix(" ends")
    if words in _ALL or words == "both":
        return ends
    if words in ("left", "right", "sinistra", "destra"):
        return tuple(side for side in ends if side == (words in ("right", "destra")))
    try:
        lines = place_named(words, bays).lines
    except PlaceError:
        raise PlaceError(
            "Enter the end as left or right, or as the line that it meets. Leave it empty for both."
        ) from None
    return tuple(side for side in ends if beam.place + side in lines)
