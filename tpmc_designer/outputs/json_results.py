"""The results as JSON. Keys are a promise to users' scripts: add to them, never rename one."""

from __future__ import annotations

import json
import math
import os
from collections.abc import Callable, Mapping, Sequence
from typing import Any

import numpy as np

from ..analysis.hinges import Site
from ..analysis.limit import Collapse
from ..analysis.pushover import NO_STRENGTH
from ..assessment.actions.foundations import Actions
from ..assessment.actions.reactions import Reaction
from ..assessment.checks.detailing import Foundation
from ..assessment.curves.bilinear import Bilinear
from ..assessment.pushover.n2 import SpectralCheck
from ..assessment.pushover.verdict import AssessedPushover, LimitState
from ..codes.clauses import cite
from ..design.record import Pass
from ..files import write_whole
from ..model.checks import Check
from ..model.formula import Calculation
from ..model.frame import KINDS, Frame
from ..model.project import Project
from ..model.status import Status
from ..results import Results
from ..structure.graph import Beam, Brace, Column
from ..structure.joints import Fixity, JointType
from ..tables.capacity import strengths_known
from ..version import __version__

FORMAT_VERSION = 1
_AS_THEY_ARE = frozenset((str, int, bool, type(None)))


def plain(value: Any) -> Any:
    """Python's own types throughout, with None for a number that is not finite."""
    kind = type(value)
    if kind is float:
        return value if math.isfinite(value) else None
    if kind in _AS_THEY_ARE:
        return value
    if isinstance(value, dict):
        return {key: item if type(item) in _AS_THEY_ARE else plain(item) for key, item in value.items()}
    if isinstance(value, np.ndarray | np.generic):
        return value.tolist() if value.dtype.kind in "fib" and np.isfinite(value).all() else plain(value.tolist())
    return [plain(item) for item in value] if isinstance(value, list | tuple) else value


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
        "columns": [[section and section.name for section in row] for row in one.raised],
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


def _check(check: Check) -> dict:
    """Already in Python's own types: there are thousands of these."""
    return {
        "id": str(check.id),
        "name": check.name,
        "clause": check.clause,
        "member": check.member,
        "utilisation": plain(check.utilisation),
        "passed": check.passed,
        "demand": plain(check.demand),
        "resistance": plain(check.resistance),
        "unit": check.unit,
        "group": check.group,
        "decides": bool(check.decides),
    }


def _limit_state(state: LimitState, stands: bool) -> dict:
    return {
        "limit_state": state.key,
        "name": state.name,
        "ratio": state.ratio if stands else None,
        "passed": state.passed,
        "decides": state.decides,
        "cause": state.cause,
        "pushover": state.case.name,
    }


