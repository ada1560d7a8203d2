"""The results as JSON. Keys are a promise to users' scripts: add to them, never rename one."""

from __future__ import annotations

import json
import math
import os
from collections.abc import Callable
from typing import Any

import numpy as np

from ..analysis.hinges import Site
from ..analysis.limit import Collapse
from ..analysis.pushover import NO_STRENGTH
from ..assessment.bilinear import Bilinear
from ..assessment.n2 import SpectralCheck
from ..assessment.verdict import AssessedPushover
from ..design.record import Pass
from ..files import write_whole
from ..model.frame import KINDS, Frame
from ..model.project import Project
from ..results import Results
from ..version import __version__

FORMAT_VERSION = 1


def plain(value: Any) -> Any:
    """Python's own types throughout, with None for a number that is not finite."""
    if isinstance(value, np.ndarray | np.generic):
        value = value.tolist()
    if isinstance(value, dict):
        return {key: plain(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [plain(item) for item in value]
    return None if isinstance(value, float) and not math.isfinite(value) else value


def _both(by_direction: dict[int, Any], convert: Callable[[Any], dict]) -> dict:
    return {"positive": convert(by_direction[1]), "negative": convert(by_direction[-1])}


def site_keys(site: Site) -> dict:
    kind, storey, place = site.member
    return {"member": kind, "storey": storey + 1, "line" if kind == "column" else "bay": place + 1, "end": site.end}


def _pass(one: Pass) -> dict:
    asked = one.requirement
    return {
        "first_storey_required_kNm": float(asked.first_storey),
        "first_storey_provided_kNm": asked.base_sum or one.provided[0].sum(),
        "alpha0": float(asked.alpha0),
        "gamma_per_m": float(asked.gamma),
        "required_kNm": asked.by_type[1:],
        "columns": [[section.name for section in row] for row in one.raised],
    }


def _collapse(collapse: Collapse) -> dict:
    return {
        "alpha0": collapse.alpha0,
        "gamma_per_m": collapse.gamma,
        "is_global": collapse.is_global,
        "hinges": [
            site_keys(h.site) | {"position": h.position, "rotation_per_m": abs(h.rotation), "moment_kNm": abs(h.moment)}
            if h.site.member.kind != "brace"
            else site_keys(h.site) | {"elongation_per_m": h.rotation, "force_kN": h.moment}
            for h in collapse.hinges
        ],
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
        "ended_by": curve.cause,
    }


def _pushover(case: AssessedPushover, design_sway: float) -> dict:
    """A frame whose strength is gone before the design sway has a multiplier of zero from there on."""
    curve = case.curve
    spent = bool(curve.stop == NO_STRENGTH and curve.displacement[-1] < design_sway)
    return {
        "displacement_m": [*curve.displacement, *[design_sway] * spent],
        "alpha": [*curve.alpha, *[0.0] * spent],
        "events": [
            site_keys(e.site) | {"event": e.kind, "displacement_m": e.displacement, "alpha": e.alpha}
            for e in curve.events
        ],
        "plastic_at_end": [
            site_keys(site) | {"elongation_m" if site.member.kind == "brace" else "rotation_rad": amount}
            for site, amount in curve.deformations_at(curve.displacement[-1]).items()
        ],
        "limit_states": {
            state: {"displacement_m": r.displacement, "cause": r.cause} for state, r in case.reached.items()
        },
        "stop": curve.stop,
    }


def _spectral(check: SpectralCheck) -> dict:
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


def heading(project: Project, frame: Frame, forces: np.ndarray) -> dict:
    """What every JSON file starts with."""
    return {
        "format_version": FORMAT_VERSION,
        "program_version": __version__,
        "name": project.name,
        "input_sha256": project.source and project.source.sha256,
        "frame": {
            **{kind + "s": frame.names(kind) for kind in KINDS},
            "forces_kN": forces,
            "masses_t": frame.layout.masses,
            "steel_mass_kg": frame.steel_mass,
            "column_mass_kg": frame.mass_of("column"),
            "dog_bones": frame.dog_bones,
        },
    }


def results_dict(results: Results) -> dict:
    layout, design, trilinear = results.frame.layout, results.design, results.trilinear
    return plain(
        heading(results.project, results.frame, results.action.forces)
        | {
            "passed": results.passed,
            "warnings": results.warnings,
            "design": {
                "rule": layout.settings.design_rule,
                "passes": [_pass(one) for one in design.passes],
                "closed_form_mass_kg": design.closed_form_mass,
                "design_sway_m": layout.design_sway,
                "certified_global": results.certificate.passed,
                "governs": {str(member): design.governs[member] for member, _ in results.frame.items()},
            },
            "elastic": {
                "top_displacement_m": results.elastic.top_displacement,
                "periods_s": results.elastic.modes.periods,
                "floor_displacements_m": results.elastic.lateral.sways,
                "first_yield": _both(
                    results.elastic.first_yield, lambda first: site_keys(first.site) | {"alpha": first.alpha}
                ),
                "analysis_method": results.earthquake.method,
                "design_base_shear_kN": results.earthquake.base_shear,
            },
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
            "limit": _both(results.limit, _collapse),
            "bilinear": _both(results.bilinear, _bilinear),
            "trilinear": {
                "points": {
                    name: {"alpha": p.alpha, "displacement_m": p.displacement} for name, p in trilinear.points.items()
                },
                "warnings": trilinear.warnings,
                "alpha_max": trilinear.alpha_max,
                "calibration": trilinear.calibration,
                "direction": "positive" if trilinear.direction > 0 else "negative",
            },
            "pushover": _both(results.pushover, lambda case: _pushover(case, layout.design_sway)),
            "spectral": [_spectral(check) for check in results.spectral],
            "risk_index": results.verdict.risk_index,
            "checks": [
                {
                    "name": c.name,
                    "clause": c.clause,
                    "member": c.member,
                    "utilisation": c.utilisation,
                    "passed": c.passed,
                    "demand": c.demand,
                    "resistance": c.resistance,
                    "unit": c.unit,
                }
                for c in results.checks
            ],
        }
    )


def dump(document: dict, path: str | os.PathLike[str]) -> None:
    write_whole(path, json.dumps(document, allow_nan=False) + "\n")


def write_json(results: Results, path: str | os.PathLike[str]) -> None:
    dump(results_dict(results), path)
