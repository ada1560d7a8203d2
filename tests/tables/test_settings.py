"""The table of the settings."""

from pathlib import Path

import pytest

from tpmc_designer import read_workbook
from tpmc_designer.tables import settings

SAMPLE = Path(__file__).parents[2] / "samples" / "office.xlsx"


@pytest.mark.parametrize(("entered", "shown"), [(None, "slab (default)"), (2.5, "2.5 m")])
def test_only_a_number_has_a_unit(entered, shown):
    project = read_workbook(SAMPLE)
    if entered:
        project = project.with_setting("floor_restraint", entered)
    cells = [cell for row in settings.of_calculation(project).rows for cell in row]
    assert cells[cells.index("Floor restraint") + 1] == shown