def _reactions(named: Mapping[str, Sequence[Reaction]]) -> dict:
    return {
        name: [
            {"line": r.line, "vertical_kN": r.vertical, "horizontal_kN": r.horizontal, "moment_kNm": r.moment}
            for r in reactions
        ]
        for name, reactions in named.items()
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


def _joint(end: str, joint: Fixity) -> dict:
    return {
        "end": end,
        "type": joint.type.value,
        "moment_kNm": joint.moment,
        "stiffness_kNm_per_rad": joint.stiffness,
        "rotation_capacity_rad": joint.rotation_capacity,
    }


def _member(frame: Frame, part: Beam | Column | Brace) -> dict:
    kind, storey, place = part.name
    row = {
        "kind": kind,
        "storey": storey + 1,
        "line" if kind == "column" else "bay": place + 1,
        "section": frame.section(part.name).name,
        "steel": part.steel.name,
    }
    if isinstance(part, Beam):
        return row | {"joints": list(map(_joint, ("left", "right"), part.joints))}
    if isinstance(part, Brace):
        return row | {"pattern": part.pattern.name}
    return row | {"joints": [_joint("base", part.base)]} if part.base else row


def heading(project: Project, frame: Frame, forces: np.ndarray) -> dict:
    """What every JSON file starts with."""
    layout = frame.layout
    return {
        "format_version": FORMAT_VERSION,
        "program_version": __version__,
        "name": project.name,
        "input_sha256": project.source and project.source.sha256,
        "unread": project.unread,
        "frame": {
            **{kind + "s": frame.names(kind) for kind in KINDS},
            "forces_kN": forces,
            "masses_t": frame.layout.masses,
            "steel_mass_kg": frame.steel_mass,
            "column_mass_kg": frame.mass_of("column"),
            "dog_bones": frame.dog_bones,
            "system": layout.system,
            "heights_m": layout.heights,
            "spans_m": layout.spans,
            "joints": layout.joints,
            "bases": [
                "fixed" if column.base.type is JointType.RIGID else column.base.type.value
                for column in layout.graph.columns
                if column.base
            ],
            "axes": project.line_axes,
            "brace_patterns": [[pattern and pattern.name for pattern in row] for row in layout.patterns],
            "steels": {kind + "s": layout.steels[kind].name for kind in KINDS},
            "elastic_modulus_GPa": layout.settings.elastic_modulus,
            "gk_kN_per_m": layout.gk,
            "qk_kN_per_m": layout.qk,
            "leaning_loads_kN": layout.leaning,
            "wind_kN": layout.wind,
            "members": [_member(frame, part) for kind in KINDS for part in layout.graph.parts(kind)],
        },
    }


def results_dict(results: Results) -> dict:
    layout, design, trilinear = results.frame.layout, results.design, results.trilinear
    return plain(
        heading(results.project, results.frame, results.action.forces)
        | {
            "passed": results.passed,
            "status": (Status.NO_DESIGN if results.refusal else results.status).value,
            "strengths_known": strengths_known(results),
            "purpose": results.purpose,
            "conditions": results.conditions,
            "assumed": results.assumed,
            "not_made": results.not_made,
            "warnings": results.warnings,
            "limit_states": [_limit_state(state, results.verdict.stands) for state in results.limit_states],
            "design": {
                "rule": layout.settings.design_rule,
                "passes": [_pass(one) for one in design.passes],
                "closed_form_mass_kg": design.closed_form_mass,
                "design_sway_m": layout.design_sway,
                "certified_global": results.certificate.passed,
                "governs": {str(member): design.governs[member] for member, _ in results.frame.items()},
                "notes": design.notes,
                "widened": {kind + "s": families for kind, families in design.widened.items()},
                "relaxed": design.relaxed,
                "obstacle": design.obstacle or results.refusal or None,
                "remedies": [{"settings": r.settings, "steel_mass_kg": r.steel_mass_kg} for r in design.remedies],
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
                "behaviour_factor": results.earthquake.behaviour_factor,
                "ductility_class": results.earthquake.ductility_class,
                "irregularity": results.earthquake.irregularity or None,
                "moment_frame_share": results.earthquake.frame_share,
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
                "calibrated": trilinear.calibrated,
                "direction": "positive" if trilinear.direction > 0 else "negative",
            },
            "pushover": _both(results.pushover, lambda case: _pushover(case, layout.design_sway)),
            "spectral": [_spectral(check) for check in results.spectral],
            "risk_index": results.risk_index,
            "strengthening": [
                {
                    "members": list(map(str, step.members)),
                    "cause": step.cause,
                    "ratios": step.ratios,
                    "joints": list(map(site_keys, step.joints)),
                }
                for step in results.strengthening
            ],
            "reactions": _reactions(results.reactions.cases),
            "reaction_combinations": _reactions(results.reactions.combinations),
            "foundations": [_foundation(one, layout.settings.code) for one in results.detailing.foundations],
        }
    ) | {"checks": [_check(check) for check in results.checks]}


def dump(document: dict, path: str | os.PathLike[str]) -> None:
    write_whole(path, json.dumps(document, allow_nan=False) + "\n")


def write_json(results: Results, path: str | os.PathLike[str]) -> None:
    dump(results_dict(results), path)
