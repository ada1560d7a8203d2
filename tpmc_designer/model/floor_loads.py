"""The loads in force on each floor: those entered, with what the floor's category and the site add.

Validation reads them too, so this module loads no NumPy.
"""

from __future__ import annotations

from dataclasses import replace

from .building import Building
from .categories import ROOF, category_psi, imposed_loads, likely_psi0, snow_psi
from .job import Job
from .project import BeamLoad, ColumnLoad, Project, Storey


def _parts(job: Job) -> list[frozenset[object]]:
    """Of each floor: a building's panels, or a frame's bays, counted from 0."""
    if isinstance(job, Building):
        return list(job.plan.floors)
    assert isinstance(job, Project)
    return [frozenset(bay for bay, has in enumerate(row) if has) for row in job.present("beams")]


def uncovered_parts(job: Job) -> list[frozenset[object]]:
    """Of each floor, those with no floor above them."""
    floors = _parts(job)
    return [floor.difference(*floors[number + 1 :]) for number, floor in enumerate(floors)]


def parts_under_snow(job: Job) -> list[frozenset[object]]:
    """Where a floor's snow lies, if it has any. One that is entered on a covered floor lies on all of it."""
    return [uncovered or floor for uncovered, floor in zip(uncovered_parts(job), _parts(job), strict=True)]


def takes_area_loads(job: Job) -> bool:
    return job.scope == "building" or job.settings.tributary_width is not None


def snowy_floors(job: Job) -> list[int]:
    """Those that the site's snow reaches, counted from 0. A frame with only line loads has none."""
    if not (job.has_climate and takes_area_loads(job)):
        return []
    return [number for number, uncovered in enumerate(uncovered_parts(job)) if uncovered]


def _site_snow(job: Job) -> float:
    from ..italy.place import locate
    from .snow import roof_snow  # which loads NumPy

    settings = job.settings
    assert settings.altitude is not None
    return float(roof_snow(locate(settings.town or "", settings.latitude, settings.longitude), settings.altitude))


def _in_force(job: Job, storey: Storey) -> Storey:
    if storey.is_split:
        storey = replace(storey, gk_area=storey.permanent_area)
    if (category := storey.category) is None:
        return storey
    if storey.psi2 is None:
        storey = replace(storey, psi2=category_psi(category).psi2)
    if storey.qk_area is None and takes_area_loads(job):
        storey = replace(storey, qk_area=max(imposed_loads(category, job.code_input.imposed), default=None))
    return storey


def _with_snow(job: Job, roof: Storey, snow: float) -> Storey:
    if job.separates_snow:
        return roof if roof.snow is not None else replace(roof, snow=snow)
    if psi2_in(job, roof) < (least := snow_psi(job.settings.altitude).psi2):
        roof = replace(roof, psi2=least)
    return replace(roof, qk_area=max(roof.qk_area or 0.0, snow))


def loaded_storeys(job: Job) -> tuple[Storey, ...]:
    """With the loads in force. `gk_area` is then the whole permanent area load, of which `g1_area` is a part.

    Unless the job separates the snow, that of the site takes the place of a smaller Qk on a roof.
    """
    storeys = [_in_force(job, storey) for storey in job.storeys]
    for number in snowy_floors(job):
        storeys[number] = _with_snow(job, storeys[number], _site_snow(job))
    return tuple(storeys)


def psi2_in(job: Job, storey: Storey) -> float:
    """The storey's own, else its category's, else the project's."""
    if storey.psi2 is not None:
        return storey.psi2
    return category_psi(storey.category).psi2 if storey.category else job.settings.psi2


def single_loads(job: Job) -> tuple[BeamLoad | ColumnLoad, ...]:
    """Those on single members of a frame."""
    return (*job.beam_loads, *job.column_loads) if isinstance(job, Project) else ()


def has_other_imposed_load(job: Job, floor: int) -> bool:
    """Whether a line load or a point load is imposed on it."""
    return bool(job.storeys[floor].qk) or any(load.qk for load in single_loads(job) if load.storey == floor + 1)


def psi0_of(job: Job) -> tuple[float, ...]:
    """For each floor. It is 0 only on a roof of category H whose whole imposed load is that of maintenance."""
    storeys = loaded_storeys(job)
    psi2 = [psi2_in(job, storey) for storey in storeys]

    def of_floor(floor: int, category: str | None) -> float:
        if category is None:
            return likely_psi0(max(psi2))
        if category == ROOF and not psi2[floor] and not has_other_imposed_load(job, floor):
            return 0.0
        return max(category_psi(category).psi0, likely_psi0(psi2[floor]))

    return tuple(of_floor(floor, storey.category) for floor, storey in enumerate(storeys))
