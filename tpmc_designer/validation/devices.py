"""Whether buckling-restrained braces can be as the input describes them."""

from __future__ import annotations

from collections.abc import Iterator

from ..errors import Problem
from ..model.building import Building
from ..model.plan import AXES
from ..model.project import Project
from ..text import msg

Job = Project | Building
HIGHEST_USUAL_Q = 5.0


def _entered_factors(job: Job) -> Iterator[tuple[str, float | None]]:
    """For each direction that has such braces: the label of its behaviour factor, and the entered value."""
    restrained = [key for key, entry in job.schedule.items() if entry.pattern and entry.pattern.restrained]
    if job.is_existing or job.settings.ductility_class == "DCL":
        return
    if isinstance(job, Building):
        for axis in sorted({getattr(key, "axis", 0) for key in restrained}):
            yield f"Behaviour factor {AXES[axis]}", job.entered_behaviour_factor(axis)  # verbatim
    elif restrained:
        yield "Behaviour factor", job.settings.behaviour_factor  # verbatim


def factor_problems(job: Job) -> Iterator[Problem]:
    for label, entered in _entered_factors(job):
        if entered is None:
            found = msg("{label} is empty, and the code gives none for buckling-restrained braces.", label=label)
            mend = msg("Enter the one that you can justify. 4 is that of ordinary diagonals.")
            yield Problem(found, mend, "Project", column=label)


def doubts(job: Job) -> Iterator[str]:
    for label, entered in _entered_factors(job):
        if entered and entered > HIGHEST_USUAL_Q:
            yield msg(
                "{label} is {q:g}. The code sets no limit for buckling-restrained braces, but one above {usual:g} is "
                "unusual.",
                label=label, q=entered, usual=HIGHEST_USUAL_Q,
            )  # fmt: skip
