"""The calculation report of a building: which chapters it has, and in what order."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from datetime import date
from functools import partial

from ..building.results import BuildingResults
from ..tables.verdict import why_no_verdict
from ..text import msg
from .chapters import references
from .chapters.added import added_steel
from .chapters.building import analysis, closing, structure
from .chapters.building.verification import checks, mechanism, pushover
from .chapters.connections import connections
from .chapters.parts import Blocks
from .report import Report, assemble


def chapters(results: BuildingResults) -> Iterator[Callable[[BuildingResults], Blocks]]:
    yield from (structure.structure, added_steel, analysis.actions, analysis.analysis)
    if why_no_verdict(results):
        yield checks
    else:
        yield from (pushover, checks, mechanism) if results.purpose == "existing" else (checks, mechanism, pushover)
    yield from (
        closing.detailing,
        closing.reactions,
        connections,
        closing.assumptions,
        references.notation,
        references.references,
    )


def building_report(results: BuildingResults, day: date | None = None) -> Report:
    kind = msg("Nearest building: it FAILS") if results.refusal else msg("Calculation report")
    body = (block for chapter in chapters(results) for block in chapter(results))
    return assemble(results.building, kind, partial(structure.cover, results), body, day)
