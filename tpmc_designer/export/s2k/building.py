"""A building's geometry and loads. Not for the catalogue: the words are SAP2000's."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from ...assessment.actions.combinations import load_combinations
from ...building.actions.earthquake import LEADS
from ...building.framing import View
from ...building.layout import Steelwork
from ...building.results import BuildingResults
from ...model.formula import Array
from ...model.frame import Member
from ...structure.graph import Graph
from ...structure.loads import Gravity
from .geometry import Geometry
from .loads import (
    SEISMIC_GRAVITY,
    Loading,
    SpectrumCase,
    gravity_on_beams,
    gravity_on_joints,
    gravity_patterns,
    on_joint,
    static_sums,
)
from .syntax import Row, unique_name

_AXES = ("X", "Y")
_WORDS = {"beam": "BEAM", "column": "COL", "brace": "BRACE"}
_TORSION = 1e-3  # of each torsion constant: the analysis has none, and SAP2000 needs a trace


class BuildingGeometry(Geometry):
    """Each floor has a joint at its centre of mass. Only the diaphragm holds it, unless a member passes through it."""

    out_of_plane = True

    def __init__(self, steelwork: Steelwork) -> None:
        self.framing, self.floor_masses = steelwork.layout.framing, steelwork.layout.masses
        self._places: dict[str, str] = {}
        super().__init__(steelwork.views, _TORSION)
        self.centres = [self.joint(level, *centre) for level, centre in enumerate(self.floor_masses.centre, 1)]

    def name(self, member: Member) -> str:
        where = self.framing.parts[member].where(self.framing.plan)
        if where not in self._places:
            self._places[where] = unique_name(where, self._places.values())
        return f"{_WORDS[member.kind]}-{self._places[where]}-{member.storey + 1}"

    def in_plan(self, graph: Graph, point: int) -> Array:
        assert isinstance(graph, View)
        return graph.coordinates[point]

    def grid_lines(self) -> Iterator[tuple[str, str, float]]:
        plan = self.framing.plan
        taken: list[str] = []
        for axis, names, positions in zip(_AXES, plan.names, plan.positions, strict=True):
            for name, position in zip(names, positions, strict=True):
                taken.append(unique_name(name, taken))
                yield axis, taken[-1], position

    def masses(self) -> Iterator[tuple[int, float, float]]:
        return zip(self.centres, self.floor_masses.mass, self.floor_masses.inertia, strict=True)


def _on_centres(results: BuildingResults, centres: list[int]) -> Iterator[Row]:
    """The floor forces of the modal analysis, their accidental torques, and the wind."""
    layout, floors = results.layout, results.earthquake.structure.floors
    for axis, (name, component) in enumerate(zip(_AXES, results.earthquake.components, strict=True)):
        patterns = {
            "E": floors.forces(axis, component.floor_forces),
            "T": floors.torques(component.torques),
            "W": floors.forces(axis, layout.wind[axis], layout.bounds.mean(axis=-1)),
        }
        for letter, forces in patterns.items():
            for joint, (x, y, torque) in zip(centres, forces.reshape(3, -1).T.round(9), strict=True):
                if x or y or torque:
                    yield on_joint(joint, letter + name, x, y, torque=torque)


def building_model(results: BuildingResults) -> tuple[Geometry, Loading]:
    geometry, layout, framing = BuildingGeometry(results.steelwork), results.layout, results.layout.framing
    loads = layout.bare.loads
    beyond = np.round(layout.weights - framing.on_heads(layout.loads.seismic), 6)
    gravity = gravity_patterns(loads, layout.floors.combinations, bool(layout.wind.any()), framing.storey)
    gravity["LEAN"] = Gravity(0 * loads.imposed.beams, beyond)
    spectra = [
        SpectrumCase(
            f"SPECTRUM-{name}", f"DESIGN-{name}", q, f"U{axis + 1}", 1.0, layout.settings.accidental_eccentricity
        )
        for axis, (name, q) in enumerate(zip(_AXES, results.earthquake.behaviour_factors, strict=True))
    ]
    sums = {
        f"seismic {name}": SEISMIC_GRAVITY | {spectra[0].name: along_x, spectra[1].name: along_y}
        for name, (along_x, along_y) in zip(_AXES, LEADS.tolist(), strict=True)
    }
    for name, view in zip(_AXES, layout.views, strict=True):
        sums |= static_sums(load_combinations(view), {name: "W" + name})
    return geometry, Loading(
        [*gravity_on_joints(geometry, gravity), *_on_centres(results, geometry.centres)],
        gravity_on_beams(geometry, gravity, framing.index),
        spectra,
        sums,
        results.modes.periods.tolist(),
    )
