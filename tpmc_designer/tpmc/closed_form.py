"""The closed form of TPMC (Montuori et al., 2015): steps e) to j), which size the columns."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import Protocol

import numpy as np

from ..elements.brace import mechanism_law
from ..elements.members import Members
from ..model.check_ids import Rule
from ..model.checks import CheckTable
from ..model.formula import Array
from ..model.frame import Kind, Layout, Member
from ..sections import Section
from ..text import msg
from .dissipation import Dissipation, gravity_axial, mechanism_axial
from .inequalities import TPMC, Requirement, cuts_bases, requirement
from .mechanisms import base_moments

TECHNOLOGICAL = msg("the column above it (columns do not grow upwards)")
_MOST_PASSES = 50

Forces = dict[str, Array]
Checks = Callable[[Members, Forces, Sequence[Member]], Iterable[CheckTable]]


class Chooser(Protocol):
    """Holds the sections chosen so far, and picks the lightest shape that passes some checks."""

    sections: dict[Member, Section]
    governs: dict[Member, str]

    def members(self, kind: Kind) -> Members: ...

    def choose(self, group: Sequence[Member], forces: Forces, checks: Checks, shapes: Sequence[Section]) -> None: ...


@dataclass(frozen=True, eq=False)
class Pass:
    """Steps f) to j), once. Grids are `[storey][line]`."""

    requirement: Requirement  # with this pass's first storey
    shares: Array  # the moment asked of each column, kNm; 0 for a kept one
    picked: tuple[tuple[Section | None, ...], ...]  # before the technological condition
    provided: Array  # reduced plastic moments of `picked`, kNm
    raised: tuple[tuple[Section | None, ...], ...]  # after it


def covers(lower: Section, upper: Section) -> bool:
    """Whether `upper` may stand on `lower`: no deeper, no heavier and no stronger."""
    return lower.h >= upper.h and lower.area >= upper.area and lower.wpl_y >= upper.wpl_y


def _column_checks(columns: Members, forces: Forces, subjects: Sequence[Member]) -> Iterator[CheckTable]:
    """Where braces or pins leave TPMC little to ask of a column, buckling sizes it."""
    moment = columns.hinge_moment(forces["N"])
    yield CheckTable(
        Rule.TPMC_COLUMN_SHARE.id, msg("{paper}, steps f, i", paper=TPMC), subjects, forces["M"], moment, "kNm"
    )
    if "N_most" in forces:
        name = Rule.TPMC_COLUMN_BUCKLING.id
        yield CheckTable(name, "EN 1993-1-1 6.3.1", subjects, forces["N_most"], columns.buckling_load, "kN")
    else:
        yield CheckTable(
            Rule.TPMC_COLUMN_AXIAL_FORCE.id, "EN 1993-1-1 6.2.4", subjects, forces["N"], columns.squash_load, "kN"
        )


class ColumnSteps:
    """`shapes` are lightest first. The beams and braces are already chosen."""

    def __init__(
        self,
        layout: Layout,
        forces: Array,
        dissipation: Dissipation,
        chooser: Chooser,
        shapes: Sequence[Section],
        kept: Collection[Member],
    ) -> None:
        self.layout, self.lateral, self.dissipation = layout, forces, dissipation
        self.chooser, self.shapes, self.kept = chooser, shapes, kept
        self.axial, self.shares = dissipation.column_axial, np.zeros(len(dissipation.column_axial))
        self.forces = {"N": self.axial, "M": self.shares}
        braces = chooser.members("brace")
        if len(braces) or not layout.graph.ends["beam"].fixed.all():
            most = [self.axial, gravity_axial(layout, layout.loads.ultimate)]
            if len(braces):
                most.append(dissipation.column_gravity + mechanism_axial(layout, mechanism_law(braces)).max(axis=0))
            self.forces["N_most"] = np.max(most, axis=0)

    def _row(self, storey: int) -> list[Member]:
        return [member for member in self.layout.members("column") if member.storey == storey]

    def _grid(self) -> tuple[tuple[Section | None, ...], ...]:
        return self.layout.rows("column", [self.chooser.sections[member] for member in self.layout.members("column")])

    def _moments(self, members: Sequence[Member]) -> Array:
        sections = Members(self.layout, [self.chooser.sections[member] for member in members], members)
        return sections.hinge_moment(self.axial[sections.index])

    def _share(self, storey: int, total: float) -> None:
        """Steps f) and i). Kept columns count with their own resistance; the rest share what remains.

        The shares follow the axial forces. A weak-axis column takes the share that the same shape would give.
        """
        kept = [member for member in self._row(storey) if member in self.kept]
        free = [member for member in self._row(storey) if member not in kept]
        middling = self.shapes[len(self.shapes) // 2]
        axis = np.where(self.layout.graph.weak, middling.wpl_z / middling.wpl_y, 1.0)
        weights = np.maximum(self.axial * axis, 1e-9)[[self.layout.index(member) for member in free]]
        remainder = max(total - self._moments(kept).sum(), 0.0)
        alike: dict[tuple[object, ...], list[Member]] = {}
        for member, weight in zip(free, weights, strict=True):
            index = self.layout.index(member)
            self.shares[index] = remainder * weight / weights.sum()
            likeness = (
                axis[index],
                self.layout.steel(member),
                *(round(values[index], 6) for values in self.forces.values()),
            )
            alike.setdefault(likeness, []).append(member)
        for group in alike.values():
            self.chooser.choose(group, self.forces, _column_checks, self.shapes)

    def _raise_lower_columns(self) -> None:
        """Step j)."""
        sections = self.chooser.sections
        for member in reversed(self.layout.members("column")):
            above = sections.get(member._replace(storey=member.storey + 1))
            if member in self.kept or above is None or covers(sections[member], above):
                continue
            now = sections[member]  # it never shrinks, so the passes come to an end
            area, modulus = max(now.area, above.area), max(now.wpl_y, above.wpl_y)
            larger = [s for s in self.shapes if s.area >= area and s.wpl_y >= modulus]
            shapes = (
                [shape for shape in larger if covers(shape, above)] or larger or [above if covers(above, now) else now]
            )
            self.chooser.choose([member], self.forces, _column_checks, shapes)
            self.chooser.governs[member] = TECHNOLOGICAL

    def passes(self) -> Iterator[Pass]:
        """Where only some lines can hinge at the base or the roof, the sums also follow those lines' share."""
        layout, ground, columns = self.layout, self._row(0), self.layout.members("column")

        def ask(base_sum: float, moments: Array) -> Requirement:
            return requirement(layout, self.lateral, self.dissipation, base_sum, moments)

        def base_sum() -> float:
            whole = float(base_moments(layout, self._moments(ground)).sum())
            return min(whole, needed) if cuts_bases(layout) else whole

        moments = self.axial
        needed = float(ask(0.0, moments).first_storey)
        self._share(0, needed)
        required = np.zeros(layout.storeys)
        for _ in range(_MOST_PASSES):
            asked = ask(base_sum(), moments)
            required = np.where(asked.table.is_mixed, np.maximum(required, asked.required), asked.required)
            for storey in range(1, layout.storeys):
                self._share(storey, float(required[storey]))
            picked, provided = self._grid(), layout.grid("column", self._moments(columns))
            self._raise_lower_columns()
            yield Pass(asked, layout.grid("column", self.shares), picked, provided, self._grid())
            moments = self._moments(columns)
            now = ask(base_sum(), moments).required
            short = asked.table.is_mixed & (now > np.maximum(required, layout.graph.by_storey("column", moments)))
            if short[0]:
                self._share(0, needed := float(now[0]))
            elif base_sum() == asked.base_sum and not short.any():
                return
