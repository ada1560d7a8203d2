"""The checks of a joint or a base that has a resistance of its own. They are listed with its member."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from ...codes import en1998_1
from ...elements.members import Members
from ...model.check_ids import Rule
from ...model.checks import CheckTable
from ..actions.behaviour import ductility_class, is_dissipative, material_overstrength
from .tables import EARTHQUAKE, MODULUS, Forces, Tables, situations

_ENDS = {"beam": ("M_left", "M_right"), "column": ("M_foot", "M_foot")}
_RULES = {
    "beam": (Rule.JOINT_BENDING, Rule.JOINT_ROTATION_CAPACITY),
    "column": (Rule.BASE_BENDING, Rule.BASE_ROTATION_CAPACITY),
}


def joint_checks(table: Tables, members: Members, forces: Forces) -> Iterator[CheckTable]:
    """The analysis is elastic, so a joint must resist its moment with no redistribution.

    In a dissipative frame, a joint that lacks the overstrength to make its member hinge must itself be able to turn.
    """
    ends, layout = members.ends, members.layout
    limited = np.isfinite(ends.moment) & ends.fixed
    if not limited.any():
        return
    kind, each = members.places[0].kind, np.arange(len(members))
    (bending, rotation), symbols = _RULES[kind], _ENDS[kind]
    for situation in (*situations(forces, symbols[0]), *([EARTHQUAKE] if symbols[0] in forces else [])):
        moments = np.array([forces[situation.symbol(symbol)] for symbol in symbols])
        worse = np.where(limited, moments / ends.moment, -1.0).argmax(axis=0), each
        yield table(
            bending.under(situation.case),
            situation.clause + "EN 1993-1-8 6.2.7",
            moments[worse],
            ends.moment[worse],
            "kNm",
            limited.max(axis=0),
            group=situation.group,
        )
    if is_dissipative(layout):
        hardened = en1998_1.connection_action(
            gamma_ov=material_overstrength(layout, kind), R_fy=members.section_moments
        )
        yielding = limited & (ends.moment < hardened.value)
        needed = en1998_1.JOINT_ROTATION[ductility_class(layout)]
        yield table(
            rotation.id,
            "EN 1998-1 6.5.5, 6.6.4",
            needed * yielding.any(axis=0),
            np.where(yielding.any(axis=0), np.where(yielding, ends.rotation_capacity, np.inf).min(axis=0), needed),
            "rad",
            limited.max(axis=0),
            graded=False,
            needs=MODULUS,
        )
