"""Picking the lightest shape that serves, with the forces on the member held as they are."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ..elements.members import Members
from ..model.checks import CheckTable
from ..model.formula import Array
from ..model.frame import Layout, Member
from ..sections import Section
from ..text import msg
from ..tpmc.closed_form import Checks, Forces
from .record import LIGHTEST


@dataclass(frozen=True, eq=False)
class Trials:
    """How each shape would fare in place of some members: the worst of them, for each check."""

    shapes: Sequence[Section]
    tables: list[CheckTable]
    utilisation: Array  # [table, shape]

    @property
    def worst(self) -> Array:
        return self.utilisation.max(axis=0)

    @property
    def lightest(self) -> int | None:
        serving = np.nonzero(self.worst <= 1)[0]
        return int(serving[0]) if len(serving) else None

    @property
    def nearest(self) -> int:
        """The shape that serves, or else the one that misses by least."""
        return self.lightest if self.lightest is not None else int(self.worst.argmin())

    def reason(self, index: int) -> str:
        """The check that the next lighter shape fails."""
        if index == 0:
            return LIGHTEST
        return self.tables[int(self.utilisation[:, index - 1].argmax())].name

    def miss(self) -> str:
        """By how much the best shape fails."""
        index = self.nearest
        table = self.tables[int(self.utilisation[:, index].argmax())]
        count = len(table.subjects) // len(self.shapes)
        row = max(table.rows[index * count : (index + 1) * count], key=lambda row: row.utilisation)
        if not row.unit:
            return msg(
                "the nearest, {shapes}, fails '{name}' with {demand:.2f} against {resistance:.2f}",
                shapes=self.shapes[index],
                name=row.name,
                demand=row.demand,
                resistance=row.resistance,
            )
        short = 1 - row.resistance / row.demand
        return msg(
            "'{name}' needs {demand:.0f} {unit}, and the nearest, {shapes}, gives {resistance:.0f} ({short:.0%} short)",
            name=row.name,
            demand=row.demand,
            unit=row.unit,
            shapes=self.shapes[index],
            resistance=row.resistance,
            short=short,
        )


def try_shapes(
    layout: Layout, shapes: Sequence[Section], members: Sequence[Member], forces: Forces, checks: Checks
) -> Trials:
    """`forces` has an entry for each member of that kind in the layout."""
    places = list(members) * len(shapes)
    candidates = Members(layout, [shape for shape in shapes for _ in members], places)
    tables = list(checks(candidates, {name: values[candidates.index] for name, values in forces.items()}, places))
    return Trials(
        shapes, tables, np.array([table.utilisation.reshape(len(shapes), -1).max(axis=1) for table in tables])
    )
