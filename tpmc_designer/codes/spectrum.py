"""The four-branch response spectrum that EN 1998-1 and NTC 2018 share."""

from __future__ import annotations

from dataclasses import dataclass
from math import sqrt

from ..model.formula import Calculation, Formula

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
        return Formula("S_e", _ELASTIC[branch], "g", _CLAUSES[self.code][0], "Elastic spectrum")(**given)

    def design(self, period: float, q: float, beta: float = 0.2) -> Calculation:
        branch, given = self._branch(period)
        formula = Formula("S_d", _DESIGN[self.code][branch], "g", _CLAUSES[self.code][1], "Design spectrum")
        return formula(**given, q=q, beta=beta)
