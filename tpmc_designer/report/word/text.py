"""Running text and captions as Word's runs."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import assert_never

from ...document.numbering import Caption
from ...document.spans import Span, Strong, Symbol, Text, rich, spans
from ...text import Message
from . import equations
from .markup import Element, field, run


def _span(span: Span) -> Element:
    match span:
        case str():
            return run(span)
        case Strong():
            return run(str(span), "Strong")  # verbatim
        case Symbol(name):
            return equations.symbol(name)
        case _:
            assert_never(span)


def words(text: Text) -> list[Element]:
    return [_span(span) for span in spans(text)]


def filled(sentence: Message, **places: list[Element]) -> Iterator[Element]:
    """The sentence, with these runs in the place of the arguments of the same names."""
    marked = Message(sentence.key, None, {**sentence.args, **{name: Symbol(name) for name in places}})
    for span in rich(marked):
        yield from places[span.name] if isinstance(span, Symbol) else [_span(span)]


def caption(text: str, label: str, again: bool = False) -> list[Element]:
    """Its number is a field, so it follows when an engineer adds a table or a figure.

    Word counts the captions of one `label` together. A caption that is shown `again` keeps the number before.
    """
    if isinstance(text, Caption):
        sequence, switch = re.sub(r"\W", "", str(label)), r"\c" if again else r"\* ARABIC"  # verbatim
        return list(filled(text, number=field(f"SEQ {sequence} {switch}", str(text.args["number"]))))  # verbatim
    if isinstance(text, Message):
        inner = {name: caption(value, label, True) for name, value in text.args.items() if isinstance(value, Caption)}
        if inner:
            return list(filled(text, **inner))
    return words(text)
