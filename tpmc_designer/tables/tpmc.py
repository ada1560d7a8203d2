"""Tables of the steps of TPMC."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from ..design.record import Pass
from ..elements.beam import beam_model
from ..elements.brace import brace_forces_at_design_sway, mechanism_law
from ..elements.members import Members, members_of
from ..model.checks import CheckTable
from ..model.frame import KINDS, Frame, Layout
from ..results import Results
from ..structure.names import PLURALS
from ..text import msg, sentences
from ..tpmc.dissipation import Dissipation
from ..tpmc.inequalities import Requirement
from .columns import BAY, LENGTH, LINE, LINES, RESULT, SECTION, STOREY
from .table import Column, Table, outcome, ranges, utilisation
from .words import place_cell

_TYPES = [msg("Type {number}", number=number) for number in (1, 2, 3)]
_WORK = Column(msg("Work for a unit rotation"), "kNm", 1)
_SUMS = (Column(msg("Required"), "kNm", 1), Column(msg("Provided"), "kNm", 1))


def _beam_work_notes(beams: Members, by_end: bool) -> Iterator[str]:
    yield msg(
        "For sway to the right. Mb is the plastic moment, q the load in the seismic situation, and x the windward "
        "hinge's distance from its column."
    )
    if by_end:
        yield msg(
            "Mleft and Mright are the moments at which the ends hinge: the least of the beam's, the flange cut's and "
            "the joint's, and 0 at a pin."
        )
        if beams.cut.any() or beams.haunched.any():
            yield msg(
                "The leeward hinge lies at e from its column. The work is (M + Mright) L/(L − x − e) − q L (x − e)/2, "
                "where M is Mleft, or Mb if a hinge in the span at x = L − e − √(2 (Mb + Mright)/q) gives less."
            )
        else:
            yield msg(
                "The work is (M + Mright) L/(L − x) − q L x/2, where M is Mleft, or Mb if a hinge in the span at "
                "x = L − √(2 (Mb + Mright)/q) gives less."
            )
    elif beams.haunched.any():
        yield msg(
            "A haunch or a flange cut puts the leeward hinge at e from its column, with the moment Me or else Mb. "
            "The work is (M + Me) L/(L − x − e) − q L (x − e)/2, where M is Me at the windward end and Mb in the span."
        )
    else:
        yield msg(
            "With rigid joints, x = L − 2 √(Mb/q) where q is above 4 Mb/L², and the work is 2 Mb L/(L − x) − q L x/2."
        )
        if beams.cut.any():
            yield msg(
                "A flange cut leaves Me, and the leeward one lies at e from its column. The work is then "
                "(M + Me) L/(L − x − e) − q L (x − e)/2, where M is Me at a cut and Mb in the span."
            )
    propped = beams.layout.graph.apex_beams & beams.moment_joints
    if beams.layout.graph.link_gaps[propped].any():
        yield msg("A beam with a horizontal link turns with its columns, so its ends do no work.")
    if propped.any():
        yield msg("Where braces meet a beam, its hinges stay at its ends.")
    if (propped & (beams.ends.cut[0] != beams.ends.cut[1])).any():
        yield msg("With a cut at one end only, its midspan moves, and the work includes that of the diagonals there.")


def yielding_beams(frame: Frame, dissipation: Dissipation) -> Table:
    """Those with moment joints. Each end has its own column if some beam's ends differ, or hinge in their joints."""
    layout, beams = frame.layout, members_of(frame, "beam")
    left, right = beams.end_moments
    by_end = bool((left != right).any() or beams.weak_joints.any())
    if by_end:
        ends = [(Column(msg("Mleft"), "kNm", 1), left), (Column(msg("Mright"), "kNm", 1), right)]
    else:
        ends = [(Column("Me", "kNm", 1, "cut_moment"), [moment or None for moment in left * beams.cut])]
    columns = [
        (STOREY, [member.storey + 1 for member in layout.members("beam")]),
        (BAY, [place_cell(member.place) for member in layout.members("beam")]),
        (SECTION, beams.sections),
        (Column("Mb", "kNm", 1), beams.plastic_moment),
        *ends,
        (Column("e", "m", 2, "cut_offset"), [offset or None for offset in beam_model(frame).offsets[1]]),
        (Column("q", "kN/m", 2), layout.loads.seismic.beams),
        (Column("x", "m", 2), dissipation.windward_offsets),
        (_WORK, dissipation.of_beams[0]),
    ]
    table = Table.by_columns(msg("Beams in the global mechanism"), columns, sentences(*_beam_work_notes(beams, by_end)))
    return table.where(beams.moment_joints).without_empty_columns("cut_moment", "cut_offset")


