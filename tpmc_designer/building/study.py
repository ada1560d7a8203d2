"""The whole method for a building: design what is to be designed, then prove it, assess it and check it."""

from __future__ import annotations

from contextlib import suppress
from dataclasses import replace

import numpy as np

from ..assessment.actions.foundations import seismic_factor
from ..assessment.checks.beam_column import value_of
from ..assessment.checks.detailing import detailing
from ..assessment.evaluation import refuse_if_crushed
from ..assessment.notes.conditions import not_made
from ..errors import DesignError, GravityError, InputError, SolverError
from ..model.building import Building
from ..model.progress import Progress, silent
from ..text import msg
from ..validation import find_problems
from . import notes
from .actions.supports import footings, footings_note, reactions
from .design.alternatives import offered
from .design.record import BuildingDesign
from .design.rules import design
from .evaluation import BuildingEvaluation
from .results import BuildingResults


def run_building(building: Building, progress: Progress = silent, plain: Building | None = None) -> BuildingResults:
    """`plain` is the building with its `Target ratio` as a number, where that was entered as a gain."""
    if problems := find_problems(building):
        raise InputError(problems)
    chosen, evaluation = design(plain or building, progress)
    found = evaluation.layout.building  # with the figures of its end plates, and any ductility class that was chosen
    settings = replace(building.settings, ductility_class=found.settings.ductility_class)
    entered = replace(found, settings=settings, frames=building.frames, member_rows=building.member_rows)
    if not chosen.obstacle:
        return replace(assess(chosen, evaluation, progress), building=entered)
    advice = offered(chosen.remedies, evaluation.layout.purpose == "existing")
    refusal = DesignError(f"{chosen.obstacle}\n{advice}", chosen, chosen.remedies)
    with suppress(GravityError, SolverError):
        refusal.nearest = replace(assess(chosen, evaluation, progress), building=entered)
    raise refusal


def assess(chosen: BuildingDesign, evaluation: BuildingEvaluation, progress: Progress = silent) -> BuildingResults:
    """Every analysis and check of a design's steelwork."""
    layout, views = evaluation.layout, evaluation.views
    refuse_if_crushed(chosen.steelwork.columns[0], evaluation.loaded.stresses[evaluation.structure.topology.axial])
    progress(msg("Limit analysis"), 0.1)
    limit = evaluation.collapses
    progress(msg("Pushovers for the verdict"), 0.3)
    verdict = evaluation.verdict
    progress(msg("Capacity curves and checks"), 0.9)
    tables, details = evaluation.every_table(), tuple(map(detailing, views, evaluation.columns_at_target.restraints()))
    factors = [np.asarray(value_of(seismic_factor(view))) for view in views]
    pushed = [] if layout.purpose == "new" else [view.at_target.brittle for view in views]
    results = BuildingResults(
        building=layout.building,
        design=chosen,
        spectra=evaluation.spectra,
        modes=evaluation.modes,
        states=evaluation.states,
        earthquake=evaluation.earthquake,
        storey_shears={line: evaluation.earthquake.line_shears(line) for line in layout.framing.lines},
        demands=tuple(view.demands for view in views),
        column_forces=evaluation.column_forces,
        mechanisms=evaluation.mechanisms,
        limit=limit,
        pushovers=evaluation.cases,
        verdict=verdict,
        check_tables=tables,
        detailing=details,
        reactions=reactions(evaluation.states),
        foundations=footings(evaluation.states, factors, pushed),
        foundations_note=footings_note(layout.views[0]),
        warnings=notes.cautions(evaluation),
        conditions=notes.conditions(evaluation, details, tables),
        assumed=notes.assumed(evaluation),
        not_made=not_made(dict(chosen.steelwork.items()), tables),
    )
    if not (layout.views[0].designs_connections and verdict.stands):
        return results
    from ..connections.forces.plane import planes_of
    from ..connections.schedule import with_connections

    progress(msg("Joints"), 0.95)
    return with_connections(results, planes_of(views, details, layout.framing.column_rows), layout.building.rates)
