"""What a document is made of. A block says what to show, and holds nothing of any file format."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal, NamedTuple

from ..model.formula import Calculation
from ..tables.table import Table
from ..text import msg
from .chart import Chart
from .drawings.canvas import Drawing
from .spans import Text

Picture = Drawing | Chart


@dataclass(frozen=True)
class Heading:
    """Levels 1 and 2 are in the contents, and `numbering` gives them their `number`.

    From the first `annex` on, every chapter has a letter.
    """

    text: str
    level: Literal[1, 2, 3] = 1
    number: str = ""
    annex: bool = False

    @property
    def label(self) -> str:
        """What stands before its text."""
        return msg("Annex {letter}", letter=self.number) if self.annex else self.number

    @property
    def opens_the_annexes(self) -> bool:
        """It then begins a page."""
        return self.number == "A"  # verbatim


@dataclass(frozen=True)
class Paragraph:
    """A `lead` stays with the block after it. `passed`, `failed` and `caution` conclude the block before.
    A `note` is small, and `typed` is the user's own text, with its line breaks.
    """

    text: Text
    role: Literal["plain", "lead", "note", "typed", "passed", "failed", "caution"] = "plain"


@dataclass(frozen=True)
class Bullets:
    items: tuple[Text, ...]


@dataclass(frozen=True)
class Verdict:
    text: str
    passed: bool


@dataclass(frozen=True)
class Callout:
    """Warnings or conditions under a title. With `runs_on` the items share one paragraph."""

    title: str
    items: tuple[Text, ...]
    tone: Literal["bad", "caution", "plain"] = "caution"
    runs_on: bool = False


@dataclass(frozen=True)
class Figure:
    """Pictures under one caption: one above another, or side by side where each has one of the `titles`."""

    pictures: tuple[Picture, ...]
    caption: str
    titles: tuple[str, ...] = ()


@dataclass(frozen=True)
class Working:
    """Scalar calculations in order, counted from `first`.

    `numbering` moves those shown before into `earlier`, and gives each step its clause in the project's own code.
    """

    steps: tuple[Calculation, ...]
    first: int = 1
    earlier: tuple[tuple[int, Calculation], ...] = ()
    clauses: tuple[str, ...] = ()


class Meaning(NamedTuple):
    symbol: str
    words: str
    steps: tuple[int, ...]  # where the symbol has this meaning; empty if it has no other in the document


@dataclass(frozen=True)
class Notation:
    """The symbols of every `Working` in the document, in groups that fit a page. `numbering` fills it."""

    groups: tuple[tuple[Meaning, ...], ...] = ()


@dataclass(frozen=True)
class Row:
    """Blocks side by side. `widths` are in points; without them the blocks share the page equally."""

    blocks: tuple[Block, ...]
    widths: tuple[float, ...] = ()
    centred: bool = False  # on one another's height; else their tops are level


@dataclass(frozen=True)
class Together:
    """Blocks that stay on one page. An `endnote` is in small type, and stays with the block before it."""

    blocks: tuple[Block, ...]
    endnote: bool = False


@dataclass(frozen=True)
class Blank:
    """A box for the engineer to write in, under a `prompt`. Its `height` is in points."""

    prompt: str
    height: float


Block = (
    Heading | Paragraph | Bullets | Verdict | Callout | Table | Picture | Figure | Working | Notation | Row | Together
    | Blank
)  # fmt: skip
"""A table with no rows, and a callout with no items, show nothing."""
