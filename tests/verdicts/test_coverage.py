"""No part of a frame goes unchecked in any state, unless a named rule exempts it."""

from dataclasses import replace
from itertools import product

import pytest

from tpmc_designer import Line, MemberRow, Project, Settings, Storey, run
from tpmc_designer.assessment.checks.coverage import STATES, Part, cell, cells, exemptions
from tpmc_designer.model.check_ids import Rule
from tpmc_designer.model.checks import Joint
from tpmc_designer.model.frame import Member
from tpmc_designer.report.writer import render_html

PURPOSES = ("new", "existing", "unstated")
SUBJECTS = {
    Part.MOMENT_BEAM: Member("beam", 0, 0),
    Part.PINNED_BEAM: Member("beam", 0, 1),
    Part.APEX_BEAM: Member("beam", 0, 2),
    Part.COLUMN: Member("column", 0, 1),
    Part.X_BRACE: Member("brace", 0, 1),
    Part.V_BRACE: Member("brace", 0, 2),
    Part.RESTRAINED_BRACE: Member("brace", 0, 2),
    Part.LINK: Member("beam", 0, 2),
    Part.PANEL: Joint(0, 0),
}
DEVICES = {Part.RESTRAINED_BRACE: "BRB inverted V 1500 mm2", Part.LINK: "eccentric CHS 139.7x5"}


def every_part(purpose, ductility):
    return Project(
        (Storey(3.5, 15, 6, wind=20),) * 2,
        (6, 6, 6),
        Settings(purpose=None if purpose == "unstated" else purpose, ductility_class=ductility),
        (("IPE 400",) * 3,) * 2,
        (("HEB 300",) * 4,) * 2,
        ((None, "X CHS 114.3x5", "inverted V CHS 139.7x5"),) * 2,
        joints=("rigid", "pinned", "pinned"),
        lines=tuple(Line(line, base="fixed") for line in range(1, 5)),
    )


@pytest.mark.parametrize(("purpose", "dissipative"), list(product(PURPOSES, (False, True))))
def test_no_cell_is_empty(purpose, dissipative):
    for part, state in product(Part, STATES):
        checks, rules = cell(part, state, purpose, dissipative)
        assert checks or rules, (part, state)
        assert all(rule.text and rule.clause for rule in rules)


@pytest.mark.parametrize(("purpose", "ductility"), list(product(PURPOSES, ("DCL", "DCM", "DCH"))))
def test_a_run_makes_every_check_that_a_cell_names_and_it_decides(purpose, ductility):
    assert parts_checked(run(every_part(purpose, ductility))) == {*Part} - {*DEVICES}


@pytest.mark.parametrize(("part", "purpose", "ductility"), list(product(DEVICES, PURPOSES, ("DCL", "DCM"))))
def test_so_it_does_for_links_and_restrained_braces(part, purpose, ductility):
    rows = (MemberRow("brace", link_length=0.8),) * (part is Part.LINK)
    project = replace(every_part(purpose, ductility), braces=((None, None, DEVICES[part]),) * 2, member_rows=rows)
    assert part in parts_checked(run(project.with_setting("behaviour_factor", 1.5 if ductility == "DCL" else 4)))


def parts_checked(results):
    made = {(row.id, row.subject) for row in results.checks if row.decides}
    made |= {(name, subject) for name, _ in made if name == Rule.LIMIT_STATES.id for subject in SUBJECTS.values()}
    found = list(cells(results.frame.layout))
    assert not [(name, part) for part, _, each in found for name in each.checks if (name, SUBJECTS[part]) not in made]
    parts = {part for part, _, _ in found}
    assert len(found) == len(parts) * (len(STATES) - (Part.LINK in parts))
    return parts


def test_the_report_lists_the_exemptions():
    results = run(every_part("existing", "DCM"))
    report, rules = render_html(results), exemptions(results.frame.layout)
    assert len(rules) >= 4 and all(rule.text.split("'")[0] in report for rule in rules)
