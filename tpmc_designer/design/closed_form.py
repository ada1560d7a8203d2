"""The closed form of TPMC (Montuori et al., 2015), steps a) to j), for moment frames and braced frames alike."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

import numpy as np

from ..analysis.brace_law import brace_law
from ..analysis.members import Members
from ..assessment.checks.demands import Forces, mechanism_axial
from ..assessment.evaluation import Evaluation
from ..errors import DesignError, GravityError
from ..model.checks import CheckTable
from ..model.formula import Array
from ..model.frame import Frame, Member
from ..sections import Section
from ..tpmc.inequalities import TPMC, requirement
from ..tpmc.mechanisms import Dissipation, beam_dissipation, brace_dissipation, gravity_axial, refuse_overloaded_beams
from . import dissipative
from .dissipative import Choices
from .problem import DesignProblem, covers
from .record import ClosedForm, Pass

TECHNOLOGICAL = "the column above it (columns do not grow upwards)"


def _column_checks(columns: Members, forces: Forces, subjects: Sequence[Member]) -> Iterator[CheckTable]:
    moment = columns.hinge_moment(forces["N"])
    yield CheckTable("TPMC column moment", f"{TPMC}, steps f, i", subjects, forces["M"], moment, "kNm")
    if columns.layout.braced:
        name = "Column buckling under gravity and the braces' forces"
        yield CheckTable(name, "EN 1993-1-1 6.3.1", subjects, forces["N_most"], columns.buckling_load, "kN")
    else:
        yield CheckTable(
            "Column axial force at collapse", "EN 1993-1-1 6.2.4", subjects, forces["N"], columns.squash_load, "kN"
        )


class _Columns:
    """Steps e) to j)."""

    def __init__(self, choices: Choices, dissipation: Dissipation) -> None:
        self.choices, self.problem, self.layout = choices, choices.problem, choices.problem.layout
        self.axial, self.work = dissipation.axial, dissipation.work.sum(axis=1)
        self.shares = np.zeros(self.axial.shape)
        self.forces = {"N": self.axial.ravel(), "M": self.shares.reshape(-1)}
        if self.layout.braced:
            braced = mechanism_axial(self.layout, brace_law(choices.members("brace"))).max(axis=0)
            ultimate = gravity_axial(self.layout, self.layout.ultimate_load).ravel()
            self.forces["N_most"] = np.maximum(dissipation.gravity_axial.ravel() + braced, ultimate)

    def _row(self, storey: int) -> list[Member]:
        return [Member("column", storey, line) for line in range(self.layout.lines)]

    def _grid(self) -> tuple[tuple[Section, ...], ...]:
        return tuple(
            tuple(self.choices.sections[m] for m in self._row(storey)) for storey in range(self.layout.storeys)
        )

    def _moments(self, members: list[Member]) -> Array:
        sections = Members(self.layout, [self.choices.sections[member] for member in members], 1.0)
        return sections.hinge_moment(np.array([self.axial[member.storey, member.place] for member in members]))

    def _share(self, storey: int, total: float) -> None:
        """Kept columns count with their own resistance; the rest share what remains, by their axial forces."""
        kept = [member for member in self._row(storey) if member in self.problem.kept]
        free = [member for member in self._row(storey) if member not in kept]
        weights = np.maximum(self.axial[storey, [member.place for member in free]], 1e-9)
        remainder = max(total - self._moments(kept).sum(), 0.0)
        alike: dict[tuple[float, ...], list[Member]] = {}
        for member, weight in zip(free, weights, strict=True):
            self.shares[storey, member.place] = remainder * weight / weights.sum()
            index = storey * self.layout.lines + member.place
            alike.setdefault(tuple(round(values[index], 6) for values in self.forces.values()), []).append(member)
        for group in alike.values():
            self.choices.choose(group, self.forces, _column_checks)

    def _raise_lower_columns(self) -> None:
        sections = self.choices.sections
        for member in reversed(self.problem.free("column")):
            above = sections.get(member._replace(storey=member.storey + 1))
            if above is None or covers(sections[member], above):
                continue
            now = sections[member]  # it never shrinks, so the passes come to an end
            area, modulus = max(now.area, above.area), max(now.wpl_y, above.wpl_y)
            larger = [s for s in self.problem.shapes["column"] if s.area >= area and s.wpl_y >= modulus]
            shapes = (
                [shape for shape in larger if covers(shape, above)] or larger or [above if covers(above, now) else now]
            )
            self.choices.choose([member], self.forces, _column_checks, shapes)
            self.choices.governs[member] = TECHNOLOGICAL

    def passes(self) -> Iterator[Pass]:
        layout, forces, ground = self.layout, self.problem.action.forces, self._row(0)
        needed = float(requirement(layout, forces, self.work, 0.0).first_storey)
        self._share(0, needed)

        def base_sum() -> float:
            whole = float(self._moments(ground).sum())
            return 0.0 if layout.braced else min(whole, needed) if layout.settings.base_dog_bones else whole

        while True:
            asked = requirement(layout, forces, self.work, base_sum())
            for storey in range(1, layout.storeys):
                self._share(storey, float(asked.required[storey]))
            picked, provided = self._grid(), self._moments(list(layout.members("column"))).reshape(self.axial.shape)
            self._raise_lower_columns()
            yield Pass(asked, self.shares.copy(), picked, provided, self._grid())
            if base_sum() == asked.base_sum:
                return


def _moment_frame(problem: DesignProblem) -> ClosedForm:
    choices = Choices(problem)
    sizing = dissipative.size_moment_beams(choices)
    _refuse_overload(choices)
    return _with_columns(choices, sizing, beam_dissipation(problem.layout, choices.members("beam")))


def _braced_frame(problem: DesignProblem) -> ClosedForm:
    """The braces' forces depend a little on the frame, so it is sized again until they hold."""
    tension, thrust = dissipative.static_brace_forces(problem), None
    for attempt in range(20):
        choices = Choices(problem)
        sizing = dissipative.size_braces(choices, tension) + dissipative.size_braced_beams(choices, thrust)
        _refuse_overload(choices)
        design = _with_columns(choices, sizing, brace_dissipation(problem.layout, choices.members("brace")))
        evaluation = Evaluation(design.frame, problem.action)
        tables = evaluation.member_tables + evaluation.hierarchy_tables
        failed = {row.subject for table in tables if not table.passed for row in table.rows if not row.passed}
        if attempt and (design.shortfalls or failed.isdisjoint(problem.free("beam") + problem.free("brace"))):
            break
        found = evaluation.demands.forces
        tension, thrust = (
            found["brace"]["N_Ed"],
            np.maximum(found["beam"]["N_Ed"], thrust if attempt > 1 and thrust is not None else 0),
        )
    return design


def _refuse_overload(choices: Choices) -> None:
    """A beam that collapses under gravity is the families' fault if it was chosen, and the input's if it was kept."""
    try:
        refuse_overloaded_beams(choices.problem.layout, choices.members("beam"))
    except GravityError:
        if beams := [text for member, text in choices.shortfalls.items() if member.kind == "beam"]:
            raise DesignError(f"{beams[0]} {choices.problem.advice('beam')}") from None
        raise


def _with_columns(choices: Choices, sizing: tuple[CheckTable, ...], dissipation: Dissipation) -> ClosedForm:
    passes = tuple(_Columns(choices, dissipation).passes())
    problem = choices.problem
    shortfalls = tuple(f"{text} {problem.advice(member.kind)}" for member, text in choices.shortfalls.items())
    return ClosedForm(
        Frame.of(problem.layout, choices.sections), sizing, dissipation, passes, choices.governs, shortfalls
    )


def closed_form(problem: DesignProblem) -> ClosedForm:
    return _braced_frame(problem) if problem.layout.braced else _moment_frame(problem)
