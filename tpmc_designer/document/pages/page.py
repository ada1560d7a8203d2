"""The blocks that only pages need, and which blocks each format can draw."""

from __future__ import annotations

from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass
from datetime import datetime
from typing import TYPE_CHECKING

from ...tables.table import Outcome, Table
from ...text.notation import dated
from ...version import __version__
from ..blocks import Callout, Heading, Paragraph, Verdict, Working
from ..chart import Chart

if TYPE_CHECKING:
    from ...analysis.limit import Hinge
    from ...model.frame import Member
    from ...model.project import Project

SUMMARY_SHEET, DATA_SHEET = "Summary", "R Chart data"  # verbatim


def stamp() -> str:
    """The program's version, and the time."""
    now = datetime.now()
    return f"TPMC Designer {__version__}, {dated(now)} {now:%H:%M}"  # verbatim


@dataclass(frozen=True)
class Gap:
    """An empty line."""


@dataclass(frozen=True)
class Warnings:
    items: tuple[str, ...]


@dataclass(frozen=True)
class Quantities:
    """A table whose rows can be read without its header: a label, and then its values."""

    table: Table


@dataclass(frozen=True)
class Finding:
    """The outcome of a group of checks, with a line for each failure or for the highest check."""

    title: str
    outcome: Outcome
    lines: tuple[str, ...]
    passed: bool


@dataclass(frozen=True)
class Contents:
    """A table whose first column has the English names of sheets, and leads to them."""

    table: Table


@dataclass(frozen=True)
class Listing:
    """A long table that has its page to itself. On a screen, a row `opens` another view, as `opening` says."""

    table: Table
    opens: Callable[[int], View] | None = None
    opening: str = ""


Shared = Heading | Paragraph | Verdict | Callout | Warnings | Table | Quantities | Gap
SheetBlock = Shared | Listing | Chart | Contents
TerminalBlock = Shared | Finding
ScreenBlock = Shared | Finding | Working


@dataclass(frozen=True)
class Sheet:
    """`name` is the English one. A sheet of `detail` stands behind the main sheets.

    With `spans`, long text may take several cells. Without, each column of a table is one column of the sheet.
    """

    name: str
    title: str
    blocks: Sequence[SheetBlock]
    detail: bool = False
    spans: bool = False


@dataclass(frozen=True)
class Reading:
    blocks: Sequence[ScreenBlock]


@dataclass(frozen=True)
class Gallery:
    """Charts that are shown one at a time."""

    charts: Sequence[Chart]


@dataclass(frozen=True)
class Elevations:
    """The frame, with its `failing` members marked. Each of the `views` has a title, and hinges to show."""

    project: Project
    failing: Collection[Member]
    views: Sequence[tuple[str, Sequence[Hinge]]]


View = Reading | Gallery | Listing | Elevations


@dataclass(frozen=True)
class Tab:
    """A page of the walkthrough. Its view is made only when the user turns to it."""

    id: str
    title: str
    view: Callable[[], View]
