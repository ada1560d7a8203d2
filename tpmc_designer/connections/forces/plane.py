"""A frame, or one view of a building, with the states from which its joints take their forces."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property

import numpy as np

from ...assessment.actions.behaviour import delivered_factor
from ...assessment.actions.internal_forces import beam_thrust, column_shear
from ...assessment.checks.detailing import Detailing
from ...assessment.evaluation import Evaluation
from ...elements.restrained import greatest_hardening
from ...model.formula import Array
from ...model.frame import Kind, Member
from ...structure.brace_ends import PLAIN_ENDS
from ...structure.patterns import X
from ..basis import Profile
from ..places import Reason
from ..setting_out import SettingOut

_FREE_LENGTH, _CROSSED_LENGTH = 0.7, 0.4  # of a diagonal: the least on which it buckles, between gussets or in an X
_KEPT_AFTER_BUCKLING = 0.3  # of its buckling resistance


class Plane:
    """`rows` gives, for each column of the whole structure, its number in this plane."""

    def __init__(
        self, evaluation: Evaluation, detailing: Detailing, setting_out: SettingOut, axis: int, rows: Array | None
    ) -> None:
        self.setting_out, self.axis = setting_out, axis
        self.evaluation, self.detailing, self.frame = evaluation, detailing, evaluation.frame
        self.layout, self.graph, self.structure = evaluation.layout, evaluation.layout.graph, evaluation.structure
        self.rows: list[int] = list(range(len(self.graph.columns))) if rows is None else rows.tolist()
        self.numbers = {row: number for number, row in enumerate(self.rows)}
        self.actions = {each.member: each for each in detailing.connections}

    def profile(self, member: Member) -> Profile:
        return Profile.of(self.frame.section(member), self.layout.steel(member))

    def names(self, *members: Member | None) -> tuple[str, ...]:
        return tuple(self.frame.section(member).name for member in members if member)

    def uncovered(self, *members: Member | None) -> Reason | None:
        """Why the joints here cannot join these members."""
        for member in filter(None, members):
            section = self.frame.section(member)
            if section.is_core:
                return Reason.RESTRAINED_BRACE
            if member.kind == "brace" and (section.shape not in ("CHS", "RHS") or section.unknown):
                return Reason.OPEN_BRACE
            if member.kind == "brace" and self.graph.braces[self.layout.index(member)].ends != PLAIN_ENDS:
                return Reason.ENTERED
            if member.kind != "brace" and (section.shape != "I" or section.unknown):
                return Reason.SHAPE
        return None

    def overstrength(self, kind: Kind) -> float:
        return delivered_factor(self.layout, kind)

    @cached_property
    def _paths(self) -> list[Array]:
        return [case.whole.stresses_until(self.layout.design_sway) for case in self.evaluation.verdict.cases]

    @cached_property
    def linear(self) -> Array:
        """`[state, stress]`: the load combinations."""
        states = self.evaluation.states
        return np.vstack([each.stresses for each in (states.combinations, states.unpropped) if each])

    @cached_property
    def states(self) -> Array:
        """The same, with every pushover up to the design sway."""
        return np.vstack([self.linear, *self._paths])

    @cached_property
    def hardened(self) -> Array:
        """The same, with overstrength on all that the pushovers add to gravity."""
        factor = max(self.overstrength("beam"), self.overstrength("brace")) * greatest_hardening(self.layout)
        return np.vstack([self.linear, *(path[0] + factor * (path - path[0]) for path in self._paths)])

    # Beams

    @cached_property
    def _thrusts(self) -> Array:
        return beam_thrust(self.layout, self.hardened)

    @cached_property
    def beam_axial(self) -> Array:
        """The largest in each beam."""
        own = [self.actions[beam].axial for beam in self.layout.members("beam")]
        return np.maximum(own, np.abs(self._thrusts).max(axis=(0, 2)))

    def passed_on(self, beam: int, end: int, diagonals: list[tuple[int, int]]) -> float:
        """What crosses a beam's joint: its axial force, less what these (way, brace) give it through their gussets."""
        t = self.structure.topology
        pulls = sum(self.hardened[:, (t.rising, t.falling)[way][k]] * t.brace_cosine[k] for way, k in diagonals)
        return float(np.abs(self._thrusts[:, beam, end] - pulls).max())

    # Braces

    @cached_property
    def brace_forces(self) -> Array:
        """`[tension, compression or what is left after buckling, brace]`."""
        braces, factor = self.structure.braces, self.overstrength("brace")
        own = [self.actions[brace].axial for brace in self.layout.members("brace")]
        tension = np.maximum(own, factor * braces.squash_load * ~self.graph.linked)  # a link spares its diagonals
        lengths = np.where([pattern is X for pattern in self.graph.patterns], _CROSSED_LENGTH, _FREE_LENGTH)
        lengths = np.minimum(lengths, self.layout.settings.brace_buckling_factor)
        buckling = np.minimum(*(braces.buckling(axis, lengths)[1].value for axis in "yz"))
        compression = np.minimum(tension, factor * buckling * self.layout.gamma_m1 / self.layout.gamma_m0)
        compression = np.where(self.graph.linked | self.graph.restrained, tension, compression)
        return np.array([tension, compression, _KEPT_AFTER_BUCKLING * braces.buckling_load])

    # Columns

    @cached_property
    def _column_forces(self) -> dict[str, Array]:
        return self.evaluation.demands.forces["column"]

    @cached_property
    def axial_range(self) -> Array:
        """`[least or greatest, column]`, over the states."""
        axial = self.states[:, self.structure.topology.axial]
        return np.array([axial.min(axis=0), axial.max(axis=0)])

    @cached_property
    def axial_at_rest(self) -> Array:
        return self.evaluation.states.at_rest.stresses[0, self.structure.topology.axial]

    @cached_property
    def axial_swing(self) -> Array:
        """What this plane's earthquake adds to each column or takes from it, with capacity design."""
        return self._column_forces["k_cd"] * self._column_forces["N_E"]

    def column_shears(self, stresses: Array) -> Array:
        forces = self._column_forces
        designed = forces["V_G"] + forces.get("k_M", 1.0) * forces["V_E"]
        return np.maximum(np.abs(column_shear(self.layout, stresses)).max(axis=0), designed)

    @cached_property
    def shear_in_columns(self) -> Array:
        return self.column_shears(self.states)

    @cached_property
    def shear_at_bases(self) -> Array:
        return self.column_shears(self.hardened)

    @cached_property
    def base_moments(self) -> Array:
        """In the load combinations."""
        return np.abs(self.linear[:, self.structure.topology.column_foot]).max(axis=0)

    def column_moment(self, column: int, share: float) -> float:
        """At a share of its height. Under capacity design it is at least half of that at its worse end."""
        t, forces = self.structure.topology, self._column_forces
        met = (1 - share) * self.states[:, t.column_foot[column]] + share * self.states[:, t.column_head[column]]
        at_end = (forces["M_G"] + forces.get("k_M", 1.0) * forces["M_E"])[column]
        along = max(0.5, 1 - (1 - forces["psi"][column]) * min(share, 1 - share))
        return float(max(np.abs(met).max(), along * at_end))


def planes_of(
    views: Sequence[Evaluation], details: Sequence[Detailing], rows: Sequence[Array | None] = (None,)
) -> list[Plane]:
    """Of a frame; or of the two views of a building, with the `rows` of each."""
    out = SettingOut([view.frame for view in views])
    each = enumerate(zip(views, details, rows, strict=True))
    return [Plane(view, detailing, out, axis, own) for axis, (view, detailing, own) in each]
