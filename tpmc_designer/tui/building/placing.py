"""What the user does on the plan, as changes to the rows of `Frames` and `Members` and to the cells `Extent`."""

from __future__ import annotations

from collections import Counter
from collections.abc import Collection, Iterator, Mapping
from dataclasses import replace
from typing import cast

from ...compare.changes import designing
from ...errors import InputError
from ...model import place_words
from ...model.bracing import BraceCell, Pattern, brace_cell
from ...model.building import Building, FrameRow
from ...model.places import PlaceError
from ...model.plan import AXES, Crossing, Span
from ...model.plan_schedule import Part, named_parts
from ...model.project import MemberRow
from ...model.schedule import is_no_member
from ...structure.names import KINDS
from ...text import msg
from ...validation.frames import selects

PINNED = "pinned"  # verbatim
ROW_TABLES = ("frames", "member_rows", "joint_rows")
Cells = dict[Part, str]  # what `Frames` says of each beam's span, in one of its columns


def without_idle_rows(before: Building, after: Building) -> Building:
    """Less the rows whose members have all gone. A row that named none before stays, to be corrected."""
    for table in ROW_TABLES:
        wrong = [row for row in getattr(before, table) if not selects(before, row)]
        rows = tuple(row for row in getattr(after, table) if row in wrong or selects(after, row))
        if rows != getattr(after, table):
            after = replace(after, **{table: rows})  # type: ignore[arg-type]
    return after


def _entered(building: Building) -> tuple[Cells, Cells, list[FrameRow]]:
    """The joints and the braces that `Frames` gives, and its rows that name no span."""
    joints: Cells = {}
    braces: Cells = {}
    wrong = []
    for row in building.frames:
        beams = named_parts(building.plan, building.schedule, "beam", row)
        if not beams:
            wrong.append(row)
        for cells, text in ((joints, row.joints), (braces, row.braces)):
            cells.update(dict.fromkeys(beams, text) if text else {})
    joints = {beam: text for beam, text in joints.items() if text != PINNED}
    return joints, {beam: text for beam, text in braces.items() if not is_no_member(text)}, wrong


def _blocks(building: Building, cells: Cells, axis: int) -> Iterator[tuple[str, str, str]]:
    """`Where`, `Storeys` and the text, for the spans along one axis. A row may name places that have no floor."""
    plan, every = building.plan, frozenset(range(len(building.storeys)))
    floors: dict[Span, set[int]] = {}
    for storey in every:
        for span in plan.spans(storey):
            floors.setdefault(span, set()).add(storey)
    wanted: dict[str, dict[Span, set[int]]] = {}
    for beam, text in sorted(cells.items()):
        if beam.axis == axis:
            wanted.setdefault(text, {}).setdefault(beam.span, set()).add(beam.storey)
    for text, spans in wanted.items():
        while spans:
            choices = dict.fromkeys([every, *map(frozenset, spans.values())])
            served = {choice: {s for s, own in spans.items() if own == choice & floors[s]} for choice in choices}
            storeys = max(served, key=lambda choice: len(served[choice]))
            existing = [span for span, own in floors.items() if own & storeys]
            for where in place_words.cells(place_words.span_names(plan, served[storeys], existing)):
                yield where, place_words.storeys_text(storeys, len(every)), text
            spans = {span: own for span, own in spans.items() if span not in served[storeys]}


def _rows(building: Building, joints: Cells, braces: Cells) -> Iterator[FrameRow]:
    """The frames along x, and then those along y. No row overrides another."""
    for axis in (0, 1):
        rows = [FrameRow(where, storeys, text) for where, storeys, text in _blocks(building, joints, axis)]
        for where, storeys, text in _blocks(building, braces, axis):
            same = next((n for n, row in enumerate(rows) if (row.where, row.storeys) == (where, storeys)), None)
            if same is None:
                rows.append(FrameRow(where, storeys, braces=text))
            else:
                rows[same] = replace(rows[same], braces=text)
        yield from rows


def _with_frames(building: Building, joints: Cells, braces: Cells) -> Building:
    *entered, wrong = _entered(building)
    if entered == [joints, braces]:
        return building
    return without_idle_rows(building, replace(building, frames=(*_rows(building, joints, braces), *wrong)))


def beams_at(building: Building, spans: Collection[Span], storeys: Collection[int]) -> list[Part]:
    every = (Part("beam", storey, span.start, span.axis) for storey in sorted(storeys) for span in sorted(spans))
    return [beam for beam in every if beam in building.schedule]


