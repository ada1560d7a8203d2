"""What is said of the places that are chosen on the plan."""

from __future__ import annotations

from collections.abc import Collection, Iterable
from typing import assert_never

from ...model import place_words
from ...model.building import Building
from ...model.place_words import as_text
from ...model.plan import AXES
from ...model.plan_schedule import Part
from ...text import chosen, joined, msg, plural, worded
from .selection import Selection


def storeys_title(building: Building, storeys: Collection[int]) -> str:
    if len(storeys) == len(building.storeys):
        return msg("all storeys")
    return plural(
        "storey {numbers}", "storeys {numbers}", len(storeys), numbers=worded("storeys", as_text(sorted(storeys)))
    )


def name(building: Building, selection: Selection) -> str:
    plan, cursor = building.plan, selection.cursor
    if selection.line is not None:
        return msg("Line {line}", line=plan.line_name(selection.line, cursor[1 - selection.line] // 2))
    if panels := selection.panels(plan):
        (i, j), (k, m) = min(panels), max(panels)
        return msg("Floor {where}", where=place_words.part_text(plan, ((i, j), (k + 1, m + 1))))
    if spans := selection.spans(plan):
        every = plan.place(None).spans
        return ", ".join(place_words.span_names(plan, set(spans), every))
    return msg("Column {where}", where=plan.name(cursor.corner))


def member_name(building: Building, part: Part) -> str:
    where = part.where(building.plan)
    match part.kind:
        case "beam":
            return msg("Beam {where}", where=where)
        case "column":
            return msg("Column {where}", where=where)
        case "brace":
            return msg("Brace {where}", where=where)
        case _:
            assert_never(part.kind)


def _span_state(building: Building, beam: Part) -> str | None:
    members = building.schedule
    if beam not in members:
        return None
    joints = joined(" / ", dict.fromkeys(chosen(str(joint.type)) for joint in members[beam].joints))
    if (brace := members.get(beam._replace(kind="brace"))) is None:
        return joints
    braces = msg("{pattern} brace", pattern=brace.pattern)
    return joined(" + ", (joints, braces)) if members[beam].takes_moment else braces


def _states(building: Building, selection: Selection, storey: int) -> Iterable[str | None]:
    plan = building.plan
    if panels := selection.panels(plan):
        return (msg("floor") if panel in plan.floors[storey] else msg("no floor") for panel in panels)
    if spans := selection.spans(plan):
        return (_span_state(building, Part("beam", storey, span.start, span.axis)) for span in spans)
    column = building.schedule.get(Part("column", storey, selection.cursor.corner))
    return [msg("web along {axis}", axis=AXES[column.web or 0])] if column else []


def state(building: Building, selection: Selection) -> str:
    """What stands at the chosen places, storey by storey where they differ."""
    by_words: dict[str, list[int]] = {}
    for storey in range(len(building.storeys)):
        states = dict.fromkeys(filter(None, _states(building, selection, storey)))
        by_words.setdefault(joined(", ", states) if states else msg("no floor"), []).append(storey)
    return joined(
        "; ",
        (
            msg("{state} in {storeys}", state=words, storeys=storeys_title(building, storeys))
            for words, storeys in by_words.items()
        ),
    )
