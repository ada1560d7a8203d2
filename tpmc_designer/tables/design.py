"""Tables of the design: the steps of TPMC, the member schedule and the bill of steel."""

from __future__ import annotations

from collections import Counter

from ..analysis.beams import beam_model
from ..analysis.brace_law import brace_forces_at_design_sway, brace_law
from ..analysis.members import Members, members_of
from ..design.record import Pass
from ..model.bracing import BraceCell
from ..model.check_ids import Rule
from ..model.checks import PUSHOVER, Check, CheckTable
from ..model.frame import KINDS, Frame, Kind, Layout, Member
from ..model.schedule import NO_MEMBER
from ..results import Results
from ..sections import Section
from ..tpmc.dissipation import Dissipation
from ..tpmc.inequalities import Requirement
from .capacity import why_no_verdict
from .members import has_own_steels
from .table import Column, Table, outcome, ranges, utilisation

_TYPES = ("Type 1", "Type 2", "Type 3")
_WORK = Column("Work for a unit rotation", "kNm", 1)


def member_name(frame: Frame, member: Member) -> str:
    """Its section, after the pattern of a brace that is not an X."""
    pattern = frame.layout.graph.patterns[frame.layout.index(member)] if member.kind == "brace" else None
    return str(BraceCell(pattern, frame.section(member).name) if pattern else frame.section(member))


def section_grid(frame: Frame, kind: Kind) -> Table:
    layout, names = frame.layout, {member: member_name(frame, member) for member in frame.layout.members(kind)}
    word, places = ("Line", range(layout.lines)) if kind == "column" else ("Bay", range(layout.bays))
    absent = None if kind == "brace" else NO_MEMBER
    rows = ((n + 1, *(names.get(Member(kind, n, place), absent) for place in places)) for n in range(layout.storeys))
    return Table.of(f"{kind.capitalize()}s", ["Storey", *(f"{word} {place + 1}" for place in places)], rows)


def _beam_work_note(beams: Members, by_end: bool) -> str:
    note = (
        "For sway to the right. Mb is the plastic moment, q the load in the seismic situation, and x the windward "
        "hinge's distance from its column. "
    )
    if by_end:
        note += (
            "Mleft and Mright are the moments at which the ends hinge: the least of the beam's, the flange cut's and "
            "the joint's, and 0 at a pin. "
        )
        if beams.cut.any():
            note += (
                "The leeward hinge lies at e from its column. The work is (M + Mright) L/(L − x − e) − q L (x − e)/2, "
                "where M is Mleft, or Mb if a hinge in the span at x = L − e − √(2 (Mb + Mright)/q) gives less."
            )
        else:
            note += (
                "The work is (M + Mright) L/(L − x) − q L x/2, where M is Mleft, or Mb if a hinge in the span at "
                "x = L − √(2 (Mb + Mright)/q) gives less."
            )
    else:
        note += (
            "With rigid joints, x = L − 2 √(Mb/q) where q is above 4 Mb/L², and the work is 2 Mb L/(L − x) − q L x/2."
        )
        if beams.cut.any():
            note += (
                " A flange cut leaves Me, and the leeward one lies at e from its column. The work is then "
                "(M + Me) L/(L − x − e) − q L (x − e)/2, where M is Me at a cut and Mb in the span."
            )
    propped = beams.layout.graph.apex_beams & beams.moment_joints
    if propped.any():
        note += " Where braces meet a beam, its hinges stay at its ends."
    if (propped & (beams.ends.cut[0] != beams.ends.cut[1])).any():
        note += " With a cut at one end only, its midspan moves, and the work includes that of the diagonals there."
    return note


def yielding_beams(frame: Frame, dissipation: Dissipation) -> Table:
    """Those with moment joints. Each end has its own column if some beam's ends differ, or hinge in their joints."""
    layout, beams = frame.layout, members_of(frame, "beam")
    left, right = beams.end_moments
    by_end = bool((left != right).any() or beams.weak_joints.any())
    if by_end:
        ends = {Column("Mleft", "kNm", 1): left, Column("Mright", "kNm", 1): right}
    else:
        ends = {Column("Me", "kNm", 1): [moment or None for moment in left * beams.cut]}
    columns = {
        Column("Mb", "kNm", 1): beams.plastic_moment,
        **ends,
        Column("e", "m", 2): [offset or None for offset in beam_model(frame).offsets[1]],
        Column("q", "kN/m", 2): layout.loads.seismic.beams,
        Column("x", "m", 2): dissipation.windward_offsets,
        _WORK: dissipation.of_beams[0],
    }
    each = zip(layout.members("beam"), beams.moment_joints, beams.sections, *columns.values(), strict=True)
    rows = ((m.storey + 1, m.place + 1, *rest) for m, takes_moment, *rest in each if takes_moment)
    note = _beam_work_note(beams, by_end)
    table = Table.of("Beams in the global mechanism", ["Storey", "Bay", "Section", *columns], rows, note)
    return table.without_empty_columns("cut_moment", "cut_offset")


