"""What a standard says of the wind on the walls of a rectangular building."""

from __future__ import annotations

from collections.abc import Mapping
from typing import NamedTuple

from ..model.formula import Calculation, Formula


class Terrain(NamedTuple):
    factor: float | Calculation  # kr
    roughness: float  # z0, in m
    lowest: float  # zmin, in m: the pressure is constant below it


class WindRules(NamedTuple):
    terrains: Mapping[str, Terrain]  # by the value of the `Terrain` setting
    basic_pressure: Formula
    exposure: Formula  # at the height z_e, on level ground
    windward: Formula
    leeward: Formula
    force_clause: str
