"""NTC 2018 3.3, and C3.3.8.1.1 of its Circolare: the wind on the walls of a rectangular building."""

from __future__ import annotations

from dataclasses import replace

from .. import en1991_1_4
from ..wind_rules import Terrain, WindRules

_WALLS = "Circolare C3.3.8.1.1"

wind_pressure = replace(en1991_1_4.basic_pressure, clause="NTC 2018 3.3.6")
wind_exposure = replace(en1991_1_4.exposure, clause="NTC 2018 3.3.7")
windward_coefficient = replace(
    en1991_1_4.windward_coefficient, expression="min(0.8, 0.7 + 0.1 * H_w / d_w)", clause=_WALLS
)
leeward_coefficient = replace(
    en1991_1_4.leeward_coefficient,
    expression="-min(0.7, 0.3 + 0.2 * H_w / d_w, 0.45 + 0.05 * H_w / d_w)",
    clause=_WALLS,
)

_EXPOSURE_CATEGORIES = {
    "I": Terrain(0.17, 0.01, 2.0),
    "II": Terrain(0.19, 0.05, 4.0),
    "III": Terrain(0.20, 0.10, 5.0),
    "IV": Terrain(0.22, 0.30, 8.0),
    "V": Terrain(0.23, 0.70, 12.0),
}
WIND = WindRules(
    _EXPOSURE_CATEGORIES, wind_pressure, wind_exposure, windward_coefficient, leeward_coefficient, "NTC 2018 3.3.4"
)
