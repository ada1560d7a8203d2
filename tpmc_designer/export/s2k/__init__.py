"""The frame as a SAP2000 text model, in the tables of version 20. Units are kN, m and s."""

from __future__ import annotations

from pathlib import Path

from ...files import write_whole
from ...results import Results
from ...tables.summary import headline
from .geometry import Geometry
from .loads import load_tables
from .syntax import Tables, s2k_text


def _heading(results: Results) -> Tables:
    settings = results.project.settings
    items = {
        "Project Name": results.project.name,
        "Project Number": settings.job_number,
        "Model Description": f"From TPMC Designer. {headline(results)}",
        "Engineer": settings.engineer,
    }
    return {
        "PROGRAM CONTROL": [{"ProgramName": "SAP2000", "Version": "20.1.0", "CurrUnits": "KN, m, C"}],
        "PROJECT INFORMATION": [{"Item": item, "Data": text} for item, text in items.items() if text],
        "ACTIVE DEGREES OF FREEDOM": [{"UX": True, "UY": False, "UZ": True, "RX": False, "RY": True, "RZ": False}],
    }


def write_s2k(results: Results, path: str | Path) -> Path:
    """Write the elastic model, with its loads, masses and spectrum."""
    write_whole(path, s2k_content(results))
    return Path(path)


def s2k_content(results: Results) -> bytes:
    geometry = Geometry(results.frame)
    return s2k_text([_heading(results), geometry.tables(), load_tables(results, geometry)]).encode()
