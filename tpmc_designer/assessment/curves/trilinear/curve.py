"""What the two trilinear curves share: their record, the governing mechanism, and the spectral checks."""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ....analysis.limit import Collapse
from ....codes.spectrum import Spectrum
from ....model.fields import LIMIT_STATES
from ....model.formula import Array, Calculation, Formula, steps
from ....model.frame import Layout
from ....model.project import GRAVITY
from ....text import msg
from ....tpmc.mechanisms import Curve
from ...pushover.n2 import SpectralCheck, SpectralMethod, participation, spectral_demand

MOMENT_PAPER = "Montuori et al. (2021)"
BRACED_PAPER = "Montuori et al. (2022)"
ADRS, NASSAR_KRAWINKLER = SpectralMethod.ADRS, SpectralMethod.NASSAR_KRAWINKLER
POINT_OF = dict(zip(LIMIT_STATES, "ABCD", strict=True))


def paper_formula(symbol: str, expression: str, unit: str, equation: str, title: str) -> Formula:
    return Formula(symbol, expression, unit, f"{MOMENT_PAPER}, {equation}", title)


merchant_rankine = paper_formula(
    "alpha_max",
    "alpha_0 / (1 + Psi * alpha_0 * gamma_s * delta_1)",
    "",
    "Eq. 2",
    msg("Maximum multiplier (Merchant-Rankine)"),
)
_period = paper_formula("T_star", "2 * pi * sqrt(m_star * delta_1 / V)", "s", "Table 2", msg("Equivalent period"))
_strength = paper_formula(
    "S_F", "alpha * V / (Gamma * m_star * g)", "g", "Eqs. 25, 26", msg("Strength as an acceleration")
)
_long = paper_formula("S_a", "delta / (Gamma * g) * (2 * pi / T_star)**2", "g", "Eq. 18", msg("Capacity, long period"))
_short = paper_formula("S_a", "(1 + (mu - 1) * T_star / T_C) * S_F", "g", "Eqs. 20, 21", msg("Capacity, short period"))
_ductility = paper_formula("mu", "max(1, delta / delta_ref)", "", "Eq. 28", msg("Ductility"))
_exponent = Formula(
    "c", "T_star**a / (1 + T_star**a) + b / T_star", "", msg("Nassar and Krawinkler (1991)"), msg("Exponent")
)
_reduction = paper_formula("q_0", "(c * (mu - 1) + 1)**(1 / c)", "", "Eq. 28", msg("Strength reduction factor"))
_stability = paper_formula(
    "phi",
    "(1 + 0.62 * (mu - 1)**1.45 * gamma_s * delta_1) / (1 - gamma_s * delta_1)",
    "",
    "Eq. 32",
    msg("Stability coefficient"),
)
_life_safety = paper_formula("S_a_LS", "S_F * q_0", "g", "Eq. 27", msg("Capacity at point C"))
_near_collapse = paper_formula(
    "S_a_NC", "max(S_a_LS, S_F * q_0 / phi)", "g", "Eqs. 29, 30", msg("Capacity near collapse")
)


class Point(NamedTuple):
    alpha: float
    displacement: float


@dataclass(frozen=True, eq=False)
class Mechanism:
    """The mechanism whose equilibrium curve is the trilinear curve's last branch."""

    name: str
    alpha0: float
    gamma: float
    swaying: Array  # bool, by storey
    height: float  # H0
    is_global: bool

    @property
    def calibration(self) -> str:
        return "global" if self.is_global else "ordinary" if self.swaying.sum() == 1 else "special"


@dataclass(frozen=True, eq=False)
class Trilinear:
    """The curve runs from the origin through `points` A to D, which stand for FO, O, LS and NC."""

    points: dict[str, Point]
    top_displacement: float  # delta_1
    alpha_max: float
    gamma: float
    intercept: float  # of the last branch with the axis of multipliers
    ductility_base: float  # displacement from which ductility is counted: B, or C in a braced frame
    steps: tuple[Calculation, ...] = ()
    warnings: tuple[str, ...] = ()
    mechanism: Mechanism | None = None
    calibration: str = ""
    direction: int = 1
    calibrated: bool = True  # False: the frame is not of the kind to which the formulas were fitted

    @property
    def displacement(self) -> Array:
        return np.array([0.0, *(point.displacement for point in self.points.values())])

    @property
    def alpha(self) -> Array:
        return np.array([0.0, *(point.alpha for point in self.points.values())])


