"""6.3: the buckling resistance of members."""

from __future__ import annotations

from typing import Any

import numpy as np

from ...model.formula import Formula
from ...sections import Section
from ...text import msg
from ._formula import formula
from .s3_materials import E, epsilon

IMPERFECTION = {"a0": 0.13, "a": 0.21, "b": 0.34, "c": 0.49, "d": 0.76}


def buckling_curves(section: Section, grade: str) -> tuple[str, str]:
    """Table 6.2: the curves about y and z. An I shape with no fillet is welded."""
    high = grade == "S460"
    if section.shape == "L":
        return ("b", "b")
    if section.cold_formed or section.open:
        return ("c", "c")
    if section.plates:  # one curve below a welded shape, for the load that it carried as the plates were welded
        return ("c", "d")
    if section.shape != "I":
        return ("a0", "a0") if high else ("a", "a")
    thin = section.tf <= 0.04 + 1e-9
    if not section.r:
        return ("b", "c") if thin else ("c", "d")
    if section.tf > 0.1:
        return ("c", "c") if high else ("d", "d")
    if thin and section.h / section.b > 1.2 + 1e-9:
        return ("a0", "a0") if high else ("a", "b")
    return ("a", "a") if high else ("b", "c")


def lateral_torsional_curve(section: Section) -> str:
    """Table 6.4, for the general case of 6.3.2.2."""
    return ("ab" if section.r and not section.plates else "cd")[section.h / section.b > 2 + 1e-9]


def moment_gradient_factor(psi: Any) -> Any:
    """C1 for a linear moment diagram (NCCI SN003); psi is the smaller over the larger end moment."""
    return np.interp(psi, (-1, -0.5, 0, 0.5, 1), (2.55, 2.33, 1.77, 1.31, 1.0))


def stable_length(radius_z: Any, fy: Any, psi: Any) -> Any:
    """6.3.5.3: the longest unrestrained length next to a plastic hinge."""
    return np.maximum(35, 60 - 40 * psi) * epsilon(fy) * radius_z


critical_moment = Formula(
    "M_cr",
    "C_1 * pi**2 * E * I_z / L**2 * sqrt(I_w / I_z + L**2 * G * I_t / (pi**2 * E * I_z))",
    "kNm", "NCCI SN003", msg("Elastic critical moment"),
)  # fmt: skip
critical_moment_loaded = Formula(
    "M_cr",
    "C_1 * pi**2 * E * I_z / L**2 * (sqrt(I_w / I_z + L**2 * G * I_t / (pi**2 * E * I_z) + (C_2 * z_g)**2) - C_2 "
    "* z_g)",
    "kNm",
    "NCCI SN003",
    msg("Elastic critical moment, load above the shear centre"),
)
lateral_slenderness = formula(
    "lambda_bar_LT", "sqrt(W_y * f_y / M_cr)", "", "6.3.2.2", msg("Lateral-torsional slenderness")
)
lateral_resistance = formula(
    "M_b_Rd", "chi_LT * W_y * f_y / (gamma_M1 * CF)", "kNm", "6.3.2.1", msg("Lateral-torsional buckling resistance")
)
rolled_phi = formula(
    "Phi_LT",
    "0.5 * (1 + alpha_LT * (lambda_bar_LT - 0.4) + 0.75 * lambda_bar_LT**2)",
    "",
    "6.3.2.3",
    msg("Curve term, rolled sections"),
)
rolled_modification = formula(
    "f", "min(1, 1 - 0.5 * (1 - k_c) * (1 - 2 * (lambda_bar_LT - 0.8)**2))", "", "6.3.2.3", msg("Moment distribution")
)
rolled_reduction = formula(
    "chi_LT", "min(1, 1 / lambda_bar_LT**2, 1 / (f * (Phi_LT + sqrt(Phi_LT**2 - 0.75 * lambda_bar_LT**2))))", "",
    "6.3.2.3", msg("Reduction factor, rolled sections"),
)  # fmt: skip


