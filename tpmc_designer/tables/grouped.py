"""Shorter tables for the printed page: like rows share a line, and like members are given by their envelope."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import zip_longest
from typing import Any

import numpy as np

from ..assessment.pushover.verdict import METHOD
from ..design.record import ClosedForm
from ..model.checks import CheckTable, Joint
from ..model.fields import LIMIT_STATES
from ..model.frame import Frame, Kind, Layout, Member
from ..model.project import Project
from ..model.settings import SETTING_FIELDS
from ..results import Results
from ..structure.graph import NONE
from ..structure.joints import JointType
from ..tpmc.dissipation import Dissipation
from . import capacity, checks, design, detailing, inputs, summary
from .checks import mark, result
from .members import has_own_steels
from .table import Cell, Column, Outcome, Table, outcome, ranges

_PLACES = ("bay", "line", "place", "storey", "floor")
_LONG = 12  # rows
_MOST_REACTIONS = 10  # columns of a table
_FORCES = {
    "q_U": ("qU", "kN/m"), "N_U": ("NU", "kN"), "M_U": ("MU", "kNm"), "V_U": ("VU", "kN"), "N_W": ("NW", "kN"),
    "M_W": ("MW", "kNm"), "V_W": ("VW", "kN"), "N_G": ("NG", "kN"), "N_E": ("NE", "kN"), "N_braces": ("Nbraces", "kN"),
    "M_G": ("MG", "kNm"), "M_E": ("ME", "kNm"), "M_cut": ("Mcut", "kNm"), "M_span": ("Mspan", "kNm"),
    "V_G": ("VG", "kN"), "V_E": ("VE", "kN"), "N_Ed": ("NEd", "kN"), "N_c": ("Nc", "kN"), "P_V": ("PV", "kN"),
    "N_P": ("NP", "kN"), "M_P": ("MP", "kNm"), "N_c_U": ("Nc,U", "kN"), "N_D": ("ND", "kN"),
    "M_D": ("MD", "kNm"), "V_D": ("VD", "kN"),
}  # fmt: skip


def merged(table: Table) -> Table:
    """Rows that print alike but for their bay or line become one; then those alike but for their storey."""
    for at in [table.place(id) for id in _PLACES if id in table.ids]:
        alike: dict[tuple[str, ...], list[tuple[Cell, ...]]] = {}
        for row, texts in zip(table.rows, table.texts, strict=True):
            alike.setdefault((*texts[:at], *texts[at + 1 :]), []).append(row)
        rows = (
            (*group[0][:at], ranges(int(str(row[at])) for row in group), *group[0][at + 1 :])
            for group in alike.values()
        )
        table = replace(table, rows=tuple(rows))
    return table


def folded(table: Table, most: int) -> Table:
    """A long, narrow table, cut into as many as `most` blocks that stand side by side."""
    height = max(math.ceil(len(table.rows) / most), 5)
    blocks = [table.rows[start : start + height] for start in range(0, len(table.rows), height)]
    rows = zip_longest(*blocks, fillvalue=(None,) * len(table.columns))
    return replace(table, columns=table.columns * len(blocks), rows=tuple(sum(row, ()) for row in rows))


def first_rows(table: Table, most: int) -> Table:
    if len(table.rows) <= most:
        return table
    note = f"The first {most} of {len(table.rows)} rows. {table.note}"
    return replace(table, rows=table.rows[:most], note=note.strip())


def _build(layout: Layout, kind: Kind, index: int) -> tuple[object, ...]:
    """What sets a member's forces apart from its neighbours', besides its section and its length."""
    graph = layout.graph
    if kind == "beam":
        return layout.loads.ultimate.beams[index], graph.beams[index].joints
    if kind == "brace":
        return graph.beams[graph.brace_beams[1, index]].joints
    column, outer = graph.columns[index], NONE in graph.beams_at_heads[:, index]
    return outer, column.weak, None if column.base is None or column.base.is_plain else column.base


def member_groups(frame: Frame, kind: Kind) -> list[list[int]]:
    """Indices of a storey's members with the same section, steel, length, load and joints.

    A column that lacks a beam on one side stands apart.
    """
    layout = frame.layout
    groups: dict[tuple[object, ...], list[int]] = {}
    for index, part in enumerate(layout.graph.parts(kind)):
        name = design.member_name(frame, part.name)
        key = part.name.storey, name, part.steel, part.length, _build(layout, kind, index)
        groups.setdefault(key, []).append(index)
    return list(groups.values())


def _names(frame: Frame, kind: Kind, group: Sequence[int]) -> tuple[object, ...]:
    members = [frame.layout.members(kind)[index] for index in group]
    return members[0].storey + 1, ranges(member.place + 1 for member in members), design.member_name(frame, members[0])


def _name_columns(kind: Kind) -> tuple[str, ...]:
    return "Storey", "Lines" if kind == "column" else "Bays", "Section"


def kind_of(table: CheckTable) -> str:
    """The kind of member that a check is made on; empty for storeys, joints and the whole frame."""
    return table.subjects[0].kind if isinstance(table.subjects[0], Member) else ""


def member_forces(results: Results, kind: Kind) -> Table:
    frame, forces = results.frame, results.demands.forces[kind]
    names = [name for name in _FORCES if name in forces and np.abs(forces[name]).max() >= 0.05]
    rows = (
        (*_names(frame, kind, group), *(max(forces[name][group], key=abs) for name in names))
        for group in member_groups(frame, kind)
    )
    columns = [*_name_columns(kind), *(Column(*_FORCES[name], 1) for name in names)]
    note = "Each value is the largest among the row's members."
    note += " Nc is the compression, where it counts." * ("N_c" in names)
    note += " PV is the unbalanced force of the diagonals at midspan." * ("P_V" in names)
    return merged(Table.of(f"Design forces in the {kind}s", columns, rows, note))


def utilisations(results: Results, kind: Kind, labelled: Sequence[tuple[str, CheckTable]]) -> Table:
    """A column for each of the given checks on that kind of member, under its label."""
    frame, members = results.frame, results.frame.layout.members(kind)
    by_member = [{row.subject: row for row in table.rows} for _, table in labelled]
    rows = []
    for group in member_groups(frame, kind):
        found = ([own[members[index]] for index in group if members[index] in own] for own in by_member)
        worst = [max(some, key=lambda check: check.utilisation, default=None) for some in found]
        made = [check for check in worst if check and check.made]
        failed = [check for check in made if not check.passed]
        decides = any(check.decides for check in failed) if failed else all(check.decides for check in made)
        verdict = outcome(not failed, decides) if made else Outcome.NOT_MADE
        rows.append((*_names(frame, kind, group), *(check and mark(check) for check in worst), verdict))
    columns = [*_name_columns(kind), *(Column(label, "", 3) for label, _ in labelled), "Result"]
    note = "Columns are headed by the number of the check. Each value is the highest among the row's members."
    note += " The pushover is not included."
    return merged(Table.of(f"Utilisations of the {kind}s", columns, rows, note))


def overview(results: Results, labelled: Sequence[tuple[str, CheckTable]]) -> list[Table]:
    """A table for each group of checks. The limit states have their own."""
    labels = {table: label for label, table in labelled}
    columns = ["Check", "Clause", "Governing", Column("Utilisation", "", 3), "Result", "Failing"]

    def row(table: CheckTable) -> tuple[object, ...]:
        check, failures = table.governing, sum(not row.passed for row in table.rows)
        count = f"{failures} of {len(table.rows)}" if failures else None
        used = mark(check) if check.graded else None
        return f"{labels[table]} {check.name}", check.clause, check.member, used, result(check), count

    found = []
    for title, tables in summary.grouped_tables(results):
        own = [table for table in labels if table in tables]
        title += ": checks other than the limit states" * (len(own) < len(tables))
        found.append(Table.of(title, columns, map(row, own)).without_empty_columns("failing", "utilisation"))
    return found


def not_worked(labelled: Sequence[tuple[str, CheckTable]]) -> Table:
    table = checks.checks(
        (table.governing for _, table in labelled), "Checks that are not worked in full, where they are highest"
    )
    rows = ((f"{label} {row[0]}", *row[1:]) for (label, _), row in zip(labelled, table.rows, strict=True))
    return replace(table, rows=tuple(rows)).pick("check", "member", "demand", "resistance", "unit", "result")


def joints(table: CheckTable) -> Table:
    rows = (
        (c.subject.storey + 1, c.subject.line + 1, c.demand, c.resistance, mark(c), result(c))
        for c in table.rows
        if isinstance(c.subject, Joint)
    )
    sides = (Column(label, table.unit, 1) for label in ("Demand", "Resistance"))
    whole = Table.of(table.name, ["Floor", "Line", *sides, Column("Utilisation", "", 3), "Result"], rows)
    if len((short := merged(whole)).rows) <= 2 * _LONG:
        return short
    rising = sorted(zip(table.rows, whole.rows, strict=True), key=lambda pair: pair[0].utilisation)
    highest = {row[0]: row for _, row in rising}
    floors = dict.fromkeys(row[0] for row in whole.rows)
    return replace(whole, rows=tuple(map(highest.__getitem__, floors)), note="The highest joint of each floor.")


def collapse_axial_forces(layout: Layout, dissipation: Dissipation) -> Table:
    """A long table is cut to the first storey."""
    whole = design.collapse_axial_forces(layout, dissipation)
    if len((short := merged(whole)).rows) <= _LONG:
        return short
    note = f"{whole.note} The tables of the passes give N for the storeys above."
    return merged(replace(whole, rows=whole.rows[layout.graph.bases], note=note))


def key_figures(results: Results) -> Table:
    """With the unit beside the value, and without what the section on the design shows."""
    return summary.key_figures(results, without=["closed_form_mass"]).with_units_joined()


def _unused(project: Project) -> set[str]:
    """The settings that have no part in this project's static calculation, or that another table shows."""
    settings, joints, storeys = project.settings, project.joint_types("beam"), project.storeys
    ntc, designs, windy = settings.code == "NTC2018", project.designs_anything, any(s.wind for s in storeys)
    braces = any(cell for row in project.brace_cells for cell in row)
    used = {
        "damping_model notes steel_grade beam_steel column_steel brace_steel": False,
        "beam_family column_family deepest_beam deepest_column": designs,
        "buildable splice_every": designs and settings.design_rule != "closed form",
        "beam_moment_divisor": designs and joints != {JointType.PINNED},
        "brace_family": designs and braces,
        "brace_buckling_factor": braces,
        "base_dog_bones": JointType.PINNED not in project.joint_types("column"),
        "doubler_plates": joints != {JointType.PINNED},
        "flange_cut": JointType.RBS in joints,
        "reaction_eccentricity": JointType.PINNED in joints,
        "en1998_3_limits": project.setting("purpose") == "new",
        "wind_sway_limit": windy,
        "frames": windy or any(s.floor_area for s in storeys),
        "topography": ntc,
        "period": storeys[0].force is None,
        "ground_type": not project.spectrum,
        "spectrum_type": not ntc and not project.spectrum,
        "ag": not ntc
        and not project.spectrum
        and not any(row.limit_state == "LS" and row.ag for row in project.hazard),
    }
    unset = {f.name for f in SETTING_FIELDS if project.setting(f.name) is None}
    return unset | {name for names, applies in used.items() if not applies for name in names.split()}


