"""Why each member of a building is no smaller, and why no design was found."""

from __future__ import annotations

import numpy as np

from ...assessment.actions.behaviour import code_of, ductility_class
from ...design.link_rounds import beams_with_links
from ...design.record import KEPT, LIGHTEST, Reason
from ...model.check_ids import CheckId, Rule
from ...model.checks import Check
from ...structure.names import Member
from ...text import msg, sentences
from .search import Search, Trial

_AS_FOUND = msg("the checks of the whole building")


def causes(search: Search, trial: Trial) -> list[CheckId | str]:
    """For each group: what the next lighter shape of its family would fail, with the trial's forces."""
    options, choice, sizing = search.options, trial.choice, search.sizing(trial)
    used, rows = sizing.requirements(choice)
    excess = rows.excess(choice)

    def cause(group: int) -> CheckId | str:
        taken = int(choice[group])
        lighter = [
            k for k in range(options.starts[group], taken) if options.shapes[k].family == options.shapes[taken].family
        ]
        lighter = lighter or list(range(options.starts[group], taken))
        if not lighter:
            return KEPT if options.groups[group][0] in options.kept else LIGHTEST
        check = max(used, key=lambda check: used[check][lighter[-1]])
        if used[check][lighter[-1]] > 1:
            return check
        after = excess + rows.terms[:, lighter[-1]] - rows.terms[:, taken]
        if ((after > 0) & (after > excess)).any():
            return rows.checks[int(np.where(after > excess, after, -1).argmax())]
        changed = np.where(np.arange(len(choice)) == group, lighter[-1], choice)
        if broken := [link for link in options.broken(changed) if group in (link.group, *link.others)]:
            return broken[0].rule.text(options.problems[0])
        if options.kinds[group] == "brace":
            return Rule.BRACE_OVERSTRENGTH_UNIFORMITY.id
        return Reason.CHEAPER if options.layout.settings.objective == "cost" else _AS_FOUND

    return [cause(group) for group in range(len(options.groups))]


def _worst(search: Search, trial: Trial) -> Check:
    """That of a kept member, if one fails."""
    rows = sorted((table.governing for table in trial.failing), key=lambda row: -row.utilisation)
    return next((row for row in rows if row.subject in search.options.kept), rows[0])


def why_low_ductility(dissipative: Search) -> str:
    layout, nearest = dissipative.options.layout.views[0], dissipative.nearest
    names, own = code_of(layout).ductility_names, ductility_class(layout)
    chosen = msg(
        "Ductility class was left empty, and no design was found in {dissipative}. So the building is designed as "
        "{low}, with q = 1.5: confirm that this suits the site. To keep {dissipative}, enter {entry} as Ductility "
        "class, and the program looks for a change that makes it possible.",
        dissipative=names[own], low=names["DCL"], entry=own,
    )  # fmt: skip
    if not nearest or not nearest.failing:
        return chosen
    worst = _worst(dissipative, nearest)
    failure = msg(
        "The nearest dissipative building fails '{check}' ({subject}).", check=worst.name, subject=worst.member
    )
    return sentences(chosen, failure)


def obstacle(search: Search, trial: Trial) -> str:
    if not trial.failing:
        return msg("No design was found: the nearest building cannot carry its gravity load.")
    worst = _worst(search, trial)
    found = msg(
        "No design was found. The nearest building fails '{check}' ({subject}), with a utilisation of {used:.2f}.",
        check=worst.name, subject=worst.member, used=worst.utilisation,
    )  # fmt: skip
    if isinstance(worst.subject, Member) and worst.subject not in search.options.kept and search.exhausted(trial):
        return sentences(found, msg("No shape that may be chosen serves there."))
    if any(worst.subject in beams_with_links(view) for view in search.options.layout.views):
        return sentences(found, msg("That beam holds a link. Try more braced bays, of equal span, or an inverted Y."))
    if worst.subject in search.options.kept:
        return sentences(found, msg("That member is kept as it was entered: enter a larger section, or none."))
    return found
