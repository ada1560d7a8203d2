"""Step a) of the closed form: the beams from gravity, and the braces from EN 1998-1 6.7."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

import numpy as np

from ..analysis.members import Members
from ..analysis.topology import topology_of
from ..assessment.checks.demands import Forces, braced_beam_thrust, simple_beam_forces
from ..assessment.checks.frame_checks import OVERSTRENGTH_SPREAD, UNIFORM_OVERSTRENGTH
from ..assessment.checks.member_checks import beam_checks, brace_checks, gravity_shear_check, sizing_check
from ..model.checks import CheckTable
from ..model.formula import Array
from ..model.frame import Kind, Member, from_top
from ..sections import Section
from ..tpmc.closed_form import Checks
from .problem import DesignProblem
from .record import KEPT
from .selection import try_shapes


@dataclass
class Choices:
    """The sections chosen so far, why, and where no shape served."""

    problem: DesignProblem
    sections: dict[Member, Section] = field(default_factory=dict)
    governs: dict[Member, str] = field(default_factory=dict)
    shortfalls: dict[Member, str] = field(default_factory=dict)

    def __post_init__(self) -> None:
        self.sections |= self.problem.kept
        self.governs |= dict.fromkeys(self.problem.kept, KEPT)

    def members(self, kind: Kind) -> Members:
        layout = self.problem.layout
        return Members(layout, [self.sections[member] for member in layout.members(kind)], layout.members(kind))

    def choose(self, group: Sequence[Member], forces: Forces, checks: Checks, shapes: Sequence[Section] = ()) -> None:
        kind = group[0].kind
        trials = try_shapes(self.problem.layout, shapes or self.problem.shapes[kind], group, forces, checks)
        for member in group:
            self.sections[member], self.governs[member] = trials.shapes[trials.nearest], trials.reason(trials.nearest)
            self.shortfalls.pop(member, None)
        if trials.lightest is None:
            self.shortfalls[group[0]] = (
                f"No {self.problem.families(kind)} shape serves the {group[0]}: {trials.miss()}."
            )

    def choose_groups(self, kind: Kind, forces: Forces, checks: Checks) -> tuple[CheckTable, ...]:
        for group in dict.fromkeys(self.problem.groups[member] for member in self.problem.free(kind)):
            self.choose(group, forces, checks)
        return tuple(checks(self.members(kind), forces, self.problem.layout.members(kind)))


def _gravity_checks(beams: Members, forces: Forces, subjects: Sequence[Member]) -> Iterator[CheckTable]:
    yield sizing_check(beams, forces, subjects)
    yield gravity_shear_check(beams, forces, subjects)


def size_moment_beams(choices: Choices) -> tuple[CheckTable, ...]:
    return choices.choose_groups("beam", simple_beam_forces(choices.problem.layout), _gravity_checks)


def static_brace_forces(problem: DesignProblem) -> Array:
    """A first estimate: each storey's shear, shared by tension diagonals of equal area."""
    layout, cosine = problem.layout, topology_of(problem.layout).brace_cosine
    storey, stiffness = np.nonzero(layout.braced_bays)[0], cosine**2 / problem.layout.lengths("brace")
    return from_top(problem.action.forces)[storey] * stiffness / np.bincount(storey, stiffness)[storey] / cosine


def uniform_brace_checks(braces: Members, forces: Forces, subjects: Sequence[Member]) -> Iterator[CheckTable]:
    """The member checks, and the strength that keeps this brace's overstrength within 25% of the highest."""
    yield from brace_checks(braces, forces, subjects, choosing=True)
    yield CheckTable(
        UNIFORM_OVERSTRENGTH, "EN 1998-1 6.7.3(8)", subjects, forces["N_uniform"], braces.squash_load, "kN"
    )


def uniform_forces(strengths: Array, tension: Array) -> Forces:
    return {"N_Ed": tension, "N_uniform": tension * (strengths / tension).max() / OVERSTRENGTH_SPREAD}


def size_braces(choices: Choices, tension: Array) -> tuple[CheckTable, ...]:
    """The lightest for strength, slenderness and class; then the weaker ones are raised until all are uniform."""
    forces = {"N_Ed": tension, "N_uniform": 0 * tension}
    for _ in range(len(choices.problem.shapes["brace"]) + 1):
        tables = choices.choose_groups("brace", forces, uniform_brace_checks)
        wanted = uniform_forces(choices.members("brace").squash_load, tension)
        if (
            any(member.kind == "brace" for member in choices.shortfalls)
            or (wanted["N_uniform"] <= forces["N_uniform"]).all()
        ):
            break
        forces = wanted
    return tables


def size_braced_beams(choices: Choices, thrust: Array | None) -> tuple[CheckTable, ...]:
    """For gravity and for the `thrust` of the braces; with none given, for that of yielded diagonals."""
    layout = choices.problem.layout
    yielded = braced_beam_thrust(layout, choices.members("brace").squash_load * topology_of(layout).brace_cosine)
    forces = simple_beam_forces(layout) | {"N_Ed": yielded if thrust is None else np.maximum(thrust, yielded)}
    return choices.choose_groups("beam", forces, beam_checks)
