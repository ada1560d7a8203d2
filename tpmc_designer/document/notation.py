"""The list of the symbols that a document's calculations use."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable
from itertools import groupby

from ..model.formula import Calculation, Formula
from ..text.notation import symbol_parts
from .blocks import Meaning, Notation
from .joint_meanings import OF_JOINTS
from .meanings import SPECIAL, USUAL

_GREEK = (
    "alpha", "beta", "gamma", "delta", "epsilon", "zeta", "eta", "theta", "lambda", "mu", "nu", "xi", "rho", "sigma",
    "tau", "phi", "chi", "psi", "omega",
)  # fmt: skip


def meaning(name: str, formula: Formula) -> str:
    """Of a symbol as `formula` uses it; empty if it is not known."""
    listed = SPECIAL.get((name, formula)) or SPECIAL.get((name, formula.symbol)) or USUAL.get(name)
    return str(listed or (formula.title if name == formula.symbol else OF_JOINTS.get(name, "")))


def _order(name: str) -> tuple[int, str, str]:
    """Latin letters, then Greek, then sums."""
    letter = name.split("_")[0].lower()
    rank = len(_GREEK) if letter == "sum" else _GREEK.index(letter) if letter in _GREEK else -1
    return rank, "_".join(symbol_parts(name)).lower(), name


def _group(entry: Meaning) -> tuple[bool, bool]:
    """A to L, M to Z, and the Greek letters with the sums: each is short enough to stay on one page."""
    greek = _order(entry.symbol)[0] >= 0
    return greek, greek or entry.symbol.lower() >= "m"


def notation(steps: Iterable[Calculation]) -> Notation:
    """Every symbol of the steps, which are numbered from 1."""
    uses: dict[tuple[str, str], list[int]] = {}
    for count, step in enumerate(steps, 1):
        for name in (step.formula.symbol, *step.inputs):
            if words := meaning(name, step.formula):
                uses.setdefault((name, words), []).append(count)
    senses = Counter(name for name, _ in uses)
    found = [Meaning(name, words, tuple(where) if senses[name] > 1 else ()) for (name, words), where in uses.items()]
    found.sort(key=lambda entry: _order(entry.symbol))
    return Notation(tuple(tuple(group) for _, group in groupby(found, _group)))
