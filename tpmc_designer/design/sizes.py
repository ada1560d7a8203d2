"""The moves of the `code` rule: a group of members one size up or down, keeping the frame buildable."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial

from ..analysis.members import Members
from ..assessment.checks.member_checks import brace_checks
from ..codes import en1998
from ..errors import DesignError
from ..model.frame import Frame, Member
from ..sections import Section
from ..tpmc.closed_form import covers
from .problem import DesignProblem, Group
from .selection import try_shapes

Sections = dict[Member, Section]
_DEEPEST_COLUMN = 1.6  # over the shallowest of its storey


class Sizes:
    """`uneven` is what a step is worth, as a share, when it puts its storey out of proportion."""

    def __init__(self, problem: DesignProblem, uneven: float) -> None:
        self.problem, self.layout, self.uneven = problem, problem.layout, uneven
        self.groups: tuple[Group, ...] = tuple(dict.fromkeys(problem.groups.values()))
        self._pools = {group: self._pool(group) for group in self.groups}
        self.restricted: dict[Group, tuple[Section, ...]] = {}

    def frame(self, sections: Sections) -> Frame:
        return Frame.of(self.layout, sections)

    def _kept_column(self, member: Member, step: int) -> Section | None:
        """The nearest kept column below (-1) or above (1) in the same line."""
        storeys = range(member.storey + step, self.layout.storeys if step > 0 else -1, step)
        kept = (self.problem.kept.get(member._replace(storey=storey)) for storey in storeys)
        return next(filter(None, kept), None)

    def _pool(self, group: Group) -> tuple[Section, ...]:
        """The shapes that no force rules out: by class and slenderness, and by the kept columns of the line."""
        layout, member = self.layout, group[0]
        shapes = self.problem.shapes[member.kind]
        if member.kind == "brace":
            unloaded = {"N_Ed": 0 * layout.lengths("brace")}
            fits = try_shapes(layout, shapes, group, unloaded, partial(brace_checks, choosing=True)).worst <= 1
        else:
            hinges = not layout.braced and (member.kind == "beam" or member.storey == 0)
            allowed = en1998.dissipative_class(layout.behaviour_factor) if hinges else 3
            fits = Members(layout, shapes, [member] * len(shapes)).section_class(0.0, 1.0) <= allowed
        shapes = tuple(shape for shape, fit in zip(shapes, fits, strict=True) if fit) or shapes
        if member.kind != "column":
            return shapes
        below, above = self._kept_column(member, -1), self._kept_column(member, 1)
        shapes = tuple(s for s in shapes if (not below or covers(below, s)) and (not above or covers(s, above)))
        if not shapes:
            kept = " and ".join(f"{shape} {side} it" for shape, side in ((below, "below"), (above, "above")) if shape)
            raise DesignError(
                f"No {self.problem.families('column')} shape fits the {member} with the kept {kept}, since columns "
                "may not grow upwards. Empty those cells, or choose another Column family."
            )
        return shapes

    def pool(self, group: Group) -> tuple[Section, ...]:
        return self.restricted.get(group) or self._pools[group]

    def restrict(self, group: Group, shapes: list[Section]) -> None:
        """Hold a column to these shapes from now on, and those above it to what can stand on them."""
        self.restricted[group] = tuple(shapes)
        above = self.problem.groups.get(group[0]._replace(storey=group[0].storey + 1))
        if above:
            self.restrict(above, [s for s in self.pool(above) if any(covers(lower, s) for lower in shapes)])

    def fit(self, sections: Sections) -> Sections:
        """Each group at the lightest shape of its pool that matches its strongest member, from the roof down."""
        for group in reversed(self.groups):
            wanted, above = max(sections[m].wpl_y for m in group), self._neighbour(sections, group[0], 1)
            heavy = max(sections[member].area for member in group)
            carrying = [shape for shape in self.pool(group) if not above or covers(shape, above)] or self.pool(group)
            strong = [shape for shape in carrying if shape.wpl_y >= wanted and shape.area >= heavy]
            sections = sections | dict.fromkeys(group, strong[0] if strong else max(carrying, key=lambda s: s.wpl_y))
        return sections

    def buildable(self, sections: Sections) -> bool:
        columns = (group[0] for group in self.groups if group[0].kind == "column")
        return all(covers(sections[m], above) for m in columns if (above := self._neighbour(sections, m, 1)))

    def _neighbour(self, sections: Sections, member: Member, step: int) -> Section | None:
        return sections.get(member._replace(storey=member.storey + step)) if member.kind == "column" else None

    def assign(self, sections: Sections, group: Group, shape: Section) -> Sections | None:
        """With `shape` on the group, and the columns below raised to carry it. None if they cannot be."""
        changed = sections | dict.fromkeys(group, shape)
        below = group[0]._replace(storey=group[0].storey - 1)
        if group[0].kind != "column" or below not in self.problem.groups or covers(sections[below], shape):
            return changed
        lower = self.problem.groups[below]
        raised = next((s for s in self.pool(lower) if covers(s, shape) and s.wpl_y >= sections[below].wpl_y), None)
        return self.assign(changed, lower, raised) if raised else None

    def larger(self, sections: Sections, group: Group) -> list[Section]:
        """Heavier shapes, lightest first, that are no weaker and (for a column) still carry the one above."""
        now, above = sections[group[0]], self._neighbour(sections, group[0], 1)
        if group[0].kind == "brace":
            return [s for s in self.pool(group) if s.area > now.area and min(s.iy, s.iz) >= min(now.iy, now.iz)]
        return [
            s for s in self.pool(group) if s.area > now.area and s.wpl_y > now.wpl_y and (not above or covers(s, above))
        ]

    def step_up(self, sections: Sections, group: Group) -> Sections | None:
        """The next shape that is both stronger and stiffer."""
        stiffer = (shape for shape in self.larger(sections, group) if shape.iy > sections[group[0]].iy)
        return next(filter(None, (self.assign(sections, group, shape) for shape in stiffer)), None)

    def smaller(self, sections: Sections, group: Group) -> list[Section]:
        """What "one size down" can mean: the next lighter shape, and the strongest and stiffest of the lighter ones."""
        above = self._neighbour(sections, group[0], 1)
        below = self._neighbour(sections, group[0], -1)
        lighter = [
            s for s in self.pool(group)
            if s.area < sections[group[0]].area and (not above or covers(s, above)) and (not below or covers(below, s))
        ]  # fmt: skip
        if not lighter:
            return []
        best = (max(lighter, key=lambda s, name=name: getattr(s, name)) for name in ("wpl_y", "iy", "iz"))  # type: ignore[misc]
        return list(dict.fromkeys((lighter[-1], *best)))

    def storey_steps_down(self, sections: Sections) -> Iterator[Sections]:
        """Every beam, column or brace of a storey one size down together, where that is more than one group."""
        rows: dict[tuple[str, int], list[Group]] = {}
        for group in self.groups:
            rows.setdefault((group[0].kind, group[0].storey), []).append(group)
        for groups in rows.values():
            options = {group: smaller[0] for group in groups if (smaller := self.smaller(sections, group))}
            if len(options) > 1:
                yield sections | {member: shape for group, shape in options.items() for member in group}

    def in_proportion(self, sections: Sections, group: Group) -> bool:
        """No beam deeper than one of a longer span in its storey; no column far deeper than the others."""
        kind, storey, place = group[0]
        row = {m.place: sections[m].h for m in self.layout.members(kind) if m.storey == storey}
        if kind == "beam":
            return all(row[place] <= h for bay, h in row.items() if self.layout.spans[bay] > self.layout.spans[place])
        return kind == "brace" or row[place] <= _DEEPEST_COLUMN * min(row.values())

    def added_mass(self, before: Sections, after: Sections) -> float:
        """kg; a pair of braces counts twice."""
        return sum(
            (after[m].mass - shape.mass) * self.layout.length(m) * (2 if m.kind == "brace" else 1)
            for m, shape in before.items()
            if after[m] is not shape
        )
