"""What the report says that it has worked or drawn, it has."""

import pytest

from tests.loads.jobs import BUILDING, MEMBERS
from tpmc_designer import MemberRow, Project, Settings, Storey, run
from tpmc_designer.document.blocks import Heading, Working
from tpmc_designer.report.writer import render_html
from tpmc_designer.tables.estimates import estimates
from tpmc_designer.tables.materials import materials

from .cases import words
from .test_order import blocks


@pytest.mark.parametrize("annexes", ["none", "all"])
def test_a_drift_that_fails_is_worked_once(annexes):
    settings = Settings(ag=0.5, purpose="new", drift_limit=0.005)
    results = run(Project((Storey(3.5, 20, 8),) * 3, (6, 5), settings, member_rows=MEMBERS))
    assert "Damage-limitation drift" in [table.name for table in results.deciding_tables if not table.passed]
    headings = [str(block.text) for block in blocks(results, annexes) if isinstance(block, Heading)]
    assert sum(text.startswith("Damage-limitation drift:") for text in headings) == 1


def test_the_approximate_period_has_the_behaviour_factor_of_the_checks():
    """One storey may have q = 5.5, against the usual 6. Its approximate period is on the plateau."""
    rows = (MemberRow("beam", section="IPE 300"), MemberRow("column", section="HEB 200"))
    settings = Settings(ag=0.2, ground_type="B", purpose="new", period="approximate")
    results = run(Project((Storey(4, 10, 5, mass=60),), (6,), settings, member_rows=rows))
    quake, shear = results.earthquake, 0.2 * 1.2 * 2.5 / 5.5 * 9.81 * 60
    assert quake.behaviour_factor == pytest.approx(5.5)
    assert quake.code_shear < quake.base_shear == pytest.approx(shear)
    steps = (step for block in blocks(results) if isinstance(block, Working) for step in block.steps)
    assert [float(step) for step in steps if step.formula.symbol == "F_b"] == pytest.approx([shear])


def test_a_buildings_diagrams_name_their_combination():
    assert "Gravity is 1.3 G1 + 1.5 G2 + 1.5 Q + 0.75 S, on every floor." in words(render_html(run(BUILDING)))


def test_the_materials_have_the_steel_of_added_plates():
    column = MemberRow("column", section="HEB 200", plates="2 x 180x12", doubler_mm=10)
    settings = Settings(purpose="existing", steel_grade="S235", new_steel="S355", confidence_factor=1.35)
    rows = materials(run(Project((Storey(3.5, 20, 8),), (6,), settings, member_rows=(MEMBERS[0], column)))).rows
    assert [row[1:] for row in rows] == [
        ("beams, columns", 235, 360, 1.35, pytest.approx(235 / 1.35)),
        ("flange plates, doubler plates", 355, 490, 1, 355),
    ]


def test_the_simple_calculations_weigh_the_snow_and_no_load_that_is_absent():
    (snow,) = (each for each in estimates(run(BUILDING)) if each.id == "S")
    assert (snow.by_hand, snow.by_analysis) == pytest.approx((30 * (2.5 + 1.6),) * 2)
    bare = Project((Storey(3.5, mass=30),), (6,), Settings(purpose="existing"), member_rows=MEMBERS)
    assert [each.id for each in estimates(run(bare))] == ["period", "base_shear"]
