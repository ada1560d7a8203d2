"""Every analysis of one frame, each made when first asked for. The design loop stops at the first that fails."""

from __future__ import annotations

from contextlib import suppress
from functools import cached_property

import numpy as np

from ..analysis.elastic import Elastic, Modes, analyse_elastic, natural_modes
from ..analysis.engine import Engine
from ..analysis.hinges import YieldPlanes, yield_planes
from ..analysis.limit import Collapse, collapse
from ..analysis.mirror import mirrored_collapse
from ..analysis.pushover import Push, Pushover, gravity_state, push
from ..analysis.structure import Structure
from ..codes.en1993_1_1 import SWAY_IMPERFECTION
from ..elements.beam import beam_model
from ..elements.members import Members
from ..errors import GravityError, Problem
from ..model.checks import CheckTable
from ..model.formula import Array
from ..model.frame import Frame
from ..text import msg
from ..tpmc import verification
from ..tpmc.inequalities import Requirement, requirement_of, tpmc_check, with_dog_bones
from .actions.action import SeismicAction
from .actions.earthquake import DesignEarthquake, design_earthquake
from .actions.states import LoadStates
from .checks.demands import Demands, demands
from .checks.frame_checks import hierarchy_checks, storey_checks
from .checks.known import as_far_as_known
from .checks.member_checks import member_tables
from .pushover.at_target import AtTarget
from .pushover.other_limits import with_other_limits
from .pushover.patterns import displaced_shape, floor_forces, verdict_patterns
from .pushover.verdict import AssessedPushover, Verdict, assess_pushover

DIRECTIONS = (1, -1)
WEAK = 0.15  # of the gravity load: a lower base shear does not outweigh the sway imperfection (EN 1993-1-1 5.3.2(4))
SPREAD = 0.15  # of the elastic sway at the peak; fitted to a fibre model of cantilever columns


def refuse_if_crushed(columns: Members, axial: Array) -> None:
    problems = [
        Problem(
            msg(
                "The frame cannot carry its gravity load: the {member} ({section}) is crushed at {most:.0f} kN, "
                "and carries {force:.0f} kN.",
                member=member,
                section=section,
                most=most,
                force=force,
            ),
            msg("Choose a larger section, or check the loads."),
            **member.cell,
        )
        for member, section, force, most in zip(
            columns.places, columns.sections, axial, columns.squash_load, strict=True
        )
        if force >= most
    ]
    if problems:
        raise GravityError(problems)


