"""The results of a frame or a building in a screenful."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import groupby
from typing import NamedTuple

from ...model.frame import KINDS, Frame, Kind, Member
from ...model.schedule import NO_MEMBER
from ...results import AnyResults, Results
from ...sections import Section
from ...tables.index import least_ratios
from ...tables.key_figures import key_figures
from ...tables.schedule import member_name
from ...tables.summary import summary_of
from ...tables.table import target_text
from ...text import msg
from ..blocks import Heading, Paragraph, Verdict
from ..chapters.cover import index_paragraph
from . import parts
from .page import Gap, Quantities, TerminalBlock

_LEFT_OUT = ("closed_form_mass", "behaviour_factor", "base_shear", "risk_index")
_MOST_SECTION_LINES = 6
_MOST_ACROSS = 5
_KINDS: dict[Kind, str] = {"beam": msg("Beams"), "column": msg("Columns"), "brace": msg("Braces")}


class _Range(NamedTuple):
    shapes: int
    lightest: str
    heaviest: str

    def __str__(self) -> str:
        return str(msg("{shapes} shapes, from {lightest} to {heaviest}", **self._asdict()))


def summary(results: AnyResults) -> Iterator[TerminalBlock]:
    story, figures = summary_of(results), key_figures(results, without=_LEFT_OUT).with_units_joined()
    if isinstance(results, Results):
        sections = [row for kind in KINDS for row in _sections(results.frame, kind)]
    else:
        sections = [(_KINDS[kind], _shapes(own)) for kind, own in results.steelwork.chosen.items() if own]
    yield Heading(results.project.name)
    yield from index_paragraph(story)
    yield Paragraph(story.purpose)
    yield Quantities(replace(figures, rows=(*figures.rows, *sections)))
    yield Gap()
    target = target_text(results.verdict.target_ratio)
    if story.index:
        yield Heading(msg("Mechanisms, as capacity / demand ({target} or more is enough):", target=target), 2)
        yield Quantities(least_ratios(results).pick("mechanism", "ratio", "result", "member"))
    if story.limit_states.rows:
        yield Heading(msg("Limit states, as capacity / demand ({target} or more is enough):", target=target), 2)
        yield Quantities(story.limit_states.pick("limit_state", "ratio", "result"))
    yield from parts.findings(story)
    yield from parts.notices(story.notices)
    yield Gap()
    yield Verdict(story.banner, story.passed)


def _shapes(sections: Sequence[Section]) -> str:
    """From the lightest; for many, just the range."""
    names = [section.name for section in sorted(set(sections), key=lambda section: (section.area, section.name))]
    return ", ".join(names) if len(names) <= _MOST_ACROSS else str(_Range(len(names), names[0], names[-1]))


def _sections(frame: Frame, kind: Kind) -> Iterator[tuple[str, str]]:
    """A line for each run of storeys with the same shapes, from the bottom; for many runs, just the range."""
    if not frame.sections(kind):
        return
    members, label = frame.layout.members(kind), _KINDS[kind]
    by_storey = [_across(frame, [m for m in members if m.storey == n]) for n in range(frame.layout.storeys)]
    runs = [(names, [n for n, _ in run]) for names, run in groupby(enumerate(by_storey, 1), lambda pair: pair[1])]
    if len(runs) > _MOST_SECTION_LINES:
        yield label, str(_across(frame, members))
        return
    for names, (first, *higher) in runs:
        if higher:
            yield label, msg("storeys {first}-{last}: {sections}", first=first, last=higher[-1], sections=names)
        else:
            yield label, msg("storey {storey}: {sections}", storey=first, sections=names)
        label = ""


def _with_gaps(frame: Frame, members: Sequence[Member]) -> list[str]:
    """One storey's members. A missing beam or column is named, so that each of the others keeps its place."""
    names, kind = {member.place: member_name(frame, member) for member in members}, members[0].kind
    if kind == "brace" or members[0].storey != members[-1].storey:
        return [member_name(frame, member) for member in members]
    places = frame.layout.lines if kind == "column" else frame.layout.bays
    return [names.get(place, NO_MEMBER) for place in range(places)]


def _across(frame: Frame, members: Sequence[Member]) -> str | _Range:
    """From left to right; or, for many, from the lightest to the heaviest. A missing one is named as it is entered."""
    names = [member_name(frame, member) for member in members]
    shapes = sorted({frame.section(member) for member in members}, key=lambda section: (section.area, section.name))
    if len(set(names)) <= 1:
        return names[0] if names else NO_MEMBER
    if len(names) <= _MOST_ACROSS:
        return ", ".join(_with_gaps(frame, members))
    return _Range(len(shapes), shapes[0].name, shapes[-1].name) if len(shapes) > 1 else shapes[0].name
