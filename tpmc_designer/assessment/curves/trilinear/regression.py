"""The fitted plastic rotation at the moment the mechanism forms (Eqs. 13 and 14), and where it cannot be trusted."""

from __future__ import annotations

from ....model.formula import Calculation
from ....text import msg
from .curve import paper_formula

# Table 1: (a, b) of Psi 1 to 6, for the member that yields first and then for the critical one.
_COEFFICIENTS = {
    "global": (
        ((2.7747755, 0.0207354), (1.817070, -0.07731), (0.0844528, 1.616165),
         (-0.112433, 1.4966937), (1.0606602, 0.6787599), (1.0528759, 0.7200734)),
        ((1.1674452, 0.0575325), (6.0112325, 0.3665074), (1.0944684, -1.169347),
         (-2.322765, 7.462743), (0.993180, 0.95649), (1.0150939, 0.7912074)),
    ),
    "special": (
        ((2.982417, -0.14356), (1.370201, 0.652663), (0.964755, 1.802312),
         (0.737624, -0.51209), (0.976295, 1.027818), (0.975839, 1.030732)),
        ((3.415537, -0.07355), (0.251316, 1.394603), (3.860496, -0.09045),
         (1.415893, -1.18406), (0.968454, 1.11087), (0.976968, 1.069351)),
    ),
    "ordinary": (
        ((19.542818, -1.372652), (-144.9099, 123.8454), (-0.028950, 0.1820582),
         (-1.840828, 3.0361764), (97.159963, 25.416893), (1.8666626, -0.429104)),
        ((19.508374, -0.637701), (-89.8716, 73.87363), (-0.044146, 0.3181349),
         (-2.345411, 3.917804), (-17.06279, 95.899727), (1.5715063, -0.053770)),
    ),
}  # fmt: skip
_NEAR_POLE = 0.15  # of 1 - Psi6 gamma_s
_NEAR_ZERO = 0.25  # of Psi2, over its constant term
_LARGEST_ROTATION = 0.2  # rad

_rotation = paper_formula(
    "theta_mec",
    "n_s * delta_y / H_0 * Psi_1 / Psi_2 * Psi_3 * (alpha_max / alpha_y - 1)**Psi_4"
    " * (1 - Psi_5 * gamma_s) / (1 - Psi_6 * gamma_s)",
    "rad", "Eqs. 13, 14", msg("Plastic rotation when the mechanism forms"),
)  # fmt: skip


class OutsideDomain(Exception):
    """The regression gives no usable rotation; the message says why."""


def mechanism_rotation(
    calibration: str, critical: bool, storeys: int, bays: int, xi: float, **given: float
) -> Calculation:
    """`given` holds delta_y, H_0, alpha_max, alpha_y and gamma_s."""
    pairs = _COEFFICIENTS[calibration][critical]
    variables = (bays, storeys, xi, xi, xi, xi)
    psi = {f"Psi_{n}": a + b * variable for n, ((a, b), variable) in enumerate(zip(pairs, variables, strict=True), 1)}
    if not 0 < given["alpha_y"] < given["alpha_max"]:
        raise OutsideDomain(msg("it is undefined unless the first hinge opens between zero and the maximum multiplier"))
    if abs(1 - psi["Psi_6"] * given["gamma_s"]) < _NEAR_POLE:
        raise OutsideDomain(
            msg(
                "the slope {gamma_s:.2f} per metre is near its pole at {psi_6:.2f}",
                gamma_s=given["gamma_s"],
                psi_6=1 / psi["Psi_6"],
            )
        )
    if psi["Psi_2"] < _NEAR_ZERO * abs(pairs[1][0]):
        raise OutsideDomain(msg("its divisor Psi2 is near or below zero for {storeys} storeys", storeys=storeys))
    try:
        rotation = _rotation(**psi, **{name: float(value) for name, value in given.items()}, n_s=storeys)
    except OverflowError:
        raise OutsideDomain(msg("it gives no finite rotation")) from None
    if not 0 < float(rotation) < _LARGEST_ROTATION:
        raise OutsideDomain(msg("it gives a negative or an impossibly large rotation"))
    return rotation
