"""3.4: snow."""

from __future__ import annotations

from ...model.formula import Calculation, Formula
from ...text import msg

_LOWLAND = 200.0  # m
_SNOW_ZONES = {"I-A": (1.5, 1.39, 728), "I-M": (1.5, 1.35, 602), "II": (1.0, 0.85, 481), "III": (0.6, 0.51, 481)}
_FLAT_ROOF = 0.8  # Table 3.4.II, up to 30 degrees
SNOW_MASS_ALTITUDE, SNOW_PSI2 = 1000.0, 0.2  # Table 2.5.I: above that altitude in m, this share is in the mass

_lowland_snow = Formula("q_sk", "q_0", "kN/m²", "NTC 2018 3.4.2", msg("Snow on the ground"))
_upland_snow = Formula("q_sk", "q_1 * (1 + (a_s / a_1)**2)", "kN/m²", "NTC 2018 3.4.2", msg("Snow on the ground"))
_roof_snow = Formula("q_s", "mu_1 * q_sk", "kN/m²", "NTC 2018 3.4.1", msg("Snow on a flat roof"))


def ground_snow(zone: str, altitude: float) -> Calculation:
    q_0, q_1, a_1 = _SNOW_ZONES[zone]
    return _lowland_snow(q_0=q_0) if altitude <= _LOWLAND else _upland_snow(q_1=q_1, a_1=a_1, a_s=altitude)


def roof_snow(ground: Calculation) -> Calculation:
    """With the coefficients of exposure and of heat at 1."""
    return _roof_snow(mu_1=_FLAT_ROOF, q_sk=ground)
