"""The calculation report of a building: which chapters it has, and in what order."""

from __future__ import annotations

from datetime import date
from functools import partial

from ..building.results import BuildingResults
from ..model.annexes import Annex
from ..tables.verdict import why_no_verdict
from ..text import msg
from .chapters import references
from .chapters.added import added_steel
from .chapters.annexes import annexes
from .chapters.building import analysis, closing, structure
from .chapters.building.verification import checks, mechanism, mechanism_worked, members_annex, pushover
from .chapters.joints import connections_annex
from .chapters.parts import Blocks, in_order
from .chapters.pushover import other_checks, verdict_worked
from .chapters.reliability import reliability
from .chapters.site import site_worked
from .report import Report, assemble


def _method(results: BuildingResults) -> Blocks:
    yield from site_worked(results.project)
    yield from in_order(results, analysis.wind_worked, structure.search)
    if not why_no_verdict(results):
        yield from in_order(results, mechanism_worked, verdict_worked)


def _body(results: BuildingResults) -> Blocks:
    yield from in_order(results, structure.structure, added_steel, analysis.actions, analysis.analysis)
    if why_no_verdict(results):
        yield from checks(results)
    elif results.purpose == "existing":
        yield from in_order(results, pushover, checks, mechanism)
    else:
        yield from in_order(results, checks, mechanism, pushover)
    yield from in_order(
        results, closing.joints, closing.reactions, closing.assumptions, reliability, references.references
    )
    contents = {
        Annex.METHOD: _method(results),
        Annex.MEMBERS: in_order(results, members_annex, other_checks),
        Annex.CONNECTIONS: connections_annex(results),
    }
    yield from annexes(results, contents)
    yield from references.notation(results)


def building_report(results: BuildingResults, day: date | None = None) -> Report:
    kind = msg("Nearest building: it FAILS") if results.refusal else msg("Calculation report")
    return assemble(results.building, kind, partial(structure.cover, results), _body(results), day)
