"""What is built: page one's plan, the floors, the frames, the schedules and the bill."""

from __future__ import annotations

from ....building.results import BuildingResults
from ....model.strengthening import is_to_be_strengthened
from ....tables.brace_ends import brace_ends
from ....tables.building import members
from ....tables.building.places import folded
from ....tables.columns import WHERE
from ....tables.end_plates import entered_plates
from ....tables.key_figures import building_in_words, key_figures, system_in_words
from ....tables.schedule import bill_of_steel, section_properties
from ....tables.table import ranges
from ....text import msg, plural
from ...blocks import Block, Heading, Row
from ...columns import table_height
from ...digits import number
from ...drawings import building as drawings
from ...drawings.canvas import PAGE_WIDTH
from ...spans import Strong
from ..cover import page_one
from ..inputs import basis, engineers_notes, who_chose
from ..parts import Blocks, Sentences, bullets, figure, figures, lead, paragraph

_KEY_FIGURES_WIDTH = 280.0
_LOWEST = 200.0  # points, of the plan and the key figures
_BELOW_PLAN = 42.0  # its key and its caption


def cover(results: BuildingResults, logo_warning: str = "") -> Blocks:
    table, width = key_figures(results).with_units_joined(), PAGE_WIDTH - _KEY_FIGURES_WIDTH
    height = max(table_height(table, _KEY_FIGURES_WIDTH), _LOWEST)
    plan = figure(drawings.key_plan(results, width - 8, height - _BELOW_PLAN), msg("The frames of storey 1."))
    row: Block = Row((plan, table), (width, _KEY_FIGURES_WIDTH), centred=True)
    return page_one(results, logo_warning, lambda room: [row] if height <= room else [], iter([row]))


def floors_named(storeys: list[int]) -> str:
    return plural("Floor {numbers}", "Floors {numbers}", len(storeys), numbers=ranges(k + 1 for k in storeys))


def _search(results: BuildingResults) -> Sentences:
    found = results.design
    yield msg("The program searched for the lightest building that passes every check that decides.")
    if found.obstacle:
        yield Strong(msg("None passed: this report is of the nearest."))
    else:
        yield msg("The result is the lightest that it found, and is not proved to be the lightest of all.")
    yield msg("The schedules say what sets each size.")


def search(results: BuildingResults) -> Blocks:
    """For the annex."""
    found = results.design
    if found.designed and found.rules:
        yield Heading(msg("The search"), 2)
        yield lead(
            msg("The search analysed {trials} buildings.", trials=number(found.trials)) if found.trials else None,
            msg("The members that it chose meet these rules of a buildable structure."),
        )
        yield bullets(*found.rules)


def _schedules(results: BuildingResults) -> Blocks:
    yield Heading(msg("Schedules"), 2)
    if results.design.designed and not is_to_be_strengthened(results.project):
        yield paragraph(*_search(results))
    yield from members.schedules(results)
    yield members.own_joints(results)
    yield folded(results.building.plan, brace_ends(results.views, WHERE))
    yield entered_plates(results.views)


def structure(results: BuildingResults) -> Blocks:
    yield Heading(msg("Structure and schedule"))
    yield lead(
        msg(
            "The building is of steel: {building}, and {height:.4g} m high. Along x: {x}. Along y: {y}.",
            building=building_in_words(results),
            height=results.layout.levels[-1],
            x=system_in_words(results.layout.views[0]),
            y=system_in_words(results.layout.views[1]),
        ),
        basis(results),
        msg("Storeys count from 1 at the bottom."),
        msg("Floor {n} is the top of storey {n}.", n="n"),  # WeasyPrint breaks a line wrongly before a span
        msg("A column is named by its crossing of the grid, and a beam or a brace by its two ends."),
        who_chose(results),
    )
    yield from engineers_notes(results.building)
    yield Heading(msg("Plans and elevations"), 2)
    yield from figures(
        ((floors_named(alike), drawings.floor_plan(results, alike[0])) for alike in drawings.distinct_floors(results)),
        msg("The floors and their beams, with distances in m. Each column below is drawn with its web as it lies."),
    )
    yield from figures(
        drawings.elevations(results),
        msg("The frames and their sections. Like frames are drawn once, as the first of their lines. Not to scale."),
    )
    yield from _schedules(results)
    yield Heading(msg("Bill of steel"), 2)
    yield bill_of_steel(*results.views, floor_area=results.floor_area)
    if results.building.sections:  # those of the catalogue are left to the annex
        yield section_properties(*results.views)
