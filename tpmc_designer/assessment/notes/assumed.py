"""The inputs about the site or the building that were left to their defaults, and that bear on the verdict."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence

from ...codes.code import CODES
from ...codes.en1998_3 import state_name
from ...codes.hazard import RETURN_PERIODS
from ...model.frame import KINDS, Kind, Layout
from ...model.grid import each_storey
from ...model.job import Job
from ...model.project import Project
from ...model.schedule import joints_by_row
from ...text import figure, listed, msg
from ..actions.behaviour import provided


def site_defaults(project: Job) -> Iterator[str]:
    s, hazard = project.settings, {row.limit_state: row for row in project.hazard}
    eurocode, own_spectrum = not CODES[s.code].hazard_by_site, bool(project.spectrum)
    if eurocode and not own_spectrum and s.is_default("ag") and not ("LS" in hazard and hazard["LS"].ag):
        yield f"ag: {figure(s.ag, 'g')} g."
    if s.is_default("ground_type") and not own_spectrum and s.soil_factor is None:
        yield msg("Ground type: {ground_type}.", ground_type=s.ground_type)
    if eurocode and s.is_default("spectrum_type") and not own_spectrum and s.tc is None:
        yield msg("Spectrum type: {spectrum_type}.", spectrum_type=s.spectrum_type)
    if not eurocode and s.is_default("topography") and not own_spectrum:
        yield msg("Topography: {topography}, level ground.", topography=s.topography)
    if s.is_default("importance_class"):
        yield msg("Importance class: {importance_class}, an ordinary building.", importance_class=s.importance_class)
    if project.has_place and s.is_default("nominal_life"):
        yield msg("Nominal life: {life:g} years.", life=s.nominal_life)
    if project.has_place and not project.has_climate:
        yield msg("Altitude: none, so the site gives neither wind nor snow.")
    scaled = [
        state for state in ("O", "NC") if not (state in hazard and (hazard[state].ag or hazard[state].return_period))
    ]
    if eurocode and scaled and project.setting("purpose") != "new":
        periods = listed(
            [
                msg(
                    "{return_periods:.0f} years at {code}",
                    return_periods=RETURN_PERIODS[state],
                    code=state_name(s.code, state),
                )
                for state in scaled
            ]
        )
        yield msg("Hazard: return periods of {periods}, with ag scaled by their cube root.", periods=periods)


def drift_default(layout: Layout) -> Iterator[str]:
    if layout.settings.is_default("drift_limit") and layout.purpose != "existing":
        yield msg(
            "Drift limit: {drift_limit:g}, for partitions detached from the frame. Brittle ones need 0.005.",
            drift_limit=layout.settings.drift_limit,
        )


def _share_of_the_building(project: Project, layout: Layout) -> Iterator[str]:
    if project.settings.is_default("torsion_factor"):
        yield msg("Torsion factor: 1, so no torsion. An edge frame needs 1.6.")
    if not layout.leaning.any() and not layout.given_masses.any() and not any(st.floor_area for st in project.storeys):
        yield msg("Leaning load: none. The frame stabilises only the load that it carries itself.")
    if (layout.floor_weights > layout.load_weights - each_storey(project, "leaning_load") + 1e-6).any():
        yield msg("Leaning load and Mass: split into Gk and Qk as the floor's other loads are.")


def load_defaults(job: Job, imposed: bool, windless: bool, kinds: Iterable[Kind]) -> Iterator[str]:
    """And the steel of those `kinds` of member that the structure has."""
    s = job.settings
    if s.is_default("psi2") and job.uses_project_psi2 and imposed:
        yield msg("Psi2: {psi2:g}, for offices and dwellings.", psi2=s.psi2)
    if s.altitude is None and any(storey.snow for storey in job.storeys):
        yield msg("Altitude: none, so the site is taken as below 1000 m, and no snow is in the mass.")
    if s.is_default("self_weight"):
        yield msg("Self-weight: not added, so {load} includes it.", load="G1" if job.is_split else "Gk")
    if windless:
        yield msg("Wind: none, so it is not checked.")
    if s.is_default("steel_grade") and any(getattr(s, f"{kind}_steel") is None for kind in kinds):
        yield msg("Steel grade: {steel_grade}.", steel_grade=s.steel_grade)


def _default_supports(project: Project) -> Iterator[str]:
    """The joints and the bases that no sheet gives a type."""
    given = project.joints or (None,) * len(project.spans)
    stated = {line.line - 1 for line in project.lines if line.base}
    typed = {end for row, ends in joints_by_row(project) if row.type or row.stiffness for end in ends}
    beams = [m for m in project.schedule if m.kind == "beam" and not given[m.place] and {(m, 0), (m, 1)} - typed]
    bases = [m for m in project.schedule if m[:2] == ("column", 0) and m.place not in stated and (m, 0) not in typed]
    if beams:
        yield msg("pinned joints") if project.bay_joints[beams[0].place] == "pinned" else msg("rigid joints")
    if bases:
        yield msg("pinned bases") if project.line_bases[bases[0].place] == "pinned" else msg("fixed bases")


def as_built(project: Job, layout: Layout, supports: Sequence[str], shaking: bool = False) -> Iterator[str]:
    s = project.settings
    if s.is_default("confidence_factor"):
        yield msg("Confidence factor: 1, for full knowledge of the structure.")
    no_plates = s.doubler_plates is None and not provided(layout, "doubler_plates")
    if layout.graph.has_moment_joints and no_plates and not shaking:
        yield (
            msg("Doubler plates: none but those entered.")
            if layout.graph.has_doublers
            else msg("Doubler plates: none.")
        )
    if supports:
        yield msg("Joints and bases: {supports}, where none is entered.", supports=listed(supports))
    if shaking:
        return
    if any(row.force for row in project.joint_rows):
        yield msg("Connections: stronger than the members that they join, where no Moment or Force is entered.")
    elif any(row.moment for row in project.joint_rows):
        yield msg(
            "Connections: stronger than the members that they join, where no Moment is entered. They are not checked."
        )
    else:
        yield msg("Connections: stronger than the members that they join. They are not checked.")


def assumed(project: Project, layout: Layout, shaking: bool = False) -> tuple[str, ...]:
    """With `shaking`, only those that bear on a time history."""
    windless = all(storey.wind is None for storey in project.storeys) and not shaking
    return (
        *site_defaults(project),
        *(() if shaking else drift_default(layout)),
        *_share_of_the_building(project, layout),
        *load_defaults(project, bool(layout.loads.imposed.beams.any()), windless, filter(layout.members, KINDS)),
        *(as_built(project, layout, list(_default_supports(project)), shaking) if layout.purpose != "new" else ()),
    )
