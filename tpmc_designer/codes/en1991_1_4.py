"""EN 1991-1-4:2005, with its recommended values: the wind's pressure (4) and the walls' coefficients (7.2.2)."""

from __future__ import annotations

from ..model.formula import Formula
from ..text import msg
from .wind_rules import Terrain, WindRules

terrain_factor = Formula("k_r", "0.19 * (z_0 / 0.05)**0.07", "", "EN 1991-1-4 4.3.2", msg("Terrain factor"))
basic_pressure = Formula("q_b", "0.625 * v_b**2 / 1000", "kN/m²", "EN 1991-1-4 4.5", msg("Basic velocity pressure"))
exposure = Formula(
    "c_e", "k_r**2 * ln(max(z_e, z_min) / z_0) * (7 + ln(max(z_e, z_min) / z_0))", "", "EN 1991-1-4 4.5",
    msg("Exposure factor of the windward wall"),
)  # fmt: skip
windward_coefficient = Formula(
    "c_pe_D", "min(0.8, 0.7 + 0.1 * max(0, H_w / d_w - 0.25) / 0.75)", "", "EN 1991-1-4 Table 7.1",
    msg("Pressure coefficient of the windward wall"),
)  # fmt: skip
leeward_coefficient = Formula(
    "c_pe_E", "-min(0.7, 0.3 + 0.2 * max(0, H_w / d_w - 0.25) / 0.75, 0.45 + 0.05 * H_w / d_w)", "",
    "EN 1991-1-4 Table 7.1", msg("Pressure coefficient of the leeward wall"),
)  # fmt: skip

_ROUGHNESS = {"0": (0.003, 1.0), "I": (0.01, 1.0), "II": (0.05, 2.0), "III": (0.3, 5.0), "IV": (1.0, 10.0)}  # Table 4.1
WIND = WindRules(
    {name: Terrain(terrain_factor(z_0=z_0), z_0, z_min) for name, (z_0, z_min) in _ROUGHNESS.items()},
    basic_pressure,
    exposure,
    windward_coefficient,
    leeward_coefficient,
    "EN 1991-1-4 5.3",
)