def yielding_braces(frame: Frame, dissipation: Dissipation) -> Table:
    layout, braces = frame.layout, members_of(frame, "brace")
    law = brace_law(braces)
    columns = {
        Column("Length", "m", 2): braces.length,
        Column("Slenderness", "", 3): law.slenderness,
        Column("Yield force", "kN", 1): law.yield_force,
        Column("Buckling force", "kN", 1): law.buckling_force,
        Column("Compression at the design sway", "kN", 1): brace_forces_at_design_sway(layout, law),
        _WORK: dissipation.of_braces[0],
    }
    each = zip(layout.members("brace"), layout.graph.patterns, braces.sections, *columns.values(), strict=True)
    note = (
        "For one diagonal; the work is the whole bay's, for sway to the right. A tension diagonal yields. A "
        "compression diagonal carries its post-buckling force, by Eqs. 15 to 19 of Montuori et al. (2022)."
    )
    rows = ((m.storey + 1, m.place + 1, *rest) for m, *rest in each)
    return Table.of("Braces in the global mechanism", ["Storey", "Bay", "Pattern", "Section", *columns], rows, note)


def collapse_axial_forces(layout: Layout, dissipation: Dissipation) -> Table:
    d = dissipation
    rows = (
        (column.storey + 1, column.place + 1, d.column_gravity[n], *d.column_sway[:, n], d.column_axial[n])
        for n, column in enumerate(layout.members("column"))
    )
    columns = ["Storey", "Line", *(Column(label, "kN", 1) for label in ("Nq", "Nf, sway right", "Nf, sway left", "N"))]
    return Table.of(
        "Column axial forces at collapse",
        columns,
        rows,
        "Nq is from gravity and Nf from the yielded beams or braces, compression positive. N is the larger "
        "magnitude of Nq + Nf.",
    )


def slopes(requirement: Requirement) -> Table:
    rows = ((n, *row) for n, row in enumerate(requirement.table.gamma.T, 1))
    return Table.of("Slopes of the equilibrium curves", ["Storey", *(Column(t, "1/m", 4) for t in _TYPES)], rows)


def required_sums(one: Pass, number: int) -> Table:
    asked = one.requirement
    by_type = asked.by_type.astype(object)
    by_type[0] = by_type[asked.table.own_hinges.T == 0] = None
    rows = ((n + 1, *by_type[n], asked.required[n], one.provided[n].sum()) for n in range(len(by_type)))
    columns = ["Storey", *(Column(label, "kNm", 1) for label in (*_TYPES, "Required", "Provided"))]
    return Table.of(
        f"Pass {number}: sums of column moments", columns, rows, "The first storey's sum follows from step e)."
    )


def pass_columns(one: Pass, number: int, dissipation: Dissipation) -> Table:
    """Lines that come out the same share a row."""
    rows = []
    for storey, picked in enumerate(one.picked):
        alike: dict[tuple, list[int]] = {}
        for line, section in enumerate(picked):
            if section is None:
                continue
            axial, share, provided = (
                round(float(grid[storey, line]), 6) for grid in (dissipation.axial, one.shares, one.provided)
            )
            raised = one.raised[storey][line]
            alike.setdefault(
                (axial, share or None, section, provided, None if raised == section else raised), []
            ).append(line + 1)
        rows += [(storey + 1, ranges(lines), *values) for values, lines in alike.items()]
    columns = [
        "Storey",
        "Lines",
        Column("N", "kN", 1),
        Column("Share", "kNm", 1),
        "Section",
        Column("Reduced moment", "kNm", 1),
        "Raised to",
    ]
    return Table.of(f"Pass {number}: columns", columns, rows).without_empty_columns("raised_to")


def decides(results: Results, table: CheckTable) -> bool:
    return any(own.id == table.id for own in results.deciding_tables)


def inequalities(results: Results) -> Table:
    counts = decides(results, results.tpmc_table)
    rows = (
        (n, row.demand, row.resistance, utilisation(row.utilisation), outcome(row.passed, counts))
        for n, row in enumerate(results.tpmc_table.rows, 1)
    )
    columns = ["Storey", Column("Required", "kNm", 1), Column("Provided", "kNm", 1), Column("Ratio", "", 3), "Result"]
    return Table.of("TPMC conditions with the final sections", columns, rows)


def dog_bones(frame: Frame) -> Table:
    rows = ((line + 1, frame.chosen["column"][line], 100 * share) for line, share in enumerate(frame.dog_bones))
    return Table.of("Dog-bones at the bases", ["Line", "Section", Column("Plastic moment left", "%", 1)], rows)


def steel_against_closed_form(results: Results) -> Table:
    """Empty when the closed form was not run, or found no shape for some member."""
    closed, rows = results.design.closed_form, []
    if closed and results.design.closed_form_mass:
        masses = [(f"{kind}s", closed.frame.mass_of(kind), results.frame.mass_of(kind)) for kind in KINDS]
        masses.append(("Total", closed.frame.steel_mass, results.frame.steel_mass))
        rows = [(name, before, after, 100 * (after / before - 1)) for name, before, after in masses if before]
    columns = ["Members", Column("Closed form", "kg", 0), Column("Final", "kg", 0), Column("Change", "%", 1)]
    return Table.of("Steel against the closed form's", columns, rows)


