"""The rupture of a tie at its holes or its thread: EN 1993-1-1 6.2.3, and EN 1993-1-8 3.6.1 and 3.10.3."""

from __future__ import annotations

import numpy as np

from ..model.formula import Formula
from ..text import msg

GAMMA_M2 = 1.25
CONCENTRIC = 0.9  # on the net area of a flat, and on the stress area of a thread
CHANNEL = 0.7  # on that of a channel bolted by its web: the most that 3.10.3 allows an angle


def angle_factor(bolts: int, pitch_over_hole: float) -> float:
    """Table 3.8, for two bolts or more in a row."""
    return float(np.interp(pitch_over_hole, (2.5, 5.0), (0.4 if bolts == 2 else 0.5, 0.7)))


net_area = Formula("A_net", "A - n_h * d_0 * t_w", "m²", "EN 1993-1-1 6.2.2.2", msg("Net area at the holes"))
thread_area = Formula(
    "A_net", "pi / 4 * (d_t - 0.9382 * p_t)**2", "m²", "EN 1993-1-8 3.6.1", msg("Stress area of the thread")
)
one_bolt_area = Formula(
    "A_net", "n_h * 2 * (e_2 - 0.5 * d_0) * t_w", "m²", "EN 1993-1-8 3.10.3", msg("Area that resists beside one bolt")
)
rupture = Formula(
    "N_u_Rd",
    "beta_net * A_net * f_u / (gamma_M2 * CF)",
    "kN",
    "EN 1993-1-1 6.2.3; EN 1993-1-8 3.10.3",
    msg("Resistance of the net section"),
)
