"""TPMC for each frame of a building, and for all the frames along an axis together; and the proof of the mechanism.

A frame takes a share of the design forces and of P-Delta, in proportion to its strength. The sum also holds the
columns outside the frames, whose fixed bases hinge. Every column has the axial force of both directions' mechanisms.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, fields, replace
from functools import cached_property

import numpy as np

from ...analysis.thresholds import crossings
from ...model.check_ids import Rule
from ...model.checks import MECHANISM, CheckTable, StoreyAlong
from ...model.formula import Array
from ...model.frame import Layout, from_top
from ...text import msg
from ...tpmc.dissipation import Dissipation, dissipation_of
from ...tpmc.inequalities import TPMC, Requirement, requirement
from ...tpmc.mechanisms import base_moments
from ...tpmc.verification import AT_YIELD, CLAUSE
from ..actions.combinations import sense
from ..analysis.hinges import facets
from ..analysis.limit import SpaceCollapse
from ..analysis.pushover import SpacePushover
from ..framing import BOTH, Line
from ..layout import Steelwork
from .biaxial import BiaxialColumn, Columns

_NO_SHARE = 1e-6  # of a storey in which a frame has neither braces nor moment joints


@dataclass(frozen=True, eq=False, kw_only=True)
class _Share(Layout):
    """A view, with one frame's share of P-Delta."""

    shares: Array

    @cached_property
    def p_delta_loads(self) -> Array:
        return self.shares * super().p_delta_loads


@dataclass(frozen=True, eq=False)
class FrameMechanism:
    """One frame's part of a view. With no `line`, it is the whole view."""

    axis: int
    line: Line | None
    shares: Array  # of each storey's shear and gravity
    layout: Layout  # of the view, with that share of the gravity
    forces: Array
    dissipation: Dissipation
    columns: Array  # bool: those of the view that stand in the frame
    storeys: Array  # bool: where it has braces or moment joints

    def requirement(self, moments: Array) -> Requirement:
        """From the reduced plastic moments of the view's columns."""
        own = moments * self.columns
        base_sum = float(base_moments(self.layout, own[self.layout.graph.bases]).sum())
        return requirement(self.layout, self.forces, self.dissipation, base_sum, own)

    def sums(self, moments: Array) -> tuple[Array, Array]:
        """For each storey, the column moments that Eq. 12 requires, and those that the frame has."""
        asked = self.requirement(moments)
        required = np.where(asked.table.own_hinges.any(axis=0) & self.storeys, asked.required, 0.0)
        return required, self.layout.graph.by_storey("column", moments * self.columns)


def collapse_axial(steelwork: Steelwork) -> Array:
    """For each column: the largest magnitude, with the mechanisms of both directions at once."""
    work, rows = [dissipation_of(view) for view in steelwork.views], steelwork.layout.framing.column_rows
    along_x, along_y = (work[axis].column_sway[:, rows[axis]] for axis in BOTH)
    return np.abs(work[0].column_gravity + along_x[:, None] + along_y).max(axis=(0, 1))


def collapse_moments(steelwork: Steelwork) -> list[Array]:
    """For each view, its columns' plastic moments at that force."""
    framing, axial = steelwork.layout.framing, collapse_axial(steelwork)
    strong, weak = (columns.hinge_moment(axial) for columns in steelwork.columns)
    return [
        np.where(view.weak, weak[order["column"]], strong[order["column"]])
        for view, order in zip(framing.views, framing.order, strict=True)
    ]


def frame_mechanisms(steelwork: Steelwork, axis: int, forces: Array) -> Iterator[FrameMechanism]:
    framing, layout = steelwork.layout.framing, steelwork.layout.views[axis]
    view, work, whole = framing.views[axis], dissipation_of(steelwork.views[axis]), np.ones(layout.storeys)
    lines = len(view.offsets)
    strength = np.bincount(view.line["beam"], work.of_beams.mean(axis=0), lines)
    strength = strength + np.bincount(view.line["brace"], work.of_braces.mean(axis=0), lines)
    strength = strength / np.maximum(view.frame_storeys @ layout.heights, 1e-9)
    weights = np.maximum(strength, 1e-9)[:, None] * np.maximum(view.frame_storeys, _NO_SHARE)
    for line in (line for line in framing.frames if line.axis == axis):
        shares = weights[line.number] / weights.sum(axis=0)
        own = -np.diff(shares * from_top(forces), append=0.0)
        part = _Share(*(getattr(layout, field.name) for field in fields(Layout)), shares=shares)
        on_line = {kind: lines == line.number for kind, lines in view.line.items()}
        done = replace(work, of_beams=work.of_beams * on_line["beam"], of_braces=work.of_braces * on_line["brace"])
        yield FrameMechanism(axis, line, shares, part, own, done, on_line["column"], view.frame_storeys[line.number])
    yield FrameMechanism(axis, None, whole, layout, forces, work, np.ones(len(view.columns), dtype=bool), whole > 0)


