"""What the ductility class decides: whether members are meant to yield, their section class, and the highest q."""

from __future__ import annotations

from collections.abc import Callable
from functools import lru_cache, wraps
from typing import TypeVar

import numpy as np

from ...codes import en1998_1
from ...codes.code import CODES, Code
from ...elements.link import links_of
from ...elements.restrained import cyclic_hardening
from ...model.formula import Array
from ...model.frame import Frame, Kind, Layout

ELASTIC_CLASS = 3  # the highest that the checks cover

T = TypeVar("T")


def by_layout(function: Callable[[Layout], T]) -> Callable[[Layout], T]:
    """Works it out once for all the trial designs of a layout. The function must not use the loads."""
    cached = lru_cache(maxsize=4)(function)
    return wraps(function)(lambda layout: cached(layout.bare))


def code_of(layout: Layout) -> Code:
    return CODES[layout.settings.code]


def ductility_class(layout: Layout) -> str:
    """As entered, or else from the q of the design forces."""
    q = layout.behaviour_factor
    return layout.settings.ductility_class or ("DCL" if q <= en1998_1.LOW_DUCTILITY_Q else "DCM" if q <= 4 else "DCH")


def is_dissipative(layout: Layout) -> bool:
    return ductility_class(layout) != "DCL"


def provided(layout: Layout, setting: str) -> bool:
    """`doubler_plates` or `column_restraints`: unless entered, a new frame has them and no other does."""
    entered = getattr(layout.settings, setting)
    return layout.purpose == "new" if entered is None else entered


def has_v_braces(layout: Layout) -> bool:
    return bool((layout.graph.v_braces & ~layout.graph.linked).any())


def by_devices_alone(layout: Layout) -> bool:
    """Whether it has braces, and all of them are buckling-restrained."""
    return layout.braced and bool(layout.graph.restrained.all())


def by_links_alone(layout: Layout) -> bool:
    return bool(layout.graph.links and layout.graph.linked.all())


def bracing_clause(layout: Layout) -> str:
    """That of EN 1998-1 for the beams and columns of a braced frame."""
    return "6.8.3" if by_links_alone(layout) else "6.7.4"


def highest_behaviour_factor(layout: Layout, regular: bool = True, in_plan: bool = True) -> float:
    """For the frame's system and ductility class. In DCL, only an entered q may pass the recommended value."""
    graph, ductility = layout.graph, ductility_class(layout)
    if ductility != "DCL" and by_devices_alone(layout):
        return layout.behaviour_factor  # the code has none, so it is the engineer's
    buckling_v = bool((graph.v_braces & ~graph.restrained & ~graph.linked).any())
    system = "eccentric" if by_links_alone(layout) else layout.system
    size = layout.storeys, graph.moment_bays
    basic = en1998_1.basic_behaviour_factor(system, buckling_v, ductility, *size, in_plan)
    if ductility == "DCL":
        return code_of(layout).highest_low_ductility_q(basic, layout.settings.behaviour_factor is not None, regular)
    return round(basic * (1.0 if regular else en1998_1.IRREGULAR_REDUCTION), 9)


def material_overstrength(layout: Layout, kind: Kind) -> float:
    """The highest gamma_ov of that kind of member. NTC gives high grades theirs, unless `Overstrength` is entered."""
    settings = layout.settings
    if (own := code_of(layout).material_overstrength) and settings.is_default("overstrength"):
        grades = {part.steel.name for part in layout.graph.parts(kind)}
        factors = (own.get(grade, settings.overstrength) for grade in grades)
        return max(factors, default=settings.overstrength)
    return settings.overstrength


def delivered_factors(layout: Layout) -> Array:
    """`[tension or compression, brace]`: what a core or a link delivers, over its yield force; 1 for any other."""
    graph = layout.graph
    if not (graph.links or graph.restrained.any()):
        return np.ones((2, len(graph.braces)))
    of_beams = material_overstrength(layout, "beam") * (graph.link_arms[0] > 0)
    overstrength = np.where(of_beams, of_beams, material_overstrength(layout, "brace"))
    return np.where(graph.restrained | graph.linked, overstrength * cyclic_hardening(layout), 1.0)


def unseen_strength(frame: Frame) -> float:
    """How many times stronger than its pushover a frame may be, and so load its brittle parts.

    The confidence factor has lowered the old steel, and new steel has its overstrength. Cores and links harden; in a
    new frame, capacity design sees to that.
    """
    layout = frame.layout
    confidence, graph = layout.settings.confidence_factor, layout.graph
    if layout.purpose == "new" or not (graph.links or graph.restrained.any()):
        return confidence
    new = [(brace.link or brace).steel.new for brace in graph.braces]
    each = np.where(new, delivered_factors(layout), confidence * cyclic_hardening(layout))
    if links := links_of(layout):
        each[:, links.braces] *= links.gain(np.array([section.h for section in frame.sections("beam")]))
    return max(confidence, float(each.max()))


def yielding_class(layout: Layout) -> int:
    """The highest section class of a member that is meant to yield. NTC's table has no class 3."""
    ductility = ductility_class(layout)
    if ductility == "DCL":
        return ELASTIC_CLASS
    by_factor = en1998_1.dissipative_class(layout.behaviour_factor)
    return min(by_factor, 1 if ductility == "DCH" else code_of(layout).medium_ductility_class)


@by_layout
def hinging_bases(layout: Layout) -> Array:
    """For each column, whether it stands on a fixed base where a moment frame or a cantilever is meant to hinge."""
    graph = layout.graph
    in_moment_frame = graph.carried_down(graph.moment_heads * 1.0) > 0
    return (graph.storey["column"] == 0) & graph.ends["column"].fixed[0] & (in_moment_frame | ~graph.braced_storeys[0])


def allowed_class(layout: Layout, kind: Kind) -> Array:
    """The highest section class of each member of that kind."""
    if kind == "brace":
        return np.full(len(layout.graph.patterns), yielding_class(layout))
    yields = hinging_bases(layout) if kind == "column" else layout.graph.moment_beams
    return np.where(yields, yielding_class(layout), ELASTIC_CLASS)


def delivered_factor(layout: Layout, kind: Kind) -> float:
    """What a yielding member of that kind delivers to its joints, over its resistance (EN 1998-1 6.5.5).

    It is 1 in low ductility: the analyses take each joint to be as strong as its member.
    """
    factor = layout.settings.confidence_factor
    if not is_dissipative(layout):
        return factor
    return float(en1998_1.connection_action(gamma_ov=material_overstrength(layout, kind), R_fy=factor))
