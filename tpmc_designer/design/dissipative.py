"""Step a) of the closed form: the beams from gravity, and the braces from EN 1998-1 6.7."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import partial
from itertools import compress

import numpy as np

from ..analysis.structure import tension_diagonals
from ..assessment.actions.behaviour import is_dissipative
from ..assessment.actions.effects import compressed_braces
from ..assessment.checks import beams as beam_checks
from ..assessment.checks import columns as column_checks
from ..assessment.checks.braces import brace_checks
from ..assessment.checks.demands import simple_beam_forces
from ..assessment.checks.tables import Forces, Tables
from ..assessment.checks.yielding import brace_actions
from ..codes import en1998_1
from ..elements.members import Members
from ..elements.topology import topology_of
from ..model.check_ids import Rule
from ..model.checks import CheckTable
from ..model.formula import Array
from ..model.frame import Kind, Member, from_top
from ..sections import Section
from ..text import msg
from ..tpmc.closed_form import Checks
from .problem import DesignProblem
from .record import KEPT
from .selection import try_shapes


def _with_static_checks(
    checks: Checks, columns: Members, forces: Forces, subjects: Sequence[Member]
) -> Iterator[CheckTable]:
    """A column between pinned beams also bears their eccentric reactions, and the wind."""
    yield from checks(columns, forces, subjects)
    yield from column_checks.static_checks(Tables(columns.layout.settings.code, subjects, True), columns, forces)


@dataclass
class Choices:
    """The sections chosen so far, why, and where no shape served."""

    problem: DesignProblem
    sections: dict[Member, Section] = field(default_factory=dict)
    governs: dict[Member, str] = field(default_factory=dict)
    shortfalls: dict[Member, str] = field(default_factory=dict)
    column_forces: Forces = field(default_factory=dict)  # of the last attempt, for the columns that TPMC hardly sizes

    def __post_init__(self) -> None:
        self.sections |= self.problem.kept
        self.governs |= dict.fromkeys(self.problem.kept, KEPT)

    def members(self, kind: Kind) -> Members:
        layout = self.problem.layout
        return Members(layout, [self.sections[member] for member in layout.members(kind)], layout.members(kind))

    def choose(self, group: Sequence[Member], forces: Forces, checks: Checks, shapes: Sequence[Section] = ()) -> None:
        kind, layout = group[0].kind, self.problem.layout
        if kind == "column" and self.column_forces and not layout.graph.moment_columns[layout.index(group[0])]:
            forces, checks = self.column_forces | forces, partial(_with_static_checks, checks)
        trials = try_shapes(self.problem.layout, shapes or self.problem.shapes_of(group[0]), group, forces, checks)
        for member in group:
            self.sections[member], self.governs[member] = trials.shapes[trials.nearest], trials.reason(trials.nearest)
            self.shortfalls.pop(member, None)
        if trials.lightest is None:
            self.shortfalls[group[0]] = msg(
                "No {families} shape serves the {group}: {miss}.",
                families=self.problem.families(kind),
                group=group[0],
                miss=trials.miss(),
            )

    def choose_groups(self, kind: Kind, forces: Forces, checks: Checks) -> None:
        for group in dict.fromkeys(self.problem.groups[member] for member in self.problem.free(kind)):
            self.choose(group, forces, checks)

    def tables(self, members: Sequence[Member], forces: Forces, checks: Checks) -> tuple[CheckTable, ...]:
        """The checks of these members as they are now."""
        if not members:
            return ()
        chosen = Members(self.problem.layout, [self.sections[member] for member in members], members)
        return tuple(checks(chosen, {name: values[chosen.index] for name, values in forces.items()}, members))


def _beam_checks(beams: Members, forces: Forces, subjects: Sequence[Member]) -> Iterator[CheckTable]:
    """Of beams that all have moment joints, or none. The first are sized as published, and as struts beside braces."""
    layout, table = beams.layout, Tables(beams.layout.settings.code, subjects, every_row=True)
    if beams.moment_joints.any():
        yield from beam_checks.sizing_checks(table, beams, forces)
        yield beam_checks.gravity_shear_check(table, beams, forces)
        if is_dissipative(layout):
            yield from beam_checks.strut_checks(table, beams, forces)
    else:
        yield from beam_checks.static_checks(table, beams, forces)
        yield from beam_checks.seismic_checks(table, beams, forces)
    yield from beam_checks.mechanism_checks(table, beams, forces)


def size_beams(choices: Choices, found: Forces | None) -> tuple[CheckTable, ...]:
    """For gravity and for yielded braces, and for the forces `found` by an analysis of the last attempt."""
    layout, braces = choices.problem.layout, choices.members("brace")
    forces, actions = simple_beam_forces(layout) | (found or {}), brace_actions(braces) if len(braces) else {}
    forces |= actions | {"N_Ed": np.maximum(forces["N_Ed"], actions.get("N_Ed", 0.0))}
    choices.choose_groups("beam", forces, _beam_checks)
    by_joints = (list(compress(layout.members("beam"), layout.graph.moment_beams == rigid)) for rigid in (True, False))
    return tuple(table for members in by_joints for table in choices.tables(members, forces, _beam_checks))


def static_brace_forces(problem: DesignProblem) -> Forces:
    """A first estimate: each storey's shear, shared by diagonals of equal area, with no help from the columns."""
    layout, cosine = problem.layout, topology_of(problem.layout).brace_cosine
    storey, stiffness = layout.graph.storey["brace"], cosine**2 / problem.layout.lengths("brace")
    counts = (tension_diagonals(layout, side).sum(axis=0) for side in (1, -1))
    share = np.max(
        [(count > 0) * stiffness / np.bincount(storey, count * stiffness)[storey] for count in counts], axis=0
    )
    force = from_top(problem.action.forces)[storey] * share / cosine
    return {"N_Ed": force, "N_c": force * compressed_braces(layout)}


def _uniform_brace_checks(braces: Members, forces: Forces, subjects: Sequence[Member]) -> Iterator[CheckTable]:
    """The member checks, and the strength that keeps this brace's overstrength within 25% of the highest."""
    yield from brace_checks(braces, forces, subjects, choosing=True)
    if is_dissipative(braces.layout) and not braces.layout.graph.links:
        table = Tables(braces.layout.settings.code, subjects)
        yield table(
            Rule.BRACE_OVERSTRENGTH_UNIFORMITY.id, "EN 1998-1 6.7.3(8)", forces["N_uniform"], braces.squash_load, "kN"
        )


def _uniform_forces(strengths: Array, tension: Array) -> Forces:
    return {"N_Ed": tension, "N_uniform": tension * (strengths / tension).max() / en1998_1.OVERSTRENGTH_SPREAD}


def size_braces(choices: Choices, found: Forces | None) -> tuple[CheckTable, ...]:
    """The lightest for strength, slenderness and class; then the weaker ones are raised until all are uniform."""
    problem = choices.problem
    if not problem.layout.graph.patterns:
        return ()
    forces = found or static_brace_forces(problem)
    forces = forces | {"N_uniform": 0 * forces["N_Ed"]}
    for _ in range(max(len(problem.shapes_of(brace)) for brace in problem.layout.members("brace")) + 1):
        choices.choose_groups("brace", forces, _uniform_brace_checks)
        wanted = _uniform_forces(choices.members("brace").squash_load, forces["N_Ed"])
        if (
            any(member.kind == "brace" for member in choices.shortfalls)
            or (wanted["N_uniform"] <= forces["N_uniform"]).all()
        ):
            break
        forces |= wanted
    return choices.tables(problem.layout.members("brace"), forces, _uniform_brace_checks)
