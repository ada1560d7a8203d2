"""The plastic analyses as JSON, with the actions on foundations that rest on them."""

from __future__ import annotations

from typing import Any

from ..analysis.limit import Collapse, Hinge
from ..analysis.pushover import NO_STRENGTH
from ..assessment.actions.foundations import Actions
from ..assessment.checks.detailing import Foundation
from ..assessment.curves.bilinear import Bilinear
from ..assessment.pushover.n2 import SpectralCheck
from ..assessment.pushover.verdict import AssessedPushover
from ..codes.clauses import cite
from ..model.formula import Calculation
from ..results import Results
from .json_values import both_ways, plain, site_keys


def hinge_keys(hinge: Hinge) -> dict:
    if hinge.site.member.kind == "brace":
        return site_keys(hinge.site) | {"elongation_per_m": hinge.rotation, "force_kN": hinge.moment}
    turn = {"position": hinge.position, "rotation_per_m": abs(hinge.rotation), "moment_kNm": abs(hinge.moment)}
    return site_keys(hinge.site) | turn


def _collapse(collapse: Collapse) -> dict:
    return {
        "alpha0": collapse.alpha0,
        "gamma_per_m": collapse.gamma,
        "is_global": collapse.is_global,
        "hinges": list(map(hinge_keys, collapse.hinges)),
        "upper_bound": collapse.upper_bound,
        "global_alpha0": collapse.global_alpha0,
        "mechanism": collapse.description,
        "storey_rotations_per_m": collapse.storey_rotations,
        "joint_rotations_per_m": collapse.joint_rotations[1:],
    }


def _bilinear(curve: Bilinear) -> dict:
    return {
        "yield_displacement_m": curve.yield_displacement,
        "ultimate_displacement_m": curve.ultimate_displacement,
        "ended_by": str(curve.cause),
    }


def _pushover(case: AssessedPushover, design_sway: float) -> dict:
    """A frame whose strength is gone before the design sway has a multiplier of zero from there on."""
    curve = case.curve
    spent = bool(curve.stop == NO_STRENGTH and curve.displacement[-1] < design_sway)
    return {
        "displacement_m": [*curve.displacement, design_sway] if spent else curve.displacement,
        "alpha": [*curve.alpha, 0.0] if spent else curve.alpha,
        "events": [
            site_keys(e.site) | {"event": e.kind, "displacement_m": e.displacement, "alpha": e.alpha}
            for e in curve.events
        ],
        "plastic_at_end": [
            site_keys(site) | {"elongation_m" if site.member.kind == "brace" else "rotation_rad": amount}
            for site, amount in curve.deformations_at(curve.displacement[-1]).items()
        ],
        "limit_states": {
            state: {"displacement_m": r.displacement, "cause": str(r.cause)} for state, r in case.reached.items()
        },
        "stop": curve.stop,
    }


def spectral_keys(check: SpectralCheck) -> dict:
    return {
        "method": check.method,
        "limit_state": check.limit_state,
        "capacity_g": check.capacity_g,
        "demand_g": check.demand_g,
        "passed": check.passed,
        "ratio": check.ratio,
        "period_s": check.period,
        "ag_capacity_g": check.ground_capacity_g,
        "ag_demand_g": check.ground_demand_g,
        "capacity_m": check.capacity_m,
        "demand_m": check.demand_m,
    }


def _step(step: Calculation, code: str) -> dict:
    formula = step.formula
    return {
        "symbol": formula.symbol,
        "title": formula.title,
        "formula": formula.expression,
        "inputs": step.numbers,
        "value": float(step),
        "unit": formula.unit,
        "clause": cite(code, formula.clause),
    }


def _actions(actions: Actions | None) -> dict | None:
    keys = ("compression_kN", "uplift_kN", "shear_kN", "moment_kNm")
    return None if actions is None else dict(zip(keys, actions, strict=True))


def _foundation(foundation: Foundation, code: str) -> dict:
    return {
        "line": foundation.line + 1,
        "gravity_kN": foundation.gravity,
        "compression_kN": foundation.compression,
        "uplift_kN": foundation.uplift,
        "shear_kN": foundation.shear,
        "moment_kNm": foundation.moment,
        "seismic": _actions(foundation.seismic),
        "mechanism": _actions(foundation.mechanism),
        "working": [_step(step, code) for step in foundation.steps],
    }


def _blank(value: Any, kept: tuple[str, ...] = ()) -> Any:
    """With the same keys, but no result."""
    if isinstance(value, dict):
        return {key: item if key in kept else _blank(item) for key, item in value.items()}
    if isinstance(value, list):
        return []
    return False if isinstance(value, bool) else None


def plastic_analyses(results: Results) -> dict:
    """A frame that fails under gravity has no seismic verdict, so its spectral checks have their keys but no figure."""
    layout, trilinear = results.frame.layout, results.trilinear
    found: dict[str, Any] = {
        "mechanisms": [
            {
                "type": c.kind,
                "storey": c.storey,
                "is_global": c.is_global,
                "alpha0": c.alpha0,
                "gamma_per_m": c.gamma,
            }
            for c in results.mechanisms
        ],
        "limit": both_ways(results.limit, _collapse),
        "bilinear": both_ways(results.bilinear, _bilinear),
        "trilinear": {
            "points": {
                name: {"alpha": p.alpha, "displacement_m": p.displacement} for name, p in trilinear.points.items()
            },
            "warnings": trilinear.warnings,
            "alpha_max": trilinear.alpha_max,
            "calibration": trilinear.calibration,
            "calibrated": trilinear.calibrated,
            "direction": "positive" if trilinear.direction > 0 else "negative",
        },
        "pushover": both_ways(results.pushover, lambda case: _pushover(case, layout.design_sway)),
        "spectral": [spectral_keys(check) for check in results.spectral],
        "foundations": [_foundation(one, layout.settings.code) for one in results.detailing.foundations],
    }
    if not results.verdict.stands:
        found["spectral"] = [_blank(row, ("method", "limit_state")) for row in plain(found["spectral"])]
    return found
