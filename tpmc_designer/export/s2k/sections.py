"""Materials and frame sections.

SAP2000 works out a shape's properties from its plates, with no fillets and no rounded corners. The modifiers of each
section bring its stiffness and weight back to those of the real shape. Its mass is set to zero, because the floor
masses on the joints already include the members. Not for the catalogue: the words are SAP2000's.
"""

from __future__ import annotations

from dataclasses import replace
from math import sqrt

from ...model.frame import Layout
from ...model.project import GRAVITY
from ...sections import Section
from ...sections.shapes import MM, STEEL_DENSITY, i_section, rectangular_section
from ...sections.steels import Steel
from ...structure.graph import Beam, Brace, Column
from .syntax import Row, Tables, unique_name

LEANING = "LEANING"
UNIT_WEIGHT = STEEL_DENSITY / 1e3 * GRAVITY  # kN/m3
_RIGID = 1000.0  # times the area, where columns do not shorten
_TIE = 0.5  # times the area of a tension-only diagonal: in a linear analysis, the two of an X stand for one


def _plates(s: Section) -> tuple[Section, Row]:
    """The shape as SAP2000 sees it, and its dimensions."""
    if "dimensions" in s.unknown or s.open or s.is_core:
        return s, {"Shape": "General", "t3": s.h, "t2": s.b}
    if s.shape == "CHS":
        return s, {"Shape": "Pipe", "t3": s.h, "tw": s.tw}
    sizes = {"t3": s.h, "t2": s.b, "tf": s.tf, "tw": s.tw}
    if s.shape == "RHS":
        return rectangular_section("", s.h / MM, s.b / MM, s.tw / MM, 0, 0), {"Shape": "Box/Tube", **sizes}
    plates = i_section("", s.h / MM, s.b / MM, s.tw / MM, s.tf / MM)
    return plates, {"Shape": "I/Wide Flange", **sizes, "t2b": s.b, "tfb": s.tf}


def _properties(s: Section) -> Row:
    shear = {"I": (s.h * s.tw, 5 / 3 * s.b * s.tf), "RHS": (2 * s.h * s.tw, 2 * s.b * s.tw)}
    along_web, across = shear.get(s.shape, (s.area / 2,) * 2)
    return {
        "Area": s.area, "TorsConst": s.it, "I33": s.iy, "I22": s.iz, "I23": 0, "AS2": along_web,
        "AS3": across, "S33": s.wel_y, "S22": s.wel_z, "Z33": s.wpl_y, "Z22": s.wpl_z,
        "R33": sqrt(s.iy / s.area), "R22": sqrt(s.iz / s.area),
    }  # fmt: skip


class Sections:
    """Names each section and steel as it is first used. One shape in two steels makes two sections."""

    def __init__(self, layout: Layout, torsion: float) -> None:
        self.layout, self.torsion = layout, torsion  # the share of the torsion constant that counts
        self._materials: dict[str, tuple[float, float]] = {}
        self._names: dict[object, str] = {}
        self._rows: list[Row] = []

    def _material(self, steel: Steel, section: Section) -> str:
        fy = steel.yield_strength(max(section.tf, section.tw))
        thin = fy == steel.yield_strength(0)
        name = steel.name if thin else f"{steel.name} fy {fy / 1e3:.0f}"
        self._materials[name] = fy, steel.tensile_strength(max(section.tf, section.tw))
        return name

    def name(self, part: Beam | Column | Brace, section: Section, cut_inertia: float | None = None) -> str:
        """With `cut_inertia`, the reduced length of a beam: as narrow as its waist, with its mean stiffness."""
        steels = [part.steel, section.plates.steel] if section.plates else [part.steel]
        weaker = min(steels, key=lambda steel: steel.strengths)  # a section has one material
        settings, material = self.layout.settings, self._material(weaker, section)
        rigid = part.name.kind == "column" and not settings.axial_deformation
        tie = isinstance(part, Brace) and part.ends.tension_only
        key = (section, material, part.steel.new, rigid, tie, cut_inertia is None)
        if key not in self._names:
            label = section.name + (" RBS" if cut_inertia else " TIE" if tie else "")
            self._names[key] = unique_name(label, [LEANING, *self._names.values()])
            shape = replace(section, b=section.b * (1 - settings.flange_cut)) if cut_inertia else section
            plates, sizes = _plates(shape)
            area, shear = section.area / plates.area, int(settings.shear_deformation)
            stretch = _RIGID if rigid else _TIE if tie else settings.brb_stiffness_factor if section.is_core else 1
            self._rows.append({
                "SectionName": self._names[key], "Material": material, **sizes, **_properties(plates),
                "FromFile": False, "AMod": area * stretch, "A2Mod": shear, "A3Mod": shear,
                "JMod": self.torsion, "I2Mod": 1 if cut_inertia else section.iz / plates.iz,
                "I3Mod": (cut_inertia or section.iy) / plates.iy, "MMod": 0, "WMod": area, "Notes": label,
            })  # fmt: skip
        return self._names[key]

    def leaning(self) -> str:
        """Stiff and weightless."""
        if all(row["SectionName"] != LEANING for row in self._rows):
            self._rows.append({
                "SectionName": LEANING, "Material": next(iter(self._materials)), "Shape": "General", "t3": 0.1,
                "t2": 0.1, "Area": 1, **dict.fromkeys(("TorsConst", "I33", "I22"), 1e-4), "I23": 0,
                **dict.fromkeys(("AS2", "AS3", "S33", "S22", "Z33", "Z22", "R33", "R22"), 1), "FromFile": False,
                **dict.fromkeys(("AMod", "A2Mod", "A3Mod", "JMod", "I2Mod", "I3Mod"), 1), "MMod": 0, "WMod": 0,
            })  # fmt: skip
        return LEANING

    def tables(self) -> Tables:
        e, g, density = self.layout.elastic_modulus, self.layout.shear_modulus, STEEL_DENSITY / 1e3
        elastic = {"UnitWeight": UNIT_WEIGHT, "UnitMass": density, "E1": e, "G12": g, "U12": e / (2 * g) - 1}
        curve = {"SSCurveOpt": "Simple", "SSHysType": "Kinematic", "SHard": 0.015, "SMax": 0.11, "SRup": 0.17}
        return {
            "MATERIAL PROPERTIES 01 - GENERAL": [
                {"Material": name, "Type": "Steel", "SymType": "Isotropic", "TempDepend": False}
                for name in self._materials
            ],
            "MATERIAL PROPERTIES 02 - BASIC MECHANICAL PROPERTIES": [
                {"Material": name, **elastic, "A1": 1.2e-5} for name in self._materials
            ],
            "MATERIAL PROPERTIES 03A - STEEL DATA": [
                {"Material": name, "Fy": fy, "Fu": fu, "EffFy": fy, "EffFu": fu, **curve}
                for name, (fy, fu) in self._materials.items()
            ],
            "FRAME SECTION PROPERTIES 01 - GENERAL": self._rows,
        }
