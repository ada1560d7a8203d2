"""A frame's materials, settings, site and loads."""

from __future__ import annotations

from ...results import AnyResults, Results
from ...tables import inputs, loads, settings
from ...tables.folding import folded, merged
from ...tables.materials import materials
from ...text import Message, joined, msg
from ..blocks import Block, Heading, Working
from ..drawings import frame as drawings
from .parts import Blocks, figure, lead, paragraph
from .site import site_and_hazard


def _combinations(results: Results) -> Block:
    """Each once, whatever its directions. A frame's report has room only for a sentence."""
    names = (n.args.get("name", n) if isinstance(n, Message) else n for n in results.reactions.combinations)
    return paragraph(msg("The combinations are {names}.", names=joined("; ", dict.fromkeys(map(str, names)))))


def materials_and_site(results: AnyResults) -> Blocks:
    yield Heading(msg("Materials and actions"))
    yield Heading(msg("Materials and settings"), 2)
    yield materials(results)
    yield settings.of_calculation(results.project)
    yield from site_and_hazard(results)


def actions(results: Results) -> Blocks:
    project = results.project
    yield from materials_and_site(results)
    yield Heading(msg("Loads, spectra and combinations"), 2)
    if loads.has_area_loads(project):
        yield merged(loads.area_loads(project))
    yield from (merged(inputs.beam_loads(project)), merged(inputs.column_loads(project)))
    yield merged(inputs.storeys(results, with_forces=False))
    yield figure(
        drawings.loads(results),
        msg("The frame and its loads. Beam loads are Gk + Qk in kN/m, with self-weight.")
        if project.settings.self_weight
        else msg("The frame and its loads. Beam loads are Gk + Qk in kN/m."),
        msg("The snow is not drawn.") if results.frame.layout.combinations.snow else None,
        msg("The seismic forces give the storey shears of the checks."),
        msg("Vertical arrows mark loads on columns.") if project.column_loads else None,
        msg("Not to scale."),
    )
    if not project.has_place:
        yield inputs.hazard(project)
    yield inputs.spectra(results)
    yield folded(inputs.own_spectrum(project), 4)
    yield _combinations(results)


def floor_loads_worked(results: Results) -> Blocks:
    project, frame = results.project, results.frame
    if not loads.has_area_loads(project):
        return
    storey = loads.worked_storey(project)
    yield Heading(msg("From area loads to the frame"), 2)
    yield lead(
        msg(
            "The beams carry the floor over the tributary width. The rest of this frame's share of the floor stands on "
            "other columns: it adds mass and P-Delta, as a leaning load. Floor {floor} is worked here.",
            floor=storey + 1,
        )
    )
    yield figure(
        drawings.floor_plan(frame.layout, storey, loads.floor_share(project, storey)),
        msg(
            "Plan of this frame's share of floor {floor}. A sketch of the areas, not of the building.", floor=storey + 1
        ),
    )
    yield Working(loads.working(project, frame, storey))
