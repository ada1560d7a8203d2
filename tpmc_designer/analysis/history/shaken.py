"""What a time history needs to know of a structure, be it a plane frame or a building."""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ...model.formula import Array
from ..engine import Engine
from ..structure import Structure


class View(NamedTuple):
    """A plane frame, or all the frames of a building along one axis."""

    structure: Structure
    rows: Array  # the place of each of its stresses among the whole structure's
    first_site: int


@dataclass(frozen=True, eq=False)
class Shaken:
    """A structure under its gravity load. The ground moves along each view.

    The floors' freedoms are their sways along each view, and then any twists.
    """

    loaded: Engine
    views: tuple[View, ...]
    drifts: Array  # [view, edge, storey, freedom]: drift ratios, at the outermost frames on each side
    rows: Array  # [plane, 3]: the stresses on which each yield plane acts
    weights: Array
    turns: Array  # [plane, 2]: how far its unit multiplier turns its site: in the site's own view, and across it
    across: Array  # for each site: the factor that `turns` has on the turn across its view
    twins: Array  # for each site: the same place in the other view, or else itself

    @property
    def storeys(self) -> int:
        return self.drifts.shape[2]

    @property
    def directions(self) -> Array:
        """`[view, freedom]`: how the floors move with the ground."""
        return np.kron(np.eye(len(self.views), self.drifts.shape[3] // self.storeys), np.ones(self.storeys))


def shaken_frame(loaded: Engine[Structure]) -> Shaken:
    structure, p = loaded.structure, loaded.planes
    t, none = structure.topology, np.zeros(len(p))
    return Shaken(
        loaded,
        (View(structure, np.arange(t.size), 0),),
        (t.drift / structure.layout.heights[:, None])[None, None],
        np.column_stack([p.a, p.b, p.a]),
        np.column_stack([p.weight_a, p.weight_b, none]),
        np.column_stack([p.sign, none]),
        np.ones(len(p.sites)),
        np.arange(len(p.sites)),
    )
