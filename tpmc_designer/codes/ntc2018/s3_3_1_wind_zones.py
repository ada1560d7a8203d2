"""3.3.1: the zones of the wind, and its basic speed.

Not for the catalogue: the names of the regions are keys of the data.
"""

from __future__ import annotations

from ...italy.islands import SARDINIAN_ISLAND_TOWNS, island_at
from ...italy.points import Point
from ...italy.towns import Town
from ...model.formula import Calculation, Formula
from ...text import msg

_WIND_ZONES = {  # Table 3.3.I: vb,0 in m/s, a0 in m, and ks
    1: (25, 1000, 0.40), 2: (25, 750, 0.45), 3: (27, 500, 0.37), 4: (28, 500, 0.36), 5: (28, 750, 0.40),
    6: (28, 500, 0.36), 7: (28, 1000, 0.54), 8: (30, 1500, 0.50), 9: (31, 500, 0.32),
}  # fmt: skip
_BY_PROVINCE = {"TS": 8, "RC": 4}
_BY_REGION = {
    **dict.fromkeys(("Valle d'Aosta/Vallée d'Aoste", "Piemonte", "Lombardia", "Trentino-Alto Adige/Südtirol"), 1),
    **dict.fromkeys(("Veneto", "Friuli-Venezia Giulia"), 1),
    "Emilia-Romagna": 2,
    **dict.fromkeys(("Toscana", "Marche", "Umbria", "Lazio", "Abruzzo", "Molise", "Puglia", "Campania"), 3),
    **dict.fromkeys(("Basilicata", "Calabria"), 3),
    "Sicilia": 4,
    "Liguria": 7,
}
_CAPO_TEULADA, _LA_MADDALENA = Point(38.864, 8.645), Point(41.23, 9.41)

_basic_speed = Formula(
    "v_b", "v_b_0 * (1 + k_s * max(a_s / a_0 - 1, 0))", "m/s", "NTC 2018 3.3.1", msg("Basic wind speed, in m/s")
)


def wind_zone(town: Town, point: Point) -> int:
    """Of a point in that municipality."""
    if island_at(point) or town.name in SARDINIAN_ISLAND_TOWNS:
        return 9
    if town.region == "Sardegna":
        (x1, y1), (x2, y2) = _CAPO_TEULADA.offset(_LA_MADDALENA), _CAPO_TEULADA.offset(point)
        return 5 if x1 * y2 < x2 * y1 else 6
    return _BY_PROVINCE.get(town.province) or _BY_REGION[town.region]


def basic_wind_speed(zone: int, altitude: float) -> Calculation:
    v_b_0, a_0, k_s = _WIND_ZONES[zone]
    return _basic_speed(v_b_0=v_b_0, a_0=a_0, k_s=k_s, a_s=altitude)
