"""Which storey, bay or line a cell names, and whether a table lists each one once."""

from __future__ import annotations

import re
import unicodedata

from ...errors import InputError, Problem
from ...model.fields import LINE, STOREY, Field
from ...model.places import without_from
from ...text import joined, msg, sentences
from ...text.cell_words import cell_in_english
from ..values import check_sound
from .cells import Cell, clean
from .findings import Findings
from .labels import key
from .layout import Layout

ROOF = -1
_ROOF_WORDS = ("roof", "rooflevel", "top", "copertura", "tetto")
ALL = ("all", "every", "each", "alllines", "allstoreys", "allfloors", "tutti", "tutte", "tuttiipiani", "tuttiifili")
_GRID_LETTERS = "abcdefgh"  # drawings may skip I, so a later letter does not tell its line
_WORDS = {
    "Storey": "storey|story|floor|level|piano|livello|[sflp]",
    "Bay": "bay|span|campata|b",
    "Line": "line|column|col|filo|linea|[lc]",
}


def place_number(entry: Field, cell: Cell | None) -> int:
    """The storey or bay that a cell names: 3, `Storey 3`, `3rd`; or `ROOF`."""
    mend: str
    if entry is STOREY:
        mend = msg("Number them from 1 at the lowest storey, one to a row, up to {limit:g}.", limit=entry.high)
    else:
        mend = msg("Number them from 1 at the left, one to a row, up to {limit:g}.", limit=entry.high)
    if cell is None:
        raise InputError(Problem(msg("The row has no {label} number.", label=entry.label), mend))
    check_sound(cell, entry.label)
    if entry is STOREY and key(cell.text) in _ROOF_WORDS:
        return ROOF
    text = unicodedata.normalize("NFKC", cell.text).casefold().lstrip("'")
    text = re.sub(r"\(?roof\)?", "", text).strip(" -") if "roof" in text else text
    words = _WORDS[entry.label]
    match = re.fullmatch(rf"(?:(?:{words})[ _-]?)?(\d{{1,9}})(?:[.,]0*|st|nd|rd|th|°|o)? ?(?:{words})?", text)
    if entry is LINE and (letter := _grid_letter(cell.text)):
        if letter in _GRID_LETTERS:
            return _GRID_LETTERS.index(letter) + 1
        mend = sentences(msg("Only A to H are read as lines 1 to 8, because drawings may skip the letter I."), mend)
    if match is None or int(match[1]) < 1:
        raise InputError(Problem(msg("{label} is '{text}'.", label=entry.label, text=cell.text), mend))
    if int(match[1]) > entry.high:
        found = msg(
            "{label} is {number}; the limit is {limit:g}.", label=entry.label, number=int(match[1]), limit=entry.high
        )
        raise InputError(Problem(found, mend))
    return int(match[1])


def _grid_letter(text: str) -> str | None:
    match = re.fullmatch(r"(?:(?:grid ?line|grid|line|column|col|filo|linea)[ _-])?([a-z])", text.casefold())
    return match[1] if match else None


def place_numbers(entry: Field, cell: Cell | None, count: int) -> list[int]:
    """The storeys or lines that a cell names, of the `count` that the frame has: one, `all`, `1 to 4`, `1 and 4`."""

    def number(part: Cell | None) -> int:
        return count if (place := place_number(entry, part)) == ROOF else place

    if cell is None or cell.fault or not isinstance(cell.value, str) or re.fullmatch(r"\d+[.,]0+", cell.text):
        return [number(cell)]
    if key(cell.text) in ALL:
        return list(range(1, count + 1))
    numbers = list[int]()
    for piece in re.split(r"[,;&+]| and ", without_from(cell_in_english("storeys", clean(cell.value)[:200]))):
        ends = re.split(r"(?<=\d) ?(?:[-–]|to|\.\.+) ?(?=\d|(?i:roof)$)", piece.strip(), maxsplit=1)
        if entry is LINE and (letters := re.fullmatch(r"(?i)([a-z])(?: ?[-–] ?| to )([a-z])", piece.strip())):
            ends = list(letters.groups())
        places = [number(cell._replace(value=end)) for end in ends]
        numbers += range(min(places), max(places) + 1)
    return list(dict.fromkeys(numbers))


def in_order(layout: Layout, rows: list[int], findings: Findings, count: int | None = None) -> list[int] | None:
    """The rows from storey or bay 1 upwards, or None if they are not each there once.

    `count` is the number that the frame has, where another sheet has settled it.
    """
    entry, sheet = layout.table.columns[0], layout.sheet.name
    numbers = dict[int, int]()
    if entry.label not in layout.columns:
        return None
    if len(rows) > entry.high and count is None:
        found = msg("The table has {count} rows; the limit is {limit:g}.", count=len(rows), limit=entry.high)
        cell = layout.address(rows[int(entry.high)], entry.label)
        findings.refuse(sheet, cell, found, msg("Model a smaller frame, or delete the rows that are not part of it."))
        return None
    for row in rows:
        with findings.at(sheet, layout.address(row, entry.label)):
            numbers[row] = place_number(entry, layout.cell(row, entry.label))
    sound, roof = len(numbers) == len(rows), count or max([0, *numbers.values()]) + 1
    places: dict[int, int] = {}
    for row, number in numbers.items():
        number, cell = roof if number == ROOF else number, layout.address(row, entry.label)
        if number in places:
            found = msg(
                "{label} {number} is listed twice, in rows {first} and {second}.",
                label=entry.label,
                number=number,
                first=places[number],
                second=row,
            )
            findings.refuse(sheet, cell, found, msg("Keep one of the two rows."))
        elif count is not None and number > count:
            found = msg("The frame has no storey {number}: the Storeys sheet has {count}.", number=number, count=count)
            findings.refuse(sheet, cell, found, msg("Delete this row, or add the storey there."))
        else:
            places[number] = row
    missing = [number for number in range(1, (count or max(places, default=0)) + 1) if number not in places]
    if missing and sound:
        after = min((number for number in places if number > missing[0]), default=max(places, default=0))
        found = msg("There is no row for {label} {numbers}.", label=entry.label, numbers=joined(", ", missing))
        cell = layout.address(places.get(after, layout.header_row), entry.label)
        findings.refuse(sheet, cell, found, msg("Give one row to each, numbered from 1 with no gap."))
    return [places[number] for number in sorted(places)] if len(places) == len(rows) and not missing else None
