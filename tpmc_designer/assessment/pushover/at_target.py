"""The members and joints under the pushover's forces, on the way to the target, over every pushover that decides."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from functools import cached_property, partial

import numpy as np

from ...analysis.mirror import mirror_images, mirrored_stresses
from ...analysis.structure import Structure
from ...codes import en1998_1
from ...codes.net_sections import rupture
from ...elements.brace_ends import net_sections
from ...model.check_ids import Case, Rule
from ...model.checks import PUSHOVER, CheckTable, Subject
from ...model.formula import Array, Calculation, choose
from ..actions.behaviour import unseen_strength
from ..actions.internal_forces import column_shear
from ..checks.beam_column import shear_resistance
from ..checks.brace_ends import CONNECTION_CLAUSE, entered_forces, hardened_strength
from ..checks.panels import panel_joints, panel_resistance, panel_shear
from ..checks.tables import DIMENSIONS, EVERYTHING, MODULUS, Tables
from .brittle import beam_shears, carries_thrust, diagonal_forces, strut_forces, strut_utilisation
from .stability import ColumnStability, EndForces
from .verdict import Verdict


def _larger(first: Calculation, second: Calculation) -> Calculation:
    return choose(first.value > second.value, first, second)


class AtTarget:
    """Under a `share` of the earthquake; with none, under the target ratio."""

    def __init__(self, structure: Structure, verdict: Verdict, share: float | None = None) -> None:
        self.structure, self.layout, self.verdict, self.share = structure, structure.layout, verdict, share

    def _both_ways(self, stresses: Array) -> Array:
        if not self.structure.frame.symmetric:
            return stresses
        return np.vstack([stresses, mirrored_stresses(self.layout, stresses)])

    def path(self, state: str) -> Array:
        """`[point, stress]`: all that is met up to the target of a limit state."""
        paths = [c.whole.stresses_until(c.demand(state, self.share)) for c in self.verdict.pushed]
        return self._both_ways(np.vstack(paths))

    def _raised(self, state: str, factor: float | None = None) -> tuple[Array, Array]:
        """The path of `brittle.as_built` to that target: as the pushover has it, and with the forces raised by CF."""
        factor = factor or unseen_strength(self.structure.frame)
        paths = [c.whole.stresses_until(c.demand(state, self.share) / factor) for c in self.verdict.pushed]
        raised = [path[0] + factor * (path - path[0]) for path in paths]
        return self._both_ways(np.vstack(paths)), self._both_ways(np.vstack(raised))

    def delivered(self, state: str) -> Array:
        """The path to a target, with what a frame meets whose strength the confidence factor has not lowered."""
        if unseen_strength(self.structure.frame) == 1:
            return self.path(state)
        return np.vstack([self.path(state), self._raised(state)[1]])

    @cached_property
    def brittle(self) -> Array:
        """For failures that end the frame at once: up to the last limit state that decides."""
        return self.delivered(self.verdict.deciding_states[-1])

    @cached_property
    def stability(self) -> ColumnStability:
        """A column that hinges in any of the pushovers is a hinging column."""
        each = [case.own.limits.stability for case in self.verdict.pushed]
        hinging = np.any([one.hinging for one in each], axis=0)
        classes = np.max([one.section_class for one in each], axis=0)
        if self.structure.frame.symmetric:
            opposite = mirror_images(self.layout)["column"]
            hinging, classes = hinging | hinging[opposite], np.maximum(classes, classes[opposite])
        return ColumnStability(self.structure.columns, hinging, classes)

    def _table(self, subjects: Sequence[Subject]) -> Callable[..., CheckTable]:
        return partial(Tables(self.layout.settings.code, subjects), group=PUSHOVER)

    def reach(self) -> CheckTable:
        cases = self.verdict.pushed
        needed, reached = (
            en1998_1.curve_reach(d_t=np.array([c.demand("LS", self.share) for c in cases])),
            [c.whole.displacement[-1] for c in cases],
        )
        table = self._table([case.name for case in cases])
        return table(
            Rule.PUSHOVER_REACH.id, en1998_1.curve_reach.clause, needed, reached, "m", graded=False, needs=MODULUS
        )

    def column_stability(self) -> CheckTable:
        stability, path = self.stability, EndForces.of(self.structure, self.path("LS"))
        if unseen_strength(self.structure.frame) > 1:
            early, raised = (EndForces.of(self.structure, stresses) for stresses in self._raised("LS"))
            path = EndForces(*map(np.vstack, zip(path, early._replace(axial=raised.axial), strict=True)))

        def held(forces: EndForces) -> Array:
            return stability.restrained | stability.stocky(forces)

        worst = path.at(stability.utilisation(path, held(path)).argmax(axis=0))
        used, table = _larger(*stability.equations(worst, held(worst))), self._table(self.layout.members("column"))
        return table(Rule.COLUMN_STABILITY.under(Case.PUSHOVER), "EN 1993-1-1 6.3.3", used, needs=EVERYTHING)

    def _shear(self) -> Iterator[CheckTable]:
        structure, layout, stresses = self.structure, self.layout, self.brittle
        for rule, members, shears in (
            (Rule.BEAM_SHEAR, structure.beams, beam_shears(structure, stresses)),
            (Rule.COLUMN_SHEAR, structure.columns, column_shear(layout, stresses)),
        ):
            yield self._table(members.places)(
                rule.under(Case.PUSHOVER), "EN 1993-1-1 6.2.6",
                np.abs(shears).max(axis=0), shear_resistance(members),
                "kN", needs=DIMENSIONS,
            )  # fmt: skip

    @cached_property
    def _strut_forces(self) -> tuple[Array, Array, Array]:
        return strut_forces(self.structure, self.brittle)

    @property
    def beam_thrust(self) -> Array:
        """`[point, beam]`: the compression in its more compressed half."""
        return self._strut_forces[1]

    def _struts(self) -> Iterator[CheckTable]:
        structure, forces = self.structure, self._strut_forces
        counts = carries_thrust(structure, forces[0])
        if counts.any():
            worst = (counts * strut_utilisation(structure, *forces).value).argmax(axis=0), np.arange(counts.shape[1])
            used = strut_utilisation(structure, *(values[worst] for values in forces))
            table = self._table(structure.beams.places)
            yield table(
                Rule.BEAM_AS_STRUT.under(Case.PUSHOVER),
                "EN 1993-1-1 6.2.9, 6.3.3",
                used,
                where=counts.any(axis=0),
                needs=("dimensions", "wpl"),
            )

    @cached_property
    def panel_shear(self) -> Calculation:
        return panel_shear(self.structure.frame, self.brittle)

    @cached_property
    def panel_table(self) -> CheckTable:
        table, resistance = self._table(panel_joints(self.layout)), panel_resistance(self.structure.frame)
        return table(
            Rule.WEB_PANEL_SHEAR.under(Case.PUSHOVER),
            "EN 1993-1-8 6.2.6.1",
            self.panel_shear,
            resistance,
            "kN",
            needs=("dimensions", "wpl"),
        )

    @cached_property
    def connection_forces(self) -> Array:
        """The most that each brace delivers to its connections, with its overstrength."""
        hardened = self._raised(self.verdict.deciding_states[-1], hardened_strength(self.layout))[1]
        return diagonal_forces(self.structure, np.vstack([self.brittle, hardened]))[1].max(axis=0)

    @property
    def forces_for_the_index(self) -> Array:
        """The same, but on to the capacity where that lies beyond the target: the risk index rests on those."""
        factor, state, largest = (
            hardened_strength(self.layout),
            self.verdict.deciding_states[-1],
            self.connection_forces,
        )
        for case in self.verdict.pushed:
            for k in (1.0, unseen_strength(self.structure.frame), factor):
                path = case.whole.stresses_until(case.check(state).capacity_m / k)
                raised = self._both_ways(path[0] + k * (path - path[0]))
                largest = np.maximum(largest, diagonal_forces(self.structure, raised)[1].max(axis=0))
        return largest

    def brace_end_tables(self) -> Iterator[CheckTable]:
        braces = self.structure.braces
        table, (entered, resistance) = self._table(braces.places), entered_forces(braces)
        if net := net_sections(braces):
            tension = diagonal_forces(self.structure, self.brittle)[0].max(axis=0)
            check = Rule.BRACE_NET_SECTION.under(Case.PUSHOVER)
            yield table(check, rupture.clause, tension, net.resistance, "kN", net.has)
        if entered.any():
            check = Rule.BRACE_CONNECTION.under(Case.PUSHOVER)
            yield table(check, CONNECTION_CLAUSE, self.connection_forces, resistance, "kN", entered)

    def tables(self) -> Iterator[CheckTable]:
        """All of them decide, whatever the purpose and the ductility class."""
        yield self.reach()
        yield self.column_stability()
        yield from self.brittle_tables()

    def brittle_tables(self) -> Iterator[CheckTable]:
        yield from self._shear()
        yield from self._struts()
        yield from self.brace_end_tables()
        if self.layout.graph.has_moment_joints:
            yield self.panel_table
