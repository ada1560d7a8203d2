"""Moment, shear and axial force in the members of a building, to be drawn."""

from __future__ import annotations

from ...assessment.actions.diagrams import Diagram, diagram
from ...model.plan import AXES
from .combinations import SpaceStates
from .states import BuildingStates


def view_diagrams(states: BuildingStates, axis: int) -> dict[str, Diagram]:
    """Under the first gravity combination, and under the floor forces of the earthquake along the view's axis."""
    structure = states.structure

    def seen(some: SpaceStates, index: int) -> Diagram:
        return diagram(some.names[index], structure.views[axis], some.in_view(structure, axis), index)

    alone = states.unfactored
    return {"gravity": seen(states.cases.plumb(), 0), "earthquake": seen(alone, alone.names.index("E" + AXES[axis]))}