def settings(project: Project) -> Table:
    """In three columns, without those that page one shows or that only shape the report."""
    unused = _unused(project)
    left_out = {
        f.label
        for f in SETTING_FIELDS
        if f.name in ("name", "engineer", "job_number") or f.group == "Report" or f.name in unused
    }
    cells = [
        (label, f"{value} {unit}".strip() + " (default)" * (source == "default"))
        for label, value, unit, source in inputs.settings(project).texts
        if label not in left_out
    ]
    note = "A value marked (default) was not entered. Settings that this calculation does not use are left out."
    return folded(Table.of("Settings", ["Setting", "Value"], cells, note), 3)


def sizing(closed: ClosedForm) -> Table:
    rows = (
        (c.name, c.clause, c.member, mark(c), outcome(c.passed)) for c in (table.governing for table in closed.sizing)
    )
    columns = ["Condition", "Clause", "Governing", Column("Utilisation", "", 3), "Result"]
    return Table.of("Conditions of step a)", columns, rows)


def mechanisms(results: Results) -> Table:
    """The global mechanism and the lowest of each type."""
    table, sway = capacity.mechanisms(results), results.frame.layout.design_sway
    lowest: dict[tuple[int, bool], tuple[Cell, ...]] = {}
    for curve, row in sorted(zip(results.mechanisms, table.rows, strict=True), key=lambda pair: pair[0].alpha_at(sway)):
        lowest.setdefault((curve.kind, curve.is_global), row)
    title = "The global curve, and the lowest of each type at the design sway"
    return replace(table, title=title, rows=tuple(row for row in table.rows if row in lowest.values()))


