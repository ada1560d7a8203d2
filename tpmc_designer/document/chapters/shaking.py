"""The chapters that a time history and an IDA share."""

from __future__ import annotations

from collections.abc import Iterator

from ...analysis.history import solver
from ...assessment.actions.behaviour import code_of
from ...assessment.pushover.limits import held_to_en1998_3
from ...dynamic.results import DynamicResults, HistoryResults, IdaResults
from ...model.project import Project
from ...model.settings import Settings
from ...tables import dynamic, dynamic_inputs, inputs, loads, schedule, site
from ...tables.folding import folded, merged
from ...tables.members import joint_kinds, steels
from ...tables.settings import of_shaking
from ...text import msg
from ..blocks import Callout, Heading, Row, Verdict
from ..charts import dynamic as charts
from ..drawings import frame as drawings
from ..drawings.building import key_plan
from ..drawings.canvas import PAGE_WIDTH
from ..spans import Strong, Text, rich
from . import shaken_building
from .assumptions import designed_joints, has_split_floor, special_joints
from .cover import frame_figure, logo_notices
from .inputs import COUNTING, engineers_notes, joints_and_bases
from .parts import Blocks, Sentences, bullets, figure, lead, paragraph, side_by_side

_KEY_FIGURES_WIDTH, _KEY_FIGURES_OF_BUILDING = 215.0, 280.0


def cover(results: HistoryResults | IdaResults, logo_warning: str = "") -> Blocks:
    yield Verdict(dynamic.headline(results), results.passed)
    yield lead(dynamic.purpose(results), msg("The design and its code checks are in the calculation report."))
    yield dynamic.limit_states(results)
    for notice in dynamic.notices(results) + logo_notices(logo_warning):
        yield Callout(notice.title, notice.items, notice.tone)
    figures, width = dynamic.key_figures(results).with_units_joined(), PAGE_WIDTH - _KEY_FIGURES_WIDTH
    if results.calculation:
        width = PAGE_WIDTH - _KEY_FIGURES_OF_BUILDING
        plan = figure(key_plan(results.calculation, width - 8, 170), msg("The frames of storey 1."))
        yield Row((plan, figures), (width, _KEY_FIGURES_OF_BUILDING))
        return
    drawing = drawings.sections(results.frame, 200, width)
    if drawing.width <= width + 1:
        yield Row((frame_figure(drawing), figures), (width, _KEY_FIGURES_WIDTH))
    else:
        yield folded(figures, 2)
        yield frame_figure(drawings.sections(results.frame, 150))


def records(results: DynamicResults) -> Blocks:
    yield Heading(msg("Records"))
    if results.artificial:
        yield paragraph(
            Strong(msg("These records are artificial.")),
            msg(
                "Each is a spectrum-matched motion, 25 s long with 10 s of steady strong shaking. Its response "
                "spectrum follows the site's at {state}, and it is corrected so that the ground ends at rest where it "
                "started. The same site gives the same records.",
                state=results.name("LS"),
            ),
        )
    if results.calculation:
        yield paragraph(*shaken_building.pairs(results))
    yield dynamic_inputs.records(results)
    for axis, chart in enumerate(charts.every_spectrum(results)):
        yield figure(chart, msg("{title}, against the code's elastic spectrum.", title=chart.title))
        yield dynamic_inputs.compatibility(results, axis)


def _geometry(results: DynamicResults) -> Sentences:
    if results.calculation:
        yield from shaken_building.geometry(results)
        return
    yield msg(
        "A planar frame on centre lines, with rigid floors and the mass at each floor. Its joints, bases and column "
        "axes are those of the tables below. It carries Gk + Psi2 Qk before the ground moves, and is shaken "
        "horizontally."
    )
    if has_split_floor(results.frame.layout):
        yield msg("A floor ties all the columns that reach it, also across a bay that has no beam.")


def _hinges(results: DynamicResults) -> Sentences:
    yield msg(
        "Members are elastic between rigid-plastic hinges, which can open at every member end that is not pinned and "
        "within the span of a beam."
    )
    if any(joint_kinds(view).cut for view in results.views):
        yield msg("In a reduced beam section the hinge is at the cut.")
    yield msg("Strength is fy / (Gamma M0 × Confidence factor).")
    if hardening := results.project.settings.hardening:
        yield msg(
            "Hinges unload and reverse, with kinematic hardening of {percent:g}%, and never lose strength.",
            percent=100 * hardening,
        )
    else:
        yield msg("Hinges unload and reverse, with no hardening, and never lose strength.")


