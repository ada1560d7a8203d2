"""Running text and captions as Word's runs."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import assert_never
from xml.etree import ElementTree

from ...document.numbering import Caption
from ...document.spans import Span, Strong, Symbol, Text, rich, spans
from ...text import Message
from .. import maths
from .markup import Element, field, run

_OVERLINE = "\u0305"
_BEFORE_UNIT = re.compile(r"(?<=\d) (?=(?:g|s|t|m|mm|kg|kN|kNm|MPa|GPa|rad)\b)")  # verbatim


def symbol(name: str, size: float | None = None) -> list[Element]:
    """In running text a symbol is not an equation, so that it has the size of the words around it.

    Among small words it needs a `size` of its own, in points, or its subscript cannot be read.
    """
    typeset = ElementTree.fromstring(f"<p>{maths.symbol(name)}</p>")  # verbatim
    pieces = [(typeset.text, "Symbol")]  # verbatim
    for part in typeset:
        letters = (part.text or "") + (_OVERLINE if part.get("class") == "bar" else "")
        pieces += [(letters, "SymbolIndex" if part.tag == "sub" else "SymbolLetter"), (part.tail, "Symbol")]  # verbatim
    return [run(text, style, size) for text, style in pieces if text]


def _span(span: Span) -> list[Element]:
    match span:
        case str():
            return [run(_BEFORE_UNIT.sub("\u00a0", span))]
        case Strong():
            return [run(str(span), "Strong")]  # verbatim
        case Symbol(name):
            return symbol(name)
        case _:
            assert_never(span)


def words(text: Text) -> list[Element]:
    return [made for span in spans(text) for made in _span(span)]


def filled(sentence: Message, **places: list[Element]) -> Iterator[Element]:
    """The sentence, with these runs in the place of the arguments of the same names."""
    marked = Message(sentence.key, None, {**sentence.args, **{name: Symbol(name) for name in places}})
    for span in rich(marked):
        yield from places[span.name] if isinstance(span, Symbol) else _span(span)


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