def yielding_braces(frame: Frame, dissipation: Dissipation) -> Table:
    layout, braces = frame.layout, members_of(frame, "brace")
    law = mechanism_law(braces)
    columns = [
        (STOREY, [member.storey + 1 for member in layout.members("brace")]),
        (BAY, [place_cell(member.place) for member in layout.members("brace")]),
        (Column(msg("Pattern")), layout.graph.patterns),
        (SECTION, braces.sections),
        (LENGTH, braces.length),
        (
            Column(msg("Slenderness"), "", 3),
            np.where(braces.restrained | layout.graph.linked, np.array(None), law.slenderness),
        ),
        (Column(msg("Yield force"), "kN", 1), law.yield_force),
        (
            Column(msg("Buckling force"), "kN", 1),
            np.where(braces.restrained | layout.graph.linked, np.array(None), law.buckling_force),
        ),
        (Column(msg("Compression at the design sway"), "kN", 1), brace_forces_at_design_sway(layout, law)),
        (_WORK, dissipation.of_braces[0]),
    ]
    note = msg(
        "For one diagonal; the work is the whole bay's, for sway to the right. A tension diagonal yields. A "
        "compression diagonal carries its post-buckling force, by Eqs. 15 to 19 of Montuori et al. (2022)."
    )
    if layout.graph.linked.all():
        note = msg(
            "The forces are those of one diagonal as its link yields. The work is the link's: its shear times the "
            "span, or for a vertical link times the storey's height."
        )
    if braces.restrained.all():
        note = msg("For one diagonal; the work is the whole bay's. A core yields in tension and in compression.")
    table = Table.by_columns(msg("Braces in the global mechanism"), columns, note)
    return table.without_empty_columns() if table.rows else table


def collapse_axial_forces(layout: Layout, dissipation: Dissipation) -> Table:
    d = dissipation
    rows = (
        (column.storey + 1, column.place + 1, d.column_gravity[n], *d.column_sway[:, n], d.column_axial[n])
        for n, column in enumerate(layout.members("column"))
    )
    forces = (Column(label, "kN", 1) for label in ("Nq", msg("Nf, sway right"), msg("Nf, sway left"), "N"))
    note = msg(
        "Nq is from gravity and Nf from the yielded beams or braces, compression positive. N is the larger "
        "magnitude of Nq + Nf."
    )
    return Table.of(msg("Column axial forces at collapse"), [STOREY, LINE, *forces], rows, note)


def slopes(requirement: Requirement) -> Table:
    rows = ((n, *row) for n, row in enumerate(requirement.table.gamma.T, 1))
    return Table.of(msg("Slopes of the equilibrium curves"), [STOREY, *(Column(t, "1/m", 4) for t in _TYPES)], rows)


def required_sums(one: Pass, number: int) -> Table:
    asked = one.requirement
    by_type = asked.by_type.astype(object)
    by_type[0] = by_type[asked.table.own_hinges.T == 0] = None
    rows = ((n + 1, *by_type[n], asked.required[n], one.provided[n].sum()) for n in range(len(by_type)))
    columns = [STOREY, *(Column(label, "kNm", 1) for label in _TYPES), *_SUMS]
    title = msg("Pass {number}: sums of column moments", number=number)
    return Table.of(title, columns, rows, msg("The first storey's sum follows from step e)."))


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
            cells = (axial, share or None, section, provided, None if raised == section else raised)
            alike.setdefault(cells, []).append(line + 1)
        rows += [(storey + 1, ranges(lines), *cells) for cells, lines in alike.items()]
    columns = [
        STOREY, LINES, Column("N", "kN", 1), Column(msg("Share"), "kNm", 1), SECTION,
        Column(msg("Reduced moment"), "kNm", 1), Column(msg("Raised to"), id="raised_to"),
    ]  # fmt: skip
    return Table.of(msg("Pass {number}: columns", number=number), columns, rows).without_empty_columns("raised_to")


def decides(results: Results, table: CheckTable) -> bool:
    return any(own.id == table.id for own in results.deciding_tables)


def inequalities(results: Results) -> Table:
    counts = decides(results, results.tpmc_table)
    rows = (
        (n, row.demand, row.resistance, utilisation(row.utilisation), outcome(row.passed, counts))
        for n, row in enumerate(results.tpmc_table.rows, 1)
    )
    columns = [STOREY, *_SUMS, Column(msg("Ratio"), "", 3), RESULT]
    return Table.of(msg("TPMC conditions with the final sections"), columns, rows)


def dog_bones(frame: Frame) -> Table:
    rows = ((line + 1, frame.chosen["column"][line], 100 * share) for line, share in enumerate(frame.dog_bones))
    return Table.of(msg("Dog-bones at the bases"), [LINE, SECTION, Column(msg("Plastic moment left"), "%", 1)], rows)


def steel_against_closed_form(results: Results) -> Table:
    """Empty when the closed form was not run, or found no shape for some member."""
    closed, rows = results.design.closed_form, []
    if closed and results.design.closed_form_mass:
        masses = [(PLURALS[kind], closed.frame.mass_of(kind), results.frame.mass_of(kind)) for kind in KINDS]
        masses.append((msg("Total"), closed.frame.steel_mass, results.frame.steel_mass))
        rows = [(name, before, after, 100 * (after / before - 1)) for name, before, after in masses if before]
    columns = [
        msg("Members"), Column(msg("Closed form"), "kg", 0), Column(msg("Final"), "kg", 0),
        Column(msg("Change"), "%", 1),
    ]  # fmt: skip
    return Table.of(msg("Steel against the closed form's"), columns, rows)
