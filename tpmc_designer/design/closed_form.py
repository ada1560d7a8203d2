"""The closed form on a project: step a) for its beams and braces, then `tpmc.closed_form` for its columns."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ..assessment.checks.beams import STRUT_CHECKS, struts
from ..assessment.checks.tables import Forces
from ..assessment.evaluation import Evaluation
from ..elements.beam import BeamModel
from ..elements.members import members_of
from ..errors import DesignError, GravityError
from ..model.check_ids import Case
from ..model.checks import GRAVITY_AND_WIND, Check, CheckTable
from ..model.formula import Array
from ..model.frame import Frame, Kind, Member
from ..tpmc.closed_form import ColumnSteps
from ..tpmc.dissipation import dissipation
from . import dissipative
from .dissipative import Choices
from .problem import DesignProblem
from .record import ClosedForm

_MOST_ROUNDS = 8
_MOST_ATTEMPTS = 20
_NEVER_LOWERED: tuple[tuple[Kind, str], ...] = (
    ("beam", "N_Ed"),
    ("column", "M_U"),
    ("column", "M_W"),
    ("column", "M_P"),
)


def _fails(evaluation: Evaluation, problem: DesignProblem) -> bool:
    """Whether a member fails a check that it was chosen for under the forces of an earlier attempt."""
    layout = problem.layout

    def was_chosen_for(row: Check) -> bool:
        member = row.subject
        if not isinstance(member, Member) or member in problem.kept:
            return False
        if member.kind == "column":
            static = row.group == GRAVITY_AND_WIND or row.id.case is Case.UNPROPPED
            return static and not layout.graph.moment_columns[layout.index(member)]
        return member.kind == "brace" or not layout.graph.moment_beams[layout.index(member)] or row.id in STRUT_CHECKS

    failing = (table for table in evaluation.member_tables + evaluation.hierarchy_tables if not table.passed)
    return any(not row.passed and was_chosen_for(row) for table in failing for row in table.rows)


def _sized(problem: DesignProblem, depths: Array) -> ClosedForm:
    """The forces in braces, struts and pinned columns depend on the frame, so it is sized again until they hold.

    After the second attempt those of beams and columns are not let fall, so that two designs cannot take turns.
    """
    found: dict[Kind, Forces] = {}
    for attempt in range(_MOST_ATTEMPTS):
        choices = Choices(problem, column_forces=found.get("column", {}))
        sizing = dissipative.size_braces(choices, found.get("brace"))
        design = _with_columns(choices, sizing + dissipative.size_beams(choices, found.get("beam")), depths)
        if not struts(problem.layout).any():
            break
        evaluation = Evaluation(design.frame, problem.action)
        if attempt and (design.shortfalls or not _fails(evaluation, problem)):
            break
        earlier, found = found, evaluation.demands.forces
        for kind, name in _NEVER_LOWERED if attempt > 1 else ():
            if name in found[kind]:
                found[kind][name] = np.maximum(found[kind][name], earlier[kind][name])
    return design


def _refuse_overload(choices: Choices, model: BeamModel) -> None:
    """A beam that collapses under gravity is the families' fault if it was chosen, and the input's if it was kept."""
    try:
        model.refuse_overload()
    except GravityError:
        if beams := [text for member, text in choices.shortfalls.items() if member.kind == "beam"]:
            raise DesignError(f"{beams[0]} {choices.problem.advice('beam')}") from None
        raise


def _with_columns(choices: Choices, sizing: tuple[CheckTable, ...], depths: Array) -> ClosedForm:
    problem, beams = choices.problem, BeamModel(choices.members("beam"), depths)
    _refuse_overload(choices, beams)
    work = dissipation(beams, choices.members("brace"))
    steps = ColumnSteps(problem.layout, problem.action.forces, work, choices, problem.shapes["column"], problem.kept)
    passes = tuple(steps.passes())
    shortfalls = tuple(f"{text} {problem.advice(member.kind)}" for member, text in choices.shortfalls.items())
    frame, kinds = Frame.of(problem.layout, choices.sections), frozenset(member.kind for member in choices.shortfalls)
    return ClosedForm(frame, sizing, work, passes, choices.governs, shortfalls, kinds)


def closed_form(problem: DesignProblem) -> ClosedForm:
    """The members' own weight, and the place of an RBS, follow the sections. So it is run until they hold.

    Neither is let fall from one round to the next, so that two designs cannot take turns.
    """
    layout, depths = problem.layout, np.zeros(len(problem.layout.members("column")))
    sections = None
    for _ in range(_MOST_ROUNDS):
        design = _sized(problem, depths)
        if dict(design.frame.items()) == sections or not (
            layout.settings.self_weight or layout.graph.ends["beam"].cut.any() or layout.haunches.any()
        ):
            break
        sections = dict(design.frame.items())
        depths = np.maximum(depths, members_of(design.frame, "column").depth)
        if layout.settings.self_weight:
            weight = design.frame.own_weight.at_least(problem.layout.loads.permanent + layout.loads.permanent.times(-1))
            problem = replace(problem, layout=(loaded := layout.carrying(weight)), action=problem.action.on(loaded))
    return design
