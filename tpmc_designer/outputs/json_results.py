"""The results as JSON. Keys are a promise to users' scripts: add to them, never rename one."""

from __future__ import annotations

import os
from collections.abc import Mapping, Sequence

from ..assessment.actions.reactions import Reaction
from ..assessment.pushover.strengthening import Step
from ..design.record import Pass
from ..results import AnyResults, Results
from ..text import english
from .json_added import added_keys
from .json_devices import device_keys
from .json_frame import heading
from .json_plastic import plastic_analyses
from .json_values import both_ways, dump, plain, site_keys
from .json_verdict import check_keys, design_keys, verdict_keys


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
    design = results.design
    return design_keys(results) | {
        "passes": [_pass(one) for one in design.passes],
        "closed_form_mass_kg": design.closed_form_mass,
        "certified_global": results.verdict.stands and results.certificate.passed,
        "relaxed": list(map(str, design.relaxed)),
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


def _document(results: AnyResults) -> dict:
    if not isinstance(results, Results):
        from .json_building import building_keys

        return building_keys(results) | added_keys(results) | device_keys(results)
    found = (
        heading(results.project, results.frame, results.action.forces)
        | verdict_keys(results)
        | {
            "design": _design(results),
            "elastic": _elastic(results),
            "strengthening": [_step(step) for step in results.strengthening],
            "reactions": _reactions(results.reactions.cases),
            "reaction_combinations": _reactions(results.reactions.combinations),
        }
    )
    return found | added_keys(results) | device_keys(results) | plastic_analyses(results) | check_keys(results)


def results_dict(results: AnyResults) -> dict:
    return plain(_document(results))


def write_json(results: AnyResults, path: str | os.PathLike[str]) -> None:
    dump(_document(results), path)