def cut_at(corners: dict[str, Point], gamma: float, end: float) -> dict[str, Point]:
    """Add D at displacement `end` to A, B and C. Any of them that lies beyond D stands at D."""
    last = corners["C"]
    if end >= last.displacement:
        final = Point(last.alpha - gamma * (end - last.displacement), end)
    else:
        alphas, displacements = zip(Point(0.0, 0.0), *corners.values(), strict=True)
        final = Point(float(np.interp(end, displacements, alphas)), end)
    return {name: point if point.displacement <= end else final for name, point in corners.items()} | {"D": final}


def governing_mechanism(layout: Layout, collapse: Collapse, curves: tuple[Curve, ...], reach: float) -> Mechanism:
    """The mechanism whose curve lies furthest below the exact one's, within the sway that its hinges can deliver.

    `reach` is that sway for the exact mechanism; one over fewer storeys delivers less, in proportion to its height.
    The families use the global mechanism's axial forces, which can put one below the exact multiplier. No mechanism
    can truly lie there, so such a curve is lifted to it.
    """
    storey, height = np.arange(1, layout.storeys + 1), float(layout.heights @ collapse.swaying)
    name = msg("exact: {description}", description=collapse.description)
    options = [Mechanism(name, collapse.alpha0, collapse.gamma, collapse.swaying, height, collapse.is_global)]
    for curve in curves:
        swaying = (storey <= curve.storey, storey >= curve.storey, storey == curve.storey)[curve.kind - 1]
        alpha0 = max(curve.alpha0, collapse.alpha0)
        options.append(Mechanism(str(curve), alpha0, curve.gamma, swaying, curve.height, curve.is_global))

    def above_exact(other: Mechanism) -> float:
        sway = reach * min(other.height / height, 1.0)
        return round((other.alpha0 - collapse.alpha0 - (other.gamma - collapse.gamma) * sway) / collapse.alpha0, 3)

    return min(options, key=above_exact)


def strength_reduction(
    ductility: float | Calculation, period: float | Calculation, a: float = 1.0, b: float = 0.42
) -> Calculation:
    """Nassar and Krawinkler's R; a and b are for no hardening."""
    return _reduction(c=_exponent(T_star=period, a=a, b=b), mu=ductility)


def spectral_checks(
    curve: Trilinear, forces: Array, masses: Array, spectra: dict[str, Spectrum], torsion: float = 1.0
) -> list[SpectralCheck]:
    """ADRS, then Nassar-Krawinkler, at each limit state. The mode shape is taken as Fk / Fn."""
    mass, gamma = participation(masses, forces / forces[-1])
    given = {
        "m_star": mass,
        "Gamma": gamma,
        "V": float(forces.sum()),
        "delta_1": curve.top_displacement,
        "g": GRAVITY,
    }
    period = _period(**given)
    given |= {"T_star": period, "gamma_s": curve.gamma}
    adrs, nassar = {}, {}
    for state, name in POINT_OF.items():
        alpha, delta = curve.points[name]
        mu = _ductility(delta=delta, delta_ref=max(curve.ductility_base, 1e-12))
        strength, corner = _strength(**given, alpha=alpha), spectra[state].tc
        adrs[state] = (_short if float(period) < corner else _long)(
            **given, delta=delta, mu=mu, S_F=strength, T_C=corner
        )
        nassar[state] = strength
        if state == "LS":
            nassar[state] = _life_safety(S_F=strength, q_0=strength_reduction(mu, period))
        elif state == "NC":
            nassar[state] = nassar["LS"]
            if delta > curve.points["C"].displacement and curve.gamma * curve.top_displacement < 1:
                nassar[state] = _near_collapse(
                    S_a_LS=nassar["LS"], S_F=_strength(**given, alpha=curve.intercept),
                    q_0=strength_reduction(mu, period), phi=_stability(**given, mu=mu),
                )  # fmt: skip
    checks = []
    for method, capacities in ((ADRS, adrs), (NASSAR_KRAWINKLER, nassar)):
        for state, capacity in capacities.items():
            demand, at = spectral_demand(spectra[state], float(period), torsion), curve.points[POINT_OF[state]]
            checks.append(
                SpectralCheck(
                    method, state, float(capacity), float(demand), float(period), spectra[state].ag, at.displacement,
                    None, steps(gamma, period, capacity, demand),
                )
            )  # fmt: skip
    return checks
