"""Formulas as Word's own equations (OMML), which an engineer can edit.

They are made from what `report/maths.py` typesets, so every format has the same brackets and digits.
Not for the catalogue: the strings here are the names of elements.
"""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple
from xml.etree import ElementTree

from ...model.formula import Calculation
from .. import maths
from .markup import Element, element, with_text

_LINE = 33.0  # ems that fit on one line of a step, also in LibreOffice, which sets every equation at 12 points
_SMALL = 0.75  # the size of a subscript or an exponent
_SIGNS = ("=", "+", "−", "×")
_CLOSING = {"(": ")", "|": "|"}
_RAISED = "⁻⁰¹²³⁴⁵⁶⁷⁸⁹"
_LOWERED = str.maketrans(_RAISED, "−0123456789")
_TOKENS = re.compile(rf"[{_RAISED}]+|\d+(?:[.,]\d+)?|[A-Za-z]+|;\s|\S")


class _Term(NamedTuple):
    """A run of `text`, or else a structure of `kind` with its `parts`."""

    kind: str
    text: str = ""
    parts: tuple[Sequence[_Term], ...] = ()

    @property
    def ems(self) -> float:
        """A little more than it takes in Cambria Math."""
        widths = [_ems(part) for part in self.parts]
        if self.kind == "fraction":
            return max(widths) + 0.4
        if self.kind in ("sub", "sup"):
            return widths[0] + _SMALL * widths[1]
        if widths:
            return widths[0] + 0.9
        if self.text in _SIGNS:
            return 1.3
        return sum(0.27 if c in " .,;" else 0.72 if c.isupper() else 0.56 for c in self.text)


def _ems(terms: Sequence[_Term]) -> float:
    return sum(term.ems for term in terms)


def _add_script(terms: list[_Term], kind: str, script: Sequence[_Term]) -> None:
    terms[-1] = _Term(kind, parts=([terms[-1]], script))


def _bracketed(inner: Sequence[_Term], opening: str = "(") -> list[_Term]:
    """Terms too long for a line stay apart, so that it can break between them."""
    if _ems(inner) < _LINE - 5:
        return [_Term("brackets", opening, (inner,))]
    return [_Term("upright", opening), *inner, _Term("upright", _CLOSING[opening])]


def _quotient(above: Sequence[_Term], below: Sequence[_Term]) -> list[_Term]:
    """A fraction too long for a line takes a stroke."""
    stacked = _Term("fraction", parts=(above, below))
    if stacked.ems < _LINE - 1.5:
        return [stacked]
    return [*_bracketed(above), _Term("sign", "/"), *(_bracketed(below) if len(below) > 1 else below)]


def _close(terms: list[_Term], closing: str) -> bool:
    """Gather the terms since the opening bracket, if there is one."""
    for at in reversed(range(len(terms))):
        if terms[at].kind == "open" and _CLOSING[terms[at].text] == closing:
            opening, inner = terms[at].text, terms[at + 1 :]
            terms[at:] = _bracketed(inner, opening)
            return True
    return False


def _add_text(terms: list[_Term], text: str | None) -> None:
    for token in _TOKENS.findall(text or ""):
        after_sign = bool(terms) and (terms[-1].kind in ("open", "sign") or terms[-1].text == "; ")
        if token[0] in _RAISED:
            _add_script(terms, "sup", [_Term("upright", token.translate(_LOWERED))])
        elif token == "*":
            _add_script(terms, "sup", [_Term("upright", token)])
        elif token in ")|" and not after_sign and _close(terms, token):
            continue
        elif token in _CLOSING:
            terms.append(_Term("open", token))
        elif token[0].isdigit():
            terms.append(_Term("number", token))
        elif token in _SIGNS:
            unary = after_sign or not terms
            terms.append(_Term("upright" if unary else "sign", token))
        else:
            terms.append(_Term("upright", "; " if token[0] == ";" else token))


