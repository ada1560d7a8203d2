"""Warnings on the target and the limit states by which an existing structure is judged."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from ...model.check_ids import Rule
from ...model.checks import CheckTable
from ...text import msg
from ..actions.behaviour import code_of
from ..pushover.index import Mechanism
from ..pushover.verdict import Verdict


def target_cautions(verdict: Verdict, storey_tables: Iterable[CheckTable]) -> Iterator[str]:
    layout = verdict.frame.layout
    if layout.purpose != "existing":
        return
    if any(row.mechanism is Mechanism.SECOND_ORDER for row in verdict.others):
        yield msg(
            "The risk index is 0 because Second order is off, and the structure is too flexible for that. Set Second "
            "order to yes."
        )
    drifts = not all(table.passed for table in storey_tables if table.id == Rule.DRIFT.id)
    yield from code_of(layout).existing_cautions(layout.settings, verdict.target_ratio, drifts)
