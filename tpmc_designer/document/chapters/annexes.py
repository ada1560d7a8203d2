"""Which annexes a report has, and how its chapters point to them."""

from __future__ import annotations

from collections.abc import Mapping

from ...model.annexes import Annex, annexes_named
from ...results import AnyResults
from ...text import msg
from ..blocks import Heading
from .parts import Blocks

_TITLES = {
    Annex.METHOD: msg("The method, step by step"),
    Annex.MEMBERS: msg("The members, one by one"),
    Annex.CONNECTIONS: msg("The joints, one by one"),
}


def more_in(annex: Annex, results: AnyResults) -> str:
    """It follows a sentence that says what is left to the annex."""
    if annex in annexes_named(results.project.settings.annexes):
        return msg("See the annex '{title}'.", title=_TITLES[annex])
    return {
        Annex.METHOD: msg("To print that, add 'method' to the setting Annexes."),
        Annex.MEMBERS: msg("To print that, add 'members' to the setting Annexes."),
        Annex.CONNECTIONS: msg("To print that, add 'connections' to the setting Annexes."),
    }[annex]


def annexes(results: AnyResults, contents: Mapping[Annex, Blocks]) -> Blocks:
    """Those that were asked for, and that have anything to say."""
    wanted = annexes_named(results.project.settings.annexes)
    for annex in (annex for annex in Annex if annex in wanted):
        if blocks := list(contents[annex]):
            yield from (Heading(_TITLES[annex], annex=True), *blocks)
