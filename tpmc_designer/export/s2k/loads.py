"""Load patterns, the spectra, load cases and combinations. Not for the catalogue: the words are SAP2000's."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from ...assessment.actions.combinations import load_combinations
from ...codes.spectrum import LONGEST_PERIOD, TabulatedSpectrum
from ...model.project import GRAVITY
from ...results import Results
from .geometry import LEANING_AT, Geometry
from .syntax import Row, Tables

_DESIGN_TYPES = {"G": "Dead", "Q": "Live", "QE": "Other", "LEAN": "Other", "E": "Quake", "W": "Wind"}
_PERIOD_RATIO = 1.06  # between the spectrum's points: a straight line then lies within 0.3% of its curve


def _on_joint(joint: int, pattern: str, along: float = 0.0, down: float = 0.0) -> Row:
    forces = {"F1": along, "F2": 0, "F3": -down, "M1": 0, "M2": 0, "M3": 0}
    return {"Joint": joint, "LoadPat": pattern, "CoordSys": "GLOBAL", **forces}


def _applied(results: Results, geometry: Geometry) -> tuple[list[Row], list[Row]]:
    """On joints, and along beams. The members' own weight is left to SAP2000."""
    layout = results.frame.layout.bare
    permanent, imposed = layout.loads.permanent, layout.loads.imposed
    gravity = {"G": permanent, "Q": imposed, "QE": imposed.by_storey(layout.graph, layout.psi2)}
    on_joints = [
        _on_joint(joint, pattern, down=load)
        for pattern, loads in gravity.items()
        for joint, load in geometry.at_heads(loads.columns)
        if load
    ]
    for level, load in enumerate(geometry.leaning_loads, 1):
        on_joints += [_on_joint(geometry.joint(level, LEANING_AT), "LEAN", down=load)] if load else []
    for pattern, forces in (("E", results.action.forces), ("W", layout.wind)):
        on_joints += [_on_joint(joint, pattern, force) for joint, force in geometry.shared_by_columns(forces) if force]
    along: list[Row] = [
        {
            "Frame": bar.name, "LoadPat": pattern, "CoordSys": "GLOBAL", "Type": "Force", "Dir": "Gravity",
            "DistType": "RelDist", "RelDistA": 0, "RelDistB": 1, "FOverLA": load, "FOverLB": load,
        }
        for pattern, loads in gravity.items()
        for bar in geometry.bars
        if bar.member and bar.member.kind == "beam" and (load := loads.beams[layout.index(bar.member)])
    ]  # fmt: skip
    return on_joints, along


def _spectra(results: Results) -> Iterator[Row]:
    """In g. The points go on to the frame's first period, if that is beyond the code's range."""
    site, q = results.action.spectra["LS"], results.earthquake.behaviour_factor
    last = max(LONGEST_PERIOD, 1.5 * results.elastic.modes.periods[0])
    curved = np.geomspace(site.tc, last, int(np.log(last / site.tc) / np.log(_PERIOD_RATIO)) + 2)
    own = [period for period, _ in site.points] if isinstance(site, TabulatedSpectrum) else []
    periods = np.unique(np.round([0.0, site.tb / 2, site.tb, site.td, *curved, *own], 4)).tolist()
    for name in ("DESIGN", "ELASTIC"):
        for period in periods:
            ordinate = site.design(period, q) if name == "DESIGN" else site.elastic(period)
            damping = {"FuncDamp": 0.05 if name == "DESIGN" else results.project.settings.damping / 100}
            yield {"Name": name, "Period": period, "Accel": float(ordinate), **(damping if period == 0 else {})}


