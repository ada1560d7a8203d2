"""A building's floors: their number, outline, mass and wind."""

from __future__ import annotations

from collections.abc import Iterator

from ..errors import Problem
from ..model.building import Building
from ..model.building_fields import MAX_BUILDING_STOREYS, MAX_COLUMN_STOREYS
from ..model.floor_loads import loaded_storeys, psi2_in, snowy_floors
from ..model.plan import AXES, Crossing, Plan, corners, edges
from ..model.project import GRAVITY, Storey
from ..text import listed, msg, plural
from .loads import permanent_column, storeys_in_words
from .rows import wrong_places

_MOST_NAMES = 6
_SLENDER = 5.0  # of height over depth: the walls' coefficients stop there
_LIGHT = 0.8  # an entered mass, or inertia, under this share of the loads' own is pointed out


def _at(row: int, column: str, found: str, mend: str) -> Problem:
    return Problem(found, mend, "Storeys", row=row, column=column)


def count_problems(building: Building) -> Iterator[Problem]:
    count = len(building.storeys)
    if not 1 <= count <= MAX_BUILDING_STOREYS:
        found = msg("The building has {count} storeys.", count=count)
        mend = msg("Enter from 1 to {most}.", most=MAX_BUILDING_STOREYS)
        yield Problem(found, mend, "Storeys", row=MAX_BUILDING_STOREYS + 1 if count else None, column="Storey")


def extent_problems(building: Building) -> Iterator[Problem]:
    rows = (("Storeys", number, storey) for number, storey in enumerate(building.storeys, 1))
    return wrong_places(rows, {"Extent": building.plan.extent})


def size_problems(building: Building) -> Iterator[Problem]:
    count = sum(len(building.plan.columns(storey)) for storey in range(len(building.storeys)))
    if count > MAX_COLUMN_STOREYS:
        found = msg(
            "The building has {count} columns, counted storey by storey; the limit is {limit}.",
            count=count,
            limit=MAX_COLUMN_STOREYS,
        )
        mend = msg("Model each part between movement joints by itself, or model single frames.")
        yield _at(len(building.storeys), "Storey", found, mend)


def _joined(floor: frozenset[Crossing]) -> set[Crossing]:
    """The panels that are joined to the first along their edges."""
    reached, waiting = set[Crossing](), [min(floor)]
    while waiting:
        if (panel := waiting.pop()) in floor and panel not in reached:
            reached.add(panel)
            waiting += (neighbour for edge in edges(panel) for neighbour in edge.panels)
    return reached


def _outline_fault(plan: Plan, storey: int) -> tuple[str, str] | None:
    floor, number = plan.floors[storey], storey + 1
    if rest := floor - (piece := _joined(floor)):
        mend = msg(
            "A floor is taken as rigid, so its panels must be joined along their edges. Join the pieces, or model "
            "them as separate buildings."
        )
        if touching := {at for panel in piece for at in corners(panel)} & {at for p in rest for at in corners(p)}:
            told = {"storey": number, "corner": plan.name(min(touching))}
            return msg("The pieces of the floor of storey {storey} touch only at the corner {corner}.", **told), mend
        return msg("The floor of storey {storey} is in separate pieces.", storey=number), mend
    if storey and (hanging := sorted(plan.columns(storey) - plan.columns(storey - 1))):
        names = [plan.name(crossing) for crossing in hanging[:_MOST_NAMES]]
        if len(hanging) > _MOST_NAMES:
            names.append(msg("others"))
        found = plural(
            "The column {names} of storey {storey} has nothing under it.",
            "The columns {names} of storey {storey} have nothing under them.",
            len(hanging), names=listed(names), storey=number,
        )  # fmt: skip
        return found, msg(
            "Keep this floor within the one below; an empty Extent is the whole grid. Overhangs, and columns that "
            "stand on beams, are not supported."
        )
    return None


def _seismic_load(building: Building, storey: Storey) -> float:
    """In kN/m2."""
    return (storey.permanent_area or 0.0) + psi2_in(building, storey) * (storey.qk_area or 0.0)


def floor_problems(building: Building) -> Iterator[Problem]:
    plan = building.plan
    for row, storey in enumerate(building.storeys, 1):
        if fault := _outline_fault(plan, row - 1):
            yield _at(row, "Extent", *fault)
        if not (_seismic_load(building, storey) or storey.facade or storey.mass):
            found = msg("Storey {row} has neither load nor mass.", row=row)
            yield _at(row, permanent_column(building, storey), found, msg("Enter its Gk, or its Mass."))
        centre = storey.centre_x, storey.centre_y
        for axis, at in enumerate(centre if centre != (None, None) else ()):
            label, (low, high) = f"Centre {AXES[axis]}", plan.bounds(row - 1, axis)
            if at is None:
                mend = msg("Give both Centre x and Centre y, or neither.")
                yield _at(row, label, msg("{label} is missing.", label=label), mend)
            elif not low <= at <= high:
                found = msg(
                    "{label} is {at:g} m, but this floor runs from {low:g} to {high:g} m.",
                    label=label, at=at, low=low, high=high,
                )  # fmt: skip
                yield _at(row, label, found, msg("Measure it from the origin of the Grid sheet."))


