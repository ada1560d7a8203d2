"""Short forms of the long tables, for the printed page."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from ..assessment.pushover.verdict import METHOD
from ..design.record import ClosedForm
from ..model.fields import LIMIT_STATES
from ..model.frame import Layout, Member
from ..results import Results
from ..text import msg, sentences
from ..tpmc.dissipation import Dissipation
from . import capacity, detailing, tpmc
from . import columns as c
from .folding import merged
from .mechanisms import mechanisms as every_mechanism
from .schedule import SIZE_SET_BY, as_schedule, highest_check, member_name, worst_checks
from .table import Column, Table, outcome, ranges, reserve, utilisation
from .verdict import without_capacity_table
from .words import ONE, capitalised, member_cells, state_name

_LONG = 12  # rows
_MOST_REACTIONS = 10  # columns of a table


def collapse_axial_forces(layout: Layout, dissipation: Dissipation) -> Table:
    """A long table is cut to the first storey."""
    whole = tpmc.collapse_axial_forces(layout, dissipation)
    if len((short := merged(whole)).rows) <= _LONG:
        return short
    note = sentences(whole.note, msg("The tables of the passes give N for the storeys above."))
    return merged(replace(whole, rows=whole.rows[layout.graph.bases], note=note))


def sizing(closed: ClosedForm) -> Table:
    """A row for each condition, where it is highest."""
    governing = [table.governing for table in closed.sizing]
    highest = {check.id: check for check in sorted(governing, key=lambda check: check.utilisation)}
    rows = (
        (
            check.name, check.clause, check.member,
            utilisation(check.utilisation) if check.graded and check.made else None, outcome(check.passed),
        )
        for check in governing
        if check is highest[check.id]
    )  # fmt: skip
    columns = [msg("Condition"), c.CLAUSE, msg("Governing"), c.UTILISATION, c.RESULT]
    return Table.of(msg("Conditions of step a)"), columns, rows)


def mechanisms(results: Results) -> Table:
    """The global mechanism and the lowest of each type."""
    curves, sway = results.mechanisms, results.frame.layout.design_sway
    lowest: dict[tuple[int, bool], int] = {}
    for index in sorted(range(len(curves)), key=lambda index: curves[index].alpha_at(sway)):
        lowest.setdefault((curves[index].kind, curves[index].is_global), index)
    table = every_mechanism(results).where(index in lowest.values() for index in range(len(curves)))
    return replace(table, title=msg("The global curve, and the lowest of each type at the design sway"))


def approximate_checks(results: Results) -> Table:
    ratios: dict[str, list[float]] = {}
    for check in capacity.shown_spectral_checks(results):
        ratios.setdefault(check.method, []).append(reserve(check.ratio, check.passed, check.target_ratio))
    states = (Column(state_name(results.project, state), "", 3) for state in LIMIT_STATES)
    rows = ((method, *row) for method, row in ratios.items() if method != METHOD)
    note = sentences(msg("These do not decide the verdict."), msg("The results workbook has their figures."))
    return Table.of(msg("Capacity / demand on the approximate curves"), [c.METHOD, *states], rows, note)


def without_capacity(results: Results) -> Table:
    cases = (*results.pushover.values(), *results.verdict.cases)
    lacking = {member: why for case in cases for member, why in case.without_capacity.items()}
    rows = ((*member_cells(member), results.frame.section(member), lacking[member]) for member in sorted(lacking))
    return merged(without_capacity_table(c.PLACE, rows))


def _reaction_parts(results: Results) -> list[tuple[str, str, str]]:
    parts = [("vertical", "Rv", "kN"), ("horizontal", "Rh", "kN"), ("moment", "M", "kNm")]
    return parts if results.frame.layout.graph.fixed_bases.any() else parts[:2]


def reactions_by_case(results: Results) -> Table:
    """A row for each support."""
    supports = [capitalised(one.label) for one in results.reactions.cases["G"]]
    columns: list[tuple[Column, list]] = [(Column(msg("Support")), [*supports, msg("Total")])]
    for case, each in results.reactions.cases.items():
        for part, name, unit in _reaction_parts(results):
            if any(values := [getattr(one, part) for one in each]):
                columns.append((Column(f"{case}\n{name}", unit, 1), [*values, sum(values) if unit == "kN" else None]))
    note = sentences(
        *(f"{name}." for name, _ in detailing.load_cases(results)),
        msg("Rv is vertical and Rh horizontal."),
        msg(
            "Unfactored and of first order, acting on the frame: upwards, rightwards and anticlockwise are positive. "
            "Horizontal loads act to the right."
        ),
    )
    return Table.by_columns(msg("Reactions by load case"), columns, note)


def reactions_by_combination(results: Results) -> Iterator[Table]:
    """A row for each combination, and a table for every few supports."""
    named, parts = results.reactions.combinations.items(), _reaction_parts(results)
    supports = results.reactions.cases["G"]
    batches = np.array_split(np.arange(len(supports)), math.ceil(len(supports) * len(parts) / _MOST_REACTIONS))
    title = msg("Reactions by combination")
    note = sentences(msg("Rv is vertical and Rh horizontal."), detailing.NOTE)
    for batch in batches:
        columns = [
            Column(f"{capitalised(supports[k].label)}\n{name}", unit, 1) for k in batch for _, name, unit in parts
        ]
        rows = ((name, *(getattr(each[k], part) for k in batch for part, *_ in parts)) for name, each in named)
        own_title = title if batch is batches[0] else msg("{title}, continued", title=title)
        yield Table.of(own_title, [msg("Loads"), *columns], rows, note if batch is batches[-1] else "")


def connections(results: Results) -> Table:
    """The largest actions among a storey's members of one section."""
    alike: dict[tuple, list[tuple]] = {}
    for one in results.detailing.connections:
        key = one.member.kind, one.member.storey, results.frame.section(one.member).name
        alike.setdefault(key, []).append((one.member.place + 1, one.moment, one.shear, one.axial))
    rows = []
    for (kind, storey, section), members in alike.items():
        bays, *actions = zip(*members, strict=True)
        rows.append((ONE[kind], storey + 1, ranges(bays), section, *map(max, actions)))
    table = detailing.connections(results)
    columns = [c.BAYS if column.id == "bay" else column for column in table.columns]
    note = sentences(table.note, msg("Each value is the largest in its row's bays."))
    return merged(Table.of(table.title, columns, rows, note))


