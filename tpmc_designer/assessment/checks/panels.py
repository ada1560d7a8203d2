"""The shear in the column's web panel at each moment joint. Arrays follow `panel_joints`.

Where a column bends about its weak axis its flanges take that shear, and in a tube its side walls do.
"""

from __future__ import annotations

from functools import cached_property, lru_cache
from itertools import compress
from typing import Any

import numpy as np

from ...codes import en1993_1_1, en1993_1_8
from ...elements.beam import beam_model
from ...elements.members import Members, members_of
from ...elements.plating import confidence_of
from ...elements.topology import topology_of
from ...model.checks import Joint
from ...model.formula import Array, Calculation, choose
from ...model.frame import Frame, Layout
from ...sections.shapes import HAUNCH_DEPTH
from ...tpmc.verification import is_demanded
from ..actions.behaviour import by_layout, provided
from .beam_column import shear_resistance


@by_layout
def panel_joints(layout: Layout) -> list[Joint]:
    return [Joint(m.storey, m.place) for m in compress(layout.members("column"), layout.graph.moment_heads)]


def at_joints(layout: Layout, by_column: Array) -> Array:
    """From an entry for each column's head (the last axis), those at moment joints."""
    return by_column[..., layout.graph.moment_heads]


def either_side(layout: Layout, left_ends: Array, right_ends: Array) -> tuple[Array, Array]:
    """From values at the beams' ends, those just left of each moment joint and those just right of it."""
    before, after = layout.graph.either_side(left_ends, right_ends)
    return at_joints(layout, before), at_joints(layout, after)


@lru_cache(maxsize=4)
def lever_arms(frame: Frame) -> dict[str, Array]:
    """Between the outer flanges on each side, and `z` of the deeper one. A pinned beam takes that one's."""
    beams = members_of(frame, "beam")
    depths = beams.h * (1 + HAUNCH_DEPTH * beams.haunched) - beams.tf
    before, after = either_side(frame.layout, *depths * beams.ends.fixed)
    deeper = np.maximum(before, after)
    return {"z_1": np.where(before > 0, before, deeper), "z_2": np.where(after > 0, after, deeper), "z": deeper}


class Webs:
    """The web panels at the heads of `some` of these columns."""

    def __init__(self, columns: Members, some: Array | slice = slice(None)) -> None:
        self.columns, self.some = columns, some

    @cached_property
    def bare(self) -> Calculation:
        columns, some = self.columns, self.some
        plastic = en1993_1_8.panel_resistance(A_v=columns.symbols["A_v"][some], f_d=columns.fd[some])
        web = shear_resistance(columns).value[some]
        slender = web < columns.shear_resistance.value[some]
        return choose(slender, en1993_1_8.slender_panel_resistance(V_b_Rd=web), plastic) if slender.any() else plastic

    @property
    def plate_thickness(self) -> Array:
        """Of the one doubler plate that counts: the web's own. A round tube and a weak-axis I shape can take none."""
        columns = self.columns
        return (columns.tw * ~(columns.round | (columns.weak & ~columns.hollow)))[self.some]

    @cached_property
    def _doublers(self) -> Array:
        """`[thickness, fy or fd, panel]` of the plates that were entered."""
        layout, found = self.columns.layout, np.zeros((3, len(self.columns)))
        for k, number in enumerate(self.columns.index.tolist() if layout.graph.has_doublers else ()):
            if plate := layout.graph.columns[number].doubler:
                fy = plate.steel.yield_strength(plate.thickness)
                factor = layout.gamma_m0 * confidence_of(plate.steel, layout.settings.confidence_factor)
                found[:, k] = plate.thickness, fy, fy / factor
        return found[:, self.some]

    @cached_property
    def entered(self) -> Array:
        """The thickness of each entered plate that counts. One thinner than the web does not (6.2.6.1(11))."""
        thickness = self._doublers[0]
        return thickness * ((self.plate_thickness > 0) & (thickness > self.plate_thickness - 1e-9))

    @cached_property
    def plated(self) -> Calculation:
        """With a doubler plate as far as it counts, and no stiffeners. It is no stronger than the column's steel."""
        columns, some, thickness = self.columns, self.some, self.plate_thickness
        room = np.where(columns.hollow, columns.depth - 3 * columns.tw, columns.h - 2 * columns.tf)
        usual = np.array([thickness, columns.fy[some], columns.fd[some]])
        whole, fy, fd = np.where(self.entered > 0, self._doublers, usual)
        width = en1993_1_8.plate_width(h_w=room[some], t_s=whole, epsilon=en1993_1_1.epsilon(fy))
        return en1993_1_8.plated_resistance(V_wp_Rd=self.bare, b_s=width, t_s=thickness, f_d=np.minimum(fd, usual[2]))

    def resistance(self, lever_arm: Array) -> Calculation:
        """With `Doubler plates`, an I shape on its strong axis has that plate, and stiffeners at the beams' flanges."""
        columns, some = self.columns, self.some
        if not provided(columns.layout, "doubler_plates"):
            return choose(self.entered > 0, self.plated, self.bare) if self.entered.any() else self.bare
        given: dict[str, Any] = {"b": columns.b[some], "t_f": columns.tf[some], "f_d": columns.fd[some]}
        stiffened = en1993_1_8.stiffened_resistance(**given, V_wp_s_Rd=self.plated, z=lever_arm)
        return choose(~(columns.weak | columns.hollow)[some], stiffened, self.plated)