def _combinations(results: Results, patterns: list[str]) -> Iterator[Row]:
    sums = {"seismic": {"G": 1.0, "QE": 1.0, "SPECTRUM": 1.0}}
    for title, permanent, imposed, wind in load_combinations(results.frame.layout):
        for suffix, way in ((" +X", 1), (" -X", -1)) if wind else (("", 0),):
            sums[title.key + suffix] = {"G": permanent, "Q": imposed, "W": way * wind}  # in English: it is a key
    for name, factors in sums.items():
        terms = [(case, factor) for case, factor in factors.items() if factor and case in (*patterns, "SPECTRUM")]
        for number, (case, factor) in enumerate(terms):
            head = {"ComboType": "Linear Add", "AutoDesign": False} if number == 0 else {}
            kind = "Response Spectrum" if case == "SPECTRUM" else "Linear Static"
            yield {"ComboName": name, **head, "CaseType": kind, "CaseName": case, "ScaleFactor": factor}


def _case(name: str, kind: str, **start: str) -> Row:
    return {"Case": name, "Type": kind, **(start or {"InitialCond": "Zero"}), "RunCase": True}


def load_tables(results: Results, geometry: Geometry) -> Tables:
    settings, (on_joints, along) = results.project.settings, _applied(results, geometry)
    used = {"G", *(row["LoadPat"] for row in (*on_joints, *along))}
    patterns = [pattern for pattern in _DESIGN_TYPES if pattern in used]
    cases = [*(_case(pattern, "LinStatic") for pattern in patterns), _case("MODAL", "LinModal")]
    static = [(pattern, pattern) for pattern in patterns]
    p_delta = ["PDELTA"] if settings.second_order else []
    if p_delta:
        cases += [_case("PDELTA", "NonStatic"), _case("MODAL-PDELTA", "LinModal", InitialCond="PDELTA")]
        static += [("PDELTA", pattern) for pattern in ("G", "QE", "LEAN") if pattern in used]
    cases.append(_case("SPECTRUM", "LinRespSpec", ModalCase="MODAL"))
    own_weight = int(settings.self_weight)
    eigen = {"ModeType": "Eigen", "MaxNumModes": results.frame.layout.storeys, "MinNumModes": 1, "EigenShift": 0}
    return {
        "LOAD PATTERN DEFINITIONS": [
            {"LoadPat": name, "DesignType": _DESIGN_TYPES[name], "SelfWtMult": own_weight * (name == "G")}
            for name in patterns
        ],
        "JOINT LOADS - FORCE": on_joints,
        "FRAME LOADS - DISTRIBUTED": along,
        "FUNCTION - RESPONSE SPECTRUM - USER": list(_spectra(results)),
        "LOAD CASE DEFINITIONS": cases,
        "CASE - STATIC 1 - LOAD ASSIGNMENTS": [
            {"Case": case, "LoadType": "Load pattern", "LoadName": pattern, "LoadSF": 1} for case, pattern in static
        ],
        "CASE - STATIC 2 - NONLINEAR LOAD APPLICATION": [
            {"Case": case, "LoadApp": "Full Load", "MonitorDOF": "U1"} for case in p_delta
        ],
        "CASE - STATIC 4 - NONLINEAR PARAMETERS": [
            {"Case": case, "GeoNonLin": "P-Delta", "ResultsSave": "Final State"} for case in p_delta
        ],
        "CASE - MODAL 1 - GENERAL": [
            {"Case": case["Case"], **eigen, "EigenCutoff": 0, "EigenTol": 1e-9, "AutoShift": True}
            for case in cases
            if case["Type"] == "LinModal"
        ],
        "CASE - RESPONSE SPECTRUM 1 - GENERAL": [{
            "Case": "SPECTRUM", "ModalCombo": "CQC", "GMCf1": 1, "GMCf2": 0, "PerRigid": "SRSS", "DirCombo": "SRSS",
            "MotionType": "Acceleration", "DampingType": "Constant", "ConstDamp": 0.05, "EccenRatio": 0,
        }],
        "CASE - RESPONSE SPECTRUM 2 - LOAD ASSIGNMENTS": [{
            "Case": "SPECTRUM", "LoadType": "Acceleration", "LoadName": "U1", "CoordSys": "GLOBAL",
            "Function": "DESIGN", "Angle": 0, "TransAccSF": GRAVITY * settings.torsion_factor,
        }],
        "COMBINATION DEFINITIONS": list(_combinations(results, patterns)),
    }  # fmt: skip
