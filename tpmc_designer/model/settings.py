"""The settings of the `Project` sheet: their defaults, ranges and help."""

from __future__ import annotations

from dataclasses import dataclass, field

from .fields import Field


@dataclass(frozen=True, kw_only=True)
class Settings:
    """None marks a default that depends on something else; `Project.setting` gives the value in force."""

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
    stated: frozenset[str] = field(default=frozenset(), compare=False)  # names that the user entered

    def is_default(self, name: str) -> bool:
        """True when the user said nothing, so that the report can mark it."""
        return name not in self.stated and getattr(self, name) == getattr(Settings, name)


def _group(title: str, *fields: Field) -> list[Field]:
    return [Field(**{**vars(entry), "group": title}) for entry in fields]


SETTING_FIELDS = (
    *_group(
        "Project",
        Field("name", "Name", "text", help="Heads the report."),
        Field("engineer", "Engineer", "text", help="Appears on page one and in the signature block."),
        Field("job_number", "Job number", "text", help="Appears on page one."),
    ),
    *_group(
        "Design",
        Field("design_rule", "Design rule", "choice", choices=("code", "closed form"),
              help="closed form: the published TPMC procedure alone. "
                   "code: also certified global and passing every check."),
        Field("steel_grade", "Steel grade", "choice", choices=("S235", "S275", "S355", "S420", "S450", "S460"),
              help="For every member."),
        Field("beam_family", "Beam family", "families",
              help="IPE, HEA, HEB, HEM, HD, W or your own; several with commas."),
        Field("column_family", "Column family", "families", help="As for beams."),
        Field("brace_family", "Brace family", "families", help="CHS, SHS, RHS or an I family; several with commas."),
        Field("beam_moment_divisor", "Beam moment divisor", low=4, high=16,
              help="Beams of a moment frame resist q L^2 / divisor."),
        Field("plastic_rotation", "Plastic rotation", unit="rad", low=0.005, high=0.1,
              help="The design sway is this times the frame's height."),
        Field("base_dog_bones", "Base dog-bones", "switch",
              help="Weaken the column bases to just the moment that TPMC requires."),
        Field("brace_buckling_factor", "Brace buckling factor", low=0.3, high=1.5,
              help="Buckling length over the whole diagonal's length. 1: pinned ends, not joined at the crossing."),
        Field("deflection_limit", "Deflection limit", low=100, high=1000,
              help="Beams may deflect span / this under Gk + Qk."),
    ),
    *_group(
        "Factors",
        Field("gamma_m0", "Gamma M0", low=1, high=1.5, help="Cross-section resistance."),
        Field("gamma_m1", "Gamma M1", low=1, high=1.5, help="Buckling resistance."),
        Field("gamma_g", "Gamma G", low=1, high=2, help="On permanent load in the gravity combination."),
        Field("gamma_q", "Gamma Q", low=1, high=2, help="On imposed load in the gravity combination."),
        Field("psi2", "Psi2", low=0, high=1, help="Share of the imposed load present in an earthquake."),
        Field("overstrength", "Overstrength", low=1, high=2, help="Material overstrength of the members that yield."),
        Field("confidence_factor", "Confidence factor", low=1, high=2,
              help="Divides the strength of an existing frame: 1.0, 1.2 or 1.35 by knowledge level."),
    ),
    *_group(
        "Site and code",
        Field("code", "Code", "choice", choices=("EC8", "NTC2018"), help="NTC2018 needs the Hazard sheet."),
        Field("ag", "ag", unit="g", low=0.001, high=1, help="Peak ground acceleration on rock at 475 years (EC8)."),
        Field("ground_type", "Ground type", "choice", choices=("A", "B", "C", "D", "E"),
              help="From A (rock) to D (soft soil); E is a thin soft layer on rock."),
        Field("spectrum_type", "Spectrum type", "choice", choices=(1, 2),
              help="EC8 only. 2 is for sites governed by small earthquakes."),
        Field("topography", "Topography", "choice", choices=("T1", "T2", "T3", "T4"),
              help="NTC2018 only. T1 is level ground."),
        Field("importance_class", "Importance class", "choice", choices=("I", "II", "III", "IV"),
              help="EC8: multiplies ag by 0.8, 1.0, 1.2 or 1.4. NTC2018: already in the Hazard rows."),
        Field("behaviour_factor", "Behaviour factor", low=1, high=8, help="q, which divides the elastic spectrum."),
        Field("drift_limit", "Drift limit", low=0.002, high=0.02,
              help="On the reduced drift: 0.005 (brittle partitions), 0.0075 (ductile) or 0.01 (detached)."),
        Field("torsion_factor", "Torsion factor", low=1, high=2,
              help="Raises the code's seismic action on this frame; 1.3 to 1.6 for an edge frame."),
    ),
    *_group(
        "Analysis model",
        Field("axial_deformation", "Axial deformation", "switch", help="Columns shorten and stretch."),
        Field("shear_deformation", "Shear deformation", "switch", help="Members deform in shear, with area h tw."),
        Field("axial_interaction", "Axial interaction", "switch", help="Axial force reduces plastic moments."),
        Field("second_order", "Second order", "switch", help="Storey P-Delta from all gravity load."),
        Field("hardening", "Hardening", low=0, high=0.2, help="Post-yield over elastic stiffness; 0.02 is 2%."),
        Field("damping", "Damping", unit="%", low=0, high=30,
              help="Percent of critical, in the elastic spectra and in time histories."),
        Field("damping_model", "Damping model", "choice", choices=("rayleigh", "modal", "mass"),
              help="For time histories. Each is exact at the first mode."),
        Field("trilinear_calibration", "Trilinear calibration", "choice",
              choices=("auto", "global", "special", "ordinary"), help="auto chooses by the collapse mechanism."),
        Field("shear_span", "Shear span", "choice", choices=("equilibrium", "published"),
              help="For the bilinear curve: from the collapse moments, or by the paper's formula."),
    ),
    *_group(
        "Report",
        Field("paper_size", "Paper size", "choice", choices=("A4", "Letter"), help="Of the report and printed sheets."),
        Field("logo", "Logo", "text", help="A PNG or JPEG file; the path is relative to the workbook."),
    ),
)  # fmt: skip
