"""A time history or an IDA as JSON. Keys are a promise to users' scripts: add to them, never rename one."""

from __future__ import annotations

import os

import numpy as np

from ..dynamic.damage import Cause
from ..dynamic.ida import Curve
from ..dynamic.ida_statistics import FRACTILES, Fragility
from ..dynamic.results import DynamicResults, HistoryResults, IdaResults, RecordHistory
from ..records.record import Record
from .json_frame import heading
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


def _shared(results: DynamicResults) -> dict:
    fit = results.compatibility
    return heading(results.project, results.frame, results.action.forces) | {
        "passed": results.passed,
        "status": results.status,
        "purpose": results.purpose,
        "conditions": results.conditions,
        "assumed": results.assumed,
        "warnings": results.warnings,
        "periods_s": results.modes.periods,
        "damping_ratios": results.damping_ratios,
        "demand_g": results.demands,
        "records": [_record(record) for record in results.records],
        "compatibility": {
            "passed": fit.passed,
            "lowest_share": fit.lowest_share,
            "scale_needed": fit.scale_needed,
            "period_range_s": fit.period_range,
            "periods_s": fit.periods,
            "code_g": fit.target,
            "mean_g": fit.mean,
            "spectra_g": fit.spectra,
        },
    }


def _cause(cause: Cause) -> dict:
    return {"cause": cause.kind, "where": cause.where}


def _history(run: RecordHistory) -> dict:
    r, damage = run.response, run.damage
    energies = {name: np.round(values, 6) for name, values in vars(r.energy).items()}
    return {
        "record": run.record.name,
        "scale": run.record.scale,
        "peak_roof_m": r.peak_roof,
        "peak_drift": r.peak_drift,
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
        "residual_drift": r.residual_drift,
        "peak_base_shear_kN": r.peak_base_shear,
        "peak_sways_m": r.peak_sways,
        "peak_drifts": r.peak_drifts,
        "residual_drifts": r.residual_drifts,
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
            for n in r.yielded
        ],
        "time_s": np.round(r.time, 9),
        "roof_m": np.round(r.roof, 9),
        "drifts": np.round(r.drifts.T, 9),
        "base_shear_kN": np.round(r.base_shear, 4),
        "energy_kJ": energies,
    }


def _curve(results: IdaResults, record: Record, curve: Curve) -> dict:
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
            "ida": [_curve(results, *pair) for pair in zip(results.records, results.curves, strict=True)],
            "fractiles": {"peak_drift": results.fractiles.drift, **fractiles},
            "fragility": {key: _fragility(f, key in results.deciding_states) for key, f in results.fragilities.items()},
        }
    return plain(_shared(results) | own)


def write_dynamic_json(results: HistoryResults | IdaResults, path: str | os.PathLike[str]) -> None:
    dump(dynamic_dict(results), path)
