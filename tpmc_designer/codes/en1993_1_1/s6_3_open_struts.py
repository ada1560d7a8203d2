"""6.3.1.4, 6.4.4 and BB.1.2: the buckling of angles, channels and pairs of them."""

from __future__ import annotations

from ...model.formula import Formula
from ...text import msg
from ._formula import formula

PACKING_SLENDERNESS = 50  # of one part between packing plates: their spacing over its least radius of gyration
ONE_BOLT = 0.8  # on the buckling resistance of an angle with a single bolt, for its eccentricity; EN 1993-3-1 G.1

polar_radius = formula(
    "i_0", "sqrt((I_y + I_z) / A + y_0**2)", "m", "6.3.1.4", msg("Polar radius of gyration about the shear centre")
)
torsional_load = formula(
    "N_cr_T", "(G * I_t + pi**2 * E * I_w / L_cr**2) / i_0**2", "kN", "6.3.1.4", msg("Torsional buckling load")
)
paired_load = Formula(
    "N_cr_V",
    f"1 / (1 / N_cr_z + {PACKING_SLENDERNESS}**2 / (pi**2 * E * A))",
    "kN",
    "Circolare C4.2.4.1.3.1.5",
    msg("Critical load of the pair, with its parts bending between the packing plates"),
)
torsional_flexural_load = formula(
    "N_cr_TF",
    "2 * N_cr * N_cr_T / (N_cr + N_cr_T + sqrt((N_cr - N_cr_T)**2 + 4 * (y_0 / i_0)**2 * N_cr * N_cr_T))",
    "kN",
    "6.3.1.4",
    msg("Torsional-flexural buckling load"),
)
leg_slenderness = Formula(
    "lambda_bar_p", "h / (18.6 * epsilon * t_w)", "", "EN 1993-1-5 4.4", msg("Slenderness of the angle's leg")
)
angle_area = Formula(
    "A_eff",
    "A * min(1, (max(0.748, lambda_bar_p) - 0.188) / max(0.748, lambda_bar_p)**2)",
    "m²",
    "EN 1993-1-5 4.4",
    msg("Effective area of the angle"),
)
angle_slenderness = {
    "y": formula(
        "lambda_bar_eff",
        "max(lambda_bar_y, 0.5 + 0.7 * L_cr / pi * sqrt(A * f_y / (E * I_leg)))",
        "",
        "BB.1.2",
        msg("Effective slenderness of the angle, about an axis along a leg"),
    ),
    "z": formula(
        "lambda_bar_eff",
        "max(lambda_bar_z, 0.35 + 0.7 * lambda_bar_z)",
        "",
        "BB.1.2",
        msg("Effective slenderness of the angle, about v-v"),
    ),
}
one_bolt_resistance = Formula(
    "N_b_Rd", f"{ONE_BOLT} * N_b", "kN", "EN 1993-3-1 G.1", msg("Buckling resistance of an angle with one bolt")
)
