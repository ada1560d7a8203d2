"""Tables of what goes into a time history or an IDA: the records, the settings that count, and the frame's modes."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ..dynamic.results import DynamicResults, IdaResults
from ..model.settings import SETTING_FIELDS
from ..records.compatibility import FEWEST_RECORDS, LOWEST_SHARE
from . import inputs
from .loads import has_area_loads
from .table import Column, Table, outcome


def used_settings(results: DynamicResults) -> set[str]:
    """Those that bear on the analysis of these sections. The ones that chose the sections are not among them."""
    project, layout = results.project, results.frame.layout
    s, ida, own_spectrum = project.settings, isinstance(results, IdaResults), bool(project.spectrum)
    eurocode, hazard_ag = s.code == "EC8", any(row.limit_state == "LS" and row.ag for row in project.hazard)
    used = {
        "purpose code torsion_factor elastic_modulus gamma_m0 gamma_m1 confidence_factor plastic_rotation": True,
        "axial_deformation shear_deformation axial_interaction second_order hardening damping damping_model": True,
        "beam_steel column_steel self_weight column_restraints": True,
        "design_rule": project.designs_anything,
        "en1998_3_limits": ida and results.purpose == "new",
        "psi2": any(storey.psi2 is None for storey in project.storeys),
        "tributary_width": has_area_loads(project),
        "frames": any(storey.floor_area for storey in project.storeys),
        "flange_cut": layout.graph.ends["beam"].cut.any(),
        "base_dog_bones": bool(results.frame.dog_bones),
        "ag": eurocode and not own_spectrum and not hazard_ag,
        "importance_class": eurocode,
        "spectrum_type": eurocode and not own_spectrum,
        "topography": not eurocode and not own_spectrum,
        "ground_type soil_factor tb tc": not own_spectrum,
        "td": True,
    }
    named = {name for names, applies in used.items() if applies for name in names.split()}
    return {name for name in named if project.setting(name) is not None}


def settings(results: DynamicResults) -> Table:
    used = used_settings(results)
    labels = {field.label for field in SETTING_FIELDS if field.name in used}
    cells = [
        (label, f"{value} {unit}".strip() + " (default)" * (source == "default"))
        for label, value, unit, source in inputs.settings(results.project).texts
        if label in labels
    ]
    note = "A value marked (default) was not entered. Settings that this analysis does not use are left out."
    return Table.of("Settings", ["Setting", "Value"], cells, note)


def storeys(results: DynamicResults) -> Table:
    note = "Floor gravity is all that the floor weighs in the seismic situation (Gk + Psi2 Qk), with the leaning load."
    return replace(inputs.storeys(results).without("force", "storey_shear", "wind"), note=note)


def site(results: DynamicResults) -> Table:
    """The spectra that the analysis uses: of every limit state for an IDA, and else only that at LS."""
    table = inputs.spectra(results).without("eta")
    states = list(results.demands) if isinstance(results, IdaResults) else ["LS"]
    rows = [(*row, results.demands[key]) for key, row in zip(results.demands, table.rows, strict=True) if key in states]
    note = f"{table.note} Sa(T1) is at 5% damping, and includes the torsion factor.".strip()
    return Table.of("Elastic spectra", [*table.columns, Column("Sa(T1)", "g", 3)], rows, note)


def records(results: DynamicResults) -> Table:
    fit, ida = results.compatibility, isinstance(results, IdaResults)
    columns = [
        "Record", "Source", "Units", Column("Points", "", 0), Column("Step", "s", 4), Column("Duration", "s", 1),
        Column("Scale", "", 3), Column("PGA", "g", 3), Column("Sa(T1)", "g", 3),
    ]  # fmt: skip
    rows = (
        (r.name, "spectrum-matched" if r.artificial else r.description or r.form, r.units, r.points, r.dt, r.duration,
         r.scale, r.pga, np.interp(fit.first_period, fit.periods, spectrum))
        for r, spectrum in zip(results.records, fit.spectra, strict=True)
    )  # fmt: skip
    scaled = f"Here each record is scaled to the code's Sa(T1) at {results.name('LS')}. " * ida
    return Table.of("Records", columns, rows, f"{scaled}PGA and Sa(T1), at 5% damping, include the scale.")


def compatibility(results: DynamicResults) -> Table:
    fit = results.compatibility
    ground, within = float(fit.mean[0] / fit.target[0]), "{:.2f} to {:.2f} s".format(*fit.period_range)
    rules = [
        ("Number of records", str(len(fit.spectra)), f"at least {FEWEST_RECORDS}", fit.enough_records),
        (f"Mean PGA over the code's {fit.target[0]:.3f} g", f"{ground:.3f}", "at least 1", ground >= 1),
        (
            f"Mean spectrum over the code's, from {within}: lowest, at {fit.lowest_period:.2f} s",
            f"{fit.lowest_share:.3f}", f"at least {LOWEST_SHARE:g}", fit.lowest_share >= LOWEST_SHARE,
        ),
    ]  # fmt: skip
    note = f"{fit.clause}, against the elastic spectrum at {results.name('LS')} with 5% damping and the torsion factor."
    if fit.highest_share:
        rules.append(
            ("The same: highest", f"{fit.shares.max():.3f}", f"at most {fit.highest_share}", not fit.too_strong)
        )
    else:
        note += f" Within the range, the mean spectrum is at most {fit.shares.max():.2f} times the code's."
    note += " An IDA scales each record itself, so this only describes the set." * isinstance(results, IdaResults)
    rows = ((*texts, outcome(met, decides=False)) for *texts, met in rules)
    return Table.of("Compatibility with the code spectrum", ["Rule", "Found", "Required", "Result"], rows, note)


def spectra(results: DynamicResults) -> Table:
    fit = results.compatibility
    names = ["Code", "Mean", *(record.name for record in results.records)]
    columns = [Column("Period", "s", 3), *(Column(name, "g", 4) for name in names)]
    rows = np.column_stack([fit.periods, fit.target, fit.mean, fit.spectra.T]).tolist()
    return Table.of("Response spectra", columns, rows, "Pseudo-acceleration at 5% damping, of the scaled records.")


def modes(results: DynamicResults, most: int = 6) -> Table:
    shares = 100 * results.modes.effective_masses / results.frame.layout.masses.sum()
    rows = zip(range(1, most + 1), results.modes.periods, shares, 100 * results.damping_ratios, strict=False)
    columns = ["Mode", Column("Period", "s", 3), Column("Effective mass", "%", 1), Column("Damping", "%", 2)]
    return Table.of(
        "Modes", columns, rows, "With P-Delta." if results.project.settings.second_order else "First order."
    )
