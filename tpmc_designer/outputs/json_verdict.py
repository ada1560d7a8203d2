"""The keys that the JSON of a frame and of a building share: the verdict, the checks and the design."""

from __future__ import annotations

from ..assessment.pushover.verdict import LimitState
from ..model.checks import Check
from ..model.status import Status
from ..results import AnyResults
from ..tables.verdict import strengths_known
from ..text import english
from .json_values import plain


def _check(check: Check) -> dict:
    """Already in Python's own types: there are thousands of these."""
    return {
        "id": str(check.id),
        "name": str(check.name),
        "clause": check.clause,
        "member": str(check.member),
        "utilisation": plain(check.utilisation),
        "passed": check.passed,
        "demand": plain(check.demand),
        "resistance": plain(check.resistance),
        "unit": check.unit,
        "group": plain(check.group),
        "decides": bool(check.decides),
    }


def _limit_state(state: LimitState, stands: bool) -> dict:
    return {
        "limit_state": state.key,
        "name": state.name,
        "ratio": state.ratio if stands else None,
        "passed": state.passed,
        "decides": state.decides,
        "cause": str(state.cause),
        "pushover": state.case.name,
    }


def verdict_keys(results: AnyResults) -> dict:
    return {
        "passed": results.passed,
        "status": Status.NO_DESIGN if results.refusal else results.status,
        "strengths_known": strengths_known(results),
        "stands_under_gravity": results.verdict.stands,
        "purpose": results.purpose,
        "conditions": results.conditions,
        "assumed": results.assumed,
        "not_made": results.not_made,
        "warnings": results.warnings,
        "limit_states": [_limit_state(state, results.verdict.stands) for state in results.limit_states],
        "risk_index": results.risk_index,
    }


def check_keys(results: AnyResults) -> dict:
    return {"checks": [_check(check) for check in results.checks]}


def design_keys(results: AnyResults) -> dict:
    design, layout = results.design, results.views[0].layout
    return {
        "rule": layout.settings.design_rule,
        "design_sway_m": layout.design_sway,
        "governs": {english(str(member)): str(design.governs[member]) for member, _ in results.steelwork.items()},
        "notes": design.notes,
        "widened": {kind + "s": families for kind, families in design.widened.items()},
        "obstacle": design.obstacle or results.refusal or None,
        "remedies": [{"settings": r.settings, "steel_mass_kg": r.steel_mass_kg} for r in design.remedies],
    }
