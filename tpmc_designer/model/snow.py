"""NTC 2018 3.4: the snow of a site in Italy, and the roofs that carry it.

It stands apart from `codes/`, because the loads on a structure are made here.
"""

from __future__ import annotations

from dataclasses import replace

from ..italy.place import Place, locate
from ..text import msg
from .building import Building
from .formula import Calculation, Formula
from .job import Job
from .project import Project, Storey

HIGHEST_ALTITUDE = 1500.0  # m; above it, wind and snow need local data, and are at least those at this altitude
MASS_ALTITUDE, SNOW_PSI2 = 1000.0, 0.2  # Table 2.5.I: above that altitude in m, this share is in the mass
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


def snowy_floors(job: Job) -> list[int]:
    """Those of which a part has no floor above it, counted from 0. A frame with only line loads has none."""
    if not job.has_climate:
        return []
    floors: list[frozenset[object]]
    if isinstance(job, Building):
        floors = list(job.plan.floors)
    elif isinstance(job, Project) and job.settings.tributary_width is not None:
        floors = [frozenset(bay for bay, has in enumerate(row) if has) for row in job.present("beams")]
    else:
        return []
    return [number for number, floor in enumerate(floors) if floor.difference(*floors[number + 1 :])]


def loaded_storeys(job: Job) -> tuple[Storey, ...]:
    """With the loads in force: on a roof, the site's snow takes the place of a smaller Qk."""
    settings, roofs = job.settings, snowy_floors(job)
    if not roofs or settings.altitude is None:
        return job.storeys
    snow = float(roof_snow(locate(settings.town or "", settings.latitude, settings.longitude), settings.altitude))
    storeys = list(job.storeys)
    for number in roofs:
        roof = storeys[number]
        psi2 = settings.psi2 if roof.psi2 is None else roof.psi2
        if settings.altitude > MASS_ALTITUDE and psi2 < SNOW_PSI2:
            roof = replace(roof, psi2=SNOW_PSI2)
        storeys[number] = replace(roof, qk_area=max(roof.qk_area or 0.0, snow))
    return tuple(storeys)
