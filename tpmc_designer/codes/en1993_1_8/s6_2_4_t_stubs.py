"""6.2.4: a flange or a plate in bending as a T-stub, with the effective lengths of Tables 6.4 to 6.6."""

from __future__ import annotations

from functools import lru_cache
from math import pi
from typing import Any, NamedTuple

from ...model.formula import Calculation
from ...text import msg
from ._formula import formula

_ALPHA_RANGE = (4.45, 8.0)

flange_moment = formula(
    "M_pl_T", "0.25 * l_eff * t_p**2 * f_y / gamma_M0", "kNm", "Table 6.2", msg("Plastic moment of the T-stub's flange")
)
flange_yielding = formula(
    "F_T_Rd", "(8 * n_T - 2 * e_w) * M_pl_T / (2 * m_T * n_T - e_w * (m_T + n_T))", "kN", "Table 6.2",
    msg("T-stub in mode 1: the flange yields"),
)  # fmt: skip
flange_and_bolts = formula(
    "F_T_Rd", "(2 * M_pl_T + n_T * n_b * F_t_Rd) / (m_T + n_T)", "kN", "Table 6.2",
    msg("T-stub in mode 2: the flange yields and the bolts break"),
)  # fmt: skip
bolts_alone = formula("F_T_Rd", "n_b * F_t_Rd", "kN", "Table 6.2", msg("T-stub in mode 3: the bolts break"))
without_prying = formula(
    "F_T_Rd", "2 * M_pl_T / m_T", "kN", "Table 6.2", msg("T-stub with no prying: the plate yields")
)


class Lengths(NamedTuple):
    """The effective lengths of a T-stub, in its circular and its other patterns of yield lines."""

    circular: float
    other: float


def t_stub(lengths: Lengths, m: float, edge: float, **given: Any) -> Calculation:
    """The least of the three modes, with prying. It needs t_p, f_y, gamma_M0, n_b, F_t_Rd and e_w."""
    given |= {"m_T": m, "n_T": min(edge, 1.25 * m)}
    return min(
        flange_yielding(**given, M_pl_T=flange_moment(**given, l_eff=min(lengths))),
        flange_and_bolts(**given, M_pl_T=flange_moment(**given, l_eff=lengths.other)),
        bolts_alone(**given),
        key=float,
    )


@lru_cache(maxsize=1024)
def alpha(m: float, m_2: float, e: float) -> float:
    """Figure 6.11, by the fit of SCI P398 appendix G: for a row at m from the web and m_2 from a flange."""
    along, across = m / (m + e), m_2 / (m + e)

    def on_curve(value: float) -> float:
        straight = 1.25 / (value - 2.75)
        bend = value * straight / 2
        return straight + (1 - straight) * (max(bend - across, 0.0) / bend) ** (0.185 * value**1.785)

    low, high = _ALPHA_RANGE
    for _ in range(24):
        middle = (low + high) / 2
        low, high = (middle, high) if on_curve(middle) > along else (low, middle)
    return low


def row_lengths(m: float, e: float, extent: float = 0.0, m_2: float | None = None) -> Lengths:
    """Of one row, or of a group whose rows cover `extent`. With `m_2`, its first row is beside a stiffener."""
    ends = 4 * m + 1.25 * e if m_2 is None else alpha(m, m_2, e) * m
    return Lengths(2 * pi * m + 2 * extent, ends + extent)


def extension_lengths(m: float, e_x: float, e: float, gauge: float, width: float) -> Lengths:
    """Of the row outside the flange, at m from its weld and e_x from the plate's end."""
    circular = min(2 * pi * m, pi * m + gauge, pi * m + 2 * e)
    half = 2 * m + 0.625 * e_x
    return Lengths(circular, min(2 * half, e + half, width / 2, gauge / 2 + half))
