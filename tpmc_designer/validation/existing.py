"""The settings that only an existing structure takes."""

from __future__ import annotations

from collections.abc import Iterator

from ..errors import Problem
from ..model.job import Job
from ..model.settings import SETTING_FIELD, Settings
from ..text import msg


def target_problems(job: Job) -> Iterator[Problem]:
    for name in ("target_ratio", "deciding_limit_state") if job.settings.purpose != "existing" else ():
        if getattr(job.settings, name) != getattr(Settings, name):
            label = SETTING_FIELD[name].label
            found = msg("{label} is for an existing structure.", label=label)
            yield Problem(found, msg("Set Purpose to existing, or empty this cell."), "Project", column=label)
