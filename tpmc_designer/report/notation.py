"""What each symbol means. The meanings are in `templates/report/notation.csv`."""

from __future__ import annotations

import csv
from collections import Counter
from collections.abc import Iterable
from functools import cache
from itertools import groupby
from typing import NamedTuple

from ..model.formula import Calculation, Formula
from ..resources import data_folder

_GREEK = (
    "alpha", "beta", "gamma", "delta", "epsilon", "zeta", "eta", "theta", "lambda", "mu", "nu", "xi", "rho", "sigma",
    "tau", "phi", "chi", "psi", "omega",
)  # fmt: skip


class Entry(NamedTuple):
    name: str
    meaning: str
    steps: tuple[int, ...]  # where it has this meaning; empty if it has no other in the report


@cache
def _meanings() -> dict[tuple[str, str], str]:
    with (data_folder("templates") / "report" / "notation.csv").open(encoding="utf-8", newline="") as file:
        return {
            (row["name"], row["only in the formula with this symbol or title"]): row["meaning"]
            for row in csv.DictReader(file)
        }


def title(formula: Formula) -> str:
    """Without the gloss of its symbols that some titles carry in brackets, since the notation gives those."""
    head, _, rest = formula.title.partition(" (")
    return head if ":" in rest else formula.title


def meaning(name: str, formula: Formula) -> str:
    """Of a symbol as `formula` uses it; empty if it is not known."""
    known = _meanings()
    fallback = title(formula) if name == formula.symbol else ""
    listed = (known.get((name, where)) for where in (formula.title, formula.symbol, ""))
    return next(filter(None, listed), fallback[:1].lower() + fallback[1:])


def _order(name: str) -> tuple[int, str, str]:
    """Latin letters, then Greek, then sums."""
    letter = name.split("_")[0].lower()
    rank = len(_GREEK) if letter == "sum" else _GREEK.index(letter) if letter in _GREEK else -1
    return rank, name.lower(), name


def entries(steps: Iterable[Calculation]) -> list[Entry]:
    """Every symbol of the steps, which are numbered from 1."""
    uses: dict[tuple[str, str], list[int]] = {}
    for count, step in enumerate(steps, 1):
        for name in (step.formula.symbol, *step.inputs):
            if words := meaning(name, step.formula):
                uses.setdefault((name, words), []).append(count)
    senses = Counter(name for name, _ in uses)
    found = (Entry(name, words, tuple(where) * (senses[name] > 1)) for (name, words), where in uses.items())
    return sorted(found, key=lambda entry: _order(entry.name))


def in_blocks(listed: list[Entry]) -> list[list[Entry]]:
    """A to L, M to Z, and the Greek letters with the sums: each is short enough to stay on one page."""

    def block(entry: Entry) -> tuple[bool, bool]:
        greek = _order(entry.name)[0] >= 0
        return greek, greek or entry.name.lower() >= "m"

    return [list(group) for _, group in groupby(listed, block)]
