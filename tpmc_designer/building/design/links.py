"""The search for a building, with its links chosen first where they are open."""

from __future__ import annotations

from typing import NamedTuple

from ...codes.site import site_spectra
from ...design.link_rounds import Attempt, Bay, LinkRounds, Stand, has_open_links
from ...errors import GravityError, SolverError
from ...model.building import Building
from ...model.progress import Progress
from ..evaluation import BuildingEvaluation
from ..layout import BuildingLayout, entered_steelwork
from .options import Options
from .search import Search, Trial


class Searched(NamedTuple):
    search: Search
    found: Trial | None


def _stand(evaluation: BuildingEvaluation) -> Stand:
    parts = evaluation.layout.framing.parts
    return Stand(evaluation.views, {parts[member]: section for member, section in evaluation.steelwork.items()})


def _rough(building: Building, progress: Progress) -> Stand | None:
    layout = BuildingLayout.of(building)
    if building.designs_anything:
        return _stand(Search(Options(layout), progress).rough().evaluation)
    try:
        evaluation = BuildingEvaluation(entered_steelwork(layout), site_spectra(building))
        return _stand(evaluation) if all(view.demands.stable for view in evaluation.views) else None
    except (GravityError, SolverError):
        return None


def searched(layout: BuildingLayout, progress: Progress) -> Searched:
    def attempt(building: Building) -> Attempt[Searched]:
        search = Search(Options(BuildingLayout.of(building)), progress)
        trial = (found := search.run()) or search.nearest
        return Attempt(Searched(search, found), found is not None, _stand(trial.evaluation) if trial else None)

    if not has_open_links(layout.building):
        search = Search(Options(layout), progress)
        return Searched(search, search.run())
    framing, group_of = layout.framing, Options(layout).group_of
    linked = (brace.name for view in framing.views for brace in view.braces if brace.link)
    bays = {m: Bay(framing.parts[m], framing.plan.length(framing.parts[m].span), group_of[m]) for m in linked}
    rounds = LinkRounds(layout.building, bays, lambda each: _rough(each, progress))
    return rounds.run(rounds.settled(), attempt)
