"""What others build from, and what the calculation of a building assumes."""

from __future__ import annotations

from collections.abc import Iterable
from functools import partial

from ....building.results import BuildingResults
from ....structure.patterns import X
from ....tables import checks
from ....tables.building import supports
from ....tables.building.detailing import details
from ....text import msg
from ...blocks import Heading
from ...spans import Span, Text, rich
from .. import assumptions as shared
from ..foundations import design_actions
from ..joints import joints_with
from ..parts import Blocks, Sentences, bullets


def joints(results: BuildingResults) -> Blocks:
    return joints_with(results, details(results, with_actions=not results.connections))


def reactions(results: BuildingResults) -> Blocks:
    yield Heading(msg("Reactions and foundations"))
    yield supports.reactions(results)
    yield from design_actions(results, partial(supports.foundations, results))


def _once(of_views: Iterable[Sentences]) -> Text:
    """What either view says."""
    said: dict[Span, None] = dict.fromkeys(sentence for each in of_views for sentence in each)
    return rich(*said)


def _model(results: BuildingResults) -> Iterable[Text]:
    building, views = results.building, results.views
    yield msg(
        "One three-dimensional model holds every beam, column and brace, on their centre lines. Each floor is rigid in "
        "its plane, with two sways and a twist. Members have no torsional stiffness, and columns are continuous. A "
        "fixed base is fixed about both axes. The grid is orthogonal, and there are no concrete walls or cores."
    )
    yield msg(
        "Each beam carries a uniform load: where the floor spans both ways, the one that gives the same midspan "
        "moment. Beams are not composite. The facade loads the beams on each floor's outline."
    )
    yield _once(map(shared.joint_model, views))
    yield _once(shared.special_joints(building, view, cyclic=False) for view in views)
    yield _once(shared.diagonals(view.layout) for view in views)
    yield rich(*shared.analyses(building))
    yield rich(*shared.resistances(building.settings))


def _member_checks(results: BuildingResults) -> Sentences:
    patterns = [pattern for view in results.views for pattern in view.layout.graph.patterns]
    yield msg("The member checks use an elastic analysis.")
    if X in patterns:
        yield msg(
            "Both diagonals of an X count for the periods and the drifts. For strength, its tension diagonal "
            "alone resists the forces of those periods."
        )
    if any(pattern.meets_beam for pattern in patterns):
        yield msg("Both diagonals of a V count.")
    yield msg(
        "Accidental torsion is a set of static torques. Regularity in plan and in elevation is computed. Gravity "
        "beams and columns are checked too."
    )


def _not_covered(results: BuildingResults) -> Sentences:
    if results.connections:
        yield msg("Slabs, joists, floor diaphragms, stairs, foundations and the slip of bolts are not designed.")
    else:
        yield msg(
            "Slabs, joists, floor diaphragms, stairs, connections, splices, base plates and foundations are not "
            "designed."
        )
    if not results.layout.wind.any():
        yield msg("No wind was entered, so none is checked.")
    yield msg(
        "These are not checked: the vertical earthquake, drifts of snow, wind suction, fire, fatigue, floor "
        "vibration, infill walls, soil interaction, and pounding against other buildings."
    )


def assumptions(results: BuildingResults) -> Blocks:
    building, layouts = results.building, results.layout.views
    yield Heading(msg("Assumptions and limits"))
    yield Heading(msg("Model"), 3)
    yield bullets(*_model(results))
    yield Heading(msg("Actions and checks"), 3)
    yield bullets(
        rich(*shared.combinations(max(layouts, key=lambda layout: layout.wind.any()), in_a_table=True)),
        rich(*_member_checks(results)),
        rich(*shared.restraints(building.settings)),
        rich(*shared.pushover(results)),
        rich(*shared.standards(building, layouts[0])),
    )
    yield checks.exemptions(results)
    yield Heading(msg("Not covered"), 3)
    yield bullets(rich(*_not_covered(results)))
    yield from shared.reading()
