"""The settings `Strengthen with` and `Braces allowed`."""

from __future__ import annotations

from enum import StrEnum

from ..structure.names import Member
from .building import Building
from .places import is_bare, place_named
from .plan_schedule import Part
from .project import Project
from .word_lists import choices_named

Key = Member | Part
"""A member in the `schedule` of a frame, or of a building."""


class Means(StrEnum):
    BRACES = "braces"
    RESTRAINED = "BRB"
    PLATES = "plates"
    DOUBLERS = "doublers"


_SPELLINGS = {
    Means.BRACES: r"(new )?brac(es?|ing)|controvent[oi]",
    Means.RESTRAINED: r"brb[fs]?|buckling.restrained( braces?)?",
    Means.PLATES: r"((flange|cover) )?plat(es?|ing)|piatti|piattabande",
    Means.DOUBLERS: r"(web )?doublers?( plates?)?",
}
BRACING = frozenset((Means.BRACES, Means.RESTRAINED))


def means_named(text: str) -> frozenset[Means]:
    """Raises `ValueError` with the first word that names none."""
    return choices_named(text, _SPELLINGS)


def means_of(job: Project | Building) -> frozenset[Means]:
    """Of a sound job."""
    return means_named(job.settings.strengthen_with)


def is_to_be_strengthened(job: Project | Building) -> bool:
    """Whether the program chooses its added steel."""
    return job.is_existing and bool(means_of(job))


def bays_named(text: str, count: int) -> frozenset[int]:
    """By `Braces allowed` in a frame, where a bare number is a bay. Raises `PlaceError`."""
    return place_named(f"Bay {text}" if is_bare(text) else text, count).bays  # verbatim


def allowed_bays(job: Project | Building) -> list[Key]:
    """Those that `Braces allowed` names and that have room for a brace, each as its brace of the ground storey.

    Raises `PlaceError`.
    """
    text, beams = job.settings.braces_allowed, [key for key in job.schedule if key.kind == "beam" and not key.storey]
    if isinstance(job, Building):
        spans = job.plan.place(text).spans
        named: list[Key] = [key for key in beams if isinstance(key, Part) and key.span in spans]
    else:
        bays = bays_named(text, len(job.spans))
        named = [key for key in beams if isinstance(key, Member) and key.place in bays]
    return [bay for bay in (beam._replace(kind="brace") for beam in named) if free_places(job, bay)]


def free_places(job: Project | Building, bay: Key) -> list[Key]:
    """The braces that a bay lacks, from the ground up to its first missing beam."""
    found = []
    for storey in range(len(job.storeys)):
        brace = bay._replace(storey=storey)
        if brace._replace(kind="beam") not in job.schedule:
            break
        if brace not in job.schedule:
            found.append(brace)
    return found
