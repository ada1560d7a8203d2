"""A frame's members and loads as `[storey, bay or line]` grids, as releases 0.1 and 0.2 gave them.

A place with no member holds zero. Where a bay's joints, or a line's axis, differ by storey, the grid has the lowest.
"""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import numpy as np

from ..structure.graph import Graph
from ..structure.loads import Gravity, Loads
from ..structure.names import Array, Kind
from ..structure.patterns import Pattern


@dataclass(frozen=True, eq=False)
class GridLoads:
    beams: Array  # [storey, bay], kN/m
    columns: Array  # [storey, line], kN

    def __add__(self, other: GridLoads) -> GridLoads:
        return GridLoads(self.beams + other.beams, self.columns + other.columns)

    def times(self, factor: Array | float) -> GridLoads:
        """By one factor, or by one for each storey."""
        each = np.reshape(factor, (-1, 1))
        return GridLoads(self.beams * each, self.columns * each)

    def on_floors(self, spans: Array) -> Array:
        return self.beams @ spans + self.columns.sum(axis=1)

    def on_joints(self, spans: Array) -> Array:
        """kN at each column's head, with the beams simply supported."""
        half = self.beams * spans / 2
        return np.pad(half, ((0, 0), (0, 1))) + np.pad(half, ((0, 0), (1, 0))) + self.columns


class GridViews:
    """A base of `Layout`."""

    graph: Graph
    loads: Loads
    spans: Array

    @property
    def bays(self) -> int:
        return len(self.spans)

    @property
    def lines(self) -> int:
        return len(self.spans) + 1

    def _places(self, kind: Kind) -> tuple[Array, Array]:
        return self.graph.storey[kind], self.graph.place[kind]

    def grid(self, kind: Kind, values: Array) -> Array:
        """From an entry for each member, on the last axis."""
        width = self.lines if kind == "column" else self.bays
        grid = np.zeros((*values.shape[:-1], len(self.graph.heights), width), dtype=values.dtype)
        grid[..., *self._places(kind)] = values
        return grid

    def flat(self, kind: Kind, grid: Array) -> Array:
        """The entry of each member, from a grid on the last two axes."""
        return grid[..., *self._places(kind)]

    def rows(self, kind: Kind, items: Any) -> tuple[tuple[Any, ...], ...]:
        """A grid of any objects, with None where there is no member."""
        found = dict(zip(self.graph.members[kind], items, strict=True))
        width = self.lines if kind == "column" else self.bays
        return tuple(
            tuple(found.get((kind, storey, place)) for place in range(width))  # type: ignore[call-overload]
            for storey in range(len(self.graph.heights))
        )

    def _lowest(self, kind: Kind, items: Any, absent: Any) -> list[Any]:
        columns = zip(*self.rows(kind, items), strict=True)
        return [next((item for item in column if item is not None), absent) for column in columns]

    @property
    def joints(self) -> tuple[str, ...]:
        """For each bay: the type of joint that takes moment, if its beam has one."""
        kinds = (str(max(beam.joints, key=lambda joint: joint.takes_moment).type) for beam in self.graph.beams)
        return tuple(self._lowest("beam", kinds, "pinned"))

    @property
    def moment_bays(self) -> Array:
        return self.grid("beam", self.graph.moment_beams).max(axis=0)

    @property
    def cut_bays(self) -> Array:
        return self.grid("beam", self.graph.ends["beam"].cut.max(axis=0)).max(axis=0)

    @property
    def moment_lines(self) -> Array:
        return self.grid("column", self.graph.moment_heads).max(axis=0)

    @property
    def fixed_bases(self) -> Array:
        return self.grid("column", self.graph.ends["column"].fixed[0])[0]

    @property
    def weak_lines(self) -> Array:
        return np.array(self._lowest("column", self.graph.weak.tolist(), False))

    @property
    def patterns(self) -> tuple[tuple[Pattern | None, ...], ...]:
        return self.rows("brace", self.graph.patterns)

    @property
    def brace_patterns(self) -> tuple[Pattern, ...]:
        return self.graph.patterns

    @property
    def diagonals(self) -> Array:
        return self.graph.diagonals

    @property
    def braced_bays(self) -> Array:
        return self.grid("brace", np.ones(len(self.graph.braces), dtype=bool))

    @property
    def apex_beams(self) -> Array:
        return self.grid("beam", self.graph.apex_beams)

    def _on_grid(self, loads: Gravity) -> GridLoads:
        return GridLoads(self.grid("beam", loads.beams), self.grid("column", loads.columns))

    @property
    def permanent(self) -> GridLoads:
        return self._on_grid(self.loads.permanent)

    @property
    def imposed(self) -> GridLoads:
        return self._on_grid(self.loads.imposed)

    @property
    def seismic(self) -> GridLoads:
        return self._on_grid(self.loads.seismic)

    @property
    def ultimate(self) -> GridLoads:
        return self._on_grid(self.loads.ultimate)

    @property
    def gk(self) -> Array:
        return self.permanent.beams

    @property
    def qk(self) -> Array:
        return self.imposed.beams

    @property
    def seismic_load(self) -> Array:
        return self.seismic.beams

    @property
    def ultimate_load(self) -> Array:
        return self.ultimate.beams
