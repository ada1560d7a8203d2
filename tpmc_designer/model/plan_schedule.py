"""Each member of a building as the input describes it: the floors, then `Frames`, `Members` and `Joints` in order.

A half-entered row, or one with a wrong place, is left out, so that the walkthrough can draw the rest. Validation
refuses it before any analysis. An unknown kind or type raises `InputError`.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, NamedTuple

from ..structure.joints import PINNED, RIGID, Fixity
from ..structure.names import Kind
from ..text import msg
from .bracing import brace_cell
from .building_fields import WEB_FIELD
from .entries import Entry, entered
from .fields import JOINT_FIELDS, JOINTS_FIELD, MEMBER_FIELDS
from .places import PlaceError, end_words, side_named, storeys_named
from .plan import AXES, Crossing, Plan, Span
from .schedule import JOINT_TYPES, connect_braces, is_no_member, overridden

if TYPE_CHECKING:
    from .building import Building, FrameRow
    from .project import JointRow, MemberRow


class Part(NamedTuple):
    """A member of a building. A beam or a brace runs along `axis` from its crossing; a column's `axis` is 0."""

    kind: Kind
    storey: int
    at: Crossing
    axis: int = 0

    @property
    def span(self) -> Span:
        return Span(self.axis, self.at)

    def where(self, plan: Plan) -> str:
        return plan.name(self.at if self.kind == "column" else self.span)


@dataclass(frozen=True)
class PlanEntry(Entry):
    """A beam's `joints` are at its end of less x or y, and then at the other. A base is the same about both axes."""

    web: int | None = None  # of a column: the axis along which its web lies

    @property
    def takes_moment(self) -> bool:
        return any(joint.takes_moment for joint in self.joints)


Schedule = dict[Part, PlanEntry]
PlanEnd = tuple[Part, int]


def _framing(plan: Plan) -> Iterator[tuple[Part, PlanEntry]]:
    for storey in range(len(plan.floors)):
        for axis, start in sorted(plan.spans(storey)):
            yield Part("beam", storey, start, axis), PlanEntry(None, joints=(PINNED, PINNED))
        yield from ((Part("column", storey, crossing), PlanEntry(None)) for crossing in sorted(plan.columns(storey)))


def named_parts(
    plan: Plan, members: Mapping[Part, PlanEntry], kind: Kind, row: FrameRow | MemberRow | JointRow
) -> list[Part]:
    """Those of that kind that exist, and that a row's `Where` and `Storeys` name."""
    try:
        place, storeys = plan.place(row.where), storeys_named(row.storeys, len(plan.floors))
    except PlaceError:
        return []
    places = [Span(0, crossing) for crossing in place.crossings] if kind == "column" else place.spans
    named = (Part(kind, storey, start, axis) for storey in sorted(storeys) for axis, start in sorted(places))
    return [part for part in named if part in members]


def sides_named(plan: Plan, end: str | None, span: Span) -> list[int]:
    words = end_words(end)
    if (sides := side_named(words)) is not None:
        return sides
    try:
        crossings = plan.place(words).crossings
    except PlaceError:
        mend = msg("Enter the end as the crossing that it meets, such as B2. Leave it empty for both.")
        raise PlaceError(mend) from None
    return [side for side, crossing in enumerate((span.start, span.end)) if crossing in crossings]


def named_ends(plan: Plan, members: Mapping[Part, PlanEntry], row: JointRow) -> list[PlanEnd]:
    """The beams' ends, or the bases, that a row of `Joints` names. A single crossing names the ends that meet it.

    Raises `PlaceError` for a wrong `End`.
    """
    for entry in JOINT_FIELDS:
        if entry.kind == "choice":
            entry.checked(getattr(row, entry.name), "Joints")
    if row.kind == "base":
        return [(part, 0) for part in named_parts(plan, members, "column", row) if part.storey == 0]
    if row.kind != "beam":
        return []
    try:
        place = plan.place(row.where)
    except PlaceError:
        return []
    return [
        (part, side)
        for part in named_parts(plan, members, "beam", replace(row, where=None))
        for side in sides_named(plan, row.end, part.span)
        if part.span in place.spans or (part.at, part.span.end)[side] in place.single
    ]


def _apply_frame(building: Building, members: Schedule, row: FrameRow) -> None:
    joints = JOINTS_FIELD.checked(row.joints, "Frames")
    for beam in named_parts(building.plan, members, "beam", row):
        if joints:
            members[beam] = replace(members[beam], joints=(Fixity(JOINT_TYPES[joints]),) * 2)
        if is_no_member(row.braces):
            members.pop(beam._replace(kind="brace"), None)
        elif row.braces:
            pattern, section = brace_cell(str(row.braces), building.catalogue)
            members[beam._replace(kind="brace")] = PlanEntry(section, pattern=pattern, in_cell=bool(section))


