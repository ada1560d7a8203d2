"""Running text. A string is always plain: what is stressed or is mathematics is a span of its own type."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from string import Formatter

from ..text import Message, figure
from ..text.catalogue import in_use


@dataclass(frozen=True)
class Strong:
    text: str

    def __str__(self) -> str:
        return str(self.text)


@dataclass(frozen=True)
class Symbol:
    """`name` follows the rules of `Formula`, as in `F_star_y`."""

    name: str

    def __str__(self) -> str:
        return self.name


Span = str | Strong | Symbol
Text = str | tuple[Span, ...]


def _of_sentence(sentence: Span) -> Iterator[Span]:
    if not isinstance(sentence, Message) or sentence.plural_key:
        yield sentence
        return
    for words, name, spec, _ in Formatter().parse(in_use().gettext(sentence.key)):
        yield words
        if name:
            value = sentence.args[name]
            yield value if isinstance(value, Strong | Symbol) else figure(value, spec or "")


def rich(*sentences: Span | None) -> tuple[Span, ...]:
    """The sentences in a row, less those that are empty. An argument of a message that is a span stays one."""
    spans = [span for sentence in sentences if sentence for span in (" ", *_of_sentence(sentence)) if span]
    return tuple(spans[1:])


def spans(text: Text) -> tuple[Span, ...]:
    return (text,) if isinstance(text, str) else text


def plain(text: Text) -> str:
    """For a format that has no emphasis."""
    return "".join(map(str, spans(text)))
