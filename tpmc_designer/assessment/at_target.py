"""The members and joints under the pushover's forces, on the way to the target, over every pushover that decides."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from functools import cached_property, partial

import numpy as np

from ..analysis.mirror import mirrored_stresses
from ..analysis.structure import Structure
from ..model.checks import PUSHOVER, CheckTable, Subject
from ..model.formula import Array, Calculation, Formula, choose
from .checks.beam_column import BeamColumn, shear_resistance
from .checks.beams import struts
from .checks.tables import DIMENSIONS, EVERYTHING, MODULUS, Tables
from .internal_forces import beam_shear, beam_thrust, column_shear
from .panels import PANEL_CHECK, panel_joints, panel_resistance, panel_shear
from .stability import NEGLIGIBLE_COMPRESSION, ColumnStability, EndForces, provided
from .verdict import BEYOND_TARGET, Verdict

REACH_CHECK = "Pushover reaches 1.5 times the target"
STABILITY_CHECK = "Column stability, pushover"
STRUT_CHECK = "Beam as a strut, pushover"

_reach = Formula(
    "d_reach", f"{BEYOND_TARGET} * d_t", "m", "EN 1998-1 4.3.3.4.2.3", "Roof displacement that the curve must reach"
)
_with_bending = Formula(
    "u", "N_Ed / N_pl_Rd + (1 - 0.5 * a) * M_Ed / M_pl_Rd", "", "EN 1993-1-1 6.2.9", "Axial force with bending"
)


def _larger(first: Calculation, second: Calculation) -> Calculation:
    return choose(first.value > second.value, first, second)


class AtTarget:
    def __init__(self, structure: Structure, verdict: Verdict) -> None:
        self.structure, self.layout, self.verdict = structure, structure.layout, verdict

    def _both_ways(self, stresses: Array) -> Array:
        if not self.structure.frame.symmetric:
            return stresses
        return np.vstack([stresses, mirrored_stresses(self.layout, stresses)])

    def path(self, state: str, factor: float = 1.0) -> Array:
        """`[point, stress]`: all that is met up to `factor` times the target of a limit state."""
        paths = [c.whole.stresses_until(factor * (c.check(state).demand_m or 0.0)) for c in self.verdict.pushed]
        return self._both_ways(np.vstack(paths))

    def delivered(self, state: str) -> Array:
        """The same, and what is met by a frame whose strength the confidence factor CF has not lowered.

        That frame yields CF times later, and its forces are CF times higher. Brittle parts must bear them.
        """
        factor, stresses = self.layout.settings.confidence_factor, self.path(state)
        if factor == 1:
            return stresses
        return np.vstack([stresses, stresses[0] + factor * (self.path(state, 1 / factor) - stresses[0])])

    @cached_property
    def brittle(self) -> Array:
        """For failures that end the frame at once: up to the last limit state that decides."""
        return self.delivered(self.verdict.deciding_states[-1])

    @cached_property
    def stability(self) -> ColumnStability:
        """A column that hinges in any of the pushovers is a hinging column."""
        each = [case.own.limits.stability for case in self.verdict.pushed]
        hinging = np.any([one.hinging for one in each], axis=0).reshape(self.layout.storeys, -1)
        classes = np.max([one.section_class for one in each], axis=0).reshape(hinging.shape)
        if self.structure.frame.symmetric:
            hinging, classes = hinging | hinging[:, ::-1], np.maximum(classes, classes[:, ::-1])
        return ColumnStability(self.structure.columns, hinging.ravel(), classes.ravel())

    def _table(self, subjects: Sequence[Subject]) -> Callable[..., CheckTable]:
        return partial(Tables(self.layout.settings.code, subjects), group=PUSHOVER)

    def _reach(self) -> CheckTable:
        cases = self.verdict.pushed
        needed, reached = _reach(d_t=np.array([c.target for c in cases])), [c.whole.displacement[-1] for c in cases]
        table = self._table([case.name for case in cases])
        return table(REACH_CHECK, _reach.clause, needed, reached, "m", graded=False, needs=MODULUS)

    def _column_stability(self) -> CheckTable:
        stability, path = self.stability, EndForces.of(self.structure, self.path("LS"))
        if (factor := self.layout.settings.confidence_factor) > 1:
            early = EndForces.of(self.structure, self.path("LS", 1 / factor))
            raised = early._replace(axial=early.axial[0] + factor * (early.axial - early.axial[0]))
            path = EndForces(*map(np.vstack, zip(path, raised, strict=True)))

        def held(forces: EndForces) -> Array:
            return stability.hinging & (stability.restrained | stability.stocky(forces))

        worst = path.at(stability.utilisation(path, held(path)).argmax(axis=0))
        used, table = _larger(*stability.equations(worst, held(worst))), self._table(self.layout.members("column"))
        return table(STABILITY_CHECK, "EN 1993-1-1 6.3.3", used, needs=EVERYTHING)

    def _shear(self) -> Iterator[CheckTable]:
        structure, layout, stresses = self.structure, self.layout, self.brittle
        ends = [beam_shear(structure, stresses, layout.seismic_load, end, bool(end)) for end in (0, 1)]
        for kind, members, shears in (
            ("Beam", structure.beams, np.vstack(ends)),
            ("Column", structure.columns, column_shear(layout, stresses)),
        ):
            yield self._table(members.places)(
                f"{kind} shear, pushover", "EN 1993-1-1 6.2.6", np.abs(shears).max(axis=0), shear_resistance(members),
                "kN", needs=DIMENSIONS,
            )  # fmt: skip

    @cached_property
    def beam_thrust(self) -> Array:
        """`[point, beam]`: in its more compressed half."""
        return beam_thrust(self.layout, self.brittle).max(axis=-1)

    def _struts(self) -> CheckTable:
        """The model's beams hinge whatever their axial force, so here it is seen that they can bear both."""
        structure, t, beams, stresses = self.structure, self.structure.topology, self.structure.beams, self.brittle
        moments = np.abs(structure.beam_model.largest_sagging(stresses, self.layout.seismic_load))
        for rows, own in ((t.beam_left, slice(None)), (t.beam_right, slice(None)), (t.beam_middle, t.apex_beams)):
            moments[:, own] = np.maximum(moments[:, own], np.abs(stresses[:, rows]))
        can_hinge = beams.moment_joints | self.layout.apex_beams.ravel()
        critical = np.pi**2 * beams.rigidity / beams.length**2

        def used(axial: Array, moment: Array) -> Calculation:
            amplified = ~can_hinge | (axial > NEGLIGIBLE_COMPRESSION * critical)
            section = _with_bending(**beams.symbols, N_Ed=np.abs(axial), M_Ed=moment)
            return _larger(section, BeamColumn(beams, np.maximum(axial, 0.0), moment * amplified).as_strut())

        moments = np.minimum(moments, beams.plastic_moment)
        worst = used(self.beam_thrust, moments).value.argmax(axis=0), np.arange(len(beams))
        return self._table(beams.places)(
            STRUT_CHECK, "EN 1993-1-1 6.2.9, 6.3.3", used(self.beam_thrust[worst], moments[worst]),
            where=struts(self.layout), needs=("dimensions", "wpl"),
        )  # fmt: skip

    @cached_property
    def panel_shear(self) -> Calculation:
        return panel_shear(self.structure, self.delivered("LS"))

    @cached_property
    def panel_table(self) -> CheckTable:
        resistance = panel_resistance(self.structure)
        return CheckTable(
            PANEL_CHECK, resistance.formula.clause, panel_joints(self.layout), self.panel_shear, resistance, "kN",
            group=PUSHOVER, needs=("dimensions", "wpl"),
        )  # fmt: skip

    def tables(self) -> Iterator[CheckTable]:
        """All of them decide. A new frame's shear and struts are checked by the seismic rules instead."""
        yield self._reach()
        yield self._column_stability()
        if self.layout.purpose != "new":
            yield from self._shear()
            if struts(self.layout).any():
                yield self._struts()
        if self.layout.moment_bays.any() and not provided(self.layout, "doubler_plates"):
            yield self.panel_table
