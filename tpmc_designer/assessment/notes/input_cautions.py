"""What an engineer should be told about the inputs, before any analysis."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from ...codes.code import CODES
from ...codes.en1998_3 import state_name
from ...codes.hazard import RETURN_PERIODS
from ...codes.italian_site import reference_period
from ...codes.ntc2018 import EXCEEDANCE, return_period
from ...italy.grid import LONGEST_RETURN_PERIOD
from ...model.building import Building
from ...model.floor_loads import psi2_in
from ...model.formula import Array
from ...model.frame import Layout
from ...model.layout import WITHOUT_TPMC
from ...model.project import GRAVITY, Project
from ...model.settings import SETTING_FIELDS, Settings
from ...sections.steels import Steel
from ...structure.joints import JointType
from ...structure.names import PLURALS, Kind
from ...text import joined, listed, msg
from ...validation import doubts
from .wording import numbered

_MASS_TOLERANCE = 0.10
_LIGHTEST_FLOOR = 8.0  # kN/m; permanent loads in kN/m2 are below it, and those on a floor beam seldom are
_LEAST_PSI2, _LEAST_SPAN_RATIO, _LEAST_HEIGHT_RATIO, _LEAST_ROTATION = 0.3, 200.0, 150.0, 0.025
_MOST_HARDENING, _STIFFEST_STEEL = 0.05, 215.0
_STRONGEST_STEEL = 460.0  # MPa
_EDGE_TORSION, _SPATIAL_EDGE_TORSION = 1.6, 1.3  # EN 1998-1 4.3.3.2.4: in a planar model, and in a spatial one
_ROUNDED_YEARS = 0.97  # 700 years may stand for 712


def _steels(project: Project | Building) -> list[tuple[Kind, Steel]]:
    """Each kind of member with each steel that it has."""
    entries = project.schedule.items()
    return list(dict.fromkeys((member.kind, project.steel_of(member.kind, entry)) for member, entry in entries))


def _factor_cautions(project: Project | Building) -> Iterator[str]:
    code = CODES[project.settings.code]
    least = dict(code.factors)
    if code.material_overstrength:
        yielding = [steel for kind, steel in _steels(project) if kind != "column"]
        least["overstrength"] = max(code.material_overstrength.get(steel.name, 1.25) for steel in yielding)
    below = [
        msg(
            "{label} is {setting:g} against {least:g}",
            label=f.label,
            setting=project.setting(f.name),
            least=least[f.name],
        )
        for f in SETTING_FIELDS
        if f.name in least and project.setting(f.name) < least[f.name]
    ]
    if below:
        source = code.factors_source
        yield msg("Factors are below {source}, which eases the checks: {below}.", source=source, below=listed(below))


def _lenient_settings(project: Project | Building) -> Iterator[str]:
    """Values that are accepted, but that ease the verdict beyond what the codes intend."""
    s = project.settings
    floors = [k for k, st in enumerate(project.storeys[:-1]) if not st.category and psi2_in(project, st) < _LEAST_PSI2]
    if floors:
        where = numbered("storey", floors)
        yield msg(
            "Psi2 is below {least_psi2}, the codes' least for a floor in use, at {where}. That lowers the mass.",
            least_psi2=_LEAST_PSI2,
            where=where,
        )
    if s.deflection_limit < _LEAST_SPAN_RATIO:
        yield msg(
            "A Deflection limit of span / {deflection_limit:g} allows more than the usual span / 250.",
            deflection_limit=s.deflection_limit,
        )
    if s.wind_sway_limit < _LEAST_HEIGHT_RATIO and (
        project.has_wind_speed or any(st.wind or st.wind_x or st.wind_y for st in project.storeys)
    ):
        yield msg(
            "A Wind sway limit of height / {wind_sway_limit:g} allows more than the usual height / 300.",
            wind_sway_limit=s.wind_sway_limit,
        )
    if s.hardening > _MOST_HARDENING:
        yield msg(
            "Hardening of {hardening:.0%} is more than steel hinges give. It hides P-Delta and eases the verdict.",
            hardening=s.hardening,
        )
    if s.elastic_modulus > _STIFFEST_STEEL:
        yield msg(
            "An Elastic modulus of {elastic_modulus:g} GPa is more than steel has. It lowers every drift.",
            elastic_modulus=s.elastic_modulus,
        )
    if not s.axial_deformation and project.braced:
        yield msg("Axial deformation is off. That understates the sway and the period of a braced frame.")
    if s.plastic_rotation < _LEAST_ROTATION and s.design_rule != WITHOUT_TPMC and project.has_moment_system:
        yield msg(
            "The mechanism is controlled only up to a Plastic rotation of {plastic_rotation:g} rad. EN 1998-1 6.6.4 "
            "expects hinges to turn by 0.025 rad in DCM, and 0.035 in DCH.",
            plastic_rotation=s.plastic_rotation,
        )
    years = next((row.return_period for row in project.hazard if row.limit_state == "LS"), None)
    if not CODES[s.code].hazard_by_site and years and years < RETURN_PERIODS["LS"]:
        yield msg(
            "The Hazard sheet takes SD at {years:g} years, not the code's 475. That lowers the earthquake.", years=years
        )


def _use_class_cautions(project: Project | Building) -> Iterator[str]:
    """Under NTC2018 the nominal life and the use class act only through the return periods."""
    use_class, life = project.settings.importance_class, project.settings.nominal_life
    reference = float(reference_period(project.settings))
    needed = {state: min(return_period(state, reference), LONGEST_RETURN_PERIOD) for state in EXCEEDANCE}
    entered = {row.limit_state: row.return_period for row in project.hazard if row.return_period}
    short = [
        msg(
            "{code} needs {years:.0f} years, not {entered:g}",
            code=state_name(project.settings.code, state),
            years=years,
            entered=entered[state],
        )
        for state, years in needed.items()
        if entered.get(state, years) < _ROUNDED_YEARS * years
    ]
    if short:
        yield msg(
            "The return periods on the Hazard sheet are too short for use class {use_class} with a nominal life of "
            "{life:g} years (NTC 2018 2.4.3): {short}. The earthquake is too weak, so the verdict may be unsafe. Enter "
            "the site's ag, F0 and Tc* at the longer return periods.",
            life=life,
            use_class=use_class,
            short=joined("; ", short),
        )
    elif (use_class, life) != ("II", Settings.nominal_life) and len(entered) < len(needed) and not project.has_place:
        periods = listed([f"{years:.0f}" for years in needed.values()])
        yield msg(
            "Under NTC2018 the Importance class does not scale ag: enter the Hazard rows of its own return periods. "
            "For class {use_class} with a nominal life of {life:g} years, they are {periods} years.",
            life=life,
            use_class=use_class,
            periods=periods,
        )


def _steel_cautions(project: Project | Building) -> Iterator[str]:
    if strong := [(kind, steel) for kind, steel in _steels(project) if steel.strengths[0] > _STRONGEST_STEEL]:
        members = listed(f"{PLURALS[kind]} ({steel})" for kind, steel in strong)
        yield msg(
            "The steel of the {members} is stronger than S460, where EN 1993-1-1 Table 3.1 stops. The rules used "
            "here for plastic hinges, ductility and buckling do not cover it, so the verdict may be unsafe. Enter "
            "S460 or a lower grade, or justify the steel separately.",
            members=members,
        )


def _torsion_cautions(project: Project) -> Iterator[str]:
    """Two frames usually stand at the edges of the plan. Of several, at most one stands at its centre."""
    factor, frames = project.settings.torsion_factor, project.settings.frames
    forgotten = frames > 1 and project.settings.is_default("torsion_factor")
    if factor < _EDGE_TORSION and (frames == 2 or forgotten or factor == _SPATIAL_EDGE_TORSION):
        reach = (factor - 1) / (2 * (_EDGE_TORSION - 1))
        place = (
            msg("within {reach:.2g} Le of the centre of mass", reach=reach) if reach else msg("at the centre of mass")
        )
        yield msg(
            "A Torsion factor of {factor:g} fits a frame {place}, where Le is the distance between the outermost "
            "frames. An edge frame needs {edge_torsion}, because it is analysed here as a planar model (EN 1998-1 "
            "4.3.3.2.4(2)).",
            factor=factor,
            place=place,
            edge_torsion=_EDGE_TORSION,
        )


def _supports_under_new_braces(project: Project) -> Iterator[str]:
    """The cells do not tell a moment frame that gains braces from a braced frame whose braces are all replaced."""
    cells = [entry for member, entry in project.schedule.items() if member.kind == "brace"]
    if project.settings.purpose != "existing" or not cells or any(cell.section for cell in cells):
        return
    typed = {row.kind for row in project.joint_rows if row.type}
    empty = []
    if not (any(project.joints) or "beam" in typed):
        empty.append((msg("joints"), msg("rigid under Joints on the Bays sheet")))
    if not (any(line.base for line in project.lines) or "base" in typed):
        empty.append((msg("bases"), msg("fixed under Base on the Lines sheet")))
    if empty:
        parts, mends = zip(*empty, strict=True)
        yield msg(
            "The {parts} are taken as pinned, because the frame has braces and none is entered. If you are adding "
            "braces to a moment frame, enter {mends}.",
            parts=listed(parts),
            mends=listed(mends),
        )


def _dog_bone_cautions(project: Project) -> Iterator[str]:
    s = project.settings
    if s.base_dog_bones and JointType.PINNED in project.joint_types("column"):
        yield msg("Base dog-bones is not used: it needs every base to be fixed.")
    elif s.base_dog_bones and any(
        e.joints[0].moment for m, e in project.schedule.items() if m.kind == "column" and e.joints
    ):
        yield msg("Base dog-bones is not used: a base has a Moment of its own on the Joints sheet.")


def input_cautions(project: Project | Building) -> Iterator[str]:
    s = project.settings
    yield from project.source.notes if project.source else ()
    yield from _supports_under_new_braces(project) if isinstance(project, Project) else ()
    yield from doubts(project)
    hazard = {row.limit_state: row for row in project.hazard}
    given = hazard["LS"].ag if "LS" in hazard else None
    if not CODES[s.code].hazard_by_site:
        if given is None and s.is_default("ag") and not project.spectrum:
            yield msg(
                "ag was not given, so the default of {ag:g} g is used. Enter the site's value on the Project sheet.",
                ag=s.ag,
            )
        if any(row.f0 or row.tc_star for row in project.hazard) or s.topography != "T1":
            yield msg("F0, Tc* and Topography belong to NTC2018 and are not used, because Code is EC8.")
    else:
        yield from _use_class_cautions(project)
    if given is not None and not s.is_default("ag") and given != s.ag:
        state = state_name(s.code, "LS")
        yield msg(
            "The Hazard sheet's ag of {given:g} g at {state} is used, not the Project sheet's {ag:g} g.",
            given=given,
            state=state,
            ag=s.ag,
        )
    if off := [
        f.label for f in SETTING_FIELDS if f.name in ("axial_interaction", "second_order") and not getattr(s, f.name)
    ]:
        yield msg("Switched off: {off}. The plastic analyses then overstate the strength.", off=listed(off))
    if s.damping > 5:
        yield msg(
            "Damping of {damping:g}% lowers the elastic spectra and eases the verdict. The codes assume 5%.",
            damping=s.damping,
        )
    yield from _dog_bone_cautions(project) if isinstance(project, Project) else ()
    yield from _steel_cautions(project)
    yield from _torsion_cautions(project) if isinstance(project, Project) else ()
    yield from _factor_cautions(project)
    yield from _lenient_settings(project)


def mass_cautions(layout: Layout) -> Iterator[str]:
    """Where an entered mass and the loads disagree, or the loads are too light to be believed."""
    heaviest = float(layout.bare.loads.permanent.beams.max())
    alone = not (layout.given_masses.any() or layout.leaning.any() or layout.bare.loads.permanent.columns.any())
    if layout.storeys > 1 and alone and heaviest < _LIGHTEST_FLOOR and not layout.settings.tributary_width:
        yield msg(
            "No beam carries a Gk of more than {heaviest:g} kN/m. Check that it is not a floor load in kN/m2.",
            heaviest=heaviest,
        )
    yield from entered_mass_cautions(layout.given_masses, layout.load_weights / GRAVITY)


def entered_mass_cautions(given: Array, loads: Array) -> Iterator[str]:
    """Both are in t. A floor whose mass is not entered has 0."""
    light, heavy = (given > 0) & (given < (1 - _MASS_TOLERANCE) * loads), given > (1 + _MASS_TOLERANCE) * loads
    for floors, comparison, effect in (
        (light, msg("less"), msg("The earthquake acts on the entered mass only, so the verdict may be unsafe.")),
        (heavy, msg("more"), msg("The rest is taken as a leaning load, which acts in P-Delta but on no member.")),
    ):
        if floors.any():
            k = int(np.where(floors, np.abs(given - loads), -1).argmax())
            yield msg(
                "The Mass entered for {storey} is {comparison} than the loads weigh: {given:g} t against {loads:.0f} "
                "t at storey {k}. {effect}",
                storey=numbered("storey", np.flatnonzero(floors)),
                comparison=comparison,
                given=round(given[k], 1),
                loads=loads[k],
                k=k + 1,
                effect=effect,
            )


def purpose_cautions(layout: Layout) -> Iterator[str]:
    if layout.purpose == "unstated":
        yield msg(
            "Purpose is not stated, so the structure is held to the rules for a new one and to those for an existing "
            "one. Enter 'new' or 'existing' on the Project sheet."
        )
    if layout.purpose == "new" and layout.settings.confidence_factor > 1:
        yield msg("Confidence factor is meant for an existing structure, but it lowers this new one's strength too.")
