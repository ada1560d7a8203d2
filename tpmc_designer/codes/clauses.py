"""NTC 2018's own numbers for the rules that it shares with the Eurocodes."""

from __future__ import annotations

import re
from functools import cache

from ..text.notation import Citation
from .code import CODES

_NTC, _CIRCOLARE = "NTC 2018", "Circolare"

# The longest match counts, so 6.6.3(6) is the web panel and the rest of 6.6.3 the column.
_COUNTERPARTS = {
    "EN 1990": {"6.10": "2.5.3", "6.12b": "2.5.3", "A1.4.3": "4.2.4.2.1"},
    "EN 1993-1-1": {
        "5.2": "4.2.3.4", "5.3": "4.2.3.5", "5.5": "4.2.3.1", "Table 5.2": "4.2.3.1", "6.1": "4.2.4.1.1",
        "6.2.3": "4.2.4.1.2.1", "6.2.4": "4.2.4.1.2.2", "6.2.5": "4.2.4.1.2.3", "6.2.6": "4.2.4.1.2.4",
        "6.2.8": "4.2.4.1.2.6", "6.2.9": "4.2.4.1.2.7", "6.3.1": "4.2.4.1.3.1", "6.3.2": "4.2.4.1.3.2",
        "6.3.3": "C4.2.4.1.3.3.2", "Table B": "C4.2.4.1.3.3.2", "7.2.1": "4.2.4.2.1", "7.2.2": "4.2.4.2.2",
    },
    "EN 1998-1": {
        "3.2.2.2": "3.2.3.2.1", "3.2.2.5": "3.2.3.5", "4.2.3.3": "7.2.1", "4.3.3.2": "7.3.3.2",
        "4.3.3.2.2(3)": "C7.3.3.2", "4.3.3.3": "7.3.3.1", "4.3.3.4": "7.3.4.2", "4.3.4": "7.3.3.3", "4.4.2.2": "7.3.1",
        "4.3.3.5.1": "7.3.5",
        "4.4.2.3": "7.5.4.2", "4.4.2.6": "7.2.5", "4.4.3.2": "7.3.6.1", "6.1.2": "7.2.2", "Table 6.2": "Tab. 7.3.II",
        "Table 6.3": "Tab. 7.5.I", "6.5.4": "7.5.3.1", "6.5.5": "7.5.3.1",
        "6.6.2": "7.5.4.1", "6.6.3": "7.5.4.2", "6.6.3(6)": "7.5.4.4",
        "6.6.4": "7.5.4.3", "6.7": "7.5.5", "6.7.1": "C7.5.5", "6.8": "7.5.6",
        "B": "C7.3.4.2", "Annex B": "C7.3.4.2",
    },
}  # fmt: skip


def _counterpart(standard: str, number: str) -> tuple[str, str]:
    known = _COUNTERPARTS[standard]
    matches = [start for start in known if re.match(rf"{re.escape(start)}(?!\d)", number)]
    if not matches:
        return standard, number
    own = known[max(matches, key=len)]
    return _CIRCOLARE if own.startswith("C") else _NTC, own


@cache
def cite(code: str, clause: str) -> str:
    """`clause` as the project's code numbers it. Semicolons part standards, and commas the numbers within one."""
    if not CODES[code].national_standard:
        return Citation(clause)
    numbers: dict[str, list[str]] = {}
    for part in clause.split("; "):
        standard = next((name for name in (*_COUNTERPARTS, _NTC, _CIRCOLARE) if part.startswith(name + " ")), None)
        if standard is None:
            numbers[part] = []
            continue
        for number in part.removeprefix(standard + " ").split(", "):
            source, own = _counterpart(standard, number) if standard in _COUNTERPARTS else (standard, number)
            numbers.setdefault(source, []).append(own)
    return Citation("; ".join(f"{source} {', '.join(dict.fromkeys(own))}".strip() for source, own in numbers.items()))
