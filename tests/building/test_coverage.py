"""No part of a building goes unchecked in any state, unless a named rule exempts it."""

from itertools import product

import pytest

from tests.buildings import grid
from tpmc_designer import MemberRow, Settings, Storey, run
from tpmc_designer.assessment.checks.coverage import STATES, Part, cell
from tpmc_designer.building.checks.coverage import FLOOR, cells, exemptions, in_a_building
from tpmc_designer.model.building import Building, FrameRow
from tpmc_designer.model.check_ids import Rule
from tpmc_designer.model.checks import Joint
from tpmc_designer.tables import checks

PURPOSES = ("new", "existing", "unstated")


def every_part(purpose, ductility):
    frames = (
        FrameRow("A1-A2, A1-B1", joints="rigid"),
        FrameRow("A2-A3, B1-C1", braces="X CHS 114.3x5"),
        FrameRow("C1-C2, A3-B3", braces="inverted V CHS 139.7x5"),
    )
    rows = MemberRow("beam", section="IPE 400"), MemberRow("column", section="HEB 300")
    settings = Settings(purpose=None if purpose == "unstated" else purpose, ductility_class=ductility)
    floor = Storey(3.5, gk_area=3, qk_area=2, wind_x=20, wind_y=20)
    return Building(grid([6, 6], [6, 6]), (floor,), frames, settings, rows)


def subjects(results, axis, part):
    """Every one of that part in a view, by the building's names."""
    framing, view = results.layout.framing, results.layout.framing.views[axis]
    kind, chosen = {
        Part.MOMENT_BEAM: ("beam", view.moment_beams),
        Part.PINNED_BEAM: ("beam", ~view.moment_beams),
        Part.APEX_BEAM: ("beam", view.apex_beams),
        Part.COLUMN: ("column", view.storey["column"] >= 0),
        Part.X_BRACE: ("brace", ~view.v_braces),
        Part.V_BRACE: ("brace", view.v_braces),
        Part.PANEL: ("column", view.moment_heads),
    }[part]
    members = [member for member, counts in zip(view.members[kind], chosen, strict=True) if counts]
    return [Joint(m.storey, m.place) if part is Part.PANEL else framing.own_name(m) for m in members]


@pytest.mark.parametrize(("purpose", "dissipative"), list(product(PURPOSES, (False, True))))
def test_no_cell_is_empty(purpose, dissipative):
    for part, state in product(Part, STATES):
        named, rules = in_a_building(part, state, cell(part, state, purpose, dissipative))
        assert named or rules, (part, state)
        assert all(rule.text and rule.clause for rule in rules)


@pytest.mark.parametrize(("purpose", "ductility"), list(product(PURPOSES, ("DCL", "DCM"))))
def test_a_run_makes_every_check_that_a_cell_names_and_lists_every_exemption(purpose, ductility):
    results = run(every_part(purpose, ductility))
    made, found = {(row.id, row.subject) for row in results.checks if row.decides}, list(cells(results.layout))
    parts = {*Part} - {Part.LINK, Part.RESTRAINED_BRACE}
    assert len(found) == (2 * len(parts) + 1) * len(STATES) and FLOOR in {part for _, part, *_ in found}
    assert Rule.LIMIT_STATES.id in {name for name, _ in made}
    assert not [
        (name, str(subject))
        for axis, part, _, each in found
        for name in set(each.checks) - {Rule.LIMIT_STATES.id}
        for subject in subjects(results, axis, part)
        if (name, subject) not in made
    ]
    listed = [rule.text for rule in exemptions(results.layout)]
    assert [row[0] for row in checks.exemptions(results).rows] == listed
    assert len({rule.text for *_, each in found for rule in each.exemptions} - set(listed)) <= 1  # the braces left out