def with_joints(building: Building, beams: Collection[Part], joint: str) -> Building:
    """`rigid` and `RBS` keep the braces, which makes a dual frame. `pinned` leaves gravity framing."""
    joints, braces, _ = _entered(building)
    if joint != PINNED:
        return _with_frames(building, joints | dict.fromkeys(beams, joint), braces)
    gone = set(beams)
    joints, braces = ({beam: text for beam, text in cells.items() if beam not in gone} for cells in (joints, braces))
    return _with_frames(building, joints, braces)


def with_braces(building: Building, beams: Collection[Part], pattern: Pattern) -> Building:
    """A brace keeps its section. If all these spans have that pattern already, they lose their braces."""
    joints, braces, _ = _entered(building)
    now = {beam: brace_cell(braces[beam], building.catalogue) for beam in beams if beam in braces}
    if len(now) == len(beams) and all(cell.pattern == pattern for cell in now.values()):
        return _with_frames(building, joints, {beam: text for beam, text in braces.items() if beam not in now})
    placed = {beam: str(BraceCell(pattern, now[beam].section if beam in now else None)) for beam in beams}
    return _with_frames(building, joints, braces | placed)


def with_floors(building: Building, floors: Mapping[int, Collection[Crossing]]) -> Building:
    """With these panels, by storey. Raises `InputError` for a floor that no `Extent` can name."""
    storeys = list(building.storeys)
    for storey, panels in floors.items():
        if not panels:
            raise InputError(msg("That would leave storey {storey} with no floor.", storey=storey + 1))
        text = place_words.extent_text(building.plan, panels)
        try:
            building.plan.extent(text)
        except PlaceError:
            raise InputError(msg("That floor has too many rectangles for its Extent cell.")) from None
        storeys[storey] = replace(storeys[storey], extent=text)
    return replace(building, storeys=tuple(storeys))


def with_panels_toggled(building: Building, panels: Collection[Crossing], storeys: Collection[int]) -> Building:
    """The panels are taken out if those floors all have them, and else put in.

    So that no column is left in the air, they also go from floors above, or are put into floors below.
    """
    plan = building.plan
    floors, taking_out = list(plan.floors), all(plan.floors[storey].issuperset(panels) for storey in storeys)
    for storey in range(len(floors)) if taking_out else reversed(range(len(floors))):
        now, upper = replace(plan, floors=tuple(floors)), storey if taking_out else storey + 1
        follows = 0 < upper < len(floors) and not now.columns(upper) <= now.columns(upper - 1)
        if storey in storeys or follows:
            floors[storey] = floors[storey].difference(panels) if taking_out else floors[storey].union(panels)
    changed = {storey: floor for storey, floor in enumerate(floors) if floor != plan.floors[storey]}
    return without_idle_rows(building, with_floors(building, changed))


def _webs(building: Building) -> dict[Crossing, int]:
    """Of each column at its lowest storey."""
    return {part.at: entry.web or 0 for part, entry in reversed(building.schedule.items()) if part.kind == "column"}


def with_webs_turned(building: Building, columns: Collection[Crossing]) -> Building:
    """The columns all take the other direction than most of them have, over their whole height."""
    webs = _webs(building)
    web = 1 - Counter(webs[at] for at in sorted(columns)).most_common(1)[0][0]

    def only_turns(row: MemberRow) -> bool:
        return bool(
            row.web_along and not (row.section or row.steel or row.storeys or row.adds_steel) and selects(building, row)
        )

    rest = replace(building, member_rows=tuple(row for row in building.member_rows if not only_turns(row)))
    given = {
        part.at
        for row in filter(only_turns, building.member_rows)
        for part in named_parts(building.plan, building.schedule, "column", row)
    }
    wanted = {at: webs[at] for at in given} | dict.fromkeys(columns, web)
    return _with_webs(rest, wanted)


def _with_webs(building: Building, wanted: Mapping[Crossing, int]) -> Building:
    """With rows for those columns that would otherwise stand the other way."""
    columns = [(part.at, entry.web) for part, entry in building.schedule.items() if part.kind == "column"]
    turned, every = {at for at, web in columns if web != wanted.get(at, web)}, {at for at, _ in columns}
    rows = (
        MemberRow("column", where, web_along=name)
        for axis, name in enumerate(AXES)
        for where in place_words.cells(
            place_words.column_names(building.plan, {at for at in turned if wanted[at] == axis}, every)
        )
    )
    return replace(building, member_rows=(*building.member_rows, *rows))


def to_design(building: Building) -> Building:
    """With no section named on `Members` or `Frames`. The steels stay, and so do the webs."""
    free = cast(Building, designing(building, KINDS))
    rows = tuple(replace(row, web_along=None) for row in free.member_rows if row.steel)
    return _with_webs(replace(free, member_rows=rows), _webs(building))
