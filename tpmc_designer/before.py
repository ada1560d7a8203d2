"""An existing structure with added steel is also assessed without it."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import TYPE_CHECKING, Any, TypeVar

from .codes.code import CODES
from .errors import GravityError, InputError, SolverError
from .model.added import has_new_steel, without_new_steel
from .model.project import Project
from .results import AnyResults, Results
from .text import msg, sentences

if TYPE_CHECKING:
    from .building.results import BuildingResults

SameResults = TypeVar("SameResults", Results, "BuildingResults")


def _cautions(before: AnyResults, after: AnyResults) -> Iterator[str]:
    graphs = (view.layout.graph for view in after.views)
    if after.index and not before.index and any((graph.new["brace"] & graph.v_braces).any() for graph in graphs):
        yield msg(
            "The structure fails under gravity without its new steel, and new V braces are counted on to carry part "
            "of that load. They carry the load that is already there only if their beams are jacked up first."
        )
    if not (before.index and after.index):
        return
    job, old, new = after.project, before.index.ratio, after.index.ratio
    if round(new, 3) < round(old, 3):
        yield msg("The added steel lowers the risk index, from {old:.3f} to {new:.3f}.", old=old, new=new)
    yield from CODES[job.setting("code")].gain_cautions(job.settings, old, new)


def _pinned_by_new_braces(job: Project) -> bool:
    """A frame's first brace changes the default of its joints and bases, for the old frame too."""
    braces = [entry for entry in job.schedule.values() if entry.pattern]
    if not braces or not all((entry.replaces or entry).is_new for entry in braces):
        return False
    return any(
        entry.joints != job.schedule[member].joints for member, entry in replace(job, braces=()).schedule.items()
    )


def _compared(after: SameResults, before: SameResults) -> SameResults:
    return replace(after, before=before, warnings=(*_cautions(before, after), *after.warnings))


def with_before(results: SameResults, assessed: Callable[[Any], SameResults]) -> SameResults:
    """With `before`, or else `why_no_before`. Both states are taken at the same share of the earthquake."""
    job = results.project
    if not has_new_steel(job):
        return results
    if isinstance(job, Project) and _pinned_by_new_braces(job):
        pinned = msg(
            "With braces, empty Joints and Base cells mean pinned, so the old frame is taken as pinned there too. If "
            "it has rigid joints or fixed bases, enter them on the Bays and Lines sheets."
        )
        results = replace(results, warnings=(pinned, *results.warnings))
    if isinstance(job.settings.target_ratio, str):
        job = job.with_setting("target_ratio", results.verdict.target_ratio)
    try:
        old = without_new_steel(job)
    except InputError as error:
        return replace(results, why_no_before=sentences(error.problems[0].found, error.problems[0].mend))
    try:
        return _compared(results, assessed(old))
    except (GravityError, InputError) as error:
        reason = error.problems[0].found
    except SolverError as error:
        reason = str(error)
    return replace(results, why_no_before=sentences(msg("It cannot be assessed without the new steel."), reason))
