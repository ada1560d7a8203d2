"""Which checks the report works in full, and how it words their outcome."""

from __future__ import annotations

from collections.abc import Sequence

from ...model.check_ids import OF_CLASSES, OF_LIMIT_STATES, Case
from ...model.checks import CONNECTIONS, MECHANISM, PUSHOVER, Check, CheckTable, Joint, StoreyAlong, StoreyPlace
from ...model.formula import Calculation
from ...model.frame import Member
from ...results import AnyResults
from ...tables.table import Column, outcome, utilisation
from ...text import msg
from ..blocks import Heading, Paragraph, Working
from ..digits import number
from .parts import Blocks

_WORTH_WORKING = 0.6  # utilisation
_ORDER = ("mechanism", "storey", "brace", "beam", "column", "joint", "frame", "connection", "pushover")


def made_checks(results: AnyResults) -> list[CheckTable]:
    """Every check that was made, other than the limit states, in the order of the report."""
    order = ("pushover", *_ORDER[1:-1], "mechanism") if results.purpose == "existing" else _ORDER
    made = (table for table in results.check_tables if table.id not in OF_LIMIT_STATES and table.governing.made)
    return sorted(made, key=lambda table: order.index(_subject(table)))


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


def checks_on(subject: str, among: Sequence[CheckTable]) -> list[CheckTable]:
    """`subject` is a kind of member, `storey`, `joint`, `frame` or `pushover`."""
    return [table for table in among if _subject(table) == subject]


def _used(table: CheckTable) -> float:
    return table.governing.utilisation


def _with_working(among: Sequence[CheckTable]) -> list[CheckTable]:
    """The least used first."""
    found = (t for t in among if any(isinstance(side, Calculation) for side in (t.demand, t.resistance)))
    return sorted(found, key=_used)


def _highest_of_each_rule(rising: Sequence[CheckTable]) -> list[CheckTable]:
    """Of one check that is made in several load situations, only the highest."""

    def rule(table: CheckTable) -> tuple[object, ...]:
        sides = (table.demand, table.resistance)
        return table.id.rule, *(side.formula.symbol for side in sides if isinstance(side, Calculation))

    return list({rule(table): table for table in rising}.values())


def governing(
    among: Sequence[CheckTable], only_failures: bool = False, seismic_apart: bool = False
) -> list[CheckTable]:
    """For the chapters: of the checks that decide, the highest and those that fail.

    With `seismic_apart` the earthquake's highest counts too, so that a gravity column does not hide the others.
    """
    deciding = [table for table in _with_working(among) if table.decides]
    chosen = [table for table in _highest_of_each_rule(deciding) if not table.passed]
    graded = [table for table in deciding if table.graded and not only_failures]
    chosen += graded[-1:]
    if seismic_apart:
        chosen += [table for table in graded if table.id.case is Case.SEISMIC][-1:]
    return [table for table in among if table in chosen]


def of_note(among: Sequence[CheckTable], done: Sequence[CheckTable] = ()) -> list[CheckTable]:
    """For the annex: any that is not met; and of those that decide, the highest, every storey check, and any near
    its limit. Those that the chapters have `done` are left out.
    """
    rising = _with_working(among)
    graded = [table for table in rising if table.graded and table.decides]
    near = (t for t in _highest_of_each_rule(graded) if _used(t) >= _WORTH_WORKING or _subject(t) == "storey")
    chosen = [*graded[-1:], *near, *(table for table in rising if not table.passed)]
    return [table for table in among if table in chosen and table not in done]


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


def worked(results: AnyResults, chosen: Sequence[CheckTable]) -> Blocks:
    """Each for the place where it is highest."""
    for table in chosen:
        check = table.governing
        section = f" ({results.steelwork.section(check.subject)})" if isinstance(check.subject, Member) else ""
        yield Heading(f"{table.name}: {check.member}{section}", 3)
        yield Working(table.steps(table.governing_index))
        yield Paragraph(conclusion(check), "failed" if check.decides and not check.passed else "passed")
