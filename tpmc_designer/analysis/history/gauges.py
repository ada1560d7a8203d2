"""The instants of a time history at which its members are checked.

A gauge is a plain measure of how hard one member works. The kernel keeps all the stresses of the instant at which each
gauge reads its highest, and every check then runs on those states in equilibrium, as it does on a pushover's.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from ...model.formula import Array
from .arrays import Gauges
from .shaken import View


class Block(NamedTuple):
    """Some gauges with as many terms each. Arrays are `[gauge, term]`."""

    rows: Array
    signed: Array
    unsigned: Array


def _of_columns(views: Sequence[View]) -> Iterator[Block]:
    """Compression with the bending at each end, about every axis."""
    orders = [np.argsort(view.rows[view.structure.topology.axial]) for view in views]
    first, none = views[0].structure, np.zeros(len(orders[0]))
    axial, per_load = views[0].rows[first.topology.axial][orders[0]], 1 / first.columns.buckling_load[orders[0]]
    per_moment = [1 / view.structure.columns.plastic_moment[order] for view, order in zip(views, orders, strict=True)]
    for end in ("column_foot", "column_head"):
        bent = [view.rows[view.structure.topology.rows[end]][order] for view, order in zip(views, orders, strict=True)]
        signed, unsigned = [per_load, *[none] * len(views)], [none, *per_moment]
        yield Block(*map(np.column_stack, ([axial, *bent], signed, unsigned)))


def both_ways(rows: Array, weights: Array) -> Iterator[Block]:
    """The highest and the lowest of sums of stresses."""
    weights = np.broadcast_to(weights, rows.shape)
    return (Block(rows, sign * weights, np.zeros(rows.shape)) for sign in (1.0, -1.0))


def _of_slender_beams(view: View) -> Iterator[Block]:
    t, beams = view.structure.topology, view.structure.beams
    if (slender := beams.section_class(0.0, 1.0) > 2).any():
        yield from both_ways(view.rows[np.append(t.beam_left[slender], t.beam_right[slender])][:, None], np.ones(1))


def gauges_of(views: Sequence[View], more: Sequence[Block], place: Array) -> Gauges:
    """Of the columns and of the beams of class 3 or 4, and `more`. `place` is each stress's place in the kernel."""
    blocks = [*_of_columns(views), *(block for view in views for block in _of_slender_beams(view)), *more]
    live = np.diff(place, prepend=-1) > 0
    counts = [live[block.rows] & ((block.signed != 0) | (block.unsigned != 0)) for block in blocks]
    rows, signed, unsigned = (
        np.concatenate([values[own] for values, own in zip(field, counts, strict=True)])
        for field in zip(*blocks, strict=True)
    )
    first = np.unique(np.cumsum(np.concatenate([[0], *(own.sum(axis=1) for own in counts)])))
    return Gauges(first.astype(np.uint64), place[rows].astype(np.uint64), signed * 1.0, unsigned * 1.0)
