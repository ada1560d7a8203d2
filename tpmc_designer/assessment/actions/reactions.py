"""The support reactions, by load case and by combination."""

from __future__ import annotations

from dataclasses import dataclass

from ...model.frame import Layout
from ...text import msg
from .combinations import States
from .internal_forces import support_forces
from .states import LoadStates

NOTE = msg(
    "Reactions act on the frame: upwards, rightwards and anticlockwise are positive. The load cases are of first "
    "order. E is the design earthquake, as the floor forces that give its storey shears; E and W act to the right. "
    "The combinations are the states of the checks, with imposed load on every beam. They hold second order, the "
    "leaning load and, where a direction is named, the sway imperfection, so they are not plain sums of the load "
    "cases."
)


def support_label(line: float) -> str:
    """`line` counts from 1; a half is the middle of a bay."""
    return msg("line {line:g}", line=line) if line == int(line) else msg("middle of bay {bay}", bay=int(line))


@dataclass(frozen=True)
class Reaction:
    line: float  # from 1; 1.5 is the middle of bay 1, where a V meets the ground
    vertical: float  # kN
    horizontal: float
    moment: float  # kNm

    @property
    def label(self) -> str:
        return support_label(self.line)


@dataclass(frozen=True)
class Reactions:
    cases: dict[str, tuple[Reaction, ...]]  # G, Q, E and W, unfactored; also G1, G2 and S, where the job has them
    combinations: dict[str, tuple[Reaction, ...]]


def support_lines(layout: Layout) -> list[float]:
    """From 0."""
    return [layout.graph.points[point].line for point in layout.graph.supports]


def reactions(states: LoadStates) -> Reactions:
    layout = states.layout
    lines = [line + 1 for line in support_lines(layout)]

    def of(some: States) -> dict[str, tuple[Reaction, ...]]:
        forces = support_forces(layout, some.stresses, some.ground_drift).round(9) + 0.0
        return {name: tuple(map(Reaction, lines, *forces[:, k].tolist())) for name, k in some.by_name().items()}

    return Reactions(of(states.unfactored), of(states.combinations))
