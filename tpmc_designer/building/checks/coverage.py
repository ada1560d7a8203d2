"""What is checked in a building: the frame's cells in each view, with biaxial columns and with the floors.

`tests/building/test_coverage.py` holds that no cell is empty, and that a run makes every check that its cells name.
"""

from __future__ import annotations

from collections.abc import Iterator

from ...assessment.checks import coverage
from ...assessment.checks.coverage import STATES, Cell, Exemption, Part
from ...model.check_ids import Case, Rule
from ...text import msg
from ..layout import BuildingLayout

FLOOR = msg("floor")

RIGID_FLOORS = Exemption(
    msg("Slabs, joists and the floors' bracing are not checked, under gravity or as diaphragms."), "EN 1998-1 4.4.2.5"
)
NO_TORSION = Exemption(
    msg("Members have no torsional stiffness, and are not checked in torsion: the frames resist the floors' twist."),
    "EN 1993-1-1 6.2.7",
)
ONE_DIRECTION = Exemption(
    msg(
        "A pushover acts along one direction. The other is added only to the columns' stability, and only where the "
        "building is not new. The linear checks always combine the two."
    ),
    "EN 1998-1 4.3.3.5.1",
)
_BOTH_AXES = (Rule.COLUMN_BUCKLING_ABOUT_Y, Rule.COLUMN_BUCKLING_ABOUT_Z)


def in_a_building(part: Part, state: Case, of_frame: Cell) -> Cell:
    checks, rules = of_frame
    if (in_plane := Rule.COLUMN_BUCKLING_IN_PLANE.under(state)) in checks:
        checks = (*(check for check in checks if check != in_plane), *(rule.under(state) for rule in _BOTH_AXES))
    if checks and part is Part.COLUMN:
        rules = (*rules, NO_TORSION)
    if checks and state is Case.PUSHOVER:
        rules = (*rules, ONE_DIRECTION)
    return Cell(checks, rules)


def cells(layout: BuildingLayout) -> Iterator[tuple[int | None, str, Case, Cell]]:
    """Of the parts and states that this building has, with the axis of their view. The floors have none."""
    for axis, view in enumerate(layout.views):
        yield from ((axis, part, state, in_a_building(part, state, own)) for part, state, own in coverage.cells(view))
    yield from ((None, FLOOR, state, Cell(exemptions=(RIGID_FLOORS,))) for state in STATES)


def exemptions(layout: BuildingLayout) -> tuple[Exemption, ...]:
    """The rules of its frames, and then its own."""
    of_frames = dict.fromkeys(rule for view in layout.views for rule in coverage.exemptions(view))
    if coverage.ONLY_AS_ENTERED in of_frames:
        of_frames.pop(coverage.NOT_DESIGNED, None)
    return *of_frames, NO_TORSION, ONE_DIRECTION, RIGID_FLOORS
