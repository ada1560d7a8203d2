"""Other buildings that are designed beside the one asked for: the remedies of a refusal, and the notes on cost.

Each is run, and is mentioned only if it passes.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import islice
from typing import Any, NamedTuple

import numpy as np

from ...assessment.actions.behaviour import is_dissipative
from ...codes.en1998_1 import HIGHEST_DRIFT_LIMIT
from ...design.cost_causes import COSTLY, GLOBAL_MECHANISM, HIGH_CAPACITY_FACTOR, strong_braces
from ...errors import InputError, Remedy, SolverError
from ...model.bracing import X, brace_cell
from ...model.building import Building
from ...model.check_ids import CheckId, Rule
from ...model.layout import WITHOUT_TPMC
from ...model.progress import Progress, silent
from ...model.project import JointRow
from ...model.schedule import is_no_member
from ...model.settings import SETTING_FIELD
from ...structure.names import KINDS
from ...text import msg, sentences
from ..layout import BuildingLayout
from .links import searched
from .search import Trial

_WORTH_WEIGHING = 0.25  # of the steel: what a rule must size for its cost to be found
_MOST_RUN, _MOST_OFFERED = 6, 2
_FACTORS = ("behaviour_factor", "behaviour_factor_x", "behaviour_factor_y")
_OF_TPMC = (Rule.TPMC_COLUMN_MOMENTS.id, Rule.COLUMNS_ELASTIC.id, Rule.MECHANISM_BY_LIMIT_ANALYSIS.id)
_MEMBERS, _JOINTS = "Members", "Joints"  # verbatim: sheets
_EMPTY = msg("leave it empty")


class Change(NamedTuple):
    shown: dict[str, str | float]  # what to enter, by the workbook's labels
    building: Building


def passing_mass(building: Building, progress: Progress = silent) -> float | None:
    """kg: of its design, if it has one."""
    try:
        found = searched(BuildingLayout.of(building), progress).found
    except (InputError, SolverError):
        return None
    return found.evaluation.steelwork.steel_mass if found else None


def _entering(building: Building, **values: Any) -> Change:
    """None empties a setting."""
    settings = building.settings
    values = {name: value for name, value in values.items() if value is not None or not settings.is_default(name)}
    shown = {SETTING_FIELD[name].label: _EMPTY if value is None else value for name, value in values.items()}
    return Change(shown, replace(building, settings=replace(settings, **values)))


def _low_ductility(building: Building) -> Change:
    return _entering(building, ductility_class="DCL", **dict.fromkeys(_FACTORS))


def in_low_ductility(layout: BuildingLayout) -> Building | None:
    """A new braced building in DCL, if its engineer left both the ductility class and the behaviour factor open."""
    building = layout.building
    left_open = all(building.settings.is_default(name) for name in ("ductility_class", *_FACTORS))
    return _low_ductility(building).building if left_open and building.braced and layout.purpose == "new" else None


def _without_kept(building: Building) -> Change:
    def pattern(cell: str | None) -> str | None:
        return brace_cell(cell, building.catalogue).pattern.name if cell and not is_no_member(cell) else cell

    frames = tuple(replace(row, braces=pattern(row.braces)) for row in building.frames)
    own = (
        replace(row, section=None, status=None, plates=None, doubler_mm=None)
        for row in building.member_rows
        if row.describes_member
    )
    rows = tuple(row for row in own if not row.is_idle)
    return Change({_MEMBERS: msg("empty every Section")}, replace(building, frames=frames, member_rows=rows))


def _pinning_braced_columns(trial: Trial, building: Building) -> Iterator[Change]:
    """A base that hinges cannot also take the axial force of a braced bay."""
    framing = trial.options.framing
    fixed = framing.views[0].ends["column"].fixed[0] & (framing.storey["column"] == 0)
    columns = [framing.members["column"][k] for k in np.unique(framing.brace_columns).tolist() if fixed[k]]
    if columns:
        where = ", ".join(framing.parts[column].where(framing.plan) for column in columns)
        rows = (*building.joint_rows, JointRow("base", where, type="pinned"))
        yield Change({_JOINTS: msg("pin the bases of {where}", where=where)}, replace(building, joint_rows=rows))


def _changes(trial: Trial, building: Building) -> Iterator[Change]:
    """The smallest first."""
    options = trial.options
    settings, views, failing = building.settings, options.layout.views, {table.id for table in trial.failing}
    if failing & {Rule.BEHAVIOUR_FACTOR.id, Rule.REGULARITY.id}:
        restrained = (axis for axis, view in enumerate(views) if view.graph.restrained.any())  # these must have one
        entered = {_FACTORS[1 + axis]: building.entered_behaviour_factor(axis) for axis in restrained}
        yield _entering(building, **dict.fromkeys(_FACTORS) | entered)
    if settings.drift_limit > HIGHEST_DRIFT_LIMIT:
        yield _entering(building, drift_limit=HIGHEST_DRIFT_LIMIT)
    yield _entering(building, **dict.fromkeys(("deepest_beam", "deepest_column", *(f"{k}_family" for k in KINDS))))
    if any(entry.section for entry in building.schedule.values()):
        yield _without_kept(building)
    if options.layout.purpose == "existing":
        return
    yield from (_entering(building, **values) for values in building.simpler_joints)
    if building.braced and is_dissipative(views[0]):
        if Rule.COLUMN_AXIAL_FORCE.id in failing:
            yield from _pinning_braced_columns(trial, building)
        if not in_low_ductility(options.layout):  # else the design has tried it
            yield _low_ductility(building)
        if settings.brace_buckling_factor > 0.5 and all(p == X for view in views for p in view.graph.patterns):
            yield _entering(building, brace_buckling_factor=0.5)
    if building.steel("column").strengths[0] < 460:
        yield _entering(building, column_steel="S460")
    if settings.design_rule == "code":
        yield _entering(building, design_rule=WITHOUT_TPMC)
        if building.braced and is_dissipative(views[0]):
            low = _low_ductility(building)
            both = _entering(low.building, design_rule=WITHOUT_TPMC)
            yield Change(low.shown | both.shown, both.building)


def _run(change: Change, why: str, progress: Progress) -> Remedy | None:
    mass = passing_mass(change.building, lambda *_: progress(why, None))
    return Remedy(change.shown, round(mass)) if mass else None


def remedies(nearest: Trial, building: Building, progress: Progress) -> tuple[Remedy, ...]:
    changes = islice((change for change in _changes(nearest, building) if change.shown), _MOST_RUN)
    each = (_run(change, msg("Trying a remedy ({why})", why=", ".join(change.shown)), progress) for change in changes)
    return tuple(islice(filter(None, each), _MOST_OFFERED))


def offered(found: Sequence[Remedy], existing: bool) -> str:
    if not found and existing:
        return msg(
            "No remedy was found. To assess the building as it stands, give every member its section on Members. To "
            "strengthen it, also leave empty the sections of the members that fail."
        )
    if not found:
        return msg(
            "No remedy was found: none of the changes that were tried passes. Try more frames, braced bays of one "
            "width, or braces that share no column with a moment frame."
        )
    return "\n".join([msg("Each of these changes was run, and passes:"), *(f"- {remedy}" for remedy in found)])


def _suspects(trial: Trial, causes: Sequence[CheckId | str]) -> Iterator[tuple[float, str, Change]]:
    """Rules and defaults, each with the share of the steel that it sizes. A chain counts whole."""
    options, building, costs = trial.options, trial.options.layout.building, trial.options.costs[trial.choice]

    def share(*checks: CheckId) -> float:
        chains = options.chain[[cause in checks for cause in causes]]
        return float(costs[np.isin(options.chain, chains)].sum() / costs.sum())

    factors = [float(view.demands.capacity_factor) for view in trial.evaluation.views if view.layout.braced]
    if max(factors, default=0.0) >= HIGH_CAPACITY_FACTOR:
        cause = strong_braces(max(factors))
        yield 1.0, cause, _low_ductility(building)
    if trial.demanded:
        cause = GLOBAL_MECHANISM
        yield share(*_OF_TPMC), cause, _entering(building, design_rule=WITHOUT_TPMC)
    if building.settings.drift_limit < HIGHEST_DRIFT_LIMIT:
        cause = msg("The drift limit sizes this building. The code allows more drift if the partitions are detached.")
        yield share(Rule.DRIFT.id), cause, _entering(building, drift_limit=HIGHEST_DRIFT_LIMIT)


def cost_notes(trial: Trial, causes: Sequence[CheckId | str], progress: Progress) -> tuple[str, ...]:
    """Only the rule that sizes most steel is weighed."""
    if trial.options.layout.purpose == "existing":
        return ()
    suspects = [suspect for suspect in _suspects(trial, causes) if suspect[0] >= _WORTH_WEIGHING]
    if not suspects:
        return ()
    _, cause, change = max(suspects, key=lambda suspect: round(suspect[0], 9))
    other = _run(change, msg("Weighing a change ({what})", what=", ".join(change.shown)), progress)
    saving = 1 - other.steel_mass_kg / trial.evaluation.steelwork.steel_mass if other else 0.0
    note = msg("The building is {share:.0%} lighter with {offer}", share=saving, offer=other)
    return (sentences(cause, note),) if saving > COSTLY else ()
