"""What an engineer should be told about the inputs, before any analysis."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from ...codes.en1998_3 import state_name
from ...codes.hazard import RETURN_PERIODS
from ...codes.ntc2018 import EXCEEDANCE, MATERIAL_OVERSTRENGTH, return_period
from ...model.frame import Layout
from ...model.project import GRAVITY, Project
from ...model.settings import SETTING_FIELDS
from ...sections.steels import Steel
from ...structure.joints import JointType
from ...validation import doubts
from .wording import listed, numbered

_MASS_TOLERANCE = 0.10
_LIGHTEST_FLOOR = 8.0  # kN/m; permanent loads in kN/m2 are below it, and those on a floor beam seldom are
_LEAST_PSI2, _LEAST_SPAN_RATIO, _LEAST_HEIGHT_RATIO, _LEAST_ROTATION = 0.3, 200.0, 150.0, 0.025
_MOST_HARDENING, _STIFFEST_STEEL = 0.05, 215.0
_STRONGEST_STEEL = 460.0  # MPa
_EDGE_TORSION, _SPATIAL_EDGE_TORSION = 1.6, 1.3  # EN 1998-1 4.3.3.2.4: in a planar model, and in a spatial one
_REFERENCE_LIVES = {"I": 35.0, "II": 50.0, "III": 75.0, "IV": 100.0}  # NTC 2.4.3, for a nominal life of 50 years
_ROUNDED_YEARS = 0.97  # 700 years may stand for 712
_CODE_FACTORS = {
    "EC8": {"gamma_g": 1.35, "gamma_q": 1.5, "overstrength": 1.25},
    "NTC2018": {"gamma_m0": 1.05, "gamma_m1": 1.05, "gamma_g": 1.3, "gamma_q": 1.5},
}


def _steels(project: Project) -> list[tuple[str, Steel]]:
    """Each kind of member with each steel that it has."""
    named = dict.fromkeys((member.kind, entry.steel) for member, entry in project.schedule.items())
    return list(dict.fromkeys((kind, project.steel(kind, own)) for kind, own in named))


def _factor_cautions(project: Project) -> Iterator[str]:
    s, least = project.settings, dict(_CODE_FACTORS[project.settings.code])
    if s.code == "NTC2018":
        yielding = [steel for kind, steel in _steels(project) if kind != "column"]
        least["overstrength"] = max(MATERIAL_OVERSTRENGTH.get(steel.name, 1.25) for steel in yielding)
    below = [
        f"{f.label} is {project.setting(f.name):g} against {least[f.name]:g}"
        for f in SETTING_FIELDS
        if f.name in least and project.setting(f.name) < least[f.name]
    ]
    if below:
        source = "NTC 2018's" if s.code == "NTC2018" else "the Eurocodes' recommended values"
        yield f"Factors are below {source}, which eases the checks: {listed(below)}."


def _lenient_settings(project: Project) -> Iterator[str]:
    """Values that are accepted, but that ease the verdict beyond what the codes intend."""
    s = project.settings
    floors = [k for k, st in enumerate(project.storeys[:-1]) if (s.psi2 if st.psi2 is None else st.psi2) < _LEAST_PSI2]
    if floors:
        where = numbered("storey", floors)
        yield f"Psi2 is below {_LEAST_PSI2}, the codes' least for a floor in use, at {where}. That lowers the mass."
    if s.deflection_limit < _LEAST_SPAN_RATIO:
        yield f"A Deflection limit of span / {s.deflection_limit:g} allows more than the usual span / 250."
    if s.wind_sway_limit < _LEAST_HEIGHT_RATIO and any(storey.wind for storey in project.storeys):
        yield f"A Wind sway limit of height / {s.wind_sway_limit:g} allows more than the usual height / 300."
    if s.hardening > _MOST_HARDENING:
        yield f"Hardening of {s.hardening:.0%} is more than steel hinges give. It hides P-Delta and eases the verdict."
    if s.elastic_modulus > _STIFFEST_STEEL:
        yield f"An Elastic modulus of {s.elastic_modulus:g} GPa is more than steel has. It lowers every drift."
    if not s.axial_deformation and project.braced:
        yield "Axial deformation is off. That understates the sway and the period of a braced frame."
    if s.plastic_rotation < _LEAST_ROTATION and s.design_rule != "code without TPMC" and project.system == "moment":
        yield (
            f"The mechanism is controlled only up to a Plastic rotation of {s.plastic_rotation:g} rad. EN 1998-1 6.6.4 "
            "expects hinges to turn by 0.025 rad in DCM, and 0.035 in DCH."
        )
    years = next((row.return_period for row in project.hazard if row.limit_state == "LS"), None)
    if s.code == "EC8" and years and years < RETURN_PERIODS["LS"]:
        yield f"The Hazard sheet takes SD at {years:g} years, not the code's 475. That lowers the earthquake."


def _use_class_cautions(project: Project) -> Iterator[str]:
    """Under NTC2018 the use class acts only through the return periods of the Hazard rows."""
    use_class = project.settings.importance_class
    needed = {state: return_period(state, _REFERENCE_LIVES[use_class]) for state in EXCEEDANCE}
    entered = {row.limit_state: row.return_period for row in project.hazard if row.return_period}
    short = [
        f"{state_name('NTC2018', state)} needs {years:.0f} years, not {entered[state]:g}"
        for state, years in needed.items()
        if entered.get(state, years) < _ROUNDED_YEARS * years
    ]
    if short:
        yield (
            f"The return periods on the Hazard sheet are too short for use class {use_class} with a nominal life of "
            f"50 years (NTC 2018 2.4.3): {'; '.join(short)}. The earthquake is too weak, so the verdict may be "
            "unsafe. Enter the site's ag, F0 and Tc* at the longer return periods."
        )
    elif use_class != "II" and len(entered) < len(needed):
        periods = listed([f"{years:.0f}" for years in needed.values()])
        yield (
            "Under NTC2018 the Importance class does not scale ag: enter the Hazard rows of its own return periods. "
            f"For class {use_class} with a nominal life of 50 years, they are {periods} years."
        )


def _steel_cautions(project: Project) -> Iterator[str]:
    if strong := [f"{kind}s ({steel})" for kind, steel in _steels(project) if steel.strengths[0] > _STRONGEST_STEEL]:
        members = listed(strong)
        yield (
            f"The steel of the {members} is stronger than S460, where EN 1993-1-1 Table 3.1 stops. The rules used here "
            "for plastic hinges, ductility and buckling do not cover it, so the verdict may be unsafe. "
            "Enter S460 or a lower grade, or justify the steel separately."
        )


def _torsion_cautions(project: Project) -> Iterator[str]:
    """Two frames usually stand at the edges of the plan. Of several, at most one stands at its centre."""
    factor, frames = project.settings.torsion_factor, project.settings.frames
    forgotten = frames > 1 and project.settings.is_default("torsion_factor")
    if factor < _EDGE_TORSION and (frames == 2 or forgotten or factor == _SPATIAL_EDGE_TORSION):
        reach = (factor - 1) / (2 * (_EDGE_TORSION - 1))
        place = f"within {reach:.2g} Le of the centre of mass" if reach else "at the centre of mass"
        yield (
            f"A Torsion factor of {factor:g} fits a frame {place}, where Le is the distance between the outermost "
            f"frames. An edge frame needs {_EDGE_TORSION}, because it is analysed here as a planar model "
            "(EN 1998-1 4.3.3.2.4(2))."
        )


def _supports_under_new_braces(project: Project) -> Iterator[str]:
    """The cells do not tell a moment frame that gains braces from a braced frame whose braces are all replaced."""
    cells = [entry for member, entry in project.schedule.items() if member.kind == "brace"]
    if project.settings.purpose != "existing" or not cells or any(cell.section for cell in cells):
        return
    mends = {"joints": "rigid under Joints on the Bays sheet", "bases": "fixed under Base on the Lines sheet"}
    typed = {row.kind for row in project.joint_rows if row.type}
    stated = {
        "joints": any(project.joints) or "beam" in typed,
        "bases": any(line.base for line in project.lines) or "base" in typed,
    }
    if empty := [what for what in mends if not stated[what]]:
        yield (
            f"The {listed(empty)} are taken as pinned, because the frame has braces and none is entered. If you are "
            f"adding braces to a moment frame, enter {listed([mends[what] for what in empty])}."
        )


def input_cautions(project: Project) -> Iterator[str]:
    s = project.settings
    yield from project.source.notes if project.source else ()
    yield from _supports_under_new_braces(project)
    yield from doubts(project)
    hazard = {row.limit_state: row for row in project.hazard}
    given = hazard["LS"].ag if "LS" in hazard else None
    if s.code == "EC8":
        if given is None and s.is_default("ag") and not project.spectrum:
            yield (
                f"ag was not given, so the default of {s.ag:g} g is used. Enter the site's value on the Project sheet."
            )
        if any(row.f0 or row.tc_star for row in project.hazard) or s.topography != "T1":
            yield "F0, Tc* and Topography belong to NTC2018 and are not used, because Code is EC8."
    else:
        yield from _use_class_cautions(project)
    if given is not None and not s.is_default("ag") and given != s.ag:
        state = state_name(s.code, "LS")
        yield f"The Hazard sheet's ag of {given:g} g at {state} is used, not the Project sheet's {s.ag:g} g."
    if off := [
        f.label for f in SETTING_FIELDS if f.name in ("axial_interaction", "second_order") and not getattr(s, f.name)
    ]:
        yield f"Switched off: {' and '.join(off)}. The plastic analyses then overstate the frame's strength."
    if s.damping > 5:
        yield f"Damping of {s.damping:g}% lowers the elastic spectra and eases the verdict. The codes assume 5%."
    if s.base_dog_bones and JointType.PINNED in project.joint_types("column"):
        yield "Base dog-bones is not used: it needs every base to be fixed."
    yield from _steel_cautions(project)
    yield from _torsion_cautions(project)
    yield from _factor_cautions(project)
    yield from _lenient_settings(project)


def mass_cautions(layout: Layout) -> Iterator[str]:
    """Where an entered mass and the loads disagree, or the loads are too light to be believed."""
    heaviest = float(layout.bare.loads.permanent.beams.max())
    alone = not (layout.given_masses.any() or layout.leaning.any() or layout.bare.loads.permanent.columns.any())
    if layout.storeys > 1 and alone and heaviest < _LIGHTEST_FLOOR and not layout.settings.tributary_width:
        yield f"No beam carries a Gk of more than {heaviest:g} kN/m. Check that it is not a floor load in kN/m2."
    given, loads = layout.given_masses, layout.load_weights / GRAVITY
    light, heavy = (given > 0) & (given < (1 - _MASS_TOLERANCE) * loads), given > (1 + _MASS_TOLERANCE) * loads
    for floors, comparison, effect in (
        (light, "less", "The earthquake acts on the entered mass only, so the verdict may be unsafe."),
        (heavy, "more", "The rest is taken as a leaning load, which acts in P-Delta but on no member."),
    ):
        if floors.any():
            k = int(np.where(floors, np.abs(given - loads), -1).argmax())
            yield (
                f"The Mass entered for {numbered('storey', np.flatnonzero(floors))} is {comparison} than the loads "
                f"weigh: {round(given[k], 1):g} t against {loads[k]:.0f} t at storey {k + 1}. {effect}"
            )


def purpose_cautions(layout: Layout) -> Iterator[str]:
    if layout.purpose == "unstated":
        yield (
            "Purpose is not stated, so the frame is held to the rules for a new frame and to those for an existing "
            "one. Enter 'new' or 'existing' on the Project sheet."
        )
    if layout.purpose == "new" and layout.settings.confidence_factor > 1:
        yield "Confidence factor is meant for an existing frame, but it lowers this new frame's strength too."
