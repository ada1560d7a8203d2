"""The data of a building's script. They come from the input alone, so that the script is an independent check.

Not for the catalogue: the script is code.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from typing import NamedTuple

from ...codes import en1993_1_1
from ...model.building import Building
from ...model.categories import snow_psi
from ...model.floor_loads import loaded_storeys, parts_under_snow
from ...model.grid import link_of
from ...model.plan import AXES
from ...model.project import Storey
from ..joints import building_joints, joint_names
from .script import (
    Entry,
    brace_end_entries,
    designed_joint_entries,
    joints_entry,
    link_entry,
    script,
    section_entries,
    section_key,
    steel_entries,
    steel_key,
    steels_of,
    switch_entries,
)


class Push(NamedTuple):
    along: str  # x or y
    sense: int
    eccentricity: int  # 1 moves the forces towards greater x or y, and -1 towards less
    sway: float  # m, of the roof's centre of mass
    forces: list[float]  # kN at each floor


def _floor(storey: Storey, psi2: float) -> dict[str, float | None]:
    loads = {"gk": storey.gk_area or 0.0, "qk": storey.qk_area or 0.0, "facade": storey.facade or 0.0}
    entered = {name: getattr(storey, name) for name in ("mass", "centre_x", "centre_y", "inertia")}
    return {**loads, "psi2": psi2 if storey.psi2 is None else storey.psi2, **entered}


def _plan_data(building: Building) -> Iterator[Entry]:
    plan, storeys = building.plan, list(enumerate(loaded_storeys(building), 1))
    yield "HEIGHTS", [storey.height for _, storey in storeys]
    yield "CROSSINGS", {plan.name(at): plan.point(at) for at in sorted(plan.columns(0))}, "x and y"
    panels = {
        number: [(plan.name((i, j)), plan.name((i + 1, j + 1))) for i, j in sorted(floor)]
        for number, floor in enumerate(plan.floors, 1)
    }
    yield "PANELS", panels, "of each floor, by their corners of least and of greatest x and y"
    floors = {number: _floor(storey, building.settings.psi2) for number, storey in storeys}
    yield "FLOORS", floors, "Gk and Qk in kN/m2, and the facade in kN/m. None: from the loads"
    share, under_snow = snow_psi(building.settings.altitude).psi2, parts_under_snow(building)
    snow = {
        (number, plan.name(panel)): share * storey.snow
        for number, storey in storeys
        for panel in sorted(plan.floors[number - 1])
        if share and storey.snow and panel in under_snow[number - 1]
    }
    yield "SNOW", snow, "(storey, first corner of a panel): kN/m2 of snow that is present in an earthquake"
    yield "FLOOR_SPAN", building.setting("floor_span"), "x loads the beams that run along y"


def _member_data(building: Building) -> Iterator[Entry]:
    plan, names = building.plan, joint_names(building_joints(building))
    tables: dict[str, dict[object, object]] = {"column": {}, "base": {}, "beam": {}, "brace": {}}
    sections, steels, ends, links = [], [], {}, {}
    for part, entry in building.schedule.items():
        assert entry.section is not None
        section, steel = building.section_of(part.kind, entry), building.steel_of(part.kind, entry)
        sections.append(section)
        steels += steels_of(section, steel)
        made_of = section_key(section), steel_key(steel)
        start = part.storey + 1, plan.name(part.at)
        if entry.web is not None:
            tables["column"][start] = (*made_of, AXES[entry.web])
            if entry.joints:
                tables["base"][start[1]] = names[entry.joints[0]]
        elif entry.pattern:
            alphas = (en1993_1_1.IMPERFECTION[curve] for curve in en1993_1_1.buckling_curves(section, steel.name))
            tables["brace"][*start, plan.name(part.span.end)] = (*made_of, entry.pattern.plain.name, *alphas)
            if entry.pattern.link:
                link = link_of(building, entry, building.schedule[part._replace(kind="beam")], 0.0)
                links[*start, plan.name(part.span.end)] = link
                sections.append(link.section)
            ends[*start, plan.name(part.span.end)] = entry.ends
        else:
            tables["beam"][*start, plan.name(part.span.end)] = (*made_of, *map(names.get, entry.joints))
    yield "COLUMNS", tables["column"], "(storey, crossing): section, steel, and the axis along which its web lies"
    yield "BASES", tables["base"], "crossing: joint, which is the same about both axes"
    yield "BEAMS", tables["beam"], "(storey, start, end): section, steel, and the joints at its start and its end"
    yield "BRACES", tables["brace"], "(storey, start, end): section, steel, pattern, imperfection factors about y and z"
    yield from brace_end_entries(ends)
    yield link_entry(links)
    yield joints_entry(names)
    yield from designed_joint_entries(building.settings, building.designs_connections)
    yield from section_entries(building.settings, sections)
    yield None
    yield from steel_entries(building.settings, steels, building.setting("gamma_m0"), building.setting("gamma_m1"))


def _data(building: Building, pushes: Mapping[str, Push]) -> Iterator[Entry]:
    yield "NAME", building.name
    yield None
    yield from _plan_data(building)
    yield from _member_data(building)
    yield None
    yield "ECCENTRICITY", building.settings.accidental_eccentricity, "as a share of each floor's width"
    yield "PUSHES", pushes, "axis, sense, side of the eccentricity, roof sway, and the forces for a multiplier of 1"
    yield None
    yield from switch_entries(building.settings, building.setting("purpose") != "new")
    yield "TORSION", False, "whether members resist twisting. In TPMC Designer they do not"


def building_script(building: Building, pushes: Mapping[str, Push], figures: Iterable[Entry] = ()) -> str:
    """Of a building with every section entered. Without `figures` it can be imported, but not run."""
    return script("building", _data(building, dict(pushes)), figures)
