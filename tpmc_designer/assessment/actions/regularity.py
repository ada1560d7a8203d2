"""Regularity in elevation, which sets the method of analysis and the highest q."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import cast

import numpy as np

from ...analysis.structure import Structure
from ...elements.brace import mechanism_law
from ...model.formula import Array
from ...model.frame import Layout
from ...structure.graph import NONE
from ...text import Message, msg
from .behaviour import code_of
from .effects import Effects, compressed_braces

_MASS_STEP = 1.25
_SOFT_STOREY = 0.7
_SETBACK, _EVEN_SETBACK = 0.1, 0.2  # of the width below: at one face, and where both faces step in alike
_ALL_SETBACKS = 0.3  # of the width at the ground
_LOW_SETBACK = (0.15, 0.5)  # within this share of the height, one even setback may be this share of the width
_NTC_FREE_TOP = 4  # storeys; from here the top one may be set back freely
_ROUNDING = 1 + 1e-9
_NTC_STIFFNESS = (0.7, 1.1)  # of a storey over the one below; 7.2.1 e)
_NTC_STRENGTH = (0.7, 1.3)  # of its resistance over its demand, likewise; 7.2.1 f)


@dataclass(frozen=True, eq=False)
class Regularity:
    fault: str  # the first reason why the frame is irregular; empty if there is none
    excess: Array  # for each storey but the top: its change of stiffness or strength to the next, over the limit


def mass_fault(layout: Layout) -> str:
    """Under EC8 a lighter roof is none."""
    steps = layout.masses[1:] / layout.masses[:-1]
    lighter = steps < (2 - _MASS_STEP if code_of(layout).strict_regularity else 1 / _MASS_STEP)
    lighter[-1:] &= code_of(layout).strict_regularity
    if (uneven := (steps > _MASS_STEP) | lighter).any():
        return msg("the mass changes by more than 25% above storey {argmax}", argmax=uneven.argmax() + 1)
    return ""


def layout_fault(layout: Layout) -> str:
    """An irregularity that no choice of sections can remove."""
    if fault := mass_fault(layout):
        return fault
    graph = layout.graph
    braced = [set(graph.place["brace"][graph.storey["brace"] == storey].tolist()) for storey in range(layout.storeys)]
    for storey, (lower, upper) in enumerate(pairwise(braced), 1):
        if lower != upper:
            return msg("the bracing is not in the same bays above storey {storey}", storey=storey)
    return _setback_fault(layout) or _moment_joints_fault(layout)


def _moment_joints_fault(layout: Layout) -> str:
    """EN 1998-1 4.2.3.3(2). Like bracing, a bay's moment joints must run on to the top of its part of the frame."""
    graph = layout.graph
    floors: list[dict[int, bool]] = [{} for _ in range(layout.storeys)]
    for beam, takes_moment in zip(layout.members("beam"), graph.moment_beams.tolist(), strict=True):
        floors[beam.storey][beam.place] = takes_moment
    for floor, (lower, upper) in enumerate(pairwise(floors), 1):
        stop = any(lower.values()) != any(upper.values())
        if stop or any(lower[bay] != upper[bay] for bay in lower.keys() & upper.keys()):
            return msg("the moment joints are not in the same bays above floor {floor}", floor=floor)
    return ""


def _setback_fault(layout: Layout) -> str:
    """EN 1998-1 4.2.3.3(2), (5); NTC 2018 7.2.1 d), g). A column or a beam within the outline must run on."""
    graph = layout.graph
    storey, x = graph.storey["column"], np.array([graph.nodes[head].x for head in graph.column_nodes[1]])
    faces = np.array([(x[storey == level].min(), x[storey == level].max()) for level in range(layout.storeys)])
    counts = graph.by_storey("column", np.ones(len(x))), graph.by_storey("beam", np.ones(len(graph.beams)))
    within = (graph.above == NONE) & (storey < layout.storeys - 1)
    within &= (x > np.roll(faces[:, 0], -1)[storey]) & (x < np.roll(faces[:, 1], -1)[storey])
    if within.any():
        return msg(
            "the {column} stops below the top of its part of the frame",
            column=layout.members("column")[within.argmax()],
        )
    if (broken := counts[1] < counts[0] - 1).any():
        return msg("a beam is missing at floor {argmax}", argmax=broken.argmax() + 1)
    return outline_fault(layout, faces)