@lru_cache(maxsize=4)
def webs_of(frame: Frame) -> Webs:
    return Webs(members_of(frame, "column"), frame.layout.graph.moment_heads)


@lru_cache(maxsize=4)
def panel_resistance(frame: Frame) -> Calculation:
    return webs_of(frame).resistance(lever_arms(frame)["z"])


def _shear_inputs(frame: Frame, stresses: Array) -> dict[str, Array]:
    layout, t = frame.layout, topology_of(frame.layout)
    below = (stresses[:, t.column_foot] - stresses[:, t.column_head]) / layout.lengths("column")
    above = layout.graph.of_above(below)
    before, after = either_side(layout, stresses[:, t.beam_left], stresses[:, t.beam_right])
    return {"M_b_1": before, "M_b_2": after, "V_c_1": at_joints(layout, below), "V_c_2": at_joints(layout, above)}


def panel_shears(frame: Frame, stresses: Array) -> Array:
    """`[state, joint]`: the beams' flange forces, less the columns' own shear."""
    return en1993_1_8.panel_shear(**lever_arms(frame), **_shear_inputs(frame, stresses)).value


def panel_shear(frame: Frame, stresses: Array) -> Calculation:
    """The largest over some states (`[state, stress]`)."""
    arms, forces = lever_arms(frame), _shear_inputs(frame, stresses)
    worst = en1993_1_8.panel_shear(**arms, **forces).value.argmax(axis=0)
    joints = np.arange(len(worst))
    return en1993_1_8.panel_shear(**arms, **{name: values[worst, joints] for name, values in forces.items()})


def hinged_beams(frame: Frame, factor: float) -> tuple[Array, Array]:
    """The shear, and the moments at the column centres (`[left or right, beam]`), with `factor` on both end hinges."""
    model, load = beam_model(frame), frame.layout.loads.seismic.beams
    offsets = model.offsets
    moment, between = factor * model.beams.end_moments, model.beams.length - offsets.sum(axis=0)
    at_hinge = moment.sum(axis=0) / between + load * between / 2
    return at_hinge + load * offsets.max(axis=0), moment + at_hinge * offsets + load * offsets**2 / 2


def hinging_shear(frame: Frame) -> Calculation:
    """With the beams hinging, and no relief from the column's shear.

    A weaker column delivers only what it can. That does not count where TPMC requires the beams to hinge.
    """
    layout, factor, arms = frame.layout, frame.layout.settings.confidence_factor, lever_arms(frame)
    before, after = either_side(layout, *hinged_beams(frame, factor)[1])
    if is_demanded(layout):
        return en1993_1_8.beam_hinging_panel_shear(**arms, M_b_1=before, M_b_2=after)
    columns = factor * members_of(frame, "column").plastic_moment
    together = at_joints(layout, columns + layout.graph.of_above(columns))
    return en1993_1_8.hinging_panel_shear(**arms, M_b_1=before, M_b_2=after, Sum_M_c=together)