def approximate_checks(results: Results) -> Table:
    ratios: dict[Cell, list[Cell]] = {}
    for method, ratio in capacity.spectral(results).pick("method", "ratio").rows:
        ratios.setdefault(method, []).append(ratio)
    states = (Column(inputs.state_name(results.project, state), "", 3) for state in LIMIT_STATES)
    rows = ((method, *row) for method, row in ratios.items() if method != METHOD)
    note = f"These do not decide the verdict. {capacity.DUCTILE_ONLY} The results workbook has their figures."
    return Table.of("Capacity / demand on the approximate curves", ["Method", *states], rows, note)


def without_capacity(results: Results) -> Table:
    cases = (*results.pushover.values(), *results.verdict.cases)
    lacking = {member: why for case in cases for member, why in case.without_capacity.items()}
    rows = ((m.kind, m.storey + 1, m.place + 1, results.frame.section(m), lacking[m]) for m in sorted(lacking))
    columns = ["Member", "Storey", "Bay or line", "Section", "Why"]
    note = "EN 1998-3 Annex B gives them none, so by its limits each reaches every limit state as soon as it yields."
    return merged(Table.of("Members that yield with no deformation capacity", columns, rows, note))


def reactions(results: Results) -> Iterator[Table]:
    """A row for each load case and combination, and a table for every few supports."""
    named = detailing.load_cases(results) | results.reactions.combinations
    parts = [("vertical", "Rv", "kN"), ("horizontal", "Rh", "kN"), ("moment", "M", "kNm")]
    parts = parts if results.frame.layout.graph.fixed_bases.any() else parts[:2]
    supports = results.reactions.cases["G"]
    batches = np.array_split(np.arange(len(supports)), math.ceil(len(supports) * len(parts) / _MOST_REACTIONS))
    for batch in batches:
        columns = [
            Column(f"{supports[k].label.capitalize()}\n{name}", unit, 1) for k in batch for _, name, unit in parts
        ]
        rows = ((name, *(getattr(each[k], part) for k in batch for part, *_ in parts)) for name, each in named.items())
        note = f"Rv is vertical and Rh horizontal. {detailing.NOTE}" * (batch is batches[-1])
        title = "Reactions by load case (unfactored) and by combination" + ", continued" * (batch is not batches[0])
        yield Table.of(title, ["Loads", *columns], rows, note)


