"""The steel that is added to an existing structure, and what it changes."""

from __future__ import annotations

from ...results import AnyResults
from ...tables import added
from ...text import msg
from ..blocks import Heading
from .parts import Blocks, lead


def added_steel(results: AnyResults) -> Blocks:
    """For a frame or a building. With as-built plates alone, it has just their tables."""
    if tables := added.every_table(results):
        yield Heading(msg("Added steel: before and after") if results.added_steel else msg("Plated members"))
        if results.added_steel:
            rest = msg("The rest of this report is of the structure with the added steel.")
            yield lead(added.before_and_after_in_words(results), rest)
        yield from tables
