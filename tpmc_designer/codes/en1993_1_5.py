"""EN 1993-1-5:2006: slender webs, in compression (4.4) and in shear (5.2, 5.3)."""

from __future__ import annotations

from ..model.formula import Formula
from ..text import msg

web_slenderness = Formula(
    "lambda_bar_w",
    "h_w / t_w / (86.4 * sqrt(235000 / f_y))",
    "",
    "EN 1993-1-5 5.3",
    msg("Slenderness of the web in shear"),
)
shear_buckling = Formula(
    "V_b_Rd", "0.83 / lambda_bar_w * h_w * t_w * f_y / (sqrt(3) * gamma_M1 * CF)", "kN", "EN 1993-1-5 5.2",
    msg("Shear buckling resistance of an unstiffened web"),
)  # fmt: skip
plate_slenderness = Formula(
    "lambda_bar_p",
    "c / t_w / (56.8 * sqrt(235000 / f_y))",
    "",
    "EN 1993-1-5 4.4",
    msg("Slenderness of the compressed web"),
)
effective_area = Formula(
    "A",
    "A_gross - max(0, 1 - (lambda_bar_p - 0.22) / lambda_bar_p**2) * c * t_w",
    "m²",
    "EN 1993-1-5 4.4",
    msg("Effective area with a class 4 web"),
)
