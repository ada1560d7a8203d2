"""The calculation report of one run: which chapters it has, and in what order."""

from __future__ import annotations

from datetime import date
from functools import partial

from ..model.annexes import Annex
from ..model.strengthening import is_to_be_strengthened
from ..results import Results
from ..tables.verdict import why_no_verdict
from ..text import msg
from .chapters import pushover, references
from .chapters.actions import actions, floor_loads_worked
from .chapters.added import added_steel
from .chapters.analysis import analysis
from .chapters.annexes import annexes
from .chapters.assumptions import assumptions
from .chapters.checks import checks, members_annex
from .chapters.cover import cover
from .chapters.design import design
from .chapters.foundations import foundations, supports_annex
from .chapters.joints import connections_annex, joints
from .chapters.mechanism import mechanism, mechanism_worked
from .chapters.parts import Blocks, in_order
from .chapters.reliability import reliability
from .chapters.site import site_worked
from .chapters.structure import structure
from .report import Report, assemble


def _method(results: Results) -> Blocks:
    yield from site_worked(results.project)
    yield from floor_loads_worked(results)
    if results.design.designed and not is_to_be_strengthened(results.project):
        yield from design(results)
    if not why_no_verdict(results):
        yield from in_order(results, mechanism_worked, pushover.verdict_worked, pushover.capacity_curves)


def _body(results: Results) -> Blocks:
    yield from in_order(results, structure, added_steel, actions, analysis)
    if why_no_verdict(results):
        yield from checks(results)
    elif results.purpose == "existing":
        yield from in_order(results, pushover.verdict, checks, mechanism)
    else:
        yield from in_order(results, checks, mechanism, pushover.verdict)
    yield from in_order(results, joints, foundations, assumptions, reliability, references.references)
    contents = {
        Annex.METHOD: _method(results),
        Annex.MEMBERS: in_order(results, members_annex, pushover.other_checks, supports_annex),
        Annex.CONNECTIONS: connections_annex(results),
    }
    yield from annexes(results, contents)
    yield from references.notation(results)


def calculation_report(results: Results, day: date | None = None) -> Report:
    kind = msg("Nearest frame: it FAILS") if results.refusal else msg("Calculation report")
    return assemble(results.project, kind, partial(cover, results), _body(results), day)
