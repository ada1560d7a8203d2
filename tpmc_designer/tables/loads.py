"""From the loads on the floors to the frame's beam loads, leaning loads and masses."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

import numpy as np

from ..model.combinations import Combinations
from ..model.floor_loads import loaded_storeys
from ..model.formula import Calculation, Formula, steps
from ..model.frame import Frame
from ..model.grid import each_storey, floor_lengths, leaning_areas
from ..model.job import Job
from ..model.project import GRAVITY, Project
from ..text import msg
from .columns import STOREY
from .table import Column, Table

_permanent = Formula("G_k", "G_line + g_k * b_t", "kN/m", "", msg("Permanent load on a beam"))
_imposed = Formula("Q_k", "Q_line + q_k * b_t", "kN/m", "", msg("Imposed load on a beam"))
_leaning = Formula("P_lean", "P_given + (g_k + psi_2 * q_k) * A_lean", "kN", "", msg("Leaning load"))
_snowy_leaning = Formula(
    "P_lean", "P_given + (g_k + psi_2 * q_k + psi_2s * q_s) * A_lean", "kN", "", msg("Leaning load")
)
_both_parts = Formula("g_k", "g_1 + g_2", "kN/m²", "", msg("Permanent area load"))
_LENGTHS = ("Sum_L", "Sum_L_b")  # of the frame; and of the beams, for a floor that lacks some
_leaning_area = {
    length: Formula("A_lean", f"max(A_floor / n_f - b_t * {length}, 0)", "m²", "", msg("Floor area on other columns"))
    for length in _LENGTHS
}
_mass = {
    length: Formula(
        "m_floor",
        f"((G_k + psi_2 * Q_k) * {length} + P_other + P_lean) / g",
        "t",
        "EN 1998-1 3.2.4",
        msg("Seismic mass of the floor"),
    )
    for length in _LENGTHS
}


def has_area_loads(project: Project) -> bool:
    return any(storey.has_area_load for storey in loaded_storeys(project))


def worked_storey(project: Project) -> int:
    """The lowest with an area load."""
    return next(n for n, storey in enumerate(loaded_storeys(project)) if storey.has_area_load)


def floor_share(project: Project, storey: int) -> float:
    """m² of a floor that this frame stabilises."""
    return (project.storeys[storey].floor_area or 0.0) / project.settings.frames


def working(project: Project, frame: Frame, storey: int) -> tuple[Calculation, ...]:
    """For one floor. The mass is left out where it was entered."""
    row, layout = loaded_storeys(project)[storey], frame.layout
    length = "Sum_L" if all(project.present("beams")[storey]) else "Sum_L_b"
    given = {
        "G_line": row.gk or 0.0, "Q_line": row.qk or 0.0, "g_k": row.gk_area or 0.0, "q_k": row.qk_area or 0.0,
        "b_t": project.settings.tributary_width or 0.0, "A_floor": row.floor_area or 0.0,
        length: floor_lengths(project)[storey], "P_given": row.leaning_load or 0.0, "psi_2": layout.psi2[storey],
        "g": GRAVITY, "n_f": project.settings.frames,
    }  # fmt: skip
    given |= {"psi_2s": layout.combinations.seismic.snow, "q_s": row.snow or 0.0}
    parts = {"g_k": _both_parts(g_1=row.g1_area or 0.0, g_2=row.g2_area or 0.0)} if row.is_split else {}
    permanent, imposed = _permanent(**(given | parts)), _imposed(**given)
    leaning_load = _snowy_leaning if given["psi_2s"] and row.snow else _leaning
    leaning = leaning_load(**given, A_lean=_leaning_area[length](**given))
    uniform = (permanent.value + given["psi_2"] * imposed.value) * given[length]
    other = round(layout.loads.seismic.on_floors(layout.graph)[storey] - uniform, 9)
    mass = _mass[length](**given, G_k=permanent, Q_k=imposed, P_other=other, P_lean=leaning)
    return steps(permanent, imposed, *[leaning] * bool(leaning.value), *[mass] * (not row.mass))


def line_loads(project: Project, name: str) -> np.ndarray:
    """`gk` or `qk` on each floor's beams, from line and area loads together."""
    return each_storey(project, name) + (project.settings.tributary_width or 0) * each_storey(project, f"{name}_area")


def permanent_parts(job: Job) -> Iterator[tuple[Column, Iterable[object]]]:
    """G1 and G2 by area, where they are told apart. A floor's Gk counts as G2."""
    if job.is_split:
        storeys = loaded_storeys(job)
        yield Column("g1", "kN/m²", 2), [row.g1_area or 0.0 for row in storeys]
        yield Column("g2", "kN/m²", 2), [(row.gk_area or 0.0) - (row.g1_area or 0.0) for row in storeys]


def categories(job: Job, combinations: Combinations) -> Iterator[tuple[Column, Iterable[object]]]:
    if any(row.category for row in job.storeys):
        yield Column(msg("Category")), [row.category for row in job.storeys]
        yield Column("Psi0", "", 2), combinations.psi0


def snow_load(job: Job) -> Iterator[tuple[Column, Iterable[object]]]:
    if any(snow := [row.snow for row in loaded_storeys(job)]):
        yield Column(msg("Snow"), "kN/m²", 2), snow


def snow_in_mass(combinations: Combinations) -> Iterator[str]:
    if share := combinations.seismic.snow:
        yield msg("The site is above 1000 m, so the seismic situation also has {share:g} of the snow.", share=share)


def area_loads(project: Project) -> Table:
    """Empty where none was entered."""
    lacks_beams = not all(map(all, project.present("beams")))
    columns = [
        (STOREY, range(1, len(project.storeys) + 1)),
        *permanent_parts(project),
        (Column(msg("Area load gk"), "kN/m²", 2), each_storey(project, "gk_area")),
        (Column(msg("Area load qk"), "kN/m²", 2), each_storey(project, "qk_area")),
        *snow_load(project),
        (Column(msg("Added line load G"), "kN/m", 2), each_storey(project, "gk")),
        (Column(msg("Added line load Q"), "kN/m", 2), each_storey(project, "qk")),
        (Column(msg("Beam load Gk"), "kN/m", 2), line_loads(project, "gk")),
        (Column(msg("Beam load Qk"), "kN/m", 2), line_loads(project, "qk")),
        (Column(msg("Length of beams"), "m", 2), floor_lengths(project) * lacks_beams),
        (Column(msg("Floor area"), "m²", 1), each_storey(project, "floor_area")),
        (Column(msg("Area on other columns"), "m²", 1), leaning_areas(project)),
        (Column(msg("Added leaning load"), "kN", 1), each_storey(project, "leaning_load")),
    ]
    table = Table.by_columns(msg("From area loads to the frame"), columns)
    return table.where([has_area_loads(project)] * len(project.storeys)).without_empty_columns()
