"""Checks that need only a member's own section and forces. The design tries candidate shapes through them too."""

from __future__ import annotations

from collections.abc import Callable, Iterator

from ...elements.members import members_of
from ...model.checks import CheckTable
from ...model.frame import KINDS, Frame, Kind
from .beams import beam_checks
from .braces import brace_checks
from .columns import column_checks
from .demands import Demands

MEMBER_CHECKS: dict[Kind, Callable[..., Iterator[CheckTable]]] = {
    "beam": beam_checks,
    "column": column_checks,
    "brace": brace_checks,
}
"""Each takes `Members`, their `Forces` and their places, and gives tables with a row for every one of them."""


def member_tables(frame: Frame, demands: Demands) -> Iterator[CheckTable]:
    """Of the frame's own members. A table holds only those to which it applies."""
    for kind in KINDS:
        if places := frame.layout.members(kind):
            yield from MEMBER_CHECKS[kind](members_of(frame, kind), demands.forces[kind], places, every_row=False)
