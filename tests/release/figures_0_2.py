"""Part of a user's program, written against release 0.2. It is frozen: change the product, not this.

Each function collects figures that must not move. Multipliers are turned into base shears, because the design forces
that a multiplier of 1 stands for may be corrected unless the workbook gives them.
"""

import numpy as np

STATES = ("FO", "O", "LS", "NC")
KINDS = ("beam", "column", "brace")


def read(item, names):
    return {name: getattr(item, name) for name in names.split()}


def inputs(project):
    settings = project.settings
    return {
        **read(project, "name spans beams columns braces bay_joints line_bases line_axes system braced"),
        **read(project, "designs_anything hazard spectrum sections records column_loads"),
        "storeys": [
            read(storey, "height gk qk force mass leaning_load gk_area qk_area floor_area psi2 wind")
            for storey in project.storeys
        ],
        "beam_loads": [read(load, "storey bay gk qk") for load in project.beam_loads],
        "stated": {name: getattr(settings, name) for name in sorted(settings.stated)},
        "defaults": read(
            settings, "code gamma_g gamma_q gamma_m0 psi2 damping drift_limit elastic_modulus overstrength"
        ),
        "source": read(project.source, "sha256 notes"),
    }


def frame(results):
    frame, layout = results.frame, results.frame.layout
    properties = "name family shape h b tw tf r area mass iy iz it iw wel_y wel_z wpl_y wpl_z"
    return {
        **read(frame, "steel_mass dog_bones symmetric"),
        **read(layout, "storeys bays lines heights levels height spans system joints purpose braced design_sway"),
        **read(layout, "gk qk seismic_load ultimate_load leaning wind masses floor_weights elastic_modulus"),
        "names": {kind: frame.names(kind) for kind in KINDS},
        "masses": {kind: frame.mass_of(kind) for kind in KINDS},
        "steels": {kind: layout.steels[kind].name for kind in KINDS},
        "members": {str(member): [*member, section.name] for member, section in frame.items()},
        "first beam": read(frame.beams[0][0], properties),
        "first column": read(frame.columns[0][0], properties),
        "first braces": [brace and brace.area for brace in frame.braces[0]],
    }


def action(results):
    action = results.action
    figures = {"given": action.given, "shape": action.forces / action.forces.sum()}
    if action.given:
        figures["forces"] = action.forces
    for state, spectrum in action.spectra.items():
        figures[state] = {
            **read(spectrum, "code ag soil f0 eta tb tc td return_period"),
            "elastic": [float(spectrum.elastic(period)) for period in (0.05, 0.3, 1.0, 3.0)],
            "design": [float(spectrum.design(period, 4.0)) for period in (0.05, 0.3, 1.0, 3.0)],
        }
    return figures


def vibration(results):
    elastic, shear = results.elastic, results.action.forces.sum()
    return {
        **read(elastic.modes, "periods effective_masses first_shape"),
        "modal shares": elastic.modes.participation[:, None] * elastic.modes.shapes,
        "top flexibility": elastic.top_displacement / shear,
        "flexibilities": elastic.lateral.sways / shear,
    }


def collapse(results):
    shear = results.action.forces.sum()
    figures = {
        side: {
            **read(limit, "direction is_global storey_rotations"),
            **{name: value * shear for name, value in read(limit, "alpha0 upper_bound gamma").items()},
        }
        for side, limit in results.limit.items()
    }
    figures["curves"] = [
        [curve.kind, curve.storey, curve.is_global, curve.height, curve.alpha0 * shear, curve.alpha_at(0.1) * shear]
        for curve in results.mechanisms
    ]
    return figures | read(results, "is_global direction")


def tpmc(results):
    return {
        **read(results.dissipation, "beam_work brace_work work axial gravity_axial hinge_offset"),
        "required": results.requirement.required,
        "by type": results.requirement.by_type[1:],
        "first storey": float(results.requirement.first_storey),
        "utilisation": results.tpmc_table.utilisation,
    }


def closed_form(results):
    design = results.design
    return {
        **read(design, "designed closed_form_mass obstacle remedies relaxed widened"),
        "names": {kind: design.frame.names(kind) for kind in KINDS},
        "passes": [
            {
                "alpha0": float(one.requirement.alpha0),
                "gamma": float(one.requirement.gamma),
                "required": one.requirement.required,
                "provided": one.provided,
                "picked": [[section.name for section in row] for row in one.picked],
                "raised": [[section.name for section in row] for row in one.raised],
            }
            for one in design.passes
        ],
    }


def pushover(results):
    shear, figures = results.action.forces.sum(), {}
    for side, case in results.pushover.items():
        curve, first = case.curve, results.elastic.first_yield[side]
        displacements = results.frame.layout.height * np.array([0.001, 0.002, 0.005, 0.01])
        figures[side] = {
            **read(curve, "direction pattern"),
            "shears": np.interp(displacements, curve.displacement, curve.base_shear),
            "multipliers": [curve.alpha_at(displacement) * shear for displacement in displacements],
            "first events": [[event.kind, event.displacement, event.alpha * shear] for event in curve.events[:3]],
            "first yield": [first.alpha * shear, first.displacement, first.site.member.kind, first.site.member.storey],
        }
    return figures


def limit_states(results):
    figures = {
        state.key: {
            **read(state, "name ratio passed"),
            **read(state.check, "limit_state period capacity_m demand_m capacity_g demand_g"),
            **read(state.check, "ground_capacity_g ground_demand_g"),
            "reached": state.reached.displacement,
            "system": [float(value) for value in read(state.system, "gamma mass period yield_force").values()],
        }
        for state in reversed(results.limit_states)  # of two rows with one key, the first is kept
        if state.key in STATES
    }
    for side, case in results.pushover.items():
        figures[side] = {state: case.reached[state].displacement for state in STATES}
    return figures


def simplified_curves(results):
    """Only where the workbook gives the forces."""
    trilinear = results.trilinear
    return {
        **read(trilinear, "alpha displacement alpha_max gamma calibration calibrated direction"),
        "points": {name: [point.alpha, point.displacement] for name, point in trilinear.points.items()},
        "bilinear": {
            side: read(curve, "alpha displacement alpha0 gamma yield_displacement ultimate_displacement direction")
            for side, curve in results.bilinear.items()
        },
        "peaks": [summary.peak_alpha for summary in results.comparison],
    }


def reactions(results):
    return {
        case: [read(reaction, "line label vertical horizontal moment") for reaction in results.reactions.cases[case]]
        for case in "GQW"
    }


def history(results):
    response = results.runs[0].response
    return {
        **read(results, "first_period damping_ratios demands purpose artificial columns_elastic"),
        **read(results.runs[0].record, "points dt scale pga units"),
        **read(response, "peak_roof peak_drift peak_drifts peak_sways peak_base_shear"),
    }


def ida(results):
    return {
        **read(results, "first_period demands collapse_margin"),
        "medians": {state: fragility.median for state, fragility in results.fragilities.items()},
    }
