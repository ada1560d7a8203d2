"""Typesets a `Formula` from its own expression, once with symbols and once with numbers.

The output is HTML text, so it can be searched and copied, and long formulas break at their operators.
"""

from __future__ import annotations

import ast
from collections.abc import Callable
from functools import cache
from typing import NamedTuple

from markupsafe import Markup, escape

from ..model.formula import Calculation
from .digits import input_figures, number, raised

_GREEK = {
    "alpha": "α", "beta": "β", "gamma": "γ", "delta": "δ", "epsilon": "ε", "zeta": "ζ", "eta": "η", "theta": "θ",
    "lambda": "λ", "mu": "μ", "nu": "ν", "xi": "ξ", "rho": "ρ", "sigma": "σ", "tau": "τ", "phi": "φ", "chi": "χ",
    "psi": "ψ", "omega": "ω", "Gamma": "Γ", "Delta": "Δ", "Phi": "Φ", "Psi": "Ψ", "Omega": "Ω", "mPhi2": "mΦ²",
}  # fmt: skip
_MARKS = {"star": "*", "prime": "′"}
_NO_BREAK = "\u00a0"
_SUM, _PRODUCT, _POWER, _ATOM = range(4)


class _Set(NamedTuple):
    html: str
    binding: int = _ATOM
    tall: bool = False  # holds a stacked fraction


@cache
def symbol(name: str) -> Markup:
    """`lambda_bar_LT` or `Sum_M_c`, by the rules of `Formula`."""
    letter, *parts = (_GREEK.get(part, part) for part in name.removeprefix("Sum_").split("_") if part)
    html = f'<i class="bar">{letter}</i>' if "bar" in parts else f"<i>{letter}</i>"
    html += "".join(_MARKS.get(part, "") for part in parts)
    if below := [part for part in parts if part not in (*_MARKS, "bar")]:
        html += f"<sub>{','.join(below)}</sub>"
    return Markup("Σ" * name.startswith("Sum_") + html)


def _number(text: str) -> _Set:
    return _Set(text, _SUM if text.startswith("−") else _PRODUCT if "·" in text else _ATOM)


def _bracketed(inner: _Set) -> _Set:
    return _Set(f'<span class="brackets">{inner.html}</span>' if inner.tall else f"({inner.html})", _ATOM, inner.tall)


def _at_least(binding: int, inner: _Set) -> _Set:
    return inner if inner.binding >= binding else _bracketed(inner)


class _Typesetter:
    def __init__(self, name: Callable[[str], _Set], times: str) -> None:
        self.name, self.times = name, times

    def set(self, node: ast.expr, flat: bool = False) -> _Set:
        """`flat` writes a division with a stroke, as suits an exponent or the inside of a fraction."""
        match node:
            case ast.Name(id=name):
                return _Set("π") if name == "pi" else self.name(name)
            case ast.Constant(value=int() | float() as value):
                return _number(number(value, 15))
            case ast.UnaryOp(op=ast.USub(), operand=operand):
                inner = _at_least(_PRODUCT, self.set(operand, flat))
                return _Set(f"−{inner.html}", _SUM, inner.tall)
            case ast.Call(func=ast.Name(id=name), args=arguments):
                return self._call(name, [self.set(argument, flat) for argument in arguments])
            case ast.BinOp(op=ast.Pow()):
                return self._power(node)
            case ast.BinOp(op=ast.Div()):
                return self._quotient(node, flat)
            case ast.BinOp(op=ast.Add() | ast.Sub() | ast.Mult()):
                return self._in_line(node, flat)
        raise ValueError(f"Cannot typeset {ast.unparse(node)}")

    def _in_line(self, node: ast.BinOp, flat: bool) -> _Set:
        left, right = self.set(node.left, flat), _at_least(_PRODUCT, self.set(node.right, flat))
        if not isinstance(node.op, ast.Mult):
            sign = "+" if isinstance(node.op, ast.Add) else "−"
            return _Set(f"{left.html} {sign}{_NO_BREAK}{right.html}", _SUM, left.tall or right.tall)
        stroked = flat and isinstance(node.left, ast.BinOp) and isinstance(node.left.op, ast.Div)
        left = _bracketed(left) if stroked else _at_least(_PRODUCT, left)
        times = f"{_NO_BREAK}×{_NO_BREAK}" if right.html[0].isdigit() and not self.times.strip() else self.times
        return _Set(left.html + times + right.html, _PRODUCT, left.tall or right.tall)

    def _quotient(self, node: ast.BinOp, flat: bool) -> _Set:
        above, below = self.set(node.left, True), self.set(node.right, True)
        if flat:
            return _Set(f"{_at_least(_PRODUCT, above).html}/{_at_least(_POWER, below).html}", _PRODUCT)
        return _Set(f'<span class="fraction">{above.html}<span class="under">{below.html}</span></span>', _POWER, True)

    def _power(self, node: ast.BinOp) -> _Set:
        base = _at_least(_ATOM, self.set(node.left, True))
        if isinstance(node.right, ast.Constant) and isinstance(node.right.value, int):
            return _Set(base.html + raised(node.right.value), _POWER)
        return _Set(f"{base.html}<sup>{self.set(node.right, True).html}</sup>", _POWER)

    @staticmethod
    def _call(name: str, arguments: list[_Set]) -> _Set:
        inner = _Set("; ".join(a.html for a in arguments), _ATOM, any(a.tall for a in arguments))
        if name == "sqrt":
            return _Set(f'<span class="root">{inner.html}</span>', _POWER, inner.tall)
        if name == "abs":
            return _Set(f'<span class="modulus">{inner.html}</span>', _ATOM, inner.tall)
        return _Set(name + _bracketed(inner).html, _ATOM, inner.tall)


@cache
def _tree(expression: str) -> ast.expr:
    return ast.parse(expression, mode="eval").body


@cache
def with_symbols(expression: str) -> Markup:
    return Markup(_Typesetter(lambda name: _Set(str(symbol(name))), _NO_BREAK).set(_tree(expression)).html)


def with_numbers(step: Calculation) -> Markup:
    numbers, figures = step.numbers, input_figures(step)
    setter = _Typesetter(lambda name: _number(number(numbers[name], figures)), f" ×{_NO_BREAK}")
    return Markup(setter.set(_tree(step.formula.expression)).html)


def equation(step: Calculation) -> Markup:
    """Symbol = formula = numbers = value with its unit. A side that only repeats the value is left out."""
    formula, value = step.formula, number(float(step))
    sides = [side for side in (with_symbols(formula.expression), with_numbers(step)) if side != value]
    result = f"<b>{value}{_NO_BREAK * bool(formula.unit)}{escape(formula.unit)}</b>"
    return Markup(f" ={_NO_BREAK}".join(map(str, (symbol(formula.symbol), *sides, result))))
