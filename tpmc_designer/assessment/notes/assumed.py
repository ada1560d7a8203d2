"""The inputs about the site or the building that were left to their defaults, and that bear on the verdict."""

from __future__ import annotations

from collections.abc import Iterator

from ...codes.en1998_3 import state_name
from ...codes.hazard import RETURN_PERIODS
from ...model.frame import KINDS, Layout
from ...model.grid import each_storey
from ...model.project import Project
from ..actions.behaviour import provided
from .wording import listed


def _site(project: Project) -> Iterator[str]:
    s, hazard = project.settings, {row.limit_state: row for row in project.hazard}
    eurocode, own_spectrum = s.code == "EC8", bool(project.spectrum)
    if eurocode and not own_spectrum and s.is_default("ag") and not ("LS" in hazard and hazard["LS"].ag):
        yield f"ag: {s.ag:g} g."
    if s.is_default("ground_type") and not own_spectrum and s.soil_factor is None:
        yield f"Ground type: {s.ground_type}."
    if eurocode and s.is_default("spectrum_type") and not own_spectrum and s.tc is None:
        yield f"Spectrum type: {s.spectrum_type}."
    if not eurocode and s.is_default("topography") and not own_spectrum:
        yield f"Topography: {s.topography}, level ground."
    if s.is_default("importance_class"):
        yield f"Importance class: {s.importance_class}, an ordinary building."
    scaled = [
        state for state in ("O", "NC") if not (state in hazard and (hazard[state].ag or hazard[state].return_period))
    ]
    if eurocode and scaled and project.setting("purpose") != "new":
        periods = listed([f"{RETURN_PERIODS[state]:.0f} years at {state_name(s.code, state)}" for state in scaled])
        yield f"Hazard: return periods of {periods}, with ag scaled by their cube root."


def _building(project: Project, layout: Layout) -> Iterator[str]:
    s = project.settings
    if s.is_default("drift_limit") and layout.purpose != "existing":
        yield f"Drift limit: {s.drift_limit:g}, for partitions detached from the frame. Brittle ones need 0.005."
    if s.is_default("torsion_factor"):
        yield "Torsion factor: 1, so no torsion. An edge frame needs 1.6."
    if not layout.leaning.any() and not layout.given_masses.any() and not any(st.floor_area for st in project.storeys):
        yield "Leaning load: none. The frame stabilises only the load that it carries itself."
    if (layout.floor_weights > layout.load_weights - each_storey(project, "leaning_load") + 1e-6).any():
        yield "Leaning load and Mass: split into Gk and Qk as the floor's other loads are."
    if (
        s.is_default("psi2")
        and any(storey.psi2 is None for storey in project.storeys)
        and layout.loads.imposed.beams.any()
    ):
        yield f"Psi2: {s.psi2:g}, for offices and dwellings."
    if s.is_default("self_weight"):
        yield "Self-weight: not added, so Gk includes it."
    if all(storey.wind is None for storey in project.storeys):
        yield "Wind: none, so it is not checked."
    kinds = [kind for kind in KINDS if layout.members(kind)]
    if s.is_default("steel_grade") and any(getattr(s, f"{kind}_steel") is None for kind in kinds):
        yield f"Steel grade: {s.steel_grade}."


def _as_built(project: Project, layout: Layout) -> Iterator[str]:
    s = project.settings
    if s.is_default("confidence_factor"):
        yield "Confidence factor: 1, for full knowledge of the frame."
    if layout.graph.has_moment_joints and s.doubler_plates is None and not provided(layout, "doubler_plates"):
        yield "Doubler plates: none."
    given = project.joints or (None,) * len(project.spans)
    joints = [kind for kind, entered in zip(project.bay_joints, given, strict=True) if not entered]
    stated = {line.line for line in project.lines if line.base}
    bases = [base for line, base in enumerate(project.line_bases, 1) if line not in stated]
    if supports := [f"{found[0]} {what}" for found, what in ((joints, "joints"), (bases, "bases")) if found]:
        yield f"Joints and bases: {listed(supports)}, where none is entered."
    others = ", where no Moment is entered" if any(row.moment for row in project.joint_rows) else ""
    yield f"Connections: stronger than the members that they join{others}. They are not checked."


def assumed(project: Project, layout: Layout) -> tuple[str, ...]:
    return (
        *_site(project),
        *_building(project, layout),
        *(_as_built(project, layout) if layout.purpose != "new" else ()),
    )
