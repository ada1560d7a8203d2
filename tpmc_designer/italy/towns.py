"""The municipalities, by name and by position."""

from __future__ import annotations

import difflib
import re
import unicodedata
from functools import cache
from typing import NamedTuple

from ..errors import InputError, Problem
from ..text import listed, msg, sentences
from .files import records
from .points import Point

_USUAL_NAMES = {  # verbatim
    "Reggio di Calabria": "Reggio Calabria", "Reggio nell'Emilia": "Reggio Emilia", "Roma": "Rome", "Milano": "Milan",
    "Napoli": "Naples", "Torino": "Turin", "Firenze": "Florence", "Venezia": "Venice", "Genova": "Genoa",
}  # fmt: skip
_WITH_PROVINCE = re.compile(r"(.+?)[ ,(-]+([A-Za-z]{2})\)?")


class Town(NamedTuple):
    name: str
    province: str  # its two letters
    region: str
    point: Point  # WGS84
    island_group: str
    snow_zone: str

    def __str__(self) -> str:
        return f"{self.name} ({self.province})"


@cache
def towns() -> tuple[Town, ...]:
    return tuple(
        Town(
            row["name"], row["province"], row["region"], Point(float(row["lat_wgs84"]), float(row["lon_wgs84"])),
            row["island_group"], row["snow_zone"],
        )
        for row in records("comuni")
    )  # fmt: skip


def _key(name: str) -> str:
    return "".join(filter(str.isalnum, unicodedata.normalize("NFKD", name).casefold()))


@cache
def _by_name() -> dict[str, list[Town]]:
    """A town with two languages has both names."""
    found: dict[str, list[Town]] = {}
    for town in towns():
        for name in set(map(_key, {town.name, *town.name.split("/"), _USUAL_NAMES.get(town.name, town.name)})):
            found.setdefault(name, []).append(town)
    return found


def _refusal(found: str, mend: str) -> InputError:
    return InputError(Problem(found, mend))


def _either(some: list[Town]) -> str:
    return listed(some, either=True)


def _unknown(name: str) -> InputError:
    close = [town for key in difflib.get_close_matches(_key(name), _by_name(), 3, 0.8) for town in _by_name()[key]]
    return _refusal(
        msg("'{name}' is not among the Italian municipalities of June 2023.", name=name),
        sentences(
            close and msg("Did you mean {name}?", name=_either(list(dict.fromkeys(close)))),
            msg("Enter the municipality's full name, or else Latitude and Longitude."),
        ),
    )


def _name_and_province(text: str) -> tuple[str, str]:
    """`Cameri NO` is not Camerino, and `San Benedetto Po` is not in the province PO."""
    match = _WITH_PROVINCE.fullmatch(text)
    if match is None:
        return text, ""
    name, province = match[1], match[2].upper()
    known = any(town.province == province for town in _by_name().get(_key(name), ()))
    whole = any(town.name.casefold().endswith(text[-3:].casefold()) for town in _by_name().get(_key(text), ()))
    return (text, "") if whole and not known else (name, province)


def find_town(text: str) -> Town:
    """From `Castro`, `Castro (LE)` or `Castro, LE`. Raises `InputError` unless that names just one."""
    name, province = _name_and_province(text.strip())
    named = _by_name().get(_key(name))
    if not named:
        raise _unknown(name)
    found = [town for town in named if province in ("", town.province)]
    if not found:
        raise _refusal(
            msg("There is no {name} in the province {province}.", name=name, province=province),
            msg("Enter {towns}.", towns=_either(named)),
        )
    if not name.isascii():  # a typed accent tells Paternò from Paterno, but a missing one does not
        typed = unicodedata.normalize("NFC", name).casefold()
        found = [town for town in found if town.name.casefold() == typed] or found
    if len(found) > 1:
        raise _refusal(
            msg("More than one municipality is named {name}.", name=name),
            msg("Add the province: enter {towns}.", towns=_either(found)),
        )
    return found[0]


def towns_near(point: Point, margin: float, province: str | None = None) -> tuple[Town, ...]:
    """The nearest, and then those that are at most `margin` km farther."""
    ranked = sorted((point.distance(town.point), town) for town in towns() if province in (None, town.province))
    return tuple(town for distance, town in ranked if distance <= ranked[0][0] + margin)
