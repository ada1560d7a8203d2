"""A building's collapse mechanisms."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator

from ...assessment.notes.wording import site_named
from ...building.actions.combinations import sense
from ...building.results import BuildingResults
from ...model.check_ids import Rule
from ...model.checks import Check, StoreyAlong
from ...model.plan import AXES
from ...text import joined, msg
from .. import columns as c
from .. import tpmc
from ..checks import result
from ..mechanisms import HINGE_COLUMNS
from ..table import Column, Table, utilisation
from .places import folded

_SWAY = Column(msg("Sway along"))


def rows_of(results: BuildingResults, rule: Rule) -> list[Check]:
    return [row for table in results.check_tables if table.id.rule is rule for row in table.rows if row.made]


def inequalities(results: BuildingResults) -> Table:
    """Frames with the same figures share their rows. Empty where TPMC does not apply."""
    shares = {(each.axis, each.line.name if each.line else ""): each.shares for each in results.mechanisms}
    by_frame: dict[tuple[int, str], list[tuple[object, ...]]] = {}
    for row in rows_of(results, Rule.TPMC_COLUMN_MOMENTS):
        assert isinstance(row.subject, StoreyAlong)
        storey, axis, line = row.subject
        sums = (round(value, 3) for value in (100 * shares[axis, line][storey], row.demand, row.resistance))
        cells = storey + 1, *sums, utilisation(round(row.utilisation, 6)), result(row)
        by_frame.setdefault((axis, line), []).append(cells)
    alike: dict[tuple[int, tuple[tuple[object, ...], ...]], list[str]] = {}
    for (axis, line), own in by_frame.items():
        alike.setdefault((axis, tuple(own)), []).append(line or msg("all together"))
    rows = ((AXES[axis], joined(", ", lines), *cells) for (axis, own), lines in alike.items() for cells in own)
    columns = [
        c.ALONG, msg("Frames"), c.STOREY, Column(msg("Share"), "%", 0), Column(msg("Required"), "kNm", 0),
        Column(msg("Provided"), "kNm", 0), Column(msg("Ratio"), "", 3), c.RESULT,
    ]  # fmt: skip
    note = msg(
        "Sums of the columns' plastic moments in a storey. A frame takes its share of the design forces and of P-Delta "
        "in proportion to its strength. All together also holds the columns outside the frames."
    )
    return Table.of(msg("TPMC conditions of each frame"), columns, rows, note)


def limit_analysis(results: BuildingResults) -> Table:
    rows = []
    for case, collapse in results.limit.items():
        kinds = Counter("upper" if h.site.in_upper_column else h.site.member.kind for h in collapse.hinges)
        rows.append((
            sense(case.axis, case.side), collapse.alpha0, collapse.global_alpha0, collapse.base_shear,
            *(kinds[kind] for kind in ("beam", "brace", "column", "upper")), collapse.description,
        ))  # fmt: skip
    columns = [
        _SWAY, Column("α0", "", 4), Column(msg("With elastic columns"), "", 4), c.BASE_SHEAR, msg("Beam hinges"),
        msg("Diagonals"), msg("Base hinges"), msg("Column hinges above the base"), msg("Mechanism"),
    ]  # fmt: skip
    note = msg(
        "The mechanism is global when its multiplier is no higher with elastic columns (hinges at the bases only)."
    )
    return Table.of(msg("Exact collapse multiplier"), columns, rows, note)


def verification(results: BuildingResults) -> Table:
    """Empty where the pushover to the design sway was not asked for."""
    checks = rows_of(results, Rule.MECHANISM_BY_PUSHOVER)
    rows = ((row.member, row.demand, row.resistance, result(row)) for row in checks)
    lengths = Column(msg("Design sway"), "m", 3), Column(msg("Reached with no column hinge above the base"), "m", 3)
    return Table.of(msg("Verification of the mechanism"), [msg("Pushover"), *lengths, c.RESULT], rows)


def hinges(results: BuildingResults) -> Table:
    rows = (
        (sense(case.axis, case.side), site_named(h.site, case.side), h.position, h.moment, h.rotation)
        for case, collapse in results.limit.items()
        for h in collapse.hinges
    )
    return Table.of(msg("Hinges of the exact mechanisms"), [_SWAY, *HINGE_COLUMNS], rows)


def yielding_members(results: BuildingResults) -> Iterator[Table]:
    """The work of each direction's beams and braces in the global mechanism. Like members share a row."""
    for whole in (each for each in results.mechanisms if each.line is None):
        for make in (tpmc.yielding_beams, tpmc.yielding_braces):
            table = make(results.views[whole.axis], whole.dissipation)
            columns = [c.WHERE if column.id == "bay" else column for column in table.columns]
            title = msg("{title}, along {axis}", title=table.title, axis=AXES[whole.axis])
            yield folded(results.building.plan, Table.of(title, columns, table.rows, table.note))
