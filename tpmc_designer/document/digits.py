"""How many digits a calculation is printed with, so that a pocket calculator gives its value back."""

from __future__ import annotations

import math
from decimal import Decimal

import numpy as np

from ..model.formula import Calculation
from ..text import decimal_mark, msg

FIGURES = 4
_ALL_FIGURES = 17
_INPUT_NOISE, _RESULT_NOISE = 1e-13, 1e-10  # round-off of a true zero; a warping constant is larger
_RAISED = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


def rounded(value: float, figures: int = FIGURES) -> float:
    return 0.0 if abs(value) < _INPUT_NOISE else float(f"{value:.{figures - 1}e}")


def result_of(step: Calculation) -> float:
    """As it is printed."""
    return 0.0 if abs(float(step)) < _RESULT_NOISE else rounded(float(step))


def raised(whole: int) -> str:
    return str(whole).translate(_RAISED)


def number(value: float, figures: int = FIGURES) -> str:
    """Without trailing zeros. Very large and very small numbers take a power of ten that is a multiple of three."""
    if not math.isfinite(value):
        return msg("undefined") if math.isnan(value) else "∞" if value > 0 else "−∞"
    exact, sign = Decimal(repr(abs(rounded(value, figures)))), "−" if rounded(value) < 0 else ""
    if not exact or -3 <= exact.adjusted() < 5:
        return f"{sign}{exact.normalize():f}".replace(".", decimal_mark())
    power = 3 * (exact.adjusted() // 3)
    return f"{sign}{exact.scaleb(-power).normalize():f}·10{raised(power)}".replace(".", decimal_mark())


def input_figures(step: Calculation) -> int:
    """The fewest significant figures on the inputs that give the printed value to within its last digit."""
    value, numbers = result_of(step), step.numbers
    if not math.isfinite(value):
        return FIGURES
    last_digit = 10.0 ** (math.floor(math.log10(abs(value) or 1)) - FIGURES + 1)
    for figures in range(FIGURES, _ALL_FIGURES):
        with np.errstate(all="ignore"):
            again = step.formula(**{name: np.float64(rounded(given, figures)) for name, given in numbers.items()})
        if abs(float(again) - value) <= 0.99 * last_digit:
            return figures
    return _ALL_FIGURES
