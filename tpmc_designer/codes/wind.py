"""The wind on a building's floors."""

from __future__ import annotations

from ..model.building import Building


def floor_wind(building: Building) -> tuple[list[float], list[float]]:
    """The characteristic force on each floor, along x and along y, in kN."""
    return [storey.wind_x or 0.0 for storey in building.storeys], [storey.wind_y or 0.0 for storey in building.storeys]
