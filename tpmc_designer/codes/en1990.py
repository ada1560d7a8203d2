"""EN 1990:2002, Eqs. 6.10 and 6.12b, with the recommended values. NTC 2018 2.5.3 and 2.6.1 give the same."""

from __future__ import annotations

from typing import NamedTuple

from ..model.formula import Formula
from ..text import Message, msg

WIND_PSI0 = 0.6
FAVOURABLE_GAMMA_G = 1.0


class Combination(NamedTuple):
    """The factors on Gk, Qk and the wind."""

    name: Message
    permanent: float
    imposed: float
    wind: float


def imposed_psi0(psi2: float) -> float:
    """Table A1.1: only storage has a psi2 above 0.6, and only storage a psi0 above 0.7."""
    return 1.0 if psi2 > 0.6 else 0.7


def wind_combinations(gamma_g: float, gamma_q: float, psi2: float) -> tuple[Combination, ...]:
    return (
        Combination(msg("imposed load with wind"), gamma_g, gamma_q, WIND_PSI0 * gamma_q),
        Combination(msg("wind with imposed load"), gamma_g, imposed_psi0(psi2) * gamma_q, gamma_q),
        Combination(msg("wind with least gravity"), FAVOURABLE_GAMMA_G, 0.0, gamma_q),
    )


EFFECTS = (("N", "kN", msg("Axial force")), ("M", "kNm", msg("Moment")), ("V", "kN", msg("Shear")))
seismic_effects = {
    symbol: Formula(f"{symbol}_Ed", f"{symbol}_G + {symbol}_E", unit, "EN 1990 6.12b", title)
    for symbol, unit, title in EFFECTS
}
seismic_span_moment = Formula(
    "M_Ed", "q_G * L**2 / 8", "kNm", "EN 1990 6.12b", msg("Midspan moment in the seismic situation")
)
deflection_limit = Formula("w_lim", "L_k / k", "m", "EN 1990 A1.4.3", msg("Deflection limit"))
