"""6.3: the rotational stiffness of a joint. A component's coefficient is a length, in m (Table 6.11)."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from math import sqrt


def panel_coefficient(shear_area: float, beta: float, lever_arm: float) -> float:
    return 0.38 * shear_area / (beta * lever_arm)


def web_coefficient(width: float, thickness: float, depth: float) -> float:
    """Of an unstiffened column web, in compression or in tension."""
    return 0.7 * width * thickness / depth


def flange_coefficient(length: float, thickness: float, m: float, prying: bool = True) -> float:
    """Of a column flange, an end plate or a base plate, in bending."""
    return (0.9 if prying else 0.425) * length * thickness**3 / m**3


def bolt_coefficient(area: float, length: float, prying: bool = True) -> float:
    """Of two bolts or anchors."""
    return (1.6 if prying else 2.0) * area / length


def concrete_coefficient(modulus_ratio: float, width: float, length: float) -> float:
    """`modulus_ratio` is that of the concrete over that of the steel."""
    return modulus_ratio * sqrt(width * length) / 1.275


def in_series(coefficients: Iterable[float]) -> float:
    return 1 / sum(1 / each for each in coefficients)


def equivalent_row(coefficients: Sequence[float], arms: Sequence[float]) -> tuple[float, float]:
    """6.3.3.1: the coefficient and the lever arm of the one row that stands for these."""
    first, second = (sum(k * h**power for k, h in zip(coefficients, arms, strict=True)) for power in (1, 2))
    return first**2 / second, second / first