def _diagonals(results: DynamicResults) -> Sentences:
    layouts = [view.layout for view in results.views if view.layout.braced]
    if any(layout.graph.links for layout in layouts):
        yield msg("A link yields in shear or in bending, alike both ways, and does not harden.")
    if any(layout.graph.restrained.any() for layout in layouts):
        yield msg("A buckling-restrained brace yields alike in tension and in compression.")
    if not all((layout.graph.tension_only | layout.graph.restrained).all() for layout in layouts):
        yield msg(
            "A diagonal is a pinned bar with a plastic hinge at mid-length, and a buckling length factor of "
            "{factor:g}. It first yields and buckles as in the pushover. Once buckled, it takes little tension until "
            "it is pulled straight, grows longer in each cycle, and never regains its first buckling load.",
            factor=results.project.settings.brace_buckling_factor,
        )
    if any(layout.graph.tension_only.any() for layout in layouts):
        yield msg(
            "A tension-only diagonal takes no compression. Once it has stretched, it stays slack until the storey "
            "has drifted as far again."
        )


def _axial_force(settings: Settings) -> Sentences:
    if settings.axial_interaction:
        yield msg("Axial force reduces the columns' plastic moment.")
    else:
        yield msg("Axial force does not reduce the columns' plastic moment.")
    yield msg("P-Delta is included, from all gravity load.") if settings.second_order else msg("P-Delta is left out.")


def _damping(settings: Settings, building: bool) -> Sentences:
    percent = settings.damping
    models = {
        "rayleigh": msg(
            "Damping is {percent:g}% of critical in the first and third modes (or the last, if there are fewer), after "
            "Rayleigh.",
            percent=percent,
        ),
        "modal": msg("Damping is {percent:g}% of critical in every mode.", percent=percent),
        "mass": msg("Damping is {percent:g}% of critical in the first mode, in proportion to mass.", percent=percent),
    }
    if building:
        models["rayleigh"] = msg(
            "Damping is {percent:g}% of critical in the first and ninth modes (or the last, if there are fewer), after "
            "Rayleigh.",
            percent=percent,
        )
    yield models[settings.damping_model]
    yield msg("It does not change as the structure yields.")


def _model(results: DynamicResults) -> Blocks:
    settings = results.project.settings
    if not results.is_moment_frame:
        left_out = msg(
            "Not modelled: local buckling, the twisting of beams, the flexibility of web panels and gussets, the "
            "vertical component, and the soil. Nor are fracture and fatigue: only the capacities of EN 1998-3 guard "
            "against them."
        )
    elif joint_kinds(results.frame).special:
        left_out = msg(
            "Not modelled: local buckling, the twisting of beams, fracture and fatigue, web panels, any other "
            "behaviour of the connections, the vertical component, and the soil."
        )
    else:
        left_out = msg(
            "Not modelled: local buckling, the twisting of beams, fracture and fatigue, connections and web panels, "
            "the vertical component, and the soil."
        )
    yield Heading(msg("Model"), 2)
    yield bullets(
        rich(*_geometry(results)),
        rich(*_hinges(results)),
        rich(*_diagonals(results)),
        rich(*dict.fromkeys(s for view in results.views for s in special_joints(results.project, view, cyclic=True))),
        rich(*dict.fromkeys(s for view in results.views for s in designed_joints(view.layout))),
        rich(*_axial_force(settings)),
        rich(*_damping(settings, bool(results.calculation))),
        msg(
            "The equations of motion are integrated by Newmark's method (γ = 1/2, β = 1/12). In each step the plastic "
            "rotations are found by mathematical programming (Casciati et al. 1980), so no moment overshoots its "
            "limit. The structure vibrates freely after the record until it stops yielding; the residual drift is "
            "where it then comes to rest. An analysis whose energy does not balance within {percent:g}% is refused.",
            percent=100 * solver.ENERGY_TOLERANCE,
        ),
        left_out,
    )


def _limit_states(results: DynamicResults) -> Sentences:
    yield msg(
        "Page one defines the limit states. A hinge's peak plastic rotation is compared with EN 1998-3 Table B.1, at "
        "the member's largest axial force."
    )
    if any(joint_kinds(view).own_resistance for view in results.views):
        yield msg("A hinge in a joint or a base is compared with its own rotation capacity.")
    if results.braced:
        yield msg("A diagonal's peak inelastic elongation and shortening are compared with Tables B.3 and B.2.")
    if results.braced and not held_to_en1998_3(results.frame.layout):
        yield msg(
            "In a new structure the behaviour factor counts on the diagonals' buckling, so their shortening sets no "
            "limit beyond {state}.",
            state=results.name("O"),
        )
    if code_of(results.frame.layout).damage_is_first_yield:
        yield msg("For a hinge, SLD is first yield (Circolare C8.7.2.4.4).")
    yield msg("Collapse is any of these, and the first that applies is named:")


