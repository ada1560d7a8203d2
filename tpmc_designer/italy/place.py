"""Where a site is, from its coordinates, its town or both."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import lru_cache

from ..errors import InputError, Problem
from ..text import msg
from .grid import Cell, cell_at
from .islands import SARDINIAN_GROUP, island_at
from .outline import around_sardinia, on_land
from .points import Point, in_ed50, written_point
from .towns import Town, find_town, towns_near

_TOWN, _LATITUDE, _LONGITUDE = "Town", "Latitude", "Longitude"  # verbatim
_NEIGHBOURHOOD = 5.0  # km; the nearest town's point need not be that of the site's own municipality
_WIDEST_TOWN = 60.0  # km; Alicudi is 53 km from Lipari, its town


@dataclass(frozen=True)
class Place:
    point: Point  # WGS84
    by_coordinates: bool  # if not, the point is the town's
    town: Town | None  # as named
    towns: tuple[Town, ...]  # those that may hold the site, the likeliest first
    island_group: str  # empty where the grid applies
    cell: Cell | None


def _refusal(found: str, mend: str, setting: str) -> InputError:
    return InputError(Problem(found, mend, column=setting))


def _in_italy(point: Point) -> bool:
    return bool(island_at(point)) or on_land(point)


def _check_in_italy(point: Point) -> None:
    if _in_italy(point):
        return
    told = {"latitude": point.latitude, "longitude": point.longitude}
    if _in_italy(Point(point.longitude, point.latitude)):
        found = msg("Latitude {latitude:.8g} and Longitude {longitude:.8g} seem to be swapped.", **told)
        mend = msg("Enter {longitude:.8g} as Latitude, and {latitude:.8g} as Longitude.", **told)
        raise _refusal(found, mend, _LATITUDE)
    found = msg("Latitude {latitude:.8g}, Longitude {longitude:.8g} is outside Italy, or in the sea.", **told)
    mend = msg(
        "Enter WGS84 degrees, such as 42.35 and 13.40. For a site that the national grid does not cover, empty both, "
        "and fill the Hazard sheet."
    )
    raise _refusal(found, mend, _LONGITUDE if 35 < point.latitude < 47.1 else _LATITUDE)


def _named(text: str) -> Town:
    if written_point(text):
        found = msg("Town is '{text}', which is a pair of coordinates.", text=text)
        raise _refusal(found, msg("Enter them as Latitude and Longitude."), _TOWN)
    try:
        return find_town(text)
    except InputError as error:
        raise InputError(replace(error.problems[0], column=_TOWN)) from None


def place_of_town(town: Town) -> Place:
    cell = None if town.island_group else cell_at(in_ed50(town.point))
    return Place(town.point, False, town, (town,), town.island_group, cell)


def _at(point: Point, town: Town | None) -> Place:
    _check_in_italy(point)
    if town and (distance := point.distance(town.point)) > _WIDEST_TOWN:
        found = msg(
            "The coordinates are {distance:.0f} km from {town}. They are near {nearest}.",
            distance=distance, town=str(town), nearest=str(towns_near(point, 0)[0]),
        )  # fmt: skip
        raise _refusal(found, msg("Correct the coordinates, or the Town."), _TOWN)
    island = island_at(point)
    group = island.group if island else SARDINIAN_GROUP if around_sardinia(point) else ""
    near = (town,) if town else towns_near(point, _NEIGHBOURHOOD, island.province if island else None)
    return Place(point, True, town, near, group, None if group else cell_at(in_ed50(point)))


@lru_cache(maxsize=64)
def locate(town: str, latitude: float | None, longitude: float | None) -> Place:
    """Coordinates give the point, and a town its province. An `InputError` has the setting at fault as its column."""
    if latitude is not None and longitude is not None:
        return _at(Point(latitude, longitude), _named(town) if town else None)
    if latitude is None and longitude is None:
        return place_of_town(_named(town))
    missing = _LATITUDE if latitude is None else _LONGITUDE
    found = msg("{label} is missing.", label=missing)
    raise _refusal(found, msg("Give both Latitude and Longitude, or neither."), missing)
