"""What the ductility class decides: whether members are meant to yield, their section class, and the highest q."""

from __future__ import annotations

from collections.abc import Callable
from functools import lru_cache, wraps
from typing import TypeVar

import numpy as np

from ..codes import en1998, ntc2018
from ..model.formula import Array
from ..model.frame import Kind, Layout

ELASTIC_CLASS = 3  # the highest that the checks cover

T = TypeVar("T")


def by_layout(function: Callable[[Layout], T]) -> Callable[[Layout], T]:
    """Works it out once for all the trial designs of a layout. The function must not use the loads."""
    cached = lru_cache(maxsize=4)(function)
    return wraps(function)(lambda layout: cached(layout.bare))


def under_ntc(layout: Layout) -> bool:
    return layout.settings.code == "NTC2018"


def ductility_class(layout: Layout) -> str:
    """As entered, or else from the q of the design forces."""
    q = layout.behaviour_factor
    return layout.settings.ductility_class or ("DCL" if q <= en1998.LOW_DUCTILITY_Q else "DCM" if q <= 4 else "DCH")


def is_dissipative(layout: Layout) -> bool:
    return ductility_class(layout) != "DCL"


def provided(layout: Layout, setting: str) -> bool:
    """`doubler_plates` or `column_restraints`: unless entered, a new frame has them and no other does."""
    entered = getattr(layout.settings, setting)
    return layout.purpose == "new" if entered is None else entered


@by_layout
def has_v_braces(layout: Layout) -> bool:
    return any(pattern.meets_beam for pattern in layout.brace_patterns)


def highest_behaviour_factor(layout: Layout, regular: bool = True) -> float:
    """For the frame's system and ductility class. In DCL, only an entered q may pass the recommended value."""
    ductility, bays = ductility_class(layout), int(layout.moment_bays.sum())
    basic = en1998.basic_behaviour_factor(layout.system, has_v_braces(layout), ductility, layout.storeys, bays)
    if ductility == "DCL":
        if under_ntc(layout):
            return ntc2018.non_dissipative_behaviour_factor(basic)
        if layout.settings.behaviour_factor is None:
            return en1998.LOW_DUCTILITY_Q
        basic = en1998.HIGHEST_LOW_DUCTILITY_Q
    return round(basic * (1.0 if regular else en1998.IRREGULAR_REDUCTION), 9)


def material_overstrength(layout: Layout, kind: Kind) -> float:
    """gamma_ov of that kind of member. NTC gives the high grades their own, unless `Overstrength` is entered."""
    settings = layout.settings
    if under_ntc(layout) and settings.is_default("overstrength"):
        return ntc2018.MATERIAL_OVERSTRENGTH.get(layout.steels[kind].name, settings.overstrength)
    return settings.overstrength


def yielding_class(layout: Layout) -> int:
    """The highest section class of a member that is meant to yield. NTC's table has no class 3."""
    ductility = ductility_class(layout)
    if ductility == "DCL":
        return ELASTIC_CLASS
    by_factor = en1998.dissipative_class(layout.behaviour_factor)
    return min(by_factor, 1 if ductility == "DCH" else 2 if under_ntc(layout) else ELASTIC_CLASS)


@by_layout
def hinging_bases(layout: Layout) -> Array:
    """For each column, whether it stands on a fixed base where a moment frame or a cantilever is meant to hinge."""
    hinging = np.zeros((layout.storeys, layout.lines), dtype=bool)
    hinging[0] = layout.fixed_bases & (layout.moment_lines | ~layout.braced_bays[0].any())
    return hinging.ravel()


def allowed_class(layout: Layout, kind: Kind) -> Array:
    """The highest section class of each member of that kind."""
    if kind == "brace":
        return np.full(len(layout.brace_patterns), yielding_class(layout))
    yields = hinging_bases(layout) if kind == "column" else np.tile(layout.moment_bays, layout.storeys)
    return np.where(yields, yielding_class(layout), ELASTIC_CLASS)
