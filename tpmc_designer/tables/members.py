"""Tables of how the members are joined, and of their steels.

The tables of the bays, the column lines and the steels give what is usual. Two more list every exception.
"""

from __future__ import annotations

from collections import Counter
from dataclasses import replace
from typing import NamedTuple

from ..elements.members import members_of
from ..model.frame import KINDS, Frame, Kind, Layout
from ..sections.steels import Steel
from ..structure.joints import Fixity, JointType
from ..structure.names import PLURALS
from ..text import figure, msg
from .columns import BAY, LINE, MEMBER, MOMENT, PLACE, STEEL, STOREY
from .table import Column, Table
from .words import member_cells

_PROPERTIES = (
    Column(msg("Type"), id="type"),
    MOMENT,
    Column(msg("Stiffness"), "kNm/rad", 0, "stiffness"),
    Column(msg("Rotation capacity"), "rad", 3, "rotation_capacity"),
    Column(msg("Strength")),
)
JOINT_NAMES = {
    JointType.RIGID: msg("rigid"),
    JointType.PINNED: msg("pinned"),
    JointType.RBS: msg("RBS"),
    JointType.SEMI_RIGID: msg("semi-rigid"),
}
_AS_LISTED = msg("as listed")
_FY = Column("fy", "MPa", 0)


class JointKinds(NamedTuple):
    """What a frame has, for the sentences that hold only for some frames."""

    pinned: bool
    cut: bool
    special_joints: bool  # a beam's joint has a stiffness or a resistance of its own
    special_bases: bool
    own_resistance: bool  # of a joint or of a base
    weak_joints: bool  # a beam's joint is weaker than the beam

    @property
    def special(self) -> bool:
        return self.special_joints or self.special_bases


def joint_kinds(frame: Frame) -> JointKinds:
    graph = frame.layout.graph
    ends = graph.ends["beam"]
    return JointKinds(
        pinned=not ends.fixed.all(),
        cut=bool(ends.cut.any()),
        special_joints=any(not joint.is_plain for beam in graph.beams for joint in beam.joints),
        special_bases=any(column.base and not column.base.is_plain for column in graph.columns),
        own_resistance=graph.has_own_resistances,
        weak_joints=bool(members_of(frame, "beam").weak_joints.any()),
    )


def base_name(base: Fixity) -> str:
    return msg("fixed") if base.type is JointType.RIGID else JOINT_NAMES[base.type]


def _joints_by_bay(layout: Layout) -> list[list[Fixity]]:
    found: list[list[Fixity]] = [[] for _ in layout.spans]
    for beam in layout.graph.beams:
        found[beam.name.place] += beam.joints
    return found


def _usual_type(joints: list[Fixity]) -> JointType | None:
    """The commonest among the plain ones; rigid, where that is as common as any."""
    counts = Counter(joint.type for joint in joints if joint.is_plain)
    return max(counts, key=lambda kind: (counts[kind], kind is JointType.RIGID), default=None)


def _is_usual(joint: Fixity, usual: JointType | None) -> bool:
    return joint.is_plain and joint.type is usual


def _but_listed(usual: str) -> str:
    return msg("{usual}, except as listed", usual=usual)


def _bay_in_words(joints: list[Fixity]) -> str:
    if not joints:
        return msg("no beam")
    usual = _usual_type(joints)
    if usual is None:
        return _AS_LISTED
    return JOINT_NAMES[usual] if all(_is_usual(joint, usual) for joint in joints) else _but_listed(JOINT_NAMES[usual])


def bays(layout: Layout) -> Table:
    words = map(_bay_in_words, _joints_by_bay(layout))
    rows = zip(range(1, len(layout.spans) + 1), layout.spans, words, strict=True)
    return Table.of(msg("Bays"), [BAY, Column(msg("Span"), "m", 2), msg("Joints")], rows)


def lines(layout: Layout) -> Table:
    rows = (
        (
            column.name.place + 1,
            msg("weak") if column.weak else msg("strong"),
            base_name(base) if base.is_plain else _AS_LISTED,
        )
        for column in layout.graph.columns
        if (base := column.base)
    )
    return Table.of(msg("Column lines"), [LINE, msg("Axis"), msg("Base")], rows)


def _properties(joint: Fixity, weak: bool) -> tuple[object, ...]:
    if joint.moment is None:
        return None, joint.stiffness, joint.rotation_capacity, msg("full") if joint.takes_moment else None
    strength = msg("partial") if weak else msg("full")
    return joint.moment, joint.stiffness, joint.rotation_capacity or msg("none given"), strength


