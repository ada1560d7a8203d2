"""Short ways to make the blocks that chapters use most."""

from __future__ import annotations

from collections.abc import Iterator

from ...model.project import Project
from ...tables.table import Table
from ...tables.words import state_name
from ...text import sentences
from ..blocks import Block, Bullets, Figure, Paragraph, Picture, Row
from ..spans import Span, Text, rich

Blocks = Iterator[Block]
Sentences = Iterator[Span]


def paragraph(*parts: Span | None) -> Paragraph:
    return Paragraph(rich(*parts))


def lead(*parts: Span | None) -> Paragraph:
    return Paragraph(rich(*parts), "lead")


def bullets(*items: Text | None) -> Bullets:
    return Bullets(tuple(filter(None, items)))


def figure(picture: Picture, *caption: str | None) -> Figure:
    return Figure((picture,), sentences(*caption))


def side_by_side(*tables: Table) -> Row:
    """Up to three narrow tables. Those with no rows take no room."""
    return Row(tuple(table for table in tables if table.rows))


def state_names(project: Project) -> dict[str, str]:
    """The limit states in the code's own words, as the arguments of a message."""
    states = {"operation": "FO", "damage": "O", "safety": "LS", "collapse": "NC"}
    return {name: state_name(project, state) for name, state in states.items()}
