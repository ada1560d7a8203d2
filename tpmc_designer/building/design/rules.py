"""From a building's input to its design."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from ...codes.site import site_spectra
from ...design.buildable import LIKE_MEMBERS, Rule
from ...design.link_rounds import with_link_reasons
from ...design.record import KEPT
from ...model.building import Building
from ...model.check_ids import CheckId
from ...model.progress import Progress
from ...structure.names import KINDS, PLURALS
from ...text import listed, msg
from ..evaluation import BuildingEvaluation
from ..layout import BuildingLayout, entered_steelwork
from .alternatives import cost_notes, in_low_ductility, remedies
from .links import searched
from .options import LONGEST_BEAM, NARROWEST_COLUMN, SHALLOWEST_BEAM, Options
from .reasons import causes, obstacle, why_low_ductility
from .record import BuildingDesign
from .search import Search, Trial


def _as_entered(layout: BuildingLayout) -> tuple[BuildingDesign, BuildingEvaluation]:
    building, steelwork = layout.building, entered_steelwork(layout)
    governs: dict = {member: KEPT for member, _ in steelwork.items()}
    return BuildingDesign(steelwork, governs), BuildingEvaluation(steelwork, site_spectra(building))


def _rules(options: Options, trial: Trial) -> tuple[list[str], list[str]]:
    """Those of a buildable building that the trial meets, and those that it breaks."""
    if not options.layout.settings.buildable:
        return [], []
    broken = {link.rule for link in options.broken(trial.choice)}
    binding = {Rule.SPLICES, *(link.rule for link in options.links)}
    met, relaxed = (
        [rule.text(options.problems[0]) for rule in Rule if rule in some] for some in (binding - broken, broken)
    )
    sizes = msg(
        "a column is at least {width:.0f} mm wide; a beam at least {depth:.0f} mm deep, and 1/{ratio:.0f} of its span",
        width=1e3 * NARROWEST_COLUMN, depth=1e3 * SHALLOWEST_BEAM, ratio=LONGEST_BEAM,
    )  # fmt: skip
    return [*met[::-1], sizes, str(LIKE_MEMBERS)], relaxed


def _described(search: Search, trial: Trial, why: Sequence[CheckId | str], passes: bool) -> BuildingDesign:
    options, taken = search.options, trial.choice[search.options.wider[trial.choice]].tolist()
    families = {
        kind: {options.shapes[k].family for k in taken if options.kinds[options.group[k]] == kind} for kind in KINDS
    }
    widened = {kind: tuple(sorted(names)) for kind, names in families.items() if names}
    notes = [
        msg("Some {members} are {families}, because the default family would be heavier or does not serve.",
            members=PLURALS[kind], families=listed(names))
        for kind, names in widened.items()
    ]  # fmt: skip
    met, relaxed = _rules(options, trial)
    notes += (msg("No design was found that keeps this rule: {rule}.", rule=rule) for rule in relaxed if passes)
    return BuildingDesign(
        trial.evaluation.steelwork,
        {
            member: reason.title if isinstance(reason, CheckId) else reason
            for members, reason in zip(options.groups, why, strict=True)
            for member in members
        },
        tuple(notes),
        widened,
        tuple(f"{rule[0].upper()}{rule[1:]}." for rule in met),
        len(search.tried),
        "" if passes else obstacle(search, trial),
    )


def design(building: Building, progress: Progress, advice: bool = True) -> tuple[BuildingDesign, BuildingEvaluation]:
    """With the analyses that were made of it. If none is found, it is the nearest building, with its `obstacle`.

    A braced building whose ductility class was left open is designed in DCL if it has no dissipative design.
    Without `advice`, no remedy and no cheaper setting is tried.
    """
    layout = BuildingLayout.of(building)
    if not building.designs_anything:
        return _as_entered(layout)
    (search, found), notes = searched(layout, progress), list[str]()
    if not found and (low := in_low_ductility(layout)):
        second, found = searched(BuildingLayout.of(low), progress)
        if found:
            search, notes = second, [why_low_ductility(search)]
    if found and building.settings.objective == "cost":
        from .cheapest import cheapest

        search, found = cheapest(search, found, progress)
    trial = found or search.nearest
    assert trial is not None
    why = causes(search, trial)
    chosen = _described(search, trial, why, found is not None)
    given = {member for member, part in layout.framing.parts.items() if building.schedule[part].section}
    chosen = replace(chosen, notes=(*notes, *chosen.notes), governs=with_link_reasons(chosen.governs, given))
    if not advice:
        return chosen, trial.evaluation
    if found:
        return replace(chosen, notes=chosen.notes + cost_notes(trial, why, progress)), trial.evaluation
    return replace(chosen, remedies=remedies(trial, building, progress)), trial.evaluation
