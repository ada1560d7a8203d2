"""Regularity in elevation, which sets the method of analysis and the highest q."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from ..analysis.structure import Structure
from ..model.formula import Array
from ..model.frame import Layout, to_lines
from .behaviour import under_ntc
from .effects import Effects, compressed_braces

_MASS_STEP = 1.25
_SOFT_STOREY = 0.7
_NTC_STIFFNESS = (0.7, 1.1)  # of a storey over the one below; 7.2.1 e)
_NTC_STRENGTH = (0.7, 1.3)  # of its resistance over its demand, likewise; 7.2.1 f)


@dataclass(frozen=True, eq=False)
class Regularity:
    fault: str  # the first reason why the frame is irregular; empty if there is none
    excess: Array  # for each storey but the top: its change of stiffness or strength to the next, over the limit


def layout_fault(layout: Layout) -> str:
    """An irregularity that no choice of sections can remove. Under EC8 a lighter roof is none."""
    steps = layout.masses[1:] / layout.masses[:-1]
    lighter = steps < (2 - _MASS_STEP if under_ntc(layout) else 1 / _MASS_STEP)
    lighter[-1:] &= under_ntc(layout)
    if (uneven := (steps > _MASS_STEP) | lighter).any():
        return f"the mass changes by more than 25% above storey {uneven.argmax() + 1}"
    if (moved := (layout.braced_bays[1:] != layout.braced_bays[:-1]).any(axis=1)).any():
        return f"the bracing is not in the same bays above storey {moved.argmax() + 1}"
    return ""


def storey_strengths(structure: Structure) -> Array:
    """Each storey's shear resistance, kN, in the weaker direction: of its diagonals, and of its columns in bending.

    At a joint, the columns share the lesser of their own and the beams' plastic moments.
    """
    layout, braces = structure.layout, structure.braces
    columns = structure.columns.plastic_moment.reshape(layout.storeys, -1)
    beams = structure.beams.end_moment.reshape(layout.storeys, -1)
    together = columns + np.vstack([columns[1:], 0 * columns[:1]])
    used = np.minimum(to_lines(beams, beams) / together, 1.0)
    strength = (columns * (used + np.vstack([layout.fixed_bases, used[:-1]]))).sum(axis=1) / layout.heights
    if not len(braces):
        return strength
    pushed, storey = braces.buckling_load * compressed_braces(layout), np.nonzero(layout.braced_bays)[0]
    each_way = (
        layout.diagonals * braces.squash_load + layout.diagonals[::-1] * pushed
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
        if not under_ntc(layout):
            yield _SOFT_STOREY * ratios, ratios, "storey {below} has less than 70% of the stiffness of the one above"
        elif state.column_shear[: layout.lines].sum() > state.storey_shear[0] / 2:  # else the bracing governs
            words = "storey {above} has {ratio:.2f} times the stiffness of the one below (0.70 to 1.10 is regular)"
            yield _beyond(ratios, _NTC_STIFFNESS), ratios, words
    if under_ntc(layout):
        reserve = np.maximum(storey_strengths(structure), 1e-6) / states[0].storey_shear
        ratios = reserve[1:] / reserve[:-1]
        if layout.storeys > 2 and layout.moment_bays.any():
            ratios[-1] = 1.0  # the top storey of a frame is exempt
        words = (
            "storey {above} has {ratio:.2f} times the reserve of strength of the one below (0.70 to 1.30 is regular)"
        )
        yield _beyond(ratios, _NTC_STRENGTH), ratios, words


def regularity(structure: Structure, states: Sequence[Effects]) -> Regularity:
    """`states` are under floor forces in proportion to mass times height, one for each model of the bracing."""
    fault, worst = layout_fault(structure.layout), np.zeros(structure.layout.storeys - 1)
    for excess, ratios, words in _steps(structure, states) if len(worst) else ():
        worst = np.maximum(worst, excess.round(9))
        if not fault and worst.max() > 1:
            storey = int((worst > 1).argmax())
            fault = words.format(below=storey + 1, above=storey + 2, ratio=ratios[storey])
    return Regularity(fault, worst)
