"""The rules of a buildable frame. They bind the members that the program chooses; depths are the catalogue's h.

All but the rule on splices are lists of `Bound`s, so that the search and the check of a finished frame read the same
description.
"""

from __future__ import annotations

from collections.abc import Collection, Iterator, Mapping
from itertools import permutations
from typing import Literal, NamedTuple

from ..elements.members import Members
from ..model.frame import Member
from ..sections import Section
from ..structure.graph import NONE
from ..text import Term, msg, plural
from .problem import DesignProblem

Measure = Literal["h", "area", "wpl_y"]
MEASURES: tuple[Measure, ...] = ("h", "area", "wpl_y")
ROUNDING = 1 + 1e-9

_STEEPEST_TAPER = 1.4
_COLUMN_OVER_BEAM = 2.0


class Rule(Term):
    """In the order in which they are relaxed: the one that an engineer would miss least comes first."""

    SHORTER_SPAN = msg("under equal loads, a shorter span never has the deeper beam")
    EVEN_STOREY = msg("in a storey, the deepest beam or column of the moment frame is at most 1.5 times the shallowest")
    LIGHTER_ABOVE = msg(
        "no brace, and no beam with moment joints, is heavier than the one below unless its load needs it"
    )
    EVEN_BRACED_BAYS = msg("in a storey, the deepest column of the braced bays is at most twice the shallowest")
    TAPER = msg(
        "going up, the depth of a column, or of a beam with moment joints, falls by a factor of 1.4 at the most"
    )
    COLUMN_TO_BEAM = msg("at a moment joint, a column is at most twice as deep as the deepest beam at its head")
    SPLICES = msg("each column piece but the top one is at least so many storeys long")
    STACKING = msg("no column is deeper, heavier or stronger than the one below")

    def text(self, problem: DesignProblem) -> str:
        if self is not Rule.SPLICES:
            return str(self)
        return plural(
            "each column piece but the top one is at least one storey long",
            "each column piece but the top one is at least {count} storeys long",
            int(problem.layout.settings.splice_every),
        )


_MOST_UNEVEN = {Rule.EVEN_STOREY: 1.5, Rule.EVEN_BRACED_BAYS: 2.0}
LIKE_MEMBERS = msg("like members share a section, and a symmetric frame stays symmetric")


class Bound(NamedTuple):
    """A measure of `member` is at most `factor` times the largest among the `others`, or else at most `allowance`."""

    rule: Rule
    measure: Measure
    member: Member
    others: tuple[Member, ...]
    factor: float = 1.0
    allowance: float = 0.0

    def holds(self, sections: Mapping[Member, Section]) -> bool:
        most = self.factor * max(getattr(sections[other], self.measure) for other in self.others)
        return bool(getattr(sections[self.member], self.measure) <= max(most, self.allowance) * ROUNDING)


def _below(member: Member) -> Member:
    return member._replace(storey=member.storey - 1)


def _gravity_area(problem: DesignProblem, beam: Member) -> float:
    """The area of the lightest shape that carries a beam's own load, where that is more than the load below it."""
    layout, shapes = problem.layout, problem.shapes["beam"]
    own, lower = layout.index(beam), layout.index(_below(beam))
    load, under = layout.loads.ultimate.beams[[own, lower]]
    if layout.graph.apex_beams[own] and not layout.graph.apex_beams[lower]:
        return shapes[-1].area  # it alone bears the unbalanced force of the diagonals
    if load <= under:
        return 0.0
    moment = load * layout.length(beam) ** 2 / layout.settings.beam_moment_divisor
    strengths = Members(layout, shapes, [beam] * len(shapes)).plastic_moment
    return next((shape.area for shape, strength in zip(shapes, strengths, strict=True) if strength >= moment), 0.0)