def wind_problems(building: Building) -> Iterator[Problem]:
    speed, terrain, terrains = building.settings.wind_speed, building.settings.terrain, building.code_input.terrains
    mend = msg("Enter one of {choices}.", choices=", ".join(terrains))
    if speed and not terrain:
        yield Problem(msg("Wind speed is given, but Terrain is missing."), mend, "Project", column="Terrain")
    elif building.has_climate and not terrain and all(s.wind_x is None and s.wind_y is None for s in building.storeys):
        found = msg("The site and its Altitude give the wind's speed, but Terrain is missing.")
        yield Problem(found, mend, "Project", column="Terrain")
    elif terrain and not building.has_wind_speed and building.has_place:
        mend = msg("Enter Altitude, which gives the site's wind speed; or enter Wind speed.")
        yield Problem(msg("Terrain is given, but Altitude is missing."), mend, "Project", column="Altitude")
    elif terrain and not building.has_wind_speed:
        mend = msg("Enter the basic wind speed in m/s, or empty Terrain.")
        yield Problem(msg("Terrain is given, but Wind speed is missing."), mend, "Project", column="Wind speed")
    elif terrain and terrain not in terrains:
        found = msg("{code} has no Terrain {terrain}.", code=building.settings.code, terrain=terrain)
        yield Problem(found, mend, "Project", column="Terrain")
    for axis in AXES if building.has_wind_speed else ():
        rows = (row for row, storey in enumerate(building.storeys, 1) if getattr(storey, f"wind_{axis}") is not None)
        if row := next(rows, None):
            label = f"Wind {axis}"
            found = msg("{label} is given, but so is Wind speed on the Project sheet.", label=label)
            if not speed:
                found = msg("{label} is given, but so is Terrain, which takes the wind from the site.", label=label)
            yield _at(row, label, found, msg("Empty one of the two."))


def doubts(building: Building) -> Iterator[str]:
    yield from _load_doubts(building)
    yield from _mass_doubts(building)
    if not building.has_wind_speed:
        yield from _wind_doubts(building)
    else:
        yield from _wind_speed_doubts(building)


def _empty(building: Building, name: str) -> list[int]:
    return [row for row, storey in enumerate(building.storeys, 1) if getattr(storey, name) is None]


def _taken_as_zero(label: str, rows: list[int]) -> str:
    return msg("{label} is empty at {storeys}, and is taken as 0 there.", label=label, storeys=storeys_in_words(rows))


def _load_doubts(building: Building) -> Iterator[str]:
    storeys, snowy = dict(enumerate(building.storeys, 1)), [] if building.separates_snow else snowy_floors(building)
    if rows := [row for row, storey in storeys.items() if storey.permanent_area is None]:
        yield _taken_as_zero("Gk", rows)
    if rows := [row for row in _empty(building, "qk_area") if not storeys[row].category and row - 1 not in snowy]:
        yield _taken_as_zero("Qk", rows)
    if len(rows := _empty(building, "facade")) == len(building.storeys):
        yield msg("No Facade is entered, so the outer walls add neither load nor mass. Enter 0 if that is meant.")
    elif rows:
        yield _taken_as_zero("Facade", rows)


def _mass_doubts(building: Building) -> Iterator[str]:
    plan, light, small = building.plan, [], []
    for index, storey in enumerate(loaded_storeys(building)):
        outline = sum(map(plan.length, plan.outline(index)))
        mass = (_seismic_load(building, storey) * plan.area(index) + (storey.facade or 0.0) * outline) / GRAVITY
        if storey.mass and storey.mass < _LIGHT * mass:
            light.append(index + 1)
        least = (storey.mass or mass) * plan.area(index) / 6  # of a square floor of that area, evenly loaded
        if storey.inertia is not None and storey.inertia < _LIGHT * least:
            small.append(index + 1)
    if light:
        yield msg(
            "At {storeys}, Mass is much less than the loads give. Check that it is that of the whole floor, in t.",
            storeys=storeys_in_words(light),
        )
    if small:
        yield msg(
            "At {storeys}, Inertia is less than that of a mass spread over the floor, so the twist may be "
            "underestimated.",
            storeys=storeys_in_words(small),
        )


def _wind_doubts(building: Building) -> Iterator[str]:
    empty = {f"Wind {axis}": _empty(building, f"wind_{axis}") for axis in AXES}
    if all(len(rows) == len(building.storeys) for rows in empty.values()):
        yield msg("No wind is entered, so none is checked. Give Wind speed and Terrain, or Wind x and Wind y.")
    else:
        yield from (_taken_as_zero(label, rows) for label, rows in empty.items() if rows)


def _wind_speed_doubts(building: Building) -> Iterator[str]:
    height = sum(storey.height for storey in building.storeys)
    for axis, name in enumerate(AXES):
        low, high = building.plan.bounds(0, axis)
        if height > _SLENDER * (high - low):
            yield msg(
                "The building is over {ratio:g} times as high as it is deep along {axis}, which is beyond the code's "
                "coefficients for walls. The wind may be too low: work it out, and enter Wind x and Wind y.",
                ratio=_SLENDER,
                axis=name,
            )
    if building.settings.topography != "T1":
        yield msg(
            "Topography is {topography}, but the wind is that on level ground. On a slope or a ridge, raise Wind "
            "speed to suit.",
            topography=building.settings.topography,
        )
