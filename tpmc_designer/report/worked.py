"""Which calculations the report works in full, and how it words their outcome."""

from __future__ import annotations

from ..analysis.brace_law import brace_law
from ..analysis.members import members_of
from ..assessment.capacities import DAMAGE_STATES
from ..assessment.n2 import SpectralCheck
from ..assessment.trilinear.curve import ADRS, NASSAR_KRAWINKLER
from ..assessment.verdict import VERDICT_CHECK
from ..model.checks import Check, CheckTable, Joint, StoreyPlace
from ..model.formula import Calculation, steps
from ..model.frame import Member
from ..results import Results
from ..tables.table import Column, outcome, utilisation
from ..tpmc.inequalities import Requirement
from .digits import number


def labelled(results: Results) -> list[tuple[str, CheckTable]]:
    """Every check, numbered: those that have a chapter of their own, then the rest in the order they are worked."""
    order = ("chapter", "storey", "brace", "beam", "column", "joint", "frame")
    tables = sorted(results.check_tables, key=lambda table: order.index(_subject(table, results)))
    return [(f"C{count}", table) for count, table in enumerate(tables, 1)]


def _subject(table: CheckTable, results: Results) -> str:
    proof, first = results.certificate, table.subjects[0]
    if table.name == VERDICT_CHECK or table in (results.tpmc_table, proof.limit, proof.pushover):
        return "chapter"
    if isinstance(first, Member):
        return first.kind
    return "storey" if isinstance(first, StoreyPlace) else "joint" if isinstance(first, Joint) else "frame"


def checks_on(subject: str, results: Results) -> list[tuple[str, CheckTable]]:
    """`subject` is a kind of member, `storey`, `joint` or `frame`."""
    return [(label, table) for label, table in labelled(results) if _subject(table, results) == subject]


def higher_twin(table: CheckTable, among: list[tuple[str, CheckTable]]) -> str:
    """The label of the same column check in the other load situation, if this one passes and is the lower."""
    stem, own = table.name.rpartition(", ")[0], table.governing
    twins = (
        label
        for label, other in among
        if other.name.rpartition(", ")[0] == stem and other.governing.utilisation > own.utilisation
    )
    return next(twins, "") if stem.startswith("Column") and own.passed else ""


def conclusion(check: Check) -> str:
    demand, resistance = (f"{number(value)} {check.unit}".strip() for value in (check.demand, check.resistance))
    ratio = Column("", "", 3).text(utilisation(check.utilisation))
    sign = "≤" if check.passed else ">"
    if check.name.endswith("class"):
        found = f"Class {demand}, where class {resistance} or better is needed"
    elif not check.graded:
        found = f"{demand} {sign} {resistance}"
    elif check.resistance == 1 and not check.unit:
        found = f"Utilisation {ratio} {sign} 1"
    else:
        bound = "resistance" if check.unit.startswith("kN") else "limit"
        found = f"Demand {demand} {sign} {bound} {resistance}, {'utilisation ' * (check.resistance > 0)}{ratio}"
    return f"{found}: {outcome(check.passed)} ({check.clause})."


def storey_sum(requirement: Requirement) -> tuple[Calculation, ...]:
    """The global curve, and the mechanism that asks most of the second storey's columns."""
    storeys = len(requirement.by_type)
    if storeys == 1:
        return steps(requirement.alpha)
    return steps(requirement.alpha, requirement.sums.at(int(requirement.by_type[1].argmax()) * storeys + 1))


def reduced_moment(results: Results) -> tuple[Member, tuple[Calculation, ...]]:
    """Of the column with the largest axial force at collapse; no steps when that reduction is switched off."""
    frame, axial = results.frame, results.dissipation.axial.ravel()
    index = int(axial.argmax())
    reduced = steps(members_of(frame, "column").reduced_moment(axial).at(index))
    return frame.layout.members("column")[index], reduced if frame.layout.settings.axial_interaction else ()


def brace_buckling(results: Results) -> tuple[Member, tuple[Calculation, ...]]:
    """Of the most slender diagonal, about the axis that buckles first."""
    law = brace_law(members_of(results.frame, "brace"))
    index = int(law.slenderness.argmax())
    resistance = min((law.buckling[axis][1].at(index) for axis in "zy"), key=float)
    return results.frame.layout.members("brace")[index], steps(resistance)


def closest_state(results: Results) -> str:
    """Of the limit states that decide, the one with the least reserve."""
    return min(DAMAGE_STATES, key=lambda state: results.verdict.checks[state].ratio)


def on_trilinear(results: Results, state: str) -> list[SpectralCheck]:
    return [c for c in results.spectral if c.method in (ADRS, NASSAR_KRAWINKLER) and c.limit_state == state]
