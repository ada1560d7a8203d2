"""A time history or an IDA as JSON. Keys are a promise to users' scripts: add to them, never rename one."""

from __future__ import annotations

import os
from collections.abc import Iterable

import numpy as np

from ..analysis.history.response import Motion
from ..dynamic.damage import Cause
from ..dynamic.ida import Curve
from ..dynamic.ida_statistics import FRACTILES, Fragility
from ..dynamic.results import DynamicResults, HistoryResults, IdaResults, RecordHistory
from ..model.plan import AXES
from ..model.project import Project
from ..records.compatibility import Compatibility
from ..records.pairs import Ground
from ..records.record import Record
from .json_building import structure_keys
from .json_frame import heading, identity
from .json_values import dump, plain, site_keys


def _record(record: Record) -> dict:
    return {
        "record": record.name,
        "artificial": record.artificial,
        "description": record.description,
        "sha256": record.sha256,
        "units": record.units,
        "points": record.points,
        "dt_s": record.dt,
        "scale": record.scale,
        "pga_g": record.pga,
    }


def _heading(results: DynamicResults) -> dict:
    if isinstance(results.project, Project):
        return heading(results.project, results.frame, results.action.forces) | {"periods_s": results.modes.periods}
    assert results.calculation
    return identity(results.project) | {
        "building": structure_keys(results.calculation),
        "periods_s": results.calculation.modes.periods,
        "pairs": [
            {"record": ground.name} | _by_axis(record.name for record in ground.components)
            for ground in results.grounds
        ],
        "compatibility_along": _by_axis(map(_compatibility, results.fits)),
    }


def _by_axis(values: Iterable[object]) -> dict:
    return dict(zip(AXES, values, strict=True))


def _compatibility(fit: Compatibility) -> dict:
    return {
        "passed": fit.passed,
        "lowest_share": fit.lowest_share,
        "scale_needed": fit.scale_needed,
        "period_range_s": fit.period_range,
        "periods_s": fit.periods,
        "code_g": fit.target,
        "mean_g": fit.mean,
        "spectra_g": fit.spectra,
    }


def _shared(results: DynamicResults) -> dict:
    return _heading(results) | {
        "passed": results.passed,
        "status": results.status,
        "purpose": results.purpose,
        "conditions": results.conditions,
        "assumed": results.assumed,
        "warnings": results.warnings,
        "damping_ratios": results.damping_ratios,
        "demand_g": results.demands,
        "records": [_record(record) for record in results.records],
        "compatibility": _compatibility(results.compatibility),
    }


def _cause(cause: Cause) -> dict:
    return {"cause": cause.kind, "where": cause.where}


def _motion(motion: Motion) -> dict:
    return {
        "peak_roof_m": motion.peak_roof,
        "peak_drift": motion.peak_drift,
        "residual_drift": motion.residual_drift,
        "peak_base_shear_kN": motion.peak_base_shear,
        "peak_sways_m": motion.peak_sways,
        "peak_drifts": motion.peak_drifts,
        "residual_drifts": motion.residual_drifts,
        "roof_m": np.round(motion.roof, 9),
        "drifts": np.round(motion.drifts.T, 9),
        "base_shear_kN": np.round(motion.base_shear, 4),
    }


def _diagonal(run: RecordHistory, n: int) -> dict:
    r, damage = run.response, run.damage
    return site_keys(r.sites[n]) | {
        "buckled": r.buckled[n],
        "opens_s": r.first_yield[n],
        "peak_elongation_m": r.extreme_rotations[0, n],
        "peak_shortening_m": abs(r.extreme_rotations[1, n]),
        "lengthening_m": r.lengthening[n],
        "elongation_capacity_m": {state: each[n] for state, each in damage.capacities.items()},
        "shortening_capacity_m": {state: each[n] for state, each in damage.shortening_capacities.items()},
        "utilisation": damage.utilisations["LS"][n],
    }


