"""The settings `Strengthen with` and `Braces allowed`."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial

from ..errors import Problem
from ..model.building import Building
from ..model.places import PlaceError
from ..model.project import Project
from ..model.strengthening import BRACING, Means, allowed_bays, means_named, means_of
from ..text import msg

_MEANS = partial(Problem, sheet="Project", column="Strengthen with")
_PLACES = partial(Problem, sheet="Project", column="Braces allowed")


def means_problems(job: Project | Building) -> Iterator[Problem]:
    try:
        means = means_of(job)
    except ValueError as word:
        found = msg("Strengthen with names '{word}'.", word=str(word)[:60])
        yield _MEANS(found, msg("Enter any of {means}, with commas.", means=", ".join(Means)))
        return
    if means and not job.is_existing:
        found = msg("{label} is for an existing structure.", label="Strengthen with")
        yield _MEANS(found, msg("Set Purpose to existing, or empty this cell."))


def place_problems(job: Project | Building) -> Iterator[Problem]:
    text = job.settings.braces_allowed
    if not text or BRACING.isdisjoint(means_of(job)):
        return
    found = msg("{label} is '{text}'.", label="Braces allowed", text=text[:60])
    try:
        if not allowed_bays(job) and not any(entry.pattern and entry.is_new for entry in job.schedule.values()):
            example = "A1-A2, D" if isinstance(job, Building) else "Bay 1 and 3"  # verbatim
            yield _PLACES(
                found,
                msg(
                    "That names no bay with a beam at floor 1 and room for braces. Enter some, as in {example}.",
                    example=example,
                ),
            )
    except PlaceError as error:
        yield _PLACES(found, error.args[0])


def doubts(job: Project | Building) -> Iterator[str]:
    if job.settings.braces_allowed and BRACING.isdisjoint(means_named(job.settings.strengthen_with)):
        yield msg("Braces allowed is not used, because Strengthen with does not name braces.")
