import pytest

from tests.as_built import HAND_SOLUTIONS
from tests.building.published import BUILDINGS
from tests.code_references import CLAUSES
from tests.connections.published import JOINTS
from tests.references import CASES, REAL_FRAMES
from tests.site.published import SITES

ALL = CASES | HAND_SOLUTIONS | REAL_FRAMES | BUILDINGS | JOINTS | SITES | CLAUSES


@pytest.mark.parametrize("name", ALL)
def test_reference_figures_are_reproduced(name):
    rows = ALL[name]()
    assert rows
    assert [row for row in rows if not row.holds] == []
