"""Tables of the sections: where each stands, its properties, and the bill of steel."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from ..model.bracing import X
from ..model.check_ids import Rule
from ..model.checks import PUSHOVER, Check
from ..model.frame import KINDS, Frame, Kind, Member
from ..model.schedule import NO_MEMBER
from ..results import AnyResults, Results
from ..sections import Section
from ..sections.steels import Steel
from ..structure.names import PLURALS
from ..text import chosen, msg, sentences
from .columns import LENGTH, MASS, MEMBER, PLACE, RESULT, SECTION, STEEL, STOREY, UTILISATION
from .members import has_own_steels
from .table import Column, Table, outcome, utilisation
from .verdict import why_no_verdict
from .words import HEADING, member_cells

SIZE_SET_BY = msg("'Size set by' is what the next lighter shape fails, among those that may be chosen.")


def member_name(frame: Frame, member: Member) -> str:
    """Its section, after the pattern of a brace that is not an X."""
    pattern = frame.layout.graph.patterns[frame.layout.index(member)] if member.kind == "brace" else None
    section = frame.section(member)
    return str(section) if pattern in (None, X) else f"{chosen(str(pattern))} {section.name}"


def section_grid(frame: Frame, kind: Kind) -> Table:
    """As on the sheet of the input."""
    layout, names = frame.layout, {member: member_name(frame, member) for member in frame.layout.members(kind)}
    if kind == "column":
        places = [msg("Line {number}", number=line + 1) for line in range(layout.lines)]
    else:
        places = [msg("Bay {number}", number=bay + 1) for bay in range(layout.bays)]
    absent = None if kind == "brace" else NO_MEMBER
    rows = (
        (storey + 1, *(names.get(Member(kind, storey, place), absent) for place in range(len(places))))
        for storey in range(layout.storeys)
    )
    return Table.of(HEADING[kind], [STOREY, *places], rows)


def worst_checks(results: AnyResults) -> dict[Member, Check]:
    """Each member's worst check that decides. One that ends a limit state before its target fails, whatever else."""
    worst = dict(results.member_checks)
    if why_no_verdict(results) or results.verdict.passed:
        return worst
    for member, used in results.capacity_utilisations.items():
        if used > 1 and (member not in worst or worst[member].passed):
            worst[member] = Check(Rule.MEMBER_CAPACITY.id, "", member, used, 1.0, "", used, False, PUSHOVER)
    return worst


def highest_check(check: Check | None) -> tuple[object, ...]:
    """The cells of a schedule: name, utilisation and result."""
    if check is None:
        return msg("none made"), None, None
    if check.id == Rule.MEMBER_CAPACITY.id:
        share = int(100 / check.utilisation)
        name = msg("{check}: {share}% of the target displacement", check=check.name, share=share)
        return name, None, outcome(check.passed)
    return check.name, utilisation(check.utilisation) if check.graded else None, outcome(check.passed)


def as_schedule(
    results: AnyResults, first: list[Column], rows: Iterable[tuple], remark: str = "", reasons: bool = True
) -> Table:
    """After its `first` columns, each row has what sets the size, and then the cells of `highest_check`."""
    sized_by, highest = Column(msg("Size set by"), id="sized_by"), Column(msg("Highest check"), id="highest_check")
    note = sentences(
        reasons and results.design.designed and SIZE_SET_BY,
        msg("The highest check is among those that decide."),
        remark,
    )
    table = Table.of(msg("Member schedule"), [*first, sized_by, highest, UTILISATION, RESULT], rows, note)
    return table if has_own_steels(*(view.layout for view in results.views)) else table.without("steel")


def schedule(results: Results) -> Table:
    frame, layout, worst, rows = results.frame, results.frame.layout, worst_checks(results), []
    for member, section in frame.items():
        mass = layout.steel_lengths(member.kind)[layout.index(member)] * section.mass
        rows.append((
            *member_cells(member), member_name(frame, member), layout.steel(member), layout.length(member), mass,
            results.design.governs[member], *highest_check(worst.get(member)),
        ))  # fmt: skip
    remark = msg("A brace is all the diagonals of its bay; the length is of one.") if frame.sections("brace") else ""
    return as_schedule(results, [MEMBER, STOREY, PLACE, SECTION, STEEL, LENGTH, MASS], rows, remark)


class BillRow(NamedTuple):
    kind: Kind
    section: Section
    steel: Steel
    pieces: int
    length: float  # m
    is_link: bool = False  # a vertical link, which is a part of its brace

    @property
    def mass(self) -> float:
        return self.length * self.section.mass


