"""What the model of a time history takes for granted. The calculation report gives the sizes and places."""

from __future__ import annotations

from collections.abc import Iterator
from math import ceil

import numpy as np

from ..analysis.structure import Structure
from ..assessment.checks.brace_ends import hardened_strength
from ..assessment.notes.braces import built_conditions
from ..assessment.notes.wording import members_named
from ..elements.brace import mechanism_law
from ..elements.members import members_of
from ..text import joined, msg, sentences
from .results import DynamicResults


def _moment_joints(results: DynamicResults) -> Iterator[str]:
    graphs = [view.layout.graph for view in results.views]
    own = any(graph.has_own_resistances for graph in graphs)
    if not any(graph.has_moment_joints for graph in graphs):
        return
    if results.is_moment_frame and own:
        strong = msg(
            "Web panels, and connections with no Moment entered, are stronger than the members, and beams are "
            "restrained at their hinges."
        )
    elif results.is_moment_frame:
        strong = msg(
            "Connections and web panels are stronger than the members, and beams are restrained at their hinges."
        )
    else:
        strong = msg(
            "Moment connections with no Moment entered are stronger than the members, and beams are restrained at "
            "their hinges."
        )
    yield sentences(strong, msg("The calculation report gives the doubler plates and restraints that this needs."))


def _brace_connections(results: DynamicResults) -> Iterator[str]:
    """Each must let its diagonal or its link yield, with its overstrength."""
    forces: dict[str, float] = {}
    for view in (view for view in results.views if view.layout.braced):
        braces, factor = members_of(view, "brace"), hardened_strength(view.layout)
        each = zip(view.layout.graph.braces, braces.sections, mechanism_law(braces).yield_force.tolist(), strict=True)
        for part, section, squash in each:
            if not part.ends.force:
                forces[section.name] = max(forces.get(section.name, 0.0), factor * squash)
    if forces:
        named = (msg("{force} kN for {name}", force=ceil(force), name=name) for name, force in forces.items())
        yield msg(
            "The braces' bolts, welds and gussets resist {each}. A weaker connection is brittle: enter its Force on "
            "the Joints sheet.",
            each=joined("; ", named),
        )


def conditions(results: DynamicResults) -> Iterator[str]:
    frame, columns = results.frame, results.frame.layout.members("column")
    if results.calculation:
        yield msg("Each floor is rigid in its plane, is tied to its beams, and holds their top flanges.")
    yield from _moment_joints(results)
    yield from _brace_connections(results)
    if results.braced:
        yield from built_conditions([Structure(view) for view in results.views if view.layout.braced])
        yield msg("The beams of the braced bays have the restraints that the calculation report gives.")
    if held := [columns[index] for index in np.flatnonzero(results.restrained)]:
        yield msg(
            "These are restrained against twisting where the calculation report asks for it: {columns}.",
            columns=members_named(held),
        )
    if unknown := [column for column in columns if frame.section(column).unknown & {"dimensions", "iz"}]:
        yield msg(
            "Buckling is checked elsewhere for these, whose sections lack the data: {columns}.",
            columns=members_named(unknown),
        )
