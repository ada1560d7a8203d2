"""What a drawing of the frame shows, and the key to its symbols."""

from __future__ import annotations

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING

from rich.text import Text

from ..model.bracing import Pattern
from ..model.project import Project
from ..structure.joints import Fixity, JointType
from .text import ACCENT, BAD, QUIET, WARN, line

if TYPE_CHECKING:
    from ..analysis.limit import Hinge

Place = tuple[str, int, int]
"""A member's kind, storey, and bay or line, counted from 0. A `Member` is one."""

HINGE, COLUMN_HINGE, BUCKLED = "●", "◆", "≈"
PIN, CUT, SPRING, PARTIAL, PLAIN_END = "o", "×", "@", "◇", "─"
FIXED_BASE, PINNED_BASE = "╧", "△"
_JOINTS = {JointType.PINNED: PIN, JointType.RBS: CUT, JointType.SEMI_RIGID: SPRING}
COLUMNS = {"strong": "│", "weak": "┊"}
TO_DESIGN = "?"
STYLES = {"beam": ACCENT, "column": "", "brace": "#d4bbff"}
HINGE_STYLE = f"bold {WARN}"


def section_names(project: Project) -> dict[Place, str | None]:
    """Every member's section; None for one to design."""
    return {member: entry.section for member, entry in project.schedule.items()}


def _symbol(kind: str, joint: Fixity) -> str:
    symbol = _JOINTS.get(joint.type, PARTIAL if joint.moment else PLAIN_END)
    return symbol if kind == "beam" else {PIN: PINNED_BASE, PLAIN_END: FIXED_BASE}.get(symbol, symbol)


@dataclass(frozen=True)
class Picture:
    project: Project
    hinges: Sequence[Hinge] = ()
    failing: Collection[Place] = ()
    chosen: Collection[Place] = ()
    changed: Collection[Place] = ()

    @property
    def storeys(self) -> int:
        return len(self.project.storeys)

    @property
    def bays(self) -> int:
        return len(self.project.spans)

    @cached_property
    def names(self) -> Mapping[Place, str]:
        return {place: line(name or TO_DESIGN).plain for place, name in section_names(self.project).items()}

    @cached_property
    def patterns(self) -> Mapping[tuple[int, int], Pattern]:
        """By storey and bay."""
        cells = self.project.brace_cells
        return {(s, bay): cell.pattern for s, row in enumerate(cells) for bay, cell in enumerate(row) if cell}

    @cached_property
    def joints(self) -> Mapping[Place, list[str]]:
        """The symbols of each beam's two ends, and of the base of each column of the ground storey."""
        entries = self.project.schedule.items()
        return {member: [_symbol(member.kind, joint) for joint in entry.joints] for member, entry in entries}

    @property
    def margin(self) -> int:
        """The room for the storeys' numbers."""
        return len(str(self.storeys)) + 1

    def marks(self, place: Place) -> str:
        return "*" * (place in self.changed) + "!" * (place in self.failing)

    def style(self, place: Place) -> str:
        return (BAD if place in self.failing else STYLES[place[0]]) + " reverse" * (place in self.chosen)

    @property
    def legend(self) -> list[Text]:
        """Only the symbols that are in the picture."""
        project, sites = self.project, [(hinge.site, hinge.rotation) for hinge in self.hinges]
        diagonals = [rotation > 0 for site, rotation in sites if site.member.kind == "brace"]
        bending = any(site.member.kind != "brace" and not site.in_upper_column for site, _ in sites)
        symbols = {symbol for joints in self.joints.values() for symbol in joints}
        entries = (
            (bending or any(diagonals), f"{HINGE} {'yields' if any(diagonals) else 'hinge'}", HINGE_STYLE),
            (not all(diagonals), f"{BUCKLED} buckles", HINGE_STYLE),
            (any(site.in_upper_column for site, _ in sites), f"{COLUMN_HINGE} column hinge", BAD),
            (self.failing, "! fails", BAD),
            (self.changed, "* changed", ""),
            (PIN in symbols, f"{PIN} pin", QUIET),
            (CUT in symbols, f"{CUT} RBS", QUIET),
            (SPRING in symbols, f"{SPRING} semi-rigid", QUIET),
            (PARTIAL in symbols, f"{PARTIAL} partial strength", QUIET),
            (PINNED_BASE in symbols, f"{PINNED_BASE} pinned base", QUIET),
            ("weak" in project.line_axes, f"{COLUMNS['weak']}w weak axis", QUIET),
        )
        return [Text(words, style) for present, words, style in entries if present]
