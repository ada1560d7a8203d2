"""The checks of a joint or a base with a resistance or a rotation capacity of its own, listed with its member."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from ...codes import en1998_1
from ...elements.members import Members
from ...model.check_ids import Rule
from ...model.checks import GRAVITY_AND_WIND, CheckTable
from ...model.formula import Array
from ..actions.behaviour import ductility_class, is_dissipative, material_overstrength
from .tables import EARTHQUAKE, MODULUS, Forces, Tables, situations

_ENDS = {"beam": ("M_left", "M_right"), "column": ("M_foot", "M_foot")}
_RULES = {
    "beam": (Rule.JOINT_BENDING, Rule.JOINT_ROTATION_CAPACITY),
    "column": (Rule.BASE_BENDING, Rule.BASE_ROTATION_CAPACITY),
}


def _bending_checks(table: Tables, members: Members, forces: Forces, limited: Array) -> Iterator[CheckTable]:
    """The analysis is elastic, so a joint must resist its moment with no redistribution."""
    kind, each, resistances = members.places[0].kind, np.arange(len(members)), members.ends.moment
    symbols = _ENDS[kind]
    for situation in (*situations(forces, symbols[0]), *([EARTHQUAKE] if symbols[0] in forces else [])):
        moments = np.array([forces[situation.symbol(symbol)] for symbol in symbols])
        worse = np.where(limited, moments / resistances, -1.0).argmax(axis=0), each
        yield table(
            _RULES[kind][0].under(situation.case),
            situation.clause + "EN 1993-1-8 6.2.7",
            moments[worse],
            resistances[worse],
            "kNm",
            limited.max(axis=0),
            group=situation.group,
        )


def _rotation_check(table: Tables, members: Members, described: Array) -> CheckTable:
    """A joint that lacks the overstrength to make its member hinge must itself be able to turn."""
    layout, kind = members.layout, members.places[0].kind
    hardened = en1998_1.connection_action(gamma_ov=material_overstrength(layout, kind), R_fy=1.0)
    yielding, needed = members.joints_below(float(hardened)), en1998_1.JOINT_ROTATION[ductility_class(layout)]
    least = np.where(yielding, members.ends.rotation_capacity, np.inf).min(axis=0)
    return table(
        _RULES[kind][1].id,
        "EN 1998-1 6.5.5, 6.6.4",
        needed * yielding.any(axis=0),
        np.where(yielding.any(axis=0), least, needed),
        "rad",
        described.max(axis=0),
        graded=False,
        needs=MODULUS,
    )


def _plate_shear_check(table: Tables, beams: Members, forces: Forces) -> Iterator[CheckTable]:
    """Of the end plates that were entered by their dimensions: under gravity, and with both ends hinging."""
    parts = (beams.layout.graph.beams[number] for number in beams.index.tolist())
    each = ([j.plate.figures.shear for j in part.joints if j.plate and j.plate.figures] for part in parts)
    resistance = np.array([min(own, default=np.inf) for own in each])
    if (rows := np.isfinite(resistance)).any():
        hinging = forces["V_G"] + beams.confidence * beams.end_moments.sum(axis=0) / beams.length
        shear = np.maximum(forces["V_U"], hinging)
        yield table(Rule.END_PLATE_SHEAR.id, "EN 1993-1-8 6.2.2", shear, resistance, "kN", rows, group=GRAVITY_AND_WIND)


def joint_checks(table: Tables, members: Members, forces: Forces) -> Iterator[CheckTable]:
    ends = members.ends
    limited = np.isfinite(ends.moment) & ends.fixed
    if limited.any():
        yield from _bending_checks(table, members, forces, limited)
        if members.places[0].kind == "beam":
            yield from _plate_shear_check(table, members, forces)
    if (described := limited | (ends.rotation_capacity > 0)).any() and is_dissipative(members.layout):
        yield _rotation_check(table, members, described)
