"""The shapes that a member may take, before any force is known."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ..assessment.checks.braces import brace_checks, unloaded
from ..assessment.checks.deciding import group_decides
from ..elements.members import Members
from ..model.formula import Array
from ..model.frame import Kind, Member
from ..model.settings import Settings
from ..sections import Section
from ..sections.cores import stock_cores
from ..text import msg
from .problem import DesignProblem

MOST_SLENDER = 400.0  # L / i of a brace, for handling, where the code sets no limit
_SLENDER = msg("L / i of at most 400")
_LARGE_FAMILY = 30  # shapes; a smaller family is offered whole, and so is the default one
_SAME_DEPTH = 0.05


def own_shapes(problem: DesignProblem, kind: Kind) -> frozenset[Section]:
    """Of the families in the settings, before any widening."""
    families = problem.project.catalogue.family(*getattr(problem.layout.settings, f"{kind}_family"))
    return frozenset((*families, *(stock_cores() if kind == "brace" else ())))


def shapes_within_depth(problem: DesignProblem, kind: Kind) -> tuple[Section, ...]:
    deepest = problem.deepest(kind) or np.inf
    return tuple(shape for shape in problem.shapes[kind] if 1e3 * shape.h <= deepest + 1e-6)


def brace_proportions(problem: DesignProblem, brace: Member, shapes: Sequence[Section]) -> tuple[list[str], Array]:
    """The checks that need no force, which are class and slenderness, and the utilisations: `[check, shape]`."""
    layout = problem.layout
    braces = Members(layout, shapes, [brace] * len(shapes))
    forces = {name: values[braces.index] for name, values in unloaded(layout).items()}
    tables = (table for table in brace_checks(braces, forces, braces.places) if group_decides(layout, table.group))
    slenderness = braces.length / np.sqrt(np.minimum(braces.iy, braces.iz) / braces.area)
    found = [*((table.name, table.utilisation) for table in tables), (_SLENDER, slenderness / MOST_SLENDER)]
    return [name for name, _ in found], np.array([utilisation for _, utilisation in found])


def _outdone(problem: DesignProblem, member: Member, shapes: Sequence[Section]) -> Array:
    """For each shape, whether a lighter one of about the same depth is as good in every way."""
    placed = Members(problem.layout, shapes, [member] * len(shapes))
    merits = [placed.plastic_moment, placed.inertia, -placed.section_class(0.0, 1.0)]
    if member.kind == "column":
        merits += [np.minimum(placed.iy, placed.iz), -placed.compression_class]
    better = np.tri(len(shapes), k=-1, dtype=bool) & (np.abs(np.log(placed.h[:, None] / placed.h)) < _SAME_DEPTH)
    for merit in merits:
        better &= merit >= merit[:, None]
    return np.asarray(better.any(axis=1))


def shapes_for(problem: DesignProblem, member: Member) -> tuple[Section, ...]:
    """Lightest first. If no brace has the right proportions, all are offered, so that the nearest can be named."""
    shapes, own = shapes_within_depth(problem, member.kind), own_shapes(problem, member.kind)
    if member.kind == "brace":
        shapes = problem.shapes_of(member)
        left_out = brace_proportions(problem, member, shapes)[1].max(axis=0) > 1
    else:
        whole = (
            own
            if len(own) <= _LARGE_FAMILY
            else problem.project.catalogue.family(*getattr(Settings, f"{member.kind}_family"))
        )
        left_out = _outdone(problem, member, shapes) & [shape not in whole for shape in shapes]
    return tuple(shape for shape, out in zip(shapes, left_out, strict=True) if not out) or shapes
