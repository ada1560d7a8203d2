"""The calculation report of one run: which chapters it has, and in what order."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from datetime import date
from functools import partial

from ..model.strengthening import is_to_be_strengthened
from ..results import Results
from ..tables.verdict import why_no_verdict
from ..text import msg
from .chapters import detailing, inputs, pushover, references
from .chapters.added import added_steel
from .chapters.assumptions import assumptions
from .chapters.checks import checks
from .chapters.cover import cover
from .chapters.design import design
from .chapters.mechanism import mechanism
from .chapters.parts import Blocks
from .report import Report, assemble


def chapters(results: Results) -> Iterator[Callable[[Results], Blocks]]:
    yield from (inputs.entered, assumptions, inputs.loads_and_forces)
    yield added_steel
    if results.design.designed and not is_to_be_strengthened(results.project):
        yield design
    if why_no_verdict(results):
        yield from (checks, detailing.reactions, detailing.restraints_without_verdict)
    else:
        if results.purpose == "existing":
            yield from (pushover.verdict, pushover.capacity_curves, checks, mechanism)
        else:
            yield from (mechanism, checks, pushover.verdict, pushover.capacity_curves)
        yield from (detailing.reactions, detailing.restraints)
    if results.connections:
        from .chapters.connections import connections

        yield connections
    yield from (detailing.schedule, references.notation, references.references)


def calculation_report(results: Results, day: date | None = None) -> Report:
    kind = msg("Nearest frame: it FAILS") if results.refusal else msg("Calculation report")
    body = (block for chapter in chapters(results) for block in chapter(results))
    return assemble(results.project, kind, partial(cover, results), body, day)
