"""Numbers the headings, tables, figures and steps of a document, so that its chapters can stand in any order."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import count
from string import ascii_uppercase
from typing import cast

from ..codes.clauses import cite
from ..model.formula import Calculation
from ..tables.table import Table
from ..text import Message, msg
from .blocks import Block, Figure, Heading, Notation, Row, Together, Working
from .notation import notation

_Identity = tuple[object, ...]


class Caption(Message):
    """The title of a table or a figure. Its argument `number` is its number, for a format that counts them itself."""

    __slots__ = ()

    @classmethod
    def of(cls, message: Message) -> Caption:
        return cast(Caption, cls(message.key, None, message.args))


def _identity(step: Calculation) -> _Identity:
    return step.formula, *(f"{value + 0.0:.9g}" for value in step.numbers.values())


class _Numbering:
    def __init__(self, code: str) -> None:
        self.code = code
        self.chapters, self.annexes = map(str, count(1)), iter(ascii_uppercase)
        self.chapter, self.subsection = "", 0
        self.tables, self.figures = count(1), count(1)
        self.steps: dict[_Identity, tuple[int, Calculation]] = {}

    def of(self, block: Block) -> Block:
        if isinstance(block, Heading) and block.level == 1:
            annex = block.annex or self.chapter.isalpha()
            self.chapter, self.subsection = next(self.annexes if annex else self.chapters), 0
            return replace(block, number=self.chapter, annex=annex)
        if isinstance(block, Heading) and block.level == 2:
            self.subsection += 1
            return replace(block, number=f"{self.chapter}.{self.subsection}")
        if isinstance(block, Table) and block.rows:
            title = msg("Table {number}. {title}", number=next(self.tables), title=block.title)
            return replace(block, title=Caption.of(title))
        if isinstance(block, Figure):
            caption = msg("Figure {number}. {caption}", number=next(self.figures), caption=block.caption)
            return replace(block, caption=Caption.of(caption))
        if isinstance(block, Row | Together):
            return replace(block, blocks=tuple(map(self.of, block.blocks)))
        return self._working(block) if isinstance(block, Working) else block

    def _working(self, working: Working) -> Working:
        """A step that was shown before keeps its number, and is only referred to."""
        listed = {_identity(step): step for step in working.steps}
        new = {key: step for key, step in listed.items() if key not in self.steps}
        wanted = _inputs(new.values()) | (listed.keys() - _inputs(listed.values()))
        earlier = sorted(self.steps[key] for key in (wanted & listed.keys()) - new.keys())
        first = len(self.steps) + 1
        self.steps |= {key: (number, step) for number, (key, step) in enumerate(new.items(), first)}
        clauses = tuple(cite(self.code, step.formula.clause) if step.formula.clause else "" for step in new.values())
        return Working(tuple(new.values()), first, tuple(earlier), clauses)


def _inputs(steps: Iterable[Calculation]) -> set[_Identity]:
    return {_identity(item) for step in steps for item in step.inputs.values() if isinstance(item, Calculation)}


def numbered(blocks: Iterable[Block], code: str) -> tuple[Block, ...]:
    """A `Notation` gets the symbols of every step, also of those after it. `code` is the `Code` setting."""
    numbering = _Numbering(code)
    done = [numbering.of(block) for block in blocks]
    steps = [step for _, step in numbering.steps.values()]
    return tuple(notation(steps) if isinstance(block, Notation) else block for block in done)


def contents(blocks: Iterable[Block]) -> Iterator[Heading]:
    """The numbered headings."""
    for block in blocks:
        if isinstance(block, Row | Together):
            yield from contents(block.blocks)
        elif isinstance(block, Heading) and block.number:
            yield block
