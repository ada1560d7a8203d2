"""Whether a frame is detailed by capacity design."""

from __future__ import annotations

from ..model.frame import Layout


def capacity_designed(layout: Layout) -> bool:
    """All but the low ductility class."""
    return (layout.settings.ductility_class or ("DCL" if layout.behaviour_factor <= 1.5 else "DCM")) != "DCL"