def _of_the_whole(results: DynamicResults) -> Iterator[Text]:
    if results.is_moment_frame:
        yield rich(
            Strong(msg("Complete mechanism.")),
            msg(
                "The hinges that are turning at one instant leave some storeys free to sway, and those storeys have "
                "reached the design drift of {percent:g}% (the Plastic rotation setting). A mechanism at a smaller "
                "drift is reported but is not collapse: inertia holds the frame, and the hinges lock again as the "
                "motion reverses.",
                percent=100 * results.project.settings.plastic_rotation,
            ),
        )
        return
    yield rich(
        Strong(msg("Brittle failure.")),
        msg(
            "A brace's net section, or its connection with an entered Force, reaches its resistance. Or a member fails "
            "in shear, a beam as a strut, or a web panel in shear, at an instant when its forces are highest. As in "
            "the pushover, they are also checked in a structure that is stronger by the confidence factor, and the "
            "connections in one that is 1.1 γov times stronger still."
        ),
    )
    yield rich(
        Strong(msg("Design drift.")),
        msg(
            "The structure has yielded, and a storey drifts by {percent:g}% (the Plastic rotation setting).",
            percent=100 * results.project.settings.plastic_rotation,
        ),
    )


def _of_braces(results: DynamicResults) -> Iterator[Text]:
    if results.braced:
        passes = msg("A diagonal passes its capacity at {state}.", state=results.name("NC"))
        slender = msg("One of class 3 or 4 fails as it buckles, unless it is tension-only.")
        yield rich(Strong(msg("Brace capacity.")), passes, slender if held_to_en1998_3(results.frame.layout) else "")


def _kinds_of_collapse(results: DynamicResults) -> tuple[Text, ...]:
    return (
        rich(
            Strong(msg("Instability.")),
            msg(
                "A storey drifts by {percent:g}% of its height. The analysis stops there, and gives that time.",
                percent=100 * solver.UNSTABLE_DRIFT,
            ),
        ),
        rich(
            Strong(msg("Column buckling.")),
            msg(
                "A column's compression passes its flexural buckling resistance about either axis, over the storey "
                "height (EN 1993-1-1 6.3.1). Or it fails Eq. 6.61 or 6.62, at the instants when its compression and "
                "the bending at either end are together highest. A column that is restrained, or within its stable "
                "length, is taken not to twist."
            ),
        ),
        *_of_the_whole(results),
        rich(
            Strong(msg("Rotation capacity.")),
            msg(
                "A hinge passes its capacity at {state}. A member of class 3 or 4 has none, and fails when its extreme "
                "fibre yields. A column above 0.30 of its squash load fails when its hinge opens.",
                state=results.name("NC"),
            ),
        ),
    )


def method(results: DynamicResults) -> Blocks:
    yield Heading(msg("Method"))
    yield from _model(results)
    yield Heading(msg("Limit states and collapse"), 2)
    yield lead(*_limit_states(results))
    yield bullets(*_kinds_of_collapse(results), *_of_braces(results))


def the_structure(results: DynamicResults) -> Blocks:
    if results.calculation:
        return shaken_building.the_building(results, results.calculation)
    assert isinstance(results.project, Project)
    return _the_frame(results, results.project)


def _the_frame(results: DynamicResults, project: Project) -> Blocks:
    frame = results.frame
    designed = msg(
        "Sections that the input left empty were designed by the '{rule}' rule.", rule=project.settings.design_rule
    )
    yield Heading(msg("The frame"))
    yield lead(COUNTING, designed if project.designs_anything else None)
    yield from engineers_notes(project)
    yield folded(of_shaking(results), 3)
    yield from joints_and_bases(frame, steels(frame))
    yield merged(schedule.section_grid(frame, "beam"))
    yield merged(schedule.section_grid(frame, "column"))
    if frame.layout.braced:
        yield merged(schedule.section_grid(frame, "brace"))
    if loads.has_area_loads(project):
        yield merged(loads.area_loads(project))
    yield merged(dynamic_inputs.storeys(results))
    on_beams, on_columns = inputs.beam_loads(project), inputs.column_loads(project)
    yield side_by_side(dynamic_inputs.modes(results), merged(on_beams), merged(on_columns))
    yield from site.every_table(results.project)
    yield dynamic_inputs.site(results)
    yield folded(inputs.own_spectrum(project), 4)
