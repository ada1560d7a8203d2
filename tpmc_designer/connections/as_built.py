"""The resistance and the stiffness of an end plate that was entered by its dimensions."""

from __future__ import annotations

from dataclasses import replace
from functools import lru_cache
from typing import TypeVar

from ..model.beam_ends import PlatedEnd, plated_ends
from ..model.building import Building
from ..model.job import PlateResults
from ..model.project import Project
from ..sections.shapes import MM
from ..sections.steels import Steel
from ..structure.end_plates import BOLT_AREAS, EnteredPlate, PlateFigures
from .basis import Basis, Flat, Profile
from .joints.end_plate import Edge, EndPlate
from .joints.panel import Panel
from .stock import BoltSize

J = TypeVar("J", Project, Building)


def _ordinary_bolt(diameter: int) -> BoltSize:
    """Its head bears on a circle of 1.65 diameters."""
    shares = (1.5, 1.65, 2.3, 0.65, 0.8, 0.15)
    return BoltSize.in_mm(diameter, BOLT_AREAS[diameter], *(share * diameter for share in shares))


def as_end_plate(
    basis: Basis, entered: EnteredPlate, beam: Profile, column: Profile, steel: Steel, sides: int
) -> EndPlate:
    """Welds that are weaker than the beam lower the strength with which its flanges and its web count."""
    cell, depth, plate = entered.plate, beam.section.h, Flat.of(steel, MM * entered.plate.thickness)
    flange_throat, web_throat, rows = (
        MM * cell.flange_throat,
        MM * cell.web_throat,
        [MM * (row - cell.above) for row in entered.rows],
    )
    top = Edge(tuple(row for row in rows if row < depth / 2), MM * cell.above, flange_throat)
    lower = tuple(depth - row for row in reversed(rows) if row >= depth / 2)
    bottom = Edge(lower, MM * (cell.height - cell.above) - depth, flange_throat)
    panel = Panel(basis, column, (depth,) * sides, sides)
    if cell.stiffeners:
        panel = replace(panel, stiffener=Flat.of(steel, MM * cell.stiffeners))
    welded = ((beam.flange, flange_throat), (beam.web, web_throat))
    share = min(1.0, *(size / basis.full_throat(part, plate.material).value for part, size in welded))
    bolt, gauge = _ordinary_bolt(entered.bolts.diameter), MM * entered.bolts.gauge
    return EndPlate(beam, panel, plate, MM * cell.width, bolt, gauge, top, bottom, web_throat, overstrength=share)


@lru_cache(maxsize=256)
def _figures(joint: EndPlate, confidence_factor: float) -> PlateFigures:
    resistances = joint.resistance(True), joint.resistance(False), joint.shear_resistance()
    hogging, sagging, shear = (round(each.value / confidence_factor, 1) for each in resistances)
    stiffness = min(joint.stiffness(sense).initial for sense in (True, False))
    return PlateFigures(joint.panel.column.section.name, float(hogging), float(sagging), round(stiffness), float(shear))


def _of_end(job: Project | Building, end: PlatedEnd) -> PlateFigures:
    """Flange plates and doublers add nothing to it."""
    assert end.column is not None
    factors, settings = (job.setting("gamma_m0"), job.setting("gamma_m1")), job.settings
    basis = Basis(settings.code, *factors, end.plate.bolts.grade, elastic_modulus=1e6 * settings.elastic_modulus)
    beam, column = (
        Profile.of(job.catalogue.find(entry.section or ""), job.steel_of(kind, entry))
        for kind, entry in (("beam", end.beam), ("column", end.column))
    )
    steel = job.steel("beam", end.plate.plate.steel) if end.plate.plate.steel else beam.steel
    joint = as_end_plate(basis, replace(end.plate, figures=None), beam, column, steel, end.sides)
    return _figures(joint, settings.confidence_factor)


def with_plate_figures(job: J) -> J:
    """Worked out afresh, since its sections may have changed."""
    bare = replace(job, plate_figures=None)
    return replace(
        bare, plate_figures=PlateResults({(end.key, end.side): _of_end(bare, end) for end in plated_ends(bare)})
    )
