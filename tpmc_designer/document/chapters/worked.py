"""Which checks the report works in full, and how it words their outcome."""

from __future__ import annotations

from ...model.check_ids import OF_CLASSES, OF_LIMIT_STATES, Case
from ...model.checks import CONNECTIONS, MECHANISM, PUSHOVER, Check, CheckTable, Joint, StoreyAlong, StoreyPlace
from ...model.formula import Calculation
from ...model.frame import Member
from ...results import AnyResults
from ...tables import grouped
from ...tables.table import Column, outcome, utilisation
from ...text import msg
from ..blocks import Heading, Paragraph, Working
from ..digits import number
from .parts import Blocks

Labelled = list[tuple[str, CheckTable]]
_WORTH_WORKING = 0.6  # utilisation
_ORDER = ("mechanism", "storey", "brace", "beam", "column", "joint", "frame", "connection", "pushover")


def labelled(results: AnyResults) -> Labelled:
    """Every check that was made, other than the limit states, numbered in the order in which they are worked."""
    order = ("pushover", *_ORDER[1:-1], "mechanism") if results.purpose == "existing" else _ORDER
    made = (table for table in results.check_tables if table.id not in OF_LIMIT_STATES and table.governing.made)
    tables = sorted(made, key=lambda table: order.index(_subject(table)))
    return [(f"C{count}", table) for count, table in enumerate(tables, 1)]


def _subject(table: CheckTable) -> str:
    first = table.subjects[0]
    if table.group in (MECHANISM, PUSHOVER):
        return "mechanism" if table.group == MECHANISM else "pushover"
    if table.group == CONNECTIONS:
        return "connection"
    if isinstance(first, Member):
        return first.kind
    return (
        "storey" if isinstance(first, StoreyPlace | StoreyAlong) else "joint" if isinstance(first, Joint) else "frame"
    )


def checks_on(subject: str, among: Labelled) -> Labelled:
    """`subject` is a kind of member, `storey`, `joint`, `frame` or `pushover`."""
    return [(label, table) for label, table in among if _subject(table) == subject]


def in_full(among: Labelled, seismic_apart: bool = False) -> Labelled:
    """Those that a checker would follow: every failure; and of those that decide, the highest, every storey check,
    and any near its limit.

    Of one check made in several load situations, only the highest counts as near its limit. With
    `seismic_apart` the earthquake's counts too, so that a gravity column does not hide the columns of the frames.
    """

    def used(table: CheckTable) -> float:
        return table.governing.utilisation

    def has_working(table: CheckTable) -> bool:
        return any(isinstance(side, Calculation) for side in (table.demand, table.resistance))

    def kind(table: CheckTable) -> tuple[object, ...]:
        sides = (table.demand, table.resistance)
        seismic = seismic_apart and table.id.case is Case.SEISMIC
        return table.id.rule, seismic, *(side.formula.symbol for side in sides if isinstance(side, Calculation))

    graded = sorted((table for _, table in among if table.graded and table.decides and has_working(table)), key=used)
    highest_of_name = {kind(table): table for table in graded}.values()
    chosen = [*graded[-1:], *(t for t in highest_of_name if used(t) >= _WORTH_WORKING or _subject(t) == "storey")]
    return [(label, t) for label, t in among if t in chosen or (not t.passed and has_working(t))]


def _comparison(check: Check) -> str:
    demand, resistance = (f"{number(value)} {check.unit}".strip() for value in (check.demand, check.resistance))
    ratio, sign = Column("", "", 3).text(utilisation(check.utilisation)), "≤" if check.passed else ">"
    if check.id.rule in OF_CLASSES:
        return msg("Class {found}, where class {needed} or better is needed", found=demand, needed=resistance)
    if not check.graded:
        return f"{demand} {sign} {resistance}"
    if check.resistance == 1 and not check.unit:
        return msg("Utilisation {ratio} {sign} 1", ratio=ratio, sign=sign)
    if check.unit.startswith("kN"):
        sides = msg("Demand {demand} {sign} resistance {resistance}", demand=demand, sign=sign, resistance=resistance)
    else:
        sides = msg("Demand {demand} {sign} limit {limit}", demand=demand, sign=sign, limit=resistance)
    if check.resistance > 0:
        return msg("{comparison}, utilisation {ratio}", comparison=sides, ratio=ratio)
    return f"{sides}, {ratio}"


def conclusion(check: Check) -> str:
    return f"{_comparison(check)}: {outcome(check.passed, check.decides)} ({check.clause})."


def worked(results: AnyResults, among: Labelled, seismic_apart: bool = False) -> Blocks:
    """Some of the checks in full, and the rest in a table."""
    chosen = in_full(among, seismic_apart)
    for label, table in chosen:
        check = table.governing
        section = f" ({results.steelwork.section(check.subject)})" if isinstance(check.subject, Member) else ""
        yield Heading(f"{label} {table.name}: {check.member}{section}", 3)
        yield Working(table.steps(table.governing_index))
        yield Paragraph(conclusion(check), "failed" if check.decides and not check.passed else "passed")
    yield grouped.not_worked([pair for pair in among if pair not in chosen])
