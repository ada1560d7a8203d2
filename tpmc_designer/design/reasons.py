"""What sets each size: the check or the rule that the most promising lighter shape fails."""

from __future__ import annotations

import numpy as np

from ..model.formula import Array
from ..model.frame import Member
from ..text import msg
from .buildable import Rule
from .pools import brace_proportions
from .record import FEWER_SHAPES, KEPT, LIGHTEST, Reason
from .search import Search
from .space import Point, Space
from .surrogate import Surrogate
from .trials import CANNOT_STAND, SLOW, Rows, Trial
from .trust_region import one_size_down

_RULES = {
    Rule.SHORTER_SPAN: msg("a shorter span never has the deeper beam"),
    Rule.EVEN_STOREY: msg("depths in a storey stay within a factor of 1.5"),
    Rule.EVEN_BRACED_BAYS: msg("at least half as deep as the other columns of the braced bays"),
    Rule.LIGHTER_ABOVE: msg("no lighter than the member above it"),
    Rule.TAPER: msg("depth falls by a factor of 1.4 at the most"),
    Rule.COLUMN_TO_BEAM: msg("at least half as deep as its columns"),
    Rule.SPLICES: msg("one piece with the column next to it"),
    Rule.STACKING: msg("no smaller than the column above it"),
}


def _by_rule(rule: Rule) -> str:
    return msg("buildability: {rule}", rule=_RULES[rule])


def named(rows: Rows, row: int, group: int = -1) -> str:
    """The check, with its place unless that is this group or the whole frame."""
    subject = rows.subjects[row]
    plain = isinstance(subject, str) or type(subject) is tuple or (group >= 0 and rows.group[row] == group)
    return rows.ids[row].title if plain else f"{rows.ids[row].title} ({subject})"


def _worst(rows: Rows, failing: Array, values: Array, group: int) -> str:
    """The group's own check comes first."""
    own = rows.group[failing] == group
    return named(rows, int(failing[np.lexsort((values, own))[-1]]), group)


def failure(trial: Trial, group: int) -> str:
    failing = np.flatnonzero(trial.values > 1)
    return _worst(trial.rows, failing, trial.values[failing], group) if len(failing) else CANNOT_STAND


def _lightest(space: Space, group: int) -> str:
    """Lighter braces may have been ruled out by their proportions."""
    member, first = space.groups[group][0], space.pools[group][0]
    lighter = [shape for shape in space.problem.shapes_of(member) if shape.area < first.area]
    if member.kind != "brace" or not lighter:
        return LIGHTEST
    checks, table = brace_proportions(space.problem, member, lighter)
    return checks[int(table[:, table.max(axis=0).argmin()].argmax())]


def _reason(search: Search, chosen: Trial, surrogate: Surrogate, group: int) -> str:
    space = search.space

    def doubt(point: Point) -> tuple[bool, float]:
        return not np.isfinite(surrogate.worst[group, point[group]]), float(surrogate.at(point).max(initial=0.0))

    if not (point := min(one_size_down(space, chosen.point, group), key=doubt, default=None)):
        return _lightest(space, group)
    logs = surrogate.at(point)
    rule = next((rule for rule in space.broken_rules(point) if rule in search.history.rules), None)
    if (failing := logs > search.most_doubt + 1e-7).any():
        return _worst(search.history.rows, surrogate.rows[failing], logs[failing], group)
    if rule and not doubt(point)[0]:
        return _by_rule(rule)
    if not doubt(point)[0] and not search.most_doubt and space.shape_count(point) > space.shape_count(chosen.point):
        return FEWER_SHAPES
    trial = search.history.analyse(point, whole=False)
    for stage in SLOW:
        if not trial.fails and space.shape_count(point) <= space.shape_count(chosen.point):
            trial.make(stage)
    return failure(trial, group) if trial.fails else _by_rule(rule) if rule else FEWER_SHAPES


def reasons(search: Search, chosen: Trial) -> dict[Member, str]:
    """For the nearest frame of a refusal, a member that fails is said to be set by the check that it fails."""
    space, surrogate = search.space, search.surrogate(chosen, np.inf)
    found: dict[Member, str] = dict.fromkeys(space.problem.kept, KEPT)
    failing = set(search.history.rows.group[chosen.values > 1].tolist())
    if chosen.fails:
        surrogate = surrogate.only(np.arange(len(surrogate.rows)))
        surrogate.logs = np.minimum(surrogate.logs, 0.0)
    for group, members in enumerate(space.groups[: space.free]):
        reason = failure(chosen, group) if group in failing else _reason(search, chosen, surrogate, group)
        by_cost = reason is FEWER_SHAPES and space.layout.settings.objective == "cost"
        found |= dict.fromkeys(members, Reason.CHEAPER if by_cost else reason)
    return found
