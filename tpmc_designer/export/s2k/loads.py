"""Load patterns, the spectra, load cases and combinations. Not for the catalogue: the words are SAP2000's."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from ...codes.spectrum import LONGEST_PERIOD, TabulatedSpectrum
from ...model.combinations import Combination, Combinations, Floors
from ...model.frame import Member
from ...model.project import GRAVITY
from ...results import AnyResults
from ...structure.loads import Gravity, Loads
from .geometry import Geometry
from .syntax import Row, Tables

_DESIGN_TYPES = {"G": "Dead", "G1": "Dead", "G2": "Super Dead", "Q": "Live", "S": "Snow"}
_DESIGN_TYPES |= dict.fromkeys(("Q0", "QS", "QE", "LEAN"), "Other")
_DESIGN_TYPES |= dict.fromkeys(("E", "EX", "EY", "TX", "TY"), "Quake") | dict.fromkeys(("W", "WX", "WY"), "Wind")
SEISMIC_GRAVITY = dict.fromkeys(("G", "G1", "G2", "QE"), 1.0)  # a file has either G, or G1 and G2
_PERIOD_RATIO = 1.06  # between the spectrum's points: a straight line then lies within 0.3% of its curve


Sums = dict[str, dict[str, float]]
"""For each combination, the factor on each of its cases."""


class SpectrumCase(NamedTuple):
    name: str
    function: str  # the name of its design spectrum
    behaviour_factor: float
    direction: str  # U1 or U2
    factor: float = 1.0
    eccentricity: float = 0.0


class Loading(NamedTuple):
    on_joints: list[Row]
    on_beams: list[Row]
    spectra: Sequence[SpectrumCase]
    sums: Sums
    periods: Sequence[float]  # of every mode, longest first


def on_joint(joint: int, pattern: str, x: float = 0.0, y: float = 0.0, down: float = 0.0, torque: float = 0.0) -> Row:
    forces = {"F1": x, "F2": y, "F3": -down, "M1": 0, "M2": 0, "M3": torque}
    return {"Joint": joint, "LoadPat": pattern, "CoordSys": "GLOBAL", **forces}


def gravity_on_joints(geometry: Geometry, gravity: Mapping[str, Gravity]) -> list[Row]:
    return [
        on_joint(joint, pattern, down=load)
        for pattern, loads in gravity.items()
        for joint, load in geometry.at_heads(loads.columns)
        if load
    ]


def gravity_on_beams(geometry: Geometry, gravity: Mapping[str, Gravity], index: Mapping[Member, int]) -> list[Row]:
    """The members' own weight is left to SAP2000."""
    return [
        {
            "Frame": bar.name, "LoadPat": pattern, "CoordSys": "GLOBAL", "Type": "Force", "Dir": "Gravity",
            "DistType": "RelDist", "RelDistA": 0, "RelDistB": 1, "FOverLA": load, "FOverLB": load,
        }
        for pattern, loads in gravity.items()
        for bar in geometry.bars
        if bar.member and bar.member.kind == "beam" and (load := loads.beams[index[bar.member]])
    ]  # fmt: skip


def _imposed_pattern(combination: Combination) -> str:
    """Q; Q0, which is psi0 Q; or QS, which is Q less that of the roofs where it does not act with snow."""
    return {"Q": "Q", "ψ0 Q": "Q0", "Q*": "QS"}[combination.imposed_symbol]


def gravity_patterns(loads: Loads, combinations: Combinations, windy: bool, floors: Floors) -> dict[str, Gravity]:
    """QE is all the variable load that acts with the earthquake."""
    patterns = {"G1": loads.structural, "G2": loads.non_structural} if combinations.is_split else {"G": loads.permanent}
    patterns |= {"Q": loads.imposed, "S": loads.snow}
    for each in (each for each in combinations.ultimate(windy) if each.shares):
        patterns[_imposed_pattern(each)] = loads.imposed.by_floor(floors, np.array(each.shares))
    return patterns | {"QE": combinations.seismic._replace(permanent=0.0).on_members(loads.cases, floors)}


def static_sums(combinations: Iterable[Combination], winds: Mapping[str, str]) -> Sums:
    """`winds` gives the case of the wind along each axis. It acts in both senses."""
    sums: Sums = {}
    for each in combinations:
        title, wind, gravity = each.name, each.wind, {"G": each.permanent}
        if each.non_structural is not None:
            gravity = {"G1": each.permanent, "G2": each.non_structural}
        gravity |= {_imposed_pattern(each): each.imposed, "S": each.snow}
        if not wind:
            sums[title.key] = gravity  # in English: it is a key
        for axis, case in winds.items() if wind else ():
            sums |= {f"{title.key} +{axis}": gravity | {case: wind}, f"{title.key} -{axis}": gravity | {case: -wind}}
    return sums


