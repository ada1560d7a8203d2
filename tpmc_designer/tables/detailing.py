"""Tables for the designer of the connections and foundations: reactions, and what must be detailed."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from ..analysis.beams import CUT_LENGTH, CUT_START
from ..assessment.actions.behaviour import is_dissipative, provided
from ..assessment.actions.reactions import NOTE, Reaction
from ..codes.clauses import cite
from ..model.check_ids import Rule
from ..results import Results
from .members import joint_kinds
from .table import Column, Table, outcome

CASE_NAMES = {"G": "G, permanent", "Q": "Q, imposed", "E": "E, earthquake", "W": "W, wind"}
_COMPONENTS = (Column("Vertical", "kN", 1), Column("Horizontal", "kN", 1), Column("Moment", "kNm", 1))
_ACTIONS = (*(Column(label, "kN", 0) for label in ("Compression", "Uplift", "Shear")), Column("Moment", "kNm", 0))


def _reactions(title: str, heading: str, named: Mapping[str, Sequence[Reaction]], note: str) -> Table:
    rows = ((name, r.label, r.vertical, r.horizontal, r.moment) for name, each in named.items() for r in each)
    return Table.of(title, [heading, "Support", *_COMPONENTS], rows, note)


def load_cases(results: Results) -> dict[str, Sequence[Reaction]]:
    """By their names in words. The wind is left out where there is none."""
    windy = results.frame.layout.wind.any()
    return {CASE_NAMES[case]: each for case, each in results.reactions.cases.items() if case != "W" or windy}


def reactions_by_case(results: Results) -> Table:
    return _reactions("Reactions by load case, unfactored", "Load case", load_cases(results), NOTE)


def reactions_by_combination(results: Results) -> Table:
    return _reactions("Reactions by combination", "Combination", results.reactions.combinations, "")


def foundations(results: Results) -> Table:
    rows = ((f.label, f.gravity, f.compression, f.uplift, f.shear, f.moment) for f in results.detailing.foundations)
    columns = ["Support", Column("N, gravity combination", "kN", 0), *_ACTIONS]
    return Table.of("Design actions on foundations", columns, rows, results.detailing.notes["foundations"])


def mechanism_on_foundations(results: Results) -> Table:
    """Empty for a frame of low ductility."""
    rows = ((f.label, *f.mechanism) for f in results.detailing.foundations if f.mechanism)
    note = (
        "With every hinge and diagonal yielding, and with overstrength. The code does not ask for these. A foundation "
        "that resists them too is stronger than the frame above it."
    )
    return Table.of("What the full mechanism could deliver to the foundations", ["Support", *_ACTIONS], rows, note)


def foundation_working(results: Results) -> Table:
    """Every step behind those actions, for the workbook."""
    rows = (
        (
            f.label, step.formula.title, f"{step.formula.symbol} = {step.formula.expression}",
            ", ".join(f"{name} = {Column('').text(value)}" for name, value in step.numbers.items()), float(step),
            step.formula.unit, cite(results.project.settings.code, step.formula.clause),
        )
        for f in results.detailing.foundations
        for step in f.steps
    )  # fmt: skip
    columns = ["Support", "Quantity", "Formula", "With (kN, m)", "Value", "Unit", "Clause"]
    return Table.of("Working of the actions on foundations", columns, rows)


def flange_cuts(results: Results) -> Table:
    """The shape of each reduced beam section."""
    frame, layout, rows = results.frame, results.frame.layout, []
    left, right = layout.graph.ends["beam"].cut
    for s in dict.fromkeys(section for section, cut in zip(frame.sections("beam"), left | right, strict=True) if cut):
        length, depth = 1e3 * CUT_LENGTH * s.h, 1e3 * layout.settings.flange_cut * s.b / 2
        rows.append((s, 1e3 * CUT_START * s.b, length, depth, length**2 / (8 * depth) + depth / 2))
    labels = ("Start, from the column's face", "Length", "Depth", "Radius")
    where = "both ends of the beam" if (left == right).all() else "each end that the inputs give as RBS"
    note = f"A circular cut of this depth in both edges of both flanges, at {where}."
    return Table.of("Flange cuts (RBS)", ["Beam section", *(Column(label, "mm", 0) for label in labels)], rows, note)


def restraints(results: Results) -> Table:
    spacing = {results.frame.section(r.beam): r.stated for r in results.detailing.restraints}
    note = "EN 1993-1-1 6.3.5.3, uniform moment. Restrain both flanges at each hinge, and again within this distance."
    columns = ["Beam section", Column("Greatest spacing", "m", 2)]
    return Table.of("Lateral restraint of beams", columns, spacing.items(), note)


def bottom_flanges(results: Results) -> Table:
    rows = (
        (f.beam.storey + 1, f.beam.place + 1, results.frame.section(f.beam), *f[1:])
        for f in results.detailing.bottom_flanges
    )
    columns = [
        "Storey",
        "Bay",
        "Section",
        Column("Hogging moment", "kNm", 0),
        Column("Mcr", "kNm", 0),
        Column("Utilisation if free", "", 2),
        Column("Greatest spacing", "m", 2),
    ]
    note = (
        "EN 1993-1-1 6.3.2.3, with the top flange held sideways and no restraint against twist. Restrain the bottom "
        "flange at this spacing wherever the beam hogs."
    )
    return Table.of("Restraint of hogging bottom flanges", columns, rows, note)


def column_restraints(results: Results) -> Table:
    rows = (
        (
            r.column.storey + 1, r.column.place + 1, results.frame.section(r.column), r.stable_length,
            ", ".join(f"{height:.2f}" for height in r.heights),
        )
        for r in results.detailing.column_restraints
    )  # fmt: skip
    columns = ["Storey", "Line", "Section", Column("Stable length", "m", 2), Column("Restrain at", "m", 2)]
    note = (
        "EN 1993-1-1 6.3.5.3. Hold both flanges sideways at these heights above the column's foot. A column within its "
        "stable length can do without them only in classes 1 and 2, up to 0.3 Npl."
    )
    return Table.of("Lateral restraint of hinging columns", columns, rows, note)


def panels(results: Results) -> Table:
    """A plate may not be enough, so each joint has the result of its checks."""
    failing = {c.subject for c in results.checks if c.id.rule is Rule.WEB_PANEL_SHEAR and c.decides and not c.passed}
    rows = (
        (
            p.joint.storey + 1,
            p.joint.line + 1,
            p.shear,
            p.resistance,
            1e3 * p.doubler or "none",
            "yes" if p.stiffened else "no",
            outcome(p.joint not in failing),
        )
        for p in results.detailing.panels
    )
    columns = [
        "Floor", "Line", Column("Panel shear", "kN", 0), Column("Web resistance", "kN", 0),
        Column("Doubler thickness", "mm", 1), "Stiffeners", "Result",
    ]  # fmt: skip
    note = results.detailing.notes["panels"]
    if failing and not provided(results.frame.layout, "doubler_plates"):
        note += " The results are of the webs as they stand, with no plates."
    return Table.of("Column web panels", columns, rows, note)


def behind_conditions(results: Results) -> list[Table]:
    """What a frame with no seismic verdict still needs detailed. None of the tables is empty."""
    found = [bottom_flanges(results)] if results.detailing.bottom_flanges else []
    if provided(results.frame.layout, "doubler_plates") and any(p.doubler for p in results.detailing.panels):
        found.append(panels(results))
    return found


def connections(results: Results) -> Table:
    rows = (
        (
            c.member.kind,
            c.member.storey + 1,
            c.member.place + 1,
            results.frame.section(c.member),
            c.moment,
            c.shear,
            c.axial,
        )
        for c in results.detailing.connections
    )
    columns = [
        "Member", "Storey", "Bay", "Section", Column("Moment", "kNm", 1), Column("Shear", "kN", 1),
        Column("Axial force", "kN", 1),
    ]  # fmt: skip
    note = results.detailing.notes["connections"]
    if is_dissipative(results.frame.layout) and joint_kinds(results.frame).weak_joints:
        note += (
            " A partial-strength joint yields before its beam. Its row has what it delivers with overstrength, which "
            "is above its entered Moment and is for the parts that must not fail, such as bolts and welds."
        )
    if any(beam.joints[0] != beam.joints[1] for beam in results.frame.layout.graph.beams):
        note += " Where a beam's two joints differ, these are the larger of its two ends; a pinned end takes no moment."
    return Table.of("Actions on connections", columns, rows, note)


def end_forces(results: Results) -> Table:
    """What the diagrams show, in figures."""
    rows: list[tuple] = []
    for diagram in results.diagrams.values():
        for member, f in diagram.members.items():
            place = diagram.title, member.kind, member.storey + 1, member.place + 1
            rows.append((*place, f.axial[0], f.shear[0], f.shear[-1], f.moment[0], f.moment[-1], f.moment.max()))
        for (member, way), pull in diagram.diagonals.items():
            name = "diagonal /" if way == "rising" else "diagonal \\"
            rows.append((diagram.title, name, member.storey + 1, member.place + 1, -pull, *[None] * 5))
    columns = [
        "Loads", "Member", "Storey", "Bay or line", Column("N", "kN", 1), Column("V, start", "kN", 1),
        Column("V, end", "kN", 1), *(Column(label, "kNm", 1) for label in ("M, start", "M, end", "M, greatest")),
    ]  # fmt: skip
    note = (
        "A member starts at its left end or its foot. N is positive in compression, and M when it sags a beam or "
        "stretches a column's right face."
    )
    return Table.of("Internal forces", columns, rows, note)
