"""The support reactions, by load case and by combination."""

from __future__ import annotations

from dataclasses import dataclass

from ..model.frame import Layout
from .internal_forces import support_forces, supports
from .states import LoadState, LoadStates

NOTE = (
    "Reactions act on the frame: upwards, rightwards and anticlockwise are positive. Like the diagrams, they are of "
    "first order, without the sway imperfection, the leaning load or the eccentricity of pinned beams' reactions. E is "
    "the design earthquake, as the floor forces that give the storey shears of the checks. As load cases, E and W act "
    "to the right."
)


def support_label(line: float) -> str:
    """`line` counts from 1; a half is the middle of a bay."""
    return f"line {line:g}" if line == int(line) else f"middle of bay {int(line)}"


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
    cases: dict[str, tuple[Reaction, ...]]  # G, Q, E and W, unfactored
    combinations: dict[str, tuple[Reaction, ...]]


def support_lines(layout: Layout) -> list[float]:
    """From 0."""
    return [point / 2 if point % 2 else point // 2 for point in supports(layout).tolist()]


def reactions(states: LoadStates) -> Reactions:
    layout = states.evaluation.layout
    lines = [line + 1 for line in support_lines(layout)]

    def of(named: dict[str, LoadState]) -> dict[str, tuple[Reaction, ...]]:
        forces = {name: support_forces(layout, state.stresses).round(9) + 0.0 for name, state in named.items()}
        return {name: tuple(map(Reaction, lines, *each.tolist())) for name, each in forces.items()}

    return Reactions(of(states.cases), of(states.combinations))