def panels(results: Results) -> Table:
    """Only those that need a plate, or else the highest."""
    table = detailing.panels(results)
    if rows := tuple(
        row for p, row in zip(results.detailing.panels, table.rows, strict=True) if p.shear > p.resistance
    ):
        return merged(
            replace(table, rows=rows, note=table.note + " The other joints need none." * (rows != table.rows))
        )
    highest = sorted(zip(results.detailing.panels, table.rows, strict=True), key=lambda p: p[0].shear / p[0].resistance)
    return replace(
        table, rows=tuple(row for _, row in highest[-1:]), note=f"The highest; none needs a plate. {table.note}"
    )


def connections(results: Results) -> Table:
    """The largest actions among a storey's members of one section."""
    table = detailing.connections(results)
    alike: dict[tuple[Cell, ...], list[tuple[Any, ...]]] = {}
    for kind, storey, bay, section, *actions in table.rows:
        alike.setdefault((kind, storey, section), []).append((bay, *actions))
    rows = []
    for (kind, storey, section), members in alike.items():
        bays, *columns = zip(*members, strict=True)
        rows.append((kind, storey, ranges(bays), section, *map(max, columns)))
    heads = (*table.columns[:2], Column("Bays"), *table.columns[3:])
    return merged(Table(table.title, heads, tuple(rows), f"{table.note} Each value is the largest in its row's bays."))


def schedule(results: Results) -> Table:
    frame, worst, rows = results.frame, design.worst_checks(results), []
    alike: dict[tuple[object, ...], list[Member]] = {}
    for member, _ in frame.items():
        name, steel = design.member_name(frame, member), frame.layout.steel(member)
        key = member.kind, member.storey + 1, name, steel, results.design.governs[member]
        alike.setdefault(key, []).append(member)
    for (kind, storey, *rest), members in alike.items():
        check = max((worst[m] for m in members if m in worst), key=lambda check: check.utilisation, default=None)
        rows.append((kind, storey, ranges(m.place + 1 for m in members), *rest, *design.highest_check(check)))
    columns = [
        "Member", "Storey", "Bays or lines", "Section", "Steel", "Size set by", "Highest check",
        Column("Utilisation", "", 3), "Result",
    ]  # fmt: skip
    table = merged(Table.of("Member schedule", columns, rows, design.schedule_note(results).partition(" A brace")[0]))
    if not has_own_steels(frame.layout):
        table = table.without("steel")
    return table if results.design.designed else table.without("sized_by")
