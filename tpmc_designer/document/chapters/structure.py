"""What is built: a frame's joints and bases, its member schedule and its bill."""

from __future__ import annotations

from ...model.strengthening import is_to_be_strengthened
from ...results import Results
from ...tables import abridged
from ...tables.key_figures import frame_in_words
from ...tables.schedule import bill_of_steel, section_properties
from ...text import msg
from ..blocks import Heading
from .design import search_in_words
from .inputs import COUNTING, basis, engineers_notes, joints_and_bases, who_chose
from .parts import Blocks, lead, paragraph


def structure(results: Results) -> Blocks:
    project, layout = results.project, results.frame.layout
    yield Heading(msg("Structure and schedule"))
    yield lead(
        msg(
            "The structure is of steel: {frame}. It is {length:.4g} m long and {height:.4g} m high.",
            frame=frame_in_words(layout),
            length=sum(layout.spans),
            height=layout.height,
        ),
        basis(results),
        COUNTING,
        msg("Floor {n} is the top of storey {n}.", n="n"),  # WeasyPrint breaks a line wrongly before a span
        who_chose(results),
    )
    yield from engineers_notes(project)
    yield from joints_and_bases(results.frame)
    if results.design.designed and not is_to_be_strengthened(project):
        yield paragraph(*search_in_words(results))
    yield abridged.schedule(results, reasons=False)
    yield bill_of_steel(results.frame)
    if project.sections:  # those of the catalogue are left to the annex
        yield section_properties(results.frame)
