"""Tables of the design: the steps of TPMC, the member schedule and the bill of steel."""

from __future__ import annotations

from collections import Counter

from ..analysis.brace_law import brace_forces_at_design_sway, brace_law
from ..analysis.members import members_of
from ..design.record import Pass
from ..model.frame import KINDS, Frame, Kind, Layout
from ..results import Results
from ..tpmc.dissipation import Dissipation
from ..tpmc.inequalities import Requirement
from .table import Column, Table, outcome, ranges, utilisation

_TYPES = ("Type 1", "Type 2", "Type 3")


def section_grid(frame: Frame, kind: Kind) -> Table:
    names = frame.names(kind)
    heads = [f"{'Line' if kind == 'column' else 'Bay'} {place + 1}" for place in range(len(names[0]))]
    return Table.of(f"{kind.capitalize()}s", ["Storey", *heads], ((n, *row) for n, row in enumerate(names, 1)))


def dissipative_members(frame: Frame, dissipation: Dissipation) -> Table:
    layout = frame.layout
    work = Column("Work for a unit rotation", "kNm", 1)
    if layout.braced:
        braces = members_of(frame, "brace")
        rows = (
            (m.storey + 1, m.place + 1, section, length, pull, dissipation.work[m.storey, m.place])
            for m, section, length, pull in zip(
                layout.members("brace"), braces.sections, braces.length, braces.squash_load, strict=True
            )
        )
        columns = ["Storey", "Bay", "Section", Column("Length", "m", 2), Column("Npl", "kN", 1), work]
        return Table.of(
            "Braces in the global mechanism",
            columns,
            rows,
            "One diagonal yields; the other carries its post-buckling force at the design sway.",
        )
    beams = members_of(frame, "beam")
    each = zip(
        layout.members("beam"),
        beams.sections,
        beams.plastic_moment,
        layout.seismic_load.ravel(),
        4 * beams.plastic_moment / beams.length**2,
        dissipation.hinge_offset.ravel(),
        dissipation.work.ravel(),
        strict=True,
    )
    columns = [
        "Storey",
        "Bay",
        "Section",
        Column("Mb", "kNm", 1),
        Column("q", "kN/m", 2),
        Column("4 Mb/L²", "kN/m", 2),
        Column("x", "m", 2),
        work,
    ]
    note = (
        "Mb is the plastic moment and q the load in the seismic situation. Above q = 4 Mb/L² the windward hinge "
        "moves to x = L − 2 √(Mb/q). The work is 2 Mb L/(L − x) − q L x/2."
    )
    return Table.of(
        "Beams in the global mechanism", columns, ((m.storey + 1, m.place + 1, *rest) for m, *rest in each), note
    )


def diagonals(frame: Frame) -> Table:
    braces = members_of(frame, "brace")
    law = brace_law(braces)
    forces = law.yield_force, law.buckling_force, brace_forces_at_design_sway(frame.layout, law)
    each = zip(frame.layout.members("brace"), braces.sections, law.slenderness, *forces, strict=True)
    columns = [
        "Storey", "Bay", "Section", Column("Slenderness", "", 3),
        *(Column(label, "kN", 1) for label in ("Yield force", "Buckling force", "Compression at the design sway")),
    ]  # fmt: skip
    note = "The post-buckling force follows Eqs. 15 to 19 of Montuori et al. (2022)."
    return Table.of("Forces in a diagonal", columns, ((m.storey + 1, m.place + 1, *rest) for m, *rest in each), note)


def collapse_axial_forces(layout: Layout, dissipation: Dissipation) -> Table:
    d = dissipation
    rows = (
        (s + 1, n + 1, d.gravity_axial[s, n], *d.sway_axial[:, s, n], d.axial[s, n])
        for _, s, n in layout.members("column")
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
    return Table.of(f"Pass {number}: columns", columns, rows, "A column is raised when the one above it is larger.")


def inequalities(results: Results) -> Table:
    rows = (
        (n, row.demand, row.resistance, utilisation(row.utilisation), "holds" if row.passed else "does not hold")
        for n, row in enumerate(results.tpmc_table.rows, 1)
    )
    columns = ["Storey", Column("Required", "kNm", 1), Column("Provided", "kNm", 1), Column("Ratio", "", 3), "Eq. 12"]
    return Table.of("TPMC conditions with the final sections", columns, rows)


def dog_bones(frame: Frame) -> Table:
    rows = ((line + 1, frame.columns[0][line], 100 * share) for line, share in enumerate(frame.dog_bones))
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


def schedule(results: Results) -> Table:
    layout, rows = results.frame.layout, []
    for member, section in results.frame.items():
        check, count = results.member_checks[member], 2 if member.kind == "brace" else 1
        length = layout.length(member)
        rows.append((
            member.kind, member.storey + 1, member.place + 1, section, length, count * length * section.mass,
            results.design.governs[member], check.name, utilisation(check.utilisation), outcome(check.passed),
        ))  # fmt: skip
    columns = [
        "Member", "Storey", "Bay or line", "Section", Column("Length", "m", 2), Column("Mass", "kg", 0), "Size set by",
        "Highest check", Column("Utilisation", "", 3), "Result",
    ]  # fmt: skip
    return Table.of(
        "Member schedule",
        columns,
        rows,
        "'Size set by' is what the next lighter shape fails. A brace row is a pair of diagonals.",
    )


def bill_of_steel(frame: Frame) -> Table:
    rows: list[tuple] = []
    for kind in KINDS:
        pieces: Counter = Counter()
        lengths: Counter = Counter()
        for section, length in zip(frame.sections(kind), frame.layout.lengths(kind), strict=True):
            pieces[section] += 2 if kind == "brace" else 1
            lengths[section] += length * (2 if kind == "brace" else 1)
        rows += [
            (f"{kind}s", s, pieces[s], lengths[s], s.mass, lengths[s] * s.mass)
            for s in sorted(pieces, key=lambda s: s.area)
        ]
    rows.append(("Total", None, None, None, None, frame.steel_mass))
    columns = [
        "Members",
        "Section",
        "Pieces",
        Column("Length", "m", 1),
        Column("Unit mass", "kg/m", 1),
        Column("Mass", "kg", 0),
    ]
    return Table.of("Bill of steel", columns, rows, "Centre-line lengths, with no allowance for connections.")


def section_properties(frame: Frame) -> Table:
    used = sorted({section for _, section in frame.items()}, key=lambda section: (section.family, section.area))
    columns = [
        "Section", *(Column(label, "mm", 1) for label in ("h", "b", "tw", "tf", "r")), Column("A", "cm²", 1),
        Column("Iy", "cm⁴", 0), Column("Iz", "cm⁴", 0), Column("Wel,y", "cm³", 1), Column("Wpl,y", "cm³", 1),
    ]  # fmt: skip
    rows = (
        (
            s,
            *(1e3 * size for size in (s.h, s.b, s.tw, s.tf, s.r)),
            1e4 * s.area,
            1e8 * s.iy,
            1e8 * s.iz,
            1e6 * s.wel_y,
            1e6 * s.wpl_y,
        )
        for s in used
    )
    return Table.of("Section properties", columns, rows, "Computed from the dimensions, with root fillets.")
