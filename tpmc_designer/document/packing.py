"""Sets two narrow tables or figures side by side, where that saves height."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import replace

from ..tables.table import Table
from .blocks import Block, Figure, Row
from .chart import Chart
from .columns import least_width, lines_of, table_height
from .drawings.canvas import PAGE_WIDTH

GUTTER = 10.0  # points, between blocks side by side
_NARROWEST = 150.0  # so that a title and a note stay readable
_TALLEST = 330.0  # a page cannot break within a row
_WORTH_IT = 0.85  # of the height that the two take one above the other


def _picture_size(figure: Figure) -> tuple[float, float]:
    picture = figure.pictures[0]
    size = picture.size if isinstance(picture, Chart) else picture
    return size.width, size.height


def _width(block: Table | Figure) -> float:
    return GUTTER + max(least_width(block) if isinstance(block, Table) else _picture_size(block)[0], _NARROWEST)


def _height(block: Table | Figure, room: float) -> float:
    if isinstance(block, Table):
        return table_height(block, room) + 11 * lines_of(block.title, 9.2, room)
    return _picture_size(block)[1] + 20 + 11 * lines_of(block.caption, 8, room)


def _may_pair(block: Block) -> Table | Figure | None:
    if isinstance(block, Table) or (isinstance(block, Figure) and len(block.pictures) == 1 and not block.titles):
        return block
    return None


def _paired(first: Block, second: Block) -> Row | None:
    if not ((left := _may_pair(first)) and (right := _may_pair(second))):
        return None
    spare = PAGE_WIDTH - (needed := _width(left)) - _width(right)
    if spare < 0:
        return None
    widths = round(needed + spare / 2, 1), round(PAGE_WIDTH - needed - spare / 2, 1)
    height = max(_height(left, widths[0] - GUTTER), _height(right, widths[1] - GUTTER))
    stacked = _height(left, PAGE_WIDTH) + _height(right, PAGE_WIDTH)
    return Row((left, right), widths) if height <= min(_TALLEST, _WORTH_IT * stacked) else None


def _said_once(blocks: Iterable[Block]) -> Iterator[Block]:
    note = ""
    for block in blocks:
        if not isinstance(block, Table):
            note = ""
            yield block
        elif block.rows:
            yield replace(block, note="") if block.note == note else block
            note = block.note


def packed(blocks: Iterable[Block]) -> list[Block]:
    """In the same order, less the tables that have no rows, and any note that the table before has too."""
    done: list[Block] = []
    for block in _said_once(blocks):
        if done and (row := _paired(done[-1], block)):
            done[-1] = row
        else:
            done.append(block)
    return done
