"""Section 7: deflection and sway."""

from __future__ import annotations

from ...model.formula import Formula
from ...text import msg

deflection = Formula(
    "w",
    "abs(5 * q_k * L_k**4 / 384 + (M_k_left + M_k_right) * L_k**2 / 16) / (E * I_y)",
    "m",
    "EN 1993-1-1 7.2.1",
    msg("Midspan deflection under Gk + Qk"),
)
sway_limit = Formula("u_lim", "h / k", "m", "EN 1993-1-1 7.2.2", msg("Sway limit"))
