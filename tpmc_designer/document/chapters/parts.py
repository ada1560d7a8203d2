"""Short ways to make the blocks that chapters use most."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from typing import TypeVar

from ...model.job import Job
from ...tables.table import Table
from ...tables.words import state_name
from ...text import msg, sentences
from ..blocks import Block, Bullets, Figure, Paragraph, Picture, Row
from ..chart import Chart
from ..drawings.canvas import PAGE_WIDTH
from ..spans import Span, Text, rich

Blocks = Iterator[Block]
Sentences = Iterator[Span]
_Results = TypeVar("_Results")


def in_order(results: _Results, *parts: Callable[[_Results], Blocks]) -> Blocks:
    for part in parts:
        yield from part(results)


def paragraph(*parts: Span | None) -> Paragraph:
    return Paragraph(rich(*parts))


def lead(*parts: Span | None) -> Paragraph:
    return Paragraph(rich(*parts), "lead")


def bullets(*items: Text | None) -> Bullets:
    return Bullets(tuple(filter(None, items)))


def figure(picture: Picture, *caption: str | None) -> Figure:
    return Figure((picture,), sentences(*caption))


def figures(titled: Iterable[tuple[str, Picture]], caption: str) -> Iterator[Figure]:
    """Two narrow pictures share a figure, and a wide one has its own. The later figures refer to the first."""
    rows: list[list[tuple[str, Picture]]] = []
    for title, picture in titled:
        if rows and len(rows[-1]) == 1 and _is_narrow(picture) and _is_narrow(rows[-1][0][1]):
            rows[-1].append((title, picture))
        else:
            rows.append([(title, picture)])
    for row in rows:
        titles, pictures = zip(*row, strict=True)
        yield Figure(pictures, caption if row is rows[0] else msg("Continued from the figure before."), titles)


def _is_narrow(picture: Picture) -> bool:
    return (picture.size if isinstance(picture, Chart) else picture).width < PAGE_WIDTH / 2


def side_by_side(*tables: Table) -> Row:
    """Up to three narrow tables. Those with no rows take no room."""
    return Row(tuple(table for table in tables if table.rows))


def state_names(project: Job) -> dict[str, str]:
    """The limit states in the code's own words, as the arguments of a message."""
    states = {"operation": "FO", "damage": "O", "safety": "LS", "collapse": "NC"}
    return {name: state_name(project, state) for name, state in states.items()}
