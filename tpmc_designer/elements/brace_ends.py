"""What a brace's ends resist: the connection's entered force, and the net section at its holes or its thread."""

from __future__ import annotations

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from ..codes import bolt_holes
from ..codes import net_sections as rules
from ..model.formula import Array, Calculation, choose
from ..sections import Section
from ..sections.shapes import MM
from ..structure.brace_ends import THREADED, WELDED, Bolts, BraceEnds
from .members import Members

USUAL_COUNT = 2  # of bolts in a row, where the engineer gives none: the fewest that an ordinary end has
_BOLT_OVER_WIDTH = 0.3  # the largest bolt that a leg, a web or a flat usually takes
_TWO_ROWS_FROM = 160  # mm, of a channel's depth or a flat's width
_EDGE_OVER_LEG = 0.4  # from a single bolt to the angle's toe


def bolts_of(section: Section, ends: BraceEnds) -> Bolts | None:
    """As entered, or else as assumed. None where there is no net section to check.

    An entered force is the resistance of the whole end, so nothing is assumed beside it.
    """
    if not section.open or ends.bolts == WELDED or (ends.force and not ends.bolts):
        return None
    if ends.bolts or section.shape == "rod":
        return ends.bolts or THREADED
    width = round(section.h / MM, 6)
    rows = 2 if width >= _TWO_ROWS_FROM else 1
    fitting = [size for size in bolt_holes.BOLT_SIZES if size <= _BOLT_OVER_WIDTH * width / rows + 1e-9]
    return Bolts(USUAL_COUNT * rows, max(fitting, default=bolt_holes.BOLT_SIZES[0]), rows)


class _Cut(NamedTuple):
    """Lengths are in m."""

    holes: int = 0
    hole: float = 0.0
    factor: float = 1.0
    edge: float = 0.0  # of an angle with one bolt
    thread: float = 0.0
    pitch: float = 0.0  # of the thread


def _cut(section: Section, bolts: Bolts) -> _Cut:
    if section.shape == "rod":
        diameter = bolts.diameter or round(section.h / MM, 6)
        return _Cut(factor=rules.CONCENTRIC, thread=MM * diameter, pitch=MM * bolt_holes.thread_pitch(diameter))
    hole, holes = bolt_holes.hole(bolts.diameter or 0), bolts.rows * section.parts
    if not section.is_angle:
        return _Cut(holes, MM * hole, rules.CONCENTRIC if section.shape == "flat" else rules.CHANNEL)
    if bolts.number == 1:
        return _Cut(holes, MM * hole, edge=_EDGE_OVER_LEG * section.h)
    in_a_row = max((bolts.number or 0) // bolts.rows, USUAL_COUNT)
    return _Cut(holes, MM * hole, rules.angle_factor(in_a_row, (bolts.pitch or 0) / hole))


class NetSections(NamedTuple):
    bolts: tuple[Bolts | None, ...]
    has: Array  # bool: it has holes or a thread
    assumed: Array  # bool: and the engineer did not describe them
    resistance: Calculation


@lru_cache(maxsize=16)
def net_sections(braces: Members) -> NetSections | None:
    """None where no brace has one."""
    if not braces.open.any():
        return None
    parts = [braces.layout.graph.braces[number] for number in braces.index.tolist()]
    bolts = tuple(bolts_of(section, part.ends) for section, part in zip(braces.sections, parts, strict=True))
    if not any(bolts):
        return None
    cuts = [_cut(section, own) if own else _Cut() for section, own in zip(braces.sections, bolts, strict=True)]
    holes, hole, factor, edge, thread, pitch = np.array(cuts, dtype=float).T
    given = braces.symbols | {"n_h": holes, "d_0": hole, "e_2": edge, "d_t": thread, "p_t": pitch}
    area = choose(edge > 0, rules.one_bolt_area(**given), rules.net_area(**given))
    area = choose(thread > 0, rules.thread_area(**given), area)
    strength = np.array([part.steel.tensile_strength(t) for part, t in zip(parts, braces.tw.tolist(), strict=True)])
    resistance = rules.rupture(**given, beta_net=factor, A_net=area, f_u=strength, gamma_M2=rules.GAMMA_M2)
    has = np.array([own is not None for own in bolts])
    return NetSections(bolts, has, has & [part.ends.bolts is None for part in parts], resistance)


def connection_forces(braces: Members) -> Array:
    """kN: each connection's entered resistance; infinite where there is none."""
    return braces.layout.graph.brace_forces[braces.index]
