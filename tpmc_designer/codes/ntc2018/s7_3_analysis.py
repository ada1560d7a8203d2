"""7.3: methods of analysis, and the limit states."""

from __future__ import annotations

from ...model.formula import Formula
from ...text import msg
from ..spectrum import Spectrum

STRICTER_USE_CLASSES = ("III", "IV")  # Tab. 7.3.III: drift at SLO, and strength at SLD
SLD_BEHAVIOUR_FACTOR = 1.5  # Tab. 7.3.I


def non_dissipative_behaviour_factor(medium: float) -> float:
    """7.3.1, Eq. 7.3.2, from the table's value for CD B."""
    return min(max(2 / 3 * medium, 1.0), 1.5)


def longest_static_period(site: Spectrum) -> float:
    """7.3.3.2: linear static analysis holds up to this first period."""
    return min(2.5 * site.tc, site.td)


displacement_ductility = Formula(
    "mu_d", "min(5 * q - 4, max(q, 1 + (q - 1) * T_C / T_1))", "", "NTC 2018 7.3.3.3", msg("Displacement ductility")
)
design_drift = Formula("d_r", "mu_d * d_e", "m", "NTC 2018 7.3.3.3", msg("Design storey drift"))
secant_stiffness = Formula(
    "k_star", "0.6 * F_star_bu / d_star_60", "kN/m", "Circolare C7.3.4.2", msg("Secant stiffness")
)
yield_force = Formula(
    "F_star_y", "k_star * (d_star_u - sqrt(max(0, d_star_u**2 - 2 * E_star_u / k_star)))", "kN", "Circolare C7.3.4.2",
    msg("Yield force that gives equal areas"),
)  # fmt: skip
yield_displacement = Formula("d_star_y", "F_star_y / k_star", "m", "Circolare C7.3.4.2", msg("Yield displacement"))
service_drift = Formula("r", "d_SLD / h", "", "NTC 2018 7.3.6.1", msg("Drift ratio under the elastic SLD spectrum"))
operation_drift = Formula("r", "d_SLO / h", "", "NTC 2018 7.3.6.1", msg("Drift ratio under the elastic SLO spectrum"))
operation_drift_limit = Formula(
    "r_lim", "2 / 3 * r_SLD", "", "NTC 2018 7.3.6.1", msg("Limit for use classes III and IV")
)
