"""Tables of the checks."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from ..assessment.checks import coverage
from ..codes.clauses import cite
from ..model.check_ids import OF_LIMIT_STATES, Case, Rule
from ..model.checks import Check, CheckTable, StoreyAlong
from ..results import AnyResults, Results
from ..text import msg
from .columns import (
    BASE_SHEAR,
    CHECK,
    CLAUSE,
    DEMAND,
    LIMIT,
    MASS,
    MEMBER,
    RESISTANCE,
    RESULT,
    STOREY,
    UNIT,
    UTILISATION,
)
from .table import Column, Outcome, Table, outcome, utilisation

_MOST_MODES = 6


def mark(check: Check) -> float | Outcome | None:
    """The utilisation. A yes-or-no check has none to speak of, and a limit state has its capacity over demand."""
    if not check.made:
        return Outcome.NOT_MADE
    if check.id in OF_LIMIT_STATES:
        return None
    return utilisation(check.utilisation) if check.graded else outcome(check.passed, False)


def result(check: Check) -> Outcome:
    return outcome(check.passed, check.decides) if check.made else Outcome.NOT_MADE


def checks(rows: Iterable[Check], title: str = msg("Checks")) -> Table:
    cells = (
        (
            c.name, c.clause, c.member, *((c.demand, c.resistance) if c.made else (None, None)), c.unit,
            utilisation(c.utilisation) if c.made and c.id not in OF_LIMIT_STATES else None, result(c),
        )
        for c in rows
    )  # fmt: skip
    return Table.of(title, [CHECK, CLAUSE, MEMBER, DEMAND, RESISTANCE, UNIT, UTILISATION, RESULT], cells)


def governing(tables: Sequence[CheckTable], title: str) -> Table:
    """A row for each check, where it is highest, with the number of places that do not meet it."""
    whole = checks((table.governing for table in tables), title)
    counts = ((sum(row.made and not row.passed for row in t.rows) if not t.passed else 0, t) for t in tables)
    failing = (msg("{count} of {total}", count=count, total=len(t.rows)) if count else None for count, t in counts)
    columns = [Column(msg("Governing")) if column.id == "member" else column for column in whole.columns]
    each = zip(tables, whole.rows, failing, strict=True)
    rows = ((*row, used if t.governing.graded else None, ended, count) for t, (*row, used, ended), count in each)
    return Table.of(title, [*columns, Column(msg("Failing"), id="failing")], rows).without_empty_columns("failing")


def wind_sways(results: AnyResults) -> Table:
    """Empty where there is no wind."""
    sways = (c for c in results.checks if c.id == Rule.STOREY_SWAY.under(Case.WIND))
    rows = (
        (c.member if isinstance(c.subject, StoreyAlong) else n, 1e3 * c.demand, 1e3 * c.resistance, mark(c), result(c))
        for n, c in enumerate(sways, 1)
    )
    columns = [STOREY, Column(msg("Sway"), "mm", 1), LIMIT.measured("mm", 1), UTILISATION, RESULT]
    return Table.of(msg("Storey sways under the characteristic wind"), columns, rows)


def modal_shears(results: Results) -> Table:
    """The working of a modal analysis's base shear. Empty for the lateral force method."""
    quake = results.earthquake
    rows = [(n, *terms) for n, terms in enumerate(quake.modal_terms, 1)][:_MOST_MODES]
    columns = [msg("Mode"), Column("T", "s", 3), Column("Sd", "g", 4), MASS.measured("t", 1), BASE_SHEAR]
    note = msg(
        "First-order periods and effective masses. Sd is at q = {q:g}. Each base shear is the product of Sd, g, the "
        "mass and the torsion factor. CQC of all modes gives {shear:.1f} kN.",
        q=quake.behaviour_factor,
        shear=quake.code_shear,
    )
    return Table.of(msg("Base shear by mode"), columns, rows, note)


def exemptions(results: AnyResults) -> Table:
    code = results.project.settings.code
    if isinstance(results, Results):
        rules = coverage.exemptions(results.frame.layout)
    else:
        from ..building.checks.coverage import exemptions as of_building

        rules = of_building(results.layout)
    rows = ((rule.text, cite(code, rule.clause)) for rule in rules)
    note = msg("Apart from these, every member and joint is checked in every state that decides.")
    return Table.of(msg("Exemptions"), [msg("Exemption"), CLAUSE], rows, note)


def drift_check(results: Results) -> CheckTable:
    return next(table for table in results.check_tables if table.id == Rule.DRIFT.id)


def drifts(results: Results) -> Table:
    quake, rows = results.earthquake, drift_check(results).rows
    columns = [
        (STOREY, range(1, len(rows) + 1)),
        (Column(msg("Shear"), "kN", 1), quake.effects.storey_shear),
        (Column(msg("Elastic drift de"), "m", 5), quake.effects.drift),
        (Column(msg("Design drift dr"), "m", 4), quake.index.inputs["d_r"].value),
        (Column("θ", "", 3), quake.index.value),
        (Column(msg("Drift ratio"), "", 5, "drift_ratio"), [row.demand for row in rows]),
        (LIMIT.measured("", 4), [row.resistance for row in rows]),
        (Column(msg("Drift result")), map(result, rows)),
    ]
    if quake.frame_share is not None:
        columns.append((Column(msg("Moment frame's share of the shear"), "%", 0), 100 * quake.frame_share))
    return Table.by_columns(msg("Storey drifts"), columns, msg("By the {method}.", method=quake.method))
