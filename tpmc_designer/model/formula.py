"""A formula is written once: the same text computes the value and is typeset in the report."""

from __future__ import annotations

import ast
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cache, reduce
from types import CodeType
from typing import Any

import numpy as np
from numpy.typing import NDArray

Array = NDArray[Any]

_FUNCTIONS = {
    "__builtins__": {},
    "sqrt": np.sqrt,
    "abs": np.abs,
    "min": lambda *values: reduce(np.minimum, values),
    "max": lambda *values: reduce(np.maximum, values),
    "pi": np.pi,
}


@cache
def _compiled(expression: str) -> tuple[CodeType, tuple[str, ...]]:
    names = (node.id for node in ast.walk(ast.parse(expression)) if isinstance(node, ast.Name))
    return compile(expression, "<formula>", "eval"), tuple(dict.fromkeys(n for n in names if n not in _FUNCTIONS))


@dataclass(frozen=True)
class Formula:
    """`symbol = expression`, in Python syntax with sqrt, abs, min, max and pi. Expressions are never user input.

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
        code, names = _compiled(self.expression)
        inputs = {name: given[name] for name in names}
        values = {name: item.value if isinstance(item, Calculation) else item for name, item in inputs.items()}
        return Calculation(self, inputs, eval(code, _FUNCTIONS, values))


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

    def at(self, index: int) -> Calculation:
        """The calculation for one entry of the arrays."""

        def pick(item: Any) -> Any:
            if isinstance(item, Calculation):
                return item.at(index)
            return float(np.ravel(item)[index] if np.ndim(item) else item)

        return Calculation(self.formula, {name: pick(item) for name, item in self.inputs.items()}, pick(self.value))


@dataclass(frozen=True, eq=False)
class _Choice(Calculation):
    mask: Any
    options: tuple[Calculation, Calculation]

    def at(self, index: int) -> Calculation:
        return self.options[0 if np.ravel(self.mask)[index] else 1].at(index)


def choose(mask: Array, when_true: Calculation, when_false: Calculation) -> Calculation:
    """One of two formulas for each member."""
    value = np.where(mask, when_true.value, when_false.value)
    return _Choice(when_true.formula, when_true.inputs, value, mask, (when_true, when_false))


def steps(*calculations: Calculation) -> tuple[Calculation, ...]:
    """Scalar calculations with all that they rest on, each once, in the order a checker needs them."""

    def walk(calculation: Calculation) -> Iterator[Calculation]:
        for item in calculation.inputs.values():
            if isinstance(item, Calculation):
                yield from walk(item)
        yield calculation

    return tuple({(step.formula, float(step)): step for root in calculations for step in walk(root)}.values())
