"""What a drawing of the frame shows, and the key to its symbols.

It reads the schedule of members, from which the graph is built: a frame that is being edited may have no graph.
"""

from __future__ import annotations

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, assert_never

from rich.text import Text

from ..model.bracing import Pattern
from ..model.project import Project
from ..structure.joints import Fixity, JointType
from ..structure.names import Kind, Member
from ..text import msg
from .side import Side
from .text import ACCENT, BAD, QUIET, WARN, line

if TYPE_CHECKING:
    from ..analysis.limit import Hinge


HINGE, COLUMN_HINGE, BUCKLED = "●", "◆", "≈"
PIN, CUT, SPRING, PARTIAL, PLAIN_END = "o", "×", "@", "◇", "─"
FIXED_BASE, PINNED_BASE = "╧", "△"
COLUMNS = {"strong": "│", "weak": "┊"}
TO_DESIGN, WEAK = "?", "w"
ADDED = "+"
CHOSEN = " reverse"  # added to a style
STYLES = {"beam": ACCENT, "column": "", "brace": "#d4bbff"}
HINGE_STYLE = f"bold {WARN}"  # verbatim


def section_names(project: Project | Side) -> dict[Member, str | None]:
    """Every member's section; None for one to design."""
    return {member: entry.section for member, entry in project.schedule.items()}


def _symbol(kind: Kind, joint: Fixity) -> str:
    match joint.type:
        case JointType.PINNED:
            return PIN if kind == "beam" else PINNED_BASE
        case JointType.RBS:
            return CUT
        case JointType.SEMI_RIGID:
            return SPRING
        case JointType.RIGID:
            return PARTIAL if joint.moment else PLAIN_END if kind == "beam" else FIXED_BASE
        case _:
            assert_never(joint.type)


@dataclass(frozen=True)
class Picture:
    """Of a frame, or of one grid line of a building. `labels` take the place of the sections' names."""

    project: Project | Side
    hinges: Sequence[Hinge] = ()
    failing: Collection[Member] = ()
    chosen: Collection[Member] = ()
    changed: Collection[Member] = ()
    labels: Mapping[Member, str] | None = None

    @property
    def storeys(self) -> int:
        return len(self.project.storeys)

    @property
    def bays(self) -> int:
        return len(self.line_names) - 1

    @cached_property
    def line_names(self) -> Sequence[str]:
        if isinstance(self.project, Side):
            return [line(name).plain for name in self.project.line_names]
        return [str(number + 1) for number in range(len(self.project.spans) + 1)]

    @cached_property
    def _weak(self) -> Collection[Member]:
        if isinstance(self.project, Side):
            return self.project.weak_columns
        lines = [place for place, axis in enumerate(self.project.line_axes) if axis == "weak"]
        return {Member("column", storey, place) for storey in range(self.storeys) for place in lines}

    @property
    def weak_mark(self) -> str:
        """It follows a line's number. It would read as part of a line's name."""
        return "" if isinstance(self.project, Side) else WEAK

    def axis(self, column: Member) -> str:
        """About which it bends in the plane of the picture."""
        return "weak" if column in self._weak else "strong"

    @cached_property
    def names(self) -> Mapping[Member, str]:
        names = {**section_names(self.project), **(self.labels or {})}
        return {member: line(name or TO_DESIGN).plain for member, name in names.items()}

    @cached_property
    def patterns(self) -> Mapping[Member, Pattern]:
        return {member: entry.pattern for member, entry in self.project.schedule.items() if entry.pattern}

    @cached_property
    def joints(self) -> Mapping[Member, list[str]]:
        """The symbols of each beam's two ends, and of the base of each column of the ground storey."""
        entries = self.project.schedule.items()
        return {member: [_symbol(member.kind, joint) for joint in entry.joints] for member, entry in entries}

    @property
    def margin(self) -> int:
        """The room for the storeys' numbers."""
        return len(str(self.storeys)) + 1

    @cached_property
    def added(self) -> Collection[Member]:
        """The members that are new, or have new plates."""
        job = self.project.building if isinstance(self.project, Side) else self.project
        return {member for member, entry in self.project.schedule.items() if job.is_existing and entry.has_new_steel}

    def marks(self, member: Member) -> str:
        marked = (ADDED, self.added), ("*", self.changed), ("!", self.failing)
        return "".join(mark for mark, members in marked if member in members)

    def style(self, member: Member) -> str:
        style = BAD if member in self.failing else STYLES[member.kind]
        return style + CHOSEN if member in self.chosen else style

    @property
    def legend(self) -> list[Text]:
        """Only the symbols that are in the picture."""
        sites = [(hinge.site, hinge.rotation) for hinge in self.hinges]
        diagonals = [rotation > 0 for site, rotation in sites if site.member.kind == "brace"]
        bending = any(site.member.kind != "brace" and not site.in_upper_column for site, _ in sites)
        symbols = {symbol for joints in self.joints.values() for symbol in joints}
        entries = (
            (bending or any(diagonals), HINGE, msg("yields") if any(diagonals) else msg("hinge"), HINGE_STYLE),
            (not all(diagonals), BUCKLED, msg("buckles"), HINGE_STYLE),
            (any(site.in_upper_column for site, _ in sites), COLUMN_HINGE, msg("column hinge"), BAD),
            (self.failing, "!", msg("fails"), BAD),
            (self.added, ADDED, msg("added steel"), ""),
            (self.changed, "*", msg("changed"), ""),
            (PIN in symbols, PIN, msg("pin"), QUIET),
            (CUT in symbols, CUT, "RBS", QUIET),
            (SPRING in symbols, SPRING, msg("semi-rigid"), QUIET),
            (PARTIAL in symbols, PARTIAL, msg("partial strength"), QUIET),
            (PINNED_BASE in symbols, PINNED_BASE, msg("pinned base"), QUIET),
            (self._weak, COLUMNS["weak"] + self.weak_mark, msg("weak axis"), QUIET),
        )
        return [Text(f"{symbol} {meaning}", style) for present, symbol, meaning, style in entries if present]
