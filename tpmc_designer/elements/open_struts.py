"""The buckling of angles, channels and pairs, which twist as they bend, and are loaded off their centroid."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np

from ..codes import en1993_1_1
from ..model.formula import Array, Calculation, choose
from ..sections.shapes import Open

if TYPE_CHECKING:
    from .members import Members


def _critical_load(braces: Members, axis: str, given: dict[str, Any]) -> Calculation:
    """Bending about an axis of symmetry brings twist with it. An unequal angle has none, and takes it about v-v."""
    shapes = [section.open or Open() for section in braces.sections]
    load = en1993_1_1.critical_load[axis](**given)
    if axis == "z":
        pairs = np.array([section.parts > 1 for section in braces.sections])
        load = choose(pairs, en1993_1_1.paired_load(**given, N_cr_z=load), load)
    given = given | {"y_0": np.array([shape.shear_centre for shape in shapes])}
    given["i_0"] = en1993_1_1.polar_radius(**given)
    twisting = en1993_1_1.torsional_flexural_load(**given, N_cr=load, N_cr_T=en1993_1_1.torsional_load(**given))
    return choose(np.array([shape.twists_with == axis for shape in shapes]), twisting, load)


def open_buckling(braces: Members, axis: str, length: Array) -> tuple[Calculation, Calculation]:
    """Slenderness and resistance. A single angle's effective slenderness counts only where it is the greater."""
    sections, parts = braces.sections, braces.layout.graph.braces
    given = braces.symbols | {"L_cr": length, "h": braces.h, "epsilon": en1993_1_1.epsilon(braces.fy)}
    given[f"N_cr_{axis}"] = _critical_load(braces, axis, given)
    slender = np.array([section.is_angle for section in sections]) & (braces.compression_class == 4)
    area = en1993_1_1.angle_area(**given, lambda_bar_p=en1993_1_1.leg_slenderness(**given))
    given["A"] = choose(slender, area, given["A"])
    given[f"lambda_bar_{axis}"] = slenderness = en1993_1_1.slenderness[axis](**given)
    single = np.array([section.shape == "L" for section in sections])
    legs = np.array([(section.open and section.open.leg_inertia) or section.iz for section in sections])
    slenderness = choose(single, en1993_1_1.angle_slenderness[axis](**given, I_leg=legs), slenderness)
    chi = en1993_1_1.reduction_factor(axis, slenderness, given[f"alpha_{axis}"])
    resistance = en1993_1_1.buckling_resistance[axis](**given, **{f"chi_{axis}": chi})
    bolts = (parts[number].ends.bolts for number in braces.index.tolist())
    one_bolt = single & [own is not None and own.number == 1 for own in bolts]
    return slenderness, choose(one_bolt, en1993_1_1.one_bolt_resistance(N_b=resistance), resistance)
