"""Annex B: the target displacement of a pushover."""

from __future__ import annotations

from ...model.formula import Formula
from ...text import msg
from ._formula import formula

participation_factor = Formula("Gamma", "m_star / Sum_mPhi2", "", "EN 1998-1 B.2", msg("Participation factor"))
yield_displacement = formula("d_star_y", "2 * (d_star_m - E_star_m / F_star_y)", "m", "B.3", msg("Yield displacement"))
equivalent_period = formula(
    "T_star", "2 * pi * sqrt(m_star * d_star_y / F_star_y)", "s", "B.4", msg("Equivalent period")
)
elastic_displacement = formula("d_star_et", "S_e * g * (T_star / (2 * pi))**2", "m", "B.5", msg("Elastic displacement"))
strength_ratio = formula("q_u", "S_e * g * m_star / F_star_y", "", "B.5", msg("Elastic force over strength"))
target_equal = formula("d_t", "Gamma * d_star_et", "m", "B.5, B.6", msg("Target displacement"))
target_short = formula(
    "d_t", "Gamma * d_star_et / q_u * (1 + (q_u - 1) * T_C / T_star)", "m", "B.5, B.6",
    msg("Target displacement, short period"),
)  # fmt: skip
ductility = formula("mu", "d_LS / (Gamma * d_star_y)", "", "B.5", msg("Ductility at the limit state"))
reduction_equal = formula("q_LS", "mu", "", "B.5", msg("Force reduction that the ductility allows"))
reduction_short = formula(
    "q_LS", "1 + (mu - 1) * T_star / T_C", "", "B.5", msg("Force reduction that the ductility allows, short period")
)
spectral_capacity = formula("S_a", "q_LS * F_star_y / (m_star * g)", "g", "B.5", msg("Spectral acceleration capacity"))
