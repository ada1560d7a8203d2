"""What else decides the seismic verdict of an existing structure, beside the limits along each curve."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from typing import TypeVar

from ...model.check_ids import Rule
from ...model.checks import CheckTable
from .index import Mechanism, PartRatio, first_failing
from .verdict import Verdict

V = TypeVar("V", bound=Verdict)


def _second_order(verdict: Verdict, storey_tables: Iterable[CheckTable]) -> Iterator[PartRatio]:
    """With no P-Delta in the pushover, this index decides. It does not fall with the earthquake, so its ratio is 0."""
    for table in storey_tables:
        if table.id == Rule.SECOND_ORDER_INDEX.id and not table.passed:
            for state in verdict.deciding_states:
                yield PartRatio(Mechanism.SECOND_ORDER, table.governing.subject, 0.0, state)


def with_other_limits(
    verdict: V,
    storey_tables: Callable[[], Iterable[CheckTable]],
    column_stability: Callable[[float], CheckTable],
    state: str,
) -> V:
    """`column_stability` is the check at the target of `state`, under a share of the earthquake.

    That check joins all the pushovers, so it can fail before any one of them meets a limit.
    """
    layout = verdict.frame.layout
    if layout.purpose == "new":
        return verdict
    others = [] if layout.settings.second_order else list(_second_order(verdict, storey_tables()))
    least = min(case.check(key).ratio for case in verdict.pushed for key in verdict.deciding_states)
    if least > 0 and (found := first_failing(column_stability, least)):
        others.append(PartRatio(Mechanism.COLUMN_BUCKLING, found[1], found[0], state))
    return replace(verdict, others=tuple(others))
