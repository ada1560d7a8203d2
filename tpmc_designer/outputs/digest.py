"""The few figures that stand for a frame or a building in a batch's summary, and in the walkthrough's trials."""

from __future__ import annotations

from typing import Any

from ..model.checks import CONNECTIONS, GRAVITY_AND_WIND, MECHANISM, PUSHOVER, SEISMIC, Check
from ..results import AnyResults, Results
from ..tables.added import index_before
from ..tables.index import set_by, shown_index, shown_ratio
from ..tables.summary import parts_of
from ..tables.table import Outcome, outcome, reserve, utilisation
from ..tables.verdict import why_no_verdict


def code_checks(results: AnyResults) -> list[Check]:
    """The worst row of each of the code's checks that decide, worst first. TPMC and the pushover are apart."""
    return [check for check in results.governing_checks if check.group in (GRAVITY_AND_WIND, SEISMIC, CONNECTIONS)]


def verdict_ratios(results: AnyResults, deciding: bool = False) -> dict[str, float]:
    """Capacity over demand, by the limit state's key."""
    return {
        state: reserve(check.ratio, check.passed, check.target_ratio)
        for state, check in results.verdict.checks.items()
        if state in results.verdict.deciding_states or not deciding
    }


def frame_words(results: AnyResults) -> dict[str, Any]:
    """Those of the figures that are words, in the language in use."""
    checks, index = code_checks(results), shown_index(results)
    return {
        "mechanism": "" if why_no_verdict(results) else str(results.mechanism),
        "check": f"{checks[0].name}, {checks[0].member}" if checks else "",
        "set_by": str(set_by(index)) if index else "",
    }


def frame_figures(results: AnyResults) -> dict[str, Any]:
    """The fields of a batch summary's row, but for its status and error. An outcome is given by its value."""
    parts, checks, known = list(parts_of(results)), code_checks(results), not why_no_verdict(results)
    index, before = shown_index(results), index_before(results)

    def outcome_of(*groups: str) -> str:
        own = [part for part in parts if part.group in groups]
        failed = [part for part in own if not part.passed]
        return outcome(not failed, any(part.decides for part in failed or own)).value if own else ""

    return {
        "name": results.project.name,
        "purpose": results.purpose,
        "verdict": outcome_of(PUSHOVER) if known else Outcome.NOT_MADE.value,
        "code_checks": outcome_of(GRAVITY_AND_WIND, SEISMIC, CONNECTIONS),
        "tpmc": outcome_of(MECHANISM),
        "steel_mass": results.steelwork.steel_mass,
        "floor_area": None if isinstance(results, Results) else results.floor_area,
        "ratios": verdict_ratios(results) if known else {},
        "utilisation": utilisation(checks[0].utilisation) if checks else None,
        "risk_index": index and shown_ratio(index),
        **frame_words(results),
        "target": index and index.target,
        "added_steel": results.added_steel.mass or None,
        "index_before": before and shown_ratio(before),
        "conditions": len(results.conditions),
        "warnings": len(results.warnings),
    }
