"""Allegato B of the decree of 14 January 2008: the hazard at the nodes of the grid, and on the islands."""

from __future__ import annotations

import heapq
from functools import cache
from typing import NamedTuple

from .files import lines
from .points import Point

RETURN_PERIODS = (30, 50, 72, 101, 140, 201, 475, 975, 2475)
LONGEST_RETURN_PERIOD = RETURN_PERIODS[-1]
_ROW = 222  # the step in a node's id from one row to the next

Curves = tuple[tuple[float, ...], ...]
"""ag in g, F0, and Tc* in s: each at the `RETURN_PERIODS`."""


class Node(NamedTuple):
    id: int
    point: Point  # ED50
    distance: float  # km, from the site
    curves: Curves


class Cell(NamedTuple):
    nodes: tuple[Node, ...]
    complete: bool  # if not, no cell holds the site, and these are the four nearest nodes


def _curves(text: str) -> Curves:
    values = tuple(map(float, text.split(",")))
    return values[0::3], values[1::3], values[2::3]


@cache
def _nodes() -> dict[int, tuple[Point, str]]:
    """The values stay as text until a site needs them."""
    rows = (line.split(",", 3) for line in lines("ntc_grid")[1:])
    return {int(id): (Point(float(north), float(east)), values) for id, east, north, values in rows}


@cache
def _squares() -> dict[tuple[int, int], list[int]]:
    found: dict[tuple[int, int], list[int]] = {}
    for id, (point, _) in _nodes().items():
        found.setdefault(_square(point), []).append(id)
    return found


def _square(point: Point) -> tuple[int, int]:
    """Its side is 0.2 degrees: about three cells."""
    return int(5 * point.latitude), int(5 * point.longitude)


def _nearest(point: Point) -> list[int]:
    (row, column), steps = _square(point), (-1, 0, 1)
    near = [id for down in steps for across in steps for id in _squares().get((row + down, column + across), ())]
    return heapq.nsmallest(4, near if len(near) >= 4 else _nodes(), key=lambda id: point.distance(_nodes()[id][0]))


def _holds(corners: tuple[int, ...], point: Point) -> bool:
    if not all(id in _nodes() for id in corners):
        return False
    offsets = [point.offset(_nodes()[id][0]) for id in corners]
    turns = [x1 * y2 - x2 * y1 for (x1, y1), (x2, y2) in zip(offsets, [*offsets[1:], offsets[0]], strict=True)]
    return min(turns) >= 0 or max(turns) <= 0


def cell_at(point: Point) -> Cell:
    """The point is in ED50."""
    nearest = _nearest(point)
    firsts = (id - step for id in nearest for step in (0, 1, _ROW, _ROW + 1))
    cells = ((first, first + 1, first + _ROW + 1, first + _ROW) for first in firsts)
    corners = next((cell for cell in cells if _holds(cell, point)), None)
    chosen = ((id, *_nodes()[id]) for id in sorted(corners or nearest))
    return Cell(tuple(Node(id, at, point.distance(at), _curves(text)) for id, at, text in chosen), corners is not None)


@cache
def island_curves(group: str) -> Curves:
    rows = (line.split(",", 2) for line in lines("ntc_islands")[1:])
    return next(_curves(values) for name, _, values in rows if name == group)
