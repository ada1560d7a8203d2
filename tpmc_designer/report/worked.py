"""Which calculations the report works in full, and how it words their outcome."""

from __future__ import annotations

from ..analysis.brace_law import brace_law
from ..analysis.members import members_of
from ..assessment.curves.trilinear.curve import ADRS, NASSAR_KRAWINKLER
from ..assessment.pushover.n2 import SpectralCheck
from ..assessment.pushover.verdict import LimitState
from ..model.check_ids import OF_CLASSES, OF_LIMIT_STATES
from ..model.checks import MECHANISM, PUSHOVER, Check, CheckTable, Joint, StoreyPlace
from ..model.formula import Calculation, steps
from ..model.frame import Member
from ..results import Results
from ..tables.table import Column, outcome, utilisation
from ..tpmc.inequalities import Requirement
from .digits import number

Labelled = list[tuple[str, CheckTable]]
_WORTH_WORKING = 0.6  # utilisation
_ORDER = ("mechanism", "storey", "brace", "beam", "column", "joint", "frame", "pushover")


def labelled(results: Results) -> Labelled:
    """Every check that was made, other than the limit states, numbered in the order in which they are worked."""
    order = ("pushover", *_ORDER[1:-1], "mechanism") if results.purpose == "existing" else _ORDER
    made = (table for table in results.check_tables if table.id not in OF_LIMIT_STATES and table.governing.made)
    tables = sorted(made, key=lambda table: order.index(_subject(table)))
    return [(f"C{count}", table) for count, table in enumerate(tables, 1)]


def _subject(table: CheckTable) -> str:
    first = table.subjects[0]
    if table.group in (MECHANISM, PUSHOVER):
        return "mechanism" if table.group == MECHANISM else "pushover"
    if isinstance(first, Member):
        return first.kind
    return "storey" if isinstance(first, StoreyPlace) else "joint" if isinstance(first, Joint) else "frame"


def checks_on(subject: str, among: Labelled) -> Labelled:
    """`subject` is a kind of member, `storey`, `joint`, `frame` or `pushover`."""
    return [(label, table) for label, table in among if _subject(table) == subject]


def in_full(among: Labelled) -> Labelled:
    """Those that a checker would follow: every failure; and of those that decide, the highest, every storey check,
    and any near its limit.

    Of one check made in several load situations, only the highest counts as near its limit.
    """

    def used(table: CheckTable) -> float:
        return table.governing.utilisation

    def has_working(table: CheckTable) -> bool:
        return any(isinstance(side, Calculation) for side in (table.demand, table.resistance))

    def kind(table: CheckTable) -> tuple[object, ...]:
        sides = (table.demand, table.resistance)
        return table.id.rule, *(side.formula.symbol for side in sides if isinstance(side, Calculation))

    graded = sorted((table for _, table in among if table.graded and table.decides and has_working(table)), key=used)
    highest_of_name = {kind(table): table for table in graded}.values()
    chosen = [*graded[-1:], *(t for t in highest_of_name if used(t) >= _WORTH_WORKING or _subject(t) == "storey")]
    return [(label, t) for label, t in among if t in chosen or (not t.passed and has_working(t))]


def conclusion(check: Check) -> str:
    demand, resistance = (f"{number(value)} {check.unit}".strip() for value in (check.demand, check.resistance))
    ratio = Column("", "", 3).text(utilisation(check.utilisation))
    sign = "≤" if check.passed else ">"
    if check.id.rule in OF_CLASSES:
        found = f"Class {demand}, where class {resistance} or better is needed"
    elif not check.graded:
        found = f"{demand} {sign} {resistance}"
    elif check.resistance == 1 and not check.unit:
        found = f"Utilisation {ratio} {sign} 1"
    else:
        bound = "resistance" if check.unit.startswith("kN") else "limit"
        found = f"Demand {demand} {sign} {bound} {resistance}, {'utilisation ' * (check.resistance > 0)}{ratio}"
    return f"{found}: {outcome(check.passed, check.decides)} ({check.clause})."


def storey_sum(requirement: Requirement) -> tuple[Calculation, ...]:
    """The global curve, and the mechanism that asks most of the second storey's columns."""
    storeys = len(requirement.by_type)
    if storeys == 1:
        return steps(requirement.alpha)
    return steps(requirement.alpha, requirement.sums.at(int(requirement.by_type[1].argmax()) * storeys + 1))


def reduced_moment(results: Results) -> tuple[Member, tuple[Calculation, ...]]:
    """Of the column with the largest axial force at collapse; no steps when that reduction is switched off."""
    frame, axial = results.frame, results.dissipation.column_axial
    index = int(axial.argmax())
    reduced = steps(members_of(frame, "column").reduced_moment(axial).at(index))
    return frame.layout.members("column")[index], reduced if frame.layout.settings.axial_interaction else ()


def brace_buckling(results: Results) -> tuple[Member, tuple[Calculation, ...]]:
    """Of the most slender diagonal, about the axis that buckles first."""
    law = brace_law(members_of(results.frame, "brace"))
    index = int(law.slenderness.argmax())
    resistance = min((law.buckling[axis][1].at(index) for axis in "zy"), key=float)
    return results.frame.layout.members("brace")[index], steps(resistance)


def closest_state(results: Results) -> LimitState:
    """Of the limit states that decide, the one with the least reserve."""
    return min((state for state in results.limit_states if state.decides), key=lambda state: state.ratio)


def on_trilinear(results: Results, state: str) -> list[SpectralCheck]:
    return [c for c in results.spectral if c.method in (ADRS, NASSAR_KRAWINKLER) and c.limit_state == state]
