"""The proof that a frame fails in the global mechanism: by exact limit analysis, and on the pushover."""

from __future__ import annotations

from dataclasses import dataclass

from ..analysis.limit import Collapse
from ..analysis.pushover import Event, Pushover
from ..model.checks import CheckTable

LIMIT_CHECK = "Global mechanism, limit analysis"
PUSHOVER_CHECK = "Global mechanism, pushover"
_CLAUSE = "TPMC certificate"


def _sway(direction: int) -> str:
    return f"sway to the {'right' if direction > 0 else 'left'}"


def first_column_hinge(curve: Pushover) -> Event | None:
    """The first hinge in a column above the base."""
    return next((event for event in curve.events if event.site.in_upper_column), None)


def limit_table(collapses: list[Collapse]) -> CheckTable:
    """The exact multiplier must equal the one found with every column limit but the bases' lifted."""
    exact = [collapse.alpha0 for collapse in collapses]
    lifted = [collapse.alpha0 if collapse.is_global else collapse.global_alpha0 for collapse in collapses]
    return CheckTable(LIMIT_CHECK, _CLAUSE, [_sway(c.direction) for c in collapses], lifted, exact, graded=False)


def pushover_table(curves: list[Pushover], design_sway: float) -> CheckTable:
    """The frame must reach the design sway with no column hinge above the base."""
    hinges = [first_column_hinge(curve) for curve in curves]
    clear = [
        hinge.displacement if hinge else curve.displacement[-1] for hinge, curve in zip(hinges, curves, strict=True)
    ]
    return CheckTable(
        PUSHOVER_CHECK, _CLAUSE, [_sway(c.direction) for c in curves], design_sway, clear, "m", graded=False
    )


@dataclass(frozen=True, eq=False)
class Certificate:
    limit: CheckTable
    pushover: CheckTable
    first_column_hinge: dict[int, Event | None]  # by direction, on the whole curve

    @property
    def passed(self) -> bool:
        return self.limit.passed and self.pushover.passed