def _listing(title: str, places: list[Column], rows: list[tuple[object, ...]], note: str) -> Table:
    table = Table.of(title, [*places, *_PROPERTIES], rows)
    if not any(map(any, table.pick("moment", "stiffness", "rotation_capacity").rows)):
        return table.with_columns(range(len(places) + 1))
    return replace(table, note=note).without_empty_columns("stiffness", "rotation_capacity")


def joints(frame: Frame) -> Table:
    """Every beam end that the table of the bays does not describe."""
    layout, weak = frame.layout, members_of(frame, "beam").weak_joints.T.tolist()
    usual = [_usual_type(found) for found in _joints_by_bay(layout)]
    rows: list[tuple[object, ...]] = []
    for beam, weak_ends in zip(layout.graph.beams, weak, strict=True):
        left, right = zip(beam.joints, weak_ends, strict=True)
        ends = [(msg("both"), left)] if left == right else [(msg("left"), left), (msg("right"), right)]
        rows += [
            (beam.name.storey + 1, beam.name.place + 1, end, JOINT_NAMES[joint.type], *_properties(joint, is_weak))
            for end, (joint, is_weak) in ends
            if not _is_usual(joint, usual[beam.name.place])
        ]
    note = msg(
        "Moment is the design resistance, as entered. The strength is partial where that is below the beam's "
        "plastic moment. With no moment, a connection that is not pinned is as strong as its beam."
    )
    return _listing(msg("Joints, listed by beam end"), [STOREY, BAY, Column(msg("End"))], rows, note)


def bases(frame: Frame) -> Table:
    """Those with a stiffness or a resistance of their own."""
    weak = members_of(frame, "column").weak_joints[0].tolist()
    rows = [
        (column.name.place + 1, base_name(base), *_properties(base, is_weak))
        for column, is_weak in zip(frame.layout.graph.columns, weak, strict=True)
        if (base := column.base) and not base.is_plain
    ]
    note = msg(
        "Moment is the design resistance, as entered. The strength is partial where that is below the column's "
        "plastic moment. With no moment, a connection that is not pinned is as strong as its column."
    )
    return _listing(msg("Bases with a stiffness or a resistance of their own"), [LINE], rows, note)


def steels_of(layout: Layout, kind: Kind) -> list[Steel]:
    """Those in use. The first is the usual one: that of the settings if any member has it, and else the commonest."""
    counts = Counter(part.steel for part in layout.graph.parts(kind))
    return sorted(counts, key=lambda steel: (steel != layout.steels[kind], -counts[steel]))


def has_own_steels(*layouts: Layout) -> bool:
    """Whether the members of some kind differ in their steel, in a frame or among the views of a building."""
    return any(len({steel for layout in layouts for steel in steels_of(layout, kind)}) > 1 for kind in KINDS)


def steels(frame: Frame) -> Table:
    rows = []
    for kind in KINDS:
        if used := steels_of(frame.layout, kind):
            fy = members_of(frame, kind).fy[[part.steel == used[0] for part in frame.layout.graph.parts(kind)]]
            low, high = fy.min() / 1e3, fy.max() / 1e3
            strengths = figure(low, ".4g") if low == high else msg("{low:.4g} to {high:.4g}", low=low, high=high)
            rows.append((PLURALS[kind] if len(used) == 1 else _but_listed(PLURALS[kind]), used[0], strengths))
    return Table.of(msg("Steel"), [msg("Members"), STEEL, _FY], rows)


def own_steels(frame: Frame) -> Table:
    """Every member that the table of the steels does not describe."""
    rows = []
    for kind in KINDS:
        usual = steels_of(frame.layout, kind)[:1]
        rows += [
            (*member_cells(part.name), part.steel, fy / 1e3)
            for part, fy in zip(frame.layout.graph.parts(kind), members_of(frame, kind).fy, strict=True)
            if part.steel not in usual
        ]
    return Table.of(msg("Members with a steel of their own"), [MEMBER, STOREY, PLACE, STEEL, _FY], rows)


def exceptions(frame: Frame) -> tuple[Table, ...]:
    """All are empty for a frame whose joints go by bay, and whose steels go by kind of member."""
    return joints(frame), bases(frame), own_steels(frame)