def _of_building(run: RecordHistory) -> dict:
    return {
        "mass_position": run.position,
        "along": _by_axis(map(_motion, run.response.motions)),
        "peak_twists_rad": run.response.peak_twists,
        "mass_positions": [
            {
                "mass_position": each.position,
                "peak_drift": _by_axis(motion.peak_drift for motion in each.response.motions),
                "utilisation": each.damage.utilisations["LS"].max(),
                "collapse": each.damage.collapse and _cause(each.damage.collapse),
            }
            for each in run.every
        ],
    }


def _history(run: RecordHistory) -> dict:
    r, damage = run.response, run.damage
    energies = {name: np.round(values, 6) for name, values in vars(r.energy).items()}
    return {
        "record": run.record.name,
        "scale": run.record.scale,
        **_motion(r),
        **(_of_building(run) if len(r.motions) > 1 else {}),
        "steps": r.steps,
        "solve_s": r.solve_s,
        "artificial": run.record.artificial,
        "step_s": r.step,
        "step_change": run.step_change,
        "energy_error": r.energy.error,
        "overshoot": r.overshoot,
        "collapsed": damage.collapse is not None,
        "collapse": damage.collapse and _cause(damage.collapse),
        "collapse_time_s": r.collapse_time,
        "limit_states_reached": list(damage.reached),
        "columns_elastic": not r.column_hinges,
        "hinges": [
            site_keys(r.sites[n])
            | {
                "position": r.positions[n],
                "opens_s": r.first_yield[n],
                "peak_rotation_rad": r.peak_rotations[n],
                "cumulative_rotation_rad": r.cumulative_rotations[n],
                "final_rotation_rad": r.final_rotations[n],
                "capacity_rad": {state: capacities[n] for state, capacities in damage.capacities.items()},
            }
            for n in r.hinges
        ],
        "braces": [_diagonal(run, n) for n in r.braces],
        "brittle": [
            {"mechanism": failure.name.lower(), "member": str(part.member), "utilisation": part.utilisation}
            for failure, part in damage.brittle.items()
        ],
        "time_s": np.round(r.time, 9),
        "energy_kJ": energies,
    }


def _curve(results: IdaResults, record: Ground, curve: Curve) -> dict:
    return {
        "record": record.name,
        "artificial": record.artificial,
        "collapse_sa_g": curve.collapse.below,
        "collapse_bracket_g": [curve.collapse.below, curve.collapse.above],
        "collapse_pga_g": results.pga_at(record, curve.collapse.below),
        **_cause(curve.collapse.cause),
        "columns_elastic": curve.columns_elastic,
        "thresholds": {
            name: {"bracket_g": [bracket.below, bracket.above], **_cause(bracket.cause)}
            for name, bracket in curve.brackets.items()
        },
        "sa_g": curve.sa,
        "peak_drift": curve.drift,
        "runs": curve.runs,
        "solve_s": curve.solve_s,
        "energy_error": max(point.energy_error for point in curve.points),
    }


def _fragility(fragility: Fragility, decides: bool) -> dict:
    return {
        "median_g": fragility.median,
        "dispersion": fragility.dispersion,
        "capacity_g": fragility.capacity,
        "demand_g": fragility.demand,
        "probability_at_demand": fragility.probability(fragility.demand),
        "passed": fragility.passed,
        "decides": decides,
    }


def dynamic_dict(results: HistoryResults | IdaResults) -> dict:
    own: dict = {"columns_elastic": results.columns_elastic}
    if isinstance(results, HistoryResults):
        own |= {"rotation_utilisation": results.rotation_check()[0], "history": [_history(run) for run in results.runs]}
    else:
        fractiles = {f"sa_{share}_g": sa for share, sa in zip(FRACTILES, results.fractiles.sa, strict=True)}
        own |= {
            "collapse_margin": results.collapse_margin,
            "ida": [_curve(results, *pair) for pair in zip(results.grounds, results.curves, strict=True)],
            "fractiles": {"peak_drift": results.fractiles.drift, **fractiles},
            "fragility": {key: _fragility(f, key in results.deciding_states) for key, f in results.fragilities.items()},
        }
    return plain(_shared(results) | own)


def write_dynamic_json(results: HistoryResults | IdaResults, path: str | os.PathLike[str]) -> None:
    dump(dynamic_dict(results), path)
