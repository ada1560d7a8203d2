"""Saying why no design was found: the check that the nearest frame fails, and what stands in the way of passing it."""

from __future__ import annotations

import numpy as np

from ..assessment.checks.deciding import STAGES, deciding_tables
from ..errors import GravityError
from ..model.check_ids import Rule
from ..model.checks import Check
from ..model.frame import Frame, Member
from ..text import joined, msg
from .link_rounds import beams_with_links
from .pools import brace_proportions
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
    searched = {trial.rows.ids[row] for row in np.flatnonzero(trial.values > 1)}
    return sorted(found, key=lambda check: (check.id not in searched, -check.utilisation))


def _first_few(separator: str, names: list[str]) -> str:
    first, more = joined(separator, names[:_MOST_NAMED]), len(names) - _MOST_NAMED
    return msg("{first} and {more} more", first=first, more=more) if more > 0 else first


def with_sections(frame: Frame, members: list[Member]) -> str:
    return _first_few("; ", [f"{member} ({frame.section(member)})" for member in members])


def _failure(check: Check) -> str:
    where = {"check": check.name, "member": check.member}
    if not np.isfinite(check.utilisation):
        return msg("The nearest frame fails '{check}' at {member}.", **where)
    digits = ".0f" if check.unit in ("kN", "kNm") else ".3g"
    demand, resistance = (f"{value:{digits}} {check.unit}".rstrip() for value in (check.demand, check.resistance))
    return msg(
        "The nearest frame fails '{check}' at {member}: {demand} against {resistance}.",
        demand=demand,
        resistance=resistance,
        **where,
    )


def _kept_nearby(trial: Trial, check: Check) -> str:
    kept = trial.rows.space.problem.kept
    if check.subject in beams_with_links(trial.frame.layout):
        return msg("That is the {section} beam of a link.", section=trial.frame.section(check.subject))
    if check.subject in kept:
        return msg("That member is kept as {kept}.", kept=kept[check.subject])
    place = np.array(location(check.subject))
    near = [member for member in kept if np.nansum(np.abs(place - location(member))) <= 1]
    return (
        msg("Kept, and so not changed: {frame}.", frame=with_sections(trial.frame, near))
        if near and not np.isnan(place[0])
        else ""
    )


def _family_ends(trial: Trial, member: Member) -> str:
    """Why no shape on offer does better. Larger braces may have been ruled out by their proportions."""
    problem, section = trial.rows.space.problem, trial.frame.section(member)
    deepest, families = problem.deepest(member.kind), problem.families(member.kind)
    named = with_sections(trial.frame, [member])
    text = msg("No {families} shape does better for the {named}", families=families, named=named)
    if deepest:
        text = msg(
            "No {families} shape within Deepest {kind} ({deepest:g} mm) does better for the {named}",
            families=families,
            kind=member.kind,
            deepest=deepest,
            named=named,
        )
    heavier = [shape for shape in problem.shapes[member.kind] if shape.area > section.area]
    if member.kind == "brace" and heavier:
        checks, table = brace_proportions(problem, member, heavier)
        if (table.max(axis=0) > 1).all():
            check = checks[int((table > 1).sum(axis=1).argmax())]
            text = msg("{text}: the heavier ones fail '{check}'", text=text, check=check)
    return f"{text}."


def _what_caps(search: Search, trial: Trial, check: Check) -> list[str]:
    """For the groups that bear most on the check: why they cannot take the shape that would help."""
    space, rows, surrogate = search.space, search.history.rows, search.surrogate(trial, 0.05)
    failing = [k for k, row in enumerate(surrogate.rows) if rows.ids[row] == check.id and surrogate.logs[k] > 0]
    if not failing:
        return []
    worst = max(failing, key=lambda k: surrogate.logs[k])
    groups, shapes = np.nonzero(space.exists[: space.free])
    effects, areas = np.zeros(space.exists.shape), np.log(space.measures[1])
    effects[groups, shapes] = surrogate.effects(groups, shapes)[worst]
    distance = np.abs(areas - space.at(areas, trial.point)[:, None])
    leverage = (np.abs(effects) / (distance + 0.2) * (distance < 0.5)).max(axis=1)
    leverage[surrogate.group[worst]] += 1e3 * (surrogate.group[worst] >= 0)

    found: dict[str, str] = {}
    for group in np.flatnonzero(surrogate.worst[: space.free].min(axis=1) > 1).tolist():  # no shape serves it
        member = space.groups[group][0]
        if space.at(surrogate.worst, trial.point)[group] <= surrogate.worst[group].min():
            found.setdefault(member.kind, _family_ends(trial, member))
    for group in np.argsort(-leverage, kind="stable")[: 2 * _MOST_NAMED].tolist():
        member = space.groups[group][0]
        if leverage[group] < max(0.3 * leverage.max(), 0.01) or member.kind in found:
            continue
        if not len(helping := np.flatnonzero(effects[group] < -min(0.01, surrogate.logs[worst] / 2))):
            found[member.kind] = _family_ends(trial, member)
            continue
        shape = int(helping[distance[group, helping].argmin()])
        other = search.history.analyse((*trial.point[:group], shape, *trial.point[group + 1 :]))
        worsened = np.flatnonzero((other.values > 1) & (other.values > trial.values * 1.001))
        if worse := [row for row in worsened if rows.ids[row] != check.id]:
            name = rows.ids[max(worse, key=lambda row: other.values[row])].title
            found[member.kind] = msg(
                "{pools} for the {member} would help, but then '{name}' fails.",
                pools=space.pools[group][shape],
                member=member,
                name=name,
            )
    return list(found.values())


def obstacle(search: Search, nearest: Trial) -> str:
    failed = failed_checks(nearest)
    if not failed:
        return msg("The nearest frame cannot carry its gravity load.")
    check, *others = failed
    sentences = [_failure(check)]
    if check.id == Rule.LIMIT_STATES.id:
        state = min((state for state in nearest.evaluation.verdict.states if state.decides), key=lambda s: s.ratio)
        sentences.append(msg("That limit state is reached by: {cause}.", cause=state.cause))
    sentences += [_kept_nearby(nearest, check), *_what_caps(search, nearest, check)]
    if names := list(dict.fromkeys(f"'{other.name}'" for other in others if other.id != check.id)):
        checks = _first_few(", ", names)
        sentences.append(msg("It also fails {checks}.", checks=checks))
    return " ".join(filter(None, sentences))
