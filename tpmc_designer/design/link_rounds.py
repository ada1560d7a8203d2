"""The design of a frame or a building whose links are left open.

A link sets the geometry of its bay and the forces of capacity design, so it is chosen first, against a rough
structure. The usual search then takes the links as given. If it finds nothing, they are chosen again with more reserve.
"""

from __future__ import annotations

from collections.abc import Callable, Container, Hashable, Mapping, Sequence
from dataclasses import replace
from typing import Any, Generic, NamedTuple, TypeVar

from ..assessment.evaluation import Evaluation
from ..errors import GravityError, SolverError
from ..model.added import AnyJob
from ..model.building import Building
from ..model.entries import Entry
from ..model.frame import Layout, Member
from ..model.member_rows import with_entries
from ..model.project import Project
from ..sections import Section
from ..structure.graph import Link
from .link_sizes import Choice, Reserve, sized_links
from .record import KEPT, Reason

_FAMILIES = ("IPE", "HEA", "HEB")
_LONGEST_BEAM = 30.0  # its span over its depth
_ROUGH_ROUNDS = 2
_NEARLY = 0.9  # capacity over demand in a rough frame's pushover, from which the search can make up the rest
_INERTIAS = (0.0, 0.0, 0.1, 0.2, 0.5, 1.0, 2.0)  # on the cost, for a change of a link
_RESERVES = (Reserve(), Reserve(0.92, 0.75), Reserve(0.85, 0.62), Reserve(0.7, 0.5))

Found = TypeVar("Found")


class Stand(NamedTuple):
    """An analysed structure."""

    views: Sequence[Evaluation]
    sections: Mapping[Any, Section]  # by the keys of the job's schedule


class Attempt(NamedTuple, Generic[Found]):
    found: Found
    passes: bool
    nearest: Stand | None  # None if nothing stood


class Bay(NamedTuple):
    """A linked brace: its key in the job's schedule, its span, and what it shares with the braces that are alike."""

    key: Any
    span: float
    like: Hashable


def has_open_links(job: Project | Building) -> bool:
    """A horizontal link is open as long as its beam is."""
    schedule: Mapping[Any, Entry] = job.schedule
    return any(
        entry.has_open_link or not (entry.has_vertical_link or schedule[key._replace(kind="beam")].section)
        for key, entry in schedule.items()
        if entry.pattern and entry.pattern.link
    )


def beams_with_links(layout: Layout) -> set[Member]:
    """Those that hold a horizontal link."""
    return {beam for beam, gap in zip(layout.members("beam"), layout.graph.link_gaps, strict=True) if gap}


def with_link_reasons(governs: Mapping[Member, str], kept: Container[Member]) -> dict[Member, str]:
    """The search took the links' beams as given, but the engineer did not give them."""
    return {member: Reason.LINK if why is KEPT and member not in kept else why for member, why in governs.items()}


def _pushover_ratio(stand: Stand) -> float:
    try:
        return min(state.ratio for view in stand.views for state in view.verdict.states if state.decides)
    except (GravityError, SolverError):
        return 0.0


def _shapes(job: Project | Building, shallowest: float, deepest: float | None) -> Sequence[Section]:
    named = job.catalogue.family(*_FAMILIES if job.settings.is_default("beam_family") else job.settings.beam_family)
    shapes = [shape for shape in named if shape.shape == "I" and not shape.unknown] or job.catalogue.family(*_FAMILIES)
    within = [shape for shape in shapes if not deepest or 1e3 * shape.h <= deepest + 1e-6] or shapes
    return [shape for shape in within if shape.h >= shallowest] or within


class LinkRounds(Generic[AnyJob]):
    def __init__(self, job: AnyJob, bays: Mapping[Member, Bay], rough: Callable[[AnyJob], Stand | None]) -> None:
        self.job: AnyJob = job
        self.rough: Callable[[AnyJob], Stand | None] = rough
        self.bays, self.schedule = bays, dict[Any, Entry](job.schedule)
        self.choices = {brace: self._choice(bay) for brace, bay in bays.items()}

    def _choice(self, bay: Bay) -> Choice:
        entry, beam = self.schedule[bay.key], self.schedule[bay.key._replace(kind="beam")]
        given = entry.link_section if entry.has_vertical_link else beam.section
        limits = (0.0, None) if entry.has_vertical_link else (bay.span / _LONGEST_BEAM, self.job.settings.deepest_beam)
        sections = [self.job.catalogue.find(given)] if given else _shapes(self.job, *limits)
        return Choice(sections, entry.link_length, (bay.like, entry.pattern, given, entry.link_length, beam.steel))

    def _given(self, links: Mapping[Member, Link], around: Stand | None = None) -> AnyJob:
        """The job with these links, and with the other sections of a structure `around` them."""
        job, entries, sections = self.job, dict[Any, Any](self.schedule), dict(around.sections if around else {})
        for brace, link in links.items():
            key = self.bays[brace].key
            entries[key] = entries[key].with_link(link)
            sections |= {} if link.vertical else {key._replace(kind="beam"): link.section}
        entries |= {key: entries[key].built(section.bare.name, job.is_existing) for key, section in sections.items()}
        given = with_entries(job, entries) if isinstance(job, Building) else job.with_entries(entries)
        return replace(given, settings=replace(job.settings, purpose=job.setting("purpose")))

    def _suited(self, around: Stand, reserve: Reserve, inertias: Sequence[float]) -> AnyJob:
        """The links change their own forces, so they are chosen and analysed until they stay."""
        stand, links = around, dict[Member, Link]()
        for inertia in inertias:
            linked = (view for view in stand.views if view.layout.graph.links)
            found = {
                k: link for view in linked for k, link in sized_links(view, self.choices, reserve, inertia).items()
            }
            if (inertia and found == links) or not (after := self.rough(self._given(links := found, around))):
                break
            stand = after
        return self._given(links)

    def settled(self) -> AnyJob:
        """The job with links that suit a rough structure around them."""
        job = self.job
        for _ in range(_ROUGH_ROUNDS):
            if around := self.rough(job):
                job = self._suited(around, _RESERVES[0], _INERTIAS[2 * (job is not self.job) :])
        return job if job is not self.job else self._given(self._largest())

    def _largest(self) -> dict[Member, Link]:
        """For a structure that does not stand at all, so that the search can say why."""
        return {
            brace: Link(choice.length or 1.0, entry.has_vertical_link, choice.sections[-1], self.job.steel("beam"))
            for brace, choice in self.choices.items()
            for entry in [self.schedule[self.bays[brace].key]]
        }

    def fit_for_the_pushover(self) -> AnyJob:
        """Stronger links, for as long as that helps. Else the search would spare them with far heavier columns."""
        job = self.settled()
        around = self.rough(job)
        for reserve in _RESERVES[2:]:
            if not around or (ratio := _pushover_ratio(around)) >= _NEARLY:
                break
            after = self.rough(stronger := self._suited(around, reserve, _INERTIAS[1:]))
            if after and _pushover_ratio(after) > ratio:
                job, around = stronger, after
        return job

    def run(self, start: AnyJob, attempt: Callable[[AnyJob], Attempt[Found]]) -> Found:
        """What the first attempt that passes found, or else the first of all."""
        tried = [start]
        first = last = attempt(tried[0])
        for reserve in _RESERVES:
            if last.passes or not last.nearest:
                break
            if (job := self._suited(last.nearest, reserve, _INERTIAS[2:])) not in tried:
                tried.append(job)
                last = attempt(job)
        return last.found if last.passes else first.found
