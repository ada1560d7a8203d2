"""Everything the user asks for. A `Project` comes from a workbook or is built in code."""

from __future__ import annotations

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import Path

from ..errors import InputError, Problem
from ..sections import Section
from ..sections.own import own_section
from ..structure.joints import JointType
from ..structure.names import Kind, Member
from ..text import msg
from .bracing import BraceCell, brace_cell
from .entries import Entry, MemberRow
from .fields import AXIS_FIELD, BASE_FIELD, JOINTS_FIELD, Field
from .job import Job, PlateResults, default_behaviour_factor, ductility_class_of
from .member_rows import frame_rows
from .plain import PlaceText, PlainValues
from .prices import Price
from .schedule import NO_MEMBER, is_no_member, schedule
from .settings import Settings

GRAVITY = 9.81  # m/s2
DESIGN_BRACE = "X"

Names = tuple[tuple[str | None, ...], ...]
"""Section names as `[storey][bay or line]`, bottom storey first. An empty grid is a grid of empty cells."""


@dataclass(frozen=True)
class Storey(PlainValues):
    height: float  # m
    gk: float = 0.0  # kN/m
    qk: float = 0.0  # kN/m
    force: float | None = None  # kN
    mass: float | None = None  # t
    leaning_load: float = 0.0  # kN
    gk_area: float | None = None  # kN/m2
    qk_area: float | None = None  # kN/m2
    floor_area: float | None = None  # m2, of the whole building
    psi2: float | None = None
    wind: float | None = None  # kN, on the whole building
    # The rest are for a `Building`.
    extent: str | None = None  # rectangles, as A1:C4, C1:D2; None is the whole grid
    facade: float | None = None  # kN/m, on the floor's outline
    wind_x: float | None = None  # kN
    wind_y: float | None = None  # kN
    centre_x: float | None = None  # m, of the mass
    centre_y: float | None = None  # m
    inertia: float | None = None  # t m2, about that centre
    # These are for both.
    g1_area: float | None = None  # kN/m2, structural; with the next, in place of `gk_area`
    g2_area: float | None = None  # kN/m2, non-structural
    snow: float | None = None  # kN/m2, on the part of the floor that is a roof
    category: str | None = None  # of use, as A or C1

    @property
    def is_split(self) -> bool:
        """Whether its permanent area load is entered as G1 and G2."""
        return self.g1_area is not None or self.g2_area is not None

    @property
    def permanent_area(self) -> float | None:
        """The whole permanent area load. None if none is entered."""
        return (self.g1_area or 0.0) + (self.g2_area or 0.0) if self.is_split else self.gk_area

    @property
    def has_area_load(self) -> bool:
        """Whether one is entered, and is more than 0."""
        return bool(self.permanent_area or self.qk_area or self.snow)


@dataclass(frozen=True)
class Line(PlainValues):
    """A column line that differs from the rest. It counts from 1."""

    line: int
    axis: str | None = None  # strong or weak
    base: str | None = None  # fixed or pinned


@dataclass(frozen=True)
class ColumnLoad(PlainValues):
    """kN at the head of one column. Storey and line count from 1."""

    storey: int
    line: int
    gk: float = 0.0
    qk: float = 0.0


@dataclass(frozen=True)
class SpectrumPoint(PlainValues):
    """A point of the site's own elastic spectrum at SD (SLV)."""

    period: float  # s
    sa: float  # g


@dataclass(frozen=True)
class BeamLoad(PlainValues):
    """Overrides the load on one beam. Storey and bay count from 1."""

    storey: int
    bay: int
    gk: float
    qk: float


@dataclass(frozen=True)
class Hazard(PlainValues):
    limit_state: str  # FO, O, LS or NC
    return_period: float | None = None  # years
    ag: float | None = None  # g
    f0: float | None = None
    tc_star: float | None = None  # s


@dataclass(frozen=True)
class OwnSection(PlainValues):
    """The user's own shape, by its dimensions, its properties or both. Given properties replace the computed ones."""

    name: str
    h: float | None = None  # mm; a CHS's diameter
    b: float | None = None  # mm
    tw: float | None = None  # mm; a hollow shape's wall
    tf: float | None = None  # mm
    r: float = 0.0  # mm; an RHS's outer corner
    family: str = ""
    shape: str = "I"  # or CHS, RHS
    cold_formed: bool | None = None
    area: float | None = None  # cm2
    iy: float | None = None  # cm4
    iz: float | None = None  # cm4
    wpl: float | None = None  # cm3
    section_class: int | None = None

    def section(self) -> Section:
        return own_section(**vars(self))


