"""Word's elements, runs and fields. Text only ever enters as an element's text, so it cannot become markup.

Not for the catalogue: the strings here are the names of elements and styles.
"""

from __future__ import annotations

import re
from typing import Any

from docx.oxml import OxmlElement
from docx.oxml.ns import qn

Element = Any  # of lxml, which has no type annotations

_NOT_IN_XML = re.compile("[\x00-\x08\x0e-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")
_SETS_DIRECTION = re.compile("[\u202a-\u202e\u2066-\u2069]")  # and would reverse the numbers that follow
_LINE_END = re.compile("\r\n|[\r\x0b\x0c\x85\u2028\u2029]")


def clean(text: str) -> str:
    """Every kind of line end becomes one. A control character, or a byte that is no text, becomes U+FFFD."""
    return _NOT_IN_XML.sub("\ufffd", _SETS_DIRECTION.sub("", _LINE_END.sub("\n", str(text))))


def element(name: str, /, *children: Element | None, **attributes: object) -> Element:
    """The attributes are in the element's own namespace. A child that is None is left out."""
    made, prefix = OxmlElement(name), name.partition(":")[0]
    for key, value in attributes.items():
        made.set(qn(f"{prefix}:{key}"), str(value))
    made.extend(child for child in children if child is not None)
    return made


def with_text(name: str, text: str) -> Element:
    made = OxmlElement(name)
    made.text = text
    made.set(qn("xml:space"), "preserve")
    return made


def twips(points: float) -> int:
    return round(20 * points)


def run(text: str, style: str = "", size: float | None = None) -> Element:
    """`size` is in points, for text that is not of its style's size."""
    made = element("w:r")
    if style or size:
        named = element("w:rStyle", val=style) if style else None
        made.append(element("w:rPr", named, element("w:sz", val=round(2 * size)) if size else None))
    for piece in filter(None, re.split("([\n\t])", clean(text))):
        made.append(
            element("w:br") if piece == "\n" else element("w:tab") if piece == "\t" else with_text("w:t", piece)
        )
    return made


def paragraph(style: str, *content: Element, keep: bool = False, size: float | None = None) -> Element:
    """With `keep`, it stays on the page of what follows. `size` is that of its mark: an empty one's height."""
    mark = element("w:rPr", element("w:sz", val=round(2 * size))) if size else None
    properties = element("w:pPr", element("w:pStyle", val=style), element("w:keepNext") if keep else None, mark)
    return element("w:p", properties, *content)


def keep_with_next(block: Element) -> None:
    """Of a paragraph, or of every paragraph in a table or a row."""
    for each in block.iter(qn("w:p")):
        each.get_or_add_pPr().keepNext_val = True


def field_start(instruction: str) -> list[Element]:
    """`instruction` is never the user's text."""
    return [
        element("w:r", element("w:fldChar", fldCharType="begin")),
        element("w:r", with_text("w:instrText", f" {instruction} ")),
        element("w:r", element("w:fldChar", fldCharType="separate")),
    ]


def field_end() -> Element:
    return element("w:r", element("w:fldChar", fldCharType="end"))


def field(instruction: str, shown: str = "") -> list[Element]:
    """`shown` stands until Word updates the field."""
    return [*field_start(instruction), run(shown), field_end()]
