"""What a time history can be run on."""

from __future__ import annotations

from ..errors import InputError, Problem
from ..model.building import Building
from ..model.project import Project
from ..text import msg


def single_frame(project: Project | Building) -> Project:
    if isinstance(project, Building):
        found = msg("This is a whole building, but time history and IDA take only a single frame without braces.")
        mend = msg("Assess it by its pushover, with tpmc run. Or enter one of its frames in a workbook of its own.")
        raise InputError(Problem(found, mend))
    return project
