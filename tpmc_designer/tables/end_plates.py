"""The existing end plates that were entered by their dimensions."""

from __future__ import annotations

from collections.abc import Iterable

from ..model.frame import Frame
from ..text import msg
from .table import Column, Table


def entered_plates(views: Iterable[Frame]) -> Table:
    """Each different end plate that was entered by its dimensions."""
    beams = ((view, beam) for view in views for beam in view.layout.graph.beams)
    found = {
        (joint.plate, view.section(beam.name).name, joint.moment, joint.stiffness): None
        for view, beam in beams
        for joint in beam.joints
        if joint.plate
    }
    rows = ((str(plate), section, *(plate.figures or ()), *used) for plate, section, *used in found)
    columns = [
        msg("End plate"), msg("Beam"), msg("Column"), Column(msg("Hogging"), "kNm", 1),
        Column(msg("Sagging"), "kNm", 1), Column("Sj,ini", "kNm/rad", 0), Column(msg("Shear"), "kN", 0),
        Column(msg("Moment used"), "kNm", 1), Column(msg("Stiffness used"), "kNm/rad", 0),
    ]  # fmt: skip
    note = msg(
        "By the component method of EN 1993-1-8, over the confidence factor. Unless they are entered, the analysis "
        "takes the lesser moment, and half of the lesser initial stiffness (5.1.4)."
    )
    return Table.of(msg("End plates entered by their dimensions"), columns, rows, note)
