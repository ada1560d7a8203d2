"""Tables for the designer of the connections and foundations: reactions, and what must be detailed."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import replace

import numpy as np

from ..assessment.actions.behaviour import is_dissipative, provided
from ..assessment.actions.reactions import NOTE, Reaction
from ..assessment.checks.detailing import connections_note
from ..codes.clauses import cite
from ..elements.beam import CUT_LENGTH, CUT_START
from ..model.check_ids import Rule
from ..results import AnyResults, Results
from ..text import decimal_mark, figure, msg, sentences
from ..text.notation import on_one_line
from . import columns as c
from .members import joint_kinds
from .table import Column, Table, outcome
from .words import along_cell, by_scope, member_cells, place_cell, yes_or_no

CASE_NAMES = {
    "G": msg("G, permanent"), "G1": msg("G1, structural"), "G2": msg("G2, non-structural"), "Q": msg("Q, imposed"),
    "S": msg("S, snow"), "E": msg("E, earthquake"), "W": msg("W, wind"),
}  # fmt: skip
_COMPONENTS = (Column(msg("Vertical"), "kN", 1), Column(msg("Horizontal"), "kN", 1), c.MOMENT)
_ACTIONS = (
    *(Column(label, "kN", 0) for label in (msg("Compression"), msg("Uplift"), msg("Shear"))),
    c.MOMENT.measured("kNm", 0),
)


def _reactions(title: str, heading: str, named: Iterable[tuple[str, Sequence[Reaction]]], note: str) -> Table:
    rows = ((name, r.label, r.vertical, r.horizontal, r.moment) for name, each in named for r in each)
    return Table.of(title, [heading, msg("Support"), *_COMPONENTS], rows, note)


def load_cases(results: Results) -> list[tuple[str, Sequence[Reaction]]]:
    """With their names in words. The wind is left out where there is none, and G where G1 and G2 are given."""
    left_out = {"W": not results.frame.layout.wind.any(), "G": results.project.is_split}
    return [(CASE_NAMES[case], each) for case, each in results.reactions.cases.items() if not left_out.get(case)]


def reactions_by_case(results: Results) -> Table:
    return _reactions(msg("Reactions by load case, unfactored"), msg("Load case"), load_cases(results), NOTE)


def reactions_by_combination(results: Results) -> Table:
    return _reactions(msg("Reactions by combination"), msg("Combination"), results.reactions.combinations.items(), "")


def foundations(results: Results) -> Table:
    rows = ((f.label, f.gravity, f.compression, f.uplift, f.shear, f.moment) for f in results.detailing.foundations)
    columns = [msg("Support"), Column(msg("N, gravity combination"), "kN", 0), *_ACTIONS]
    return Table.of(msg("Design actions on foundations"), columns, rows, results.detailing.notes["foundations"])


def mechanism_on_foundations(results: Results) -> Table:
    """Empty for a frame of low ductility."""
    rows = ((f.label, *f.mechanism) for f in results.detailing.foundations if f.mechanism)
    note = msg(
        "With every hinge and diagonal yielding, and with overstrength. The code does not ask for these. A "
        "foundation that resists them too is stronger than the frame above it."
    )
    return Table.of(
        msg("What the full mechanism could deliver to the foundations"), [msg("Support"), *_ACTIONS], rows, note
    )


def foundation_working(results: Results) -> Table:
    """Every step behind those actions, for the workbook."""
    rows = (
        (
            f.label, step.formula.title, on_one_line(f"{step.formula.symbol} = {step.formula.expression}"),
            "; ".join(f"{on_one_line(name)} = {Column('').text(value)}" for name, value in step.numbers.items()),
            float(step), step.formula.unit, cite(results.project.settings.code, step.formula.clause),
        )
        for f in results.detailing.foundations
        for step in f.steps
    )  # fmt: skip
    columns = [msg("Support"), c.QUANTITY, msg("Formula"), msg("With (kN, m)"), c.VALUE, c.UNIT, c.CLAUSE]
    return Table.of(msg("Working of the actions on foundations"), columns, rows)


def _placed(results: AnyResults, table: Table) -> Table:
    """A frame has bays and lines. A building has spans and crossings, and its joints lie along an axis."""
    columns = tuple(c.WHERE if column.id in ("bay", "line") else column for column in table.columns)
    in_building = Table.of(table.title, columns, table.rows, table.note)
    return by_scope(results.project, table.without("along"), in_building)


def flange_cuts(results: AnyResults) -> Table:
    """The shape of each reduced beam section."""
    left, right = np.hstack([view.layout.graph.ends["beam"].cut for view in results.views])
    beams, rows = zip(results.steelwork.chosen["beam"], left | right, strict=True), []
    for s in dict.fromkeys(section for section, cut in beams if cut):
        length, depth = 1e3 * CUT_LENGTH * s.h, 1e3 * results.project.settings.flange_cut * s.b / 2
        rows.append((s, 1e3 * CUT_START * s.b, length, depth, length**2 / (8 * depth) + depth / 2))
    labels = (msg("Start, from the column's face"), msg("Length"), msg("Depth"), msg("Radius"))
    note = msg("A circular cut of this depth in both edges of both flanges, at both ends of the beam.")
    if (left != right).any():
        note = msg(
            "A circular cut of this depth in both edges of both flanges, at each end that the inputs give as RBS."
        )
    return Table.of(
        msg("Flange cuts (RBS)"), [msg("Beam section"), *(Column(label, "mm", 0) for label in labels)], rows, note
    )


def restraints(results: AnyResults) -> Table:
    spacing = {results.steelwork.section(r.beam): r.stated for own in results.details for r in own.restraints}
    note = msg(
        "EN 1993-1-1 6.3.5.3, uniform moment. Restrain both flanges at each hinge, and again within this distance."
    )
    columns = [msg("Beam section"), Column(msg("Greatest spacing"), "m", 2)]
    return Table.of(msg("Lateral restraint of beams"), columns, spacing.items(), note)


def bottom_flanges(results: AnyResults) -> Table:
    rows = (
        (f.beam.storey + 1, place_cell(f.beam.place), results.steelwork.section(f.beam), *f[1:])
        for own in results.details
        for f in own.bottom_flanges
    )
    columns = [
        c.STOREY,
        c.BAY,
        c.SECTION,
        Column(msg("Hogging moment"), "kNm", 0, "moment"),
        Column("Mcr", "kNm", 0, "critical_moment"),
        Column(msg("Utilisation if free"), "", 2, "utilisation"),
        Column(msg("Greatest spacing"), "m", 2, "spacing"),
    ]
    note = msg(
        "EN 1993-1-1 6.3.2.3, with the top flange held sideways and no restraint against twist. Restrain the bottom "
        "flange at this spacing wherever the beam hogs."
    )
    return _placed(results, Table.of(msg("Restraint of hogging bottom flanges"), columns, rows, note))


def struts(results: AnyResults) -> Table:
    rows = (
        (strut.beam.storey + 1, place_cell(strut.beam.place), results.steelwork.section(strut.beam), *strut[1:])
        for own in results.details
        for strut in own.struts
    )
    columns = [
        c.STOREY,
        c.BAY,
        c.SECTION,
        Column(msg("Axial force"), "kN", 0, "axial"),
        Column(msg("Nb,z,Rd if free"), "kN", 0, "resistance"),
        Column(msg("Utilisation if free"), "", 2, "utilisation"),
        Column(msg("Greatest spacing"), "m", 2, "spacing"),
    ]
    note = msg(
        "EN 1993-1-1 Eq. 6.62 under uniform moment, with no help from the floor. Hold the beam against sideways "
        "buckling and twist at this spacing. The other beams need no such restraint."
    )
    return _placed(results, Table.of(msg("Restraint of beams that act as struts"), columns, rows, note))


def column_restraints(results: AnyResults) -> Table:
    rows = (
        (
            r.column.storey + 1, place_cell(r.column.place), along_cell(r.column.place),
            results.steelwork.section(r.column), r.stable_length,
            ("; " if decimal_mark() == "," else ", ").join(figure(height, ".2f") for height in r.heights),
        )
        for own in results.details
        for r in own.column_restraints
    )  # fmt: skip
    lengths = Column(msg("Stable length"), "m", 2, "spacing"), Column(msg("Restrain at"), "m", 2)
    columns = [c.STOREY, c.LINE, c.ALONG, c.SECTION, *lengths]
    note = msg(
        "EN 1993-1-1 6.3.5.3. Hold both flanges sideways at these heights above the column's foot. A column within "
        "its stable length can do without them only in classes 1 and 2, up to 0.3 Npl."
    )
    return _placed(results, Table.of(msg("Lateral restraint of hinging columns"), columns, rows, note))


def panels(results: AnyResults) -> Table:
    """A plate may not be enough, so each joint has the result of its checks."""
    failing = {
        row.subject for row in results.checks if row.id.rule is Rule.WEB_PANEL_SHEAR and row.decides and not row.passed
    }
    rows = (
        (
            p.joint.storey + 1,
            place_cell(p.joint.line),
            along_cell(p.joint.line),
            p.shear,
            p.resistance,
            1e3 * p.doubler or msg("none"),
            msg("as detailed") if results.connections else yes_or_no(p.stiffened),
            outcome(p.joint not in failing),
        )
        for own in results.details
        for p in own.panels
    )
    columns = [
        c.FLOOR, c.LINE, c.ALONG, Column(msg("Panel shear"), "kN", 0, "shear"), Column(msg("Web resistance"), "kN", 0),
        Column(msg("Doubler thickness"), "mm", 1, "doubler"), msg("Stiffeners"), c.RESULT,
    ]  # fmt: skip
    note = results.details[0].notes["panels"]
    if failing and not provided(results.views[0].layout, "doubler_plates"):
        note = sentences(note, msg("The results are of the webs as they stand, with no plates."))
    return _placed(results, Table.of(msg("Column web panels"), columns, rows, note))


def panels_of_note(results: AnyResults) -> Table:
    """Only those that need a plate, or else the highest."""
    table, each = panels(results), [panel for own in results.details for panel in own.panels]
    plated = [panel.shear > panel.resistance for panel in each]
    if any(plated):
        note = sentences(table.note, not all(plated) and msg("The other joints need none."))
        return replace(table.where(plated), note=note)
    highest = max(reversed(each), key=lambda panel: panel.shear / panel.resistance, default=None)
    note = sentences(msg("The highest; none needs a plate."), table.note)
    return replace(table.where(panel is highest for panel in each), note=note)


def behind_conditions(results: AnyResults) -> list[Table]:
    """What a frame with no seismic verdict still needs detailed. None of the tables is empty."""
    found = [bottom_flanges(results)] if any(own.bottom_flanges for own in results.details) else []
    plated = any(panel.doubler for own in results.details for panel in own.panels)
    if plated and provided(results.views[0].layout, "doubler_plates"):
        found.append(panels(results))
    return found


def connections(results: AnyResults) -> Table:
    rows = (
        (*member_cells(one.member), results.steelwork.section(one.member), one.moment, one.shear, one.axial)
        for own in results.details
        for one in own.connections
    )
    forces = Column(msg("Shear"), "kN", 1, "shear"), Column(msg("Axial force"), "kN", 1, "axial")
    columns = [c.MEMBER, c.STOREY, c.BAY, c.SECTION, c.MOMENT, *forces]
    notes = [connections_note(*(view.layout for view in results.views))]
    if any(is_dissipative(view.layout) and joint_kinds(view).weak_joints for view in results.views):
        notes.append(
            msg(
                "A partial-strength joint yields before its beam. Its row has what it delivers with overstrength, "
                "which is above its entered Moment and is for the parts that must not fail, such as bolts and welds."
            )
        )
    if any(beam.joints[0] != beam.joints[1] for view in results.views for beam in view.layout.graph.beams):
        notes.append(
            msg("Where a beam's two joints differ, these are the larger of its two ends; a pinned end takes no moment.")
        )
    return _placed(results, Table.of(msg("Actions on connections"), columns, rows, sentences(*notes)))


def end_forces(results: Results) -> Table:
    """What the diagrams show, in figures."""
    rows: list[tuple] = []
    for diagram in results.diagrams.values():
        for member, f in diagram.members.items():
            place = diagram.title, *member_cells(member)
            rows.append((*place, f.axial[0], f.shear[0], f.shear[-1], f.moment[0], f.moment[-1], f.moment.max()))
        for (member, way), pull in diagram.diagonals.items():
            name = msg("diagonal /") if way == "rising" else msg("diagonal \\")
            rows.append((diagram.title, name, member.storey + 1, member.place + 1, -pull, *[None] * 5))
    columns = [
        msg("Loads"), c.MEMBER, c.STOREY, c.PLACE, Column("N", "kN", 1), Column(msg("V, start"), "kN", 1),
        Column(msg("V, end"), "kN", 1),
        *(Column(label, "kNm", 1) for label in (msg("M, start"), msg("M, end"), msg("M, greatest"))),
    ]  # fmt: skip
    note = msg(
        "A member starts at its left end or its foot. N is positive in compression, and M when it sags a beam or "
        "stretches a column's right face."
    )
    return Table.of(msg("Internal forces"), columns, rows, note)
