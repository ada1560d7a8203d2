"""What there is to design: the members to choose, the shapes to choose from, and the members that are kept."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import astuple, dataclass, replace
from functools import cached_property

import numpy as np

from ..assessment.actions.action import SeismicAction, seismic_action
from ..model.frame import KINDS, Kind, Layout, Member
from ..model.layout import CLOSED_FORM
from ..model.project import Project
from ..sections import Section
from ..sections.cores import stock_cores
from ..structure.graph import Beam, Brace, Column
from ..text import listed, msg

WIDER_FAMILIES: dict[Kind, tuple[str, ...]] = {"beam": ("HEA", "HEB"), "column": ("HEM", "HD"), "brace": ("SHS",)}
"""What a family that was left to its default widens to."""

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
        if project.has_end_plates:
            from ..connections.as_built import with_plate_figures

            project = with_plate_figures(project)
        layout, entries = Layout.of(project), project.schedule.items()
        kept = {member: project.section_of(member.kind, entry) for member, entry in entries if entry.section}
        shapes = {kind: project.catalogue.family(*getattr(project.settings, f"{kind}_family")) for kind in KINDS}
        return cls(project, layout, seismic_action(project, layout), kept, shapes)

    def free(self, kind: Kind) -> list[Member]:
        return [member for member in self.layout.members(kind) if member not in self.kept]

    @property
    def designs_anything(self) -> bool:
        return any(self.free(kind) for kind in KINDS)

    @property
    def by_closed_form(self) -> bool:
        """An existing frame is strengthened by the search, whatever the rule."""
        return self.layout.settings.design_rule == CLOSED_FORM and self.layout.purpose != "existing"

    @property
    def demands_global_mechanism(self) -> bool:
        return self.layout.settings.design_rule == "code" and self.layout.purpose != "existing"

    def shapes_of(self, member: Member) -> tuple[Section, ...]:
        """Lightest first."""
        restrained = member.kind == "brace" and self.layout.graph.restrained[self.layout.index(member)]
        return stock_cores() if restrained else self.shapes[member.kind]

    def family_names(self, kind: Kind) -> tuple[str, ...]:
        return tuple(dict.fromkeys(shape.family for shape in self.shapes[kind]))

    def families(self, kind: Kind) -> str:
        return listed(self.family_names(kind), either=True)

    def deepest(self, kind: Kind) -> float | None:
        """`Deepest beam` or `Deepest column`, mm."""
        return None if kind == "brace" else getattr(self.layout.settings, f"deepest_{kind}")

    @property
    def default_kinds(self) -> tuple[Kind, ...]:
        """The kinds of member to design whose family was not entered."""
        return tuple(kind for kind in KINDS if self.free(kind) and self.layout.settings.is_default(f"{kind}_family"))

    def widened(self, kinds: Iterable[Kind]) -> DesignProblem:
        """Beams and columns gain the shapes that are heavier than the default family's of the same depth, or stronger
        than all of that family."""

        def wider(kind: Kind) -> tuple[Section, ...]:
            own = self.shapes[kind]
            depths, areas = [shape.h for shape in own], [shape.area for shape in own]
            strongest = max(shape.wpl_y for shape in own)
            return tuple(
                shape
                for shape in self.project.catalogue.family(*self.family_names(kind), *WIDER_FAMILIES[kind])
                if shape in own
                or kind == "brace"
                or shape.area > 1.15 * np.interp(shape.h, depths, areas)
                or shape.wpl_y > strongest
            )

        return replace(self, shapes=self.shapes | {kind: wider(kind) for kind in kinds})

    def stronger_families(self, kind: Kind) -> tuple[str, ...]:
        """The standard families, not in use, that have a heavier or a stronger shape. For braces, any other."""
        strongest = max(shape.wpl_y for shape in self.shapes[kind])
        heaviest = max(shape.area for shape in self.shapes[kind])
        return tuple(
            family
            for family in _STRONGER_FAMILIES[kind]
            if family not in self.family_names(kind)
            and any(
                kind == "brace" or s.wpl_y > strongest or s.area > heaviest
                for s in self.project.catalogue.family(family)
            )
        )

    def advice(self, kind: Kind) -> str:
        """Which family to try when these shapes run out."""
        better = self.stronger_families(kind)
        other = (
            msg("shorter spans or a lighter load on this frame")
            if kind != "brace"
            else msg("more braced bays or another Brace buckling factor")
        )
        if not better:
            return msg(
                "No standard family is stronger: try your own shapes on the Sections sheet, {other}.", other=other
            )
        return msg(
            "Try {better} as the {kind} family, or {other}.",
            better=listed(better[:3], either=True),
            kind=kind.capitalize(),
            other=other,
        )

    @cached_property
    def likeness(self) -> dict[Kind, list[int]]:
        """For each bay or line, a number that its like share. The numbers do not depend on left and right.

        Bays are alike when their span, joints, steels, loads, bracing and kept members are; lines, when the bays on
        either side and their own axis, base, loads and kept columns are. Mirror images are therefore always alike.
        """
        layout, graph = self.layout, self.layout.graph
        loads = layout.loads.cases

        def described(part: Beam | Column | Brace, number: int) -> tuple:
            """Sortable, and the same for a member and its mirror image."""
            own = str(self.kept.get(part.name, "")), part.steel.name
            if isinstance(part, Brace):
                return min(part.pattern.name, part.pattern.mirrored().name), *own
            if isinstance(part, Beam):
                joints = sorted(str(astuple(joint)) for joint in part.joints)
                return *joints, *own, *(float(case.beams[number]) for case in loads)
            base = str(astuple(part.base)) if part.base else ""
            return *own, part.weak, base, *(float(case.columns[number]) for case in loads)

        def upwards(kind: Kind) -> list[tuple]:
            rows = layout.rows(kind, [described(part, number) for number, part in enumerate(graph.parts(kind))])
            return [tuple(item or () for item in stack) for stack in zip(*rows, strict=True)]

        bays = list(zip(layout.spans.tolist(), upwards("beam"), upwards("brace"), strict=True))
        ends = layout.grid("column", graph.at_heads(*graph.ends["beam"].fixed)).T.tolist()
        lines = [
            (tuple(sorted(bays[max(line - 1, 0) : line + 1])), columns, ends[line])
            for line, columns in enumerate(upwards("column"))
        ]

        def ranks(keys: list) -> list[int]:
            return [sum(other < key for other in keys) for key in keys]

        return {"beam": ranks(bays), "column": ranks(lines), "brace": ranks(bays)}

    @cached_property
    def groups(self) -> dict[Member, Group]:
        """For each free member, those that always share its section: its like in the same storey."""
        alike: dict[tuple, list[Member]] = {}
        for kind in KINDS:
            for member in self.free(kind):
                alike.setdefault((kind, member.storey, self.likeness[kind][member.place]), []).append(member)
        return {member: tuple(alike[key]) for key in sorted(alike) for member in alike[key]}
