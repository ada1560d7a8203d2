"""The sample frames and buildings. `python -m tpmc_designer.workbook.samples` writes their workbooks and the template.

Not for the catalogue: the names and notes of a sample are its input.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

from ..model.building import Building, FrameRow, GridLine
from ..model.prices import Price
from ..model.project import DESIGN_BRACE, BeamLoad, Hazard, JointRow, Line, MemberRow, Names, Project, Storey
from ..model.schedule import NO_MEMBER
from ..model.settings import Settings
from ..resources import data_folder


def _each_storey(names: Sequence[str], width: int) -> Names:
    return tuple((name,) * width for name in names)


def _middle_bay(names: Sequence[str]) -> Names:
    return tuple((None, name, None) for name in names)


def _fixed_bases(lines: int) -> tuple[Line, ...]:
    return tuple(Line(line, base="fixed") for line in range(1, lines + 1))


def _floor(height: float, area: float, wind: float | None = None) -> Storey:
    return Storey(height, gk_area=4.5, qk_area=3.0, floor_area=area, wind=wind)


def _roof(height: float, area: float, wind: float | None = None) -> Storey:
    """Under snow, of which none counts in an earthquake."""
    return Storey(height, gk_area=4.0, qk_area=1.0, floor_area=area, psi2=0.0, wind=wind)


_CENTRAL: dict[str, Any] = {
    "torsion_factor": 1.0,
    "notes": "The frame stands at the centre of the plan, so torsion adds nothing.",
}
_BRACED_STOREYS = (Storey(3.5, 20, 8),) * 4

SAMPLES: dict[str, Project] = {
    "five_storey_design": Project(
        tuple(Storey(3.2, 15, 10, force) for force in (21.71, 43.42, 65.13, 86.84, 118.40)),
        (6.5,) * 6,
        Settings(name="Five-storey frame, closed-form design", purpose="new", design_rule="closed form",
                 steel_grade="S275", gamma_g=1.3, gamma_m0=1.1, ag=0.25, **_CENTRAL),
    ),
    "five_storey_code": Project(
        (Storey(3.2, 15, 10),) * 5,
        (6.5,) * 6,
        Settings(name="Five-storey frame, design to Eurocode 8", purpose="new", steel_grade="S275", ag=0.25,
                 **_CENTRAL),
    ),
    "two_storey_assessment": Project(
        (Storey(3, 50, 0, 400),) * 2,
        (4, 4),
        Settings(name="Two-storey frame, assessment", purpose="existing", design_rule="closed form", steel_grade="S235",
                 gamma_m0=1.0, axial_interaction=False, axial_deformation=False, shear_deformation=False,
                 shear_span="published", ag=0.25, **_CENTRAL),
        beams=_each_storey(["HEA 300", "HEA 240"], 2),
        columns=_each_storey(["HEA 320", "HEA 240"], 3),
    ),
    "seven_storey_existing": Project(
        (*(Storey(3.5, 21, 18, force, 57.98) for force in (9.53, 19.05, 28.58, 38.10, 47.63, 57.16)),
         Storey(3.5, 21, 18, 71.24, 61.94)),
        (6,) * 4,
        Settings(name="Seven-storey existing frame", purpose="existing", design_rule="closed form", steel_grade="S275",
                 ag=0.15, **_CENTRAL),
        beams=_each_storey(["IPE 450"] * 7, 4),
        columns=_each_storey(["HEB 300"] * 2 + ["HEB 260"] * 5, 5),
        joints=("rigid",) * 4,  # stated, with the bases, so that they stay as they are when braces are added
        lines=_fixed_bases(5),
    ),
    "irregular_frame": Project(
        (Storey(4.8, 36, 15, leaning_load=400), Storey(3.4, 34, 12, leaning_load=400),
         Storey(3.4, 34, 12, leaning_load=400), Storey(3.4, 28, 6, leaning_load=300)),
        (7.5, 4.5, 6),
        Settings(name="Irregular four-storey frame", purpose="new", design_rule="code", steel_grade="S355", ag=0.2,
                 **_CENTRAL),
        beam_loads=(BeamLoad(1, 3, 45, 25),),
    ),
    "braced_design": Project(
        _BRACED_STOREYS,
        (6,) * 3,
        Settings(name="Four-storey braced frame, design", purpose="new", ag=0.15, **_CENTRAL),
        braces=_middle_bay([DESIGN_BRACE] * 4),
    ),
    "braced_existing": Project(
        _BRACED_STOREYS,
        (6,) * 3,
        Settings(name="Four-storey existing braced frame", purpose="existing", design_rule="closed form", ag=0.15,
                 **_CENTRAL),
        beams=_each_storey(["IPE 400"] * 4, 3),
        columns=_each_storey(["HEB 260"] * 2 + ["HEB 220"] * 2, 4),
        braces=_middle_bay(["CHS 139.7x5", "CHS 139.7x4", "CHS 139.7x4", "CHS 114.3x3.2"]),
    ),
    "office": Project(  # 24 m by 18 m, with a frame along each of its two long sides
        (_floor(4.0, 432, 68), _floor(3.5, 432, 66), _roof(3.5, 432, 36)),
        (6,) * 4,
        Settings(name="Three-storey office", purpose="new", code="EC8", ag=0.2, ground_type="B", importance_class="II",
                 steel_grade="S355", tributary_width=3, frames=2, self_weight=True, torsion_factor=1.6,
                 drift_limit=0.0075),
    ),
    "office_with_joints": Project(
        (_floor(4.0, 324), _floor(3.5, 324), _floor(3.5, 324), _roof(3.5, 324)),
        (6,) * 3,
        Settings(name="Four-storey office, with its joints", purpose="new", ag=0.2, ground_type="B",
                 steel_grade="S355", beam_steel="S275", tributary_width=3, frames=2, self_weight=True,
                 torsion_factor=1.6, connections="design", objective="cost"),
        joints=("rigid", "rigid", "pinned"),
        lines=(Line(4, base="pinned"),),
        prices=(Price("sections per kg", 1.6, "EUR"), Price("paint per m2", 8.0)),
    ),
    "jrc_six_storey": Project(  # Plumier, in EUR 25204 (2012)
        (Storey(2.9, 30.02, 18, mass=85.008),) * 6,
        (8,) * 3,
        Settings(name="JRC six-storey frame", purpose="new", design_rule="code without TPMC", steel_grade="S355",
                 ag=0.25, ground_type="B", behaviour_factor=4, shear_deformation=False, torsion_factor=1.0,
                 notes="Frame, loads and masses of the steel example of Plumier, in JRC report EUR 25204 (2012). "
                       + _CENTRAL["notes"]),
        beams=_each_storey(["IPE 500"] * 6, 3),
        columns=_each_storey(["HEM 340"] * 6, 4),
        lines=(Line(1, "weak"), Line(4, "weak")),
    ),
    "rbs_gravity_bay": Project(
        (_floor(4.0, 504), _floor(3.6, 504), _floor(3.6, 504), _roof(3.6, 504)),
        (7,) * 4,
        Settings(name="RBS frame with a gravity bay", purpose="new", ag=0.25, ground_type="B", beam_steel="S275",
                 column_steel="S355", tributary_width=3, frames=2, self_weight=True, torsion_factor=1.6),
        joints=("RBS", "RBS", "RBS", "pinned"),
        lines=(Line(5, "weak", "pinned"),),
    ),
    "dual_frame": Project(
        (_floor(4.0, 324), *(_floor(3.5, 324),) * 3, _roof(3.5, 324)),
        (6,) * 3,
        Settings(name="Five-storey dual frame", purpose="new", ag=0.25, ground_type="B", steel_grade="S355",
                 brace_steel="S235", beam_family=("IPE", "HEA", "HEB"), column_family=("HEB", "HEM"),
                 brace_family=("CHS",), tributary_width=3, frames=2, self_weight=True, torsion_factor=1.6),
        braces=_middle_bay([DESIGN_BRACE] * 5),
        joints=("rigid",) * 3,
        lines=_fixed_bases(4),
    ),
    "setback": Project(  # 12 m deep; 18 m long up to storey 2, and 12 m above it
        (_floor(4.0, 216), _floor(3.5, 216), _floor(3.5, 144), _roof(3.5, 144)),
        (6,) * 3,
        Settings(name="Four-storey frame with a setback", purpose="new", ag=0.2, ground_type="B", steel_grade="S355",
                 tributary_width=3, frames=2, self_weight=True, torsion_factor=1.6),
        beams=((None,) * 3,) * 2 + ((None, None, NO_MEMBER),) * 2,
        columns=((None,) * 4,) * 2 + ((None, None, None, NO_MEMBER),) * 2,
    ),
    "semi_rigid_existing": Project(
        (Storey(3.6, 18, 9), Storey(3.3, 18, 9), Storey(3.3, 15, 3, psi2=0.0)),
        (5.5,) * 3,
        Settings(name="Existing frame with semi-rigid joints", purpose="existing", ag=0.1, ground_type="B",
                 steel_grade="Fe 430", confidence_factor=1.2, **_CENTRAL),
        beams=_each_storey(["IPE 360", "IPE 360", "IPE 300"], 3),
        member_rows=(MemberRow("column", "all", "all", "HEB 260"),
                     MemberRow("column", "Line 2 to 3", "1", steel="Fe 510")),
        joint_rows=(JointRow("beam", "all", "1 to 2", None, "semi-rigid", 150, 35000, 0.03),
                    JointRow("beam", "all", "3", None, "semi-rigid", 95, 20000, 0.03),
                    JointRow("base", "all", None, None, "semi-rigid", 160, 40000, 0.03)),
    ),
}  # fmt: skip


def _grid(xs: Sequence[float], ys: Sequence[float]) -> tuple[GridLine, ...]:
    numbered = (GridLine(str(number), x=x) for number, x in enumerate(xs, 1))
    return (*numbered, *(GridLine(letter, y=y) for letter, y in zip("ABCDEFGH", ys, strict=False)))


_OFFICE_FLOOR = Storey(3.5, gk_area=4.5, qk_area=3.0, facade=4.0)
_OFFICE_ROOF = Storey(3.5, gk_area=4.0, qk_area=1.0, facade=2.5, psi2=0.0)
_OLD_FLOOR, _ACROSS = Storey(3.3, gk_area=4.0, qk_area=2.0, facade=3.5), "1, 2, 3, 4, 5"
_CLASSROOMS = Storey(3.6, g1_area=2.5, g2_area=2.8, category="C1", facade=5.0)
_L_PLAN, _SET_BACK = "A1:C5, C1:E3", "A1:C4, C1:D3"

BUILDINGS_FOLDER = "buildings"  # within that of the samples
BUILDING_SAMPLES: dict[str, Building] = {
    "office_building": Building(
        _grid((0, 6, 12, 18, 24), (0, 6, 12, 18)),
        (replace(_OFFICE_FLOOR, height=4.0), *(_OFFICE_FLOOR,) * 3, _OFFICE_ROOF),
        (FrameRow("A, D", "all", "rigid"), FrameRow("B1-C1, B5-C5", "all", braces=DESIGN_BRACE)),
        Settings(name="Five-storey office building", purpose="new", code="EC8", ag=0.2, ground_type="B",
                 importance_class="II", steel_grade="S355", self_weight=True, wind_speed=25, terrain="III",
                 drift_limit=0.0075),
    ),
    "l_shaped_building": Building(
        _grid((0, 6, 12, 18, 24), (0, 6, 12, 18, 24)),
        (replace(_OFFICE_FLOOR, height=4.0, extent=_L_PLAN), *(replace(_OFFICE_FLOOR, extent=_L_PLAN),) * 2,
         replace(_OFFICE_ROOF, extent=_SET_BACK)),
        (FrameRow("A2-A3, D1-D2", "all", braces=DESIGN_BRACE), FrameRow("B1-C1, A4-B4", "all", braces=DESIGN_BRACE)),
        Settings(name="L-shaped building with a setback", purpose="new", code="NTC2018", ground_type="B",
                 topography="T1", importance_class="II", steel_grade="S355", brace_steel="S235", self_weight=True,
                 wind_speed=27, terrain="III", drift_limit=0.005,
                 notes="The hazard is an example of a moderate Italian site, and is not that of any town."),
        hazard=(Hazard("FO", 30, 0.05, 2.45, 0.26), Hazard("O", 50, 0.063, 2.47, 0.27),
                Hazard("LS", 475, 0.16, 2.42, 0.31), Hazard("NC", 975, 0.205, 2.43, 0.32)),
    ),
    "school": Building(
        _grid((0, 7.2, 14.4, 21.6, 28.8), (0, 7.2, 10.2, 17.4)),
        (replace(_CLASSROOMS, height=3.8), Storey(3.6, g1_area=2.5, g2_area=1.8, category="H", facade=2.0)),
        (FrameRow("A1-A2, A4-A5, D1-D2, D4-D5", "all", braces=DESIGN_BRACE),
         FrameRow("A1-B1, C1-D1, A5-B5, C5-D5", "all", braces=DESIGN_BRACE)),
        Settings(name="School in L'Aquila", purpose="new", code="NTC2018", town="L'Aquila", latitude=42.3499,
                 longitude=13.3995, altitude=714, importance_class="III", ground_type="B", topography="T1",
                 steel_grade="S355", brace_steel="S235", self_weight=True, terrain="III", drift_limit=0.005,
                 notes="The school and its ground type are an example, and are not those of any real site."),
    ),
    "office_1983": Building(
        _grid((0, 5.5, 11, 16.5, 22), (0, 5.5, 11)),
        (replace(_OLD_FLOOR, height=3.8), _OLD_FLOOR, Storey(3.3, gk_area=3.5, qk_area=1.0, facade=2.0, psi2=0.0)),
        (FrameRow(_ACROSS, "all", "rigid"), FrameRow("A2-A3, C2-C3", "all", braces="2L 70x7")),
        Settings(name="Office of 1983", purpose="existing", code="NTC2018", ground_type="B", topography="T1",
                 importance_class="II", steel_grade="Fe 430", confidence_factor=1.2, self_weight=True, wind_speed=27,
                 terrain="III", floor_span="x", deciding_limit_state="SD",
                 notes="The building and its hazard are an example, and are not those of any real site."),
        hazard=(Hazard("FO", 30, 0.06, 2.40, 0.27), Hazard("O", 50, 0.078, 2.36, 0.28),
                Hazard("LS", 475, 0.20, 2.38, 0.33), Hazard("NC", 975, 0.26, 2.40, 0.35)),
        member_rows=(MemberRow("column", "all", "all", "HEB 220"), MemberRow("beam", "all", "all", "IPE 220"),
                     MemberRow("beam", _ACROSS, "all", "IPE 330")),
        joint_rows=(JointRow("beam", _ACROSS, "all", None, "semi-rigid", 130, 30000, 0.03),
                    JointRow("brace", "all", "all", type="tension-only", bolts="3 M16 at 80")),
    ),
}  # fmt: skip


def write_all(samples: Path, templates: Path) -> list[Path]:
    """Write every sample and the blank template into the two folders."""
    from .template.writer import write_project, write_template

    jobs: dict[Path, Project | Building] = {samples / f"{name}.xlsx": frame for name, frame in SAMPLES.items()}
    jobs |= {samples / BUILDINGS_FOLDER / f"{name}.xlsx": building for name, building in BUILDING_SAMPLES.items()}
    for path, job in jobs.items():
        write_project(job, path)
    write_template(templates / "template.xlsx")
    return [*jobs, templates / "template.xlsx"]


if __name__ == "__main__":
    print(*write_all(data_folder("samples"), data_folder("templates")), sep="\n")
