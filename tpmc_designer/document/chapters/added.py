"""The steel that is added to an existing structure, and what it changes."""

from __future__ import annotations

from ...model.strengthening import is_to_be_strengthened
from ...results import AnyResults
from ...tables import added
from ...text import msg
from ..blocks import Heading
from ..digits import number
from ..spans import Strong
from .parts import Blocks, Sentences, lead, paragraph


def _search(results: AnyResults) -> Sentences:
    yield msg(
        "The program searched for the least added steel that reaches the target, and passes the gravity and wind "
        "checks. It assessed {trials} schemes.",
        trials=number(results.design.trials),
    )
    if results.refusal:
        yield Strong(msg("None passed: this report is of the nearest."))
    else:
        yield msg("The result is the lightest that it found, and is not proved to be the lightest of all.")


def added_steel(results: AnyResults) -> Blocks:
    """For a frame or a building. With as-built plates alone, it has just their tables."""
    if tables := added.every_table(results):
        yield Heading(msg("Added steel: before and after") if results.added_steel else msg("Plated members"))
        if results.added_steel:
            rest = msg("The rest of this report is of the structure with the added steel.")
            yield lead(added.before_and_after_in_words(results), rest)
        if results.design.designed and is_to_be_strengthened(results.project):
            yield paragraph(*_search(results))
        yield from tables
