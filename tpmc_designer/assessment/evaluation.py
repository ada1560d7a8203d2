"""Every analysis of one frame, each made when first asked for. The design loop stops at the first that fails."""

from __future__ import annotations

from functools import cached_property

from ..analysis.beams import beam_model
from ..analysis.elastic import Elastic, analyse_elastic, modes
from ..analysis.engine import Engine
from ..analysis.hinges import YieldPlanes, yield_planes
from ..analysis.limit import Collapse, collapse
from ..analysis.members import members_of
from ..analysis.pushover import Pushover, gravity_state, push
from ..analysis.structure import Structure
from ..errors import GravityError, Problem
from ..model.checks import CheckTable
from ..model.formula import Array
from ..model.frame import KINDS, Frame
from ..tpmc import verification as certificate
from ..tpmc.inequalities import Requirement, requirement_of, tpmc_check, with_dog_bones
from .action import SeismicAction
from .checks.demands import Demands, demands
from .checks.frame_checks import hierarchy_checks, storey_checks
from .checks.member_checks import MEMBER_CHECKS
from .effects import DesignEarthquake, design_earthquake
from .verdict import VERDICT_PATTERNS, AssessedPushover, Verdict, assess_pushover

DIRECTIONS = (1, -1)


class Evaluation:
    def __init__(self, frame: Frame, action: SeismicAction) -> None:
        beam_model(frame).refuse_overload()
        action = action.on(frame.layout)
        self.frame = frame if frame.dog_bones else with_dog_bones(frame, action.forces)
        self.layout, self.action = frame.layout, action
        self._collapses: dict[int, Collapse] = {}
        self._pushovers: dict[str, dict[int, AssessedPushover]] = {}

    @cached_property
    def structure(self) -> Structure:
        return Structure(self.frame)

    @cached_property
    def planes(self) -> YieldPlanes:
        return yield_planes(self.frame)

    @cached_property
    def loaded(self) -> Engine:
        """The gravity state, from which every pushover and time history starts."""
        return gravity_state(self.structure, self.planes)

    def refuse_if_gravity_fails(self) -> None:
        """Raises `GravityError` if the seismic-situation gravity load alone makes a mechanism or crushes a column."""
        axial, columns = self.loaded.stresses[self.structure.topology.axial], self.structure.columns
        problems = [
            Problem(
                f"The frame cannot carry its gravity load: the {member} ({section}) is crushed at {most:.0f} kN, "
                f"and carries {force:.0f} kN.",
                "Choose a larger section, or check the loads.",
                "Columns",
                row=member.storey + 1,
                column=f"Line {member.place + 1}",
            )
            for member, section, force, most in zip(
                self.layout.members("column"), columns.sections, axial, columns.squash_load, strict=True
            )
            if force >= most
        ]
        if problems:
            raise GravityError(problems)

    @cached_property
    def elastic(self) -> Elastic:
        return analyse_elastic(self.structure, self.planes, self.action.forces)

    @cached_property
    def requirement(self) -> Requirement:
        return requirement_of(self.frame, self.action.forces)

    @cached_property
    def tpmc_table(self) -> CheckTable:
        return tpmc_check(self.frame, self.requirement)

    @cached_property
    def earthquake(self) -> DesignEarthquake:
        return design_earthquake(self.structure, self.action)

    @cached_property
    def demands(self) -> Demands:
        return demands(self.structure, self.earthquake)

    @cached_property
    def storey_tables(self) -> list[CheckTable]:
        return list(storey_checks(self.layout, self.earthquake))

    @cached_property
    def member_tables(self) -> list[CheckTable]:
        return [
            table
            for kind in KINDS
            if (members := self.layout.members(kind))
            for table in MEMBER_CHECKS[kind](members_of(self.frame, kind), self.demands.forces[kind], members)
        ]

    @cached_property
    def hierarchy_tables(self) -> list[CheckTable]:
        return list(hierarchy_checks(self.frame, self.demands))

    @property
    def distinct_directions(self) -> tuple[int, ...]:
        return DIRECTIONS[:1] if self.frame.symmetric else DIRECTIONS

    def collapse(self, direction: int) -> Collapse:
        if direction not in self._collapses:
            self._collapses[direction] = collapse(self.frame, self.action.forces, direction)
        return self._collapses[direction]

    def pattern(self, name: str) -> Array:
        """Floor forces of the `forces`, `uniform` or `modal` pattern, all with the same base shear."""
        masses, forces = self.layout.masses, self.action.forces
        if name == "forces":
            return forces
        shape = masses if name == "uniform" else masses * modes(self.structure.tangent, masses).first_shape
        return shape * forces.sum() / shape.sum()

    def pushovers(self, pattern: str) -> dict[int, AssessedPushover]:
        """By direction."""
        if pattern not in self._pushovers:
            curves = [push(self.loaded, self.pattern(pattern), side, pattern) for side in self.distinct_directions]
            curves += [curves[0].mirrored()] * self.frame.symmetric
            self._pushovers[pattern] = {c.direction: assess_pushover(self.frame, self.action, c) for c in curves}
        return self._pushovers[pattern]

    def push_to_design_sway(self, direction: int) -> Pushover:
        """No further than the certificate needs: it stops at the first column hinge above the base."""
        return push(self.loaded, self.action.forces, direction, sway=self.layout.design_sway, until_column_hinge=True)

    @cached_property
    def certificate(self) -> certificate.Certificate:
        curves = [case.curve for case in self.pushovers("forces").values()]
        return certificate.Certificate(
            certificate.limit_table([self.collapse(direction) for direction in DIRECTIONS]),
            certificate.pushover_table(curves, self.layout.design_sway),
            {curve.direction: certificate.first_column_hinge(curve) for curve in curves},
        )

    @cached_property
    def verdict(self) -> Verdict:
        return Verdict(tuple(case for pattern in VERDICT_PATTERNS for case in self.pushovers(pattern).values()))
