"""Tables of the checks."""

from __future__ import annotations

from collections.abc import Iterable

from ..assessment.checks import coverage
from ..codes.clauses import cite
from ..model.check_ids import OF_LIMIT_STATES, Case, Rule
from ..model.checks import Check, CheckTable
from ..results import Results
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


def checks(rows: Iterable[Check], title: str = "Checks") -> Table:
    columns = ["Check", "Clause", "Member", "Demand", "Resistance", "Unit", Column("Utilisation", "", 3), "Result"]
    cells = (
        (
            c.name, c.clause, c.member, *((c.demand, c.resistance) if c.made else (None, None)), c.unit,
            utilisation(c.utilisation) if c.made and c.id not in OF_LIMIT_STATES else None, result(c),
        )
        for c in rows
    )  # fmt: skip
    return Table.of(title, columns, cells)


def wind_sways(results: Results) -> Table:
    """Empty where there is no wind."""
    sways = (c for c in results.checks if c.id == Rule.STOREY_SWAY.under(Case.WIND))
    rows = ((n, 1e3 * c.demand, 1e3 * c.resistance, mark(c), result(c)) for n, c in enumerate(sways, 1))
    columns = ["Storey", Column("Sway", "mm", 1), Column("Limit", "mm", 1), Column("Utilisation", "", 3), "Result"]
    return Table.of("Storey sways under the characteristic wind", columns, rows)


def modal_shears(results: Results) -> Table:
    """The working of a modal analysis's base shear. Empty for the lateral force method."""
    quake = results.earthquake
    rows = [(n, *terms) for n, terms in enumerate(quake.modal_terms, 1)][:_MOST_MODES]
    columns = ["Mode", Column("T", "s", 3), Column("Sd", "g", 4), Column("Mass", "t", 1), Column("Base shear", "kN", 1)]
    note = (
        f"First-order periods and effective masses. Sd is at q = {quake.behaviour_factor:g}. Each base shear is the "
        f"product of Sd, g, the mass and the torsion factor. CQC of all modes gives {quake.code_shear:.1f} kN."
    )
    return Table.of("Base shear by mode", columns, rows, note)


def exemptions(results: Results) -> Table:
    code = results.project.settings.code
    rows = ((rule.text, cite(code, rule.clause)) for rule in coverage.exemptions(results.frame.layout))
    note = "Apart from these, every member and joint is checked in every state that decides."
    return Table.of("Exemptions", ["Exemption", "Clause"], rows, note)


def drift_check(results: Results) -> CheckTable:
    return next(table for table in results.check_tables if table.id == Rule.DRIFT.id)


def drifts(results: Results) -> Table:
    quake, drift = results.earthquake, drift_check(results)
    columns = [
        "Storey",
        Column("Shear", "kN", 1),
        Column("Elastic drift de", "m", 5),
        Column("Design drift dr", "m", 4),
        Column("θ", "", 3),
        Column("Drift ratio", "", 5),
        Column("Limit", "", 4),
        "Drift result",
        Column("Moment frame's share of the shear", "%", 0),
    ]
    rows = (
        (
            n + 1,
            quake.effects.storey_shear[n],
            quake.effects.drift[n],
            quake.index.inputs["d_r"].value[n],
            quake.index.value[n],
            row.demand,
            row.resistance,
            result(row),
            None if quake.frame_share is None else 100 * quake.frame_share[n],
        )
        for n, row in enumerate(drift.rows)
    )
    table = Table.of("Storey drifts", columns, rows, f"By the {quake.method}.")
    return table if quake.frame_share is not None else table.with_columns(range(len(columns) - 1))
