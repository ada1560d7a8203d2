"""The proof that a frame fails in the global mechanism: by exact limit analysis, and on the pushover."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from ..analysis.limit import Collapse
from ..analysis.pushover import Event, Pushover
from ..analysis.thresholds import crossings
from ..elements.members import Members
from ..elements.topology import topology_of
from ..model.check_ids import Rule
from ..model.checks import MECHANISM, CheckTable
from ..model.formula import Array
from ..model.frame import Layout
from ..text import msg

CLAUSE = msg("TPMC, verification of the mechanism")
AT_YIELD = 1 + 1e-6  # a column that only just reaches its strength takes the hinge from an equal beam


def is_demanded(layout: Layout) -> bool:
    """Whether the frame must have the global mechanism to pass."""
    return layout.purpose != "existing" and layout.settings.design_rule == "code"


def _sway(direction: int) -> str:
    return msg("sway to the right") if direction > 0 else msg("sway to the left")


def first_column_hinge(curve: Pushover) -> Event | None:
    """The first hinge in a column above the base."""
    return next((event for event in curve.events if event.site.in_upper_column), None)


def limit_table(collapses: list[Collapse]) -> CheckTable:
    """The exact multiplier must equal the one found with elastic columns above the bases."""
    exact, directions = [c.alpha0 for c in collapses], [_sway(c.direction) for c in collapses]
    elastic = [c.alpha0 if c.is_global else c.global_alpha0 for c in collapses]
    return CheckTable(
        Rule.MECHANISM_BY_LIMIT_ANALYSIS.id,
        CLAUSE,
        directions,
        elastic,
        exact,
        graded=False,
        group=MECHANISM,
        needs=("wpl",),
    )


def column_utilisation(columns: Members, moment: Array, axial: Array) -> Array:
    """1 where a column stops being elastic. The last axis follows the columns, and compression is positive.

    That is on the M-N polygon of the analysis model, or at first yield in class 3, or at the buckling resistance.
    """
    moment, used = np.abs(moment), np.maximum(np.abs(moment) / columns.plastic_moment, axial / columns.buckling_load)
    for side in columns.sides if columns.layout.settings.axial_interaction else ():
        used = np.maximum(used, side.has * (moment + side.slope * np.abs(axial)) / side.limit)
    if (columns.compression_class > 2).any():
        fibre = (np.abs(axial) / columns.area + moment / columns.elastic_modulus) / columns.fd
        used = np.where(columns.section_class(axial, moment) > 2, np.maximum(used, fibre), used)
    return used


def column_yield(columns: Members, curve: Pushover) -> Array:
    """`[point, column]`: the utilisation of the worse end above the base."""
    layout, t = columns.layout, topology_of(columns.layout)
    feet = np.abs(curve.path.stresses[:, t.column_foot]) * (layout.graph.storey["column"] > 0)
    moment = np.maximum(feet, np.abs(curve.path.stresses[:, t.column_head]))
    return AT_YIELD * column_utilisation(columns, moment, curve.path.stresses[:, t.axial])


def sway_tables(columns: Members, curves: Mapping[int, Pushover]) -> tuple[CheckTable, CheckTable]:
    """Whether the design sway is reached with no column hinge above the base: by column, and then by direction.

    If the `curves` hold the columns elastic, a utilisation above 1 tells how much too weak a column is.
    """
    used = {side: column_yield(columns, curve) for side, curve in curves.items()}
    worst = np.max([each.max(axis=0) for each in used.values()], axis=0)
    clear = [
        min(crossings(curve.path.roof, used[side] - 1).min(), curve.displacement[-1]) for side, curve in curves.items()
    ]
    sway, directions = columns.layout.design_sway, list(map(_sway, curves))
    return (
        CheckTable(Rule.COLUMNS_ELASTIC.id, CLAUSE, columns.places, worst, 1.0, group=MECHANISM, needs=("wpl",)),
        CheckTable(
            Rule.MECHANISM_BY_PUSHOVER.id,
            CLAUSE,
            directions,
            sway,
            clear,
            "m",
            graded=False,
            group=MECHANISM,
            needs=("wpl",),
        ),
    )


@dataclass(frozen=True, eq=False)
class Certificate:
    """The verification of the mechanism."""

    limit: CheckTable
    pushover: CheckTable
    first_column_hinge: dict[int, Event | None]  # by direction, on the whole curve
    columns: CheckTable

    @property
    def tables(self) -> tuple[CheckTable, ...]:
        return self.limit, self.pushover, self.columns

    @property
    def passed(self) -> bool:
        return all(table.passed for table in self.tables)
