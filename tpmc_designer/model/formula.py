"""A formula is written once: the same text computes the value and is typeset in the report."""

from __future__ import annotations

import ast
import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from functools import cache, reduce
from typing import Any, cast

import numpy as np
from numpy.typing import NDArray

Array = NDArray[Any]

_FUNCTIONS = {
    "__builtins__": {},
    "sqrt": np.sqrt,
    "ln": np.log,
    "abs": np.abs,
    "min": lambda *values: reduce(np.minimum, values),
    "max": lambda *values: reduce(np.maximum, values),
    "pi": np.pi,
}


@cache
def _compiled(expression: str) -> tuple[Callable[..., Any], tuple[str, ...]]:
    """The expression as a function of its symbols, and their names."""
    found = (node.id for node in ast.walk(ast.parse(expression)) if isinstance(node, ast.Name))
    names = tuple(dict.fromkeys(name for name in found if name not in _FUNCTIONS))
    return eval(compile(f"lambda {', '.join(names)}: {expression}", "<formula>", "eval"), _FUNCTIONS), names


@dataclass(frozen=True)
class Formula:
    """`symbol = expression`, in Python syntax with sqrt, ln, abs, min, max and pi. It is never user input.

    A name is a symbol: its first part is the letter (spelt out if Greek), and each `_part` a subscript.
    The part `star` is a raised asterisk, `bar` an overline, `prime` a prime, and a leading `Sum_` a sum sign.
    """

    symbol: str
    expression: str
    unit: str = ""
    clause: str = ""
    title: str = ""

    def __call__(self, **given: Any) -> Calculation:
        """Evaluate with numbers, arrays or earlier calculations. Names that the expression lacks are passed over."""
        function, names = _compiled(self.expression)
        inputs, values = {}, []
        for name in names:
            item = inputs[name] = given[name]
            values.append(item.value if isinstance(item, Calculation) else item)
        return Calculation(self, inputs, function(*values))

    def resting_on(self, name: str, instead_of: str, title: str) -> Formula:
        """The same formula, with another symbol in the place of one of its own."""
        return replace(self, expression=re.sub(rf"\b{instead_of}\b", name, self.expression), title=title)


@dataclass(frozen=True, eq=False)
class Calculation:
    """A formula with the numbers that went in and the value that came out; arrays hold one entry a member."""

    formula: Formula
    inputs: Mapping[str, Any]
    value: Any

    def __float__(self) -> float:
        return float(self.value)

    @property
    def numbers(self) -> dict[str, float]:
        return {name: float(item) for name, item in self.inputs.items()}

    def entry(self, index: int) -> Calculation | float:
        inputs = {name: _entry(item, index) for name, item in self.inputs.items()}
        return Calculation(self.formula, inputs, _entry(self.value, index))

    def at(self, index: int) -> Calculation:
        """The calculation for one entry of the arrays."""
        return cast(Calculation, self.entry(index))


@dataclass(frozen=True, eq=False)
class _Choice(Calculation):
    mask: Any
    when_true: Calculation  # it may be a choice itself
    otherwise: Any

    def entry(self, index: int) -> Calculation | float:
        return _entry(self.when_true if np.ravel(self.mask)[index] else self.otherwise, index)


def _entry(item: Any, index: int) -> Calculation | float:
    if isinstance(item, Calculation):
        return item.entry(index)
    if isinstance(item, float | int):
        return float(item)
    values = np.asarray(item)
    return float(values.flat[index] if values.ndim else values)


def choose(mask: Array, when_true: Calculation, otherwise: Any) -> Calculation:
    """For each member, one formula or else another. If it feeds a further formula, the other may be plain numbers."""
    other = otherwise.value if isinstance(otherwise, Calculation) else otherwise
    value = np.where(mask, when_true.value, other)
    return _Choice(when_true.formula, when_true.inputs, value, mask, when_true, otherwise)


def _walk(calculation: Calculation, walked: dict[Calculation, None]) -> None:
    for item in calculation.inputs.values():
        if isinstance(item, Calculation) and item not in walked:
            _walk(item, walked)
    walked[calculation] = None


def steps(*calculations: Calculation) -> tuple[Calculation, ...]:
    """Scalar calculations with all that they rest on, each once, in the order a checker needs them."""
    walked: dict[Calculation, None] = {}
    for root in calculations:
        _walk(root, walked)
    return tuple({(step.formula, float(step.value)): step for step in walked}.values())
