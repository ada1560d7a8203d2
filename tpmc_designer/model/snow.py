"""NTC 2018 3.4: the snow of a site in Italy.

It stands apart from `codes/`, because the loads on a structure are made here.
"""

from __future__ import annotations

from ..italy.place import Place
from ..text import msg
from .formula import Calculation, Formula

HIGHEST_ALTITUDE = 1500.0  # m; above it, wind and snow need local data, and are at least those at this altitude
_LOWLAND = 200.0  # m
_ZONES = {"I-A": (1.5, 1.39, 728), "I-M": (1.5, 1.35, 602), "II": (1.0, 0.85, 481), "III": (0.6, 0.51, 481)}
_FLAT_ROOF = 0.8  # Table 3.4.II, up to 30 degrees

_lowland_snow = Formula("q_sk", "q_0", "kN/m²", "NTC 2018 3.4.2", msg("Snow on the ground"))
_upland_snow = Formula("q_sk", "q_1 * (1 + (a_s / a_1)**2)", "kN/m²", "NTC 2018 3.4.2", msg("Snow on the ground"))
_roof_snow = Formula("q_s", "mu_1 * q_sk", "kN/m²", "NTC 2018 3.4.1", msg("Snow on a flat roof"))


def _on_the_ground(zone: str, altitude: float) -> Calculation:
    q_0, q_1, a_1 = _ZONES[zone]
    if altitude <= _LOWLAND:
        return _lowland_snow(q_0=q_0)
    return _upland_snow(q_1=q_1, a_1=a_1, a_s=min(altitude, HIGHEST_ALTITUDE))


def ground_snows(place: Place, altitude: float) -> dict[str, Calculation]:
    """By each zone that the place may be in."""
    return {town.snow_zone: _on_the_ground(town.snow_zone, altitude) for town in place.towns}


def roof_snow(place: Place, altitude: float) -> Calculation:
    """In the most severe of those zones, with the coefficients of exposure and of heat at 1."""
    return _roof_snow(mu_1=_FLAT_ROOF, q_sk=max(ground_snows(place, altitude).values(), key=float))