def schedule(results: Results, reasons: bool = True) -> Table:
    """With `reasons`, a designed frame's schedule says what sets each size."""
    reasons = reasons and results.design.designed
    frame, worst, rows = results.frame, worst_checks(results), []
    alike: dict[tuple, list[Member]] = {}
    for member, _ in frame.items():
        cells = (
            member_name(frame, member),
            frame.layout.steel(member),
            results.design.governs[member] if reasons else None,
        )
        alike.setdefault((member.kind, member.storey, *cells), []).append(member)
    for (kind, storey, *rest), members in alike.items():
        check = max((worst[m] for m in members if m in worst), key=lambda check: check.utilisation, default=None)
        rows.append((ONE[kind], storey + 1, ranges(m.place + 1 for m in members), *rest, *highest_check(check)))
    first = [c.MEMBER, c.STOREY, Column(msg("Bays or lines")), c.SECTION, c.STEEL]
    table = merged(as_schedule(results, first, rows, reasons=reasons))
    return table if reasons else table.without("sized_by")


def sizes(results: Results) -> Table:
    """Without the checks, which the member schedule has."""
    frame, rows = results.frame, dict[tuple, list[int]]()
    for member, _ in frame.items():
        key = member.kind, member.storey, member_name(frame, member), results.design.governs[member]
        rows.setdefault(key, []).append(member.place + 1)
    cells = ((ONE[kind], storey + 1, ranges(places), *rest) for (kind, storey, *rest), places in rows.items())
    columns = [c.MEMBER, c.STOREY, msg("Bays or lines"), c.SECTION, msg("Size set by")]
    return merged(Table.of(msg("What sets each size"), columns, cells, SIZE_SET_BY))