def _by_axis(symbol: str, expression: str, unit: str, clause: str, title: str, axes: str = "y z") -> dict[str, Formula]:
    """The same formula for each axis, which stands where `#` is."""
    titles = {
        "y": msg("{title}, about y", title=title),
        "z": msg("{title}, about z", title=title),
        "LT": msg("{title}, lateral-torsional", title=title),
    }
    return {
        axis: formula(
            symbol.replace("#", axis),
            expression.replace("#", axis),
            unit,
            "6.3.2.2" if axis == "LT" else clause,
            titles[axis],
        )
        for axis in axes.split()
    }


critical_load = _by_axis("N_cr_#", "pi**2 * E * I_# / L_cr**2", "kN", "6.3.1.2", msg("Elastic critical load"))
slenderness = _by_axis("lambda_bar_#", "sqrt(A * f_y / N_cr_#)", "", "6.3.1.2", msg("Slenderness"))
buckling_phi = _by_axis(
    "Phi_#", "0.5 * (1 + alpha_# * (lambda_bar_# - 0.2) + lambda_bar_#**2)", "", "6.3.1.2", msg("Curve term"), "y z LT"
)
buckling_reduction = _by_axis(
    "chi_#", "min(1, 1 / (Phi_# + sqrt(Phi_#**2 - lambda_bar_#**2)))", "", "6.3.1.2", msg("Reduction factor"), "y z LT"
)
buckling_resistance = _by_axis(
    "N_b_#_Rd", "chi_# * A * f_y / (gamma_M1 * CF)", "kN", "6.3.1.1", msg("Buckling resistance")
)
axial_ratio = _by_axis("n_#", "N_Ed / N_b_#_Rd", "", "6.3.3", msg("Axial ratio"))
beam_column = {
    "y": formula("u_y", "n_y + k_yy * M_Ed / M_b_Rd", "", "6.3.3 (6.61)", msg("Buckling in the frame's plane")),
    "z": formula("u_z", "n_z + k_zy * M_Ed / M_b_Rd", "", "6.3.3 (6.62)", msg("Buckling out of plane")),
}
beam_column_weak_axis = {
    "z": formula(
        "u_z", "n_z + k_zz * M_Ed / M_b_Rd", "", "6.3.3 (6.62)", msg("Buckling in the frame's plane, about z")
    ),
    "y": formula("u_y", "n_y + k_yz * M_Ed / M_b_Rd", "", "6.3.3 (6.61)", msg("Buckling out of plane, about y")),
}
beam_column_biaxial = {
    axis: formula(
        f"u_{axis}", f"n_{axis} + k_{axis}y * M_y_Ed / M_b_Rd + k_{axis}z * M_z_Ed / M_z_Rd", "", clause, title
    )
    for axis, clause, title in (
        ("y", "6.3.3 (6.61)", msg("Buckling about y, with bending about both axes")),
        ("z", "6.3.3 (6.62)", msg("Buckling about z, with bending about both axes")),
    )
}
weak_axis_resistance = formula(
    "M_z_Rd", "W_z * f_y / (gamma_M1 * CF)", "kNm", "6.3.3", msg("Bending resistance of the member about z")
)
held_resistance = formula(
    "M_b_Rd", "W_y * f_y / (gamma_M1 * CF)", "kNm", "6.3.3", msg("Bending resistance of a member that does not twist")
)


def reduction_factor(axis: str, lambda_bar: Any, imperfection: Any) -> Any:
    """6.3.1.2 and 6.3.2.2: chi, as a calculation."""
    given = {f"lambda_bar_{axis}": lambda_bar, f"alpha_{axis}": imperfection}
    return buckling_reduction[axis](**given, **{f"Phi_{axis}": buckling_phi[axis](**given)})


def flexural_buckling(axis: str, **given: Any) -> tuple[Any, Any]:
    """6.3.1: the calculations of slenderness and resistance, from A, I, alpha (by axis), f_y, L_cr, gamma_M1, CF."""
    lambda_bar = slenderness[axis](**given, **{f"N_cr_{axis}": critical_load[axis](**{"E": E} | given)})
    chi = reduction_factor(axis, lambda_bar, given[f"alpha_{axis}"])
    return lambda_bar, buckling_resistance[axis](**given, **{f"chi_{axis}": chi})
