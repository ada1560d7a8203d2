"""When a note on cost is due, and the causes that a frame's note and a building's have in common."""

from __future__ import annotations

from ..text import msg

COSTLY = 0.15  # of the steel: a rule or a default that costs more is named
HIGH_CAPACITY_FACTOR = 3.0
GLOBAL_MECHANISM = msg(
    "TPMC's global mechanism costs much steel here. The code's own rules do not ensure that mechanism."
)


def strong_braces(factor: float) -> str:
    return msg(
        "The braces are much stronger than the earthquake needs, so capacity design puts {factor:.1f} times its "
        "forces on the columns. Low ductility avoids that, if the code allows it on this site.",
        factor=factor,
    )
