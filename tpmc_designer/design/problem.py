"""What there is to design: the members to choose, the shapes to choose from, and the members that are kept."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property

from ..assessment.action import SeismicAction, seismic_action
from ..model.frame import KINDS, Kind, Layout, Member
from ..model.project import Project
from ..sections import Section

_STRONGER_FAMILIES: dict[Kind, tuple[str, ...]] = {
    "beam": ("IPE", "HEA", "HEB", "HEM", "W"),
    "column": ("HEB", "HEM", "HD", "W"),
    "brace": ("CHS", "SHS", "HEB", "HEM"),
}

Group = tuple[Member, ...]


@dataclass(frozen=True, eq=False)
class DesignProblem:
    project: Project
    layout: Layout
    action: SeismicAction
    kept: dict[Member, Section]
    shapes: dict[Kind, tuple[Section, ...]]  # lightest first

    @classmethod
    def of(cls, project: Project) -> DesignProblem:
        layout, kept = Layout.of(project), {}
        for kind in KINDS:
            grid = project.grid(kind + "s")
            if kind == "brace":
                grid = tuple(tuple(cell.section if cell else None for cell in row) for row in project.brace_cells)
            for member in layout.members(kind):
                name = grid[member.storey][member.place]
                if name:
                    kept[member] = project.catalogue.find(name)
        shapes = {kind: project.catalogue.family(*getattr(project.settings, f"{kind}_family")) for kind in KINDS}
        return cls(project, layout, seismic_action(project, layout), kept, shapes)

    def free(self, kind: Kind) -> list[Member]:
        return [member for member in self.layout.members(kind) if member not in self.kept]

    @property
    def designs_anything(self) -> bool:
        return any(self.free(kind) for kind in KINDS)

    def families(self, kind: Kind) -> str:
        return " or ".join(getattr(self.project.settings, f"{kind}_family"))

    def advice(self, kind: Kind) -> str:
        """Which family to try when these shapes run out."""
        strongest = max(shape.wpl_y for shape in self.shapes[kind])
        heaviest = max(shape.area for shape in self.shapes[kind])
        used = {shape.family for shape in self.shapes[kind]}
        better = [
            family
            for family in _STRONGER_FAMILIES[kind]
            if family not in used
            and any(
                kind == "brace" or s.wpl_y > strongest or s.area > heaviest
                for s in self.project.catalogue.family(family)
            )
        ]
        other = (
            "shorter spans or a lighter load on this frame"
            if kind != "brace"
            else "more braced bays or another Brace buckling factor"
        )
        if not better:
            return f"No standard family is stronger: try your own shapes on the Sections sheet, {other}."
        return f"Try {' or '.join(better[:3])} as the {kind.capitalize()} family, or {other}."

    def with_column_shapes(self, shapes: tuple[Section, ...]) -> DesignProblem:
        return replace(self, shapes=self.shapes | {"column": shapes})

    @cached_property
    def groups(self) -> dict[Member, Group]:
        """For each free member, those that always share its section: its like in the same storey.

        Bays are alike when their span, loads, bracing and kept members are; column lines, when the bays on
        either side and their own kept columns are. Mirror images are therefore always alike.
        """
        layout, storeys = self.layout, range(self.layout.storeys)

        def kept(kind: Kind, place: int) -> tuple[str, ...]:
            return tuple(str(self.kept.get(Member(kind, storey, place), "")) for storey in storeys)

        bays = [
            (
                float(layout.spans[bay]),
                *(tuple(grid[:, bay].tolist()) for grid in (layout.gk, layout.qk, layout.braced_bays)),
                kept("beam", bay),
                kept("brace", bay),
            )
            for bay in range(layout.bays)
        ]
        lines = [
            (tuple(sorted(bays[max(line - 1, 0) : line + 1])), kept("column", line)) for line in range(layout.lines)
        ]
        alike: dict[tuple, list[Member]] = {}
        for kind in KINDS:
            for member in self.free(kind):
                likeness = lines[member.place] if kind == "column" else bays[member.place]
                alike.setdefault((kind, member.storey, likeness), []).append(member)
        return {member: tuple(alike[key]) for key in sorted(alike) for member in alike[key]}