def tpmc_table(steelwork: Steelwork, mechanisms: Sequence[FrameMechanism]) -> CheckTable:
    moments, rows = collapse_moments(steelwork), []
    for each in mechanisms:
        required, provided = each.sums(moments[each.axis])
        for storey in np.flatnonzero(each.storeys).tolist():
            place = StoreyAlong(storey, each.axis, each.line.name if each.line else "")
            rows.append((place, required[storey], provided[storey]))
    places, demand, resistance = zip(*rows, strict=True)
    return CheckTable(
        Rule.TPMC_COLUMN_MOMENTS.id, f"{TPMC}, Eq. 12", places, np.array(demand), np.array(resistance), "kNm",
        group=MECHANISM, needs=("wpl",),
    )  # fmt: skip


def column_utilisation(columns: Columns, axial: Array, about_y: Array, about_z: Array) -> Array:
    """1 where a column stops being elastic: on its yield surface, at first yield in class 3, or as it buckles."""
    strong, weak = columns
    about_y, about_z, force = np.abs(about_y), np.abs(about_z), np.abs(axial)
    used = axial / strong.buckling_load
    for facet in facets(strong, weak):
        each = facet.strong * about_y + facet.weak * about_z + facet.axial * force
        used = np.maximum(used, facet.has * each / facet.limit)
    if (strong.compression_class > 2).any():
        stress = force / strong.area + about_y / strong.elastic_modulus + about_z / weak.elastic_modulus
        slender = BiaxialColumn(columns, axial + 0 * about_y, (about_y, about_z)).section_class > 2
        used = np.where(slender, np.maximum(used, stress / strong.fd), used)
    return AT_YIELD * used


def forces_above_the_bases(steelwork: Steelwork, curve: SpacePushover) -> Array:
    """`[N, My or Mz, point, foot or head, column]`. The bases may hinge, so their moments are left out."""
    (strong, weak), above = curve.column_forces(steelwork), steelwork.layout.framing.storey["column"] > 0
    moments = [np.stack([each.foot * above, each.head], axis=1) for each in (strong, weak)]
    return np.array([np.stack([strong.axial] * 2, axis=1), *moments])


def _sway(axis: int, side: int) -> str:
    return msg("sway along {sense}", sense=sense(axis, side))


def sway_tables(steelwork: Steelwork, curves: Sequence[SpacePushover]) -> tuple[CheckTable, CheckTable]:
    """Whether the design sway is reached with the columns elastic above the bases: by column, and then by curve."""
    used = [column_utilisation(steelwork.columns, *forces_above_the_bases(steelwork, c)).max(axis=1) for c in curves]
    clear = [
        min(crossings(curve.path.roof, each - 1).min(), curve.displacement[-1])
        for curve, each in zip(curves, used, strict=True)
    ]
    columns, sway = steelwork.layout.members("column"), [steelwork.layout.views[c.axis].design_sway for c in curves]
    senses, worst = [_sway(c.axis, c.direction) for c in curves], np.vstack(used).max(axis=0)
    return (
        CheckTable(Rule.COLUMNS_ELASTIC.id, CLAUSE, columns, worst, 1.0, group=MECHANISM, needs=("wpl",)),
        CheckTable(Rule.MECHANISM_BY_PUSHOVER.id, CLAUSE, senses, sway, clear, "m", False, MECHANISM, needs=("wpl",)),
    )


def limit_table(collapses: Sequence[SpaceCollapse]) -> CheckTable:
    """The exact multiplier must equal the one found with elastic columns above the bases."""
    senses, exact = [_sway(c.axis, c.direction) for c in collapses], [c.alpha0 for c in collapses]
    elastic = [c.alpha0 if c.is_global else c.global_alpha0 for c in collapses]
    check = Rule.MECHANISM_BY_LIMIT_ANALYSIS.id
    return CheckTable(check, CLAUSE, senses, elastic, exact, graded=False, group=MECHANISM, needs=("wpl",))
