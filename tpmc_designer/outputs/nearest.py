"""A run for the front ends, which show and write the nearest frame or building when no design passes."""

from __future__ import annotations

from typing import TYPE_CHECKING, overload

from ..errors import DesignError
from ..model.building import Building
from ..model.progress import Progress, silent
from ..model.project import Project

if TYPE_CHECKING:
    from ..building.results import BuildingResults
    from ..results import AnyResults, Results


@overload
def run_or_nearest(project: Project, progress: Progress = silent) -> tuple[Results, DesignError | None]: ...


@overload
def run_or_nearest(project: Building, progress: Progress = silent) -> tuple[BuildingResults, DesignError | None]: ...


def run_or_nearest(project: Project | Building, progress: Progress = silent) -> tuple[AnyResults, DesignError | None]:
    """The results, and the refusal if they are those of the nearest structure. A refusal with none is raised."""
    from .. import study

    try:
        return study.run(project, progress), None
    except DesignError as refusal:
        if refusal.nearest is None:
            raise
        return refusal.nearest, refusal
