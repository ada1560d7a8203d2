"""What the kernel notes on its way: the states in which members are worst off, and mechanisms. Compiled."""

from __future__ import annotations

from numba import int64, uint64

from ...model.formula import Array
from .arrays import Gauges
from .compiling import compiled


@compiled
def read_gauges(gauges: Gauges, stress: Array, readings: Array, kept_in: Array, keepers: Array, states: Array) -> None:
    """Keep these stresses if a gauge now reads its highest. A row of `states` is free when no gauge keeps it."""
    first, rows, signed, unsigned = gauges.first, gauges.rows, gauges.signed, gauges.unsigned
    place = int64(-1)
    for gauge in range(uint64(len(readings))):
        reading = 0.0
        for term in range(first[gauge], first[gauge + uint64(1)]):
            value = stress[rows[term]]
            reading += signed[term] * value + unsigned[term] * abs(value)
        if reading > readings[gauge]:
            if place < 0:
                place = 0
                while keepers[place]:
                    place += 1
                for j in range(len(stress)):
                    states[place, j] = stress[j]
            keepers[kept_in[gauge]] -= 1
            keepers[place] += 1
            readings[gauge], kept_in[gauge] = reading, place


@compiled
def note_mechanism(
    turning: Array, held: Array, sway: Array, levels: Array, around: Array, time: float, log: Array
) -> None:
    """Find the runs of storeys that the hinges now turning leave free to sway, and log the one that leans furthest.

    A joint is held by a beam with no hinge at that end and fewer than two in all. A column end with no hinge ties
    its storey's chord rotation to its joint. `around` is that of `Skeleton`.
    """
    beams, columns = len(held) // 2, len(around)
    feet, heads = 4 * beams, 4 * beams + columns
    for beam in range(beams):
        left, right = turning[beam], turning[3 * beams + beam]
        whole = left + right + (turning[beams + beam] | turning[2 * beams + beam]) < 2
        held[beam], held[beams + beam] = whole and not left, whole and not right
    lowest, column, grounded = 0, 0, False
    for storey in range(len(sway)):
        tied, next_grounded = False, False
        while column < columns and around[column, 0] == storey:
            before, after, upper = around[column, 1], around[column, 2], around[column, 3]
            fixed = (after >= 0 and held[after]) or (before >= 0 and held[beams + before])
            below = turning[heads + column] == 0
            above = upper >= 0 and turning[feet + upper] == 0
            grounded |= (fixed and below) or (storey == 0 and turning[feet + column] == 0)
            next_grounded |= fixed and above
            tied |= below and above
            column += 1
        if tied:
            grounded |= next_grounded
            continue
        if not grounded:
            lean = abs(sway[storey] - (sway[lowest - 1] if lowest else 0.0)) / (levels[storey + 1] - levels[lowest])
            if lean > log[0]:
                log[0], log[1], log[2], log[3] = lean, time, lowest, storey
        lowest, grounded = storey + 1, next_grounded