def outline_fault(layout: Layout, faces: Array) -> str:
    """A setback that is too large. `faces` is `[storey, left or right]`, in m."""
    strict = code_of(layout).strict_regularity
    widths, steps = np.diff(faces)[:, 0], np.abs(np.diff(faces, axis=0))
    even = not strict and np.allclose(steps[:, 0], steps[:, 1])
    for level in np.flatnonzero(steps.any(axis=1)).tolist():
        if strict and layout.storeys >= _NTC_FREE_TOP and level == layout.storeys - 2:
            continue
        step = steps[level].sum() if even or strict else steps[level].max()
        total = np.abs(faces[level + 1] - faces[0])
        low = even and layout.levels[level] <= _LOW_SETBACK[0] * layout.height and steps.any(axis=1).sum() == 1
        most = _LOW_SETBACK[1] if low else _EVEN_SETBACK if even else _SETBACK
        if step > most * widths[level] * _ROUNDING:
            share = step / widths[level]
            return msg(
                "the setback above storey {level} is {share:.0%} of the width below, more than {most:.0%}",
                level=level + 1,
                share=share,
                most=most,
            )
        if not even and (total.sum() if strict else total.max()) > _ALL_SETBACKS * widths[0] * _ROUNDING:
            return msg(
                "the setbacks up to storey {level} are more than {all_setbacks:.0%} of the width at the ground",
                level=level + 2,
                all_setbacks=_ALL_SETBACKS,
            )
    return ""


def storey_strengths(structure: Structure) -> Array:
    """Each storey's shear resistance, kN, in the weaker direction: of its diagonals, and of its columns in bending.

    At a joint, the columns share the lesser of their own and the beams' plastic moments.
    """
    layout, braces = structure.layout, structure.braces
    graph, columns = structure.graph, structure.columns.plastic_moment
    used = np.minimum(graph.at_heads(*structure.beams.end_moments) / (columns + graph.of_above(columns)), 1.0)
    feet = np.where(graph.below == NONE, structure.columns.end_moments[0], columns * graph.of_below(used))
    strength = graph.by_storey("column", columns * used + feet) / layout.heights
    if not len(braces):
        return strength
    pulled, storey = mechanism_law(braces).yield_force, layout.graph.storey["brace"]
    pushed = np.where(graph.linked, pulled, braces.buckling_load) * compressed_braces(layout)
    each_way = (
        layout.graph.diagonals * pulled + layout.graph.diagonals[::-1] * pushed
    ) * structure.topology.brace_cosine
    return strength + np.min([np.bincount(storey, shears, layout.storeys) for shears in each_way], axis=0)


def _beyond(ratios: Array, limits: tuple[float, float]) -> Array:
    return np.maximum(limits[0] / ratios, ratios / limits[1])


def _steps(structure: Structure, states: Sequence[Effects]) -> Iterator[tuple[Array, Array, str]]:
    """Each rule's excess, the ratio of each storey to the one below, and the words for a fault."""
    layout = structure.layout
    for state in states:
        stiffness = state.storey_shear / np.abs(state.drift)
        ratios = stiffness[1:] / stiffness[:-1]
        if not code_of(layout).strict_regularity:
            yield (
                _SOFT_STOREY * ratios,
                ratios,
                msg("storey {below} has less than 70% of the stiffness of the one above"),
            )
        elif state.column_shear[layout.graph.bases].sum() > state.storey_shear[0] / 2:  # else the bracing governs
            words = msg("storey {above} has {ratio:.2f} times the stiffness of the one below (0.70 to 1.10 is regular)")
            yield _beyond(ratios, _NTC_STIFFNESS), ratios, words
    if code_of(layout).strict_regularity:
        reserve = np.maximum(storey_strengths(structure), 1e-6) / states[0].storey_shear
        ratios = reserve[1:] / reserve[:-1]
        if layout.storeys > 2 and layout.graph.has_moment_joints:
            ratios[-1] = 1.0  # the top storey of a frame is exempt
        words = msg(
            "storey {above} has {ratio:.2f} times the reserve of strength of the one below (0.70 to 1.30 is regular)"
        )
        yield _beyond(ratios, _NTC_STRENGTH), ratios, words


def regularity(structure: Structure, states: Sequence[Effects], fault: str | None = None) -> Regularity:
    """`states` are under floor forces in proportion to mass times height, one for each model of the bracing.

    A building gives the `fault` of its own layout.
    """
    fault, worst = layout_fault(structure.layout) if fault is None else fault, np.zeros(structure.layout.storeys - 1)
    for excess, ratios, words in _steps(structure, states) if len(worst) else ():
        worst = np.maximum(worst, excess.round(9))
        if not fault and worst.max() > 1:
            storey = int((worst > 1).argmax())
            fault = Message(
                cast(Message, words).key, None, {"below": storey + 1, "above": storey + 2, "ratio": ratios[storey]}
            )
    return Regularity(fault, worst)