def _add_node(terms: list[_Term], node: ElementTree.Element) -> None:
    match node.get("class") or node.tag:
        case "i":
            terms.append(_Term("italic", node.text or ""))
        case "bar":
            terms.append(_Term("bar", parts=([_Term("italic", node.text or "")],)))
        case "b":
            terms.append(_Term("bold", node.text or ""))
        case "sub":
            _add_script(terms, "sub", [_Term("upright", node.text or "")])
        case "sup":
            _add_script(terms, "sup", _terms(node))
        case "fraction":
            below = node[-1]
            node.remove(below)
            terms += _quotient(_terms(node), _terms(below))
        case "root":
            inner = _terms(node)
            if _ems(inner) < _LINE - 3:
                terms[-1] = _Term("root", parts=(inner,))  # in the place of its sign
            else:
                terms += _bracketed(inner)
        case "whole" | "br":
            terms += _terms(node)
        case unknown:
            raise ValueError(f"Cannot set {unknown} as an equation")


def _terms(node: ElementTree.Element) -> list[_Term]:
    terms: list[_Term] = []
    _add_text(terms, node.text)
    for child in node:
        _add_node(terms, child)
        _add_text(terms, child.tail)
    return terms


def _read(html: str) -> list[_Term]:
    return _terms(ElementTree.fromstring(f"<p>{html.replace('<br>', '<br/>')}</p>"))


def _run(text: str, kind: str) -> Element:
    """Upright text is what Word calls normal text, so a comma in a subscript gets no space after it."""
    style = None if kind in ("italic", "sign", "number") else element("m:rPr", element("m:nor"))
    font = element("w:rFonts", ascii="Cambria Math", hAnsi="Cambria Math")
    return element(
        "m:r", style, element("w:rPr", font, element("w:b") if kind == "bold" else None), with_text("m:t", text)
    )


def _structure(name: str, properties: Element | None, **parts: Sequence[_Term]) -> Element:
    return element(f"m:{name}", properties, *(element(f"m:{key}", *map(_set, part)) for key, part in parts.items()))


def _set(term: _Term) -> Element:
    match term.kind, term.parts:
        case "fraction", (above, below):
            return _structure("f", None, num=above, den=below)
        case "sup", ([_Term("sub", _, (base, below))], above):
            return _structure("sSubSup", None, e=base, sub=below, sup=above)
        case "sub", ([_Term("sup", _, (base, above))], below):
            return _structure("sSubSup", None, e=base, sub=below, sup=above)
        case "sub", (base, below):
            return _structure("sSub", None, e=base, sub=below)
        case "sup", (base, above):
            return _structure("sSup", None, e=base, sup=above)
        case "root", (inner,):
            return _structure("rad", element("m:radPr", element("m:degHide", val=1)), deg=(), e=inner)
        case "bar", (inner,):
            return _structure("bar", element("m:barPr", element("m:pos", val="top")), e=inner)
        case "brackets", (inner,):
            ends = element("m:begChr", val=term.text), element("m:endChr", val=_CLOSING[term.text])
            return _structure("d", element("m:dPr", *ends), e=inner)
    return _run(term.text, term.kind)


def _pieces(terms: Sequence[_Term], signs: Sequence[str]) -> Iterator[list[_Term]]:
    """Cut before each of these signs. If a semicolon is among them, cut after it."""
    piece: list[_Term] = []
    for term in terms:
        if piece and ((term.kind == "sign" and term.text in signs) or (piece[-1].text == "; " and ";" in signs)):
            yield piece
            piece = []
        piece.append(term)
    yield piece


def _lines(terms: Sequence[_Term], places: Sequence[str] = ("=", ";", "+−", "×/")) -> list[list[_Term]]:
    """Break at the first kind of place that gives lines short enough. LibreOffice never breaks an equation itself."""
    if _ems(terms) <= _LINE or not places:
        return [list(terms)]
    lines: list[list[_Term]] = []
    for piece in _pieces(terms, places[0]):
        first, *rest = _lines(piece, places[1:])
        if lines and (_ems([*lines[-1], *piece]) <= _LINE or _ems([*lines[-1], *first]) <= min(_LINE, _ems(first) + 5)):
            lines[-1] += first
        else:
            lines.append(first)
        lines += rest
    return lines


def _equation(terms: Sequence[_Term]) -> Element:
    """A sign that begins a line is normal text, because LibreOffice shows an error for one with nothing before it."""
    first, *rest = terms
    start = _run(f"{first.text} ", "upright") if first.kind == "sign" else _set(first)
    return element("m:oMath", start, *map(_set, rest))


def equation_lines(step: Calculation) -> list[Element]:
    """Symbol = formula = numbers = value, as one equation for each line."""
    return [_equation(line) for line in _lines(_read(maths.equation(step)))]
