"""Two horizontal components that shake a building at once (EN 1998-1 3.2.3.1.1(2); NTC 2018 7.3.5)."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from ..errors import InputError, Problem
from ..model.formula import Array
from ..text import msg
from .record import Record


@dataclass(frozen=True, eq=False)
class Pair:
    name: str
    components: tuple[Record, ...]  # along x, and along y

    @property
    def dt(self) -> float:
        return min(record.dt for record in self.components)

    @property
    def acceleration(self) -> Array:
        """`[point, x or y]`, scaled, in m/s2. Both start together, and the shorter one is followed by rest."""
        time = self.dt * np.arange(round(max(record.duration for record in self.components) / self.dt) + 1)
        return np.column_stack([np.interp(time, r.time, r.acceleration, right=0.0) for r in self.components])

    @property
    def scale(self) -> float | None:
        """None if the components have different ones."""
        along_x, along_y = (record.scale for record in self.components)
        return along_x if along_x == along_y else None

    @property
    def pga(self) -> float:
        """Of the stronger component, in g."""
        return max(record.pga for record in self.components)

    @property
    def artificial(self) -> bool:
        return all(record.artificial for record in self.components)

    def scaled(self, factor: float) -> Pair:
        return replace(self, components=tuple(record.scaled(factor) for record in self.components))


Ground = Record | Pair
"""What shakes a frame, or a building."""


def paired(records: Sequence[Record], sheet: str = "") -> tuple[Pair, ...]:
    """Two at a time, in their order: along x, then along y. Raises `InputError`, placed on the rows of `sheet`."""
    problems = []
    if len(records) % 2:
        found = msg(
            "A building is shaken along x and y at once, and record {name} has no partner.", name=records[-1].name
        )
        mend = msg("List the records in pairs: the component along x, then the one along y.")
        problems.append(Problem(found, mend, sheet, row=len(records) if sheet else None))
    pairs = list(zip(records[::2], records[1::2], strict=False))
    for number, (along_x, along_y) in enumerate(pairs, 1):
        if np.array_equal(along_x.unscaled, along_y.unscaled):
            found = msg(
                "Record {name} is the same along x and y, which EN 1998-1 3.2.3.1.1 does not allow.", name=along_x.name
            )
            mend = msg("Give the other horizontal component of the same recording.")
            problems.append(Problem(found, mend, sheet, row=2 * number if sheet else None))
    if problems:
        raise InputError(problems)
    return tuple(Pair(msg("pair {number}", number=number), pair) for number, pair in enumerate(pairs, 1))
