"""A building's warnings, the conditions of its verdict, and the defaults that bear on it."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence

import numpy as np

from ..analysis.pushover import NO_STRENGTH, SNAP_BACK
from ..assessment.actions.behaviour import code_of, highest_behaviour_factor, is_dissipative
from ..assessment.actions.earthquake import HIGHEST_INDEX
from ..assessment.checks import remarks
from ..assessment.checks.detailing import Detailing
from ..assessment.notes import assumed as defaults
from ..assessment.notes import conditions as of_frames
from ..assessment.notes.braces import brace_cautions
from ..assessment.notes.cautions import (
    capacity_cautions,
    joint_cautions,
    opened_by_gravity,
    sized_by_wind,
    soft_top_cautions,
)
from ..assessment.notes.input_cautions import entered_mass_cautions, input_cautions, purpose_cautions
from ..assessment.notes.target_cautions import target_cautions
from ..codes import en1998_1
from ..codes.spectrum import LONGEST_PERIOD
from ..model.checks import CheckTable
from ..model.layout import WITHOUT_TPMC
from ..model.plan import AXES
from ..model.project import GRAVITY
from ..structure.names import KINDS
from ..text import msg
from .actions.combinations import sense
from .evaluation import BuildingEvaluation
from .framing import BOTH


def _by_axis(found: Iterable[Iterable[str]]) -> Iterator[str]:
    """What each view says, with its axis. What both say comes once."""
    along_x, along_y = map(list, found)
    for axis, own, other in ((0, along_x, along_y), (1, along_y, along_x)):
        for text in own:
            if text not in other:
                yield msg("Along {axis}: {text}", axis=AXES[axis], text=text)
            elif axis == 0:
                yield text


def _plan_cautions(evaluation: BuildingEvaluation) -> Iterator[str]:
    earthquake, views = evaluation.earthquake, evaluation.layout.views
    found = earthquake.regularity
    if found.torsionally_flexible:
        yield msg(
            "The building is torsionally flexible: a torsional radius is less than its floor's radius of gyration. A "
            "pushover can then understate the drift of the stiff side (EN 1998-1 4.3.3.4.2.7). Stiffer frames on the "
            "outer lines would mend that."
        )
    if earthquake.twist_index > HIGHEST_INDEX and evaluation.layout.purpose != "existing":
        yield msg(
            "In twist, the second-order index θ is {theta:.2f}, above the 0.30 that the code allows in sway. The "
            "accidental torsion is amplified only as for 0.30. Frames farther from the middle would mend that.",
            theta=earthquake.twist_index,
        )
    for axis, view in enumerate(views) if found.in_plan and evaluation.layout.purpose != "existing" else ():
        highest = earthquake.highest_behaviour_factors[axis]
        if highest < min(view.behaviour_factor, highest_behaviour_factor(view, not found.in_elevation)):
            yield msg(
                "The behaviour factor along {axis} is limited to {q:.3g}, because the building is irregular in plan: "
                "{fault}.",
                axis=AXES[axis], q=highest, fault=found.in_plan,
            )  # fmt: skip


def _pushover_cautions(evaluation: BuildingEvaluation) -> Iterator[str]:
    layout, verdict = evaluation.layout.views[0], evaluation.verdict
    longest, period = en1998_1.longest_static_period(evaluation.spectra["LS"]), max(evaluation.earthquake.periods)
    if layout.purpose != "new" and not code_of(layout).storey_shear_pattern and layout.storeys > 1 and period > longest:
        yield msg(
            "The first period, {period:.2f} s, is above {longest:.2f} s, so higher modes matter and the pushover "
            "misses them (EN 1998-3 4.4.4.5). Confirm the upper storeys by a time history.",
            period=period,
            longest=longest,
        )
    yield from soft_top_cautions(layout, *map(evaluation.modes.along, (0, 1)))
    if max(check.period for check in verdict.checks.values()) > LONGEST_PERIOD:
        yield msg(
            "The equivalent period is beyond the {longest_period:g} s to which the spectrum is defined; its last "
            "branch is continued.",
            longest_period=LONGEST_PERIOD,
        )
    yield from opened_by_gravity(evaluation.cases[0].whole.view(axis) for axis in BOTH)
    for case in verdict.cases:
        curve = case.curve
        if curve.stop == SNAP_BACK or (curve.stop == NO_STRENGTH and curve.displacement[-1] < case.target):
            told = {"name": case.name, "displacement": curve.displacement[-1], "stop": curve.stop}
            yield msg("The pushover ({name}) ends at {displacement:.3f} m: {stop}.", **told)
            break
    yield from capacity_cautions([view.verdict for view in evaluation.views])


def _mechanism_cautions(evaluation: BuildingEvaluation) -> Iterator[str]:
    layout = evaluation.layout.views[0]
    aimed_at = layout.settings.design_rule != WITHOUT_TPMC
    partial = [collapse for collapse in evaluation.collapses.values() if not collapse.is_global]
    if partial and layout.purpose != "existing" and (aimed_at or is_dissipative(layout)):
        told = {"sense": sense(partial[0].axis, partial[0].direction), "description": partial[0].description}
        yield msg("The collapse mechanism along {sense} is not the global one: {description}.", **told)


def cautions(evaluation: BuildingEvaluation) -> tuple[str, ...]:
    """A building that fails under gravity has no seismic verdict, and so no caution about one."""
    layout, views, site = evaluation.layout, evaluation.views, evaluation.spectra["LS"]
    found = [*purpose_cautions(layout.views[0]), *input_cautions(layout.building)]
    found += entered_mass_cautions(layout.floors.entered("mass"), layout.views[0].load_weights / GRAVITY)
    found += (caution for view in views for caution in joint_cautions(view))
    if evaluation.fails_under_gravity:
        return tuple(found)
    found += [*_plan_cautions(evaluation), *_mechanism_cautions(evaluation), *brace_cautions(views)]
    found += _by_axis(remarks.warnings(view.frame, view.earthquake, view.member_tables, site) for view in views)
    if layout.wind.any() and layout.purpose != "existing":
        found += sized_by_wind(evaluation.linear_tables)
    return (*found, *_pushover_cautions(evaluation), *target_cautions(evaluation.verdict, evaluation.storey_tables))


def _floors(evaluation: BuildingEvaluation) -> Iterator[str]:
    layout = evaluation.layout
    restraint = layout.settings.floor_restraint
    held = msg("all along") if isinstance(restraint, str) else msg("every {restraint:g} m", restraint=restraint)
    yield msg(
        "Each floor, the roof included, is rigid in its plane and is tied to its beams. It holds their top flange "
        "{held}, and the columns at every level. Slabs, joists and the floors' bracing are designed elsewhere.",
        held=held,
    )
    plan, permanent = layout.framing.plan, layout.floors.entered("gk_area")
    roofs = np.array(
        [bool(own - above) for own, above in zip(plan.floors, [*plan.floors[1:], frozenset()], strict=True)]
    )
    if permanent[roofs].min() < of_frames.LIGHT_ROOF or not isinstance(restraint, str):
        yield of_frames.WIND_SUCTION


def conditions(
    evaluation: BuildingEvaluation, detailing: Sequence[Detailing], tables: Sequence[CheckTable]
) -> tuple[str, ...]:
    views = list(zip(evaluation.views, detailing, strict=True))
    by_axis = _by_axis(of_frames.plane_conditions(*view) for view in views)
    return *_floors(evaluation), *of_frames.beam_conditions(views), *by_axis, *of_frames.made_elsewhere(tables)


def assumed(evaluation: BuildingEvaluation) -> tuple[str, ...]:
    layout, building = evaluation.layout, evaluation.layout.building
    found = [*defaults.site_defaults(building), *defaults.drift_default(layout.views[0])]
    if building.settings.is_default("floor_span"):
        found.append(msg("Floor span: both ways, so each panel's load divides along 45° lines."))
    imposed, kinds = bool(layout.loads.imposed.beams.any()), filter(layout.members, KINDS)
    found += defaults.load_defaults(building, imposed, not layout.wind.any(), kinds)
    if layout.purpose != "new":
        bases = not any(row.kind == "base" and row.type for row in building.joint_rows)
        supports = [msg("pinned joints"), *[msg("fixed bases only under columns with a moment joint")] * bases]
        found += dict.fromkeys(text for view in layout.views for text in defaults.as_built(building, view, supports))
        if not any(row.web_along for row in building.member_rows):
            found.append(msg("Web along: each column's moment frame, else its braced bay, else x."))
    return tuple(found)