@dataclass(frozen=True)
class RecordFile(PlainValues):
    file: str  # relative to the workbook
    units: str | None = None
    scale: float = 1.0
    dt: float | None = None  # s


@dataclass(frozen=True)
class JointRow(PlainValues):
    """A row of `Joints`. Its filled cells override `joints`, `lines` and earlier rows, for the ends that it names."""

    kind: str  # beam, base or brace
    where: PlaceText | None = None
    storeys: PlaceText | None = None
    end: PlaceText | None = None  # left, right, or the line that it meets; None is both
    type: str | None = None  # rigid, pinned, RBS or semi-rigid; of a brace, tension-only
    moment: float | None = None  # design resistance, kNm
    stiffness: float | None = None  # kNm/rad
    rotation_capacity: float | None = None  # rad
    force: float | None = None  # design resistance of a brace's connection, kN
    bolts: str | None = None  # at each end of an angle, a channel, a flat or a rod: "3 M16", or "welded"
    end_plate: str | None = None  # "600x240x15, 85 above, welds 8/5"; its `bolts` are as "M24 10.9 at 120"
    bolt_rows: str | None = None  # of an end plate, in mm from its top: "50, 135, 215, 535"


@dataclass(frozen=True)
class Source:
    """The workbook that a project was read from."""

    path: Path
    sha256: str
    notes: tuple[str, ...] = ()  # what the reader converted or passed over; the results repeat them as warnings


