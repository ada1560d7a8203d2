"""Typesets a `Formula` from its own expression, once with symbols and once with numbers.

The output is HTML text, so it can be searched and copied, and long formulas break at their operators.
Not for the catalogue: the strings here are markup and the names of symbols.
"""

from __future__ import annotations

import ast
import re
from collections.abc import Callable
from functools import cache
from html import escape
from typing import NamedTuple

from ..document.digits import input_figures, number, raised, result_of
from ..model.formula import Calculation
from ..text.catalogue import in_use
from ..text.notation import symbol_parts

_GREEK = {
    "alpha": "α", "beta": "β", "gamma": "γ", "delta": "δ", "epsilon": "ε", "zeta": "ζ", "eta": "η", "theta": "θ",
    "lambda": "λ", "mu": "μ", "nu": "ν", "xi": "ξ", "rho": "ρ", "sigma": "σ", "tau": "τ", "phi": "φ", "chi": "χ",
    "psi": "ψ", "omega": "ω", "Gamma": "Γ", "Delta": "Δ", "Phi": "Φ", "Psi": "Ψ", "Omega": "Ω", "mPhi2": "mΦ²",
}  # fmt: skip
_MARKS = {"star": "*", "prime": "′"}
_NO_BREAK = "\u00a0"
_LINE = 37.0  # ems that fit on one line of a step
_NARROW = f" {_NO_BREAK}.,;·()/|⁻⁰¹²³⁴⁵⁶⁷⁸⁹"
_TIMES = f" ×{_NO_BREAK}"
_SUM, _QUOTIENT, _PRODUCT, _POWER, _ATOM = range(5)


class _Set(NamedTuple):
    html: str
    binding: int = _ATOM


def symbol(name: str) -> str:
    """`lambda_bar_LT` or `Sum_M_c`, by the rules of `Formula`."""
    letter, *parts = (_GREEK.get(part, part) for part in symbol_parts(name.removeprefix("Sum_")) if part)
    html = f'<i class="bar">{letter}</i>' if "bar" in parts else f"<i>{letter}</i>"
    html += "".join(_MARKS.get(part, "") for part in parts)
    if below := [part for part in parts if part not in (*_MARKS, "bar")]:
        html += f"<sub>{','.join(below)}</sub>"
    return f"Σ{html}" if name.startswith("Sum_") else html


def _number(text: str) -> _Set:
    return _Set(text, _SUM if text.startswith("−") else _PRODUCT if "·" in text else _ATOM)


class _Typesetter:
    """Fractions are stacked on the main line. Inside brackets, roots and other fractions they take a stroke."""

    def __init__(self, name: Callable[[str], _Set], times: str) -> None:
        self.name, self.times = name, times

    def set(self, node: ast.expr, flat: bool = True) -> _Set:
        match node:
            case ast.Name(id=name):
                return _Set("π") if name == "pi" else self.name(name)
            case ast.Constant(value=int() | float() as value):
                return _number(number(value, 15))
            case ast.UnaryOp(op=ast.USub(), operand=operand):
                return _Set("−" + self._operand(operand, _PRODUCT), _SUM)
            case ast.Call(func=ast.Name(id=name), args=arguments):
                return _call(name, "; ".join(self.set(argument).html for argument in arguments))
            case ast.BinOp(left, ast.Pow(), ast.Constant(value=int() as power)):
                return _Set(self._operand(left, _ATOM) + raised(power), _POWER)
            case ast.BinOp(left, ast.Pow(), right):
                return _Set(f"{self._operand(left, _ATOM)}<sup>{self.set(right).html}</sup>", _POWER)
            case ast.BinOp(left, ast.Div(), right) if flat or not self._worth_stacking(left, right):
                return _Set(f"{self._operand(left, _PRODUCT)}/{self._operand(right, _POWER)}", _QUOTIENT)
            case ast.BinOp(left, ast.Div(), right):
                below = f'<span class="under">{self.set(right).html}</span>'
                return _Set(f'<span class="fraction">{self.set(left).html}{below}</span>', _POWER)
            case ast.BinOp(left, ast.Mult(), right):
                first, second = (self._operand(side, _PRODUCT, flat) for side in (left, right))
                return _Set(first + (_TIMES if second[0].isdigit() else self.times) + second, _PRODUCT)
            case ast.BinOp(left, ast.Add() | ast.Sub() as sign, right):
                joint = f" {'+' if isinstance(sign, ast.Add) else '−'}{_NO_BREAK}"
                return _Set(self.set(left, flat).html + joint + self._operand(right, _QUOTIENT, flat), _SUM)
        raise ValueError(f"Cannot typeset {ast.unparse(node)}")

    def _worth_stacking(self, above: ast.expr, below: ast.expr) -> bool:
        """Not one symbol over another, and not too long for a line."""
        compound = isinstance(above, ast.BinOp) or isinstance(below, ast.BinOp)
        return compound and all(_length(self.set(side).html) <= _LINE for side in (above, below))

    def _operand(self, node: ast.expr, binding: int, flat: bool = True) -> str:
        """In brackets if it holds together less tightly than `binding`."""
        inner = self.set(node, flat)
        return inner.html if inner.binding >= binding else f"({self.set(node).html})"


def _length(html: str) -> float:
    """In ems, a little more than the text takes in the report's serif font."""

    def ems(text: str) -> float:
        letters = re.sub("<[^>]*>", "", text)
        return sum(0.32 if c in _NARROW else 0.5 if c.isdigit() else 0.8 if c.isupper() else 0.57 for c in letters)

    return ems(html) - 0.28 * ems("".join(re.findall("<su[bp]>(.*?)</su[bp]>", html)))


def _call(name: str, arguments: str) -> _Set:
    """A root that fits on a line stays on one, and so do the arguments of a short function."""
    if name == "sqrt":
        root = f'√<span class="root">{arguments}</span>'
        return _Set(f'<span class="whole">{root}</span>' if _length(arguments) < _LINE - 1.5 else root, _POWER)
    if _length(arguments) < _LINE / 3:
        arguments = re.sub("(?<=;) | (?=[+−×])", _NO_BREAK, arguments)
    return _Set(f"|{arguments}|" if name == "abs" else f"{name}({arguments})")


@cache
def _tree(expression: str) -> ast.expr:
    return ast.parse(expression, mode="eval").body


def with_symbols(expression: str) -> str:
    return _with_symbols(expression, in_use())


@cache
def _with_symbols(expression: str, _language: object) -> str:
    return _Typesetter(lambda name: _Set(symbol(name)), _NO_BREAK).set(_tree(expression), flat=False).html


def with_numbers(step: Calculation) -> str:
    numbers, figures = step.numbers, input_figures(step)
    setter = _Typesetter(lambda name: _number(number(numbers[name], figures)), _TIMES)
    return setter.set(_tree(step.formula.expression), flat=False).html


def equation(step: Calculation) -> str:
    """Symbol = formula = numbers = value with its unit. A side that only repeats the value is left out."""
    formula, value = step.formula, number(result_of(step))
    sides = [side for side in (with_symbols(formula.expression), with_numbers(step)) if side != value]
    unit = _NO_BREAK + escape(formula.unit) if formula.unit else ""
    result = f"<b>{value}{unit}</b>"
    first, *rest = (f"={_NO_BREAK}{side}" for side in (*sides, result))
    long = sum(_length(re.sub('<span class="under">.*?</span>', "", side)) for side in (first, *rest)) > 1.05 * _LINE
    return f"{symbol(formula.symbol)} {first}{'<br>' if long else ' '}{' '.join(rest)}"
