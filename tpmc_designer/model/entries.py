"""What the input says of one member, and how a row of `Members` changes that.

A row's `Status` and `Steel` describe what the row itself enters. That is the member, unless the row gives `Plates` or a
`Doubler` and no `Section`: then they describe those alone.
"""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Generic, Self, TypeVar

from ..sections import Catalogue
from ..sections.plated import PlateSize, plate_size
from ..structure.brace_ends import PLAIN_ENDS, BraceEnds
from ..structure.joints import Fixity
from ..structure.patterns import Pattern
from .fields import STATUS_FIELD
from .plain import PlaceText, PlainValues

if TYPE_CHECKING:
    from ..structure.graph import Link

EXISTING, NEW, NO_PLATES = "existing", "new", "none"
Size = TypeVar("Size", PlateSize, float)


@dataclass(frozen=True)
class MemberRow(PlainValues):
    """A row of `Members`. Its filled cells override the grids, and earlier rows, for the members that it names."""

    kind: str  # beam, column or brace
    where: PlaceText | None = None  # Line 2, Bay 1, Bay 1 to 3; None is all
    storeys: PlaceText | None = None  # 2, 1 to 3, 1 and 4; None is all
    section: str | None = None
    steel: str | None = None
    web_along: str | None = None  # x or y, of a building's column
    status: str | None = None  # existing or new: of what this row enters
    plates: str | None = None  # on the flanges, as 2x200x12
    doubler_mm: float | None = None  # in the web panel at a column's head
    link_length: float | None = None  # of an eccentric brace, m
    link_section: str | None = None  # of an inverted Y

    @property
    def describes_member(self) -> bool:
        """Whether its `steel` and `status` are the member's, and not those of its plates alone."""
        return bool(self.section) or not (self.plates or self.doubler_mm is not None)

    @property
    def is_idle(self) -> bool:
        said = self.section, self.steel, self.web_along, self.status, self.link_length, self.link_section
        return self.describes_member and not any(said)

    @property
    def adds_steel(self) -> bool:
        """Whether it says what is old and what is new, or gives plates or a link."""
        return bool(self.status or self.plates or self.link_length or self.link_section) or self.doubler_mm is not None

    def spelt_as_in(self, catalogue: Catalogue) -> MemberRow:
        """With the catalogue's name for its section. An unknown one is left for validation to refuse."""
        if self.section and self.section in catalogue:
            return replace(self, section=catalogue.find(self.section).name)
        return self


@dataclass(frozen=True)
class Welded(Generic[Size]):
    """Flange plates, or a doubler plate by its thickness in mm."""

    size: Size
    steel: str | None = None  # None: `New steel` if it is new, else the member's
    status: str | None = None
    replaces: Welded[Size] | None = None  # the as-built one whose place a new one takes

    @property
    def as_built(self) -> Welded[Size] | None:
        return self if self.status == EXISTING else self.replaces


@dataclass(frozen=True)
class Entry:
    section: str | None  # None: it is to be designed
    steel: str | None = None  # None: that of its kind
    joints: tuple[Fixity, ...] = ()  # a beam's left and right; the base of a column of the ground storey
    pattern: Pattern | None = None
    ends: BraceEnds = PLAIN_ENDS  # of a brace
    status: str | None = None  # as entered
    plates: Welded[PlateSize] | None = None
    doubler: Welded[float] | None = None  # in the web panel at a column's head
    replaces: Entry | None = None  # the old member whose place a new one takes
    in_cell: bool = False  # a brace's own cell names a section
    link_length: float | None = None  # None: it is to be designed, if the pattern has a link
    link_section: str | None = None  # likewise, of a vertical link

    @property
    def has_vertical_link(self) -> bool:
        return bool(self.pattern and self.pattern.link == "vertical")

    @property
    def has_open_link(self) -> bool:
        """Whether its link's length, or a vertical link's section, is to be designed."""
        given = self.link_length and (self.link_section or not self.has_vertical_link)
        return bool(self.pattern and self.pattern.link and not given)

    @property
    def is_new(self) -> bool:
        """Whether it is added, if the structure is an existing one."""
        return self.status == NEW or not self.section

    @property
    def has_new_steel(self) -> bool:
        return self.is_new or any(each and each.status != EXISTING for each in (self.plates, self.doubler))

    def designed(self) -> Self:
        """With its section left to be designed. What was welded to the old section goes with it."""
        bare = replace(self, section=None, status=None, plates=None, doubler=None, replaces=None)
        return replace(bare, link_length=None, link_section=None)

    def with_link(self, link: Link) -> Self:
        return replace(self, link_length=link.length, link_section=link.section.name if link.vertical else None)

    def built(self, section: str, existing: bool) -> Self:
        """With the section that was chosen. In an `existing` structure a designed member stays new."""
        return replace(self, section=section, status=NEW if existing and self.is_new else self.status)


AnyEntry = TypeVar("AnyEntry", bound=Entry)


def _welded(before: Welded[Size] | None, size: Size | None, row: MemberRow) -> Welded[Size] | None:
    if not size:
        return None
    replaced = before.as_built if before and row.status != EXISTING else None
    return Welded(size, None if row.section else row.steel, row.status, replaced)


def _replaces(entry: Entry, row: MemberRow) -> bool:
    """A row for all the braces also names the places of new ones, so only a brace's own cell shows an old one."""
    stood = not entry.is_new and (entry.in_cell or not entry.pattern)
    return stood and row.status == NEW and row.section not in (None, entry.section)


def entered(entry: AnyEntry, row: MemberRow) -> AnyEntry:
    """After one more row. Plates that cannot be read are left out, for validation to refuse."""
    STATUS_FIELD.checked(row.status, "Members")  # verbatim
    if _replaces(entry, row):
        entry = replace(entry, steel=None, plates=None, doubler=None, replaces=entry)
    if row.describes_member:
        entry = replace(
            entry,
            section=row.section or entry.section,
            steel=row.steel or entry.steel,
            status=row.status or entry.status,
            replaces=None if row.status == EXISTING else entry.replaces,
        )
    if row.link_length or row.link_section:
        link = {"link_length": row.link_length, "link_section": row.link_section}
        entry = replace(entry, **{name: value for name, value in link.items() if value})  # type: ignore[arg-type]
    if row.plates and row.kind != "brace":
        entry = replace(entry, plates=_welded(entry.plates, plate_size(str(row.plates)), row))
    if row.doubler_mm is not None and row.kind == "column":
        entry = replace(entry, doubler=_welded(entry.doubler, row.doubler_mm, row))
    return entry
