"""The number formats of an .ods file, in Excel's notation."""

from __future__ import annotations

import re
from math import log10

from .package import Handler

_FORMATS = ("number-style", "percentage-style", "currency-style", "text-style")
_NUMBERS = ("number", "scientific-number", "fraction")
_DEEPEST_PARENT = 20


class Styles(Handler):
    """Receives the style elements of styles.xml and of content.xml."""

    def __init__(self) -> None:
        self._cell_styles: dict[str, dict[str, str]] = {}
        self._codes: dict[str, str] = {}
        self._choices: dict[str, list[tuple[str, str]]] = {}  # each condition, with the format that it calls on
        self._format, self._in_text = "", False

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        if tag == "style" and attributes.get("style:family") == "table-cell":
            self._cell_styles[attributes.get("style:name", "")] = attributes
        elif tag in _FORMATS:
            self._format = attributes.get("style:name", "")
            self._codes[self._format], self._choices[self._format] = "%" * (tag == "percentage-style"), []
        elif not self._format:
            return
        elif tag in _NUMBERS:
            divisor = max(float(attributes.get("number:display-factor") or 1), 1)
            self._codes[self._format] += "0" + "," * round(log10(divisor) / 3)
        elif tag == "map":
            condition = re.sub(r"value\(\)|\s", "", attributes.get("style:condition", "")).replace("!=", "<>")
            self._choices[self._format].append((condition, attributes.get("style:apply-style-name", "")))
        self._in_text = tag in ("text", "currency-symbol")

    def text(self, text: str) -> None:
        if self._format and self._in_text:
            self._codes[self._format] += '"' + text.replace('"', "") + '"'

    def end(self, tag: str) -> None:
        self._in_text = False
        if tag in _FORMATS:
            self._format = ""

    def code(self, cell_style: str) -> str:
        """A cell style with no number format of its own has its parent's."""
        for _ in range(_DEEPEST_PARENT):
            attributes = self._cell_styles.get(cell_style, {})
            if name := attributes.get("style:data-style-name"):
                return self._whole_code(name)
            cell_style = attributes.get("style:parent-style-name", "")
        return ""

    def _whole_code(self, name: str) -> str:
        """A choice by sign alone is Excel's `positive;negative`, whose first part speaks for every number."""
        choices = self._choices.get(name, [])
        if choices and choices[0][0] in (">0", ">=0"):
            return self._codes.get(choices[0][1], "")
        parts = [f"[{condition}]{self._codes.get(other, '')}" for condition, other in choices]
        return ";".join([*parts, self._codes.get(name, "")])
