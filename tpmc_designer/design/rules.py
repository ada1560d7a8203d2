"""The design of a project's free members, by the rule that it asks for."""

from __future__ import annotations

from ..errors import DesignError
from ..model.frame import Frame
from ..model.progress import Progress, silent
from .brief import Brief
from .closed_form import closed_form
from .code_rule import code_design
from .record import KEPT, Design

_MOST_LISTED = 5


def design(brief: Brief, progress: Progress = silent) -> Design:
    if not brief.designs_anything:
        return Design(Frame.of(brief.layout, brief.kept), None, dict.fromkeys(brief.kept, KEPT))
    progress("Closed-form design", None)
    closed = closed_form(brief)
    if brief.layout.settings.design_rule == "code":
        return code_design(brief, closed, progress)
    if closed.shortfalls:
        rest = len(closed.shortfalls) - _MOST_LISTED
        raise DesignError("\n".join([*closed.shortfalls[:_MOST_LISTED], *[f"And {rest} more."] * (rest > 0)]))
    return Design(closed.frame, closed, closed.governs)
