"""Which checks decide, for a frame's purpose and design rule. The design and the results both ask here.

| Group | new | existing | purpose not stated |
|---|---|---|---|
| gravity and wind | decides | decides | decides |
| seismic rules | decides | reported | decides |
| TPMC | decides under `code` | reported | decides under `code` |
| pushover | decides (see `limits`) | decides | decides |
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace

from ...model.check_ids import Case, Rule
from ...model.checks import MECHANISM, SEISMIC, CheckTable
from ...model.frame import Layout
from ...tpmc.verification import is_demanded
from ..evaluation import Evaluation
from .known import as_far_as_known, lacking


def _pushover_tables(evaluation: Evaluation) -> Iterator[CheckTable]:
    yield evaluation.verdict.table
    yield from evaluation.at_target.tables()


_TABLES: dict[str, Callable[[Evaluation], Iterable[CheckTable]]] = {
    "tpmc": lambda evaluation: [evaluation.tpmc_table],
    "storeys": lambda evaluation: evaluation.storey_tables,
    "members": lambda evaluation: evaluation.member_tables,
    "hierarchy": lambda evaluation: evaluation.hierarchy_tables,
    "mechanism": lambda evaluation: evaluation.sway_tables,
    "pushover": _pushover_tables,
    "limit": lambda evaluation: [evaluation.limit_table],
}
STAGES = tuple(_TABLES)  # from cheap to costly
_OF_THE_MECHANISM = ("tpmc", "mechanism", "limit")


def group_decides(layout: Layout, group: str) -> bool:
    return is_demanded(layout) if group == MECHANISM else group != SEISMIC or layout.purpose != "existing"


def decides(layout: Layout, table: CheckTable) -> bool:
    """With `Second order` off the pushover knows nothing of P-Delta, so its index decides for every frame."""
    return group_decides(layout, table.group) or (
        table.id == Rule.SECOND_ORDER_INDEX.id and not layout.settings.second_order
    )


def deciding_tables(evaluation: Evaluation, stages: Iterable[str] = STAGES) -> Iterator[CheckTable]:
    """The frame passes if all of these do. Each analysis is made only when its first table is asked for."""
    layout, frame = evaluation.layout, evaluation.frame
    for stage in stages:
        if stage not in _OF_THE_MECHANISM or group_decides(layout, MECHANISM):
            tables = (table for table in _TABLES[stage](evaluation) if decides(layout, table))
            yield from (as_far_as_known(table, frame) for table in tables) if lacking(frame) else tables


def fails_under_gravity(evaluation: Evaluation) -> bool:
    """Then it has no seismic verdict. A new frame's sections are still to be settled, so only its stability counts."""
    existing = evaluation.layout.purpose == "existing"
    return any(
        not as_far_as_known(table, evaluation.frame).passed
        for table in (*evaluation.member_tables, *evaluation.hierarchy_tables)
        if table.id == Rule.SWAY_STABILITY.under(Case.GRAVITY) or (existing and table.id.case is Case.GRAVITY)
    )


def _mechanism_tables(evaluation: Evaluation, tpmc_decides: bool) -> list[CheckTable]:
    """They are left out where the design rule has no use for them, unless `tpmc_decides`."""
    if is_demanded(evaluation.layout):
        return [evaluation.tpmc_table, *evaluation.certificate.tables]
    if evaluation.layout.purpose == "existing":
        return [evaluation.tpmc_table, evaluation.certificate.limit, evaluation.certificate.pushover]
    return [evaluation.tpmc_table] if tpmc_decides else []


def every_table(evaluation: Evaluation, tpmc_decides: bool = False) -> tuple[CheckTable, ...]:
    """The pushover's first. A frame that fails under gravity has only the linear checks."""
    layout, frame = evaluation.layout, evaluation.frame
    tables = [*evaluation.storey_tables, *evaluation.member_tables, *evaluation.hierarchy_tables]
    if not fails_under_gravity(evaluation):
        pushed = [*_pushover_tables(evaluation), *evaluation.verdict.reported_tables]
        tables = [*pushed, *_mechanism_tables(evaluation, tpmc_decides), *tables]

    def marked(table: CheckTable) -> CheckTable:
        counts = table.decides and (decides(layout, table) or (tpmc_decides and table is evaluation.tpmc_table))
        return as_far_as_known(table if counts == table.decides else replace(table, decides=counts), frame)

    return tuple(map(marked, tables))
