"""The design of a project's free members, by the rule that it asks for."""

from __future__ import annotations

from ..errors import DesignError
from ..model.frame import Frame
from ..model.progress import Progress, silent
from .closed_form import closed_form
from .code_rule import code_design
from .problem import DesignProblem
from .record import KEPT, Design

_MOST_LISTED = 5


def design(problem: DesignProblem, progress: Progress = silent) -> Design:
    if not problem.designs_anything:
        return Design(Frame.of(problem.layout, problem.kept), None, dict.fromkeys(problem.kept, KEPT))
    progress("Closed-form design", None)
    closed = closed_form(problem)
    if problem.layout.settings.design_rule == "code":
        return code_design(problem, closed, progress)
    if closed.shortfalls:
        rest = len(closed.shortfalls) - _MOST_LISTED
        raise DesignError("\n".join([*closed.shortfalls[:_MOST_LISTED], *[f"And {rest} more."] * (rest > 0)]))
    return Design(closed.frame, closed, closed.governs)