def _spectra(results: AnyResults, loading: Loading) -> Iterator[Row]:
    """In g. The points go on to the first period, if that is beyond the code's range."""
    site, last = results.spectra["LS"], max(LONGEST_PERIOD, 1.5 * loading.periods[0])
    curved = np.geomspace(site.tc, last, int(np.log(last / site.tc) / np.log(_PERIOD_RATIO)) + 2)
    own = [period for period, _ in site.points] if isinstance(site, TabulatedSpectrum) else []
    periods = np.unique(np.round([0.0, site.tb / 2, site.tb, site.td, *curved, *own], 4)).tolist()
    for name, q in [*((case.function, case.behaviour_factor) for case in loading.spectra), ("ELASTIC", None)]:
        for period in periods:
            ordinate = site.design(period, q) if q else site.elastic(period)
            damping = {"FuncDamp": 0.05 if q else results.project.settings.damping / 100}
            yield {"Name": name, "Period": period, "Accel": float(ordinate), **(damping if period == 0 else {})}


def _combinations(loading: Loading, patterns: list[str]) -> Iterator[Row]:
    spectra = [case.name for case in loading.spectra]
    for name, factors in loading.sums.items():
        terms = [(case, factor) for case, factor in factors.items() if factor and case in patterns + spectra]
        for number, (case, factor) in enumerate(terms):
            head = {"ComboType": "Linear Add", "AutoDesign": False} if number == 0 else {}
            kind = "Response Spectrum" if case in spectra else "Linear Static"
            yield {"ComboName": name, **head, "CaseType": kind, "CaseName": case, "ScaleFactor": factor}


def _case(name: str, kind: str, **start: str) -> Row:
    return {"Case": name, "Type": kind, **(start or {"InitialCond": "Zero"}), "RunCase": True}


def load_tables(results: AnyResults, loading: Loading) -> Tables:
    settings, on_joints, along = results.project.settings, loading.on_joints, loading.on_beams
    structural = "G1" if results.project.is_split else "G"
    used = {structural, *(row["LoadPat"] for row in (*on_joints, *along))}
    patterns = [pattern for pattern in _DESIGN_TYPES if pattern in used]
    cases = [*(_case(pattern, "LinStatic") for pattern in patterns), _case("MODAL", "LinModal")]
    static = [(pattern, pattern) for pattern in patterns]
    p_delta = ["PDELTA"] if settings.second_order else []
    if p_delta:
        cases += [_case("PDELTA", "NonStatic"), _case("MODAL-PDELTA", "LinModal", InitialCond="PDELTA")]
        static += [("PDELTA", pattern) for pattern in (*SEISMIC_GRAVITY, "LEAN") if pattern in used]
    cases += [_case(case.name, "LinRespSpec", ModalCase="MODAL") for case in loading.spectra]
    own_weight = int(settings.self_weight)
    eigen = {"ModeType": "Eigen", "MaxNumModes": len(loading.periods), "MinNumModes": 1, "EigenShift": 0}
    return {
        "LOAD PATTERN DEFINITIONS": [
            {"LoadPat": name, "DesignType": _DESIGN_TYPES[name], "SelfWtMult": own_weight * (name == structural)}
            for name in patterns
        ],
        "JOINT LOADS - FORCE": on_joints,
        "FRAME LOADS - DISTRIBUTED": along,
        "FUNCTION - RESPONSE SPECTRUM - USER": list(_spectra(results, loading)),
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
        "CASE - RESPONSE SPECTRUM 1 - GENERAL": [
            {
                "Case": case.name, "ModalCombo": "CQC", "GMCf1": 1, "GMCf2": 0, "PerRigid": "SRSS", "DirCombo": "SRSS",
                "MotionType": "Acceleration", "DampingType": "Constant", "ConstDamp": 0.05,
                "EccenRatio": case.eccentricity, "NumOverride": 0,
            }
            for case in loading.spectra
        ],
        "CASE - RESPONSE SPECTRUM 2 - LOAD ASSIGNMENTS": [
            {
                "Case": case.name, "LoadType": "Acceleration", "LoadName": case.direction, "CoordSys": "GLOBAL",
                "Function": case.function, "Angle": 0, "TransAccSF": GRAVITY * case.factor,
            }
            for case in loading.spectra
        ],
        "COMBINATION DEFINITIONS": list(_combinations(loading, patterns)),
    }  # fmt: skip
