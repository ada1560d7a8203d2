"""The cells `Where`, `Storeys` and `End`, which name members and their ends. Numbers in the text count from 1."""

from __future__ import annotations

import re
from typing import Literal, NamedTuple

from ..structure.names import Member
from ..text import msg

ALL = re.compile(r"(?:(?:all|every|each|any|\*|tutt[ie])(?: (?:bay|line|column|beam|brace|base)s?)?)?")
_LIST = re.compile(r"\s*(?:,\s*and\b|,|;|&|\+|\band\b|(?<=\d )e(?= ))\s*|(?<=\d) (?=\d)")
_RANGE = re.compile(r"\s*(?:\b(?:to|through|thru)\b|(?<=\d )a(?= +\d)|[-‐‑–—−…:]|\.{2,3})\s*")
_WORD = re.compile(r"(bays?|spans?|campat[ae]|(?:column |grid ?)?line[sae]?|columns?|cols?|fil[oi])(?:\b|(?=\d))\.? ?")
_STOREY_WORD = re.compile(r"\b(?:storeys?|stor(?:y|ies)|floors?|levels?|pian[oi])(?:\b|(?=\d))\.?")
_SIDES = {"left": 0, "l": 0, "sinistra": 0, "sx": 0, "right": 1, "r": 1, "destra": 1, "dx": 1}
_BOTH = re.compile(r"both|entramb[ie]|left ?(?:and|,|&|\+|/) ?right")
_UPWARDS = r" ?(?:\+|(?:and )?(?:above|up))$"
_LONGEST = 400  # characters of a cell


class PlaceError(ValueError):
    """The text names no place. The message says what would."""


class Place(NamedTuple):
    """Counted from 0. A range of bays includes its column lines, and a range of lines the bays between them."""

    bays: frozenset[int]
    lines: frozenset[int]
    single_lines: frozenset[int] = frozenset()  # those named alone, and not as part of a range

    def holds(self, member: Member) -> bool:
        return member.place in (self.lines if member.kind == "column" else self.bays)


def without_from(text: str) -> str:
    """Of `from 2 to 4`. `from 2` alone keeps the word, and so is refused: it does not mean only 2."""
    start = re.match(r"(?i)(?:from|da) ", text)
    if start is None:
        return text
    rest = text[start.end() :]
    return rest if _RANGE.search(_LIST.split(rest)[0]) or re.search(_UPWARDS, rest) else text


def plain_words(text: str | None) -> str:
    words = " ".join(str(text or "").lower().split())
    if len(words) > _LONGEST:
        raise PlaceError(msg("Shorten it with a range, such as 1 to 3, or use several rows."))
    return without_from(words)


def _number(text: str, letters: bool) -> int:
    if match := re.fullmatch(r"(\d{1,4})(?:\.0|st|nd|rd|th|°)?", text):
        return int(match[1])
    if letters and re.fullmatch("[a-z]", text):
        return ord(text) - ord("a") + 1
    raise ValueError(text)


def _span(text: str, count: int, what: Literal["storey", "bay", "line"]) -> range:
    """One number, or a range of them."""
    numbers = [_number(part, what == "line") for part in _RANGE.split(text.strip())]
    if len(numbers) > 2:
        raise ValueError(text)
    if outside := [number for number in numbers if not 1 <= number <= count]:
        told = {"number": outside[0], "last": count}
        messages = {
            "storey": msg("There is no storey {number}. Enter a storey from 1 to {last}.", **told),
            "bay": msg("There is no bay {number}. Enter a bay from 1 to {last}.", **told),
            "line": msg("There is no line {number}. Enter a line from 1 to {last}.", **told),
        }
        raise PlaceError(messages[what])
    return range(min(numbers) - 1, max(numbers))


def storeys_named(text: str | None, count: int) -> frozenset[int]:
    """`2`, `1 to 3`, `1 and 4`, `2 and above`; empty or `all`."""
    words = " ".join(_STOREY_WORD.sub("", plain_words(text)).split())
    if ALL.fullmatch(words):
        return frozenset(range(count))
    words = re.sub(_UPWARDS, " to top", words)  # verbatim
    words = re.sub(r"\b(?:roof|top)\b", str(count), words)
    try:
        return frozenset(storey for part in _LIST.split(words) for storey in _span(part, count, "storey"))
    except PlaceError:
        raise
    except ValueError:
        raise PlaceError(msg("Enter the storeys as 2, as 1 to 3, as 1 and 4, or as all.")) from None


def is_bare(text: str | None) -> bool:
    """Whether a place is given by number, with no word to say that it is a line or a bay."""
    return plain_words(text)[:1].isdigit()


def place_named(text: str | None, bays: int) -> Place:
    """`Line 2`, `Bay 1`, `Bay 1 to 3`, `Bay 1 and 3`; empty or `all`. A bare number or letter is a line."""
    words = plain_words(text)
    if ALL.fullmatch(words):
        return Place(frozenset(range(bays)), frozenset(range(bays + 1)))
    in_bays: set[int] = set()
    on_lines: set[int] = set()
    single: set[int] = set()
    of_bays = False
    try:
        for part in _LIST.split(words):
            meanings = {word.startswith(("bay", "span", "campat")) for word in _WORD.findall(part)}
            (of_bays,) = meanings or {of_bays}  # a range from a line to a bay is a ValueError
            span = _span(_WORD.sub("", part), bays + (not of_bays), "bay" if of_bays else "line")
            in_bays.update(span if of_bays else span[:-1])
            on_lines.update(range(span.start, span.stop + 1) if of_bays else span)
            if not of_bays and len(span) == 1:
                single.update(span)
    except PlaceError:
        raise
    except ValueError:
        raise PlaceError(msg("Enter the place as Line 2, as Bay 1, as Bay 1 to 3, or as all.")) from None
    return Place(frozenset(in_bays), frozenset(on_lines), frozenset(single))


def end_words(end: str | None) -> str:
    return re.sub(r"^at |[ -]ends?$", "", plain_words(end))


def side_named(words: str) -> list[int] | None:
    """The left (0), the right (1) or both; None where the words of an `End` name a place."""
    if ALL.fullmatch(words) or _BOTH.fullmatch(words):
        return [0, 1]
    return [_SIDES[words]] if words in _SIDES else None


def ends_named(place: Place, end: str | None, bays: int) -> list[tuple[int, int]]:
    """The bay and the side of each beam's end that a row of `Joints` names: side 0 is the left, and 1 the right.

    A single line names the ends that meet it. `end` is left, right, a line, or empty.
    """
    every = [(bay, side) for bay in range(bays) for side in (0, 1)]
    ends = [(bay, side) for bay, side in every if bay in place.bays or bay + side in place.single_lines]
    words = end_words(end)
    if (sides := side_named(words)) is not None:
        return [(bay, side) for bay, side in ends if side in sides]
    try:
        lines = place_named(words, bays).lines
    except PlaceError:
        mend = msg("Enter the end as left or right, or as the line that it meets. Leave it empty for both.")
        raise PlaceError(mend) from None
    return [(bay, side) for bay, side in ends if bay + side in lines]
