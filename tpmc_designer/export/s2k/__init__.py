"""A frame or a building as a SAP2000 text model, in the tables of version 20. Units are kN, m and s."""

from __future__ import annotations

from pathlib import Path

from ...building.results import BuildingResults
from ...files import write_whole
from ...results import AnyResults
from ...tables.summary import headline
from ...text import joined, msg, sentences
from ..joints import joints_in
from .building import building_model
from .frame import frame_model
from .loads import load_tables
from .sections import UNIT_WEIGHT
from .syntax import Tables, number_text, s2k_text


def _heading(results: AnyResults, space: bool) -> Tables:
    settings = results.project.settings
    about = sentences(msg("From TPMC Designer."), headline(results))
    items = {  # verbatim
        "Project Name": results.project.name,
        "Project Number": settings.job_number,
        "Model Description": about,
        "Engineer": settings.engineer,
    }
    return {  # verbatim
        "PROGRAM CONTROL": [{"ProgramName": "SAP2000", "Version": "20.1.0", "CurrUnits": "KN, m, C"}],
        "PROJECT INFORMATION": [{"Item": item, "Data": text} for item, text in items.items() if text],
        "ACTIVE DEGREES OF FREEDOM": [{"UX": True, "UY": space, "UZ": True, "RX": space, "RY": True, "RZ": space}],
    }


def write_s2k(results: AnyResults, path: str | Path, *, decimal_comma: bool = False) -> Path:
    """Write the elastic model, with its loads, masses and spectrum.

    `decimal_comma` is for a computer on which Windows writes numbers as `3,5`.
    """
    write_whole(path, s2k_content(results, decimal_comma))
    return Path(path)


def s2k_content(results: AnyResults, decimal_comma: bool = False) -> bytes:
    geometry, loading = building_model(results) if isinstance(results, BuildingResults) else frame_model(results)
    parts = [_heading(results, geometry.out_of_plane), geometry.tables(), load_tables(results, loading)]
    weight = _unit_weight(decimal_comma)
    remark: str = msg(
        "After the import, check that the steel's weight per unit volume is {weight} kN/m3", weight=weight
    )
    if joint_warnings(results):
        remark = joined(". ", [remark, msg("The resistances of the joints are not in this model")])
    return s2k_text(parts, remark, decimal_comma).encode()


def joint_warnings(results: AnyResults) -> list[str]:
    """What the input says of the joints that an elastic model cannot hold."""
    if not any(joint.moment or joint.rotation_capacity for joint in joints_in(results)):
        return []
    return [
        msg(
            "The SAP2000 model has the stiffness of each joint and base, but not its resistance or its rotation "
            "capacity. SAP2000 takes them to be as strong as their members. Check their moments yourself, and add "
            "hinges there before a nonlinear analysis."
        )
    ]


def _unit_weight(decimal_comma: bool) -> str:
    return number_text(round(UNIT_WEIGHT, 2), decimal_comma)


def import_warning(decimal_comma: bool) -> str:
    """SAP2000 writes numbers as Windows does. How it reads the other decimal sign is not known."""
    if decimal_comma:
        signs = msg(
            "The SAP2000 model has decimal commas. SAP2000 may misread them where Windows uses decimal points: "
            "there, use the format s2k."
        )
    else:
        signs = msg(
            "The SAP2000 model has decimal points. SAP2000 may misread them where Windows uses decimal commas: "
            "there, use the format s2k-comma."
        )
    weight = _unit_weight(decimal_comma)
    check = msg(
        "After the import, check that the steel's weight per unit volume is {weight} kN/m3 (Define > Materials).",
        weight=weight,
    )
    return sentences(signs, check)
