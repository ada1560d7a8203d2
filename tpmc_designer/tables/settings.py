"""Tables of the settings that an analysis uses."""

from __future__ import annotations

from collections.abc import Container
from typing import TYPE_CHECKING

from ..model.added import has_new_steel
from ..model.building import Building
from ..model.fields import Field
from ..model.job import Job
from ..model.project import Project
from ..model.settings import SETTINGS_OF
from ..structure.joints import JointType
from ..text import chosen, figure, msg, named, sentences, worded
from .columns import VALUE
from .folding import folded
from .loads import has_area_loads
from .table import Table
from .words import code, yes_or_no

if TYPE_CHECKING:
    from ..dynamic.results import DynamicResults


def _value_in_words(value: object, field: Field) -> str:
    """A word that stands in place of a number has no unit."""
    if isinstance(value, str):
        return worded(field.name, value) if field.kind == "text" else chosen(value)
    if isinstance(value, bool):
        return yes_or_no(value)
    if isinstance(value, tuple):
        return ", ".join(value)
    unit = msg("years") if field.unit == "years" else field.unit
    return sentences(figure(value, "g") if isinstance(value, float) else str(value), unit)


def _table(project: Job, names: Container[str], remark: str) -> Table:
    """Of the named settings that have a value."""
    rows = []
    for field in SETTINGS_OF[project.scope]:
        if field.name in names and (value := project.setting(field.name)) is not None:
            if field.name == "ductility_class":
                value = str(code(project).ductility_names[value])
            text = _value_in_words(value, field)
            default = project.settings.is_default(field.name)
            rows.append((named(field.label), msg("{value} (default)", value=text) if default else text))
    note = sentences(msg("A value marked (default) was not entered."), remark)
    return Table.of(msg("Settings"), [msg("Setting"), VALUE], rows, note)


def _named(applies: dict[str, object], wanted: bool) -> set[str]:
    return {name for names, found in applies.items() if bool(found) is wanted for name in names.split()}


def _site_settings(project: Job) -> dict[str, object]:
    """Whether each gives the spectrum."""
    scaled, computed = not code(project).hazard_by_site, not project.spectrum
    hazard_ag = any(row.limit_state == "LS" and row.ag for row in project.hazard)
    return {
        "ag": scaled and computed and not hazard_ag,
        "spectrum_type": scaled and computed,
        "ground_type": computed,
        "town": project.settings.town,
        "nominal_life": project.has_place,
    }


def _unused_in_calculation(project: Project | Building) -> set[str]:
    """The settings that have no part in this project's static calculation, or that another table shows."""
    joints, bases = (
        {joint.type for part, entry in project.schedule.items() if part.kind == kind for joint in entry.joints}
        for kind in ("beam", "column")
    )
    storeys, designs, speed = project.storeys, project.designs_anything, project.has_wind_speed
    restrained = {entry.pattern.restrained for entry in project.schedule.values() if entry.pattern}
    windy = speed or any(storey.wind or storey.wind_x or storey.wind_y for storey in storeys)
    applies = _site_settings(project) | {  # verbatim
        "name engineer job_number damping_model notes steel_grade beam_steel column_steel brace_steel": False,
        "beam_family column_family deepest_beam deepest_column": designs,
        "buildable splice_every": designs and project.settings.design_rule != "closed form",
        "beam_moment_divisor": designs and joints != {JointType.PINNED},
        "brace_family": designs and False in restrained,
        "brace_buckling_factor": False in restrained,
        "brb_hardening brb_compression_factor brb_stiffness_factor brb_strain_capacity": True in restrained,
        "base_dog_bones": JointType.PINNED not in bases,
        "doubler_plates": joints != {JointType.PINNED},
        "strengthen_with": project.settings.strengthen_with,
        "braces_allowed": project.settings.strengthen_with and project.settings.braces_allowed,
        "new_steel": has_new_steel(project),
        "flange_cut": JointType.RBS in joints,
        "reaction_eccentricity": JointType.PINNED in joints,
        "en1998_3_limits": project.setting("purpose") == "new",
        "target_ratio deciding_limit_state": project.setting("purpose") == "existing",
        "connections bolt_grade concrete transport_length": project.designs_connections,
        "moment_joint": project.designs_connections and joints != {JointType.PINNED},
        "objective": project.designs_connections and designs,
        "psi2": project.uses_project_psi2,
        "wind_sway_limit": windy,
        "terrain": speed,
        "behaviour_factor": project.scope == "frame",
        "behaviour_factor_x behaviour_factor_y": False,
        "frames": windy or any(storey.floor_area for storey in storeys),
        "topography": code(project).hazard_by_site,
        "period": storeys[0].force is None,
    }
    return _named(applies, False)


def of_calculation(project: Project | Building) -> Table:
    """In three columns, without those that page one shows or that only shape the report."""
    names = {field.name for field in SETTINGS_OF[project.scope] if field.group != "Report"}  # verbatim
    names -= _unused_in_calculation(project)
    return folded(_table(project, names, msg("Settings that this calculation does not use are left out.")), 3)


def used_in_shaking(results: DynamicResults) -> set[str]:
    """Those that bear on the analysis of these sections. The ones that chose the sections are not among them."""
    from ..dynamic.results import IdaResults

    project = results.project
    applies = _site_settings(project) | {  # verbatim
        "purpose code torsion_factor elastic_modulus gamma_m0 gamma_m1 confidence_factor plastic_rotation": True,
        "axial_deformation shear_deformation axial_interaction second_order hardening damping damping_model": True,
        "beam_steel column_steel self_weight column_restraints td": True,
        "design_rule": project.designs_anything,
        "en1998_3_limits": (isinstance(results, IdaResults) or results.braced) and results.purpose == "new",
        "brace_steel brace_buckling_factor": results.braced,
        "new_steel": has_new_steel(project),
        "doubler_plates floor_restraint": not results.is_moment_frame,
        "accidental_eccentricity floor_span": results.calculation,
        "deciding_limit_state": isinstance(results, IdaResults) and results.purpose == "existing",
        "psi2": project.uses_project_psi2,
        "tributary_width": isinstance(project, Project) and has_area_loads(project),
        "frames": any(storey.floor_area for storey in project.storeys),
        "flange_cut": any(view.layout.graph.ends["beam"].cut.any() for view in results.views),
        "base_dog_bones": results.frame.dog_bones,
        "connections moment_joint": results.frame.layout.designs_connections,
        "brb_stiffness_factor brb_strain_capacity": any(view.layout.graph.restrained.any() for view in results.views),
        "importance_class": project.has_place or not code(project).hazard_by_site,
        "latitude longitude nominal_life": project.has_place,  # verbatim
        "altitude": True,
        "town": project.settings.town,
        "topography": code(project).hazard_by_site and not project.spectrum,
        "soil_factor tb tc": not project.spectrum,
    }
    names = _named(applies, True) & {field.name for field in SETTINGS_OF[project.scope]}
    return {name for name in names if project.setting(name) is not None}


def of_shaking(results: DynamicResults) -> Table:
    remark = msg("Settings that this analysis does not use are left out.")
    return _table(results.project, used_in_shaking(results), remark)
