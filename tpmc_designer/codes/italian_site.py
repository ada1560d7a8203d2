"""What NTC 2018 gives for a place in Italy: the hazard at each limit state, the wind and the snow."""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

from ..italy.grid import RETURN_PERIODS, island_curves
from ..italy.place import Place, locate
from ..model.formula import Calculation
from ..model.project import Hazard
from ..model.settings import Settings
from ..model.snow import HIGHEST_ALTITUDE, ground_snows, roof_snow
from . import ntc2018

_AT_A_NODE = 1e-6  # km; no weight is infinite


class Interpolated(NamedTuple):
    """One of ag, F0 and Tc*. An island has no nodes."""

    at_nodes: tuple[Calculation, ...]
    at_site: Calculation


class Climate(NamedTuple):
    """`doubtful` is true where towns near the site lie in different zones. The more severe ones are then taken."""

    wind_zone: int
    wind_speed: Calculation
    snow_zone: str
    ground_snow: Calculation
    roof_snow: Calculation
    doubtful: bool


@dataclass(frozen=True)
class ItalianSite:
    place: Place
    reference_period: Calculation
    return_periods: Mapping[str, Calculation]  # before they are rounded, and limited to those of the grid
    hazard: Mapping[str, Hazard]
    climate: Climate | None  # it needs the altitude


def _at_period(curve: Sequence[float], years: float) -> Calculation:
    after = max(bisect_left(RETURN_PERIODS, years), 1)
    return ntc2018.between_periods(
        T_R=years, T_a=RETURN_PERIODS[after - 1], T_b=RETURN_PERIODS[after], p_a=curve[after - 1], p_b=curve[after]
    )


def interpolated(place: Place, years: float) -> tuple[Interpolated, ...]:
    """ag, F0 and Tc*, at a return period within those of the grid."""
    if place.cell is None:
        return tuple(Interpolated((), _at_period(curve, years)) for curve in island_curves(place.island_group))
    nodes, found = place.cell.nodes, []
    distances = {f"d_{n}": max(node.distance, _AT_A_NODE) for n, node in enumerate(nodes, 1)}
    for curves in zip(*(node.curves for node in nodes), strict=True):
        values = tuple(_at_period(curve, years) for curve in curves)
        mean = ntc2018.between_nodes(**distances, **{f"p_{n}": float(value) for n, value in enumerate(values, 1)})
        found.append(Interpolated(values, mean))
    return tuple(found)


@lru_cache(maxsize=256)
def hazard_at(place: Place, state: str, years: float) -> Hazard:
    """The period is taken in whole years, and within those of the grid."""
    period = float(min(max(round(years), RETURN_PERIODS[0]), RETURN_PERIODS[-1]))
    return Hazard(state, period, *(float(each.at_site) for each in interpolated(place, period)))


def climate_at(place: Place, altitude: float) -> Climate:
    altitude = min(altitude, HIGHEST_ALTITUDE)
    wind_zones = (ntc2018.wind_zone(town, place.point) for town in place.towns)
    winds = {zone: ntc2018.basic_wind_speed(zone, altitude) for zone in wind_zones}
    snows = ground_snows(place, altitude)
    wind, snow = max(winds, key=lambda zone: float(winds[zone])), max(snows, key=lambda zone: float(snows[zone]))
    doubtful = any(len(set(map(float, loads.values()))) > 1 for loads in (winds, snows))
    return Climate(wind, winds[wind], snow, snows[snow], roof_snow(place, altitude), doubtful)


def reference_period(settings: Settings) -> Calculation:
    return ntc2018.reference_period(V_N=settings.nominal_life, C_U=ntc2018.USE_COEFFICIENTS[settings.importance_class])


def italian_site(settings: Settings) -> ItalianSite:
    """Of settings that name a place. Raises `InputError` where it is not found."""
    place, life = locate(settings.town or "", settings.latitude, settings.longitude), reference_period(settings)
    periods = {state: ntc2018.mean_return_period(V_R=life, P_VR=p) for state, p in ntc2018.EXCEEDANCE.items()}
    hazard = {state: hazard_at(place, state, float(years)) for state, years in periods.items()}
    climate = None if settings.altitude is None else climate_at(place, settings.altitude)
    return ItalianSite(place, life, periods, hazard, climate)


def with_entered(site: ItalianSite, entered: Sequence[Hazard]) -> dict[str, Hazard]:
    """An entered row wins. One that has only a return period takes the grid's values at that period."""
    rows = dict(site.hazard)
    for row in entered:
        if row.ag:
            rows[row.limit_state] = row
        elif row.return_period:
            rows[row.limit_state] = hazard_at(site.place, row.limit_state, row.return_period)
    return rows
