"""A building's results as JSON. Keys are a promise to users' scripts: add to them, never rename one."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from ..building.actions.combinations import sense
from ..building.actions.supports import Footing, SpaceReaction, Support
from ..building.analysis.limit import SpaceCollapse
from ..building.results import BuildingResults
from ..building.verdict import SpaceCase
from ..model.checks import Check
from ..model.plan import AXES
from ..model.plan_schedule import PlanEntry
from ..structure.names import KINDS, Kind
from ..tables.key_figures import mechanism_is_verified
from ..tables.schedule import bill_rows, worst_checks
from ..tables.verdict import why_no_verdict
from ..text import english
from .json_added import steel_keys
from .json_frame import brace_keys, identity, joint_keys
from .json_loads import load_keys
from .json_plastic import hinge_keys, spectral_keys
from .json_verdict import check_keys, design_keys, verdict_keys


def _by_axis(values: Any) -> dict:
    return dict(zip(AXES, values, strict=True))


def _own_keys(kind: Kind, entry: PlanEntry) -> dict:
    """`joints` is a word where both ends of a beam are of one type. `ends` has each end in full."""
    if entry.pattern:
        return brace_keys(entry.pattern, entry.ends)
    if kind == "column":
        return {"web_along": AXES[entry.web or 0], "ends": [joint_keys("base", base) for base in entry.joints]}
    types = dict.fromkeys(joint.type.value for joint in entry.joints)
    return {"joints": ", ".join(types), "ends": list(map(joint_keys, ("left", "right"), entry.joints))}


def _highest(check: Check | None) -> dict:
    return {"utilisation": check and check.utilisation, "highest_check": check and str(check.id)}


def _members(results: BuildingResults) -> Iterator[dict]:
    building, framing, worst = results.building, results.layout.framing, worst_checks(results)
    for member, section in results.steelwork.items():
        part = framing.parts[member]
        entry = building.schedule[part]
        place = {"kind": part.kind, "where": part.where(building.plan), "storey": part.storey + 1}
        made_of = {"section": section.name, "steel": building.steel_of(part.kind, entry).name}
        graph = results.views[part.axis].layout.graph
        made_of |= steel_keys(graph.parts(part.kind)[graph.index[member]], section)
        yield place | made_of | _highest(worst.get(member)) | _own_keys(part.kind, entry)


def _floors(results: BuildingResults) -> Iterator[dict]:
    layout, masses, found = results.layout, results.layout.masses, results.earthquake.regularity
    for floor in range(layout.storeys):
        yield {
            "mass_t": masses.mass[floor],
            "centre_m": masses.centre[floor],
            "inertia_tm2": masses.inertia[floor],
            "level_m": layout.levels[floor],
            "area_m2": results.building.plan.area(floor),
            "centre_of_stiffness_m": found.centre_of_stiffness[floor],
            "torsional_radius_m": found.torsional_radius[floor],
            "radius_of_gyration_m": masses.radius[floor],
            "wind_kN": _by_axis(layout.wind[:, floor]),
        }


def _support(support: Support) -> dict:
    return {"where": support.where, "x_m": support.x, "y_m": support.y}


def _sideways(forces: SpaceReaction | Footing) -> dict:
    return {
        "along_x_kN": forces.along_x,
        "along_y_kN": forces.along_y,
        "about_x_kNm": forces.about_x,
        "about_y_kNm": forces.about_y,
    }


def _reactions(named: Mapping[str, Sequence[SpaceReaction]]) -> dict:
    return {
        english(name): [_support(one.support) | {"vertical_kN": one.vertical} | _sideways(one) for one in each]
        for name, each in named.items()
    }


def _footing(footing: Footing) -> dict:
    vertical = {"gravity_kN": footing.gravity, "compression_kN": footing.compression, "uplift_kN": footing.uplift}
    return _support(footing.support) | vertical | _sideways(footing)


def structure_keys(results: BuildingResults) -> dict:
    layout, quake, plan = results.layout, results.earthquake, results.building.plan
    return {
        "steel_mass_kg": results.steel_mass,
        "floor_area_m2": results.floor_area,
        "steel_kg_per_m2": results.steel_mass / results.floor_area,
        "grid": _by_axis(dict(zip(*lines, strict=True)) for lines in zip(plan.names, plan.positions, strict=True)),
        "heights_m": layout.heights,
        "system": _by_axis(view.system for view in layout.views),
        "periods_s": results.modes.periods,
        "mass_shares": dict(zip((*AXES, "twist"), results.modes.mass_shares, strict=True)),
        "regularity": {
            "in_plan": not quake.regularity.in_plan,
            "in_elevation": not quake.regularity.in_elevation,
            "torsionally_flexible": quake.regularity.torsionally_flexible,
            "reasons": list(filter(None, (quake.regularity.in_plan, quake.regularity.in_elevation))),
        },
        "behaviour_factor": _by_axis(quake.behaviour_factors),
        "base_shear_kN": _by_axis(quake.base_shears),
        "storey_shear_kN": _by_axis(component.storey_shear for component in quake.components),
        "accidental_torque_kNm": _by_axis(component.torques for component in quake.components),
        "second_order_index": _by_axis(index.value for index in quake.indices),
        "floors": list(_floors(results)),
        "loads": load_keys(results.building, layout.floors.combinations, bool(layout.wind.any())),
        "members": list(_members(results)),
        "frames": {
            line.name: {
                "along": AXES[line.axis],
                "is_frame": line in layout.framing.frames,
                "storey_shear_kN": _by_axis(shears),
            }
            for line, shears in results.storey_shears.items()
        },
        "reactions": _reactions(results.reactions.cases),
        "reaction_combinations": _reactions(results.reactions.combinations),
        "foundations": [] if why_no_verdict(results) else list(map(_footing, results.foundations)),
    }


def _bill(results: BuildingResults) -> dict:
    rows = [
        {
            "kind": row.kind,
            "section": row.section.name,
            "steel": row.steel.name,
            "pieces": row.pieces,
            "length_m": row.length,
            "mass_kg": row.mass,
        }
        for row in bill_rows(*results.views)
    ]
    by_kind = {f"{kind}s_kg": results.steelwork.mass_of(kind) for kind in KINDS}
    return {"members_kg": results.steel_mass, **by_kind, "rows": rows}


def _collapse(collapse: SpaceCollapse) -> dict:
    return {
        "alpha0": collapse.alpha0,
        "global_alpha0": collapse.global_alpha0,
        "base_shear_kN": collapse.base_shear,
        "is_global": collapse.is_global,
        "mechanism": collapse.description,
        "storey_rotations_per_m": collapse.storey_rotations,
        "hinges": list(map(hinge_keys, collapse.hinges)),
    }


def _pushover(case: SpaceCase) -> dict:
    """A mirror image has the curve of its original."""
    whole, curve = case.whole, (case.mirror_of or case).curve
    return {
        "name": case.name,
        "pattern": whole.pattern,
        "along": sense(whole.axis, whole.direction),
        "mass_towards": sense(1 - whole.axis, whole.eccentricity) if whole.eccentricity else None,
        "displacement_m": curve.displacement,
        "base_shear_kN": curve.base_shear,
        "stop": curve.stop,
        "spectral": list(map(spectral_keys, case.checks.values())),
    }


def building_keys(results: BuildingResults) -> dict:
    """A building with no seismic verdict has no plastic analysis."""
    judged = not why_no_verdict(results)
    limit = {sense(case.axis, case.side): _collapse(collapse) for case, collapse in results.limit.items()}
    found = {
        "building": structure_keys(results),
        "design": design_keys(results) | {"certified_global": judged and mechanism_is_verified(results)},
        "bill": _bill(results),
        "mechanism": results.mechanism if judged else None,
        "limit": limit if judged else {},
        "pushovers": list(map(_pushover, results.pushovers)) if judged else [],
    }
    return identity(results.building) | verdict_keys(results) | found | check_keys(results)
