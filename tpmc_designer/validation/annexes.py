"""The setting `Annexes`."""

from __future__ import annotations

from collections.abc import Iterator

from ..errors import Problem
from ..model.annexes import Annex, annexes_named
from ..model.job import Job
from ..text import msg


def annex_problems(job: Job) -> Iterator[Problem]:
    try:
        annexes_named(job.settings.annexes)
    except ValueError as word:
        yield Problem(
            msg("There is no annex '{word}'.", word=str(word)[:60]),
            msg("Enter any of {annexes}, with commas; or none; or all.", annexes=", ".join(Annex)),
            sheet="Project",
            column="Annexes",
        )
