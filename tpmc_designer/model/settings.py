"""The settings of the `Project` sheet: their defaults, ranges and help."""

from __future__ import annotations

from dataclasses import dataclass, field, replace
from itertools import takewhile
from typing import Any

from ..sections.steels import GRADES
from ..text import Term, msg
from .fields import Field, building_only, frame_only, since_2
from .plain import PlainValues


class _Held(frozenset[str]):
    """The `stated` of some `Settings`, as against a set that a caller made."""


@dataclass(frozen=True, kw_only=True)
class Settings(PlainValues):
    """None marks a default that depends on something else; `Project.setting` gives the value in force.

    `stated` names the settings that were entered, even those equal to their default. Unless it is given, it gains
    the keywords of the call, whether to `Settings` or to `dataclasses.replace`.
    """

    stated: frozenset[str] = field(default=frozenset(), compare=False, repr=False)  # keep it first: see __new__
    name: str = ""
    engineer: str = ""
    job_number: str = ""
    design_rule: str = "code"
    steel_grade: str = "S275"
    gamma_m0: float | None = None
    gamma_m1: float | None = None
    gamma_g: float = 1.35
    gamma_q: float = 1.5
    psi2: float = 0.3
    overstrength: float = 1.25
    confidence_factor: float = 1.0
    beam_family: tuple[str, ...] = ("IPE",)
    column_family: tuple[str, ...] = ("HEB",)
    brace_family: tuple[str, ...] = ("CHS",)
    beam_moment_divisor: float = 8.0
    plastic_rotation: float = 0.04
    base_dog_bones: bool = False
    brace_buckling_factor: float = 1.0
    brb_hardening: float = 1.35
    brb_compression_factor: float = 1.2
    brb_stiffness_factor: float = 1.3
    brb_strain_capacity: float = 0.025
    deflection_limit: float = 250.0
    code: str = "EC8"
    ag: float = 0.25
    ground_type: str = "B"
    spectrum_type: int = 1
    topography: str = "T1"
    importance_class: str = "II"
    behaviour_factor: float | None = None
    drift_limit: float = 0.01
    torsion_factor: float = 1.0
    axial_deformation: bool = True
    shear_deformation: bool = True
    axial_interaction: bool = True
    second_order: bool = True
    hardening: float = 0.0
    damping: float = 5.0
    damping_model: str = "rayleigh"
    trilinear_calibration: str = "auto"
    shear_span: str = "equilibrium"
    purpose: str | None = None
    ductility_class: str | None = None
    en1998_3_limits: str = "reported"
    doubler_plates: bool | None = None
    column_restraints: bool | None = None
    reaction_eccentricity: float = 100.0  # mm
    beam_steel: str | None = None
    column_steel: str | None = None
    brace_steel: str | None = None
    elastic_modulus: float = 210.0  # GPa
    flange_cut: float = 0.4
    buildable: bool = True
    splice_every: int = 2
    deepest_beam: float | None = None  # mm
    deepest_column: float | None = None  # mm
    tributary_width: float | None = None  # m
    frames: int = 1
    self_weight: bool = False
    wind_sway_limit: float = 300.0
    soil_factor: float | None = None
    tb: float | None = None  # s
    tc: float | None = None  # s
    td: float | None = None  # s
    notes: str = ""
    paper_size: str = "A4"
    logo: str = ""
    period: str = "computed"
    floor_restraint: float | str = "slab"  # or the spacing of purlins, in m
    target_ratio: float | str = 1.0  # or a gain on the present index, as "+0.1"
    deciding_limit_state: str = "all"
    new_steel: str = "S355"
    strengthen_with: str = ""  # any of braces, plates and doublers, with commas
    braces_allowed: str = ""  # places; empty is all
    connections: str = "actions"
    moment_joint: str = "end plate"
    bolt_grade: str = "10.9"
    concrete: str = "C25/30"
    transport_length: float = 13.5  # m
    objective: str = "mass"
    town: str = ""
    latitude: float | None = None  # degrees, WGS84
    longitude: float | None = None
    altitude: float | None = None  # m
    nominal_life: float = 50.0  # years
    language: str = "en"
    annexes: str = "method"  # any of method, members and connections, with commas
    gamma_g2: float | None = None
    # The rest are for a `Building`.
    floor_span: str = "both"
    behaviour_factor_x: float | None = None
    behaviour_factor_y: float | None = None
    accidental_eccentricity: float = 0.05
    wind_speed: float | None = None  # m/s
    terrain: str | None = None

    def __new__(cls, **given: Any) -> Settings:
        """`replace` passes its own keywords and then the other fields in order, so its own come before `stated`."""
        settings, stated = super().__new__(cls), given.get("stated", _Held())
        if isinstance(stated, _Held):
            named = set(takewhile(lambda name: name != "stated", given))
            empty = {
                name for name in named if given[name] is None or (isinstance(given[name], str) and not given[name])
            }
            stated = (stated | named) - empty
        vars(settings)["_entered"] = _Held(stated)
        return settings

    def __post_init__(self) -> None:
        vars(self)["stated"] = vars(self).pop("_entered")
        if isinstance(self.bolt_grade, float):
            vars(self)["bolt_grade"] = f"{self.bolt_grade:g}"
        super().__post_init__()

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).pop("_entered", None)
        vars(self).update(state)

    def is_default(self, name: str) -> bool:
        """True when the user said nothing, so that the report can mark it."""
        return name not in self.stated and getattr(self, name) == getattr(Settings, name)


