"""What the editor says of the rows of each table."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

from ..text import msg, plural


@dataclass(frozen=True)
class RowWords:
    """`copied` is for a table that adds a row as a copy; `first`, `empty` and `form` for one that asks in a form."""

    add: str
    counted: Callable[[int], str]
    removed: Callable[[int], str]
    copied: Callable[[int], str] | None = None
    first: str = ""
    empty: str = ""
    form: str = ""


STOREY = RowWords(
    msg("add storey"),
    lambda count: plural("{count} storey", "{count} storeys", count),
    lambda number: msg("Storey {number} is removed.", number=number),
    lambda number: msg("The new storey {new} is a copy of storey {old}.", new=number + 1, old=number),
)
BAY = RowWords(
    msg("add bay"),
    lambda count: plural("{count} bay", "{count} bays", count),
    lambda number: msg("Bay {number} is removed.", number=number),
    lambda number: msg("The new bay {new} is a copy of bay {old}.", new=number + 1, old=number),
)
GRID_LINE = RowWords(
    msg("add line"),
    lambda count: plural("{count} line", "{count} lines", count),
    lambda number: msg("The line of row {number} is removed.", number=number),
    lambda number: msg("Row {new} is a new line. Type over its name or position to change it.", new=number + 1),
)
ROW = RowWords(
    msg("add row"),
    lambda count: plural("{count} row", "{count} rows", count),
    lambda number: msg("Row {number} is removed.", number=number),
    first=msg("add a row"),
    empty=msg("There is no row yet. Press + to add one."),
    form=msg("New row"),
)
BEAM_LOAD = RowWords(
    msg("add beam load"),
    lambda count: plural("{count} beam load", "{count} beam loads", count),
    lambda number: msg("Beam load {number} is removed.", number=number),
    first=msg("add a beam load"),
    empty=msg("There is no beam load yet. Press + to add one."),
    form=msg("New beam load"),
)
COLUMN_LOAD = RowWords(
    msg("add column load"),
    lambda count: plural("{count} column load", "{count} column loads", count),
    lambda number: msg("Column load {number} is removed.", number=number),
    first=msg("add a column load"),
    empty=msg("There is no column load yet. Press + to add one."),
    form=msg("New column load"),
)
POINT = RowWords(
    msg("add point"),
    lambda count: plural("{count} point", "{count} points", count),
    lambda number: msg("Point {number} is removed.", number=number),
    first=msg("add a point"),
    empty=msg("There is no point yet. Press + to add one."),
    form=msg("New point"),
)
SHAPE = RowWords(
    msg("add shape"),
    lambda count: plural("{count} shape", "{count} shapes", count),
    lambda number: msg("Shape {number} is removed.", number=number),
    first=msg("add a shape"),
    empty=msg("There is no shape yet. Press + to add one."),
    form=msg("New shape"),
)
RECORD = RowWords(
    msg("add record"),
    lambda count: plural("{count} record", "{count} records", count),
    lambda number: msg("Record {number} is removed.", number=number),
    first=msg("add a record"),
    empty=msg("There is no record yet. Press + to add one."),
    form=msg("New record"),
)