def _column_bounds(problem: DesignProblem) -> Iterator[Bound]:
    """A chosen column also has to stand on a kept one, and to carry one."""
    layout, graph, free = problem.layout, problem.layout.graph, set(problem.free("column"))
    for number, column in enumerate(layout.members("column")):
        if column.storey and not free.isdisjoint((column, _below(column))):
            yield from (Bound(Rule.STACKING, measure, column, (_below(column),)) for measure in MEASURES)
            if column in free:
                yield Bound(Rule.TAPER, "h", _below(column), (column,), _STEEPEST_TAPER)
        if column in free and graph.moment_heads[number]:
            meeting = enumerate(graph.beams_at_heads[:, number].tolist())
            fixed = (beam for side, beam in meeting if beam != NONE and graph.ends["beam"].fixed[1 - side, beam])
            beams = tuple(layout.members("beam")[beam] for beam in fixed)
            yield Bound(Rule.COLUMN_TO_BEAM, "h", column, beams, _COLUMN_OVER_BEAM)


def _storey_bounds(problem: DesignProblem, members: list[Member], rule: Rule = Rule.EVEN_STOREY) -> Iterator[Bound]:
    layout = problem.layout
    for storey in range(layout.storeys):
        for one, other in permutations((member for member in members if member.storey == storey), 2):
            yield Bound(rule, "h", one, (other,), _MOST_UNEVEN[rule])
            if one.kind == "beam" and layout.length(one) < layout.length(other):
                loads = (*(case.beams for case in layout.loads.cases), layout.graph.apex_beams)
                if all(values[layout.index(one)] == values[layout.index(other)] for values in loads):
                    yield Bound(Rule.SHORTER_SPAN, "h", one, (other,))


def bounds(problem: DesignProblem, rules: Collection[Rule]) -> list[Bound]:
    layout = problem.layout
    beams = [beam for beam in problem.free("beam") if layout.graph.moment_beams[layout.index(beam)]]
    columns = [column for column in problem.free("column") if layout.graph.moment_columns[layout.index(column)]]
    found = [*_column_bounds(problem), *_storey_bounds(problem, beams), *_storey_bounds(problem, columns)]
    beside = layout.graph.braced_columns & ~layout.graph.moment_columns
    framing = [column for column in problem.free("column") if beside[layout.index(column)]]
    found += _storey_bounds(problem, framing, Rule.EVEN_BRACED_BAYS)
    chosen = dict.fromkeys((*beams, *problem.free("brace")))
    for member in chosen:
        if _below(member) not in chosen:
            continue
        allowance = _gravity_area(problem, member) if member.kind == "beam" else 0.0
        found.append(Bound(Rule.LIGHTER_ABOVE, "area", member, (_below(member),), allowance=allowance))
        if member.kind == "beam":
            found.append(Bound(Rule.TAPER, "h", _below(member), (member,), _STEEPEST_TAPER))
    return [bound for bound in found if bound.rule in rules]


def pieces(problem: DesignProblem) -> Iterator[tuple[Member | None, Member, Member]]:
    """`(below, column, above)`: where a chosen column differs from the one below, it runs on through the one above."""
    free, shortest = set(problem.free("column")), int(problem.layout.settings.splice_every)
    for column in problem.free("column"):
        for step in range(1, shortest):
            above = column._replace(storey=column.storey + step)
            if above not in free:
                break
            yield _below(column) if column.storey else None, column, above


def broken(problem: DesignProblem, sections: Mapping[Member, Section]) -> list[Rule]:
    """The rules that a frame breaks."""
    found = {bound.rule for bound in bounds(problem, list(Rule)) if not bound.holds(sections)}
    for below, column, above in pieces(problem):
        if sections[column] not in (sections[above], below and sections[below]):
            found.add(Rule.SPLICES)
    return [rule for rule in Rule if rule in found]


def in_force(problem: DesignProblem) -> list[Rule]:
    """The rules that bind some member of this frame."""
    found = {bound.rule for bound in bounds(problem, list(Rule))} | {Rule.SPLICES for _ in pieces(problem)}
    return [rule for rule in Rule if rule in found]
