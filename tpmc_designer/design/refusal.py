"""Saying why no design was found: the check that the nearest frame fails, and what stands in the way of passing it."""

from __future__ import annotations

import numpy as np

from ..assessment.deciding import STAGES, deciding_tables
from ..errors import GravityError
from ..model.checks import Check
from ..model.frame import Frame, Member
from .search import Search
from .trials import Trial, location

_MOST_NAMED = 3


def failed_checks(trial: Trial) -> list[Check]:
    """The worst row of each deciding check that fails, the worst first, from the first stage that fails onwards."""
    found: list[Check] = []
    for stage in STAGES:
        try:
            found += [table.governing for table in deciding_tables(trial.evaluation, (stage,)) if not table.passed]
        except GravityError:
            break
    searched = {trial.rows.names[row] for row in np.flatnonzero(trial.values > 1)}
    return sorted(found, key=lambda check: (check.name not in searched, -check.utilisation))


def listed(frame: Frame, members: list[Member]) -> str:
    more = f" and {len(members) - _MOST_NAMED} more" if len(members) > _MOST_NAMED else ""
    return "; ".join(f"{member} ({frame.section(member)})" for member in members[:_MOST_NAMED]) + more


def _figures(check: Check) -> str:
    if not np.isfinite(check.utilisation):
        return ""
    if check.unit in ("kN", "kNm"):
        return f": {check.demand:,.0f} {check.unit} against {check.resistance:,.0f} {check.unit}"
    return f": {check.demand:.3g} against {check.resistance:.3g} {check.unit}".rstrip()


def _kept_nearby(trial: Trial, check: Check) -> str:
    kept = trial.rows.space.problem.kept
    if check.subject in kept:
        return f"That member is kept as {kept[check.subject]}."
    place = np.array(location(check.subject))
    near = [member for member in kept if np.nansum(np.abs(place - location(member))) <= 1]
    return f"Kept, and so not changed: {listed(trial.frame, near)}." if near and not np.isnan(place[0]) else ""


def _what_caps(search: Search, trial: Trial, check: Check) -> list[str]:
    """For the groups that bear most on the check: why they cannot take the shape that would help."""
    space, rows, estimate = search.space, search.rows, search.estimate(trial, 0.0)
    failing = [k for k, row in enumerate(estimate.rows) if rows.names[row] == check.name and estimate.logs[k] > 0]
    if not failing:
        return []
    worst = max(failing, key=lambda k: estimate.logs[k])
    found: dict[str, str] = {}
    leverage = []
    for group in range(space.free):
        shapes = np.arange(len(space.pools[group]))
        effects = estimate.effects(np.full(len(shapes), group), shapes)[worst]
        near = np.abs(np.log(space.measures[1, group, shapes] / space.measures[1, group, trial.point[group]]))
        leverage.append((-float(np.max(np.abs(effects) / (near + 0.2))), group, effects, near))
    for _, group, effects, near in sorted(leverage, key=lambda entry: entry[:2])[: 2 * _MOST_NAMED]:
        member, problem = space.groups[group][0], space.problem
        helping = np.flatnonzero(effects < -min(0.01, estimate.logs[worst] / 2))
        if np.abs(effects).max() < 0.01:
            continue
        if not len(helping):
            deepest = problem.deepest(member.kind)
            within = f" within Deepest {member.kind} ({deepest:g} mm)" if deepest else ""
            text = (
                f"No {problem.families(member.kind)} shape{within} does better for the {listed(trial.frame, [member])}."
            )
            found.setdefault(member.kind, text)
            continue
        shape = int(helping[near[helping].argmin()])
        other = search.analyse((*trial.point[:group], shape, *trial.point[group + 1 :]))
        worsened = np.flatnonzero((other.values > 1) & (other.values > trial.values * 1.001))
        if worse := [row for row in worsened if rows.names[row] != check.name]:
            name = rows.names[max(worse, key=lambda row: other.values[row])]
            text = f"{space.pools[group][shape]} for the {member} would help, but then '{name}' fails."
            found.setdefault(member.kind, text)
    return list(found.values())


def obstacle(search: Search, nearest: Trial) -> str:
    failed = failed_checks(nearest)
    if not failed:
        return "No design was found. The nearest frame cannot carry its gravity load."
    check, *others = failed
    sentences = [f"No design was found. The nearest frame fails '{check.name}' at {check.member}{_figures(check)}."]
    sentences += [_kept_nearby(nearest, check), *_what_caps(search, nearest, check)]
    if names := list(dict.fromkeys(f"'{other.name}'" for other in others if other.name != check.name)):
        more = f" and {len(names) - _MOST_NAMED} more" if len(names) > _MOST_NAMED else ""
        sentences.append(f"It also fails {', '.join(names[:_MOST_NAMED])}{more}.")
    return " ".join(filter(None, sentences))
