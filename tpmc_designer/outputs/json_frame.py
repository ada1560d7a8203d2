"""The frame as JSON, with which every JSON file starts."""

from __future__ import annotations

import numpy as np

from ..model.frame import KINDS, Frame
from ..model.job import Job
from ..model.project import Project
from ..structure.brace_ends import BraceEnds
from ..structure.graph import Beam, Brace, Column
from ..structure.joints import Fixity, JointType
from ..structure.patterns import Pattern
from ..version import __version__
from .json_added import steel_keys
from .json_loads import load_keys
from .json_site import italian_site_keys

FORMAT_VERSION = 1


def joint_keys(end: str, joint: Fixity) -> dict:
    return {
        "end": end,
        "type": joint.type.value,
        "moment_kNm": joint.moment,
        "stiffness_kNm_per_rad": joint.stiffness,
        "rotation_capacity_rad": joint.rotation_capacity,
    }


def brace_keys(pattern: Pattern, ends: BraceEnds) -> dict:
    return {
        "pattern": pattern.name,
        "tension_only": ends.tension_only,
        "connection_force_kN": ends.force,
        "bolts": str(ends.bolts) if ends.bolts else None,
    }


def _member(frame: Frame, part: Beam | Column | Brace) -> dict:
    kind, storey, place = part.name
    row = {
        "kind": kind,
        "storey": storey + 1,
        "line" if kind == "column" else "bay": place + 1,
        "section": frame.section(part.name).name,
        "steel": part.steel.name,
        **steel_keys(part, frame.section(part.name)),
    }
    if isinstance(part, Beam):
        return row | {"joints": list(map(joint_keys, ("left", "right"), part.joints))}
    if isinstance(part, Brace):
        return row | brace_keys(part.pattern, part.ends)
    return row | {"joints": [joint_keys("base", part.base)]} if part.base else row


def identity(project: Job) -> dict:
    """What every JSON file starts with."""
    return {
        "format_version": FORMAT_VERSION,
        "program_version": __version__,
        "name": project.name,
        "input_sha256": project.source and project.source.sha256,
        "unread": project.unread,
        "site": italian_site_keys(project),
    }


def heading(project: Project, frame: Frame, forces: np.ndarray) -> dict:
    layout = frame.layout
    return identity(project) | {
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
            "loads": load_keys(project, layout.combinations, bool(layout.wind.any())),
            "leaning_loads_kN": layout.leaning,
            "wind_kN": layout.wind,
            "members": [_member(frame, part) for kind in KINDS for part in layout.graph.parts(kind)],
        },
    }