def worst_checks(results: Results) -> dict[Member, Check]:
    """Each member's worst check that decides. One that ends a limit state before its target fails, whatever else."""
    worst = dict(results.member_checks)
    if why_no_verdict(results) or results.verdict.passed:
        return worst
    for member, used in results.verdict.member_utilisations.items():
        if used > 1 and (member not in worst or worst[member].passed):
            worst[member] = Check(Rule.MEMBER_CAPACITY.id, "", member, used, 1.0, "", used, False, PUSHOVER)
    return worst


def highest_check(check: Check | None) -> tuple[object, ...]:
    """The cells of a schedule: name, utilisation and result."""
    if check is None:
        return "none made", None, None
    return check.name, utilisation(check.utilisation) if check.graded else None, outcome(check.passed)


def schedule(results: Results) -> Table:
    frame, layout, worst, rows = results.frame, results.frame.layout, worst_checks(results), []
    for member, section in frame.items():
        mass = layout.steel_lengths(member.kind)[layout.index(member)] * section.mass
        rows.append((
            member.kind, member.storey + 1, member.place + 1, member_name(frame, member), layout.steel(member),
            layout.length(member), mass, results.design.governs[member], *highest_check(worst.get(member)),
        ))  # fmt: skip
    columns = [
        "Member", "Storey", "Bay or line", "Section", "Steel", Column("Length", "m", 2), Column("Mass", "kg", 0),
        "Size set by", "Highest check", Column("Utilisation", "", 3), "Result",
    ]  # fmt: skip
    table = Table.of("Member schedule", columns, rows, schedule_note(results))
    return table if has_own_steels(layout) else table.without("steel")


def schedule_note(results: Results) -> str:
    note = "'Size set by' is what the next lighter shape fails. " * results.design.designed
    note += "The highest check is among those that decide."
    return note + " A brace is all the diagonals of its bay; the length is of one." * bool(
        results.frame.sections("brace")
    )


def bill_of_steel(frame: Frame) -> Table:
    layout = frame.layout
    rows: list[tuple] = []
    for kind in KINDS:
        pieces: Counter = Counter()
        lengths: Counter = Counter()
        for section, part, whole in zip(
            frame.sections(kind), layout.graph.parts(kind), layout.steel_lengths(kind), strict=True
        ):
            pieces[section, part.steel] += round(whole / part.length)
            lengths[section, part.steel] += whole
        for section, steel in sorted(pieces, key=lambda item: item[0].area):
            count, length = pieces[section, steel], lengths[section, steel]
            rows.append((f"{kind}s", section, steel, count, length, section.mass, length * section.mass))
    rows.append(("Total", None, None, None, None, None, frame.steel_mass))
    columns = [
        "Members", "Section", "Steel", "Pieces", Column("Length", "m", 1), Column("Unit mass", "kg/m", 1),
        Column("Mass", "kg", 0),
    ]  # fmt: skip
    note = "Centre-line lengths, with no allowance for connections. A column counts as one piece a storey."
    return Table.of("Bill of steel", columns, rows, note)


def _properties(s: Section, weak: bool) -> tuple[object, ...]:
    """Blank where a value is only a stand-in, or has no meaning for the shape."""
    measured, flat = "dimensions" not in s.unknown, s.shape != "CHS"
    sizes = (s.h, s.b if flat else None, s.tw, s.tf if s.shape == "I" else None, s.r if flat else None)
    return (
        s, *(1e3 * size if measured and size is not None else None for size in sizes), 1e4 * s.area, 1e8 * s.iy,
        None if "iz" in s.unknown else 1e8 * s.iz, 1e6 * s.wel_y if measured else None,
        None if "wpl" in s.unknown else 1e6 * s.wpl_y, 1e6 * s.wpl_z if weak and measured else None, s.given_class,
    )  # fmt: skip


def section_properties(frame: Frame) -> Table:
    used = sorted({section for _, section in frame.items()}, key=lambda s: (s.family, s.area, s.name))
    weak = {
        section for section, turned in zip(frame.sections("column"), frame.layout.graph.weak, strict=True) if turned
    }
    columns = [
        "Section", *(Column(label, "mm", 1) for label in ("h", "b", "tw", "tf", "r")), Column("A", "cm²", 1),
        Column("Iy", "cm⁴", 0), Column("Iz", "cm⁴", 0), Column("Wel,y", "cm³", 1), Column("Wpl,y", "cm³", 1),
        Column("Wpl,z", "cm³", 1), "Class as given",
    ]  # fmt: skip
    note = "Computed from the dimensions, with the root fillets or corner radii, unless entered."
    note += " For a hollow section, tw is the wall thickness and h the depth or diameter." * any(
        s.shape != "I" for s in used
    )
    note += " A blank was not entered." * any(s.unknown for s in used)
    return Table.of(
        "Section properties", columns, (_properties(s, s in weak) for s in used), note
    ).without_empty_columns()
