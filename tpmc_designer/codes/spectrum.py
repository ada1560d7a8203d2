"""The four-branch response spectrum that EN 1998-1 and NTC 2018 share, and a site's own, given as a table."""

from __future__ import annotations

from bisect import bisect_left
from dataclasses import dataclass
from math import sqrt

from ..model.formula import Calculation, Formula
from ..text import msg

_ELASTIC = (
    "a_g * S * (1 + T / T_B * (F_0 * eta - 1))",
    "a_g * S * eta * F_0",
    "a_g * S * eta * F_0 * T_C / T",
    "a_g * S * eta * F_0 * T_C * T_D / T**2",
)
_DESIGN = {
    "EC8": (
        "a_g * S * (2 / 3 + T / T_B * (F_0 / q - 2 / 3))",
        "a_g * S * F_0 / q",
        "max(a_g * S * F_0 / q * T_C / T, beta * a_g)",
        "max(a_g * S * F_0 / q * T_C * T_D / T**2, beta * a_g)",
    ),
    "NTC2018": (
        "max(a_g * S * (1 + T / T_B * (F_0 / q - 1)), beta * a_g)",
        "max(a_g * S * F_0 / q, beta * a_g)",
        "max(a_g * S * F_0 / q * T_C / T, beta * a_g)",
        "max(a_g * S * F_0 / q * T_C * T_D / T**2, beta * a_g)",
    ),
}
_AT_REST = {"EC8": "2 / 3 * a_g * S", "NTC2018": "a_g * S"}  # the design spectrum at T = 0
_CLAUSES = {
    "EC8": ("EN 1998-1 3.2.2.2", "EN 1998-1 3.2.2.5"),
    "NTC2018": ("NTC 2018 3.2.3.2.1", "NTC 2018 3.2.3.5"),
}
LONGEST_PERIOD = 4.0  # s; both codes define the spectrum this far, and the last branch is continued beyond


def damping_correction(damping: float) -> float:
    """eta, for damping in percent."""
    return max(0.55, sqrt(10 / (5 + damping)))


@dataclass(frozen=True)
class Spectrum:
    """Accelerations are in g. `ag` includes any importance factor."""

    code: str
    ag: float
    soil: float
    f0: float
    tb: float
    tc: float
    td: float
    eta: float = 1.0
    return_period: float | None = None

    def _branch(self, period: float) -> tuple[int, dict[str, float]]:
        given = {"a_g": self.ag, "S": self.soil, "F_0": self.f0, "eta": self.eta, "T": period}
        corners = {"T_B": self.tb, "T_C": self.tc, "T_D": self.td}
        return sum(bool(period > corner) for corner in corners.values()), given | corners

    def elastic(self, period: float) -> Calculation:
        branch, given = self._branch(period)
        return Formula("S_e", _ELASTIC[branch], "g", _CLAUSES[self.code][0], msg("Elastic spectrum"))(**given)

    def design(self, period: float, q: float, beta: float = 0.2) -> Calculation:
        branch, given = self._branch(period)
        formula = Formula("S_d", _DESIGN[self.code][branch], "g", _CLAUSES[self.code][1], msg("Design spectrum"))
        return formula(**given, q=q, beta=beta)


_TABLE = msg("Spectrum sheet")
_BETWEEN = "k_s * (S_i + (S_j - S_i) * (T - T_i) / (T_j - T_i))"
_BEYOND = ("k_s * S_j * T_j / T", "k_s * S_j * T_j * max(T_j, T_D) / T**2")


@dataclass(frozen=True)
class TabulatedSpectrum(Spectrum):
    """`points` are (T, Sa) at 5% damping, for a ground acceleration of `table_ag`; the spectrum scales with `ag`.

    It is straight between points and level before the first. After the last it falls as 1/T up to TD, then as 1/T^2.
    """

    points: tuple[tuple[float, float], ...] = ()
    table_ag: float = 1.0

    @property
    def scale(self) -> float:
        return self.ag / self.table_ag

    def _ordinate(self, period: float) -> Calculation:
        points = self.points if self.points[0][0] == 0 else ((0.0, self.points[0][1]), *self.points)
        after = min(max(bisect_left(points, (period, 0.0)), 1), len(points) - 1)
        (t_i, s_i), (t_j, s_j) = points[after - 1 : after + 1]
        expression = _BETWEEN if period <= t_j else _BEYOND[bool(period > self.td)]
        formula = Formula("S_e_5", expression, "g", _TABLE, msg("The site's spectrum, at 5% damping"))
        return formula(k_s=self.scale, S_i=s_i, S_j=s_j, T_i=t_i, T_j=t_j, T=period, T_D=self.td)

    def elastic(self, period: float) -> Calculation:
        """Damping counts in full from TB on, and not at all at T = 0, as in the code's spectrum."""
        expression = "eta * S_e_5" if period >= self.tb else "(1 + (eta - 1) * T / T_B) * S_e_5"
        formula = Formula("S_e", expression, "g", _TABLE, msg("Elastic spectrum"))
        return formula(eta=self.eta, S_e_5=self._ordinate(period), T=period, T_B=self.tb)

    def design(self, period: float, q: float, beta: float = 0.2) -> Calculation:
        """The table over q, with the code's floor. Below TB it runs straight to the code's value at T = 0."""
        expression = "max(S_e_5 / q, beta * a_g)"
        if period < self.tb:
            expression = f"max(S_e_5 / q, {_AT_REST[self.code]} * (1 - T / T_B) + S_B / q * T / T_B)"
        formula = Formula("S_d", expression, "g", f"{_TABLE}; {_CLAUSES[self.code][1]}", msg("Design spectrum"))
        given = self._branch(period)[1] | {"S_B": float(self._ordinate(self.tb))}
        return formula(**given, S_e_5=self._ordinate(period), q=q, beta=beta)
