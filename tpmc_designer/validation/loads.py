"""Loads that are missing, misplaced, or described twice in ways that disagree."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from ..errors import Problem
from ..model.project import BeamLoad, ColumnLoad, Project, Storey
from ..structure.names import Kind, Member

_ROUNDING = 0.01  # a floor area may fall this far short of the tributary strip


def _at(row: int, column: str, found: str, mend: str) -> Problem:
    return Problem(found, mend, "Storeys", row=row, column=column)


def _by_area(storey: Storey) -> bool:
    return bool(storey.gk_area or storey.qk_area)


def _listed(rows: Sequence[int]) -> str:
    return f"storey{'s' * (len(rows) > 1)} {', '.join(map(str, rows))}"


def storey_problems(project: Project) -> Iterator[Problem]:
    forces = [storey.force for storey in project.storeys]
    singles: tuple[BeamLoad | ColumnLoad, ...] = (*project.beam_loads, *project.column_loads)
    for row, storey in enumerate(project.storeys, 1):
        if storey.force is None and any(force is not None for force in forces):
            mend = "Give a force at every storey, or at none to use the lateral force method."
            yield _at(row, "Force", f"Storey {row} has no force, but others do.", mend)
        psi2 = project.settings.psi2 if storey.psi2 is None else storey.psi2
        loads = [(storey.gk, storey.qk), *((load.gk, load.qk) for load in singles if load.storey == row)]
        if project.settings.tributary_width != 0 or storey.floor_area:
            loads.append((storey.gk_area or 0.0, storey.qk_area or 0.0))
        if not (any(gk or (qk and psi2) for gk, qk in loads) or storey.leaning_load or storey.mass):
            mend = "Enter its Floor area, or its Mass." if _by_area(storey) else "Enter its Gk, or its Mass."
            yield _at(
                row, "Gk" if storey.gk_area is None else "Area Gk", f"Storey {row} has neither load nor mass.", mend
            )
    if forces[-1] == 0:
        mend = "Enter the roof's force, or empty the column to use the lateral force method."
        yield _at(len(forces), "Force", "The force at the roof is 0.", mend)


def area_problems(project: Project) -> Iterator[Problem]:
    width, storeys = project.settings.tributary_width, dict(enumerate(project.storeys, 1))
    by_area = [row for row, storey in storeys.items() if _by_area(storey)]
    if by_area and width is None:
        mend = "On the Project sheet, enter Tributary width: the width of floor that this frame's beams carry."
        column = "Area Gk" if storeys[by_area[0]].gk_area else "Area Qk"
        yield _at(by_area[0], column, "The loads are in kN/m2, but there is no Tributary width.", mend)
    if width and not by_area:
        found = f"Tributary width is {width:g} m, but no storey has a load in kN/m2."
        mend = "Enter the floor loads under Gk [kN/m2] and Qk [kN/m2]; or, if the loads are in kN/m, empty this cell."
        yield Problem(found, mend, "Project", column="Tributary width")
    for row, storey in storeys.items():
        if storey.floor_area is not None:
            yield from _floor_area(project, row, storey, storey.floor_area)
        elif row in by_area and not storey.leaning_load and any(s.floor_area for s in storeys.values()):
            mend = "Enter it. Without it, this floor's mass would be only that of the tributary strip."
            yield _at(row, "Floor area", f"Storey {row} has no Floor area, but others do.", mend)


def _floor_area(project: Project, row: int, storey: Storey, area: float) -> Iterator[Problem]:
    frames, width = project.settings.frames, project.settings.tributary_width or 0.0
    length = sum(span for bay, span in enumerate(project.spans) if Member("beam", row - 1, bay) in project.schedule)
    if not storey.gk_area:
        mend = "Enter the floor's Gk [kN/m2]; or empty Floor area, and give Leaning load or Mass."
        yield _at(row, "Floor area", f"Storey {row} has a Floor area, but no Gk in kN/m2 to put on it.", mend)
    elif storey.leaning_load:
        found = f"Storey {row} has both a Leaning load and a Floor area, from which the leaning load is worked out."
        yield _at(row, "Leaning load", found, "Empty one of the two.")
    elif area / frames < (1 - _ROUNDING) * width * length:
        shared = f", or {area / frames:.1f} m2 for each of {frames} Frames" if frames > 1 else ""
        found = (
            f"Floor area is {area:g} m2{shared}: less than the {width * length:.1f} m2 that this frame's beams carry "
            f"({width:g} m by {length:g} m)."
        )
        mend = (
            "Check Floor area, Frames and Tributary width. "
            "If the frame steadies only the floor that it carries, leave Floor area empty."
        )
        yield _at(row, "Floor area", found, mend)


def beam_load_problems(project: Project) -> Iterator[Problem]:
    places = [(load.storey, load.bay) for load in project.beam_loads]
    return _misplaced(project, "beam", places)


def column_load_problems(project: Project) -> Iterator[Problem]:
    places = [(load.storey, load.line) for load in project.column_loads]
    return _misplaced(project, "column", places)


def _misplaced(project: Project, kind: Kind, places: list[tuple[int, int]]) -> Iterator[Problem]:
    sheet, across = f"{kind.capitalize()} loads", "Bay" if kind == "beam" else "Line"
    storeys, width = len(project.storeys), len(project.spans) + (kind == "column")
    cells = enumerate(project.present(f"{kind}s"), 1) if places else ()
    missing = {(storey, place) for storey, row in cells for place, has in enumerate(row, 1) if not has}
    seen = set()
    for row, (storey, place) in enumerate(places, 1):
        for column, number, most in (("Storey", storey, storeys), (across, place, width)):
            if number > most:
                found = f"The frame has no {column.lower()} {number}."
                yield Problem(found, f"Enter a number from 1 to {most}.", sheet, row=row, column=column)
        if (storey, place) in missing:
            found = f"Storey {storey}, {across.lower()} {place} has a load, but its {kind} is none."
            yield Problem(
                found, f"Move the load to a {kind} that exists, or delete the row.", sheet, row=row, column=across
            )
        elif (storey, place) in seen:
            found = f"Storey {storey}, {across.lower()} {place} is listed twice."
            yield Problem(found, f"Keep one row for each {kind}.", sheet, row=row, column="Storey")
        seen.add((storey, place))


def doubts(project: Project) -> Iterator[str]:
    storeys, frames = dict(enumerate(project.storeys, 1)), project.settings.frames
    windy, shared = (any(getattr(storey, name) for storey in project.storeys) for name in ("wind", "floor_area"))
    if windy and (calm := [row for row, storey in storeys.items() if storey.wind is None]):
        yield f"Wind is empty at {_listed(calm)}, and is taken as 0 there."
    if frames > 1 and not shared:
        loads = "every load and mass" + ", except Wind," * windy
        yield f"Frames is {frames}, but there is no Floor area to share: {loads} is this frame's own."
    if any(map(_by_area, project.storeys)) and (bare := [row for row, s in storeys.items() if s.gk_area is None]):
        yield f"Gk in kN/m2 is empty at {_listed(bare)}, and is taken as 0 there."
    if replaced := sorted({load.storey for load in project.beam_loads if _by_area(storeys[load.storey])}):
        yield f"At {_listed(replaced)}, a row of Beam loads replaces the area load on its beam; it does not add to it."
