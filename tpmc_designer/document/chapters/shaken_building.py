"""What the report of a building's time history says that a frame's does not."""

from __future__ import annotations

from ...building.results import BuildingResults
from ...dynamic.results import DynamicResults
from ...tables import dynamic_inputs, inputs
from ...tables.building import actions, members
from ...tables.folding import folded
from ...tables.settings import of_shaking
from ...text import msg
from ..blocks import Heading
from ..drawings import building as drawings
from .building.structure import floors_named
from .inputs import engineers_notes, who_chose
from .parts import Blocks, Sentences, figures, lead


def geometry(results: DynamicResults) -> Sentences:
    yield msg(
        "One three-dimensional model holds every member, on centre lines. Each floor is rigid, with two sways and a "
        "twist. It carries Gk + Psi2 Qk before the ground moves, and is shaken along x and y at once."
    )
    if share := results.project.settings.accidental_eccentricity:
        yield msg(
            "Each pair is run four times, with every floor's mass moved by {percent:g}% of the floor's widths towards "
            "each corner in turn. The worst position counts.",
            percent=100 * share,
        )
    else:
        yield msg("The masses stay at their centres, with no accidental eccentricity.")
    yield msg("A column's hinge has a yield surface in N, My and Mz.")


def pairs(results: DynamicResults) -> Sentences:
    yield msg(
        "Two different components act at once, one along x and one along y (EN 1998-1 3.2.3.1.1; NTC 2018 7.3.5)."
    )
    if not results.artificial:
        yield msg(
            "The records are paired in the order given, and are not turned or exchanged. Each has its own Scale, and "
            "any further factor applies to both."
        )
    yield msg("The components along each axis must meet the code's spectrum by themselves, around that axis's period.")


def the_building(results: DynamicResults, found: BuildingResults) -> Blocks:
    yield Heading(msg("The building"))
    yield lead(
        msg("Storeys count from 1 at the bottom."),
        msg("A column is named by its crossing of the grid, and a beam or a brace by its two ends."),
        who_chose(found),
    )
    yield from engineers_notes(found.building)
    yield folded(of_shaking(results), 3)
    yield from figures(
        ((floors_named(alike), drawings.floor_plan(found, alike[0])) for alike in drawings.distinct_floors(found)),
        msg("The floors and their beams, with distances in m. Each column below is drawn with its web as it lies."),
    )
    yield members.column_schedule(found)
    yield dynamic_inputs.sections_of(found, "brace")
    yield members.own_joints(found)
    yield from (actions.steels(found), actions.floor_loads(found), actions.masses(found))
    yield from (dynamic_inputs.modes(results), dynamic_inputs.site(results))
    yield folded(inputs.own_spectrum(found.building), 4)
