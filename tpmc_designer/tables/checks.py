"""Tables of the code checks and of what the detailer needs."""

from __future__ import annotations

from collections.abc import Iterable

from ..model.checks import Check, CheckTable
from ..results import Results
from .table import Column, Table, outcome, utilisation


def checks(rows: Iterable[Check], title: str = "Checks") -> Table:
    columns = ["Check", "Clause", "Member", "Demand", "Resistance", "Unit", Column("Utilisation", "", 3), "Result"]
    cells = (
        (c.name, c.clause, c.member, c.demand, c.resistance, c.unit, utilisation(c.utilisation), outcome(c.passed))
        for c in rows
    )
    return Table.of(title, columns, cells)


def drift_check(results: Results) -> CheckTable:
    return next(table for table in results.check_tables if table.name == "Damage-limitation drift")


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
            outcome(row.passed),
        )
        for n, row in enumerate(drift.rows)
    )
    return Table.of("Storey drifts", columns, rows, f"By the {quake.method}: {quake.reason}.")


def restraints(results: Results) -> Table:
    spacing = {results.frame.section(r.beam): r.spacing for r in results.detailing.restraints}
    note = "EN 1993-1-1 6.3.5.3, uniform moment. Restrain both flanges at each hinge, and again within this distance."
    return Table.of(
        "Lateral restraint of beams", ["Beam section", Column("Greatest spacing", "m", 2)], spacing.items(), note
    )


def panels(results: Results) -> Table:
    rows = (
        (p.joint.storey + 1, p.joint.line + 1, p.shear, p.resistance, 1e3 * p.doubler or "none")
        for p in results.detailing.panels
    )
    columns = [
        "Floor",
        "Line",
        Column("Panel shear", "kN", 0),
        Column("Web resistance", "kN", 0),
        Column("Doubler thickness", "mm", 1),
    ]
    return Table.of(
        "Column web panels",
        columns,
        rows,
        "EN 1998-1 6.6.3(6), with no relief from the column's own shear. The thickness is of all plates together.",
    )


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
        "Member",
        "Storey",
        "Bay",
        "Section",
        Column("Moment", "kNm", 1),
        Column("Shear", "kN", 1),
        Column("Axial force", "kN", 1),
    ]
    return Table.of(
        "Actions on connections",
        columns,
        rows,
        "EN 1998-1 6.5.5, at the column's centre line. The connections themselves are not checked.",
    )


def foundations(results: Results) -> Table:
    rows = ((f.line + 1, f.gravity, f.compression, f.uplift, f.shear, f.moment) for f in results.detailing.foundations)
    columns = [
        "Line",
        *(
            Column(label, "kN", 0)
            for label in ("N, gravity combination", "N, seismic", "Uplift, seismic", "Shear, seismic")
        ),
        Column("Moment, seismic", "kNm", 0),
    ]
    return Table.of(
        "Actions on foundations",
        columns,
        rows,
        "Seismic values are envelopes, with overstrength; they need not act together.",
    )
