"""Annex B: the interaction factors of 6.3.3."""

from __future__ import annotations

from ...text import msg
from ._formula import formula

uniform_moment_factor = formula("C_m", "max(0.4, 0.6 + 0.4 * psi)", "", "Table B.3", msg("Equivalent uniform moment"))
# Annex B, keyed by whether the section is plastic (class 1 or 2).
k_yy = {
    True: formula(
        "k_yy", "C_my * (1 + min(lambda_bar_y - 0.2, 0.8) * min(n_y, 1))", "", "Table B.1", msg("Interaction")
    ),
    False: formula(
        "k_yy", "C_my * (1 + 0.6 * min(lambda_bar_y, 1) * min(n_y, 1))", "", "Table B.1", msg("Interaction")
    ),
}
k_zy = {
    True: formula(
        "k_zy", "1 - 0.1 * min(lambda_bar_z, 1) * min(n_z, 1) / (C_m - 0.25)", "", "Table B.2", msg("Interaction")
    ),
    False: formula(
        "k_zy", "1 - 0.05 * min(lambda_bar_z, 1) * min(n_z, 1) / (C_m - 0.25)", "", "Table B.2", msg("Interaction")
    ),
}
k_zy_stocky = formula("k_zy", f"min(0.6 + lambda_bar_z, {k_zy[True].expression})", "", "Table B.2", msg("Interaction"))
# The rest of Annex B serves members that cannot twist, or that bend about both axes.
k_zy_restrained = {
    plastic: formula("k_zy", f"{0.6 if plastic else 0.8} * k_yy", "", "Table B.1", msg("Interaction"))
    for plastic in (True, False)
}
k_zz = {
    True: formula(
        "k_zz", "C_mz * (1 + min(2 * lambda_bar_z - 0.6, 1.4) * min(n_z, 1))", "", "Table B.1", msg("Interaction")
    ),
    False: formula(
        "k_zz", "C_mz * (1 + 0.6 * min(lambda_bar_z, 1) * min(n_z, 1))", "", "Table B.1", msg("Interaction")
    ),
}
k_zz_hollow = formula(
    "k_zz", "C_mz * (1 + min(lambda_bar_z - 0.2, 0.8) * min(n_z, 1))", "", "Table B.1", msg("Interaction")
)
k_yz = {
    plastic: formula("k_yz", f"{0.6 if plastic else 1} * k_zz", "", "Table B.1", msg("Interaction"))
    for plastic in (True, False)
}
STOCKY = 0.4  # below this weak-axis slenderness a plastic section takes `k_zy_stocky`
