"""Loads that are missing, misplaced, or described twice in ways that disagree."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from ..errors import Problem
from ..model.fields import STOREY_FIELD
from ..model.floor_loads import psi2_in
from ..model.job import Job
from ..model.project import BeamLoad, ColumnLoad, Project, Storey
from ..structure.names import Kind
from ..text import joined, msg, plural
from .structure import no_such_place

_AREA_LOADS = ("gk_area", "g1_area", "g2_area", "qk_area", "snow")
_ROUNDING = 0.01  # a floor area may fall this far short of the tributary strip


def _at(row: int, column: str, found: str, mend: str) -> Problem:
    return Problem(found, mend, "Storeys", row=row, column=column)


def _by_area(storey: Storey) -> bool:
    return storey.has_area_load


def permanent_column(job: Job, storey: Storey) -> str:
    """Where its permanent area load is, or is to be, entered."""
    return "G1" if job.is_split and storey.gk_area is None else "Area Gk"


def storeys_in_words(rows: Sequence[int]) -> str:
    return plural("storey {numbers}", "storeys {numbers}", len(rows), numbers=joined(", ", rows))


def storey_problems(project: Project) -> Iterator[Problem]:
    forces = [storey.force for storey in project.storeys]
    singles: tuple[BeamLoad | ColumnLoad, ...] = (*project.beam_loads, *project.column_loads)
    for row, storey in enumerate(project.storeys, 1):
        if storey.force is None and any(force is not None for force in forces):
            mend = msg("Give a force at every storey, or at none to use the lateral force method.")
            yield _at(row, "Force", msg("Storey {row} has no force, but others do.", row=row), mend)
        psi2 = psi2_in(project, storey)
        loads = [(storey.gk, storey.qk), *((load.gk, load.qk) for load in singles if load.storey == row)]
        if project.settings.tributary_width != 0 or storey.floor_area:
            loads.append((storey.permanent_area or 0.0, storey.qk_area or 0.0))
        if not (any(gk or (qk and psi2) for gk, qk in loads) or storey.leaning_load or storey.mass):
            mend = msg("Enter its Floor area, or its Mass.") if _by_area(storey) else msg("Enter its Gk, or its Mass.")
            yield _at(
                row,
                "Gk" if storey.gk_area is None and not project.is_split else permanent_column(project, storey),
                msg("Storey {row} has neither load nor mass.", row=row),
                mend,
            )
    if forces[-1] == 0:
        mend = msg("Enter the roof's force, or empty the column to use the lateral force method.")
        yield _at(len(forces), "Force", msg("The force at the roof is 0."), mend)


def area_problems(project: Project) -> Iterator[Problem]:
    width, storeys = project.settings.tributary_width, dict(enumerate(project.storeys, 1))
    beams = project.present("beams")
    by_area = [row for row, storey in storeys.items() if _by_area(storey)]
    if by_area and width is None:
        mend = msg("On the Project sheet, enter Tributary width: the width of floor that this frame's beams carry.")
        column = next(STOREY_FIELD[name].label for name in _AREA_LOADS if getattr(storeys[by_area[0]], name))
        yield _at(by_area[0], column, msg("The loads are in kN/m2, but there is no Tributary width."), mend)
    if width and not by_area and not any(storey.category for storey in project.storeys):
        found = msg("Tributary width is {width:g} m, but no storey has a load in kN/m2.", width=width)
        mend = msg(
            "Enter the floor loads under Gk [kN/m2] and Qk [kN/m2]; or, if the loads are in kN/m, empty this cell."
        )
        yield Problem(found, mend, "Project", column="Tributary width")
    for row, storey in storeys.items():
        if storey.floor_area is not None:
            yield from _floor_area(project, row, storey, storey.floor_area, beams[row - 1])
        elif row in by_area and not storey.leaning_load and any(s.floor_area for s in storeys.values()):
            mend = msg("Enter it. Without it, this floor's mass would be only that of the tributary strip.")
            yield _at(row, "Floor area", msg("Storey {row} has no Floor area, but others do.", row=row), mend)


def _floor_area(project: Project, row: int, storey: Storey, area: float, beams: Sequence[bool]) -> Iterator[Problem]:
    frames, width = project.settings.frames, project.settings.tributary_width or 0.0
    length = sum(span for span, has in zip(project.spans, beams, strict=False) if has)
    if not storey.permanent_area:
        mend = msg("Enter the floor's Gk [kN/m2]; or empty Floor area, and give Leaning load or Mass.")
        yield _at(
            row, "Floor area", msg("Storey {row} has a Floor area, but no Gk in kN/m2 to put on it.", row=row), mend
        )
    elif storey.leaning_load:
        found = msg(
            "Storey {row} has both a Leaning load and a Floor area, from which the leaning load is worked out.", row=row
        )
        yield _at(row, "Leaning load", found, msg("Empty one of the two."))
    elif area / frames < (1 - _ROUNDING) * width * length:
        sizes = {"area": area, "strip": width * length, "width": width, "length": length}
        found = plural(
            "Floor area is {area:g} m2: less than the {strip:.1f} m2 that this frame's beams carry "
            "({width:g} m by {length:g} m).",
            "Floor area is {area:g} m2, or {share:.1f} m2 for each of {count} Frames: less than the {strip:.1f} m2 "
            "that this frame's beams carry ({width:g} m by {length:g} m).",
            frames, share=area / frames, **sizes,
        )  # fmt: skip
        mend = msg(
            "Check Floor area, Frames and Tributary width. If the frame steadies only the floor that it carries, "
            "leave Floor area empty."
        )
        yield _at(row, "Floor area", found, mend)


def beam_load_problems(project: Project) -> Iterator[Problem]:
    places = [(load.storey, load.bay) for load in project.beam_loads]
    return _misplaced(project, "beam", places)


def column_load_problems(project: Project) -> Iterator[Problem]:
    places = [(load.storey, load.line) for load in project.column_loads]
    return _misplaced(project, "column", places)


def _misplaced(project: Project, kind: Kind, places: list[tuple[int, int]]) -> Iterator[Problem]:
    sheet, across = ("Beam loads", "Bay") if kind == "beam" else ("Column loads", "Line")
    storeys, width = len(project.storeys), len(project.spans) + (kind == "column")
    cells = enumerate(project.present(f"{kind}s"), 1) if places else ()
    missing = {(storey, place) for storey, row in cells for place, has in enumerate(row, 1) if not has}
    seen = set()
    for row, (storey, place) in enumerate(places, 1):
        for column, number, most in (("Storey", storey, storeys), (across, place, width)):
            if number > most:
                yield Problem(*no_such_place(column, number, most), sheet, row=row, column=column)
        cell = {"storey": storey, "place": f"{across} {place}"}
        if (storey, place) in missing:
            found = msg("Storey {storey}, {place} has a load, but its member is none.", **cell)
            mend = msg("Move the load to a member that exists, or delete the row.")
            yield Problem(found, mend, sheet, row=row, column=across)
        elif (storey, place) in seen:
            found = msg("Storey {storey}, {place} is listed twice.", **cell)
            yield Problem(found, msg("Keep one row for each member."), sheet, row=row, column="Storey")
        seen.add((storey, place))


def doubts(project: Project) -> Iterator[str]:
    storeys, frames = dict(enumerate(project.storeys, 1)), project.settings.frames
    windy, shared = (any(getattr(storey, name) for storey in project.storeys) for name in ("wind", "floor_area"))
    if windy and (calm := [row for row, storey in storeys.items() if storey.wind is None]):
        yield msg("Wind is empty at {storeys}, and is taken as 0 there.", storeys=storeys_in_words(calm))
    if frames > 1 and not shared:
        if windy:
            yield msg(
                "Frames is {frames}, but there is no Floor area to share: every load and mass, except Wind, is this "
                "frame's own.",
                frames=frames,
            )
        else:
            yield msg(
                "Frames is {frames}, but there is no Floor area to share: every load and mass is this frame's own.",
                frames=frames,
            )
    bare = [row for row, storey in storeys.items() if storey.permanent_area is None]
    if bare and any(map(_by_area, project.storeys)):
        yield msg("Gk in kN/m2 is empty at {storeys}, and is taken as 0 there.", storeys=storeys_in_words(bare))
    if replaced := sorted({load.storey for load in project.beam_loads if _by_area(storeys[load.storey])}):
        yield msg(
            "At {storeys}, a row of Beam loads replaces the area load on its beam; it does not add to it.",
            storeys=storeys_in_words(replaced),
        )
