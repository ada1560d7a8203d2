"""EN 1990:2002: the seismic combination of effects, and the limit on deflection. The loads combine in `model/`."""

from __future__ import annotations

from ..model.formula import Formula
from ..text import msg

EFFECTS = (("N", "kN", msg("Axial force")), ("M", "kNm", msg("Moment")), ("V", "kN", msg("Shear")))
seismic_effects = {
    symbol: Formula(f"{symbol}_Ed", f"{symbol}_G + {symbol}_E", unit, "EN 1990 6.12b", title)
    for symbol, unit, title in EFFECTS
}
seismic_span_moment = Formula(
    "M_Ed", "q_G * L**2 / 8", "kNm", "EN 1990 6.12b", msg("Midspan moment in the seismic situation")
)
deflection_limit = Formula("w_lim", "L_k / k", "m", "EN 1990 A1.4.3", msg("Deflection limit"))