def bill_rows(*frames: Frame) -> Iterator[BillRow]:
    """Of a frame, or of the views of a building. Those all have the same columns, which count once."""
    for kind in KINDS:
        found: dict[tuple[Section, Steel], tuple[int, float]] = {}
        for frame in frames[:1] if kind == "column" else frames:
            parts, lengths = frame.layout.graph.parts(kind), frame.layout.steel_lengths(kind).tolist()
            for section, part, whole in zip(frame.sections(kind), parts, lengths, strict=True):
                pieces, length = found.get((section, part.steel), (0, 0.0))
                found[section, part.steel] = pieces + round(whole / part.length), length + whole
        yield from (BillRow(kind, *key, *found[key]) for key in sorted(found, key=lambda key: key[0].area))
    links: dict[tuple[Section, Steel], list[float]] = {}
    for link in (link for frame in frames for link in frame.layout.graph.links if link.vertical):
        links.setdefault((link.section, link.steel), []).append(link.length)
    yield from (BillRow("brace", *key, len(lengths), sum(lengths), True) for key, lengths in links.items())


def bill_of_steel(*frames: Frame, floor_area: float | None = None) -> Table:
    """With a `floor_area` in m², each mass is also given per square metre."""
    bill = list(bill_rows(*frames))
    rows: list[tuple] = [
        (msg("links") if r.is_link else PLURALS[r.kind], r.section, r.steel, r.pieces, r.length, r.section.mass, r.mass)
        for r in bill
    ]
    rows.append((msg("Total"), None, None, None, None, None, sum(row.mass for row in bill)))
    unit_mass = Column(msg("Unit mass"), "kg/m", 1)
    columns = [msg("Members"), SECTION, STEEL, msg("Pieces"), LENGTH.measured("m", 1), unit_mass, MASS]
    note: str = msg("Centre-line lengths, with no allowance for connections. A column counts as one piece a storey.")
    if any(frame.layout.graph.restrained.any() for frame in frames):
        note = sentences(note, msg("A buckling-restrained brace counts as its core alone, without its casing."))
    if floor_area:
        rows = [(*row, row[-1] / floor_area) for row in rows]
        columns.append(Column(msg("Per floor area"), "kg/m²", 2))
        note = sentences(note, msg("The floors have {area:.0f} m², the roof included.", area=floor_area))
    return Table.of(msg("Bill of steel"), columns, rows, note)


def _properties(s: Section, weak: bool) -> tuple[object, ...]:
    """Blank where a value is only a stand-in, or has no meaning for the shape."""
    measured, flat = "dimensions" not in s.unknown, s.shape != "CHS"
    sizes: tuple[float | None, ...]
    sizes = (s.h, s.b if flat else None, s.tw, s.tf if s.shape in ("I", "U", "2U") else None, s.r if flat else None)
    if s.is_core:
        return s, *[None] * 5, 1e4 * s.area, *[None] * 6
    if s.is_solid:
        sizes = (s.h, s.b if s.shape == "flat" else None, None, None, None)
    return (
        s, *(1e3 * size if measured and size is not None else None for size in sizes), 1e4 * s.area, 1e8 * s.iy,
        None if "iz" in s.unknown else 1e8 * s.iz, 1e6 * s.wel_y if measured else None,
        None if "wpl" in s.unknown else 1e6 * s.wpl_y, 1e6 * s.wpl_z if weak and measured else None, s.given_class,
    )  # fmt: skip


def section_properties(*frames: Frame) -> Table:
    used = sorted(
        {section for frame in frames for _, section in frame.items()}, key=lambda s: (s.family, s.area, s.name)
    )
    columns_of = (zip(frame.sections("column"), frame.layout.graph.weak, strict=True) for frame in frames)
    weak = {section for each in columns_of for section, turned in each if turned}
    columns = [
        SECTION, *(Column(label, "mm", 1) for label in ("h", "b", "tw", "tf", "r")), Column("A", "cm²", 1),
        Column("Iy", "cm⁴", 0), Column("Iz", "cm⁴", 0), Column("Wel,y", "cm³", 1), Column("Wpl,y", "cm³", 1),
        Column("Wpl,z", "cm³", 1), msg("Class as given"),
    ]  # fmt: skip
    note = sentences(
        msg("Computed from the dimensions, with the root fillets or corner radii, unless entered."),
        any(s.open for s in used)
        and msg("For a single angle, y and z are its principal axes. A pair has the dimensions of one part."),
        any(s.shape in ("CHS", "RHS") for s in used)
        and msg("For a hollow section, tw is the wall thickness and h the depth or diameter."),
        any(s.plates for s in used) and msg("A plated section has the dimensions of its bare shape."),
        any(s.unknown for s in used) and msg("A blank was not entered."),
    )
    rows = (_properties(s, s in weak) for s in used)
    return Table.of(msg("Section properties"), columns, rows, note).without_empty_columns()
