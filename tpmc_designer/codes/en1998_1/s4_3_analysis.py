"""4.3: methods of analysis."""

from __future__ import annotations

from ...model.formula import Array, Formula
from ...text import msg
from ..spectrum import Spectrum
from ._formula import formula

OTHER_COMPONENT = 0.3  # of the action across the one that leads; 4.3.3.5.1(3)
TALLEST_FOR_PERIOD_FORMULA = 40.0  # m


def longest_static_period(site: Spectrum) -> float:
    """4.3.3.2.1: the lateral force method holds up to this first period."""
    return min(4 * site.tc, 2.0)


def mass_correction(period: float, tc: float, storeys: int) -> float:
    """4.3.3.2.2: lambda."""
    return 0.85 if period <= 2 * tc and storeys > 2 else 1.0


def storey_forces(base_shear: float, masses: Array, levels: Array) -> Array:
    """4.3.3.2.3, with a linear mode shape."""
    return base_shear * masses * levels / (masses @ levels)


approximate_period = formula("T_1", "C_t * H**0.75", "s", "4.3.3.2.2(3)", msg("Approximate first period"))
base_shear = formula(
    "F_b", "delta * S_d * g * m * lambda_", "kN", "4.3.3.2.2", msg("Base shear, with the torsion factor")
)
demand_with_torsion = Formula("S_e_t", "delta * S_e", "g", "EN 1998-1 4.3.3.2.4", msg("Demand with the torsion factor"))
BEYOND_TARGET = 1.5  # the curve must reach this times the LS target (EN 1998-1 4.3.3.4.2.3)
curve_reach = Formula(
    "d_reach",
    f"{BEYOND_TARGET} * d_t",
    "m",
    "EN 1998-1 4.3.3.4.2.3",
    msg("Roof displacement that the curve must reach"),
)
design_drift = formula("d_r", "q * d_e", "m", "4.3.4", msg("Design storey drift"))
