"""Seeded frames that mix every input, sensible or not, and a run of one that tells an expected refusal from a fault."""

import json
import warnings

import numpy as np

from tests.assessment.verdict_frames import NTC_SITE
from tpmc_designer import BeamLoad, ColumnLoad, Line, Project, Settings, Storey, run
from tpmc_designer.errors import DesignError, InputError
from tpmc_designer.outputs.json_results import results_dict
from tpmc_designer.report.writer import render_html
from tpmc_designer.workbook.results.writer import xlsx_content

BEAMS = ("IPE 240", "IPE 300", "IPE 360", "IPE 450", "IPE 600", "HEA 260", "HEA 300", "HEB 340", "RHS 300x200x10")
COLUMNS = ("HEB 180", "HEB 260", "HEB 400", "HEA 280", "HEM 300", "IPE 500", "SHS 250x250x10", "CHS 323.9x10")
TUBES = ("CHS 76.1x4", "CHS 114.3x5", "CHS 168.3x10", "SHS 100x100x5", "HEA 140")
PATTERNS = (["X"], ["V"], ["inverted V"], ["inverted V", "V"], ["/", "\\"], ["/"], ["X", "inverted V"])
OPTIONS = {
    "purpose": ("new", "existing", None),
    "ductility_class": ("DCL", "DCM", "DCH"),
    "behaviour_factor": (1.0, 1.5, 2.0, 4.0),
    "design_rule": ("closed form", "code without TPMC"),
    "steel_grade": ("S235", "S355", "S460"),
    "confidence_factor": (1.2, 1.35),
    "importance_class": ("I", "III", "IV"),
    "ag": (0.05, 0.15, 0.4),
    "ground_type": ("A", "C", "D"),
    "torsion_factor": (1.3, 1.6),
    "period": ("approximate",),
    "floor_restraint": (1.5, 12.0),
    "doubler_plates": (True, False),
    "column_restraints": (True, False),
    "en1998_3_limits": ("enforced",),
    "self_weight": (True,),
    "hardening": (0.02,),
    "second_order": (False,),
    "axial_interaction": (False,),
    "axial_deformation": (False,),
    "shear_deformation": (False,),
    "base_dog_bones": (True,),
    "brace_buckling_factor": (0.5, 0.8),
    "shear_span": ("published",),
}


def mixed_frame(seed, designed=False):
    """Every member is named, unless the frame is to be `designed`."""
    rng = np.random.default_rng([seed, 18])
    storeys, bays = int(rng.integers(1, 7)), int(rng.integers(1, 4))

    def pick(options):
        return options[int(rng.integers(len(options)))]

    def sometimes(chance):
        return rng.random() < chance

    settings = {name: pick(values) for name, values in OPTIONS.items() if sometimes(0.7 if name == "purpose" else 0.25)}
    ntc, areas, windy, forced, leaning = (sometimes(chance) for chance in (0.3, 0.4, 0.4, 0.15, 0.4))
    if ntc:
        settings["code"] = "NTC2018"
    if areas:
        settings |= {"tributary_width": pick((0.0, 3.0, 6.0)), "frames": 2}
    spans = tuple(rng.uniform(4, 8, bays).round(1).tolist())

    def storey(level):
        loads = {"gk": round(rng.uniform(0 if areas else 3, 22), 1), "qk": pick((0.0, 4.0, 10.0))}
        if areas:
            loads |= {"gk_area": pick((1.0, 4.0)), "qk_area": pick((1.0, 3.0)), "floor_area": 14 * sum(spans)}
        return Storey(
            round(rng.uniform(3, 4.8), 1),
            **loads,
            force=20.0 * (level + 1) if forced else None,
            mass=80.0 if sometimes(0.05) else None,
            leaning_load=pick((0.0, 150.0, 700.0)) if leaning and not areas else 0.0,
            wind=round(rng.uniform(5, 60)) if windy else None,
        )

    joints = [pick(("rigid", "rigid", "RBS", "pinned")) for _ in range(bays)]
    braces = ()
    if sometimes(0.65):
        joints = ["pinned"] * bays if sometimes(0.35) else joints
        patterns, tube, bay = pick(PATTERNS), "" if designed else pick(TUBES), int(rng.integers(bays))
        lacking = 0.3 if sometimes(0.6) else 0.0
        rows = []
        for level in range(storeys):
            bay = int(rng.integers(bays)) if sometimes(0.1) else bay
            cell = None if sometimes(lacking) else f"{patterns[level % len(patterns)]} {tube}".strip()
            rows.append(tuple(cell if place == bay else None for place in range(bays)))
        braces = tuple(rows)
    shapes = [pick(COLUMNS) for _ in range(bays + 1)] if sometimes(0.5) else [pick(COLUMNS)] * (bays + 1)
    bases = pick((["fixed"], ["pinned"], ["fixed", "pinned"], [None]))
    beams = BEAMS[:-1] if "RBS" in joints else BEAMS
    return Project(
        tuple(map(storey, range(storeys))),
        spans,
        Settings(**settings),
        () if designed else tuple((pick(beams),) * bays for _ in range(storeys)),
        () if designed else (tuple(shapes),) * storeys,
        braces,
        beam_loads=(BeamLoad(1, 1, 30.0, 12.0),) if sometimes(0.15) else (),
        hazard=NTC_SITE if ntc else (),
        joints=tuple(joints),
        lines=tuple(Line(line + 1, pick(("strong",) * 4 + ("weak",)), pick(bases)) for line in range(bays + 1)),
        column_loads=(ColumnLoad(storeys, 1, 150.0, 60.0),) if sometimes(0.2) else (),
    )


def outcome_of(project, written=False):
    """The status, or the kind of refusal. Any other error, and any NumPy warning, is raised.

    The JSON is always made; the report and the results workbook if they are to be `written`.
    """
    with warnings.catch_warnings():
        warnings.simplefilter("error", RuntimeWarning)
        try:
            results = run(project)
        except (InputError, DesignError) as refusal:
            return type(refusal).__name__
        json.dumps(results_dict(results), allow_nan=False)
        if written:
            render_html(results)
            xlsx_content(results, "results.xlsx")
    return results.status
