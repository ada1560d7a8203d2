"""One frame's results in a screenful."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import groupby

from ..model.frame import KINDS, Frame, Kind, Member
from ..model.schedule import NO_MEMBER
from ..results import Results
from ..tables.design import member_name
from ..tables.summary import Topic, key_figures, summary_of
from ..tables.table import Outcome
from .terminal import BAD, CAUTION, GOOD, say, show_pairs, show_warnings

_SHOWN = ("frame", "steel", "task", "steel_mass", "mechanism", "period")
_MOST_SECTION_LINES = 6
_MOST_ACROSS = 5
_STYLES: dict[object, str] = {
    Outcome.PASS: GOOD,
    Outcome.FAIL: BAD,
    Outcome.NOT_MET: CAUTION,
    "bad": BAD,
    "caution": CAUTION,
}


def show_results(results: Results) -> None:
    summary = summary_of(results)
    say(results.project.name, "bold")
    say(summary.purpose)
    figures = [(label, f"{value} {unit}".strip()) for label, value, unit in key_figures(results, only=_SHOWN).texts]
    sections = [pair for kind in KINDS for pair in _sections(results.frame, kind)]
    show_pairs([*figures, *sections])

    say()
    if states := summary.limit_states.pick("limit_state", "ratio", "result").texts:
        say("Limit states, as capacity / demand (1 or more is enough):", "bold")
        width = max(len(name) for name, *_ in states)
        for (name, ratio, result), found in zip(states, summary.limit_states.outcomes, strict=True):
            say(f"{name:<{width}}  {ratio:>7}  {result}", _STYLES.get(found, ""), "  ")
    for part in summary.deciding_parts:
        say(f"{part.title}: {part.outcome}", _STYLES.get(part.outcome, ""))
        for line in part.lines:
            say(line, lead="  " if part.passed else "  - ")

    for notice in summary.notices:
        if notice.topic is Topic.WARNINGS:
            show_warnings(notice.items)
            continue
        say(f"{notice.title}:", _STYLES.get(notice.tone, "bold"))
        for item in notice.items:
            say(item, lead="  - ")
    say()
    say(summary.banner, GOOD if summary.passed else BAD)


def _sections(frame: Frame, kind: Kind) -> Iterator[tuple[str, str]]:
    """A line for each run of storeys with the same shapes, from the bottom; for many runs, just the range."""
    if not frame.sections(kind):
        return
    members = frame.layout.members(kind)
    by_storey = [_across(frame, [m for m in members if m.storey == n]) for n in range(frame.layout.storeys)]
    runs = [(names, [n for n, _ in run]) for names, run in groupby(enumerate(by_storey, 1), lambda pair: pair[1])]
    label = f"{kind.capitalize()}s"
    if len(runs) > _MOST_SECTION_LINES:
        yield label, _across(frame, members)
    else:
        for names, storeys in runs:
            where = f"storey {storeys[0]}" if len(storeys) == 1 else f"storeys {storeys[0]}-{storeys[-1]}"
            yield label, f"{where}: {names}"
            label = ""


def _with_gaps(frame: Frame, members: Sequence[Member]) -> list[str]:
    """One storey's members. A missing beam or column is named, so that each of the others keeps its place."""
    names, kind = {member.place: member_name(frame, member) for member in members}, members[0].kind
    if kind == "brace" or members[0].storey != members[-1].storey:
        return [member_name(frame, member) for member in members]
    places = frame.layout.lines if kind == "column" else frame.layout.bays
    return [names.get(place, NO_MEMBER) for place in range(places)]


def _across(frame: Frame, members: Sequence[Member]) -> str:
    """From left to right; or, for many, from the lightest to the heaviest."""
    names = [member_name(frame, member) for member in members]
    shapes = sorted({frame.section(member) for member in members}, key=lambda section: (section.area, section.name))
    if len(set(names)) <= 1:
        return names[0] if names else "none"
    if len(names) <= _MOST_ACROSS:
        return ", ".join(_with_gaps(frame, members))
    return f"{len(shapes)} shapes, from {shapes[0]} to {shapes[-1]}" if len(shapes) > 1 else shapes[0].name
