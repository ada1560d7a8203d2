"""What a number format makes of a number: a date, a percentage, or a quantity with a unit.

Every file format is read through this one function, in Excel's notation. The text that a cell shows is never used,
since it depends on the locale of whoever saved the file.
"""

from __future__ import annotations

import operator
import re
from functools import lru_cache
from typing import NamedTuple

from ..cells import Cell, Fault, clean
from ..units import is_unit

_TOKEN = re.compile(r'"[^"]*"|[\\_*].|\[[^\]]*\]|.', re.DOTALL)
_GENERAL = re.compile(r"(?i)g[eé]n[eé]rale?|standaa?rd|est[aá]ndar|geral|allmänt|yleinen|standardowy|G/\w+")
_CONDITION = re.compile(r"\[(<=|>=|<>|<|>|=)\s*(-?\d+(?:\.\d+)?)\]")
_TESTS = {"<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge, "=": operator.eq, "<>": operator.ne}
_QUOTED = "\ue000"  # stands for one piece of literal text


class _Section(NamedTuple):
    """One of a format's parts between semicolons."""

    condition: tuple[str, float] | None
    fault: Fault
    unit: str
    divisor: float


def number_cell(row: int, column: int, value: float, code: str) -> Cell:
    """The part of the format that applies is the first whose condition holds; one with no condition always does."""
    for condition, *meaning in _sections(code):
        if condition is None or _TESTS[condition[0]](value, condition[1]):
            return Cell(row, column, value, *meaning)  # type: ignore[arg-type]
    return Cell(row, column, value)


@lru_cache(maxsize=512)
def _sections(code: str) -> tuple[_Section, ...]:
    parts: list[list[str]] = [[]]
    for token in _TOKEN.findall(code[:1000]):
        if token == ";":
            parts.append([])
        else:
            parts[-1].append(token)
    return tuple(map(_section, parts))


def _section(tokens: list[str]) -> _Section:
    condition, bare, literals = None, "", []
    for token in tokens:
        if match := _CONDITION.fullmatch(token):
            condition = match[1], float(match[2])
        elif len(token) == 1 or re.fullmatch(r"(?i)\[[hms]+\]", token):
            bare += token.replace(_QUOTED, "")
        elif token[0] in '"\\' or token.startswith("[$"):
            bare += _QUOTED
            literals.append({'"': token[1:-1], "\\": token[1:]}.get(token[0], token[2:-1].split("-")[0]))
    bare = _GENERAL.sub("0", bare)
    if "%" in bare:
        return _Section(condition, "", "%", 1.0)
    number = re.search(r"[0#?](?:.*[0#?])?\.?(,*)", bare)
    before, after = (bare[: number.start()], bare[number.end() :]) if number else ("", bare)
    lead = _filled(before, literals)
    trail = _filled(after, literals[len(literals) - after.count(_QUOTED) :])
    unquoted_unit = number is not None and not before.strip(f" {_QUOTED}") and is_unit(trail)
    if re.search(r"(?i)[dmyhs]", bare) and not unquoted_unit:
        return _Section(condition, "date", "", 1.0)
    unit = lead if is_unit(lead) and not re.search(r"[^\W\d]", trail) else trail
    return _Section(
        condition, "", "" if unit == "%" or not number else unit, 1000.0 ** len(number[1] if number else "")
    )


def _filled(bare: str, literals: list[str]) -> str:
    texts = iter(literals)
    return clean(re.sub(_QUOTED, lambda _: next(texts), bare)).strip(" .")