def _apply_member(plan: Plan, members: Schedule, row: MemberRow) -> None:
    MEMBER_FIELDS[0].checked(row.kind, "Members")
    web = WEB_FIELD.checked(row.web_along, "Members")
    for part in named_parts(plan, members, row.kind, row):  # type: ignore[arg-type]
        entry = entered(members[part], row)
        members[part] = replace(entry, web=AXES.index(web)) if web and part.kind == "column" else entry


def _apply_joints(plan: Plan, members: Schedule, row: JointRow) -> dict[PlanEnd, Fixity]:
    """Change the joints that the row names, and return them as they were."""
    try:
        ends = named_ends(plan, members, row)
    except PlaceError:
        return {}
    before = {}
    for part, side in ends:
        joints = list(members[part].joints)
        before[part, side], joints[side] = joints[side], overridden(joints[side], row)
        members[part] = replace(members[part], joints=tuple(joints))
    return before


def _meeting(members: Schedule) -> tuple[Counter[tuple[Crossing, int]], Counter[tuple[Crossing, int]]]:
    """By crossing and axis: how many moment joints meet its columns, and how many braced bays stand beside them."""
    joints: Counter[tuple[Crossing, int]] = Counter()
    braces: Counter[tuple[Crossing, int]] = Counter()
    for part, entry in members.items():
        for side, crossing in enumerate((part.at, part.span.end) if part.kind != "column" else ()):
            if entry.pattern:
                braces[crossing, part.axis] += 1
            elif entry.joints[side].takes_moment:
                joints[crossing, part.axis] += 1
    return joints, braces


def _default_webs(plan: Plan, members: Schedule) -> dict[Crossing, int]:
    """Along a column's moment frame, else along its braced bay, else along x.

    Columns in two frames are shared out, so that each direction has about as many on their strong axis. Those that
    are mirror images go together, and the outermost go first.
    """
    joints, braces = _meeting(members)
    webs, shared = {}, {}
    middle = [(positions[0] + positions[-1]) / 2 for positions in plan.positions]
    for crossing in sorted({part.at for part in members if part.kind == "column"}):
        meeting = joints if joints[crossing, 0] or joints[crossing, 1] else braces
        if meeting[crossing, 0] and meeting[crossing, 1]:
            reach = tuple(round(abs(at - centre), 6) for at, centre in zip(plan.point(crossing), middle, strict=True))
            shared[crossing] = reach, meeting is joints
        else:
            webs[crossing] = int(meeting[crossing, 1] > 0)
    for reach, bends in sorted(set(shared.values()), key=lambda key: (-(key[0][0] ** 2) - key[0][1] ** 2, key)):
        meeting, alike = joints if bends else braces, [at for at, key in shared.items() if key == (reach, bends)]
        strong = [sum(web == axis and meeting[at, axis] > 0 for at, web in webs.items()) for axis in (0, 1)]
        met = [sum(meeting[at, axis] for at in alike) for axis in (0, 1)]
        webs |= dict.fromkeys(alike, min((0, 1), key=lambda axis: (strong[axis], -met[axis], reach[axis])))
    return webs


def plan_schedule(building: Building) -> Schedule:
    """Unless entered, a base is fixed under a column with a moment joint, and else pinned."""
    return _built(building)[0]


def plan_joints_by_row(building: Building) -> list[tuple[JointRow, dict[PlanEnd, Fixity]]]:
    """Each row of `Joints`, with the joints that it names as they stand before it."""
    before = _built(building)[1] if building.joint_rows else {}
    return [(row, before.get(index, {})) for index, row in enumerate(building.joint_rows)]


def _built(building: Building) -> tuple[Schedule, dict[int, dict[PlanEnd, Fixity]]]:
    plan = building.plan
    members = dict(_framing(plan))
    if not members:
        return members, {}
    for frame in building.frames:
        _apply_frame(building, members, frame)
    for row in building.member_rows:
        _apply_member(plan, members, row)
    rows = list(enumerate(building.joint_rows))
    before = {index: _apply_joints(plan, members, row) for index, row in rows if row.kind != "base"}
    of_braces = [(row, named_parts(plan, members, "brace", row)) for _, row in rows if row.kind == "brace"]
    connect_braces(members, of_braces, building.catalogue)
    added = {
        part
        for part, entry in members.items()
        if building.is_existing and entry.pattern and (entry.replaces or entry).is_new
    }
    standing = {part: entry for part, entry in members.items() if part not in added}  # a new brace turns no column
    joints, webs = _meeting(members)[0], _default_webs(plan, standing)
    for part, entry in members.items():
        if part.kind == "column":
            base = RIGID if joints[part.at, 0] or joints[part.at, 1] else PINNED
            web = webs[part.at] if entry.web is None else entry.web
            members[part] = replace(entry, joints=() if part.storey else (base,), web=web)
    before |= {index: _apply_joints(plan, members, row) for index, row in rows if row.kind == "base"}
    if building.plate_figures:
        building.plate_figures.put_in(members)
    return members, before
