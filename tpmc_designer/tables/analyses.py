"""The kinds of analysis that a calculation used, and how each was solved."""

from __future__ import annotations

from collections.abc import Iterator

from ..assessment.actions.earthquake import MODAL
from ..results import AnyResults, Results
from ..text import msg
from .table import Table
from .verdict import why_no_verdict


def _rows(results: AnyResults) -> Iterator[tuple[str, str, str]]:
    second_order = results.project.settings.second_order
    yield (
        msg("Gravity and wind") if any(view.layout.wind.any() for view in results.views) else msg("Gravity"),
        msg("Static and elastic, of second order") if second_order else msg("Static and elastic, of first order"),
        msg("Stiffness method, with beam elements"),
    )
    if isinstance(results, Results) and results.earthquake.method is not MODAL:
        yield msg("Design earthquake"), msg("Linear static, with a behaviour factor"), msg("Lateral force method")
    else:
        yield (
            msg("Design earthquake"),
            msg("Linear dynamic, with a behaviour factor"),
            msg("Modal response spectrum, with every mode combined by CQC"),
        )
    if not why_no_verdict(results):
        yield msg("Collapse mechanism"), msg("Rigid-plastic limit analysis"), msg("Linear programming")
        yield (
            msg("Seismic capacity"),
            msg("Nonlinear static (pushover)"),
            msg("Plastic hinges, from event to event; N2 method"),
        )


def kinds_of_analysis(results: AnyResults) -> Table:
    columns = [msg("For"), msg("Kind of analysis"), msg("Method of solution")]
    note = msg(
        "Members are checked at the limit states, with partial factors. The model is under Assumptions and limits."
    )
    return Table.of(msg("The analyses"), columns, _rows(results), note)
