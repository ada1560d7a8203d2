"""A run for the front ends, which show and write the nearest frame when no design passes."""

from __future__ import annotations

from typing import TYPE_CHECKING

from ..errors import DesignError
from ..model.progress import Progress, silent
from ..model.project import Project

if TYPE_CHECKING:
    from ..results import Results


def run_or_nearest(project: Project, progress: Progress = silent) -> tuple[Results, DesignError | None]:
    """The results, and the refusal if they are those of the nearest frame. A refusal with no such frame is raised."""
    from .. import study

    try:
        return study.run(project, progress), None
    except DesignError as refusal:
        if refusal.nearest is None:
            raise
        return refusal.nearest, refusal
