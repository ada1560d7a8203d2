"""Saying why the `code` rule found no design: which members, which check, by how much, and what to try."""

from __future__ import annotations

from ..assessment.capacities import DAMAGE_STATES
from ..assessment.checks.frame_checks import OVERSTRENGTH_SPREAD, UNIFORM_OVERSTRENGTH
from ..assessment.checks.member_checks import seismic_axial
from ..assessment.evaluation import Evaluation
from ..errors import DesignError
from ..model.checks import Check, Joint, StoreyPlace
from ..model.frame import KINDS, Kind, Member
from ..tpmc.closed_form import covers
from ..tpmc.verification import first_column_hinge
from .faults import Fault
from .problem import DesignProblem


class Refusal(DesignError):
    """No design was found. `frame` is the last one tried, and `check` is what it fails."""

    def __init__(self, message: str, trial: Evaluation | None = None, check: Check | None = None) -> None:
        super().__init__(message)
        self.frame, self.check = trial and trial.frame, check

    def __reduce__(self) -> tuple[type, tuple[str]]:
        return DesignError, (str(self),)


def at_fault(trial: Evaluation, fault: Fault) -> tuple[list[Member], str]:
    """The members that would have to be larger, and anything more that explains it."""
    layout, check = trial.layout, fault.worst
    subject = check.subject
    if check.name == UNIFORM_OVERSTRENGTH:
        table = next(table for table in trial.hierarchy_tables if table.name == check.name)
        weakest = min(table.rows, key=lambda row: row.demand)
        needed = f"the {weakest.member} has {weakest.demand:.2f} and needs {check.demand / OVERSTRENGTH_SPREAD:.2f}"
        return [m for m in (weakest.subject, subject) if isinstance(m, Member)], needed
    if isinstance(subject, Member) and subject.kind == "column" and "class" in check.name:
        axial = seismic_axial(trial.structure.columns, trial.demands.forces["column"]).value
        return [subject], f"its web is too slender under {axial[layout.members('column').index(subject)]:.0f} kN"
    if isinstance(subject, Member):
        return [subject], ""
    if isinstance(subject, Joint):
        return [Member("column", storey, subject.line) for storey in (subject.storey, subject.storey + 1)], ""
    dissipative: Kind = "brace" if layout.braced else "beam"
    if isinstance(subject, StoreyPlace):
        kinds = ("column",) if fault.stage == "tpmc" else ("column", dissipative)
        return [m for kind in KINDS if kind in kinds for m in layout.members(kind) if m.storey == subject.storey], ""
    if fault.stage == "pushover":
        curves = [trial.push_to_design_sway(direction) for direction in trial.distinct_directions]
        if hinge := next(filter(None, map(first_column_hinge, curves)), None):
            return [hinge.site.member], f"a hinge opens at the {hinge.site}"
        return list(layout.members(dissipative)), min(curves, key=lambda curve: curve.displacement[-1]).stop
    if fault.stage == "limit":
        hinges = (hinge.site for direction in trial.distinct_directions for hinge in trial.collapse(direction).hinges)
        return [site.member for site in hinges if site.in_upper_column], "columns hinge in the exact mechanism"
    if fault.stage == "verdict":
        state = min(DAMAGE_STATES, key=lambda state: trial.verdict.checks[state].ratio)
        reached = trial.verdict.governing(state).reached[state]
        return [reached.site.member] if reached.site else list(layout.members(dissipative)), reached.cause
    return list(layout.members("column")), ""


def _obstacle(problem: DesignProblem, trial: Evaluation, members: list[Member]) -> str:
    def listed(some: list[Member]) -> str:
        more = f" and {len(some) - 2} more" if len(some) > 2 else ""
        return "; ".join(f"{member} ({trial.frame.section(member)})" for member in some[:2]) + more

    members = list(dict.fromkeys(members))
    if kept := [member for member in members if member in problem.kept]:
        return (
            f"Kept, and so not changed: {listed(kept)}. Empty those cells to have them designed, or enter other "
            "sections."
        )
    for member in members:
        under = [
            m
            for m in problem.kept
            if member.kind == m.kind == "column" and m.place == member.place and m.storey < member.storey
        ]
        if small := [m for m in under if not covers(problem.kept[m], problem.shapes["column"][-1])]:
            return (
                f"The {listed([member])} may be no larger than the kept {listed(small[-1:])} below it. "
                "Empty that cell to have it designed, or enter a larger section."
            )
    kind = members[0].kind
    tried = f"No other {problem.families(kind)} shape was found for the {listed(members)}"
    return f"{tried} that mends this and meets the other checks. {problem.advice(kind)}"


def refusal(problem: DesignProblem, trial: Evaluation, fault: Fault, grown_for_verdict: bool) -> Refusal:
    check = fault.worst
    members, why = at_fault(trial, fault)
    unit = f" {check.unit}" if check.unit else ""
    figures = (
        f"{check.demand:.4g}{unit} against {check.resistance:.4g}{unit}" if fault.stage != "gravity" else "it collapses"
    )
    if grown_for_verdict and fault.stage != "verdict":
        figures += ", once members had been enlarged to pass the pushover verdict"
    return Refusal(
        f"No design was found that passes '{check.name}' at {check.member}: {figures}{f' ({why})' if why else ''}. "
        f"{_obstacle(problem, trial, members or list(trial.layout.members('column')))} "
        "With Design rule 'closed form' you get a frame and a report of the checks that it fails.",
        trial,
        check,
    )