@dataclass(frozen=True)
class Project(Job):
    """An empty member cell means "design it"; a name means "keep it", and `none` that there is no such member.

    A cell of `braces` is a `BraceCell`'s text.
    """

    scope = "frame"

    storeys: tuple[Storey, ...]
    spans: tuple[float, ...]
    settings: Settings = field(default_factory=Settings)
    beams: Names = ()
    columns: Names = ()
    braces: Names = ()
    beam_loads: tuple[BeamLoad, ...] = ()
    hazard: tuple[Hazard, ...] = ()
    sections: tuple[OwnSection, ...] = ()
    records: tuple[RecordFile, ...] = ()
    source: Source | None = field(default=None, compare=False)
    joints: tuple[str | None, ...] = ()  # for each bay: rigid, pinned or RBS
    lines: tuple[Line, ...] = ()
    column_loads: tuple[ColumnLoad, ...] = ()
    spectrum: tuple[SpectrumPoint, ...] = ()
    unread: tuple[str, ...] = ()  # loads or structure in the workbook that were not read; any entry withholds a PASS
    member_rows: tuple[MemberRow, ...] = ()
    joint_rows: tuple[JointRow, ...] = ()
    prices: tuple[Price, ...] = ()
    plate_figures: PlateResults | None = field(default=None, compare=False, repr=False)  # the program fills it

    @property
    def name(self) -> str:
        return self.settings.name or (self.source.path.stem if self.source else str(msg("Untitled frame")))

    @property
    def braced(self) -> bool:
        return any(cell and not self.lacks(cell) for row in self.grid("braces") for cell in row)

    def lacks(self, cell: str | None) -> bool:
        """Whether this cell of a grid says that there is no such member."""
        return is_no_member(cell, self.catalogue if self.sections else None)

    def grid(self, kind: str) -> Names:
        """The `beams`, `columns` or `braces` grid at its full size."""
        width = len(self.spans) + (kind == "columns")
        rows = getattr(self, kind) or ((None,) * width,) * len(self.storeys)
        return tuple(tuple(name or None for name in row) if isinstance(row, tuple) else () for row in rows)

    @property
    def brace_cells(self) -> tuple[tuple[BraceCell | None, ...], ...]:
        rows = self.grid("braces")
        return tuple(
            tuple(brace_cell(str(text), self.catalogue) if text and not self.lacks(text) else None for text in row)
            for row in rows
        )

    def present(self, kind: str) -> tuple[tuple[bool, ...], ...]:
        """For the `beams` or `columns` grid, whether each place has a member."""
        return tuple(tuple(not self.lacks(cell) for cell in row) for row in self.grid(kind))

    @cached_property
    def schedule(self) -> dict[Member, Entry]:
        """Every member that exists, with all that the input says of it."""
        return schedule(self)

    def joint_types(self, kind: Kind) -> set[JointType]:
        """The types of joint that the ends of the `beam`s have, or the bases of the `column`s."""
        return {joint.type for member, entry in self.schedule.items() if member.kind == kind for joint in entry.joints}

    @property
    def bay_joints(self) -> tuple[str, ...]:
        """An empty one is pinned if the frame has any brace, else rigid."""
        default = "pinned" if self.braced else "rigid"
        if problem := self.joint_count_problem():
            raise InputError(problem)
        return tuple(JOINTS_FIELD.checked(x, "Bays") or default for x in self.joints or (None,) * len(self.spans))

    def joint_count_problem(self) -> Problem | None:
        given, bays = len(self.joints), len(self.spans)
        if given in (0, bays):
            return None
        found = msg("Joints are given for {given} of the frame's {bays} bays.", given=given, bays=bays)
        return Problem(found, msg("Give one entry for each bay, or none."), "Bays", column="Joints")

    @property
    def line_bases(self) -> tuple[str, ...]:
        """An empty one is pinned if the frame has any brace, else fixed."""
        return self._by_line(BASE_FIELD, "pinned" if self.braced else "fixed")

    @property
    def line_axes(self) -> tuple[str, ...]:
        return self._by_line(AXIS_FIELD, "strong")

    def with_bases(self, bases: Sequence[str]) -> Project:
        """With the base of every line stated."""
        axes = {line.line: line.axis for line in self.lines}
        return replace(self, lines=tuple(Line(number, axes.get(number), base) for number, base in enumerate(bases, 1)))

    def with_supports_stated(self) -> Project:
        """The joints and bases in force, written out: their defaults change when a frame gains its first brace."""
        return replace(self.with_bases(self.line_bases), joints=self.bay_joints)

    def _by_line(self, entry: Field, default: str) -> tuple[str, ...]:
        given = {line.line: entry.checked(getattr(line, entry.name), "Lines") for line in self.lines}
        return tuple(given.get(line) or default for line in range(1, len(self.spans) + 2))

    @property
    def system(self) -> str:
        """moment, braced, dual, or cantilever: columns with fixed bases under pinned beams."""
        if self.joint_types("beam") - {JointType.PINNED}:
            return "dual" if self.braced else "moment"
        return "braced" if self.braced else "cantilever"

    @property
    def has_moment_system(self) -> bool:
        return self.system == "moment"

    @property
    def designs_anything(self) -> bool:
        return any(entry.has_open_link or not entry.section for entry in self.schedule.values())

    def with_entries(self, entries: Mapping[Member, Entry]) -> Project:
        """With just these members. Their sections go in the grids, and all else that `Members` says in fresh rows."""

        def cell(member: Member) -> str | None:
            entry = entries.get(member)
            if entry is None:
                return None if member.kind == "brace" else NO_MEMBER
            section = (entry.replaces or entry).section
            return str(BraceCell(entry.pattern, section)) if entry.pattern else section

        def grid(kind: Kind) -> Names:
            rows = enumerate(self.grid(f"{kind}s"))
            cells = tuple(tuple(cell(Member(kind, storey, k)) for k in range(len(row))) for storey, row in rows)
            return cells if any(map(any, cells)) else ()

        rows = tuple(frame_rows(entries, len(self.storeys)))
        return replace(self, beams=grid("beam"), columns=grid("column"), braces=grid("brace"), member_rows=rows)

    def with_sections(self, entries: Mapping[Member, Entry]) -> Project:
        """The same for the members that it has. Where they give only steels, the user's own rows stay."""
        project = self.with_entries(entries)
        if any(row.adds_steel for row in project.member_rows):
            return project
        steels = (row for row in self.member_rows if row.steel)
        rows = tuple(replace(row, section=None) for row in steels)
        return project if any(row.adds_steel for row in self.member_rows) else replace(project, member_rows=rows)

    def designing(self, members: Collection[Member]) -> Project:
        """With the sections of these members left to be designed. Every other section moves into its grid."""
        return self.with_sections(
            {m: entry.designed() if m in members else entry for m, entry in self.schedule.items()}
        )

    def _default_behaviour_factor(self) -> float:
        patterns = {cell.pattern for row in self.brace_cells for cell in row if cell}
        ductility = self.settings.ductility_class and self.setting("ductility_class")
        return default_behaviour_factor(self.system, patterns, ductility)

    def _default_ductility_class(self) -> str:
        return ductility_class_of(self.setting("behaviour_factor"))