class Evaluation:
    def __init__(self, frame: Frame, action: SeismicAction) -> None:
        beam_model(frame).refuse_overload()
        action = action.on(frame.layout)
        self.frame = frame if frame.dog_bones else with_dog_bones(frame, action.forces)
        self.layout, self.action = frame.layout, action
        self._collapses: dict[int, Collapse] = {}
        self._pushovers: dict[str, list[AssessedPushover]] = {}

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
        refuse_if_crushed(self.structure.columns, self.loaded.stresses[self.structure.topology.axial])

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
    def states(self) -> LoadStates:
        return LoadStates(self.structure, self.earthquake)

    @cached_property
    def demands(self) -> Demands:
        return demands(self.states)

    @cached_property
    def storey_tables(self) -> list[CheckTable]:
        return list(storey_checks(self.layout, self.earthquake))

    @cached_property
    def member_tables(self) -> list[CheckTable]:
        return list(member_tables(self.frame, self.demands))

    @cached_property
    def hierarchy_tables(self) -> list[CheckTable]:
        return list(hierarchy_checks(self.frame, self.demands))

    @property
    def distinct_directions(self) -> tuple[int, ...]:
        return DIRECTIONS[:1] if self.frame.symmetric else DIRECTIONS

    def collapse(self, direction: int) -> Collapse:
        if direction not in self._collapses:
            self._collapses[direction] = (
                collapse(self.frame, self.action.forces, direction)
                if direction in self.distinct_directions
                else mirrored_collapse(self.layout, self.collapse(-direction))
            )
        return self._collapses[direction]

    @cached_property
    def modes(self) -> Modes:
        """With P-Delta, and with every diagonal that acts."""
        return natural_modes(self.structure)

    def pattern(self, name: str) -> Array:
        """Floor forces of the `forces`, `uniform`, `modal` or `storey shear` pattern, all with the same base shear."""
        return floor_forces(name, self.layout, self.action, self.modes)

    @cached_property
    def _bowed(self) -> Structure:
        return self.structure.bowing(self.loaded.stresses[self.structure.topology.axial])

    def _imperfect(self, forces: Array, side: int) -> Engine:
        """The gravity state with a lean and with bowing columns; plumb where it cannot stand so.

        Yield spreads along a member before its hinge forms, and that adds to the sway. So the lean has a share of the
        elastic drift under the peak `forces`.
        """
        drift = float(np.linalg.solve(self.structure.acting[side].tangent, forces)[-1]) / self.layout.height
        for lean in (SWAY_IMPERFECTION + SPREAD * drift, SWAY_IMPERFECTION):
            with suppress(GravityError):
                return gravity_state(self._bowed, self.planes, side * lean)
        return self.loaded

    def _push(self, pattern: str, side: int) -> Push:
        """The verdict's pushovers of a weak frame have the imperfections. That under the design forces has none."""
        forces = self.pattern(pattern)
        plumb = Push(self.loaded, forces, side, pattern)
        if pattern == "forces" or not self.layout.settings.second_order:
            return plumb
        peak = plumb.peak()
        if peak * forces.sum() >= WEAK * self.layout.floor_weights.sum():
            return plumb
        return Push(self._imperfect(peak * forces, side), forces, side, pattern)

    def _pushed(self, pattern: str) -> list[AssessedPushover]:
        """In each distinct direction."""
        if pattern not in self._pushovers:
            shape = displaced_shape(self.layout, self.pattern(pattern), self.modes)
            self._pushovers[pattern] = [
                assess_pushover(self._push(pattern, side), self.action, shape) for side in self.distinct_directions
            ]
        return self._pushovers[pattern]

    def pushovers(self, pattern: str) -> dict[int, AssessedPushover]:
        """By direction."""
        cases = self._pushed(pattern)
        if len(cases) == 1:
            cases.append(cases[0].mirrored())
        return dict(zip(DIRECTIONS, cases, strict=True))

    @cached_property
    def sway_curves(self) -> dict[int, Pushover]:
        """Pushovers to the design sway, by direction, with the columns held elastic above the bases.

        Where the frame's own pushover is at hand and opens no such hinge that soon, the two are the same.
        """
        sway = self.layout.design_sway
        curves = [case.whole.until(sway) for case in self._pushovers.get("forces", ())]
        if not curves or any(map(verification.first_column_hinge, curves)):
            loaded = gravity_state(self.structure, yield_planes(self.frame, elastic_columns=True))
            curves = [push(loaded, self.action.forces, side, sway=sway) for side in self.distinct_directions]
        return {1: curves[0], -1: curves[1] if len(curves) > 1 else curves[0].mirrored()}

    @cached_property
    def sway_tables(self) -> tuple[CheckTable, CheckTable]:
        return verification.sway_tables(self.structure.columns, self.sway_curves)

    @cached_property
    def limit_table(self) -> CheckTable:
        return verification.limit_table([self.collapse(side) for side in DIRECTIONS])

    @cached_property
    def certificate(self) -> verification.Certificate:
        """Where the mechanism decides nothing, the frame's own pushovers serve, and tell of no margin."""
        curves = {side: case.needed for side, case in self.pushovers("forces").items()}
        hinges = {side: verification.first_column_hinge(curve) for side, curve in curves.items()}
        if verification.is_demanded(self.layout):
            columns, pushover = self.sway_tables
        else:
            own = {side: curve.until(self.layout.design_sway) for side, curve in curves.items()}
            columns, pushover = verification.sway_tables(self.structure.columns, own)
        return verification.Certificate(self.limit_table, pushover, hinges, columns)

    @cached_property
    def verdict(self) -> Verdict:
        patterns, description = verdict_patterns(self.layout, self.action, self.modes)
        count = len(self.distinct_directions)
        pushed = tuple(case for name in patterns for case in self._pushed(name)[:count])
        verdict = Verdict(self.frame, pushed, description)

        def column_stability(share: float) -> CheckTable:
            return as_far_as_known(AtTarget(self.structure, verdict, share).column_stability(), self.frame)

        return with_other_limits(verdict, lambda: self.storey_tables, column_stability, "LS")

    @cached_property
    def at_target(self) -> AtTarget:
        return AtTarget(self.structure, self.verdict)
