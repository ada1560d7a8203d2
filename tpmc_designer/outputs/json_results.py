"""The results as JSON. Keys are a promise to users' scripts: add to them, never rename one."""

from __future__ import annotations

import os
from collections.abc import Mapping, Sequence

from ..assessment.actions.reactions import Reaction
from ..assessment.pushover.strengthening import Step
from ..assessment.pushover.verdict import LimitState
from ..design.record import Pass
from ..model.checks import Check
from ..model.status import Status
from ..results import Results
from ..tables.verdict import strengths_known
from ..text import english
from .json_frame import heading
from .json_plastic import plastic_analyses
from .json_values import both_ways, dump, plain, site_keys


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


def _reactions(named: Mapping[str, Sequence[Reaction]]) -> dict:
    return {
        english(name): [
            {"line": r.line, "vertical_kN": r.vertical, "horizontal_kN": r.horizontal, "moment_kNm": r.moment}
            for r in reactions
        ]
        for name, reactions in named.items()
    }


def _step(step: Step) -> dict:
    return {
        "members": list(map(str, step.members)),
        "joints": list(map(site_keys, step.joints)),
        "cause": str(step.cause),
        "ratios": step.ratios,
    }


def _design(results: Results) -> dict:
    design, layout = results.design, results.frame.layout
    return {
        "rule": layout.settings.design_rule,
        "passes": [_pass(one) for one in design.passes],
        "closed_form_mass_kg": design.closed_form_mass,
        "design_sway_m": layout.design_sway,
        "certified_global": results.verdict.stands and results.certificate.passed,
        "governs": {english(str(member)): str(design.governs[member]) for member, _ in results.frame.items()},
        "notes": design.notes,
        "widened": {kind + "s": families for kind, families in design.widened.items()},
        "relaxed": list(map(str, design.relaxed)),
        "obstacle": design.obstacle or results.refusal or None,
        "remedies": [{"settings": r.settings, "steel_mass_kg": r.steel_mass_kg} for r in design.remedies],
    }


def _elastic(results: Results) -> dict:
    elastic, quake = results.elastic, results.earthquake
    return {
        "top_displacement_m": elastic.top_displacement,
        "periods_s": elastic.modes.periods,
        "floor_displacements_m": elastic.lateral.sways,
        "first_yield": both_ways(elastic.first_yield, lambda first: site_keys(first.site) | {"alpha": first.alpha}),
        "analysis_method": quake.method,
        "design_base_shear_kN": quake.base_shear,
        "behaviour_factor": quake.behaviour_factor,
        "ductility_class": quake.ductility_class,
        "irregularity": quake.irregularity or None,
        "moment_frame_share": quake.frame_share,
    }


def results_dict(results: Results) -> dict:
    found = heading(results.project, results.frame, results.action.forces) | {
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
        "design": _design(results),
        "elastic": _elastic(results),
        "risk_index": results.risk_index,
        "strengthening": [_step(step) for step in results.strengthening],
        "reactions": _reactions(results.reactions.cases),
        "reaction_combinations": _reactions(results.reactions.combinations),
    }
    return plain(found) | plastic_analyses(results) | {"checks": [_check(check) for check in results.checks]}


def write_json(results: Results, path: str | os.PathLike[str]) -> None:
    dump(results_dict(results), path)
