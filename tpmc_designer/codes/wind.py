"""The wind on a building's floors: as entered, or from `Terrain` and a speed, entered or the site's.

A storey's walls are as wide as the floor at its top. A floor takes half of the storey below, and half of that above.
"""

from __future__ import annotations

from dataclasses import replace
from typing import NamedTuple

from ..model.building import Building
from ..model.formula import Calculation, Formula, steps
from ..model.plan import AXES
from ..text import joined, msg, plural
from .code import CODES
from .hazard import site_of

floor_force = Formula(
    "F_w", "q_b * (c_e * c_pe_D - c_e_H * c_pe_E) * (b_below * h_below + b_above * h_above) / 2", "kN", "",
    msg("Wind on a floor"),
)  # fmt: skip


class _Walls(NamedTuple):
    """Those whose wind goes to one floor, in m, by the symbols of the formulas."""

    z_e: float
    d_w: float
    b_below: float
    h_below: float
    b_above: float
    h_above: float


def _walls(building: Building, axis: int) -> list[_Walls]:
    """Up to a height of one width, the windward wall has the pressure at that height; above it, that at the top."""
    heights = [storey.height for storey in building.storeys]
    depths, widths = (
        [round(high - low, 9) for low, high in (building.plan.bounds(k, along) for k in range(len(heights)))]
        for along in (axis, 1 - axis)
    )
    walls, top, widest = [], sum(heights), max(widths)
    for floor, (b_above, h_above) in enumerate(zip([*widths[1:], 0.0], [*heights[1:], 0.0], strict=True)):
        low = sum(heights[: floor + 1]) + h_above / 2 <= widest + 1e-9
        reference = min(top, widest) if low else top
        walls.append(_Walls(reference, depths[floor], widths[floor], heights[floor], b_above, h_above))
    return walls


def _basic_speed(building: Building) -> float | Calculation | None:
    """An entered one wins over the site's."""
    site = site_of(building)
    return building.settings.wind_speed or (site.climate.wind_speed if site and site.climate else None)


def _forces(building: Building, axis: int) -> list[Calculation]:
    """One for each floor. Floors with the same walls share theirs."""
    rules, walls = CODES[building.setting("code")].wind, _walls(building, axis)
    k_r, z_0, z_min = rules.terrains[building.setting("terrain")]
    site = {"k_r": k_r, "z_0": z_0, "z_min": z_min, "H_w": sum(storey.height for storey in building.storeys)}
    at_the_top = rules.exposure.resting_on("H_w", "z_e", msg("Exposure factor of the leeward wall"))
    shared = {
        "q_b": rules.basic_pressure(v_b=_basic_speed(building)),
        "c_e_H": replace(at_the_top, symbol="c_e_H")(**site),
    }
    forces = {}
    for alike in dict.fromkeys(walls):
        given, floors = site | alike._asdict(), [number for number, each in enumerate(walls, 1) if each == alike]
        title = plural(
            "Wind along {axis} on the floor of storey {numbers}",
            "Wind along {axis} on each floor of storeys {numbers}",
            len(floors), axis=AXES[axis], numbers=joined(", ", floors),
        )  # fmt: skip
        forces[alike] = replace(floor_force, clause=rules.force_clause, title=title)(
            c_e=rules.exposure(**given),
            c_pe_D=rules.windward(**given),
            c_pe_E=rules.leeward(**given),
            **shared,
            **given,
        )
    return [forces[each] for each in walls]


def floor_wind(building: Building) -> tuple[list[float], list[float]]:
    """The characteristic force on each floor, along x and along y, in kN."""
    if not building.has_wind_speed:
        return [floor.wind_x or 0.0 for floor in building.storeys], [floor.wind_y or 0.0 for floor in building.storeys]
    return list(map(float, _forces(building, 0))), list(map(float, _forces(building, 1)))


def wind_steps(building: Building) -> tuple[Calculation, ...]:
    """The working of `floor_wind`, in a checker's order. There is none without a wind speed."""
    if not building.has_wind_speed:
        return ()
    return steps(*_forces(building, 0), *_forces(building, 1))
