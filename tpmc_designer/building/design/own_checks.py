"""How every option fares in the checks of its own members, with their forces held as a trial has them."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

import numpy as np

from ...assessment.actions.behaviour import is_dissipative
from ...assessment.checks.beams import beam_checks
from ...assessment.checks.braces import brace_checks
from ...assessment.checks.connectable import connectable_columns, joint_demands
from ...assessment.checks.panels import Webs, hinging_shear, lever_arms
from ...assessment.checks.tables import EARTHQUAKE, Forces, Tables
from ...assessment.checks.yielding import joint_moments
from ...elements.beam import beam_model
from ...elements.members import Members
from ...model.check_ids import Case, CheckId, Rule
from ...model.formula import Array
from ...structure.graph import NONE
from ...tpmc.verification import is_demanded
from ..checks.columns import column_checks
from ..checks.mechanism import collapse_axial, column_utilisation, forces_above_the_bases
from ..evaluation import BuildingEvaluation
from ..layout import Steelwork
from .options import Options

_DRAWN = 0.5  # the power of its stiffness by which a fixed base draws moment

Used = dict[CheckId, Array]
"""For each check, the worst utilisation of each option."""


def by_option(options: Options, each: Iterable[tuple[CheckId, Array, Array]]) -> Used:
    """From checks, each with some candidates' options and their utilisations."""
    found: Used = {}
    for check, option, used in each:
        np.maximum.at(found.setdefault(check, np.zeros(len(options))), option, np.nan_to_num(used, nan=np.inf))
    return found


def _at(forces: Forces, members: Members) -> Forces:
    return {name: values[..., members.index] for name, values in forces.items()}


def _columns(options: Options) -> tuple[Members, Members]:
    return options.columns[0].members, options.columns[1].members


def _following(options: Options, steelwork: Steelwork, shared: bool) -> Array:
    """`[strong or weak axis, candidate]`: how a column's moment under sway follows its own stiffness.

    Outside a moment frame it follows in full, unless the columns are all that resists and the moment is `shared`. In
    a moment frame the beams give it, but a stiffer column on a fixed base draws more.
    """
    framing, index = options.framing, options.columns[0].members.index
    turned, groups, storey = framing.views[0].weak, options.groups_of["column"], framing.storey["column"]
    present, offered = (np.array([each.iy, each.iz]) for each in (steelwork.columns[0], options.columns[0].members))
    ratios, found = offered / present[:, index], np.ones((2, len(index)))
    on_a_base = framing.views[0].ends["column"].fixed[0] & (storey == 0)
    for axis, view in enumerate(framing.views):
        own = (turned != bool(axis)).astype(int)
        inertia, together = present[own, np.arange(len(own))], groups * len(framing.heights) + storey
        share = (np.bincount(together, inertia)[together] / np.bincount(storey, inertia)[storey])[index]
        each, framed = (own[index], np.arange(len(index))), view.moment_columns[framing.column_rows[axis]][index]
        ratio = np.where(
            framed, np.maximum(ratios[each], 1.0) ** (_DRAWN * on_a_base[index] * (not shared)), ratios[each]
        )
        found[each] = ratio / (1 + (framed | shared) * share * (ratio - 1))
    return found


def member_checks(options: Options, trial: BuildingEvaluation) -> Iterator[tuple[CheckId, Array, Array]]:
    """A new member of an existing building is held to the seismic rules too, as far as a shape can meet them."""
    for view, (beams, of_beams), (braces, of_braces) in zip(trial.views, options.beams, options.braces, strict=True):
        for table in beam_checks(beams, _at(view.demands.forces["beam"], beams), beams.places):
            yield table.id, of_beams, table.utilisation
        if len(braces):
            for table in brace_checks(braces, _at(view.demands.forces["brace"], braces), braces.places, choosing=True):
                yield table.id, of_braces, table.utilisation
    members, option = options.columns[0]
    forces = _at(trial.column_forces, members)
    for axis, following in zip("yz", _following(options, trial.steelwork, shared=False), strict=True):
        forces[f"M_E_{axis}"] = following * forces[f"M_E_{axis}"]
    for table in column_checks(_columns(options), forces, members.places):
        yield table.id, option, table.utilisation


def sway_checks(options: Options, trial: BuildingEvaluation) -> Iterator[tuple[CheckId, Array, Array]]:
    """The columns stay elastic up to the design sway, under the forces at which each end fared worst."""
    members, option = options.columns[0]
    following = _following(options, trial.steelwork, shared=True)[:, None]
    for curve in trial.sway_curves.values():
        forces = forces_above_the_bases(trial.steelwork, curve)
        worst = column_utilisation(trial.steelwork.columns, *forces).argmax(axis=0)
        axial, *moments = np.take_along_axis(forces, worst[None, None], axis=1)[:, 0][..., members.index]
        used = column_utilisation(_columns(options), axial, *(following * moments))
        yield Rule.COLUMNS_ELASTIC.id, option, used.max(axis=0)


def joint_checks(
    options: Options, trial: BuildingEvaluation, steelwork: Steelwork
) -> Iterator[tuple[CheckId, Array, Array]]:
    """For the beams of `steelwork`: the web panels; and under a roof, that the beams hinge before the column does."""
    (members, option), axial = options.columns[0], collapse_axial(steelwork)
    for axis, frame in enumerate(steelwork.views):
        layout, graph, rows = frame.layout, frame.layout.graph, options.framing.column_rows[axis][members.index]
        if not graph.has_moment_joints:
            continue
        panels = dict(trial.views[axis].demands.panels)
        if is_dissipative(layout):
            panels[EARTHQUAKE] = hinging_shear(frame)
        shear, arms = np.zeros(len(graph.columns)), np.ones(len(graph.columns))
        shear[graph.moment_heads] = np.max([each.value for each in panels.values()], axis=0)
        arms[graph.moment_heads] = lever_arms(frame)["z"]
        strong, weak = (Webs(columns).resistance(arms[rows]).value for columns in _columns(options))
        yield Rule.WEB_PANEL_SHEAR.under(Case.SEISMIC), option, shear[rows] / np.where(graph.weak[rows], weak, strong)
        asked = {name: values[rows] for name, values in joint_demands(frame).items()}
        for table in connectable_columns(Tables(layout.settings.code, members.places, True), members, asked):
            yield table.id, option, table.utilisation
        if is_demanded(layout):
            moments = (joint_moments(beam_model(frame)) * (graph.above == NONE))[rows]
            about = moments * ~graph.weak[rows], moments * graph.weak[rows]
            used = column_utilisation(_columns(options), axial[members.index] * (moments > 0), *about)
            yield Rule.MECHANISM_BY_LIMIT_ANALYSIS.id, option, used


def limit_checks(options: Options, trial: BuildingEvaluation) -> Iterator[tuple[CheckId, Array, Array]]:
    """A column that hinges in a collapse must grow by as much as the collapse falls short of the global one."""
    members, option = options.columns[0]
    for collapse in (collapse for collapse in trial.collapses.values() if not collapse.is_global):
        factor = 1 + np.clip((collapse.global_alpha0 / collapse.alpha0 - 1) / collapse.column_work.sum(), 0.02, 0.5)
        axial, *moments = (collapse.column_forces * (collapse.column_work > 1e-9))[..., members.index]
        used = column_utilisation(_columns(options), axial, *(factor * np.array(moments)))
        yield Rule.MECHANISM_BY_LIMIT_ANALYSIS.id, option, used.max(axis=0)