class Group(Term):
    """The headings of the settings."""

    PROJECT = msg("Project")
    DESIGN = msg("Design")
    EXISTING = msg("Existing structure")
    STEEL = msg("Steel")
    LOADS = msg("Loads")
    DETAILING = msg("Detailing")
    CONNECTIONS = msg("Connections and cost")
    FACTORS = msg("Factors")
    SITE = msg("Site and code")
    ANALYSIS = msg("Analysis model")
    REPORT = msg("Report")


def _group(title: Group, *fields: Field) -> list[Field]:
    return [replace(entry, group=title) for entry in fields]


def _steel(name: str, label: str, help: str) -> Field:
    return Field(name, label, "steel", choices=tuple(GRADES), help=help)


_ONE_Q = msg("Give Behaviour factor: a frame has one direction.")
_WIND = msg("Give the force on each floor under Wind [kN] on the Storeys sheet.")
_CONCRETES = ("C16/20", "C20/25", "C25/30", "C28/35", "C30/37", "C32/40", "C35/45", "C40/50", "C45/55", "C50/60")
_CURVES = msg("The approximate curves are drawn only for a frame.")

ALL_SETTING_FIELDS = (
    *_group(
        Group.PROJECT,
        Field("name", "Name", "text", help=msg("Heads the report.")),
        Field("engineer", "Engineer", "text", help=msg("Appears on page one and in the signature block.")),
        Field("job_number", "Job number", "text", help=msg("Appears on page one.")),
    ),
    *_group(
        Group.DESIGN,
        Field("purpose", "Purpose", "choice", choices=("new", "existing"), since=2,
              help=msg("new: the design code decides. existing: EN 1998-3 decides.")),
        Field("design_rule", "Design rule", "choice", choices=("code", "closed form", "code without TPMC"),
              help=msg("code: every check, and a global mechanism. closed form: the published TPMC procedure alone. "
                       "code without TPMC: the code's own hierarchy rules alone.")),
        Field("beam_family", "Beam family", "families",
              help=msg("IPE, HEA, HEB, HEM, HD, UB, UC, W or your own; several with commas. Left empty, it may widen; "
                       "entered, it is kept to.")),
        Field("column_family", "Column family", "families",
              help=msg("As for beams; also CHS, SHS, RHS, HSS, HSS round.")),
        Field("brace_family", "Brace family", "families", help=msg("As for columns.")),
        *since_2(
            Field("buildable", "Buildable", "switch",
                  help=msg("The design keeps the sizes regular: no column larger than the one below, and the like.")),
            Field("splice_every", "Splice every", "integer", low=1, high=60,
                  help=msg("The shortest piece of column, in storeys.")),
            Field("deepest_beam", "Deepest beam", unit="mm", low=100, high=3000, help=msg("Of those to design.")),
            Field("deepest_column", "Deepest column", unit="mm", low=100, high=3000, help=msg("Of those to design.")),
        ),
        Field("beam_moment_divisor", "Beam moment divisor", low=4, high=16,
              help=msg("In the closed form, beams with moment joints resist q L^2 / divisor.")),
        Field("plastic_rotation", "Plastic rotation", unit="rad", low=0.005, high=0.1,
              help=msg("The design sway is this times the frame's height.")),
        Field("deflection_limit", "Deflection limit", low=100, high=1000,
              help=msg("Beams may deflect span / this under Gk + Qk.")),
    ),
    *_group(
        Group.EXISTING,
        Field("target_ratio", "Target ratio", low=0.01, high=10, takes_gain=True, since=3,
              help=msg("The risk index to reach. +0.1 is a gain on the index without the new steel."),
              slip=msg("A percentage must be divided by 100.")),
        Field("deciding_limit_state", "Deciding limit state", "choice",
              choices=("all", "SD", "NC", "SLV", "SLC"), since=3,
              help=msg("SD (SLV) or NC (SLC) alone. Under NTC2018, all includes SLD only in use class IV.")),
        Field("strengthen_with", "Strengthen with", "text", since=3,
              help=msg("Any of braces, BRB, plates, doublers, with commas. The program adds the least steel that "
                       "reaches the target.")),
        Field("braces_allowed", "Braces allowed", "text", since=3,
              help=msg("The bays where it may add braces, as Bay 1 and 3. Empty: all.")),
    ),
    *_group(
        Group.STEEL,
        _steel("steel_grade", "Steel grade", msg("A grade, or a yield strength such as 310 MPa or 50 ksi.")),
        *since_2(
            _steel("beam_steel", "Beam steel", msg("Where the beams' steel differs from Steel grade.")),
            _steel("column_steel", "Column steel", msg("Where the columns' steel differs from Steel grade.")),
            _steel("brace_steel", "Brace steel", msg("Where the braces' steel differs from Steel grade.")),
            Field("elastic_modulus", "Elastic modulus", unit="GPa", low=150, high=250, help=msg("E of every member.")),
        ),
        replace(_steel("new_steel", "New steel", msg("Of what is added to an existing structure.")), since=3),
    ),
    *_group(
        Group.LOADS,
        *since_2(
            frame_only(Field("tributary_width", "Tributary width", unit="m", low=0, high=50,
                             help=msg("The width of floor that this frame's beams carry. Needed with area loads.")),
                       msg("Each beam's share of the floor comes from the Grid sheet and Floor span.")),
            frame_only(Field("frames", "Frames", "integer", low=1, high=100,
                             help=msg("How many frames like this one share the building's Floor area and Wind.")),
                       msg("Say where the frames are on the Frames sheet.")),
            Field("self_weight", "Self-weight", "switch",
                  help=msg("Adds the weight of this frame's own members to Gk.")),
            Field("wind_sway_limit", "Wind sway limit", low=100, high=2000,
                  help=msg("Under wind, a storey may sway by its height / this.")),
        ),
        building_only(Field("floor_span", "Floor span", "choice", choices=("x", "y", "both"),
                            help=msg("The way in which the floor spans: x loads the beams that run along y.")),
                      msg("Give Tributary width: the width of floor that this frame's beams carry.")),
        building_only(Field("wind_speed", "Wind speed", unit="m/s", low=10, high=70,
                            help=msg("The basic wind speed vb: a 10-minute mean, 10 m above open country. It gives "
                                     "the wind on each floor. NTC2018: empty, it comes from the site and Altitude.")),
                      _WIND),
        building_only(Field("terrain", "Terrain", "choice", choices=("0", "I", "II", "III", "IV", "V"),
                            help=msg("For the wind. EC8: 0 (sea), II (open country), III (suburb) to IV (city). "
                                     "NTC2018: the exposure category, I to V.")), _WIND),
    ),
    *_group(
        Group.DETAILING,
        *since_2(
            Field("doubler_plates", "Doubler plates", "switch",
                  help=msg("The columns' web panels have doubler plates wherever they need them.")),
            Field("column_restraints", "Column restraints", "switch",
                  help=msg("Columns that hinge are restrained out of plane wherever they need it.")),
            Field("reaction_eccentricity", "Reaction eccentricity", unit="mm", low=0, high=500,
                  help=msg("Of a pinned beam's reaction, from the column's face.")),
            Field("flange_cut", "Flange cut", low=0.05, high=0.5,
                  help=msg("The share of the flange's width that a reduced beam section (RBS) removes.")),
        ),
        Field("floor_restraint", "Floor restraint", unit="m", low=0.1, high=50, words=("slab",), since=3,
              help=msg("What holds the beams' top flange: slab, or the spacing of purlins.")),
        frame_only(Field("base_dog_bones", "Base dog-bones", "switch",
                         help=msg("Weaken the column bases to just the moment that TPMC requires.")),
                   msg("A building's column bases are not weakened.")),
        Field("brace_buckling_factor", "Brace buckling factor", low=0.3, high=1.5,
              help=msg("Buckling length over the whole diagonal's length. 1: pinned ends, not joined at "
                       "the crossing.")),
        Field("brb_hardening", "BRB hardening", low=1, high=2.5, since=3,
              help=msg("Omega: a buckling-restrained brace's greatest tension, over its yield force.")),
        Field("brb_compression_factor", "BRB compression factor", low=1, high=1.6, since=3,
              help=msg("Beta: its greatest compression, over its greatest tension.")),
        Field("brb_stiffness_factor", "BRB stiffness factor", low=1, high=2.5, since=3,
              help=msg("Its stiffness, over that of its core's area between the work points.")),
        Field("brb_strain_capacity", "BRB strain capacity", low=0.005, high=0.05, since=3,
              help=msg("The strain of the core to which it is qualified by test."),
              slip=msg("A percentage must be divided by 100.")),
    ),
    *_group(
        Group.CONNECTIONS,
        Field("connections", "Connections", "choice", choices=("actions", "design"), since=3,
              help=msg("actions: their forces only. design: the joints of a new structure are sized, checked and "
                       "drawn.")),
        Field("moment_joint", "Moment joint", "choice", choices=("end plate", "welded"), since=3,
              help=msg("With Connections design. A bolted end plate has a haunch, unless its beam has an RBS.")),
        Field("bolt_grade", "Bolt grade", "choice", choices=("8.8", "10.9"), since=3,
              help=msg("With Connections design. Anchors are 8.8.")),
        Field("concrete", "Concrete", "choice", choices=_CONCRETES, since=3,
              help=msg("With Connections design: that of the foundations, under the base plates.")),
        Field("transport_length", "Transport length", unit="m", low=4, high=40, since=3,
              help=msg("With Connections design: the longest piece. A longer column is spliced.")),
        Field("objective", "Objective", "choice", choices=("mass", "cost"), since=3,
              help=msg("What the design makes least. cost includes the joints, at the rates of the Prices sheet.")),
    ),
    *_group(
        Group.FACTORS,
        Field("gamma_m0", "Gamma M0", low=1, high=1.5, help=msg("Cross-section resistance.")),
        Field("gamma_m1", "Gamma M1", low=1, high=1.5, help=msg("Buckling resistance.")),
        Field("gamma_g", "Gamma G", low=1, high=2,
              help=msg("On Gk or G1 in the gravity combination. NTC2018 with G1 and G2: empty is 1.3.")),
        Field("gamma_g2", "Gamma G2", low=1, high=2, since=3,
              help=msg("On G2. Empty: Gamma G; or 1.5 under NTC2018, which allows 1.3 if G2 is fully defined.")),
        Field("gamma_q", "Gamma Q", low=1, high=2, help=msg("On imposed load in the gravity combination.")),
        Field("psi2", "Psi2", low=0, high=1,
              help=msg("Share of the imposed load present in an earthquake, where a floor has no Category.")),
        Field("overstrength", "Overstrength", low=1, high=2,
              help=msg("Material overstrength of the members that yield.")),
        Field("confidence_factor", "Confidence factor", low=1, high=2,
              help=msg("Divides the strength of existing steel: 1.0, 1.2 or 1.35 by knowledge level.")),
    ),
    *_group(
        Group.SITE,
        Field("code", "Code", "choice", choices=("EC8", "NTC2018"),
              help=msg("NTC2018 needs the site's coordinates or Town, or else the Hazard sheet.")),
        Field("ag", "ag", unit="g", low=0.001, high=1,
              help=msg("Peak ground acceleration on rock at 475 years (EC8).")),
        Field("ground_type", "Ground type", "choice", choices=("A", "B", "C", "D", "E"),
              help=msg("From A (rock) to D (soft soil); E is a thin soft layer on rock.")),
        Field("spectrum_type", "Spectrum type", "choice", choices=(1, 2),
              help=msg("EC8 only. 2 is for sites governed by small earthquakes.")),
        Field("topography", "Topography", "choice", choices=("T1", "T2", "T3", "T4"),
              help=msg("NTC2018 only. T1 is level ground.")),
        Field("importance_class", "Importance class", "choice", choices=("I", "II", "III", "IV"),
              help=msg("EC8: multiplies ag by 0.8, 1.0, 1.2 or 1.4. NTC2018: the use class, which sets the "
                       "return periods.")),
        Field("nominal_life", "Nominal life", unit="years", low=5, high=200, since=3,
              help=msg("NTC2018 only: VN. With the use class, it sets the return periods.")),
        Field("town", "Town", "text", since=3,
              help=msg("NTC2018 only: the municipality, as L'Aquila or Castro (LE). It gives the hazard.")),
        Field("latitude", "Latitude", low=-90, high=90, since=3,
              help=msg("NTC2018 only: WGS84 degrees north, as 42.3499. More exact than Town.")),
        Field("longitude", "Longitude", low=-180, high=180, since=3,
              help=msg("NTC2018 only: WGS84 degrees east, as 13.3995.")),
        Field("altitude", "Altitude", unit="m", low=-10, high=4810, since=3,
              help=msg("Above the sea. With an NTC2018 site, it gives the wind's speed and the snow. Above 1000 m, "
                       "part of the snow is in the mass.")),
        Field("ductility_class", "Ductility class", "choice", choices=("DCL", "DCM", "DCH"), since=2,
              help=msg("Low, medium or high. NTC2018: non dissipativa, CD B or CD A.")),
        Field("behaviour_factor", "Behaviour factor", low=1, high=8,
              help=msg("q, which divides the elastic spectrum.")),
        building_only(Field("behaviour_factor_x", "Behaviour factor x", low=1, high=8,
                            help=msg("q along x, where the two directions differ.")), _ONE_Q),
        building_only(Field("behaviour_factor_y", "Behaviour factor y", low=1, high=8,
                            help=msg("q along y, where the two directions differ.")), _ONE_Q),
        building_only(Field("accidental_eccentricity", "Accidental eccentricity", low=0, high=0.2,
                            help=msg("Of each floor's mass, as a share of that floor's width.")),
                      msg("Allow for torsion with Torsion factor.")),
        frame_only(Field("period", "Period", "choice", choices=("computed", "approximate"), since=3,
                         help=msg("Which period gives the checks' forces, where no Force is entered: the frame's own, "
                                  "or Ct H^0.75.")),
                   msg("A building always uses its computed periods.")),
        Field("drift_limit", "Drift limit", low=0.002, high=0.02,
              help=msg("On the reduced drift: 0.005 (brittle partitions), 0.0075 (ductile) or 0.01 (detached).")),
        frame_only(Field("torsion_factor", "Torsion factor", low=1, high=2,
                         help=msg("Raises the seismic action: 1 + 1.2 x/Le (EN 1998-1 4.3.3.2.4(2)), so 1.6 for an "
                                  "edge frame and 1.0 at the centre of the plan.")),
                   msg("A building's torsion is computed, with its Accidental eccentricity.")),
        *since_2(
            Field("en1998_3_limits", "EN 1998-3 limits", "choice", choices=("reported", "enforced"),
                  help=msg("For a new structure: whether the limits for existing buildings also decide.")),
            Field("soil_factor", "Soil factor", low=0.5, high=3, help=msg("S of a National Annex.")),
            Field("tb", "TB", unit="s", low=0.01, high=1, help=msg("Start of the plateau, by a National Annex.")),
            Field("tc", "TC", unit="s", low=0.05, high=3,
                  help=msg("End of the plateau, by a National Annex. Needed with the Spectrum sheet.")),
            Field("td", "TD", unit="s", low=0.5, high=12,
                  help=msg("Start of constant displacement, by a National Annex.")),
        ),
    ),
    *_group(
        Group.ANALYSIS,
        Field("axial_deformation", "Axial deformation", "switch", help=msg("Columns shorten and stretch.")),
        Field("shear_deformation", "Shear deformation", "switch", help=msg("Members deform in shear, with area h tw.")),
        Field("axial_interaction", "Axial interaction", "switch", help=msg("Axial force reduces plastic moments.")),
        Field("second_order", "Second order", "switch", help=msg("Storey P-Delta from all gravity load.")),
        Field("hardening", "Hardening", low=0, high=0.2, help=msg("Post-yield over elastic stiffness; 0.02 is 2%.")),
        Field("damping", "Damping", unit="%", low=0, high=30,
              help=msg("Percent of critical, in the elastic spectra and in time histories.")),
        Field("damping_model", "Damping model", "choice", choices=("rayleigh", "modal", "mass"),
              help=msg("For time histories. Each is exact at the first mode.")),
        frame_only(Field("trilinear_calibration", "Trilinear calibration", "choice",
                         choices=("auto", "global", "special", "ordinary"),
                         help=msg("auto chooses by the collapse mechanism.")), _CURVES),
        frame_only(Field("shear_span", "Shear span", "choice", choices=("equilibrium", "published"),
                         help=msg("For the bilinear curve: from the collapse moments, or by the paper's formula.")),
                   _CURVES),
    ),
    *_group(
        Group.REPORT,
        Field("notes", "Notes", "text", since=2, help=msg("Your own text, printed in the report.")),
        Field("language", "Language", "choice", choices=("en", "it"), since=3,
              help=msg("Of the report and the other outputs: en is English, and it is Italian.")),
        Field("annexes", "Annexes", "text", since=3,
              help=msg("Any of method, members, connections, with commas; or none; or all.")),
        Field("paper_size", "Paper size", "choice", choices=("A4", "Letter"),
              help=msg("Of the report and printed sheets.")),
        Field("logo", "Logo", "text", help=msg("A PNG or JPEG file; the path is relative to the workbook.")),
    ),
)  # fmt: skip
SETTING_FIELD = {entry.name: entry for entry in ALL_SETTING_FIELDS}
_IN_A_BUILDING: dict[str, dict[str, Any]] = {
    "design_rule": {
        "choices": ("code", "code without TPMC"),
        "help": msg("code: every check, and a global mechanism. code without TPMC: the code's own hierarchy rules "
                    "alone."),
    },
    "braces_allowed": {"help": msg("The lines or spans where it may add braces, as A, B1-C1. Empty: all.")},
    "self_weight": {"help": msg("Adds the weight of the beams, columns and braces to Gk.")},
    "plastic_rotation": {"help": msg("The design sway is this times the building's height.")},
    "behaviour_factor": {"help": msg("q, which divides the elastic spectrum, in both directions.")},
}  # fmt: skip
SETTING_FIELDS = tuple(entry for entry in ALL_SETTING_FIELDS if entry.applies_to("frame"))
BUILDING_SETTING_FIELDS = tuple(
    replace(entry, **_IN_A_BUILDING.get(entry.name, {})) for entry in ALL_SETTING_FIELDS if entry.applies_to("building")
)
SETTINGS_OF = {"frame": SETTING_FIELDS, "building": BUILDING_SETTING_FIELDS}  # by a job's `scope`
PLACE_SETTINGS = ("town", "latitude", "longitude", "altitude", "nominal_life")  # those of a site in Italy
FIRST_SETTINGS = (  # those that every frame needs
    "name", "purpose", "code", "ag", "ground_type", "importance_class", "steel_grade", "tributary_width", "frames",
    "self_weight", "torsion_factor", "drift_limit",
)  # fmt: skip
FIRST_BUILDING_SETTINGS = (
    "name", "purpose", "code", "ag", "ground_type", "importance_class", "steel_grade", "floor_span", "self_weight",
    "wind_speed", "terrain", "drift_limit",
)  # fmt: skip
