"""The keys that the JSON of a frame and of a building share: the verdict, the checks and the design."""

from __future__ import annotations

from ..assessment.pushover.index import PartRatio, RiskIndex
from ..assessment.pushover.verdict import LimitState
from ..model.checks import CheckTable
from ..model.status import Status
from ..results import AnyResults
from ..tables.verdict import strengths_known
from ..text import english
from .json_values import plain


def _checks(table: CheckTable, names: dict[int, str]) -> list[dict]:
    """The rows that could be made. `names` has the subjects that are already in words."""
    key, decides = str(table.id), bool(table.decides)
    name, clause, unit, group = map(plain, (table.name, table.clause, table.unit, table.group))
    return [
        {
            "id": key,
            "name": name,
            "clause": clause,
            "member": names.get(id(subject)) or names.setdefault(id(subject), plain(str(subject))),
            "utilisation": used,
            "passed": used <= 1,
            "demand": demand,
            "resistance": resistance,
            "unit": unit,
            "group": group,
            "decides": decides,
        }
        for subject, demand, resistance, used, made in table.figures
        if made
    ]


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


def _part_ratio(row: PartRatio) -> dict:
    return {
        "mechanism": row.mechanism.id,
        "name": str(row.mechanism),
        "ductile": row.mechanism.is_ductile,
        "member": str(row.member),
        "ratio": row.ratio,
        "reached": row.reached,
        "limit_state": row.state,
        "pushover": str(row.pushover) or None,
    }


def _index(index: RiskIndex) -> dict:
    every = [_part_ratio(row) for row in index.by_state]
    return every[0] | {"target": index.target, "passed": index.passed, "by_limit_state": every}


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
        "mechanism_ratios": [_part_ratio(row) for row in results.mechanism_ratios],
        "index": results.index and _index(results.index),
    }


def check_keys(results: AnyResults) -> dict:
    names: dict[int, str] = {}  # by identity: a joint and a member of another view can be equal tuples
    found = {"checks": [row for table in results.check_tables for row in _checks(table, names)]}
    if not results.connections:
        return found
    from .json_connections import connection_keys

    return found | plain(connection_keys(results.connections))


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
